"""What the screen and the report both say of a search."""

from core.display.design_sentences import describe_traffic
from core.display.location_sentences import describe_fewer_routes, found_route_cautions
from core.display.sentences import join_with_and
from core.display.units import UnitSystem
from core.location.result import FoundRoutes
from core.study.locating import option_for_routes
from core.study.route_search import RouteSearch
from core.study.study import Study
from core.study.working import fleet_of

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
        trains = describe_traffic(fleet_of(study, option_for_routes(study)), units)
        costs = (
            f"Judged by the cost of building and of {study.cost_basis.years:g} years' operation, "
            f"at the study's prices: {trains}{_describe_plain_traffic(study, units)}."
        )
    return " ".join([costs, *_describe_areas(study)])


def search_cautions(search: RouteSearch, found: FoundRoutes, units: UnitSystem) -> list[str]:
    if not search.is_finished:
        return [UNFINISHED, *found_route_cautions(found.routes, units)]
    fewer = describe_fewer_routes(len(found.routes), search.wanted)
    return fewer + found_route_cautions(found.routes, units)


def _describe_plain_traffic(study: Study, units: UnitSystem) -> str:
    basis, parts = study.cost_basis, []
    if study.services:
        return ""
    if goods_t := basis.outbound_t + basis.return_t:
        parts.append(f"{units.mass.text(goods_t)} of goods a year, out and back together")
    if trains := basis.passenger_trains:
        parts.append(f"{trains:g} passenger {'train' if trains == 1 else 'trains'} a day each way")
    return f", for {join_with_and(parts)}"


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
