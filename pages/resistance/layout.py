"""The elements of the Resistance screen, and the parts that fill them."""

from functools import partial

import numpy as np
from dash import html

from core.display import diagram_sentences, diagram_tables, tables
from core.display.customary import in_units
from core.display.sentences import stretch_text
from core.line.summary import summarise
from pages.charts.palette import FORCES
from pages.charts.ruler import Ruler
from pages.resistance import charts, findings
from pages.resistance.results import leg_tables
from pages.runtime.context import RenderContext
from pages.runtime.part import Html, Part, Props
from pages.widgets.chart import chart
from pages.widgets.chart_card import chart_card
from pages.widgets.compared_trains import COMPARED_PARTS, compared_trains
from pages.widgets.tables import figures_table, long_table
from pages.widgets.tabs import tabs
from pages.widgets.text import (
    attributes,
    bullets,
    card,
    headline,
    headlines,
    journey_heading,
    notice,
    swatch,
    term,
)

HEADLINES = ("Equivalent length", "Work", "Fuel", "Quick time")


def _summary(context: RenderContext) -> Props:
    study, units, reverse = context.study, context.units, context.study.operation.reverse
    diagram, other_way = context.equivalent.facing(reverse), "outbound" if reverse else "return"
    rows = [
        diagram_tables.diagram_row(context.equivalent, measure)
        for measure in diagram_tables.diagram_figures(study.train, units)
        if (measure.term or measure.label) in HEADLINES
    ]
    figures = [
        headline(
            term(row.label, row.term),
            row.cells[reverse].text,
            row.unit,
            f"{other_way} {row.cells[not reverse].text}",
        )
        for row in rows
    ]
    title = journey_heading(study.shown.name, diagram.line, study.train, units)
    told = diagram_sentences.diagram_cautions(diagram, units) + diagram_sentences.climb_cautions(
        diagram, units
    )
    cautions = " ".join(told)
    return Props(
        children=[
            title,
            headlines(figures),
            *([notice(cautions, "caution")] if cautions else []),
        ]
    )


def _selection(context: RenderContext) -> Props:
    diagram, units = context.diagram, context.units
    selected_m = (ruler := Ruler.of_chainage(diagram.line, units, context.zoom)).selected_m
    if selected_m is None:
        return Props(children="Drag across the chart to select a stretch and see its work by kind.")
    if selected_m[0] == selected_m[1]:  # a marked point has no work of its own
        selected_m = ruler.from_m, ruler.to_m
    (work,) = diagram.works_between(np.array(selected_m))
    kinds = diagram_tables.WORK_KINDS | {"lost_to_brakes": "Lost to the brakes"}
    by_kind = [
        html.Span(
            [
                swatch(FORCES[kind], "hatched" if "brakes" in kind else "square"),
                f"{name} ",
                html.B(figure),
            ]
        )
        for kind, name in kinds.items()
        if (figure := units.work.number(getattr(work, kind))) != units.work.number(0)
    ]
    total = html.Span(
        [
            f"Work, {stretch_text(diagram.line, *selected_m, units)}: ",
            html.B(units.work.text(work.total)),
        ]
    )
    whole = html.Button("Whole line", type="button", className="link", **attributes(data_zoom="{}"))
    return Props(children=[total, *by_kind, whole])


def _legs(way: int, context: RenderContext) -> Props:
    return Props(children=long_table(leg_tables(context)[way], "Leg"))


def _detail(context: RenderContext) -> Html:
    line, result, units = context.study.shown.line, context.equivalent, context.units
    assumed = [diagram_sentences.describe_standard(result.standard, units), *line.notes]
    assumed += filter(None, [line.reconstruction, *context.study.train.spec.notes])
    cards = [
        card(figures_table(diagram_tables.work_table(result, units), units=units)),
        card(figures_table(diagram_tables.equivalent_table(result, units), units=units)),
        card(figures_table(tables.profile_table(summarise(line), units), units=units)),
        card(bullets([in_units(each, units) for each in assumed]), title="What is assumed"),
    ]
    return Html(cards)


_LEGS = {name: f"legs-{name.lower()}" for name in diagram_tables.DIRECTION_COLUMNS}
_FAMILY_HINT = "Point anywhere above the grey to read the balancing speed, the grade and the load."
_RATED = "Rated times are at the whole line's rated speed, so that the legs add up."
layout = [
    html.Div(id="resistance-summary"),
    card(chart(charts.DIAGRAM.id), html.Div(id="selection", className="follows")),
    findings.layout,
    html.Div(id="resistance-detail", className="columns"),
    card(
        tabs({name: html.Div(id=part, className="long legs") for name, part in _LEGS.items()}),
        html.P(_RATED, className="caption"),
        title="Leg by leg",
    ),
    chart_card(charts.FAMILY, size="taller", hint=_FAMILY_HINT),
    chart_card(charts.CLASSES, compared_trains(), size="taller"),
]
parts: dict[str, Part] = {
    "resistance-summary": _summary,
    "selection": _selection,
    **findings.parts,
    "resistance-detail": _detail,
    **{part: partial(_legs, way) for way, part in enumerate(_LEGS.values())},
    **COMPARED_PARTS,
}
