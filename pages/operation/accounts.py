"""The accounts of the Operation screen's headline figures."""

from core.display.accounts import fleet, services
from core.display.accounts.account import Account
from pages.operation.worked import worked_services
from pages.runtime.context import RenderContext
from pages.widgets.account import account_dialog

ACCOUNT_DIALOG = "operation-account"


def _account(context: RenderContext, figure: str) -> Account | None:
    plans, basis = worked_services(context).plans, context.study.cost_basis
    subject = context.study.shown.name
    if not plans:
        return None
    match figure, plans:
        case "trains", [only]:
            return services.trains_account(only, f"{only.service} on {subject}")
        case "sets", [only]:
            return services.sets_account(only, basis, f"{only.service} on {subject}")
        case "trains", _:
            return services.all_trains_account(plans, subject)
        case "sets", _:
            return services.all_sets_account(plans, basis, subject)
        case "engines", _:
            return fleet.engines_account(plans, basis, subject)
        case "price", _:
            return fleet.price_account(plans, basis, subject)
    return None


DIALOGS = {ACCOUNT_DIALOG: account_dialog(_account)}
