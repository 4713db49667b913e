"""Conversion factors to SI. Multiply to convert into SI; divide to convert out of it."""

from typing import Literal

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
UnitSystemName = Literal["si", "gravitational", "us"]

GRAVITY_MS2 = 9.80665
FOOT_M = 0.3048
MILE_M = 5280 * FOOT_M
CHAIN_M = 66 * FOOT_M
SURVEY_FOOT_M = 1200 / 3937
KMH = 1 / 3.6
KGF = GRAVITY_MS2
PS = 75 * KGF
KWH = 3.6e6
KCAL = 4186.0  # as in Kuwahara's 2.343 cal per kgf·m
HOUR_S = 3600.0
POUND_KG = 0.45359237
LBF = POUND_KG * GRAVITY_MS2
SHORT_TON_T = 2 * POUND_KG
MPH = MILE_M / HOUR_S
