"""The store that this server's studies are in."""

from functools import cache
from pathlib import Path

from core.study.store import Store, data_folder


def store() -> Store:
    return _store_in(data_folder())


@cache
def _store_in(folder: Path) -> Store:
    return Store(folder)
