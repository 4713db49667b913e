"""Keeping a worker's memory near what it uses. Only glibc needs this."""

import ctypes
import platform

_M_ARENA_MAX = -8
_glibc = ctypes.CDLL(None) if platform.libc_ver()[0] == "glibc" else None


def share_one_heap() -> None:
    """Each thread would have its own, and each would keep the memory of its longest line."""
    if _glibc:
        _glibc.mallopt(_M_ARENA_MAX, 1)


def give_back_free_memory() -> None:
    """A very large array is placed outside the heap, however much of that is free."""
    if _glibc:
        _glibc.malloc_trim(0)
