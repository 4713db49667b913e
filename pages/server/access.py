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
from pages.server.sign_in import require_password

MAX_REQUEST_BYTES = 1_000_000
MAX_UPLOAD_BYTES = 3 * MAX_FILE_BYTES

_ADDRESS_WITH_PORT = re.compile(r"((?P<ipv4>[^:\[]+)|\[(?P<ipv6>.+)\])(:\d+)?")
_SCRIPT_BOUNDARY = re.compile(r"</script>\s*<script>")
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


def allow_inline_scripts(tags: str) -> str:
    """Add the hash of each inline script to this response's content security policy.

    Neighbouring scripts are joined first, or nginx would refuse a header with so many hashes.
    """
    tags = re.sub(r"(?s)<script>.*</script>", lambda run: _SCRIPT_BOUNDARY.sub(";\n", run[0]), tags)
    for script in re.findall(r"(?s)<script(?![^>]* src=)[^>]*>(.*?)</script>", tags):
        digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
        g.setdefault("script_hashes", []).append(f"'sha256-{digest}'")
    return tags


def protect(server: Flask, config: ServerConfig) -> None:
    server.config |= {"GRADELINE": config, "MAX_CONTENT_LENGTH": MAX_REQUEST_BYTES}
    server.debug = False  # whatever FLASK_DEBUG says
    inner = _without_client_port(_under_prefix(config.prefix, server.wsgi_app))
    server.wsgi_app = ProxyFix(inner, x_for=config.proxies, x_proto=min(config.proxies, 1))  # type: ignore[method-assign]
    if config.password:
        require_password(server, config)

    @server.after_request
    def add_headers(response: Response) -> Response:
        scripts = " ".join(["script-src 'self' 'unsafe-eval'", *g.get("script_hashes", ())])
        response.headers.update(_HEADERS | {"Content-Security-Policy": f"{_POLICY}; {scripts}"})
        response.cache_control.public, response.cache_control.private = False, True
        response.cache_control.no_store = not response.cache_control.max_age
        return response


def _without_client_port(inner: WSGIApplication) -> WSGIApplication:
    """IIS and Azure forward the port too, which would make each connection a new client."""

    def serve(environ: WSGIEnvironment, start: StartResponse) -> Iterable[bytes]:
        if address := _ADDRESS_WITH_PORT.fullmatch(environ.get("REMOTE_ADDR", "")):
            environ["REMOTE_ADDR"] = address["ipv4"] or address["ipv6"]
        return inner(environ, start)

    return serve


def _under_prefix(prefix: str, inner: WSGIApplication) -> WSGIApplication:
    """A proxy may pass the prefix on, or take it off."""

    def serve(environ: WSGIEnvironment, start: StartResponse) -> Iterable[bytes]:
        path = environ.get("PATH_INFO", "")
        # A browser does not send the cookie to the prefix without its last slash.
        if prefix != "/" and path + "/" == prefix:
            return redirect(f"{prefix}?{environ.get('QUERY_STRING', '')}", 308)(environ, start)
        if path.startswith(prefix):
            environ["PATH_INFO"] = path[len(prefix) - 1 :]
        return inner(environ, start)

    return serve
