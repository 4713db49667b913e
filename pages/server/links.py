"""A study's links, and the page for one that leads nowhere."""

import logging
import re

from flask import Blueprint, abort, current_app, make_response, redirect, render_template, request
from flask.typing import ResponseReturnValue

from core.storage.reader import (
    KEY,
    KEY_LENGTH,
    DamagedStudyError,
    NewerStudyError,
    UnknownStudyError,
)
from pages.server.state import register

routes = Blueprint("links", __name__, template_folder="templates")
_log = logging.getLogger(__name__)

_ORIGIN = re.compile(r"https?://[\w.:\[\]-]{1,260}", re.ASCII)
_DASH_PAGES = ("/", "/<path:path>")
_CUT = [
    f"A link ends in {KEY_LENGTH} letters and digits. Mail often breaks one across two lines: "
    "join the pieces, or ask for it again.",
    "If the study was saved under a name, you can search for it.",
]
_ELSEWHERE = [
    "If it was made on another server, open it there, and choose Download, then Study file. "
    "Import that file here, under Studies, and this link will open.",
    "If the link was typed, check each letter. If the study has a name, you can search for it.",
]
_ADVICE = {
    DamagedStudyError: ["An administrator can restore it from a backup. Other versions may open."],
    NewerStudyError: ["Ask an administrator to upgrade this server. The study itself is safe."],
}


def site() -> str:
    """As the browser knows it. Behind a proxy the server may not, so the browser says."""
    told = request.headers.get("Gradeline-Origin", "")
    return (told if _ORIGIN.fullmatch(told) else request.host_url.rstrip("/")) + _prefix()


def fixed_link(key: str, base: str) -> str:
    return f"{base}?study={key}"


def latest_link(study_id: str, base: str) -> str:
    return f"{base}studies/{study_id}"


@routes.get("/studies/<study_id>")
@routes.get("/studies/<study_id>/")
def latest(study_id: str) -> ResponseReturnValue:
    return redirect(fixed_link(_key_in(study_id), _prefix()))


@routes.before_app_request
def check_link() -> ResponseReturnValue | None:
    if request.endpoint not in _DASH_PAGES or (given := request.args.get("study")) is None:
        return None
    key = _key_in(given)
    return None if key == given else redirect(fixed_link(key, ""))


def _key_in(given: str) -> str:
    """From the end of either kind of link."""
    ending = _mended(given)
    try:
        return register().key_of_link(ending)
    except UnknownStudyError as error:
        abort(make_response(_no_study(error, ending)))


def _mended(key: str) -> str:
    """Without what a sentence or a mail program has added."""
    return re.sub(r"[\W_]", "", key).lower()


def _no_study(error: UnknownStudyError, key: str) -> ResponseReturnValue:
    if isinstance(error, DamagedStudyError):
        _log.error("The study %s… is damaged in the store", key[:8])
    advice = _ADVICE.get(type(error), _ELSEWHERE if KEY.fullmatch(key) else _CUT)
    return render_template("no-study.html", cause=error, advice=advice, prefix=_prefix()), 404


def _prefix() -> str:
    return str(current_app.config["OFFICE"].prefix)
