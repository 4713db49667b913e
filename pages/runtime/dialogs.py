"""Dialogs are made only when they are opened, so that they add nothing to a redraw."""

from collections.abc import Callable
from typing import Any, NamedTuple

from core.study.study import Study


class DialogContext(NamedTuple):
    study: Study
    key: str
    about: str  # the `data-about` of the button that opened the dialog


# Gives the dialog's element, or None if there is nothing to ask.
Dialog = Callable[[DialogContext], dict[str, Any] | None]
