"""Spending time to save work: a lower cruising speed, and coasting.

One price of time λ sets both, since a second must be worth the same work wherever it is spent.
Holding V against a resistance R(V) is cheapest where V²·R'(V) = λ, and `coasting.py` finds where
to shut off at that price. The price is then varied until the run takes the time that is wanted.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from math import exp, log

import numpy as np

from core.line.series import running_total
from core.running import kernel
from core.running.coasting import plan_coasting
from core.running.grid import coarsened, flat_out
from core.running.kernel import DrivingStrategy, RunGrid, Vehicle
from core.running.motion import Motion
from core.units import Floats

PLANNING_STEP_M, MIN_PLANNING_STEPS = 100.0, 150
SLOWEST_CRUISE_MS = 0.5
MIN_SLOPE_PER_S = 1e-5  # of R(V), so that even a constant resistance has a best speed
DOWNHILL_PRICE = 20.0  # brakes waste work, so they are used to lose time only as a last resort
FLOOR_SHARE, CREEP_SHARE = 1 / 3, 1 / 4  # of the speed
CLOSE_S, CLOSE_SHARE, FAR_S = 0.01, 1e-5, 0.4  # how near the wanted time to aim, and to accept
LOG_PRICES, LIKE_PRICES = (-16.0, 12.0), 0.3
TRADE_OFF_POINTS = 10


@dataclass(frozen=True)
class RunCost:
    time_s: float  # infinite if the train stalls
    work_j_per_kg: float


@dataclass(frozen=True, eq=False)
class EcoDrivingPlanner:
    grid: RunGrid
    vehicle: Vehicle
    quickest_style: DrivingStrategy
    quickest: Motion
    quickest_s: float

    def style_for(self, wanted_s: float) -> DrivingStrategy:
        """The style that takes this long; if there is none, the nearest that is quicker."""
        spare_s = wanted_s - self.quickest_s
        if spare_s <= CLOSE_S:
            return self.quickest_style
        plan = cache(self._coast_from_m)

        @cache
        def taken_s(log_price: float) -> float:
            return self._outcome(self._style(log_price, plan(log_price))).time_s

        def excess(log_price: float) -> float:
            return log(max(taken_s(log_price) - self.quickest_s, 1e-6) / spare_s)

        guess = self._first_guess - 0.7 * log(20 * spare_s / self.quickest_s)
        quick, slow = _bracket(excess, guess)
        if excess(slow) < 0:
            return self._style(slow, plan(slow))
        if excess(quick) > 0:
            quick = np.inf
        else:
            quick, slow = _narrowed(excess, quick, slow, close=0.01, most_tries=8)
            if quick - slow > LIKE_PRICES:  # a plan is no good at a cruising speed far from its own
                near = _bracket(excess, min(quick, slow, key=lambda at: abs(excess(at))))
                if excess(near[0]) <= 0 <= excess(near[1]):
                    quick, slow = near

        blend = self._blend(quick, plan(quick), slow, plan(slow))
        known_s = {1.0: taken_s(slow), 0.0: taken_s(quick)}

        def late_s(share: float) -> float:
            if share not in known_s:
                known_s[share] = self._outcome(blend(share)).time_s
            return known_s[share] - wanted_s

        close_s = min(max(CLOSE_SHARE * wanted_s, CLOSE_S), FAR_S / 2)
        early, late = _narrowed(late_s, 0.0, 1.0, close_s, most_tries=60)
        return blend(late if late_s(late) < min(-late_s(early), FAR_S) else early)

    def _blend(
        self, quick: float, quick_m: Floats, slow: float, slow_m: Floats
    ) -> Callable[[float], DrivingStrategy]:
        """Styles between two prices and their plans, since time may jump with the price.

        The slower plan takes over for the last share of the way on which only it coasts.
        """
        from_m, to_m = self.grid.nodes_m[:-1], self.grid.nodes_m[1:]
        only_slow_m = np.clip(quick_m, from_m, to_m) - np.clip(slow_m, from_m, to_m)
        so_far_m = running_total(np.maximum(only_slow_m, 0) + 1e-3 * (to_m - from_m))

        def style(share: float) -> DrivingStrategy:
            changeover_m = np.interp((1 - share) * so_far_m[-1], so_far_m, self.grid.nodes_m)
            before_m = np.where(from_m < changeover_m, quick_m, np.inf)
            log_price = slow + (1 - share) * (min(quick, LOG_PRICES[1]) - slow)
            return self._style(log_price, np.minimum(before_m, np.maximum(slow_m, changeover_m)))

        return style

    def trade_off(self, up_to_s: float) -> list[RunCost]:
        """From flat out to about the given time, or as far as the train can be slowed."""
        outcome = cache(lambda at: self._outcome(self._style(at, self._coast_from_m(at))))
        log_prices = [self._first_guess + 5, self._first_guess]
        while outcome(log_prices[-1]).time_s < up_to_s and log_prices[-1] > LOG_PRICES[0]:
            log_prices.append(log_prices[-1] - 1)
        while len(log_prices) < 2 * TRADE_OFF_POINTS:
            # Work falls about as the root of the spare time, so this spaces the points evenly.
            spare_s = [min(outcome(at).time_s, up_to_s) - self.quickest_s for at in log_prices]
            if len(set(spare_s)) >= TRADE_OFF_POINTS:
                break
            gap = int(np.diff(np.sqrt(np.maximum(spare_s, 0))).argmax())
            log_prices.insert(gap + 1, (log_prices[gap] + log_prices[gap + 1]) / 2)
        front = [self._outcome(self.quickest_style)]
        for found in sorted(map(outcome, log_prices), key=lambda found: found.time_s):
            if front[-1].time_s + CLOSE_S < found.time_s < 1.05 * up_to_s:
                front.append(found)
        return front

    @cached_property
    def _first_guess(self) -> float:
        """The logarithm of a price that adds about 5 %."""
        work = self.quickest.traction_ms2 @ self.quickest.pieces_m
        return log(2 * max(float(work), 1.0) / self.quickest_s)

    @cached_property
    def _quickest_e(self) -> Floats:
        return np.interp(self.grid.nodes_m, self.quickest.at_m, self.quickest.speed_ms**2 / 2)

    @cached_property
    def _coarse(self) -> tuple[RunGrid, np.ndarray]:
        length_m = float(self.grid.nodes_m[-1] - self.grid.nodes_m[0])
        step_m = min(PLANNING_STEP_M, length_m / MIN_PLANNING_STEPS)
        return coarsened(self.grid, self.vehicle, step_m)

    @cached_property
    def _prices(self) -> tuple[Floats, Floats]:
        """The price at which each speed is the best to hold, and those speeds."""
        resistance_ms2 = self.vehicle.forces_ms2[:, kernel.POWERING]
        speeds_ms = kernel.TABLE_SPACING_MS * np.arange(resistance_ms2.size, dtype=np.float64)
        slope = np.maximum(np.gradient(resistance_ms2, speeds_ms), 0) + MIN_SLOPE_PER_S
        return np.maximum.accumulate(speeds_ms**2 * slope), speeds_ms

    def _held(self, price_w_per_kg: float) -> float:
        return max(float(np.interp(price_w_per_kg, *self._prices)), SLOWEST_CRUISE_MS) ** 2 / 2

    def _style(self, log_price: float, coast_from_m: Floats) -> DrivingStrategy:
        return self._style_on(self.grid, self._quickest_e, exp(log_price), coast_from_m)

    def _style_on(
        self, grid: RunGrid, quickest_e: Floats, price: float, coast_from_m: Floats
    ) -> DrivingStrategy:
        cruise = self._held(price)
        creep = max(CREEP_SHARE**2 * min(cruise, float(quickest_e.max())), 0.02)
        vehicle, held = self.vehicle, self._held(DOWNHILL_PRICE * price)
        floor = kernel.momentum_floor(grid, vehicle, quickest_e, cruise, FLOOR_SHARE**2, creep)
        downhill = np.full(grid.route_ms2.size, held)
        if held < quickest_e.max():
            wanted = np.maximum(floor, np.minimum(cruise, quickest_e))
            downhill = np.maximum(held, kernel.no_braking_floor(grid, vehicle, wanted, quickest_e))
        return DrivingStrategy(cruise, downhill, creep, floor, coast_from_m)

    def _coast_from_m(self, log_price: float) -> Floats:
        coarse, kept = self._coarse
        price, never_m = exp(log_price), flat_out(coarse).coast_from_m
        style = self._style_on(coarse, self._quickest_e[kept], price, never_m)
        if price < np.inf:
            plan_coasting(coarse, self.vehicle, style, price)
        return np.repeat(style.coast_from_m, np.diff(kept))

    def _outcome(self, style: DrivingStrategy) -> RunCost:
        no_history = np.empty((kernel.STEP + 1, 1))
        _, time_s, work, stalled = kernel.drive(self.grid, self.vehicle, style, no_history)
        return RunCost(np.inf if stalled else time_s, work)


def _bracket(excess: Callable[[float], float], guess: float) -> tuple[float, float]:
    """A logarithm of the price that is too quick and one that is too slow, if there are such."""
    least, most = LOG_PRICES
    here, stride = min(max(guess, least), most), 1.3
    while True:
        leap = np.sign(excess(here) or 1) * min(max(stride * abs(excess(here)), 0.1 * stride), 4)
        there = min(max(here + float(leap), least), most)
        if there == here or excess(here) * excess(there) <= 0:
            return max(here, there), min(here, there)
        here, stride = there, 2 * stride


def _narrowed(
    error: Callable[[float], float], under: float, over: float, close: float, most_tries: int
) -> tuple[float, float]:
    """Close in on a root from both sides: the Illinois method, with a bisection now and then."""
    ends, weights, last = [under, over], [error(under), error(over)], None
    for tries in range(1, most_tries + 1):
        if min(-error(ends[0]), error(ends[1])) <= close:
            break
        share = weights[0] / (weights[0] - weights[1])
        if weights[1] == np.inf or tries % 6 == 0:
            share = 0.5
        between = ends[0] + share * (ends[1] - ends[0])
        side = int(error(between) > 0)
        if side == last:
            weights[1 - side] /= 2
        ends[side], weights[side], last = between, error(between), side
    return ends[0], ends[1]
