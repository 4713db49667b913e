"""The accounts that each option's headline figures open on Compare."""

from collections.abc import Callable

from core.display.accounts.account import Account
from core.display.accounts.appraisal import summary_account
from core.display.accounts.costs import with_missing_ground
from core.display.accounts.diagram import corrected_length_account, equivalent_length_account
from core.display.accounts.run import run_subject, running_time_account, traction_work_account
from core.display.accounts.supplies import first_supply_account
from core.display.differences import corrected_row, length_row
from core.display.missing_ground import describe_missing_ground
from core.display.units import Number
from pages.runtime.context import RenderContext
from pages.runtime.dialogs import Dialog
from pages.widgets.account import account_dialog

MONEY_DIALOG = "compare-money-account"
TIME_DIALOG = "compare-time-account"
FUEL_DIALOG = "compare-fuel-account"
LENGTH_DIALOG = "compare-account"
CORRECTED_DIALOG = "compare-corrected-account"


def _index(context: RenderContext, option_id: str) -> int | None:
    ids = [str(each) for each in context.study.ids]
    return ids.index(option_id) if option_id in ids else None


def _option_dialog(make_account: Callable[[RenderContext, int], Account]) -> Dialog:
    """It is asked for by the option's id, and `make_account` takes the option's index."""

    def account_by_id(context: RenderContext, option_id: str) -> Account | None:
        index = _index(context, option_id)
        return None if index is None else make_account(context, index)

    return account_dialog(account_by_id)


def money_account(key: str, option_id: int) -> tuple[str, str]:
    """The dialog, and the name in it, of a figure whose row has this key in `summary_rows`."""
    return MONEY_DIALOG, f"{key} {option_id}"


def _money(context: RenderContext, figure: str) -> Account | None:
    key, _, option_id = figure.partition(" ")
    if (index := _index(context, option_id)) is None:
        return None
    study, units = context.study, context.units
    if not (account := summary_account(key, context.decision, index, units)):
        return None
    reason = describe_missing_ground(study.alternatives[index].line, study.terrain, units)
    return with_missing_ground(account, reason)


def _time(context: RenderContext, index: int) -> Account:
    entry, units = context.comparison.entries[index], context.units
    return running_time_account(entry.run, run_subject(entry.name, entry.run, units), units)


def _fuel(context: RenderContext, index: int) -> Account:
    entry, units = context.comparison.entries[index], context.units
    if entry.run.stall:  # An edit has overtaken the click.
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
    MONEY_DIALOG: account_dialog(_money),
    TIME_DIALOG: _option_dialog(_time),
    FUEL_DIALOG: _option_dialog(_fuel),
    LENGTH_DIALOG: _option_dialog(_length),
    CORRECTED_DIALOG: _option_dialog(_corrected_length),
}
