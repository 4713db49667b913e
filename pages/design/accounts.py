"""The account that each of the Design screen's headline figures opens."""

from core.display.accounts.account import Account
from core.display.accounts.costs import cost_account, with_missing_ground
from core.display.design_sentences import describe_traffic
from core.display.design_tables import CostTables
from core.display.missing_ground import describe_missing_ground
from pages.design.results import design_results
from pages.runtime.context import RenderContext
from pages.widgets.account import account_dialog

ACCOUNT_DIALOG = "design-account"


def _account(context: RenderContext, attribute: str) -> Account | None:
    results, study, units = design_results(context), context.study, context.units
    row = CostTables(results.costs, 0, units).headlines().get(attribute)
    if row is None:
        return None
    details = [study.shown.name, describe_traffic(results.problem.fleet, units)]
    if results.candidate:
        details.insert(1, "the line that was found")
    account = cost_account(attribute, results.costs[-1], row, " · ".join(details))
    reason = describe_missing_ground(study.shown.line, study.terrain, units)
    return with_missing_ground(account, reason)


DIALOGS = {ACCOUNT_DIALOG: account_dialog(_account)}
