"""A run as a table."""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING, Any

import numpy as np

from core.line.alignment import Alignment
from core.running.forces import Forces
from core.running.motion import PHASES, Motion
from core.running.speed_limits import CAUSES, SpeedLimits
from core.units import KMH, KWH

if TYPE_CHECKING:
    import pandas as pd


def history_table(
    line: Alignment, motion: Motion, limits: SpeedLimits, forces: Forces
) -> pd.DataFrame:
    import pandas as pd  # noqa: PLC0415 - would double the start-up time of every command

    limit = _limit_in_force(motion, limits)
    columns = {
        "chainage_m": line.chainage_m(motion.at_m),
        "time_s": motion.time_s.copy(),
        "speed_kmh": motion.speed_ms / KMH,
        "traction_work_kwh": np.cumsum(forces.traction * motion.pieces_m) / KWH,
        "phase": _texts(PHASES).take(motion.phase),
        "limit_kmh": (limits.allowed_ms.values / KMH).round(9)[limit],
        "limit_set_by": _texts(CAUSES).take(limits.cause[limit]),
        "height_m": line.profile.rail.at(motion.at_m),
        **{f"{name}_kn": force / 1000 for name, force in forces.by_name().items()},
    }
    return pd.DataFrame(columns, copy=False)


@cache
def _texts(names: tuple[str, ...]) -> Any:
    import pandas as pd  # noqa: PLC0415

    return pd.array(names, dtype="str")


def _limit_in_force(motion: Motion, limits: SpeedLimits) -> np.ndarray:
    """For each point, the index of its limit; at a change, that of the lower."""
    edges_m, allowed_ms = limits.allowed_ms.edges_m[1:-1], limits.allowed_ms.values
    first_at, first_after = (np.searchsorted(motion.at_m, edges_m, s) for s in ("left", "right"))
    rises = (allowed_ms[1:] > allowed_ms[:-1]) & (edges_m > motion.at_m[0])
    starts = np.where(rises | (edges_m >= motion.at_m[-1]), first_after, first_at)
    points = np.diff(np.concatenate(([0], starts, [motion.at_m.size])))
    return np.repeat(np.arange(allowed_ms.size), points)
