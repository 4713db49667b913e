"""The marks along a line: portals, bridges, and the posts of its chainage."""

from typing import NamedTuple

import numpy as np

from core.display.units import Unit
from core.line.series import Steps
from core.units import Floats
from pages.charts.plot import round_step
from pages.map.placed_line import DETAIL_MARGIN_PX, Course, PlacedLine
from pages.map.view import GAP, MapView, Points, strokes

MIN_STRUCTURE_PX = 6  # a shorter one would be only a blot
POST_SPACING_PX = 55
POST_PX = 4.5  # beyond the edge of the line
WING_PX = 3.0
STATION_PX = 17 + 9j  # along the line, and across it


class Posts(NamedTuple):
    chainages_m: Floats
    points: Points
    lefts: Points  # the direction square to the line, of length 1


NO_POSTS = Posts(np.empty(0), np.empty(0, complex), np.empty(0, complex))


def structures_in_view(placed: PlacedLine, inside: Steps, view: MapView) -> Floats:
    """A row for each that is near the view and long enough to see: its two ends."""
    ends_m = np.column_stack((inside.edges_m[:-1], inside.edges_m[1:]))
    lengths_px = inside.lengths_m / view.m_per_px
    is_seen = (inside.values > 0) & (lengths_px >= MIN_STRUCTURE_PX)
    ends_m, lengths_px = ends_m[is_seen], lengths_px[is_seen]
    offsets_px = np.abs(placed.points(ends_m.mean(axis=1)) - view.centre) / view.m_per_px
    reach_px = abs(complex(view.width_px, view.height_px)) / 2 + DETAIL_MARGIN_PX
    return ends_m[offsets_px - lengths_px / 2 < reach_px]


def portals(placed: PlacedLine, view: MapView, half_width_px: float) -> Points:
    """A head wall across each end of a tunnel, with wings that open to the daylight."""
    ends_m = structures_in_view(placed, placed.line.tunnel, view)
    points, ahead = placed.poses(ends_m.ravel())
    outward = ahead * np.tile([-1, 1], len(ends_m)) * view.m_per_px
    wall = 1j * (half_width_px + 1.5)
    wing = wall + WING_PX * (0.9 + 0.6j)
    corners = wing, wall, wall.conjugate(), wing.conjugate()
    return strokes(*(points + outward * corner for corner in corners))


def bridges(placed: PlacedLine, course: Course, view: MapView, half_width_px: float) -> Points:
    """A parapet on each side of a bridge, splayed at the abutments."""
    ends_m = structures_in_view(placed, placed.line.bridge, view)
    spans_m = [
        np.concatenate(
            ([from_m], course.at_m[(course.at_m > from_m) & (course.at_m < to_m)], [to_m])
        )
        for from_m, to_m in ends_m
    ]
    if not spans_m:
        return np.empty(0, complex)
    points, ahead = placed.poses(np.concatenate(spans_m))
    ahead *= view.m_per_px
    afters = np.cumsum([span_m.size for span_m in spans_m])
    firsts, lasts = np.append(0, afters[:-1]), afters - 1
    sides = []
    for side in (1j, -1j):
        parapet = points + ahead * side * (half_width_px + 1.6)
        first_wings = parapet[firsts] + ahead[firsts] * (side - 1) * 0.7 * WING_PX
        last_wings = parapet[lasts] + ahead[lasts] * (side + 1) * 0.7 * WING_PX
        added = np.column_stack((first_wings, last_wings, np.full(firsts.size, GAP))).ravel()
        sides.append(np.insert(parapet, np.column_stack((firsts, afters, afters)).ravel(), added))
    return np.concatenate(sides)


def station_blocks(points: Points, ahead: Points, view: MapView) -> Points:
    """A platform's outline, lying along the line."""
    half = STATION_PX / 2
    corners = half, -half.conjugate(), -half, half.conjugate(), half
    return strokes(*(points + ahead * view.m_per_px * corner for corner in corners))


def posts_in_view(placed: PlacedLine, view: MapView, course: Course, unit: Unit) -> Posts:
    """At round chainages, as close as their labels allow."""
    step_m = round_step(POST_SPACING_PX * view.m_per_px, unit)
    is_shown = view.shows(course.points[:-1], 2 * POST_PX)
    from_m, to_m = course.at_m[:-1][is_shown], course.at_m[1:][is_shown]
    passed_m = placed.line.chainage_m(from_m)
    chainages_m = np.ceil(passed_m / step_m - 1e-9) * step_m
    at_m = from_m + chainages_m - passed_m
    is_reached = at_m < to_m - 1e-9 * step_m
    points, ahead = placed.poses(at_m[is_reached])
    return Posts(chainages_m[is_reached] + 0.0, points, 1j * ahead)


def post_ticks(posts: Posts, view: MapView, half_width_px: float) -> Points:
    reach = posts.lefts * view.m_per_px * (half_width_px + POST_PX)
    return strokes(posts.points - reach, posts.points + reach)
