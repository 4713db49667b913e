"""What the screen and the report both say of a search."""

from dataclasses import replace

from core.display.design_sentences import describe_traffic
from core.display.location_sentences import (
    describe_direct,
    describe_ends_off_ground,
    describe_fewer_routes,
    found_route_cautions,
)
from core.display.sentences import join_with_and
from core.display.units import UnitSystem
from core.location.result import FoundRoutes
from core.storage.route_job import RouteJob
from core.study.locating import option_for_routes
from core.study.route_search import RouteSearch
from core.study.study import Study
from core.study.working import fleet_of
from pages.map.search_state import IMPROVED

UNFINISHED = "The search was stopped early, so these routes are rough and there may be others."
OUTDATED = (
    "The places, rules, trains, prices or terrain have changed since this search. Its routes are "
    "priced afresh, but may no longer be the best or obey the rules."
)


def has_traffic(study: Study) -> bool:
    basis = study.cost_basis
    return bool(study.services or basis.outbound_t or basis.return_t or basis.passenger_trains)


def describe_basis(study: Study, units: UnitSystem) -> str:
    """What a route is judged by."""
    if not has_traffic(study):
        costs = "This study has no traffic, so only building and upkeep count, and not the train."
    else:
        costs = (
            f"A route is judged by the cost of building it and of {study.cost_basis.years:g} "
            f"years' operation, at the study's prices. {_describe_trains(study, units)}"
        )
    return " ".join([costs, *_describe_areas(study)])


def search_cautions(job: RouteJob, found: FoundRoutes, units: UnitSystem) -> list[str]:
    """On the result that the study holds, whose routes at today's prices are `found`."""
    search, routes = job.kept, found.routes
    assert search
    cautions = [UNFINISHED]
    if search.is_finished:
        cautions = describe_fewer_routes(len(routes), search.wanted, units)
    if job.kind == "improve":
        routes = tuple(replace(each, line=replace(each.line, name=IMPROVED)) for each in routes)
    elif routes and not job.is_outdated and not job.obstacle():
        cautions += describe_ends_off_ground(job.problem(), units)
    return cautions + found_route_cautions(routes, units)


def describe_straight_line(search: RouteSearch, found: FoundRoutes) -> str:
    """A search that was stopped may not have come to it. With no route, it is not missed."""
    is_missed = search.is_finished and bool(found.routes)
    return describe_direct(found.direct) if found.direct or is_missed else ""


def _describe_trains(study: Study, units: UnitSystem) -> str:
    trains = describe_traffic(fleet_of(study, option_for_routes(study)), units)
    if study.services:
        return f"{'Service' if len(study.services) == 1 else 'Services'}: {trains}."
    basis, parts = study.cost_basis, []
    out, back = units.mass.text(basis.outbound_t), units.mass.text(basis.return_t)
    if basis.outbound_t != basis.return_t:
        parts.append(f"{out} of goods a year out and {back} back")
    elif basis.outbound_t:
        parts.append(f"{out} of goods a year each way")
    if count := basis.passenger_trains:
        parts.append(f"{count:g} passenger {'train' if count == 1 else 'trains'} a day each way")
    return f"Train: {trains}. Traffic: {', and '.join(parts)}."


def _describe_areas(study: Study) -> list[str]:
    if not study.areas:
        return []
    avoided = sum(area.price_per_m2 is None for area in study.areas)
    duties = []
    if avoided:
        duties.append(f"keeps out of {_areas_text(avoided)}")
    if priced := len(study.areas) - avoided:
        duties.append(f"pays for land in {_areas_text(priced)}")
    return [f"A route {join_with_and(duties)}."]


def _areas_text(count: int) -> str:
    return "1 area" if count == 1 else f"{count} areas"
