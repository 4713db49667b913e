"""Costly results, kept for as long as their line is."""

from collections.abc import Callable, Hashable
from threading import Lock
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

from core.line.alignment import Alignment

MAX_A_LINE = 256

_Result = TypeVar("_Result")
_kept: WeakKeyDictionary[Alignment, dict[Hashable, Any]] = WeakKeyDictionary()
_lock = Lock()


def cached_for_line(
    line: Alignment, key: Hashable, work: Callable[[], _Result], version: Hashable = None
) -> _Result:
    """The result must not refer to the line, or that would never be freed.

    It must be small, unless it has a `version`: only the latest of those is kept.
    """
    with _lock:
        known = _kept.setdefault(line, {})
        if key in known and known[key][0] == version:
            result: _Result = known[key][1]
            return result
    result = work()
    with _lock:
        known[key] = version, result
        if len(known) > MAX_A_LINE:
            del known[next(iter(known))]
    return result
