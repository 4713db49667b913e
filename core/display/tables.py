"""Results as tables of text, for a screen or a terminal."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from core.diagram.equivalent import Diagram, Equivalent
from core.display.units import COUNT, MINUTES, RATIO, Unit, UnitSystem
from core.line.summary import ProfileSummary
from core.train.train import Train

WORK_KINDS = {
    "starting": "Starting",
    "running": "Running",
    "acceleration": "Acceleration",
    "curve": "Curves",
    "up_grade": "Up grades",
    "down_grade": "Down grades",
}
BOTH_WAYS = ["Outbound", "Return", "Mean"]


@dataclass(frozen=True)
class Cell:
    text: str
    change: str = ""  # from the baseline
    judged: Literal["better", "worse", ""] = ""


@dataclass(frozen=True)
class Row:
    label: str
    unit: str
    cells: list[Cell]
    term: str = ""  # its entry in the glossary, if that is not the label
    key: str = ""  # the kind of resistance, if it is one
    strong: bool = False


@dataclass(frozen=True)
class Table:
    title: str
    columns: list[str]
    rows: list[Row]


def fuel_measure(train: Train, units: UnitSystem) -> tuple[str, Unit] | None:
    fuel = train.fuel
    return (fuel.name.capitalize(), units.fuel[fuel.unit]) if fuel else None


def profile_table(line: ProfileSummary, units: UnitSystem) -> Table:
    radius = "straight" if line.min_radius_m is None else units.length.number(line.min_radius_m)
    rows = [
        figure("Length", units.distance, line.length_m),
        figure("Start chainage", units.distance, line.start_chainage_m),
        figure("Rise", units.length, line.rise_m),
        figure("Fall", units.length, line.fall_m),
        figure("Summit", units.length, line.summit_m),
        figure("Steepest grade", units.grade, line.steepest_permille),
        Row("Least radius", units.length.symbol, [Cell(radius)]),
        figure("In tunnel", units.distance, line.tunnel_m),
        figure("Stations", COUNT, len(line.stations)),
    ]
    return Table("The line", [""], rows)


def equivalent_table(result: Equivalent, units: UnitSystem) -> Table:
    def row(label: str, unit: Unit, value: Callable[[Diagram], float], term: str = "") -> Row:
        return Row(label, unit.symbol, _both_ways(result, unit, value), term)

    rows = [
        row("Equivalent length", units.equivalent_length, lambda d: 1000 * d.equivalent_length_km),
        row("Conversion ratio", RATIO, lambda d: d.conversion_ratio),
        row("Work", units.work, lambda d: d.work.total),
        row("Quick time", MINUTES, lambda d: 60 * d.quick_time_min),
        row("Mean up grade", units.grade, lambda d: d.mean_up_grade_permille),
    ]
    if fuel := fuel_measure(result.standard.train, units):
        rows.insert(3, row(*fuel, lambda d: d.fuel or 0.0, "Fuel"))
    return Table("Both directions", BOTH_WAYS, rows)


def work_table(result: Equivalent, units: UnitSystem) -> Table:
    def row(label: str, key: str) -> Row:
        cells = _both_ways(result, units.work, lambda d: getattr(d.work, key))
        return Row(label, "", cells, key=key, strong=key == "total")

    rows = [row(label, key) for key, label in WORK_KINDS.items()]
    rows += [row("Work", "total"), row("Lost to the brakes", "lost_to_brakes")]
    return Table(f"Work by kind of resistance, {units.work.symbol}", BOTH_WAYS, rows)


def figure(label: str, unit: Unit, value: float) -> Row:
    return Row(label, unit.symbol, [Cell(unit.number(value))])


def _both_ways(result: Equivalent, unit: Unit, value: Callable[[Diagram], float]) -> list[Cell]:
    out, back = value(result.outbound), value(result.return_)
    return [
        Cell(unit.suiting((out, back)).number(figure)) for figure in (out, back, (out + back) / 2)
    ]
