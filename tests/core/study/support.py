"""A hill on a plain, with routes made by hand. Places are metres from its south-west corner."""

from dataclasses import replace
from functools import cache

import numpy as np

from core.design.optimiser import GradeLineOption
from core.design.quick_line import quick_line
from core.design.rules import HeightBound
from core.line.coordinates import Bounds
from core.line.intersections import Intersections, lay_out
from core.location.result import FoundRoute, FoundRoutes, NearBest
from core.study.found_routes import with_search
from core.study.locating import route_problem, with_end_at
from core.study.route_search import RouteSearch
from core.study.starts import new_study
from core.study.terrain import with_terrain
from core.terrain.mosaic import terrain_from_array

UTM = "EPSG:32632"
WEST, SOUTH, SIDE_M = 700_000.0, 5_200_000.0, 5000.0
PLAIN_M, HILL_M = 100.0, 80.0
NO_KEY = "a" * 20


def at(east_m, north_m):
    return WEST + east_m, SOUTH + north_m


START, END = at(1000, 2500), at(4000, 2500)
BOUND = HeightBound(100.0, 200.0, None, 150.0, "Clearance")


def hill(crs=UTM, width_m=SIDE_M, unit=1.0):
    """A cone of 400 m radius, half-way between the ends."""
    east_m, north_m = np.meshgrid(np.arange(25, width_m, 50), np.arange(25, SIDE_M, 50)[::-1])
    rise = np.maximum(1 - np.hypot(east_m - 2500, north_m - 2500) / 400, 0)
    return terrain_from_array(unit * (PLAIN_M + HILL_M * rise), WEST, SOUTH + SIDE_M, 50, crs)


@cache
def asked():
    """A new study, with the terrain, the two ends and only a placeholder for its line."""
    study = with_terrain(new_study("goods").with_shown_service(wagons=20), hill())
    return with_end_at(with_end_at(study, "start", START), "end", END)


def plan_by(*bends, crs=UTM, ends=(START, END)):
    east_m, north_m = np.array([ends[0], *bends, ends[1]]).T
    is_bend = np.array([0.0, *[1.0] * len(bends), 0.0])
    return lay_out(Intersections(east_m, north_m, 500 * is_bend, 80 * is_bend), crs)


def route_on(problem, plan, name, bounds=()):
    design = problem.design_on(plan)
    option = GradeLineOption.of(design, replace(quick_line(design), name=name))
    return FoundRoute(option.line, option.ruling_permille, option.appraisal, bounds)


@cache
def found():
    """Both routes keep to the plain, so the shorter is the cheaper. The straight line tunnels."""
    problem = route_problem(asked())
    north = route_on(problem, plan_by(at(2500, 3200)), "North", (BOUND,))
    south = route_on(problem, plan_by(at(2500, 1000)), "South")
    excess = np.array([[0.0, 0.0126, np.nan], [0.5, 2.0, np.inf]])
    grid = NearBest(Bounds(WEST, SOUTH, WEST + SIDE_M, SOUTH + SIDE_M), excess)
    return FoundRoutes((north, south), route_on(problem, plan_by(), "Straight line"), grid)


def searched(inputs_key=NO_KEY):
    return with_search(asked(), RouteSearch.of(found(), inputs_key, wanted=3))
