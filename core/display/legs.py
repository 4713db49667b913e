"""The diagram's figures leg by leg, for each direction and as their mean."""

from collections.abc import Sequence
from itertools import pairwise

from core.diagram.equivalent import Diagram, Equivalent, Leg, mean_of_directions
from core.display.tables import BOTH_WAYS, Cell, Row, Table, diagram_measures
from core.display.units import Unit, UnitSystem
from core.names import shorten
from core.settings.operation import Operation

_Column = tuple[str, Unit, Sequence[float | None]]  # the whole line first, then each leg


def leg_tables(result: Equivalent, operation: Operation, units: UnitSystem) -> list[Table]:
    def columns(diagram: Diagram) -> list[_Column]:
        parts: list[Diagram | Leg] = [diagram, *diagram.by_leg]
        return [
            ("Length", units.distance, [diagram.line.length_m, *diagram.legs.length_m]),
            *(
                (measure.label, measure.unit, [measure.of(part) for part in parts])
                for measure in diagram_measures(result.standard.train, units)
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
        for title, (diagram, joint, figures) in zip(BOTH_WAYS, ways, strict=True)
    ]


def _table(title: str, names: list[str], columns: list[_Column]) -> Table:
    def cells(unit: Unit, values: Sequence[float | None]) -> list[Cell]:
        lined_up = unit.suiting(value for value in values if value is not None)
        fixed = Unit(unit.symbol, unit.size, lined_up.decimals)
        return [Cell("none" if value is None else fixed.number(value)) for value in values]

    by_column = [cells(unit, values) for _, unit, values in columns]
    rows = [Row(name, "", list(row)) for name, *row in zip(names, *by_column, strict=True)]
    shown = rows if len(rows) > 2 else rows[:1]
    return Table(title, [f"{label}, {unit.symbol}" for label, unit, _ in columns], shown)
