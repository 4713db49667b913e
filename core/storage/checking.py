"""What the checks of a study file share. Each raises ValueError."""

from collections.abc import Sequence

import numpy as np

from core import limits
from core.units import Floats


def check_series(at_m: Floats, columns: list[Floats], is_steps: bool = False) -> None:
    size = at_m.size - 1 if is_steps else at_m.size
    require(at_m.ndim == 1 and 2 <= at_m.size <= limits.MAX_VALUES)
    require(within(at_m, -limits.MAX_CHAINAGE_M, limits.MAX_CHAINAGE_M))
    require(np.diff(at_m).min() >= 0, all(each.shape == (size,) for each in columns))


def within(values: Floats | Sequence[float], low: float, high: float) -> bool:
    return bool(np.all((np.asarray(values) >= low) & (np.asarray(values) <= high)))


def require(*conditions: object) -> None:
    if not all(conditions):
        raise ValueError(f"Condition {[bool(each) for each in conditions].index(False)} fails.")
