"""Sending the browser no more points than it can show."""

import numpy as np
from numpy.typing import NDArray

from core.line.series import Steps
from core.units import Floats
from pages.charts.ruler import Ruler

COLUMNS = 500


def thin_curve(at_m: Floats, values: Floats, ruler: Ruler) -> tuple[Floats, Floats]:
    kept = indices_to_draw(at_m, values, ruler)
    return at_m[kept], values[kept]


def indices_to_draw(at_m: Floats, values: Floats, ruler: Ruler) -> NDArray[np.intp]:
    """The indices that draw a curve in view: the first, last, lowest and highest of each column."""
    first = max(int(np.searchsorted(at_m, ruler.from_m)) - 1, 0)
    after_last = int(np.searchsorted(at_m, ruler.to_m, side="right")) + 1
    at_m, values = at_m[first:after_last], values[first:after_last]
    if at_m.size <= 2 * COLUMNS:
        return first + np.arange(at_m.size)
    starts = np.unique(np.append(0, np.searchsorted(at_m, ruler.even_m(COLUMNS))))
    starts = starts[starts < at_m.size]
    sizes = np.diff(starts, append=at_m.size)
    keep = [starts, starts + sizes - 1]
    for extreme in (np.minimum, np.maximum):
        hits = np.flatnonzero(values == np.repeat(extreme.reduceat(values, starts), sizes))
        keep.append(hits[np.searchsorted(hits, starts)])
    return np.unique(first + np.concatenate(keep))


def edges_in_view(edges_m: Floats, ruler: Ruler) -> Floats:
    inside = edges_m[(edges_m > ruler.from_m) & (edges_m < ruler.to_m)]
    return np.concatenate(([ruler.from_m], inside, [ruler.to_m]))


def coarsen_steps(steps: Steps, ruler: Ruler) -> Steps:
    """The steps in view, or their mean over each column if there are too many to tell apart."""
    edges_m = edges_in_view(steps.edges_m, ruler)
    if edges_m.size > COLUMNS:
        edges_m = ruler.even_m(COLUMNS)
    return steps.means_between(edges_m)


def pieces_of(values: Floats) -> Floats:
    """The values at the two ends of each piece, in shape (pieces, 2)."""
    return np.column_stack((values[:-1], values[1:]))


def staircase(steps: Steps) -> tuple[Floats, Floats]:
    return np.repeat(steps.edges_m, 2)[1:-1], np.repeat(steps.values, 2)


def axis_span(values: Floats, below: float, above: float, min_span: float) -> tuple[float, float]:
    """An axis range for the values, with margins as shares of their span."""
    low, high = float(values.min()), float(values.max())
    slack = max(min_span - (high - low), 0) / 2
    span = high - low + 2 * slack
    return low - slack - below * span, high + slack + above * span
