"""The years of the cash flow's sheet: what they share, and each option's money in them."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from core.design.cash_flow import Timeline
from core.display.cash_flow_sheet.cells import (
    SheetContents,
    SheetOption,
    figure,
    fixed,
    ref,
    rows_of,
    sum_of,
)
from core.display.cash_flow_sheet.inputs import traffic_factor
from core.display.cash_flow_sheet.trains import SheetPool, TrainTables
from core.display.cash_flow_sheet.works import WorksTables
from core.display.live_tables import LiveCell, LiveColumn, LiveRow, LiveTable
from core.display.units import COUNT, Unit
from core.units import Floats

_SHARE = Unit("", 1, 4)
_END_YEAR = "({building_years}-1+{years})"


class _Yearly(NamedTuple):
    """A column. Its name is its key and the option's number, and its present value's `pv_NAME`."""

    key: str
    heading: str
    values: Floats
    formula: Callable[[int], str]  # of a year
    unit: Unit
    is_discounted: bool = True


def years_table(timeline: Timeline) -> LiveTable:
    columns = [
        LiveColumn("Year", name="year"),
        LiveColumn("Year of operation", name="age"),
        LiveColumn("Share built", name="built"),
        LiveColumn("Share of the year worked", name="open"),
        LiveColumn("Share of the traffic", name="share"),
        LiveColumn("Most traffic so far", name="most"),
        LiveColumn("Discount factor", name="discount"),
    ]
    share = "MIN({age}/({ramp_up_years}+1),1)*(1+{growth_percent}/100)^({age}-1)"
    most, rows = np.maximum.accumulate(timeline.traffic), []
    for year in range(timeline.years.size):
        cells = [
            fixed(year),
            fixed(max(year - timeline.last_building_year, 0)),
            fixed(timeline.building[year], 3),
            fixed(timeline.open[year], 2),
            figure(timeline.traffic[year], _SHARE, share),
            figure(most[year], _SHARE, f"MAX({rows_of('share', range(year + 1))})"),
            figure(timeline.discount[year], _SHARE, "(1+{discount_percent}/100)^-{year}"),
        ]
        rows.append(LiveRow(cells))
    return LiveTable("Years", columns, rows, starts_page=True)


class OptionYears:
    """One option's cash flow."""

    def __init__(
        self, contents: SheetContents, works: WorksTables, trains: TrainTables, option: SheetOption
    ) -> None:
        self.contents = contents
        self.trains = trains
        self.option = option
        self.timeline = option.cost.timeline
        self.years = range(self.timeline.years.size)
        self.pools = trains.pools(option)
        self.item_costs = rows_of("item_cost", works.item_rows[option.number])
        self.item_lives = rows_of("item_life", works.item_rows[option.number])

    def table(self) -> LiveTable:
        yearly = [*self._fleet_columns(), *self._cost_columns(), *self._gain_columns()]
        if self.option.cost.net_t.any():
            mass = replace(self.contents.units.mass, decimals=0)
            yearly.append(_Yearly("net", "Net load", self.option.cost.net_t, self._net, mass))
        columns = [LiveColumn("Year")] + [
            LiveColumn(each.heading, name=self._name(each.key), unit=each.unit.symbol)
            for each in yearly
        ]
        rows = [
            LiveRow(
                [fixed(year), *(figure(c.values[year], c.unit, c.formula(year)) for c in yearly)]
            )
            for year in self.years
        ]
        rows.append(LiveRow(["Present value", *map(self._present_value, yearly)], is_strong=True))
        note = "Costs are positive, and nothing is discounted but the last row."
        return LiveTable(
            f"Cash flow of {self.option.name}", columns, rows, [note], starts_page=True
        )

    def _name(self, key: str) -> str:
        return f"flow_{key}_{self.option.number}"

    def _own(self, key: str) -> str:
        return ref(self._name(key))

    def _present_value(self, column: _Yearly) -> LiveCell | str:
        if not column.is_discounted:
            return ""
        formula = f"SUMPRODUCT({rows_of(self._name(column.key), self.years)},{{discount[:]}})"
        value = float(self.timeline.present_value(column.values))
        return figure(value, column.unit, formula, f"pv_{column.key}_{self.option.number}")

    def _fleet_columns(self) -> list[_Yearly]:
        columns, owned = [], np.zeros_like(self.timeline.years)
        for each in self.pools:
            most = self.timeline.most_trains(each.plan)
            in_use, formula = each.pool.in_use(most), self._in_use(each)
            columns.append(_Yearly(each.key, f"{each.label} in use", in_use, formula, COUNT, False))
            owned += each.pool.price * each.pool.owned(self.contents.basis, most)
        if not columns:
            return []
        money = self.contents.money
        return [*columns, _Yearly("owned", "Fleet owned", owned, self._owned, money, False)]

    def _cost_columns(self) -> list[_Yearly]:
        flow, money = self.option.cost.cash_flow, self.contents.money
        columns = [_Yearly("construction", "Construction", flow.construction, self._built, money)]
        if self.pools:
            columns.append(_Yearly("fleet", "Fleet bought", flow.fleet, self._bought, money))
        total = "+".join(self._own(column.key) for column in columns)
        if self.contents.basis.renews_assets:
            columns.append(_Yearly("renewals", "Renewals", flow.renewals, self._renewals, money))
            columns.append(
                _Yearly("residual", "Residual value", flow.residual, self._residual, money)
            )
            total += f"+{self._own('renewals')}-{self._own('residual')}"
        total += f"+{self._own('operation')}"
        return [
            *columns,
            _Yearly("operation", "Operation", flow.operating, self._operation, money),
            _Yearly("total", "Total cost", flow.cost, lambda _: total, money),
        ]

    def _gain_columns(self) -> list[_Yearly]:
        worth, money = self.option.worth, self.contents.money
        if worth is None:
            return []
        return [
            _Yearly("time", "Time saved", worth.benefits.time, self._time, money),
            _Yearly("carbon", "CO₂ saved", worth.benefits.carbon, self._carbon, money),
            _Yearly("gain", "Gain on the baseline", worth.net_flow, self._gain, money),
        ]

    def _in_use(self, each: SheetPool) -> Callable[[int], str]:
        service = each.plan.definition
        factor = traffic_factor(self.contents, service)

        def formula(year: int) -> str:
            share = ref(f"most[{year}]") if service.grows_with_traffic else f"({{age[{year}]}}>0)"
            demands = range(len(each.pool.demands))
            return "+".join(_whole(f"{ref('busy', each.key, n)}{factor}*{share}") for n in demands)

        return formula

    def _owned(self, _: int) -> str:
        terms = []
        for each in self.pools:
            in_use = self._own(each.key)
            spares = _whole(f"{in_use}*{{spare_percent}}/100")
            terms.append(f"{ref('price', each.key)}*({in_use}+{spares})")
        return "+".join(terms)

    def _built(self, year: int) -> str:
        return f"SUM({self.item_costs})*{{built[{year}]}}"

    def _bought(self, year: int) -> str:
        next_year = min(year + 1, self.years[-1])
        return f"{{{self._name('owned')}[{next_year}]}}-{self._own('owned')}"

    def _renewals(self, year: int) -> str:
        """An asset is renewed whenever its age is a multiple of its life, until the end."""
        age = f"{{age[{year}]}}"
        terms = [f"({age}>0)*SUMPRODUCT({self.item_costs}*(MOD({age},{self.item_lives})=0))"]
        if self.pools and year:
            bought, earlier = (
                rows_of(self._name("fleet"), range(year)),
                rows_of("year", range(year)),
            )
            is_due = f"MOD({{year[{year}]}}-{earlier},{{fleet_life_years}})=0"
            terms.append(f"SUMPRODUCT({bought}*({is_due}))")
        return f"({age}<{{years}})*{sum_of(terms)}"

    def _residual(self, year: int) -> str:
        """MOD(−age, life) is the number of years that are left."""
        if year != self.years[-1]:
            return "0"
        lives = self.item_lives
        terms = [f"SUMPRODUCT({self.item_costs}*MOD(-{{years}},{lives})/{lives})"]
        if self.pools:
            left = f"MOD({{year[:]}}-{_END_YEAR},{{fleet_life_years}})/{{fleet_life_years}}"
            terms.append(f"SUMPRODUCT({rows_of(self._name('fleet'), self.years)}*{left})")
        return "+".join(terms)

    def _of_trains(self, column: str, year: int, option: SheetOption) -> str:
        """A column of the table of trains, summed over an option's services at a year's traffic."""
        rows = self.trains.service_rows[option.number]
        if not rows:
            return "0"
        grows = rows_of("grows", rows)
        return f"SUMPRODUCT({rows_of(column, rows)}*(1+{grows}*({{share[{year}]}}-1)))"

    def _operation(self, year: int) -> str:
        running = self._of_trains("running", year, self.option)
        return f"{{open[{year}]}}*({ref('upkeep', self.option.number)}+{running})"

    def _net(self, year: int) -> str:
        return f"{{open[{year}]}}*{self._of_trains('net', year, self.option)}"

    def _time(self, year: int) -> str:
        rows = self.trains.time_rows[self.option.number]
        if not rows:
            return "0"
        hours = f"{{open[{year}]}}*{{share[{year}]}}*SUM({rows_of('hours', rows)})"
        return f"{hours}*{{value_of_time_per_h}}/10^6"

    def _carbon(self, year: int) -> str:
        options = self.contents.baseline, self.option
        base, own = (self._of_trains("carbon", year, option) for option in options)
        return f"{{open[{year}]}}*({base}-{own})*{{carbon_per_t}}/10^6"

    def _gain(self, year: int) -> str:
        base = ref(f"flow_total_{self.contents.baseline.number}[{year}]")
        return f"{base}-{self._own('total')}+{self._own('time')}+{self._own('carbon')}"


def _whole(count: str) -> str:
    """Rounded up, unless it is whole but for rounding error."""
    return f"ROUNDUP(ROUND({count},9),0)"
