"""The server's half of assets/study.js: apply a browser's edits, store the study, name it.

This is a plain route because Dash drops the reply to a callback that is called again, and
so would lose an upload made just before the slider moved.
"""

import logging
from typing import Any

from flask import Blueprint, Response, abort, request
from plotly.io.json import to_json_plotly
from pydantic import BaseModel, Field, ValidationError

from core.errors import InputError
from core.study.example import example_study
from core.study.store import StoreError, UnknownStudyError
from core.study.study import Study
from pages.shell.controls import control_properties
from pages.shell.edits import EDITS
from pages.shell.state import store

FIELDS = {"load", "standard-speed", "new-name"}  # these show their own errors

routes = Blueprint("study", __name__)
_log = logging.getLogger(__name__)


class Edit(BaseModel):
    control: str
    value: Any = None


class Request(BaseModel):
    study: str | None = None
    edits: list[Edit] = Field(default=[], max_length=100)


@routes.post("/_study")
def edit_study() -> Response:
    try:
        reply = _answer(Request.model_validate(request.get_json()))
    except ValidationError:
        abort(400)
    except StoreError:
        _log.exception("A study could not be opened or saved")
        abort(503)
    return Response(to_json_plotly(reply), mimetype="application/json")


def _answer(asked: Request) -> dict[str, Any]:
    study, problems = _starting_point(asked.study)
    found = not problems
    field_errors: dict[str, str] = {}
    for edit in asked.edits:
        if edit.control not in EDITS:
            abort(400)
        try:
            study = EDITS[edit.control](study, edit.value)
            field_errors.pop(edit.control, None)
        except InputError as error:
            if edit.control in FIELDS:
                field_errors[edit.control] = str(error)
            else:
                problems.append(str(error))

    key = store().save(study)
    properties = control_properties(study, key)
    for control, message in field_errors.items():
        properties[control]["error"] = message
    return {"study": key, "found": found, "properties": properties, "problem": "\n".join(problems)}


def _starting_point(key: str | None) -> tuple[Study, list[str]]:
    if key is None:
        return example_study(), []
    try:
        return store().open(key), []
    except UnknownStudyError as error:
        return example_study(), [f"{error} The example is shown instead."]
