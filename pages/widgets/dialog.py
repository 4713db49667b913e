"""A window over the screen."""

from typing import Any

import dash_mantine_components as dmc
from dash.development.base_component import Component


def dialog(dialog_id: str, *children: Component, **properties: Any) -> Component:
    close = {"aria-label": "Close"}
    modal: Component = dmc.Modal(list(children), id=dialog_id, closeButtonProps=close, **properties)
    return modal
