"""One figure of every alternative over a range of loads or standard speeds."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from core.diagram.equivalent import both_ways
from core.haulage.haulage import haulage
from core.limits import MAX_LOAD_T, MAX_STANDARD_SPEED_KMH, MIN_STANDARD_SPEED_KMH
from core.line.alignment import Alignment
from core.line.memory import remembered
from core.running.simulate import simulate
from core.study.study import Study
from core.units import KMH, Floats

POINTS, HALVINGS = 16, 7


class Flip(NamedTuple):
    at: float
    before: int  # the best up to here, by index
    after: int | None  # None if every train stalls from here on
    by_stall: bool  # the line that was best stalls, rather than being overtaken


@dataclass(frozen=True, eq=False)
class Sweep:
    """Loads are in t and speeds in km/h; times in s, work in kWh and lengths in km."""

    settings: Floats
    values: Floats  # a row for each alternative; NaN where the train stalls
    flips: list[Flip]
    first_best: int | None
    current: float


def sweep_of(study: Study) -> Sweep:
    is_speed = study.sweep == "length-by-speed"
    figures = [partial(_figure, study, each.line) for each in study.alternatives]
    settings = _speeds_kmh(study) if is_speed else _loads_t(study)
    best = [_best([figure(x) for figure in figures]) for x in settings.tolist()]
    flips = [
        flip
        for (low, before), (high, after) in pairwise(zip(settings.tolist(), best, strict=True))
        if before is not None and before != after
        for flip in _flips(figures, low, high, before)
    ]
    settings = np.union1d(settings, [flip.at for flip in flips])
    values = np.array([[figure(x) for x in settings.tolist()] for figure in figures])
    current = study.operation.standard_speed_kmh if is_speed else study.train.load_t
    return Sweep(settings, values, flips, best[0], current)


def _figure(study: Study, line: Alignment, setting: float) -> float:
    train, operation = study.train, study.operation
    if study.sweep == "length-by-speed":
        operation = replace(operation, standard_speed_kmh=setting)
    else:
        train = replace(train, load_t=setting)

    def work_out() -> float:
        if study.sweep.startswith("length"):
            both = both_ways(line, train, operation)
            return (both.outbound.equivalent_length_km + both.return_.equivalent_length_km) / 2
        run = simulate(line, train, operation.flat_out_over_the_line())
        if run.stall:
            return np.nan
        return run.running_time_s if study.sweep == "time-by-load" else run.traction_work_kwh

    return remembered(line, (study.sweep, study.train.class_key, train.load_t, operation), work_out)


def _best(values: list[float]) -> int | None:
    """Of equals, the first, so that rounding cannot flip two copies of a line."""
    return None if np.isnan(values).all() else int(np.nanargmin(np.round(values, 6)))


def _flips(
    figures: Sequence[Callable[[float], float]], low: float, high: float, before: int
) -> list[Flip]:
    """Each change of the best between two settings, found by halving."""
    passed = high
    for _ in range(HALVINGS):
        middle = (low + passed) / 2
        is_same = _best([figure(middle) for figure in figures]) == before
        low, passed = (middle, passed) if is_same else (low, middle)
    after, last = (_best([figure(x) for figure in figures]) for x in (passed, high))
    flip = Flip(low, before, after, bool(np.isnan(figures[before](passed))))
    if after is None or after == last:
        return [flip]
    return [flip, *_flips(figures, passed, high, after)]


def _loads_t(study: Study) -> Floats:
    """To a little over the best rating. The range holds still as the load moves within it."""
    train = study.train
    hauls = (
        haulage(each.line, train, study.operation, study.rating_rules).facing(
            study.operation.reverse
        )
        for each in study.alternatives
    )
    usual_t = train.locomotives * (train.spec.load.standard_t or train.spec.engine.mass_t / 4)
    most_t = min(3 * usual_t, 1.25 * max(haul.load_t for haul in hauls) or usual_t)
    while most_t < train.load_t:
        most_t *= 2
    loads_t = np.linspace(0, min(most_t, MAX_LOAD_T), POINTS + 1)[1:]
    return np.maximum(loads_t, train.least_load_t)


def _speeds_kmh(study: Study) -> Floats:
    most_kmh = max(study.train.max_speed_ms / KMH, study.operation.standard_speed_kmh, 20)
    return np.linspace(MIN_STANDARD_SPEED_KMH, min(most_kmh, MAX_STANDARD_SPEED_KMH), POINTS)
