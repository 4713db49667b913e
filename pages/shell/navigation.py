"""The screens as pages of Dash, their links, and the groups of settings that each one shows."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

import dash
import dash_mantine_components as dmc
from dash import dcc, html
from dash.development.base_component import Component

from pages.runtime.screen import Screen
from pages.widgets.text import attributes, heading

# What the side panel shows until a screen has loaded, and at an address that names none.
DEFAULT_SETTINGS = ("direction", "stops")


class ScreenLink(NamedTuple):
    id: str
    label: str
    path: str
    step: str


def register_pages(screens: Iterable[Screen]) -> None:
    """Call this once the Dash app exists."""
    for screen in screens:
        layout = _page(screen.layout, screen.all_parts(), screen.settings, screen.more_settings)
        _register(f"screen{screen.path}", screen.name, layout, screen.path, screen.step)
    missing = heading("There is no such screen", "Your study is safe. Choose a screen above.")
    # Dash knows this page by the name of its module.
    _register("pages.not_found_404", "Not found", _page([missing], {}, DEFAULT_SETTINGS))


def screen_links() -> list[ScreenLink]:
    return [
        ScreenLink(f"to-{page['name'].lower()}", page["name"], page["relative_path"], page["step"])
        for page in dash.page_registry.values()
        if page["supplied_path"]
    ]


def navigation() -> Component:
    """The header's links, grouped by the steps of the work."""
    groups = []
    for step, links in groupby(screen_links(), key=lambda link: link.step):
        tabs = [
            dmc.NavLink(id=link.id, label=link.label, href=link.path, active="exact")
            for link in links
        ]
        names = attributes(aria_label=step or "Aside", data_step=step)
        groups.append(html.Div(tabs, role="group", className="nav-group", **names))
    return html.Nav(groups)


def settings_stylesheet(screens: Iterable[Screen]) -> str:
    """Show each group of the side panel, and the notes on it, as the open screen asks.

    A screen's layout names its groups, so the side panel changes in the same paint as the screen.
    """
    groups = {group for screen in screens for group in (*screen.settings, *screen.more_settings)}
    hidden = []
    for group in sorted(groups):
        if group in DEFAULT_SETTINGS:
            unused = f".frame:has(.screen-settings:not(.uses-{group}))"
        else:
            unused = f".frame:not(:has(.uses-{group}))"
        hidden += [
            f"{unused} .settings-{group}",
            f"{unused} .note-{group}",
            f".frame:has(.folds-{group}) .side-panel:not(.shows-more) .settings-{group}",
            f".frame:not(:has(.folds-{group})) .note-{group}.of-main",
        ]
    return "\n".join(f"{selector} {{ display: none !important; }}" for selector in hidden)


def _page(
    layout: Sequence[Component],
    parts: Mapping[str, object],
    settings: Collection[str],
    more_settings: Collection[str] = (),
) -> list[Component]:
    classes = [f"uses-{group}" for group in (*settings, *more_settings)]
    classes += [f"folds-{group}" for group in more_settings]
    marker = html.Template(className=" ".join(["screen-settings", *classes]))
    return [*layout, marker, dcc.Store("parts", data=list(parts))]


def _register(
    module: str, name: str, layout: list[Component], path: str | None = None, step: str = ""
) -> None:
    dash.register_page(  # type: ignore[no-untyped-call]
        module,
        path,
        name=name,
        title=f"{name} · Gradeline",
        layout=layout,
        step=step,
        order=len(dash.page_registry),
    )
