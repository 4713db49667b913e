"""The cross-section at one place on a line, as outlines to draw.

An outline has a row for each point: its offset from the centre line, and its height, both in
metres. The view is along the line from its start, so offsets to the left are negative.
"""

from dataclasses import dataclass
from math import pi, sqrt
from typing import NamedTuple

import numpy as np

from core.design.earthworks import is_priced_in_detail, works_of
from core.design.hillside_pieces import cross_slopes
from core.design.section import TINY, SectionShape, measure_sections, section_shape
from core.line.alignment import Alignment
from core.settings.costs import CostBasis
from core.units import Floats

MIN_HALF_VIEW_M = 20.0
VIEW_MARGIN = 1.2
SMALLEST_M = 0.005  # a lower wall or a thinner layer of earth is not drawn
DECK_M, PIER_SHARE = 1.5, 0.25  # a bridge is drawn as a sign, and not to a design


@dataclass(frozen=True, eq=False)
class SectionOutline:
    """The section as it is priced. Its polygons are closed: the last point repeats the first."""

    at_m: float
    formation_height_m: float
    depth_m: float  # of the formation under the ground, on the centre line
    left: float  # the rise of the ground for each metre outward
    right: float
    ground: Floats  # three points, across the width that is worth showing
    formation: Floats  # its two edges
    cut: list[Floats]  # polygons
    fill: list[Floats]
    walls: list[Floats]  # the foot and the top of each
    tunnel: Floats | None  # a polygon with the area of the bore
    bridge: Floats | None  # a polygon of a deck on a pier
    cut_m2: float
    fill_m2: float
    wall_m: float  # the heights of the walls, added together


class _Earth(NamedTuple):
    """Cut or fill. Heights are above the formation."""

    polygons: list[Floats]
    walls: list[Floats]


def section_at(line: Alignment, at_m: float, basis: CostBasis) -> SectionOutline | None:
    """The section at a distance from the start, or None if there is no ground there.

    The first call for a line measures its works, to find its tunnels and bridges.
    """
    ground, place_m = line.ground, np.array([at_m], dtype=float)
    if not ground or not max(ground.at_m[0], 0) <= at_m <= min(ground.at_m[-1], line.length_m):
        return None
    works, shape = works_of(line, ground, basis), section_shape(basis)
    if not is_priced_in_detail(line, basis):
        shape = shape.without_walls()
    in_tunnel, on_bridge = works.tunnel.at(place_m)[0] > 0, works.bridge.at(place_m)[0] > 0
    height_m = float(line.profile.rail.at(place_m)[0])
    depth_m = float(ground.at(place_m)[0]) - height_m
    left, right = (float(rise[0]) for rise in cross_slopes(line, place_m))
    measured = measure_sections(shape, np.array(depth_m), np.array(left), np.array(right))
    cut, fill = _Earth([], []), _Earth([], [])
    cut_m2 = fill_m2 = wall_m = 0.0
    if not in_tunnel:
        cut = _cutting(shape.half_width_m, shape.cut_slope, shape.cut_reach_m, depth_m, left, right)
        cut_m2, wall_m = float(measured.cut_m2), float(measured.cut_wall_m)
    if not on_bridge:
        fill = _embankment(shape, depth_m, left, right)
        fill_m2, wall_m = float(measured.fill_m2), wall_m + float(measured.fill_wall_m)

    reach_m = max((np.abs(each[:, 0]).max() for each in cut.polygons + fill.polygons), default=0)
    half_view_m = max(VIEW_MARGIN * max(reach_m, shape.half_width_m), MIN_HALF_VIEW_M)
    ground_m = depth_m + half_view_m * np.array([left, 0, right])
    datum = np.array([0, height_m])
    return SectionOutline(
        at_m=at_m,
        formation_height_m=height_m,
        depth_m=depth_m,
        left=left,
        right=right,
        ground=np.column_stack(([-half_view_m, 0, half_view_m], ground_m)) + datum,
        formation=np.array([[-shape.half_width_m, 0], [shape.half_width_m, 0]]) + datum,
        cut=[polygon + datum for polygon in cut.polygons],
        fill=[polygon + datum for polygon in fill.polygons],
        walls=[wall + datum for wall in cut.walls + fill.walls],
        tunnel=_bore(basis.bore_m2) + datum if in_tunnel else None,
        bridge=_deck_and_pier(shape.half_width_m, -depth_m) + datum if on_bridge else None,
        cut_m2=cut_m2,
        fill_m2=fill_m2,
        wall_m=wall_m,
    )


def _embankment(shape: SectionShape, depth_m: float, left: float, right: float) -> _Earth:
    """An embankment is a cutting upside down."""
    sizes = shape.half_width_m, shape.fill_slope, shape.fill_reach_m
    polygons, walls = _cutting(*sizes, -depth_m, -left, -right)
    turned = np.array([1, -1])
    return _Earth([each * turned for each in polygons], [each[::-1] * turned for each in walls])


def _cutting(
    half_width_m: float, slope: float, reach_m: float, depth_m: float, left: float, right: float
) -> _Earth:
    halves, walls = [], []
    for sign, rise in ((-1, left), (1, right)):
        edge_m, closing = depth_m + rise * half_width_m, max(1 - slope * rise, TINY)
        if max(depth_m, edge_m) < SMALLEST_M:
            continue
        # Each half runs out along the formation and up the side, to end on the ground.
        points = [(0.0 if depth_m >= 0 else -depth_m / rise, 0.0)]
        if edge_m > 0:
            out_m = min(edge_m * slope / closing, reach_m if slope * rise < 1 else 0)
            wall_m = edge_m - min(edge_m, reach_m * closing / max(slope, TINY))
            points += [(half_width_m, 0), (half_width_m, wall_m)]
            points.append((half_width_m + out_m, edge_m + rise * out_m))
            if wall_m >= SMALLEST_M:
                walls.append(np.array(points[1:3]) * (sign, 1))
        else:
            points.append((-depth_m / rise, 0))
        halves.append(np.array(points) * (sign, 1))
    if halves and depth_m > 0:
        halves = [np.vstack((halves[0], [(0, depth_m)], *(half[::-1] for half in halves[1:])))]
    return _Earth([np.vstack((half, half[:1])) for half in halves], walls)


def _bore(area_m2: float) -> Floats:
    """A semicircle on side walls as high as its radius."""
    radius_m = sqrt(area_m2 / (2 + pi / 2))
    angles = np.linspace(0, pi, 25)
    arch = np.column_stack((np.cos(angles), 1 + np.sin(angles)))
    return np.vstack(([(radius_m, 0)], radius_m * arch, [(-radius_m, 0), (radius_m, 0)]))


def _deck_and_pier(half_width_m: float, height_m: float) -> Floats:
    pier_m, foot_m = PIER_SHARE * half_width_m, -max(height_m, DECK_M)
    half = np.array(
        [(half_width_m, 0), (half_width_m, -DECK_M), (pier_m, -DECK_M), (pier_m, foot_m)]
    )
    return np.vstack((half, half[::-1] * (-1, 1), half[:1]))
