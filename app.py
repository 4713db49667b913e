"""Builds the Dash app. `server` is the entry for gunicorn, and `python app.py` runs it."""

import logging
import mimetypes
from typing import Any

import dash

from core.resources import shipped
from core.study.example import warm_up
from pages.reports import routes as report_routes
from pages.runtime import routes as study_routes
from pages.runtime.assets import with_assets
from pages.runtime.compat import reload_whole_page_on_restart, use_react_for_mantine
from pages.runtime.registry import Registry
from pages.runtime.screen import find_screens
from pages.server import errors, jobs, links, routes
from pages.server.access import allow_inline_scripts, protect
from pages.server.config import ServerConfig
from pages.server.heap import share_one_heap
from pages.server.serving import run_debug_server, run_server
from pages.shell.declaration import FRAME
from pages.shell.frame import frame_layout
from pages.shell.navigation import register_pages, settings_stylesheet

__all__ = ["serve", "server"]

# The registry of Windows may call these plain text, and a browser would then refuse them.
_MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
_log = logging.getLogger("gradeline")
_config = ServerConfig.from_environment()
screens = find_screens()
registry = Registry(FRAME, screens, report_routes.DIALOGS)


def _show_error(error: Exception) -> None:
    _log.error("A screen could not be drawn", exc_info=error)
    dash.set_props("problem", {"children": study_routes.NOT_DRAWN, "hide": False})


class _Dash(dash.Dash):
    def interpolate_index(self, *_: Any, **parts: str) -> Any:
        parts = with_assets(parts, self.config.requests_pathname_prefix)
        parts |= {name: allow_inline_scripts(parts[name]) for name in ("scripts", "renderer")}
        parts["css"] += f"<style>{settings_stylesheet(screens)}</style>"
        return super().interpolate_index(**parts)  # type: ignore[no-untyped-call]


def _build_app() -> dash.Dash:
    share_one_heap()
    for extension, media_type in _MEDIA_TYPES.items():
        mimetypes.add_type(media_type, extension)
    use_react_for_mantine()
    dash_app = _Dash(
        __name__,
        title="Gradeline",
        update_title=None,
        use_pages=True,
        pages_folder="",
        assets_folder=str(shipped("assets")),
        include_assets_files=False,
        assets_ignore=".",  # or the dev tools would add a changed module as a plain script
        index_string=(shipped("assets") / "index.html").read_text(encoding="utf-8"),
        suppress_callback_exceptions=True,
        on_error=_show_error,
        requests_pathname_prefix=_config.prefix,
        routes_pathname_prefix="/",
    )
    register_pages(screens)
    dash_app.layout = frame_layout(registry.edits.values())
    dash_app.server.extensions["registry"] = registry
    for module in (routes, study_routes, links, jobs, errors, report_routes):
        dash_app.server.register_blueprint(module.routes)
    for screen in screens:
        if screen.routes:
            dash_app.server.register_blueprint(screen.routes)
    protect(dash_app.server, _config)
    dash_app.server.config["SEND_FILE_MAX_AGE_DEFAULT"] = (
        3600  # or the icon is fetched at each edit
    )
    warm_up()
    return dash_app


app = _build_app()
server = app.server


def serve(host: str = "127.0.0.1", port: int = 8050, *, debug: bool = False) -> None:
    """Run until stopped: under gunicorn, or on Windows under waitress.

    Parameters
    ----------
    host, port
        Where to listen. All other settings come from the environment; see docs/deployment.md.
    debug
        Run the development server, which has Dash's dev tools, and restarts and reloads the page
        whenever a file changes. `host` must then be a loopback address.
    """
    if debug:
        reload_whole_page_on_restart(app)
        run_debug_server(app, host, port)
    else:
        run_server(server, _config, host, port)


if __name__ == "__main__":
    serve()
