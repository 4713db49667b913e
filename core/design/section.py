"""The cross-section on sloping ground: its cut, its fill and its retaining walls.

Each side of the centre line is a half-section, on ground that rises evenly outward. A side slope
may reach only so far from the formation. If it would not have met the ground by then, a wall at
the formation's edge takes up the rest of the height.
"""

from math import inf
from typing import NamedTuple

import numpy as np

from core.running.compiling import compiled, inlined
from core.settings.costs import CostBasis
from core.units import Floats

MAX_REACH_M = 200.0  # of a side slope, however cheap earth is
TINY = 1e-12  # keeps a divisor from 0


class SectionShape(NamedTuple):
    """Slopes are across for each one up. A reach is across, from the edge of the formation."""

    half_width_m: float
    cut_slope: float
    fill_slope: float
    cut_reach_m: float
    fill_reach_m: float

    def without_walls(self) -> "SectionShape":
        """For ground that is level across the line, which every side slope meets."""
        return self._replace(cut_reach_m=inf, fill_reach_m=inf)


class CrossSections(NamedTuple):
    """An entry for each section. The heights of the walls on both sides are added together."""

    cut_m2: Floats
    fill_m2: Floats
    cut_wall_m: Floats
    fill_wall_m: Floats


def section_shape(basis: CostBasis) -> SectionShape:
    """The section of least cost.

    One more metre of wall spares a strip of earth as wide as the slope's reach. So it pays once
    that reach exceeds the price of a m² of wall over the price of a m³ of earth.
    """

    def reach_m(earth_per_m3: float) -> float:
        if basis.wall_per_m2 >= MAX_REACH_M * earth_per_m3:
            return MAX_REACH_M
        return basis.wall_per_m2 / earth_per_m3

    return SectionShape(
        basis.formation_m / 2,
        float(basis.cut_slope),
        float(basis.fill_slope),
        reach_m(basis.cut_per_m3),
        reach_m(basis.fill_per_m3),
    )


def measure_sections(
    shape: SectionShape, depth_m: Floats, left: Floats, right: Floats
) -> CrossSections:
    """Measure sections. The three arrays are broadcast together.

    Parameters
    ----------
    depth_m
        The height of the ground above the formation, on the centre line.
    left, right
        The rise of the ground for each metre outward.
    """
    inputs = np.array(np.broadcast_arrays(depth_m, left, right), dtype=float)
    measured = np.empty((4, *inputs.shape[1:]))
    _measure_each(shape, inputs.reshape(3, -1), measured.reshape(4, -1))
    return CrossSections(*measured)


@inlined
def section(
    shape: SectionShape, depth_m: float, left: float, right: float
) -> tuple[float, float, float, float]:
    """One entry of `CrossSections`, for compiled callers."""
    one, other = _half_section(shape, depth_m, left), _half_section(shape, depth_m, right)
    return one[0] + other[0], one[1] + other[1], one[2] + other[2], one[3] + other[3]


@inlined
def _half_section(
    shape: SectionShape, depth_m: float, rise: float
) -> tuple[float, float, float, float]:
    """It has no branches, so that a loop over depths is vectorised."""
    edge_m = depth_m + rise * shape.half_width_m
    above_m = max(depth_m, 0.0) + max(edge_m, 0.0)
    below_m = max(-depth_m, 0.0) + max(-edge_m, 0.0)
    # The half-width is shared between cut and fill in proportion to these two heights.
    spread = shape.half_width_m / 2 / max(above_m + below_m, TINY)
    cut_m2, cut_wall_m = _side(max(edge_m, 0.0), rise, shape.cut_slope, shape.cut_reach_m)
    fill_m2, fill_wall_m = _side(max(-edge_m, 0.0), -rise, shape.fill_slope, shape.fill_reach_m)
    return cut_m2 + spread * above_m**2, fill_m2 + spread * below_m**2, cut_wall_m, fill_wall_m


@inlined
def _side(height_m: float, away: float, slope: float, reach_m: float) -> tuple[float, float]:
    """The area beyond the formation's edge, and the height of its wall.

    The ground is `height_m` from the edge, and draws `away` from its level for each metre outward.
    """
    closing = max(1 - slope * away, TINY)
    sloped_m = min(height_m, reach_m * closing / max(slope, TINY))
    return slope / (2 * closing) * sloped_m**2, height_m - sloped_m


@compiled
def _measure_each(shape: SectionShape, inputs: Floats, measured: Floats) -> None:
    for i in range(inputs.shape[1]):
        cut_m2, fill_m2, cut_wall_m, fill_wall_m = section(
            shape, inputs[0, i], inputs[1, i], inputs[2, i]
        )
        measured[0, i], measured[1, i] = cut_m2, fill_m2
        measured[2, i], measured[3, i] = cut_wall_m, fill_wall_m
