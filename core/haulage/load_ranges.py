"""Whether a whole range of loads passes a test, without trying each of them.

A lighter train is also shorter, and feels a short climb more: a long one may lie partly on the
descent before it. So the load at either end of a range can pass while some between them fail.
Each check here gives True only if the range is safe, and grows more exact as the range narrows.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from core.haulage.load_case import LoadCase, with_load
from core.haulage.route import SAME_PERMILLE, Route
from core.line.series import Steps, interval_of, midpoints, running_total
from core.running.compiling import compiled
from core.running.grid import build_grid
from core.running.kernel import RunGrid
from core.running.track import sample_track
from core.units import Floats


def all_restart(light: LoadCase, heavy: LoadCase) -> bool:
    """Whether every load from that of `light` to that of `heavy` can restart anywhere."""
    routes = light.at_rest, heavy.at_rest
    return _all_within(light, heavy, routes, lambda trial: trial.startable_permille)


def all_start(light: LoadCase, heavy: LoadCase) -> bool:
    """Whether every load in the range can start from the origin and each stop."""
    routes, stops_m = (light.moving, heavy.moving), heavy.journey.leg_ends_m[:-1]
    return _all_within(light, heavy, routes, lambda trial: trial.startable_permille, stops_m)


def all_climb_easily(light: LoadCase, heavy: LoadCase) -> bool:
    """Whether every load in the range keeps its speed everywhere with no need of momentum."""
    routes = light.moving, heavy.moving
    return _all_within(light, heavy, routes, lambda trial: trial.easy_permille)


def all_stop(light: LoadCase, heavy: LoadCase) -> bool:
    """Whether every load in the range can stop on the steepest descent that any of them feels."""
    short, long = light.at_rest, heavy.at_rest
    falls = Steps(long.permille.edges_m, -np.minimum(short.permille.values, long.permille.values))
    fall_permille = float(falls.values.max())
    if short.spread_m:
        felt_permille = -float(long.felt_permille.min())
        lengths_m, heads_m = (short.spread_m, long.spread_m), _heads_m(short, long)
        more_mm = _greatest_rise_mm(falls, heads_m, lengths_m, felt_permille)
        fall_permille = min(fall_permille, felt_permille + max(more_mm, 0) / short.spread_m)
    return all(trial.stopping_margin(-fall_permille) >= 0 for trial in (heavy, light))


@dataclass(frozen=True, eq=False)
class WorstCase(LoadCase):
    """The heaviest train of a range, which at each place feels the most that any of them does.

    No train of the range is slower anywhere, or has to pull harder.
    """

    light: LoadCase

    @classmethod
    def between(cls, light: LoadCase, heavy: LoadCase) -> WorstCase:
        return cls(heavy.journey, heavy.train, heavy.operation, heavy.rules, light)

    @cached_property
    def grid(self) -> RunGrid:
        track = sample_track(self.journey, self.train, self.operation)
        grades, heads_m = _harder(self.light.moving, self.moving), midpoints(track.nodes_m)
        short_m, long_m = self.light.moving.spread_m, track.spread_m
        felt = grades.mean_behind(heads_m, short_m)
        if long_m > short_m:
            # The further wagons are taken to stand on the steepest section that any of them is on.
            first, last = (interval_of(grades.edges_m, heads_m - m) for m in (long_m, short_m))
            behind = -_sliding_least(-grades.values, first, last + 1)
            felt += np.maximum(behind - felt, 0) * (1 - short_m / long_m)
        none = np.zeros_like(felt)
        worst = replace(track, grade_permille=felt, curve_permille=none, tunnel_permille=none)
        return build_grid(worst, self.train, self.vehicle, self.operation)


def _all_within(
    light: LoadCase,
    heavy: LoadCase,
    routes: tuple[Route, Route],
    allowed_permille: Callable[[LoadCase], float],
    heads_m: Floats | None = None,
) -> bool:
    """Whether no train of the range feels more than it is allowed: at `heads_m`, or anywhere."""
    grades, (short_m, long_m) = _harder(*routes), (route.spread_m for route in routes)
    of_light, of_heavy = allowed_permille(light), allowed_permille(heavy)
    if grades.values.max() <= min(of_light, of_heavy):
        return True
    heads_m = _heads_m(*routes) if heads_m is None else heads_m
    if short_m == long_m:
        return bool(grades.mean_behind(heads_m, long_m).max() <= min(of_light, of_heavy))

    # The rise that is allowed under a train is a smooth curve against its length. Whichever way
    # that bends, it stays above the steeper of its chord and its tangent at the heavy end.
    allowed_mm = of_heavy * long_m
    near = with_load(heavy, max(heavy.train.load_t - 1, light.train.load_t))
    slope_permille = max(
        (allowed_mm - of_light * short_m) / (long_m - short_m),
        (allowed_mm - allowed_permille(near) * near.train.length_m)
        / (long_m - near.train.length_m),
    )
    rise_mm = _greatest_rise_mm(grades, heads_m, (short_m, long_m), slope_permille)
    return rise_mm <= allowed_mm - slope_permille * long_m + SAME_PERMILLE


def _harder(short: Route, long: Route) -> Steps:
    """They differ only where engines and wagons have unlike resistances on curves."""
    return Steps(long.permille.edges_m, np.maximum(short.permille.values, long.permille.values))


def _heads_m(short: Route, long: Route) -> Floats:
    return np.sort(np.append(short.heads_m, long.heads_m), kind="stable")


def _greatest_rise_mm(
    grades: Steps, heads_m: Floats, lengths_m: tuple[float, float], less_permille: float
) -> float:
    """From tail to head, beyond an even grade, under a train of any length between the two."""
    short_m, long_m = lengths_m
    edges_m = np.append(-long_m - 1, grades.edges_m)  # the first section reaches back
    tilted_permille = np.append(grades.values[0], grades.values) - less_permille
    height_mm = running_total(tilted_permille * np.diff(edges_m))
    tails_m = heads_m - long_m, heads_m - short_m
    first, after = (np.searchsorted(edges_m, m) for m in tails_m)
    lowest_mm = _sliding_least(height_mm, first, after)
    for tail_m in tails_m:
        lowest_mm = np.minimum(lowest_mm, np.interp(tail_m, edges_m, height_mm))
    return float((np.interp(heads_m, edges_m, height_mm) - lowest_mm).max())


@compiled
def _sliding_least(values: Floats, first: NDArray[np.intp], after: NDArray[np.intp]) -> Floats:
    """The least of each slice, or infinity if it is empty. The slices only move forwards."""
    least, queue = np.empty(first.size), np.empty(values.size, np.intp)
    front = back = taken = 0  # the queue holds the indices of ever greater values
    for i in range(first.size):
        while taken < after[i]:
            while back > front and values[queue[back - 1]] >= values[taken]:
                back -= 1
            queue[back] = taken
            back, taken = back + 1, taken + 1
        while front < back and queue[front] < first[i]:
            front += 1
        least[i] = values[queue[front]] if front < back else np.inf
    return least
