"""Helpers for tests that store studies or wait for jobs."""

import sqlite3
import time
from contextlib import closing
from dataclasses import fields, is_dataclass

import numpy as np

from core.storage.store import Store
from tests.support import ROOT


def soon(get_value, expected):
    """Wait up to a minute for the function to return the expected value."""
    deadline = time.monotonic() + 60
    while get_value() != expected and time.monotonic() < deadline:
        time.sleep(0.02)
    assert get_value() == expected


def unpacked(value):
    if is_dataclass(value):
        return {field.name: unpacked(getattr(value, field.name)) for field in fields(value)}
    if isinstance(value, dict):
        return {key: np.nan_to_num(part, nan=-1).tolist() for key, part in value.items()}
    if isinstance(value, tuple):
        return [unpacked(part) for part in value]
    return value.tolist() if isinstance(value, np.ndarray) else value


def opened_from_dump(data_dir, stored_format, key):
    # Never regenerate these dumps: they stand for what users have stored.
    dump = ROOT / f"tests/core/storage/store-format-{stored_format}.sql"
    data_dir.mkdir()
    with closing(sqlite3.connect(data_dir / "gradeline.sqlite")) as db:
        db.executescript(dump.read_text(encoding="utf-8"))
    return Store(data_dir).open(key)
