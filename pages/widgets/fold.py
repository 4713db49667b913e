"""A section of a screen that stays folded away until it is wanted."""

from typing import Any

from dash import html
from dash.development.base_component import Component


def fold(fold_id: str, title: str, *cards: Any, hint: Any = "") -> Component:
    """A section that is closed at first. The parts within it are not drawn while it is closed.

    Put it in a screen's `layout`, and not in what a part draws. assets/shell/folds.js opens it when
    a link leads into it.

    Parameters
    ----------
    fold_id
        The id of its element, which no other screen may use. The browser remembers by it that the
        fold is open, and `/screen#ID` opens it.
    cards
        What it holds: `card`s, or rows of them. They lose their borders.
    hint
        A few words after the title, on what is inside. It may be an element that a part fills.
    """
    summary = html.Summary([html.H2(title), html.Small(hint)])
    body = html.Div(list(cards), className="when-opened")
    return html.Details([summary, body], id=fold_id, className="fold")
