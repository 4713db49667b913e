import numpy as np
import pytest

import core
from core.diagram.layers import layers_between
from tests.support import WORKED_EXAMPLE, even_line, line_from


def layers_at(diagram, at_m):
    return layers_between(diagram, np.array([at_m, at_m + 1e-3]))


@pytest.mark.parametrize(
    ("at_m", "speed_kmh", "total"),
    [
        (0, 0, 4.1251 + 30 * 0.4),
        (100 / 2.88, 10, 1.5246 + 30 * 0.4),
        (1000, 45, 2.4433),
        (2600, 45, 2.4433 + 10 + 600 / 400),
        (8600, 45, 2.4433 - 12 + 600 / 500),
        # Braking through 30 km/h, with the engine coasting: 768.1 kgf and 864.4 kgf on 645.17 t.
        (10_000 - 900 / 12.6, 30, 2.5303 + 30 * 1.75 - 12),
    ],
)
def test_heights_on_the_worked_example(c62, at_m, speed_kmh, total):
    layers = layers_at(core.equivalent(line_from(WORKED_EXAMPLE), c62).outbound, at_m)
    assert layers.speed_ms[0, 0] * 3.6 == pytest.approx(speed_kmh)
    assert layers.forces.total[0, 0] == pytest.approx(total, abs=0.001)


def test_effort_for_one_two_and_three_engines(c62):
    efforts = layers_at(core.equivalent(even_line(5000), c62).outbound, 2000).effort_permille
    effort_kgf = 68_700 / 9.80665
    expected = {n: n * effort_kgf / (n * 145.17 + 500) for n in (1, 2, 3)}
    assert {n: effort[0, 0] for n, effort in efforts.items()} == pytest.approx(expected, rel=0.001)


def test_the_balancing_speed_is_given_only_where_the_standard_speed_cannot_be_held(c62):
    def slows_to_kmh(grade):
        diagram = core.equivalent(even_line(5000, grade), c62).outbound
        return layers_at(diagram, 2000).slows_to_ms[0] * 3.6

    # At 30 km/h the engine gives 89.7 kN, or 14.177 ‰, against a resistance of 1.950 ‰.
    assert slows_to_kmh(14.177 - 1.950) == pytest.approx(30, abs=0.1)
    assert np.isnan(slows_to_kmh(5))
    assert slows_to_kmh(25) == 0
