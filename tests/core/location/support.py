"""Small sites and problems. A place is in metres east and north of the middle of its terrain."""

from dataclasses import replace

import numpy as np

import core
from core.design.optimiser import GradeLineOption
from core.line.areas import Area
from core.line.intersections import Intersections, lay_out
from core.line.profile import Profile
from core.location.problem import DrawnRoute, RouteEnd, RouteProblem
from core.location.result import FoundRoute
from core.services.fleet import Fleet
from core.settings.costs import CostBasis
from core.settings.design_rules import DesignRules
from core.settings.operation import Operation
from core.settings.rating import RatingRules
from core.settings.route_rules import RouteRules
from core.terrain.mosaic import terrain_from_array

UTM = "EPSG:32632"
MIDDLE = np.array([500_000.0, 5_200_000.0])
PLAIN_M, CELL_M = 500.0, 50.0
FLEET = Fleet(core.load_train("ef58", 200), Operation(), RatingRules())
NO_TRAFFIC = {"outbound_t": 0, "return_t": 0, "passenger_trains": 0}


def at(east_m, north_m):
    return tuple((MIDDLE + np.array([east_m, north_m])).tolist())


def end_at(east_m, north_m, height_m=None, bearing_deg=None):
    return RouteEnd(*at(east_m, north_m), height_m, bearing_deg)


def terrain_of(rise_m, half_m=3000.0, cell_m=CELL_M):
    """A square. `rise_m` gives the height above the plain, from east and north."""
    centres_m = np.arange(cell_m / 2 - half_m, half_m, cell_m)
    east_m, north_m = np.meshgrid(centres_m, centres_m[::-1])
    heights_m = PLAIN_M + rise_m(east_m, north_m) + np.zeros_like(east_m)
    return terrain_from_array(heights_m, *at(-half_m, half_m), cell_m, UTM)


def level(east_m, north_m):
    return 0.0


def area_of(corners, name="Marsh", price_per_m2=None):
    return Area(name, UTM, ((tuple(at(*corner) for corner in corners),),), price_per_m2)


def box(west_m, south_m, east_m, north_m):
    return [(west_m, south_m), (east_m, south_m), (east_m, north_m), (west_m, north_m)]


def problem_on(terrain, **changes):
    """From west to east over 3 km, for one route. A change may be of any rule or price."""

    def own(settings):
        return {name: changes.pop(name) for name in settings.declared() if name in changes}

    basis, design_rules = CostBasis(**own(CostBasis)), DesignRules(**own(DesignRules))
    rules = RouteRules(**{"routes": 1, "radius_m": 300} | own(RouteRules))
    ends = end_at(-1500, 0), end_at(1500, 0)
    return replace(RouteProblem(terrain, *ends, FLEET, basis, design_rules, rules), **changes)


def plan_by(corners, radius_m=300.0, transition_m=60.0):
    east_m, north_m = (MIDDLE + np.array(corners)).T
    is_bend = np.pad(np.ones(len(corners) - 2), 1)
    return lay_out(Intersections(east_m, north_m, radius_m * is_bend, transition_m * is_bend), UTM)


def route_by_hand(problem, plan, grade_points=()):
    """A grade point is a distance, a height above the plain and the length of its curve."""
    design = problem.design_on(plan)
    first_m, last_m = np.array(problem.heights_m) - PLAIN_M
    at_m, rise_m, curve_m = np.array([(0, first_m, 0), *grade_points, (plan.length_m, last_m, 0)]).T
    line = design.built_with(Profile(at_m, PLAIN_M + rise_m, curve_m))
    option = GradeLineOption.of(design, line)
    return FoundRoute(line, option.ruling_permille, option.appraisal)


def improving(problem, line, band_m):
    design = replace(problem.design_on(line.centre_line), line=line)
    return replace(problem, drawn=DrawnRoute(design, problem.design_on, band_m))
