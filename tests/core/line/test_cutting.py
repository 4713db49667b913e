from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import core
from core import InputError
from core.line import cutting
from tests.support import RICH, assert_same_line, line_from

LINE = line_from(RICH)


def parabola_m(at_m):
    """The rail about the first grade point, from +10 to -10 ‰ over 200 m."""
    return 109 + 0.01 * (at_m - 900) - 0.02 * (at_m - 900) ** 2 / 400


def test_a_cut_through_curves_keeps_their_shape_and_the_chainage():
    part = cutting.trim_line(LINE, 950, 2500)
    assert part.profile.rail.at(np.array([0, 50, 150])) == pytest.approx(
        parabola_m(np.array([950, 1000, 1100]))
    )
    assert (part.start_chainage_m, part.breaks, part.chainage_m(1550.0)) == (
        7950,
        ((1050, 200),),
        9700,
    )
    assert [(s.name, s.at_m) for s in part.stations] == [("Mid", 750)]
    assert cutting.trim_line(LINE, 525, 900).plan.from_radius_m[0] == 2400  # a quarter of 1/600
    assert cutting.trim_line(LINE, 2500, 4000).start_chainage_m == 9700


@given(st.floats(10, 3990))
def test_two_halves_joined_cost_a_train_the_same(c62, cut_m):
    whole = cutting.join_lines(
        cutting.trim_line(LINE, 0, cut_m), cutting.trim_line(LINE, cut_m, 4000)
    )
    at_m = np.linspace(0, 4000, 200)
    assert whole.profile.rail.at(at_m) == pytest.approx(LINE.profile.rail.at(at_m), abs=0.003)
    assert [s.name for s in whole.stations] == ["Low", "Mid", "Top"]
    work = [core.equivalent(line, c62).outbound.work_kgf_m_per_t for line in (whole, LINE)]
    assert work[0] == pytest.approx(work[1], rel=1e-3)


def test_a_line_turned_round_is_run_as_the_return(c62):
    back = cutting.reverse_line(LINE)
    assert (back.end_names, back.start_chainage_m, back.chainage_m(4000.0)) == (
        ("Top", "Low"),
        0,
        4000,
    )
    assert core.run(back, c62).running_time_s == core.run(LINE, c62, reverse=True).running_time_s


def test_a_joined_line_is_lowered_to_meet_the_first():
    both = cutting.join_lines(LINE, LINE)
    assert (both.length_m, both.profile.height_m[-1], both.chainage_m(8000.0)) == (8000, 96, 15_200)
    assert [s.name for s in both.stations] == ["Low", "Mid", "Top", "Mid", "Top"]
    assert "lowered by 2.00 m" in both.notes[-1]


def test_a_longer_stretch_meets_both_ends_and_the_rest_keeps_its_chainage():
    detour = line_from("chainage_m,elevation_m,radius_m\n0,0,300\n1000,5,0\n2000,0,")
    variant = cutting.replace_stretch(LINE, 1300, 2500, detour)
    assert variant.length_m == 4800
    assert variant.profile.rail.at(np.array([1300, 2300, 3300])) == pytest.approx([107, 106, 95])
    assert (variant.stations[-1].at_m, variant.chainage_m(4800.0)) == (4800, 11_200)
    assert (variant.min_radius_m, len(variant.stations)) == (300, 2)


def test_a_new_route_keeps_its_stations_and_the_ground_on_either_side():
    variant = cutting.replace_stretch(
        LINE, 1200, 2200, cutting.even_stretch(LINE, 1200, 2200, 2000)
    )
    assert [s.at_m for s in variant.stations] == [0, 2200, 5000]
    assert (variant.ground.at_m[-1], variant.ground.height_m[-1], variant.tunnel.values.any()) == (
        5000,
        97,
        False,
    )


def test_an_even_grade_in_place_keeps_all_else():
    variant = cutting.replace_stretch(LINE, 0, 4000, cutting.even_stretch(LINE, 0, 4000, None))
    assert variant.profile.tangent_permille.values.tolist() == [-0.5]
    assert_same_line(replace(variant, profile=LINE.profile), LINE)


@pytest.mark.parametrize(
    ("ends_m", "cause"), [((-5, 90), "on the line"), ((90, 95), "at least 10 m")]
)
def test_a_stretch_that_is_none(ends_m, cause):
    with pytest.raises(InputError, match=cause):
        cutting.trim_line(LINE, *ends_m)


@pytest.mark.parametrize("reverse", [False, True])
def test_a_break_changes_what_places_are_called_and_no_result(c62, reverse):
    unbroken = replace(LINE, breaks=())
    broken, plain = (core.run(line, c62, reverse=reverse) for line in (LINE, unbroken))
    assert broken.running_time_s == plain.running_time_s
    assert sorted(call.chainage_m for call in broken.timetable) == [7000, 8700, 11_200]
    part = core.run(LINE, c62, reverse=reverse, stretch_m=(8000, 10_200))
    assert part.journey.length_m == 2000
    assert LINE.distance_m(9100) == 2000  # a chainage that the break skips
