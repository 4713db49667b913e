"""What stands between a visitor and the routes: proxies, limits, the password, and headers."""

import base64
import hashlib
import re
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from flask import Flask, Response, g
from werkzeug.middleware.proxy_fix import ProxyFix
from werkzeug.utils import redirect

from core.limits import MAX_FILE_BYTES
from pages.server.config import ServerConfig
from pages.server.sign_in import guard

USUAL_BYTES = 1_000_000
UPLOAD_BYTES = 3 * MAX_FILE_BYTES

_WITH_PORT = re.compile(r"((?P<ipv4>[^:\[]+)|\[(?P<ipv6>.+)\])(:\d+)?")
_BETWEEN = re.compile(r"</script>\s*<script>")
# Mantine and Plotly write styles into the page, and AG Grid evaluates expressions.
_POLICY = (
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; "
    "font-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'self'; "
    "frame-ancestors 'self'"
)
_HEADERS = {
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "SAMEORIGIN",
    "Referrer-Policy": "same-origin",  # an address is the key to its study
}


def allowed_inline(tags: str) -> str:
    """Let this reply run these scripts. They are joined, or nginx would refuse so many hashes."""
    tags = re.sub(r"(?s)<script>.*</script>", lambda run: _BETWEEN.sub(";\n", run[0]), tags)
    for script in re.findall(r"(?s)<script(?![^>]* src=)[^>]*>(.*?)</script>", tags):
        digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
        g.setdefault("script_hashes", []).append(f"'sha256-{digest}'")
    return tags


def protect(server: Flask, office: ServerConfig) -> None:
    server.config |= {"OFFICE": office, "MAX_CONTENT_LENGTH": USUAL_BYTES}
    server.debug = False  # whatever FLASK_DEBUG says
    inner = _without_client_port(_under(office.prefix, server.wsgi_app))
    server.wsgi_app = ProxyFix(inner, x_for=office.proxies, x_proto=min(office.proxies, 1))  # type: ignore[method-assign]
    if office.password:
        guard(server, office)

    @server.after_request
    def add_headers(reply: Response) -> Response:
        scripts = " ".join(["script-src 'self' 'unsafe-eval'", *g.get("script_hashes", ())])
        reply.headers.update(_HEADERS | {"Content-Security-Policy": f"{_POLICY}; {scripts}"})
        reply.cache_control.public, reply.cache_control.private = False, True
        reply.cache_control.no_store = not reply.cache_control.max_age
        return reply


def _without_client_port(inner: WSGIApplication) -> WSGIApplication:
    """IIS and Azure forward the port too, by which each connection would be a new client."""

    def serve(environ: WSGIEnvironment, start: StartResponse) -> Iterable[bytes]:
        if address := _WITH_PORT.fullmatch(environ.get("REMOTE_ADDR", "")):
            environ["REMOTE_ADDR"] = address["ipv4"] or address["ipv6"]
        return inner(environ, start)

    return serve


def _under(prefix: str, inner: WSGIApplication) -> WSGIApplication:
    """A proxy may pass the prefix on, or take it off."""

    def serve(environ: WSGIEnvironment, start: StartResponse) -> Iterable[bytes]:
        path = environ.get("PATH_INFO", "")
        if path + "/" == prefix != "/":  # the cookie is not sent without the last slash
            return redirect(f"{prefix}?{environ.get('QUERY_STRING', '')}", 308)(environ, start)
        if path.startswith(prefix):
            environ["PATH_INFO"] = path[len(prefix) - 1 :]
        return inner(environ, start)

    return serve
