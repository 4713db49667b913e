"""Decorators that compile the inner loops with Numba: on first use, cached, and without the GIL."""

from collections.abc import Callable
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar, cast
from zlib import crc32

import numpy as np

from core.errors import InputError
from core.resources import data_folder

_Function = TypeVar("_Function", bound=Callable[..., Any])

# Numba compiles a function again for each literal that it is passed, but not for these.
TRUE, FALSE, ZERO = cast(bool, np.True_), cast(bool, np.False_), cast(int, np.intp(0))


def compiled(function: _Function) -> _Function:
    return cast(_Function, _LazyKernel(function))


def without_allocation(function: _Function) -> _Function:
    """Compile code that makes no array. Counting references would take a quarter of its time."""
    return cast(_Function, _LazyKernel(function, _nrt=False))


def inlined(function: _Function) -> _Function:
    """Compile a function that only other compiled functions call, into each of its callers."""
    options = {"forceinline": True, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return cast(_Function, _LazyKernel(function, _nrt=False, **options))


class _LazyKernel:
    """Stands in for a compiled function, so that Numba is imported only when one is called."""

    def __init__(self, function: Callable[..., Any], **options: bool) -> None:
        self.function = function
        self._options: dict[str, Any] = options

    def __call__(self, *arguments: Any) -> Any:
        return self._dispatcher(*arguments)

    @property
    def _numba_type_(self) -> Any:
        """Numba reads this when it compiles a caller."""
        return self._dispatcher._numba_type_

    @cached_property
    def _dispatcher(self) -> Any:
        from numba import njit  # noqa: PLC0415 - slow to import

        dispatcher: Any = njit(nogil=True, error_model="numpy", **self._options)(self.function)
        if "forceinline" not in self._options and (cache := _disk_cache(self.function)):
            dispatcher._cache = cache
        return dispatcher


def _source_files(function: Callable[..., Any]) -> set[Path]:
    """The files of a function and of all the compiled functions that it calls."""
    files = {Path(function.__code__.co_filename)}
    for name in function.__code__.co_names:
        if isinstance(called := function.__globals__.get(name), _LazyKernel):
            files |= _source_files(called.function)
    return files


def _disk_cache(function: Callable[..., Any]) -> Any:
    """The cache of a function's machine code, or None if there is nowhere to keep one.

    Numba can write to none of its usual folders under a read-only install and an account with no
    home. The cache then goes beside the store.
    """
    from numba.core import caching, config  # noqa: PLC0415
    from numba.core.runtime.nrt import rtsys  # noqa: PLC0415

    # Numba sees no change in the kernel that a function inlines, and it fails on an old cache that
    # names a class since renamed. So the cache's name, which is the function's, gets a checksum.
    sources = {Path(__file__).with_name("kernel.py"), *_source_files(function)}
    checksum = crc32(b"".join(path.read_bytes() for path in sorted(sources)))
    function.__qualname__ = f"{function.__name__}_{checksum:08x}"

    class QuickCache(caching.FunctionCache):
        def load_overload(self, sig: Any, target_context: Any) -> Any:
            # Numba's own method first loads the whole compiler and SciPy's linear algebra, which
            # takes longer than importing Numba. Compiled code needs only the memory manager.
            rtsys.initialize(target_context)
            with self._guard_against_spurious_io_errors():
                return self._load_overload(sig, target_context)

    with suppress(RuntimeError):
        return QuickCache(function)
    with suppress(RuntimeError, InputError):
        config.CACHE_DIR = str(data_folder().resolve() / "cache")  # type: ignore[attr-defined]
        return QuickCache(function)
    return None
