"""What the panel of a search does to the study: its places and rules, and taking its routes."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Annotated, Literal

from pydantic import BaseModel, Field

from core.display.customary import in_units
from core.display.sentences import summarise_names
from core.display.units import UNIT_SYSTEMS, Unit
from core.errors import InputError
from core.limits import MAX_CHAINAGE_M, MAX_HEIGHT_M
from core.line.point_edits import Point
from core.location.result import LENGTH_RULES, Relaxation, RelaxedRule
from core.settings.design_rules import DesignRules
from core.settings.route_rules import RouteRules
from core.storage.route_job import RouteJob, SearchKind
from core.study import found_routes, improving, locating
from core.study.areas import with_area_price
from core.study.costing import design_rules
from core.study.importing import has_placeholder
from core.study.locating import EndName, route_request
from core.study.route_request import BANDS_M
from core.study.settings import with_value
from core.study.study import MapTask, Study
from core.study.train_defaults import usual_traffic
from pages.map.search_places import north_deg_at, typed_place
from pages.runtime.edit import Edit, EditResult
from pages.server.state import store
from pages.shell.arrivals import named_after_terrain
from pages.shell.cost_edits import FieldEdit, set_field
from pages.widgets.typed import is_blank, typed_number

BEARING = Unit("°", 1, 1)
_ENDS: tuple[EndName, ...] = ("start", "end")

_Coordinate = Annotated[float, Field(ge=-MAX_CHAINAGE_M, le=MAX_CHAINAGE_M)]
_PlaceKey = Annotated[str, Field(pattern=r"^(start|end|via|via [0-9])$")]  # "via" is a new one


class PutPlace(BaseModel):
    key: _PlaceKey
    place: tuple[_Coordinate, _Coordinate] | None  # None removes it


class TypedPlace(BaseModel):
    key: _PlaceKey
    value: str


class EndField(BaseModel):
    key: EndName
    value: str


def _set_task(study: Study, value: MapTask) -> Study:
    if value:
        locating.terrain_to_search(study)
    return replace(study, map_task=value)


def _put_place(study: Study, value: PutPlace) -> Study:
    return _with_place(study, value.key, value.place)


def _type_place(study: Study, value: TypedPlace) -> Study:
    place = None if is_blank(value.value) else typed_place(study, value.value)
    return _with_place(study, value.key, place)


def _remove_place(study: Study, value: _PlaceKey) -> Study:
    return _with_place(study, value, None)


def _with_place(study: Study, key: str, place: Point | None) -> Study:
    for end in _ENDS:
        if key == end:
            return locating.with_end_at(study, end, place) if place else _without_end(study, end)
    if key == "via":
        return locating.with_via(study, place) if place else study
    index = int(key.removeprefix("via "))
    return (
        locating.with_via_at(study, index, place) if place else locating.without_via(study, index)
    )


def _without_end(study: Study, end: EndName) -> Study:
    request = study.route_request
    without = replace(request, start=None) if end == "start" else replace(request, end=None)
    return replace(study, route_request=without if without.places else replace(without, crs=""))


def _set_height(study: Study, value: EndField) -> Study:
    height_m, unit = None, UNIT_SYSTEMS[study.unit_system].length
    if not is_blank(value.value):
        height_m = typed_number(value.value, "a height", unit, -MAX_HEIGHT_M, MAX_HEIGHT_M, None)
    return locating.with_end_height(study, value.key, height_m)


def _set_bearing(study: Study, value: EndField) -> Study:
    bearing_deg, end = None, getattr(route_request(study), value.key)
    if end and not is_blank(value.value):
        typed_deg = typed_number(value.value, "a bearing", BEARING, 0, 360, None)
        bearing_deg = round(typed_deg + north_deg_at(study, end), 6) % 360
    return locating.with_end_bearing(study, value.key, bearing_deg)


def _set_band(study: Study, value: FieldEdit) -> Study:
    unit, kept_m = UNIT_SYSTEMS[study.unit_system].length, study.route_request.band_m
    return locating.with_band(study, typed_number(value.value, "a band", unit, *BANDS_M, kept_m))


def _add_traffic(study: Study, value: Literal[True]) -> Study:
    usual = usual_traffic(study.train.spec)
    basis = replace(
        study.cost_basis,
        outbound_t=usual.outbound_t,
        return_t=usual.return_t,
        passenger_trains=usual.passenger_trains,
    )
    return replace(study, cost_basis=basis)


def _take_result(study: Study, value: SearchKind) -> Study:
    return RouteJob(store(), study, value).with_result()


def _clear(study: Study, value: SearchKind) -> Study:
    if value == "find":
        return found_routes.without_search(study)
    return improving.without_improvement(study)


def _relax(study: Study, value: RelaxedRule) -> EditResult:
    """Follow one piece of the advice that the open search gave."""
    search = study.improvement if study.map_task == "improve" else study.route_search
    advice = [each for each in search.relaxations if each.rule == value] if search else []
    if not advice:
        raise InputError("That advice is of another search. Search again.")
    if value != "area":
        return EditResult(_relaxed(study, advice[0]))
    names = advice[0].names or [each.name for each in study.areas if each.price_per_m2 is None]
    for index, area in enumerate(study.areas):
        if area.name in names:
            study = with_area_price(study, index, 0.0)
    freed = f"A line may now cross {summarise_names(names)} at no charge. Set a price under Areas."
    return EditResult(study, [freed])


def _relaxed(study: Study, relaxation: Relaxation) -> Study:
    rule, value, _ = relaxation
    if rule == "bearings":
        for end in _ENDS:
            study = locating.with_end_bearing(study, end, None)
        return study
    if value is None:
        return replace(study, route_request=replace(study.route_request, via=()))
    if rule == "band":
        return locating.with_band(study, min(value, BANDS_M[1]))
    if rule != "grade":
        return with_value(study, RouteRules.declared()[LENGTH_RULES[rule]], value)
    rules, declared = design_rules(study), DesignRules.declared()
    outbound, back = rules.ruled_by(value).ruling_permille
    if rules.return_grade_permille is not None:
        study = with_value(study, declared["return_grade_permille"], back)
    return with_value(study, declared["grade_permille"], outbound)


def _add_route(study: Study, value: str) -> Study:
    """The panel closes, so that the route can be dragged."""
    added = found_routes.with_route_added(study, value, _in_its_units(study))
    return replace(_named(added, study), map_task="")


def _add_all(study: Study, value: Literal[True]) -> Study:
    return _named(found_routes.with_all_routes_added(study, _in_its_units(study)), study)


def _in_its_units(study: Study) -> Callable[[str], str]:
    return partial(in_units, units=UNIT_SYSTEMS[study.unit_system])


def _named(added: Study, before: Study) -> Study:
    return named_after_terrain(added) if has_placeholder(before) else added


def _take_improvement(study: Study, value: Literal["in place", "beside", "dearer"]) -> Study:
    if value == "dearer":
        return replace(improving.with_dearer_added(study), map_task="")
    return replace(improving.with_improvement_taken(study, value == "beside"), map_task="")


EDITS = [
    Edit("map-task", _set_task),
    Edit("put-search-place", _put_place, is_field=True),
    Edit("search-place", _type_place, is_field=True),
    Edit("remove-search-place", _remove_place),
    Edit("search-height", _set_height, is_field=True),
    Edit("search-bearing", _set_bearing, is_field=True),
    Edit("search-band", _set_band, is_field=True),
    Edit("search-grade", partial(set_field, DesignRules), is_field=True),
    Edit("route-rule", partial(set_field, RouteRules), is_field=True),
    Edit("usual-traffic", _add_traffic),
    Edit("take-search", _take_result),
    Edit("clear-search", _clear),
    Edit("relax-search", _relax),
    Edit("add-found-route", _add_route),
    Edit("add-found-routes", _add_all),
    Edit("take-improvement", _take_improvement),
]
