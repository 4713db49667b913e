"""Why a load fails: the test that it does not meet, and what its run does at that place."""

from typing import NamedTuple

import numpy as np

from core.haulage.load_case import LoadCase
from core.haulage.rating import Criterion, LoadLimit
from core.haulage.route import SLOWING_PAST_TOP_M, Climb
from core.running.crawl import find_crawls
from core.running.kernel import POWER
from core.train.train import Train
from core.units import GRAVITY_MS2


class Ascent(NamedTuple):
    """A run up a climb to the place judged, at full power and with the same helpers throughout."""

    at_m: float
    train: Train  # with the helpers that it has on the way
    length_m: float
    entry_ms: float
    exit_ms: float
    required_ms: float | None  # by the rules at that place, if they ask for any
    limit_ms: float
    # These are means over its length.
    traction_n: float  # less any braking
    running_n: float
    route_permille: float
    steepest_permille: float


def failed_criterion(limit: LoadLimit, failed: LoadCase) -> Criterion:
    """The test behind a limit. A failure to start or to stop may show only in the run."""
    if limit.cause == "loop" or limit.cause == "restart" or limit.cause == "heating":
        return limit.cause
    # With nothing to spare, and no acceleration asked for, the train never moves off.
    if limit.cause == "start" and failed.start_margin() <= 0:
        return "start"
    if limit.cause == "brakes" and failed.brakes_margin() < 0:
        return "brakes"
    return "speed"


def failed_ascent(failed: LoadCase, climb: Climb) -> Ascent:
    """Up to the first place where the train is too slow, or else to its stall."""
    too_slow = np.flatnonzero(failed.spare_j_per_kg < 0)
    point = int(too_slow[0]) if too_slow.size else failed.motion.at_m.size - 1
    return _ascent(failed, climb.from_m, point)


def passing_ascent(case: LoadCase, failed: LoadCase, climb: Climb, failed_at_m: float) -> Ascent:
    """Up to where it is judged on the climb that `failed` fails, or else to that very place."""
    point = _nearest_judged(case, failed_at_m)
    if point is not None:
        at_m = float(case.motion.at_m[point])
        clear_m = max(climb.to_m, failed_at_m) + case.route.spread_m + SLOWING_PAST_TOP_M
        counterpart = _nearest_judged(failed, at_m)
        fails_there = counterpart is not None and failed.spare_j_per_kg[counterpart] < 0
        if fails_there and min(climb.from_m, failed_at_m) <= at_m <= clear_m:
            return _ascent(case, climb.from_m, point)
    points_m = case.motion.at_m
    point = int(np.clip(np.searchsorted(points_m, failed_at_m), 1, points_m.size - 1))
    return _ascent(case, climb.from_m, point)


def hardest_speed_ms(case: LoadCase, ascent: Ascent) -> float:
    """Of the speeds from its own to the settled one, that with the least effort to spare."""
    if ascent.required_ms is None:
        return ascent.exit_ms
    settled_ms = min(case.settled_ms, ascent.limit_ms)
    speeds_ms = np.linspace(settled_ms, min(ascent.exit_ms, settled_ms), 19)
    return float(speeds_ms[ascent.train.surplus_permille(speeds_ms).argmin()])


def crawl_time_s(case: LoadCase, climb: Climb) -> float:
    """The longest spell under the crawling speed that touches this stretch; 0 if there is none."""
    spells = find_crawls(case.grid, case.motion, case.crawl_ms, max_s=0)
    times_s = (s.time_s for s in spells if s.from_m < climb.to_m and s.to_m > climb.from_m)
    return max(times_s, default=0.0)


def _nearest_judged(case: LoadCase, at_m: float) -> int | None:
    """The nearest point of the run at which the rules ask for a speed."""
    judged = np.flatnonzero(np.isfinite(case.spare_j_per_kg))
    if judged.size == 0:
        return None
    return int(judged[np.abs(case.motion.at_m[judged] - at_m).argmin()])


def _ascent(case: LoadCase, foot_m: float, point: int) -> Ascent:
    motion = case.motion
    helpers = case.grid.helpers.take(motion.step[: point + 1])
    train = case.train.with_helpers(int(helpers[-1]))
    is_break = (motion.phase[:point] != POWER) | (motion.speed_ms[:point] == 0)
    is_break |= np.diff(helpers) != 0
    last_break = int(np.flatnonzero(is_break).max(initial=0))
    first = min(max(last_break, int(np.searchsorted(motion.at_m, foot_m))), point - 1)
    pieces = slice(first + 1, point + 1)
    length_m = float(motion.at_m[point] - motion.at_m[first])
    weights = motion.pieces_m[pieces] / (length_m or 1)
    route_ms2 = case.grid.route_ms2[motion.step[pieces]]
    route_permille = route_ms2 * (1000 * train.rotating_mass_factor / GRAVITY_MS2)
    net_traction_ms2 = motion.traction_ms2[pieces] - motion.braking_ms2[pieces]

    exit_ms = float(motion.speed_ms[point])
    spare_j_per_kg = float(case.spare_j_per_kg[point])
    required_ms = None
    if np.isfinite(spare_j_per_kg):
        required_ms = float(np.sqrt(exit_ms**2 - 2 * spare_j_per_kg))
    return Ascent(
        at_m=float(motion.at_m[point]),
        train=train,
        length_m=length_m,
        entry_ms=float(motion.speed_ms[first]),
        exit_ms=exit_ms,
        required_ms=required_ms,
        limit_ms=float(np.sqrt(2 * case.grid.limit_e[motion.step[point]])),
        traction_n=float(net_traction_ms2 @ weights) * case.train.inertia_kg,
        running_n=float(motion.resistance_ms2[pieces] @ weights) * case.train.inertia_kg,
        route_permille=float(route_permille @ weights),
        steepest_permille=float(route_permille.max()),
    )
