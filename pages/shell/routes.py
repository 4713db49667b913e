"""The health check and the downloads."""

from flask import Blueprint, Response, abort, jsonify, request, send_from_directory

from core.display.run_tables import history_csv
from core.resources import shipped
from core.study.store import StoreError, UnknownStudyError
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


@routes.get("/_run.csv")
def run_table() -> Response:
    try:
        study = store().open(request.args.get("study", ""))
    except UnknownStudyError:
        abort(404)
    disposition = {"Content-Disposition": "attachment; filename=run.csv"}
    return Response(history_csv(study.run()), mimetype="text/csv", headers=disposition)
