"""The rated time, leg by leg."""

import numpy as np
import pytest

import core
from core.display.diagram_sentences import rated_time_cautions
from core.display.units import UNIT_SYSTEMS
from tests.support import line_from, plain_train

HEADER = "chainage_m,grade_permille,speed_limit_kmh,station\n"


def result_for(rows, train, **settings):
    return core.equivalent(line_from(HEADER + rows), train, **settings)


@pytest.fixture(scope="module")
def strong():
    """It balances at its top speed of 72 km/h, gains 0.5 km/h/s and brakes at 1.8."""
    return plain_train(a=2, top_kmh=72, acceleration_kmh_per_s=0.5)


def test_a_level_leg_and_a_climb_are_rated_apart(c62):
    diagram = result_for("0,0,,A\n50000,10,,B\n100000,,,C", c62).outbound
    assert [leg.rated_time_min for leg in diagram.by_leg] == pytest.approx([32.6, 80.7], abs=0.05)
    assert diagram.rated_time_min == pytest.approx(113.2, abs=0.05)
    level_kmh, climb_kmh = (leg.rated_speed_kmh for leg in diagram.by_leg)
    assert climb_kmh == pytest.approx(37.6, abs=0.05)
    assert diagram.rated_speed_kmh == pytest.approx(100 / (50 / level_kmh + 50 / climb_kmh))


def test_a_short_restriction_costs_only_its_own_length_and_the_slowing(strong):
    diagram = result_for("0,0,100,\n9000,0,36,\n9500,0,100,\n20000,,,", strong).outbound
    # A change between two speeds at the rate a loses (V - v)²/(2aV) against running on at V.
    lost_s = (72**2 + 36**2) / (2 * 72) * (1 / 0.5 + 1 / 1.8)
    assert diagram.rated_speed_kmh == pytest.approx(72)
    assert 60 * diagram.rated_time_min == pytest.approx(19_500 / 20 + 500 / 10 + lost_s)


def test_a_limit_over_a_whole_leg_is_its_rated_speed(strong):
    result = result_for("0,0,36,A\n8000,0,100,B\n20000,,,C", strong)
    assert [leg.rated_speed_kmh for leg in result.outbound.by_leg] == pytest.approx([36, 72])
    assert [leg.rated_speed_kmh for leg in result.return_.by_leg] == pytest.approx([72, 36])
    assert 60 * result.outbound.by_leg[0].rated_time_min == pytest.approx(800 + 36 + 10)


def test_the_rules_for_limits_are_kept(strong):
    diagram = result_for("0,0,,\n20000,,,", strong, consist_limit="goods").outbound
    assert diagram.rated_speed_kmh == pytest.approx(65)


def test_a_leg_that_cannot_be_climbed_leaves_the_others_their_times(c62):
    diagram = result_for("0,0,,A\n50000,60,,B\n52000,0,,C\n102000,,,D", c62).outbound
    level = pytest.approx(32.6, abs=0.05)
    assert [leg.rated_time_min for leg in diagram.by_leg] == [level, None, level]
    assert (diagram.rated_speed_kmh, diagram.rated_time_min) == (0, None)


@pytest.mark.parametrize("seed", range(8))
def test_a_line_cut_at_a_stop_rates_as_its_two_parts(seed, c62):
    random = np.random.default_rng(seed)
    at_m = np.cumsum(random.uniform(30, 2500, 12)).round(1)
    grades, limits = random.integers(-15, 16, 12), random.choice([25, 60, 110], 12)
    rows = [f"{m},{grade},{kmh}," for m, grade, kmh in zip(at_m, grades, limits, strict=True)]
    cut = int(random.integers(1, 11))
    parts = [result_for("\n".join(part), c62) for part in (rows[: cut + 1], rows[cut:])]
    rows[cut] += "Halt"
    whole = result_for("\n".join(rows), c62)
    for reverse in (False, True):
        alone = [part.facing(reverse) for part in (parts[::-1] if reverse else parts)]
        diagram = whole.facing(reverse)
        for leg, part in zip(diagram.by_leg, alone, strict=True):
            assert leg.rated_speed_kmh == pytest.approx(part.rated_speed_kmh)
            assert leg.rated_time_min == pytest.approx(part.rated_time_min)
        assert diagram.rated_time_min == pytest.approx(sum(part.rated_time_min for part in alone))


@pytest.mark.parametrize(
    ("rows", "openings"),
    [
        ("0,5,,\n5000,-5,,\n10000,,,", []),
        ("0,0,,\n9000,,,", ["The line is shorter than 10.00 km"]),
        ("0,0,,\n4000,0,,Halt\n9000,,,", ["Every leg is shorter than 10.00 km"]),
        ("0,5,,\n20000,,,", ["The line is mostly downhill on the return"]),
        (
            "0,-5,,A\n3000,5,,B\n20000,5,,C\n40000,,,D",
            [
                "1 of the 3 legs is shorter than 10.00 km",
                "The line is mostly downhill over 1 leg outbound and 2 legs on the return",
            ],
        ),
    ],
)
def test_short_legs_and_descents_get_the_papers_cautions(rows, openings, c62):
    cautions = rated_time_cautions(result_for(rows, c62), UNIT_SYSTEMS["si"])
    assert [caution.split(". ")[0] for caution in cautions] == openings
