"""The health check and the downloads."""

import logging

from flask import Blueprint, Response, current_app, jsonify, send_from_directory

from core.display.run_history import history_csv
from core.display.units import UNIT_SYSTEMS
from core.io.formats.export.write import EXPORTS
from core.resources import shipped
from core.storage.store import StoreError
from core.train.write import train_file_text
from pages.server.downloads import asked_study, download
from pages.server.heap import give_back_free_memory
from pages.server.rate_limit import check_allowances
from pages.server.sign_in import check_secret
from pages.server.state import store

routes = Blueprint("plain", __name__)
_log = logging.getLogger(__name__)


@routes.get("/healthz")
def health() -> tuple[Response, int]:
    try:
        store().check_room()
        check_allowances()
        if current_app.config["OFFICE"].password:
            check_secret()
    except StoreError as error:
        _log.error("%s", error)
        return jsonify(status="the store cannot be used"), 503
    return jsonify(status="ok"), 200


@routes.get("/_templates/<name>")
def template(name: str) -> Response:
    return send_from_directory(shipped("data") / "templates", name, as_attachment=True)


@routes.get("/_run.csv")
def run_table() -> Response:
    disposition = {"Content-Disposition": "attachment; filename=run.csv"}
    study = asked_study()
    rows = history_csv(study.run(), UNIT_SYSTEMS[study.unit_system])
    give_back_free_memory()
    return Response(rows, mimetype="text/csv", headers=disposition)


@routes.get("/_train.yaml")
def train_file() -> Response:
    spec = asked_study().train.spec
    return download(train_file_text(spec).encode(), spec.name, "yaml", "application/yaml")


@routes.get(f"/_line.<any({', '.join(EXPORTS)}):ending>")
def line_file(ending: str) -> Response:
    shown, export = asked_study().shown, EXPORTS[ending]
    return download(export.write(shown.line, shown.name), shown.name, ending, export.media_type)


@routes.get("/_field-tests/<name>")
def field_test(name: str) -> Response:
    return send_from_directory(shipped("data") / "field-tests", name, as_attachment=True)
