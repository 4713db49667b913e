"""The least-work run by dynamic programming, sharing nothing with the code under test.

Any change of speed that effort and brakes allow may be made on each step, so it finds the true
optimum, to the fineness of its grid. The train is a point, and its resistance is a + cV² kgf/t.
"""

import numpy as np

from tests.support import G

STEP_M, SPACING_J_PER_KG = 100.0, 0.5


def least_work(grades_permille, limits_ms, effort_ms2, a, c, braking_ms2, price_w_per_kg):
    """The time, and the work in J/kg, of the run from rest to rest with least work + price·time."""
    e = np.arange(0, max(limits_ms) ** 2 / 2 + 1e-9, SPACING_J_PER_KG)
    before, after = e[:, None], e[None, :]
    v_before, v_after = np.sqrt(2 * before), np.sqrt(2 * after)
    mean_ms = np.sqrt(before + after)
    resisting = G * (a + c * np.maximum(3.6 * mean_ms, 10) ** 2) / 1000
    rate, most = (after - before) / STEP_M, effort_ms2(mean_ms)
    step_s = 2 * STEP_M / np.maximum(v_before + v_after, 1e-9)

    cost, time_s, work = np.where(e == 0, 0, np.inf), np.zeros_like(e), np.zeros_like(e)
    for grade, limit_ms in zip(grades_permille, limits_ms, strict=True):
        force = rate + resisting + G * grade / 1000
        allowed = (force <= most) & (rate >= -braking_ms2)
        allowed &= np.maximum(v_before, v_after) <= limit_ms + 1e-9
        step_work = np.maximum(force, 0) * STEP_M
        total = np.where(allowed, cost[:, None] + step_work + price_w_per_kg * step_s, np.inf)
        best = total.argmin(axis=0), np.arange(e.size)
        cost, time_s, work = (
            total[best],
            time_s[best[0]] + step_s[best],
            work[best[0]] + step_work[best],
        )
    return time_s[0], work[0]
