"""The diagram on level, straight track, for its family form and the comparison of classes."""

from dataclasses import dataclass

from core.diagram.standard import PERMILLE_PER_KMH_S, StandardSpeedCurve
from core.units import KMH, Floats


@dataclass(frozen=True)
class RunUp:
    """The standard speed curve from rest, which gives each distance its speed."""

    standard: StandardSpeedCurve

    @property
    def acceleration_permille(self) -> float:
        return PERMILLE_PER_KMH_S * self.standard.acceleration_kmh_s

    def distance_m(self, speed_ms: Floats) -> Floats:
        return speed_ms**2 / (2 * self.standard.acceleration_kmh_s * KMH)

    def braking_m(self, speed_ms: Floats) -> Floats:
        return speed_ms**2 / (2 * self.standard.braking_kmh_s * KMH)
