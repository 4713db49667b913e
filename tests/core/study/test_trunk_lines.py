"""The trunk lines from Ueno to Aomori.

They were built from the totals in Kuwahara (1961). To find those totals in them again checks the
data files, not the method.
"""

import numpy as np
import pytest

import core
from core.checks.case import published_table
from core.checks.kuwahara_totals import printed_lines
from core.study.example import example_study

STUDIES = [example_study("trunk-present"), example_study("trunk-improved")]
LINES = {each.line.published: each.line for study in STUDIES for each in study.alternatives}
every_route = pytest.mark.parametrize(
    "row", published_table("kuwahara-routes"), ids=lambda row: row["route"]
)


@every_route
def test_a_present_line_has_the_totals_of_table_3(row):
    profile = LINES[f"{row['route']}, present"].profile
    runs_km, rises_m = np.diff(profile.at_m) / 1000, np.diff(profile.height_m)
    found = {
        "length_km": runs_km.sum(),
        "rise_m": rises_m[rises_m > 0].sum(),
        "fall_m": -rises_m[rises_m < 0].sum(),
        "up_grade_length_km": runs_km[rises_m > 0].sum(),
        "down_grade_length_km": runs_km[rises_m < 0].sum(),
    }
    assert found == pytest.approx({key: float(row[key]) for key in found}, abs=0.0005)


@every_route
def test_an_improved_line_has_the_length_of_table_6_and_the_changes_of_tables_4_and_5(row):
    summary = core.profile(LINES[f"{row['route']}, improved"])
    totals = printed_lines()[row["route"], "improved", "outbound"]
    assert summary.length_m == pytest.approx(1000 * totals.printed("length_km"), abs=0.5)
    expected_m = totals.rise_m, totals.fall_m
    assert (summary.rise_m, summary.fall_m) == pytest.approx(expected_m, abs=0.2)


@every_route
def test_the_legs_give_the_quick_time_of_table_2(row):
    present, improved = (LINES[f"{row['route']}, {state}"] for state in ("present", "improved"))
    stop_min = 45 / 120 * (1 / 0.4 + 1 / 1.75)
    legs = (float(row["time_min"]) - float(row["length_km"]) / 45 * 60) / stop_min
    assert len(present.wayside_stations) + 1 == round(legs) == int(row["legs_inferred"])
    assert [each.name for each in improved.stations] == [each.name for each in present.stations]


def test_lines_that_share_track_have_the_same_grades_there():
    def grades(route, station):
        line = LINES[f"{route}, present"]
        (at_m,) = (each.at_m for each in line.stations if each.name == station)
        return line.profile.grade_permille.at(np.arange(at_m + 0.5, line.length_m, 100))

    assert grades("Tohoku", "Iwanuma") == pytest.approx(grades("Joban", "Iwanuma"), abs=1e-6)
    assert grades("Ou", "Akita") == pytest.approx(grades("Joetsu-Uetsu", "Akita"), abs=1e-6)


@pytest.mark.parametrize("key", LINES)
def test_a_line_is_labelled_and_is_read_without_assumptions(key):
    line = LINES[key]
    assert line.reconstruction.startswith("The real profile is not printed.")
    assert "made up" in line.reconstruction
    assert (line.end_names, line.notes) == (("Ueno", "Aomori"), ())
    assert line.profile.height_m.min() > 0


@pytest.mark.parametrize("study", STUDIES, ids=lambda study: study.name)
def test_a_study_opens_on_the_papers_case(study):
    assert study.train == core.load_train("c62-calibrated", 500, 1)
    assert (study.operation.standard_speed_kmh, study.operation.non_stop) == (45, False)
    assert list(study.operation.watering) == [
        name for name in study.wayside_station_names if name in study.operation.watering
    ]


def test_the_present_lines_rank_as_in_table_2():
    def both_ways_km(alternative):
        result = core.equivalent(alternative.line, STUDIES[0].train)
        return result.outbound.equivalent_length_km + result.return_.equivalent_length_km

    ranked = sorted(STUDIES[0].alternatives, key=both_ways_km)
    assert [each.name.split()[0] for each in ranked] == ["Joetsu", "Joban", "Tohoku", "Ou"]
