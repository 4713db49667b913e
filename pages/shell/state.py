"""The store that this server's studies are in."""

import logging
from functools import cache
from pathlib import Path

from flask import current_app, request
from werkzeug.exceptions import TooManyRequests

from core.study.store import Store, data_folder
from core.study.study import Study
from core.units import HOUR_S
from pages.shell.allowance import Allowance

_log = logging.getLogger(__name__)


def store() -> Store:
    return _store_in(data_folder())


def save(study: Study) -> str:
    """Within what this request's client may store in an hour."""
    allowance = Allowance("stored bytes", current_app.config["OFFICE"].hourly_bytes, HOUR_S)

    def admit(size: int) -> None:
        if not allowance.take(client := str(request.remote_addr), size):
            _log.warning("%s is over GRADELINE_HOURLY_MB; %d bytes were refused", client, size)
            raise TooManyRequests("That would pass what this server lets you store in an hour.")

    return store().save(study, admit)


@cache
def _store_in(folder: Path) -> Store:
    return Store(folder)
