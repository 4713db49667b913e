"""Where to shut off power, so that work plus a price on time is least. Compiled by Numba.

Wherever the train coasts or brakes anyway, shutting off earlier saves work and costs time. Each
such place is taken in turn, and the best point to shut off is found by driving the choices.
"""

from typing import NamedTuple

import numpy as np

from core.running.compiling import NO, YES, ZERO, compiled, without_allocation
from core.running.kernel import SAME_J_PER_KG, DrivingStrategy, RunGrid, Vehicle, integrate_step
from core.units import Floats

FIRST_TRY = 0.01  # of the train's v²/2, as the work to be saved
CLEAR_GAIN, CLEAR_LOSS = 0.01, 0.1  # of that work; less may be only rounding
GROWTH = 3.0
GOLDEN = 0.381966
NARROWINGS = 8
REJOINED = 1e-4  # of v²/2
LONGEST_TAIL = 60  # steps


class _Trace(NamedTuple):
    """The run as planned so far."""

    e: Floats  # at each node
    work: Floats  # in each step
    cost: Floats
    eased: np.ndarray  # whether it coasts or brakes in that step
    no_history: Floats


@compiled
def plan_coasting(
    grid: RunGrid, vehicle: Vehicle, style: DrivingStrategy, price_w_per_kg: float
) -> None:
    """Fill `style.coast_from_m`."""
    steps = grid.route_ms2.size
    eased = np.zeros(steps, np.bool_)
    trace = _Trace(np.zeros(steps + 1), np.zeros(steps), np.zeros(steps), eased, np.empty((0, 0)))
    trace.e[0] = grid.entry
    _try(grid, vehicle, style, price_w_per_kg, trace, ZERO, np.inf, steps, YES)

    leg_start = ZERO
    for end in range(1, steps + 1):
        is_stop = grid.ceiling[end] == 0
        if trace.eased[end - 1] and (end == steps or is_stop or not trace.eased[end]):
            _shut_off_before(grid, vehicle, style, price_w_per_kg, trace, leg_start, end)
        if is_stop:
            leg_start = end


@without_allocation
def _shut_off_before(
    grid: RunGrid,
    vehicle: Vehicle,
    style: DrivingStrategy,
    price: float,
    trace: _Trace,
    leg_start: int,
    end: int,
) -> None:
    """Widen, then narrow by golden sections, on the work that is left undone before `end`."""
    first = end - 1
    while first > leg_start and trace.eased[first]:
        first -= 1
    is_cruising = abs(trace.e[end] - style.cruise) < SAME_J_PER_KG  # perhaps on no power at all
    if (trace.work[end - 1] > 0 or is_cruising) and trace.eased[end - 2] and end - 2 >= leg_start:
        end -= 1  # power is back on within that step
    low, best, high, best_gain = 0.0, 0.0, np.inf, 0.0
    work, narrowings = FIRST_TRY * max(trace.e[first], trace.e[first + 1]), 0
    while narrowings <= NARROWINGS:
        step, from_m, beyond = _place_of(grid, trace, leg_start, end, work)
        if beyond > 0:
            high = work = work - beyond
        gain = _try(grid, vehicle, style, price, trace, step, from_m, end, NO)
        if gain > (best_gain if best > 0 else CLEAR_GAIN * work):
            low, high = (best, high) if work > best else (low, best)
            best, best_gain = work, gain
        elif best == 0:
            # A first try may fall in the part of a step where power was off already.
            if gain < -CLEAR_LOSS * work or from_m == grid.nodes_m[leg_start] or work == 0:
                return
        else:
            low, high = (low, work) if work > best else (work, high)
        if high == np.inf:
            work *= GROWTH
        else:
            work = best + GOLDEN * ((high if high - best > best - low else low) - best)
            narrowings += 1
    step, from_m, _ = _place_of(grid, trace, leg_start, end, best)
    _try(grid, vehicle, style, price, trace, step, from_m, end, YES)


@without_allocation
def _place_of(
    grid: RunGrid, trace: _Trace, leg_start: int, end: int, work: float
) -> tuple[int, float, float]:
    """The step and position from which this much work is done up to `end`, and any left over."""
    for step in range(end - 1, leg_start - 1, -1):
        if trace.work[step] > work:
            from_m, to_m = grid.nodes_m[step], grid.nodes_m[step + 1]
            return step, to_m - (to_m - from_m) * work / trace.work[step], 0.0
        work -= trace.work[step]
    return leg_start, grid.nodes_m[leg_start], work


@without_allocation
def _try(
    grid: RunGrid,
    vehicle: Vehicle,
    style: DrivingStrategy,
    price: float,
    trace: _Trace,
    first: int,
    from_m: float,
    end: int,
    keep: bool,
) -> float:
    """What is gained by coasting from `from_m` to `end`, up to where the run is as it was."""
    e, rushing = trace.e[first], NO
    gain = 0.0
    for step in range(first, grid.route_ms2.size):
        coast_from_m = min(style.coast_from_m[step], from_m if step < end else np.inf)
        e, rushing, time_s, work, eased, _ = integrate_step(
            grid, vehicle, style, step, coast_from_m, e, rushing, trace.no_history, ZERO
        )
        if e < 0:
            return -np.inf
        cost: float = work + price * time_s
        gain += float(trace.cost[step]) - cost
        behind: float = trace.e[step + 1] - e
        if keep:
            style.coast_from_m[step] = coast_from_m
            trace.e[step + 1], trace.work[step], trace.eased[step] = e, work, eased
            trace.cost[step] = cost
        has_rejoined = step >= end - 1 and abs(behind) <= REJOINED * e
        if has_rejoined or (step > end + LONGEST_TAIL and not keep):
            return gain - behind
    return gain
