"""One figure of every alternative over a range of loads or standard speeds."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import combinations, pairwise, takewhile
from typing import NamedTuple

import numpy as np

from core.haulage.results import tonnage_rating
from core.limits import MAX_LOAD_T, MAX_STANDARD_SPEED_KMH, MIN_STANDARD_SPEED_KMH
from core.line.alignment import Alignment
from core.study.metrics import equivalent_length_km, run_figures
from core.study.study import Study
from core.units import KMH, Floats

POINTS, HALVINGS = 16, 7


class Flip(NamedTuple):
    at: float
    before: int  # the best up to here, by index
    after: int | None  # None if the train stalls or crawls on every line from here on
    by_stall: bool  # the train stalls or crawls on the line that was best


@dataclass(frozen=True, eq=False)
class Sweep:
    """Loads are in t and speeds in km/h; times in s, work in kWh and lengths in km."""

    settings: Floats
    curves: list[tuple[Floats, Floats]]  # of each alternative, until the train stalls or crawls
    flips: list[Flip]
    first_best: int | None
    current: float

    @property
    def swaps(self) -> list[tuple[float, int, int]]:
        """Where two alternatives change places behind the best: the setting, and their indices."""
        found = []
        for (a, (a_x, a_y)), (b, (b_x, b_y)) in combinations(enumerate(self.curves), 2):
            if a_x.size and b_x.size and not any({a, b} == set(f[1:3]) for f in self.flips):
                x = np.unique(np.minimum(np.append(a_x, b_x), min(a_x[-1], b_x[-1])))
                gap = np.round(np.interp(x, a_x, a_y) - np.interp(x, b_x, b_y), 6)
                for i in np.flatnonzero(gap[:-1] * gap[1:] < 0):
                    found.append((x[i] + (x[i + 1] - x[i]) * gap[i] / (gap[i] - gap[i + 1]), a, b))
        return sorted(found)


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
    curves = [_curve(figure, settings.tolist()) for figure in figures]
    current = study.operation.standard_speed_kmh if is_speed else study.train.load_t
    return Sweep(settings, curves, flips, best[0], current)


def _figure(study: Study, line: Alignment, setting: float) -> float:
    """NaN if the train stalls or crawls: hours at walking pace would dwarf all the rest."""
    train, operation = study.train, study.operation
    if study.sweep == "length-by-speed":
        operation = replace(operation, standard_speed_kmh=setting)
    else:
        train = replace(train, load_t=setting)
    if study.sweep.startswith("length"):
        return equivalent_length_km(line, train, operation)
    run = run_figures(line, train, operation.for_rating())
    if run is None or run.crawls:
        return np.nan
    return run.running_time_s if study.sweep == "time-by-load" else run.traction_work_kwh


def _best(values: list[float]) -> int | None:
    """Of equals, the first, so that rounding cannot flip two copies of a line."""
    return None if np.isnan(values).all() else int(np.nanargmin(np.round(values, 6)))


def _edge(holds: Callable[[float], bool], low: float, high: float) -> tuple[float, float]:
    for _ in range(HALVINGS):
        middle = (low + high) / 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low, high


def _curve(figure: Callable[[float], float], settings: list[float]) -> tuple[Floats, Floats]:
    arrives = list(takewhile(lambda x: not np.isnan(figure(x)), settings))
    if 0 < len(arrives) < len(settings):
        low, high = arrives[-1], settings[len(arrives)]
        last = _edge(lambda x: not np.isnan(figure(x)), low, high)[0]
        arrives += [(low + last) / 2, last]
    return np.array(arrives), np.array([figure(x) for x in arrives])


def _flips(
    figures: Sequence[Callable[[float], float]], low: float, high: float, before: int
) -> list[Flip]:
    """Each change of the best between two settings, found by halving."""
    low, passed = _edge(lambda x: _best([figure(x) for figure in figures]) == before, low, high)
    after, last = (_best([figure(x) for figure in figures]) for x in (passed, high))
    flip = Flip(low, before, after, bool(np.isnan(figures[before](passed))))
    if after is None or after == last:
        return [flip]
    return [flip, *_flips(figures, passed, high, after)]


def _loads_t(study: Study) -> Floats:
    """To a little over the best rating. The range holds still as the load moves within it."""
    train = study.train
    hauls = (
        tonnage_rating(each.line, train, study.operation, study.rating_rules).facing(
            study.operation.reverse
        )
        for each in study.alternatives
    )
    usual_t = train.locomotives * train.spec.usual_load_t
    most_t = min(3 * usual_t, 1.25 * max(haul.load_t for haul in hauls) or usual_t)
    while most_t < train.load_t:
        most_t *= 2
    loads_t = np.linspace(0, min(most_t, MAX_LOAD_T), POINTS + 1)[1:]
    return np.maximum(loads_t, train.min_load_t)


def _speeds_kmh(study: Study) -> Floats:
    most_kmh = max(study.train.max_speed_ms / KMH, study.operation.standard_speed_kmh, 20)
    return np.linspace(MIN_STANDARD_SPEED_KMH, min(most_kmh, MAX_STANDARD_SPEED_KMH), POINTS)
