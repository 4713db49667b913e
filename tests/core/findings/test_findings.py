"""With Kuwahara's standard train, whose running resistance at 45 km/h is 2.4433 kgf/t."""

from dataclasses import replace

import pytest
from hypothesis import given, settings

from core.findings.finding import split_shortlist
from core.settings.standard import LINE_CLASSES, LineStandard
from tests.core.findings.support import C62, all_found, found
from tests.support import WORKED_EXAMPLE, G, plain_train, random_lines

R0 = 2.4433


def places(findings):
    return [(round(each.from_m), round(each.to_m)) for each in findings]


@pytest.mark.parametrize(("reverse", "place"), [(False, (3000, 4500)), (True, (3500, 5000))])
def test_ten_metres_of_reverse_grade_are_worth_four_level_kilometres(reverse, place):
    line = "chainage_m,elevation_m\n0,0\n2000,20\n3000,20\n3500,15\n4000,15.2\n4500,10\n8000,40"
    (wasted,) = found(line, "wasted_rise", reverse=reverse)
    assert places([wasted]) == [place]
    assert wasted.figures["climb_level_m"] == pytest.approx(4093, rel=1e-3)
    assert wasted.weight == pytest.approx((10_000 - 1000 * R0 + 200) / R0, rel=1e-3)
    assert wasted.figures["regained_share"] == pytest.approx((R0 - 0.2) / 10, rel=1e-3)


def test_a_rise_that_coasting_wins_back_ranks_under_one_that_the_brakes_take():
    line = "chainage_m,elevation_m\n0,0\n5000,50\n15000,30\n18000,60\n18200,55\n20000,70"
    steep, gentle = split_shortlist(found(line, "wasted_rise"))[0]
    assert (steep.from_m, steep.weight) == (18_000, pytest.approx(5000 / R0 - 200, rel=1e-3))
    assert (gentle.from_m, gentle.weight) == (5000, pytest.approx(0, abs=1e-6))


def test_an_even_climb_wastes_nothing():
    assert found("chainage_m,elevation_m\n0,0\n900,9\n2000,9\n5000,30", "wasted_rise") == []


def test_a_mean_grade_over_the_ruling_one_says_how_much_longer_the_line_must_be():
    line = "chainage_m,elevation_m\n0,0\n1000,0\n3000,50\n3300,50\n5000,90\n20000,90"
    (steep,) = found(line, "too_steep", LINE_CLASSES["jgr-a-special"])
    assert (places([steep]), steep.weight) == ([(1000, 5000)], pytest.approx(9000 - 4000))
    assert found(line, "too_steep", LINE_CLASSES["jgr-a"]) == []
    assert found(line, "too_steep")[0].name == "train"


def test_stations_in_sags_and_below_climbs_but_not_on_summits():
    rows = "0,20,\n2000,20,\n3000,10,Sag\n5000,30,Top\n7000,20,\n9000,20,Foot\n9500,28,\n12000,28,"
    line = "chainage_m,elevation_m,station\n" + rows
    told = [*found(line, "sag"), *found(line, "below_climb")]
    assert [(each.kind, each.name) for each in told] == [("sag", "Sag"), ("below_climb", "Foot")]
    assert [each.weight for each in told] == pytest.approx([10_000 / R0, 8000 / R0], rel=1e-3)


def test_work_lost_to_the_brakes():
    (lost,) = found(WORKED_EXAMPLE, "braking")
    assert places([lost]) == [(8000, 10_000)]
    assert lost.figures["work"] == pytest.approx((12 - R0) * 2000, rel=1e-3)


def test_a_stop_costs_what_a_level_leg_does_beyond_its_length():
    line = "chainage_m,elevation_m,station,dwell_s\n0,0,,\n10000,0,Halt,40\n20000,0,,"
    (stop,) = found(line, "stop")
    assert stop.weight == pytest.approx(3183, rel=1e-3)  # a level 10 km leg is worth 13.183 km
    assert stop.figures["time_s"] == pytest.approx(45 / 0.8 + 45 / 3.5 + 40)
    assert found(line, "stop", non_stop=True) == []


def test_each_curve_limit_costs_its_slowing_its_length_and_its_regaining():
    rows = "0,0,0\n3000,,200\n3400,,0\n6000,,300\n6500,,0\n8000,,2000\n8500,,0\n12000,0,"
    line = "chainage_m,elevation_m,radius_m\n" + rows
    told = found(line, "curve_limit", train=plain_train(50 + 0.2 * G, a=2), curve_limits="jgr")

    def loss_s(kmh, length_m):
        """From 20 m/s, at 0.5 m/s² each way."""
        return length_m * (3.6 / kmh - 1 / 20) + 2 * (20 - kmh / 3.6) ** 2 / (2 * 0.5 * 20)

    assert places(told) == [(3000, 3400), (6000, 6500)]
    losses_s = [each.figures["time_s"] for each in told]
    assert losses_s == pytest.approx([loss_s(50, 400), loss_s(60, 500)], rel=1e-4)
    assert {each.name for each in found(line, "curve_limit", train=replace(C62, load_t=99))} == {
        "jgr"
    }


def test_grades_are_compensated_for_curves_whichever_way_they_fall():
    rows = "0,25,0\n1000,-24,\n2000,,400\n2400,,0\n4000,23,\n4500,,400\n4900,,0\n6000,,"
    line, standard = "chainage_m,grade_permille,radius_m\n" + rows, LINE_CLASSES["jgr-a"]
    (breach,) = found(line, "grade", standard)
    assert (places([breach]), breach.figures["found"]) == ([(2000, 2400)], 24 + 610 / 400)
    assert found(line, "grade", replace(standard, compensation_permille_m=None)) == []
    assert found(line, "radius", LINE_CLASSES["jgr-a-special"]) == []
    sharp = found(line, "radius", LineStandard(radius_m=401))
    assert places(sharp) == [(2000, 2400), (4500, 4900)]


def test_a_station_is_checked_over_its_length():
    rows = "0,10,0,\n810,0,,\n1000,,,Fits\n1190,10,,\n2850,0,450,\n3000,,,Short\n3300,,0,\n4000,,,"
    line = "chainage_m,grade_permille,radius_m,station\n" + rows
    for kind, value in (("station_grade", 10), ("station_radius", 450)):
        (breach,) = found(line, kind, LINE_CLASSES["jgr-a"])
        assert (breach.name, breach.figures["found"]) == ("Short", pytest.approx(value))


def test_vertical_curves_too_sharp_or_missing():
    rows = "0,0,\n1000,20,40\n2000,0,60\n3000,9,\n4000,-9,\n5000,,"
    line, standard = "chainage_m,grade_permille,vertical_curve_m\n" + rows, LINE_CLASSES["jgr-a"]
    (sharp,), (missing,) = (found(line, kind, standard) for kind in ("vertical_curve", "no_curve"))
    assert places([sharp, missing]) == [(980, 1020), (4000, 4000)]
    assert (sharp.figures["found"], missing.figures["found"]) == pytest.approx((2000, 18))
    (once,) = found(line.replace(",40\n", ",\n").replace(",60\n", ",\n"), "no_curve", standard)
    assert once.figures["others"] == 2


@settings(max_examples=25)
@given(random_lines())
def test_on_any_line_findings_lie_on_it_and_the_short_list_has_every_kind(line):
    every = all_found(line, LINE_CLASSES["jgr-a-special"], reverse=True)
    assert all(-1e-6 <= f.from_m <= f.to_m <= line.length_m + 1e-6 for f in every)
    wasted_m = sum(abs(f.figures["height_m"]) for f in every if f.kind == "wasted_rise")
    assert wasted_m <= min(line.profile.rise_m, line.profile.fall_m) + 1e-6
    short, rest = split_shortlist(every)
    assert {f.kind for f in short} == {f.kind for f in every}
    assert len(short) + len(rest) == len(every)
    costs = [round(f.weight, 6) for f in short if not f.is_breach]
    assert costs == sorted(costs, reverse=True)


def test_curves_that_follow_one_another_are_told_apart():
    line = "chainage_m,elevation_m,radius_m\n0,0,0\n3000,,300\n5000,,200\n5500,,0\n9000,0,"
    told = found(line, "curve_limit", train=plain_train(a=2, length_m=100), curve_limits="jgr")
    assert places(told) == [(3000, 5000), (5000, 5500)]
    assert [3.6 * each.figures["limit_ms"] for each in told] == pytest.approx([60, 50])


def test_a_limit_in_the_file_counts_if_a_curve_calls_for_it():
    rows = "0,0,0,70\n3000,,200,36\n3400,,0,70\n6000,,2000,36\n6400,,0,70\n9000,0,,"
    line = "chainage_m,elevation_m,radius_m,speed_limit_kmh\n" + rows
    (told,) = found(line, "curve_limit", train=plain_train(50 + 0.2 * G, a=2, gauge_mm=1067))
    top_ms = 70 / 3.6
    loss_s = 400 * (1 / 10 - 1 / top_ms) + 2 * (top_ms - 10) ** 2 / top_ms
    assert (places([told]), told.name) == ([(3000, 3400)], "")
    assert told.figures["time_s"] == pytest.approx(loss_s, rel=1e-4)
