"""Where a load over the rating needs a helper engine, and how many."""

from dataclasses import dataclass, replace
from math import ceil
from typing import Any, TypeVar

import numpy as np

from core.haulage.load_case import LoadCase, with_load
from core.haulage.rating import Criterion, LimitCause, LoadLimit, counted_tests, rate
from core.haulage.route import Climb
from core.haulage.shortfall import shortfalls, spare_energy
from core.limits import MAX_LOCOMOTIVES
from core.line.cache import cached_for_line
from core.running.crawl import find_crawls
from core.running.grid import flat_out
from core.running.kernel import DrivingStrategy, RunGrid
from core.running.motion import drive_grid
from core.train.train import Train

STAYS_ON_M = 2000.0  # a helper is not taken off for less than this

Stretch = tuple[float, float]
_Arrays = TypeVar("_Arrays", RunGrid, DrivingStrategy)


@dataclass(frozen=True)
class HelperNeed:
    stretches_m: list[Stretch]
    helpers: int | None  # the fewest, of the train's own class; None if three are not enough
    beyond_help: list[LimitCause]  # what the load breaks that no helper mends

    @property
    def length_m(self) -> float:
        return sum(to_m - from_m for from_m, to_m in self.stretches_m)


def helping(trial: LoadCase, rated: LoadLimit) -> HelperNeed:
    """For the trial's own load, which is over that rating.

    The helpers are enough only if the train would be rated for the load with them.
    """
    load_t, tests = max(ceil(trial.train.load_t), 1), counted_tests(trial)
    counts = range(1, MAX_LOCOMOTIVES + 1)

    def helped(count: int) -> LoadCase:
        return replace(trial, train=with_helpers(trial.train, count))

    beyond_help: list[LimitCause] = []
    if with_load(trial, load_t).loop_margin() < 0:
        beyond_help.append("loop")
    lacks_brakes = "brakes" in tests and not _is_rated_for(trial, ("brakes",), load_t)
    if lacks_brakes and not any(_is_rated_for(helped(n), ("brakes",), load_t) for n in counts):
        beyond_help.append("brakes")

    climbs = _unclimbed(trial) + _unstarted(trial)
    if not climbs and rated.climb and not beyond_help:
        climbs = [rated.climb]
    stretches_m = _joined(climbs)
    is_hot = rated.cause == "heating" or ("heating" in tests and trial.heating_margin() < 0)
    if is_hot or (lacks_brakes and "brakes" not in beyond_help):
        stretches_m = [(0.0, trial.journey.to_m)]
    if not stretches_m:
        return HelperNeed([], 0, beyond_help)

    asked = tuple(test for test in tests if test not in ("loop", *beyond_help))
    for count in counts:
        with_help = helped(count)
        if _is_rated_for(with_help, asked, load_t):
            if "loop" not in beyond_help and with_load(with_help, load_t).loop_margin() < 0:
                beyond_help.append("loop")
            return HelperNeed(stretches_m, count, beyond_help)
    return HelperNeed(stretches_m, None, beyond_help)


def with_helpers(train: Train, count: int) -> Train:
    """As helpers in the train file's sense, which have no limit of three engines in all."""
    spec = train.spec
    added = {f"{spec.name} helping {number}": spec.engine for number in range(count)}
    return replace(train, spec=spec.model_copy(update={"helpers": spec.helpers | added}))


def _is_rated_for(trial: LoadCase, tests: tuple[Criterion, ...], load_t: int) -> bool:
    """The rating is kept for other loads. One that plainly cannot restart needs none."""
    if "restart" in tests and with_load(trial, load_t).restart_margin() < 0:
        return False
    key = (tests, trial.train.class_key, trial.operation, trial.rules)
    rating = cached_for_line(trial.journey.line, key, lambda: rate(trial, tests))
    return rating.governing.load_t >= load_t


def _unclimbed(trial: LoadCase) -> list[Climb]:
    """After a stall the train is lifted over that climb, and goes on at the settled speed."""
    route, whole, vehicle = trial.moving, trial.grid, trial.vehicle
    too_steep = route.climbs(trial.holdable_permille)
    no_start = route.climbs(trial.startable_permille)
    strategy, climbs, first, entry = flat_out(whole), [], 0, 0.0
    while first < whole.route_ms2.size:
        grid = _from_node(whole, first)._replace(entry_e=min(entry, float(whole.ceiling_e[first])))
        motion = drive_grid(grid, vehicle, _from_node(strategy, first), ())
        failed = shortfalls(grid, motion, spare_energy(grid, vehicle, motion, trial.rules))
        climbs += [route.climb_at(each.at_m, too_steep) for each in failed]
        crawls = find_crawls(grid, motion, trial.crawl_ms, trial.longest_slow_s)
        climbs += [Climb(each.from_m, each.to_m, 0.0, each.to_m) for each in crawls]
        stalled_m, step = float(motion.at_m[-1]), first + int(motion.step[-1])
        if not motion.stalled or whole.braking_ms2[step] <= 0:
            break
        climbs += [route.climb_at(stalled_m, each) for each in (too_steep, no_start)]
        clear_m = max(climb.to_m for climb in climbs[-2:]) + route.spread_m
        first = max(int(np.searchsorted(whole.nodes_m, clear_m)), step + 1)
        entry = trial.settled_ms**2 / 2
    return climbs


def _from_node(arrays: _Arrays, first: int) -> _Arrays:
    cut: list[Any] = [each[first:] if isinstance(each, np.ndarray) else each for each in arrays]
    return type(arrays)(*cut)


def _joined(climbs: list[Climb]) -> list[Stretch]:
    stretches_m: list[Stretch] = []
    for from_m, to_m, _, _ in sorted(climbs):
        if stretches_m and from_m - stretches_m[-1][1] < STAYS_ON_M:
            stretches_m[-1] = stretches_m[-1][0], max(to_m, stretches_m[-1][1])
        else:
            stretches_m.append((from_m, to_m))
    return stretches_m


def _unstarted(trial: LoadCase) -> list[Climb]:
    """Where the train cannot move off smartly enough: at its stops, or wherever it may have to."""
    route, most_permille = trial.moving, trial.startable_permille
    stops_m, too_steep = trial.journey.leg_ends_m[:-1], route.climbs(most_permille)
    hard_m = stops_m[route.at(stops_m) > most_permille].tolist()
    climbs = [route.climb_at(stop_m, too_steep) for stop_m in hard_m]
    if trial.rules.restart:
        climbs += trial.at_rest.climbs(most_permille)
    return climbs
