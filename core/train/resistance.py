"""Resistance formulas. Per unit weight, 1 kgf/t = 1 N/kN = 1 ‰ of grade."""

from typing import Literal

from core.train.fields import NonNegative, Part
from core.units import KGF, KMH, Floats


class RunningResistance(Part):
    """(a + bV + cV²)·W + air·V² in kgf, with V in km/h and W in tonnes: the Japanese form."""

    formula: Literal["per-tonne"]
    a: NonNegative = 0.0
    b: NonNegative = 0.0
    c: NonNegative = 0.0
    air: NonNegative = 0.0

    def force_n(self, speed_ms: Floats, mass_t: float) -> Floats:
        v_kmh = speed_ms / KMH
        return ((self.a + self.b * v_kmh + self.c * v_kmh**2) * mass_t + self.air * v_kmh**2) * KGF


class CurveResistance(Part):
    """k/R with R in metres. Kuwahara (1961) takes k = 600."""

    formula: Literal["inverse-radius"]
    k: NonNegative

    def permille(self, radius_m: Floats) -> Floats:
        return self.k / radius_m
