"""Panels of one screen, of which one shows at a time."""

from typing import Any

import dash_mantine_components as dmc
from dash.development.base_component import Component


def tabs(panels: dict[str, Any]) -> Component:
    names = dmc.TabsList([dmc.TabsTab(name, value=name) for name in panels])
    bodies = [dmc.TabsPanel(panel, value=name, pt=10) for name, panel in panels.items()]
    # In the default mode, a hidden panel would miss what is drawn into it.
    whole: Component = dmc.Tabs(
        [names, *bodies], id="tabs", value=next(iter(panels)), keepMountedMode="display-none"
    )
    return whole
