"""A study's options in money, as tables. `appraisal_sentences` has the notes that go with them."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from core.design.appraisal import Appraisal
from core.design.payback import cost_difference, payback_years
from core.design.worth import SAME_MONEY, Worth
from core.display.compared_rows import ComparedFigure, compared_row
from core.display.design_sentences import TRAINS_A_DAY
from core.display.tables import Cell, Row, Table, text_row
from core.display.units import COUNT, FINE_PERCENT, MINUTES, YEARS, Unit, UnitSystem, money
from core.services.plans import ServicePlan
from core.services.sets import cycle_min, engines_owned, train_sets
from core.study.decision import Decision
from core.units import Floats

BENEFIT_COST_RATIO = Unit("", 1, 2, digits=3)


def summary_table(decision: Decision, units: UnitSystem) -> Table:
    return Table("", list(decision.names), list(summary_rows(decision, units).values()))


def summary_rows(decision: Decision, units: UnitSystem) -> dict[str, Row]:
    """The rows that apply to this study.

    Their keys are capital, yearly_cost, present_cost, benefits, npv, bcr, irr, payback and
    cost_per_t. The five from benefits to payback are against the baseline, whose cells are blank.
    """
    unit, rivals = _money(decision), decision.rivals.values()
    rows = {
        "capital": _cost_row(decision, "Capital", unit, lambda cost: cost.capital_cost),
        "yearly_cost": _cost_row(decision, "Yearly cost", unit, lambda cost: cost.yearly_cost),
        "present_cost": present_cost_row(decision),
    }
    if any(abs(worth.present_benefits) >= SAME_MONEY for worth in rivals):
        rows["benefits"] = _gain_row(decision, "Benefits", lambda worth: worth.present_benefits)
    if rivals:
        rows["npv"] = npv_row(decision)
    if any(worth.bcr is not None for worth in rivals):
        rows["bcr"] = _worth_row(decision, "Benefit-cost ratio", "", _ratio_cell)
    if any(worth.internal_rates_percent for worth in rivals):
        rows["irr"] = _worth_row(decision, "Internal rate of return", "%", _rate_cell)
    payback = _worth_row(decision, "Payback", YEARS.symbol, _payback_cell)
    if any(cell.text for cell in payback.cells):
        rows["payback"] = payback
    if any(cost.cost_per_t is not None for cost in decision.costs):
        per_t = cost_per_t_unit(decision.basis.currency, units)
        label = "Cost a tonne" if units.is_metric else "Cost a ton"
        row = _cost_row(decision, label, per_t, lambda cost: cost.cost_per_t)
        rows["cost_per_t"] = replace(row, term="Cost a tonne")
    return rows


def present_cost_row(decision: Decision) -> Row:
    label = f"Present cost, {decision.basis.years:g} yr"
    row = _cost_row(decision, label, _money(decision), lambda cost: cost.total_cost)
    return replace(row, term="Present cost", strong=not decision.rivals)


def npv_row(decision: Decision) -> Row:
    return replace(_gain_row(decision, "Net present value", lambda worth: worth.npv), strong=True)


def capital_table(decision: Decision) -> Table:
    """Each item as it is paid, without discounting. One that no option has is left out."""
    costs = decision.costs
    unit = _money(decision).with_decimals_for(cost.capital_cost or 0 for cost in costs)

    def rows_if_used(label: str, amounts: Sequence[float | None]) -> list[Row]:
        if not any(amounts):
            return []
        figure = ComparedFigure("", label, unit, if_missing="unknown")
        return [compared_row(amounts, decision.baseline, figure)]

    def totals(column: Callable[[Appraisal], Floats]) -> list[float | None]:
        return [None if cost.total_cost is None else float(column(cost).sum()) for cost in costs]

    rows = []
    for kind, name in _item_labels(costs):
        rows += rows_if_used(name, [_item_cost(cost, kind, name) for cost in costs])
    contingencies = [None if cost.items is None else cost.contingency for cost in costs]
    rows += rows_if_used("Contingency", contingencies)
    fleet = "Fleet, with later purchases" if any(map(_buys_later, costs)) else "Fleet"
    rows += rows_if_used(fleet, [cost.fleet_cost for cost in costs])
    capital = _cost_row(decision, "Capital", unit, lambda cost: cost.capital_cost)
    rows.append(replace(capital, strong=True))
    rows += rows_if_used("Renewals", totals(lambda cost: cost.cash_flow.renewals))
    for row in rows_if_used("Residual value", totals(lambda cost: cost.cash_flow.residual)):
        rows.append(replace(row, cells=[replace(cell, judgement="") for cell in row.cells]))
    return Table("Capital, not discounted", list(decision.names), rows)


def cash_flow_table(decision: Decision, index: int) -> Table:
    """A row for each year of one option, and then the present values. It is empty if unpriced.

    Costs are positive. Any option but the baseline also has its gain on the baseline.
    """
    unit = _money(decision)
    title = f"Cash flow of {decision.names[index]}, {unit.symbol}"
    if index not in decision.priced:
        return Table(title, [], [])
    timeline, flow = decision.costs[index].timeline, decision.costs[index].cash_flow
    parts = {
        "Construction": flow.construction,
        "Fleet": flow.fleet,
        "Renewals": flow.renewals,
        "Residual value": -flow.residual,
        "Operation": flow.operating,
    }
    columns = {name: yearly for name, yearly in parts.items() if yearly.any()}
    columns["Total cost"] = flow.cost
    if worth := decision.rivals.get(index):
        if worth.benefits.total.any():
            columns["Benefits"] = worth.benefits.total
        columns["Gain on the baseline"] = worth.net_flow
    unit = replace(unit, decimals=2, digits=15)
    rows = [
        text_row(f"{year}", [unit.number(yearly[year]) for yearly in columns.values()])
        for year in range(timeline.years.size)
    ]
    present = [unit.number(float(timeline.present_value(yearly))) for yearly in columns.values()]
    rows.append(text_row("Discounted", present, strong=True))
    return Table(title, list(columns), rows)


def working_tables(decision: Decision, units: UnitSystem) -> list[Table]:
    """For each service, how every option works it."""
    basis, mass = decision.basis, replace(units.mass, decimals=0)
    figures: list[tuple[str, Unit, Callable[[ServicePlan], float]]] = [
        ("Trains each way", TRAINS_A_DAY, lambda plan: plan.trains_a_day),
        ("Load out", mass, lambda plan: plan.loads_t[0]),
        ("Load back", mass, lambda plan: plan.loads_t[1]),
        ("Running time out", MINUTES, lambda plan: plan.trips[0].running_time_s),
        ("Running time back", MINUTES, lambda plan: plan.trips[1].running_time_s),
        ("Helped over", units.distance, lambda plan: sum(plan.helped_m)),
        ("Cycle", MINUTES, lambda plan: 60 * cycle_min(plan)),
        ("Sets in use", COUNT, lambda plan: float(train_sets(plan, basis).in_use())),
        ("Engines or units owned", COUNT, lambda plan: engines_owned(plan, basis)),
    ]
    by_option = [{plan.service: plan for plan in cost.plans or ()} for cost in decision.costs]
    tables = []
    for service in dict.fromkeys(name for plans in by_option for name in plans):
        rows = []
        for label, unit, figure_of in figures:
            values = [figure_of(each[service]) if service in each else None for each in by_option]
            if any(values):
                figure = ComparedFigure("", label, unit, better=0)
                rows.append(compared_row(values, decision.baseline, figure))
        tables.append(Table(service, list(decision.names), rows))
    return tables


def fleet_rows(decision: Decision) -> list[Row]:
    """The sets and engines of all the services together."""
    basis = decision.basis

    def total(label: str, count_of: Callable[[ServicePlan], float]) -> Row:
        counts = [sum(map(count_of, cost.plans)) if cost.plans else None for cost in decision.costs]
        return text_row(label, ["–" if count is None else COUNT.number(count) for count in counts])

    return [
        total("Sets in use", lambda plan: float(train_sets(plan, basis).in_use())),
        total("Engines or units owned", lambda plan: engines_owned(plan, basis)),
    ]


def cost_per_t_unit(currency: str, units: UnitSystem) -> Unit:
    mass = units.mass
    return Unit(f"{currency}/{mass.symbol.removesuffix('s')}", 1 / mass.size, 3, digits=3)


def _money(decision: Decision) -> Unit:
    return money(decision.basis.currency)


def _cost_row(
    decision: Decision, label: str, unit: Unit, figure_of: Callable[[Appraisal], float | None]
) -> Row:
    values = [figure_of(cost) for cost in decision.costs]
    figure = ComparedFigure("", label, unit, if_missing="unknown")
    return compared_row(values, decision.baseline, figure)


def _worth_row(decision: Decision, label: str, unit: str, cell: Callable[[Worth], Cell]) -> Row:
    rivals = decision.rivals
    cells = [cell(rivals[i]) if i in rivals else Cell("") for i in range(len(decision.names))]
    return Row(label, unit, cells)


def _gain_row(decision: Decision, label: str, amount_of: Callable[[Worth], float]) -> Row:
    unit = _money(decision).with_decimals_for(map(amount_of, decision.rivals.values()))
    return _worth_row(
        decision, label, unit.symbol, lambda worth: Cell(unit.number(amount_of(worth), "+"))
    )


def _ratio_cell(worth: Worth) -> Cell:
    if worth.bcr is None:
        return Cell("none", "no extra capital")
    return Cell(BENEFIT_COST_RATIO.number(worth.bcr))


def _rate_cell(worth: Worth) -> Cell:
    if worth.irr_percent is None:
        return Cell("none")
    text = FINE_PERCENT.number(worth.irr_percent / 100)
    if len(rates := worth.internal_rates_percent) > 1:
        return Cell(text, f"one of {len(rates)}")
    return Cell(text, "better above this" if worth.saves_first else "")


def _payback_cell(worth: Worth) -> Cell:
    extra = cost_difference(worth.own, worth.base)
    if not extra or not extra.building:
        return Cell("")
    years = payback_years(worth.own, worth.base)
    if extra.building > 0:
        if not years:
            return Cell("never")
        return Cell(
            YEARS.number(years), "after the period" if years > worth.own.basis.years else ""
        )
    return Cell("not needed", f"saving lost in {YEARS.text(years)}" if years else "cheaper to open")


def _buys_later(cost: Appraisal) -> bool:
    """Whether growing traffic needs more sets after the opening."""
    if cost.total_cost is None:
        return False
    return bool(cost.cash_flow.fleet[cost.timeline.last_building_year + 1 :].any())


def _item_labels(costs: Sequence[Appraisal]) -> list[tuple[str, str]]:
    """The kind and the name of every item, each once, in the order in which a line is built."""
    order = ("typed", "earthworks", "tunnels", "bridges", "track", "land", "own")
    labels = dict.fromkeys((item.kind, item.name) for cost in costs for item in cost.items or ())
    return sorted(labels, key=lambda label: order.index(label[0]))


def _item_cost(cost: Appraisal, kind: str, name: str) -> float | None:
    if cost.items is None:
        return None
    return sum(item.cost for item in cost.items if (item.kind, item.name) == (kind, name))
