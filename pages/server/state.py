"""The store that this server's studies are in, as this request's client may use it."""

import logging
from functools import cache
from pathlib import Path

from flask import current_app, request
from werkzeug.exceptions import TooManyRequests

from core.resources import data_folder
from core.storage.repository import StudyRepository
from core.storage.store import Store
from core.study.study import Study
from core.units import HOUR_S
from pages.server.rate_limit import RateLimiter

_log = logging.getLogger(__name__)


def store() -> Store:
    return _store_in(data_folder())


def register() -> StudyRepository:
    return StudyRepository(store(), _admit)


def save(study: Study) -> str:
    return store().save(study, _admit)


def _admit(size: int) -> None:
    allowance = RateLimiter("stored bytes", current_app.config["OFFICE"].hourly_bytes, HOUR_S)
    if not allowance.take(client := str(request.remote_addr), size):
        _log.warning("%s is over GRADELINE_HOURLY_MB; %d bytes were refused", client, size)
        raise TooManyRequests("That would pass what this server lets you store in an hour.")


@cache
def _store_in(folder: Path) -> Store:
    return Store(folder)
