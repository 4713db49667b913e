"""The train file: a class of locomotive with its standard load, as data."""

import re
from typing import Literal, Self

from pydantic import Field, model_validator

from core.limits import MAX_CANT_MM, MAX_OTHER_ENGINES, MAX_SPEED_KMH
from core.train.fields import NonNegative, Positive, SpecModel
from core.train.formulas.brakes import Brakes, ShoeBrakes
from core.train.formulas.consumption import Consumption, MotorCurrent
from core.train.formulas.curves import CurveResistance
from core.train.formulas.effort import Limits, find_limit
from core.train.formulas.motor import SeriesMotor
from core.train.formulas.resistance import RunningResistance
from core.train.formulas.tunnels import TunnelResistance
from core.train.formulas.whole_train import TrainResistance
from core.train.load import Load

FORMAT = 2

Basis = Literal["published", "derived", "estimated", "entered"]
ENTERED = {"basis": "entered", "note": "Given by a user."}
# The keys of an engine that say what track it may run on. They change no result.
TRACK_KEYS = ("min_radius_m", "axle_load_t", "light_rail_kmh")
_GOODS_WORDS = re.compile(
    r"\b(wagon|goods|freight|ore|coal|hopper|container|trolley|bogies|timber)s?\b", re.IGNORECASE
)


def is_under(figure: str, dotted: str) -> bool:
    """Whether the dotted path `figure` is `dotted` itself, or lies below it."""
    return f"{figure}.".startswith(f"{dotted}.")


def affects_acceleration(path: str) -> bool:
    """Whether a change to this figure outdates a published acceleration."""
    keys = path.split(".")
    is_physical = "consumption" not in keys and keys[-1] not in ("name", *TRACK_KEYS)
    return is_physical and keys[0] in ("engine", "helpers", "load", "train_resistance")


class Engine(SpecModel):
    """One locomotive with its tender, or one whole multiple unit."""

    mass_t: Positive
    length_m: NonNegative
    max_speed_kmh: float = Field(ge=1, le=MAX_SPEED_KMH)
    starting_kgf_per_t: NonNegative | None = None  # None: no more than the running resistance
    effort: Limits
    powering_resistance: RunningResistance | None = None
    coasting_resistance: RunningResistance | None = None  # None: as under power
    consumption: Consumption | None = None
    brakes: Brakes | None = None
    min_radius_m: float | None = Field(default=None, ge=1, le=5000)
    axle_load_t: float | None = Field(default=None, ge=0.1, le=100)  # on its heaviest axle
    light_rail_kmh: float | None = Field(default=None, ge=0, le=MAX_SPEED_KMH)  # 0: it is barred

    @model_validator(mode="after")
    def _check_motor(self) -> Self:
        if isinstance(self.consumption, MotorCurrent) and self.motor is None:
            raise ValueError("consumption by motor-current needs a series-motor among its limits")
        return self

    @property
    def motor(self) -> SeriesMotor | None:
        return find_limit(self.effort, SeriesMotor)


class Fuel(SpecModel):
    """The fuel for the diagram, and for a run if the engine gives no consumption."""

    name: str
    unit: Literal["kg", "l", "kWh"]
    useful_kcal_per_unit: Positive  # what reaches the rim


class Source(SpecModel):
    figures: tuple[str, ...]  # dotted paths; each covers all below it that has no source of its own
    basis: Basis
    note: str


class TrainSpec(SpecModel):
    format: int = Field(ge=1, le=FORMAT)
    id: str = Field(min_length=1)
    name: str = Field(min_length=1)
    kind: str
    group: str = ""  # in the catalogue
    engine: Engine
    helpers: dict[str, Engine] = Field(default={}, max_length=MAX_OTHER_ENGINES)
    load: Load
    acceleration_kmh_per_s: Positive | None = None  # of the standard train, for the diagram
    max_acceleration_kmh_per_s: Positive | None = None  # in the run
    braking_kmh_per_s: Positive
    rotating_mass_factor: float = Field(ge=1, le=2)
    started_kmh: float = Field(default=10.0, ge=1, le=30)  # where starting resistance ends
    gauge_mm: float | None = Field(default=None, ge=200, le=3000)
    cant_deficiency_mm: float | None = Field(default=None, ge=1, le=MAX_CANT_MM)  # of modern stock
    tunnel_kgf_per_t: NonNegative = 0.0  # unless there is a formula
    train_resistance: TrainResistance | None = None  # added to that of engines and load
    curve_resistance: CurveResistance
    tunnel_resistance: TunnelResistance | None = None
    brakes: ShoeBrakes | None = None
    fuel: Fuel | None = None
    sources: tuple[Source, ...] = ()
    notes: tuple[str, ...] = ()  # what was assumed in reading it

    @property
    def has_known_brakes(self) -> bool:
        """Whether its brakes have a known force. A constant rate is taken to hold any grade."""
        return self.brakes is not None or self.engine.brakes is not None

    @property
    def is_unit(self) -> bool:
        """Whether it is a multiple unit, whose load is its passengers."""
        return self.kind.endswith("unit")

    @property
    def hauls_goods(self) -> bool:
        """Whether the name of its load says that it is goods, and not coaches or passengers."""
        return not self.is_unit and bool(_GOODS_WORDS.search(self.load.name))

    @property
    def engines_by_path(self) -> dict[str, Engine]:
        """Its own engine and its helpers, by their dotted paths."""
        helpers = {f"helpers.{name}": helper for name, helper in self.helpers.items()}
        return {"engine": self.engine, **helpers}

    @property
    def usual_load_t(self) -> float:
        """A load by which to scale sliders and charts, even if the standard load is zero."""
        return self.load.standard_t or self.engine.mass_t / 4

    def source_of(self, path: str) -> Source | None:
        """The source of this path, or else of its nearest parent. Of several, the last counts."""
        cited = {figure: source for source in self.sources for figure in source.figures}
        while path and path not in cited:
            path = path.rpartition(".")[0]
        return cited.get(path)
