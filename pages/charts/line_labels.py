"""Where the name of a line can stand on a resistance diagram without lying over its areas."""

from collections.abc import Iterator
from math import ceil
from typing import NamedTuple

import numpy as np

from core.line.series import runs_of
from core.units import Floats
from pages.charts.force_view import ForceView, Mask
from pages.charts.ruler import PLOT_PX
from pages.charts.stacked import Panel

WIDTH_PX, HEIGHT_PX = 104, 15  # of a label, with a little room round it
COLUMN_PX = 4
_PLOT_COLUMNS, _LABEL_COLUMNS = PLOT_PX // COLUMN_PX, ceil(WIDTH_PX / COLUMN_PX)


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
    panel: Panel, view: ForceView, lines: list[Floats], height_px: int
) -> list[LabelPosition | None]:
    """For each line, a place just over or under it, or None if the areas leave no room.

    Parameters
    ----------
    lines
        In the shape of the view's arrays, NaN where not drawn. Earlier lines choose first.
    height_px
        The smallest height at which the panel is shown.
    """
    ruler = panel.chart.ruler
    floor, ceiling = panel.span
    height = HEIGHT_PX * (ceiling - floor) / height_px
    cuts_m = np.linspace(ruler.from_m, ruler.to_m, _PLOT_COLUMNS + 1)
    middles_m = (cuts_m[:-_LABEL_COLUMNS] + cuts_m[_LABEL_COLUMNS:]) / 2
    is_on_the_line = cuts_m[_LABEL_COLUMNS:] <= view.layers.edges_m[-1] + 1e-6
    edges = [edge for pair in view.stack.values() for edge in pair]
    areas = _extent(view, np.hstack(edges), cuts_m)
    extents = [_extent(view, line, cuts_m) for line in lines]
    peaks = []
    if view.averaged_over_m:  # they are pale, so a label may lie over them if it must
        peaks.append(_Extent(areas.low, _extent(view, view.outline, cuts_m).high))

    places: list[LabelPosition | None] = []
    taken: list[_Extent] = []
    first = None  # the first label's index, with which the others line up if they can
    for own in extents:
        others = [extent for extent in extents if extent is not own] + peaks
        place = None
        for bottom, is_allowed in _candidates(own, others, height):
            is_free = is_allowed & is_on_the_line & (bottom >= floor) & (bottom + height <= ceiling)
            for obstacle in (areas, *taken):
                is_free &= obstacle.misses(bottom, bottom + height)
            if is_free.any():
                index = (
                    first
                    if first is not None and is_free[first]
                    else _middle_of_widest_gap(is_free)
                )
                if first is None:
                    first = index
                place = LabelPosition(float(middles_m[index]), float(bottom[index]))
                is_near = np.abs(np.arange(is_free.size) - index) < _LABEL_COLUMNS
                level = np.where(is_near, place.level, np.nan)
                taken.append(_Extent(level, level + height))
                break
        places.append(place)
    return places


def _candidates(
    own: _Extent, others: list[_Extent], height: float
) -> Iterator[tuple[Floats, Mask]]:
    """Lower edges, and where each may be used. The best are on a level line and cross no other."""
    sides = own.high, own.low - height
    for is_suited in (own.high - own.low < height / 2, own.high - own.low < 4 * height):
        for bottom in sides:
            misses = [other.misses(bottom, bottom + height) for other in others]
            yield bottom, np.logical_and.reduce([is_suited, *misses])
    for bottom in sides:
        yield bottom, own.high - own.low < 4 * height


def _middle_of_widest_gap(is_free: Mask) -> int:
    first, after_last = max(runs_of(is_free), key=lambda run: run[1] - run[0])
    return int(first + after_last - 1) // 2


def _extent(view: ForceView, values: Floats, cuts_m: Floats) -> _Extent:
    """`values` has a row for each piece of the view. A piece counts whole wherever it reaches."""
    edges_m = view.layers.edges_m
    pieces = np.clip(np.searchsorted(edges_m, cuts_m, side="right") - 1, 0, edges_m.size - 2)
    spans = np.column_stack((pieces[:-_LABEL_COLUMNS], pieces[_LABEL_COLUMNS:] + 1)).ravel()

    def extreme(ufunc: np.ufunc) -> Floats:
        by_piece = np.append(ufunc.reduce(values, axis=1), np.nan)
        found: Floats = ufunc.reduceat(by_piece, spans)[::2]
        return found

    return _Extent(extreme(np.fmin), extreme(np.fmax))
