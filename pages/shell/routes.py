"""The health check and the downloads."""

import re
from io import BytesIO

from flask import Blueprint, Response, abort, jsonify, request, send_file, send_from_directory

from core.display.run_tables import history_csv
from core.formats.export.write import EXPORTS
from core.resources import shipped
from core.study.shelf import UnknownStudyError
from core.study.store import StoreError
from core.study.study import Study
from core.train.write import train_file_text
from pages.shell.heap import give_back_free_memory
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
    disposition = {"Content-Disposition": "attachment; filename=run.csv"}
    run = _study().run()
    give_back_free_memory()
    return Response(history_csv(run), mimetype="text/csv", headers=disposition)


@routes.get("/_train.yaml")
def train_file() -> Response:
    spec = _study().train.spec
    return _download(train_file_text(spec).encode(), "application/yaml", spec.name, "yaml")


@routes.get(f"/_line.<any({', '.join(EXPORTS)}):ending>")
def line_file(ending: str) -> Response:
    shown, export = _study().shown, EXPORTS[ending]
    return _download(export.write(shown.line, shown.name), export.media_type, shown.name, ending)


@routes.get("/_field-tests/<name>")
def field_test(name: str) -> Response:
    return send_from_directory(shipped("data") / "field-tests", name, as_attachment=True)


def _download(content: bytes, media_type: str, title: str, ending: str) -> Response:
    name = re.sub(r"\W+", "-", title).strip("-").lower() or "gradeline"
    return send_file(
        BytesIO(content), media_type, as_attachment=True, download_name=f"{name}.{ending}"
    )


def _study() -> Study:
    try:
        return store().open(request.args.get("study", ""))
    except UnknownStudyError:
        abort(404)
