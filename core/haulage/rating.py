"""The tonnage rating: the heaviest load that passes every test (Kuwahara, 1961)."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np

from core.haulage.route import NEAR_M, SAME_PERMILLE, Climb
from core.haulage.search import heaviest
from core.haulage.shortfall import RUN_UP_M, Shortfall
from core.haulage.trial import Trial
from core.limits import MAX_LOAD_T
from core.train.formulas.consumption import Electricity
from core.train.formulas.motor import SeriesMotor
from core.train.inventory import formulas_in
from core.train.spec import TrainSpec
from core.units import KMH

Test = Literal["loop", "restart", "brakes", "start", "speed", "heating"]
Cause = Literal[
    "loop", "restart", "brakes", "start", "ruling_grade", "momentum_grade", "heating", "none"
]
_HEEDED = {"known": ("known",), "always": ("known", "estimated"), "never": ()}
STRADDLING_M = 10_000.0  # a longer train may pass, half on a descent, where a lighter one would not
ALIKE_SHARE = 0.9  # of its steepness: a climb is given whole, not just its sharpest curve


class Limit(NamedTuple):
    """What one test allows. With the cause "none", it still passes at the most that was tried."""

    load_t: int
    cause: Cause
    at_m: float | None = None
    climb: Climb | None = None
    speed_ms: float | None = None  # that the train must keep there


@dataclass(frozen=True)
class Rating:
    limits: dict[Test, Limit]  # of the tests that have data, whether they count or not
    counted: tuple[Test, ...]

    @property
    def governing(self) -> Limit:
        limits = (self.limits[test] for test in self.counted)
        return min(limits, key=lambda limit: (limit.load_t, limit.cause == "none"))


def rate(trial: Trial) -> Rating:
    """Its own load is ignored. Each test is tried only up to what those before it allow."""
    rules, basis = trial.rules, motor_rating_basis(trial.train.spec)
    counts: dict[Test, bool] = {
        "loop": rules.loop_m is not None,
        "restart": rules.restart,
        "brakes": trial.has_brakes,
        "start": True,
        "speed": True,
        "heating": basis in _HEEDED[rules.heating],
    }
    limits: dict[Test, Limit] = {}
    most_t = int(MAX_LOAD_T)
    for test in (test for test in counts if counts[test]):
        limits[test] = _limit(trial, test, most_t)
        most_t = limits[test].load_t
    return Rating(limits, tuple(limits))


def in_full(trial: Trial, rating: Rating) -> Rating:
    """With what each test would allow by itself, waived or not, as far as a run can be made."""
    has_motors = motor_rating_basis(trial.train.spec) is not None
    limits: dict[Test, Limit] = {}
    for test in _TESTS:
        if known := rating.limits.get(test):
            limits[test] = known
        elif test != "restart" and not (test == "heating" and has_motors):
            continue
        if known is None or known.cause == "none":
            bounds_t = [limits[other].load_t for other in _NEEDS.get(test, ()) if other in limits]
            found = _limit(trial, test, min(bounds_t, default=int(MAX_LOAD_T)))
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


def with_load(trial: Trial, load_t: float) -> Trial:
    train = replace(trial.train, load_t=max(load_t, trial.train.least_load_t))
    return replace(trial, train=train)


def _limit(trial: Trial, test: Test, most_t: int) -> Limit:
    margin, explain = _TESTS[test]

    def search(up_to_t: int) -> int | None:
        guesses_t = _held_t(trial, up_to_t) if test == "speed" else [_usual_t(trial, up_to_t)]
        return heaviest(lambda t: margin(with_load(trial, t)), up_to_t, guesses_t)

    load_t = search(most_t) if most_t else None
    if load_t is None and with_load(trial, most_t).train.length_m > min(
        STRADDLING_M, trial.journey.length_m / 2
    ):
        lighter_t = (most_t >> halvings for halvings in range(most_t.bit_length() - 7, 0, -1))
        failing_t = next((t for t in lighter_t if margin(with_load(trial, t)) < 0), None)
        load_t = search(failing_t) if failing_t else None
    if load_t is None:
        return Limit(most_t, "none")
    return explain(with_load(trial, load_t + 1))._replace(load_t=load_t)


def _usual_t(trial: Trial, most_t: int) -> int:
    return min(round(trial.train.spec.load.standard_t), 3 * most_t // 4)


def _held_t(trial: Trial, most_t: int) -> Iterator[int]:
    """The load curve's figure is the answer unless momentum helps, and it seldom helps much."""
    usual_t = [_usual_t(trial, most_t)]
    if held_t := heaviest(lambda t: with_load(trial, t).holding_margin(), most_t, usual_t):
        yield from (held_t + 1, held_t, round(1.02 * held_t), round(1.25 * held_t))


def alike_permille(permille: float) -> float:
    return permille - (1 - ALIKE_SHARE) * abs(permille) - SAME_PERMILLE


def _restart(failed: Trial) -> Limit:
    route = failed.at_rest
    climbs = route.climbs(alike_permille(route.steepest_permille))
    climb = max(climbs, key=lambda climb: round(climb.route_permille, 5))
    return Limit(0, "restart", climb.worst_m, climb)


def _start(failed: Trial) -> Limit:
    return Limit(0, "start", failed.hardest_start.to_m, failed.hardest_start)


def _brakes(failed: Trial) -> Limit:
    return Limit(0, "brakes", failed.steepest_descent.to_m, failed.steepest_descent)


def _speed(failed: Trial) -> Limit:
    """It is a momentum grade if, with a tonne less, the train does rush it."""
    route, end_m, stops_m = failed.moving, float(failed.motion.at_m[-1]), failed.journey.leg_ends_m
    if not failed.shortfalls:
        if failed.course.braking_ms2[failed.motion.step[-1]] <= 0:
            return Limit(0, "brakes", end_m, route.climb_at(end_m, []))
        if end_m - (stop_m := float(stops_m[stops_m <= end_m + 1e-6][-1])) <= RUN_UP_M:
            return Limit(0, "start", stop_m, route.climb_at(end_m, []))
    at_m, limit_ms = next(iter(failed.shortfalls), Shortfall(end_m, failed.train.max_speed_ms))

    rated, summit_ms = with_load(failed, failed.train.load_t - 1), failed.rules.summit_kmh * KMH
    too_steep = rated.moving.climbs(rated.holdable_permille)
    rushed = rated.moving.climb_at(at_m, too_steep)
    if rushed in too_steep and (rated.slowest_ms(rushed) or 0) >= min(summit_ms, limit_ms):
        return Limit(0, "momentum_grade", rushed.to_m, rushed, min(summit_ms, limit_ms))
    steep = route.climb_at(at_m, route.climbs(failed.holdable_permille))
    permille = float(route.at(np.linspace(max(at_m - route.spread_m - NEAR_M, 0), at_m, 50)).max())
    whole = route.climb_at(steep.to_m, route.climbs(alike_permille(permille)))
    whole = whole._replace(route_permille=permille)
    return Limit(
        0, "ruling_grade", min(steep.to_m, whole.to_m), whole, min(failed.settled_ms, limit_ms)
    )


# Each has its margin, and its explanation of the trial that fails by one tonne.
_TESTS: dict[Test, tuple[Callable[[Trial], float], Callable[[Trial], Limit]]] = {
    "loop": (Trial.loop_margin, lambda _: Limit(0, "loop")),
    "restart": (Trial.restart_margin, _restart),
    "brakes": (Trial.brakes_margin, _brakes),
    "start": (Trial.start_margin, _start),
    "speed": (Trial.speed_margin, _speed),
    "heating": (Trial.heating_margin, lambda _: Limit(0, "heating")),
}
_NEEDS: dict[Test, tuple[Test, ...]] = {"speed": ("brakes", "start"), "heating": ("speed",)}
