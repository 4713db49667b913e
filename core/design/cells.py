"""The search's problem as plain arrays: the line in cells, and the price of each choice."""

from collections.abc import Sequence
from math import sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.design.hillside_pieces import cross_slopes
from core.design.metre_prices import HillsidePrices, WorksPrices
from core.design.rules import GradeLimits, HeightBound, height_checks
from core.design.section import SectionShape
from core.line.alignment import Alignment
from core.line.series import Polyline, Steps, midpoints
from core.settings.design_rules import DesignRules
from core.units import Floats

Indices = NDArray[np.intp]  # a grade point is given by the index of a cell's edge

MAX_SAG_M = 0.002  # of a vertical curve between two checks of its height
CLEARANCE_M = 0.01  # kept from a bound, since curves are then rounded to the metre
LEFT, RIGHT, SURPLUS_PRICE = range(3)  # the columns of `LineCells.slopes`
_NO_HILLSIDE = HillsidePrices(SectionShape(*[0.0] * 5), *[0.0] * 8)


class GradeCost(NamedTuple):
    """A term in the cost of a metre: price × max(sign × grade, knee), with grades as ratios."""

    sign: float
    knee: float
    price: float


class LineCells(NamedTuple):
    """The line in cells. Grades are ratios."""

    edges_m: Floats
    # These have an entry for each cell.
    ground_m: Floats
    tunnel: NDArray[np.bool_]
    bridge: NDArray[np.bool_]
    min_grade: Floats
    max_grade: Floats
    # These have an entry for each place where the rail's height is checked.
    check_m: Floats
    low_m: Floats
    high_m: Floats
    first_check: Indices  # at or after each edge
    grade_costs: Floats  # a row for each `GradeCost`
    prices: WorksPrices
    min_length_m: float  # of a grade
    radius_m: float  # of a vertical curve
    # The last two count only if the line is priced in detail.
    is_detailed: bool
    hillside: HillsidePrices
    slopes: Floats  # a row for each cell, as in `ways_to_build`


def cell_edges_m(line: Alignment, cell_m: float) -> Floats:
    """The edges of the cells, at round chainages."""
    first_m = -line.start_chainage_m % cell_m
    inner_m = np.arange(first_m, line.length_m - cell_m / 4, cell_m)
    return np.concatenate(([0.0], inner_m[inner_m > cell_m / 4], [line.length_m]))


def build_cells(
    line: Alignment,
    ground: Polyline,
    edges_m: Floats,
    allowed: GradeLimits,
    rules: DesignRules,
    bounds: Sequence[HeightBound],
    prices: WorksPrices,
    grade_costs: Sequence[GradeCost],
    hillside: HillsidePrices | None = None,
) -> LineCells:
    """Cut the line into cells, each with the strictest limits that hold anywhere in it.

    `hillside` is None for a line that is not priced in detail.
    """
    bends_m = np.union1d(edges_m, np.clip(ground.at_m, 0, line.length_m))
    ground_m = Steps(bends_m, ground.at(midpoints(bends_m))).means_between(edges_m).values
    every_m = max(sqrt(8 * MAX_SAG_M * rules.vertical_radius_m), 1)
    check_m, low_m, high_m = height_checks(line, bounds, every_m)
    is_inner = (check_m > 0) & (check_m < line.length_m)
    check_m, low_m, high_m = check_m[is_inner], low_m[is_inner], high_m[is_inner]
    clearance_m = np.clip((high_m - low_m) / 2, 0, CLEARANCE_M)
    slopes = np.zeros((edges_m.size - 1, 3))
    for column, rise in zip((LEFT, RIGHT), cross_slopes(line, midpoints(bends_m)), strict=True):
        slopes[:, column] = Steps(bends_m, rise).means_between(edges_m).values
    return LineCells(
        edges_m=edges_m,
        ground_m=ground_m,
        tunnel=line.tunnel.at(midpoints(edges_m)) > 0,
        bridge=line.bridge.at(midpoints(edges_m)) > 0,
        min_grade=Steps(allowed.edges_m, allowed.min_permille).max_between(edges_m) / 1000,
        max_grade=Steps(allowed.edges_m, allowed.max_permille).min_between(edges_m) / 1000,
        check_m=check_m,
        low_m=low_m + clearance_m,
        high_m=high_m - clearance_m,
        first_check=np.searchsorted(check_m, edges_m),
        grade_costs=np.array(grade_costs, dtype=float).reshape(-1, 3),
        prices=prices,
        min_length_m=float(min(rules.least_grade_m, line.length_m)),
        radius_m=float(rules.vertical_radius_m),
        is_detailed=hillside is not None,
        hillside=hillside or _NO_HILLSIDE,
        slopes=slopes,
    )
