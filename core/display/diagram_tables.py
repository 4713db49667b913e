"""The results of the resistance diagram as tables."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from core.diagram.equivalent import Diagram, Equivalent, Leg, mean_of_directions
from core.display.tables import Cell, Row, Table
from core.display.units import MINUTES, RATIO, Unit, UnitSystem
from core.names import shorten
from core.settings.operation import Operation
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


DIRECTION_COLUMNS = ["Outbound", "Return", "Mean"]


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


def fuel_name_and_unit(train: Train, units: UnitSystem) -> tuple[str, Unit] | None:
    fuel = train.fuel
    return (fuel.name.capitalize(), units.used(fuel.unit)) if fuel else None


def diagram_figures(train: Train, units: UnitSystem) -> list[DiagramFigure]:
    measures = [
        DiagramFigure("Equivalent length", units.equivalent_length, "equivalent_length_km", 1000),
        DiagramFigure("Work", units.work, "work_kgf_m_per_t"),
        DiagramFigure("Quick time", MINUTES, "quick_time_min", 60),
        DiagramFigure("Rated time", MINUTES, "rated_time_min", 60),
        DiagramFigure("Standard grade", units.grade, "standard_grade_permille"),
        DiagramFigure("Mean up grade", units.grade, "mean_up_grade_permille"),
    ]
    if fuel := fuel_name_and_unit(train, units):
        measures.insert(2, DiagramFigure(*fuel, "fuel", term="Fuel"))
    return measures


def diagram_row(result: Equivalent, measure: DiagramFigure) -> Row:
    cells = _both_ways(result, measure.unit, measure.of)
    return Row(measure.label, measure.unit.symbol, cells, measure.term)


def equivalent_table(result: Equivalent, units: UnitSystem) -> Table:
    measures = diagram_figures(result.standard.train, units)
    measures.insert(1, DiagramFigure("Conversion ratio", RATIO, "conversion_ratio"))
    measures.insert(-2, DiagramFigure("Rated speed", units.speed, "rated_speed_kmh", KMH))
    rows = [diagram_row(result, measure) for measure in measures]
    older_km, unit = result.older_equivalent_length_km, units.equivalent_length
    older = [Cell(""), Cell(""), Cell("none" if older_km is None else unit.number(1000 * older_km))]
    rows.insert(1, Row("… by the older method", unit.symbol, older, "Older equivalent length"))
    return Table("Both directions", DIRECTION_COLUMNS, rows)


def work_table(result: Equivalent, units: UnitSystem) -> Table:
    def row(label: str, key: str) -> Row:
        cells = _both_ways(result, units.work, lambda d: getattr(d.work, key))
        return Row(label, "", cells, key=key, strong=key == "total")

    rows = [row(label, key) for key, label in WORK_KINDS.items()]
    rows += [row("Work", "total"), row("Lost to the brakes", "lost_to_brakes")]
    return Table(f"Work by kind of resistance, {units.work.symbol}", DIRECTION_COLUMNS, rows)


def _both_ways(
    result: Equivalent, unit: Unit, value: Callable[[Diagram], float | None]
) -> list[Cell]:
    out, back = value(result.outbound), value(result.return_)
    lined_up = unit.with_decimals_for((out or 0, back or 0))
    figures = out, back, mean_of_directions(out, back)
    return [
        Cell("none" if figure_row is None else lined_up.number(figure_row))
        for figure_row in figures
    ]


_Column = tuple[str, Unit, Sequence[float | None]]  # the whole line first, then each leg


def leg_tables(result: Equivalent, operation: Operation, units: UnitSystem) -> list[Table]:
    def columns(diagram: Diagram) -> list[_Column]:
        parts: list[Diagram | Leg] = [diagram, *diagram.by_leg]
        return [
            ("Length", units.distance, [diagram.line.length_m, *diagram.legs.length_m]),
            *(
                (measure.label, measure.unit, [measure.of(part) for part in parts])
                for measure in diagram_figures(result.standard.train, units)
            ),
        ]

    def names(diagram: Diagram, joint: str) -> list[str]:
        origin, terminus = diagram.line.end_names
        stops = [origin, *(stop.name for stop in operation.stops_on(diagram.line)), terminus]
        stops = [shorten(name) for name in stops]
        return ["Whole line", *map(joint.join, pairwise(stops))]

    out, back = columns(result.outbound), columns(result.return_)
    mean: list[_Column] = [
        (label, unit, list(map(mean_of_directions, there, [whole, *legs[::-1]])))
        for (label, unit, there), (_, _, (whole, *legs)) in zip(out, back, strict=True)
    ]
    if (older_m := result.older_lengths_m) is not None:
        mean.insert(2, ("By the older method", units.equivalent_length, [older_m.sum(), *older_m]))
    ways = (
        (result.outbound, " → ", out),
        (result.return_, " → ", back),
        (result.outbound, " – ", mean),
    )
    return [
        _table(title, names(diagram, joint), figures)
        for title, (diagram, joint, figures) in zip(DIRECTION_COLUMNS, ways, strict=True)
    ]


def _table(title: str, names: list[str], columns: list[_Column]) -> Table:
    def cells(unit: Unit, values: Sequence[float | None]) -> list[Cell]:
        lined_up = unit.with_decimals_for(value for value in values if value is not None)
        fixed = Unit(unit.symbol, unit.size, lined_up.decimals)
        return [Cell("none" if value is None else fixed.number(value)) for value in values]

    by_column = [cells(unit, values) for _, unit, values in columns]
    rows = [Row(name, "", list(row)) for name, *row in zip(names, *by_column, strict=True)]
    shown = rows if len(rows) > 2 else rows[:1]
    return Table(title, [f"{label}, {unit.symbol}" for label, unit, _ in columns], shown)
