"""A chart's numbers as one long table: a row for each point of each series."""

import csv
from collections.abc import Iterator, Sequence
from io import StringIO
from math import isfinite

import numpy as np

from core.display.units import Unit
from core.io.formats.tables.cells import escape_name
from core.units import Floats
from pages.charts.ruler import Ruler
from pages.charts.source import ChartData, ChartSeries
from pages.charts.stacked import Figure


def chart_csv(figure: Figure) -> bytes:
    """The file has a byte-order mark, or Excel would garble names. A blank chart has no rows."""
    text = StringIO()
    rows = _rows(figure["source"]) if "source" in figure else [_headings([])]
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue().encode("utf-8-sig")


def _headings(places: Sequence[str]) -> list[str]:
    return ["Series", "Quantity", "Unit", *places, "Value", "Note"]


def _rows(source: ChartData) -> Iterator[list[str]]:
    yield _headings(list(_x_columns(source.across, np.empty(0))))
    for series in source.series:
        labels = [_text(each) for each in (series.name, series.quantity, series.unit.symbol)]
        columns = [
            *_x_columns(source.across, series.places).values(),
            _numbers(series.unit.of(series.values)),
            [_text(note) for note in series.notes] or [""] * series.values.size,
        ]
        yield from ([*labels, *(column[i] for column in columns)] for i in _written_indices(series))


def _written_indices(series: ChartSeries) -> list[int]:
    """The indices of the points that have a value, and of one blank point at each gap."""
    known = np.isfinite(series.values)
    if not isinstance(series.places, list):
        known &= np.isfinite(series.places)
    indices = np.flatnonzero(known)
    gaps = indices[:-1][np.diff(indices) > 1] + 1
    return sorted([*indices.tolist(), *gaps.tolist()])


def _x_columns(
    across: Ruler | tuple[str, Unit], places: Floats | list[str]
) -> dict[str, list[str]]:
    """The x columns, by heading. Chainage jumps at a break, so distance is then given too."""
    if not isinstance(across, Ruler):
        title, unit = across
        heading = f"{title} ({unit.symbol})" if unit.symbol else title
        if isinstance(places, list):
            return {heading: [_text(name) for name in places]}
        return {heading: _numbers(unit.of(places))}
    at_m, unit = np.asarray(places), across.unit
    if across.broken_chainage:
        columns = {
            "Distance": unit.of(at_m),
            across.quantity: unit.of(across.broken_chainage.at(at_m)),
        }
    else:
        columns = {across.quantity: across.x(at_m)}
    return {f"{title} ({unit.symbol})": _numbers(values) for title, values in columns.items()}


def _numbers(values: Floats) -> list[str]:
    rounded = (values.round(6) + 0.0).tolist()  # adding 0 turns -0 into 0
    return [f"{value:.12g}" if isfinite(value) else "" for value in rounded]


def _text(text: str) -> str:
    return escape_name(" ".join(text.split()), has_formulas=True)
