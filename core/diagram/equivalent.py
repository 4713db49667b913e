"""What the diagram says of a line: work, equivalent length, fuel and quick time."""

from __future__ import annotations

from dataclasses import asdict, dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from core.diagram.older_method import older_lengths_m
from core.diagram.standard import (
    Legs,
    StandardSpeedCurve,
    legs_between,
    quick_times_s,
    standard_speed_curve,
)
from core.diagram.work import RouteResistance, Work, route_resistance, works_between
from core.line.alignment import Alignment
from core.settings.operation import Operation
from core.train.train import Train
from core.units import KCAL, KGF, KMH, Floats


class Leg(NamedTuple):
    """From stop to stop, by chainage. It has the names of a whole direction's figures."""

    from_m: float
    to_m: float
    work_kgf_m_per_t: float
    equivalent_length_km: float
    fuel: float | None
    quick_time_min: float
    rated_time_min: float | None
    standard_grade_permille: float
    mean_up_grade_permille: float


@dataclass(frozen=True, eq=False)
class Diagram:
    """One direction of one line under the standard speed curve."""

    line: Alignment
    standard: StandardSpeedCurve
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
        return float(quick_times_s(self.legs).sum()) / 60

    @property
    def standard_grade_permille(self) -> float:
        return self.line.profile.standard_grade_permille

    @cached_property
    def rated_speed_kmh(self) -> float:
        """The balancing speed on the mean up grade."""
        grade_permille = np.array([self.mean_up_grade_permille])
        return float(self.standard.train.balancing_speed_ms(grade_permille)[0]) / KMH

    @property
    def rated_times_s(self) -> Floats | None:
        """Of each leg, at the whole line's rated speed; None if there is no such speed."""
        if self.rated_speed_kmh == 0:
            return None
        rated = replace(self.standard, speed_kmh=self.rated_speed_kmh)
        return quick_times_s(legs_between(self.legs.ends_m, rated))

    @property
    def rated_time_min(self) -> float | None:
        return None if (times_s := self.rated_times_s) is None else float(times_s.sum()) / 60

    def works_between(self, cuts_m: Floats) -> list[Work]:
        return works_between(self.route, self.legs, self.standard, cuts_m)

    @property
    def fuel(self) -> float | None:
        """In the unit that the train file gives; None if the train has no one fuel."""
        return self.fuel_for(self.work)

    def fuel_for(self, work: Work) -> float | None:
        train = self.standard.train
        if train.fuel is None:
            return None
        work_j = work.total * train.mass_t * KGF
        return work_j / (train.fuel.useful_kcal_per_unit * KCAL)

    @property
    def short_legs(self) -> int:
        """How many legs are too short to reach the standard speed."""
        return int((self.legs.top_speed_kmh < self.standard.speed_kmh).sum())

    @cached_property
    def by_leg(self) -> list[Leg]:
        ends_m, profile, rated_s = self.legs.ends_m, self.line.profile, self.rated_times_s
        works, chainages_m = self.works_between(ends_m), self.line.chainage_m(ends_m).tolist()
        columns: list[Any] = [
            chainages_m[:-1],
            chainages_m[1:],
            [work.total for work in works],
            [work.total / self.standard.running_permille / 1000 for work in works],
            [self.fuel_for(work) for work in works],
            (quick_times_s(self.legs) / 60).tolist(),
            [None] * len(works) if rated_s is None else (rated_s / 60).tolist(),
            profile.standard_grades_permille(ends_m).tolist(),
            profile.mean_up_grades_permille(ends_m).tolist(),
        ]
        return [Leg(*row) for row in zip(*columns, strict=True)]

    def to_dict(self) -> dict[str, Any]:
        return {
            "work_kgf_m_per_t": self.work_kgf_m_per_t,
            "equivalent_length_km": self.equivalent_length_km,
            "mean_up_grade_permille": self.mean_up_grade_permille,
            "quick_time_min": self.quick_time_min,
            "standard_grade_permille": self.standard_grade_permille,
            "rated_speed_kmh": self.rated_speed_kmh,
            "rated_time_min": self.rated_time_min,
            "fuel": self.fuel,
            "short_legs": self.short_legs,
            "work_by_kind_kgf_m_per_t": asdict(self.work),
            "legs": [leg._asdict() for leg in self.by_leg],
        }


@dataclass(frozen=True, eq=False)
class Equivalent:
    """Both directions. `return` is a Python keyword, hence `return_`."""

    outbound: Diagram
    return_: Diagram

    @property
    def standard(self) -> StandardSpeedCurve:
        return self.outbound.standard

    @cached_property
    def older_lengths_m(self) -> Floats | None:
        """Of each outbound leg. The older method gives only the mean of both directions."""
        ends_m = self.outbound.legs.ends_m
        return older_lengths_m(self.outbound.line, ends_m, self.standard.speed_kmh)

    @property
    def older_equivalent_length_km(self) -> float | None:
        return None if self.older_lengths_m is None else float(self.older_lengths_m.sum()) / 1000

    def facing(self, reverse: bool) -> Diagram:
        return self.return_ if reverse else self.outbound

    def to_dict(self) -> dict[str, Any]:
        fuel = self.standard.train.fuel
        return {
            "outbound": self.outbound.to_dict(),
            "return": self.return_.to_dict(),
            "older_equivalent_length_km": self.older_equivalent_length_km,
            "standard_speed_kmh": self.standard.speed_kmh,
            "acceleration_kmh_per_s": self.standard.acceleration_kmh_s,
            "acceleration_basis": self.standard.acceleration_basis,
            "fuel_unit": fuel.unit if fuel else None,
        }


def mean_of_directions(out: float | None, back: float | None) -> float | None:
    return None if out is None or back is None else (out + back) / 2


def compute_equivalent(line: Alignment, train: Train, operation: Operation) -> Equivalent:
    standard = standard_speed_curve(train, operation.standard_speed_kmh)
    facings = (line, line.facing(True))
    return Equivalent(
        *(compute_diagram(each, standard, operation.leg_ends_m(each)) for each in facings)
    )


def compute_diagram(line: Alignment, standard: StandardSpeedCurve, leg_ends_m: Floats) -> Diagram:
    """From the first of the given stops to the last."""
    legs = legs_between(leg_ends_m, standard)
    route = route_resistance(line, standard, leg_ends_m[0], leg_ends_m[-1])
    (work,) = works_between(route, legs, standard, leg_ends_m[[0, -1]])
    return Diagram(line, standard, legs, route, work)
