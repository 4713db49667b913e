"""Converting railtoolkit rolling stock to a train file, by the conventions of TrainRuns.jl.

Its coefficients are in ‰ and refer to 100 km/h. Multiplied out, they give a + bV + cV².
"""

from collections.abc import Sequence
from statistics import fmean
from typing import Any

import numpy as np

from core.errors import listed, quoted
from core.io.files.source import SourceFile
from core.limits import MAX_NAME_LENGTH, MAX_SPEED_KMH
from core.train.conversion import Document, complete_document, payload_load, unknown_key_notes
from core.train.railtoolkit_forces import braking_by_forces_ms2, effort_limits, fitted_kgf
from core.train.railtoolkit_stock import RollingStock, StockEntry, StockTrain, StockVehicle
from core.units import KMH, Floats
from core.validation import validated

REFERENCE_KMH, HEAD_WIND_KMH = 100.0, 15.0
POWERED_FACTOR, HAULED_FACTOR = 1.09, 1.06
PASSENGER_BRAKING_MS2, FREIGHT_BRAKING_MS2 = 0.375, 0.225

_CONSTANT = np.array([1.0, 0, 0])
_LINEAR = np.array([0, 1 / REFERENCE_KMH, 0])
_SQUARE = np.array([0, 0, 1 / REFERENCE_KMH**2])
_SQUARE_IN_WIND = np.array([HEAD_WIND_KMH**2, 2 * HEAD_WIND_KMH, 1]) / REFERENCE_KMH**2


def from_rolling_stock(document: object, file: SourceFile) -> Document:
    """The powered vehicles become the engine, and the others, loaded, the standard load.

    With nothing hauled, the load is the payload, which adds weight but no resistance.
    """
    stock = validated(RollingStock, document, file.name)
    train, vehicles = _formation(stock, file)
    powered = [vehicle for vehicle in vehicles if vehicle.is_powered]
    hauled = [vehicle for vehicle in vehicles if not vehicle.is_powered]
    if not powered:
        raise file.error("no vehicle of the train is a traction unit or a multiple unit.")
    if overdriven := next((v for v in powered if v.driven_t > v.loaded_t), None):
        raise file.error(f"the mass_traction of {quoted(overdriven.id)} is more than its mass.")

    kinds = list({vehicle.id: vehicle for vehicle in vehicles}.values())
    parts = (part for vehicle in kinds for part in vehicle.nested)
    notes = unknown_key_notes(train, *kinds, *parts)
    notes += _notes_on_forces(kinds)
    if stock.model_fidelity == "simplified":
        notes.append("The formation was read, and not the simplified characteristics.")
    if len(stock.trains) > 1:
        notes.append(f"The file holds {len(stock.trains)} trains; the first was read.")
    if not hauled:
        notes.append("The train hauls no vehicles, so its load adds weight but no resistance.")

    is_passenger = any(v.vehicle_type in ("passenger", "multiple unit") for v in vehicles)
    empty_t = sum(v.mass for v in powered)
    payload_t = sum(v.load_limit for v in powered)
    engine_t = empty_t + payload_t if hauled else empty_t
    top_kmh = min(MAX_SPEED_KMH, *(v.speed_limit for v in vehicles))
    braking_ms2 = _braking_ms2(vehicles, top_kmh, notes)
    if not braking_ms2:
        braking_ms2 = PASSENGER_BRAKING_MS2 if is_passenger else FREIGHT_BRAKING_MS2
        notes.append(f"The file gives no rate of braking, so {braking_ms2:g} m/s² is taken.")
    kind = powered[0].power_type or "powered"
    effort = effort_limits(powered, file)
    if hauled:
        load = _hauled_load(hauled, is_passenger, engine_t / empty_t)
    else:
        load = payload_load(payload_t)
    spec = {
        "id": train.id,
        "name": (train.name or train.id)[:MAX_NAME_LENGTH],
        "kind": f"{kind} unit" if powered[0].vehicle_type == "multiple unit" else kind,
        "engine": {
            "mass_t": engine_t,
            "length_m": sum(v.length for v in powered),
            "max_speed_kmh": top_kmh,
            "effort": effort,
            "powering_resistance": _per_tonne(sum(map(_powered_kgf, powered)) / engine_t),
        },
        "load": load,
        "braking_kmh_per_s": braking_ms2 / KMH,
        "rotating_mass_factor": _rotating_factor(powered),
        "notes": notes,
    }
    return complete_document(spec, "The railtoolkit file, by the conventions of TrainRuns.jl.")


def _formation(stock: RollingStock, file: SourceFile) -> tuple[StockEntry, list[StockVehicle]]:
    by_id = {vehicle.id: vehicle for vehicle in stock.vehicles}
    if len(by_id) < len(stock.vehicles):
        duplicate = next(v.id for v in stock.vehicles if by_id[v.id] is not v)
        raise file.error(f"two vehicles have the id {quoted(duplicate)}.")
    if not stock.trains:
        if not stock.vehicles:
            raise file.error('it lists no "trains" and no "vehicles".')
        if len(stock.vehicles) > 1:
            raise file.error('it lists vehicles but no train. Add "trains", with a formation.')
        return stock.vehicles[0], stock.vehicles
    train = stock.trains[0]
    if not train.formation:
        cause = f"the train {quoted(train.id)} has no formation."
        if train.simplified_characteristics:
            cause += " Simplified characteristics are not read, as grades need its mass and effort."
        raise file.error(f'{cause} List its "vehicles", and name them in its "formation".')
    if unknown := [name for name in train.formation if name not in by_id]:
        raise file.error(f'the formation names {quoted(unknown[0])}, which "vehicles" lacks.')
    return train, _with_actual_loads([by_id[name] for name in train.formation], train, file)


def _with_actual_loads(
    vehicles: list[StockVehicle], train: StockTrain, file: SourceFile
) -> list[StockVehicle]:
    """The vehicles, each with the load that it carries in this train as its `load_limit`."""
    if train.loading_factor is None:
        return vehicles
    count = len(vehicles)
    if len(train.loading_factor) != count:
        raise file.error(f"the loading_factor needs one figure for each of {count} vehicles.")
    return [
        vehicle.model_copy(update={"load_limit": share * vehicle.load_limit})
        for vehicle, share in zip(vehicles, train.loading_factor, strict=True)
    ]


def _notes_on_forces(kinds: Sequence[StockVehicle]) -> list[str]:
    notes = []
    if names := [v.id for v in kinds if v.resistance_table]:
        notes.append(f"The resistance table of {listed(names)} is read in kN, as a fitted curve.")
    if names := [v.id for v in kinds if not _has_resistance(v)]:
        notes.append(f"The file gives no resistance for {listed(names)}, so none is taken.")
    if names := [v.id for v in kinds if v.is_powered and not (v.traction or v.tractive_effort)]:
        notes.append(f"The file gives no effort for {listed(names)}, so adhesion alone limits it.")
    return notes


def _has_resistance(vehicle: StockVehicle) -> bool:
    terms = vehicle.coefficients
    given = terms.base_resistance, terms.rolling_resistance, terms.air_resistance
    return bool(vehicle.resistance_table) or any(given)


def _braking_ms2(vehicles: Sequence[StockVehicle], top_kmh: float, notes: list[str]) -> float:
    """The lowest rate that is stated, or else what the forces give; 0 if there is neither."""
    brakes = [v.brakes for v in vehicles if v.brakes and not v.brakes.forces]
    if any(b.reaction_time or b.response_time or b.threshold_time for b in brakes):
        notes.append("The time that the brakes take to apply is not read.")
    rates = [v.a_braking for v in vehicles if v.is_powered] + [b.deceleration for b in brakes]
    if stated_ms2 := [abs(rate) for rate in rates if rate]:
        return min(stated_ms2)
    inertia_t = _rotating_factor(vehicles) * sum(v.loaded_t for v in vehicles)
    if rate_ms2 := braking_by_forces_ms2(vehicles, inertia_t, top_kmh):
        notes.append(
            f"Its brakes are read as an even {rate_ms2:.2f} m/s², which stops it from its top "
            "speed in the same distance."
        )
    return rate_ms2


def _powered_kgf(vehicle: StockVehicle) -> Floats:
    if vehicle.resistance_table:
        return fitted_kgf(vehicle.resistance_table)
    terms = vehicle.coefficients
    undriven_t = max(vehicle.mass - vehicle.driven_t, 0)
    axles_kgf = terms.base_resistance * vehicle.driven_t + terms.rolling_resistance * undriven_t
    kgf: Floats = axles_kgf * _CONSTANT + terms.air_resistance * vehicle.mass * _SQUARE_IN_WIND
    return kgf


def _hauled_permille(vehicle: StockVehicle, is_passenger: bool) -> Floats:
    """Sauthoff's form for coaches, and Strahl's for wagons."""
    if vehicle.resistance_table:
        return fitted_kgf(vehicle.resistance_table) / vehicle.loaded_t
    terms = vehicle.coefficients
    linear, square = (_LINEAR, _SQUARE_IN_WIND) if is_passenger else (np.zeros(3), _SQUARE)
    permille: Floats = (
        terms.base_resistance * _CONSTANT
        + terms.rolling_resistance * linear
        + terms.air_resistance * square
    )
    return permille


def _hauled_load(
    hauled: Sequence[StockVehicle], is_passenger: bool, engine_over_empty: float
) -> Document:
    """The hauled vehicles as one load, with the mean of their coefficients."""
    permille = [_hauled_permille(vehicle, is_passenger) for vehicle in hauled]
    loaded_t = sum(v.loaded_t for v in hauled)
    return {
        "name": "coaches" if is_passenger else "wagons",
        "standard_t": loaded_t,
        "length_m_per_t": sum(v.length for v in hauled) / loaded_t,
        "resistance": _per_tonne(np.mean(permille, axis=0)),
        "rotating_mass": {
            "factor": _rotating_factor(hauled),
            # The engine's mass includes its own payload, which must not weigh in the mean.
            "empty_share": sum(v.mass for v in hauled) / loaded_t * engine_over_empty,
        },
    }


def _rotating_factor(vehicles: Sequence[StockVehicle]) -> float:
    factors = [
        v.coefficients.rotation_mass or (POWERED_FACTOR if v.is_powered else HAULED_FACTOR)
        for v in vehicles
    ]
    return fmean(factors, [v.mass for v in vehicles])


def _per_tonne(terms: Any) -> Document:
    return {"formula": "per-tonne", **dict(zip("abc", terms.tolist(), strict=True))}
