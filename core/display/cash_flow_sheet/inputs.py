"""The rates, prices and traffic that a reader of the cash flow's sheet may change."""

from core.display.cash_flow_sheet.cells import SheetContents, figure, fixed, ref, text_column
from core.display.default_prices import illustrative_prices, vehicle_prices
from core.display.live_tables import LiveColumn, LiveRow, LiveTable
from core.display.units import RATIO, Unit
from core.services.service import Service
from core.settings.costs import CostBasis

_LEGEND = (
    "Blue figures on yellow are inputs: change one, and the rest follows. The years of building "
    "and the study period are fixed here. So are the works and the trains, which Gradeline may "
    "choose afresh at other prices."
)


def assumptions_table(contents: SheetContents, prices: list[str]) -> LiveTable:
    """Each cell has the name of its setting. `prices` are those that the other tables use."""
    basis = contents.basis
    names = ["discount_percent", "growth_percent", "ramp_up_years", "contingency_percent"]
    names.append("works_upkeep_percent")
    if basis.renews_assets:
        names += ["works_life_years", "track_life_years"]
    if basis.buys_fleet:
        names += ["fleet_life_years", "spare_percent"] if basis.renews_assets else ["spare_percent"]
        prices = prices + [name for _, plan in contents.plans() for name in vehicle_prices(plan)]
    names += [name for name in CostBasis.declared() if name in prices]

    illustrative = illustrative_prices([option.cost for option in contents.options])
    rows = []
    for name in ("building_years", "years", *names):
        unit = contents.setting_unit(name)
        cell = figure(getattr(basis, name), unit, name=name)._replace(is_fixed=name not in names)
        remark = "Illustrative" if name in illustrative else ""
        rows.append(LiveRow([CostBasis.declared()[name].label, unit.symbol, cell, remark]))
    columns = [text_column(""), text_column("Unit"), LiveColumn("Value"), text_column("")]
    return LiveTable("Rates and prices", columns, rows, [_LEGEND])


def traffic_table(contents: SheetContents) -> LiveTable:
    """It names `factor_N` for each service that grows, and `passengers_N` for each with any."""
    rows = []
    for number, service in enumerate(contents.services.values()):
        if service.grows_with_traffic:
            label, amount, unit = _stated_traffic(service, contents)
            cells = [
                figure(amount, unit, name=f"traffic_{number}"),
                fixed(unit.of(amount), unit.decimals, f"stated_{number}"),
                figure(
                    1,
                    RATIO,
                    f"{ref('traffic', number)}/{ref('stated', number)}",
                    f"factor_{number}",
                ),
            ]
            rows.append(LiveRow([f"{service.name}, {label}", unit.symbol, *cells]))
        if service.carries_passengers and len(contents.options) > 1:
            count = figure(regular_passengers(service), Unit("", 1, 0), name=f"passengers_{number}")
            rows.append(LiveRow([f"{service.name}, passengers", "a year", count, "", ""]))
    headings = map(LiveColumn, ("Value", "In the study", "Factor"))
    return LiveTable("Traffic", [text_column(""), text_column("Unit"), *headings], rows)


def regular_passengers(service: Service) -> float:
    return service.passengers_a_year + sum(each.passengers_a_year for each in service.journeys)


def traffic_factor(contents: SheetContents, service: Service) -> str:
    """The end of a formula, which scales an amount with the service's traffic."""
    if not service.grows_with_traffic:
        return ""
    return f"*{ref('factor', contents.service_number(service.name))}"


def _stated_traffic(service: Service, contents: SheetContents) -> tuple[str, float, Unit]:
    mass = contents.units.mass
    yearly = Unit(f"{mass.symbol} a year", mass.size, 0)
    if service.net_t_a_year:
        return "net", service.net_t_a_year, yearly
    if service.gross_t_a_year:
        return "gross, both ways", sum(service.gross_t_a_year), yearly
    return "trains each way", service.trains_a_day or 0, Unit("a day", 1, 1)
