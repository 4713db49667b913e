"""The account that each figure of a field test opens."""

from core.display.accounts import field_test
from core.display.accounts.account import Account
from pages.runtime.context import RenderContext
from pages.widgets.account import account_dialog

ACCOUNT_DIALOG = "field-test-account"
_ACCOUNTS = {
    "kept": field_test.runs_kept_account,
    "fit": field_test.fit_account,
    "scatter": field_test.scatter_account,
}


def _account(context: RenderContext, figure: str) -> Account | None:
    if figure not in _ACCOUNTS:
        return None
    return _ACCOUNTS[figure](context.study.shown_test, context.units)


DIALOGS = {ACCOUNT_DIALOG: account_dialog(_account)}
