"""Which line is better, and by how much?"""

from typing import Any

from dash import html
from dash.development.base_component import Component

from core.display import run_sentences, sentences
from core.display.differences import difference_tables
from core.study.study import Alternative, Study
from core.units import KMH
from pages.charts.comparison import diagrams_chart, diagrams_px, overlay_chart
from pages.charts.palette import alternative_colour
from pages.shell.navigation import register_screen
from pages.shell.scene import Scene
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


def _overlay(scene: Scene) -> dict[str, Any]:
    return {"figure": overlay_chart(scene.comparison, _ids(scene), scene.look, scene.zoom)}


def _diagrams(scene: Scene) -> dict[str, Any]:
    figure = diagrams_chart(scene.comparison, _ids(scene), scene.look, scene.zoom)
    return {"figure": figure, "style": {"height": diagrams_px(scene.comparison)}}


def _differences(scene: Scene) -> dict[str, Any]:
    columns = [_column(each, scene.study) for each in scene.study.alternatives]
    groups = difference_tables(scene.comparison, scene.units)
    return {"children": figures_table(*groups, columns=columns)}


def _summary(scene: Scene) -> dict[str, Any]:
    study, comparison, units = scene.study, scene.comparison, scene.units
    lengths = difference_tables(comparison, units)[0].rows[0]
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
    cautions = sentences.comparison_cautions(comparison, units)
    cautions += run_sentences.comparison_run_cautions(comparison, units)
    notices += [notice(text, "caution") for text in cautions]
    if len(figures) == 1:
        notices.append(
            notice("Drop another profile on the left to compare it with this.", "caution")
        )
    return {"children": [heading("Equivalent length", subtitle), headlines(figures), *notices]}


def _ids(scene: Scene) -> list[int]:
    return [each.id for each in scene.study.alternatives]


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


layout = [
    html.Div(id="compare-summary"),
    card(chart("overlay-chart")),
    card(html.Div(id="differences"), title="Differences from the baseline"),
    card(chart("diagrams-chart", ""), title="Resistance diagrams on one scale"),
]
parts = {
    "compare-summary": _summary,
    "overlay-chart": _overlay,
    "differences": _differences,
    "diagrams-chart": _diagrams,
}
register_screen(__name__, layout, "Compare", "/compare", parts)
