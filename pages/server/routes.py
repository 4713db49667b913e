"""The health check, the templates of a profile, and the upload of large terrain."""

import logging

from flask import Blueprint, Response, jsonify, send_from_directory

from core.resources import shipped
from core.storage.store import StoreError
from pages.server import held_files
from pages.server.config import current_config
from pages.server.rate_limit import check_counters
from pages.server.sign_in import check_secret
from pages.server.state import store

routes = Blueprint("plain", __name__)
_log = logging.getLogger(__name__)


@routes.get("/healthz")
def health() -> tuple[Response, int]:
    try:
        store().check_room()
        check_counters()
        if current_config().password:
            check_secret()
    except StoreError as error:
        _log.error("%s", error)
        return jsonify(status="the store cannot be used"), 503
    return jsonify(status="ok"), 200


@routes.post("/_terrain")
def hold_terrain() -> Response:
    return held_files.receive()


@routes.get("/_templates/<name>")
def template(name: str) -> Response:
    return send_from_directory(shipped("data") / "templates", name, as_attachment=True)
