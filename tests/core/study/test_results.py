"""What a user of the library sees of a line, its summary and a comparison."""

import subprocess
import sys

import numpy as np
import pytest

import core
from tests.support import RICH, ROOT, even_line, line_from, plain_train


def test_a_line_gives_its_grade_points_and_stations_as_tables():
    line = line_from(RICH)
    points = line.to_frame()
    assert points.drop(columns="grade_permille").to_dict("list") == {
        "chainage_m": [7000, 8000, 10_200, 11_200],
        "distance_m": [0, 1000, 3000, 4000],
        "height_m": [100, 110, 90, 98],
        "vertical_curve_m": [0, 200, 400, 0],
    }
    assert points.grade_permille.tolist() == pytest.approx([10, -10, 8, np.nan], nan_ok=True)
    assert line.stations_frame().round(6).to_dict("list") == {
        "name": ["Low", "Mid", "Top"],
        "chainage_m": [7000, 8700, 11_200],
        "distance_m": [0, 1700, 4000],
        "height_m": [100, 103, 98],
        "dwell_s": [0, 45, 0],
    }


def test_changing_a_table_leaves_the_line_as_it_was():
    line = line_from(RICH)
    points = line.to_frame()
    points.loc[0, "height_m"] = 0
    assert line.profile.height_m[0] == 100


def test_a_summary_gives_its_stations_and_breaks_as_tables():
    summary = core.profile(line_from(RICH))
    assert summary.stations_frame().values.tolist()[1] == ["Mid", 8700, 45]
    assert summary.chainage_breaks_frame().to_dict("list") == {"back_m": [9000], "ahead_m": [9200]}


def test_a_table_without_rows_keeps_its_columns():
    line = even_line(1000)
    summary = core.profile(line)
    frames = line.stations_frame(), summary.stations_frame(), summary.chainage_breaks_frame()
    assert [frame.shape for frame in frames] == [(0, 5), (0, 3), (0, 2)]


def test_a_comparison_gives_one_row_an_alternative():
    level = line_from("chainage_m,elevation_m\n0,0\n2000,0", "level.csv")
    steep = line_from("chainage_m,elevation_m\n0,0\n3000,300", "steep.csv")
    comparison = core.compare([level, steep], plain_train(a=2))
    figures = comparison.to_frame()
    assert figures.index.tolist() == ["level", "steep"]
    assert figures.length_m.tolist() == [2000, 3000]
    assert figures.running_time_s.isna().tolist() == [
        False,
        True,
    ]  # 50 kN cannot lift 100 t at 10 %
    differences = comparison.differences_frame()
    assert differences.rise_m.tolist() == [0, 300]
    waterfall = comparison.waterfall_frame()
    assert waterfall.columns.tolist() == ["length_km", "grade_km", "curves_km", "stops_km"]
    assert waterfall.length_km.tolist() == [0, 1]
    assert waterfall.loc["steep"].sum() == pytest.approx(differences.equivalent_length_km["steep"])


def test_each_result_prints_as_one_short_line():
    line = line_from("chainage_m,elevation_m,station\n0,0,A\n1500,12,\n2500,7,B", "pass.csv")
    comparison = core.compare([line], plain_train(a=2))
    assert repr(line) == "<Alignment 'pass': 2.500 km, stations=2>"
    assert repr(core.profile(line)) == "<ProfileSummary 'pass': 2.500 km, rise 12.0 m, fall 5.0 m>"
    assert repr(comparison) == "<Comparison: alternatives=1, baseline='pass'>"
    assert repr(comparison.baseline) == "<ComparedLine 'pass'>"


def test_reading_and_summing_up_a_small_table_does_not_load_pandas():
    program = (
        "import sys, core\n"
        "core.profile(core.read_alignment('data/templates/profile-by-grades.csv'))\n"
        "print('pandas' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", program], cwd=ROOT).strip() == b"False"
