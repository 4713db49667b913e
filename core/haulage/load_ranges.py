"""Whether a whole range of loads meets a criterion, without trying each of them.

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
from core.haulage.route import SAME_PERMILLE, RouteUnderTrain
from core.line.series import Steps, interval_of, midpoints, running_total
from core.running.compiling import compiled
from core.running.grid import build_grid
from core.running.helped import helper_counts
from core.running.kernel import RunGrid
from core.running.track import sample_helped_track
from core.units import Floats


def all_restart(light: LoadCase, heavy: LoadCase) -> bool:
    """Whether every load from that of `light` to that of `heavy` can restart anywhere."""
    return all(
        _all_within(a, b, (a.route_at_rest, b.route_at_rest), lambda case: case.startable_permille)
        for a, b in _formations(light, heavy, light.helpers)
    )


def all_start(light: LoadCase, heavy: LoadCase) -> bool:
    """Whether every load in the range can start from the origin and each stop."""
    return all(
        _all_within(a, b, (a.route, b.route), lambda case: case.startable_permille, b.starts_m)
        for a, b in _formations(light, heavy, light.helpers)
        if b.starts_m.size
    )


def all_climb_easily(light: LoadCase, heavy: LoadCase) -> bool:
    """Whether every load in the range keeps its speed everywhere with no need of momentum."""
    return all(
        _all_within(a, b, (a.route, b.route), lambda case: case.easy_permille)
        for a, b in _formations(light, heavy, light.helpers)
    )


def all_stop(light: LoadCase, heavy: LoadCase) -> bool:
    """Whether every load in the range can stop on the steepest descent that any of them feels."""
    # A helper may brake better than the wagons or worse, so both ways of placing them are tried.
    layouts = (light.helpers, heavy.helpers) if heavy.operation.helpers else (heavy.helpers,)
    return all(_all_stop(a, b) for each in layouts for a, b in _formations(light, heavy, each))


def _formations(
    light: LoadCase, heavy: LoadCase, helpers: Steps
) -> list[tuple[LoadCase, LoadCase]]:
    """Both ends of the range with each number of helpers, as `helpers` places them.

    Helpers leave the lightest train first, as its tail is the first to clear their stretch. With
    its helpers, no train of the range has more than it really does.
    """
    if not helpers.values.any():
        return [(light, heavy)]
    return [
        (light.formation(n, helpers), heavy.formation(n, helpers)) for n in helper_counts(helpers)
    ]


def _all_stop(light: LoadCase, heavy: LoadCase) -> bool:
    short, long = light.route_at_rest, heavy.route_at_rest
    falls = Steps(long.permille.edges_m, -np.minimum(short.permille.values, long.permille.values))
    fall_permille = float(falls.at(_heads_m(short, long)).max())
    if short.spread_m:
        fall_permille = float(falls.values.max())
        mean_permille = -heavy.steepest_descent.route_permille
        lengths_m = short.spread_m, long.spread_m
        excess_mm = _greatest_rise_mm(falls, _heads_m(short, long), lengths_m, mean_permille)
        fall_permille = min(fall_permille, mean_permille + max(excess_mm, 0) / short.spread_m)
    return all(case.stopping_margin(-fall_permille) >= 0 for case in (heavy, light))


def all_keep_speed(light: LoadCase, heavy: LoadCase) -> bool:
    return WorstCase.between(light, heavy).speed_margin() >= 0


def all_keep_cool(light: LoadCase, heavy: LoadCase) -> bool:
    worst = WorstCase.between(light, heavy)
    return not worst.motion.stalled and worst.heating_margin() >= 0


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
    def helpers(self) -> Steps:
        return self.light.helpers

    @cached_property
    def grid(self) -> RunGrid:
        track = sample_helped_track(self.journey, self.train, self.operation, self.helpers)
        heads_m = midpoints(track.nodes_m)
        mean_permille, zeros = np.zeros((2, heads_m.size))
        # The track's own forces are let go first, since on a long line they take much memory.
        track = replace(
            track, grade_permille=mean_permille, curve_permille=zeros, tunnel_permille=zeros
        )
        formations = _formations(self.light, self, self.helpers)
        for count, (light, heavy) in zip(track.trains, formations, strict=True):
            steps = track.helpers == count
            mean_permille[steps] = _worst_permille(light.route, heavy.route, heads_m[steps])
        return build_grid(track, self.vehicle, self.operation)


def _worst_permille(short: RouteUnderTrain, long: RouteUnderTrain, heads_m: Floats) -> Floats:
    """The most that a train of any length between the two may feel with its head at each place."""
    grades = _steeper_of(short, long)
    short_m, long_m = short.spread_m, long.spread_m
    mean_permille = grades.mean_behind(heads_m, short_m)
    if long_m > short_m:
        # The further wagons are taken to stand on the steepest section that any of them is on.
        first, last = (interval_of(grades.edges_m, heads_m - m) for m in (long_m, short_m))
        behind = -_sliding_min(-grades.values, first, last + 1)
        mean_permille += np.maximum(behind - mean_permille, 0) * (1 - short_m / long_m)
    return mean_permille


def _all_within(
    light: LoadCase,
    heavy: LoadCase,
    routes: tuple[RouteUnderTrain, RouteUnderTrain],
    allowed_permille: Callable[[LoadCase], float],
    heads_m: Floats | None = None,
) -> bool:
    """Whether no train of the range feels more than it is allowed: at `heads_m`, or anywhere."""
    grades = _steeper_of(*routes)
    short_m, long_m = routes[0].spread_m, routes[1].spread_m
    light_permille, heavy_permille = allowed_permille(light), allowed_permille(heavy)
    limit_permille = min(light_permille, heavy_permille)
    if grades.values.max() <= limit_permille:
        return True
    if heads_m is None:
        heads_m = _heads_m(*routes)
    if short_m == long_m:
        return bool(grades.mean_behind(heads_m, long_m).max() <= limit_permille)

    # The rise that is allowed under a train is a smooth curve against its length. Whichever way
    # that bends, it stays above the steeper of its chord and its tangent at the heavy end.
    allowed_mm = heavy_permille * long_m
    near = with_load(heavy, max(heavy.train.load_t - 1, light.train.load_t))
    near_m = near.train.length_m
    chord_permille = (allowed_mm - light_permille * short_m) / (long_m - short_m)
    tangent_permille = (allowed_mm - allowed_permille(near) * near_m) / (long_m - near_m)
    slope_permille = max(chord_permille, tangent_permille)
    rise_mm = _greatest_rise_mm(grades, heads_m, (short_m, long_m), slope_permille)
    return rise_mm <= allowed_mm - slope_permille * long_m + SAME_PERMILLE


def _steeper_of(short: RouteUnderTrain, long: RouteUnderTrain) -> Steps:
    """Take the greater of two routes, which differ where curves resist engines unlike wagons."""
    return Steps(long.permille.edges_m, np.maximum(short.permille.values, long.permille.values))


def _heads_m(short: RouteUnderTrain, long: RouteUnderTrain) -> Floats:
    return long.reached(np.sort(np.append(short.heads_m, long.heads_m), kind="stable"))


def _greatest_rise_mm(
    grades: Steps, heads_m: Floats, lengths_m: tuple[float, float], datum_permille: float
) -> float:
    """The greatest rise over an even grade from tail to head, for any length between the two."""
    short_m, long_m = lengths_m
    edges_m = np.append(-long_m - 1, grades.edges_m)  # the first section reaches back
    tilted_permille = np.append(grades.values[0], grades.values) - datum_permille
    height_mm = running_total(tilted_permille * np.diff(edges_m))
    tails_m = heads_m - long_m, heads_m - short_m
    first, after = (np.searchsorted(edges_m, m) for m in tails_m)
    lowest_mm = _sliding_min(height_mm, first, after)
    for tail_m in tails_m:
        lowest_mm = np.minimum(lowest_mm, np.interp(tail_m, edges_m, height_mm))
    return float((np.interp(heads_m, edges_m, height_mm) - lowest_mm).max())


@compiled
def _sliding_min(values: Floats, first: NDArray[np.intp], after: NDArray[np.intp]) -> Floats:
    """The least of each slice, or infinity if it is empty. The slices only move forwards."""
    minima = np.empty(first.size)
    queue = np.empty(values.size, np.intp)  # the indices of ever greater values
    front = back = added = 0
    for i in range(first.size):
        while added < after[i]:
            while back > front and values[queue[back - 1]] >= values[added]:
                back -= 1
            queue[back] = added
            back += 1
            added += 1
        while front < back and queue[front] < first[i]:
            front += 1
        minima[i] = values[queue[front]] if front < back else np.inf
    return minima
