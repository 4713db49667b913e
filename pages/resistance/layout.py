"""The elements of the Resistance screen, and the parts that fill them."""

from functools import partial

import numpy as np
from dash import html
from dash.development.base_component import Component

from core.diagram.won_back import won_back
from core.display import diagram_sentences, diagram_tables, tables
from core.display.customary import line_note_in_units
from core.display.sentences import stretch_text
from core.line.summary import summarise
from core.units import KMH
from pages.charts.palette import FORCES
from pages.charts.ruler import Ruler
from pages.resistance import charts, findings
from pages.resistance.accounts import ACCOUNT_DIALOG, CORRECTED, corrected_figure, headline_rows
from pages.resistance.results import leg_tables
from pages.runtime.context import RenderContext
from pages.runtime.part import Html, Part, Props
from pages.widgets.chart import chart
from pages.widgets.fold import fold
from pages.widgets.tables import figures_table, long_table
from pages.widgets.tabs import tabs
from pages.widgets.text import (
    attributes,
    bullets,
    card,
    caution_notices,
    headline,
    headlines,
    journey_heading,
    swatch,
    term,
)

_ROUGH_RATED_TIME = "The rated time is rough on this line. The note under “Leg by leg” says why."


def _summary(context: RenderContext) -> Props:
    study, units, diagram = context.study, context.units, context.diagram
    figures = []
    for name, row in headline_rows(context).items():
        outbound, back = row.cells[0].text, row.cells[1].text
        shown, other = outbound, f"return {back}"
        if study.operation.reverse:
            shown, other = back, f"outbound {outbound}"
        label = term(row.label, row.term)
        figures.append(headline(label, shown, row.unit, other, account=(ACCOUNT_DIALOG, name)))
    figures.insert(1, _corrected_headline(context))
    speed = f"at {units.speed.text(study.operation.standard_speed_kmh * KMH)}"
    title = journey_heading(study.shown.name, diagram.line, study.train, units, speed)
    cautions = diagram_sentences.diagram_cautions(diagram, units)
    cautions += diagram_sentences.climb_cautions(diagram, units)
    return Props(children=[title, headlines(figures), *caution_notices(cautions)])


def _corrected_headline(context: RenderContext) -> Component:
    label = term("Corrected length")
    if context.is_draft:
        return headline(label, diagram_tables.PENDING, "")
    number, unit = corrected_figure(context)
    detail = "stalls" if context.diagram.correction is None else None
    return headline(label, number, unit, detail, account=(ACCOUNT_DIALOG, CORRECTED))


def _won_back_between(context: RenderContext, from_m: float, to_m: float) -> str:
    diagram = context.diagram
    if context.is_draft:
        return diagram_tables.PENDING
    if diagram.correction is None:
        return "none"
    work = won_back(diagram.correction, diagram.route).between(from_m, to_m)
    return context.units.work.number(work)


def _selection(context: RenderContext) -> Props:
    diagram, units = context.diagram, context.units
    ruler = Ruler.of_chainage(diagram.line, units, context.zoom)
    selected_m = ruler.selected_m
    if selected_m is None:
        return Props(children="Drag across the chart to select a stretch and see its work by kind.")
    if selected_m[0] == selected_m[1]:  # a marked point has no work of its own
        selected_m = ruler.from_m, ruler.to_m
    (work,) = diagram.works_between(np.array(selected_m))
    kinds = diagram_tables.WORK_KINDS | {"lost_to_brakes": "Lost to the brakes"}
    by_kind = []
    for kind, name in kinds.items():
        figure = units.work.number(getattr(work, kind))
        if figure != units.work.number(0):
            key = swatch(FORCES[kind], "hatched" if "brakes" in kind else "square")
            by_kind.append(html.Span([key, f"{name} ", html.B(figure)]))
    won = html.B(_won_back_between(context, *selected_m))
    by_kind.append(html.Span([swatch(FORCES["won_back"], "square"), "Won back ", won]))
    stretch = stretch_text(diagram.line, *selected_m, units)
    total = html.Span([f"Work, {stretch}: ", html.B(units.work.text(work.total))])
    whole = html.Button("Whole line", type="button", className="link", **attributes(data_zoom="{}"))
    return Props(children=[total, *by_kind, whole])


def _legs(index: int, context: RenderContext) -> Props:
    return Props(children=long_table(leg_tables(context)[index], "Leg"))


def _rated_time_note(context: RenderContext) -> Props:
    cautions = diagram_sentences.rated_time_cautions(context.equivalent, context.units)
    return Props(children=" ".join(["Each leg is rated on its own mean up grade.", *cautions]))


def _detail(context: RenderContext) -> Html:
    line, result, units = context.study.shown.line, context.equivalent, context.units
    assumed = [diagram_sentences.describe_standard(context.diagram.standard, units)]
    assumed += filter(None, [diagram_sentences.limit_rules_note(context.study.operation)])
    assumed += filter(None, [*line.notes, line.reconstruction, *context.study.train.spec.notes])
    work = diagram_tables.work_table(result, units, context.is_draft)
    figures = diagram_tables.equivalent_table(result, units, context.is_draft)
    caution = None
    if diagram_sentences.rated_time_cautions(result, units):
        caution = html.P(_ROUGH_RATED_TIME, className="caption")
    assumed = [line_note_in_units(each, line, units) for each in assumed]
    cards = [
        card(figures_table(work, units=units)),
        card(figures_table(figures, units=units), caution),
        card(figures_table(tables.profile_table(summarise(line), units), units=units)),
        card(bullets(assumed), title="What is assumed"),
    ]
    return Html(cards)


_LEG_PARTS = {name: f"legs-{name.lower()}" for name in diagram_tables.DIRECTION_COLUMNS}
layout = [
    html.Div(id="resistance-summary"),
    card(chart(charts.DIAGRAM.id), html.Div(id="selection", className="follows")),
    findings.layout,
    fold(
        "work-figures",
        "Work and figures",
        html.Div(id="resistance-detail", className="columns"),
        hint="By kind of resistance, in both directions; the line; what is assumed",
    ),
    fold(
        "leg-by-leg",
        "Leg by leg",
        card(
            tabs(
                {name: html.Div(id=id_, className="long legs") for name, id_ in _LEG_PARTS.items()}
            ),
            html.P(id="rated-time-note", className="caption"),
        ),
        hint="Equivalent length, work, fuel and time from stop to stop",
    ),
]
LATE_PARTS = (
    "resistance-summary",
    charts.DIAGRAM.id,
    "selection",
    *findings.LATE_PARTS,
    "resistance-detail",
)
parts: dict[str, Part] = {
    "resistance-summary": _summary,
    "selection": _selection,
    **findings.parts,
    "resistance-detail": _detail,
    **{part: partial(_legs, index) for index, part in enumerate(_LEG_PARTS.values())},
    "rated-time-note": _rated_time_note,
}
