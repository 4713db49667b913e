"""Which places and heights a lattice holds: all that a line could use, or those near a path."""

from itertools import pairwise
from math import ceil, dist, floor, inf, sqrt
from typing import NamedTuple

import numpy as np

from core.line.coordinates import Bounds
from core.location.lattice import STEP_CELLS, LatticeFrame, LegColumns, Places, lattice_grades
from core.location.lattice_kernel import HEADINGS
from core.location.prices import RoutePrices
from core.location.problem import RouteProblem
from core.location.site import SiteGrid
from core.units import Floats

DETOUR_RATIO = 1.6  # of the longest line that is looked for, to the straight one
CLIMB_RATIO = 1.25  # the like, to the shortest line that could make the rise
TURNING_RADII = 14  # room for a full turn at both ends
WINDING_RATIO = 1.25  # by which a line may be longer still, as it winds within its region
HIGHEST_M = 150.0  # above the ground, unless the ends need more
UNDER_LOWEST_M = 15.0
FIRST_CELLS = 40  # along the longest line, in the lattice by which others are sized


class RoughPath(NamedTuple):
    """A path through lattices. Each leg starts with the last point of the one before."""

    legs: list[Floats]  # each has rows of east, north and rail height
    cost: float
    cell_m: float  # of its lattices

    @property
    def points(self) -> Floats:
        return np.concatenate([self.legs[0][:, :1], *(leg[:, 1:] for leg in self.legs)], axis=1)


def longest_line_m(problem: RouteProblem, prices: RoutePrices, widening: float = 1.0) -> float:
    first_m, last_m = problem.heights_m
    out, back = lattice_grades(prices)
    climb_m = max((last_m - first_m) / out, (first_m - last_m) / back)
    turning_m = problem.span_m + TURNING_RADII * float(prices.curves.radius_m[0])
    return widening * max(DETOUR_RATIO * problem.span_m, CLIMB_RATIO * climb_m, turning_m)


def frame_for_states(
    problem: RouteProblem, site: SiteGrid, prices: RoutePrices, states: float, widening: float
) -> LatticeFrame:
    """The frame in which the whole site has about so many states."""
    longest_m = longest_line_m(problem, prices, widening)
    west, south, east, north = site.bounds
    frame = LatticeFrame(
        problem, site, prices, min(longest_m, east - west, north - south) / FIRST_CELLS
    )
    for _ in range(2):  # the number of stages may change with the cell
        legs = whole_site(frame, widening)
        levels = sum(((leg.high_m - leg.low_m) / frame.level_m + 2).sum() for leg in legs)
        cell_m = frame.cell_m * (max(HEADINGS * levels, 1) / states) ** (1 / 3)
        frame = LatticeFrame.about(problem, site, prices, max(cell_m, frame.cell_m / 3))
    return frame


def site_bounds(problem: RouteProblem, longest_m: float) -> Bounds:
    """These hold the ellipses of `whole_site`."""
    corners = []
    for one, other in pairwise(np.array(problem.places)):
        half_m = _longest_leg_m(problem, longest_m, dist(one, other)) / 2
        reach_m = np.sqrt(half_m**2 - ((other - one)[::-1] / 2) ** 2)
        corners += [(one + other) / 2 - reach_m, (one + other) / 2 + reach_m]
    return Bounds.of(*np.array(corners).T)


def _longest_leg_m(problem: RouteProblem, longest_m: float, straight_m: float) -> float:
    return straight_m + (longest_m - problem.span_m) * sqrt(straight_m / problem.span_m)


def whole_site(frame: LatticeFrame, widening: float) -> list[LegColumns]:
    """Each leg has an ellipse round its ends, and the heights that its grades could reach."""
    problem, (out, back) = frame.problem, frame.grades
    longest_m = longest_line_m(problem, frame.prices, widening)
    places = np.array([complex(*place) for place in problem.places])
    before_m = np.append(0, np.cumsum(np.abs(np.diff(places))))
    first_m, last_m = problem.heights_m
    slack_m = STEP_CELLS * frame.cell_m * max(out, back)
    legs = []
    for leg, (one, other) in enumerate(pairwise(places)):
        longest_leg_m = _longest_leg_m(problem, longest_m, abs(other - one))
        cells = _cells_round(frame, (one + other) / 2, longest_leg_m / 2)
        here = frame.places_of(cells)
        from_m, to_m = np.abs(here - one), np.abs(here - other)
        ground_m = frame.site.nearest_ground_m(here.real, here.imag)
        is_used = (from_m + to_m <= longest_leg_m) & ~np.isnan(ground_m)
        # The most line that can lie before each place, and after it.
        from_m, to_m = from_m + before_m[leg], to_m + before_m[-1] - before_m[leg + 1]
        early_m, late_m = WINDING_RATIO * longest_m - to_m, WINDING_RATIO * longest_m - from_m
        high_m = np.minimum(first_m + out * early_m, last_m + back * late_m)
        low_m = np.maximum(first_m - back * early_m, last_m - out * late_m)
        needed_m = np.maximum(first_m - back * from_m, last_m - out * to_m) + slack_m
        above_m = min(HIGHEST_M * widening**2, frame.prices.highest_m + slack_m)
        high_m = np.minimum(high_m, np.maximum(ground_m + above_m, needed_m))
        lowest_m = min(first_m, last_m, np.min(ground_m[is_used], initial=inf)) - UNDER_LOWEST_M
        low_m = np.maximum(low_m, lowest_m)
        is_used &= low_m <= high_m
        legs.append(LegColumns(cells[is_used], low_m[is_used], high_m[is_used]))
    return legs


def band_round(
    frame: LatticeFrame, path: RoughPath, reach_m: float, rise_m: float
) -> list[LegColumns]:
    """The cells within `reach_m` of each leg, at heights within `rise_m` of its points near by."""
    reach = ceil(reach_m / frame.cell_m)
    square = np.add.outer(np.arange(-reach, reach + 1), 1j * np.arange(-reach, reach + 1))
    disc = square[np.abs(square) <= reach]
    legs = []
    for leg in path.legs:
        east_m, north_m, height_m = evenly_spaced(leg, 2 * frame.cell_m)
        near = (np.rint(frame.cells_of(east_m + 1j * north_m))[:, None] + disc).ravel()
        cells, column = np.unique(near, return_inverse=True)
        low_m, high_m = np.full(cells.size, inf), np.full(cells.size, -inf)
        np.minimum.at(low_m, column, np.repeat(height_m - rise_m, disc.size))
        np.maximum.at(high_m, column, np.repeat(height_m + rise_m, disc.size))
        here = frame.places_of(cells)
        is_used = ~np.isnan(frame.site.nearest_ground_m(here.real, here.imag))
        legs.append(LegColumns(cells[is_used], low_m[is_used], high_m[is_used]))
    return legs


def evenly_spaced(points: Floats, spacing_m: float) -> Floats:
    """Points along a polyline whose first two rows are east and north."""
    at_m = np.append(0, np.cumsum(np.hypot(*np.diff(points[:2]))))
    even_m = np.linspace(0, at_m[-1], ceil(at_m[-1] / spacing_m) + 1)
    return np.array([np.interp(even_m, at_m, row) for row in points])


def _cells_round(frame: LatticeFrame, centre: complex, radius_m: float) -> Places:
    """A rectangle of cells that holds what the site has of this circle."""
    west, south, east, north = frame.site.bounds
    corners = frame.cells_of(np.add.outer([west, east], [1j * south, 1j * north]))
    middle, radius = complex(frame.cells_of(np.array(centre))), radius_m / frame.cell_m
    x, y = (
        np.arange(floor(max(at - radius, ends.min())), ceil(min(at + radius, ends.max())) + 1)
        for at, ends in ((middle.real, corners.real), (middle.imag, corners.imag))
    )
    return np.add.outer(x, 1j * y)
