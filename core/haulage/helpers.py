"""Where a load over the rating needs a helper engine, and how many."""

from dataclasses import dataclass, replace
from math import ceil
from typing import Any, TypeVar

import numpy as np

from core.haulage.load_case import LoadCase, with_load
from core.haulage.rating import Criterion, LimitCause, LoadLimit, counted_criteria, rate
from core.haulage.route import Climb
from core.haulage.shortfall import shortfalls, spare_energy
from core.limits import MAX_LOCOMOTIVES
from core.line.cache import cached_for_line
from core.running.crawl import find_crawls
from core.running.grid import flat_out
from core.running.kernel import DrivingStrategy, RunGrid
from core.running.motion import drive_grid
from core.train.train import Train

MIN_UNHELPED_M = 2000.0  # a helper stays on over a shorter gap between climbs

StretchM = tuple[float, float]
_Arrays = TypeVar("_Arrays", RunGrid, DrivingStrategy)


@dataclass(frozen=True)
class HelperNeed:
    stretches_m: list[StretchM]
    helpers: int | None  # the fewest, of the train's own class; None if three are not enough
    beyond_help: list[LimitCause]  # the criteria that the load fails even with helpers

    @property
    def length_m(self) -> float:
        return sum(to_m - from_m for from_m, to_m in self.stretches_m)


def find_helper_need(case: LoadCase, rated: LoadLimit) -> HelperNeed:
    """Find the helpers for the case's own load, which is over the limit `rated`.

    The helpers are enough only if the train would be rated for the load with them.
    """
    load_t = max(ceil(case.train.load_t), 1)
    criteria = counted_criteria(case)
    counts = range(1, MAX_LOCOMOTIVES + 1)

    def helped(count: int) -> LoadCase:
        return replace(case, train=with_helpers(case.train, count))

    beyond_help: list[LimitCause] = []
    if with_load(case, load_t).loop_margin() < 0:
        beyond_help.append("loop")
    lacks_brakes = "brakes" in criteria and not _is_rated_for(case, ("brakes",), load_t)
    if lacks_brakes and not any(_is_rated_for(helped(n), ("brakes",), load_t) for n in counts):
        beyond_help.append("brakes")

    climbs = _failed_climbs(case) + _failed_starts(case)
    if not climbs and rated.climb and not beyond_help:
        climbs = [rated.climb]
    stretches_m = _join_climbs(climbs)
    is_hot = rated.cause == "heating" or ("heating" in criteria and case.heating_margin() < 0)
    if is_hot or (lacks_brakes and "brakes" not in beyond_help):
        stretches_m = [(0.0, case.journey.to_m)]
    if not stretches_m:
        return HelperNeed([], 0, beyond_help)

    required = tuple(criterion for criterion in criteria if criterion not in ("loop", *beyond_help))
    for count in counts:
        with_help = helped(count)
        if _is_rated_for(with_help, required, load_t):
            if "loop" not in beyond_help and with_load(with_help, load_t).loop_margin() < 0:
                beyond_help.append("loop")
            return HelperNeed(stretches_m, count, beyond_help)
    return HelperNeed(stretches_m, None, beyond_help)


def with_helpers(train: Train, count: int) -> Train:
    """Add engines as the train file's `helpers`, since `locomotives` is limited to three."""
    spec = train.spec
    added = {f"{spec.name} helping {number}": spec.engine for number in range(count)}
    return replace(train, spec=spec.model_copy(update={"helpers": spec.helpers | added}))


def _is_rated_for(case: LoadCase, criteria: tuple[Criterion, ...], load_t: int) -> bool:
    """Whether the rating allows this load. The rating is cached, as it serves for every load."""
    if "restart" in criteria and with_load(case, load_t).restart_margin() < 0:
        return False  # This quick test spares the search.
    key = (criteria, case.train.class_key, case.operation, case.rules)
    rating = cached_for_line(case.journey.line, key, lambda: rate(case, criteria))
    return rating.governing.load_t >= load_t


def _failed_climbs(case: LoadCase) -> list[Climb]:
    """Find the climbs that fail. After a stall, the run resumes beyond at the settled speed."""
    route, whole, vehicle = case.route, case.grid, case.vehicle
    too_steep = route.climbs(case.holdable_permille)
    cannot_start = route.climbs(case.startable_permille)
    strategy = flat_out(whole)
    climbs = []
    first = 0
    while first < whole.route_ms2.size:
        entry_e = min(case.settled_ms**2 / 2, float(whole.ceiling_e[first])) if first else 0.0
        grid = _from_node(whole, first)._replace(entry_e=entry_e)
        motion = drive_grid(grid, vehicle, _from_node(strategy, first), ())
        failed = shortfalls(grid, motion, spare_energy(grid, vehicle, motion, case.rules))
        climbs += [route.climb_at(shortfall.at_m, too_steep) for shortfall in failed]
        crawls = find_crawls(grid, motion, case.crawl_ms, case.longest_slow_s)
        climbs += [Climb(crawl.from_m, crawl.to_m, 0.0, crawl.to_m) for crawl in crawls]
        last_step = first + int(motion.step[-1])
        if not motion.stalled or whole.braking_ms2[last_step] <= 0:
            break
        stalled_m = float(motion.at_m[-1])
        climbs += [route.climb_at(stalled_m, too_steep), route.climb_at(stalled_m, cannot_start)]
        clear_m = max(climb.to_m for climb in climbs[-2:]) + route.spread_m
        first = max(int(np.searchsorted(whole.nodes_m, clear_m)), last_step + 1)
    return climbs


def _from_node(arrays: _Arrays, first: int) -> _Arrays:
    """The part of a grid or a strategy from this node onwards."""
    parts: list[Any] = [part[first:] if isinstance(part, np.ndarray) else part for part in arrays]
    return type(arrays)(*parts)


def _join_climbs(climbs: list[Climb]) -> list[StretchM]:
    stretches_m: list[StretchM] = []
    for from_m, to_m, _, _ in sorted(climbs):
        if stretches_m and from_m - stretches_m[-1][1] < MIN_UNHELPED_M:
            stretches_m[-1] = stretches_m[-1][0], max(to_m, stretches_m[-1][1])
        else:
            stretches_m.append((from_m, to_m))
    return stretches_m


def _failed_starts(case: LoadCase) -> list[Climb]:
    """Where the train accelerates too slowly from rest: at its stops, or wherever it may stop."""
    route, max_permille = case.route, case.startable_permille
    stops_m = case.journey.leg_ends_m[:-1]
    too_steep = route.climbs(max_permille)
    steep_stops_m = stops_m[route.at(stops_m) > max_permille].tolist()
    climbs = [route.climb_at(stop_m, too_steep) for stop_m in steep_stops_m]
    if case.rules.restart:
        climbs += case.route_at_rest.climbs(max_permille)
    return climbs
