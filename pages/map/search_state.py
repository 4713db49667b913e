"""What the map shows of the search that is open: the study's result, or the job's routes so far."""

from dataclasses import dataclass
from string import ascii_uppercase
from typing import NamedTuple

from core.display.location import route_name
from core.errors import InputError
from core.location.result import FoundRoute, FoundRoutes
from core.storage.route_job import RouteJob
from core.study.alternative import Alternative
from core.study.found_routes import added_as, priced_routes
from core.study.improving import improvement_of
from core.study.route_search import RouteSearch
from pages.charts.palette import alternative_colour
from pages.map.map_colours import map_colours
from pages.runtime.context import RenderContext, once_per_context
from pages.server.state import store

IMPROVED = "Improved"


@dataclass(frozen=True)
class SearchProgress:
    job: RouteJob
    obstacle: str  # why no search can be made
    state: str = "idle"  # of the job, which is not asked while the study's result is good
    latest: RouteSearch | None = None  # the job's routes, which the study does not hold
    is_live: bool = False  # those are the ones to show

    @property
    def is_answered(self) -> bool:
        kept = self.job.kept
        return kept is not None and kept.is_finished and not self.job.is_outdated


class LetteredRoute(NamedTuple):
    route: FoundRoute
    letter: str
    name: str  # in the study's units
    colour: str
    option: Alternative | None  # that it has become, whose colour it then has

    @property
    def title(self) -> str:
        return f"{self.letter}: {self.name}"


@once_per_context
def search_progress(context: RenderContext) -> SearchProgress:
    """The browser names the job that it awaits, whose routes stay until the study has them."""
    job = RouteJob(store(), context.study, context.study.map_task or "find")
    idle = SearchProgress(job, job.obstacle())
    if idle.obstacle or idle.is_answered:
        return idle
    state = job.status().state
    try:
        latest = job.latest()
    except InputError as error:
        return SearchProgress(job, str(error))
    is_live = state == "running" or (state == "done" and context.query.get("awaited") == job.name)
    return SearchProgress(job, "", state, latest, is_live)


@once_per_context
def shown_search(context: RenderContext) -> RouteSearch | None:
    study = context.study
    if not study.map_task:
        return None
    if not context.is_for_report and (progress := search_progress(context)).is_live:
        return progress.latest
    return study.route_search if study.map_task == "find" else improvement_of(study)


@once_per_context
def shown_routes(context: RenderContext) -> FoundRoutes:
    search = shown_search(context)
    return priced_routes(context.study, search) if search else FoundRoutes()


@once_per_context
def lettered_routes(context: RenderContext) -> list[LetteredRoute]:
    """The best is A. Numbers would be taken for the posts along a line."""
    found, colours = shown_routes(context), map_colours(context.style.palette).routes
    routes = [*found.routes, *filter(None, [found.dearer])]
    lettered = []
    for index, route in enumerate(routes):
        option = added_as(context.study, route)
        colour = alternative_colour(option.id) if option else colours[index % len(colours)]
        name = route_name(route, context.units)
        if context.study.map_task == "improve":
            name = "Best found" if route is found.dearer else IMPROVED
        lettered.append(LetteredRoute(route, ascii_uppercase[index], name, colour, option))
    return lettered
