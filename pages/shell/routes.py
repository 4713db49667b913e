"""The health check and the templates."""

from flask import Blueprint, Response, jsonify, send_from_directory

from core.resources import shipped
from core.study.store import StoreError
from pages.shell.state import store

routes = Blueprint("plain", __name__)


@routes.get("/healthz")
def health() -> tuple[Response, int]:
    try:
        store().check()
    except StoreError:
        return jsonify(status="the store cannot be used"), 503
    return jsonify(status="ok"), 200


@routes.get("/_templates/<name>")
def template(name: str) -> Response:
    return send_from_directory(shipped("data") / "templates", name, as_attachment=True)
