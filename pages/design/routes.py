"""The server's half of assets/screens/design/job.js: start, watch and cancel the optimiser."""

from typing import Literal

from flask import Blueprint, Response, abort, jsonify, request
from pydantic import BaseModel, ValidationError

from core.errors import InputError
from core.storage.design_job import DesignJob
from pages.server.state import store

routes = Blueprint("job", __name__)


class JobRequest(BaseModel):
    study: str
    action: Literal["start", "status", "cancel"]


@routes.post("/_job")
def job() -> Response:
    try:
        body = JobRequest.model_validate(request.get_json())
        design = DesignJob(store(), store().open(body.study))
        status = getattr(design, body.action)()
    except (ValidationError, InputError):
        abort(400)
    return jsonify(status._asdict())
