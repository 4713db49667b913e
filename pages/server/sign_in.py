"""The office password. It guards every route but the health check."""

import hmac
import logging
import secrets
from functools import cache
from pathlib import Path
from urllib.parse import quote

from filelock import FileLock
from flask import Flask, Response, render_template, request
from itsdangerous import TimestampSigner

from core.resources import data_folder
from core.storage.store import StoreError
from pages.server.config import ServerConfig
from pages.server.rate_limit import RateLimiter

COOKIE = "gradeline"
COOKIE_AGE_S = 30 * 86_400
ATTEMPTS = RateLimiter("wrong passwords", limit=10, period_s=600)
MAX_FORM_BYTES = 4096

_log = logging.getLogger(__name__)


def require_password(server: Flask, config: ServerConfig) -> None:
    """The form is shown at the address that was asked for, and is posted back to it."""

    def check() -> Response | None:
        if request.endpoint == "plain.health":
            return None
        signer = TimestampSigner(_secret(data_folder()) + config.password.encode(errors="replace"))
        if request.method == "POST" and request.mimetype == "application/x-www-form-urlencoded":
            return _try_password(config, signer)
        if signer.validate(request.cookies.get(COOKIE, ""), max_age=COOKIE_AGE_S):
            return None
        return _sign_in_page("", 401)

    server.before_request_funcs.setdefault(None, []).insert(0, check)  # ahead of Dash's own


def check_secret() -> None:
    """Raise StoreError if nobody could sign in."""
    _secret(data_folder())


def _try_password(config: ServerConfig, signer: TimestampSigner) -> Response:
    request.max_content_length = MAX_FORM_BYTES
    client = str(request.remote_addr)
    typed = request.form.get("password", "").encode(errors="replace")
    # An attempt is counted before it is checked, or many at once would all get past the limit.
    if not ATTEMPTS.take(client):
        _log.warning("%s has tried too many passwords", client)
        minutes = ATTEMPTS.period_s / 60
        return _sign_in_page(f"Too many attempts. Try again in {minutes:g} minutes.", 429)
    if not hmac.compare_digest(typed, config.password.encode(errors="replace")):
        _log.warning("%s gave a wrong password", client)
        return _sign_in_page("That is not the password.", 401)
    ATTEMPTS.refund_one(client)
    _log.info("%s signed in", client)
    here = quote(request.path.rpartition("/")[2])  # relative, so that it can lead to no other site
    response = Response(status=303)
    response.location = f"./{here}?{request.query_string.decode('latin-1')}"
    response.set_cookie(
        COOKIE,
        signer.sign("office").decode(),
        max_age=COOKIE_AGE_S,
        path=config.prefix,
        secure=request.is_secure,
        httponly=True,
        samesite="Lax",
    )
    return response


def _sign_in_page(refusal: str, status: int) -> Response:
    return Response(render_template("sign-in.html", refusal=refusal), status)


@cache
def _secret(folder: Path) -> bytes:
    """It is kept beside the store, so that every worker accepts a cookie, after a restart too."""
    path = folder / "secret"
    try:
        if not path.exists():
            folder.mkdir(parents=True, exist_ok=True)
            with FileLock(folder / "secret.lock"):
                if not path.exists():  # another worker may have been first
                    _write_secret(path)
        if len(secret := path.read_bytes()) < 32:
            raise OSError("it is damaged. Delete it")
    except OSError as error:
        raise StoreError(f"The secret at {path} cannot be used: {error}.") from error
    return secret


def _write_secret(path: Path) -> None:
    """The file has another name until it is whole, because it is read without the lock."""
    unfinished = path.with_suffix(".part")
    unfinished.touch(mode=0o600)
    unfinished.write_bytes(secrets.token_bytes(32))
    unfinished.replace(path)
