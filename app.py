"""Builds the Dash app. `server` is the entry for gunicorn, and `python app.py` runs it."""

import gc
import logging
import os
from importlib import import_module
from typing import Any

import dash
from dash._dash_renderer import _set_react_version
from gunicorn.app.base import BaseApplication

from core.resources import shipped
from core.study.example import warm_up
from pages.reports import routes as report_routes
from pages.shell import dialogs, job_route, links, refusals, routes, study_route
from pages.shell.access import allowed_inline, protect
from pages.shell.frame import frame
from pages.shell.heap import share_one_heap
from pages.shell.office import Office
from pages.shell.state import store

__all__ = ["serve", "server"]

_SCREENS = (
    "resistance",
    "running",
    "compare",
    "haulage",
    "profile",
    "design",
    "trains",
    "studies",
    "methods",
    "not_found_404",
)
_DEFAULT_WORKERS = 3
_LOG_FORMAT = "[%(asctime)s] [%(process)d] [%(levelname)s] %(message)s"  # as gunicorn's own
_log = logging.getLogger("gradeline")
_office = Office.from_environment()


def _report(error: Exception) -> None:
    _log.error("A screen could not be drawn", exc_info=error)
    dash.set_props("problem", {"children": study_route.NOT_DRAWN, "hide": False})


class _Dash(dash.Dash):
    def interpolate_index(self, *_: Any, **parts: str) -> Any:
        parts |= {name: allowed_inline(parts[name]) for name in ("scripts", "renderer")}
        return super().interpolate_index(**parts)  # type: ignore[no-untyped-call]


def _build() -> dash.Dash:
    share_one_heap()
    _set_react_version("19.2.4")  # type: ignore[no-untyped-call]  # Mantine needs it
    built = _Dash(
        __name__,
        title="Gradeline",
        update_title=None,
        use_pages=True,
        pages_folder="",
        assets_folder=str(shipped("assets")),
        index_string=(shipped("assets") / "index.html").read_text(encoding="utf-8"),
        suppress_callback_exceptions=True,
        on_error=_report,
        requests_pathname_prefix=_office.prefix,
        routes_pathname_prefix="/",
    )
    for screen in _SCREENS:
        import_module(f"pages.{screen}")  # a page can register only once the app exists
    built.layout = frame()
    for module in (routes, study_route, job_route, dialogs, links, refusals, report_routes):
        built.server.register_blueprint(module.routes)
    protect(built.server, _office)
    built.server.config["SEND_FILE_MAX_AGE_DEFAULT"] = 3600  # or the icon is fetched at each edit
    warm_up()
    return built


app = _build()
server = app.server


def serve(host: str = "127.0.0.1", port: int = 8050) -> None:
    """Run under gunicorn until stopped. WEB_CONCURRENCY sets the number of workers."""
    store().check()
    logging.basicConfig(format=_LOG_FORMAT, datefmt="%Y-%m-%d %H:%M:%S %z")
    for own in ("gradeline", "core", "pages"):  # libraries have much to say at this level
        logging.getLogger(own).setLevel(logging.INFO)
    _log.info("The store is %s", store().path)
    if _office.password:
        _log.info("Visitors need the office password")
    elif host not in ("127.0.0.1", "::1", "localhost"):
        _log.warning("Anyone who can reach this server can use it. See GRADELINE_PASSWORD")
    settings = {
        "bind": f"[{host}]:{port}" if ":" in host else f"{host}:{port}",
        "workers": os.environ.get("WEB_CONCURRENCY", _DEFAULT_WORKERS),
        "threads": 4,
        "keepalive": 60,  # a browser stays with the worker that has its lines in memory
        "timeout": 120,
        "graceful_timeout": 5,
        "control_socket_disable": True,
    }

    class Gunicorn(BaseApplication):  # type: ignore[misc]
        def load_config(self) -> None:
            for name, value in settings.items():
                self.cfg.set(name, value)

        def load(self) -> Any:
            return server

    gc.freeze()  # or each worker copies, and at its end sweeps, all that was loaded before it
    Gunicorn().run()


if __name__ == "__main__":
    serve()
