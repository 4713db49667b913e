"""Which line is better, and by how much?"""

from typing import Any

from dash import Output, callback, html, no_update
from dash.development.base_component import Component

from core.display import run_sentences, sentences
from core.display.differences import difference_tables
from core.display.tables import Table
from core.display.units import UnitSystem
from core.study.comparison import Comparison
from core.study.study import Alternative, Study
from core.units import KMH
from pages.charts.comparison import diagrams_chart, diagrams_px, overlay_chart
from pages.charts.palette import alternative_colour
from pages.charts.ruler import Zoom
from pages.shell.navigation import register_screen
from pages.shell.state import STUDY, THEME, ZOOM, only_zoomed, open_study
from pages.widgets.chart import chart
from pages.widgets.tables import change, figures_table
from pages.widgets.text import (
    attributes,
    badges,
    card,
    heading,
    headline,
    headlines,
    notice,
    swatch,
    term,
)

layout = [
    html.Div(id="compare-summary"),
    card(chart("overlay-chart")),
    card(html.Div(id="differences"), title="Differences from the baseline"),
    card(chart("diagrams-chart", ""), title="Resistance diagrams on one scale"),
]
register_screen(__name__, layout, "Compare", "/compare")


@callback(
    Output("overlay-chart", "figure"),
    Output("diagrams-chart", "figure"),
    Output("diagrams-chart", "style"),
    Output("compare-summary", "children"),
    Output("differences", "children"),
    STUDY,
    THEME,
    ZOOM,
)
def draw(key: str | None, theme: str | None, zoom: Zoom) -> tuple[Any, ...]:
    study, look = open_study(key, theme)
    comparison, ids = study.comparison(), [each.id for each in study.alternatives]
    charts = overlay_chart(comparison, ids, look, zoom), diagrams_chart(comparison, ids, look, zoom)
    if only_zoomed():
        return *charts, no_update, no_update, no_update
    groups = difference_tables(comparison, look.units)
    return (
        *charts,
        {"height": diagrams_px(comparison)},
        _summary(study, comparison, groups[0], look.units),
        figures_table(*groups, columns=[_column(each, study) for each in study.alternatives]),
    )


def _summary(
    study: Study, comparison: Comparison, means: Table, units: UnitSystem
) -> list[Component]:
    lengths = means.rows[0]
    figures = [
        headline(
            [swatch(alternative_colour(each.id)), each.name, *badges(each.line)],
            cell.text,
            lengths.unit,
            term("baseline", "Baseline") if each.id == study.baseline_id else change(cell),
        )
        for each, cell in zip(study.alternatives, lengths.cells, strict=True)
    ]
    speed = units.speed.text(study.operation.standard_speed_kmh * KMH)
    subtitle = (
        f"Mean of both directions at {speed} · {sentences.describe_train(study.train, units)}"
    )
    notices = [notice(text, "stall") for text in run_sentences.comparison_stalls(comparison, units)]
    notices += [
        notice(text, "caution") for text in sentences.comparison_cautions(comparison, units)
    ]
    if len(figures) == 1:
        notices.append(
            notice("Drop another profile on the left to compare it with this.", "caution")
        )
    return [heading("Equivalent length", subtitle), headlines(figures), *notices]


def _column(alternative: Alternative, study: Study) -> Component:
    name = html.Div([swatch(alternative_colour(alternative.id)), alternative.name])
    is_baseline = alternative.id == study.baseline_id
    choose = html.Button(
        "baseline" if is_baseline else "make baseline",
        type="button",
        className="link",
        **attributes(
            aria_pressed=str(is_baseline).lower(),
            data_edit="baseline",
            data_id=alternative.id,
            aria_label=f"Make {alternative.name} the baseline",
        ),
    )
    return html.Div([name, choose])
