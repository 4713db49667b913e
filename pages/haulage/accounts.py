"""The account that each of the Haulage screen's ratings opens."""

from core.display.accounts.account import Account
from core.display.accounts.rating import rating_account, rating_subject
from core.display.haulage import ratings_by_case
from pages.runtime.context import RenderContext
from pages.widgets.account import account_dialog

ACCOUNT_DIALOG = "haulage-account"


def _account(context: RenderContext, case: str) -> Account | None:
    rating = ratings_by_case(context.stopping_rating, context.non_stop_rating).get(case)
    if rating is None:
        return None
    return rating_account(rating, rating_subject(context.study.shown.name, rating), context.units)


DIALOGS = {ACCOUNT_DIALOG: account_dialog(_account)}
