"""What Kuwahara (1961) printed for a reconstructed line, beside our figures."""

from core.checks.kuwahara_totals import WORK_TOLERANCE_SHARE
from core.checks.reconstructed import PublishedAndComputed, PublishedResults, published_results
from core.display.tables import Cell, Row, Table
from core.display.units import FINE_PERCENT, MINUTES, PERCENT, Unit, UnitSystem
from core.line.alignment import Alignment

_FOR_PASSES = (
    "Table 5 of Kuwahara (1961) beside our figures for the reconstructed line, both for a C62 with "
    "500 t at 45 km/h and no stops, whatever this study's settings."
)
_FOR_TRUNK_LINES = (
    "Tables 2, 3 and 6 of Kuwahara (1961) beside our figures for the reconstructed line, both for "
    "a C62 with 500 t at 45 km/h, whatever this study's settings. Ours calls at every station, and "
    "their number was inferred from the printed quick time, so that time is no check. Our rated "
    "time is for the calibrated C62, with a second engine over each present pass of Table 5."
)
_FOR_ALL = (
    "The paper rounds the running resistance r₀ up to 2.5 kgf/t, which shortens its equivalent "
    "lengths by 2.3 %, and it gives coal for each unit of mass, here multiplied by the train's. "
    f"A figure more than {PERCENT.text(WORK_TOLERANCE_SHARE)} off is marked as not reproduced. "
    "The profile is not tuned to any of these results."
)


def published_caption(lines: list[Alignment]) -> str:
    """The conditions of the published lines among these."""
    conditions = [
        _FOR_TRUNK_LINES if results.outbound.rated_time_s else _FOR_PASSES
        for results in map(published_results, lines)
        if results
    ]
    return " ".join([*dict.fromkeys(conditions), _FOR_ALL])


def published_tables(named_lines: list[tuple[str, Alignment]], units: UnitSystem) -> list[Table]:
    """A table for each published line. A copy of an earlier line gets none."""
    tables = []
    seen = set()
    for name, line in named_lines:
        if line.published not in seen and (results := published_results(line)):
            tables.append(Table(name, ["Published", "Ours", "Difference"], _rows(results, units)))
        seen.add(line.published)
    return tables


def _rows(results: PublishedResults, units: UnitSystem) -> list[Row]:
    directions = {"outbound": results.outbound, "return": results.return_}
    figures = (
        ("Work", "Work", units.work, "work_kgf_m_per_t"),
        ("Equivalent length", "Equivalent length", units.equivalent_length, "equivalent_length_m"),
        ("Coal", "Fuel", units.fuel["kg"], "coal_kg"),
        ("Rated time", "Rated time", MINUTES, "rated_time_s"),
    )
    rows = [
        Row(f"{label}, {direction}", unit.symbol, _cells(pair, unit), term)
        for label, term, unit, attribute in figures
        for direction, result in directions.items()
        if (pair := getattr(result, attribute))
    ]
    return [*rows, Row("Quick time", MINUTES.symbol, _cells(results.quick_time_s, MINUTES))]


def _cells(pair: PublishedAndComputed, unit: Unit) -> list[Cell]:
    cells = [Cell(unit.with_decimals_for(pair).number(figure)) for figure in pair]
    difference = FINE_PERCENT.text(pair.difference_share, "+")
    if pair.is_reproduced:
        return [*cells, Cell(difference)]
    return [*cells, Cell(difference, "not reproduced", "worse")]
