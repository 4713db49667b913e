"""Terrain that is too large to go inside an edit. It is sent ahead, and the edit names it."""

import re
import secrets
import shutil
import time
from contextlib import suppress
from pathlib import Path

from flask import Response, abort, jsonify, request

from core.errors import InputError
from core.limits import MAX_TERRAIN_BYTES
from core.resources import data_folder
from core.storage.store import StoreError
from core.terrain.files import CHUNK_BYTES, StreamedFile
from core.terrain.mosaic import check_size
from core.units import HOUR_S
from pages.server.config import current_config
from pages.server.rate_limit import RateLimiter

_TOKEN = re.compile(r"[0-9a-f]{32}")


def receive() -> Response:
    """Write the request's body to the disk as it arrives, and answer with a token for it."""
    size_bytes = request.content_length
    # No form of another site can send this type.
    if request.mimetype != "application/octet-stream" or size_bytes is None:
        abort(400)
    check_size("This file", size_bytes, 1)
    limiter = RateLimiter("uploaded bytes", current_config().hourly_bytes, HOUR_S)
    if not limiter.take(str(request.remote_addr), size_bytes):
        abort(429)
    request.max_content_length = MAX_TERRAIN_BYTES
    path = _folder() / secrets.token_hex(16)
    is_whole = False
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        _remove_abandoned()
        with path.open("wb") as file:
            shutil.copyfileobj(request.stream, file, CHUNK_BYTES)
            is_whole = file.tell() == size_bytes
    except OSError as error:
        raise StoreError(f"An upload could not be kept in {path.parent}: {error}.") from error
    finally:
        if not is_whole:
            release(path.name)
    if not is_whole:
        abort(400)
    return jsonify(held=path.name)


def held_file(token: str, name: str) -> StreamedFile:
    if not (_TOKEN.fullmatch(token) and (_folder() / token).is_file()):
        raise InputError(f"{name}: the file did not arrive whole. Try again.")
    return StreamedFile.at(_folder() / token, name)


def release(token: str) -> None:
    if _TOKEN.fullmatch(token):
        with suppress(OSError):
            (_folder() / token).unlink()


def _folder() -> Path:
    return data_folder() / "uploads"


def _remove_abandoned() -> None:
    for path in _folder().iterdir():
        with suppress(OSError):  # another worker may have removed it
            if path.stat().st_mtime < time.time() - HOUR_S:
                release(path.name)
