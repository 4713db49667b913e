"""The accounts of what a line costs to build and to work."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from core.design.appraisal import DETAILED_COSTS, LAND, Appraisal, ConstructionCost
from core.design.operating import OperatingCost
from core.display.accounts.account import Account, Step, Term
from core.display.appraisal_sentences import describe_missing_ground
from core.display.default_prices import default_price_notes
from core.display.tables import Row, Table, text_row
from core.display.units import UNIT_SYSTEMS, Unit, money
from core.display.works_sentences import describe_ground
from core.methods.entries import method_entries
from core.services.plans import ResourceUse
from core.services.sets import helper_engines, train_sets
from core.units import Floats

Working = list[Step | Table | str]

MILLION = 1e6
_TYPED = "The cost that was typed takes the place of the earthworks, structures and track."
_NO_GROUND = (
    "The cost of construction is unknown, because the ground is not given for the whole line. Add "
    "a column of ground levels to its file, or type a cost of your own on Compare."
)
_STALLS = "The cost of operation is unknown, because a train of this traffic cannot get through."


def cost_account(attribute: str, cost: Appraisal, row: Row, subject: str) -> Account:
    """`attribute` is that of the figure in an `Appraisal`, and `row` ends with its text."""
    figure = row.cells[-1].text
    if getattr(cost, attribute) is not None:
        figure = f"{figure} {row.unit}"
    entry_name, working = cost_working(attribute, cost)
    return Account(row.label, figure, subject, entry_name, [*working, *default_price_notes([cost])])


def with_missing_ground(account: Account, reason: str) -> Account:
    """Give this reason, if there is one, in place of the advice to add a column to the file."""
    if not reason:
        return account
    said = f"The cost of construction is unknown. {reason}"
    working = [said if each is _NO_GROUND else each for each in account.working]
    return account._replace(working=working)


def cost_working(attribute: str, cost: Appraisal) -> tuple[str, Working]:
    """The entry that explains one figure of an `Appraisal`, and the steps that give it."""
    if attribute == "construction_cost":
        return "construction", _construction(cost)
    if attribute == "capital_cost":
        return "capital", _capital(cost) if cost.basis.buys_fleet else _construction(cost)
    if attribute == "yearly_cost":
        return "yearly-cost", _yearly(cost)
    if attribute == "operating_cost":
        return "present-value", _operation(cost)
    return "present-value", _present_value(cost)


def money_step(
    cost: Appraisal,
    equation: tuple[str, str],
    result: float,
    values: Mapping[str, float],
    terms: Sequence[Term] = (),
) -> Step:
    """A step whose sums of money are in the study's currency."""
    currency = cost.basis.currency
    names = {"M": money(currency).symbol, "money": currency}
    symbols = method_entries()[equation[0]].symbols
    units = {tex: names[symbol.unit] for tex, symbol in symbols.items() if symbol.unit in names}
    return Step(*equation, result, values, terms, units)


def yearly_terms(columns: Mapping[str, Floats], amounts: Floats) -> list[Term]:
    """A term for each year that has an amount. `columns` has the years' values by their symbols."""
    return [
        Term(
            f"Year {year}",
            {"t": year} | {tex: float(values[year]) for tex, values in columns.items()},
            float(amounts[year]),
        )
        for year in np.flatnonzero(amounts).tolist()
    ]


def discount_rate(cost: Appraisal) -> dict[str, float]:
    return {"r": cost.basis.discount_percent / 100}


def _priced(items: list[tuple[str, float, float, float]]) -> list[Term]:
    """From the label, quantity, price and cost of each item. Those not used are left out."""
    return [
        Term(label, {"q": quantity, "p": price}, amount / MILLION)
        for label, quantity, price, amount in items
        if quantity
    ]


def _construction(cost: Appraisal) -> Working:
    basis = cost.basis
    if cost.construction_cost is None:
        return [_NO_GROUND]
    items = _works_items(cost) + [(own.name, 1, own.cost, own.cost) for own in cost.scheme.items]
    result, terms = cost.construction_cost / MILLION, _priced(items)
    if not terms:
        return ["The whole line is kept, so nothing is built."]
    if share := basis.contingency_percent / 100:
        terms = [term._replace(amount=term.amount * (1 + share)) for term in terms]
        step = money_step(cost, ("construction", "with-contingency"), result, {"k": share}, terms)
    else:
        step = money_step(cost, ("construction", "cost"), result, {}, terms)
    if cost.is_detailed:
        step = replace(step, max_terms=step.max_terms + len(DETAILED_COSTS))
    return [step, *_construction_notes(cost)]


def _works_items(cost: Appraisal) -> list[tuple[str, float, float, float]]:
    if cost.typed_cost is not None:
        return [("As typed", 1, cost.typed_cost, cost.typed_cost)]
    works, basis = cost.new_works, cost.basis
    building = ConstructionCost.of(works, basis)
    piers = works.under_decks_m2 * basis.piers_per_m2
    return [
        ("Cut, m³", works.cut_m3, basis.cut_per_m3, building.cut),
        ("Fill, m³", works.fill_m3, basis.fill_per_m3, building.fill),
        ("Retaining walls, m²", works.wall_m2, basis.wall_per_m2, building.walls),
        ("Borrow, m³", works.borrow_m3, basis.borrow_per_m3, building.borrow),
        ("Waste, m³", works.waste_m3, basis.waste_per_m3, building.waste),
        ("Haul, m³·km", works.haul_m3_km, basis.haul_per_m3_km, building.haul),
        ("Tunnels, m", works.tunnel_m, basis.tunnel_per_m, building.tunnels),
        ("Portals", works.portals, basis.portal_price, building.portals),
        ("Bridge decks, m", works.bridge_m, basis.bridge_per_m, building.bridges - piers),
        ("Piers, m² under the decks", works.under_decks_m2, basis.piers_per_m2, piers),
        ("Abutments", works.abutments, basis.abutment_price, building.abutments),
        ("Track and land, km", works.length_m / 1000, basis.track_per_km, building.track),
        (LAND, 1 if cost.land_cost else 0, cost.land_cost, cost.land_cost),
    ]


def _construction_notes(cost: Appraisal) -> list[str]:
    if cost.typed_cost is not None:
        return [_TYPED]
    basis, notes = cost.basis, []
    if cost.scheme.kept:
        notes.append("The stretches that are kept are left out.")
    if cost.quantities:
        ground = describe_ground(cost.terrain_cell_m, UNIT_SYSTEMS["si"])
        notes.append(
            f"The formation is {basis.formation_m:g} m wide. For each one up, a cutting slopes "
            f"{basis.cut_slope:g} across and an embankment {basis.fill_slope:g}. {ground}"
        )
    if missing := describe_missing_ground(cost, UNIT_SYSTEMS["si"]):
        notes.append(missing)
    return notes


def _capital(cost: Appraisal) -> Working:
    building, fleet, capital = cost.construction_cost, cost.fleet_cost, cost.capital_cost
    if building is None:
        return [_NO_GROUND]
    if fleet is None or capital is None:
        return ["The fleet is unknown, because a train of this traffic cannot get through."]
    basis, items = cost.basis, []
    for plan in cost.plans or ():
        most = float(cost.timeline.trains(plan).max())
        pools = {"sets": train_sets(plan, basis), "sets of helpers": helper_engines(plan, basis)}
        for kind, pool in pools.items():
            owned = float(pool.owned(basis, most))
            items.append((f"{plan.service}, {kind}", owned, pool.price, owned * pool.price))
    values = {"C": building / MILLION, "F": fleet / MILLION}
    working: Working = [money_step(cost, ("capital", "capital"), capital / MILLION, values)]
    if terms := _priced(items):
        working.append(money_step(cost, ("capital", "fleet"), values["F"], {}, terms))
    return working + _construction(cost)


def _first_year(cost: Appraisal, running: OperatingCost) -> dict[str, float]:
    return {"U": cost.upkeep / MILLION, "T": sum(running) / MILLION}


def _yearly(cost: Appraisal) -> Working:
    if cost.yearly_cost is None or cost.running is None or cost.use is None:
        return [_STALLS]
    basis = cost.basis
    values = _first_year(cost, cost.running)
    priced = ConstructionCost.of(cost.works, basis)
    upkeep = {
        "u": basis.upkeep_per_km,
        "L": cost.length_m / 1000,
        "w": basis.works_upkeep_percent,
        "C_w": (sum(priced) - priced.track) / MILLION,
    }
    working: Working = [
        money_step(cost, ("yearly-cost", "cost"), cost.yearly_cost / MILLION, values),
        money_step(cost, ("yearly-cost", "upkeep"), values["U"], upkeep),
    ]
    if cost.plans:
        terms = _traffic_terms(cost, cost.use, cost.running)
        working.append(money_step(cost, ("yearly-cost", "traffic"), values["T"], {}, terms))
        working.append(_services_table(cost))
    return working


def _traffic_terms(cost: Appraisal, use: ResourceUse, running: OperatingCost) -> list[Term]:
    basis = cost.basis
    fuels = [
        ("Coal, t", use.coal_kg / 1000, basis.coal_per_t),
        ("Diesel or petrol, l", use.oil_l, basis.oil_per_l),
        ("Electricity, kWh", use.electricity_kwh, basis.electricity_per_kwh),
    ]
    items = [(label, quantity, price, quantity * price) for label, quantity, price in fuels]
    items += [
        ("Train-hours", use.train_h, basis.train_per_h, running.trains),
        ("Extra engine-hours", use.helper_h, basis.helper_per_h, running.helpers),
        ("Wear, 1,000 gross t·km", use.gross_tkm / 1000, basis.wear_per_1000_tkm, running.wear),
    ]
    return _priced(items)


def _services_table(cost: Appraisal) -> Table:
    columns = ["Trains a day", "Load out, t", "Load back, t", "Hours out and back"]
    fine, whole = Unit("", 1, 2), Unit("", 1, 0)
    rows = []
    for plan in cost.plans or ():
        texts = [fine.number(plan.trains_a_day), *map(whole.number, plan.loads_t)]
        texts.append(fine.number(plan.use.train_h / plan.trains))
        rows.append(
            text_row(plan.service if cost.lists_services else plan.service.capitalize(), texts)
        )
    return Table("Service", columns, rows)


def _operation(cost: Appraisal) -> Working:
    if cost.operating_cost is None or cost.running is None:
        return [_STALLS]
    basis, result = cost.basis, cost.operating_cost / MILLION
    values = _first_year(cost, cost.running) | discount_rate(cost)
    if _has_closed_form(cost):
        steady, growing = basis.annuities()
        values |= {"g": basis.growth_percent / 100, "N": basis.years, "a": steady, "b": growing}
        return [
            money_step(cost, ("present-value", "operation"), result, values),
            money_step(cost, ("present-value", "steady"), steady, values),
            money_step(cost, ("present-value", "growing"), growing, values),
        ]
    timeline, flow = cost.timeline, cost.cash_flow
    at_stated_traffic = sum(cost.running) * timeline.open
    shares = flow.running / np.where(at_stated_traffic > 0, at_stated_traffic, 1)
    amounts = flow.operating * timeline.discount / MILLION
    terms = yearly_terms({"f": timeline.open, "s": shares}, amounts)
    if not terms:
        return ["Nothing is spent on operation."]
    return [money_step(cost, ("present-value", "by-year"), result, values, terms)]


def _has_closed_form(cost: Appraisal) -> bool:
    basis = cost.basis
    all_grow = all(plan.definition.grows_with_traffic for plan in cost.plans or ())
    return (
        basis.years.is_integer()
        and basis.building_years == 1
        and basis.ramp_up_years == 0
        and basis.discount_percent not in (0, basis.growth_percent)
        and (all_grow or basis.growth_percent == 0)
    )


def _present_value(cost: Appraisal) -> Working:
    building, operating, total = cost.construction_cost, cost.operating_cost, cost.total_cost
    if building is None:
        return [_NO_GROUND]
    if operating is None or total is None:
        return [_STALLS]
    flow, result = cost.cash_flow, total / MILLION
    if not flow.capital[1:].any() and not flow.fleet.any():
        values = {"C": building / MILLION, "O": operating / MILLION}
        step = money_step(cost, ("present-value", "total"), result, values)
        return [step, *_construction(cost), *_operation(cost)]
    capital = cost.present_capital / MILLION
    columns = {
        "C_t": flow.construction,
        "F_t": flow.fleet,
        "R_t": flow.renewals,
        "V_t": flow.residual,
    }
    terms = yearly_terms(
        {tex: yearly / MILLION for tex, yearly in columns.items()},
        flow.capital * cost.timeline.discount / MILLION,
    )
    values = {"K_p": capital, "O": operating / MILLION}
    return [
        money_step(cost, ("present-value", "with-assets"), result, values),
        money_step(cost, ("present-value", "capital"), capital, discount_rate(cost), terms),
        *_operation(cost),
    ]
