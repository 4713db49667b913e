"""railtoolkit rolling stock as a train file, by the conventions of TrainRuns.jl.

Its coefficients are in ‰ and refer to 100 km/h; multiplied out, they are a + bV + cV².
"""

from collections.abc import Sequence
from statistics import fmean
from typing import Any, Literal

import numpy as np
from pydantic import BaseModel, ConfigDict, Field

from core.errors import quoted, validated
from core.files.source import SourceFile
from core.limits import MAX_NAME_LENGTH, MAX_SPEED_KMH
from core.train.fields import NonNegative, Positive
from core.train.foreign import Document, completed, unread_keys
from core.units import GRAVITY_MS2, KMH, Floats

REFERENCE_KMH, HEAD_WIND_KMH = 100.0, 15.0
POWERED_FACTOR, HAULED_FACTOR = 1.09, 1.06
PASSENGER_BRAKING_MS2, FREIGHT_BRAKING_MS2 = 0.375, 0.225
ADHESION = 0.2  # where a vehicle has no table of effort

_CONSTANT = np.array([1.0, 0, 0])
_LINEAR = np.array([0, 1 / REFERENCE_KMH, 0])
_SQUARE = np.array([0, 0, 1 / REFERENCE_KMH**2])
_SQUARE_IN_WIND = np.array([HEAD_WIND_KMH**2, 2 * HEAD_WIND_KMH, 1]) / REFERENCE_KMH**2


class _Entry(BaseModel):
    model_config = ConfigDict(extra="allow", allow_inf_nan=False)

    id: str
    name: str | None = None
    uuid: Any = Field(None, alias="UUID")
    description: Any = None


class _Vehicle(_Entry):
    vehicle_type: Literal["traction unit", "multiple unit", "passenger", "freight"]
    power_type: str | None = None
    picture: Any = None
    length: NonNegative
    mass: Positive
    load_limit: NonNegative = 0.0
    mass_traction: NonNegative | None = None
    speed_limit: float = Field(np.inf, ge=1)
    rotation_mass: float | None = Field(None, ge=1, le=2)
    base_resistance: NonNegative = 0.0
    rolling_resistance: NonNegative = 0.0
    air_resistance: NonNegative = 0.0
    a_braking: float | None = Field(None, ge=-5, le=5)
    tractive_effort: list[tuple[NonNegative, float]] = []

    @property
    def is_powered(self) -> bool:
        return self.vehicle_type.endswith("unit")

    @property
    def driven_t(self) -> float:
        return self.mass if self.mass_traction is None else self.mass_traction


class _Train(_Entry):
    formation: list[str] = Field(min_length=1, max_length=2000)


class _Stock(BaseModel):
    trains: list[_Train] = []
    vehicles: list[_Vehicle] = Field(min_length=1)


def from_rolling_stock(document: object, file: SourceFile) -> Document:
    """The powered vehicles become the engine, and the others, loaded, the standard load.

    With nothing hauled, the load is the payload, which adds weight but no resistance.
    """
    stock = validated(_Stock, document, file.name)
    train, vehicles = _formation(stock, file)
    powered = [vehicle for vehicle in vehicles if vehicle.is_powered]
    hauled = [vehicle for vehicle in vehicles if not vehicle.is_powered]
    if not powered:
        raise file.error("no vehicle of the train is a traction unit or a multiple unit.")
    if overdriven := next((v for v in powered if v.driven_t > v.mass + v.load_limit), None):
        raise file.error(f"the mass_traction of {quoted(overdriven.id)} is more than its mass.")

    notes = unread_keys(train, *vehicles)
    if len(stock.trains) > 1:
        notes.append(f"The file holds {len(stock.trains)} trains; the first was read.")
    if not hauled:
        notes.append("The train hauls no vehicles, so its load adds weight but no resistance.")

    is_passenger = any(v.vehicle_type in ("passenger", "multiple unit") for v in vehicles)
    empty_t, payload_t = sum(v.mass for v in powered), sum(v.load_limit for v in powered)
    engine_t = empty_t + payload_t if hauled else empty_t
    usual_ms2 = PASSENGER_BRAKING_MS2 if is_passenger else FREIGHT_BRAKING_MS2
    kind = powered[0].power_type or "powered"
    spec = {
        "id": train.id,
        "name": (train.name or train.id)[:MAX_NAME_LENGTH],
        "kind": f"{kind} unit" if powered[0].vehicle_type == "multiple unit" else kind,
        "engine": {
            "mass_t": engine_t,
            "length_m": sum(v.length for v in powered),
            "max_speed_kmh": min(MAX_SPEED_KMH, *(v.speed_limit for v in vehicles)),
            "effort": {"table": {"formula": "table", "kmh_kn": _effort_table(powered, file)}},
            "powering_resistance": _per_tonne(sum(map(_powered_kgf, powered)) / engine_t),
        },
        "load": _hauled(hauled, is_passenger, engine_t / empty_t)
        if hauled
        else _payload(payload_t),
        "braking_kmh_per_s": min(abs(v.a_braking or usual_ms2) for v in powered) / KMH,
        "rotating_mass_factor": _rotating_factor(powered, POWERED_FACTOR),
        "notes": notes,
    }
    return completed(spec, "The railtoolkit file, by the conventions of TrainRuns.jl.")


def _formation(stock: _Stock, file: SourceFile) -> tuple[_Entry, list[_Vehicle]]:
    by_id = {vehicle.id: vehicle for vehicle in stock.vehicles}
    if len(by_id) < len(stock.vehicles):
        twice = next(v.id for v in stock.vehicles if by_id[v.id] is not v)
        raise file.error(f"two vehicles have the id {quoted(twice)}.")
    if not stock.trains:
        if len(stock.vehicles) > 1:
            raise file.error('it lists vehicles but no train. Add "trains", with a formation.')
        return stock.vehicles[0], stock.vehicles
    train = stock.trains[0]
    if unknown := [name for name in train.formation if name not in by_id]:
        raise file.error(f'the formation names {quoted(unknown[0])}, which "vehicles" lacks.')
    return train, [by_id[name] for name in train.formation]


def _effort_table(powered: Sequence[_Vehicle], file: SourceFile) -> list[list[float]]:
    tables = []
    for vehicle in powered:
        rows = vehicle.tractive_effort or [(0, ADHESION * GRAVITY_MS2 * 1000 * vehicle.driven_t)]
        kmh, force_n = np.array(rows).T
        if (np.diff(kmh) <= 0).any() or (force_n < 0).any():
            raise file.error(
                f"the tractive_effort of {quoted(vehicle.id)} needs speeds that increase from "
                "row to row, and no negative force."
            )
        tables.append((kmh, force_n))
    all_kmh = np.unique(np.concatenate([kmh for kmh, _ in tables]))
    total_kn = sum(np.interp(all_kmh, *table) for table in tables) / 1000
    return [[speed, force] for speed, force in np.column_stack((all_kmh, total_kn)).tolist()]


def _powered_kgf(vehicle: _Vehicle) -> Floats:
    undriven_t = max(vehicle.mass - vehicle.driven_t, 0)
    axles_kgf = vehicle.base_resistance * vehicle.driven_t + vehicle.rolling_resistance * undriven_t
    kgf: Floats = axles_kgf * _CONSTANT + vehicle.air_resistance * vehicle.mass * _SQUARE_IN_WIND
    return kgf


def _hauled(hauled: Sequence[_Vehicle], is_passenger: bool, engine_over_empty: float) -> Document:
    """Sauthoff's form for coaches and Strahl's for wagons, with coefficients averaged by count."""
    linear, square = (_LINEAR, _SQUARE_IN_WIND) if is_passenger else (0 * _LINEAR, _SQUARE)
    permille = [
        v.base_resistance * _CONSTANT + v.rolling_resistance * linear + v.air_resistance * square
        for v in hauled
    ]
    loaded_t = sum(v.mass + v.load_limit for v in hauled)
    return {
        "name": "coaches" if is_passenger else "wagons",
        "standard_t": loaded_t,
        "length_m_per_t": sum(v.length for v in hauled) / loaded_t,
        "resistance": _per_tonne(np.mean(permille, axis=0)),
        "rotating_mass": {
            "factor": _rotating_factor(hauled, HAULED_FACTOR),
            # The engine's mass includes its own payload, which must not weigh in the mean.
            "empty_share": sum(v.mass for v in hauled) / loaded_t * engine_over_empty,
        },
    }


def _payload(payload_t: float) -> Document:
    none = _per_tonne(np.zeros(3))
    return {"name": "payload", "standard_t": payload_t, "length_m_per_t": 0, "resistance": none}


def _rotating_factor(vehicles: Sequence[_Vehicle], usual: float) -> float:
    return fmean([v.rotation_mass or usual for v in vehicles], [v.mass for v in vehicles])


def _per_tonne(coefficients: Any) -> Document:
    return {"formula": "per-tonne", **dict(zip("abc", coefficients.tolist(), strict=True))}
