"""The server's half of the transport: apply a browser's edits, store the study, and draw it.

These are plain routes, not callbacks. Dash drops the reply to a callback that is called again,
and so would lose an upload made just before the slider moved; and a second trip for the drawing
would take as long as the first.
"""

import logging
from dataclasses import dataclass, field
from typing import Annotated, Any, Literal

import orjson
from flask import Blueprint, Response, abort, request
from pydantic import BaseModel, Field

from core.display.customary import in_units
from core.display.units import UNIT_SYSTEMS
from core.errors import InputError
from core.io.files.json_text import count_values
from core.limits import MAX_VALUES
from core.storage.reader import UnknownStudyError
from core.study.example import example_study
from core.study.study import Study
from pages.charts.palette import DARK, LIGHT
from pages.charts.stacked import ChartStyle
from pages.runtime.context import RenderContext
from pages.runtime.dialogs import DialogContext
from pages.runtime.edit import Edit, FollowUp
from pages.runtime.pieces import Packer, encoded
from pages.runtime.registry import current_registry
from pages.server.access import MAX_UPLOAD_BYTES
from pages.server.state import repository, save, store

NOT_DRAWN = "This screen could not be drawn, and may be out of date. The server's log says why."

routes = Blueprint("study", __name__)
_log = logging.getLogger(__name__)


class EditRequest(BaseModel):
    control: str
    value: Any = None


class StudyRequest(BaseModel):
    study: str | None = None
    left: str | None = None  # the study that was open, if a link on the screen led to this one
    edits: list[EditRequest] = Field(default=[], max_length=100)
    parts: list[str] = Field(default=[], max_length=200)  # to draw, by element id
    draft: bool = False  # whether the late parts may leave out what is slow
    theme: Literal["light", "dark"] = "light"
    zoom: dict[str, Any] | None = None
    query: dict[str, Annotated[str, Field(max_length=200)]] = Field(default={}, max_length=10)
    held: set[str] = Field(default=set(), max_length=5000)  # the pieces that the browser has


class DialogRequest(BaseModel):
    study: str
    name: str
    about: str = ""


@dataclass
class _OpenStudy:
    """A study, and all that opening and editing it has given the user to read."""

    study: Study
    key: str | None = None  # None if the study has yet to be stored
    problems: list[str] = field(default_factory=list)
    field_errors: dict[str, str] = field(default_factory=dict)
    messages: list[str] = field(default_factory=list)
    follow_up: FollowUp | None = None
    is_another_study: bool = False
    is_save: bool = False
    next_path: str | None = None

    def apply(self, edit: Edit, value: object) -> None:
        self.key = None
        try:
            result = edit.apply(self.study, value)
        except InputError as error:
            refusal = in_units(str(error), UNIT_SYSTEMS[self.study.unit_system])
            if edit.is_field:
                self.field_errors[edit.id] = refusal
            else:
                self.problems.append(refusal)
            return
        self.study = result.study
        self.field_errors.pop(edit.id, None)
        self.messages += result.messages
        self.follow_up = result.follow_up or self.follow_up
        self.is_another_study |= result.is_another_study
        self.is_save = result.is_save
        self.next_path = result.next_path or self.next_path


@routes.post("/_study")
def edit_study() -> Response:
    request.max_content_length = MAX_UPLOAD_BYTES
    registry = current_registry()
    body = _read_request()
    opened = _open(body.study)
    is_found = not opened.problems
    if body.left:
        opened.messages += registry.frame.leaving_messages(_open(body.left).study, opened.study)
    while body.edits:
        edit = body.edits.pop(0)
        if edit.control not in registry.edits:
            abort(400)
        opened.apply(registry.edits[edit.control], edit.value)
        del edit  # an uploaded file is freed before the drawing starts

    # Without edits, a link of an older format keeps its key, and opens even if the store is full.
    key = opened.key or save(opened.study)
    properties = registry.frame.controls(opened.study, key)
    for control in opened.field_errors.keys() & properties.keys():
        properties[control]["error"] = opened.field_errors[control]
    packer = Packer(body.held)
    return _reply(
        study=key,
        properties={control: packer.pack_props(props) for control, props in properties.items()},
        found=is_found,
        field_errors=opened.field_errors,
        next_path=opened.next_path,
        message="\n".join(opened.messages),
        follow_up=opened.follow_up,
        is_another_study=opened.is_another_study,
        is_save=opened.is_save,
        is_named=opened.study.version is not None,
        **_draw(opened, body, packer),
    )


@routes.post("/_screen")
def draw_screen() -> Response:
    body = _read_request()
    return _reply(**_draw(_open(body.study), body, Packer(body.held)))


@routes.post("/_standing")
def version_status() -> Response:
    """What the header says of the study's version. The browser asks between edits."""
    return _reply(**current_registry().frame.status(_open(_read_request().study).study))


@routes.post("/_dialog")
def open_dialog() -> Response:
    body = DialogRequest.model_validate(request.get_json())
    dialog = current_registry().dialogs.get(body.name)
    if dialog is None:
        abort(400)
    element = dialog(DialogContext(store().open(body.study), body.study, body.about))
    return Response(encoded(element), mimetype="application/json")


def _read_request() -> StudyRequest:
    content = request.get_data(cache=False)
    if count_values(content) > MAX_VALUES:
        abort(413)
    body = StudyRequest.model_validate_json(content)
    if not request.is_json or not current_registry().parts.keys() >= set(body.parts):
        abort(400)
    return body


def _open(key: str | None) -> _OpenStudy:
    """Open the stored study, or else the example."""
    if key is None:
        return _OpenStudy(example_study())
    try:
        stored_key, study = repository().open(key)
    except UnknownStudyError as error:
        return _OpenStudy(example_study(), problems=[f"{error} The example is shown instead."])
    return _OpenStudy(study, stored_key)


def _draw(opened: _OpenStudy, body: StudyRequest, packer: Packer) -> dict[str, Any]:
    """A part that cannot be drawn must not cost the user the edit, or the other parts."""
    units = UNIT_SYSTEMS[opened.study.unit_system]
    style = ChartStyle(units, DARK if body.theme == "dark" else LIGHT)
    context = RenderContext(opened.study, style, body.zoom, body.query, is_draft=body.draft)
    problems = list(opened.problems)
    parts: dict[str, Any] = {}
    for element_id in body.parts:
        try:
            parts[element_id] = packer.pack_part(current_registry().parts[element_id](context))
        except InputError as error:
            problems.append(in_units(str(error), units))
        except Exception:
            _log.exception("%s could not be drawn", element_id)
            problems.append(NOT_DRAWN)
    return {
        "parts": parts,
        "drafts": sorted(parts.keys() & current_registry().late_parts) if body.draft else [],
        "pieces": packer.pieces,
        "problem": "\n".join(dict.fromkeys(problems)),
    }


def _reply(**body: Any) -> Response:
    return Response(orjson.dumps(body), mimetype="application/json")
