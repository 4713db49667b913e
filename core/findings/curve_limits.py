"""The time that each curve's speed limit costs, from runs with and without the limits."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from core.findings.finding import Finding
from core.line.alignment import Alignment
from core.line.series import Steps, midpoints
from core.running.motion import Motion
from core.running.simulate import simulate
from core.running.speed_limits import CAUSES, curve_kmh, suits_jgr_rules
from core.settings.operation import Operation
from core.train.train import Train
from core.units import KMH, Floats

MIN_LOSS_S = 0.5


def curve_limit_costs(line: Alignment, train: Train, operation: Operation) -> Iterator[Finding]:
    """Find the time lost at each curve, under the chosen rule or else one that suits the train.

    A finding's weight is the length of level line that takes as long at the standard speed.
    """
    if line.min_radius_m is None:
        return
    rule = operation.curve_limits
    if rule == "none":
        rule = "jgr" if suits_jgr_rules(train.spec) else "cant"
    with_rule = replace(operation.for_rating(), curve_limits=rule)
    free_line = _without_curve_limits(line, train, with_rule)
    free_run = simulate(free_line, train, replace(with_rule, curve_limits="none"))
    limited_run = simulate(line, train, with_rule)
    free, limited, limits = free_run.motion, limited_run.motion, limited_run.track.limits
    allowed = limits.allowed_ms
    end_m = min(free.at_m[-1], limited.at_m[-1])
    is_lower = allowed.values < free_run.track.limits.allowed_ms.at(midpoints(allowed.edges_m))
    curves = Steps(allowed.edges_m, np.where(is_lower, allowed.values, np.inf)).changes_only()
    found = np.flatnonzero(np.isfinite(curves.values) & (curves.edges_m[:-1] < end_m))
    if found.size == 0:
        return

    # The loss is shared out where, between two curves, the train is least behind in speed.
    behind_ms = np.interp(limited.at_m, free.at_m, free.speed_ms) - limited.speed_ms
    cuts_m = [0.0]
    for before, after in pairwise(found):
        first, last = np.searchsorted(limited.at_m, curves.edges_m[[before + 1, after]])
        cuts_m.append(limited.at_m[first + behind_ms[first : last + 1].argmin()])
    at_m = np.array([*cuts_m, end_m])
    losses_s = np.diff(_running_time_s(limited, at_m) - _running_time_s(free, at_m)).tolist()

    for i, loss_s in zip(found, losses_s, strict=True):
        if loss_s >= MIN_LOSS_S:
            from_m, to_m = curves.edges_m[i : i + 2]
            if i + 1 < curves.values.size and curves.values[i + 1] > curves.values[i]:
                to_m -= train.length_m  # the limit lasted until the tail had left the curve
            figures = {"time_s": loss_s, "limit_ms": curves.values[i]}
            level_m = loss_s * operation.standard_speed_kmh * KMH
            is_by_rule = CAUSES[limits.cause_at(curves.edges_m[i : i + 1])[0]] == "curve"
            assumed = rule if is_by_rule and rule != operation.curve_limits else ""
            yield Finding("curve_limit", from_m, max(to_m, from_m), level_m, figures, assumed)


def _without_curve_limits(line: Alignment, train: Train, with_rule: Operation) -> Alignment:
    """Lift the file's own curve limits: the dips in its limit that a curve there calls for."""
    limit = line.speed_limit_ms
    sharpest_m = line.plan.sharpest_m.min_between(limit.edges_m)
    before_ms, after_ms = np.append(np.nan, limit.values[:-1]), np.append(limit.values[1:], np.nan)
    beside_ms = np.fmin(before_ms, after_ms)
    by_rule_ms = curve_kmh(sharpest_m, train, with_rule) * KMH
    is_for_curve = np.maximum(limit.values, by_rule_ms) < beside_ms
    eased_ms = np.where(is_for_curve, beside_ms, limit.values)
    return replace(line, speed_limit_ms=Steps(limit.edges_m, eased_ms))


def _running_time_s(motion: Motion, at_m: Floats) -> Floats:
    so_far_s: Floats = np.interp(at_m, motion.at_m, np.cumsum(motion.moving_s))
    return so_far_s
