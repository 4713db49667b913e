"""Where the cant has too short a length in which to change."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from core.findings.breaches import ROUNDING_M
from core.findings.finding import Finding, breach
from core.limits import SAME_POINT_M
from core.line.alignment import Alignment
from core.line.curves import handed_plan
from core.line.plan import Plan
from core.running.speed_limits import STANDARD_GAUGE_MM, cant_rule
from core.settings.operation import Operation
from core.train.train import Train
from core.units import KMH, Floats


class _Changes(NamedTuple):
    """Each change of radius: over a transition, or at a point where the two ends are one."""

    from_m: Floats
    to_m: Floats
    from_radius_m: Floats
    to_radius_m: Floats  # negative if the hand changes at a point, so that the cant changes sides


def balancing_cant_mm(speed_kmh: Floats, radius_m: Floats, gauge_mm: float) -> Floats:
    """The cant for the trains' mean speed, by the JGR handbook (about 1940)."""
    return gauge_mm * speed_kmh**2 / (127 * radius_m)


def needed_transition_m(
    radius_m: float, train: Train, operation: Operation, length_per_cant: float
) -> float:
    """From a straight into a curve of this radius, on a line with no speed limit of its own."""
    cant_mm = _cant_mm(np.array([radius_m]), np.array([np.inf]), train, operation)
    return length_per_cant * float(cant_mm[0]) / 1000


def short_transitions(
    line: Alignment, train: Train, operation: Operation, length_per_cant: float
) -> Iterator[Finding]:
    """Find the changes of radius that are shorter than this multiple of their change of cant.

    A line does not give its cant. It is taken to balance the standard speed, or the train's top
    speed or the line's limit if lower, up to the most cant that a curve is given.
    """
    changes = _changes_of_radius(*handed_plan(line))
    limits_ms = line.speed_limit_ms.at(
        np.array([changes.from_m - SAME_POINT_M, changes.to_m + SAME_POINT_M])
    )
    radii_m = np.array([changes.from_radius_m, changes.to_radius_m])
    before_mm, after_mm = _cant_mm(radii_m, limits_ms.min(axis=0), train, operation)
    change_mm = np.abs(after_mm - before_mm)
    needed_m = length_per_cant * change_mm / 1000
    length_m = changes.to_m - changes.from_m
    short = np.flatnonzero(length_m < needed_m - ROUNDING_M)
    if short.size and not length_m.any():
        # The line may well have transitions that its file leaves out, so this is no breach.
        worst = needed_m.argmax()
        figures = {"limit": needed_m[worst], "cant_mm": change_mm[worst]}
        yield Finding("no_transitions", changes.from_m[worst], changes.to_m[worst], 0, figures)
        return
    for i in short:
        place_m = changes.from_m[i], changes.to_m[i]
        yield breach("transition", *place_m, length_m[i], needed_m[i], cant_mm=change_mm[i])


def _cant_mm(radius_m: Floats, limit_ms: Floats, train: Train, operation: Operation) -> Floats:
    mean_ms = min(operation.standard_speed_kmh * KMH, train.max_speed_ms)
    speed_kmh = np.minimum(limit_ms, mean_ms) / KMH
    balancing_mm = balancing_cant_mm(speed_kmh, radius_m, train.spec.gauge_mm or STANDARD_GAUGE_MM)
    most_mm = cant_rule(train, operation).cant_mm
    return np.clip(balancing_mm, -most_mm, most_mm)


def _changes_of_radius(plan: Plan, hands: Floats) -> _Changes:
    """Elements in a row that go on sharpening, or go on easing, are one transition."""
    edges_m, first_m, last_m = plan.edges_m, plan.from_radius_m, plan.to_radius_m
    trend = np.sign(1 / last_m - 1 / first_m)
    next_m = np.where((hands[:-1] * hands[1:] < 0) & (first_m[1:] < np.inf), -1, 1) * first_m[1:]
    is_smooth = np.isclose(last_m[:-1], next_m, rtol=1e-4)
    goes_on = is_smooth & (trend[:-1] == trend[1:])
    starts = np.flatnonzero((trend != 0) & np.append(True, ~goes_on))
    ends = np.flatnonzero((trend != 0) & np.append(~goes_on, True))
    jumps = np.flatnonzero(~is_smooth)
    return _Changes(
        from_m=edges_m[np.append(starts, jumps + 1)],
        to_m=edges_m[np.append(ends, jumps) + 1],
        from_radius_m=np.append(first_m[starts], last_m[jumps]),
        to_radius_m=np.append(last_m[ends], next_m[jumps]),
    )
