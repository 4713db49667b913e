"""The speed allowed with the train's head at each place, and what sets it."""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.line.alignment import Alignment
from core.line.series import Steps, interval_of, midpoints
from core.running import limit_rules
from core.settings.operation import CONSIST_KMH, Operation
from core.train.catalogue import catalogue_original
from core.train.spec import TrainSpec
from core.train.train import Train
from core.units import KMH, Floats

# Of equal limits, the first governs.
CAUSES = ("line", "curve", "down_grade", "turnout", "consist", "train_limit", "train")
STANDARD_GAUGE_MM = 1435.0
TURNOUT_HALF_M = 0.005  # a turnout is a point, but its limit needs some length


class CantRule(NamedTuple):
    cant_mm: float
    deficiency_mm: float
    spacing_mm: float  # between the wheels' points of contact


@dataclass(frozen=True, eq=False)
class SpeedLimits:
    """The speed allowed, with an edge wherever the head or the tail meets any limit at all."""

    allowed_ms: Steps
    cause: NDArray[np.intp]  # for each step, an index into CAUSES

    def cause_at(self, at_m: Floats) -> NDArray[np.intp]:
        return self.cause[interval_of(self.allowed_ms.edges_m, at_m)]


def speed_limits(
    line: Alignment, train: Train, operation: Operation, as_point: bool = False
) -> SpeedLimits:
    """Combine all the limits. Each holds from when the head meets it until the tail leaves it."""
    train_m = 0.0 if as_point else train.length_m
    ends_m = np.array([0.0, line.length_m])
    by_cause = {"line": line.speed_limit_ms}
    if operation.curve_limits != "none":
        radii = line.plan.sharpest_m
        limit_kmh = curve_kmh(radii.values, train, operation)
        by_cause["curve"] = Steps(radii.edges_m, limit_kmh * KMH).changes_only()
    if operation.down_grade_limits != "none":
        grades = line.profile.tangent_permille
        limit_kmh = limit_rules.jgr_down_grade_kmh(grades.values, operation.down_grade_limits)
        by_cause["down_grade"] = Steps(grades.edges_m, limit_kmh * KMH).changes_only()
    if line.turnouts:
        by_cause["turnout"] = _turnout_limits_ms(line)
    if operation.consist_limit != "none":
        consist_ms = CONSIST_KMH[operation.consist_limit] * KMH
        by_cause["consist"] = Steps(ends_m, np.array([consist_ms]))
    if operation.max_speed_kmh is not None:
        by_cause["train_limit"] = Steps(ends_m, np.array([operation.max_speed_kmh * KMH]))
    by_cause["train"] = Steps(ends_m, np.array([train.max_speed_ms]))

    changes_m = np.concatenate([steps.edges_m[1:-1] for steps in by_cause.values()])
    cleared_m = np.minimum(changes_m + train_m, line.length_m)
    edges_m = np.unique(np.concatenate((ends_m, changes_m, cleared_m)))
    heads_m = midpoints(edges_m)
    limits_ms = np.array([steps.min_behind(heads_m, train_m) for steps in by_cause.values()])
    codes = np.array([CAUSES.index(cause) for cause in by_cause])
    return SpeedLimits(Steps(edges_m, limits_ms.min(axis=0)), codes[limits_ms.argmin(axis=0)])


def spliced_limits(parts: list[SpeedLimits], cuts_m: Floats) -> SpeedLimits:
    """The first limits up to the first cut, the second from there to the next, and so on."""
    length_m = parts[0].allowed_ms.edges_m[-1]
    starts_m, allowed_ms, causes = [], [], []
    for limits, (from_m, to_m) in zip(parts, pairwise([0.0, *cuts_m, length_m]), strict=True):
        edges_m = limits.allowed_ms.edges_m
        part_m = np.append(from_m, edges_m[(edges_m > from_m) & (edges_m < to_m)])
        starts_m.append(part_m)
        allowed_ms.append(limits.allowed_ms.at(part_m))
        causes.append(limits.cause_at(part_m))
    allowed = Steps(np.concatenate([*starts_m, [length_m]]), np.concatenate(allowed_ms))
    return SpeedLimits(allowed, np.concatenate(causes))


def suits_jgr_rules(spec: TrainSpec) -> bool:
    """Whether it is old 1,067 mm stock. A stored train with no gauge takes the catalogue's."""
    gauge_mm = spec.gauge_mm or (catalogue_original(spec) or spec).gauge_mm
    return gauge_mm == 1067 and spec.cant_deficiency_mm is None


def cant_rule(train: Train, operation: Operation) -> CantRule:
    """Take the operation's figures, or else the train's, or else those usual for its gauge."""
    spacing_mm = (train.spec.gauge_mm or STANDARD_GAUGE_MM) + limit_rules.RAIL_HEAD_MM
    cant_mm, deficiency_mm = operation.cant_mm, operation.cant_deficiency_mm
    if cant_mm is None:
        cant_mm = round(limit_rules.USUAL_CANT * spacing_mm)
    if deficiency_mm is None:
        usual_mm = round(limit_rules.USUAL_DEFICIENCY * spacing_mm)
        deficiency_mm = train.spec.cant_deficiency_mm or usual_mm
    return CantRule(cant_mm, deficiency_mm, spacing_mm)


def curve_kmh(radius_m: Floats, train: Train, operation: Operation) -> Floats:
    if operation.curve_limits == "cant":
        cant_mm, deficiency_mm, spacing_mm = cant_rule(train, operation)
        return limit_rules.canted_kmh(radius_m, max(cant_mm + deficiency_mm, 1), spacing_mm)
    if operation.curve_limits == "jgr-light":
        return limit_rules.jgr_light_curve_kmh(radius_m)
    return limit_rules.jgr_curve_kmh(radius_m)


def _turnout_limits_ms(line: Alignment) -> Steps:
    """A turnout's curve is the sharper of those on its two sides."""
    at_m = np.array([turnout.at_m for turnout in line.turnouts])
    from_m, to_m = at_m - TURNOUT_HALF_M, at_m + TURNOUT_HALF_M
    radii_m = line.plan.sharpest_m.min_behind(to_m, 2 * TURNOUT_HALF_M)
    edges_m = np.unique(np.clip([0, *from_m, *to_m, line.length_m], 0, line.length_m))
    limit_ms = np.full(edges_m.size - 1, np.inf)
    for i, turnout in enumerate(line.turnouts):
        within = slice(*np.searchsorted(edges_m[:-1], [from_m[i], to_m[i]]))
        own_ms = limit_rules.jgr_turnout_kmh(turnout.kind, radii_m[i]) * KMH
        limit_ms[within] = np.minimum(limit_ms[within], own_ms)
    return Steps(edges_m, limit_ms)
