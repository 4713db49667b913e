"""Comparing lines by their content, since `==` on them and on their parts means "is"."""

from dataclasses import fields, is_dataclass

import numpy as np


def is_same(one: object, other: object) -> bool:
    """Whether two lines, or two parts of lines, hold the same figures."""
    if one is other:
        return True
    if isinstance(one, np.ndarray) and isinstance(other, np.ndarray):
        return np.array_equal(one, other)
    if is_dataclass(one) and type(one) is type(other):
        names = (each.name for each in fields(one))
        return all(is_same(getattr(one, name), getattr(other, name)) for name in names)
    return one == other
