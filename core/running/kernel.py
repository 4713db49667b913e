"""The motion of the train, compiled by Numba.

The state is the kinetic energy e = v²/2 in J/kg, whose slope against distance is the acceleration
a. A name that ends in `_e` is a speed given in that way, and all forces are given as accelerations.
A step is cut into pieces: exactly where the train changes what it is doing, and finely where its
speed changes fast, so that starts and stalls are as exact as the rest.
"""

from math import expm1, sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.running.compiling import FALSE, ZERO, compiled, inlined, without_allocation
from core.units import Floats

POWER, HOLD, COAST, BRAKE = range(4)  # the phases
EFFORT, POWERING, COASTING, BRAKES = range(4)  # the columns of Vehicle.forces_ms2
# The rows of a history. To spare memory, the last holds step × PHASE_COUNT + phase.
DISTANCE, SPEED, TIME, TRACTION, RESISTANCE, BRAKING, STEP_AND_PHASE = range(7)
HISTORY_ROWS, PHASE_COUNT = 7, 4

TABLE_SPACING_MS = 0.1 / 3.6
SAME_E = 1e-7
STALLED_E = 0.1**2 / 2  # a train that is still slowing at 0.1 m/s has stalled
MIN_SUMMIT_E = 0.4**2 / 2  # left at the top of a climb that is taken by momentum
MIN_PIECE_M = 0.005
UNBOUNDED_MS2 = 1e6  # stands in for the brakes of a train that stops at a constant rate


class Vehicle(NamedTuple):
    """The train with each number of helpers."""

    forces_ms2: Floats  # a table for each number of helpers, with a row for each speed
    inertia_ratios: Floats  # for each number of helpers: to the inertia with none
    max_acceleration_ms2: float
    max_braking_ms2: float


class RunGrid(NamedTuple):
    """The track as the kernel takes it: nodes, with a step between each two."""

    nodes_m: Floats
    route_ms2: Floats  # in each step: the resistance of grade, curve and tunnel
    helpers: NDArray[np.int8]  # in each step: how many are attached
    limit_e: Floats  # in each step
    ceiling_e: Floats  # at each node: the braking envelope
    braking_ms2: Floats  # in each step: the slope of that envelope
    entry_e: float
    max_change: float  # of e within one piece, as a share


class DrivingStrategy(NamedTuple):
    cruise_e: float  # power takes the train no faster, though a down grade may
    downhill_e: Floats  # in each step: the brakes hold the train to this
    creep_e: float  # coasting takes it no slower
    floor_e: Floats  # at each node: at or under this, only full power gets over what lies ahead
    coast_from_m: Floats  # in each step: where power is shut off, until the end of the step


@inlined
def _force_ms2(vehicle: Vehicle, helpers: int, column: int, e: float) -> float:
    tables, table = vehicle.forces_ms2, np.uintp(helpers)
    place = sqrt(2 * max(e, 0.0)) * (1 / TABLE_SPACING_MS)
    row = min(int(place), tables.shape[1] - 2)
    # An unsigned index spares Numba's check for a negative one.
    low: float = tables[table, np.uintp(row), column]
    high: float = tables[table, np.uintp(row + 1), column]
    return low + (high - low) * (place - row)


@inlined
def acceleration_ms2(
    vehicle: Vehicle, helpers: int, phase: int, e: float, route_ms2: float
) -> float:
    """The acceleration at full power, when coasting, or with full brakes."""
    if phase == POWER:
        surplus = _force_ms2(vehicle, helpers, EFFORT, e) - _force_ms2(
            vehicle, helpers, POWERING, e
        )
        return min(surplus - route_ms2, vehicle.max_acceleration_ms2)
    coasting = -_force_ms2(vehicle, helpers, COASTING, e) - route_ms2
    if phase == COAST:
        return coasting
    return max(coasting - _force_ms2(vehicle, helpers, BRAKES, e), -vehicle.max_braking_ms2)


@inlined
def _mean_acceleration(at_start: float, at_middle: float) -> float:
    """Use the midpoint rule, or where acceleration dies away fast, the exponential that it follows.

    At a crawl the midpoint rule alone would oscillate about the balancing speed.
    """
    if abs(at_start - at_middle) < 0.01 * abs(at_start) or at_start == 0:
        return at_middle
    decay = 2 * (1 - at_middle / at_start)
    return at_start * -expm1(-decay) / decay if decay > 0 else at_middle


@inlined
def _piece_m(grid: RunGrid, e: float, a: float, max_m: float) -> float:
    if abs(a) * max_m <= grid.max_change * e:
        return max_m
    return min(max_m, max(MIN_PIECE_M, grid.max_change * e / abs(a)))


@inlined
def _choose_phase(
    vehicle: Vehicle,
    helpers: int,
    e: float,
    route: float,
    target_e: float,
    downhill_e: float,
    limit_e: float,
) -> tuple[int, float, float, float]:
    """Clear of a braking curve: the phase, its acceleration, and the two e at which it ends."""
    if e < target_e - SAME_E:
        return POWER, acceleration_ms2(vehicle, helpers, POWER, e, route), 0.0, target_e
    if target_e < limit_e:
        if e > downhill_e - SAME_E:
            braked = acceleration_ms2(vehicle, helpers, BRAKE, e, route)
            brakes_help = braked < acceleration_ms2(vehicle, helpers, COAST, e, route)
            if (e > downhill_e + SAME_E and brakes_help) or braked > 0:
                return BRAKE, braked, downhill_e, limit_e
        a = acceleration_ms2(vehicle, helpers, COAST, e, route)
        max_e = min(downhill_e, limit_e)
        if a > 0 and e < max_e - SAME_E:
            return COAST, a, target_e, max_e
        if a < 0 and e > target_e + SAME_E:
            return COAST, a, target_e, limit_e
    a = acceleration_ms2(vehicle, helpers, POWER, e, route)
    if a < 0:
        return POWER, a, 0.0, limit_e
    return HOLD, 0.0, 0.0, limit_e


@inlined
def _forces(
    vehicle: Vehicle, helpers: int, phase: int, e: float, a: float, route: float
) -> tuple[float, float, float]:
    """The traction, running resistance and braking that give this acceleration."""
    if phase == COAST:
        return 0.0, -a - route, 0.0
    powering = _force_ms2(vehicle, helpers, POWERING, e)
    if a + powering + route > 0:
        return a + powering + route, powering, 0.0
    # An engine resists more once shut off, so between the two it neither pulls nor brakes.
    braking = max(-a - _force_ms2(vehicle, helpers, COASTING, e) - route, 0.0)
    return 0.0, -a - route - braking, braking


@inlined
def integrate_step(
    grid: RunGrid,
    vehicle: Vehicle,
    strategy: DrivingStrategy,
    step: int,
    coast_from_m: float,
    e: float,
    needs_momentum: bool,
    history: Floats,
    points: int,
) -> tuple[float, bool, float, float, bool, int]:
    """Drive one step, and add its points to the history for as long as that has room.

    Return e (-1 after a stall), whether the train is at full power to keep above the floor, the
    time, the work of traction, whether it coasted or braked, and the new count of points. The work
    and the recorded forces are per kg of the inertia without helpers, so that they can be summed.
    """
    start, end = np.uintp(step), np.uintp(step + 1)
    helpers = grid.helpers[start]
    inertia_ratio = vehicle.inertia_ratios[np.uintp(helpers)]
    end_m, exit_ceiling_e = grid.nodes_m[end], grid.ceiling_e[end]
    route, braking = grid.route_ms2[start], grid.braking_ms2[start]
    limit_e, downhill_e = grid.limit_e[start], strategy.downhill_e[start]
    left_m = end_m - grid.nodes_m[start]
    coasting_m = end_m - coast_from_m
    entry_floor_e, exit_floor_e = strategy.floor_e[start], strategy.floor_e[end]
    has_floor = exit_floor_e > 0 or entry_floor_e > 0
    floor_slope = (exit_floor_e - entry_floor_e) / left_m if has_floor else 0.0
    time_s = work = 0.0
    was_unpowered = False
    while left_m > 0:
        under_ceiling = exit_ceiling_e + braking * left_m - e
        over_floor = e - (exit_floor_e - floor_slope * left_m)
        needs_momentum = has_floor and (needs_momentum or over_floor <= SAME_E)
        if left_m <= coasting_m + 1e-9:
            piece_m, target_e = left_m, strategy.creep_e
        else:
            piece_m, target_e = left_m - max(coasting_m, 0.0), strategy.cruise_e
        target_e = limit_e if needs_momentum else min(limit_e, target_e)
        phase, a, min_e, max_e = _choose_phase(
            vehicle, helpers, e, route, target_e, downhill_e, limit_e
        )

        stalled = False
        if under_ceiling <= SAME_E and a >= -braking:  # it follows the braking curve
            phase, a, piece_m = BRAKE, -braking, left_m
            next_e = exit_ceiling_e if braking < 0 else min(e, exit_ceiling_e)
            if braking <= 0 and e <= SAME_E:  # the brakes could not hold it, so it cannot set off
                stalled = True
                piece_m, next_e = 0.0, e
            middle_e = (e + next_e) / 2
        else:
            middle_e = e
            if phase != HOLD:
                piece_m = _piece_m(grid, e, a, piece_m)
                middle_e = min(max(e + a * piece_m / 2, (e + min_e) / 2), (e + max_e) / 2)
                a = _mean_acceleration(
                    a, acceleration_ms2(vehicle, helpers, phase, middle_e, route)
                )
                bound_e = max_e if a > 0 else min_e
                if abs(a) * piece_m - SAME_E > abs(bound_e - e) > SAME_E:
                    piece_m = abs((bound_e - e) / a)
            if (a + braking) * piece_m - SAME_E > under_ceiling > SAME_E:
                piece_m = under_ceiling / (a + braking)
            if has_floor and not needs_momentum and (floor_slope - a) * piece_m > over_floor:
                piece_m = over_floor / (floor_slope - a)
            next_e = min(max(e + a * piece_m, 0.0), limit_e)
            if a <= 0 and next_e < STALLED_E and (phase == POWER or e == 0):
                stalled = True
                next_e = 0.0
                piece_m = min(piece_m, e / -a) if a < 0 else 0.0
                if piece_m > 0:
                    a = -e / piece_m

        speed_ms = sqrt(2 * next_e)
        piece_s = 2 * piece_m / (sqrt(2 * e) + speed_ms) if e + next_e > 0 else 0.0
        traction, resistance, brakes = _forces(vehicle, helpers, phase, middle_e, a, route)
        if phase == BRAKE and traction > 0:
            phase = POWER  # a climb slows it faster than the braking curve falls
        e = next_e
        left_m -= piece_m
        time_s += piece_s
        work += inertia_ratio * traction * piece_m
        was_unpowered = was_unpowered or (traction == 0 and (phase != HOLD or brakes > 0))
        if points < history.shape[1]:
            point = np.uintp(points)
            history[DISTANCE, point] = end_m - left_m
            history[SPEED, point] = speed_ms
            history[TIME, point] = history[TIME, points - 1] + piece_s
            history[TRACTION, point] = inertia_ratio * traction
            history[RESISTANCE, point] = inertia_ratio * resistance
            history[BRAKING, point] = inertia_ratio * brakes
            history[STEP_AND_PHASE, point] = step * PHASE_COUNT + phase
        points += 1
        if stalled:
            return -1.0, needs_momentum, time_s, work, was_unpowered, points
    return e, needs_momentum, time_s, work, was_unpowered, points


@without_allocation
def drive(
    grid: RunGrid, vehicle: Vehicle, strategy: DrivingStrategy, history: Floats
) -> tuple[int, bool]:
    """Make the forward pass, and return the count of points and whether the train stalled.

    The history needs room for one point at least. A stop has two points, but time leaves out
    dwell. A point's phase and forces are those of the piece that ends there.
    """
    e = grid.entry_e
    history[DISTANCE, 0] = grid.nodes_m[0]
    history[SPEED, 0] = sqrt(2 * e)
    history[TIME, 0] = 0.0
    needs_momentum = FALSE
    points = ZERO + 1
    for step in range(grid.nodes_m.size - 1):
        coast_from_m = strategy.coast_from_m[step]
        e, needs_momentum, _, _, _, points = integrate_step(
            grid, vehicle, strategy, step, coast_from_m, e, needs_momentum, history, points
        )
        if e < 0:
            break
        if grid.ceiling_e[step + 1] == 0 and step + 2 < grid.nodes_m.size:
            if points < history.shape[1]:
                for row in range(HISTORY_ROWS):
                    history[row, points] = history[row, points - 1]
            points += 1
    return points, e < 0


@without_allocation
def brake_backwards(grid: RunGrid, vehicle: Vehicle) -> None:
    """Lower the ceiling to what the train can brake from for all ahead, and fill in its slope."""
    nodes_m, route_ms2, ceiling_e = grid.nodes_m, grid.route_ms2, grid.ceiling_e
    is_constant = vehicle.forces_ms2[0, 0, BRAKES] >= UNBOUNDED_MS2
    for step in range(route_ms2.size - 1, -1, -1):
        step_m = nodes_m[step + 1] - nodes_m[step]
        e = ceiling_e[step + 1]
        if is_constant:
            braking = vehicle.max_braking_ms2
        else:
            helpers = grid.helpers[step]
            braking = 0.0
            for _ in range(2):
                middle_e = e + braking * step_m / 2
                braking = -acceleration_ms2(vehicle, helpers, BRAKE, middle_e, route_ms2[step])
        grid.braking_ms2[step] = braking
        ceiling_e[step] = max(min(ceiling_e[step], e + braking * step_m), 0.0)


@compiled
def momentum_floor(
    grid: RunGrid,
    vehicle: Vehicle,
    quickest_e: Floats,
    cruise_e: float,
    share: float,
    creep_e: float,
) -> Floats:
    """The e at each node from which full power just keeps a share of the speed, and the exit speed.

    The share is of the quickest run's e, or of the cruising e if that is lower. The floor is 0
    wherever nothing ahead asks for more than the creep to which the train may have coasted.
    """
    floor_e = np.zeros_like(quickest_e)
    e = floor_e[-1] = quickest_e[-1]
    for step in range(quickest_e.size - 2, -1, -1):
        min_e = max(share * min(quickest_e[step], cruise_e), MIN_SUMMIT_E)
        has_floor = floor_e[step + 1] > 0
        helpers = grid.helpers[step]
        if has_floor or acceleration_ms2(vehicle, helpers, POWER, e, grid.route_ms2[step]) < 0:
            e = _step_backwards(grid, vehicle, POWER, step, e)
            if e > (min(min_e, creep_e) if has_floor else min_e):
                floor_e[step] = e = min(e, quickest_e[step])
                continue
        e = min_e
    return floor_e


@compiled
def no_braking_floor(
    grid: RunGrid, vehicle: Vehicle, target_e: Floats, quickest_e: Floats
) -> Floats:
    """In each step, the e under which braking would have to be made good by power further on."""
    floor_e = np.empty_like(grid.route_ms2)
    e = target_e[-1]
    for step in range(floor_e.size - 1, -1, -1):
        entry_e = _step_backwards(grid, vehicle, COAST, step, e)
        floor_e[step] = max(e, entry_e)
        e = min(max(entry_e, target_e[step]), quickest_e[step])
    return floor_e


@inlined
def _step_backwards(grid: RunGrid, vehicle: Vehicle, phase: int, step: int, exit_e: float) -> float:
    """The e at the start of a step that power or coasting turns into `exit_e` at its end."""
    left_m = grid.nodes_m[step + 1] - grid.nodes_m[step]
    route = grid.route_ms2[step]
    helpers = grid.helpers[step]
    e = max(exit_e, MIN_SUMMIT_E)
    while left_m > 0 and e > STALLED_E:
        a = acceleration_ms2(vehicle, helpers, phase, e, route)
        piece_m = _piece_m(grid, e, a, left_m)
        e -= piece_m * acceleration_ms2(vehicle, helpers, phase, e - a * piece_m / 2, route)
        left_m -= piece_m
    return e
