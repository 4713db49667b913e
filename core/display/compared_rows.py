"""A row that shows one figure for several lines, with each one's change from the baseline."""

from collections.abc import Sequence
from typing import NamedTuple

from core.display.tables import Cell, Row
from core.display.units import PERCENT, Number, Unit


class ComparedFigure(NamedTuple):
    key: str
    label: str
    unit: Unit
    factor: float = 1.0  # from the figure's own unit to what `unit` converts from
    better: int = -1  # the sign of a change for the better; 0 if neither is
    term: str = ""
    if_missing: str = "stalls"  # the text for a line that has no such figure
    strong: bool = False
    # Only for a rating, which is rounded down. From this load up, it is shown as `if_missing`.
    unlimited_t: float | None = None


def compared_row(values: Sequence[float | None], baseline: int, figure: ComparedFigure) -> Row:
    unit = figure.unit.with_decimals_for(value * figure.factor for value in values if value)
    figure = figure._replace(unit=unit)
    if figure.unlimited_t is not None:
        loads_t = [load_t or 0 for load_t in values]
        values = [None if t >= figure.unlimited_t else t // unit.size * unit.size for t in loads_t]
    cells = [
        _cell(value, None if i == baseline else values[baseline], figure)
        for i, value in enumerate(values)
    ]
    return Row(figure.label, unit.symbol, cells, figure.term, strong=figure.strong)


def _cell(value: float | None, base: float | None, figure: ComparedFigure) -> Cell:
    if value is None:
        return Cell(figure.if_missing)
    text = figure.unit.number(value * figure.factor)
    if base is None:
        return Cell(text)
    difference = _difference(value * figure.factor, base * figure.factor, figure.unit)
    if difference == figure.unit.number(0):
        return Cell(text, "same")
    if not figure.better:
        return Cell(text, difference)
    change = value - base
    if base > 0 and 0.005 < abs(change / base) < 10:
        share = PERCENT.text(change / base, "+")
        difference = Number.of(f"{difference} ({share})", difference.value, difference.decimals)
    return Cell(text, difference, "better" if change * figure.better > 0 else "worse")


def _difference(value: float, base: float, unit: Unit) -> Number:
    """Subtract the rounded figures, so that the row adds up, unless their decimals differ."""
    exact = unit.number(value - base, "+")
    shown, shown_base = unit.number(value), unit.number(base)
    if not exact.decimals == shown.decimals == shown_base.decimals:
        return exact
    gap = round(shown.value, exact.decimals) - round(shown_base.value, exact.decimals)
    return Number.of(unit.number(unit.to_internal(gap), "+"), exact.value, exact.decimals)
