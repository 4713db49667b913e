"""The time that each curve's speed limit costs, from runs with and without the limits."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from core.findings.finding import Finding
from core.line.alignment import Alignment
from core.operation import Operation
from core.running.motion import Motion
from core.running.simulate import simulate
from core.running.speed_limits import CAUSES, suits_jgr_rules
from core.train.train import Train
from core.units import KMH, Floats

LEAST_LOSS_S = 0.5


def curve_limit_costs(line: Alignment, train: Train, operation: Operation) -> Iterator[Finding]:
    """Under the chosen rule, or else the one that suits the train, which is then named.

    Time is weighed as the level line that takes as long at the standard speed.
    """
    if line.min_radius_m is None:
        return
    rule, worked = operation.curve_limits, operation.flat_out_over_the_line()
    if rule == "none":
        rule = "jgr" if suits_jgr_rules(train.spec) else "cant"
    free = simulate(line, train, replace(worked, curve_limits="none")).motion
    run = simulate(line, train, replace(worked, curve_limits=rule))
    held, limits, end_m = run.motion, run.track.limits, min(free.at_m[-1], run.motion.at_m[-1])
    curves = limits.allowed_ms.stretches(limits.cause == CAUSES.index("curve"), 0)
    if not (curves := [curve for curve in curves if curve.from_m < end_m]):
        return

    # The loss is shared out where, between two curves, the train is least behind in speed.
    behind_ms = np.interp(held.at_m, free.at_m, free.speed_ms) - held.speed_ms
    cuts_m = [0.0]
    for before, after in pairwise(curves):
        first, last = np.searchsorted(held.at_m, (before.to_m, after.from_m))
        cuts_m.append(held.at_m[first + behind_ms[first : last + 1].argmin()])
    at_m = np.array([*cuts_m, end_m])
    losses_s = np.diff(_running_s(held, at_m) - _running_s(free, at_m)).tolist()

    for (from_m, cleared_m, steps), loss_s in zip(curves, losses_s, strict=True):
        if loss_s >= LEAST_LOSS_S:
            to_m = cleared_m if cleared_m >= line.length_m else cleared_m - train.length_m
            figures = {"time_s": loss_s, "limit_ms": limits.allowed_ms.values[steps].min()}
            level_m = loss_s * operation.standard_speed_kmh * KMH
            assumed = "" if rule == operation.curve_limits else rule
            yield Finding("curve_limit", from_m, max(to_m, from_m), level_m, figures, assumed)


def _running_s(motion: Motion, at_m: Floats) -> Floats:
    moving_s = np.where(motion.pieces_m > 0, motion.pieces_s, 0)
    so_far_s: Floats = np.interp(at_m, motion.at_m, np.cumsum(moving_s))
    return so_far_s
