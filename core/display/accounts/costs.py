"""The accounts of what a line costs to build and to work."""

from core.design.appraisal import Appraisal, ConstructionCost
from core.design.operating import OperatingCost
from core.display.accounts.account import Account, Step, Term
from core.display.design_sentences import ILLUSTRATIVE, LEVEL_GROUND
from core.display.tables import Row, Table, text_row
from core.display.units import Unit, money
from core.services.plans import ResourceUse

_MILLION = 1e6
_TYPED = "The cost of construction is the one that was typed on Compare."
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
    if attribute == "construction_cost":
        entry_name, working = "construction", _construction(cost)
    elif attribute == "yearly_cost":
        entry_name, working = "yearly-cost", _yearly(cost)
    elif attribute == "operating_cost":
        entry_name, working = "present-value", _operation(cost)
    else:
        entry_name, working = "present-value", _present_value(cost)
    return Account(row.label, figure, subject, entry_name, [*working, ILLUSTRATIVE])


def _step(
    cost: Appraisal,
    equation: tuple[str, str],
    result: float,
    values: dict[str, float],
    terms: list[Term] | None = None,
) -> Step:
    currency = cost.basis.currency
    units = dict.fromkeys(("P", "C", "C_w", "O", "Y", "U", "T"), money(currency).symbol)
    units |= {"p": currency, "u": currency}
    return Step(*equation, result, values, terms or [], units)


def _priced(items: list[tuple[str, float, float, float]]) -> list[Term]:
    """From the label, quantity, price and cost of each item. Those not used are left out."""
    return [
        Term(label, {"q": quantity, "p": price}, amount / _MILLION)
        for label, quantity, price, amount in items
        if quantity
    ]


def _construction(cost: Appraisal) -> list[Step | Table | str]:
    if cost.typed_cost is not None:
        return [_TYPED]
    if cost.construction_cost is None or cost.building is None:
        return [_NO_GROUND]
    works, basis, building = cost.works, cost.basis, cost.building
    piers = works.under_decks_m2 * basis.piers_per_m2
    items = [
        ("Cut, m³", works.cut_m3, basis.cut_per_m3, building.cut),
        ("Fill, m³", works.fill_m3, basis.fill_per_m3, building.fill),
        ("Tunnels, m", works.tunnel_m, basis.tunnel_per_m, building.tunnels),
        ("Bridge decks, m", works.bridge_m, basis.bridge_per_m, building.bridges - piers),
        ("Piers, m² under the decks", works.under_decks_m2, basis.piers_per_m2, piers),
        ("Track and land, km", works.length_m / 1000, basis.track_per_km, building.track),
    ]
    result = cost.construction_cost / _MILLION
    section = (
        f"The formation is {basis.formation_m:g} m wide. For each one up, a cutting slopes "
        f"{basis.cut_slope:g} across and an embankment {basis.fill_slope:g}. {LEVEL_GROUND}"
    )
    return [_step(cost, ("construction", "cost"), result, {}, _priced(items)), section]


def _first_year(cost: Appraisal, running: OperatingCost) -> dict[str, float]:
    return {"U": cost.upkeep / _MILLION, "T": sum(running) / _MILLION}


def _yearly(cost: Appraisal) -> list[Step | Table | str]:
    if cost.yearly_cost is None or cost.running is None or cost.use is None:
        return [_STALLS]
    basis = cost.basis
    values = _first_year(cost, cost.running)
    priced = ConstructionCost.of(cost.works, basis)
    upkeep = {
        "u": basis.upkeep_per_km,
        "L": cost.length_m / 1000,
        "w": basis.works_upkeep_percent,
        "C_w": (sum(priced) - priced.track) / _MILLION,
    }
    working: list[Step | Table | str] = [
        _step(cost, ("yearly-cost", "cost"), cost.yearly_cost / _MILLION, values),
        _step(cost, ("yearly-cost", "upkeep"), values["U"], upkeep),
    ]
    if cost.plans:
        terms = _traffic_terms(cost, cost.use, cost.running)
        working.append(_step(cost, ("yearly-cost", "traffic"), values["T"], {}, terms))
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
        rows.append(text_row(plan.service.capitalize(), texts))
    return Table("Service", columns, rows)


def _operation(cost: Appraisal) -> list[Step | Table | str]:
    if cost.operating_cost is None or cost.running is None:
        return [_STALLS]
    basis, result = cost.basis, cost.operating_cost / _MILLION
    rates = {"r": basis.discount_percent / 100, "g": basis.growth_percent / 100, "N": basis.years}
    values = _first_year(cost, cost.running) | rates
    if basis.years.is_integer() and basis.discount_percent not in (0, basis.growth_percent):
        steady, growing = basis.annuities()
        values |= {"a": steady, "b": growing}
        return [
            _step(cost, ("present-value", "operation"), result, values),
            _step(cost, ("present-value", "steady"), steady, values),
            _step(cost, ("present-value", "growing"), growing, values),
        ]
    terms = []
    for year, (steady, growing) in enumerate(zip(*basis.yearly_worth(), strict=True), start=1):
        own = {"t": year, "f": min(basis.years - year + 1, 1)}
        terms.append(Term(f"Year {year}", own, steady * values["U"] + growing * values["T"]))
    return [_step(cost, ("present-value", "by-year"), result, values, terms)]


def _present_value(cost: Appraisal) -> list[Step | Table | str]:
    building, operating, total = cost.construction_cost, cost.operating_cost, cost.total_cost
    if building is None:
        return [_NO_GROUND]
    if operating is None or total is None:
        return [_STALLS]
    values = {"C": building / _MILLION, "O": operating / _MILLION}
    step = _step(cost, ("present-value", "total"), total / _MILLION, values)
    return [step, *_construction(cost), *_operation(cost)]
