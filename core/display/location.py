"""The routes that a search found, side by side."""

from collections.abc import Sequence
from dataclasses import replace

from core.design.faults import TOLERANCE_PERMILLE
from core.design.time_and_carbon import time_and_carbon_cost
from core.display.compared_rows import ComparedFigure, compared_row
from core.display.customary import in_units
from core.display.design_tables import CostTables
from core.display.tables import Cell, Row, Table, text_row
from core.display.units import Number, Unit, UnitSystem, money
from core.limits import SAME_POINT_M
from core.line.features import features_of
from core.location.result import FoundRoute
from core.settings.route_rules import RouteRules

STRAIGHT_LINE = "Straight line"
MAX_ADDED_DECIMALS = 3


def route_name(route: FoundRoute, units: UnitSystem) -> str:
    return in_units(route.name, units)


def routes_table(
    routes: Sequence[FoundRoute], direct: FoundRoute | None, rules: RouteRules, units: UnitSystem
) -> Table:
    """A column for each route, and then one for the straight line. Changes are from the first."""
    names = [route_name(route, units) for route in routes]
    if direct:
        routes, names = [*routes, direct], [*names, STRAIGHT_LINE]
    costs = [route.appraisal for route in routes]

    def length_row(label: str, lengths_m: list[float]) -> Row:
        return text_row(label, map(units.distance.number, lengths_m), units.distance.symbol)

    grade, length = units.grade, units.length
    rows = [
        length_row("Length", [route.line.length_m for route in routes]),
        text_row("Ruling grade", (_ruling_text(each, grade) for each in routes), grade.symbol),
        text_row("Steepest grade", (_steepest_text(each, grade) for each in routes), grade.symbol),
        text_row(
            "Least radius", (_radius_text(each, rules, length) for each in routes), length.symbol
        ),
        length_row("In tunnel", [cost.works.tunnel_m for cost in costs]),
        length_row("Longest tunnel", [features_of(each.line).longest_tunnel_m for each in routes]),
        length_row("On bridges", [cost.works.bridge_m for cost in costs]),
    ]
    construction, _, operation, total = CostTables(costs, 0, units).headline_rows()
    rows += [construction, operation, total, *_time_and_carbon_rows(routes)]
    return Table("Routes", names, rows)


def routes_by_row(
    routes: Sequence[FoundRoute], direct: FoundRoute | None, rules: RouteRules, units: UnitSystem
) -> Table:
    """The main figures of `routes_table`, with a row for each route. Only totals show a change."""
    table = routes_table(routes, direct, rules, units)
    figures = [row for row in table.rows if row.label not in ("Ruling grade", "Longest tunnel")]
    rows = [
        Row(name, "", [row.cells[i] if row.strong else Cell(row.cells[i].text) for row in figures])
        for i, name in enumerate(table.columns)
    ]
    return Table(table.title, [f"{row.label}, {row.unit}" for row in figures], rows)


def steepest_permille(route: FoundRoute, ruling_permille: float) -> float:
    """The steepest grade. One that is over the rule only by the rounding of heights is the rule."""
    steepest = route.line.profile.steepest_permille
    is_rounding = 0 < steepest - ruling_permille <= TOLERANCE_PERMILLE
    return ruling_permille if is_rounding else steepest


def least_radius_m(route: FoundRoute, rules: RouteRules) -> float | None:
    """None for a straight route. A radius that is under the rule only by rounding is the rule."""
    radius_m = route.line.min_radius_m
    if radius_m is not None and 0 < rules.radius_m - radius_m <= SAME_POINT_M:
        return rules.radius_m
    return radius_m


def _ruling_text(route: FoundRoute, unit: Unit) -> str:
    texts = (f"{unit.of(permille):.4g}" for permille in route.ruling_permille)
    return " / ".join(dict.fromkeys(texts))


def _steepest_text(route: FoundRoute, unit: Unit) -> Number:
    ruling_permille = max(route.ruling_permille)
    return _within_limit(unit, steepest_permille(route, ruling_permille), ruling_permille, 1)


def _radius_text(route: FoundRoute, rules: RouteRules, unit: Unit) -> str:
    if (radius_m := least_radius_m(route, rules)) is None:
        return "straight"
    return _within_limit(unit, radius_m, rules.radius_m, -1)


def _within_limit(unit: Unit, value: float, limit: float, beyond: int) -> Number:
    """With the decimals that keep a figure within its limit from reading as beyond it.

    `beyond` is 1 for a greatest value, and -1 for a least.
    """
    if beyond * (value - limit) <= 0:
        shown_limit = float(unit.typed(limit).replace(",", ""))
        for decimals in range(unit.decimals, unit.decimals + MAX_ADDED_DECIMALS + 1):
            if beyond * (round(unit.of(value), decimals) - shown_limit) <= 0:
                return replace(unit, decimals=decimals).number(value)
    return unit.number(value)


def _time_and_carbon_rows(routes: Sequence[FoundRoute]) -> list[Row]:
    """Where they have a price, the routes are ranked by the cost with them."""
    costs = [route.appraisal for route in routes]
    if not any(map(time_and_carbon_cost, costs)):
        return []
    totals = [
        None if cost.total_cost is None else cost.total_cost + time_and_carbon_cost(cost)
        for cost in costs
    ]
    unit = money(costs[0].basis.currency)
    figure = ComparedFigure("", "With time and carbon", unit, if_missing="unknown", strong=True)
    return [compared_row(totals, 0, figure)]
