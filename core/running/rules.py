"""Speed limits by radius and down grade, in km/h.

From the Japanese Government Railways handbook (about 1940), for 1,067 mm stock of that period.
"""

import numpy as np

from core.units import Floats

_RADIUS_FROM_M = np.array([0, 125, 150, 175, 200, 250, 300, 350, 400, 450, 500, 600])
_CURVE_KMH = np.array([30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 85])

_FALL_UP_TO_PERMILLE = np.array([0, 2, 6, 10, 14, 18, 20, 25, 30])
_DOWN_GRADE_KMH = {
    "jgr-passenger": np.array([np.inf, 95, 90, 85, 80, 75, 70, 65, 50, 45]),
    "jgr-goods": np.array([np.inf, 65, 60, 55, 50, 45, 40, 35, 30, 25]),
}
STEEPEST_TABULATED_PERMILLE = 35.0


def jgr_curve_kmh(radius_m: Floats) -> Floats:
    """Between rows the smaller radius holds. Above the table, the handbook's own 3.5√R."""
    tabulated = _CURVE_KMH[np.searchsorted(_RADIUS_FROM_M, radius_m, side="right") - 1]
    return np.where(radius_m > _RADIUS_FROM_M[-1], 3.5 * np.sqrt(radius_m), tabulated)


def jgr_down_grade_kmh(grade_permille: Floats, rule: str) -> Floats:
    """Between rows the steeper grade holds, and the last row beyond the table.

    Grades are rounded as a drawing gives them, so that heights to the millimetre do not turn
    25 ‰ into the row for 30.
    """
    row = np.searchsorted(_FALL_UP_TO_PERMILLE, np.round(-grade_permille, 1))
    limit_kmh: Floats = _DOWN_GRADE_KMH[rule][row]
    return limit_kmh
