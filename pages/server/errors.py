"""What any route answers when it cannot do what was asked."""

import logging

from flask import Blueprint, Response
from pydantic import ValidationError

from core.errors import InputError
from core.storage.reader import UnknownStudyError
from core.storage.store import StoreError

routes = Blueprint("refusals", __name__)
_log = logging.getLogger(__name__)


@routes.app_errorhandler(ValidationError)
def malformed(_: ValidationError) -> Response:
    return _text("The request is not one that the screens send.", 400)


@routes.app_errorhandler(UnknownStudyError)
def unknown(error: UnknownStudyError) -> Response:
    return _text(str(error), 404)


@routes.app_errorhandler(InputError)
def refused(error: InputError) -> Response:
    return _text(str(error), 422)


@routes.app_errorhandler(StoreError)
def store_failed(error: StoreError) -> Response:
    _log.error("%s", error)
    return _text("The store cannot be used.", 503)


def _text(text: str, status: int) -> Response:
    """The answer is plain text, because it may quote a user."""
    return Response(text, status, mimetype="text/plain")
