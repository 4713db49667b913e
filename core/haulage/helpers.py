"""Where a load over the rating needs a helper engine, and how many."""

from dataclasses import dataclass, replace
from math import ceil, floor
from typing import Any, Literal, TypeVar

import numpy as np

from core.haulage.load_case import LoadCase, with_load
from core.haulage.rating import Criterion, LimitCause, LoadLimit, counted_criteria, meets, rate
from core.haulage.route import Climb
from core.haulage.shortfall import shortfalls, spare_energy
from core.limits import MAX_HELPER_STRETCHES, MAX_LOCOMOTIVES, SAME_POINT_M
from core.line.alignment import Alignment
from core.line.cache import cached_for_line
from core.running.crawl import find_crawls
from core.running.grid import flat_out
from core.running.kernel import DrivingStrategy, RunGrid
from core.running.motion import drive_grid
from core.settings.helpers import HelperStretch, most_at_once

MIN_UNHELPED_M = 2000.0  # a helper stays on over a shorter gap between climbs
# A stretch that is too short is begun this much earlier, then twice as much, and so on.
FIRST_RUN_UP_M, MAX_RUN_UP_M = 250.0, 16_000.0
_QUICK_TESTS = ("restart", "start", "brakes")

StretchM = tuple[float, float]
_Arrays = TypeVar("_Arrays", RunGrid, DrivingStrategy)


@dataclass(frozen=True)
class HelperNeed:
    """The helpers that a load needs, beyond any that it has already."""

    stretches_m: list[StretchM]  # between distances along the line as the train meets it
    helpers: int | None  # the fewest, of the train's own class; None if no number is enough
    beyond_help: list[LimitCause]  # the criteria that the load fails even with helpers

    @property
    def length_m(self) -> float:
        return sum(to_m - from_m for from_m, to_m in self.stretches_m)


def stretches_for(need: HelperNeed, line: Alignment, reverse: bool) -> tuple[HelperStretch, ...]:
    """The stretches to add to `Operation.helpers`, with which the rating allows the load.

    That holds if `need.beyond_help` is empty. There are none if no number of helpers is enough.

    Parameters
    ----------
    need
        From the rating of one direction.
    line, reverse
        The line and the direction that were rated. The line may be turned round already.
    """
    if not need.helpers:
        return ()
    faced = line if line.is_turned_round else line.facing(reverse)
    direction: Literal["outbound", "return"] = "return" if faced.is_turned_round else "outbound"
    spans_m = sorted(chainage_span_m(faced, *stretch_m) for stretch_m in need.stretches_m)
    return tuple(
        HelperStretch(from_m=from_m, to_m=to_m, engines=need.helpers, direction=direction)
        for from_m, to_m in _joined(spans_m, within_m=SAME_POINT_M)
    )


def find_helper_need(case: LoadCase, rated: LoadLimit) -> HelperNeed:
    """Find the helpers for the case's own load, which is over the limit `rated`.

    The helpers are enough only if the train would be rated for the load with them.
    """
    load_t = max(ceil(case.train.load_t), 1)
    criteria = counted_criteria(case)
    attached = most_at_once(case.operation.helpers, case.journey.line.is_turned_round)
    has_room = len(case.operation.helpers) < MAX_HELPER_STRETCHES
    counts = range(1, MAX_LOCOMOTIVES - attached + 1 if has_room else 1)

    def helped(count: int) -> LoadCase:
        return _with_more_helpers(case, HelperNeed([(0.0, case.journey.to_m)], count, []))

    beyond_help: list[LimitCause] = []
    if with_load(case, load_t).loop_margin() < 0:
        beyond_help.append("loop")
    lacks_brakes = "brakes" in criteria and not _is_rated_for(case, ("brakes",), load_t)
    if lacks_brakes and not any(_is_rated_for(helped(n), ("brakes",), load_t) for n in counts):
        beyond_help.append("brakes")

    climbs = _failed_climbs(case) + _failed_starts(case)
    if not climbs and rated.climb and not beyond_help:
        climbs = [rated.climb]
    stretches_m = _join_climbs(case, [climb[:2] for climb in climbs])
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
            need = HelperNeed(stretches_m, count, beyond_help)
            return _lengthened(need, with_load(case, load_t), required)
    return HelperNeed(stretches_m, None, beyond_help)


def _is_rated_for(case: LoadCase, criteria: tuple[Criterion, ...], load_t: int) -> bool:
    """Whether the rating allows this load. The rating is cached, as it serves for every load."""
    loaded = with_load(case, load_t)
    if not all(meets(loaded, test) for test in criteria if test in _QUICK_TESTS):
        return False  # This spares the search.
    key = (criteria, case.train.class_key, case.operation, case.rules)
    rating = cached_for_line(case.journey.line, key, lambda: rate(case, criteria))
    return rating.governing.load_t >= load_t


def _lengthened(need: HelperNeed, case: LoadCase, criteria: tuple[Criterion, ...]) -> HelperNeed:
    """Lengthen the stretches until they are enough, given that help on the whole line would be.

    Helpers may be needed before the foot of a climb, to gain the speed to rush it.
    """
    whole_line_m = [(0.0, case.journey.to_m)]
    run_up_m = 0.0
    while need.stretches_m != whole_line_m:
        limit = _limit_with(need, case, criteria)
        if limit.cause == "none":
            break
        run_up_m = max(2 * run_up_m, FIRST_RUN_UP_M)
        if limit.climb is None or run_up_m > MAX_RUN_UP_M:
            return replace(need, stretches_m=whole_line_m)
        from_m, to_m = limit.climb[:2]
        if any(start_m <= from_m and to_m <= end_m for start_m, end_m in need.stretches_m):
            from_m = max(from_m - run_up_m, 0.0)
        need = replace(need, stretches_m=_join_climbs(case, [*need.stretches_m, (from_m, to_m)]))
    return need


def _limit_with(need: HelperNeed, case: LoadCase, criteria: tuple[Criterion, ...]) -> LoadLimit:
    """The rating with these helpers, up to the case's load. The cause is "none" if that passes."""
    helped, load_t = _with_more_helpers(case, need), ceil(case.train.load_t)
    key = (criteria, load_t, case.train.class_key, helped.operation, case.rules)
    return cached_for_line(case.journey.line, key, lambda: rate(helped, criteria, load_t).governing)


def _with_more_helpers(case: LoadCase, need: HelperNeed) -> LoadCase:
    operation = case.operation
    more = stretches_for(need, case.journey.line, operation.reverse)
    return replace(case, operation=replace(operation, helpers=operation.helpers + more))


def chainage_span_m(line: Alignment, from_m: float, to_m: float) -> StretchM:
    """The least and the greatest chainage between two distances, to the whole metre outside."""
    chainage = line.chainage
    breaks_m = chainage.edges_m[(chainage.edges_m > from_m) & (chainage.edges_m < to_m)]
    labels_m = np.append(
        chainage.at(np.append(from_m, breaks_m), "ahead"),
        chainage.at(np.append(breaks_m, to_m), "back"),
    ).round(6)
    low_m = floor(labels_m.min())
    return low_m, max(ceil(labels_m.max()), low_m + 1)


def _failed_climbs(case: LoadCase) -> list[Climb]:
    """Find the climbs that fail. After a stall, the run resumes beyond at the settled speed."""
    route, whole, vehicle = case.route, case.grid, case.vehicle
    too_steep = case.too_steep
    cannot_start = case.climbs_over(lambda formation: formation.startable_permille)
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


def _join_climbs(case: LoadCase, climbs_m: list[StretchM]) -> list[StretchM]:
    """Join climbs over short gaps, or over longer ones if there would be too many stretches."""
    # Half of what is left is kept for the other direction.
    room = max((MAX_HELPER_STRETCHES - len(case.operation.helpers)) // 2, 1)
    gap_m = MIN_UNHELPED_M
    while len(stretches_m := _joined(sorted(climbs_m), gap_m)) > room:
        gap_m *= 2
    return stretches_m


def _joined(in_order_m: list[StretchM], within_m: float) -> list[StretchM]:
    stretches_m: list[StretchM] = []
    for from_m, to_m in in_order_m:
        if stretches_m and from_m - stretches_m[-1][1] < within_m:
            stretches_m[-1] = stretches_m[-1][0], max(to_m, stretches_m[-1][1])
        else:
            stretches_m.append((from_m, to_m))
    return stretches_m


def _failed_starts(case: LoadCase) -> list[Climb]:
    """Where the train accelerates too slowly from rest: at its stops, or wherever it may stop."""
    climbs = []
    for formation in case.formations:
        route, max_permille = formation.route, formation.startable_permille
        stops_m = formation.starts_m
        too_steep = route.climbs(max_permille)
        steep_stops_m = stops_m[route.at(stops_m) > max_permille].tolist()
        climbs += [route.climb_at(stop_m, too_steep) for stop_m in steep_stops_m]
        if case.rules.restart:
            climbs += formation.route_at_rest.climbs(max_permille)
    return climbs
