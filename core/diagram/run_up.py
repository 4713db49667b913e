"""The diagram on level, straight track, for the charts that compare loads and classes."""

from dataclasses import dataclass

from core.diagram.standard import PERMILLE_PER_KMH_S, StandardSpeedCurve
from core.units import KMH, Floats


@dataclass(frozen=True)
class RunUp:
    """The distances in which the standard speed curve reaches a speed, and stops from it."""

    standard: StandardSpeedCurve

    @property
    def acceleration_permille(self) -> float:
        return PERMILLE_PER_KMH_S * self.standard.acceleration_kmh_s

    def distance_m(self, speed_ms: Floats) -> Floats:
        return speed_ms**2 / (2 * self.standard.acceleration_kmh_s * KMH)

    def braking_m(self, speed_ms: Floats) -> Floats:
        return speed_ms**2 / (2 * self.standard.braking_kmh_s * KMH)
