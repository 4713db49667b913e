"""From a rough line to a finished one: points moved, taken out and put in, and curves added."""

from __future__ import annotations

import numpy as np

from core.design.kernel import CURVE_SPARE_M, settle
from core.design.terrain import Points, Terrain
from core.line.profile import Profile
from core.units import Floats

ROUGH_M = 2.0 ** -np.arange(-1.0, 5)  # the steps in height while points come and go
LOCAL_M = ROUGH_M[1::2]
FINE_M = ROUGH_M[-1] * 3.0 ** -np.arange(1.0, 9)
NEIGHBOURS = 1  # that move on each side of a point that comes or goes
MAX_ROUNDS = 3
ROUGH_PASSES, LOCAL_PASSES, FINE_PASSES = 16, 6, 300  # at each step
STIFFNESS = 8.0
USUAL_DEPTH_M = 10.0


def price_of_height(land: Terrain) -> float:
    """About what it costs to move the shortest grade by a metre."""
    rates = land.rates
    earth = max(rates.cut, rates.fill) + 2 * USUAL_DEPTH_M * max(rates.cut_2, rates.fill_2)
    return (earth + rates.piers) * land.least_grade_m + float(land.hinges[:, 2].sum()) + 1


def refined(land: Terrain, at_m: Floats, height_m: Floats) -> Profile:
    draft = _Draft(land, at_m, height_m)
    draft.settle(ROUGH_M, ROUGH_PASSES)
    draft.take_out()
    for _ in range(MAX_ROUNDS):
        has_grown = draft.put_in()
        draft.settle(ROUGH_M[2:], ROUGH_PASSES)
        if not (draft.take_out() | has_grown):
            break
    draft.settle(np.append(ROUGH_M[2:], FINE_M), FINE_PASSES)
    return draft.profile()


class _Draft:
    def __init__(self, land: Terrain, at_m: Floats, height_m: Floats) -> None:
        """Points go to the edges of cells, and any too near the one before are left out."""
        self.land, self.stiffness = land, STIFFNESS * price_of_height(land)
        self.tried: set[tuple[int, ...]] = set()
        edges_m, least_m = land.edges_m, land.least_grade_m - 1e-6
        points = [0]
        for point in np.searchsorted(edges_m, at_m[1:-1] - 1e-6).tolist():
            if min(edges_m[point] - edges_m[points[-1]], edges_m[-1] - edges_m[point]) >= least_m:
                points.append(point)
        self.points: Points = np.array([*points, edges_m.size - 1], dtype=np.intp)
        self.heights_m: Floats = np.interp(edges_m[self.points], at_m, height_m)

    def settle(self, steps_m: Floats, passes: int) -> None:
        after = self.points.size - 1
        settle(self.land, self.points, self.heights_m, 1, after, steps_m, passes, self.stiffness)

    def take_out(self) -> bool:
        count, i = self.points.size, 1
        while i < self.points.size - 1:
            i += not self._try(i, 1, [])
        return self.points.size < count

    def put_in(self) -> bool:
        """Into each grade, one point or two."""
        count, i = self.points.size, 1
        while i < self.points.size:
            start, end = self.points[i - 1 : i + 1].tolist()
            splits = (np.linspace(start, end, parts + 1).round()[1:-1] for parts in (2, 3))
            if not any(self._try(i, 0, each.astype(np.intp).tolist()) for each in splits):
                i += 1
        return self.points.size > count

    def profile(self) -> Profile:
        at_m, height_m = self.land.edges_m[self.points], self.heights_m.copy()
        height_m[1:-1] = height_m[1:-1].round(4)
        change = np.abs(np.diff(np.diff(height_m) / np.diff(at_m)))
        curve_m = np.floor(self.land.radius_m * change + CURVE_SPARE_M)
        return Profile(at_m, height_m, np.pad(curve_m, 1))

    def _try(self, i: int, taken: int, added: list[int]) -> bool:
        """Take points out at `i` or put some in, and keep that if it pays once all have settled."""
        land, size = self.land, self.points.size
        lengths_m = np.diff(land.edges_m[[self.points[i - 1], *added, self.points[i + taken]]])
        attempt = *self.points[i - 1 : i + taken + 1].tolist(), taken, len(added)
        if lengths_m.min() < land.least_grade_m - 1e-6 or attempt in self.tried:
            return False
        self.tried.add(attempt)
        # Two fixed points on each side hold every cost that the others can change.
        first, after = max(i - NEIGHBOURS - 2, 0), min(i + taken + NEIGHBOURS + 2, size)
        held = 2 if i - NEIGHBOURS - 2 >= 0 else 1, 2 if i + taken + NEIGHBOURS + 2 <= size else 1
        old, old_m = self.points[first:after], self.heights_m[first:after]
        new = np.concatenate((old[: i - first], added, old[i + taken - first :])).astype(np.intp)
        new_m = np.interp(land.edges_m[new], land.edges_m[old], old_m)
        cost = settle(
            land, new, new_m, held[0], new.size - held[1], LOCAL_M, LOCAL_PASSES, self.stiffness
        )
        if cost >= settle(land, old, old_m, 0, 0, LOCAL_M[-1:], 1, self.stiffness):
            return False
        self.points = np.concatenate((self.points[:first], new, self.points[after:]))
        self.heights_m = np.concatenate((self.heights_m[:first], new_m, self.heights_m[after:]))
        return True
