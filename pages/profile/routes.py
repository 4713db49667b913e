"""The downloads of the line that is shown."""

from flask import Blueprint, Response

from core.io.formats.export.write import ALL_EXPORTS
from pages.server.downloads import download, requested_study

routes = Blueprint("profile", __name__)


@routes.get(f"/_line.<any({', '.join(map(repr, ALL_EXPORTS))}):ending>")
def line_file(ending: str) -> Response:
    study, export = requested_study(), ALL_EXPORTS[ending]
    shown = study.shown
    content = export.write(shown.line, shown.name, study.unit_system)
    return download(content, shown.name, ending, export.media_type)
