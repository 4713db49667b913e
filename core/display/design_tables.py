"""Costs of construction and operation as tables."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from core.design.appraisal import DETAILED_COSTS, LAND, Appraisal
from core.design.optimiser import OptimisationResult
from core.design.time_and_carbon import time_and_carbon_cost
from core.display import design_sentences
from core.display.compared_rows import ComparedFigure, compared_row
from core.display.design_sentences import ILLUSTRATIVE, TRAINS_A_DAY
from core.display.ruling_sweep import describe_none_cheaper, sweep_notes, sweep_table
from core.display.tables import Cell, Row, Table
from core.display.units import COUNT, Unit, UnitSystem, money
from core.display.works_sentences import (
    cell_unit,
    coarse_terrain_cautions,
    describe_ground,
    describe_structures,
)
from core.line.alignment import Alignment
from core.services.plans import ServicePlan

_BUILDING_PARTS = {
    "cut": "Cut",
    "fill": "Fill",
    "walls": "Retaining walls",
    "borrow": "Borrow",
    "waste": "Waste",
    "haul": "Haul",
    "tunnels": "Tunnelling",
    "portals": "Portals",
    "bridges": "Bridges",
    "abutments": "Abutments",
    "track": "Track and land",
}
_CAPITAL_PARTS = {
    "construction": "Construction",
    "fleet": "Fleet",
    "renewals": "Renewals",
    "residual": "Less residual value",
}
_RUNNING_PARTS = {
    "energy": "Energy",
    "trains": "Train-hours",
    "helpers": "Extra engine-hours",
    "wear": "Wear",
}


class CostTables:
    """The costs of several lines side by side, with their changes from a baseline."""

    def __init__(self, costs: Sequence[Appraisal], baseline: int, units: UnitSystem) -> None:
        self.costs = costs
        self.baseline = baseline
        self.units = units
        self.money = money(costs[0].basis.currency)

    def headlines(self) -> dict[str, Row]:
        """The four main figures, by their names in an `Appraisal`."""
        operation = f"Operation, {self.costs[0].basis.years:g} yr"
        row = partial(self._row, unit=self.money)
        return {
            "construction_cost": row("construction_cost", "Construction", if_missing="unknown"),
            "yearly_cost": row("yearly_cost", "Yearly cost", if_missing="stalls"),
            "operating_cost": row(
                "operating_cost", operation, if_missing="stalls", term="Operation"
            ),
            "total_cost": row("total_cost", "Present cost", if_missing="unknown", strong=True),
        }

    def headline_rows(self) -> list[Row]:
        return list(self.headlines().values())

    def construction(self, names: list[str], lines: Sequence[Alignment] = ()) -> list[Table]:
        """`lines` are those of the costs. They are needed only if one may lack its ground."""
        unit = self.money.with_decimals_for(cost.construction_cost or 0 for cost in self.costs)
        costs = []
        for key, label in _BUILDING_PARTS.items():
            if key in DETAILED_COSTS:
                costs += self._detailed_rows("building", key, label, unit)
            else:
                costs.append(self._row(f"building.{key}", label, unit, "unknown"))
        costs += self._rows_if_used(LAND, [cost.land_cost for cost in self.costs], unit)
        own = [sum(item.cost for item in cost.scheme.items) for cost in self.costs]
        costs += self._rows_if_used("Your own items", own, unit)
        costs += self._rows_if_used("Contingency", [cost.contingency for cost in self.costs], unit)
        costs.append(replace(self.headline_rows()[0], strong=True))
        title = "New works" if any(cost.scheme.kept for cost in self.costs) else "Quantities"
        return [
            Table(title, names, self._quantities(lines)),
            Table("Cost of construction", names, costs),
        ]

    def operation(self, names: list[str]) -> list[Table]:
        traffic = [
            *(row for service in self._service_names() for row in self._service_rows(service)),
            self._row("use.train_h", "Trains on the line", Unit("h", 1, 0)),
            self._row("use.traction_kwh", "Traction work", Unit("GWh", 1e6, 2, digits=3)),
        ]
        unit = self.money.with_decimals_for(cost.yearly_cost or 0 for cost in self.costs)
        costs = [
            self._row(f"running.{key}", label, unit, "unknown")
            for key, label in _RUNNING_PARTS.items()
        ]
        _, yearly, operation, _ = self.headline_rows()
        costs += [self._row("upkeep", "Upkeep", unit), replace(yearly, strong=True), operation]
        return [Table("The first year", names, traffic), Table("Cost of operation", names, costs)]

    def present_value(self, names: list[str]) -> list[Table]:
        """What the optimiser weighs. It is empty if that is only construction and operation."""
        unit = self.money.with_decimals_for(cost.total_cost or 0 for cost in self.costs)

        def row(label: str, amount_of: Callable[[Appraisal], float], better: int = -1) -> Row:
            values = [None if cost.total_cost is None else amount_of(cost) for cost in self.costs]
            figure = ComparedFigure("", label, unit, better=better, if_missing="unknown")
            return compared_row(values, self.baseline, figure)

        priced = [cost for cost in self.costs if cost.total_cost is not None]
        has_time = any(map(time_and_carbon_cost, priced))
        if not has_time and all(cost.has_plain_capital for cost in priced):
            return []
        rows = [
            row(label, partial(_discounted, part), better=0 if part == "residual" else -1)
            for part, label in _CAPITAL_PARTS.items()
            if any(_discounted(part, cost) for cost in priced)
        ]
        rows += self.headline_rows()[2:]
        if has_time:
            rows.append(row("Time and carbon", time_and_carbon_cost))
        return [Table("Discounted", names, rows)]

    def _quantities(self, lines: Sequence[Alignment]) -> list[Row]:
        units, row = self.units, partial(self._row, better=0)
        detailed = partial(self._detailed_rows, "new_works", better=0)
        rows = [
            row("new_quantities.cut_m3", "Cut", units.volume, "unknown"),
            row("new_quantities.fill_m3", "Fill", units.volume, "unknown"),
            *detailed("wall_m2", "Retaining walls", replace(units.area, decimals=0)),
            *detailed("borrow_m3", "Borrow", units.volume),
            *detailed("waste_m3", "Waste", units.volume),
            *detailed("haul_m3_km", "Haul", units.haul),
            self._structure_row("tunnel_m", "Tunnel", lines),
            *detailed("portals", "Portals", COUNT),
            self._structure_row("bridge_m", "Bridge", lines),
            *detailed("abutments", "Abutments", COUNT),
        ]
        if any(cost.terrain_cell_m for cost in self.costs):
            unit = cell_unit(units)
            cells = [
                unit.number(each.terrain_cell_m) if each.terrain_cell_m else "no terrain"
                for each in self.costs
            ]
            rows.append(Row("Terrain's cells", unit.symbol, list(map(Cell, cells))))
        return rows

    def _structure_row(self, name: str, label: str, lines: Sequence[Alignment]) -> Row:
        """A route's structures come from its ground, so with no ground, none marked is not none."""
        lengths_m = [getattr(cost.new_works, name) for cost in self.costs]
        for index, (line, cost) in enumerate(zip(lines, self.costs, strict=False)):
            if line.centre_line and not line.ground and cost.unsurveyed_m:
                lengths_m[index] = lengths_m[index] or None
        figure = ComparedFigure("", label, self.units.distance, better=0, if_missing="unknown")
        return compared_row(lengths_m, self.baseline, figure)

    def _detailed_rows(
        self, part: str, name: str, label: str, unit: Unit, better: int = -1
    ) -> list[Row]:
        """The row of a figure that only lines priced in detail have, if any of them has some."""
        holders = [getattr(cost, part) if cost.is_detailed else None for cost in self.costs]
        values = [None if holder is None else getattr(holder, name) for holder in holders]
        if not any(values):
            return []
        figure = ComparedFigure("", label, unit, better=better, if_missing="not priced")
        return [compared_row(values, self.baseline, figure)]

    def _service_names(self) -> list[str]:
        plans = (plan for cost in self.costs for plan in cost.plans or ())
        return list(dict.fromkeys(plan.service for plan in plans))

    def _rows_if_used(self, label: str, amounts: Sequence[float], unit: Unit) -> list[Row]:
        if not any(amounts):
            return []
        return [compared_row(amounts, self.baseline, ComparedFigure("", label, unit))]

    def _service_rows(self, service: str) -> list[Row]:
        plans = [_service_plan(cost, service) for cost in self.costs]
        if not any(plans):
            return []

        def row(label: str, unit: Unit, value: Callable[[ServicePlan], float], better: int) -> Row:
            values = [value(plan) if plan else None for plan in plans]
            figure = ComparedFigure("", label, unit, better=better, if_missing="none")
            return compared_row(values, self.baseline, figure)

        if self.costs[0].lists_services:
            labels = f"{service}: trains", f"{service}: load", f"{service}: helped over"
            shows_load = any(not plan.definition.train.is_unit for plan in plans if plan)
        else:
            trains = f"{service.capitalize()} trains"
            labels = trains, "Load of a goods train", f"{trains} helped over"
            shows_load = service == "goods"
        rows = [row(labels[0], TRAINS_A_DAY, lambda plan: plan.trains_a_day, -1)]
        if shows_load:
            mass = replace(self.units.mass, decimals=0)
            rows.append(row(labels[1], mass, lambda plan: max(plan.loads_t), 1))
        if any(sum(plan.helped_m) for plan in plans if plan):
            rows.append(row(labels[2], self.units.distance, lambda plan: sum(plan.helped_m), -1))
        return rows

    def _row(self, path: str, label: str, unit: Unit, if_missing: str = "none", **more: Any) -> Row:
        """The row of the attribute at a dotted `path`. `more` are fields of `ComparedFigure`."""
        values: list[Any] = list(self.costs)
        for attribute in path.split("."):
            values = [None if value is None else getattr(value, attribute) for value in values]
        figure = ComparedFigure(path, label, unit, if_missing=if_missing, **more)
        return compared_row(values, self.baseline, figure)


def optimisation_report(result: OptimisationResult, units: UnitSystem) -> list[Table | str]:
    best = result.best
    names = ["As it is", "Best"]
    costs = CostTables([result.before, best.appraisal], 0, units)
    sweep = [option.to_dict() for option in result.sweep]
    conclusion = describe_none_cheaper(sweep)
    if best in result.sweep:
        conclusion = design_sentences.describe_best(result.problem, best, units)
    structures = describe_structures(result.before, units)
    ground = describe_ground(result.before.terrain_cell_m, units)
    return [
        Table("Whole life", names, costs.headline_rows()),
        *costs.construction(names),
        *costs.operation(names),
        *costs.present_value(names),
        sweep_table(sweep, result.problem, units),
        *sweep_notes(sweep, result.without_line, result.problem, units),
        conclusion,
        f"{structures} {ground} {ILLUSTRATIVE}".lstrip(),
        *coarse_terrain_cautions([result.before], units),
    ]


def _discounted(part: str, cost: Appraisal) -> float:
    return float(cost.timeline.present_value(getattr(cost.cash_flow, part)))


def _service_plan(cost: Appraisal, service: str) -> ServicePlan | None:
    return next((plan for plan in cost.plans or () if plan.service == service), None)
