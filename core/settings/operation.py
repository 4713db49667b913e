"""How a train is worked over a line."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from core import limits
from core.errors import InputError, check_choice, check_number, quoted
from core.line.alignment import Alignment, Station
from core.units import Floats

MassModel = Literal["strap", "point"]
CurveLimits = Literal["none", "jgr", "jgr-light", "cant"]
DownGradeLimits = Literal["none", "jgr-passenger", "jgr-goods"]
ConsistLimit = Literal[
    "none",
    "bogie-coaches",
    "four-wheel-coaches",
    "goods",
    "light-line",
    "light-line-railcar",
    "tender-first",
    "propelling",
]
DrivingMode = Literal["flat-out", "percent", "per-100-km", "timed"]

# Kuwahara (1961): the balancing speed of a C62 with 500 t on a ruling grade of 10 ‰.
STANDARD_SPEED_KMH = 45.0
STEP_M = 25.0
LINE_OHM_PER_KM = 0.04  # an estimate for contact wire, feeder and rails together

DRIVING_AMOUNTS: dict[DrivingMode, tuple[str, float, float, str]] = {
    "flat-out": ("allowance", 0, 0, "%"),
    "percent": ("allowance", 0, 100, "%"),
    "per-100-km": ("allowance", 0, 100, "min per 100 km"),
    "timed": ("running time", 1, limits.MAX_RUNNING_TIME_S, "s"),
}


@dataclass(frozen=True)
class Driving:
    mode: DrivingMode = "flat-out"
    amount: float = 0.0  # per cent, minutes per 100 km, or seconds

    def __post_init__(self) -> None:
        check_choice("driving", self.mode, DrivingMode)
        what, least, most, unit = DRIVING_AMOUNTS[self.mode]
        check_number(what, self.amount, least, most, unit)

    def running_time_s(self, quickest_s: float, length_m: float) -> float:
        if self.mode == "timed":
            return self.amount
        if self.mode == "per-100-km":
            return quickest_s + 60 * self.amount * length_m / 100_000
        return quickest_s * (1 + self.amount / 100)


@dataclass(frozen=True)
class Operation:
    """The diagram heeds the direction, the stops and the standard speed; the run all but that."""

    reverse: bool = False
    non_stop: bool = False
    passed: tuple[str, ...] = ()  # the stations that even a stopping train runs through
    standard_speed_kmh: float = STANDARD_SPEED_KMH
    mass_model: MassModel = "strap"
    driving: Driving = field(default_factory=Driving)
    dwell_s: tuple[tuple[str, float], ...] = ()  # by station, in place of the file's
    curve_limits: CurveLimits = "none"
    down_grade_limits: DownGradeLimits = "none"
    stretch_m: tuple[float | None, float | None] = (None, None)  # chainages; None is an end
    entry_speed_kmh: float = 0.0
    exit_speed_kmh: float = 0.0
    step_m: float = STEP_M
    consist_limit: ConsistLimit = "none"
    cant_mm: float | None = None  # the most that a curve is given; None suits the gauge
    cant_deficiency_mm: float | None = None  # None is the train's own
    watering: tuple[str, ...] = ()  # the stops at which tenders are filled
    feeding_m: tuple[float, ...] = ()  # the chainages of the substations
    line_ohm_per_km: float = LINE_OHM_PER_KM

    def __post_init__(self) -> None:
        least_kmh, most_kmh = limits.MIN_STANDARD_SPEED_KMH, limits.MAX_STANDARD_SPEED_KMH
        check_number("standard speed", self.standard_speed_kmh, least_kmh, most_kmh, "km/h")
        check_number("entry speed", self.entry_speed_kmh, 0, limits.MAX_SPEED_KMH, "km/h")
        check_number("exit speed", self.exit_speed_kmh, 0, limits.MAX_SPEED_KMH, "km/h")
        check_number("step", self.step_m, 1, 100, "m")
        for name, dwell_s in self.dwell_s:
            check_number(f"dwell at {quoted(name)}", dwell_s, 0, limits.MAX_DWELL_S, "s")
        for end_m in (end_m for end_m in self.stretch_m if end_m is not None):
            check_number("stretch", end_m, -limits.MAX_CHAINAGE_M, limits.MAX_CHAINAGE_M, "m")
        for what, mm in (("cant", self.cant_mm), ("cant deficiency", self.cant_deficiency_mm)):
            check_number(what, 0 if mm is None else mm, 0, limits.MAX_CANT_MM, "mm")
        if self.cant_mm == 0 and self.cant_deficiency_mm == 0:
            raise InputError("With no cant and no cant deficiency, no curve could be passed.")
        if len(self.feeding_m) > limits.MAX_FEEDING_POINTS:
            raise InputError(f"There may be at most {limits.MAX_FEEDING_POINTS} feeding points.")
        for at_m in self.feeding_m:
            check_number("feeding point", at_m, -limits.MAX_CHAINAGE_M, limits.MAX_CHAINAGE_M, "m")
        check_number("line's resistance", self.line_ohm_per_km, 0, limits.MAX_OHM_PER_KM, "Ω/km")
        check_choice("limit for the consist", self.consist_limit, ConsistLimit)
        check_choice("mass model", self.mass_model, MassModel)
        check_choice("rule for curves", self.curve_limits, CurveLimits)
        check_choice("rule for down grades", self.down_grade_limits, DownGradeLimits)

    def for_rating(self) -> Operation:
        """Only the direction, the stops, the limits and the model: what bears on a rating."""
        kept = (
            *("reverse", "non_stop", "passed", "dwell_s", "mass_model", "step_m", "curve_limits"),
            *("down_grade_limits", "consist_limit", "cant_mm", "cant_deficiency_mm"),
        )
        return Operation(**{name: getattr(self, name) for name in kept})

    def stops_on(self, line: Alignment) -> tuple[Station, ...]:
        """The stations between the ends at which the train stops, each with its dwell."""
        passed, dwell_s = set(self.passed), dict(self.dwell_s)
        return tuple(
            replace(station, dwell_s=dwell_s[station.name]) if station.name in dwell_s else station
            for station in (() if self.non_stop else line.wayside_stations)
            if station.name not in passed
        )

    def leg_ends_m(self, line: Alignment) -> Floats:
        """The two ends of the line, and every stop between."""
        return np.array([0.0, *(stop.at_m for stop in self.stops_on(line)), line.length_m])
