import numpy as np
import pytest
from hypothesis import given

import core
from core.line.series import Steps
from tests.support import WORKED_EXAMPLE, even_line, line_from, random_lines

CREST = "chainage_m,elevation_m,vertical_curve_m\n0,0,\n1000,20,300\n2000,10,"


def test_a_vertical_curve_is_a_parabola_centred_on_its_point():
    # From +20 to -10 ‰ over 300 m: y = 17 + 0.02x - 0.03x²/600, with x from chainage 850.
    rail = line_from(CREST).profile.rail
    x = np.array([0, 60, 150, 240, 300.0])
    assert rail.at(850 + x) == pytest.approx(17 + 0.02 * x - 0.03 * x**2 / 600, abs=1e-9)


def test_a_crest_curve_lowers_the_summit_but_not_the_steepest_grade():
    # The parabola is level at x = 200, where y = 19.
    summary = core.profile(line_from(CREST))
    assert (summary.rise_m, summary.fall_m, summary.summit_m) == pytest.approx((19, 9, 19))
    assert summary.steepest_permille == pytest.approx(20)


def test_vertical_curves_may_touch_each_other_and_the_ends():
    line = line_from("chainage_m,elevation_m,vertical_curve_m\n0,0,\n100,1,200\n300,-1,200\n400,0,")
    assert line.length_m == 400
    assert line.profile.summit_m == pytest.approx(0.5)
    assert np.abs(line.profile.grade_permille.values).max() <= 10


def test_mean_up_grade_spreads_the_rise_over_up_and_level():
    line = line_from(WORKED_EXAMPLE)
    assert line.profile.mean_up_grade_permille == pytest.approx(30 / 6)
    assert line.facing(True).profile.mean_up_grade_permille == pytest.approx(28 / 7)


def test_a_line_that_only_falls_has_no_mean_up_grade():
    assert even_line(1000, -5).profile.mean_up_grade_permille == 0


@pytest.mark.slow
@given(random_lines())
def test_turned_round_each_chainage_keeps_its_place_and_grades_change_sign(line):
    back = line.facing(True)
    at_m = np.arange(0.25, line.length_m, 7)
    mirrored_m = line.length_m - at_m
    assert back.chainage_m(mirrored_m) == pytest.approx(line.chainage_m(at_m))
    assert back.profile.grade_permille.at(mirrored_m) == pytest.approx(
        -line.profile.grade_permille.at(at_m)
    )
    assert (back.speed_limit_ms.at(mirrored_m) == line.speed_limit_ms.at(at_m)).all()
    assert (back.plan.radius_m.at(mirrored_m) == line.plan.radius_m.at(at_m)).all()


def test_steps_behind_a_position():
    steps = Steps(np.array([0.0, 100, 110, 300]), np.array([4.0, 1, 7]))
    heads_m = np.array([20.0, 105, 150, 170])
    assert steps.min_behind(heads_m, 50).tolist() == [4, 1, 1, 7]
    assert steps.mean_behind(heads_m, 50) == pytest.approx([4, 185 / 50, 290 / 50, 7])
