"""What a train hauls or carries: one kind of load in tonnes, or a mix of counted wagons."""

from typing import Annotated, NamedTuple, Self

from pydantic import Discriminator, Field, Tag, model_validator

from core.limits import MAX_LOAD_T
from core.train.fields import Count, NonNegative, Positive, SpecModel
from core.train.formulas.resistance import RunningResistance


class Portion(NamedTuple):
    """A part of the train's mass that has its own resistance."""

    mass_t: float
    resistance: RunningResistance | None
    starting_kgf_per_t: float | None


class RotatingMass(SpecModel):
    """The train's factor is the mean of the engine's and this, weighted by empty mass."""

    factor: float = Field(ge=1, le=2)
    empty_share: NonNegative  # of the load


class UniformLoad(SpecModel):
    name: str
    standard_t: float = Field(ge=0, le=MAX_LOAD_T)
    length_m_per_t: NonNegative
    resistance: RunningResistance | None = None
    starting_kgf_per_t: NonNegative | None = None
    rotating_mass: RotatingMass | None = None

    def portions(self, load_t: float) -> list[Portion]:
        return [Portion(load_t, self.resistance, self.starting_kgf_per_t)]


class CountedLoad(UniformLoad):
    """Like wagons, whose number follows from the load."""

    vehicle_t: Positive


class Wagons(SpecModel):
    """Wagons of one kind. The mass and length are those of one wagon."""

    count: Count = 1
    mass_t: Positive
    length_m: NonNegative
    resistance: RunningResistance | None = None
    starting_kgf_per_t: NonNegative | None = None


class MixedLoad(SpecModel):
    """Several kinds of wagon. A load other than the standard one keeps their proportions."""

    name: str
    wagons: dict[str, Wagons] = Field(min_length=1, max_length=20)
    rotating_mass: RotatingMass | None = None

    @model_validator(mode="after")
    def _check_total_mass(self) -> Self:
        if self.standard_t > MAX_LOAD_T:
            raise ValueError(f"the wagons weigh over {MAX_LOAD_T:,.0f} t. Is a mass in kilograms?")
        return self

    @property
    def standard_t(self) -> float:
        return round(sum(kind.count * kind.mass_t for kind in self.wagons.values()), 6)

    @property
    def length_m_per_t(self) -> float:
        return sum(kind.count * kind.length_m for kind in self.wagons.values()) / self.standard_t

    def portions(self, load_t: float) -> list[Portion]:
        scale = load_t / self.standard_t
        return [
            Portion(scale * kind.count * kind.mass_t, kind.resistance, kind.starting_kgf_per_t)
            for kind in self.wagons.values()
        ]


def _load_tag(load: object) -> str:
    is_mixed = "wagons" in load if isinstance(load, dict) else isinstance(load, MixedLoad)
    return "mixed" if is_mixed else "uniform"


Load = Annotated[
    Annotated[UniformLoad, Tag("uniform")] | Annotated[MixedLoad, Tag("mixed")],
    Discriminator(_load_tag),
]
