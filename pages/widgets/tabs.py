"""Panels of one screen, of which one shows at a time."""

from typing import Any

import dash_mantine_components as dmc
from dash.development.base_component import Component


def tabs(panels: dict[str, Any]) -> Component:
    keys = {name: name.lower().replace(" ", "-") for name in panels}  # they go into element ids
    names = dmc.TabsList([dmc.TabsTab(name, value=key) for name, key in keys.items()])
    bodies = [dmc.TabsPanel(panels[name], value=key, pt=10) for name, key in keys.items()]
    first = next(iter(keys.values()))
    # In the default mode, a hidden panel would miss what is drawn into it.
    whole: Component = dmc.Tabs(
        [names, *bodies], id="tabs", value=first, keepMountedMode="display-none"
    )
    return whole
