"""The alternatives, the train and how it is worked. Their values come with each study."""

import json
from typing import Any

import dash_mantine_components as dmc
from dash import dcc, html
from dash.development.base_component import Component

from core.display.sentences import RAILS
from core.limits import MAX_FILE_BYTES, MAX_LOCOMOTIVES
from core.settings.operation import Operation
from core.study.example import example_names
from pages.shell.cost_panel import cost_section
from pages.shell.more_settings import more_settings_button
from pages.shell.rule_panel import line_standard, rating_rules
from pages.shell.service_panel import service_choice, wagons_and_notes
from pages.shell.setting_controls import controls_of, unit_suffix
from pages.widgets.fields import number, select, stepped_number, two_numbers
from pages.widgets.study_menu import start_items, study_menu
from pages.widgets.text import attributes, edit_button, icon, term


def side_panel() -> Component:
    sections = [
        _alternatives(),
        _train(),
        _operation(),
        cost_section(),
        line_standard(),
        rating_rules(),
    ]
    return html.Aside(sections, className="side-panel", **attributes(aria_label="Study settings"))


def _alternatives() -> Component:
    upload = dcc.Upload(
        html.Button(
            [
                html.Span([icon("upload"), "Drop profiles or a train, or browse"]),
                html.Small("Tables, LandXML, IFC, GPX, terrain…"),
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
    title = html.Div([html.H2("Alternatives"), _studies_menu()], className="between")
    return html.Section([title, html.Ul(id="alternatives"), upload, templates])


def _studies_menu() -> Any:
    items = [dmc.MenuLabel("New study"), *start_items(), dmc.MenuDivider()]
    for title, names in example_names().items():
        items.append(dmc.MenuLabel(title))
        items += [
            dmc.MenuItem(name, **attributes(data_edit="example", data_value=json.dumps(example_id)))
            for example_id, name in names.items()
        ]
    items += [
        dmc.MenuDivider(),
        dmc.MenuLabel("Each replaces this study. Back returns to it."),
    ]
    return study_menu("New study or example", "link", items)


def _train() -> Component:
    about = html.Button("Figures and sources", id="about-train", type="button", className="link")
    counts = {str(count): str(count) for count in range(1, MAX_LOCOMOTIVES + 1)}
    load = [
        stepped_number("load", "Load", step=10),
        dmc.Slider(id="load-slider", updatemode="drag", size="sm", thumbLabel="Load"),
    ]
    return html.Section(
        [
            html.Div([html.H2("Train"), about], className="between"),
            service_choice(),
            html.Div(
                [
                    dmc.Select(
                        id="train",
                        label="Locomotive",
                        allowDeselect=False,
                        size="xs",
                        searchable=True,
                        nothingFoundMessage="No such train",
                        comboboxProps={"width": 256, "position": "bottom-start"},
                    ),
                    select("locomotives", "Engines", counts),
                ],
                className="pair",
            ),
            html.Div(load, id="load-field", className="stack"),
            *wagons_and_notes(),
        ],
        className="train-settings",
    )


def _operation() -> Component:
    controls = controls_of(Operation, "operation")
    journey = [
        html.Div(controls.pop("direction"), className="settings-direction"),
        html.Div(controls.pop("stops"), className="settings-stops"),
    ]
    passed = dmc.MultiSelect(
        id="passed",
        label="Runs through without stopping",
        size="xs",
        searchable=True,
        hidePickedOptions=True,
        limit=200,
    )
    return html.Section(
        [
            html.Div([html.H2("Operation"), more_settings_button()], className="between"),
            html.Div(journey, className="choices"),
            html.Div(passed, id="passed-field", className="settings-stops further"),
            _further([select("rail", "Rail", RAILS), *controls.values()]),
            _standard_speed(),
            _driving(),
            _limits(),
            _supplies(),
            _regeneration(),
            html.Ul(id="changed-settings", **attributes(aria_label="Changed under More settings")),
        ]
    )


def _further(controls: list[Any], class_name: str = "") -> Component:
    """Controls that are behind "More settings" on every screen."""
    return html.Div(controls, className=f"stack further {class_name}")


def _standard_speed() -> Component:
    def way(edit: str, label: Any, spoken: str, **fields: str) -> Any:
        inputs = [
            number(name.replace("_", "-"), None, **attributes(aria_label=text))
            for name, text in fields.items()
        ]
        use = dmc.Button(
            "Set", id=f"set-{edit}", size="xs", variant="default", **attributes(aria_label=spoken)
        )
        row = html.Div([*inputs, use], className="with-button")
        return dmc.InputWrapper(row, id=edit, label=label, labelElement="div", size="xs")

    ways = [
        way(
            "speed-from-grade",
            ["From a ruling grade", html.Span(id="ruling-unit")],
            "Set the standard speed from the ruling grade",
            ruling_grade="Ruling grade",
        ),
        way(
            "speed-from-mean",
            ["From mean speed and spacing", html.Span(id="spacing-unit")],
            "Set the standard speed from the mean speed",
            mean_speed="Mean speed without dwell",
            stop_spacing="Stop spacing",
        ),
    ]
    caption = [term("Standard speed"), unit_suffix("standard-speed")]
    about = "Use the train and the speeds of Kuwahara's paper (1961) on these lines"
    return html.Div(
        [
            stepped_number("standard-speed", caption, step=5),
            html.Details([html.Summary("Work it out"), html.Div(ways)]),
            edit_button(
                "Set Kuwahara's case", "kuwahara-case", True, className="link", title=about
            ),
            *controls_of(Operation, "speed", without=["standard-speed"]).values(),
        ],
        id="speed-settings",
        className="stack settings-speed",
    )


def _driving() -> Component:
    amount = html.Div(dmc.TextInput(id="driving-amount", size="xs"), id="driving-amount-field")
    stretch = {"stretch-low": "Lowest chainage", "stretch-high": "Highest chainage"}
    speeds = {"entry-speed": "Entry speed", "exit-speed": "Exit speed"}
    ends = [
        two_numbers([term("Stretch"), unit_suffix("stretch")], stretch),
        two_numbers(["Entry and exit speed", unit_suffix("entry-speed")], speeds),
        *controls_of(Operation, "driving", without=speeds).values(),
    ]
    mode = html.Div([select("driving", "Driving", {}), amount], id="driving-fields")
    return html.Div([mode, _further(ends)], className="stack settings-driving")


def _limits() -> Component:
    cants = {"cant": "Cant", "cant-deficiency": "Cant deficiency"}
    cant_fields = two_numbers([term("Cant and deficiency"), unit_suffix("cant")], cants)
    limits = controls_of(Operation, "limits", without=cants)
    mass_model = limits.pop("mass-model")
    controls = [
        limits.pop("curve-limits"),
        html.Div(cant_fields, id="cant-fields"),
        *limits.values(),
        mass_model,
    ]
    return _further(controls, "settings-limits")


def _supplies() -> Component:
    controls = controls_of(Operation, "supplies", without=["regeneration-share"])
    watering = dmc.MultiSelect(
        id="watering", label="Takes water at", size="xs", searchable=True, limit=200
    )
    feeding = dmc.TextInput(
        id="feeding",
        label=[term("Feeding points"), unit_suffix("feeding")],
        placeholder="Such as 0; 12.5; 25",
        debounce=True,
        size="xs",
    )
    wire = controls.pop("line-resistance")
    fields = [
        html.Div(watering, id="watering-field"),
        html.Div([feeding, wire], id="feeding-fields", className="stack"),
        *controls.values(),
    ]
    return _further(fields, "settings-supplies")


def _regeneration() -> Component:
    """It has a group of its own, since it also bears on the costs."""
    field = controls_of(Operation, "supplies")["regeneration-share"]
    return html.Div(field, id="regeneration-field", className="settings-regeneration further")
