"""The server's half of assets/runtime/study.js: apply edits, store the study, and draw it.

These are plain routes, not callbacks. Dash drops the reply to a callback that is called again,
and so would lose an upload made just before the slider moved; and a second trip for the drawing
would take as long as the first.
"""

import logging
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
from core.study.importing import has_files_to_review
from core.study.study import Study
from pages.charts.palette import DARK, LIGHT
from pages.charts.stacked import ChartStyle
from pages.profile import edits  # noqa: F401 - for edits
from pages.runtime import news
from pages.runtime.context import RenderContext
from pages.runtime.pieces import Packer
from pages.server.state import register, save
from pages.shell import (
    cost_edits,  # noqa: F401 - for edits
    saving,  # noqa: F401 - for edits
)
from pages.shell.arrivals import tell_of_unsaved
from pages.shell.controls import control_properties, standing_properties
from pages.shell.edits import EDITS, FIELDS
from pages.shell.navigation import PARTS
from pages.shell.rule_edits import rule_properties
from pages.shell.run_edits import run_properties
from pages.shell.speed_edits import speed_properties
from pages.trains import edits as train_edits  # noqa: F401 - for edits

NOT_DRAWN = "This screen could not be drawn, and may be out of date. The server's log says why."

routes = Blueprint("study", __name__)
_log = logging.getLogger(__name__)


class Edit(BaseModel):
    control: str
    value: Any = None


class StudyRequest(BaseModel):
    study: str | None = None
    left: str | None = None  # the study that was open, if a link on the screen led to this one
    edits: list[Edit] = Field(default=[], max_length=100)
    parts: list[str] = Field(default=[], max_length=200)  # to draw, by element id
    theme: Literal["light", "dark"] = "light"
    zoom: dict[str, Any] | None = None
    query: dict[str, Annotated[str, Field(max_length=200)]] = Field(default={}, max_length=10)
    held: set[str] = Field(default=set(), max_length=5000)


@routes.post("/_study")
def edit_study() -> Response:
    asked = _asked()
    opened_key, study, problems = _starting_point(asked.study)
    found, needs_review, is_opening = not problems, False, not asked.edits
    if asked.left:
        tell_of_unsaved(_starting_point(asked.left)[1], study)
    field_errors: dict[str, str] = {}
    while asked.edits:
        edit = asked.edits.pop(0)  # lets go of an upload before the drawing starts
        if edit.control not in EDITS:
            abort(400)
        try:
            before, study = study, EDITS[edit.control](study, edit.value)
            is_same_study = study.version == before.version
            needs_review |= (
                edit.control == "upload" and is_same_study and has_files_to_review(study, before)
            )
            field_errors.pop(edit.control, None)
        except InputError as error:
            refusal = in_units(str(error), UNIT_SYSTEMS[study.unit_system])
            if edit.control in FIELDS:
                field_errors[edit.control] = refusal
            else:
                problems.append(refusal)
        del edit

    # A link of an older format keeps its key, and opens even if nothing can be stored.
    key, packer = opened_key if opened_key and is_opening else save(study), Packer(asked.held)
    properties = control_properties(study, key) | run_properties(study)
    properties |= rule_properties(study) | speed_properties(study)
    for control in field_errors.keys() & properties.keys():
        properties[control]["error"] = field_errors[control]
    drawn = _drawn(study, asked, packer, problems)
    told = {"found": found, "refusals": field_errors, "opens": "/profile" if needs_review else None}
    told |= news.told() | {"is_named": study.version is not None}
    return _reply(study=key, properties=packer.pack(properties), **told, **drawn)


@routes.post("/_screen")
def draw_screen() -> Response:
    asked = _asked()
    _, study, problems = _starting_point(asked.study)
    return _reply(**_drawn(study, asked, Packer(asked.held), problems))


@routes.post("/_standing")
def standing() -> Response:
    """What the header says of the study's version. The browser asks between edits."""
    _, study, _ = _starting_point(_asked().study)
    return _reply(**standing_properties(study))


def _asked() -> StudyRequest:
    content = request.get_data(cache=False)
    if count_values(content) > MAX_VALUES:
        abort(413)
    asked = StudyRequest.model_validate_json(content)
    if not request.is_json or not PARTS.keys() >= set(asked.parts):
        abort(400)
    return asked


def _starting_point(key: str | None) -> tuple[str | None, Study, list[str]]:
    """The study with the key under which it is stored, or else the example; and any problem."""
    if key is None:
        return None, example_study(), []
    try:
        key_here, study = register().open(key)
    except UnknownStudyError as error:
        return None, example_study(), [f"{error} The example is shown instead."]
    return key_here, study, []


def _drawn(
    study: Study, asked: StudyRequest, packer: Packer, problems: list[str]
) -> dict[str, Any]:
    """A part that cannot be drawn must not cost the user the edit, or the other parts."""
    style = ChartStyle(UNIT_SYSTEMS[study.unit_system], DARK if asked.theme == "dark" else LIGHT)
    context = RenderContext(study, style, asked.zoom, asked.query)
    parts: dict[str, Any] = {}
    for element in asked.parts:
        try:
            parts |= packer.pack({element: PARTS[element](context)})
        except InputError as error:
            problems.append(in_units(str(error), style.units))
        except Exception:
            _log.exception("%s could not be drawn", element)
            problems.append(NOT_DRAWN)
    return {"parts": parts, "pieces": packer.pieces, "problem": "\n".join(dict.fromkeys(problems))}


def _reply(**body: Any) -> Response:
    return Response(orjson.dumps(body), mimetype="application/json")
