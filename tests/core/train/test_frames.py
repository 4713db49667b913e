"""A train as a user of the package sees it: its repr and its table of forces."""

import numpy as np
import pytest

import core
from tests.support import G, plain_train


def test_the_repr_is_one_short_line():
    train = core.load_train("d51", load_t=1200, locomotives=2, rail="wet")
    assert repr(train) == "<Train 2 × 'D51' with 1,200 t, on wet rail>"


def test_the_frame_gives_the_forces_on_the_whole_train():
    # 100 t with 50 kN, against 2 + 0.001·V² kgf/t.
    frame = plain_train(50, a=2, c=0.001).to_frame([20, 60])
    permille = np.array([2.4, 5.6])
    assert frame.to_dict("list") == {
        "speed_kmh": [20, 60],
        "effort_kn": pytest.approx([50, 50]),
        "resistance_kn": pytest.approx(permille * G / 10),
        "coasting_resistance_kn": pytest.approx(permille * G / 10),
        "surplus_permille": pytest.approx(500 / G - permille),
    }


def test_the_frame_tells_coasting_from_powering(c62):
    # Kuwahara (1961), section 1: a C62 of 145.17 t on wheels of 1.75 m, at 45 km/h.
    (row,) = c62.to_frame(45).itertuples()
    extra_kgf = (1.44 + 0.204 * 45 / 1.75 - 2.0 - 0.012 * 45) * 145.17
    assert row.coasting_resistance_kn - row.resistance_kn == pytest.approx(extra_kgf * G / 1000)


@pytest.mark.parametrize(("top_kmh", "speeds"), [(3, [0, 1, 2, 3]), (2.5, [0, 1, 2, 2.5])])
def test_the_frame_runs_from_rest_to_the_top_speed_by_default(top_kmh, speeds):
    assert plain_train(top_kmh=top_kmh).to_frame()["speed_kmh"].tolist() == speeds


@pytest.mark.parametrize("speed_kmh", [-1, np.nan, np.inf, "fast", None])
def test_the_frame_refuses_what_is_no_speed(c62, speed_kmh):
    with pytest.raises(core.InputError, match="Each speed must be a number of km/h"):
        c62.to_frame([10, speed_kmh])
