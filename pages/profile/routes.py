"""The downloads of the line that is shown."""

from flask import Blueprint, Response

from core.io.formats.export.write import EXPORTS
from pages.server.downloads import download, requested_study

routes = Blueprint("profile", __name__)


@routes.get(f"/_line.<any({', '.join(EXPORTS)}):ending>")
def line_file(ending: str) -> Response:
    shown, export = requested_study().shown, EXPORTS[ending]
    return download(export.write(shown.line, shown.name), shown.name, ending, export.media_type)
