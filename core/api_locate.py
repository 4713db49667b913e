"""The public function of `gradeline locate`. Like the others, it imports when it is called."""
# ruff: noqa: PLC0415

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from os import PathLike
from typing import Literal

from core import api_types as types
from core.api import as_paths
from core.settings.design_rules import DesignRules
from core.settings.keywords import field_values, takes_settings
from core.settings.operation import (
    ConsistLimit,
    CurveLimits,
    DownGradeLimits,
    MassModel,
    Operation,
    check_stations,
)
from core.settings.rating import Heating, RatingRules
from core.settings.route_rules import RouteRules

_DEFAULT_OPERATION = Operation()
_DEFAULT_RULES = RatingRules()


@takes_settings
def locate(
    terrain: str | PathLike[str] | Iterable[str | PathLike[str]],
    start: Sequence[float | None],
    end: Sequence[float | None],
    train: types.Train | None = None,
    *,
    max_grade_permille: float,
    min_radius_m: float,
    services: types.ServicesFile | None = None,
    routes: int = RouteRules.routes,
    via: Iterable[Sequence[float]] | None = (),
    avoid: str | PathLike[str] | Iterable[str | PathLike[str]] | None = (),
    start_bearing_deg: float | None = None,
    end_bearing_deg: float | None = None,
    crs: str | Sequence[str] | None = None,
    terrain_unit: Literal["m", "ft"] | None = None,
    min_transition_m: float | None = None,
    min_straight_m: float | None = None,
    max_tunnel_m: float | None = None,
    max_bridge_height_m: float | None = None,
    clearance_m: float = RouteRules.clearance_m,
    max_return_grade_permille: float | None = None,
    least_grade_m: float = DesignRules.least_grade_m,
    vertical_radius_m: float = DesignRules.vertical_radius_m,
    station_grade_permille: float = DesignRules.station_grade_permille,
    station_length_m: float = DesignRules.station_length_m,
    compensation_permille_m: float | None = None,
    costs: Mapping[str, float | str | bool] | None = None,
    passenger_train: types.Train | None = None,
    progress: Callable[[float], None] = lambda _: None,
    non_stop: bool = False,
    mass_model: MassModel = "strap",
    curve_limits: CurveLimits = "none",
    down_grade_limits: DownGradeLimits = "none",
    consist_limit: ConsistLimit = "none",
    max_speed_kmh: float | None = None,
    cant_mm: float | None = None,
    cant_deficiency_mm: float | None = None,
    step_m: float = Operation.step_m,
    regeneration_share: float = 1.0,
    restart: bool = True,
    settled_speed_kmh: float = RatingRules.settled_kmh,
    summit_speed_kmh: float = RatingRules.summit_kmh,
    settled_within_kmh: float = RatingRules.settled_within_kmh,
    loop_length_m: float | None = None,
    stopping_distance_m: float = RatingRules.stopping_m,
    braked_from_kmh: float | None = None,
    heating: Heating = RatingRules.heating,
    heating_percent: float = RatingRules.heating_percent,
    starting_acceleration_ms2: float = RatingRules.starting_ms2,
    operation: Operation = _DEFAULT_OPERATION,
    rules: RatingRules = _DEFAULT_RULES,
) -> types.LocationResult:
    """Find routes across terrain, each in a corridor of its own, the cheapest over its life first.

    Parameters
    ----------
    terrain
        A file or a folder of terrain, or several.
    start, end
        Each is a longitude and a latitude in WGS 84, and then the height of the rail in metres if
        it is not on the ground. An easting and a northing will also do, and terrain that has no
        coordinate system needs them.
    train
        The goods train, as in `optimise`. With `services`, leave it out.
    services
        From `read_services`: the trains that run, and the prices. `costs` changes those prices.
    via
        Places to pass through, in order and at any height. Each is a longitude and a latitude.
    avoid
        A GeoJSON, KML or KMZ file of areas, or several. One that has a price may be crossed.
    start_bearing_deg, end_bearing_deg
        The direction of travel from start to end there, clockwise from true north. On terrain that
        has no coordinate system it is from grid north. None leaves it free.
    crs
        The coordinate system of terrain that names none, such as "EPSG:32632". That of one file is
        given as "hills.asc=EPSG:4326", and a list may hold several.
    terrain_unit
        "m" or "ft", for terrain that does not name the unit of its heights.
    costs
        The command's flags for costs, as names: {"tunnel_per_m": 30000}.
    passenger_train
        Its class runs the passenger service, with its standard load.
    progress
        Called now and then with the share of the search that is done.
    operation, rules
        Settings to start from. The keywords below change them.

    Raises
    ------
    InputError
        If no route is found. The message says which rule to ease, and to about what.
    """
    design_rules = DesignRules(**field_values(DesignRules, locals()))
    route_rules = RouteRules(**field_values(RouteRules, locals()))

    from core.display.location_result import LocationResult, NoRouteError
    from core.location import search
    from core.location.problem import RouteProblem
    from core.study import given_route as given

    traffic, traffic_notes = given.given_traffic(
        services, train, passenger_train, operation, rules, costs or {}
    )
    check_stations(operation, [traffic.line])
    ground, terrain_notes = given.given_terrain(as_paths(terrain), crs, terrain_unit)
    areas, area_notes = given.given_areas(as_paths(avoid), ground, traffic.fleet.train)
    problem = RouteProblem(
        ground,
        given.given_end("the start", start, start_bearing_deg, ground),
        given.given_end("the end", end, end_bearing_deg, ground),
        traffic.fleet,
        traffic.basis,
        design_rules,
        route_rules,
        tuple(
            given.given_place(f"place {number} to pass", place, ground)
            for number, place in enumerate(() if via is None else via, 1)
        ),
        areas,
        traffic.idle_services,
    )
    found = search.find_routes(problem, lambda share, _: progress(share))
    if not found.routes:
        raise NoRouteError(found.relaxations, problem)
    notes = (*terrain_notes, *area_notes, *traffic_notes)
    return LocationResult(problem, found.routes, found.direct, notes)
