"""The numbers that a chart is drawn from, without its decoration.

A figure holds them as `source`, beside `data` and `layout`; the browser is not sent them.
"""

from collections.abc import Sequence
from typing import NamedTuple

from core.display.units import Unit
from core.units import Floats
from pages.charts.ruler import Ruler


class ChartSeries(NamedTuple):
    """In internal units. Text is as the user typed it, not markup."""

    name: str
    quantity: str
    unit: Unit
    places: Floats | list[str]
    values: Floats
    notes: Sequence[str] = ()  # one for each point


class ChartData(NamedTuple):
    across: Ruler | tuple[str, Unit]  # the horizontal axis, on which the series' places lie
    series: list[ChartSeries]
