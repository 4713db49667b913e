"""The forward pass, compiled by Numba: full effort under the limits and the braking envelope.

The state is e = v²/2, whose slope against distance is the acceleration. All forces are given as
accelerations, in m/s². A step is cut exactly where the train reaches a limit or a braking curve,
and finely where its speed changes fast, so starts and stalls are as exact as the rest.
"""

from math import expm1, sqrt

import numpy as np
from numba import njit

from core.units import Floats

POWER, HOLD, BRAKE = 0, 1, 2
DISTANCE, SPEED, TIME, WORK, PHASE = range(5)  # the columns of a history

ON_CURVE_J_PER_KG = 1e-7
MOST_CHANGE = 0.2  # of e, within one piece of a step
SHORTEST_PIECE_M = 0.005
STALLED_J_PER_KG = 0.1**2 / 2  # still slowing at 0.1 m/s


@njit(cache=True, nogil=True, inline="always")
def _look_up(table: Floats, spacing_ms: float, e: float) -> float:
    place = sqrt(2 * max(e, 0.0)) / spacing_ms
    i = min(int(place), table.size - 2)
    value: float = table[i] + (table[i + 1] - table[i]) * (place - i)
    return value


@njit(cache=True, nogil=True, inline="always")
def _mean_rate(at_start: float, at_middle: float) -> float:
    """The midpoint rule, or where acceleration dies away fast, the exponential that it follows.

    At a crawl the midpoint rule alone would swing about the balancing speed.
    """
    decay = 2 * (1 - at_middle / at_start) if at_start else 0.0
    return at_start * -expm1(-decay) / decay if decay > 0.02 else at_middle


@njit(cache=True, nogil=True)
def drive(
    nodes_m: Floats,
    route_ms2: Floats,
    limit_ms: Floats,
    envelope: Floats,
    surplus_ms2: Floats,
    resistance_ms2: Floats,
    spacing_ms: float,
    braking_ms2: float,
    history: Floats,
) -> tuple[int, bool]:
    """Fill `history`; return the rows used (0 if it is too small) and whether the train stalled.

    `surplus_ms2` and `resistance_ms2` are tables against speed. Time leaves out dwell, and work
    is traction per kilogram of inertia. A row's phase is that of the piece which ends there.
    """
    history[0] = 0.0
    rows, e, time_s, work = 1, 0.0, 0.0, 0.0
    for step in range(nodes_m.size - 1):
        route, e_limit, e_exit = route_ms2[step], limit_ms[step] ** 2 / 2, envelope[step + 1]
        left_m = nodes_m[step + 1] - nodes_m[step]
        while left_m > 0:
            if rows == history.shape[0]:
                return 0, False
            headroom = e_exit + braking_ms2 * left_m - e
            a = _look_up(surplus_ms2, spacing_ms, e) - route
            stalled = False
            if headroom <= ON_CURVE_J_PER_KG and a >= -braking_ms2:
                phase, piece_m, e_next = BRAKE, left_m, min(e, e_exit)
            elif e >= e_limit - ON_CURVE_J_PER_KG and a >= 0:
                phase, piece_m, e_next = HOLD, min(left_m, headroom / braking_ms2), e
            else:
                phase, piece_m = POWER, left_m
                if abs(a) * piece_m > MOST_CHANGE * e:
                    piece_m = min(left_m, max(SHORTEST_PIECE_M, MOST_CHANGE * e / abs(a)))
                a = _mean_rate(a, _look_up(surplus_ms2, spacing_ms, e + a * piece_m / 2) - route)
                if a > 0 and e < e_limit - ON_CURVE_J_PER_KG:
                    piece_m = min(piece_m, (e_limit - e) / a)
                if a > -braking_ms2 and headroom > ON_CURVE_J_PER_KG:
                    piece_m = min(piece_m, headroom / (a + braking_ms2))
                e_next = min(e + a * piece_m, e_limit)
                stalled = a <= 0 and e_next < STALLED_J_PER_KG
                if stalled:
                    piece_m, e_next = min(piece_m, e / -a) if a < 0 else 0.0, 0.0

            speeds_ms = sqrt(2 * e) + sqrt(2 * e_next)
            if speeds_ms > 0:
                time_s += 2 * piece_m / speeds_ms
            resisting = _look_up(resistance_ms2, spacing_ms, (e + e_next) / 2) + route
            work += max(e_next - e + resisting * piece_m, 0.0)
            e = e_next
            left_m -= piece_m

            history[rows, DISTANCE] = nodes_m[step + 1] - left_m
            history[rows, SPEED] = sqrt(2 * e)
            history[rows, TIME] = time_s
            history[rows, WORK] = work
            history[rows, PHASE] = phase
            rows += 1
            if stalled:
                return rows, True
    return rows, False


def warm_up() -> None:
    """Compile the kernel, or load it from Numba's cache, so that no request waits for it."""
    pair = np.zeros(2)
    drive(np.zeros(1), pair, pair, pair, pair, pair, 1.0, 1.0, np.empty((1, PHASE + 1)))
