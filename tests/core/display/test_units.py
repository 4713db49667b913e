import pytest

import core
from core.display import diagram_sentences
from core.display.differences import difference_tables
from core.display.tables import Cell
from core.display.units import UNIT_SYSTEMS, clock
from tests.support import even_line

SI, GRAVITATIONAL, US = UNIT_SYSTEMS.values()


@pytest.mark.parametrize(
    ("unit", "value", "text"),
    [
        (SI.work, 54_074, "530 kJ/t"),
        (SI.work, 98.2, "1.0 kJ/t"),
        (SI.force, 118_700, "119 kN"),
        (SI.acceleration, 0.4 / 3.6, "0.111 m/s²"),
        (SI.grade, -0.01, "0.0 ‰"),
        (SI.equivalent_length, 248_803, "248.8 km"),
        (GRAVITATIONAL.force, 9806.65, "1,000 kgf"),
        (GRAVITATIONAL.energy, 735.499 * 3.6e6, "1,000 PS·h"),
        (US.distance, 16_093.44, "10.00 mi"),
        (US.length, 304.8, "1,000 ft"),
        (US.grade, -12, "−1.20 %"),
        (US.resistance, 2.5, "5.0 lbf/ton"),
        (US.speed, 26.8224, "60 mph"),
        (US.mass, 907.185, "1,000 tons"),
        (US.force, 4448.22, "1,000 lbf"),
        (US.work, 30_480, "200 kip·ft/ton"),  # lifting a ton of 2,000 lb by 100 ft
        (US.energy, 745.7 * 3.6e6, "1,000 hp·h"),
        (US.fuel["kg"], 453.592, "1,000 lb"),
        (US.fuel["l"], 3785.41, "1,000 gal"),
    ],
)
def test_conversions(unit, value, text):
    assert unit.text(value) == text


def test_the_clock_carries_its_rounding():
    assert [clock(s) for s in (0, 3599.6, 90_061)] == ["0:00:00", "1:00:00", "25:01:01"]


def test_differences_are_signed_and_judged(c62):
    lines = [even_line(10_000), even_line(8000), even_line(10_000, 30)]
    tables = difference_tables(core.compare(lines, c62), SI)
    cells = {row.label: row.cells for table in tables for row in table.rows}
    assert cells["Length"] == [
        Cell("10.00"),
        Cell("8.00", "−2.00 (−20 %)", "better"),
        Cell("10.00", "same"),
    ]
    assert cells["Rise"][2] == Cell("300", "+300", "worse")
    assert cells["Running time"][2] == Cell("stalls")


@pytest.mark.parametrize(
    ("length_m", "load_t", "speed_kmh", "caution"),
    [
        (
            384,
            500,
            45,
            "1 leg is too short to reach 45 km/h; on the shortest the train brakes from 30",
        ),
        (90_000, 500, 120, "above this train's top speed of 100 km/h"),
        (90_000, 2000, 80, "cannot hold the standard speed even on level track"),
        (90_000, 9000, 45, "cannot start its load"),
    ],
)
def test_cautions(length_m, load_t, speed_kmh, caution):
    train = core.load_train("c62", load_t)
    diagram = core.equivalent(even_line(length_m), train, standard_speed_kmh=speed_kmh).outbound
    assert caution in diagram_sentences.diagram_cautions(diagram, SI)[0]


@pytest.mark.parametrize(("grade_permille", "is_told"), [(5, False), (33, True)])
def test_the_diagram_says_when_its_train_could_not_make_the_climb(grade_permille, is_told):
    # A C62 and 500 t weigh 6,330 kN, so 33 ‰ takes 209 kN; its 48 t on the drivers give 120 kN.
    diagram = core.equivalent(even_line(3000, grade_permille), core.load_train("c62")).outbound
    assert bool(diagram_sentences.climb_cautions(diagram, SI)) == is_told
