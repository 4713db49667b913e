"""What every route that gives a file shares."""

import re
import threading
from io import BytesIO

from flask import Response, request, send_file

from core.study.study import Study
from pages.server.state import store

# A large download takes seconds and much memory, so a worker makes one at a time.
large_download_lock = threading.Lock()


def requested_key() -> str:
    return request.args.get("study", "")


def requested_study() -> Study:
    return store().open(requested_key())


def download(
    content: bytes, title: str, extension: str, media_type: str = "application/octet-stream"
) -> Response:
    """Only letters and digits of the title reach the header."""
    name = re.sub(r"\W+", "-", title).strip("-").lower()[:80] or "gradeline"
    return send_file(
        BytesIO(content), media_type, as_attachment=True, download_name=f"{name}.{extension}"
    )
