"""The search's first, rough line, which is the cheapest on a coarse lattice of heights."""

from typing import NamedTuple

import numpy as np

from core.design.cells import Indices, LineCells
from core.design.kernel import cheapest_path
from core.line.series import Steps, highest_line_under, running_total
from core.units import Floats

GRADE_STEPS = 16  # from level to the ruling grade, on the shortest grade
MAX_LEVELS = 400
MAX_LENGTH_RATIO = 2.5  # times the shortest grade; longer ones are made later, by taking points out
USUAL_GRADES = 100  # a line with room for fewer spends the same effort, on longer grades
GENTLE_SHARE = 0.25  # of the ruling grade
LEAST_STEP_SHARE = 0.25  # of the step that the steepest stretch alone would have
SPARE_LEVELS = 3


class Lattice(NamedTuple):
    columns: Indices
    lowest_m: Floats
    counts: Indices
    step_m: float


def build_lattice(
    cells: LineCells, ends_m: tuple[float, float], ruling_permille: Steps, fineness: int
) -> Lattice:
    """Lay out the heights that are worth trying.

    They can be reached from both ends and from every height to keep, and they lie between a gentle
    line over the hills and one under the valleys. `ruling_permille` is the steeper of the two
    ruling grades at each place, and those lines are gentler where it is.
    """
    edges_m = cells.edges_m
    ruling = float(max(cells.max_grade.max(), -cells.min_grade.min(), 1e-4))
    low_m, high_m = np.full(edges_m.size, -np.inf), np.full(edges_m.size, np.inf)
    nearest = np.rint(np.interp(cells.check_m, edges_m, np.arange(edges_m.size))).astype(np.intp)
    np.maximum.at(low_m, nearest, cells.low_m)
    np.minimum.at(high_m, nearest, cells.high_m)
    low_m[[0, -1]] = high_m[[0, -1]] = ends_m
    up_m = running_total(cells.max_grade * np.diff(edges_m))
    down_m = running_total(-cells.min_grade * np.diff(edges_m))
    reach_m = [-highest_line_under(-low_m, down_m, up_m), highest_line_under(high_m, up_m, down_m)]
    floor_m, ceiling_m = np.sort(reach_m, axis=0)

    target_m = np.clip(np.append(cells.ground_m, ends_m[1]), floor_m, ceiling_m)
    shares = ruling_permille.min_between(edges_m) / ruling_permille.values.max()
    gentle_m = GENTLE_SHARE * ruling * running_total(shares * np.diff(edges_m))
    # One steep stretch must not make the lattice too coarse for the rest of the line.
    usual_share = max(float(np.median(shares)), LEAST_STEP_SHARE)
    step_m = usual_share * ruling * cells.min_length_m / GRADE_STEPS / fineness
    spare_m = SPARE_LEVELS * step_m
    floor_m = np.maximum(floor_m, highest_line_under(target_m, gentle_m, gentle_m) - spare_m)
    ceiling_m = np.minimum(ceiling_m, spare_m - highest_line_under(-target_m, gentle_m, gentle_m))

    columns = np.append(np.arange(0, edges_m.size - 1, 2), edges_m.size - 1)
    floor_m = floor_m[columns]
    widths_m = ceiling_m[columns] - floor_m
    step_m = max(step_m, float(widths_m.max()) / MAX_LEVELS / fineness)
    counts = 1 + np.maximum(widths_m // step_m, 0).astype(np.intp)
    lowest_m = floor_m + (widths_m - (counts - 1) * step_m) / 2
    lowest_m[[0, -1]], counts[[0, -1]] = ends_m, 1
    return Lattice(columns, lowest_m, counts, step_m)


def cheapest_line(lattice: Lattice, cells: LineCells, penalty: float) -> tuple[Floats, Floats]:
    """The places and heights of the grade points of the best line on the lattice."""
    spare_effort = np.clip(USUAL_GRADES * cells.min_length_m / cells.edges_m[-1], 1, 8)
    max_length_m = MAX_LENGTH_RATIO * spare_effort ** (1 / 3) * cells.min_length_m
    levels = cheapest_path(cells, *lattice, max_length_m, penalty)
    heights_m = lattice.lowest_m + levels * lattice.step_m
    return cells.edges_m[lattice.columns[levels >= 0]], heights_m[levels >= 0]
