"""Laying out a route, and moving one: its ground and its grades follow its plan."""

from dataclasses import replace
from itertools import count
from typing import TypeVar

import numpy as np

from core.design.capital import KeptStretch
from core.design.rules import HeightBound
from core.design.stretch_grades import StretchGrade
from core.errors import InputError
from core.line.alignment import SAME_PLACE_M, Alignment
from core.line.cache import cached_for_line
from core.line.centre_line import CentreLine
from core.line.cutting import even_line
from core.line.find_intersections import intersections_of
from core.line.intersections import Intersections, lay_out
from core.line.moving import UNMOVED_M, Move, moved_line, with_grade_points_at
from core.line.point_edits import Point, straight_between
from core.study.alternative import Alternative
from core.study.importing import in_place_of_placeholder, placeholder_options
from core.study.locating import terrain_to_search
from core.study.refitting import (
    end_depths_m,
    keeping_original,
    with_ends_at,
    with_line_fitted,
    without_needed_structures,
)
from core.study.study import Study
from core.terrain.model import Terrain

_Stretch = HeightBound | StretchGrade | KeptStretch
_Rule = TypeVar("_Rule", HeightBound, StretchGrade)


def points_of(line: Alignment) -> Intersections:
    """The line's points of intersection, which are found if it was not laid out from any."""
    centre_line = _centre_line(line)
    return cached_for_line(line, "intersections", lambda: intersections_of(centre_line))


def check_on_terrain(study: Study, place: Point) -> Terrain:
    """Return the study's terrain, or raise if a new route could not start or end here."""
    terrain = terrain_to_search(study)
    east_m, north_m = np.array(place, dtype=float)[:, None]
    if np.isnan(terrain.heights_m(east_m, north_m, terrain.crs)).any():
        raise InputError("A new route starts with two points on the terrain. That one is off it.")
    return terrain


def with_new_route(study: Study, start: Point, end: Point) -> Study:
    """Add a straight route between two places on the terrain, with both its ends on the ground."""
    check_on_terrain(study, start)
    centre_line = lay_out(straight_between(start, end), check_on_terrain(study, end).crs)
    name = next(n for i in count(1) if (n := f"Route {i}") not in study.names)
    line = replace(even_line(name, centre_line.length_m), centre_line=centre_line)
    line = with_ends_at(study, line, np.zeros(2), (0, line.length_m))
    if not (placeholders := placeholder_options(study)):
        return with_line_fitted(study.with_line(line), line)
    fitted = with_line_fitted(replace(study, shown_id=placeholders[0].id), line).shown
    study = replace(study, previewed_permille=None)
    return in_place_of_placeholder(study, fitted.line, quick_fit=fitted.quick_fit)


def with_points(study: Study, points: Intersections, carries_termini: bool = True) -> Study:
    """Lay the shown line through these points, sample its ground and fit its grades again.

    Its ends keep their depth under the ground. A station at an end goes with that end, unless
    `carries_termini` is false, as it is when the line is made longer.
    """
    old = study.shown
    centre_line = _centre_line(old.line)
    option = replace(old, line=without_needed_structures(study, old.line))
    if not centre_line.intersections:
        # Points that were found may shift the line a little, but it is still the same railway.
        found = lay_out(points_of(old.line), centre_line.crs)
        option = moved_option(option, found, is_same_railway=True)
    option = moved_option(option, lay_out(points, centre_line.crs), carries_termini=carries_termini)
    moved_m = Move(centre_line, _centre_line(option.line)).new_stretch_m
    line = with_ends_at(study, option.line, end_depths_m(study, old.line), moved_m)
    return with_line_fitted(study.with_alternative(keeping_original(option, old)), line)


def shift_by_points_m(line: Alignment) -> float:
    """How far the line would shift if it were laid out from the points that were found for it."""
    centre_line = _centre_line(line)
    if centre_line.intersections:
        return 0.0
    laid = lay_out(points_of(line), centre_line.crs)
    places = centre_line.points(np.linspace(0, centre_line.length_m, 500))
    shift_m = float(laid.nearest(*places)[1].max())
    return shift_m if shift_m > UNMOVED_M else 0.0


def _centre_line(line: Alignment) -> CentreLine:
    if not line.centre_line:
        raise InputError("This line has no coordinates, so it cannot be moved on the map.")
    return line.centre_line


def moved_option(
    option: Alternative,
    centre_line: CentreLine,
    carries_termini: bool = True,
    is_same_railway: bool = False,
) -> Alternative:
    """The option on this centre line. Its rules for stretches stay at their places."""
    old = option.line
    trace_offset_m = _centre_line(old).trace_offset_m  # its other radii are still estimates
    move = Move(_centre_line(old), replace(centre_line, trace_offset_m=trace_offset_m))
    kept = option.scheme.kept if is_same_railway else _still_kept(option, move)
    if kept and not (is_same_railway or move.is_nothing):
        old = with_grade_points_at(old, move.old_stretch_m)
    stretches: list[_Stretch] = [*option.bounds, *option.stretch_grades, *kept]
    chainages_m = sorted({m for each in stretches for m in (each.from_m, each.to_m)})
    on_line_m = [m for m in chainages_m if -SAME_PLACE_M <= old.distance_m(m) <= old.length_m + 1]
    line, new_m = moved_line(old, move, list(map(old.distance_m, on_line_m)), carries_termini)
    moved_m = dict(zip(on_line_m, map(line.chainage_m, new_m), strict=True))

    def ends_m(stretch: _Stretch) -> tuple[float, float]:
        first_m, last_m = sorted(moved_m.get(m, m) for m in (stretch.from_m, stretch.to_m))
        if stretch.from_m == stretch.to_m:
            return first_m, last_m
        return first_m, max(last_m, first_m + SAME_PLACE_M)

    def at_its_place(rule: _Rule) -> _Rule:
        from_m, to_m = ends_m(rule)
        return replace(rule, from_m=from_m, to_m=to_m)

    kept = tuple(KeptStretch(from_m=from_m, to_m=to_m) for from_m, to_m in map(ends_m, kept))
    return replace(
        option,
        line=line,
        bounds=tuple(map(at_its_place, option.bounds)),
        stretch_grades=tuple(map(at_its_place, option.stretch_grades)),
        scheme=replace(option.scheme, kept=kept),
    )


def _still_kept(option: Alternative, move: Move) -> tuple[KeptStretch, ...]:
    """Existing line that has been moved is new line."""
    if move.is_nothing:
        return option.scheme.kept
    from_m, to_m = map(option.line.chainage_m, move.old_stretch_m)
    parts = [
        ends_m
        for each in option.scheme.kept
        for ends_m in ((each.from_m, min(each.to_m, from_m)), (max(each.from_m, to_m), each.to_m))
    ]
    return tuple(KeptStretch(from_m=a, to_m=b) for a, b in parts if b - a >= SAME_PLACE_M)
