"""The download of the run table."""

from flask import Blueprint, Response

from core.display.run_history import history_csv
from core.display.units import UNIT_SYSTEMS
from pages.server.downloads import requested_study
from pages.server.heap import release_free_memory

routes = Blueprint("running", __name__)


@routes.get("/_run.csv")
def run_table() -> Response:
    disposition = {"Content-Disposition": "attachment; filename=run.csv"}
    study = requested_study()
    rows = history_csv(study.run(), UNIT_SYSTEMS[study.unit_system])
    release_free_memory()
    return Response(rows, mimetype="text/csv", headers=disposition)
