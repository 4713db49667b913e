"""What Kuwahara (1961) printed for a reconstructed line, beside our figures."""

from core.checks.passes import TOLERANCE_SHARE, PassResults, PublishedAndComputed, pass_results
from core.display.tables import Cell, Row, Table
from core.display.units import FINE_PERCENT, MINUTES, PERCENT, Unit, UnitSystem
from core.line.alignment import Alignment

PUBLISHED_CAPTION = (
    "Table 5 of Kuwahara (1961) beside our figures for the reconstructed line, both for a C62 with "
    "500 t at 45 km/h and no stops, whatever this study's settings. The paper rounds the running "
    "resistance r₀ up to 2.5 kgf/t, which shortens its equivalent lengths by 2.3 %, and it gives "
    "coal for each unit of mass, here multiplied by the train's. A figure more than "
    f"{PERCENT.text(TOLERANCE_SHARE)} off is marked as not reproduced: the printed totals do not "
    "give it, and the profile is not tuned to it."
)


def published_tables(named_lines: list[tuple[str, Alignment]], units: UnitSystem) -> list[Table]:
    """A table for each published line. A copy of an earlier line gets none."""
    tables = []
    seen = set()
    for name, line in named_lines:
        if line.published not in seen and (results := pass_results(line)):
            tables.append(Table(name, ["Published", "Ours", "Difference"], _rows(results, units)))
        seen.add(line.published)
    return tables


def _rows(results: PassResults, units: UnitSystem) -> list[Row]:
    directions = {"outbound": results.outbound, "return": results.return_}
    figures = (
        ("Work", "Work", units.work, "work_kgf_m_per_t"),
        ("Equivalent length", "Equivalent length", units.equivalent_length, "equivalent_length_m"),
        ("Coal", "Fuel", units.fuel["kg"], "coal_kg"),
    )
    rows = [
        Row(f"{label}, {direction}", unit.symbol, _cells(getattr(result, attribute), unit), term)
        for label, term, unit, attribute in figures
        for direction, result in directions.items()
    ]
    return [*rows, Row("Quick time", MINUTES.symbol, _cells(results.quick_time_s, MINUTES))]


def _cells(pair: PublishedAndComputed, unit: Unit) -> list[Cell]:
    cells = [Cell(unit.with_decimals_for(pair).number(figure)) for figure in pair]
    difference = FINE_PERCENT.text(pair.difference_share, "+")
    if pair.is_reproduced:
        return [*cells, Cell(difference)]
    return [*cells, Cell(difference, "not reproduced", "worse")]
