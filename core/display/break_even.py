"""The traffic at which each option is worth as much as the baseline."""

from core.design.break_even import BreakEven, break_even
from core.display.appraisal_tables import summary_table
from core.display.tables import Cell, Row, Table
from core.display.units import Unit, UnitSystem, tonnage
from core.study.decision import Decision


def summary_with_break_even(decision: Decision, units: UnitSystem) -> Table:
    table = summary_table(decision, units)
    return Table(table.title, table.columns, table.rows + _break_even_rows(decision, units))


def _break_even_rows(decision: Decision, units: UnitSystem) -> list[Row]:
    """One row, or none if no option breaks even at any traffic."""
    found = {index: break_even(each.own, each.base) for index, each in decision.rivals.items()}
    if not any(found.values()):
        return []
    traffic, unit = _stated_traffic(decision, units)
    cells = []
    for index in range(len(decision.names)):
        if point := found.get(index):
            cells.append(Cell(unit.number(point.share * traffic), _describe_side(point)))
        else:
            cells.append(Cell("none" if index in found else ""))
    return [Row("Break-even traffic", unit.symbol, cells)]


def _describe_side(point: BreakEven) -> str:
    side = "above" if point.is_better_above else "below"
    if point.is_one_of_several:
        return f"better just {side} this, the nearest of several"
    return f"better {side} this"


def _stated_traffic(decision: Decision, units: UnitSystem) -> tuple[float, Unit]:
    """Listed services have no one measure of traffic, so theirs is a share of what they state."""
    basis, cost = decision.basis, decision.costs[decision.priced[0]]
    if cost.lists_services:
        return 1, Unit("% of that stated", 0.01, 1, digits=3)
    if any(plan.service == "goods" for plan in cost.plans or ()):
        return basis.outbound_t + basis.return_t, tonnage(units)
    return basis.passenger_trains, Unit("trains a day", 1, 1, digits=3)
