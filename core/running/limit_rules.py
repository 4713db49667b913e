"""Rules for speed limits, in km/h.

All but the rule for cant are from the Japanese Government Railways handbook (about 1940), for
1,067 mm stock of that period.
"""

import numpy as np

from core.line.alignment import TurnoutKind
from core.units import Floats

_RADIUS_FROM_M = np.array([0, 125, 150, 175, 200, 250, 300, 350, 400, 450, 500, 600])
_CURVE_KMH = np.array([30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 85])
_TURNOUT_CURVE_KMH = np.array([25, 30, 35, 40, 45, 45, 50, 50, 55, 55, 60, 65])
_LIGHT_RADIUS_M, _LIGHT_KMH = [100, 200, 300, 400, 500, 600], [20, 35, 45, 50, 55, 60]
_TURNOUT_KMH = {"8": 25, "10": 35, "12": 45, "16": 60, "8s": 45, "10s": 50, "12s": 60}

RAIL_HEAD_MM = 65.0  # the wheels bear this much further apart than the gauge
USUAL_CANT, USUAL_DEFICIENCY = 1 / 10, 1 / 15  # of that distance

_FALL_UP_TO_PERMILLE = np.array([0, 2, 6, 10, 14, 18, 20, 25, 30])
_DOWN_GRADE_KMH = {
    "jgr-passenger": np.array([np.inf, 95, 90, 85, 80, 75, 70, 65, 50, 45]),
    "jgr-goods": np.array([np.inf, 65, 60, 55, 50, 45, 40, 35, 30, 25]),
}
STEEPEST_TABULATED_PERMILLE = 35.0


def jgr_curve_kmh(radius_m: Floats) -> Floats:
    """Look up the row at or under each radius. Above the table, use the handbook's own 3.5√R."""
    return _by_radius(radius_m, _CURVE_KMH, 3.5)


def jgr_light_curve_kmh(radius_m: Floats) -> Floats:
    """Interpolate between the table's rows. Beyond its ends, the limit is in proportion to √R."""
    tabulated_m = np.clip(radius_m, _LIGHT_RADIUS_M[0], _LIGHT_RADIUS_M[-1])
    return np.interp(tabulated_m, _LIGHT_RADIUS_M, _LIGHT_KMH) * np.sqrt(radius_m / tabulated_m)


def jgr_turnout_kmh(kind: TurnoutKind, radius_m: float) -> float:
    if kind == "curve":
        return float(_by_radius(np.array([radius_m]), _TURNOUT_CURVE_KMH, 2.75)[0])
    return _TURNOUT_KMH[kind]


def canted_kmh(radius_m: Floats, balanced_mm: float, spacing_mm: float) -> Floats:
    """The speed that is balanced by `balanced_mm`: the cant plus the deficiency allowed."""
    return np.sqrt(127 * radius_m * balanced_mm / spacing_mm)


def _by_radius(radius_m: Floats, table_kmh: np.ndarray, factor: float) -> Floats:
    tabulated = table_kmh[np.searchsorted(_RADIUS_FROM_M, radius_m, side="right") - 1]
    return np.where(radius_m > _RADIUS_FROM_M[-1], factor * np.sqrt(radius_m), tabulated)


def jgr_down_grade_kmh(grade_permille: Floats, rule: str) -> Floats:
    """Look up the row at or above each fall, or the last row for one beyond the table.

    Grades are rounded as a drawing gives them, so that heights to the millimetre do not turn
    25 ‰ into the row for 30.
    """
    row = np.searchsorted(_FALL_UP_TO_PERMILLE, np.round(-grade_permille, 1))
    limit_kmh: Floats = _DOWN_GRADE_KMH[rule][row]
    return limit_kmh
