"""The side panel's sections for the rating's rules and the line standard."""

from dataclasses import replace
from typing import Any

from dash import html
from dash.development.base_component import Component

from core.settings.rating import RatingRules
from core.settings.standard import CLASS_NAMES, LineStandard, class_of, standard_of_class
from core.study.study import Study
from pages.runtime.edit import Edit
from pages.runtime.screen import Properties
from pages.shell.setting_controls import controls_of
from pages.widgets.fields import options, select

_ESTIMATES = "The handbook's classes give no station grade or vertical curves; those are estimates."


def rating_rules() -> Component:
    controls = controls_of(RatingRules)

    def pair(*control_ids: str, class_name: str = "pair even", **more: Any) -> Component:
        return html.Div([controls.pop(each) for each in control_ids], className=class_name, **more)

    main = pair("restart", "rule-loop", class_name="pair")
    further = [
        pair("rule-settled", "rule-summit"),
        pair("rule-stopping", "rule-braked-from", id="brake-rules"),
        pair("heating", "rule-heating", class_name="pair", id="heating-rules"),
    ]
    further.append(pair(*controls))
    return html.Section(
        [html.H2("Tonnage rating"), main, html.Div(further, className="stack further")],
        id="rating-settings",
        className="settings-rating",
    )


def line_standard() -> Component:
    fields = html.Div(list(controls_of(LineStandard).values()), className="pair even")
    limits = html.Div([fields, html.Small(_ESTIMATES)])
    return html.Section(
        [
            select("line-class", "Line standard", CLASS_NAMES),
            html.Details([html.Summary("Its limits, or your own"), limits]),
        ],
        id="standard-settings",
        className="settings-standard",
    )


def line_class_properties(study: Study) -> Properties:
    key = class_of(study.line_standard)
    names = CLASS_NAMES if key else CLASS_NAMES | {"own": "Your own"}
    return {"line-class": {"value": key or "own", "data": options(names)}}


def _set_line_class(study: Study, value: str) -> Study:
    if value == "own":
        return study
    return replace(study, line_standard=standard_of_class(value))


EDITS = [Edit("line-class", _set_line_class, is_wired=True)]
