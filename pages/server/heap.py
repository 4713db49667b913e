"""Keeping a worker's memory near what it uses. Only glibc needs this."""

import ctypes
import platform

_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD, _M_ARENA_MAX = -1, -3, -8
_LARGE_BYTES = 3_000_000
_SPARE_BYTES = 32_000_000
_glibc = ctypes.CDLL(None) if platform.libc_ver()[0] == "glibc" else None


def share_one_heap() -> None:
    """Make all threads share one heap, and keep very large arrays out of it.

    Otherwise each thread keeps the memory of the longest line that it has seen, and the gaps
    between large arrays add up. glibc reads its `MALLOC_*` variables only as a process starts, so
    they could not do this for `gradeline serve`.
    """
    if _glibc:
        _glibc.mallopt(_M_ARENA_MAX, 1)
        _glibc.mallopt(_M_MMAP_THRESHOLD, _LARGE_BYTES)
        _glibc.mallopt(_M_TRIM_THRESHOLD, _SPARE_BYTES)


def release_free_memory() -> None:
    """Very large arrays cannot reuse the heap's free memory, so return it to the system."""
    if _glibc:
        _glibc.malloc_trim(0)
