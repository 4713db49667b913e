import core
from core.display.diagram_tables import leg_tables
from core.display.findings import describe_finding
from core.display.units import UNIT_SYSTEMS
from core.settings.operation import Operation
from core.settings.standard import LINE_CLASSES
from tests.core.findings.support import found
from tests.support import line_from

KGF = UNIT_SYSTEMS["gravitational"]


def test_a_legs_mean_pairs_it_with_the_same_leg_of_the_return(c62):
    line = line_from("chainage_m,grade_permille,station\n0,10,A\n2000,-4,B\n8000,,C")
    tables = leg_tables(core.equivalent(line, c62), Operation(), KGF)

    def grades(table):
        column = table.columns.index("Standard grade, ‰")
        return {row.label: row.cells[column].text for row in table.rows}

    assert list(map(grades, tables)) == [
        {"Whole line": "10.0", "A → B": "10.0", "B → C": "0.0"},
        {"Whole line": "4.0", "C → B": "4.0", "B → A": "0.0"},
        {"Whole line": "7.0", "A – B": "5.0", "B – C": "2.0"},
    ]


def test_a_finding_gives_its_number_in_the_chosen_units():
    line = "chainage_m,elevation_m\n0,0\n1000,30\n1500,20\n8000,40"
    (wasted,), (steep,) = found(line, "wasted_rise"), found(line, "grade", LINE_CLASSES["jgr-a"])
    assert describe_finding(wasted, KGF) == (
        "Wasted rise",
        "3.59 km equivalent",  # less the 500 m that are coasted
        "Falls 10 m on a line that rises overall. The climb is worth 4.09 km of level line, and "
        "the fall returns 12 %.",
    )
    assert describe_finding(steep, UNIT_SYSTEMS["us"]) == (
        "Grade too steep",
        "3.00 %",
        "The standard allows 2.50 %.",
    )
