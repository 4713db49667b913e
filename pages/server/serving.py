"""Running the app: under gunicorn, on Windows under waitress, or to debug it."""
# ruff: noqa: PLC0415 - each system has only one of the two

import gc
import ipaddress
import logging
import os
import socket
import tempfile
from importlib import import_module
from typing import Any

from dash import Dash
from flask import Flask
from werkzeug.serving import run_simple

from core.errors import InputError, quoted
from core.limits import MAX_TERRAIN_BYTES
from core.resources import data_folder, shipped
from pages.server.config import ServerConfig
from pages.server.state import store

THREADS_PER_WORKER = 4
TIMEOUT_S = 120
_LOG_FORMAT = "[%(asctime)s] [%(process)d] [%(levelname)s] %(message)s"  # as gunicorn's name
_log = logging.getLogger("gradeline")


def run_server(server: Flask, config: ServerConfig, host: str, port: int) -> None:
    _start_logging_and_check_store()
    if config.password:
        _log.info("Visitors need the office password")
    elif not _is_loopback(host):
        _log.warning("Anyone who can reach this server can use it. See GRADELINE_PASSWORD")
    _provide_temporary_folder()
    gc.freeze()  # or each worker copies, and at its end sweeps, all that was loaded before it
    os.environ["WEB_CONCURRENCY"] = str(config.workers)  # gunicorn fails on import if it is blank
    if _can_run_gunicorn():
        _run_gunicorn(server, config.workers, host, port)
    else:
        _run_waitress(server, config.workers, host, port)


def run_debug_server(app: Dash, host: str, port: int) -> None:
    """Serve with Dash's dev tools, and restart whenever a source, asset or data file changes."""
    if not _is_loopback(host):
        raise InputError(
            f"The debug server is only for this machine, so it cannot listen at {quoted(host)}. "
            "Leave out --host or --debug."
        )
    _start_logging_and_check_store()
    app.enable_dev_tools(
        debug=True,
        dev_tools_hot_reload_interval=1,
        dev_tools_hot_reload_max_retry=600,  # a restart may have to compile the kernel
        dev_tools_disable_version_check=True,  # it would call Plotly's own server
        dev_tools_prune_errors=False,  # it would turn every refusal into an error 500
    )
    _log.info("Listening at: http://%s (debug)", _address(host, port))
    watched = [str(path) for name in ("assets", "data") for path in shipped(name).rglob("*.*")]
    run_simple(host, port, app.server, use_reloader=True, extra_files=watched, threaded=True)


def _start_logging_and_check_store() -> None:
    store().check()
    logging.basicConfig(format=_LOG_FORMAT, datefmt="%Y-%m-%d %H:%M:%S %z")
    for name in ("gradeline", "core", "pages"):  # libraries have much to say at this level
        logging.getLogger(name).setLevel(logging.INFO)
    _log.info("The store is %s", store().path)


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def _provide_temporary_folder() -> None:
    """In a read-only container, the store's folder is the only one that can be written."""
    try:
        tempfile.gettempdir()
    except FileNotFoundError:
        tempfile.tempdir = str(data_folder().resolve())


def _can_run_gunicorn() -> bool:
    try:
        import_module("gunicorn.app.base")
    except ImportError:
        return False
    return hasattr(os, "fork")


def _address(host: str, port: int) -> str:
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"


def _run_gunicorn(server: Flask, workers: int, host: str, port: int) -> None:
    from gunicorn.app.base import BaseApplication

    settings = {
        "bind": _address(host, port),
        "workers": workers,
        "threads": THREADS_PER_WORKER,
        "keepalive": 60,  # a browser stays with the worker that has its lines in memory
        "timeout": TIMEOUT_S,
        "graceful_timeout": 5,
        "control_socket_disable": True,
    }

    class Gunicorn(BaseApplication):  # type: ignore[misc]
        def load_config(self) -> None:
            for name, value in settings.items():
                self.cfg.set(name, value)

        def load(self) -> Any:
            return server

    Gunicorn().run()


def _run_waitress(server: Flask, workers: int, host: str, port: int) -> None:
    """One process, with as many threads as gunicorn's workers would have together."""
    import waitress

    # On Windows, waitress's name socket would share a port that is taken, and say nothing.
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family)
    except OSError as error:
        raise InputError(
            f"The server cannot listen at {_address(host, port)}: {error.strerror}. "
            "Give another --host or --port."
        ) from None
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # each page load would warn
    _log.info("Listening at: http://%s (waitress)", _address(host, port))
    waitress.serve(
        server,
        sockets=[listener],
        threads=workers * THREADS_PER_WORKER,
        connection_limit=400,  # a browser keeps six open, and Windows can watch 512
        channel_timeout=TIMEOUT_S,
        max_request_body_size=MAX_TERRAIN_BYTES,
        clear_untrusted_proxy_headers=False,  # GRADELINE_PROXIES says which to believe
    )
