"""The run, from line and train to result."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from core.line.alignment import Alignment
from core.operation import Operation
from core.running.stall import Remedy, Stall, find_remedy, find_stall
from core.running.timetable import Call, timetable, with_dwell
from core.running.track import sample_track
from core.running.traction import Motion, drive_flat_out
from core.train.train import Train
from core.units import KMH, KWH

if TYPE_CHECKING:
    import pandas as pd

PHASES = ("power", "hold", "brake")  # in the order of the kernel's codes


@dataclass(frozen=True, eq=False)
class Run:
    """If the train stalls, every figure goes as far as the stall."""

    line: Alignment  # as the train meets it
    train: Train
    operation: Operation
    motion: Motion  # with dwell
    running_time_s: float
    stall: Stall | None

    @property
    def total_time_s(self) -> float:
        return float(self.motion.time_s[-1])

    @property
    def traction_work_kwh(self) -> float:
        return float(self.motion.work_j[-1]) / KWH

    @property
    def stalled_at_m(self) -> float | None:
        """The chainage of the train's head."""
        return self.line.chainage_m(self.stall.at_m) if self.stall else None

    @property
    def mean_speed_ms(self) -> float:
        """From first departure to last arrival, dwell included."""
        return float(self.motion.at_m[-1]) / self.total_time_s if self.total_time_s else 0.0

    @cached_property
    def timetable(self) -> list[Call]:
        return timetable(self.line, self.operation.stops_on(self.line), self.motion)

    @cached_property
    def remedy(self) -> Remedy | None:
        """Found on request, since it takes a dozen more runs."""
        return find_remedy(self.line, self.train, self.operation) if self.stall else None

    def history(self) -> pd.DataFrame:
        """Every point of the run. A stop has two rows: arrival and departure."""
        import pandas as pd  # noqa: PLC0415 - would double the start-up time of every command

        return pd.DataFrame(
            {
                "chainage_m": self.line.chainage_m(self.motion.at_m),
                "time_s": self.motion.time_s,
                "speed_kmh": self.motion.speed_ms / KMH,
                "traction_work_kwh": self.motion.work_j / KWH,
                "phase": np.take(PHASES, self.motion.phase.astype(int)),
            }
        )

    def to_dict(self) -> dict[str, Any]:
        return {
            "running_time_s": self.running_time_s,
            "total_time_s": self.total_time_s,
            "traction_work_kwh": self.traction_work_kwh,
            "stalled_at_m": self.stalled_at_m,
            "timetable": [asdict(call) for call in self.timetable],
        }


def simulate(alignment: Alignment, train: Train, operation: Operation) -> Run:
    line = alignment.facing(operation.reverse)
    track = sample_track(line, train, operation)
    moving = drive_flat_out(track, train)
    return Run(
        line=line,
        train=train,
        operation=operation,
        motion=with_dwell(moving, operation.stops_on(line)),
        running_time_s=float(moving.time_s[-1]),
        stall=find_stall(line, train, operation, track, moving),
    )
