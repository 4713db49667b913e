"""The train's progress, point by point."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from core.line.alignment import Station
from core.line.series import running_total
from core.running import kernel
from core.running.kernel import DrivingStrategy, RunGrid, Vehicle
from core.units import Floats

PHASES = ("power", "hold", "coast", "brake")  # in the order of the kernel's codes
SAME_SPOT_M = 1e-6  # positions in a motion that differ by less differ only by rounding
SPARE_POINTS_PER_LEG = 250
MAX_BLAS_SIZE = 10_000  # OpenBLAS shares a longer dot product among threads


@dataclass(frozen=True, eq=False)
class Motion:
    """The points of a run, each with the phase and forces on the way to it.

    The forces are those of the whole train, per kg of the inertia that it has without helpers.
    """

    at_m: Floats
    speed_ms: Floats
    time_s: Floats
    traction_ms2: Floats
    resistance_ms2: Floats
    braking_ms2: Floats
    phase: NDArray[np.int8]  # an index into PHASES
    step: NDArray[np.intp]  # of the track
    stalled: bool

    @cached_property
    def pieces_m(self) -> Floats:
        """The distance from the point before."""
        pieces_m = np.zeros(self.at_m.size)
        np.subtract(self.at_m[1:], self.at_m[:-1], out=pieces_m[1:])
        return pieces_m

    @property
    def pieces_s(self) -> Floats:
        """The time from the point before, dwell included."""
        return np.diff(self.time_s, prepend=0)

    @property
    def moving_s(self) -> Floats:
        """The time from the point before, without dwell."""
        return np.where(self.pieces_m > 0, self.pieces_s, 0)

    @cached_property
    def work_j_per_kg(self) -> float:
        """The work of traction over the whole run."""
        return dot_product(self.traction_ms2, self.pieces_m)

    def stops_left(self, stops: tuple[Station, ...]) -> list[Station]:
        """The stops that the train has set off from again."""
        reached_m = float(self.at_m[-1])
        return [stop for stop in stops if stop.at_m < reached_m - SAME_SPOT_M]


def dot_product(a: Floats, b: Floats) -> float:
    """The same as `a @ b`, without waking BLAS's threads, which then spin for many milliseconds."""
    blocks = (slice(start, start + MAX_BLAS_SIZE) for start in range(0, a.size, MAX_BLAS_SIZE))
    return float(sum(a[block] @ b[block] for block in blocks))


def drive_grid(
    grid: RunGrid, vehicle: Vehicle, strategy: DrivingStrategy, stops: tuple[Station, ...]
) -> Motion:
    """Drive from end to end. A stop has two points: arrival, and departure after the dwell."""
    # Room that is never written costs nothing, and one large block keeps the allocator from
    # handing memory back to the system after each run, which would double the time of the next.
    points = 4 * grid.nodes_m.size + SPARE_POINTS_PER_LEG * (len(stops) + 1)
    history = np.empty((kernel.HISTORY_ROWS, 0))
    while points > history.shape[1]:
        history = np.empty((kernel.HISTORY_ROWS, points))
        points, stalled = kernel.drive(grid, vehicle, strategy, history)
    history = history[:, :points]
    history[kernel.TRACTION :, 0] = history[kernel.TRACTION :, 1]

    at_m, speed_ms, time_s, traction, resistance, braking, step_and_phase = history
    steps, phases = _steps_and_phases(step_and_phase)
    motion = Motion(at_m, speed_ms, time_s, traction, resistance, braking, phases, steps, stalled)
    if stops_left := motion.stops_left(stops):
        departures = np.searchsorted(at_m, [stop.at_m for stop in stops_left]) + 1
        dwell_so_far_s = running_total(np.array([stop.dwell_s for stop in stops_left]))
        time_s += np.repeat(dwell_so_far_s, np.diff([0, *departures, points]))
    return motion


def _steps_and_phases(row: Floats) -> tuple[NDArray[np.intp], NDArray[np.int8]]:
    """The steps are written over the row, which stays in memory with the rest of its history."""
    both = row.astype(np.int32)
    steps = row.view(np.intp)
    np.floor_divide(both, kernel.PHASE_COUNT, out=steps)
    return steps, (both & (kernel.PHASE_COUNT - 1)).astype(np.int8)
