"""Where to shut off power, so that work plus a price on time is least. Compiled by Numba.

Wherever the train coasts or brakes anyway, shutting off earlier saves work and costs time. Each
such place is taken in turn, and the best point to shut off is found by driving the choices.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.running.compiling import FALSE, TRUE, ZERO, without_allocation
from core.running.kernel import SAME_E, DrivingStrategy, RunGrid, Vehicle, integrate_step
from core.units import Floats

FIRST_SAVING = 0.01  # the work that the first try saves, as a share of the train's e
CLEAR_GAIN, CLEAR_LOSS = 0.01, 0.1  # as shares of the work saved; less may be only rounding
GROWTH = 3.0
GOLDEN_SECTION = 0.381966
NARROWINGS = 8
REJOINED_SHARE = 1e-4  # of e: a try that comes this near the planned run has rejoined it
MAX_TAIL_STEPS = 60


class StepLog(NamedTuple):
    """What the train did in each step of a run, so that a similar run need not repeat it all."""

    e: Floats  # at each node
    needs_momentum: NDArray[np.bool_]  # at each node
    coast_from_m: Floats  # NaN where the step has yet to be driven
    time_s: Floats
    work: Floats
    was_unpowered: NDArray[np.bool_]
    no_history: Floats  # an empty history, for steps whose points are not wanted


def empty_log(grid: RunGrid) -> StepLog:
    steps = grid.route_ms2.size
    return StepLog(
        e=np.append(grid.entry_e, np.zeros(steps)),
        needs_momentum=np.zeros(steps + 1, np.bool_),
        coast_from_m=np.full(steps, np.nan),
        time_s=np.zeros(steps),
        work=np.zeros(steps),
        was_unpowered=np.zeros(steps, np.bool_),
        no_history=np.empty((0, 0)),
    )


@without_allocation
def drive_changes(
    grid: RunGrid, vehicle: Vehicle, strategy: DrivingStrategy, log: StepLog
) -> tuple[float, float]:
    """Bring the log up to date, and return the run's time (infinite if it stalls) and its work.

    The strategy may differ from the logged one only in where it coasts. A step that is entered and
    driven just as it was before is not driven again.
    """
    total_s = total_work = 0.0
    has_diverged = False
    for step in range(grid.route_ms2.size):
        coast_from_m = strategy.coast_from_m[step]
        if has_diverged or coast_from_m != log.coast_from_m[step]:
            e, needs_momentum = log.e[step], log.needs_momentum[step]
            e, needs_momentum, log.time_s[step], log.work[step], _, _ = integrate_step(
                grid, vehicle, strategy, step, coast_from_m, e, needs_momentum, log.no_history, ZERO
            )
            if e < 0:
                log.coast_from_m[step] = np.nan
                return np.inf, total_work
            has_diverged = e != log.e[step + 1] or needs_momentum != log.needs_momentum[step + 1]
            log.e[step + 1], log.needs_momentum[step + 1] = e, needs_momentum
            log.coast_from_m[step] = coast_from_m
        total_s += log.time_s[step]
        total_work += log.work[step]
    return total_s, total_work


@without_allocation
def plan_coasting(
    grid: RunGrid, vehicle: Vehicle, strategy: DrivingStrategy, price: float, log: StepLog
) -> None:
    """Fill in `strategy.coast_from_m`, for a price of time in W/kg. The log must be empty."""
    steps = grid.route_ms2.size
    _try_coasting(grid, vehicle, strategy, price, log, ZERO, np.inf, steps, TRUE)
    leg_start = ZERO
    for end in range(1, steps + 1):
        is_stop = grid.ceiling_e[end] == 0
        if log.was_unpowered[end - 1] and (end == steps or is_stop or not log.was_unpowered[end]):
            _shut_off_before(grid, vehicle, strategy, price, log, leg_start, end)
        if is_stop:
            leg_start = end


@without_allocation
def _shut_off_before(
    grid: RunGrid,
    vehicle: Vehicle,
    strategy: DrivingStrategy,
    price: float,
    log: StepLog,
    leg_start: int,
    end: int,
) -> None:
    """Find how much work is best saved before `end`: widen, then narrow by golden sections."""
    first = end - 1
    while first > leg_start and log.was_unpowered[first]:
        first -= 1
    is_cruising = abs(log.e[end] - strategy.cruise_e) < SAME_E  # perhaps on no power at all
    is_back_on_power = log.work[end - 1] > 0 or is_cruising
    if is_back_on_power and log.was_unpowered[end - 2] and end - 2 >= leg_start:
        end -= 1
    low, best, high = 0.0, 0.0, np.inf
    best_gain = 0.0
    saving = FIRST_SAVING * max(log.e[first], log.e[first + 1])
    narrowings = 0
    while narrowings <= NARROWINGS:
        step, from_m, excess = _shut_off_point(grid, log, leg_start, end, saving)
        if excess > 0:
            high = saving = saving - excess
        gain = _try_coasting(grid, vehicle, strategy, price, log, step, from_m, end, FALSE)
        if gain > (best_gain if best > 0 else CLEAR_GAIN * saving):
            if saving > best:
                low = best
            else:
                high = best
            best, best_gain = saving, gain
        elif best == 0:
            # A first try may fall in the part of a step where power was off already.
            if gain < -CLEAR_LOSS * saving or from_m == grid.nodes_m[leg_start] or saving == 0:
                return
        elif saving > best:
            high = saving
        else:
            low = saving
        if high == np.inf:
            saving *= GROWTH
        else:
            far_end = high if high - best > best - low else low
            saving = best + GOLDEN_SECTION * (far_end - best)
            narrowings += 1
    step, from_m, _ = _shut_off_point(grid, log, leg_start, end, best)
    _try_coasting(grid, vehicle, strategy, price, log, step, from_m, end, TRUE)


@without_allocation
def _shut_off_point(
    grid: RunGrid, log: StepLog, leg_start: int, end: int, work: float
) -> tuple[int, float, float]:
    """The step and position from which this much work is done up to `end`, and any left over."""
    for step in range(end - 1, leg_start - 1, -1):
        if log.work[step] > work:
            from_m, to_m = grid.nodes_m[step], grid.nodes_m[step + 1]
            return step, to_m - (to_m - from_m) * work / log.work[step], 0.0
        work -= log.work[step]
    return leg_start, grid.nodes_m[leg_start], work


@without_allocation
def _try_coasting(
    grid: RunGrid,
    vehicle: Vehicle,
    strategy: DrivingStrategy,
    price: float,
    log: StepLog,
    first: int,
    from_m: float,
    end: int,
    keep: bool,
) -> float:
    """The gain from coasting from `from_m` to `end`, counted until the run rejoins the log."""
    e = log.e[first]
    needs_momentum = FALSE
    gain = 0.0
    for step in range(first, grid.route_ms2.size):
        coast_from_m = min(strategy.coast_from_m[step], from_m if step < end else np.inf)
        e, needs_momentum, time_s, work, was_unpowered, _ = integrate_step(
            grid, vehicle, strategy, step, coast_from_m, e, needs_momentum, log.no_history, ZERO
        )
        if e < 0:
            return -np.inf
        logged_cost: float = log.work[step] + price * log.time_s[step]
        gain += logged_cost - (work + price * time_s)
        lost_e: float = log.e[step + 1] - e
        if keep:
            strategy.coast_from_m[step] = coast_from_m
            log.e[step + 1] = e
            log.time_s[step], log.work[step] = time_s, work
            log.was_unpowered[step] = was_unpowered
        has_rejoined = step >= end - 1 and abs(lost_e) <= REJOINED_SHARE * e
        if has_rejoined or (step > end + MAX_TAIL_STEPS and not keep):
            lost_work: float = lost_e * vehicle.inertia_ratios[grid.helpers[step]]
            return gain - lost_work
    return gain
