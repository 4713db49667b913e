"""The tornado on the screen: a table of inputs, with their ranges and switching values."""

from typing import Any, Literal

from dash import html
from dash.development.base_component import Component
from pydantic import BaseModel

from core.design.uncertainty import change_limits, illustrative_range, kind_of
from core.display.risk_sentences import (
    change_number,
    change_unit,
    describe_measure,
    input_label,
    no_switch_text,
    switch_text,
    works_notes,
)
from core.display.units import money
from core.study.risk.analysis import RiskAnalysis
from core.study.risk.switching import SwitchingValue
from core.study.study import Study
from pages.charts.palette import SWINGS, alternative_colour
from pages.runtime.context import RenderContext
from pages.runtime.edit import Edit
from pages.runtime.part import Html
from pages.widgets.plain import Element, element
from pages.widgets.settings import setting_input, with_unit
from pages.widgets.text import attributes, linked_term, swatch, term
from pages.widgets.typed import is_blank, typed_number

_End = Literal["low", "high"]
_TIPS = {
    "Low": "The greatest fall from the study's own value that you think possible.",
    "High": "The greatest rise from the study's own value that you think possible.",
    "Fixed": "Leave this input at the study's own value in every draw.",
    "Switches below": "The nearest lower value at which another option is best, and that option.",
    "Switches above": "The nearest higher value at which another option is best, and that option.",
}


class RangeField(BaseModel):
    key: str  # the input
    value: str


def inputs_table(context: RenderContext) -> Html:
    if (risk := context.risk) is None:
        return Html()
    figures = [risk.measure, *(figure for swing in risk.swings.values() for figure in swing)]
    if risk.has_rivals:
        figures.append(0.0)
    scale = min(figures), max(figures)
    heads = [_head("Low"), _head("High"), _head("Fixed"), _bars_head(risk, scale)]
    if risk.has_rivals:
        heads += [_head("Switches below"), _head("Switches above")]
    rows = [_row(context.study, risk, key, scale) for key in risk.inputs]
    head = html.Thead(html.Tr([html.Th("Input", scope="col"), *heads]))
    table = element("table", head, element("tbody", *rows), className="figures tornado")
    stated = money(risk.model.basis.currency).text(risk.measure)
    about = f"{describe_measure(risk)}: {stated}. The bars show it at the ends of each range."
    return Html(
        html.P(about, className="caption"),
        element("div", table, className="scrolls"),
        _caption(risk),
    )


def _head(label: str) -> Component:
    if label.startswith("Switches"):
        return html.Th(linked_term(label, _TIPS[label], "switching-value"), scope="col")
    return html.Th(term(label, explanation=_TIPS[label]), scope="col", className="narrow")


def _bars_head(risk: RiskAnalysis, scale: tuple[float, float]) -> Component:
    unit = money(risk.model.basis.currency)
    title = html.Div(f"{'Lead' if risk.has_rivals else 'Present cost'}, {unit.symbol}")
    ends = html.Div([html.Small(unit.number(end)) for end in scale], className="scale")
    return html.Th([title, ends], scope="col", className="bars")


def _caption(risk: RiskAnalysis) -> Component:
    texts = ["Grey ranges are illustrative: type your own over them."]
    if risk.has_rivals:
        texts.insert(0, "A bar that passes the red line changes the choice.")
        texts.append("A switching value in bold is within its range.")
    key: list[Any] = [
        swatch(SWINGS["less"], "square"),
        "At its low. ",
        swatch(SWINGS["more"], "square"),
    ]
    return html.P([*key, "At its high. ", " ".join(texts + works_notes(risk))], className="caption")


def _row(study: Study, risk: RiskAnalysis, key: str, scale: tuple[float, float]) -> Element:
    label, own = input_label(risk, key), risk.own_ranges.get(key)
    stored_key = own.input if own else key
    is_fixed = risk.ranges[key].is_fixed
    box = element(
        "input",
        type="checkbox",
        checked=is_fixed,
        data_setting="range-fixed",
        data_key=stored_key,
        aria_label=f"{label}: hold fixed",
    )
    cells: list[Any] = [
        element("td", _end_field(risk, key, stored_key, "low")),
        element("td", _end_field(risk, key, stored_key, "high")),
        element("td", box),
        html.Td(_bars(risk, key, scale), className="bars"),
    ]
    if switches := risk.switches.get(key):
        sides = zip((switches.below, switches.above), switches.span, strict=True)
        cells += [_switch_cell(study, risk, key, switch, end) for switch, end in sides]
    return element("tr", html.Th(label, scope="row"), *cells)


def _end_field(risk: RiskAnalysis, key: str, stored_key: str, end: _End) -> Element:
    text = change_number(getattr(risk.ranges[key], end))
    field = setting_input(
        f"range-{end}",
        stored_key,
        text if key in risk.own_ranges else "",
        placeholder=text,
        aria_label=f"{input_label(risk, key)}: {end}",
    )
    return with_unit(field, change_unit(key).symbol)


def _bars(risk: RiskAnalysis, key: str, scale: tuple[float, float]) -> Component:
    least, width = scale[0], max(scale[1] - scale[0], 1)
    unit, swing = money(risk.model.basis.currency), risk.swings[key]

    def percent(amount: float) -> str:
        return f"{100 * amount / width:.2f}%"

    # The longer bar goes behind, in case both lie on one side.
    sides = sorted(
        zip(swing, SWINGS.values(), strict=True), key=lambda side: -abs(side[0] - risk.measure)
    )
    marks = [
        html.Span(
            style={
                "left": percent(min(figure, risk.measure) - least),
                "width": percent(abs(figure - risk.measure)),
                "background": colour,
            }
        )
        for figure, colour in sides
    ]
    marks.append(html.Span(className="stated", style={"left": percent(risk.measure - least)}))
    if risk.has_rivals:
        marks.append(html.Span(className="even", style={"left": percent(-least)}))
    text = f"{unit.text(swing.at_low)} at its low, and {unit.text(swing.at_high)} at its high"
    return html.Div(marks, role="img", title=text, **attributes(aria_label=text))


def _switch_cell(
    study: Study, risk: RiskAnalysis, key: str, switch: SwitchingValue | None, end: float
) -> Component:
    if switch is None:
        return html.Td(html.Small(no_switch_text(risk, key, end)), className="switches")
    best, text = study.alternatives[switch.best], switch_text(risk, key, switch)
    figure = html.B(text) if risk.is_within_range(key, switch) else html.Span(text)
    parts: list[Any] = [figure, swatch(alternative_colour(best.id)), best.name]
    return html.Td(html.Div(parts, title=best.name), className="switches")


def _with_end(study: Study, field: RangeField, end: _End) -> Study:
    """A blank gives that end our value again, and the range is ours once both ends have it."""
    key, uncertainty = field.key, study.uncertainty
    ours = dict(zip(("low", "high"), illustrative_range(key, study.cost_basis), strict=True))
    own = next((each for each in uncertainty.ranges if each.input == key), None)
    ends = {"low": own.low, "high": own.high} if own else dict(ours)
    if is_blank(field.value):
        ends[end] = ours[end]
        if ends == ours:
            return study.with_uncertainty(uncertainty.without_range(key))
    else:
        least, most = change_limits(key)
        noun, limits = ("a fall", (least, 0.0)) if end == "low" else ("a rise", (0.0, most))
        noun += " on the study's own value,"
        ends[end] = typed_number(field.value, noun, change_unit(key), *limits, None)
    return study.with_uncertainty(uncertainty.with_range(key, ends["low"], ends["high"]))


def _set_low(study: Study, value: RangeField) -> Study:
    return _with_end(study, value, "low")


def _set_high(study: Study, value: RangeField) -> Study:
    return _with_end(study, value, "high")


def _set_fixed(study: Study, value: RangeField) -> Study:
    """An input that is set free takes our range, even one that we would hold fixed."""
    key, uncertainty = value.key, study.uncertainty
    if value.value == "on":
        return study.with_uncertainty(uncertainty.with_range(key, 0, 0))
    if any(illustrative_range(key, study.cost_basis)):
        return study.with_uncertainty(uncertainty.without_range(key))
    return study.with_uncertainty(uncertainty.with_range(key, *kind_of(key).illustrative))


EDITS = [
    Edit("range-low", _set_low),
    Edit("range-high", _set_high),
    Edit("range-fixed", _set_fixed),
]
