"""The screens, in the order in which they register."""

from collections.abc import Mapping
from typing import NamedTuple

import dash
from dash import dcc
from dash.development.base_component import Component

from pages.runtime.context import Part


class Link(NamedTuple):
    id: str
    label: str
    path: str


PARTS: dict[str, Part] = {}  # of all screens, by element id


def register_screen(
    module: str,
    layout: list[Component],
    name: str,
    path: str | None = None,
    parts: Mapping[str, Part] | None = None,
) -> None:
    """A screen with a path also gets a link in the header."""
    PARTS.update(parts or {})
    dash.register_page(  # type: ignore[no-untyped-call]
        module,
        path,
        name=name,
        title=f"{name} · Gradeline",
        layout=[*layout, dcc.Store("parts", data=list(parts or {}))],
        order=len(dash.page_registry),
    )


def links() -> list[Link]:
    return [
        Link(f"to-{page['name'].lower()}", page["name"], page["relative_path"])
        for page in dash.page_registry.values()
        if page["supplied_path"]
    ]
