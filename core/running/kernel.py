"""The motion of the train, compiled by Numba.

The state is e = v²/2 in J/kg, whose slope against distance is the acceleration, and all forces
are given as accelerations. A step is cut into pieces: exactly where the train changes what it is
doing, and finely where its speed changes fast, so starts and stalls are as exact as the rest.
"""

from math import expm1, sqrt
from typing import NamedTuple

import numpy as np

from core.running.compiling import NO, ZERO, compiled, inlined, without_allocation
from core.units import Floats

POWER, HOLD, COAST, BRAKE = range(4)  # the phases
EFFORT, POWERING, COASTING, BRAKES = range(4)  # the columns of Vehicle.forces_ms2
DISTANCE, SPEED, TIME, TRACTION, RESISTANCE, BRAKING, PHASE, STEP = range(8)  # a history's rows

TABLE_SPACING_MS = 0.1 / 3.6
SAME_J_PER_KG = 1e-7
STALLED_J_PER_KG = 0.1**2 / 2  # still slowing at 0.1 m/s
SPARE_J_PER_KG = 0.4**2 / 2  # the least that a rush leaves at the top
SHORTEST_PIECE_M = 0.005
UNBOUNDED_MS2 = 1e6  # stands in for the brakes of a train that stops at a constant rate


class Vehicle(NamedTuple):
    forces_ms2: Floats  # a row for each speed
    max_acceleration_ms2: float
    max_braking_ms2: float


class RunGrid(NamedTuple):
    """Limits are on e. `ceiling` has an entry a node, and the other arrays one a step."""

    nodes_m: Floats
    route_ms2: Floats
    limit: Floats
    ceiling: Floats  # the braking envelope
    braking_ms2: Floats  # its slope
    entry: float
    most_change: float  # of e within one piece, as a share


class DrivingStrategy(NamedTuple):
    """How the train is driven. Speeds are given as e."""

    cruise: float  # power goes no higher; a down grade may
    downhill: Floats  # in each step: the brakes hold this
    creep: float  # coasting goes no lower
    floor: Floats  # at each node: at or under this, only full power gets over what lies ahead
    coast_from_m: Floats  # in each step: where power is shut off, to the end of the step


@inlined
def look_up(forces_ms2: Floats, e: float, column: int) -> float:
    place = sqrt(2 * max(e, 0.0)) * (1 / TABLE_SPACING_MS)
    i = min(int(place), forces_ms2.shape[0] - 2)
    low: float = forces_ms2[i, column]
    high: float = forces_ms2[i + 1, column]
    return low + (high - low) * (place - i)


@inlined
def rate_ms2(vehicle: Vehicle, phase: int, e: float, route_ms2: float) -> float:
    """The acceleration at full power, coasting, or with full brakes."""
    forces = vehicle.forces_ms2
    if phase == POWER:
        surplus = look_up(forces, e, EFFORT) - look_up(forces, e, POWERING)
        return min(surplus - route_ms2, vehicle.max_acceleration_ms2)
    coasting = -look_up(forces, e, COASTING) - route_ms2
    if phase == COAST:
        return coasting
    return max(coasting - look_up(forces, e, BRAKES), -vehicle.max_braking_ms2)


@inlined
def _mean_rate(at_start: float, at_middle: float) -> float:
    """The midpoint rule, or where acceleration dies away fast, the exponential that it follows.

    At a crawl the midpoint rule alone would swing about the balancing speed.
    """
    if abs(at_start - at_middle) < 0.01 * abs(at_start) or at_start == 0:
        return at_middle
    decay = 2 * (1 - at_middle / at_start)
    return at_start * -expm1(-decay) / decay if decay > 0 else at_middle


@inlined
def _piece_m(grid: RunGrid, e: float, a: float, longest_m: float) -> float:
    if abs(a) * longest_m <= grid.most_change * e:
        return longest_m
    return min(longest_m, max(SHORTEST_PIECE_M, grid.most_change * e / abs(a)))


@inlined
def _free_phase(
    vehicle: Vehicle, e: float, route: float, aim: float, downhill: float, limit: float
) -> tuple[int, float, float, float]:
    """What the train does clear of a braking curve: the phase, its rate, and its bounds on e."""
    if e < aim - SAME_J_PER_KG:
        return POWER, rate_ms2(vehicle, POWER, e, route), 0.0, aim
    if aim < limit:
        a, top = rate_ms2(vehicle, COAST, e, route), min(downhill, limit)
        if e > downhill - SAME_J_PER_KG:
            braked = rate_ms2(vehicle, BRAKE, e, route)
            if (e > downhill + SAME_J_PER_KG and braked < a) or braked > 0:
                return BRAKE, braked, downhill, limit
        if a > 0 and e < top - SAME_J_PER_KG:
            return COAST, a, aim, top
        if a < 0 and e > aim + SAME_J_PER_KG:
            return COAST, a, aim, limit
    a = rate_ms2(vehicle, POWER, e, route)
    return (POWER, a, 0.0, limit) if a < 0 else (HOLD, 0.0, 0.0, limit)


@inlined
def _forces(
    vehicle: Vehicle, phase: int, e: float, a: float, route: float
) -> tuple[float, float, float]:
    """The traction, running resistance and braking that give this acceleration."""
    if phase == COAST:
        return 0.0, -a - route, 0.0
    powering = look_up(vehicle.forces_ms2, e, POWERING)
    if a + powering + route > 0:
        return a + powering + route, powering, 0.0
    # An engine resists more once shut off, so between the two it neither pulls nor brakes.
    braking = max(-a - look_up(vehicle.forces_ms2, e, COASTING) - route, 0.0)
    return 0.0, -a - route - braking, braking


@inlined
def integrate_step(
    grid: RunGrid,
    vehicle: Vehicle,
    style: DrivingStrategy,
    step: int,
    coast_from_m: float,
    e: float,
    rushing: bool,
    history: Floats,
    points: int,
) -> tuple[float, bool, float, float, bool, int]:
    """Cross one step, adding to the history for as long as it has room.

    Returns e (-1 after a stall), whether the train is at full power on the floor, the time, the
    work of traction, whether it coasted or braked, and the new count of points.
    """
    end_m, route, limit = grid.nodes_m[step + 1], grid.route_ms2[step], grid.limit[step]
    e_exit, braking = grid.ceiling[step + 1], grid.braking_ms2[step]
    left_m, floor_exit = end_m - grid.nodes_m[step], style.floor[step + 1]
    has_floor = floor_exit > 0 or style.floor[step] > 0
    floor_rate = (floor_exit - style.floor[step]) / left_m if has_floor else 0.0
    downhill = style.downhill[step]
    coasting_m, time_s, work, eased = end_m - coast_from_m, 0.0, 0.0, False
    while left_m > 0:
        under_curve = e_exit + braking * left_m - e
        over_floor = e - (floor_exit - floor_rate * left_m)
        rushing = has_floor and (rushing or over_floor <= SAME_J_PER_KG)
        is_shut_off = left_m <= coasting_m + 1e-9
        aim = limit if rushing else min(limit, style.creep if is_shut_off else style.cruise)
        phase, a, least, most = _free_phase(vehicle, e, route, aim, downhill, limit)

        piece_m, e_middle = left_m if is_shut_off else left_m - max(coasting_m, 0.0), e
        stalled = False
        if under_curve <= SAME_J_PER_KG and a >= -braking:
            stalled = braking <= 0 and e <= SAME_J_PER_KG  # the brakes could not hold it
            phase, piece_m = BRAKE, 0.0 if stalled else left_m
            e_next = e if stalled else e_exit if braking < 0 else min(e, e_exit)
            a, e_middle = -braking, (e + e_next) / 2
        else:
            if phase != HOLD:
                piece_m = _piece_m(grid, e, a, piece_m)
                e_middle = min(max(e + a * piece_m / 2, (e + least) / 2), (e + most) / 2)
                a = _mean_rate(a, rate_ms2(vehicle, phase, e_middle, route))
                bound = most if a > 0 else least
                if abs(a) * piece_m - SAME_J_PER_KG > abs(bound - e) > SAME_J_PER_KG:
                    piece_m = abs((bound - e) / a)
            if (a + braking) * piece_m - SAME_J_PER_KG > under_curve > SAME_J_PER_KG:
                piece_m = under_curve / (a + braking)
            if has_floor and not rushing and (floor_rate - a) * piece_m > over_floor:
                piece_m = over_floor / (floor_rate - a)
            e_next = min(max(e + a * piece_m, 0.0), limit)
            if a <= 0 and e_next < STALLED_J_PER_KG and (phase == POWER or e == 0):
                stalled, piece_m, e_next = True, min(piece_m, e / -a) if a < 0 else 0.0, 0.0
                a = -e / piece_m if piece_m > 0 else a

        speed_ms = sqrt(2 * e_next)
        piece_s = 2 * piece_m / (sqrt(2 * e) + speed_ms) if e + e_next > 0 else 0.0
        traction, resistance, brakes = _forces(vehicle, phase, e_middle, a, route)
        if phase == BRAKE and traction > 0:
            phase = POWER  # a climb slows it faster than the braking curve falls
        e, left_m = e_next, left_m - piece_m
        time_s, work = time_s + piece_s, work + traction * piece_m
        eased = eased or (traction == 0 and (phase != HOLD or brakes > 0))
        if points < history.shape[1]:
            history[DISTANCE, points] = end_m - left_m
            history[SPEED, points] = speed_ms
            history[TIME, points] = history[TIME, points - 1] + piece_s
            history[TRACTION, points] = traction
            history[RESISTANCE, points] = resistance
            history[BRAKING, points] = brakes
            history[PHASE, points] = phase
            history[STEP, points] = step
        points += 1
        if stalled:
            return -1.0, rushing, time_s, work, eased, points
    return e, rushing, time_s, work, eased, points


@without_allocation
def drive(
    grid: RunGrid, vehicle: Vehicle, style: DrivingStrategy, history: Floats
) -> tuple[int, float, float, bool]:
    """The forward pass: the count of points, the time, the work, and whether the train stalled.

    The history needs room for one point at least. A stop has two points, but time leaves out
    dwell. A point's phase and forces are those of the piece that ends there.
    """
    history[TIME, 0] = 0.0
    history[DISTANCE, 0], history[SPEED, 0] = grid.nodes_m[0], sqrt(2 * grid.entry)
    e, rushing, points, total_s, total_work = grid.entry, NO, ZERO + 1, 0.0, 0.0
    for step in range(grid.nodes_m.size - 1):
        e, rushing, time_s, work, _, points = integrate_step(
            grid, vehicle, style, step, style.coast_from_m[step], e, rushing, history, points
        )
        total_s, total_work = total_s + time_s, total_work + work
        if e < 0:
            break
        if grid.ceiling[step + 1] == 0 and step + 2 < grid.nodes_m.size:
            if points < history.shape[1]:
                for row in range(STEP + 1):
                    history[row, points] = history[row, points - 1]
            points += 1
    return points, total_s, total_work, e < 0


@compiled
def braking_envelope(
    nodes_m: Floats, route_ms2: Floats, allowed: Floats, vehicle: Vehicle
) -> tuple[Floats, Floats]:
    """The backward pass: the most e at each node that can brake for all ahead, and its slope."""
    ceiling, braking_ms2 = allowed.copy(), np.empty_like(route_ms2)
    is_constant = vehicle.forces_ms2[0, BRAKES] >= UNBOUNDED_MS2
    for step in range(route_ms2.size - 1, -1, -1):
        step_m, e, braking = nodes_m[step + 1] - nodes_m[step], ceiling[step + 1], 0.0
        if is_constant:
            braking = vehicle.max_braking_ms2
        else:
            for _ in range(2):
                braking = -rate_ms2(vehicle, BRAKE, e + braking * step_m / 2, route_ms2[step])
        braking_ms2[step] = braking
        ceiling[step] = max(min(allowed[step], e + braking * step_m), 0.0)
    return ceiling, braking_ms2


@compiled
def momentum_floor(
    grid: RunGrid, vehicle: Vehicle, quickest: Floats, cruise: float, share: float, creep: float
) -> Floats:
    """The e at each node from which full power just keeps a share of the speed, and the exit speed.

    The share is of the quickest run's e, or of the cruising e if that is lower. The floor is 0
    wherever nothing ahead asks for more than the creep to which the train may have coasted.
    """
    floor = np.zeros_like(quickest)
    e = floor[-1] = quickest[-1]
    for step in range(quickest.size - 2, -1, -1):
        step_m, route = grid.nodes_m[step + 1] - grid.nodes_m[step], grid.route_ms2[step]
        kept = max(share * min(quickest[step], cruise), SPARE_J_PER_KG)
        if floor[step + 1] > 0 or rate_ms2(vehicle, POWER, e, route) < 0:
            e = _before(grid, vehicle, POWER, max(e, SPARE_J_PER_KG), step_m, route)
            if e > (min(kept, creep) if floor[step + 1] > 0 else kept):
                floor[step] = e = min(e, quickest[step])
                continue
        e = kept
    return floor


@compiled
def no_braking_floor(grid: RunGrid, vehicle: Vehicle, wanted: Floats, quickest: Floats) -> Floats:
    """In each step, the e under which braking would have to be made good by power further on."""
    kept, e = np.empty_like(grid.route_ms2), wanted[-1]
    for step in range(kept.size - 1, -1, -1):
        step_m, route = grid.nodes_m[step + 1] - grid.nodes_m[step], grid.route_ms2[step]
        before = _before(grid, vehicle, COAST, max(e, SPARE_J_PER_KG), step_m, route)
        kept[step] = max(e, before)
        e = min(max(before, wanted[step]), quickest[step])
    return kept


@inlined
def _before(
    grid: RunGrid, vehicle: Vehicle, phase: int, e: float, step_m: float, route: float
) -> float:
    """The e at the start of a step that power or coasting turns into this at its end."""
    while step_m > 0 and e > STALLED_J_PER_KG:
        a = rate_ms2(vehicle, phase, e, route)
        piece_m = _piece_m(grid, e, a, step_m)
        e -= piece_m * rate_ms2(vehicle, phase, e - a * piece_m / 2, route)
        step_m -= piece_m
    return e
