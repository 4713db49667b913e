"""A finished run in the few sums and samples from which a reader can check it."""

from typing import NamedTuple

import numpy as np

from core.running.motion import PHASES, Motion
from core.running.simulate import Run
from core.train.train import Train
from core.units import Floats

MIN_SAMPLE_M = 0.001  # over a shorter piece, rounding hides the acceleration


class Moment(NamedTuple):
    """One piece of a run. Its acceleration is that between the speeds at its two ends."""

    phase: str
    at_m: float
    train: Train  # with the helpers that it has there
    speed_ms: float
    traction_n: float
    running_n: float
    brakes_n: float
    route_permille: float
    acceleration_ms2: float


def totals_by_phase(motion: Motion, amounts: Floats) -> dict[str, float]:
    """The sum of an amount that each piece of the run has, for each phase of driving."""
    return dict(zip(PHASES, np.bincount(motion.phase, amounts, len(PHASES)).tolist(), strict=True))


def typical_moments(run: Run) -> list[Moment]:
    """The first piece of the run, and the one half-way through the time of each phase."""
    motion = run.motion
    pieces = np.flatnonzero(motion.pieces_m > MIN_SAMPLE_M)
    chosen = pieces[:1].tolist()
    for phase in range(len(PHASES)):
        in_phase = pieces[motion.phase[pieces] == phase]
        if in_phase.size:
            so_far_s = np.cumsum(motion.moving_s[in_phase])
            chosen.append(int(in_phase[np.searchsorted(so_far_s, so_far_s[-1] / 2)]))
    return [_moment(run, piece) for piece in sorted(set(chosen))]


def _moment(run: Run, piece: int) -> Moment:
    motion, forces = run.motion, run.forces
    entry_ms, exit_ms = motion.speed_ms[piece - 1 : piece + 1].tolist()
    length_m = float(motion.pieces_m[piece])
    return Moment(
        phase=PHASES[motion.phase[piece]],
        at_m=float(motion.at_m[piece]) - length_m / 2,
        train=run.track.train_in(motion.step[piece]),
        speed_ms=(entry_ms + exit_ms) / 2,
        traction_n=float(forces.traction[piece]),
        running_n=float(forces.running[piece]),
        brakes_n=float(forces.brakes[piece]),
        route_permille=float(run.track.route_permille[motion.step[piece]]),
        acceleration_ms2=(exit_ms**2 - entry_ms**2) / (2 * length_m),
    )
