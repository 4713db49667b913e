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
from pages.trains.edits import fit_places
from pages.widgets.chart import chart
from pages.widgets.text import attributes, card, edit_button, headline, headlines, notice, term
from pages.widgets.upload import upload_button

_FORMS = ("a", "a + bV", "a + bV + cV²")
_ROTATING_PERCENT = (0, 2, 4, 6, 8, 10)


def _summary(context: RenderContext) -> Props:
    test, units = context.study.shown_test, context.units
    seen, fine = test.observations, fine_resistance_unit(units)
    figures = [headline("Runs kept", str(test.is_kept.sum()), f"of {len(seen.runs)}", seen.name)]
    if fit := test.fit:
        ends = (units.speed.number(kmh * KMH) for kmh in fit.formula.valid_kmh)
        span = f"V from {' to '.join(ends)} {units.speed.symbol}" * (seen.kind != "starting")
        scatter = "–" if fit.scatter_permille is None else f"± {fine.number(fit.scatter_permille)}"
        figures.append(headline("Fit", describe_fit(fit.formula, units), fine.symbol, span))
        figures.append(headline(term("Scatter"), scatter, fine.symbol))
    cautions = in_units(" ".join([*field_test_cautions(test), *seen.notes]), units)
    return Props(
        children=[headlines(figures), *([notice(cautions, "caution")] if cautions else [])]
    )


def _fitting(context: RenderContext) -> Props:
    test, rows = context.study.shown_test, []
    kind, percent = test.observations.kind, round(100 * test.rotating_share)
    if kind != "starting":
        forms = [_toggle(form, "test-degree", i, i == test.degree) for i, form in enumerate(_FORMS)]
        rows.append(("Form", forms))
    if kind.startswith("coast"):
        shares = [_toggle(f"{p} %", "test-rotating", p, p == percent) for p in _ROTATING_PERCENT]
        rows.append(("Rotating masses", shares))
    if kind != "starting" and test.fit:
        spec = context.study.train.spec
        fitted = {path for path, each in formulas_in(spec) if each == test.fit.formula}
        places = fit_places(spec, kind).items()
        uses = [_toggle(name, "use-fit", path, ".".join(path) in fitted) for name, path in places]
        rows.append(("Use the fit for", uses))
    return Props(children=[html.Div([html.Span(label), html.Div(row)]) for label, row in rows])


def _runs(context: RenderContext) -> Props:
    test, units = context.study.shown_test, context.units
    series = np.array(test.observations.series)
    heads = ("Run", f"Speed, {units.speed.symbol}", f"Resistance, {units.resistance.symbol}")
    bodies = [
        _series(test, name, np.flatnonzero(series == name).tolist(), units)
        for name in dict.fromkeys(test.observations.series)
    ]
    head = html.Thead(html.Tr([*(html.Th(text, scope="col") for text in heads), html.Td()]))
    return Props(children=html.Table([head, *bodies], className="figures"))


def _series(test: FieldTest, name: str, runs: list[int], units: UnitSystem) -> Component:
    seen, (speed_kmh, permille), is_kept = test.observations, test.reduced, test.is_kept
    speed, fine = replace(units.speed, decimals=1), fine_resistance_unit(units)

    def row(label: Any, chosen: list[int], last: Any, **style: Any) -> Component:
        texts = speed.number(speed_kmh[chosen].mean() * KMH), fine.number(permille[chosen].mean())
        return html.Tr([html.Th(label, scope="row"), *map(html.Td, (*texts, last))], **style)

    def tick(label: str, chosen: list[int]) -> Component:
        is_on = bool(is_kept[chosen].any())
        change = {"runs": chosen, "keep": "no" if is_on else "yes"}
        state = attributes(aria_checked=str(is_on).lower())
        return edit_button(label, "test-runs", change, className="tick", role="checkbox", **state)

    title = ", ".join(filter(None, (name, seen.vehicles[runs[0]]))) or "All runs"
    only = edit_button("Only these", "test-runs", {"runs": runs, "keep": "only"}, className="link")
    kept = [i for i in runs if is_kept[i]]
    rows = [
        row(tick(title, runs), kept or runs, only, className="strong" if kept else "strong out")
    ]
    for i in runs:
        curve = (
            f"R {units.length.text(abs(seen.column('radius_m')[i]))}" if seen.is_curved[i] else ""
        )
        rows.append(row(tick(seen.runs[i], [i]), [i], curve, className="" if is_kept[i] else "out"))
    return html.Tbody(rows)


def _toggle(label: str, edit: str, value: object, is_on: bool) -> Component:
    pressed = attributes(aria_pressed=str(is_on).lower())
    return edit_button(label, edit, value, className="button", **pressed)


def _each_kind(make: Any) -> list[Any]:
    return [part for kind in get_args(FieldTestKind) for part in (make(kind), " · ")][:-1]


clientside_callback(
    """click => {
        if (!click) return;
        window.gradeline.edit("test-runs", click.points[0].customdata);
        window.dash_clientside.set_props("test-chart", { clickData: null });
    }""",
    Input(charts.FIELD_TEST.id, "clickData"),
    prevent_initial_call=True,
)

_examples = _each_kind(lambda kind: edit_button(kind, "test-example", kind, className="link"))
_files = _each_kind(
    lambda kind: html.A(kind, href=f"_field-tests/forest-{kind}.csv", className="link")
)
_sources = html.Div(
    [
        upload_button("test-upload", "Upload observations"),
        html.P(["Published examples: ", *_examples], className="caption"),
        html.P(["As templates: ", *_files], className="caption"),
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
    "test-fitting": _fitting,
    "test-runs": _runs,
}
