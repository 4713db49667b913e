"""Ruling grades by stretch, and a sweep of the user's own grades."""

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import core
from core.design.stretch_grades import StretchGrade, ruling_grades
from core.display.design_tables import optimisation_report
from core.display.units import UNIT_SYSTEMS
from core.settings.design_rules import DesignRules
from tests.core.design.support import EF58, RULES, broken_rules, sites
from tests.support import line_from

IDLE = {"outbound_t": 0, "return_t": 0, "passenger_trains": 0}
# Level, then 30 ‰ for 2 km, then level: 60 m in 8 km.
ESCARPMENT = line_from("chainage_m,ground_m\n0,0\n3000,0\n5000,60\n8000,60")
GRADES = st.sampled_from([7, 12, 25, 45])


@st.composite
def stretches(draw):
    first, second, third = sorted(draw(st.sets(st.integers(0, 3000), min_size=3, max_size=3)))
    assume(second - first > 2 and third - second > 2 and first != 1 and third != 2999)
    return [(first, second, draw(GRADES)), (second, third, draw(GRADES), draw(GRADES))]


@pytest.mark.slow
@settings(max_examples=4)
@given(sites(), RULES, stretches())
def test_every_line_of_the_sweep_obeys_the_stretches_as_given(site, rules, stretch_grades):
    line, heights_m = site
    assume(not broken_rules(line, rules, heights_m, stretch_grades))
    more = {"heights_m": heights_m, "stretch_grades": stretch_grades}
    result = core.optimise(line, EF58, sweep_grades_permille=[7, 40], **more, **rules)
    assert result.best.appraisal.total_cost <= result.before.total_cost
    for option in result.sweep:
        out, back = option.ruling_permille
        own = rules | {"max_grade_permille": out, "max_return_grade_permille": back}
        assert broken_rules(option.line, own, heights_m, stretch_grades) == []


def test_a_steeper_stretch_lets_the_line_follow_ground_that_the_general_grade_cannot():
    # At 10 ‰ the rail rises at most 20 m over the scarp, so it is 20 m from the ground at one end
    # at least, and regains only 10 m a km: over 1 km it is 10 m off, with 170 m² to dig or more.
    general, helped = (
        core.optimise(
            ESCARPMENT, EF58, max_grade_permille=10, stretch_grades=each, costs=IDLE
        ).to_dict()["after"]
        for each in ([], [(2800, 5200, 30)])
    )
    assert general["construction_cost"] - helped["construction_cost"] > 1000 * 170 * 20
    assert (helped["grades"], helped["tunnel_m"], helped["bridge_m"]) == (3, 0, 0)
    assert helped["cut_m3"] + helped["fill_m3"] < 1000  # the two vertical curves


def test_a_gentler_stretch_holds_where_the_general_grade_would_follow_the_ground():
    result = core.optimise(
        ESCARPMENT, EF58, max_grade_permille=30, stretch_grades=[(3500, 4500, 5)], costs=IDLE
    )
    foot_m, top_m = result.alignment.profile.rail.at(np.array([3500.0, 4500.0]))
    assert top_m - foot_m == pytest.approx(5, abs=0.05)
    assert result.alignment.profile.steepest_permille > 25


def test_a_steeper_stretch_is_not_used_where_it_would_cost_more_than_it_saves():
    heavy = {"max_grade_permille": 10, "costs": {"outbound_t": 4e7}, "sweep_grades_permille": [10]}
    general = core.optimise(ESCARPMENT, EF58, **heavy)
    allowed = core.optimise(ESCARPMENT, EF58, stretch_grades=[(2800, 5200, 30)], **heavy)
    assert allowed.alignment.profile.steepest_permille < 10.01
    assert allowed.best.appraisal.total_cost == pytest.approx(
        general.best.appraisal.total_cost, rel=0.01
    )


def test_the_gentler_of_two_stretches_holds_and_one_that_nearly_reaches_an_end_does():
    overlapping = [StretchGrade(1000, 3000, 25, 8), StretchGrade(7999.5, 2000, 15)]
    out, back = ruling_grades(ESCARPMENT, DesignRules(10, 12), overlapping)
    assert out.edges_m.tolist() == [0, 1000, 2000, 3000, 8000]
    assert (out.values.tolist(), back.values.tolist()) == ([10, 25, 15, 15], [12, 8, 8, 15])


@pytest.mark.parametrize(
    ("end_m", "stretch_grades", "message"),
    [
        # 8 km at 10 ‰ and 2 km at 25 ‰ rise 130 m; 400 m more at 25 ‰ would make up the rest.
        (140, [(0, 2000, 25)], "10.0 ‰ to 25.0 ‰ leaves it 10.0 m short.* at least 400 m longer"),
        (90, [(0, 4000, 5)], "grade of 5.0 ‰ to 10.0 ‰ leaves it 10.0 m short"),
        (-90, [(0, 10_000, 25, 6)], "must fall 90.0 m.* grade of 6.0 ‰ leaves it 30.0 m short"),
        (0, [(11_000, 12_000, 25)], "from chainage 11,000 m to 12,000 m.* is off the line"),
        (0, [(500, 500, 25)], "needs two different chainages"),
        (0, [(0, 500, 0)], "ruling grade of a stretch must be from 0.1 to 500 ‰"),
        (0, [(0, 500)], r"is \(from, to, grade\)"),
        (0, [(0, 500, 9)] * 51, "At most 50 stretches"),
    ],
)
def test_what_the_stretches_rule_out_is_explained(end_m, stretch_grades, message):
    line = line_from(f"chainage_m,ground_m\n0,0\n10000,{end_m}")
    with pytest.raises(core.InputError, match=message):
        core.optimise(line, EF58, max_grade_permille=10, stretch_grades=stretch_grades)


def test_the_sweep_has_the_users_grades_and_the_limit_and_says_which_has_no_line():
    grades = [30, 12.5, 5, 10, 10]
    result = core.optimise(
        ESCARPMENT, EF58, max_grade_permille=15, sweep_grades_permille=grades, costs=IDLE
    )
    assert [option.permille for option in result.sweep] == [10, 12.5, 15, 30]
    for option in result.sweep:
        assert option.line.profile.steepest_permille == pytest.approx(option.permille, abs=0.01)
    assert result.best.permille == 15  # 30 ‰ follows the ground, but is over the limit
    assert result.to_dict()["without_line"] == [
        {"max_grade_permille": 5, "max_return_grade_permille": 5, "is_impossible": True}
    ]
    assert (
        "No line is possible at 5 ‰. From km 0.00 to km 8.00 the line must rise 60.0 m, a mean of "
        "7.5 ‰; the ruling grade of 5.0 ‰ leaves it 20.0 m short."
    ) in optimisation_report(result, UNIT_SYSTEMS["si"])


def test_a_grade_whose_line_was_not_found_is_not_called_impossible():
    # A line that may bend anywhere passes the pin at 6 ‰. With one bend, at km 0.5, it needs 6.7 ‰.
    line = line_from("chainage_m,ground_m\n0,0\n1000,3")
    rules = {"heights_m": [(700, 700, 4, 4)], "vertical_radius_m": 100, "costs": IDLE}
    result = core.optimise(line, EF58, max_grade_permille=12, sweep_grades_permille=[6], **rules)
    assert [each.to_dict()["is_impossible"] for each in result.without_line] == [False]
    texts = [each for each in optimisation_report(result, UNIT_SYSTEMS["si"]) if type(each) is str]
    assert texts[0].startswith("No line was found at 6 ‰. The nearest breaks ")


def test_the_users_grades_are_outbound_and_the_return_keeps_its_proportion():
    rules = {"max_grade_permille": 12, "max_return_grade_permille": 20, "costs": IDLE}
    result = core.optimise(ESCARPMENT, EF58, sweep_grades_permille=[9], **rules)
    assert [option.ruling_permille for option in result.sweep] == [(9, 15), (12, 20)]


@pytest.mark.parametrize(
    ("grades", "message"),
    [
        ([0], "from 0.1 to 500"),
        (range(1, 14), "at most 12"),
        (["steep"], "cannot be"),
        (9, "cannot"),
    ],
)
def test_bad_grades_to_try_are_refused(grades, message):
    with pytest.raises(core.InputError, match=message):
        core.optimise(ESCARPMENT, EF58, max_grade_permille=15, sweep_grades_permille=grades)
