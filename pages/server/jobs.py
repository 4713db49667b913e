"""The server's half of assets/shell/job.js: start, watch and cancel a search."""

from typing import Literal

from flask import Blueprint, Response, abort, jsonify, request
from pydantic import BaseModel, ValidationError

from core.errors import InputError
from core.storage.design_job import DesignJob
from core.storage.route_job import RouteJob
from pages.server.state import store

routes = Blueprint("job", __name__)


class JobRequest(BaseModel):
    study: str
    action: Literal["start", "status", "cancel"]
    kind: Literal["design", "find", "improve"] = "design"


@routes.post("/_job")
def job() -> Response:
    try:
        body = JobRequest.model_validate(request.get_json())
        study = store().open(body.study)
        if body.kind == "design":
            status = getattr(DesignJob(store(), study), body.action)()
        else:
            status = getattr(RouteJob(store(), study, body.kind), body.action)()
    except (ValidationError, InputError):
        abort(400)
    return jsonify(status._asdict())
