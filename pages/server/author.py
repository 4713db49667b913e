"""The name that a user gives with a save. There are no accounts, so their browser keeps it."""

from urllib.parse import quote, unquote

from flask import Response, after_this_request, request

from core.limits import MAX_NAME_LENGTH
from pages.server.config import current_config

COOKIE = "gradeline-author"
COOKIE_AGE_S = 365 * 86_400


def author() -> str:
    return unquote(request.cookies.get(COOKIE, ""))[:MAX_NAME_LENGTH]


def remember_author(name: str) -> None:
    @after_this_request
    def set_cookie(response: Response) -> Response:
        path = current_config().prefix
        response.set_cookie(
            COOKIE, quote(name), COOKIE_AGE_S, path=path, httponly=True, samesite="Lax"
        )
        return response
