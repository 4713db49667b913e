"""The works of a line on a hillside: real sections, and structures whose ends have a price."""

from math import inf

import numpy as np
from numpy.typing import NDArray

from core.design.pieces import (
    GAUSS_SHARES,
    Pieces,
    bends_m,
    crossings_m,
    depths_m,
    has_ground,
    places_m,
)
from core.design.section import CrossSections, measure_sections, section_shape
from core.design.structures import cheapest_structures
from core.line.alignment import Alignment
from core.line.series import Polyline, Steps, midpoints
from core.settings.costs import CostBasis
from core.units import Floats

MAX_PIECE_M = 20.0
MARKED_TO_M = 1.0


def hillside_pieces(line: Alignment, ground: Polyline, basis: CostBasis, counted: Steps) -> Pieces:
    """A line without a `hillside` is taken to be on ground that is level across it."""
    edges_m = _edges_m(line, ground, basis, counted)
    depth_m, sections = _sections_at(line, ground, basis, edges_m, GAUSS_SHARES)
    depth_m, means = depth_m.mean(axis=0), CrossSections(*(each.mean(axis=0) for each in sections))
    middles_m, lengths_m = midpoints(edges_m), np.diff(edges_m)
    may_add = has_ground(ground, middles_m) & basis.structures

    def chosen(marks: Steps, extra_per_m: Floats, end_price: float) -> NDArray[np.bool_]:
        extra = np.where(may_add, extra_per_m * lengths_m, inf)
        return cheapest_structures(np.where(marks.at(middles_m) > 0, -inf, extra), end_price)

    tunnel_extra, bridge_extra = _extra_costs(basis, depth_m, means)
    in_tunnel = chosen(line.tunnel, tunnel_extra, basis.portal_price)
    on_bridge = chosen(line.bridge, bridge_extra, basis.abutment_price)
    return Pieces(
        edges_m,
        depth_m,
        in_tunnel,
        on_bridge,
        cut_m2=np.where(in_tunnel, 0, means.cut_m2),
        fill_m2=np.where(on_bridge, 0, means.fill_m2),
        wall_m=np.where(in_tunnel, 0, means.cut_wall_m) + np.where(on_bridge, 0, means.fill_wall_m),
    )


def cross_slopes(line: Alignment, at_m: Floats) -> tuple[Floats, Floats]:
    """The rise of the ground for each metre outward, to the left and to the right."""
    if line.hillside:
        return line.hillside.at(at_m)
    return np.zeros_like(at_m), np.zeros_like(at_m)


def _edges_m(line: Alignment, ground: Polyline, basis: CostBasis, counted: Steps) -> Floats:
    """Short pieces, cut again at the ground's level and wherever a structure breaks even."""
    edges_m = bends_m(line, ground, counted)
    if line.hillside:
        edges_m = np.union1d(edges_m, np.clip(line.hillside.at_m, 0, line.length_m))
    parts = np.ceil(np.diff(edges_m) / MAX_PIECE_M)
    parts_before = np.append(0, np.cumsum(parts))
    edges_m = np.interp(np.arange(parts_before[-1] + 1), parts_before, edges_m)
    depth_m, sections = _sections_at(line, ground, basis, edges_m, (0.25, 0.75))
    cuts_m = [crossings_m(edges_m, depth_m[0], depth_m[1], 0)]
    extra_costs = _extra_costs(basis, depth_m, sections)
    for marks, (early, late) in zip((line.tunnel, line.bridge), extra_costs, strict=True):
        even_m = crossings_m(edges_m, early, late, 0)
        # A structure that was marked to the metre must not grow each time that it is measured.
        cuts_m.append(even_m[marks.at(even_m - MARKED_TO_M) == marks.at(even_m + MARKED_TO_M)])
    return np.unique(np.concatenate((edges_m, *cuts_m)))


def _sections_at(
    line: Alignment, ground: Polyline, basis: CostBasis, edges_m: Floats, shares: tuple[float, ...]
) -> tuple[Floats, CrossSections]:
    """The depths and the sections, with a row for each share and a column for each piece."""
    at_m = np.array([places_m(edges_m, share) for share in shares])
    depth_m, is_known = depths_m(line, ground, at_m), has_ground(ground, at_m)
    left, right = (np.where(is_known, rise, 0) for rise in cross_slopes(line, at_m))
    return depth_m, measure_sections(section_shape(basis), depth_m, left, right)


def _extra_costs(
    basis: CostBasis, depth_m: Floats, sections: CrossSections
) -> tuple[Floats, Floats]:
    """How much more a metre of tunnel costs than its cutting, and one of bridge than its fill."""
    cutting = basis.cut_per_m3 * sections.cut_m2 + basis.wall_per_m2 * sections.cut_wall_m
    embankment = basis.fill_per_m3 * sections.fill_m2 + basis.wall_per_m2 * sections.fill_wall_m
    bridge = basis.bridge_per_m + basis.piers_per_m2 * np.maximum(-depth_m, 0)
    return basis.tunnel_per_m - cutting, bridge - embankment
