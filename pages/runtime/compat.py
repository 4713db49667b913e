"""All the Python that relies on what Dash does not document. Check it when Dash is upgraded."""

from dash import Dash
from dash._dash_renderer import _set_react_version
from flask import Response, jsonify, request

REACT_VERSION = "19.2.4"


def use_react_for_mantine() -> None:
    """Call this before the Dash app is made."""
    _set_react_version(REACT_VERSION)  # type: ignore[no-untyped-call]


def reload_whole_page_on_restart(app: Dash) -> None:
    """Left alone, Dash's dev tools would fetch only the layout, and our scripts would be stale."""

    @app.server.after_request  # type: ignore[untyped-decorator]
    def ask_for_hard_reload(response: Response) -> Response:
        if request.path == "/_reload-hash" and response.is_json:
            return jsonify(response.get_json() | {"hard": True})
        return response
