"""The alternatives, the train and how it is worked. Their values come with each study."""

from typing import Any

import dash_mantine_components as dmc
from dash import dcc, html
from dash.development.base_component import Component

from core.display.train_sentences import RAILS
from core.limits import MAX_FILE_BYTES, MAX_LOCOMOTIVES
from core.running.rules import CONSIST_KMH
from pages.widgets.text import attributes, icon, term

WIDE_ENOUGH = {"width": "max-content", "position": "bottom-start"}


def side_panel() -> Component:
    sections = [_alternatives(), _train(), _operation(), _run()]
    return html.Aside(sections, className="side-panel", **attributes(aria_label="Study settings"))


def _alternatives() -> Component:
    upload = dcc.Upload(
        html.Button(
            [
                html.Span([icon("upload"), "Drop profiles or a train, or browse"]),
                html.Small("CSV table, railtoolkit or TTOBench"),
            ],
            type="button",
        ),
        id="upload",
        multiple=True,
        max_size=MAX_FILE_BYTES,
        className="drop",
        className_active="drop active",
        className_reject="drop active",
        style_active={},
        style_reject={},
    )
    links = [
        html.A(f"by {kind}", href=f"_templates/profile-by-{kind}.csv")
        for kind in ("heights", "grades")
    ]
    templates = html.P(["Template: ", links[0], " or ", links[1]], className="hint")
    return html.Section([html.H2("Alternatives"), html.Ul(id="alternatives"), upload, templates])


def _train() -> Component:
    about = html.Button("Figures and sources", id="about-train", type="button", className="link")
    counts = [str(count) for count in range(1, MAX_LOCOMOTIVES + 1)]
    return html.Section(
        [
            html.Div([html.H2("Train"), about], className="between"),
            html.Div(
                [
                    dmc.Select(
                        id="train",
                        label="Locomotive",
                        allowDeselect=False,
                        size="xs",
                        searchable=True,
                        nothingFoundMessage="No such train",
                        maxDropdownHeight=380,
                        comboboxProps={"width": 256, "position": "bottom-start"},
                    ),
                    _choice("locomotives", "Engines", counts),
                ],
                className="pair",
            ),
            html.Div(
                [_number("load", "Load", step=10), _select("rail", "Rail", RAILS)], className="pair"
            ),
            dmc.Slider(id="load-slider", updatemode="drag", size="sm", thumbLabel="Load"),
        ]
    )


def _operation() -> Component:
    return html.Section(
        [
            html.H2("Operation"),
            html.Div(
                [
                    _choice("direction", "Direction", ["outbound", "return"]),
                    _choice("stops", "Stops", ["stopping", "non-stop"]),
                ],
                className="pair choices",
            ),
            dmc.MultiSelect(
                id="passed",
                label="Runs through without stopping",
                size="xs",
                searchable=True,
                hidePickedOptions=True,
                limit=200,
            ),
            _number("standard-speed", [term("Standard speed"), html.Span(id="speed-unit")], step=5),
        ]
    )


def _run() -> Component:
    modes = {
        "flat-out": "Flat out",
        "percent": "Allowance, %",
        "per-100-km": "Min per 100 km",
        "timed": "Given time",
    }
    driving = [_select("driving", "Driving", modes), dmc.TextInput(id="driving-amount", size="xs")]
    down_grades = {
        "jgr-passenger": "JGR 1940, passenger trains",
        "jgr-goods": "JGR 1940, goods trains",
    }
    curves = {"jgr": "JGR 1940", "jgr-light": "JGR 1940, light lines", "cant": "By cant"}
    consists: dict[str, str] = {
        name: name.replace("-", " ").capitalize() + f", {kmh:g} km/h" * (name != "none")
        for name, kmh in CONSIST_KMH.items()
    }
    folded = [
        _select("curve-limits", "Curve limits", {"none": "None", **curves}),
        html.Div(
            _two_numbers(
                [term("Cant and deficiency"), ", mm"],
                {"cant": "Cant", "cant-deficiency": "Cant deficiency"},
            ),
            id="cant-fields",
        ),
        _select("down-grade-limits", "Down-grade limits", {"none": "None", **down_grades}),
        _select("consist-limit", "Consist limit", consists),
        _two_numbers(
            [term("Stretch"), html.Span(id="stretch-unit")],
            {"stretch-low": "Lowest chainage", "stretch-high": "Highest chainage"},
        ),
        _two_numbers(
            ["Entry and exit speed", html.Span(id="end-speed-unit")],
            {"entry-speed": "Entry speed", "exit-speed": "Exit speed"},
        ),
        _choice("mass-model", term("Mass model"), ["strap", "point"], "Mass model"),
    ]
    summary = html.Summary(["Limits, stretch and mass model", html.Small(id="folded-state")])
    return html.Section(
        [
            html.Div(driving, className="pair"),
            html.Details([summary, html.Div(folded)]),
            _supplies(),
        ],
        id="run-settings",
    )


def _supplies() -> Component:
    fields = [
        dmc.MultiSelect(
            id="watering", label="Takes water at", size="xs", searchable=True, limit=200
        ),
        dmc.TextInput(
            id="feeding",
            label=[term("Feeding points"), html.Span(id="feeding-unit")],
            placeholder="Such as 0; 12.5; 25",
            debounce=True,
            size="xs",
        ),
        _number("line-resistance", "Resistance of wire and rails, Ω/km", step=0.01),
    ]
    return html.Details([html.Summary("Water and power supply"), html.Div(fields)], id="supplies")


def _select(control_id: str, label: str, choices: dict[str, str]) -> Any:
    data = [{"value": value, "label": text} for value, text in choices.items()]
    return dmc.Select(
        id=control_id,
        label=term(label),
        data=data,
        allowDeselect=False,
        size="xs",
        comboboxProps=WIDE_ENOUGH,
    )


def _two_numbers(label: Any, names: dict[str, str]) -> Component:
    fields = [
        _number(
            control_id,
            None,
            1,
            min=None,
            hideControls=True,
            placeholder=name,
            **attributes(aria_label=name),
        )
        for control_id, name in names.items()
    ]
    caption = html.Div(html.Span(label), className="field-label")
    return html.Div([caption, html.Div(fields, className="pair even")])


def _choice(control_id: str, label: Any, values: list[str], spoken: str = "") -> Component:
    data = [{"value": value, "label": value.capitalize()} for value in values]
    control = dmc.SegmentedControl(
        id=control_id,
        data=data,
        size="xs",
        fullWidth=True,
        **attributes(aria_label=spoken or label),
    )
    return html.Div([html.Div(label, className="field-label"), control])


def _number(control_id: str, label: Any, step: float, **more: Any) -> Any:
    return dmc.NumberInput(
        id=control_id,
        label=label,
        step=step,
        allowedDecimalSeparators=["."],  # the screens write 1,200 for twelve hundred
        clampBehavior="none",
        size="xs",
        **{"min": 0, **more},
    )
