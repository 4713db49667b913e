"""Spending time to save work: a lower cruising speed, and coasting.

One price of time λ sets both, since a second must be worth the same work wherever it is spent.
Holding V against a resistance R(V) is cheapest where V²·R'(V) = λ, and `coasting.py` finds where
to shut off at that price. The price is then varied until the run takes the target time.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from math import exp, log
from typing import NamedTuple

import numpy as np

from core.line.series import running_total
from core.running import kernel
from core.running.coasting import drive_changes, empty_log, plan_coasting
from core.running.grid import coarsen
from core.running.kernel import DrivingStrategy, RunGrid, Vehicle
from core.running.motion import Motion
from core.units import Floats

PLANNING_STEP_M, MIN_PLANNING_STEPS = 100.0, 150
MIN_CRUISE_MS = 0.5
MIN_SLOPE_PER_S = 1e-5  # of R(V), so that even a constant resistance has a best speed
DOWNHILL_PRICE = 20.0  # brakes waste work, so they are used to lose time only as a last resort
FLOOR_SHARE, CREEP_SHARE = 1 / 3, 1 / 4  # of the speed
AIM_WITHIN_S, AIM_WITHIN_SHARE = 0.01, 1e-5  # of the target time; the greater applies
MAX_LATE_S = 0.4
MIN_LOG_PRICE, MAX_LOG_PRICE = -16.0, 12.0
MAX_BLEND_SPAN = 0.3  # between the logarithms of two prices whose plans are blended
TRADE_OFF_POINTS = 10


class RunCost(NamedTuple):
    time_s: float  # infinite if the train stalls
    work_j_per_kg: float


@dataclass(frozen=True, eq=False)
class EcoDrivingPlanner:
    """Finds the ways to drive a grid that take longer than its quickest run, for less work."""

    grid: RunGrid
    vehicle: Vehicle
    quickest_strategy: DrivingStrategy
    quickest: Motion
    quickest_s: float

    def strategy_for(self, target_s: float) -> DrivingStrategy:
        """The strategy that takes this long. If there is none, the nearest that is quicker."""
        spare_s = target_s - self.quickest_s
        if spare_s <= AIM_WITHIN_S:
            return self.quickest_strategy
        trials = _TrialRuns(self, self.grid, self._quickest_e)
        plan = cache(self._plan_coasting)

        @cache
        def time_s(log_price: float) -> float:
            return trials.cost(log_price, plan(log_price)).time_s

        def excess(log_price: float) -> float:
            return log(max(time_s(log_price) - self.quickest_s, 1e-6) / spare_s)

        guess = self._first_guess - 0.7 * log(20 * spare_s / self.quickest_s)
        quick, slow = _bracket(excess, guess)
        if excess(slow) < 0:
            return trials.strategy(slow, plan(slow))
        if excess(quick) > 0:
            quick = np.inf
        else:
            quick, slow = _narrow(excess, quick, slow, tolerance=0.01, max_tries=8)
            if quick - slow > MAX_BLEND_SPAN:  # a plan suits only cruising speeds near its own
                near = _bracket(excess, min(quick, slow, key=lambda at: abs(excess(at))))
                if excess(near[0]) <= 0 <= excess(near[1]):
                    quick, slow = near

        blend = self._blend(quick, plan(quick), slow, plan(slow))
        blend_times_s = {1.0: time_s(slow), 0.0: time_s(quick)}

        def late_s(share: float) -> float:
            if share not in blend_times_s:
                blend_times_s[share] = trials.cost(*blend(share)).time_s
            return blend_times_s[share] - target_s

        tolerance_s = min(max(AIM_WITHIN_SHARE * target_s, AIM_WITHIN_S), MAX_LATE_S / 2)
        early, late = _narrow(late_s, 0.0, 1.0, tolerance_s, max_tries=60)
        share = late if late_s(late) < min(-late_s(early), MAX_LATE_S) else early
        return trials.strategy(*blend(share))

    def trade_off(self, up_to_s: float) -> list[RunCost]:
        """Runs from flat out to about the given time, or as far as the train can be slowed."""
        trials = _TrialRuns(self, self.grid, self._quickest_e)
        cost = cache(lambda log_price: trials.cost(log_price, self._plan_coasting(log_price)))
        log_prices = [self._first_guess + 5, self._first_guess]
        while cost(log_prices[-1]).time_s < up_to_s and log_prices[-1] > MIN_LOG_PRICE:
            log_prices.append(log_prices[-1] - 1)
        while len(log_prices) < 2 * TRADE_OFF_POINTS:
            # Work falls about as the root of the spare time, so this spaces the points evenly.
            spare_s = [min(cost(at).time_s, up_to_s) - self.quickest_s for at in log_prices]
            if len(set(spare_s)) >= TRADE_OFF_POINTS:
                break
            gap = int(np.diff(np.sqrt(np.maximum(spare_s, 0))).argmax())
            log_prices.insert(gap + 1, (log_prices[gap] + log_prices[gap + 1]) / 2)
        step_log = empty_log(self.grid)
        curve = [RunCost(*drive_changes(self.grid, self.vehicle, self.quickest_strategy, step_log))]
        for point in sorted(map(cost, log_prices), key=lambda point: point.time_s):
            if curve[-1].time_s + AIM_WITHIN_S < point.time_s < 1.05 * up_to_s:
                curve.append(point)
        return curve

    def best_cruise_e(self, price_w_per_kg: float) -> float:
        return max(float(np.interp(price_w_per_kg, *self._prices)), MIN_CRUISE_MS) ** 2 / 2

    def _blend(
        self, quick: float, quick_plan_m: Floats, slow: float, slow_plan_m: Floats
    ) -> Callable[[float], tuple[float, Floats]]:
        """Return a function from a share to a log price and a plan, between those given.

        Time may jump with the price, so the price alone cannot meet a target. The slower plan takes
        over for the last share of the distance on which only it coasts.
        """
        nodes_m = self.grid.nodes_m
        from_m, to_m = nodes_m[:-1], nodes_m[1:]
        only_slow_m = np.clip(quick_plan_m, from_m, to_m) - np.clip(slow_plan_m, from_m, to_m)
        so_far_m = running_total(np.maximum(only_slow_m, 0) + 1e-3 * (to_m - from_m))

        def blend(share: float) -> tuple[float, Floats]:
            changeover_m = np.interp((1 - share) * so_far_m[-1], so_far_m, nodes_m)
            before_m = np.where(from_m < changeover_m, quick_plan_m, np.inf)
            log_price = slow + (1 - share) * (min(quick, MAX_LOG_PRICE) - slow)
            return log_price, np.minimum(before_m, np.maximum(slow_plan_m, changeover_m))

        return blend

    def _plan_coasting(self, log_price: float) -> Floats:
        """Where power is shut off in each step. It is planned on a coarser grid."""
        coarse, kept_nodes = self._coarse
        coast_from_m = np.full(coarse.route_ms2.size, np.inf)
        if log_price < np.inf:
            trials = _TrialRuns(self, coarse, self._quickest_e[kept_nodes])
            strategy = trials.strategy(log_price, coast_from_m)
            plan_coasting(coarse, self.vehicle, strategy, exp(log_price), trials.log)
        return np.repeat(coast_from_m, np.diff(kept_nodes))

    @cached_property
    def _first_guess(self) -> float:
        """The logarithm of a price that adds about 5 % to the time."""
        return log(2 * max(self.quickest.work_j_per_kg, 1.0) / self.quickest_s)

    @cached_property
    def _quickest_e(self) -> Floats:
        return np.interp(self.grid.nodes_m, self.quickest.at_m, self.quickest.speed_ms**2 / 2)

    @cached_property
    def _coarse(self) -> tuple[RunGrid, np.ndarray]:
        length_m = float(self.grid.nodes_m[-1] - self.grid.nodes_m[0])
        return coarsen(self.grid, self.vehicle, min(PLANNING_STEP_M, length_m / MIN_PLANNING_STEPS))

    @cached_property
    def _prices(self) -> tuple[Floats, Floats]:
        """The price at which each speed is the best to hold, and those speeds."""
        resistance_ms2 = self.vehicle.forces_ms2[0, :, kernel.POWERING]
        speeds_ms = kernel.TABLE_SPACING_MS * np.arange(resistance_ms2.size, dtype=np.float64)
        slope = np.maximum(np.gradient(resistance_ms2, speeds_ms), 0) + MIN_SLOPE_PER_S
        return np.maximum.accumulate(speeds_ms**2 * slope), speeds_ms


class _TrialRuns:
    """The runs of one search. Each reuses what it can of the one before, with the same result.

    With a modest allowance the best cruising speed is over the train's top speed at every price
    that is tried, so the runs differ only where they coast.
    """

    def __init__(self, planner: EcoDrivingPlanner, grid: RunGrid, quickest_e: Floats) -> None:
        self.planner, self.grid, self.quickest_e = planner, grid, quickest_e
        self.log = empty_log(grid)
        self._by_speeds: dict[tuple[float, float], DrivingStrategy] = {}  # only the latest

    def cost(self, log_price: float, coast_from_m: Floats) -> RunCost:
        strategy = self.strategy(log_price, coast_from_m)
        return RunCost(*drive_changes(self.grid, self.planner.vehicle, strategy, self.log))

    def strategy(self, log_price: float, coast_from_m: Floats) -> DrivingStrategy:
        price = exp(log_price)
        best_cruise_e = self.planner.best_cruise_e
        speeds_e = best_cruise_e(price), best_cruise_e(DOWNHILL_PRICE * price)
        if speeds_e not in self._by_speeds:
            self._by_speeds = {speeds_e: self._new_strategy(*speeds_e, coast_from_m)}
            self.log.coast_from_m.fill(np.nan)
        return self._by_speeds[speeds_e]._replace(coast_from_m=coast_from_m)

    def _new_strategy(self, cruise_e: float, brake_e: float, plan_m: Floats) -> DrivingStrategy:
        grid, vehicle, quickest_e = self.grid, self.planner.vehicle, self.quickest_e
        top_e = float(quickest_e.max())
        creep_e = max(CREEP_SHARE**2 * min(cruise_e, top_e), 0.02)
        floor_e = kernel.momentum_floor(
            grid, vehicle, quickest_e, cruise_e, FLOOR_SHARE**2, creep_e
        )
        downhill_e = np.full(grid.route_ms2.size, brake_e)
        if brake_e < top_e:
            target_e = np.maximum(floor_e, np.minimum(cruise_e, quickest_e))
            needed_e = kernel.no_braking_floor(grid, vehicle, target_e, quickest_e)
            downhill_e = np.maximum(brake_e, needed_e)
        return DrivingStrategy(cruise_e, downhill_e, creep_e, floor_e, plan_m)


def _bracket(excess: Callable[[float], float], guess: float) -> tuple[float, float]:
    """Find a log price whose run is too quick and one whose run is too slow, if both exist."""
    here = min(max(guess, MIN_LOG_PRICE), MAX_LOG_PRICE)
    stride = 1.3
    while True:
        leap = min(max(stride * abs(excess(here)), 0.1 * stride), 4)
        there = here + leap if excess(here) >= 0 else here - leap
        there = min(max(there, MIN_LOG_PRICE), MAX_LOG_PRICE)
        if there == here or excess(here) * excess(there) <= 0:
            return max(here, there), min(here, there)
        here = there
        stride *= 2


def _narrow(
    error: Callable[[float], float], under: float, over: float, tolerance: float, max_tries: int
) -> tuple[float, float]:
    """Close in on a root from both sides, by the Illinois method with a bisection now and then."""
    ends = [under, over]
    weights = [error(under), error(over)]
    last_side = None
    for tries in range(1, max_tries + 1):
        if min(-error(ends[0]), error(ends[1])) <= tolerance:
            break
        share = weights[0] / (weights[0] - weights[1])
        if weights[1] == np.inf or tries % 6 == 0:
            share = 0.5
        between = ends[0] + share * (ends[1] - ends[0])
        side = 1 if error(between) > 0 else 0
        if side == last_side:
            weights[1 - side] /= 2
        ends[side], weights[side] = between, error(between)
        last_side = side
    return ends[0], ends[1]
