"""Resistance from field tests: each run reduced, the scatter, and the fit."""

from dataclasses import replace
from typing import Any, get_args

import numpy as np
from dash import Input, clientside_callback, html
from dash.development.base_component import Component

from core.display.customary import in_units
from core.display.train_tables import describe_fit, field_test_cautions, fine_resistance_unit
from core.display.units import UnitSystem
from core.fieldwork.observations import FieldTestKind
from core.fieldwork.reduction import FieldTest
from core.train.inventory import formulas_in
from core.units import KMH
from pages.runtime.context import RenderContext
from pages.runtime.part import Part, Props
from pages.trains import charts
from pages.trains.accounts import ACCOUNT_DIALOG
from pages.trains.edits import fit_targets
from pages.widgets.chart import chart
from pages.widgets.text import attributes, card, edit_button, headline, headlines, notice, term
from pages.widgets.upload import upload_button

_KINDS = get_args(FieldTestKind)
_FORMS = ("a", "a + bV", "a + bV + cV²")  # by degree
_ROTATING_PERCENT = (0, 2, 4, 6, 8, 10)


def _summary(context: RenderContext) -> Props:
    test, units = context.study.shown_test, context.units
    observations = test.observations
    run_count = len(observations.runs)
    kept, total = str(test.is_kept.sum()), f"of {run_count}"
    figures = [
        headline("Runs kept", kept, total, observations.name, account=(ACCOUNT_DIALOG, "kept"))
    ]
    if fit := test.fit:
        unit = fine_resistance_unit(units)
        low, high = (units.speed.number(kmh * KMH) for kmh in fit.formula.valid_kmh)
        valid_range = f"V from {low} to {high} {units.speed.symbol}"
        if observations.kind == "starting":
            valid_range = ""
        scatter = "–" if fit.scatter_permille is None else f"± {unit.number(fit.scatter_permille)}"
        formula = describe_fit(fit.formula, units)
        figures += [
            headline("Fit", formula, unit.symbol, valid_range, account=(ACCOUNT_DIALOG, "fit")),
            headline(term("Scatter"), scatter, unit.symbol, account=(ACCOUNT_DIALOG, "scatter")),
        ]
    children = [headlines(figures)]
    if cautions := [*field_test_cautions(test), *observations.notes]:
        children.append(notice(in_units(" ".join(cautions), units), "caution"))
    return Props(children=children)


def _fit_options(context: RenderContext) -> Props:
    test = context.study.shown_test
    kind = test.observations.kind
    rows = {}
    if kind != "starting":
        rows["Form"] = [
            _toggle(form, "test-degree", degree, degree == test.degree)
            for degree, form in enumerate(_FORMS)
        ]
    if kind.startswith("coast"):
        chosen_percent = round(100 * test.rotating_share)
        rows["Rotating masses"] = [
            _toggle(f"{percent} %", "test-rotating", percent, percent == chosen_percent)
            for percent in _ROTATING_PERCENT
        ]
    if kind != "starting" and test.fit:
        spec = context.study.train.spec
        fitted = {path for path, formula in formulas_in(spec) if formula == test.fit.formula}
        rows["Use the fit for"] = [
            _toggle(name, "use-fit", path, ".".join(path) in fitted)
            for name, path in fit_targets(spec, kind).items()
        ]
    return Props(
        children=[html.Div([html.Span(name), html.Div(row)]) for name, row in rows.items()]
    )


def _runs_table(context: RenderContext) -> Props:
    test, units = context.study.shown_test, context.units
    series = np.array(test.observations.series)
    heads = ("Run", f"Speed, {units.speed.symbol}", f"Resistance, {units.resistance.symbol}")
    bodies = [
        _series_rows(test, name, np.flatnonzero(series == name).tolist(), units)
        for name in dict.fromkeys(test.observations.series)
    ]
    head = html.Thead(html.Tr([*(html.Th(text, scope="col") for text in heads), html.Td()]))
    return Props(children=html.Table([head, *bodies], className="figures"))


def _series_rows(test: FieldTest, name: str, runs: list[int], units: UnitSystem) -> Component:
    """A row with the means of one series, and then a row for each of its runs."""
    observations, is_kept = test.observations, test.is_kept
    speed_kmh, resistance_permille = test.reduced
    speed_unit = replace(units.speed, decimals=1)
    resistance_unit = fine_resistance_unit(units)

    def row(label: Component, averaged: list[int], remark: Any, class_name: str) -> Component:
        speed = speed_unit.number(speed_kmh[averaged].mean() * KMH)
        resistance = resistance_unit.number(resistance_permille[averaged].mean())
        cells = [html.Th(label, scope="row"), html.Td(speed), html.Td(resistance), html.Td(remark)]
        return html.Tr(cells, className=class_name)

    title = ", ".join(filter(None, (name, observations.vehicles[runs[0]]))) or "All runs"
    only = edit_button("Only these", "test-runs", {"runs": runs, "keep": "only"}, className="link")
    kept = [run for run in runs if is_kept[run]]
    tick = _tick_box(title, runs, bool(kept))
    rows = [row(tick, kept or runs, only, "strong" if kept else "strong out")]
    for run in runs:
        curve = ""
        if observations.is_curved[run]:
            radius_m = abs(observations.column("radius_m")[run])
            curve = f"R {units.length.text(radius_m)}"
        tick = _tick_box(observations.runs[run], [run], bool(is_kept[run]))
        rows.append(row(tick, [run], curve, "" if is_kept[run] else "out"))
    return html.Tbody(rows)


def _tick_box(label: str, runs: list[int], is_ticked: bool) -> Component:
    change = {"runs": runs, "keep": "no" if is_ticked else "yes"}
    state = attributes(aria_checked=str(is_ticked).lower())
    return edit_button(label, "test-runs", change, className="tick", role="checkbox", **state)


def _toggle(label: str, edit: str, value: object, is_on: bool) -> Component:
    pressed = attributes(aria_pressed=str(is_on).lower())
    return edit_button(label, edit, value, className="button", **pressed)


def _link_list(caption: str, links: list[Component]) -> Component:
    children: list[Any] = [caption, links[0]]
    for link in links[1:]:
        children += [" · ", link]
    return html.P(children, className="caption")


clientside_callback(
    """click => {
        if (!click) return;
        window.gradeline.edit("test-runs", click.points[0].customdata);
        window.dash_clientside.set_props("test-chart", { clickData: null });
    }""",
    Input(charts.FIELD_TEST.id, "clickData"),
    prevent_initial_call=True,
)

_examples = [edit_button(kind, "test-example", kind, className="link") for kind in _KINDS]
_templates: list[Component] = [
    html.A(kind, href=f"_field-tests/forest-{kind}.csv", className="link") for kind in _KINDS
]
_sources = html.Div(
    [
        upload_button("test-upload", "Upload observations"),
        _link_list("Published examples: ", _examples),
        _link_list("As templates: ", _templates),
    ],
    className="toolbar",
)
_plot = card(
    chart(charts.FIELD_TEST.id, "side-chart", zooms=False),
    html.P("Click a point to leave it out, or to take it back.", className="caption"),
    html.Div(id="test-fitting"),
)
layout = [
    _sources,
    html.Div(id="test-summary"),
    html.Div([_plot, card(html.Div(id="test-runs", className="scrolls"))], className="columns"),
]
parts: dict[str, Part] = {
    "test-summary": _summary,
    "test-fitting": _fit_options,
    "test-runs": _runs_table,
}
