"""Costs of construction and operation as tables."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from core.design.appraisal import Appraisal
from core.design.optimiser import GradeWithoutLine, OptimisationResult
from core.design.problem import OptimisationProblem
from core.display import design_sentences
from core.display.compared_rows import ComparedFigure, compared_row
from core.display.design_sentences import ILLUSTRATIVE, LEVEL_GROUND, TRAINS_A_DAY, ruling_text
from core.display.fault_sentences import describe_grade_without_line
from core.display.tables import Row, Table, text_row
from core.display.units import COUNT, Unit, UnitSystem, money
from core.services.plans import ServicePlan

_BUILDING_PARTS = {
    "cut": "Cut",
    "fill": "Fill",
    "tunnels": "Tunnelling",
    "bridges": "Bridges",
    "track": "Track and land",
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
            "total_cost": row("total_cost", "Present value", if_missing="unknown", strong=True),
        }

    def headline_rows(self) -> list[Row]:
        return list(self.headlines().values())

    def construction(self, names: list[str]) -> list[Table]:
        quantities = [
            self._row("quantities.cut_m3", "Cut", self.units.volume, "unknown", better=0),
            self._row("quantities.fill_m3", "Fill", self.units.volume, "unknown", better=0),
            self._row("works.tunnel_m", "Tunnel", self.units.distance, better=0),
            self._row("works.bridge_m", "Bridge", self.units.distance, better=0),
        ]
        unit = self.money.with_decimals_for(cost.construction_cost or 0 for cost in self.costs)
        costs = [
            self._row(f"building.{key}", label, unit, "unknown")
            for key, label in _BUILDING_PARTS.items()
        ]
        costs.append(replace(self.headline_rows()[0], strong=True))
        return [Table("Quantities", names, quantities), Table("Cost of construction", names, costs)]

    def operation(self, names: list[str]) -> list[Table]:
        traffic = [
            *self._service_rows("goods"),
            *self._service_rows("passenger"),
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

    def _service_rows(self, service: str) -> list[Row]:
        plans = [_service_plan(cost, service) for cost in self.costs]
        if not any(plans):
            return []

        def row(label: str, unit: Unit, value: Callable[[ServicePlan], float], better: int) -> Row:
            values = [value(plan) if plan else None for plan in plans]
            figure = ComparedFigure("", label, unit, better=better, if_missing="none")
            return compared_row(values, self.baseline, figure)

        label = "Goods trains" if service == "goods" else "Passenger trains"
        rows = [row(label, TRAINS_A_DAY, lambda plan: plan.trains_a_day, -1)]
        if service == "goods":
            mass = replace(self.units.mass, decimals=0)
            rows.append(row("Load of a goods train", mass, lambda plan: max(plan.loads_t), 1))
        if any(sum(plan.helped_m) for plan in plans if plan):
            distance = self.units.distance
            rows.append(row(f"{label} helped over", distance, lambda plan: sum(plan.helped_m), -1))
        return rows

    def _row(self, path: str, label: str, unit: Unit, if_missing: str = "none", **more: Any) -> Row:
        """The row of the attribute at a dotted `path`. `more` are fields of `ComparedFigure`."""
        values: list[Any] = list(self.costs)
        for attribute in path.split("."):
            values = [None if value is None else getattr(value, attribute) for value in values]
        figure = ComparedFigure(path, label, unit, if_missing=if_missing, **more)
        return compared_row(values, self.baseline, figure)


def sweep_table(options: Sequence[Mapping[str, Any]], currency: str, units: UnitSystem) -> Table:
    """A row for each ruling grade that was tried. `options` come from `GradeLineOption.to_dict`."""
    cost_keys = ("construction_cost", "operating_cost", "total_cost")
    max_cost = max(option[key] or 0 for option in options for key in cost_keys)
    unit = money(currency).with_decimals_for([max_cost])
    rows = []
    for option in options:
        goods = option["services"].get("goods")
        texts = [
            replace(units.mass, decimals=0).number(max(goods["load_t"])) if goods else "",
            units.distance.number(option["tunnel_m"]),
            COUNT.number(option["grades"]),
        ]
        texts += ["none" if option[key] is None else unit.number(option[key]) for key in cost_keys]
        ruling_permille = option["max_grade_permille"], option["max_return_grade_permille"]
        rows.append(text_row(ruling_text(ruling_permille, units), texts))
    columns = [
        f"Load, {units.mass.symbol}",
        f"Tunnel, {units.distance.symbol}",
        "Grades",
        "Construction",
        "Operation",
        f"Total, {unit.symbol}",
    ]
    return Table("Ruling grade", columns, rows)


def sweep_notes(
    problem: OptimisationProblem, without_line: Sequence[GradeWithoutLine], units: UnitSystem
) -> list[str]:
    """What a reader of the sweep's table must know: the rows that it lacks, and what it varies."""
    notes = [describe_grade_without_line(grade, problem, units) for grade in without_line]
    if problem.stretch_grades:
        notes.append(design_sentences.STRETCHES_STAY)
    return notes


def optimisation_report(result: OptimisationResult, units: UnitSystem) -> list[Table | str]:
    basis, best = result.before.basis, result.best
    names = ["As it is", "Best"]
    costs = CostTables([result.before, best.appraisal], 0, units)
    conclusion = design_sentences.NONE_CHEAPER
    if best in result.sweep:
        conclusion = design_sentences.describe_best(result.problem, best, units)
    structures = design_sentences.describe_structures(basis, units)
    return [
        Table("Whole life", names, costs.headline_rows()),
        *costs.construction(names),
        *costs.operation(names),
        sweep_table([option.to_dict() for option in result.sweep], basis.currency, units),
        *sweep_notes(result.problem, result.without_line, units),
        conclusion,
        f"{structures} {LEVEL_GROUND} {ILLUSTRATIVE}".lstrip(),
    ]


def _service_plan(cost: Appraisal, service: str) -> ServicePlan | None:
    return next((plan for plan in cost.plans or () if plan.service == service), None)
