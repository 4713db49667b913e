"""The account that each of the Running screen's headline figures opens."""

from core.display.accounts import run as run_accounts
from core.display.accounts.account import Account
from core.display.accounts.supplies import first_supply_account
from pages.runtime.context import RenderContext
from pages.widgets.account import account_dialog

ACCOUNT_DIALOG = "running-account"
SUPPLY = "supply"  # Its label is the name of a fuel, which may be a user's own.
_ACCOUNTS = {
    "Running time": run_accounts.running_time_account,
    "Total time": run_accounts.total_time_account,
    "Mean speed": run_accounts.mean_speed_account,
    "Traction work": run_accounts.traction_work_account,
    SUPPLY: first_supply_account,
}


def _account(context: RenderContext, figure: str) -> Account | None:
    if figure not in _ACCOUNTS or context.run.stall:
        return None
    subject = run_accounts.run_subject(context.study.shown.name, context.run, context.units)
    return _ACCOUNTS[figure](context.run, subject, context.units)


DIALOGS = {ACCOUNT_DIALOG: account_dialog(_account)}
