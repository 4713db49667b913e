"""The columns of Kuwahara's tables of comparison."""

import numpy as np
import pytest

import core
from core.display.differences import difference_tables
from core.display.units import UNIT_SYSTEMS
from core.line.profile import Profile
from core.line.steepest import steepest_climbs
from tests.support import even_line, line_from

PASS = """chainage_m,elevation_m,vertical_curve_m,tunnel,bridge
0,100,,no,yes
100,99,,,no
1000,90,200,,
1800,110,,yes,
2200,120,,no,
3200,120,,,
3700,132.5,,yes,
4400,118.5,,no,yes
4450,117.5,,,no
5000,117.5,,,
"""


def steepest(at_m, height_m):
    at_m = np.array(at_m, dtype=float)
    return steepest_climbs(Profile(at_m, np.array(height_m, dtype=float), np.zeros_like(at_m)))


def test_the_columns_of_a_line_worked_by_hand(c62):
    figures = core.compare([line_from(PASS)], c62).baseline.figures
    # The sag from -10 to 25 ‰ begins at 900 m, and bottoms out 10/35 of the way along.
    bottom_m = 900 + 200 * 10 / 35
    expected = {
        "outbound_steepest_permille": 25,
        "outbound_steepest_length_m": 1200,
        "return_steepest_permille": 20,
        "return_steepest_length_m": 750,
        "up_grade_m": 2200 - bottom_m + 500,
        "down_grade_m": bottom_m + 750,
        "summit_m": 132.5,
        "lowest_m": 91 - 0.010 * (bottom_m - 900) / 2,
        "longest_tunnel_m": 700,
        "bridge_m": 150,
    }
    assert {key: figures[key] for key in expected} == pytest.approx(expected)


@pytest.mark.parametrize("spacing_m", [1, 5, 20, 50])
@pytest.mark.parametrize("decimals", [2, 3])
def test_rounded_heights_do_not_break_a_grade(spacing_m, decimals):
    edges_m = [0, 500, 1300, 1500, 3200, 4000, 4600, 5000]
    grades = [3.1, 22.73, 21, 22.73, 0, -16.67, -5]
    heights_m = 87.654 + np.append(0, np.cumsum(np.diff(edges_m) * grades / 1000))
    at_m = np.arange(0, 5001, spacing_m)
    outbound, back = steepest(at_m, np.interp(at_m, edges_m, heights_m).round(decimals))
    assert (outbound.permille, back.permille) == pytest.approx((22.73, 16.67), abs=0.05)
    # Where the grade changes by 1.7 ‰, a centimetre of height hides 6 m on either side.
    assert (outbound.longest_m, back.longest_m) == pytest.approx((1700, 600), abs=12)


def test_a_short_level_breaks_a_grade_and_a_short_ramp_is_the_steepest():
    assert steepest([0, 4000, 4020, 9020], [0, 100, 100, 225])[0] == pytest.approx((25, 5000))
    assert steepest([0, 4000, 4020, 9020], [0, 100, 100.6, 225.6])[0] == pytest.approx((30, 20))


def test_grades_that_show_alike_count_as_one_and_others_do_not():
    assert steepest([0, 1000, 1500, 4500], [0, 25, 25, 99.94])[0] == pytest.approx((25, 3000))
    assert steepest([0, 1000, 1500, 4500], [0, 25, 25, 99.7])[0] == pytest.approx((25, 1000))


def test_a_direction_that_never_climbs_has_no_steepest_grade():
    assert steepest([0, 900], [0, 9]) == ((10, 900), (0, 0))


def test_the_conversion_ratio_is_of_the_judged_direction(c62):
    # A level leg of 10 km is worth 13.183 km, and 10 m of rise 4.093 km more.
    figures = core.compare([even_line(10_000, 1)], c62, judge="outbound").baseline.figures
    assert figures["conversion_ratio"] == pytest.approx(1.7276, abs=1e-4)


def test_the_screen_has_these_rows_only_where_the_lines_differ(c62):
    comparison = core.compare([even_line(4000, 10), even_line(5000, 10)], c62)

    def labels(**options):
        tables = difference_tables(comparison, UNIT_SYSTEMS["si"], **options)
        return [row.label for table in tables if table.title == "The line" for row in table.rows]

    on_screen = labels(is_brief=True)
    assert {"Steepest climb, outbound", "Its longest stretch", "Up grade, outbound"} < set(
        on_screen
    )
    assert set(labels()) - set(on_screen) == {
        "Fall",
        "Steepest grade",
        "Standard grade, outbound",
        "Standard grade, return",
        "Mean up grade, outbound",
        "Mean up grade, return",
        "Least radius",
        "In tunnel",
        "Steepest climb, return",
        "Down grade, outbound",
        "Lowest point",
        "Longest tunnel",
        "On bridges",
    }
