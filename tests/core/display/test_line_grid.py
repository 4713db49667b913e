"""Typing into the tables of a line, from the text to the line that comes of it."""

import numpy as np
import pytest

from core import InputError
from core.display.line_grid import MAX_ROWS, TITLES, grid_data, typed_changes
from core.display.units import UNIT_SYSTEMS
from core.line.editing import apply_changes, delete_rows
from tests.support import RICH, line_from, trunk_line

LINE, SI, US = line_from(RICH), UNIT_SYSTEMS["si"], UNIT_SYSTEMS["us"]


def rows(line, table, units=SI):
    return ["|".join(row) for row in grid_data(line, table, units, (0, line.length_m))["rows"]]


def typed(table, row, column, text, units=SI):
    """`text` may be a block, as it is pasted: with ; between rows and | between cells."""
    block = enumerate(text.split(";"), row)
    cells = {r: dict(enumerate(each.split("|"), column)) for r, each in block}
    return apply_changes(LINE, table, typed_changes(LINE, table, units, cells))


def test_the_tables_give_the_line_by_its_chainages():
    assert rows(LINE, "points") == [
        "7,000|100.000|10|",
        "8,000|110.000|-10|200",
        "10,200|90.000|8|400",
        "11,200|98.000||",
    ]
    assert rows(LINE, "curves")[:3] == [
        "7,500|7,600|straight|600",
        "7,600|7,770|600|",
        "7,770|7,830|600|400",
    ]
    assert rows(LINE, "limits") == ["7,000|7,800|80", "7,800|8,200|45"]
    assert rows(LINE, "tunnels") == ["8,200|8,700"]
    assert rows(LINE, "bridges") == ["7,000|7,550", "8,700|10,200"]
    assert rows(LINE, "stations", US)[1] == "5.40593|Mid|45"


@pytest.mark.parametrize("table", TITLES)
@pytest.mark.parametrize("units", [SI, US])
def test_a_table_pasted_over_itself_changes_nothing(table, units):
    shown = grid_data(LINE, table, units, (0, 4000))["rows"]
    assert (
        typed_changes(LINE, table, units, dict(enumerate(dict(enumerate(r)) for r in shown))) == {}
    )


@pytest.mark.parametrize(
    ("edit", "row", "expected"),
    [
        (("points", 1, 1, "112,5"), 0, "7,000|100.000|12.5|"),
        (("points", 0, 2, "1 in 200 F"), 1, "8,000|95.000|-2.5|200"),
        (("points", 0, 2, "5;0;2"), 3, "11,200|107.000||"),
        (("points", 1, 0, "8k100m"), 1, "8,100|110.000|-10.526|200"),
        (("points", 4, 0, "9700|"), 2, "9,700|95.000|-10|"),
        (("points", 4, 0, "12200|108"), 3, "11,200|98.000|10|"),
        (("points", 4, 0, "6000|100"), 0, "6,000|100.000|0|"),
        (("points", 4, 0, "8000|111"), 1, "8,000|111.000|-10.5|"),
        (("points", 0, 2, "0.5", US), 1, "8,000|105.000|-7.5|200"),
        (("limits", 0, 1, "7700"), 1, "7,700|8,200|45"),
        (("limits", 2, 0, "7100|7200|25 mph"), 1, "7,100|7,200|40.2"),
        (("curves", 5, 0, "7550|7650|R300"), 0, "7,500|7,550|straight|1,200"),
        (("curves", 5, 0, "9500|9600|2°"), 5, "9,500|9,600|873.23|"),
        (("stations", 3, 0, "7500|=谷 "), 1, "7,500|=谷|30"),
        (("stations", 1, 2, "1:30"), 1, "8,700|Mid|90"),
        (("tunnels", 1, 0, "8600|9500"), 0, "8,200|9,500"),
        (("bridges", 2, 0, "8600|8800"), 1, "8,600|10,200"),
    ],
)
def test_an_edit(edit, row, expected):
    assert rows(typed(*edit), edit[0])[row] == expected


def test_a_bridge_laid_in_a_tunnel_leaves_the_tunnel():
    assert rows(typed("bridges", 2, 0, "8300|8400"), "tunnels") == ["8,200|8,700"]


def test_a_line_made_longer_at_its_start_keeps_all_in_its_place():
    line = typed("points", 4, 0, "6000|100")
    assert [rows(line, table) for table in ("curves", "stations", "tunnels")] == [
        rows(LINE, table) for table in ("curves", "stations", "tunnels")
    ]


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (("points", 1, 0, "10300"), "Point 2 must come before point 3"),
        (("points", 1, 0, "7050"), "Points 1 and 2 would be too close for their vertical curves"),
        (("points", 1, 1, "high"), 'Row 2: "high" is not a number in m'),
        (("points", 1, 1, ""), "Row 2: height cannot be blank"),
        (("points", 1, 1, "1e400"), "is not a number"),
        (("points", 1, 1, "2000"), "steeper than 1 in 1"),
        (("points", 0, 3, "50"), "cannot have a vertical curve"),
        (("points", 3, 2, "5"), "The last point has no grade"),
        (("points", 3, 0, "11000"), "leave a station off the line"),
        (("points", 2, 0, "9100"), "a break skips it"),
        (("points", 0, 2, "200 F"), "means 1 in 200"),
        (("points", 0, 1, "101|3;111"), "contradicts the heights"),
        (("tunnels", 1, 0, "7100|7300;7200|7400"), "Rows 2 and 3 would overlap"),
        (("curves", 1, 2, "2"), "radius must be at least 5 m"),
        (("limits", 0, 0, "7900"), "Row 1 must end after it starts"),
        (("limits", 0, 0, "7000|7900|80;7800.5"), "Rows 1 and 2 would overlap"),
        (("limits", 2, 0, "7000|7100"), "Row 3 needs a start and an end, and a limit"),
        (("tunnels", 0, 1, "12000"), "Row 1 would be off the line"),
        (("stations", 3, 0, "8700|Twin"), "at least 1 m apart"),
    ],
)
def test_an_invalid_edit_is_refused(edit, cause):
    with pytest.raises(InputError, match=cause):
        typed(*edit)


def test_a_pasted_heading_gives_its_column_a_unit():
    changes = typed_changes(
        LINE, "limits", SI, {2: {0: "9.5", 1: "9.6", 2: "25"}}, {0: "From km", 1: "To km", 2: "mph"}
    )
    assert rows(apply_changes(LINE, "limits", changes), "limits")[2] == "9,500|9,600|40.2"
    with pytest.raises(InputError, match="does not fit under Height"):
        typed_changes(LINE, "points", SI, {0: {1: "5"}}, {1: "Grade %"})


def test_a_chainage_that_comes_twice_can_be_told_which():
    line = line_from("chainage_m,elevation_m\n0,0\n1200=1000,6\n1800,0")
    cells = {0: {0: "1100", 1: "A"}, 1: {0: "1100 ahead", 1: "B"}}
    assert [
        s.at_m
        for s in apply_changes(
            line, "stations", typed_changes(line, "stations", SI, cells)
        ).stations
    ] == [1100, 1300]


def test_rows_are_removed():
    assert rows(delete_rows(LINE, "points", [1]), "points")[0] == "7,000|100.000|-3.333|"
    assert delete_rows(LINE, "curves", range(5)).min_radius_m is None
    assert delete_rows(LINE, "limits", [0]).speed_limit_ms.values[0] == np.inf
    assert delete_rows(LINE, "stations", [0, 1, 2]).stations == ()
    with pytest.raises(InputError, match="at least two grade points"):
        delete_rows(LINE, "points", [0, 1, 2])


def test_a_long_table_follows_the_view():
    grid = grid_data(trunk_line(), "points", SI, (100_000, 110_000))
    assert (grid["first"], grid["total"], len(grid["rows"])) == (199, 1501, MAX_ROWS)
    assert grid["rows"][1][0] == "100,000"


def pasted(line, table, column, block):
    cells = {r: dict(enumerate(each.split("|"), column)) for r, each in enumerate(block.split(";"))}
    return apply_changes(line, table, typed_changes(line, table, SI, cells))


GRADES = line_from(
    "chainage_m,grade_permille\n0,0\n1000,12\n5600,2\n6600,-8\n7000,5\n8000,", start_height="0"
)
TOUCHING = line_from(
    "chainage_m,grade_permille,radius_m,speed_limit_kmh,station\n"
    "0,0,300,80,A\n1000,,500,60,B\n2000,,0,none,\n3000,,,,C"
)


@pytest.mark.parametrize(
    ("line", "table", "column", "block"),
    [
        (GRADES, "points", 2, "0;15;2;-8;5"),
        (GRADES, "points", 1, "0.000;0.000;60.000;57.200"),
        (GRADES, "points", 0, "0;1,000;5,000;6,600"),
        (TOUCHING, "curves", 0, "0|900|300;1,000|2,000|500"),
        (TOUCHING, "limits", 0, "0|1,000|80;1,100|2,000|60"),
        (TOUCHING, "stations", 0, "0|A;1,200|B;3,000|D"),
        (LINE, "tunnels", 0, "8,200|8,600"),
        (LINE, "bridges", 0, "7,000|7,500;8,700|10,200"),
    ],
)
def test_every_pasted_cell_holds_even_if_it_was_there_before(line, table, column, block):
    wanted = [each.split("|") for each in block.split(";")]
    shown = [each.split("|") for each in rows(pasted(line, table, column, block), table)]
    assert [each[column : column + len(wanted[0])] for each in shown[: len(wanted)]] == wanted


@pytest.mark.parametrize(
    ("table", "block", "refusal"),
    [
        ("limits", "0|1,100|80;1,000|2,000|60", "Rows 1 and 2 would overlap"),
        ("points", "0|0.000|0;3,000|12.000|", "contradicts the heights"),
    ],
)
def test_pasted_cells_that_cannot_all_hold_are_refused(table, block, refusal):
    with pytest.raises(InputError, match=refusal):
        pasted(TOUCHING, table, 0, block)
