"""A run as a table."""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING, Any

import numpy as np

from core.line.alignment import Alignment
from core.running.forces import forces_of
from core.running.motion import PHASES, Motion
from core.running.speed_limits import CAUSES, SpeedLimits
from core.running.track import Track
from core.train.train import Train
from core.units import KMH, KWH

if TYPE_CHECKING:
    import pandas as pd


_NUMBERS = (
    *("chainage_m", "time_s", "speed_kmh", "traction_work_kwh", "limit_kmh", "height_m"),
    *("traction_kn", "brakes_kn", "running_kn", "curve_kn", "tunnel_kn", "grade_kn"),
)
_COLUMNS = (*_NUMBERS[:4], "phase", "limit_set_by", *_NUMBERS[4:])
_PLACES = (np.r_[0:4, 6 : len(_COLUMNS)], np.array([4]), np.array([5]))  # of each block


def history_table(line: Alignment, motion: Motion, track: Track, train: Train) -> pd.DataFrame:
    import pandas as pd  # noqa: PLC0415 - would double the start-up time of every command
    from pandas.api.internals import create_dataframe_from_blocks  # noqa: PLC0415

    limits, limit = track.limits, _limit_in_force(motion, track.limits)
    block = np.empty((len(_NUMBERS), motion.at_m.size))  # filled in place, as this may be large
    chainage_m, time_s, speed_kmh, work_kwh, limit_kmh, height_m = block[:6]
    chainage_m[:], time_s[:] = line.chainage_m(motion.at_m), motion.time_s
    np.multiply(motion.speed_ms, 1 / KMH, out=speed_kmh)
    limit_kmh[:] = (limits.allowed_ms.values / KMH).round(9)[limit]
    height_m[:] = line.profile.rail.at(motion.at_m)
    traction_kn = forces_of(motion, track, train, into=block[6:], unit_n=1000).traction
    np.cumsum(traction_kn * motion.pieces_m * (1000 / KWH), out=work_kwh)

    phases, causes, columns = _labels()
    texts = phases.take(motion.phase), causes.take(limits.cause[limit])
    blocks = zip((block, *texts), _PLACES, strict=True)
    # The usual constructor would take a fifth as long as the whole run.
    rows = pd.RangeIndex(limit.size)
    table: pd.DataFrame = create_dataframe_from_blocks(list(blocks), rows, columns.view())
    return table


@cache
def _labels() -> tuple[Any, Any, Any]:
    import pandas as pd  # noqa: PLC0415

    return pd.array(PHASES, dtype="str"), pd.array(CAUSES, dtype="str"), pd.Index(_COLUMNS)


def _limit_in_force(motion: Motion, limits: SpeedLimits) -> np.ndarray:
    """For each point, the index of its limit; at a change, that of the lower."""
    edges_m, allowed_ms = limits.allowed_ms.edges_m[1:-1], limits.allowed_ms.values
    first_at, first_after = (np.searchsorted(motion.at_m, edges_m, s) for s in ("left", "right"))
    rises = (allowed_ms[1:] > allowed_ms[:-1]) & (edges_m > motion.at_m[0])
    starts = np.where(rises | (edges_m >= motion.at_m[-1]), first_after, first_at)
    points = np.diff(np.concatenate(([0], starts, [motion.at_m.size])))
    return np.repeat(np.arange(allowed_ms.size), points)
