"""Paths in different corridors, and the least cost of a line through each place.

A forward and a backward field together give the best line through every column. Most such lines
are only the best one with a detour. A true corridor is the best line through a long run of its own
columns, which is called its plateau.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from core.location.fields import CostField
from core.location.lattice_kernel import join_fields
from core.location.near_best import lattice_estimate
from core.location.regions import RoughPath, evenly_spaced
from core.location.result import APART_M, APART_SHARE, NearBest
from core.units import Floats

SPARE_SHARE = 0.005  # since the share is measured on samples
MEASURED_POINTS = 2000
PLATEAU_SHARE = 0.15  # of the steps by which a path must differ
SAME_COST = 2e-6  # a share, which allows for rounding
MAX_TRACES = 1500


def share_apart(points: Floats, other: Floats, apart_m: float = APART_M) -> float:
    """The share of one polyline that lies farther than this from another. Rows are east, north."""
    import shapely  # noqa: PLC0415

    length_m = float(np.hypot(*np.diff(points[:2])).sum())
    spacing_m = max(length_m / MEASURED_POINTS, min(length_m / 400, apart_m / 4))
    line = shapely.LineString(other[:2].T)
    shapely.prepare(line)
    samples = shapely.points(evenly_spaced(points[:2], spacing_m).T)
    return 1 - float(shapely.dwithin(line, samples, apart_m).mean())


def is_own_corridor(points: Floats, better: Sequence[Floats]) -> bool:
    least = APART_SHARE + SPARE_SHARE
    return all(share_apart(points, other, APART_M + 1) >= least for other in better)


class Corridors:
    def __init__(self, forward: CostField, backward: CostField) -> None:
        self._forward, self._backward = forward, backward
        self._lattices = lattices = forward.lattices
        self._through = [np.empty(each.place.size) for each in lattices]
        self._states = [np.zeros((each.place.size, 3), np.intp) for each in lattices]
        for leg, lattice in enumerate(lattices):
            fields = forward.costs[leg], backward.costs[leg]
            join_fields(lattice, *fields, self._through[leg], self._states[leg])
        self._places = np.concatenate([each.place for each in lattices])
        self._costs = np.concatenate(self._through)
        self._cost_at: dict[complex, float] = {}
        for column in np.argsort(-self._costs).tolist():
            self._cost_at[self._places[column]] = self._costs[column]

    def paths(self, least_share: float, apart_m: float) -> Iterator[RoughPath]:
        """The cheapest first. So much of each lies so far from each before it."""
        found: list[Floats] = []
        is_open = np.isfinite(self._costs)
        is_open &= (
            self._costs < self._costs.min(initial=np.inf) + self._forward.frame.prices.barred_toll
        )
        order = np.argsort(self._costs, kind="stable")[: np.count_nonzero(is_open)]
        # The columns of a plateau all have one cost, so a column with no equal need not be traced.
        has_equal = np.append(
            np.diff(self._costs[order]) < SAME_COST * self._costs[order[1:]], False
        )
        has_equal[:1] = True
        seen, traces = set(), 0
        for column in order[has_equal[: order.size]].tolist():
            if not is_open[column] or self._places[column] in seen:
                continue
            if (traces := traces + 1) > MAX_TRACES:
                return
            path = self._path_through(column)
            places = (path.points[0] + 1j * path.points[1]).tolist()
            plateau = [at for at in places if self._cost_at[at] > path.cost * (1 - SAME_COST)]
            seen.update(plateau)
            if found and len(plateau) < max(PLATEAU_SHARE * least_share * len(places), 2):
                continue
            shares = (share_apart(path.points, other, apart_m) for other in found)
            if all(share >= least_share for share in shares):
                found.append(path.points)
                for east_m, north_m in evenly_spaced(path.points[:2], apart_m / 2).T:
                    is_open &= np.abs(self._places - complex(east_m, north_m)) > apart_m
                yield path

    def near_best(self) -> NearBest | None:
        return lattice_estimate(self._forward.frame, self._cost_at)

    def _path_through(self, column: int) -> RoughPath:
        cost, leg = float(self._costs[column]), 0
        while column >= self._through[leg].size:
            column, leg = column - self._through[leg].size, leg + 1
        arriving, returning, level = self._states[leg][column].tolist()
        before = self._forward.trace(leg, (column, arriving, level))
        after = self._backward.trace(leg, (column, returning, level))
        own = np.concatenate((before[0][:, ::-1], after[0][:, 1:]), axis=1)
        legs = [*(each[:, ::-1] for each in before[:0:-1]), own, *after[1:]]
        return RoughPath(legs, cost, self._forward.frame.cell_m)
