"""A cache of costly results, each kept for as long as its line is in memory."""

from collections.abc import Callable, Hashable
from threading import Lock
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

from core.line.alignment import Alignment

MAX_RESULTS_PER_LINE = 256

_Result = TypeVar("_Result")
_caches: WeakKeyDictionary[Alignment, dict[Hashable, Any]] = WeakKeyDictionary()
_lock = Lock()


def cached_for_line(
    line: Alignment, key: Hashable, compute: Callable[[], _Result], version: Hashable = None
) -> _Result:
    """Return the cached result, or compute it. It must not refer to the line, or neither is freed.

    A large result needs a `version`, since only the latest version of each key is kept.
    """
    with _lock:
        cache = _caches.setdefault(line, {})
        if key in cache and cache[key][0] == version:
            result: _Result = cache[key][1]
            return result
    result = compute()
    with _lock:
        cache[key] = version, result
        if len(cache) > MAX_RESULTS_PER_LINE:
            del cache[next(iter(cache))]
    return result
