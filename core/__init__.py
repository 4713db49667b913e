"""Gradeline's engineering. The names below are public and stable; the submodules are not."""

from core.api import (
    check,
    compare,
    equivalent,
    load_train,
    optimise,
    profile,
    rating,
    read_alignment,
    run,
    trains,
)
from core.errors import InputError

__all__ = [
    "InputError",
    "check",
    "compare",
    "equivalent",
    "load_train",
    "optimise",
    "profile",
    "rating",
    "read_alignment",
    "run",
    "trains",
]
