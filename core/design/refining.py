"""Finishing a rough line by moving, removing and adding grade points, and fitting its curves."""

import numpy as np

from core.design.cells import Indices, LineCells
from core.design.kernel import CURVE_SPARE_M, adjust_points
from core.line.profile import Profile
from core.units import Floats

ROUGH_STEPS_M = 2.0 ** -np.arange(-1.0, 5)  # in height, while points are added and removed
LOCAL_STEPS_M = ROUGH_STEPS_M[1::2]
FINE_STEPS_M = ROUGH_STEPS_M[-1] * 3.0 ** -np.arange(1.0, 9)
FINISHING_STEPS_M = np.append(ROUGH_STEPS_M[2:], FINE_STEPS_M)
NEIGHBOURS = 1  # how many points may move on each side of one that is added or removed
MAX_ROUNDS = 3
ROUGH_PASSES, LOCAL_PASSES, FINE_PASSES = 16, 6, 300  # at each step
PENALTY_SCALE = 8.0
USUAL_DEPTH_M = 10.0


def price_of_height(cells: LineCells) -> float:
    """About what it costs to move the shortest grade by a metre."""
    prices = cells.prices
    squared = max(prices.cut_squared, prices.fill_squared)
    works = max(prices.cut, prices.fill) + 2 * USUAL_DEPTH_M * squared + prices.piers
    if cells.is_detailed:
        works += _hillside_price_of_height(cells)
    return works * cells.min_length_m + float(cells.grade_costs[:, 2].sum()) + 1


def _hillside_price_of_height(cells: LineCells) -> float:
    """What waste, walls and the ends of structures add to that, for each metre of the grade."""
    hillside, shape = cells.hillside, cells.hillside.shape
    width_m = 2 * (shape.half_width_m + USUAL_DEPTH_M * shape.cut_slope)
    waste = (
        hillside.cut_m3 * width_m - cells.prices.cut - 2 * USUAL_DEPTH_M * cells.prices.cut_squared
    )
    walls = min(2 * hillside.wall_m2, (cells.prices.tunnel + cells.prices.unmarked) / USUAL_DEPTH_M)
    ends = (hillside.portal + hillside.abutment) / USUAL_DEPTH_M / cells.min_length_m
    return max(waste, 0.0) + walls + ends


def refine(cells: LineCells, at_m: Floats, height_m: Floats) -> Profile:
    draft = _DraftLine(cells, at_m, height_m)
    draft.adjust_points(ROUGH_STEPS_M, ROUGH_PASSES)
    draft.remove_points()
    for _ in range(MAX_ROUNDS):
        has_grown = draft.add_points()
        draft.adjust_points(ROUGH_STEPS_M[2:], ROUGH_PASSES)
        has_shrunk = draft.remove_points()
        if not (has_grown or has_shrunk):
            break
    draft.adjust_points(FINISHING_STEPS_M, FINE_PASSES)
    return draft.profile()


def adjusted(cells: LineCells, profile: Profile, steps_m: Floats, passes: int) -> Profile:
    """Move the grade points of a line that `refine` gave, without adding or removing any."""
    draft = _DraftLine(cells, profile.at_m, profile.height_m)
    draft.adjust_points(steps_m, passes)
    return draft.profile()


def searched_cost(cells: LineCells, profile: Profile) -> float:
    """What the search makes of the cost of a line that `refine` gave."""
    draft = _DraftLine(cells, profile.at_m, profile.height_m)
    points, heights_m, scale = draft.points, draft.heights_m, draft.penalty_scale
    return adjust_points(cells, points, heights_m, 0, 0, ROUGH_STEPS_M[-1:], 1, scale)


def with_vertical_curves(at_m: Floats, height_m: Floats, radius_m: float) -> Profile:
    """Round the heights of these grade points, and give each a curve of at least this radius."""
    height_m = height_m.copy()
    height_m[1:-1] = height_m[1:-1].round(4)
    change = np.abs(np.diff(np.diff(height_m) / np.diff(at_m)))
    curve_m = np.floor(radius_m * change + CURVE_SPARE_M)
    return Profile(at_m, height_m, np.pad(curve_m, 1))


class _DraftLine:
    def __init__(self, cells: LineCells, at_m: Floats, height_m: Floats) -> None:
        """Move the points to the edges of cells, and leave out any too near the one before."""
        self.cells = cells
        self.penalty_scale = PENALTY_SCALE * price_of_height(cells)
        self.tried: set[tuple[int, ...]] = set()
        edges_m = cells.edges_m
        points = [0]
        for point in np.searchsorted(edges_m, at_m[1:-1] - 1e-6).tolist():
            room_m = min(edges_m[point] - edges_m[points[-1]], edges_m[-1] - edges_m[point])
            if room_m >= cells.min_length_m - 1e-6:
                points.append(point)
        self.points: Indices = np.array([*points, edges_m.size - 1], dtype=np.intp)
        self.heights_m: Floats = np.interp(edges_m[self.points], at_m, height_m)

    def adjust_points(self, steps_m: Floats, passes: int) -> None:
        after = self.points.size - 1
        adjust_points(
            self.cells, self.points, self.heights_m, 1, after, steps_m, passes, self.penalty_scale
        )

    def remove_points(self) -> bool:
        count = self.points.size
        i = 1
        while i < self.points.size - 1:
            if not self._try_change(i, 1, []):
                i += 1
        return self.points.size < count

    def add_points(self) -> bool:
        """Try one more point, or two, in each grade."""
        count = self.points.size
        i = 1
        while i < self.points.size:
            start, end = self.points[i - 1 : i + 1].tolist()
            splits = (np.linspace(start, end, parts + 1).round()[1:-1] for parts in (2, 3))
            if not any(self._try_change(i, 0, split.astype(int).tolist()) for split in splits):
                i += 1
        return self.points.size > count

    def profile(self) -> Profile:
        at_m = self.cells.edges_m[self.points]
        return with_vertical_curves(at_m, self.heights_m, self.cells.radius_m)

    def _try_change(self, i: int, removed: int, added: list[int]) -> bool:
        """Remove or add points at `i`, and keep that if it pays once their neighbours adjust."""
        cells, points, scale = self.cells, self.points, self.penalty_scale
        lengths_m = np.diff(cells.edges_m[[points[i - 1], *added, points[i + removed]]])
        attempt = *points[i - 1 : i + removed + 1].tolist(), removed, len(added)
        if lengths_m.min() < cells.min_length_m - 1e-6 or attempt in self.tried:
            return False
        self.tried.add(attempt)
        # Every cost that the change can affect lies within two fixed points on each side.
        first, after = i - NEIGHBOURS - 2, i + removed + NEIGHBOURS + 2
        fixed_before = 2 if first >= 0 else 1
        fixed_after = 2 if after <= points.size else 1
        first = max(first, 0)
        old, old_m = points[first:after], self.heights_m[first:after]
        new = np.concatenate((points[first:i], added, points[i + removed : after])).astype(np.intp)
        new_m = np.interp(cells.edges_m[new], cells.edges_m[old], old_m)
        free = fixed_before, new.size - fixed_after
        new_cost = adjust_points(cells, new, new_m, *free, LOCAL_STEPS_M, LOCAL_PASSES, scale)
        old_cost = adjust_points(cells, old, old_m, 0, 0, LOCAL_STEPS_M[-1:], 1, scale)
        if new_cost >= old_cost:
            return False
        self.points = np.concatenate((points[:first], new, points[after:]))
        self.heights_m = np.concatenate((self.heights_m[:first], new_m, self.heights_m[after:]))
        return True
