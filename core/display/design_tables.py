"""Costs as tables."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from core.design.appraisal import Appraisal
from core.design.optimiser import OptimisationResult
from core.design.payback import break_even_share, cost_difference, payback_years
from core.design.services import DAYS_PER_YEAR, Service, ServicePlan
from core.display.design_sentences import (
    ILLUSTRATIVE,
    LEVEL_GROUND,
    NONE_CHEAPER,
    describe_best,
    describe_structures,
    ruling_text,
)
from core.display.differences import ComparedFigure, compared_row
from core.display.tables import Cell, Row, Table
from core.display.units import COUNT, YEARS, Unit, UnitSystem, money, tonnage

_Figure = Callable[[Appraisal], float | None]
_A_DAY = Unit("a day", DAYS_PER_YEAR, 1, digits=3)


class CostTables:
    """Rows of several lines side by side, with their changes from one of them."""

    def __init__(self, costs: Sequence[Appraisal], baseline: int, units: UnitSystem) -> None:
        self.costs, self.baseline, self.units = costs, baseline, units
        self.money = money(costs[0].basis.currency)

    def headline_rows(self) -> list[Row]:
        years = self.costs[0].basis.years
        return [
            self._money("Construction", lambda c: c.construction_cost, absent="unknown"),
            self._money("Yearly cost", lambda c: c.yearly_cost, absent="stalls"),
            self._money(
                f"Operation, {years:g} yr",
                lambda c: c.operating_cost,
                term="Operation",
                absent="stalls",
            ),
            self._money("Present value", lambda c: c.total_cost, strong=True, absent="unknown"),
        ]

    def whole_life(self, names: list[str]) -> Table:
        against = self._against_the_baseline() if len(self.costs) > 1 else []
        tunnels = self._structure("Tunnel, as costed", "tunnel_m")
        return Table(
            "", names, [*self._service("goods")[:1], tunnels, *self.headline_rows(), *against]
        )

    def construction(self, names: list[str]) -> list[Table]:
        volume = self.units.volume
        works = [
            self._built("Cut", "cut_m3", volume),
            self._built("Fill", "fill_m3", volume),
            self._structure("Tunnel", "tunnel_m"),
            self._structure("Bridge", "bridge_m"),
        ]
        parts = {"cut": "Cut", "fill": "Fill", "tunnels": "Tunnelling", "bridges": "Bridges"}
        unit = self._unit_of(lambda c: c.construction_cost)
        priced = self._parts("building", parts | {"track": "Track and land"}, unit)
        total = replace(self.headline_rows()[0], strong=True)
        return [
            Table("Quantities", names, works),
            Table("Cost of construction", names, [*priced, total]),
        ]

    def operation(self, names: list[str]) -> list[Table]:
        parts = {
            "energy": "Energy",
            "trains": "Train-hours",
            "helpers": "Helper-hours",
            "wear": "Wear",
        }
        _, yearly, operation, _ = self.headline_rows()
        unit = self._unit_of(lambda c: c.yearly_cost)
        priced = [
            *self._parts("running", parts, unit),
            self._row("Upkeep", unit, lambda c: c.upkeep),
        ]
        work = Unit("GWh", 1e6, 2, digits=3)
        used = [
            self._row("Trains on the line", Unit("h", 1, 0), lambda c: c.use and c.use.train_h),
            self._row("Traction work", work, lambda c: c.use and c.use.traction_kwh),
        ]
        return [
            Table(
                "The first year",
                names,
                [*self._service("goods"), *self._service("passenger"), *used],
            ),
            Table("Cost of operation", names, [*priced, replace(yearly, strong=True), operation]),
        ]

    def _against_the_baseline(self) -> list[Row]:
        base, others = self.costs[self.baseline], self.costs
        basis = base.basis
        traffic, today = Unit("trains a day", 1, 1, 3), basis.passenger_trains
        if any(_working(each, "goods") for each in others):
            traffic, today = tonnage(self.units), basis.outbound_t + basis.return_t

        def payback(own: Appraisal) -> Cell:
            if not (more := cost_difference(own, base)) or not more.building:
                return Cell("")
            years = payback_years(own, base)
            if more.building > 0:
                return Cell(YEARS.number(years) if years else "never")
            return Cell("at once", f"lost in {YEARS.text(years)}" if years else "")

        def break_even(own: Appraisal) -> Cell:
            if own is base or not today or not (more := cost_difference(own, base)):
                return Cell("")
            if not (share := break_even_share(own, base)):
                return Cell("none")
            return Cell(
                traffic.number(share * today), f"wins {'above' if more.running < 0 else 'below'} it"
            )

        return [
            Row("Payback", YEARS.symbol, list(map(payback, others))),
            Row("Break-even traffic", traffic.symbol, list(map(break_even, others))),
        ]

    def _service(self, service: Service) -> list[Row]:
        def row(
            label: str, unit: Unit, of: Callable[[ServicePlan], float], better: int = -1
        ) -> Row:
            def figure(cost: Appraisal) -> float | None:
                return of(working) if (working := _working(cost, service)) else None

            return self._row(label, unit, figure, better=better)

        ways = [way for each in self.costs if (way := _working(each, service))]
        rows = [row(f"{service.capitalize()} trains", _A_DAY, lambda way: way.trains)]
        if service == "goods":
            whole = replace(self.units.mass, decimals=0)
            rows.append(row("… with a load of", whole, lambda way: max(way.loads_t), 1))
        if any(sum(way.helped_m) for way in ways):
            rows.append(row("… helped over", self.units.distance, lambda way: sum(way.helped_m)))
        return rows if ways else []

    def _unit_of(self, total: _Figure) -> Unit:
        """With the decimals of a total, for its parts."""
        return self.money.with_decimals_for([total(each) or 0 for each in self.costs])

    def _parts(self, group: str, labels: dict[str, str], unit: Unit) -> list[Row]:
        def row(key: str) -> Row:
            def figure(cost: Appraisal) -> float | None:
                return getattr(getattr(cost, group), key, None)

            return self._row(labels[key], unit, figure, absent="unknown")

        return list(map(row, labels))

    def _built(self, label: str, key: str, unit: Unit) -> Row:
        return self._row(
            label, unit, lambda c: getattr(c.quantities, key, None), better=0, absent="unknown"
        )

    def _structure(self, label: str, key: str) -> Row:
        return self._row(label, self.units.distance, lambda c: getattr(c.works, key), better=0)

    def _money(self, label: str, figure: _Figure, **more: Any) -> Row:
        return self._row(label, self.money, figure, **more)

    def _row(self, label: str, unit: Unit, figure: _Figure, **more: Any) -> Row:
        measure = ComparedFigure("", label, unit, absent="none")._replace(**more)
        return compared_row(list(map(figure, self.costs)), self.baseline, measure)


def sweep_table(options: Sequence[Mapping[str, Any]], currency: str, units: UnitSystem) -> Table:
    """Each is an option's `to_dict()`."""
    costs = ("construction_cost", "operating_cost", "total_cost")
    unit = money(currency).with_decimals_for(
        [max(each[key] or 0 for each in options for key in costs)]
    )
    rows = []
    for each in options:
        goods = each["services"].get("goods")
        cells = [
            replace(units.mass, decimals=0).number(max(goods["load_t"])) if goods else "",
            units.distance.number(each["tunnel_m"]),
            COUNT.number(each["grades"]),
            *("none" if each[key] is None else unit.number(each[key]) for key in costs),
        ]
        ruling = each["max_grade_permille"], each["max_return_grade_permille"]
        rows.append(Row(ruling_text(ruling, units), "", list(map(Cell, cells))))
    columns = [
        f"Load, {units.mass.symbol}",
        f"Tunnel, {units.distance.symbol}",
        "Grades",
        "Construction",
        "Operation",
        f"Total, {unit.symbol}",
    ]
    return Table("Ruling grade", columns, rows)


def optimisation_report(result: OptimisationResult, units: UnitSystem) -> list[Table | str]:
    basis, names = result.before.basis, ["As it is", "Best"]
    costs = CostTables([result.before, result.best.appraisal], 0, units)
    return [
        Table("Whole life", names, costs.headline_rows()),
        *costs.construction(names),
        *costs.operation(names),
        sweep_table([each.to_dict() for each in result.sweep], basis.currency, units),
        describe_best(result.best.ruling_permille, result.alignment, result.best.appraisal, units)
        if result.best in result.sweep
        else NONE_CHEAPER,
        " ".join(filter(None, (describe_structures(basis, units), LEVEL_GROUND, ILLUSTRATIVE))),
    ]


def _working(cost: Appraisal, service: Service) -> ServicePlan | None:
    return next((each for each in cost.workings or () if each.service == service), None)
