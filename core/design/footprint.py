"""How far the side slopes reach from the centre line: the earthworks as they lie in plan."""

from typing import NamedTuple

import numpy as np

from core.design.earthworks import is_priced_in_detail
from core.design.hillside_pieces import cross_slopes
from core.design.section import TINY, section_shape
from core.line.alignment import Alignment
from core.line.series import Polyline
from core.settings.costs import CostBasis
from core.units import Floats


class SlopeEdges(NamedTuple):
    """Each has a row for the left side and one for the right."""

    offset_m: Floats  # from the centre line to where the side slope meets the ground
    depth_m: Floats  # of the formation's edge under the ground: positive in cut, negative in fill


def slope_edges(line: Alignment, ground: Polyline, at_m: Floats, basis: CostBasis) -> SlopeEdges:
    """The edges of the sections that are priced, as if there were no tunnel or bridge."""
    shape = section_shape(basis)
    if not is_priced_in_detail(line, basis):
        shape = shape.without_walls()
    rise = np.array(cross_slopes(line, at_m))
    depth_m = ground.at(at_m) - line.profile.rail.at(at_m) + rise * shape.half_width_m
    is_cut = depth_m > 0
    slope = np.where(is_cut, shape.cut_slope, shape.fill_slope)
    closing = 1 - slope * np.where(is_cut, rise, -rise)
    reach_m = np.where(is_cut, shape.cut_reach_m, shape.fill_reach_m)
    out_m = np.minimum(np.abs(depth_m) * slope / np.maximum(closing, TINY), reach_m)
    return SlopeEdges(shape.half_width_m + np.where(closing > 0, out_m, 0), depth_m)
