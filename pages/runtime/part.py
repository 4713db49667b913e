"""A part draws one element of a screen, in one of two ways."""

from collections.abc import Callable
from typing import Any

from pages.runtime.context import RenderContext


class Props(dict[str, Any]):
    """Properties for Dash to set. Use this for charts and other Dash components."""


class Html:
    """The content of an element: text, Dash's `html` components, or `plain.element`s.

    The browser draws it without Dash, because every component that Dash holds slows every change.
    It changes the elements in place, so a redraw does not take away the focus or typed text.
    """

    def __init__(self, *content: object) -> None:
        self.content = content


Part = Callable[[RenderContext], Props | Html]
