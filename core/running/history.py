"""A run as a table."""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING

import numpy as np

from core.line.alignment import Alignment
from core.running.forces import forces_along
from core.running.motion import PHASES, Motion
from core.running.speed_limits import CAUSES, SpeedLimits
from core.running.track import Track
from core.train.train import Train
from core.units import KMH, KWH

if TYPE_CHECKING:
    import pandas as pd


def history_frame(line: Alignment, motion: Motion, track: Track, train: Train) -> pd.DataFrame:
    import pandas as pd  # noqa: PLC0415 - slow to import

    limits = track.limits
    points_per_limit = _points_per_limit(motion, limits)
    forces_kn = forces_along(motion, track, train, unit_n=1000)
    columns = {
        "chainage_m": line.chainage_m(motion.at_m),
        "time_s": motion.time_s.copy(),
        "speed_kmh": motion.speed_ms * (1 / KMH),
        "traction_work_kwh": np.cumsum(forces_kn.traction * motion.pieces_m * (1000 / KWH)),
        "phase": _text_array(PHASES).take(motion.phase),
        "limit_set_by": _text_array(CAUSES).take(limits.cause).repeat(points_per_limit),
        "limit_kmh": (limits.allowed_ms.values / KMH).round(9).repeat(points_per_limit),
        "height_m": line.profile.rail.at(motion.at_m),
        **{f"{name}_kn": force_kn for name, force_kn in forces_kn.by_name().items()},
    }
    if track.helpers.any():
        columns["helpers"] = track.helpers.take(motion.step).astype(int)
    return pd.DataFrame(columns, index=pd.RangeIndex(motion.at_m.size), copy=False)


@cache
def _text_array(labels: tuple[str, ...]) -> pd.api.extensions.ExtensionArray:
    """The labels as a pandas array. A column taken from it needs no check of each text."""
    import pandas as pd  # noqa: PLC0415

    return pd.array(labels, dtype="str")


def _points_per_limit(motion: Motion, limits: SpeedLimits) -> np.ndarray:
    """How many points each limit holds for. Where the limit changes, the lower one counts."""
    edges_m, allowed_ms = limits.allowed_ms.edges_m[1:-1], limits.allowed_ms.values
    first_at = np.searchsorted(motion.at_m, edges_m, side="left")
    first_after = np.searchsorted(motion.at_m, edges_m, side="right")
    rises = (allowed_ms[1:] > allowed_ms[:-1]) & (edges_m > motion.at_m[0])
    starts = np.where(rises | (edges_m >= motion.at_m[-1]), first_after, first_at)
    return np.diff(np.concatenate(([0], starts, [motion.at_m.size])))
