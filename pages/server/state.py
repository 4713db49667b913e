"""The server's store of studies. What a client adds to it counts against an hourly limit."""

import logging
from functools import cache
from pathlib import Path

from flask import request
from werkzeug.exceptions import TooManyRequests

from core.resources import data_folder
from core.storage.repository import StudyRepository
from core.storage.store import Store
from core.study.study import Study
from core.units import HOUR_S
from pages.server.config import current_config
from pages.server.rate_limit import RateLimiter

_log = logging.getLogger(__name__)


def store() -> Store:
    return _store_in(data_folder())


def repository() -> StudyRepository:
    return StudyRepository(store(), _check_hourly_limit)


def save(study: Study) -> str:
    return store().save(study, _check_hourly_limit)


def _check_hourly_limit(size_bytes: int) -> None:
    limiter = RateLimiter("stored bytes", current_config().hourly_bytes, HOUR_S)
    if not limiter.take(client := str(request.remote_addr), size_bytes):
        _log.warning("%s is over GRADELINE_HOURLY_MB; %d bytes were refused", client, size_bytes)
        raise TooManyRequests("That would pass what this server lets you store in an hour.")


@cache
def _store_in(folder: Path) -> Store:
    return Store(folder)
