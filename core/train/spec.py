"""The train file: a class of locomotive with its standard load, as data."""

from typing import Literal

from pydantic import Field

from core.limits import MAX_LOAD_T, MIN_LOAD_T
from core.train.effort import EffortLimit
from core.train.fields import NonNegative, Part, Positive
from core.train.resistance import CurveResistance, RunningResistance


class Engine(Part):
    """One locomotive with its tender, or one whole multiple unit."""

    mass_t: Positive
    length_m: NonNegative
    max_speed_kmh: float = Field(ge=1, le=600)
    effort: dict[str, EffortLimit] = Field(min_length=1)
    powering_resistance: RunningResistance
    coasting_resistance: RunningResistance | None = None
    starting_kgf_per_t: NonNegative


class Load(Part):
    """What is hauled or carried, and how much of it makes the standard train."""

    name: str
    standard_t: float = Field(ge=MIN_LOAD_T, le=MAX_LOAD_T)
    length_m_per_t: NonNegative
    resistance: RunningResistance
    starting_kgf_per_t: NonNegative


class Fuel(Part):
    name: str
    unit: Literal["kg", "l", "kWh"]
    useful_kcal_per_unit: Positive  # what reaches the rim


class Source(Part):
    figures: tuple[str, ...]  # dotted paths into the file; each covers all that is below it
    basis: Literal["published", "derived", "estimated"]
    note: str


class TrainSpec(Part):
    format: int = Field(ge=1, le=1)
    id: str = Field(min_length=1)
    name: str = Field(min_length=1)
    kind: str
    engine: Engine
    load: Load
    acceleration_kmh_per_s: Positive | None = None  # of the standard train, for the diagram
    braking_kmh_per_s: Positive
    rotating_mass_factor: float = Field(ge=1, le=2)
    curve_resistance: CurveResistance
    tunnel_kgf_per_t: NonNegative = 0.0
    fuel: Fuel | None = None
    sources: tuple[Source, ...] = ()
