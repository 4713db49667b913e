"""The cuttings and embankments in plan, with hachures that run down from the top of each slope."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.design.footprint import slope_edges
from core.line.series import runs_of
from core.settings.costs import CostBasis
from pages.map.placed_line import Course, PlacedLine
from pages.map.view import GAP, MapView, Points, strokes

MAX_M_PER_PX = 6.0  # on a smaller scale the line itself would hide them
MARGIN_PX = 150


class Footprint(NamedTuple):
    outlines: Points
    hachures: Points


def footprints(
    placed: PlacedLine, course: Course, view: MapView, basis: CostBasis
) -> dict[str, Footprint]:
    """Those near the view, under "Cut" and "Fill". A kind of which there is none is left out."""
    line, ground, at_m = placed.line, placed.line.ground, course.at_m
    if not ground or view.m_per_px > MAX_M_PER_PX:
        return {}
    is_near = view.shows(course.points, MARGIN_PX)
    is_near &= (at_m >= ground.at_m[0]) & (at_m <= ground.at_m[-1])
    edges = slope_edges(line, ground, at_m, basis)
    outward = np.array([[1j], [-1j]]) * placed.poses(at_m)[1]
    inner, outer = (course.points + outward * m for m in (basis.formation_m / 2, edges.offset_m))
    # Every second point has a hachure, and of those every second is short.
    shares = np.resize([1, 0, 0.45, 0], at_m.size)

    found = {}
    for kind, is_kind, tops, feet in (
        ("Cut", (edges.depth_m > 0) & (line.tunnel.at(at_m) == 0), outer, inner),
        ("Fill", (edges.depth_m < 0) & (line.bridge.at(at_m) == 0), inner, outer),
    ):
        is_drawn = is_kind & is_near
        if is_drawn.any():
            outlines = [_strips(*side) for side in zip(inner, outer, is_drawn, strict=True)]
            has_hachure = is_drawn & (shares > 0)
            ends = tops + shares * (feet - tops)
            hachures = strokes(tops[has_hachure], ends[has_hachure])
            found[kind] = Footprint(np.concatenate(outlines), hachures)
    return found


def _strips(inner: Points, outer: Points, is_drawn: NDArray[np.bool_]) -> Points:
    """A closed outline for each run of flagged points: out along one edge, back along the other."""
    parts = [np.empty(0, complex)]
    for first, after in runs_of(is_drawn).tolist():
        parts += [inner[first:after], outer[first:after][::-1], np.array([inner[first], GAP])]
    return np.concatenate(parts)
