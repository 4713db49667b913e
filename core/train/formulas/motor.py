"""Direct-current series motors, after the Denki Gakkō textbook (1914)."""

from itertools import pairwise
from typing import Annotated, Literal, NamedTuple, Self

import numpy as np
from pydantic import AfterValidator, Field, model_validator

from core.limits import MAX_TABLE_ROWS
from core.train.fields import CREEP_MS, Count, Formula, NonNegative, Positive, check_speeds_ascend
from core.units import KMH, Floats

MotorTable = Annotated[
    tuple[tuple[Positive, Positive, Positive], ...],
    Field(min_length=2, max_length=MAX_TABLE_ROWS),
    AfterValidator(check_speeds_ascend),
]


class Characteristic(NamedTuple):
    """The motor's table at the actual gear ratio and line voltage, in order of rising current."""

    speed_ms: Floats
    force_n: Floats  # of all the motors
    motor_a: Floats


class SeriesMotor(Formula):
    """Motors that start at constant current, and then run on their characteristic."""

    formula: Literal["series-motor"]
    kmh_kn_a: MotorTable  # of one motor
    motors: Count
    table_volts: Positive
    line_volts: Positive
    motor_ohms: NonNegative
    table_gear_ratio: Positive = 1.0
    gear_ratio: Positive = 1.0
    starting_current_a: Positive | None = None  # None: the most in the table
    continuous_current_a: Positive | None = None
    series_parallel: bool = True

    @model_validator(mode="after")
    def _check_table(self) -> Self:
        rows = self.kmh_kn_a
        if any(b[1] >= a[1] or b[2] >= a[2] for a, b in pairwise(rows)):
            raise ValueError("effort and current must fall from row to row")
        min_a, max_a = rows[-1][2], rows[0][2]
        if max_a * self.motor_ohms >= min(self.table_volts, self.line_volts) / 2:
            raise ValueError("the motor's resistance would take over half of the voltage")
        if not min_a <= (self.starting_current_a or max_a) <= max_a:
            raise ValueError(f"the table has currents of {min_a:g} to {max_a:g} A only")
        return self

    def characteristic(self) -> Characteristic:
        kmh, kn, motor_a = np.array(self.kmh_kn_a[::-1]).T
        gearing = self.gear_ratio / self.table_gear_ratio
        drop_v = motor_a * self.motor_ohms
        voltage_factor = (self.line_volts - drop_v) / (self.table_volts - drop_v)
        speed_ms = kmh * KMH * voltage_factor / gearing
        force_n = 1000 * kn * gearing * self.motors
        return Characteristic(np.minimum.accumulate(speed_ms), force_n, motor_a)

    def force_n(self, speed_ms: Floats) -> Floats:
        """Beyond the table, effort falls as 1/V²."""
        speeds_ms, forces_n, motor_a = self.characteristic()
        beyond = np.minimum(1, speeds_ms[0] / np.maximum(speed_ms, CREEP_MS)) ** 2
        starting_n = np.interp(self.starting_current_a or np.inf, motor_a, forces_n)
        running_n = np.interp(speed_ms, speeds_ms[::-1], forces_n[::-1]) * beyond
        force_n: Floats = np.minimum(running_n, starting_n)
        return force_n

    def motor_a(self, force_n: Floats) -> Floats:
        _, forces_n, motor_a = self.characteristic()
        current_a: Floats = np.interp(force_n, np.append(0, forces_n), np.append(0, motor_a))
        return current_a

    def transition_ms(self, motor_a: Floats) -> Floats:
        """The speed up to which pairs of motors in series can take this current."""
        speeds_ms, _, currents_a = self.characteristic()
        drop_v = motor_a * self.motor_ohms
        share = (self.line_volts / 2 - drop_v) / (self.line_volts - drop_v)
        speed_ms: Floats = np.interp(motor_a, currents_a, speeds_ms) * share
        return speed_ms

    def line_a(self, motor_a: Floats, speed_ms: Floats) -> Floats:
        has_pairs = self.series_parallel and self.motors % 2 == 0
        in_series = has_pairs & (speed_ms < self.transition_ms(motor_a))
        return np.where(in_series, motor_a / 2, motor_a) * self.motors

    def on_off_currents_a(self, speed_ms: Floats, force_n: Floats) -> tuple[Floats, Floats]:
        """The mean line current and the RMS motor current, on full power for part of the time."""
        full_n = self.force_n(speed_ms)
        full_a = self.motor_a(full_n)
        share = force_n / full_n
        return share * self.line_a(full_a, speed_ms), np.sqrt(share) * full_a
