"""What the diagram says of a line: work, equivalent length, fuel and quick time."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from typing import Any

from core.diagram.standard import Legs, Standard, legs_between, quick_time_s, standard_for
from core.diagram.work import RouteResistance, Work, route_resistance, work_by_kind
from core.line.alignment import Alignment
from core.operation import Operation
from core.train.train import Train
from core.units import KCAL, KGF, Floats


@dataclass(frozen=True, eq=False)
class Diagram:
    """One direction of one line under the standard speed curve."""

    line: Alignment
    standard: Standard
    legs: Legs
    route: RouteResistance
    work: Work

    @property
    def work_kgf_m_per_t(self) -> float:
        return self.work.total

    @property
    def equivalent_length_km(self) -> float:
        """The level, straight line that takes the same work at the standard speed."""
        return self.work.total / self.standard.running_permille / 1000

    @property
    def conversion_ratio(self) -> float:
        return 1000 * self.equivalent_length_km / self.line.length_m

    @property
    def mean_up_grade_permille(self) -> float:
        return self.line.profile.mean_up_grade_permille

    @property
    def quick_time_min(self) -> float:
        return quick_time_s(self.legs) / 60

    @property
    def fuel(self) -> float | None:
        """In the unit that the train file gives; None if the train has no one fuel."""
        train = self.standard.train
        if train.fuel is None:
            return None
        work_j = self.work.total * train.mass_t * KGF
        return work_j / (train.fuel.useful_kcal_per_unit * KCAL)

    @property
    def short_legs(self) -> int:
        """How many legs are too short to reach the standard speed."""
        return int((self.legs.top_speed_kmh < self.standard.speed_kmh).sum())

    def to_dict(self) -> dict[str, Any]:
        return {
            "work_kgf_m_per_t": self.work_kgf_m_per_t,
            "equivalent_length_km": self.equivalent_length_km,
            "mean_up_grade_permille": self.mean_up_grade_permille,
            "quick_time_min": self.quick_time_min,
            "fuel": self.fuel,
            "short_legs": self.short_legs,
            "work_by_kind_kgf_m_per_t": asdict(self.work),
        }


@dataclass(frozen=True, eq=False)
class Equivalent:
    """Both directions. `return` is a Python keyword, hence `return_`."""

    outbound: Diagram
    return_: Diagram

    @property
    def standard(self) -> Standard:
        return self.outbound.standard

    def facing(self, reverse: bool) -> Diagram:
        return self.return_ if reverse else self.outbound

    def to_dict(self) -> dict[str, Any]:
        fuel = self.standard.train.fuel
        return {
            "outbound": self.outbound.to_dict(),
            "return": self.return_.to_dict(),
            "standard_speed_kmh": self.standard.speed_kmh,
            "acceleration_kmh_per_s": self.standard.acceleration_kmh_s,
            "acceleration_basis": self.standard.acceleration_basis,
            "fuel_unit": fuel.unit if fuel else None,
        }


def both_ways(line: Alignment, train: Train, operation: Operation) -> Equivalent:
    standard = standard_for(train, operation.standard_speed_kmh)
    facings = (line, line.facing(True))
    return Equivalent(*(diagram_of(each, standard, operation.leg_ends_m(each)) for each in facings))


def diagram_of(line: Alignment, standard: Standard, leg_ends_m: Floats) -> Diagram:
    """From the first of the given stops to the last."""
    legs = legs_between(leg_ends_m, standard)
    route = route_resistance(line, standard, leg_ends_m[0], leg_ends_m[-1])
    return Diagram(line, standard, legs, route, work_by_kind(route, legs, standard))
