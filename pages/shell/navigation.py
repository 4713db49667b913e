"""The screens, in the order in which they register."""

from typing import Any, NamedTuple

import dash


class Link(NamedTuple):
    id: str
    label: str
    path: str


def register_screen(module: str, layout: Any, name: str, path: str | None = None) -> None:
    """A screen with a path also gets a link in the header."""
    dash.register_page(  # type: ignore[no-untyped-call]
        module,
        path,
        name=name,
        title=f"{name} · Gradeline",
        layout=layout,
        order=len(dash.page_registry),
    )


def links() -> list[Link]:
    return [
        Link(f"to-{page['name'].lower()}", page["name"], page["relative_path"])
        for page in dash.page_registry.values()
        if page["supplied_path"]
    ]
