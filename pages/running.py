"""How does the train run?"""

from typing import Any

from dash import Output, callback, html, no_update
from dash.development.base_component import Component

from core.display import run_sentences as sentences
from core.display import run_tables as tables
from core.display.units import UnitSystem
from core.running.simulate import Run
from core.study.study import Study
from pages.charts.ruler import Zoom
from pages.charts.running import running_chart
from pages.shell.navigation import register_screen
from pages.shell.state import STUDY, THEME, ZOOM, only_zoomed, open_study
from pages.widgets.chart import chart
from pages.widgets.tables import long_table
from pages.widgets.text import card, headline, headlines, journey_heading, notice, term

layout = [
    html.Div(id="running-summary"),
    card(chart("running-chart")),
    card(html.Div(id="timetable"), title="Timetable"),
]
register_screen(__name__, layout, "Running", "/running")


@callback(
    Output("running-chart", "figure"),
    Output("running-summary", "children"),
    Output("timetable", "children"),
    STUDY,
    THEME,
    ZOOM,
)
def draw(key: str | None, theme: str | None, zoom: Zoom) -> tuple[Any, Any, Any]:
    study, look = open_study(key, theme)
    run = study.run()
    figure = running_chart(run, look, zoom)
    if only_zoomed():
        return figure, no_update, no_update
    timetable = long_table(tables.timetable(run, look.units), "Station")
    return figure, _summary(study, run, look.units), timetable


def _summary(study: Study, run: Run, units: UnitSystem) -> list[Component]:
    title = journey_heading(study.shown.name, run.line, run.train, units)
    if stall := sentences.explain_stall(run, units):
        return [title, notice(stall, "stall")]
    rows = tables.run_table(run, units).rows
    return [title, headlines([headline(term(r.label), r.cells[0].text, r.unit) for r in rows])]
