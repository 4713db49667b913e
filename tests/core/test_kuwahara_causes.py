"""The figures in the reasons for Kuwahara's misses, worked by hand from his tables."""

import re

import pytest

import core
from core.checks import kuwahara
from core.checks.kuwahara_totals import printed_lines
from core.study.example import example_study

R0 = 2.4433
STOP = 32_210 - R0 * 10_000  # a level leg of 10 km takes 32,210 kgf·m/t


@pytest.fixture(scope="module")
def misses():
    return {(case.topic.title, case.name): case for case in kuwahara.cases() if not case.agrees}


def figures(text):
    return [float(each.replace(",", "")) for each in re.findall(r"\d+(?:,\d{3})*(?:\.\d+)?", text)]


def work(length_m, rise_m, credited_m, legs=1, r0=R0):
    return legs * STOP + r0 * (length_m - credited_m) + 1000 * rise_m


NUMAKUNAI_DOWN_M = 32_500 - 204_968 / 12.50
NUMAKUNAI_EXCESS = 335_000 - work(32_500, 204.968, NUMAKUNAI_DOWN_M)
READINGS = {
    ("Figures in the text", "Balancing speed on 10 ‰, km/h"): (10 + R0) * 645.17,
    ("Table 5, work", "Ochiai-Shintoku, present, outbound"): work(27_690, 129.167, 0),
    ("Table 5, work", "Ochiai-Shintoku, present, return"): work(27_690, 351.733, 0),
    ("Table 5, work", "Fukushima-Iwanuma, present, outbound"): work(61_700, 172.342, 0),
    ("Table 5, work", "Numakunai-Ichinohe, present, outbound"): (
        work(32_500, 204.968, -NUMAKUNAI_DOWN_M)
    ),
    ("Table 5, work", "Ochiai-Shintoku, improved, outbound"): work(25_200, 36.5, 259_067 / 16),
    ("Table 5, work", "Fukushima-Iwanuma, present, return"): work(61_700, 240.358, 172_342 / 25),
    ("Table 5, work", "Minakami-Ishiuchi, improved, return"): work(36_300, 0, 0) - 11_288,
    ("Table 5, work", "Saijo-Seno, improved, outbound"): work(17_300, 0, 0) - 2.5 * 17_300,
    ("Table 5, quick time", "Fukushima-Yonezawa, improved"): round(50.5 / 45 * 60, 1),
    ("Table 5, quick time", "Odate-Owani, present"): (
        round(32.7 / 45 * 60 + 45 / 120 * (1 / 0.4 + 1 / 1.75), 1)
    ),
    ("Table 2, work", "Joban, outbound"): work(751_193, 1916.897, 236_100, 19) + NUMAKUNAI_EXCESS,
    ("Table 2, work", "Ou, return"): work(754_474, 2420.213, 278_829, 18, r0=2.5),
    ("Table 6, quick time", "Joban"): 1024 + 47.0 - 44.5,
}


@pytest.mark.parametrize("key", READINGS, ids=" ".join)
def test_a_reason_gives_the_figure_of_its_reading(misses, key):
    assert pytest.approx(READINGS[key], rel=1e-4) in figures(misses[key].reason)


def test_every_reason_begins_by_saying_how_sure_it_is(misses):
    openings = ("Cause: ", "Likely cause: ", "Possible cause: ", "The cause was not found.")
    assert [key for key, case in misses.items() if not case.reason.startswith(openings)] == []


def test_table_6_is_worked_from_the_doubtful_figure_for_numakunai():
    # The Joban line has no other improvement.
    saved = {
        place: printed_lines()[place, "present", "outbound"].printed_work
        - printed_lines()[place, "improved", "outbound"].printed_work
        for place in ("Joban", "Numakunai-Ichinohe")
    }
    assert saved["Joban"] == pytest.approx(saved["Numakunai-Ichinohe"], rel=1e-4)


def rated_min(length_km, legs, speed_kmh):
    return 60 * length_km / speed_kmh + legs * speed_kmh / 120 * (1 / 0.4 + 1 / 1.75)


def test_a_rated_time_is_the_quick_time_at_the_balancing_speed(misses):
    case = misses["Table 3, rated time", "Tohoku, outbound"]
    table = core.load_train("c62-calibrated").to_frame([each / 100 for each in range(10_000)])
    speed_kmh = table.speed_kmh[table.surplus_permille >= 2059.560 / 484.074].max()
    assert case.computed == pytest.approx(rated_min(737.053, 22, speed_kmh), abs=0.1)
    implied_kmh = figures(case.reason)[0]
    slower, faster = (rated_min(737.053, 22, implied_kmh + half) for half in (-0.5, 0.5))
    assert faster < 703 < slower


@pytest.mark.parametrize(("direction", "helped_legs"), [("outbound", {8, 15}), ("return", {2, 9})])
def test_the_reconstructed_ou_line_is_rated_with_a_helper_on_its_two_passes(
    misses, direction, helped_legs
):
    line = example_study("trunk-present").alternatives[2].line
    single, double = (
        core.equivalent(line, core.load_train("c62-calibrated", 500, engines))
        .facing(direction == "return")
        .by_leg
        for engines in (1, 2)
    )
    lengths_km = {
        round(abs(single[leg].to_m - single[leg].from_m) / 1000, 2) for leg in helped_legs
    }
    assert lengths_km == {40.68, 32.39}  # as in Table 5
    expected_min = sum(
        (double if leg in helped_legs else single)[leg].rated_time_min for leg in range(18)
    )
    reason = misses["Table 3, rated time", f"Ou, {direction}"].reason
    assert figures(reason)[-1] == round(expected_min)
