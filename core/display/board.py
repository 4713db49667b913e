"""What the board's report keeps of a study, so that it stays short however large the study is."""

from collections.abc import Sequence
from dataclasses import replace

from core.display.design_sentences import TRAINS_A_DAY
from core.display.sentences import join_with_and, summarise_names
from core.display.tables import Cell, Table, text_row
from core.display.units import COUNT, UnitSystem, tonnage
from core.services.plans import ServicePlan
from core.study.decision import Decision
from core.study.study import Study

MAX_OPTIONS = 5
MAX_SERVICES = 4


def leading_options(study: Study, ranking: Sequence[int]) -> list[int]:
    """The baseline and the best of the others, by index and in the study's order."""
    by_merit = dict.fromkeys((study.baseline_index, *ranking, *range(len(study.alternatives))))
    return sorted(list(by_merit)[:MAX_OPTIONS])


def describe_left_out(study: Study, leaders: Sequence[int]) -> str:
    others = [name for index, name in enumerate(study.names) if index not in leaders]
    return f"The full report also has {summarise_names(others)}." if others else ""


def with_options(table: Table, names: Sequence[str], leaders: Sequence[int]) -> Table:
    """Leave out the columns of the other options."""
    others = [name for index, name in enumerate(names) if index not in leaders]
    unwanted = {*others, *(f"{name} saves" for name in others)}
    kept = [index for index, heading in enumerate(table.columns) if heading not in unwanted]
    rows = [replace(row, cells=[row.cells[index] for index in kept]) for row in table.rows]
    return Table(table.title, [table.columns[index] for index in kept], rows)


def without_changes(table: Table) -> Table:
    rows = [replace(row, cells=[Cell(cell.text) for cell in row.cells]) for row in table.rows]
    return Table(table.title, table.columns, rows)


def shortened(table: Table, max_rows: int) -> Table:
    """Keep the first rows and the totals, and say how many are left out."""
    if len(table.rows) <= max_rows + 1:
        return table
    totals = [row for row in table.rows[max_rows:] if row.strong]
    left_out = len(table.rows) - max_rows - len(totals)
    more = text_row(f"{left_out} more in the full report", [""] * len(table.columns))
    return Table(table.title, table.columns, [*table.rows[:max_rows], more, *totals])


def describe_traffic(decision: Decision, units: UnitSystem) -> str:
    """The services of the best option."""
    best = decision.ranking[0]
    plans = decision.costs[best].plans or ()
    if not plans:
        return "The study has no traffic, so only construction and upkeep are priced."
    clauses = [_describe_plan(plan, units) for plan in plans[:MAX_SERVICES]]
    if others := [plan.service for plan in plans[MAX_SERVICES:]]:
        clauses.append(f"also {summarise_names(others)}")
    return f"The traffic on {decision.names[best]}: {'; '.join(clauses)}."


def _describe_plan(plan: ServicePlan, units: UnitSystem) -> str:
    service, count = plan.definition, TRAINS_A_DAY.number(plan.trains_a_day)
    carried = []
    if plan.net_t:
        carried.append(f"{tonnage(units).text(plan.net_t)} net")
    on_part = sum(journey.passengers_a_year for journey in service.journeys)
    if passengers := service.passengers_a_year + on_part:
        carried.append(f"{COUNT.number(passengers)} passengers")
    text = f"{plan.service}, {count} a day each way ({service.locomotives} × {service.train.name})"
    return f"{text}, with {join_with_and(carried)} a year" if carried else text
