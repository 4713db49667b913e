"""The tonnage rating: the load up to which a train passes every test (Kuwahara, 1961)."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial
from math import ceil, inf
from typing import Literal, NamedTuple

import numpy as np

from core.haulage import load_ranges
from core.haulage.load_case import LoadCase, with_load
from core.haulage.route import NEAR_M, SAME_PERMILLE, Climb
from core.haulage.search import failing_load_t, heaviest
from core.haulage.shortfall import RUN_UP_M, Shortfall
from core.limits import MAX_LOAD_T
from core.line.series import midpoints
from core.train.formulas.consumption import Electricity
from core.train.formulas.motor import SeriesMotor
from core.train.inventory import formulas_in
from core.train.spec import TrainSpec
from core.units import KMH

Criterion = Literal["loop", "restart", "brakes", "start", "speed", "heating"]
LimitCause = Literal[
    "loop", "restart", "brakes", "start", "ruling_grade", "momentum_grade", "heating", "none"
]
_HEEDED = {"known": ("known",), "always": ("known", "estimated"), "never": ()}
# Close under a limit, it would take a dozen runs to clear every load. So these shares of the limit
# are tried singly, and the clearing begins at the last.
NEAR_LIMIT_SHARES = (1.0, 0.96, 0.92)
ALIKE_SHARE = 0.9  # of its steepness: a climb is given whole, not just its sharpest curve


class LoadLimit(NamedTuple):
    """What one test allows. With the cause "none", it still passes at the most that was tried."""

    load_t: int
    cause: LimitCause
    at_m: float | None = None
    climb: Climb | None = None
    speed_ms: float | None = None  # that the train must keep there


@dataclass(frozen=True)
class Rating:
    limits: dict[Criterion, LoadLimit]  # of the tests that have data, whether they count or not
    counted: tuple[Criterion, ...]

    @property
    def governing(self) -> LoadLimit:
        limits = (self.limits[test] for test in self.counted)
        return min(limits, key=lambda limit: (limit.load_t, limit.cause == "none"))


def counted_tests(trial: LoadCase) -> list[Criterion]:
    """Those that the rules ask for and that the train has data for, cheapest first."""
    rules, basis = trial.rules, motor_rating_basis(trial.train.spec)
    counts: dict[Criterion, bool] = {
        "loop": rules.loop_m is not None,
        "restart": rules.restart,
        "brakes": trial.has_brakes,
        "start": True,
        "speed": True,
        "heating": basis in _HEEDED[rules.heating],
    }
    return [test for test in counts if counts[test]]


def rate(trial: LoadCase, tests: Sequence[Criterion] = ()) -> Rating:
    """By these tests, or else by all that count. The trial's own load is ignored.

    Each test is tried only up to what those before it allow.
    """
    limits: dict[Criterion, LoadLimit] = {}
    most_t = int(MAX_LOAD_T)
    for test in tests or counted_tests(trial):
        limits[test] = _Search(trial, test).limit(most_t)
        most_t = limits[test].load_t
    return Rating(limits, tuple(limits))


def in_full(trial: LoadCase, rating: Rating) -> Rating:
    """With what each test would allow by itself, waived or not, as far as a run can be made."""
    has_motors = motor_rating_basis(trial.train.spec) is not None
    limits: dict[Criterion, LoadLimit] = {}
    for test in _TESTS:
        if known := rating.limits.get(test):
            limits[test] = known
        elif test != "restart" and not (test == "heating" and has_motors):
            continue
        if known is None or known.cause == "none":
            bounds_t = [limits[other].load_t for other in _NEEDS.get(test, ()) if other in limits]
            found = _Search(trial, test).limit(min(bounds_t, default=int(MAX_LOAD_T)))
            limits[test] = known if known and found.load_t < known.load_t else found
    return Rating(limits, rating.counted)


def motor_rating_basis(spec: TrainSpec) -> Literal["known", "estimated"] | None:
    """Of the continuous rating; None if the train has none."""
    paths = []
    for path, formula in formulas_in(spec):
        if isinstance(formula, SeriesMotor) and formula.continuous_current_a:
            paths.append(f"{path}.continuous_current_a")
        if isinstance(formula, Electricity) and formula.rated_power_kw:
            gives_current = formula.line_volts and formula.rated_speed_kmh
            paths += [f"{path}.rated_power_kw"] if gives_current else []
    bases = [getattr(spec.source_of(path), "basis", "entered") for path in paths]
    return None if not bases else "estimated" if "estimated" in bases else "known"


class _Search:
    """One test of one class of engine, over all loads."""

    def __init__(self, trial: LoadCase, test: Criterion) -> None:
        self.trial, self.test = trial, test
        self.margins: dict[int, float] = {}
        # Few are kept, as each may hold a run. The last ones serve again to explain the limit.
        self.loaded = lru_cache(maxsize=3)(partial(with_load, trial))

    def limit(self, most_t: int) -> LoadLimit:
        """Just under the lightest load that fails, if one up to `most_t` does."""
        limit, top_t = LoadLimit(most_t, "none"), most_t
        while top_t:
            if (load_t := heaviest(self.margin, top_t, self._guesses_t(top_t))) is not None:
                explained = _TESTS[self.test].explain(self.loaded(load_t + 1), self.loaded(load_t))
                limit = explained._replace(load_t=load_t)
            top_t = self.failing_load_t(limit.load_t) or 0
        return limit

    def margin(self, load_t: int) -> float:
        if load_t not in self.margins:
            self.margins[load_t] = _TESTS[self.test].margin(self.loaded(load_t))
        return self.margins[load_t]

    def failing_load_t(self, most_t: int) -> int | None:
        """Some load up to `most_t` that fails, or None if they all pass."""
        if self.test in ("speed", "heating") and most_t:
            needs_momentum = self.test == "speed" and self.loaded(most_t).holding_margin() < 0
            if not needs_momentum and self._all_pass(1, most_t):
                return None
            *near_t, most_t = (ceil(share * most_t) for share in NEAR_LIMIT_SHARES)
            if failing_t := next((t for t in near_t if self.margin(t) < 0), None):
                return failing_t
        return failing_load_t(self.margin, self._all_pass, most_t)

    def _all_pass(self, light_t: int, heavy_t: int) -> bool:
        light, heavy = self.loaded(light_t), self.loaded(heavy_t)
        if self.test != "speed":
            return _TESTS[self.test].all_pass(light, heavy)
        if heavy.easy_margin() >= 0 and load_ranges.all_climb_easily(light, heavy):
            return True
        # A run stands well only for loads that are much alike, so the easy ones are set apart.
        if light_t < self._easy_t < heavy_t:
            easy = self.loaded(self._easy_t)
            if load_ranges.all_climb_easily(light, easy):
                light = easy
        return _TESTS[self.test].all_pass(light, heavy)

    @cached_property
    def _easy_t(self) -> int:
        most_t = int(MAX_LOAD_T)
        usual_t = [_usual_t(self.trial, most_t)]
        return heaviest(lambda t: with_load(self.trial, t).easy_margin(), most_t, usual_t) or 0

    def _guesses_t(self, most_t: int) -> Iterator[int]:
        """For speed, the load curve's figure is the answer unless momentum helps a little."""
        usual_t = _usual_t(self.trial, most_t)
        if self.test != "speed":
            yield from (most_t, usual_t)
            return
        held_t = heaviest(lambda t: with_load(self.trial, t).holding_margin(), most_t, [usual_t])
        if not held_t:
            return
        yield from (held_t + 1, held_t)
        if self.margins.get(held_t + 1) == inf:
            # The steepest place is not climbed at full power, so the next steepest may govern.
            slowed_t = _held_where_slowed_t(self.loaded(held_t + 1), most_t) or held_t
            if slowed_t > 1.02 * held_t:
                held_t = slowed_t
                yield from (held_t + 1, held_t, held_t + 2, held_t - 1)
        yield from (round(1.02 * held_t), round(1.25 * held_t))


def _usual_t(trial: LoadCase, most_t: int) -> int:
    return min(round(trial.train.spec.load.standard_t), 3 * most_t // 4)


def _held_where_slowed_t(lighter_trial: LoadCase, most_t: int) -> int | None:
    """The load curve's figure for the places where that train loses speed at full power."""
    steps = lighter_trial.motion.step[lighter_trial.is_slowed]
    heads_m = midpoints(lighter_trial.grid.nodes_m)[steps]

    def holding_margin(load_t: int) -> float:
        trial = with_load(lighter_trial, load_t)
        steepest_permille = float(trial.moving.at(heads_m).max())
        return (trial.holdable_permille - steepest_permille) * trial.train.mass_t

    known_t = [round(lighter_trial.train.load_t)]
    return heaviest(holding_margin, most_t, known_t) if steps.size else None


def alike_permille(permille: float) -> float:
    return permille - (1 - ALIKE_SHARE) * abs(permille) - SAME_PERMILLE


def _restart(failed: LoadCase, _: LoadCase) -> LoadLimit:
    route = failed.at_rest
    climbs = route.climbs(alike_permille(route.steepest_permille))
    climb = max(climbs, key=lambda climb: round(climb.route_permille, 5))
    return LoadLimit(0, "restart", climb.worst_m, climb)


def _start(failed: LoadCase, _: LoadCase) -> LoadLimit:
    return LoadLimit(0, "start", failed.hardest_start.to_m, failed.hardest_start)


def _brakes(failed: LoadCase, _: LoadCase) -> LoadLimit:
    return LoadLimit(0, "brakes", failed.steepest_descent.to_m, failed.steepest_descent)


def _speed(failed: LoadCase, rated: LoadCase) -> LoadLimit:
    """It is a momentum grade if, with a tonne less, the train does rush it."""
    route, end_m, stops_m = failed.moving, float(failed.motion.at_m[-1]), failed.journey.leg_ends_m
    if not failed.shortfalls and not failed.motion.stalled:
        return _crawl(failed)
    if not failed.shortfalls:
        if failed.grid.braking_ms2[failed.motion.step[-1]] <= 0:
            return LoadLimit(0, "brakes", end_m, route.climb_at(end_m, []))
        if end_m - (stop_m := float(stops_m[stops_m <= end_m + 1e-6][-1])) <= RUN_UP_M:
            return LoadLimit(0, "start", stop_m, route.climb_at(end_m, []))
    at_m, limit_ms = next(iter(failed.shortfalls), Shortfall(end_m, failed.train.max_speed_ms))

    summit_ms = failed.rules.summit_kmh * KMH
    too_steep = rated.moving.climbs(rated.holdable_permille)
    rushed = rated.moving.climb_at(at_m, too_steep)
    if rushed in too_steep and (rated.slowest_ms(rushed) or 0) >= min(summit_ms, limit_ms):
        return LoadLimit(0, "momentum_grade", rushed.to_m, rushed, min(summit_ms, limit_ms))
    steep = route.climb_at(at_m, route.climbs(failed.holdable_permille))
    permille = float(route.at(np.linspace(max(at_m - route.spread_m - NEAR_M, 0), at_m, 50)).max())
    whole = route.climb_at(steep.to_m, route.climbs(alike_permille(permille)))
    whole = whole._replace(route_permille=permille)
    return LoadLimit(
        0, "ruling_grade", min(steep.to_m, whole.to_m), whole, min(failed.settled_ms, limit_ms)
    )


def _crawl(failed: LoadCase) -> LoadLimit:
    crawl, route = failed.crawls[0], failed.moving
    hardest_permille = float(route.at(np.linspace(crawl.from_m, crawl.to_m, 50)).max())
    climb = Climb(crawl.from_m, crawl.to_m, hardest_permille, crawl.to_m)
    if crawl.is_from_rest:
        return LoadLimit(0, "start", crawl.from_m, climb, failed.crawl_ms)
    return LoadLimit(0, "ruling_grade", crawl.to_m, climb, failed.crawl_ms)


def _all_keep_speed(light: LoadCase, heavy: LoadCase) -> bool:
    return load_ranges.WorstCase.between(light, heavy).speed_margin() >= 0


def _all_keep_cool(light: LoadCase, heavy: LoadCase) -> bool:
    worst = load_ranges.WorstCase.between(light, heavy)
    return not worst.motion.stalled and worst.heating_margin() >= 0


class _Method(NamedTuple):
    margin: Callable[[LoadCase], float]
    all_pass: Callable[[LoadCase, LoadCase], bool]  # from the lightest and the heaviest of a range
    explain: Callable[
        [LoadCase, LoadCase], LoadLimit
    ]  # from the first load that fails, and a tonne less


_TESTS: dict[Criterion, _Method] = {
    "loop": _Method(
        LoadCase.loop_margin,
        lambda _, heavy: heavy.loop_margin() >= 0,
        lambda *_: LoadLimit(0, "loop"),
    ),
    "restart": _Method(LoadCase.restart_margin, load_ranges.all_restart, _restart),
    "brakes": _Method(LoadCase.brakes_margin, load_ranges.all_stop, _brakes),
    "start": _Method(LoadCase.start_margin, load_ranges.all_start, _start),
    "speed": _Method(LoadCase.speed_margin, _all_keep_speed, _speed),
    "heating": _Method(LoadCase.heating_margin, _all_keep_cool, lambda *_: LoadLimit(0, "heating")),
}
_NEEDS: dict[Criterion, tuple[Criterion, ...]] = {
    "speed": ("brakes", "start"),
    "heating": ("speed",),
}
