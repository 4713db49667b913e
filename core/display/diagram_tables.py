"""The results of the resistance diagram as tables."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from core.diagram.equivalent import Diagram, Equivalent, Leg, mean_of_directions
from core.display.tables import Row, Table, text_row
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
PENDING = "…"  # in a draft, in place of a figure that needs a timed run
_CORRECTION_ROWS: dict[str, tuple[str, Callable[[Diagram], float | None]]] = {
    "Won back by momentum": ("won_back", lambda d: d.correction.momentum if d.correction else None),
    "Won back by coasting": ("won_back", lambda d: d.correction.coasting if d.correction else None),
    "Corrected work": ("", lambda d: d.corrected_work_kgf_m_per_t),
}


class DiagramFigure(NamedTuple):
    """How to read one figure from a diagram or from one of its legs, and how to show it."""

    label: str
    unit: Unit
    attribute: str
    factor: float = 1.0  # from the figure's own unit to what `unit` converts from
    term: str = ""

    def of(self, part: Diagram | Leg) -> float | None:
        value: float | None = getattr(part, self.attribute)
        return None if value is None else self.factor * value


class _LegColumn(NamedTuple):
    label: str
    unit: Unit
    values: Sequence[float | None]  # the whole line first, then each leg


def work_between_table(result: Equivalent, ends_m: tuple[float, float], units: UnitSystem) -> Table:
    works = [diagram.work_between(*ends_m) for diagram in (result.outbound, result.return_)]
    kinds = WORK_KINDS | {"total": "Total", "lost_to_brakes": "Lost to the brakes"}
    rows = [
        text_row(name, [units.work.number(work[kind]) for work in works], units.work.symbol)
        for kind, name in kinds.items()
    ]
    line = result.outbound.line
    cuts_m = (min(max(line.distance_m(end_m), 0), line.length_m) for end_m in ends_m)
    stretch = units.stretch(*sorted(map(line.chainage_m, cuts_m)))
    return Table(f"Work, {stretch}", DIRECTION_COLUMNS[:2], rows)


def fuel_name_and_unit(train: Train, units: UnitSystem) -> tuple[str, Unit] | None:
    fuel = train.fuel
    return (fuel.name.capitalize(), units.fuel_used(fuel.unit)) if fuel else None


def diagram_figures(train: Train, units: UnitSystem) -> list[DiagramFigure]:
    figures = [
        DiagramFigure("Equivalent length", units.equivalent_length, "equivalent_length_km", 1000),
        DiagramFigure("Work", units.work, "work_kgf_m_per_t"),
        DiagramFigure("Quick time", MINUTES, "quick_time_min", 60),
        DiagramFigure("Rated speed", units.speed, "rated_speed_kmh", KMH),
        DiagramFigure("Rated time", MINUTES, "rated_time_min", 60),
        DiagramFigure("Standard grade", units.grade, "standard_grade_permille"),
        DiagramFigure("Mean up grade", units.grade, "mean_up_grade_permille"),
    ]
    if fuel := fuel_name_and_unit(train, units):
        figures.insert(2, DiagramFigure(*fuel, "fuel", term="Fuel"))
    return figures


def diagram_row(result: Equivalent, figure: DiagramFigure) -> Row:
    texts = _both_ways_and_mean(figure.of(result.outbound), figure.of(result.return_), figure.unit)
    return text_row(figure.label, texts, figure.unit.symbol, figure.term)


def corrected_length(diagram: Diagram, like: Unit) -> str:
    length_km = diagram.corrected_equivalent_length_km
    return "none" if length_km is None else like.number(1000 * length_km)


def length_unit(result: Equivalent, units: UnitSystem) -> Unit:
    """With the decimals of the plain equivalent length, which the corrected one shares."""
    lengths_m = [1000 * each.equivalent_length_km for each in (result.outbound, result.return_)]
    unit = units.equivalent_length.with_decimals_for(lengths_m)
    return Unit(unit.symbol, unit.size, unit.decimals)


def equivalent_table(result: Equivalent, units: UnitSystem, is_draft: bool = False) -> Table:
    figures = diagram_figures(result.standard.train, units)
    figures.insert(1, DiagramFigure("Conversion ratio", RATIO, "conversion_ratio"))
    rows = [diagram_row(result, figure) for figure in figures]
    unit = units.equivalent_length
    older_km = result.older_equivalent_length_km
    older = ["", "", "none" if older_km is None else unit.number(1000 * older_km)]
    rows.insert(
        1, text_row("Length by the older method", older, unit.symbol, "Older equivalent length")
    )
    corrected = [PENDING] * 3
    if not is_draft:
        figure = DiagramFigure(
            "", length_unit(result, units), "corrected_equivalent_length_km", 1000
        )
        corrected = [cell.text for cell in diagram_row(result, figure).cells]
    rows.insert(1, text_row("Corrected length", corrected, unit.symbol))
    return Table("Both directions", DIRECTION_COLUMNS, rows)


def work_table(result: Equivalent, units: UnitSystem, is_draft: bool = False) -> Table:
    rows = []
    labels = WORK_KINDS | {"total": "Work", "lost_to_brakes": "Lost to the brakes"}
    for key, label in labels.items():
        outbound, back = getattr(result.outbound.work, key), getattr(result.return_.work, key)
        texts = _both_ways_and_mean(outbound, back, units.work)
        rows.append(text_row(label, texts, key=key, strong=key == "total"))
    for label, (key, read) in _CORRECTION_ROWS.items():
        texts = [PENDING] * 3
        if not is_draft:
            texts = _both_ways_and_mean(read(result.outbound), read(result.return_), units.work)
        rows.append(text_row(label, texts, key=key))
    return Table(f"Work by kind of resistance, {units.work.symbol}", DIRECTION_COLUMNS, rows)


def leg_tables(result: Equivalent, operation: Operation, units: UnitSystem) -> list[Table]:
    """The figures leg by leg: a table for each direction, and one for their mean."""
    outbound = _leg_columns(result.outbound, units)
    back = _leg_columns(result.return_, units)
    mean = []
    for column, back_column in zip(outbound, back, strict=True):
        whole_line, *legs = back_column.values
        means = map(mean_of_directions, column.values, [whole_line, *reversed(legs)])
        mean.append(column._replace(values=list(means)))
    if (older_m := result.older_lengths_m) is not None:
        lengths_m = [older_m.sum(), *older_m]
        mean.insert(2, _LegColumn("By the older method", units.equivalent_length, lengths_m))
    return [
        _leg_table("Outbound", leg_names(result.outbound, operation, " → "), outbound),
        _leg_table("Return", leg_names(result.return_, operation, " → "), back),
        _leg_table("Mean", leg_names(result.outbound, operation, " – "), mean),
    ]


def _both_ways_and_mean(outbound: float | None, back: float | None, unit: Unit) -> list[str]:
    unit = unit.with_decimals_for([outbound or 0, back or 0])
    values = [outbound, back, mean_of_directions(outbound, back)]
    return ["none" if value is None else unit.number(value) for value in values]


def _leg_columns(diagram: Diagram, units: UnitSystem) -> list[_LegColumn]:
    parts: list[Diagram | Leg] = [diagram, *diagram.by_leg]
    lengths_m = [diagram.line.length_m, *diagram.legs.length_m]
    columns = [_LegColumn("Length", units.distance, lengths_m)]
    for figure in diagram_figures(diagram.standard.train, units):
        columns.append(_LegColumn(figure.label, figure.unit, [figure.of(part) for part in parts]))
    return columns


def leg_names(diagram: Diagram, operation: Operation, separator: str) -> list[str]:
    origin, terminus = diagram.line.end_names
    stops = [origin, *(stop.name for stop in operation.stops_on(diagram.line)), terminus]
    return [separator.join(ends) for ends in pairwise(map(shorten, stops))]


def _leg_table(title: str, labels: list[str], columns: list[_LegColumn]) -> Table:
    texts_by_column = []
    for _, unit, values in columns:
        decimals = unit.with_decimals_for(value or 0 for value in values).decimals
        fixed = Unit(unit.symbol, unit.size, decimals)
        texts_by_column.append(["none" if v is None else fixed.number(v) for v in values])
    names = ["Whole line", *labels]
    rows = [text_row(name, texts) for name, *texts in zip(names, *texts_by_column, strict=True)]
    if len(labels) == 1:
        rows.pop()  # The only leg would repeat the whole line.
    return Table(title, [f"{column.label}, {column.unit.symbol}" for column in columns], rows)
