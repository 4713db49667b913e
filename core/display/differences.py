"""The table of differences between alternatives."""

from typing import NamedTuple

from core.display.run_sentences import describe_working
from core.display.tables import Cell, Row, Table, fuel_measure
from core.display.units import COUNT, MINUTES, PERCENT, Unit, UnitSystem
from core.study.comparison import Comparison, Entry
from core.units import KWH


class _Measure(NamedTuple):
    key: str  # in Entry.figures
    label: str
    unit: Unit
    factor: float = 1.0  # from the figure's own unit to what `unit` converts from
    better: int = -1  # the sign of a change for the better; 0 if neither is
    term: str = ""
    absent: str = "stalls"
    strong: bool = False


def difference_tables(comparison: Comparison, units: UnitSystem) -> list[Table]:
    names = [entry.name for entry in comparison.entries]
    return [
        Table(title, names, [_row(comparison, measure) for measure in measures])
        for title, measures in _measures(comparison, units).items()
    ]


def _measures(comparison: Comparison, units: UnitSystem) -> dict[str, list[_Measure]]:
    run = comparison.baseline.run
    km, length = units.equivalent_length, "Equivalent length"
    diagram = [
        _Measure("equivalent_length_km", length, km, 1000, strong=True),
        _Measure("outbound_equivalent_length_km", "… outbound", km, 1000, term=length),
        _Measure("return_equivalent_length_km", "… return", km, 1000, term=length),
        _Measure("work_kgf_m_per_t", "Work", units.work),
        _Measure("quick_time_min", "Quick time", MINUTES, 60),
    ]
    if fuel := fuel_measure(run.train, units):
        diagram.insert(4, _Measure("fuel", *fuel, term="Fuel"))
    return {
        "From the diagram, mean of both ways": diagram,
        f"Simulated run, {describe_working(run.operation, units)}": [
            _Measure("running_time_s", "Running time", MINUTES, strong=True),
            _Measure("total_time_s", "Total time", MINUTES),
            _Measure("traction_work_kwh", "Traction work", units.energy, KWH),
            _Measure("stops", "Stops on the way", COUNT, better=0),
        ],
        "The line": [
            _Measure("length_m", "Length", units.distance),
            _Measure("rise_m", "Rise", units.length),
            _Measure("fall_m", "Fall", units.length),
            _Measure("summit_m", "Summit", units.length, better=0),
            _Measure("steepest_permille", "Steepest grade", units.grade),
            _Measure("min_radius_m", "Least radius", units.length, better=1, absent="straight"),
            _Measure("tunnel_m", "In tunnel", units.distance, better=0),
        ],
    }


def _row(comparison: Comparison, measure: _Measure) -> Row:
    values = [(entry.figures[measure.key] or 0) * measure.factor for entry in comparison.entries]
    measure = measure._replace(unit=measure.unit.suiting(values))
    cells = [_cell(comparison, entry, measure) for entry in comparison.entries]
    return Row(measure.label, measure.unit.symbol, cells, measure.term, strong=measure.strong)


def _cell(comparison: Comparison, entry: Entry, measure: _Measure) -> Cell:
    value, change = entry.figures[measure.key], comparison.differences(entry)[measure.key]
    if value is None:
        return Cell(measure.absent)
    text = measure.unit.number(value * measure.factor)
    if change is None or entry is comparison.baseline:
        return Cell(text)
    shown = measure.unit.number(change * measure.factor, "+")
    if shown == measure.unit.number(0):
        return Cell(text, "same")
    if not measure.better:
        return Cell(text, shown)
    if (base := value - change) > 0 and abs(change / base) >= 0.005:
        shown += f" ({PERCENT.text(change / base, '+')})"
    return Cell(text, shown, "better" if change * measure.better > 0 else "worse")
