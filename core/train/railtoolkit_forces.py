"""The effort and brakes of railtoolkit vehicles, added up over a train."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np

from core.errors import quoted
from core.io.files.source import SourceFile
from core.limits import MAX_SPEED_KMH
from core.line.series import midpoints
from core.train.conversion import Document
from core.train.railtoolkit_stock import Brake, EffortPoint, StockVehicle, speeds_and_forces
from core.units import GRAVITY_MS2, KMH, Floats

ADHESION = 0.2  # where a vehicle has no effort of its own
SPEED_STEP = 1.03  # from row to row of a table for constant power, which is then within 0.03 %


def effort_limits(powered: Sequence[StockVehicle], file: SourceFile) -> Document:
    """Vehicles of one kind keep their formula. Those of several kinds make one table."""
    kinds = list(_count_kinds(powered))
    first, count = kinds[0]
    traction = first.traction
    if len(kinds) == 1 and traction and traction.model_fidelity == "calculated":
        force_kn, power_kw = traction.initial_tractive_force or 0, traction.rated_power or 0
        return {
            "force": {"formula": "constant-force", "effort_kn": count * force_kn},
            "power": {"formula": "constant-power", "power_kw": count * power_kw},
        }
    tables = [(_effort_table(vehicle, file), count) for vehicle, count in kinds]
    all_kmh = np.unique(np.concatenate([table[0] for table, _ in tables]))
    total_kn = sum(count * np.interp(all_kmh, *table) for table, count in tables)
    return {"table": {"formula": "table", "kmh_kn": np.column_stack((all_kmh, total_kn)).tolist()}}


def _count_kinds(vehicles: Sequence[StockVehicle]) -> Iterator[tuple[StockVehicle, int]]:
    by_id = {vehicle.id: vehicle for vehicle in vehicles}
    return ((by_id[key], count) for key, count in Counter(v.id for v in vehicles).items())


def _effort_table(vehicle: StockVehicle, file: SourceFile) -> Floats:
    """A row of speeds in km/h, and one of forces in kN."""
    traction = vehicle.traction
    if traction and traction.model_fidelity == "table":
        table = speeds_and_forces(traction.tractive_effort)
    elif traction and traction.rated_power and traction.initial_tractive_force:
        corner_kmh = traction.rated_power / traction.initial_tractive_force / KMH
        kmh = corner_kmh * SPEED_STEP ** np.arange(300)
        kmh = kmh[kmh < max(MAX_SPEED_KMH, corner_kmh) * SPEED_STEP]
        table = np.array([kmh, traction.initial_tractive_force * corner_kmh / kmh])
    elif vehicle.tractive_effort:
        table = (np.array(vehicle.tractive_effort) / (1, 1000)).T
    else:
        table = np.array([[0], [ADHESION * GRAVITY_MS2 * vehicle.driven_t]])
    if (np.diff(table[0]) <= 0).any() or (table[1] < 0).any():
        raise file.error(
            f"the tractive_effort of {quoted(vehicle.id)} needs speeds that increase from "
            "row to row, and no negative force."
        )
    return table


def fitted_kgf(pairs: list[EffortPoint]) -> Floats:
    """The a, b and c of the a + bV + cV² that is nearest a table of kN, with none negative."""
    kmh, force_kn = speeds_and_forces(pairs)
    powers = kmh[:, None] ** np.arange(3)
    force_kgf = 1000 * force_kn / GRAVITY_MS2
    best, best_misfit = np.zeros(3), np.inf
    for count in (1, 2, 3):
        for terms in map(list, combinations(range(3), count)):
            candidate = np.zeros(3)
            candidate[terms] = np.linalg.lstsq(powers[:, terms], force_kgf)[0]
            misfit = float(np.linalg.norm(powers @ candidate - force_kgf))
            if (candidate >= 0).all() and misfit < best_misfit - 1e-6:
                best, best_misfit = candidate, misfit
    return best


def braking_by_forces_ms2(
    vehicles: Sequence[StockVehicle], inertia_t: float, top_kmh: float
) -> float:
    """The even rate that stops the train from its top speed in the same distance as its brakes.

    It is 0 if there is a speed at which they give no force.
    """
    kmh = midpoints(np.linspace(0, top_kmh, 201))
    force_kn = np.zeros_like(kmh)
    for vehicle, count in _count_kinds(vehicles):
        for brake in vehicle.brake_forces:
            force_kn += count * _brake_kn(brake, kmh)
    if not (force_kn > 1e-6).all():
        return 0.0
    return float(kmh.sum() / (kmh * inertia_t / force_kn).sum())


def _brake_kn(brake: Brake, kmh: Floats) -> Floats:
    if brake.model_fidelity == "table":
        force_kn: Floats = np.interp(kmh, *speeds_and_forces(brake.brake_effort))
        return force_kn
    max_kn = brake.service_brake_effort or brake.max_brake_force or brake.max_brake_effort or 0.0
    force_kn = np.where(kmh >= brake.min_speed, max_kn, 0.0)
    if brake.power:
        force_kn = np.minimum(force_kn, brake.power / (kmh * KMH))
    if brake.speed_control_range:
        force_kn *= np.minimum(kmh / brake.speed_control_range, 1)
    for corner_kmh in (brake.speed_power_limit, brake.speed_field_weakening):
        if corner_kmh:
            force_kn *= np.minimum(corner_kmh / kmh, 1)
    return force_kn
