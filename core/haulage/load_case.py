"""One loaded train on one line, and its margin under each criterion of the rating."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from math import inf
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from core.haulage.route import SAME_PERMILLE, Climb, RouteUnderTrain
from core.haulage.shortfall import Shortfall, shortfalls, slowed_points, spare_energy
from core.line.series import Steps
from core.running.crawl import (
    CRAWL_MS,
    MAX_CRAWL_S,
    NEAR_LIMIT_SHARE,
    Crawl,
    accelerating_permille,
    find_crawls,
    startable_permille,
)
from core.running.grid import build_grid, build_vehicle, flat_out
from core.running.helped import helper_counts, helpers_along
from core.running.journey import Journey
from core.running.kernel import RunGrid, Vehicle
from core.running.motion import SAME_SPOT_M, Motion, drive_grid
from core.running.supplies import supply_use
from core.running.track import sample_helped_track
from core.settings.operation import Operation
from core.settings.rating import STARTING_MS2, RatingRules
from core.train.stopping import stopping_distances_m
from core.train.train import Train
from core.units import KMH, Floats

StandingTest = Literal["start", "restart", "loop", "brakes"]  # these need no run


@dataclass(frozen=True, eq=False)
class LoadCase:
    """One train with one load on one line.

    Each criterion of the rating has a margin, which is at least 0 when it is met. Margins that are
    forces are almost linear in the load, so a secant search converges quickly.

    With helpers, the run is made as one, but the tests of a train that stands at one place are made
    on each of its `formations`. Figures such as `route` and `holdable_permille` leave helpers out.
    """

    journey: Journey
    train: Train
    operation: Operation
    rules: RatingRules
    reach: Steps | None = field(default=None, kw_only=True)  # of a formation: 1 where it runs

    @cached_property
    def helpers(self) -> Steps:
        return helpers_along(self.journey, self.train, self.operation)

    @property
    def is_helped(self) -> bool:
        return bool(self.operation.helpers) and bool(self.helpers.values.any())

    @property
    def formations(self) -> list[LoadCase]:
        """The train with each number of helpers that it has somewhere, the fewest first."""
        return list(self._helped.values()) or [self]

    def formation_at(self, head_m: float) -> LoadCase:
        """The train as it comes to this place."""
        if not self._helped:
            return self
        return self._helped[int(self.helpers.at(np.array([head_m - SAME_SPOT_M]))[0])]

    def formation(self, count: int, helpers: Steps) -> LoadCase:
        """The train with this many helpers, on the part of the line where `helpers` has so many."""
        reach = Steps(helpers.edges_m, (helpers.values == count).astype(float))
        train, operation = self.train.with_helpers(count), replace(self.operation, helpers=())
        return LoadCase(self.journey, train, operation, self.rules, reach=reach)

    def weakest(self, test: StandingTest) -> LoadCase:
        """The formation that comes nearest to failing this test, or fails it by most."""
        return min(self.formations, key=_OWN_MARGINS[test])

    def climbs_over(self, allowed_permille: Callable[[LoadCase], float]) -> list[Climb]:
        """The climbs that are steeper than this, for the formation that runs on each."""
        found = (each.route.climbs(allowed_permille(each)) for each in self.formations)
        return sorted(climb for climbs in found for climb in climbs)

    @cached_property
    def too_steep(self) -> list[Climb]:
        """The climbs on which the train cannot hold the settled speed."""
        return self.climbs_over(lambda formation: formation.holdable_permille)

    @cached_property
    def _helped(self) -> dict[int, LoadCase]:
        """The formations by their number of helpers. It is empty if the train is never helped."""
        if not self.is_helped:
            return {}
        return {count: self.formation(count, self.helpers) for count in helper_counts(self.helpers)}

    @cached_property
    def route_at_rest(self) -> RouteUnderTrain:
        line = self.journey.line
        return RouteUnderTrain.under(
            line, self.train, self.operation, moving=False, reach=self.reach
        )

    @cached_property
    def route(self) -> RouteUnderTrain:
        line = self.journey.line
        return RouteUnderTrain.under(
            line, self.train, self.operation, moving=True, reach=self.reach
        )

    @cached_property
    def vehicle(self) -> Vehicle:
        return build_vehicle(self.train, helper_counts(self.helpers))

    @cached_property
    def grid(self) -> RunGrid:
        track = sample_helped_track(self.journey, self.train, self.operation, self.helpers)
        return build_grid(track, self.vehicle, self.operation)

    @cached_property
    def motion(self) -> Motion:
        return drive_grid(self.grid, self.vehicle, flat_out(self.grid), self.journey.stops)

    @cached_property
    def spare_j_per_kg(self) -> Floats:
        return spare_energy(self.grid, self.vehicle, self.motion, self.rules)

    @cached_property
    def shortfalls(self) -> list[Shortfall]:
        return shortfalls(self.grid, self.motion, self.spare_j_per_kg)

    @cached_property
    def crawls(self) -> list[Crawl]:
        return find_crawls(self.grid, self.motion, self.crawl_ms, self.longest_slow_s)

    @property
    def crawl_ms(self) -> float:
        return min(CRAWL_MS, NEAR_LIMIT_SHARE * self.settled_ms)

    @property
    def longest_slow_s(self) -> float:
        """The longest that a crawl may last. Rules that allow a slower start allow a longer one."""
        starting_ms2 = self.rules.starting_ms2
        return MAX_CRAWL_S * max(1, STARTING_MS2 / starting_ms2) if starting_ms2 else inf

    @cached_property
    def is_slowed(self) -> NDArray[np.bool_]:
        return slowed_points(self.grid, self.motion)

    @property
    def has_brakes(self) -> bool:
        return self.train.spec.has_known_brakes

    @property
    def settled_ms(self) -> float:
        return min(self.rules.settled_kmh * KMH, self.train.max_speed_ms)

    @property
    def braked_from_ms(self) -> float:
        if self.rules.braked_from_kmh:
            return min(self.rules.braked_from_kmh * KMH, self.train.max_speed_ms)
        return self.settled_ms

    @cached_property
    def holdable_permille(self) -> float:
        return self.train.holdable_permille(self.settled_ms)

    @cached_property
    def startable_permille(self) -> float:
        return startable_permille(self.train, self.rules.starting_ms2)

    @cached_property
    def easy_permille(self) -> float:
        """The steepest grade on which it gets from rest to the settled speed without a crawl."""
        speeds_ms = np.linspace(0, self.settled_ms, 61)
        gaining_permille = accelerating_permille(self.train, self.crawl_ms / self.longest_slow_s)
        needed_permille = np.where(speeds_ms <= self.crawl_ms, gaining_permille, 0)
        return float((self.train.surplus_permille(speeds_ms) - needed_permille).min())

    @property
    def starts_m(self) -> Floats:
        """The origin and the stops. A formation has only those that it sets off from."""
        return self.route.reached(self.journey.leg_ends_m[:-1])

    @cached_property
    def hardest_start(self) -> Climb:
        """The steepest place under the train at the origin or at any stop."""
        starts_m = self.starts_m
        return self.route.climb_at(float(starts_m[self.route.at(starts_m).argmax()]), [])

    @property
    def steepest_descent(self) -> Climb:
        return self.route_at_rest.climb_at(self.route_at_rest.lowest_at_m, [])

    def slowest_ms(self, climb: Climb) -> float | None:
        """The lowest speed to which the climb brings the train; None if it does not slow it."""
        ends_m = climb.from_m, climb.to_m + self.formation_at(climb.to_m).route.spread_m
        on_it = slice(*np.searchsorted(self.motion.at_m, ends_m, side="right"))
        slowed_ms = self.motion.speed_ms[on_it][self.is_slowed[on_it]]
        return float(slowed_ms.min()) if slowed_ms.size else None

    def start_margin(self) -> float:
        return min(map(_start_margin, self.formations))

    def restart_margin(self) -> float:
        return min(map(_restart_margin, self.formations))

    def holding_margin(self) -> float:
        """The margin for holding the settled speed on the steepest place, without momentum."""
        return min(
            (each.holdable_permille - each.route.steepest_permille) * each.train.mass_t
            for each in self.formations
        )

    def loop_margin(self) -> float:
        return min(map(_loop_margin, self.formations))

    def easy_margin(self) -> float:
        return min(
            (each.easy_permille - each.route.steepest_permille) * each.train.mass_t
            for each in self.formations
        )

    def brakes_margin(self) -> float:
        return min(map(_brakes_margin, self.formations))

    def stopping_margin(self, route_permille: float) -> float:
        from_ms = np.array([self.braked_from_ms])
        distances_m = stopping_distances_m(self.train, from_ms, route_permille)
        return self.rules.stopping_m - float(distances_m[0])

    def speed_margin(self) -> float:
        """The least spare kinetic energy at any place that the rules judge."""
        if self.motion.stalled or self.crawls:
            return -inf
        return float(self.spare_j_per_kg.min()) * self.train.mass_t

    def hottest_motors_a(self) -> tuple[float, float]:
        """The RMS current and the continuous rating of the motors that come nearest to theirs."""
        helpers = self.grid.helpers.take(self.motion.step)
        current = supply_use(self.motion, self.train, helpers, []).current
        motors = current.heating if current else []
        rated = [(motor.rms_a, motor.rated_a) for motor in motors if motor.rated_a]
        return max(rated, key=lambda pair: pair[0] / pair[1], default=(0.0, inf))

    def heating_margin(self) -> float:
        rms_a, rated_a = self.hottest_motors_a()
        return (self.rules.heating_percent / 100) ** 2 - (rms_a / rated_a) ** 2


def _start_margin(formation: LoadCase) -> float:
    if formation.starts_m.size == 0:
        return inf
    return _starting_margin_on(formation, formation.hardest_start.route_permille)


def _restart_margin(formation: LoadCase) -> float:
    return _starting_margin_on(formation, formation.route_at_rest.steepest_permille)


def _starting_margin_on(formation: LoadCase, route_permille: float) -> float:
    """A tie passes, whichever way the arithmetic happens to round."""
    spare_permille = formation.startable_permille - route_permille
    return 0.0 if abs(spare_permille) < SAME_PERMILLE else spare_permille * formation.train.mass_t


def _loop_margin(formation: LoadCase) -> float:
    spare_m = (formation.rules.loop_m or inf) - formation.train.length_m
    return 0.0 if abs(spare_m) < SAME_SPOT_M else spare_m


def _brakes_margin(formation: LoadCase) -> float:
    return formation.stopping_margin(formation.steepest_descent.route_permille)


_OWN_MARGINS: dict[StandingTest, Callable[[LoadCase], float]] = {
    "start": _start_margin,
    "restart": _restart_margin,
    "loop": _loop_margin,
    "brakes": _brakes_margin,
}


def with_load(case: LoadCase, load_t: float) -> LoadCase:
    train = replace(case.train, load_t=max(load_t, case.train.min_load_t))
    return replace(case, train=train)
