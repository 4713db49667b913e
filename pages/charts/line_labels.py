"""Where the name of a line can stand on a resistance diagram without lying over its areas."""

from collections.abc import Iterator
from math import ceil
from typing import NamedTuple

import numpy as np

from core.line.series import runs_of
from core.units import Floats
from pages.charts.force_view import Mask, View
from pages.charts.ruler import PLOT_PX
from pages.charts.stacked import Panel

WIDTH_PX, HEIGHT_PX = 104, 15  # of a label, with a little room round it
COLUMN_PX = 4
_COLUMNS, _WIDE = PLOT_PX // COLUMN_PX, ceil(WIDTH_PX / COLUMN_PX)


class LabelPosition(NamedTuple):
    """The middle of a label's lower edge."""

    at_m: float
    level: float


class _Extent(NamedTuple):
    """For each place that a label could have, the heights of something within its width."""

    low: Floats
    high: Floats

    def misses(self, bottom: Floats, top: Floats) -> Mask:
        return ~((bottom < self.high) & (top > self.low))


def label_places(
    panel: Panel, view: View, lines: list[Floats], height_px: int
) -> list[LabelPosition | None]:
    """For each line, a place just over or under it, or None if the areas leave no room.

    Parameters
    ----------
    lines
        In the shape of the view's arrays, NaN where not drawn. The earlier have the first choice.
    height_px
        The least height that the panel gets.
    """
    ruler, (floor, ceiling) = panel.chart.ruler, panel.span
    tall = HEIGHT_PX * (ceiling - floor) / height_px
    cuts_m = np.linspace(ruler.from_m, ruler.to_m, _COLUMNS + 1)
    middles_m = (cuts_m[:-_WIDE] + cuts_m[_WIDE:]) / 2
    is_on_the_line = cuts_m[_WIDE:] <= view.layers.edges_m[-1] + 1e-6
    areas = _extent(
        view, np.hstack([edge for both in view.stack.values() for edge in both]), cuts_m
    )
    extents = [_extent(view, line, cuts_m) for line in lines]
    peaks = []
    if view.averaged_over_m:  # they are pale, so a label may lie over them if it must
        peaks.append(_Extent(areas.low, _extent(view, view.outline, cuts_m).high))

    places: list[LabelPosition | None] = []
    taken: list[_Extent] = []
    first = None
    for own in extents:
        others = [each for each in extents if each is not own] + peaks
        place = None
        for bottom, is_wanted in _candidates(own, others, tall):
            is_free = is_wanted & is_on_the_line & (bottom >= floor) & (bottom + tall <= ceiling)
            for obstacle in (areas, *taken):
                is_free &= obstacle.misses(bottom, bottom + tall)
            if is_free.any():
                index = first if first is not None and is_free[first] else _roomiest(is_free)
                first = index if first is None else first
                place = LabelPosition(float(middles_m[index]), float(bottom[index]))
                is_near = np.abs(np.arange(is_free.size) - index) < _WIDE
                level = np.where(is_near, place.level, np.nan)
                taken.append(_Extent(level, level + tall))
                break
        places.append(place)
    return places


def _candidates(own: _Extent, others: list[_Extent], tall: float) -> Iterator[tuple[Floats, Mask]]:
    """Lower edges, and where each may be used. The best are on a level line and cross no other."""
    sides = own.high, own.low - tall
    for is_suited in (own.high - own.low < tall / 2, own.high - own.low < 4 * tall):
        for bottom in sides:
            misses = [each.misses(bottom, bottom + tall) for each in others]
            yield bottom, np.logical_and.reduce([is_suited, *misses])
    for bottom in sides:
        yield bottom, own.high - own.low < 4 * tall


def _roomiest(is_free: Mask) -> int:
    first, after_last = max(runs_of(is_free), key=lambda run: run[1] - run[0])
    return int(first + after_last - 1) // 2


def _extent(view: View, values: Floats, cuts_m: Floats) -> _Extent:
    """`values` has a row for each piece of the view. A piece counts whole wherever it reaches."""
    edges_m = view.layers.edges_m
    pieces = np.clip(np.searchsorted(edges_m, cuts_m, side="right") - 1, 0, edges_m.size - 2)
    spans = np.column_stack((pieces[:-_WIDE], pieces[_WIDE:] + 1)).ravel()

    def extreme(of: np.ufunc) -> Floats:
        by_piece = np.append(of.reduce(values, axis=1), np.nan)
        found: Floats = of.reduceat(by_piece, spans)[::2]
        return found

    return _Extent(extreme(np.fmin), extreme(np.fmax))
