"""Keeping a worker's memory near what it uses. Only glibc needs this."""

import ctypes
import platform

_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD, _M_ARENA_MAX = -1, -3, -8
_LARGE_BYTES = 3_000_000
_SPARE_BYTES = 32_000_000
_glibc = ctypes.CDLL(None) if platform.libc_ver()[0] == "glibc" else None


def share_one_heap() -> None:
    """Each thread would have its own, and each would keep the memory of its longest line.

    The arrays of a very long line stay out of it, or the gaps between them would add up.
    """
    if _glibc:
        _glibc.mallopt(_M_ARENA_MAX, 1)
        _glibc.mallopt(_M_MMAP_THRESHOLD, _LARGE_BYTES)
        _glibc.mallopt(_M_TRIM_THRESHOLD, _SPARE_BYTES)


def give_back_free_memory() -> None:
    """A very large array is placed outside the heap, however much of that is free."""
    if _glibc:
        _glibc.malloc_trim(0)
