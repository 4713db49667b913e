"""What `core.locate` returns or raises, and what the command prints of it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from core.design.optimiser import cost_figures
from core.display.curve_sentences import BY_FLAG, IN_SERVICES_FILE, fast_curve_cautions
from core.display.design_sentences import ILLUSTRATIVE, fleet_cautions
from core.display.design_tables import CostTables
from core.display.location import (
    STRAIGHT_LINE,
    least_radius_m,
    route_name,
    routes_table,
    steepest_permille,
)
from core.display.location_sentences import (
    describe_climb,
    describe_direct,
    describe_ends_off_ground,
    describe_fewer_routes,
    describe_no_route,
    found_route_cautions,
)
from core.display.service_sentences import service_curve_cautions
from core.display.tables import Table
from core.display.units import UNIT_SYSTEMS, UnitSystem
from core.display.works_sentences import describe_ground
from core.errors import InputError
from core.line.alignment import Alignment
from core.line.features import features_of
from core.location.problem import RouteProblem
from core.location.result import FoundRoute, Relaxation

if TYPE_CHECKING:
    import pandas as pd


class NoRouteError(InputError):
    """Its message is metric. `in_units` gives it in any units, with the flags that would help."""

    def __init__(self, relaxations: tuple[Relaxation, ...], problem: RouteProblem) -> None:
        self.relaxations, self.problem = relaxations, problem
        super().__init__(self.in_units(UNIT_SYSTEMS["si"], names_flags=False))

    def __reduce__(self) -> tuple[object, ...]:
        """A pool of processes pickles an error to hand it back. The terrain stays behind."""
        return InputError, (str(self),)

    def in_units(self, units: UnitSystem, names_flags: bool = True) -> str:
        advice = describe_no_route(self.relaxations, self.problem.design_rules, units, names_flags)
        climb = describe_climb(self.problem, units)
        if self.problem.can_climb(self.problem.design_rules.ruling_permille):
            return " ".join([advice, *climb])
        return " ".join([*climb, advice])


@dataclass(frozen=True, eq=False, repr=False)
class LocationResult:
    """The routes between two ends, as `core.locate` returns them.

    Costs are in the currency of the prices. Those of working a route are None if the trains cannot
    get through.

    Attributes
    ----------
    routes : tuple of FoundRoute
        The best first. Each has a `name`, its `line`, its `ruling_permille` outbound and return,
        and an `appraisal` with its `total_cost`, `construction_cost` and `operating_cost`.
    direct : FoundRoute or None
        The straight line on its best grades, if it has any. It is held only to the rules of grades.
    alignment : Alignment
        The line of the best route, which `core.run` and the other functions take.
    alignments : list of Alignment
        The lines of all the routes, as `core.compare` and `core.appraise` take them.
    notes : tuple of str
        What was assumed in reading the input.
    """

    problem: RouteProblem
    routes: tuple[FoundRoute, ...]
    direct: FoundRoute | None
    notes: tuple[str, ...] = ()

    def __repr__(self) -> str:
        best, count = self.routes[0], len(self.routes)
        cost, currency = best.appraisal.total_cost, self.problem.basis.currency
        priced = "cost unknown" if cost is None else f"cost {cost:,.0f} {currency}"
        routes = "1 route" if count == 1 else f"{count} routes"
        return f"<LocationResult: {routes}, the best {best.name!r}, {priced}>"

    @property
    def alignment(self) -> Alignment:
        return self.routes[0].line

    @property
    def alignments(self) -> list[Alignment]:
        return [route.line for route in self.routes]

    def to_dict(self) -> dict[str, Any]:
        """The figures as `gradeline locate --json` prints them."""
        direct = self._figures(self.direct) | {"name": STRAIGHT_LINE} if self.direct else None
        return {
            "currency": self.problem.basis.currency,
            "routes": [self._figures(route) for route in self.routes],
            "direct": direct,
        }

    def to_frame(self) -> pd.DataFrame:
        """A row for each route by its name, and last the straight line: quantities and costs."""
        import pandas as pd  # noqa: PLC0415 - slow to import

        figures = self.to_dict()
        frame = pd.DataFrame(filter(None, [*figures["routes"], figures["direct"]]))
        frame = frame.drop(columns=["services", "over_rating", "blocked"], errors="ignore")
        return frame.set_index("name").astype(float)

    def _figures(self, route: FoundRoute) -> dict[str, Any]:
        limits = self.problem.design_rules.ruling_permille
        outbound, back = map(min, route.ruling_permille, limits)
        figures = {
            "name": route.name,
            "length_m": route.line.length_m,
            "max_grade_permille": outbound,
            "max_return_grade_permille": back,
            "steepest_permille": steepest_permille(route, max(outbound, back)),
            "min_radius_m": least_radius_m(route, self.problem.rules),
            "longest_tunnel_m": features_of(route.line).longest_tunnel_m,
            **cost_figures(route.appraisal),
        }
        if route.over_rating:
            figures["over_rating"] = list(route.over_rating)
        return figures


def with_names_in(result: LocationResult, units: UnitSystem) -> LocationResult:
    """With the figures in the routes' names in these units."""
    routes = (
        replace(route, line=replace(route.line, name=route_name(route, units)))
        for route in result.routes
    )
    return replace(result, routes=tuple(routes))


def location_report(result: LocationResult, units: UnitSystem) -> list[Table | str]:
    table = routes_table(result.routes, result.direct, result.problem.rules, units)
    costs = [route.appraisal for route in (*result.routes, result.direct) if route]
    tables = CostTables(costs, 0, units)
    first_year, _ = tables.operation(table.columns)
    discounted = [] if costs[0].has_plain_capital else tables.present_value(table.columns)
    ground = describe_ground(costs[0].terrain_cell_m, units)
    return [
        table,
        *discounted,
        first_year,
        describe_direct(result.direct),
        f"{ground} {ILLUSTRATIVE}",
    ]


def location_cautions(result: LocationResult, units: UnitSystem) -> list[str]:
    problem = result.problem
    return [
        *describe_fewer_routes(len(result.routes), problem.rules.routes, units),
        *describe_ends_off_ground(problem, units),
        *fleet_cautions(problem.fleet, problem.basis),
        *found_route_cautions(result.routes, units),
        *_curve_cautions(result.routes[0], units),
    ]


def _curve_cautions(route: FoundRoute, units: UnitSystem) -> list[str]:
    """Without curve limits no train brakes for a sharp curve, so the search does not shun it."""
    plans = route.appraisal.plans or ()
    if route.appraisal.lists_services:
        cautions = [
            each for plan in plans for each in service_curve_cautions(plan, units, IN_SERVICES_FILE)
        ]
    else:
        found = [trip.fast_curves for plan in plans for trip in plan.trips if trip.fast_curves]
        worst = max(found, key=lambda curves: curves.speed_ms / curves.allowed_ms, default=None)
        cautions = fast_curve_cautions(worst, units, BY_FLAG)
    return [f"{route_name(route, units)}: {caution}" for caution in cautions]
