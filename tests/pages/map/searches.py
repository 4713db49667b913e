"""Studies that hold the result of a search, made by hand from the Jacksboro example's lines."""

from dataclasses import replace
from functools import cache

import numpy as np

from core.design.quick_line import quick_line
from core.line.intersections import lay_out
from core.line.point_edits import straight_between
from core.location.result import NearBest
from core.storage.route_job import RouteJob
from core.study.example import example_study
from core.study.locating import route_problem, route_request
from core.study.route_search import RouteSearch, StoredRoute
from core.study.starts import new_study
from pages.map.charts import searching
from pages.map.placed_line import with_structures
from pages.server.state import store
from tests.pages.map.scenes import context_of

NAMES = "North, 2.6 km tunnel", "South, 9.1 km tunnel"  # the first is the cheaper


@cache
def found_lines():
    """The example's two lines, and the straight line between their ends."""
    study = example_study("jacksboro")
    problem = route_problem(study)
    straight = lay_out(straight_between(*problem.places), study.terrain.crs)
    lines = [*(each.line for each in study.alternatives), quick_line(problem.design_on(straight))]
    return [
        replace(with_structures(line, study.cost_basis), name=name, stations=(), reconstruction="")
        for line, name in zip(lines, (*NAMES, "Straight"), strict=True)
    ]


def near_best_of(line, bounds, cells=100):
    """The cost rises by 4 % for each kilometre from the line."""
    shares = (np.arange(cells) + 0.5) / cells
    east_m = bounds.west + shares * (bounds.east - bounds.west)
    north_m = bounds.north - shares * (bounds.north - bounds.south)
    along_east_m, along_north_m = line.centre_line.points(np.linspace(0, line.length_m, 300))
    offsets = (east_m + 1j * north_m[:, None])[..., None] - (along_east_m + 1j * along_north_m)
    return NearBest(bounds, 0.04 * np.abs(offsets).min(axis=2) / 1000)


def asking(**changes):
    """The example's ends and rules, with a placeholder for a line, and the panel open."""
    example = example_study("jacksboro")
    return replace(
        example,
        alternatives=new_study("goods").alternatives,
        shown_id=0,
        route_request=route_request(example),
        map_task="find",
        **changes,
    )


def search_on(terrain, count=2):
    *routes, direct = (StoredRoute(line, (15.0, 15.0)) for line in found_lines())
    return RouteSearch(
        inputs_key="",
        wanted=3,
        is_finished=True,
        routes=tuple(routes[:count]),
        direct=direct,
        near_best=near_best_of(routes[0].line, terrain.bounds) if count else None,
    )


def with_result(study, count=2, **changes):
    key = RouteJob(store(), study).inputs_key
    search = replace(search_on(study.terrain, count), inputs_key=key, **changes)
    return replace(study, route_search=search)


def search_on_paper(name="Tunnel route"):
    """The example's valley route is found, and its other line has this name. It needs no store."""
    study = example_study("jacksboro").with_alternative_name(1, name)
    return searching(context_of(replace(study, route_search=search_on(study.terrain, 1))))


def with_improvement(**changes):
    """The example's tunnel route is shown, and its valley route stands for the improved one."""
    example = example_study("jacksboro")
    study = replace(example, alternatives=example.alternatives[1:], shown_id=1, baseline_id=1)
    study = replace(study, map_task="improve")
    search = RouteSearch(
        RouteJob(store(), study, "improve").inputs_key,
        wanted=1,
        is_finished=True,
        routes=(StoredRoute(found_lines()[0], (15.0, 15.0)),),
        drawn=study.shown.line,
    )
    return replace(study, improvement=replace(search, **changes))
