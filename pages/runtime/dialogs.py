"""Dialogs that are made when they are opened, so that they cost a redraw nothing."""

from collections.abc import Callable
from typing import NamedTuple

from flask import Blueprint, Response, abort, request
from pydantic import BaseModel

from core.study.study import Study
from pages.runtime.pieces import encoded
from pages.server.state import store
from pages.widgets.plain import Element

routes = Blueprint("dialogs", __name__)


class Opening(NamedTuple):
    study: Study
    key: str
    about: str  # what the button that opens it says of its subject


Dialog = Callable[[Opening], Element | None]
_DIALOGS: dict[str, Dialog] = {}


class DialogRequest(BaseModel):
    study: str
    name: str
    about: str = ""


def dialog(name: str) -> Callable[[Dialog], Dialog]:
    """A button with `data-ask-dialog` of this name opens it."""
    return lambda make: _DIALOGS.setdefault(name, make)


@routes.post("/_dialog")
def open_dialog() -> Response:
    asked = DialogRequest.model_validate(request.get_json())
    if asked.name not in _DIALOGS:
        abort(400)
    made = _DIALOGS[asked.name](Opening(store().open(asked.study), asked.study, asked.about))
    return Response(encoded(made), mimetype="application/json")
