"""Where does this line cost work?"""

from typing import Any

from dash import Output, callback, html, no_update
from dash.development.base_component import Component

from core.diagram.equivalent import Equivalent
from core.display import sentences, tables
from core.display.units import UnitSystem
from core.line.summary import summarise
from core.study.study import Study
from pages.charts.resistance import resistance_chart
from pages.charts.ruler import Zoom
from pages.shell.navigation import register_screen
from pages.shell.state import STUDY, THEME, ZOOM, only_zoomed, open_study
from pages.widgets.chart import chart
from pages.widgets.tables import figures_table
from pages.widgets.text import bullets, card, headline, headlines, journey_heading, notice, term

HEADLINES = ("Equivalent length", "Work", "Fuel", "Quick time")

layout = [
    html.Div(id="resistance-summary"),
    card(chart("resistance-diagram")),
    html.Div(id="resistance-detail", className="columns"),
]
register_screen(__name__, layout, "Resistance", "/")


@callback(
    Output("resistance-diagram", "figure"),
    Output("resistance-summary", "children"),
    Output("resistance-detail", "children"),
    STUDY,
    THEME,
    ZOOM,
)
def draw(key: str | None, theme: str | None, zoom: Zoom) -> tuple[Any, Any, Any]:
    study, look = open_study(key, theme)
    result = study.equivalent()
    figure = resistance_chart(result.facing(study.operation.reverse), look, zoom)
    if only_zoomed():
        return figure, no_update, no_update
    units = look.units
    both_ways = tables.equivalent_table(result, units)
    return (
        figure,
        _summary(study, result, both_ways, units),
        _detail(study, result, both_ways, units),
    )


def _summary(
    study: Study, result: Equivalent, both_ways: tables.Table, units: UnitSystem
) -> list[Component]:
    reverse = study.operation.reverse
    diagram, other_way = result.facing(reverse), "outbound" if reverse else "return"
    figures = [
        headline(
            term(row.label, row.term),
            row.cells[reverse].text,
            row.unit,
            f"{other_way} {row.cells[not reverse].text}",
        )
        for row in both_ways.rows
        if (row.term or row.label) in HEADLINES
    ]
    cautions = " ".join(sentences.diagram_cautions(diagram, units))
    return [
        journey_heading(study.shown.name, diagram.line, study.train, units),
        headlines(figures),
        *([notice(cautions, "caution")] if cautions else []),
    ]


def _detail(
    study: Study, result: Equivalent, both_ways: tables.Table, units: UnitSystem
) -> list[Component]:
    line = study.shown.line
    assumed = [sentences.describe_standard(result.standard, units), *line.notes]
    if line.reconstruction:
        assumed.append(line.reconstruction)
    return [
        card(figures_table(tables.work_table(result, units))),
        card(figures_table(both_ways)),
        card(figures_table(tables.profile_table(summarise(line), units))),
        card(bullets(assumed), title="What is assumed"),
    ]
