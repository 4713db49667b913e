"""The account that each alternative's headline figure opens on Compare."""

from core.display.accounts.account import Account
from core.display.accounts.diagram import equivalent_length_account
from core.display.differences import length_row
from pages.runtime.context import RenderContext
from pages.widgets.account import account_dialog

ACCOUNT_DIALOG = "compare-account"


def _account(context: RenderContext, alternative_id: str) -> Account | None:
    ids = [str(each) for each in context.study.ids]
    if alternative_id not in ids:
        return None
    index = ids.index(alternative_id)
    entry = context.comparison.entries[index]
    row = length_row(context.comparison, context.units)
    figure = f"{row.cells[index].text} {row.unit}"
    return equivalent_length_account(entry.name, entry.judged_diagrams, figure, context.units)


DIALOGS = {ACCOUNT_DIALOG: account_dialog(_account)}
