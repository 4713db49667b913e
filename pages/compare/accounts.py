"""The accounts that each alternative's headline figures open on Compare."""

from core.display.accounts.account import Account
from core.display.accounts.diagram import corrected_length_account, equivalent_length_account
from core.display.differences import corrected_row, length_row
from core.display.units import Number
from pages.runtime.context import RenderContext
from pages.widgets.account import account_dialog

ACCOUNT_DIALOG = "compare-account"
CORRECTED_DIALOG = "compare-corrected-account"


def _index(context: RenderContext, alternative_id: str) -> int | None:
    ids = [str(each) for each in context.study.ids]
    return ids.index(alternative_id) if alternative_id in ids else None


def _account(context: RenderContext, alternative_id: str) -> Account | None:
    index = _index(context, alternative_id)
    if index is None:
        return None
    entry = context.comparison.entries[index]
    row = length_row(context.comparison, context.units)
    figure = f"{row.cells[index].text} {row.unit}"
    return equivalent_length_account(entry.name, entry.judged_diagrams, figure, context.units)


def _corrected_account(context: RenderContext, alternative_id: str) -> Account | None:
    index = _index(context, alternative_id)
    if index is None:
        return None
    entry = context.comparison.entries[index]
    row = corrected_row(context.comparison, context.units)
    text = row.cells[index].text
    figure = f"{text} {row.unit}" if isinstance(text, Number) else "none"
    return corrected_length_account(entry.name, entry.judged_diagrams, figure, context.units)


DIALOGS = {
    ACCOUNT_DIALOG: account_dialog(_account),
    CORRECTED_DIALOG: account_dialog(_corrected_account),
}
