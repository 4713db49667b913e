"""How the inner loops are compiled: cached on disk, and without the GIL."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast
from zlib import crc32

import numpy as np
from numba import njit

_Function = TypeVar("_Function", bound=Callable[..., Any])
_OPTIONS: dict[str, Any] = {"cache": True, "nogil": True, "error_model": "numpy"}
_UNCOUNTED: dict[str, Any] = _OPTIONS | {"_nrt": False}
_INLINED: dict[str, Any] = _UNCOUNTED | {
    "forceinline": True,
    "no_cpython_wrapper": True,
    "no_cfunc_wrapper": True,
    "cache": False,
}

# Numba compiles a function again for each literal that it is passed, but not for these.
YES, NO, ZERO = cast(bool, np.True_), cast(bool, np.False_), cast(int, np.intp(0))


def compiled(function: _Function) -> _Function:
    return cast(_Function, njit(**_OPTIONS)(_stamped(function)))


def without_allocation(function: _Function) -> _Function:
    """For code that makes no array: counting references would take a quarter of its time."""
    return cast(_Function, njit(**_UNCOUNTED)(_stamped(function)))


def inlined(function: _Function) -> _Function:
    return cast(_Function, njit(**_INLINED)(function))


def _stamped(function: _Function) -> _Function:
    """Numba's cache sees a change only in a function's own file, not in the kernel that it inlines.

    The name is part of the cache's key, so the kernel's checksum goes into it.
    """
    function.__qualname__ += f"_{crc32(Path(__file__).with_name('kernel.py').read_bytes()):08x}"
    return function
