"""How the inner loops are compiled: cached on disk, and without the GIL.

Numba's cache notices a change only in a function's own file. After editing `kernel.py`, touch
`coasting.py` too.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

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
    return cast(_Function, njit(**_OPTIONS)(function))


def without_allocation(function: _Function) -> _Function:
    """For code that makes no array: counting references would take a quarter of its time."""
    return cast(_Function, njit(**_UNCOUNTED)(function))


def inlined(function: _Function) -> _Function:
    return cast(_Function, njit(**_INLINED)(function))
