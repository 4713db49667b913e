"""The services of one option as tables, with a column for each service."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from core.display.service_sentences import TRAINS
from core.display.tables import Row, Table, text_row
from core.display.units import COUNT, Unit, UnitSystem, clock, money
from core.services.plans import ServicePlan, Trip
from core.services.sets import cycle_min, fleet_capital, helper_engines, train_sets
from core.settings.costs import CostBasis

CYCLE = Unit("min", 1, 1, digits=4)

_WAYS = ("outbound", "return")
_NOT_USED = "–"
# By the field of `ResourceUse`: its name, and the key of its unit.
_FUELS = {
    "coal_kg": ("Coal", "kg"),
    "oil_l": ("Fuel", "l"),
    "electricity_kwh": ("Electricity", "kWh"),
}

Plans = Sequence[ServicePlan]


def service_tables(plans: Plans, basis: CostBasis, units: UnitSystem) -> list[Table]:
    return [trips_table(plans, units), fleet_table(plans, basis)]


def trips_table(plans: Plans, units: UnitSystem) -> Table:
    """What one train of each service takes and uses, each way."""
    rows = [_row("Wagons in a train", COUNT, [plan.wagons or 0 for plan in plans])]
    rows += _each_way(
        plans, "Load", units.mass, lambda trip: trip.working.train.load_t, "Load behind the engines"
    )
    for way, name in enumerate(_WAYS):
        times = [clock(plan.trips[way].running_time_s) for plan in plans]
        rows.append(text_row(f"Running time, {name}", times, term="Running time"))
    for field, (name, unit) in _FUELS.items():
        rows += _each_way(plans, name, units.fuel_used(unit), _used(field))
    rows += _each_way(plans, "Helped", units.distance, lambda trip: trip.helped_m, "Helped over")
    return Table("Each train", [plan.service for plan in plans], _rows_in_use(rows))


def fleet_table(plans: Plans, basis: CostBasis) -> Table:
    """The trains a day, and the fleet that works them. Several services also have a total."""

    def row(label: str, values: Sequence[float], unit: Unit = COUNT) -> Row:
        return _row(label, unit, [*values, sum(values)] if len(plans) > 1 else values)

    sets = [train_sets(plan, basis) for plan in plans]
    engines = [pool.engines * float(pool.owned(basis)) for pool in sets]
    are_units = [plan.definition.train.is_unit for plan in plans]
    units = [count if is_unit else 0 for count, is_unit in zip(engines, are_units, strict=True)]
    hauling = [count - in_units for count, in_units in zip(engines, units, strict=True)]
    helpers = [float(helper_engines(plan, basis).owned(basis)) for plan in plans]
    cycles = [cycle_min(plan) for plan in plans]
    capital = [fleet_capital(plan, basis) for plan in plans]
    rows = [
        row("Trains a day", [plan.trains_a_day for plan in plans], TRAINS),
        _row("Cycle", CYCLE, [*cycles, 0] if len(plans) > 1 else cycles),
        replace(row("Sets in use", [float(pool.in_use()) for pool in sets]), strong=True),
        row("Spare sets", [float(pool.spares(basis)) for pool in sets]),
        replace(row("Train engines" if any(helpers) else "Engines", hauling), term="Engines"),
        row("Units", units),
        row("Helper engines", helpers),
        row("Wagons or coaches", [pool.vehicles * float(pool.owned(basis)) for pool in sets]),
        replace(row("Price of the fleet", capital, money(basis.currency)), strong=True),
    ]
    names = [plan.service for plan in plans]
    return Table("Fleet", [*names, "Total"] if len(plans) > 1 else names, _rows_in_use(rows))


def _used(field: str) -> Callable[[Trip], float]:
    return lambda trip: getattr(trip.use, field)


def _each_way(
    plans: Plans, label: str, unit: Unit, figure: Callable[[Trip], float], term: str = ""
) -> list[Row]:
    return [
        _row(f"{label}, {name}", unit, [figure(plan.trips[way]) for plan in plans], term)
        for way, name in enumerate(_WAYS)
    ]


def _row(label: str, unit: Unit, values: Sequence[float], term: str = "") -> Row:
    texts = [unit.number(value) if value else _NOT_USED for value in values]
    return text_row(label, texts, unit.symbol, term)


def _rows_in_use(rows: list[Row]) -> list[Row]:
    return [row for row in rows if any(cell.text != _NOT_USED for cell in row.cells)]
