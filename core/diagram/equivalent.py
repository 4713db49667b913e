"""The results of the resistance diagram: work, equivalent length, fuel and quick time."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from functools import cached_property
from math import isnan
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from core.diagram.correction import Correction, find_correction
from core.diagram.older_method import older_lengths_m
from core.diagram.rated import RatedLegs, rate_legs
from core.diagram.standard import (
    Legs,
    StandardSpeedCurve,
    legs_between,
    quick_times_s,
    standard_speed_curve,
)
from core.diagram.work import RouteResistance, Work, fuel_used, route_resistance, works_between
from core.errors import InputError, check_number
from core.limits import MAX_CHAINAGE_M
from core.line.alignment import Alignment
from core.settings.operation import Operation
from core.train.train import Train
from core.units import KMH, Floats

if TYPE_CHECKING:
    import pandas as pd


class Leg(NamedTuple):
    """The figures of a `Diagram` between two stops, whose chainages are `from_m` and `to_m`."""

    from_m: float
    to_m: float
    work_kgf_m_per_t: float
    equivalent_length_km: float
    fuel: float | None
    quick_time_min: float
    rated_time_min: float | None
    standard_grade_permille: float
    mean_up_grade_permille: float
    rated_speed_kmh: float


@dataclass(frozen=True, eq=False)
class Diagram:
    """The resistance diagram of one direction of a line, after Kuwahara (1961).

    The train is taken to keep to a standard speed curve on any grade, so that lines can be compared
    by the work that they take. `to_frame()` gives the figures of each leg, and `work_frame()` its
    work by kind of resistance.

    Attributes
    ----------
    work_kgf_m_per_t : float
        Work in kgf·m for each tonne of the whole train.
    equivalent_length_km : float
        The length of level, straight line that takes the same work at the standard speed.
    corrected_work_kgf_m_per_t, corrected_equivalent_length_km : float or None
        The same two, less what the train wins back by momentum and coasting. They need a timed
        run, which is made when one is first read. None if the train stalls.
    correction : Correction or None
        What is taken off: `momentum` and `coasting` in kgf·m/t, and where each is won.
    conversion_ratio : float
        The equivalent length divided by the true length.
    fuel : float or None
        In kg, litres or kWh, as `train.fuel.unit` says. None if the train has no single fuel.
    quick_time_min : float
        The time on the standard speed curve, without dwell.
    mean_up_grade_permille : float
        The total rise divided by the length that rises or is level.
    standard_grade_permille : float
        The steepest mean grade over any kilometre.
    rated_speed_kmh : float
        A leg's is the balancing speed on its own mean up grade, or the highest speed allowed on
        it if that is lower. The whole line's is their mean over time, without starts and stops:
        its length divided by the sum of each leg's length over its speed. It is 0 if the train
        cannot climb the mean up grade of some leg.
    rated_time_min : float or None
        The sum of each leg's quick time at its own rated speed, slowing for any lower limit over
        the length of that limit. None if the rated speed is 0.
    short_legs : int
        The number of legs that are too short to reach the standard speed.
    """

    line: Alignment
    standard: StandardSpeedCurve
    legs: Legs
    route: RouteResistance
    work: Work
    operation: Operation  # for its speed limits; the direction and the stops are those above

    def __repr__(self) -> str:
        return (
            f"<Diagram of {self.line.name!r}: {self.equivalent_length_km:.2f} km equivalent, "
            f"quick time {self.quick_time_min:.1f} min>"
        )

    @property
    def work_kgf_m_per_t(self) -> float:
        return self.work.total

    @property
    def equivalent_length_km(self) -> float:
        return self.work.total / self.standard.running_permille / 1000

    @cached_property
    def correction(self) -> Correction | None:
        return find_correction(self.line, self.standard, self.legs, self.route, self.operation)

    @cached_property
    def corrected_work_kgf_m_per_t(self) -> float | None:
        return None if self.correction is None else self.work.total - self.correction.total

    @cached_property
    def corrected_equivalent_length_km(self) -> float | None:
        work = self.corrected_work_kgf_m_per_t
        return None if work is None else work / self.standard.running_permille / 1000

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
    def rated(self) -> RatedLegs:
        return rate_legs(self.line, self.standard, self.legs.ends_m, self.operation)

    @property
    def rated_speed_kmh(self) -> float:
        return self.rated.mean_speed_ms / KMH

    @property
    def rated_times_s(self) -> Floats | None:
        """The rated time of each leg, or None if any leg has none."""
        return self.rated.time_s if self.rated_speed_kmh else None

    @property
    def rated_time_min(self) -> float | None:
        times_s = self.rated_times_s
        return None if times_s is None else float(times_s.sum()) / 60

    def works_between(self, cuts_m: Floats) -> list[Work]:
        return works_between(self.route, self.legs, self.standard, cuts_m)

    def work_between(self, from_chainage_m: float, to_chainage_m: float) -> dict[str, float]:
        """The work by kind, in kgf·m/t, between two chainages. They are cut to the line."""
        ends_m = []
        for chainage_m in (from_chainage_m, to_chainage_m):
            check_number("chainage", chainage_m, -MAX_CHAINAGE_M, MAX_CHAINAGE_M, "m")
            ends_m.append(self.line.distance_m(chainage_m))
        cuts_m = np.clip(sorted(ends_m), 0, self.line.length_m)
        if cuts_m[0] == cuts_m[1]:
            raise InputError("No part of the line lies between those two chainages.")
        (work,) = self.works_between(cuts_m)
        return asdict(work) | {"total": work.total}

    @property
    def fuel(self) -> float | None:
        return self.fuel_for(self.work)

    def fuel_for(self, work: Work) -> float | None:
        train = self.standard.train
        if train.fuel is None:
            return None
        return fuel_used(work.total, train.mass_t, train.fuel)

    @property
    def short_legs(self) -> int:
        return int((self.legs.top_speed_kmh < self.standard.speed_kmh).sum())

    @cached_property
    def by_leg(self) -> list[Leg]:
        ends_m = self.legs.ends_m
        chainages_m = self.line.chainage_m(ends_m).tolist()
        works = self.works_between(ends_m)
        columns: list[Any] = [
            chainages_m[:-1],
            chainages_m[1:],
            [work.total for work in works],
            [work.total / self.standard.running_permille / 1000 for work in works],
            [self.fuel_for(work) for work in works],
            (quick_times_s(self.legs) / 60).tolist(),
            [None if isnan(time_s) else time_s / 60 for time_s in self.rated.time_s.tolist()],
            self.line.profile.standard_grades_permille(ends_m).tolist(),
            self.line.profile.mean_up_grades_permille(ends_m).tolist(),
            (self.rated.speed_ms / KMH).tolist(),
        ]
        return [Leg(*row) for row in zip(*columns, strict=True)]

    def to_frame(self) -> pd.DataFrame:
        """One row for each leg: the chainages `from_m` and `to_m` of its stops, and its figures."""
        import pandas as pd  # noqa: PLC0415 - slow to import

        return pd.DataFrame(self.by_leg, dtype=float).rename_axis("leg")

    def work_frame(self) -> pd.DataFrame:
        """One row for each leg, with its work in kgf·m/t by kind of resistance.

        The columns add up to the leg's work, except `lost_to_brakes`, which is no part of it.
        """
        import pandas as pd  # noqa: PLC0415 - slow to import

        return pd.DataFrame(self.works_between(self.legs.ends_m)).rename_axis("leg")

    def to_dict(self) -> dict[str, Any]:
        return {
            "work_kgf_m_per_t": self.work_kgf_m_per_t,
            "equivalent_length_km": self.equivalent_length_km,
            "corrected_work_kgf_m_per_t": self.corrected_work_kgf_m_per_t,
            "corrected_equivalent_length_km": self.corrected_equivalent_length_km,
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
    """The resistance diagrams of both directions of a line.

    Attributes
    ----------
    outbound, return_ : Diagram
        The figures of each direction, such as `equivalent_length_km`.
    older_equivalent_length_km : float or None
        The mean of both directions by the method in use before 1961, which is always for a D51
        with 1,000 t. None if the standard speed is over 85 km/h.
    standard : StandardSpeedCurve
        The `train`, `speed_kmh` and `acceleration_kmh_s` on which both diagrams rest.
    """

    outbound: Diagram
    return_: Diagram

    def __repr__(self) -> str:
        return (
            f"<Equivalent of {self.outbound.line.name!r}: "
            f"{self.outbound.equivalent_length_km:.2f} km outbound, "
            f"{self.return_.equivalent_length_km:.2f} km return>"
        )

    @property
    def standard(self) -> StandardSpeedCurve:
        return self.outbound.standard

    @property
    def has_one_consist(self) -> bool:
        """A service's train may be loaded one way only. `standard` is then the outbound one's."""
        return self.outbound.standard.train == self.return_.standard.train

    @cached_property
    def older_lengths_m(self) -> Floats | None:
        """The equivalent length of each leg by the older method, in outbound order."""
        ends_m = self.outbound.legs.ends_m
        return older_lengths_m(self.outbound.line, ends_m, self.standard.speed_kmh)

    @property
    def older_equivalent_length_km(self) -> float | None:
        return None if self.older_lengths_m is None else float(self.older_lengths_m.sum()) / 1000

    def facing(self, reverse: bool) -> Diagram:
        return self.return_ if reverse else self.outbound

    def to_frame(self) -> pd.DataFrame:
        """The rows of `Diagram.to_frame`, indexed by direction ("outbound", "return") and leg."""
        import pandas as pd  # noqa: PLC0415 - slow to import

        frames = {"outbound": self.outbound.to_frame(), "return": self.return_.to_frame()}
        return pd.concat(frames, names=["direction"])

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


def compute_equivalent(
    line: Alignment, train: Train, operation: Operation, return_train: Train | None = None
) -> Equivalent:
    """`train` runs both ways, unless it is made up otherwise for the return."""
    standard = return_standard = standard_speed_curve(train, operation.standard_speed_kmh)
    if return_train and return_train != train:
        return_standard = standard_speed_curve(return_train, operation.standard_speed_kmh)
    back = line.facing(True)
    return Equivalent(
        compute_diagram(line, standard, operation.leg_ends_m(line), operation),
        compute_diagram(back, return_standard, operation.leg_ends_m(back), operation),
    )


def compute_diagram(
    line: Alignment,
    standard: StandardSpeedCurve,
    leg_ends_m: Floats,
    operation: Operation | None = None,
) -> Diagram:
    """The diagram from the first of the given stops to the last."""
    legs = legs_between(leg_ends_m, standard)
    route = route_resistance(line, standard, leg_ends_m[0], leg_ends_m[-1])
    (work,) = works_between(route, legs, standard, leg_ends_m[[0, -1]])
    return Diagram(line, standard, legs, route, work, operation or Operation())
