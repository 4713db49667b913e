"""What the map does to a route: laying one out, and moving, adding and removing its points."""

from math import dist
from typing import Annotated, Literal

import numpy as np
from pydantic import BaseModel, Field

from core.display.route_tables import coordinate_unit
from core.display.units import UNIT_SYSTEMS, Unit
from core.errors import InputError
from core.io.files.numbers import parse_typed_number
from core.limits import MAX_CHAINAGE_M, MIN_RADIUS_M
from core.line import point_edits
from core.line.coordinates import transform
from core.line.intersections import MAX_RADIUS_M, MIN_LEG_M, Intersections
from core.line.point_edits import Point
from core.settings.design_rules import DesignRules
from core.study.refitting import fitted_ids, with_grades_refitted
from core.study.relaying import (
    check_on_terrain,
    points_of,
    shift_by_points_m,
    with_new_route,
    with_points,
)
from core.study.routes import line_crs, map_crs
from core.study.study import Study
from pages.runtime.edit import Edit, EditResult
from pages.shell.cost_edits import FieldEdit, set_field
from pages.widgets.typed import is_blank, typed_number

MAX_TRANSITION_M = 10_000.0
_HAS_CHANGED = "The route has changed since it was drawn. Try again."

_Coordinate = Annotated[float, Field(ge=-MAX_CHAINAGE_M, le=MAX_CHAINAGE_M)]
_Place = tuple[_Coordinate, _Coordinate]  # in the map's system


class ChosenPoint(BaseModel):
    """`id` and `count` are the alternative and its number of points, as the browser knew them."""

    id: int
    count: int
    index: int


class DraggedPoint(ChosenPoint):
    place: _Place
    is_new: bool = False  # it goes before `index`, unless an earlier edit of this drag added it


class NextPoint(BaseModel):
    after: _Place  # where the browser takes the route to end
    place: _Place


class TypedCell(BaseModel):
    key: Annotated[str, Field(pattern=r"^\d{1,7} (east|north|radius|transition)$")]
    value: str


def _check_start(study: Study, value: _Place) -> Study:
    """The first click lays nothing yet, but one off the terrain is refused."""
    check_on_terrain(study, value)
    return study


def _start_route(study: Study, value: tuple[_Place, _Place]) -> Study:
    return with_new_route(study, *value)


def _extend_route(study: Study, value: NextPoint) -> EditResult:
    points = points_of(study.shown.line)
    if dist(_on_line(study, value.after), (points.east_m[-1], points.north_m[-1])) > MIN_LEG_M:
        raise InputError(_HAS_CHANGED)
    place, least_m = _on_line(study, value.place), study.line_standard.radius_m
    longer = point_edits.with_new_point(points, points.count, place, least_m)
    return _relaid(study, longer, carries_termini=False)


def _drag_point(study: Study, value: DraggedPoint) -> EditResult:
    points, place = points_of(study.shown.line), _on_line(study, value.place)
    if value.is_new and points.count == value.count + 1:
        points = point_edits.without_point(points, value.index)
    _check_unchanged(study, points, value)
    if value.is_new:
        least_m = study.line_standard.radius_m
        return _relaid(study, point_edits.with_new_point(points, value.index, place, least_m))
    return _relaid(study, point_edits.with_place(points, value.index, place))


def _add_point(study: Study, value: ChosenPoint) -> EditResult:
    """Add one in the middle of the straight that follows this point."""
    points = points_of(study.shown.line)
    _check_unchanged(study, points, value)
    place = point_edits.middle_of_straight(points, value.index)
    least_m = study.line_standard.radius_m
    return _relaid(study, point_edits.with_new_point(points, value.index + 1, place, least_m))


def _remove_point(study: Study, value: ChosenPoint) -> EditResult:
    points = points_of(study.shown.line)
    _check_unchanged(study, points, value)
    is_end = value.index in (0, points.count - 1)
    shorter = point_edits.without_point(points, value.index)
    return _relaid(study, shorter, carries_termini=not is_end)


def _type_cell(study: Study, value: TypedCell) -> EditResult:
    number, column = value.key.split()
    index, points, units = int(number), points_of(study.shown.line), UNIT_SYSTEMS[study.unit_system]
    point_edits.check_index(index, points.count)
    east_m, north_m, radius_m, transition_m = (float(each[index]) for each in points.columns)
    if column in ("east", "north"):
        unit = coordinate_unit(line_crs(study.shown.line), units)
        typed_m = typed_number(value.value, f"the {column}ing", unit, -1e8, 1e8, None)
        place = (typed_m, north_m) if column == "east" else (east_m, typed_m)
        return _relaid(study, point_edits.with_place(points, index, place))
    typed = "0" if is_blank(value.value) else value.value
    if column == "radius":
        radius_m = _typed_radius_m(typed, units.length, radius_m)
    else:
        transition_m = typed_number(
            typed, "a transition", units.length, 0, MAX_TRANSITION_M, transition_m
        )
    return _relaid(study, point_edits.with_curve(points, index, radius_m, transition_m))


def _typed_radius_m(typed: str, unit: Unit, kept_m: float) -> float:
    """0 stands for no curve."""
    if parse_typed_number(typed) == 0:
        return 0.0
    return typed_number(typed, "a radius", unit, MIN_RADIUS_M, MAX_RADIUS_M, kept_m)


def _fit_again(study: Study, value: Literal[True]) -> EditResult:
    """Fit the shown line's grades, and with them all that the map has fitted."""
    if not study.shown.line.hillside:
        raise InputError("Only a line with its ground from terrain has its grades fitted here.")
    refitted = with_grades_refitted(study, {study.shown_id, *fitted_ids(study)})
    return _with_losses(study, refitted, [])


def _set_ruling_grade(study: Study, value: FieldEdit) -> EditResult:
    ruled = set_field(DesignRules, study, value)
    return _fit_again(ruled, True)


def _on_line(study: Study, place: Point) -> Point:
    """A place on the map, in the coordinates of the line that is shown."""
    east_m, north_m = np.array(place)[:, None]
    east_m, north_m = transform(east_m, north_m, map_crs(study), line_crs(study.shown.line))
    return round(float(east_m[0]), 2), round(float(north_m[0]), 2)


def _check_unchanged(study: Study, points: Intersections, point: ChosenPoint) -> None:
    if (study.shown_id, points.count) != (point.id, point.count):
        raise InputError(_HAS_CHANGED)


def _relaid(study: Study, points: Intersections, carries_termini: bool = True) -> EditResult:
    old, units = study.shown.line, UNIT_SYSTEMS[study.unit_system]
    relaid, losses = with_points(study, points, carries_termini), []
    if shift_m := shift_by_points_m(old):
        losses.append(
            "The line is now laid out from points of intersection. That alone shifts it by up to "
            f"{units.length.text(max(shift_m, units.length.size))}."
        )
    if old.ground and not old.hillside:
        if relaid.shown.line.ground:
            losses.append("The line now has the terrain's ground, in place of its own.")
        else:
            losses.append("The line has left its surveyed ground, which is dropped.")
    return _with_losses(study, relaid, losses)


def _with_losses(before: Study, after: Study, losses: list[str]) -> EditResult:
    """Say what the edit has taken from the shown line, such as grades that were its own."""
    if (
        after.shown.fitted_permille
        and before.shown.line.ground
        and not before.shown.fitted_permille
    ):
        losses = [*losses, "The line's grades are replaced by a quick fit to the ground."]
    return EditResult(after, [" ".join([*losses, "Undo takes this back."])] if losses else [])


EDITS = [
    Edit("check-route-start", _check_start, is_field=True),
    Edit("start-route", _start_route, is_field=True),
    Edit("extend-route", _extend_route, is_field=True),
    Edit("drag-route-point", _drag_point, is_field=True),
    Edit("add-route-point", _add_point),
    Edit("remove-route-point", _remove_point),
    Edit("route-cell", _type_cell, is_field=True),
    Edit("fit-grades", _fit_again),
    Edit("route-grade", _set_ruling_grade, is_field=True),
]
