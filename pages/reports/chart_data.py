"""A chart's numbers as one long table: a row for each point of each series."""

import csv
from collections.abc import Iterator, Sequence
from io import StringIO

import numpy as np

from core.display.units import Unit
from core.io.formats.tables.cells import escaped
from core.units import Floats
from pages.charts.ruler import Ruler
from pages.charts.source import ChartData, ChartSeries
from pages.charts.stacked import Figure


def chart_csv(figure: Figure) -> bytes:
    """With a byte-order mark, without which Excel garbles names. A blank chart has no rows."""
    text = StringIO()
    rows = _rows(figure["source"]) if "source" in figure else [_headings([])]
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue().encode("utf-8-sig")


def _headings(places: Sequence[str]) -> list[str]:
    return ["Series", "Quantity", "Unit", *places, "Value", "Note"]


def _rows(source: ChartData) -> Iterator[list[str]]:
    yield _headings(list(_places(source.across, np.empty(0))))
    for series in source.series:
        named = [_text(each) for each in (series.name, series.quantity, series.unit.symbol)]
        columns = [
            *_places(source.across, series.places).values(),
            _numbers(series.unit.of(series.values)),
            [_text(note) for note in series.notes] or [""] * series.values.size,
        ]
        yield from ([*named, *(column[i] for column in columns)] for i in _points(series))


def _points(series: ChartSeries) -> list[int]:
    """Those with a value, and one without wherever the curve has a gap."""
    known = np.isfinite(series.values)
    if not isinstance(series.places, list):
        known &= np.isfinite(series.places)
    indices = np.flatnonzero(known)
    gaps = indices[:-1][np.diff(indices) > 1] + 1
    return sorted([*indices.tolist(), *gaps.tolist()])


def _places(across: Ruler | tuple[str, Unit], places: Floats | list[str]) -> dict[str, list[str]]:
    """By heading. Chainage that jumps at a break cannot be plotted, so distance goes with it."""
    if not isinstance(across, Ruler):
        title, unit = across
        heading = f"{title} ({unit.symbol})" if unit.symbol else title
        is_named = isinstance(places, list)
        return {heading: [*map(_text, places)] if is_named else _numbers(unit.of(np.array(places)))}
    at_m, unit = np.asarray(places), across.unit
    if across.broken:
        columns = {"Distance": unit.of(at_m), across.quantity: unit.of(across.broken.at(at_m))}
    else:
        columns = {across.quantity: across.x(at_m)}
    return {f"{title} ({unit.symbol})": _numbers(values) for title, values in columns.items()}


def _numbers(values: Floats) -> list[str]:
    rounded = (values.round(6) + 0.0).tolist()  # adding 0 turns -0 into 0
    is_known = np.isfinite(values).tolist()
    return [f"{value:.12g}" * known for value, known in zip(rounded, is_known, strict=True)]


def _text(text: str) -> str:
    return escaped(" ".join(text.split()), has_formulas=True)
