"""A multiple unit hauls nothing. It must get through when full, even with a motor cut out."""

from dataclasses import dataclass, fields, replace
from typing import NamedTuple

from core.haulage.load_case import LoadCase
from core.haulage.rating import LoadLimit
from core.limits import MAX_LOAD_T
from core.train.train import Train
from core.units import Floats

# Both are estimates. A standard load is about a passenger for each seat.
FULL_TIMES_STANDARD = 2
USUAL_MOTORS = 4  # of one unit: the motors, or groups of them, that can be cut out singly


class UnitCheck(NamedTuple):
    full_t: float
    sound: LoadLimit  # the governing limit with all its motors working
    cut_out: LoadLimit  # the governing limit with one motor cut out

    @property
    def passes_full(self) -> bool:
        return self.sound.load_t >= self.full_t

    @property
    def passes_cut_out(self) -> bool:
        return self.cut_out.load_t >= self.full_t


def full_load_t(train: Train) -> float:
    return min(FULL_TIMES_STANDARD * train.locomotives * train.spec.usual_load_t, MAX_LOAD_T)


def motor_count(train: Train) -> int:
    """The motors of one unit."""
    motor = train.spec.engine.motor
    return motor.motors if motor else USUAL_MOTORS


@dataclass(frozen=True)
class MotorCutOut(Train):
    """One unit of the train has lost a motor."""

    @classmethod
    def of(cls, train: Train) -> "MotorCutOut":
        return cls(**{field.name: getattr(train, field.name) for field in fields(Train)})

    def effort_permille(self, speed_ms: Floats) -> Floats:
        lost_n = self.effort_n(self.spec.engine, speed_ms) / motor_count(self)
        return super().effort_permille(speed_ms) - lost_n / self.weight_kn


def cut_out_case(case: LoadCase) -> LoadCase:
    """The same case with a motor cut out, in which heating does not count."""
    rules = replace(case.rules, heating="never")
    return replace(case, train=MotorCutOut.of(case.train), rules=rules)
