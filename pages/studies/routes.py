"""The export of a named study with its history."""

from flask import Blueprint, Response

from core.storage.design_job import optimised_alternatives
from core.storage.study_file import EXTENSION, pack_study
from pages.server.downloads import download, large_download_lock
from pages.server.state import repository, store

routes = Blueprint("studies", __name__)


@routes.get(f"/_studies/<study_id>.{EXTENSION}")
def export_study(study_id: str) -> Response:
    named = repository().get(study_id)
    with large_download_lock:
        searched = optimised_alternatives(store(), store().open(named.latest.key))
        content = pack_study(store(), named.latest.key, named, searched=searched)
        return download(content, named.latest.name, EXTENSION)
