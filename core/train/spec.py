"""The train file: a class of locomotive with its standard load, as data."""

from typing import Literal

from pydantic import Field

from core.limits import MAX_LOAD_T, MAX_SPEED_KMH
from core.train.effort import Limits
from core.train.fields import NonNegative, Part, Positive
from core.train.resistance import CurveResistance, RunningResistance


class Brakes(Part):
    """Brakes given as forces, which resistance and grades then help or hinder."""

    forces: dict[str, Limits] = Field(min_length=1)  # they add up; each is the least of its limits
    max_kmh_per_s: Positive | None = None


class Engine(Part):
    """One locomotive with its tender, or one whole multiple unit."""

    mass_t: Positive
    length_m: NonNegative
    max_speed_kmh: float = Field(ge=1, le=MAX_SPEED_KMH)
    effort: Limits
    powering_resistance: RunningResistance
    coasting_resistance: RunningResistance | None = None
    starting_kgf_per_t: NonNegative | None = None  # None: no more than the running resistance
    brakes: Brakes | None = None  # None: the train brakes at its constant rate


class RotatingMass(Part):
    """The train's factor is the mean of the engine's and this, weighted by empty mass."""

    factor: float = Field(ge=1, le=2)
    empty_share: NonNegative  # of the load


class Load(Part):
    """What is hauled or carried, and how much of it makes the standard train."""

    name: str
    standard_t: float = Field(ge=0, le=MAX_LOAD_T)
    length_m_per_t: NonNegative
    resistance: RunningResistance
    starting_kgf_per_t: NonNegative | None = None
    rotating_mass: RotatingMass | None = None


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
    max_acceleration_kmh_per_s: Positive | None = None  # in the run
    braking_kmh_per_s: Positive
    rotating_mass_factor: float = Field(ge=1, le=2)
    curve_resistance: CurveResistance
    tunnel_kgf_per_t: NonNegative = 0.0
    fuel: Fuel | None = None
    sources: tuple[Source, ...] = ()
    notes: tuple[str, ...] = ()  # what was assumed in reading it
