"""Running the app until it is stopped: under gunicorn, or on Windows under waitress."""
# ruff: noqa: PLC0415 - each system has only one of the two

import gc
import logging
import os
import socket
import tempfile
from importlib import import_module
from typing import Any

from flask import Flask

from core.errors import InputError
from core.resources import data_folder
from pages.server.access import UPLOAD_BYTES
from pages.server.config import ServerConfig
from pages.server.state import store

THREADS_PER_WORKER = 4
TIMEOUT_S = 120
_LOG_FORMAT = "[%(asctime)s] [%(process)d] [%(levelname)s] %(message)s"  # as gunicorn's own
_log = logging.getLogger("gradeline")


def run_server(server: Flask, office: ServerConfig, host: str, port: int) -> None:
    store().check()
    logging.basicConfig(format=_LOG_FORMAT, datefmt="%Y-%m-%d %H:%M:%S %z")
    for own in ("gradeline", "core", "pages"):  # libraries have much to say at this level
        logging.getLogger(own).setLevel(logging.INFO)
    _log.info("The store is %s", store().path)
    if office.password:
        _log.info("Visitors need the office password")
    elif host not in ("127.0.0.1", "::1", "localhost"):
        _log.warning("Anyone who can reach this server can use it. See GRADELINE_PASSWORD")
    _provide_temporary_folder()
    gc.freeze()  # or each worker copies, and at its end sweeps, all that was loaded before it
    os.environ["WEB_CONCURRENCY"] = str(office.workers)  # gunicorn fails on import if it is blank
    if _can_run_gunicorn():
        _run_gunicorn(server, office.workers, host, port)
    else:
        _run_waitress(server, office.workers, host, port)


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

    # On Windows, waitress's own socket would share a port that is taken, and say nothing.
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
        max_request_body_size=UPLOAD_BYTES,
        clear_untrusted_proxy_headers=False,  # GRADELINE_PROXIES says which to believe
    )
