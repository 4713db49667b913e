"""The Resistance screen's headline figures, and the account that each one opens."""

from core.display import diagram_tables
from core.display.accounts import diagram as diagram_accounts
from core.display.accounts.account import Account
from core.display.tables import Row
from pages.runtime.context import RenderContext
from pages.widgets.account import account_dialog

ACCOUNT_DIALOG = "resistance-account"
CORRECTED = "corrected_equivalent_length_km"
_HEADLINES = ("equivalent_length_km", "work_kgf_m_per_t", "fuel", "quick_time_min")


def headline_rows(context: RenderContext) -> dict[str, Row]:
    """Each has a cell for the outbound direction, and then one for the return."""
    return {
        figure.attribute: diagram_tables.diagram_row(context.equivalent, figure)
        for figure in diagram_tables.diagram_figures(context.study.train, context.units)
        if figure.attribute in _HEADLINES
    }


def corrected_figure(context: RenderContext) -> tuple[str, str]:
    """The number and the unit of the corrected length, which needs a timed run."""
    if context.diagram.correction is None:
        return "none", ""
    unit = diagram_tables.length_unit(context.equivalent, context.units)
    return diagram_tables.corrected_length(context.diagram, unit), unit.symbol


def _account(context: RenderContext, attribute: str) -> Account | None:
    name, diagram, units = context.study.shown.name, context.diagram, context.units
    if attribute == CORRECTED:
        figure = " ".join(corrected_figure(context)).rstrip()
        return diagram_accounts.corrected_length_account(name, [diagram], figure, units)
    row = headline_rows(context).get(attribute)
    if row is None:
        return None
    cell = row.cells[1] if context.study.operation.reverse else row.cells[0]
    figure = f"{cell.text} {row.unit}"
    if attribute == "equivalent_length_km":
        return diagram_accounts.equivalent_length_account(name, [diagram], figure, units)
    if attribute == "work_kgf_m_per_t":
        return diagram_accounts.work_account(name, diagram, figure, units)
    if attribute == "fuel":
        return diagram_accounts.fuel_account(name, diagram, figure, units)
    return diagram_accounts.quick_time_account(name, diagram, figure, units)


DIALOGS = {ACCOUNT_DIALOG: account_dialog(_account)}
