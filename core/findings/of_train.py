"""The train against the line: its curves, its axle load, its rails and its transitions.

The rules are those of the Japanese Government Railways handbook (about 1940).
"""

from collections.abc import Iterator

import numpy as np

from core.findings.breaches import MAX_GAP_M, ROUNDING_M
from core.findings.finding import Finding, breach
from core.findings.transitions import short_transitions
from core.line.alignment import Alignment
from core.line.series import Steps
from core.running.simulate import Run, simulate
from core.settings.operation import Operation
from core.settings.standard import LineStandard
from core.train import track_limits
from core.train.track_limits import LIGHT_RAIL_KG_PER_M, TrackLimit
from core.train.train import Train
from core.units import KMH

ROUNDING_T = 0.005
ROUNDING_KG_PER_M = 0.05
ROUNDING_MS = 0.05 * KMH


def train_against_line(
    line: Alignment, train: Train, operation: Operation, standard: LineStandard
) -> list[Finding]:
    """The findings over the whole line. Speeds on light rails are those of a run flat out."""
    findings = list(_whatever_the_speed(line, train, operation, standard))
    if limit := _speed_on_rail(train, standard):
        findings += _too_fast(simulate(line, train, operation.for_rating()), limit)
    return findings


def breaches_on_run(run: Run, standard: LineStandard) -> list[Finding]:
    """The breaches on the stretch that is run, and at the speeds that it is run at."""
    journey = run.journey
    findings = [
        finding
        for finding in _whatever_the_speed(journey.line, run.train, run.operation, standard)
        if finding.is_breach and finding.from_m < journey.to_m and finding.to_m > journey.from_m
    ]
    if limit := _speed_on_rail(run.train, standard):
        findings += _too_fast(run, limit)
    return findings


def _whatever_the_speed(
    line: Alignment, train: Train, operation: Operation, standard: LineStandard
) -> Iterator[Finding]:
    yield from sharp_curves(line, train)
    yield from _heavy_axles(line, train, standard)
    yield from _barred(line, train, standard)
    if standard.transition_per_cant:
        yield from short_transitions(line, train, operation, standard.transition_per_cant)


def sharp_curves(line: Alignment, train: Train) -> Iterator[Finding]:
    if (limit := track_limits.min_radius_m(train.spec)) is None:
        return
    radii = line.plan.sharpest_m
    for from_m, to_m, steps in radii.stretches(radii.values < limit.value - ROUNDING_M, 0):
        sharpest_m = radii.values[steps].min()
        yield _of_engine(breach("engine_radius", from_m, to_m, sharpest_m, limit.value), limit)


def _heavy_axles(line: Alignment, train: Train, standard: LineStandard) -> Iterator[Finding]:
    if (limit_t := standard.axle_load_t) is None:
        return
    load = track_limits.axle_load_t(train.spec)
    if load and load.value > limit_t + ROUNDING_T:
        yield _of_engine(breach("axle_load", 0, line.length_m, load.value, limit_t), load)
    elif unknown := [group.name for group in train.engines if group.engine.axle_load_t is None]:
        yield Finding("no_axle_load", 0, line.length_m, 0, {"limit": limit_t}, unknown[0])


def _barred(line: Alignment, train: Train, standard: LineStandard) -> Iterator[Finding]:
    limit = _on_this_rail(train, standard)
    if limit and limit.value == 0 and standard.rail_kg_per_m:
        figures = {"found": standard.rail_kg_per_m, "limit": LIGHT_RAIL_KG_PER_M}
        yield _of_engine(Finding("barred", 0, line.length_m, 1, figures), limit)


def _too_fast(run: Run, limit: TrackLimit) -> Iterator[Finding]:
    at_m, speed_ms = run.motion.at_m, run.motion.speed_ms
    fastest = Steps(at_m, np.maximum(speed_ms[:-1], speed_ms[1:]))
    is_over = fastest.values > limit.value + ROUNDING_MS
    for from_m, to_m, steps in fastest.stretches(is_over, MAX_GAP_M):
        top_ms = fastest.values[steps].max()
        yield _of_engine(breach("rail_speed", from_m, to_m, top_ms, limit.value), limit)


def _on_this_rail(train: Train, standard: LineStandard) -> TrackLimit | None:
    """The train's limit on light rails, if the line has them."""
    rail_kg_per_m = standard.rail_kg_per_m
    if rail_kg_per_m is None or rail_kg_per_m > LIGHT_RAIL_KG_PER_M + ROUNDING_KG_PER_M:
        return None
    return track_limits.light_rail_ms(train.spec)


def _speed_on_rail(train: Train, standard: LineStandard) -> TrackLimit | None:
    """The same, unless the train is barred from them."""
    limit = _on_this_rail(train, standard)
    return limit if limit and limit.value > 0 else None


def _of_engine(finding: Finding, limit: TrackLimit) -> Finding:
    figures = finding.figures | {"is_estimate": limit.is_estimate}
    return finding._replace(name=limit.engine_name, figures=figures)
