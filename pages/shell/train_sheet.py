"""The train's figures, each marked as published, derived or estimated."""

from dash import Input, Output, State, callback, html
from dash.development.base_component import Component
from dash.exceptions import PreventUpdate

from core.display.accounts.train import train_account
from core.display.sentences import describe_train
from core.display.tables import Row
from core.display.train_tables import sources_table, track_rows, train_figures, train_notes
from core.display.units import UNIT_SYSTEMS, Number
from pages.server.state import store
from pages.widgets.account import account_dialog
from pages.widgets.dialog import dialog
from pages.widgets.text import bullets, headline, headlines

ACCOUNT_DIALOG = "train-account"
DIALOGS = {
    ACCOUNT_DIALOG: account_dialog(
        lambda context, label: train_account(context.study.train, label, context.units)
    )
}


def train_sheet() -> Component:
    return dialog("train-sheet", size="xl")


@callback(
    Output("train-sheet", "opened"),
    Output("train-sheet", "title"),
    Output("train-sheet", "children"),
    Input("about-train", "n_clicks"),
    State("study", "data"),
    prevent_initial_call=True,
)
def show_train(_clicks: int, key: str | None) -> tuple[bool, str, list[Component]]:
    if not isinstance(key, str):
        raise PreventUpdate  # the browser has not yet read its address
    study = store().open(key)
    train, units = study.train, UNIT_SYSTEMS[study.unit_system]
    figures = train_figures(train, units)
    summary = [
        headline(name, unit.number(value), unit.symbol, account=(ACCOUNT_DIALOG, name))
        for name, (unit, value) in figures.items()
    ]
    for row in track_rows([train], units):
        text = row.cells[0].text
        symbol = row.unit if isinstance(text, Number) else ""
        summary.append(headline(row.label, text, symbol, account=(ACCOUNT_DIALOG, row.label)))
    rows = list(map(_row, sources_table(train.spec, units).rows))
    sources = html.Table(html.Tbody(rows), className="sources")
    notes = bullets(train_notes(train.spec, units))
    return True, describe_train(train, units), [headlines(summary), sources, notes]


def _row(row: Row) -> Component:
    basis, note = (cell.text for cell in row.cells)
    badge = html.Span(basis, className=f"badge {basis}")
    return html.Tr([html.Th(row.label, scope="row"), html.Td(badge), html.Td(note)])
