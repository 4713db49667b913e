"""Results as tables of text, for a screen or a terminal."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from core.diagram.equivalent import Diagram, Equivalent, Leg, mean_of_directions
from core.display.units import COUNT, MINUTES, RATIO, Unit, UnitSystem
from core.line.summary import ProfileSummary
from core.train.train import Train
from core.units import KMH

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


class DiagramFigure(NamedTuple):
    """A figure of the diagram."""

    label: str
    unit: Unit
    attribute: str
    factor: float = 1.0  # from the figure's own unit to what `unit` converts from
    term: str = ""

    def of(self, part: Diagram | Leg) -> float | None:
        value: float | None = getattr(part, self.attribute)
        return None if value is None else self.factor * value


def fuel_measure(train: Train, units: UnitSystem) -> tuple[str, Unit] | None:
    fuel = train.fuel
    return (fuel.name.capitalize(), units.used(fuel.unit)) if fuel else None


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
        figure("On bridges", units.distance, line.bridge_m),
        figure("Stations", COUNT, len(line.stations)),
    ]
    return Table("The line", [""], rows)


def diagram_measures(train: Train, units: UnitSystem) -> list[DiagramFigure]:
    measures = [
        DiagramFigure("Equivalent length", units.equivalent_length, "equivalent_length_km", 1000),
        DiagramFigure("Work", units.work, "work_kgf_m_per_t"),
        DiagramFigure("Quick time", MINUTES, "quick_time_min", 60),
        DiagramFigure("Rated time", MINUTES, "rated_time_min", 60),
        DiagramFigure("Standard grade", units.grade, "standard_grade_permille"),
        DiagramFigure("Mean up grade", units.grade, "mean_up_grade_permille"),
    ]
    if fuel := fuel_measure(train, units):
        measures.insert(2, DiagramFigure(*fuel, "fuel", term="Fuel"))
    return measures


def measure_row(result: Equivalent, measure: DiagramFigure) -> Row:
    cells = _both_ways(result, measure.unit, measure.of)
    return Row(measure.label, measure.unit.symbol, cells, measure.term)


def equivalent_table(result: Equivalent, units: UnitSystem) -> Table:
    measures = diagram_measures(result.standard.train, units)
    measures.insert(1, DiagramFigure("Conversion ratio", RATIO, "conversion_ratio"))
    measures.insert(-2, DiagramFigure("Rated speed", units.speed, "rated_speed_kmh", KMH))
    rows = [measure_row(result, measure) for measure in measures]
    older_km, unit = result.older_equivalent_length_km, units.equivalent_length
    older = [Cell(""), Cell(""), Cell("none" if older_km is None else unit.number(1000 * older_km))]
    rows.insert(1, Row("… by the older method", unit.symbol, older, "Older equivalent length"))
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


def _both_ways(
    result: Equivalent, unit: Unit, value: Callable[[Diagram], float | None]
) -> list[Cell]:
    out, back = value(result.outbound), value(result.return_)
    lined_up = unit.suiting((out or 0, back or 0))
    figures = out, back, mean_of_directions(out, back)
    return [Cell("none" if figure is None else lined_up.number(figure)) for figure in figures]
