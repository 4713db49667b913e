"""The keys of a railtoolkit rolling-stock file.

Version 2022.05 puts every figure directly in its vehicle, with forces in N. Version 2024.07 nests
them under `resistance`, `traction` and `brakes`, with forces in kN.
"""

from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from core.limits import MAX_SPEED_KMH
from core.train.fields import NonNegative, Positive
from core.units import Floats

MAX_VEHICLES = 2000

_Fidelity = Literal["table", "calculated"]
_Rate = Annotated[float, Field(ge=-5, le=5)]
_VehicleType = Annotated[
    Literal["traction unit", "multiple unit", "passenger", "freight", "non-revenue"],
    BeforeValidator(
        lambda value: value.replace("_unit", " unit") if isinstance(value, str) else value
    ),
]


class Keys(BaseModel):
    model_config = ConfigDict(extra="allow", allow_inf_nan=False, protected_namespaces=())


class EffortPoint(BaseModel):
    model_config = ConfigDict(allow_inf_nan=False)

    speed: NonNegative
    force: NonNegative


def columns(pairs: list[EffortPoint]) -> Floats:
    """A row of speeds in km/h, rising, and one of forces in kN."""
    return np.array(sorted((each.speed, each.force) for each in pairs)).T


def _needs(entry: BaseModel, *keys: str) -> None:
    for key in keys:
        if getattr(entry, key) in (None, []):
            raise ValueError(f'"{key}" is missing, which its model_fidelity needs')


class Coefficients(Keys):
    rotation_mass: float | None = Field(None, ge=1, le=2)
    base_resistance: NonNegative = 0.0
    rolling_resistance: NonNegative = 0.0
    air_resistance: NonNegative = 0.0


class Resistance(Coefficients):
    model_fidelity: _Fidelity = "calculated"
    resistance_effort: list[EffortPoint] = []

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if self.model_fidelity == "table":
            _needs(self, "resistance_effort")
        elif self.resistance_effort and "model_fidelity" not in self.model_fields_set:
            raise ValueError('say by "model_fidelity" whether its table holds')
        return self


class Traction(Keys):
    model_fidelity: _Fidelity
    rated_power: Positive | None = None
    initial_tractive_force: Positive | None = None
    tractive_effort: list[EffortPoint] = []

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if self.model_fidelity == "table":
            _needs(self, "tractive_effort")
        else:
            _needs(self, "rated_power", "initial_tractive_force")
        return self


class Brake(Keys):
    """Of any of the three kinds, which each name their figures differently."""

    model_fidelity: _Fidelity
    brake_effort: list[EffortPoint] = []
    service_brake_effort: NonNegative | None = None
    max_brake_force: NonNegative | None = None
    max_brake_effort: NonNegative | None = None
    power: NonNegative | None = None
    min_speed: NonNegative = 0.0
    speed_control_range: NonNegative = 0.0
    speed_power_limit: NonNegative | None = None
    speed_field_weakening: NonNegative | None = None
    emergency_brake_effort: Any = None
    brake_regime: Any = None

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if self.model_fidelity == "table":
            _needs(self, "brake_effort")
        elif self.max_brake_force is None and self.max_brake_effort is None:
            _needs(self, "service_brake_effort")
        return self


class RailtoolkitBrakes(Keys):
    model_fidelity: str = "one-part-deceleration"
    deceleration: _Rate | None = None
    emergency_deceleration: Any = None
    reaction_time: NonNegative = 0.0
    response_time: NonNegative = 0.0
    threshold_time: NonNegative = 0.0
    friction_brake: Brake | None = None
    electrodynamic_brake: Brake | None = None
    eddy_current_brake: Brake | None = None

    @property
    def forces(self) -> list[Brake]:
        """None unless it is modelled by them."""
        given = self.friction_brake, self.electrodynamic_brake, self.eddy_current_brake
        return [each for each in given if each and self.model_fidelity == "force"]

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if not self.forces:
            _needs(self, "friction_brake" if self.model_fidelity == "force" else "deceleration")
        return self


class RailtoolkitEntry(Keys):
    id: str
    name: str | None = None
    uuid: Any = Field(None, alias="UUID")
    description: Any = None


class RailtoolkitVehicle(RailtoolkitEntry, Coefficients):
    vehicle_type: _VehicleType
    power_type: str | None = None
    picture: Any = None
    length: NonNegative
    mass: Positive
    load_limit: NonNegative = 0.0
    mass_traction: NonNegative | None = None
    speed_limit: float = Field(MAX_SPEED_KMH, ge=1)
    a_braking: _Rate | None = None
    tractive_effort: list[tuple[NonNegative, float]] = []
    resistance: Resistance | None = None
    traction: Traction | None = None
    brakes: RailtoolkitBrakes | None = None

    @property
    def is_powered(self) -> bool:
        return self.vehicle_type.endswith("unit") or self.traction is not None

    @property
    def driven_t(self) -> float:
        return self.mass if self.mass_traction is None else self.mass_traction

    @property
    def coefficients(self) -> Coefficients:
        return self.resistance or self

    @property
    def resistance_table(self) -> list[EffortPoint]:
        if self.resistance and self.resistance.model_fidelity == "table":
            return self.resistance.resistance_effort
        return []

    @property
    def nested(self) -> list[Keys]:
        forces = self.brakes.forces if self.brakes else []
        return [each for each in (self.resistance, self.traction, self.brakes, *forces) if each]


class RailtoolkitTrain(RailtoolkitEntry):
    train_type: Any = None
    formation: list[str] = Field([], max_length=MAX_VEHICLES)
    loading_factor: list[Annotated[float, Field(ge=0, le=1)]] | None = None
    simplified_characteristics: Any = None


class Stock(Keys):
    model_fidelity: Any = None
    trains: list[RailtoolkitTrain] = []
    vehicles: list[RailtoolkitVehicle] = []
