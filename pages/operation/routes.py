"""The download of the services file."""

from flask import Blueprint, Response

from core.study.services_file.write import services_file_text
from pages.server.downloads import download, requested_study

routes = Blueprint("operation", __name__)


@routes.get("/_services.yaml")
def services_file() -> Response:
    study = requested_study()
    text = services_file_text(study)
    return download(text.encode(), f"{study.name} services", "yaml", "application/yaml")
