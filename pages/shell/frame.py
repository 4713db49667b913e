"""The frame round every screen, and the wires from its controls to assets/runtime/controls.js."""

from collections.abc import Collection
from typing import Any

import dash
import dash_mantine_components as dmc
from dash import Input, Output, State, clientside_callback, dcc, html
from dash.development.base_component import Component

from core.display.units import UNIT_SYSTEMS
from core.limits import MAX_FILE_BYTES, MAX_NAME_LENGTH
from pages.charts.stacked import FONT
from pages.runtime.edit import Edit
from pages.shell.navigation import navigation
from pages.shell.side_panel import side_panel
from pages.shell.train_sheet import train_sheet
from pages.widgets.dialog import dialog
from pages.widgets.fields import MANTINE_DEFAULTS, WIDE_ENOUGH
from pages.widgets.text import attributes, icon


def frame_layout(edits: Collection[Edit]) -> Component:
    """Call this only once, because it also registers the frame's callbacks."""
    _register_callbacks(edits)
    main = html.Main(dash.page_container, tabIndex=0)
    body = html.Div([_header(), side_panel(), main], className="frame")
    problem = dmc.Alert(
        id="problem",
        color="red",
        hide=True,
        withCloseButton=True,
        closeButtonLabel="Close",
        className="problem",
    )
    timings = {edit.id: edit.timing for edit in edits}
    config = {"file_limit_bytes": MAX_FILE_BYTES, "timings": timings}
    stores = [dcc.Store("study"), dcc.Store("browser-config", data=config)]
    provider: Component = dmc.MantineProvider(
        [body, problem, _rename_dialog(), html.Div(id="asked-dialog"), train_sheet(), *stores],
        defaultColorScheme="auto",
        theme={
            "fontFamily": FONT,
            "primaryShade": 8,
            "defaultRadius": "sm",
            "components": MANTINE_DEFAULTS,
        },
    )
    return provider


def _header() -> Component:
    name = dmc.TextInput(
        id="study-name",
        debounce=True,
        className="study-name",
        inputProps={"maxLength": MAX_NAME_LENGTH, "title": "The study's name"},
        **attributes(aria_label="The study's name"),
    )
    return html.Header(
        [
            html.Button("Skip to the results", id="skip", className="button"),
            html.Div(
                [icon("logo"), name, html.Small(id="standing", role="status")], className="brand"
            ),
            navigation(),
            dmc.Select(
                id="units",
                data=[
                    {"value": name, "label": units.title} for name, units in UNIT_SYSTEMS.items()
                ],
                size="xs",
                w=64,
                allowDeselect=False,
                comboboxProps=WIDE_ENOUGH,
                **attributes(aria_label="Display units"),
            ),
            dmc.ColorSchemeToggle(
                id="theme",
                lightIcon=icon("sun"),
                darkIcon=icon("moon"),
                variant="default",
                size=30,
                **attributes(aria_label="Light or dark"),
            ),
            _dialog_button("save", "Save", "Keep this as a version of a named study (Ctrl+S)"),
            _dialog_button(
                "download", "Download", "The report, workbook, drawing, charts or study file"
            ),
            _dialog_button(
                "share", [icon("link"), "Share"], "Copy a link to this study", "primary"
            ),
        ]
    )


def _dialog_button(dialog_name: str, label: Any, title: str, kind: str = "") -> Component:
    opens = attributes(data_ask_dialog=dialog_name)
    return html.Button(label, id=dialog_name, className=f"button {kind}", title=title, **opens)


def _rename_dialog() -> Component:
    field = dmc.TextInput(id="new-name", label="Name", **attributes(data_autofocus="true"))
    save = dmc.Group(dmc.Button("Rename", id="rename"), justify="end", mt="md")
    return dialog("rename-dialog", field, save, title="Rename the alternative")


def _register_callbacks(edits: Collection[Edit]) -> None:
    for control in (edit.id for edit in edits if edit.is_wired):
        _on_change(
            f"value => window.gradeline.controlChanged('{control}', value)",
            Input(control, "value"),
        )
    _on_change(
        "(contents, names) => window.gradeline.uploadFiles(contents, names)",
        Input("upload", "contents"),
        State("upload", "filename"),
    )
    _on_change(
        "(clicks, submits) => window.gradeline.renameAlternative()",
        Input("rename", "n_clicks"),
        Input("new-name", "n_submit"),
    )
    _on_change(
        "(clicks, submits, grade) => window.gradeline.edit('speed-from-grade', grade)",
        Input("set-speed-from-grade", "n_clicks"),
        Input("ruling-grade", "n_submit"),
        State("ruling-grade", "value"),
    )
    _on_change(
        "(clicks, speedSubmits, spacingSubmits, speed, spacing) =>"
        " window.gradeline.edit('speed-from-mean', {speed, spacing})",
        Input("set-speed-from-mean", "n_clicks"),
        Input("mean-speed", "n_submit"),
        Input("stop-spacing", "n_submit"),
        State("mean-speed", "value"),
        State("stop-spacing", "value"),
    )
    _on_arrival("window.gradeline.start", "browser-config")
    _on_arrival("window.gradeline.mountScreen", "parts")


def _on_change(script: str, *dependencies: Input | State) -> None:
    clientside_callback(script, *dependencies, prevent_initial_call=True)


def _on_arrival(function: str, store_id: str) -> None:
    """Dash calls back when an element arrives only if that element has an output."""
    clientside_callback(
        f"data => {{ {function}(data); return window.dash_clientside.no_update; }}",
        Output(store_id, "clear_data"),
        Input(store_id, "data"),
    )
