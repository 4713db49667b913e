"""The side panel's sections for the rating's rules and the line standard."""

from dash import html
from dash.development.base_component import Component

from core.display.option_names import HEATING
from pages.shell.rule_edits import CLASS_NAMES, NUMBERS
from pages.widgets.fields import choice, number, select
from pages.widgets.text import term

_ESTIMATES = "The handbook's classes give no station grade or vertical curves; those are estimates."


def rating_rules() -> Component:
    more = [
        _pair(_field("rule-settled"), _field("rule-summit")),
        _pair(_field("rule-stopping"), _field("rule-braked-from")),
        html.Div(
            [select("heating", "Motor heating", HEATING), _field("rule-heating")], className="pair"
        ),
        _pair(_field("rule-within"), _field("rule-starting")),
    ]
    restart = choice(
        "restart",
        term("Restarting", "Restarting on the grade"),
        ["required", "waived"],
        "Restarting",
    )
    return html.Section(
        [
            html.H2("Tonnage rating"),
            html.Div([restart, _field("rule-loop")], className="pair"),
            html.Details([html.Summary("Least speeds, brakes and motors"), html.Div(more)]),
        ],
        id="rating-settings",
        className="settings-rating",
    )


def line_standard() -> Component:
    fields = [_field(control) for control in NUMBERS if control.startswith("norm-")]
    limits = html.Div([_pair(*fields), html.Small(_ESTIMATES)])
    return html.Section(
        [
            select("line-class", "Line standard", CLASS_NAMES),
            html.Details([html.Summary("Its limits, or your own"), limits]),
        ],
        id="standard-settings",
        className="settings-standard",
    )


def _field(control: str) -> Component:
    label, if_blank = NUMBERS[control].label, NUMBERS[control].if_blank
    field: Component = number(control, term(label), placeholder=if_blank)
    return field


def _pair(*fields: Component) -> Component:
    return html.Div(list(fields), className="pair even")
