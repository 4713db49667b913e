"""What each option's trains use, their fleet and the time that they save, as live tables."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from core.design.operating import OperatingCost
from core.design.worth import carbon_t, time_savings
from core.display.cash_flow_sheet.cells import (
    SheetContents,
    SheetOption,
    figure,
    fixed,
    ref,
    row_ranges,
    sum_of,
    text_column,
)
from core.display.cash_flow_sheet.inputs import regular_passengers, traffic_factor
from core.display.default_prices import vehicle_prices
from core.display.live_tables import LiveCell, LiveColumn, LiveRow, LiveTable
from core.display.units import COUNT, Unit
from core.services.plans import ResourceUse, ServicePlan
from core.services.sets import Pool, helper_engines, train_sets

_FINE = Unit("", 1, 3)


class _Resource(NamedTuple):
    label: str
    amount: Callable[[ResourceUse], float]
    carbon: str = ""  # the name of its carbon factor


_RESOURCES = {  # by the name of the price
    "coal_per_t": _Resource("Coal", lambda use: use.coal_kg / 1000, "coal_carbon_kg_per_kg"),
    "oil_per_l": _Resource("Oil", lambda use: use.oil_l, "oil_carbon_kg_per_l"),
    "electricity_per_kwh": _Resource(
        "Electricity", lambda use: use.electricity_kwh, "electricity_carbon_kg_per_kwh"
    ),
    "train_per_h": _Resource("Trains", lambda use: use.train_h),
    "helper_per_h": _Resource("Extra engines", lambda use: use.helper_h),
    "wear_per_1000_tkm": _Resource("Gross haul", lambda use: use.gross_tkm / 1000),
}


class SheetPool(NamedTuple):
    """Its cells are `busy_KEY_N` for each of its demands, and `price_KEY`."""

    key: str
    label: str
    plan: ServicePlan
    pool: Pool


class TrainTables:
    """They name the columns `grows`, `running`, `carbon`, `net` and `hours`."""

    def __init__(self, contents: SheetContents) -> None:
        self.contents = contents
        self.resources = {
            price: resource
            for price, resource in _RESOURCES.items()
            if any(resource.amount(plan.use) for _, plan in contents.plans())
        }
        options = contents.options
        self.service_rows = row_ranges(
            (each.number, len(each.cost.plans or ())) for each in options
        )
        self._times = {option.number: self._time_rows(option) for option in options}
        self.time_rows = row_ranges((number, len(rows)) for number, rows in self._times.items())

    @property
    def prices(self) -> list[str]:
        """With the carbon factors."""
        factors = [resource.carbon for resource in self.resources.values() if resource.carbon]
        names = [*self.resources, *factors]
        if len(self.contents.options) > 1:
            names.append("carbon_per_t")
        return [*names, "value_of_time_per_h"] if any(self._times.values()) else names

    def services(self) -> LiveTable:
        contents, mass = self.contents, self.contents.units.mass.symbol
        stated, used = "A year, in the study", "A year, with the traffic above"
        columns = [text_column("Service"), text_column("Option")]
        columns.append(LiveColumn("Grows with the traffic", name="grows", unit="1 or 0"))
        for price, resource in self.resources.items():
            unit = contents.quantity_unit(price).symbol
            columns.append(LiveColumn(resource.label, name=f"use_{price}", unit=unit, group=stated))
        columns += [
            LiveColumn("Net load", name="stated_net", unit=mass, group=stated),
            LiveColumn("Running cost", name="running", unit=contents.money.symbol, group=used),
            LiveColumn("CO₂", name="carbon", unit=mass, group=used),
            LiveColumn("Net load", name="net", unit=mass, group=used),
        ]
        rows = [self._service_row(option, plan) for option, plan in contents.plans()]
        return LiveTable("Trains", columns, rows)

    def pools(self, option: SheetOption) -> list[SheetPool]:
        basis, pools = self.contents.basis, []
        for number, plan in enumerate(option.cost.plans or () if basis.buys_fleet else ()):
            kinds = {"sets": train_sets(plan, basis), "helpers": helper_engines(plan, basis)}
            pools += [
                SheetPool(f"{kind}_{option.number}_{number}", f"{plan.service}, {kind}", plan, pool)
                for kind, pool in kinds.items()
                if pool.demand
            ]
        return pools

    def fleet(self) -> LiveTable:
        columns = [
            text_column("Fleet"),
            text_column("Option"),
            LiveColumn("Kept busy, in the study"),
            LiveColumn("Engines or units in each", name="engines"),
            LiveColumn("Vehicles in each", name="vehicles"),
            LiveColumn("Price of each", unit=self.contents.money.symbol),
        ]
        rows = []
        for option in self.contents.options:
            for each in self.pools(option):
                for number, demand in enumerate(each.pool.demands):
                    busy = figure(demand, _FINE, name=f"busy_{each.key}_{number}")
                    prices = ["", "", ""] if number else self._price_cells(each)
                    rows.append(LiveRow([each.label, option.name, busy, *prices]))
        note = "Each row is rounded up to whole sets in every year, and then the spares are added."
        return LiveTable("Sets and helpers", columns, rows, [note])

    def time_saved(self) -> LiveTable:
        columns = [
            text_column("Service"),
            text_column("Option"),
            LiveColumn("Mean time saved", name="minutes", unit="min"),
            LiveColumn("Passengers not served by both", name="unserved", unit="a year"),
            LiveColumn("New passengers", name="attracted", unit="a year"),
            LiveColumn("Time saved", name="hours", unit="h a year"),
        ]
        rows = [row for rows in self._times.values() for row in rows]
        note = "New passengers are this option's and the baseline's together, and count half."
        return LiveTable("Passengers' time", columns, rows, [note])

    def _service_row(self, option: SheetOption, plan: ServicePlan) -> LiveRow:
        contents, basis = self.contents, self.contents.basis
        mass, factor = (
            replace(contents.units.mass, decimals=0),
            traffic_factor(contents, plan.definition),
        )
        amounts = [
            figure(resource.amount(plan.use), contents.quantity_unit(price))
            for price, resource in self.resources.items()
        ]
        running = sum_of(f"{ref('use', price)}*{ref(price)}" for price in self.resources)
        cells = [
            fixed(plan.definition.grows_with_traffic),
            *amounts,
            figure(plan.net_t, mass),
            figure(
                sum(OperatingCost.of(plan.use, basis)), contents.money, f"{running}{factor}/10^6"
            ),
            figure(carbon_t(plan.use, basis), mass, f"{self._carbon_formula()}{factor}"),
            figure(plan.net_t, mass, f"{{stated_net}}{factor}"),
        ]
        return LiveRow([plan.service, option.name, *cells])

    def _carbon_formula(self) -> str:
        """Coal is counted in tonnes or tons, and the other factors give kilograms or pounds."""
        units, terms = self.contents.units, []
        in_one_mass = round(1000 * units.mass.size / units.fuel["kg"].size)
        for price, resource in self.resources.items():
            if resource.carbon:
                divisor = "" if price == "coal_per_t" else f"/{in_one_mass}"
                terms.append(f"{ref('use', price)}*{ref(resource.carbon)}{divisor}")
        return sum_of(terms)

    def _price_cells(self, each: SheetPool) -> list[LiveCell | str]:
        pool, counts = each.pool, ("{engines}", "{vehicles}")
        pairs = zip(counts, vehicle_prices(each.plan), strict=False)
        formula = f"{sum_of(f'{count}*{ref(price)}' for count, price in pairs)}/10^6"
        price = figure(pool.price, self.contents.money, formula, f"price_{each.key}")
        return [figure(pool.engines, COUNT), figure(pool.vehicles, COUNT), price]

    def _time_rows(self, option: SheetOption) -> list[LiveRow]:
        rows = []
        for saving in time_savings(option.cost, option.worth.base) if option.worth else ():
            service, base_service = saving.plan.definition, saving.base_plan.definition
            counted = sum(ride.passengers_a_year for ride in saving.rides)
            if not counted:
                continue
            hours = sum(ride.hours_saved for ride in saving.rides)
            new = service.new_passengers_a_year + base_service.new_passengers_a_year
            passengers = ref("passengers", self.contents.service_number(service.name))
            cells = [
                figure(60 * hours / counted, _FINE),
                figure(round(regular_passengers(service) + new / 2 - counted, 3), COUNT),
                figure(new, COUNT),
                figure(hours, COUNT, f"({passengers}-{{unserved}}+{{attracted}}/2)*{{minutes}}/60"),
            ]
            rows.append(LiveRow([service.name, option.name, *cells]))
        return rows
