"""Every result obeys every rule, and rules that no line can keep are explained."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given, settings

import core
from core.design.optimiser import optimise
from core.line.profile import Profile
from core.study.costing import optimisation_problem
from core.study.example import example_study
from tests.core.design.convex import hills, survey
from tests.core.design.support import EF58, RULES, broken_rules, sites
from tests.support import line_from


@pytest.mark.slow
@settings(max_examples=25)
@given(sites(), RULES)
def test_a_result_obeys_every_rule_and_is_no_dearer_than_a_start_that_does(site, rules):
    line, heights_m = site
    assume(not broken_rules(line, rules, heights_m))
    result = core.optimise(line, EF58, heights_m=heights_m, **rules)
    assert result.best.appraisal.total_cost <= result.before.total_cost
    for option in result.sweep:
        out, back = option.ruling_permille
        own = rules | {"max_grade_permille": out, "max_return_grade_permille": back}
        assert out <= rules["max_grade_permille"]
        assert broken_rules(option.line, own, heights_m) == []
        assert (
            option.line.profile.height_m[[0, -1]].tolist()
            == line.profile.height_m[[0, -1]].tolist()
        )


@pytest.mark.slow
@settings(max_examples=12)
@given(sites(), RULES)
def test_a_start_that_breaks_the_rules_gives_a_line_that_obeys_them(site, rules):
    line, heights_m = site
    assume(not broken_rules(line, rules, heights_m))
    at_m = line.ground.at_m
    rough_m = line.ground.height_m + np.interp(
        at_m, [0, 3000], line.profile.height_m[[0, -1]] - line.ground.height_m[[0, -1]]
    )
    rough = replace(line, profile=Profile(at_m, rough_m, np.zeros_like(at_m)))
    best = core.optimise(rough, EF58, heights_m=heights_m, **rules).alignment
    assert broken_rules(best, rules, heights_m) == []


@pytest.mark.slow
def test_a_start_that_cannot_be_bettered_is_kept():
    line = line_from("chainage_m,ground_m\n0,10\n4000,10")
    result = core.optimise(line, EF58, max_grade_permille=10)
    assert result.alignment is line
    assert result.to_dict()["after"]["cut_m3"] == 0


@pytest.mark.slow
def test_gentler_grades_are_searched_even_if_the_start_beats_the_steepest():
    line = line_from("chainage_m,ground_m\n0,0\n1500,45\n3000,5")
    result = core.optimise(line, EF58, max_grade_permille=25, costs={"outbound_t": 6e6})
    assert result.sweep[-1].appraisal.total_cost > result.before.total_cost
    assert {8, 10, 12, 14, 16} & {each.ruling_permille[0] for each in result.sweep}


def test_ground_that_obeys_the_rules_is_followed():
    line = line_from("chainage_m,ground_m\n0,0\n3000,30\n6000,0")
    idle = {"outbound_t": 0, "return_t": 0, "passenger_trains": 0}
    profile = core.optimise(line, EF58, max_grade_permille=20, costs=idle).alignment.profile
    assert np.array(profile.columns) == pytest.approx(
        np.array([[0, 3000, 6000], [0, 30, 0], [0, 100, 0]]), abs=1
    )


def test_a_rise_that_needs_the_ruling_grade_all_the_way():
    line = line_from("chainage_m,ground_m\n0,0\n1500,40\n5000,50")
    profile = core.optimise(line, EF58, max_grade_permille=10).alignment.profile
    assert profile.tangent_permille.values == pytest.approx([10])


def test_marks_are_kept_unless_the_search_starts_afresh():
    line = line_from("chainage_m,ground_m,tunnel\n0,0,no\n1000,0,yes\n1400,0,no\n3000,0,")
    kept, fresh = (
        core.optimise(line, EF58, max_grade_permille=10, keep_structures=k) for k in (True, False)
    )
    assert (kept.to_dict()["after"]["tunnel_m"], fresh.to_dict()["after"]["tunnel_m"]) == (400, 0)


def test_a_found_line_s_own_tunnels_do_not_tie_the_next_search():
    line = line_from("chainage_m,ground_m\n0,0\n2000,50\n4000,0")
    idle = {"outbound_t": 0, "return_t": 0, "passenger_trains": 0}
    bored = core.optimise(line, EF58, max_grade_permille=2, costs=idle).alignment
    assert bored.tunnel.at(np.array([2000]))[0]
    assert not core.optimise(
        bored, EF58, max_grade_permille=25, costs=idle
    ).alignment.tunnel.values.any()


@pytest.mark.slow
def test_the_mountain_crossing():
    problem, progress = optimisation_problem(example_study("mountain")), []
    result = optimise(problem, steeper=True, progress=progress.append)
    assert progress == sorted(progress)
    assert progress[-1] == 1
    assert {10, 16} < {each.permille for each in result.sweep}
    rules = {"least_grade_m": 800, "vertical_radius_m": 5000, "compensation_permille_m": 700}
    rules |= {"station_grade_permille": 2.5, "station_length_m": 600}
    for option in result.sweep:
        ruling = dict.fromkeys(
            ("max_grade_permille", "max_return_grade_permille"), option.ruling_permille[0]
        )
        assert (
            broken_rules(
                option.line, rules | ruling, [(6250, 6450, 262, None), (33_000, 33_000, 316, 316)]
            )
            == []
        )
    gentle, steep = result.sweep[0].appraisal, result.sweep[-1].appraisal
    assert gentle.construction_cost > 2 * steep.construction_cost
    assert gentle.operating_cost < 0.7 * steep.operating_cost
    assert (
        result.sweep[0].ruling_permille
        < result.best.ruling_permille
        <= (25, 25)
        < result.sweep[-1].ruling_permille
    )

    # One summit, one tunnel under it, and grades of over a kilometre on the whole.
    best = result.alignment
    grades = best.profile.tangent_permille.values
    assert np.count_nonzero(np.diff(grades[np.abs(grades) > 3] > 0)) == 1
    assert best.length_m / grades.size > 1000
    assert best.tunnel.at(np.array([18_500, 19_700, 21_000])).all()


@pytest.mark.slow
def test_the_same_input_gives_the_same_line():
    one, other = (
        core.optimise(survey(*hills(6, 3)), EF58, max_grade_permille=20) for _ in range(2)
    )
    assert one.to_dict() == other.to_dict()
    assert np.array_equal(one.alignment.profile.columns, other.alignment.profile.columns)


@pytest.mark.parametrize(
    ("table", "more", "told"),
    [
        (
            "0,0,,|10000,120,,",
            {},
            "No line can meet the rules. From km 0.00 to km 10.00 the line must rise 120 m, a mean "
            "of 12.0 ‰; the ruling grade of 10.0 ‰ leaves it 20.0 m short. The route would have to "
            "be 2.00 km longer.",
        ),
        (
            "0,0,,|10000,-90,,",
            {"max_return_grade_permille": 6},
            "must fall 90.0 m.* grade of 6.0 ‰ .* 5.00 km longer",
        ),
        (
            "0,0,300,|5000,,0,|10000,95,,",
            {"compensation_permille_m": 600},
            "once eased on curves, leaves it 5.00 m short.* 500 m longer",
        ),
        (
            "0,0,,|5000,,,Mid|10000,99,,",
            {"station_grade_permille": 0},
            "0.0 ‰ in stations.* 3.00 m short.* 300 m longer",
        ),
        (
            "0,0,,|10000,0,,",
            {"heights_m": [(2000, 2500, 25, None)]},
            "From km 0.00 to km 2.00 .* 500 m longer",
        ),
        (
            "0,0,,|10000,0,,",
            {"heights_m": [(2000, 2500, 5, None), (2200, 2200, None, 3)]},
            "At km 2.20 two heights .* differ by 2.00 m.$",
        ),
        (
            "0,0,0,|1000,,50,|1100,,0,|3000,0,,",
            {"compensation_permille_m": 600},
            "km 1.00 to km 1.10 the curve alone",
        ),
        (
            "0,0,,|900,0,,",
            {"heights_m": [(450, 450, 3, 3)]},
            "No line was found .* a height to keep at km 0.45",
        ),
        ("0,0,,|900,0,,", {"heights_m": [(950, 950, 3, 3)]}, "chainage 950 m is off the line"),
        (
            "0,0,300,|5000,,0,|10000,101,,",
            {"compensation_permille_m": 600},
            "eased on curves and in stations, leaves it 11.0 m",
        ),
        ("0,0,,|900,0,,", {"heights_m": [(450, 3)]}, "A height to keep is"),
        (
            "0,0,,A|900,8,,",  # one grade, which must be that of its station
            {"station_grade_permille": 2, "station_length_m": 100},
            "No line was found .* station grade from km 0.00 to km 0.05.* about 34 m longer",
        ),
        ("0,0,,|900,0,,", {"costs": {"cut": 3}}, 'no cost "cut".*cut_'),
        ("0,0,,|900,0,,", {"costs": {"years": 0}}, "study period must be from 1 to 200"),
    ],
)
def test_what_cannot_be_met_is_explained(table, more, told):
    line = line_from("chainage_m,ground_m,radius_m,station\n" + table.replace("|", "\n"))
    with pytest.raises(core.InputError, match=told):
        core.optimise(line, EF58, max_grade_permille=10, **more)


@pytest.mark.parametrize(
    ("rows", "told"), [("0,0,|900,0,", "no ground"), ("0,0,0|500,,0|900,0,", "stops short")]
)
def test_the_search_needs_ground(rows, told):
    line = line_from("chainage_m,elevation_m,ground_m\n" + rows.replace("|", "\n"))
    with pytest.raises(core.InputError, match=told):
        core.optimise(line, EF58, max_grade_permille=10)


def test_the_sweep_as_a_frame_and_the_result_as_one_line():
    # On level ground the best line is one level grade, and its track is all that it costs to build.
    line = survey([0, 4000], [100, 100])
    result = core.optimise(line, EF58, max_grade_permille=20, costs={"track_per_km": 1e6})
    frame = result.to_frame()
    assert frame.max_grade_permille.tolist() == [option.permille for option in result.sweep]
    assert frame.loc[0, ["grades", "cut_m3", "construction_cost"]].tolist() == [1, 0, 4e6]
    cost = f"{4e6 + frame.operating_cost[0]:,.0f} {result.before.basis.currency}"
    assert repr(result) == f"<OptimisationResult for {line.name!r}: ruling grade 20 ‰, cost {cost}>"
