"""A study's links, and the page for one that leads nowhere."""

import logging
import re

from flask import Blueprint, abort, make_response, redirect, render_template, request
from flask.typing import ResponseReturnValue

from core.storage.reader import (
    KEY,
    KEY_LENGTH,
    DamagedStudyError,
    NewerStudyError,
    UnknownStudyError,
)
from pages.server.config import current_config
from pages.server.state import repository

routes = Blueprint("links", __name__, template_folder="templates")
_log = logging.getLogger(__name__)

_ORIGIN = re.compile(r"https?://[\w.:\[\]-]{1,260}", re.ASCII)
_DASH_PAGES = ("/", "/<path:path>")
_ADVICE_IF_CUT = [
    f"A link ends in {KEY_LENGTH} letters and digits. Mail often breaks one across two lines: "
    "join the pieces, or ask for it again.",
    "If the study was saved under a name, you can search for it.",
]
_ADVICE_IF_UNKNOWN = [
    "If it was made on another server, open it there, and choose Download, then Study file. "
    "Import that file here, under Studies, and this link will open.",
    "If the link was typed, check each letter. If the study has a name, you can search for it.",
]
_ADVICE = {
    DamagedStudyError: ["An administrator can restore it from a backup. Other versions may open."],
    NewerStudyError: ["Ask an administrator to upgrade this server. The study itself is safe."],
}


def site_url() -> str:
    """The server's address. Behind a proxy only the browser knows it, so it sends a header."""
    origin = request.headers.get("Gradeline-Origin", "")
    if not _ORIGIN.fullmatch(origin):
        origin = request.host_url.rstrip("/")
    return origin + current_config().prefix


def fixed_link(key: str, site: str) -> str:
    return f"{site}?study={key}"


def latest_link(study_id: str, site: str) -> str:
    return f"{site}studies/{study_id}"


@routes.get("/studies/<study_id>")
@routes.get("/studies/<study_id>/")
def latest(study_id: str) -> ResponseReturnValue:
    return redirect(fixed_link(_key_of(study_id), current_config().prefix))


@routes.before_app_request
def check_link() -> ResponseReturnValue | None:
    if request.endpoint not in _DASH_PAGES or (given := request.args.get("study")) is None:
        return None
    key = _key_of(given)
    return None if key == given else redirect(fixed_link(key, ""))


def _key_of(given: str) -> str:
    """The key of the study that the end of a fixed or a latest link names."""
    # A sentence or a mail program may have added punctuation and spaces.
    ending = re.sub(r"[\W_]", "", given).lower()
    try:
        return repository().key_of_link(ending)
    except UnknownStudyError as error:
        abort(make_response(_no_study_page(error, ending)))


def _no_study_page(error: UnknownStudyError, key: str) -> ResponseReturnValue:
    if isinstance(error, DamagedStudyError):
        _log.error("The study %s… is damaged in the store", key[:8])
    advice = _ADVICE.get(type(error), _ADVICE_IF_UNKNOWN if KEY.fullmatch(key) else _ADVICE_IF_CUT)
    return render_template(
        "no-study.html", cause=error, advice=advice, prefix=current_config().prefix
    ), 404
