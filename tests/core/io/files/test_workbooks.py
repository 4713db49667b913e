"""A workbook reads as a spreadsheet shows it, in each of the three formats."""

import numpy as np
import pytest

from core import InputError
from core.io.files.workbooks.worker.details import number_format
from tests.spreadsheets import ABOVE, WORKBOOKS, Formatted, Formula
from tests.support import line_from

HEIGHTS = ["Chainage (m)", "Level (m)"]


@pytest.fixture(params=WORKBOOKS)
def read(request):
    def read(rows, **other_sheets):
        return line_from(WORKBOOKS[request.param]({"Line": rows, **other_sheets}), "line.book")

    return read


def grades_of(line):
    return line.profile.tangent_permille.values.tolist()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("result", "cause"),
    [
        ("#REF!", '"#REF!" is not a number'),
        ("#N/A", '"#N/A" is not a number'),
        (None, ".* a formula with no stored value"),
    ],
)
def test_a_summit_that_is_an_error_or_was_never_calculated_is_refused(read, result, cause):
    with pytest.raises(InputError, match=rf'sheet "Line", row 3: Level \(m\) {cause}'):
        read([HEIGHTS, [0, 100], [1000, Formula(result)], [2000, 100]])


def test_a_last_row_of_formulas_with_no_value_is_not_passed_over(read):
    rows = [[], ["", *HEIGHTS], ["", 0, 100], ["", 1000, 120], ["", Formula(), Formula()]]
    with pytest.raises(InputError, match=r"row 5: Chainage .* no stored value"):
        read(rows)


def test_stored_results_are_read_and_an_error_in_an_unread_column_does_no_harm(read):
    line = read(
        [[*HEIGHTS, "Check"], [Formula(0), 100, Formula("#DIV/0!")], [1000, Formula(120)]],
    )
    assert (line.length_m, line.profile.rise_m) == (1000, 20)
    assert line.notes[0] == 'Columns left unread: "Check".'


@pytest.mark.parametrize("kind", ["ods", "xls"])
def test_a_formula_that_gives_an_empty_text_is_a_blank(kind):
    rows = [HEIGHTS, [0, 100], [500, Formula("")], [1000, 120]]
    assert grades_of(line_from(WORKBOOKS[kind]({"Line": rows}))) == [20]


@pytest.mark.slow
@pytest.mark.parametrize("heading", ["Grade (%)", "Grade", "Grade (‰)"])
def test_cells_formatted_as_percentages_are_read_as_shown(read, heading):
    line = read([["Chainage (m)", heading], [0, Formatted(0.075)], [100, Formatted(-0.01)], [200]])
    assert grades_of(line) == pytest.approx([75, -10])


def test_the_format_of_other_cells_decides_nothing(read):
    rows = [["Chainage (m)", "Grade (%)", "Done"], [0, 0.05, Formatted(0.5)], [1000]]
    assert grades_of(read(rows, Costs=[["Tax", Formatted(0.2)]])) == pytest.approx([0.5])


def test_a_column_that_is_only_partly_formatted_is_asked_about(read):
    with pytest.raises(InputError, match=r"% in only some cells.*--grade-unit"):
        read([["Chainage (m)", "Grade (%)"], [0, Formatted(0.012)], [1000, 0.008], [2000]])


def test_a_unit_that_a_format_only_shows_does_not_scale(read):
    rows = [["Chainage (m)", "Grade", "Speed"], [0, Formatted(1.2, '0.0"%"')], [1000]]
    rows[1].append(Formatted(50, '0" mph"'))
    line = read(rows)
    assert grades_of(line) == pytest.approx([12])
    assert line.speed_limit_ms.values == pytest.approx([22.352])


def test_numbers_kept_as_text_with_points_for_thousands(read):
    line = read([HEIGHTS, [0, 100], ["1.200,5", 100.125], ["2.125", 98]])
    assert line.profile.at_m.tolist() == [0, 1200.5, 2125]
    assert line.profile.height_m.tolist() == [100, 100.125, 98]


def test_a_merged_cell_holds_for_all_its_rows(read):
    header = ["From (m)", "To (m)", "Grade (‰)", "Radius (m)"]
    line = read([header, [0, 1000, 10, 500], [1000, 2000, 5, ABOVE], [2000, 3000, -5]])
    assert line.plan.radius_m.at(np.array([500, 1500, 2500])).tolist() == [500, 500, np.inf]


@pytest.mark.parametrize(
    ("code", "shown"),
    [
        ("0.00\\ %", "150%"),
        ("[Red]+0.0%;-0.0%", "150%"),
        ("0.0\\%", "1.5 %"),
        ('0.0" ‰"', "1.5 ‰"),
        ('"1 in "0', "1 in 1.5"),
        ('0.000,"km"', "1.5"),
        ('0"k"000"m"', "1.5"),
        ("#,##0.00_);(#,##0.00)", "1.5"),
    ],
)
def test_what_a_format_says_of_a_number(code, shown):
    assert number_format(code).display(1.5) == shown
