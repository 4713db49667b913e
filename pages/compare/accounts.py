"""The accounts that each option's headline figures open on Compare."""

from collections.abc import Callable

from core.display.accounts.account import Account
from core.display.accounts.costs import cost_account
from core.display.accounts.diagram import corrected_length_account, equivalent_length_account
from core.display.accounts.run import run_subject, running_time_account, traction_work_account
from core.display.accounts.supplies import first_supply_account
from core.display.appraisal_tables import summary_rows
from core.display.differences import corrected_row, length_row
from core.display.tables import Row
from core.display.units import Number
from pages.runtime.context import RenderContext
from pages.runtime.dialogs import Dialog
from pages.widgets.account import account_dialog

COST_DIALOG = "compare-cost-account"
TIME_DIALOG = "compare-time-account"
FUEL_DIALOG = "compare-fuel-account"
LENGTH_DIALOG = "compare-account"
CORRECTED_DIALOG = "compare-corrected-account"


def _option_dialog(make_account: Callable[[RenderContext, int], Account]) -> Dialog:
    """It is asked for by the option's id, and `make_account` takes the option's index."""

    def account_by_id(context: RenderContext, option_id: str) -> Account | None:
        ids = [str(each) for each in context.study.ids]
        return make_account(context, ids.index(option_id)) if option_id in ids else None

    return account_dialog(account_by_id)


def _cost(context: RenderContext, index: int) -> Account:
    row = summary_rows(context.decision, context.units)["present_cost"]
    own = Row(row.label, row.unit, [row.cells[index]])
    return cost_account("total_cost", context.costs[index], own, context.study.names[index])


def _time(context: RenderContext, index: int) -> Account:
    entry, units = context.comparison.entries[index], context.units
    return running_time_account(entry.run, run_subject(entry.name, entry.run, units), units)


def _fuel(context: RenderContext, index: int) -> Account:
    entry, units = context.comparison.entries[index], context.units
    if entry.run.stall:
        return _time(context, index)
    subject = run_subject(entry.name, entry.run, units)
    fuel = first_supply_account(entry.run, subject, units)
    return fuel or traction_work_account(entry.run, subject, units)


def _length(context: RenderContext, index: int) -> Account:
    entry = context.comparison.entries[index]
    row = length_row(context.comparison, context.units)
    figure = f"{row.cells[index].text} {row.unit}"
    return equivalent_length_account(entry.name, entry.judged_diagrams, figure, context.units)


def _corrected_length(context: RenderContext, index: int) -> Account:
    entry = context.comparison.entries[index]
    row = corrected_row(context.comparison, context.units)
    text = row.cells[index].text
    figure = f"{text} {row.unit}" if isinstance(text, Number) else "none"
    return corrected_length_account(entry.name, entry.judged_diagrams, figure, context.units)


DIALOGS = {
    COST_DIALOG: _option_dialog(_cost),
    TIME_DIALOG: _option_dialog(_time),
    FUEL_DIALOG: _option_dialog(_fuel),
    LENGTH_DIALOG: _option_dialog(_length),
    CORRECTED_DIALOG: _option_dialog(_corrected_length),
}
