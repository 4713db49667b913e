"""Resolve stretches that may overlap or leave gaps into consecutive pieces."""

from heapq import heappop, heappush

import numpy as np
from numpy.typing import NDArray

from core.units import Floats

GAP = -1


def resolve_overlaps(
    from_m: Floats, to_m: Floats, precedence: Floats | None = None
) -> tuple[Floats, NDArray[np.intp]]:
    """Return the edges, and for each piece between them the index of its stretch, or GAP.

    Where stretches overlap, the one of highest precedence wins. By default that is the last.
    """
    edges_m = np.unique(np.concatenate((from_m, to_m)))
    order = np.argsort(from_m, kind="stable")
    order = order[to_m[order] > from_m[order]]
    owner = np.full(edges_m.size - 1, GAP)
    if (from_m[order[1:]] >= to_m[order[:-1]]).all():  # nothing overlaps
        last_started = np.searchsorted(from_m[order], edges_m[:-1], side="right") - 1
        if order.size:
            latest = order[last_started]
            owner = np.where((last_started >= 0) & (to_m[latest] > edges_m[:-1]), latest, GAP)
        return edges_m, owner

    ranks = (-(np.arange(from_m.size) if precedence is None else precedence)).tolist()
    starts_m, ends_m, pending = from_m.tolist(), to_m.tolist(), order[::-1].tolist()
    active: list[tuple[float, int]] = []
    for piece, edge_m in enumerate(edges_m[:-1].tolist()):
        while pending and starts_m[pending[-1]] <= edge_m:
            heappush(active, (ranks[pending[-1]], pending.pop()))
        while active and ends_m[active[0][1]] <= edge_m:
            heappop(active)
        if active:
            owner[piece] = active[0][1]
    return edges_m, owner


def forward_fill_indices(is_given: NDArray[np.bool_]) -> NDArray[np.intp]:
    """For each index, the latest one so far that is given, or itself if there is none yet."""
    indices = np.arange(is_given.size)
    latest = np.maximum.accumulate(np.where(is_given, indices, -1))
    return np.where(latest < 0, indices, latest)
