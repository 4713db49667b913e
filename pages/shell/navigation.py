"""The screens as pages of Dash, their links, and the groups of settings that each one shows."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

import dash
from dash import dcc, html
from dash.development.base_component import Component

from pages.runtime.screen import Screen
from pages.widgets.text import heading

# What the side panel shows until a screen has loaded, and at an address that names none.
DEFAULT_SETTINGS = ("speed", "limits", "driving", "supplies")


class ScreenLink(NamedTuple):
    id: str
    label: str
    path: str


def register_pages(screens: Iterable[Screen]) -> None:
    """Call this once the Dash app exists."""
    for screen in screens:
        layout = _page(screen.layout, screen.all_parts(), screen.settings)
        _register(f"screen{screen.path}", screen.name, layout, screen.path)
    missing = heading("There is no such screen", "Your study is safe. Choose a screen above.")
    # Dash knows this page by the name of its module.
    _register("pages.not_found_404", "Not found", _page([missing], {}, DEFAULT_SETTINGS))


def screen_links() -> list[ScreenLink]:
    return [
        ScreenLink(f"to-{page['name'].lower()}", page["name"], page["relative_path"])
        for page in dash.page_registry.values()
        if page["supplied_path"]
    ]


def settings_stylesheet(screens: Iterable[Screen]) -> str:
    """Hide each element of class `settings-GROUP` unless the open screen shows that group.

    A screen's layout names its groups, so the side panel changes in the same paint as the screen.
    """
    rules = []
    for group in sorted({group for screen in screens for group in screen.settings}):
        if group in DEFAULT_SETTINGS:
            frame = f".frame:has(.screen-settings:not(.shows-{group}))"
        else:
            frame = f".frame:not(:has(.shows-{group}))"
        rules.append(f"{frame} .settings-{group} {{ display: none !important; }}")
    return "\n".join(rules)


def _page(
    layout: Sequence[Component], parts: Mapping[str, object], settings: Collection[str]
) -> list[Component]:
    classes = " ".join(f"shows-{group}" for group in settings)
    marker = html.Template(className=f"screen-settings {classes}")
    return [*layout, marker, dcc.Store("parts", data=list(parts))]


def _register(module: str, name: str, layout: list[Component], path: str | None = None) -> None:
    dash.register_page(  # type: ignore[no-untyped-call]
        module,
        path,
        name=name,
        title=f"{name} · Gradeline",
        layout=layout,
        order=len(dash.page_registry),
    )
