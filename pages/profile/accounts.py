"""The Profile screen's figures of cost, and the account that each of its figures opens."""

from core.design.appraisal import Appraisal
from core.display.accounts import line as line_accounts
from core.display.accounts.account import Account, Conversion
from core.display.accounts.costs import cost_account, with_missing_ground
from core.display.accounts.rating import load_account, rating_account, rating_subject
from core.display.accounts.run import run_subject, running_time_account, traction_work_account
from core.display.accounts.supplies import first_supply_account
from core.display.design_sentences import describe_traffic
from core.display.design_tables import CostTables
from core.display.differences import edit_rows
from core.display.missing_ground import describe_missing_ground
from core.display.units import MINUTES, SECONDS
from core.study.costing import cost_of
from core.study.study import Study
from core.study.working import fleet_of
from pages.runtime.context import RenderContext
from pages.widgets.account import account_dialog
from pages.widgets.tables import last_unit

LINE_DIALOG = "profile-account"
COST_DIALOG = "profile-cost-account"
PREVIEW_DIALOG = "preview-account"
LINE_FIGURES = ("time", "fuel", "outbound", "return")  # the rows of `edit_rows`

_PREVIEW_ACCOUNTS = {
    "Length": line_accounts.length_account,
    "Rise": line_accounts.rise_account,
    "Fall": line_accounts.fall_account,
    "Steepest grade": line_accounts.steepest_grade_account,
}


def costs_before_and_now(study: Study) -> list[Appraisal]:
    """Those of the shown line, after those of its unedited form if it has one."""
    shown = study.shown
    return [cost_of(study, line, shown.typed_cost) for line in (shown.original, shown.line) if line]


def _line_account(context: RenderContext, name: str) -> Account | None:
    comparison, units = context.study.edit_comparison(), context.units
    rows = dict(zip(LINE_FIGURES, edit_rows(comparison, units), strict=True))
    if name not in rows:
        return None
    entry = comparison.entries[-1]
    if name in ("time", "fuel"):
        run = entry.run
        subject = run_subject(entry.name, run, units)
        if run.stall:
            return running_time_account(run, subject, units)
        figure = f"{rows[name].cells[-1].text} {last_unit(rows[name])}"
        if name == "fuel":
            account = first_supply_account(run, subject, units)
            return (account or traction_work_account(run, subject, units))._replace(figure=figure)
        in_minutes = Conversion(run.running_time_s, SECONDS, MINUTES)
        account = running_time_account(run, subject, units)
        return account._replace(figure=figure, conversion=in_minutes)
    rating = entry.haulage.facing(name == "return")
    subject = rating_subject(entry.name, rating)
    if rating.unit_check and not rating.unit_check.passes_full:
        return load_account(rating, subject, units)  # Here its figure is the load that it can take.
    return rating_account(rating, subject, units)


def _cost_account(context: RenderContext, attribute: str) -> Account | None:
    study, units = context.study, context.units
    costs = costs_before_and_now(study)
    row = CostTables(costs, 0, units).headlines().get(attribute)
    if row is None:
        return None
    subject = f"{study.shown.name} · {describe_traffic(fleet_of(study), units)}"
    reason = describe_missing_ground(study.shown.line, study.terrain, units)
    return with_missing_ground(cost_account(attribute, costs[-1], row, subject), reason)


def _preview_account(context: RenderContext, label: str) -> Account | None:
    drafts = context.study.drafts
    if not drafts or not drafts[0].line or label not in _PREVIEW_ACCOUNTS:
        return None
    return _PREVIEW_ACCOUNTS[label](drafts[0].line, context.units)


DIALOGS = {
    LINE_DIALOG: account_dialog(_line_account),
    COST_DIALOG: account_dialog(_cost_account),
    PREVIEW_DIALOG: account_dialog(_preview_account),
}
