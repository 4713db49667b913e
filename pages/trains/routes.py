"""The downloads of the train file and of the published field tests."""

from flask import Blueprint, Response, send_from_directory

from core.resources import shipped
from core.train.write import train_file_text
from pages.server.downloads import download, requested_study

routes = Blueprint("trains", __name__)


@routes.get("/_train.yaml")
def train_file() -> Response:
    spec = requested_study().train.spec
    return download(train_file_text(spec).encode(), spec.name, "yaml", "application/yaml")


@routes.get("/_field-tests/<name>")
def field_test(name: str) -> Response:
    return send_from_directory(shipped("data") / "field-tests", name, as_attachment=True)
