"""A button that takes files."""

from dash import Input, State, clientside_callback, dcc, html
from dash.development.base_component import Component

from core.limits import MAX_FILE_BYTES


def upload_button(control_id: str, label: str) -> Component:
    """Call once for each id. The files go to the edit of that name."""
    clientside_callback(
        f"(files, names) => window.gradeline.controls.uploaded(files, names, '{control_id}')",
        Input(control_id, "contents"),
        State(control_id, "filename"),
        prevent_initial_call=True,
    )
    button = html.Button(label, type="button", className="button")
    return dcc.Upload(
        button, id=control_id, multiple=True, max_size=MAX_FILE_BYTES, style_active={}
    )
