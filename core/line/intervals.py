"""Stretches that may overlap or leave gaps, laid onto one line."""

from heapq import heappop, heappush

import numpy as np
from numpy.typing import NDArray

from core.units import Floats

GAP = -1


def resolve_overlaps(
    from_m: Floats, to_m: Floats, precedence: Floats | None = None
) -> tuple[Floats, NDArray[np.intp]]:
    """The edges, and for each piece between them the index of the stretch that holds, or GAP.

    Where stretches overlap, the one of highest precedence holds; by default, the last.
    """
    edges_m = np.unique(np.concatenate((from_m, to_m)))
    order = np.argsort(from_m, kind="stable")
    order = order[to_m[order] > from_m[order]]
    holder = np.full(edges_m.size - 1, GAP)
    if (from_m[order[1:]] >= to_m[order[:-1]]).all():
        begun = np.searchsorted(from_m[order], edges_m[:-1], side="right") - 1
        if order.size:
            latest = order[begun]
            holder = np.where((begun >= 0) & (to_m[latest] > edges_m[:-1]), latest, GAP)
        return edges_m, holder

    ranks = (-(np.arange(from_m.size) if precedence is None else precedence)).tolist()
    starts_m, ends_m, waiting = from_m.tolist(), to_m.tolist(), order[::-1].tolist()
    open_ones: list[tuple[float, int]] = []
    for piece, edge_m in enumerate(edges_m[:-1].tolist()):
        while waiting and starts_m[waiting[-1]] <= edge_m:
            heappush(open_ones, (ranks[waiting[-1]], waiting.pop()))
        while open_ones and ends_m[open_ones[0][1]] <= edge_m:
            heappop(open_ones)
        if open_ones:
            holder[piece] = open_ones[0][1]
    return edges_m, holder


def forward_fill_indices(is_given: NDArray[np.bool_]) -> NDArray[np.intp]:
    """For each index, that of the last one given; its own if there is none yet."""
    own = np.arange(is_given.size)
    last = np.maximum.accumulate(np.where(is_given, own, -1))
    return np.where(last < 0, own, last)
