"""The menus that open another study, in the side panel and on the Studies screen."""

import json
from typing import Any

import dash_mantine_components as dmc
from dash import html

from core.study.starts import STARTS
from pages.widgets.text import attributes


def start_items() -> list[Any]:
    return [
        dmc.MenuItem(
            [html.B(start.label), html.Small(start.about)],
            className="start",
            **attributes(data_edit="new-study", data_value=json.dumps(name)),
        )
        for name, start in STARTS.items()
    ]


def study_menu(label: str, button_class: str, items: list[Any]) -> Any:
    # The wrapper gets the menu's ARIA state, so it must be the button itself.
    button: Any = {"component": "button", "type": "button", "className": button_class}
    opener = dmc.MenuTarget(label, boxWrapperProps=button)
    dropdown = dmc.MenuDropdown(items, className="study-menu")
    # The list scrolls on a small screen, so the Tab key must be able to enter it.
    return dmc.Menu([opener, dropdown], position="bottom-start", shadow="md", menuItemTabIndex=0)
