"""Builds the Dash app. `server` is the entry for gunicorn, and `python app.py` runs it."""

import gc
import logging
import os
from importlib import import_module
from typing import Any

import dash
from dash._dash_renderer import _set_react_version
from gunicorn.app.base import BaseApplication

from core.limits import MAX_FILE_BYTES
from core.resources import shipped
from core.study.example import warm_up
from pages.shell import job_route, routes, study_route
from pages.shell.frame import frame
from pages.shell.heap import share_one_heap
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
    "methods",
    "not_found_404",
)
_DEFAULT_WORKERS = 3


def _report(error: Exception) -> None:
    logging.getLogger("gradeline").error("A screen could not be drawn", exc_info=error)
    dash.set_props("problem", {"children": study_route.NOT_DRAWN, "hide": False})


def _build() -> dash.Dash:
    share_one_heap()
    _set_react_version("19.2.4")  # type: ignore[no-untyped-call]  # Mantine needs it
    built = dash.Dash(
        __name__,
        title="Gradeline",
        update_title=None,
        use_pages=True,
        pages_folder="",
        assets_folder=str(shipped("assets")),
        index_string=(shipped("assets") / "index.html").read_text(encoding="utf-8"),
        suppress_callback_exceptions=True,
        on_error=_report,
    )
    for screen in _SCREENS:
        import_module(f"pages.{screen}")  # a page can register only once the app exists
    built.layout = frame()
    for module in (routes, study_route, job_route):
        built.server.register_blueprint(module.routes)
    built.server.config["MAX_CONTENT_LENGTH"] = 3 * MAX_FILE_BYTES
    built.server.config["SEND_FILE_MAX_AGE_DEFAULT"] = 3600  # or the icon is fetched at each edit
    warm_up()
    return built


app = _build()
server = app.server


def serve(host: str = "127.0.0.1", port: int = 8050) -> None:
    """Run under gunicorn until stopped. WEB_CONCURRENCY sets the number of workers."""
    store().check()
    settings = {
        "bind": f"[{host}]:{port}" if ":" in host else f"{host}:{port}",
        "workers": os.environ.get("WEB_CONCURRENCY", _DEFAULT_WORKERS),
        "threads": 4,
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
