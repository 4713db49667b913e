"""Costly results that do not change with the load, kept for as long as their line is."""

from collections.abc import Callable, Hashable
from threading import Lock
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

from core.line.alignment import Alignment

MOST_A_LINE = 256

_Result = TypeVar("_Result")
_kept: WeakKeyDictionary[Alignment, dict[Hashable, Any]] = WeakKeyDictionary()
_lock = Lock()


def remembered(line: Alignment, key: Hashable, work: Callable[[], _Result]) -> _Result:
    """The result must be small and must not refer to the line, or that would never be freed."""
    with _lock:
        known = _kept.setdefault(line, {})
        if key in known:
            result: _Result = known[key]
            return result
    result = work()
    with _lock:
        known[key] = result
        if len(known) > MOST_A_LINE:
            del known[next(iter(known))]
    return result
