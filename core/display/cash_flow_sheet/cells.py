"""What the tables of the cash flow's sheet share: their options, units and kinds of cell."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from core.design.appraisal import Appraisal
from core.design.worth import Worth
from core.display.live_tables import LiveCell, LiveColumn
from core.display.settings import display_unit
from core.display.units import COUNT, Unit, UnitSystem, money
from core.services.plans import ServicePlan
from core.services.service import Service
from core.settings.costs import CostBasis
from core.settings.field import Quantity
from core.study.decision import Decision


class SheetOption(NamedTuple):
    """An option that has a cost. The names of its cells end in its `number`."""

    number: int
    name: str
    cost: Appraisal
    worth: Worth | None  # None for the baseline


@dataclass(frozen=True, eq=False)
class SheetContents:
    decision: Decision
    units: UnitSystem

    @property
    def basis(self) -> CostBasis:
        return self.decision.basis

    @cached_property
    def options(self) -> list[SheetOption]:
        decision = self.decision
        return [
            SheetOption(i, decision.names[i], decision.costs[i], decision.rivals.get(i))
            for i in decision.priced
        ]

    @property
    def baseline(self) -> SheetOption:
        return next(option for option in self.options if option.worth is None)

    @cached_property
    def services(self) -> dict[str, Service]:
        """By name. Their traffic is the same on every option."""
        return {plan.service: plan.definition for _, plan in self.plans()}

    @property
    def money(self) -> Unit:
        return replace(money(self.basis.currency), decimals=3)

    def plans(self) -> Iterator[tuple[SheetOption, ServicePlan]]:
        return ((option, plan) for option in self.options for plan in option.cost.plans or ())

    def service_number(self, name: str) -> int:
        return list(self.services).index(name)

    def setting_unit(self, name: str) -> Unit:
        return display_unit(CostBasis.declared()[name], self.units, self.basis.currency)

    def quantity_unit(self, price_name: str) -> Unit:
        """The unit that a price is shown for, from the one that it is stored for."""
        if CostBasis.declared()[price_name].unit is Quantity.PRICE_EACH:
            return COUNT
        price = self.setting_unit(price_name)
        return Unit(price.symbol.removeprefix(f"{self.basis.currency}/"), 1 / price.size, 1)

    def option_columns(self) -> list[LiveColumn]:
        """Those of a table with a label, a unit, and a figure for each option."""
        names = (LiveColumn(option.name) for option in self.options)
        return [text_column(""), text_column("Unit"), *names]


def text_column(heading: str) -> LiveColumn:
    return LiveColumn(heading, is_text=True)


def figure(value: float, unit: Unit, formula: str = "", name: str = "") -> LiveCell:
    return LiveCell(unit.of(float(value)), unit.decimals, formula, name)


def fixed(value: float, decimals: int = 0, name: str = "") -> LiveCell:
    return LiveCell(float(value), decimals, name=name, is_fixed=True)


def ref(*parts: object) -> str:
    """The reference to a cell or a column: `ref("cost", 2)` is {cost_2}."""
    return "{" + "_".join(map(str, parts)) + "}"


def rows_of(column: str, rows: range) -> str:
    return ref(f"{column}[{rows.start}:{rows.stop}]")


def sum_of(terms: Iterable[str]) -> str:
    return f"({'+'.join(terms) or 0})"


def row_ranges(counts: Iterable[tuple[int, int]]) -> dict[int, range]:
    """The rows of each option in a table that lists them in turn, from its number and its count."""
    ranges, start = {}, 0
    for number, count in counts:
        ranges[number] = range(start, start + count)
        start += count
    return ranges
