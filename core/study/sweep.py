"""One figure of every alternative over a range of loads or standard speeds."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import combinations, pairwise, takewhile
from statistics import fmean
from typing import NamedTuple

import numpy as np

from core.haulage.results import tonnage_rating
from core.limits import MAX_LOAD_T, MAX_STANDARD_SPEED_KMH, MIN_STANDARD_SPEED_KMH
from core.line.alignment import Alignment
from core.services.formations import Working
from core.study.alternative import Alternative
from core.study.metrics import equivalent_length_km, run_figures
from core.study.study import Study, SweepName
from core.units import KMH, Floats

POINTS = 16
HALVINGS = 7


class Flip(NamedTuple):
    """A setting at which another alternative becomes the best."""

    at: float
    before: int  # the index of the best alternative up to here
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
        flipped = [{flip.before, flip.after} for flip in self.flips]
        return sorted(
            (setting, a, b)
            for a, b in combinations(range(len(self.curves)), 2)
            if {a, b} not in flipped
            for setting in _crossings(*self.curves[a], *self.curves[b])
        )


def _crossings(a_x: Floats, a_y: Floats, b_x: Floats, b_y: Floats) -> list[float]:
    if not (a_x.size and b_x.size):
        return []
    x = np.unique(np.minimum(np.append(a_x, b_x), min(a_x[-1], b_x[-1])))
    gap = np.round(np.interp(x, a_x, a_y) - np.interp(x, b_x, b_y), 6)
    before = np.flatnonzero(gap[:-1] * gap[1:] < 0)
    return [x[i] + (x[i + 1] - x[i]) * gap[i] / (gap[i] - gap[i + 1]) for i in before]


def sweep_of(study: Study) -> Sweep:
    """Each option keeps its own train, stops and helpers. `current` is the shown option's."""
    study = replace(study, common_operation=study.common_operation.for_comparison())
    is_speed = study.sweep == "length-by-speed"
    figures = [_figure_of(study, each) for each in study.alternatives]
    settings = _speeds_kmh(study) if is_speed else _loads_t(study)
    best = [_best_at(figures, x) for x in settings.tolist()]
    flips = [
        flip
        for (low, before), (high, after) in pairwise(zip(settings.tolist(), best, strict=True))
        if before is not None and before != after
        for flip in _find_flips(figures, low, high, before)
    ]
    curves = [_curve(figure, settings.tolist()) for figure in figures]
    current = study.operation.standard_speed_kmh if is_speed else study.train.load_t
    return Sweep(settings, curves, flips, best[0], current)


def _figure_of(study: Study, option: Alternative) -> Callable[[float], float]:
    """The option's figure as a function of the load or the speed."""
    common = study.common_operation
    if study.sweep.startswith("length"):
        workings = [study.working(option, reverse) for reverse in common.judged_directions]
        run_load_t = study.working(option, common.reverse).train.load_t
        return partial(_length_km, study.sweep, option.line, workings, run_load_t)
    return partial(_run_figure, study.sweep, option.line, study.working(option, common.reverse))


def _length_km(
    sweep: SweepName, line: Alignment, workings: list[Working], run_load_t: float, setting: float
) -> float:
    """The mean of the directions, each under its own train.

    A swept load is that of the run's direction. The other direction's keeps its proportion.
    """
    lengths_km = []
    for train, operation in workings:
        one_way = replace(operation, judge="return" if operation.reverse else "outbound")
        if sweep == "length-by-speed":
            at_speed = replace(one_way, standard_speed_kmh=setting)
            lengths_km.append(equivalent_length_km(line, train, at_speed))
        else:
            share = train.load_t / run_load_t if run_load_t else 1
            load_t = min(max(share * setting, train.min_load_t), MAX_LOAD_T)
            lengths_km.append(equivalent_length_km(line, replace(train, load_t=load_t), one_way))
    return fmean(lengths_km)


def _run_figure(sweep: SweepName, line: Alignment, working: Working, load_t: float) -> float:
    """A stall or a crawl gives NaN, since hours at walking pace would dwarf the other figures."""
    run = run_figures(line, replace(working.train, load_t=load_t), working.operation.for_rating())
    if run is None or run.crawls:
        return np.nan
    return run.running_time_s if sweep == "time-by-load" else run.traction_work_kwh


def _best_at(figures: Sequence[Callable[[float], float]], setting: float) -> int | None:
    """The first of equals wins, so that rounding cannot flip two copies of a line."""
    values = [figure(setting) for figure in figures]
    return None if np.isnan(values).all() else int(np.nanargmin(np.round(values, 6)))


def _bisect(holds: Callable[[float], bool], low: float, high: float) -> tuple[float, float]:
    """Narrow down two settings, of which the condition holds only at the lower."""
    for _ in range(HALVINGS):
        middle = (low + high) / 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low, high


def _curve(figure: Callable[[float], float], settings: list[float]) -> tuple[Floats, Floats]:
    feasible = list(takewhile(lambda x: not np.isnan(figure(x)), settings))
    if 0 < len(feasible) < len(settings):
        low, high = feasible[-1], settings[len(feasible)]
        last = _bisect(lambda x: not np.isnan(figure(x)), low, high)[0]
        feasible += [(low + last) / 2, last]
    return np.array(feasible), np.array([figure(x) for x in feasible])


def _find_flips(
    figures: Sequence[Callable[[float], float]], low: float, high: float, before: int
) -> list[Flip]:
    """Find each change of the best alternative between two settings."""
    low, beyond = _bisect(lambda x: _best_at(figures, x) == before, low, high)
    after = _best_at(figures, beyond)
    flip = Flip(low, before, after, by_stall=bool(np.isnan(figures[before](beyond))))
    if after is None or after == _best_at(figures, high):
        return [flip]
    return [flip, *_find_flips(figures, beyond, high, after)]


def _loads_t(study: Study) -> Floats:
    """Loads up to a little over the best rating. The range stays as the load moves within it."""
    reverse = study.common_operation.reverse
    workings = _workings(study)
    best_t = max(
        tonnage_rating(option.line, *working, study.rating_rules).facing(reverse).load_t
        for option, working in zip(study.alternatives, workings, strict=True)
    )
    trains = [working.train for working in workings]
    usual_t = max(train.locomotives * train.spec.usual_load_t for train in trains)
    max_t = min(3 * usual_t, 1.25 * best_t) if best_t else usual_t
    while max_t < max(train.load_t for train in trains):
        max_t *= 2
    loads_t = np.linspace(0, min(max_t, MAX_LOAD_T), POINTS + 1)[1:]
    return np.maximum(loads_t, max(train.min_load_t for train in trains))


def _speeds_kmh(study: Study) -> Floats:
    top_kmh = min(working.train.max_speed_ms for working in _workings(study)) / KMH
    max_kmh = max(top_kmh, study.common_operation.standard_speed_kmh, 20)
    return np.linspace(MIN_STANDARD_SPEED_KMH, min(max_kmh, MAX_STANDARD_SPEED_KMH), POINTS)


def _workings(study: Study) -> list[Working]:
    return [study.working(each, study.common_operation.reverse) for each in study.alternatives]
