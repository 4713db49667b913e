"""The train's figures, each marked as published, derived or estimated."""

from dash import Input, Output, State, callback, html
from dash.development.base_component import Component
from dash.exceptions import PreventUpdate

from core.display.sentences import describe_train
from core.display.units import UNIT_SYSTEMS
from core.train.spec import Source
from pages.shell.state import store
from pages.widgets.dialog import dialog
from pages.widgets.text import bullets, headline, headlines

_FIGURES = {
    "engine.mass_t": "engine mass",
    "engine.length_m": "engine length",
    "engine.max_speed_kmh": "top speed",
    "engine.effort": "tractive effort",
    "engine.powering_resistance": "engine resistance under power",
    "engine.coasting_resistance": "coasting resistance",
    "engine.starting_kgf_per_t": "starting resistance of the engine",
    "load.standard_t": "standard load",
    "load.length_m_per_t": "length of the load",
    "load.resistance": "running resistance of the load",
    "load.starting_kgf_per_t": "starting resistance of the load",
    "acceleration_kmh_per_s": "standard acceleration",
    "braking_kmh_per_s": "braking rate",
    "rotating_mass_factor": "rotating masses",
    "curve_resistance": "curve resistance",
    "tunnel_kgf_per_t": "tunnel resistance",
    "fuel": "useful heat of the fuel",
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
    figures = {
        "Mass": (units.mass, train.mass_t),
        "Length": (units.length, train.length_m),
        "Top speed": (units.speed, train.max_speed_ms),
        "Braking rate": (units.acceleration, train.braking_ms2),
        "Starting resistance": (units.resistance, train.starting_permille),
        "Starting effort": (units.force, train.starting_effort_permille * train.weight_kn),
    }
    summary = [headline(name, unit.number(v), unit.symbol) for name, (unit, v) in figures.items()]
    sources = html.Table(html.Tbody([_row(s) for s in train.spec.sources]), className="sources")
    told = {source.note for source in train.spec.sources}
    notes = bullets([note for note in train.spec.notes if note not in told])
    return True, describe_train(train, units), [headlines(summary), sources, notes]


def _row(source: Source) -> Component:
    figures = ", ".join(_FIGURES.get(path, path) for path in source.figures).capitalize()
    basis = html.Span(source.basis, className=f"badge {source.basis}")
    return html.Tr([html.Th(figures, scope="row"), html.Td(basis), html.Td(source.note)])
