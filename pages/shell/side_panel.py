"""The alternatives, the train and how it is worked. `controls.py` fills in their values."""

from typing import Any

import dash_mantine_components as dmc
from dash import dcc, html
from dash.development.base_component import Component

from core.limits import MAX_FILE_BYTES, MAX_LOCOMOTIVES
from core.train.catalogue import catalogue
from pages.widgets.text import attributes, icon, term


def side_panel() -> Component:
    sections = [_alternatives(), _train(), _operation()]
    return html.Aside(sections, className="side-panel", **attributes(aria_label="Study settings"))


def _alternatives() -> Component:
    upload = dcc.Upload(
        html.Button(
            [
                html.Span([icon("upload"), "Drop profiles here, or browse"]),
                html.Small("CSV table or railtoolkit running path"),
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
    by_kind: dict[str, list[dict[str, str]]] = {}
    for spec in catalogue().values():
        by_kind.setdefault(spec.kind.capitalize(), []).append(
            {"value": spec.id, "label": spec.name}
        )
    choices = [{"group": kind, "items": items} for kind, items in by_kind.items()]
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
                        data=choices,
                        allowDeselect=False,
                        size="xs",
                        maxDropdownHeight=340,
                    ),
                    _choice("locomotives", "Engines", counts),
                ],
                className="pair",
            ),
            _number("load", "Load", step=10),
            dmc.Slider(id="load-slider", updatemode="drag", size="sm", thumbLabel="Load"),
        ]
    )


def _operation() -> Component:
    directions = ["outbound", "return"]
    return html.Section(
        [
            html.H2("Operation"),
            _choice("direction", ["Direction", html.Small(id="journey")], directions, "Direction"),
            _choice("stops", "Stops", ["stopping", "non-stop"]),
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


def _number(control_id: str, label: Any, step: float) -> Any:
    return dmc.NumberInput(
        id=control_id,
        label=label,
        step=step,
        min=0,
        allowedDecimalSeparators=["."],  # the screens write 1,200 for twelve hundred
        clampBehavior="none",
        size="xs",
    )
