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


class StockModel(BaseModel):
    model_config = ConfigDict(extra="allow", allow_inf_nan=False, protected_namespaces=())


class EffortPoint(BaseModel):
    model_config = ConfigDict(allow_inf_nan=False)

    speed: NonNegative
    force: NonNegative


def speeds_and_forces(pairs: list[EffortPoint]) -> Floats:
    """A row of speeds in km/h, rising, and one of forces in kN."""
    return np.array(sorted((item.speed, item.force) for item in pairs)).T


def _require(entry: BaseModel, *keys: str) -> None:
    for key in keys:
        if getattr(entry, key) in (None, []):
            raise ValueError(f'"{key}" is missing, which its model_fidelity needs')


class Coefficients(StockModel):
    rotation_mass: float | None = Field(None, ge=1, le=2)
    base_resistance: NonNegative = 0.0
    rolling_resistance: NonNegative = 0.0
    air_resistance: NonNegative = 0.0


class Resistance(Coefficients):
    model_fidelity: _Fidelity = "calculated"
    resistance_effort: list[EffortPoint] = []

    @model_validator(mode="after")
    def _check_complete(self) -> Self:
        if self.model_fidelity == "table":
            _require(self, "resistance_effort")
        elif self.resistance_effort and "model_fidelity" not in self.model_fields_set:
            raise ValueError('say by "model_fidelity" whether its table holds')
        return self


class Traction(StockModel):
    model_fidelity: _Fidelity
    rated_power: Positive | None = None
    initial_tractive_force: Positive | None = None
    tractive_effort: list[EffortPoint] = []

    @model_validator(mode="after")
    def _check_complete(self) -> Self:
        if self.model_fidelity == "table":
            _require(self, "tractive_effort")
        else:
            _require(self, "rated_power", "initial_tractive_force")
        return self


class Brake(StockModel):
    """A friction, electrodynamic or eddy-current brake. Each names its figures differently."""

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
    def _check_complete(self) -> Self:
        if self.model_fidelity == "table":
            _require(self, "brake_effort")
        elif self.max_brake_force is None and self.max_brake_effort is None:
            _require(self, "service_brake_effort")
        return self


class StockBrakes(StockModel):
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
        """The brakes that are given, if the file models braking by their forces."""
        given = self.friction_brake, self.electrodynamic_brake, self.eddy_current_brake
        return [item for item in given if item and self.model_fidelity == "force"]

    @model_validator(mode="after")
    def _check_complete(self) -> Self:
        if not self.forces:
            _require(self, "friction_brake" if self.model_fidelity == "force" else "deceleration")
        return self


class StockEntry(StockModel):
    id: str
    name: str | None = None
    uuid: Any = Field(None, alias="UUID")
    description: Any = None


class StockVehicle(StockEntry, Coefficients):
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
    brakes: StockBrakes | None = None

    @property
    def is_powered(self) -> bool:
        return self.vehicle_type.endswith("unit") or self.traction is not None

    @property
    def loaded_t(self) -> float:
        return self.mass + self.load_limit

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
    def brake_forces(self) -> list[Brake]:
        return self.brakes.forces if self.brakes else []

    @property
    def nested(self) -> list[StockModel]:
        parts = (self.resistance, self.traction, self.brakes, *self.brake_forces)
        return [part for part in parts if part]


class StockTrain(StockEntry):
    train_type: Any = None
    formation: list[str] = Field([], max_length=MAX_VEHICLES)
    loading_factor: list[Annotated[float, Field(ge=0, le=1)]] | None = None
    simplified_characteristics: Any = None


class RollingStock(StockModel):
    model_fidelity: Any = None
    trains: list[StockTrain] = []
    vehicles: list[StockVehicle] = []
