"""The Profile screen's figures of cost, and the account that each of its figures opens."""

from core.design.appraisal import Appraisal
from core.display.accounts import line as line_accounts
from core.display.accounts.account import Account, Conversion
from core.display.accounts.costs import cost_account
from core.display.accounts.diagram import equivalent_length_account
from core.display.accounts.rating import load_account, rating_account, rating_subject
from core.display.accounts.run import run_subject, running_time_account
from core.display.design_tables import CostTables
from core.display.differences import edit_rows
from core.display.sentences import describe_train
from core.display.units import MINUTES, SECONDS
from core.study.costing import cost_of
from core.study.study import Study
from pages.runtime.context import RenderContext
from pages.widgets.account import account_dialog
from pages.widgets.tables import last_unit

LINE_DIALOG = "profile-account"
COST_DIALOG = "profile-cost-account"
PREVIEW_DIALOG = "preview-account"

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


def _line_account(context: RenderContext, label: str) -> Account | None:
    comparison, units = context.study.edit_comparison(), context.units
    rows = {row.label: row for row in edit_rows(comparison, units)}
    if label not in rows:
        return None
    length_label, time_label, _, return_label = rows
    entry = comparison.entries[-1]
    figure = f"{rows[label].cells[-1].text} {last_unit(rows[label])}".rstrip()
    if label == length_label:
        return equivalent_length_account(entry.name, entry.judged_diagrams, figure, units)
    if label == time_label:
        run = entry.run
        account = running_time_account(run, run_subject(entry.name, run, units), units)
        if run.stall:
            return account
        in_minutes = Conversion(run.running_time_s, SECONDS, MINUTES)
        return account._replace(figure=figure, conversion=in_minutes)
    rating = entry.haulage.facing(label == return_label)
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
    subject = f"{study.shown.name} · {describe_train(study.train, units)}"
    return cost_account(attribute, costs[-1], row, subject)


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
