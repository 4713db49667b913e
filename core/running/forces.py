"""Each force along a run, and the account of its work."""

from dataclasses import dataclass, fields

import numpy as np

from core.line.alignment import Alignment
from core.running.motion import Motion
from core.running.track import Track
from core.train.train import Train
from core.units import KWH, Floats


@dataclass(frozen=True, eq=False)
class Forces:
    """In N, on the way to each point. Traction less all the others accelerates the train."""

    traction: Floats
    brakes: Floats
    running: Floats
    curve: Floats
    tunnel: Floats
    grade: Floats

    def by_name(self) -> dict[str, Floats]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @property
    def accelerating(self) -> Floats:
        return self.traction - self.brakes - self.running - self.curve - self.tunnel - self.grade


def work_by_kind_j(forces: Forces, motion: Motion, cuts_m: Floats) -> dict[str, Floats]:
    """The work between each two cuts, with climbing told from falling and gaining from slowing."""

    def between(force_n: Floats) -> Floats:
        return np.diff(np.interp(cuts_m, motion.at_m, np.cumsum(force_n * motion.pieces_m)))

    work_j = {name: between(force) for name, force in forces.by_name().items() if name != "grade"}
    for force, gain, loss in (
        (forces.grade, "up_grade", "down_grade"),
        (forces.accelerating, "acceleration", "slowing"),
    ):
        work_j |= {gain: between(np.maximum(force, 0)), loss: between(np.minimum(force, 0))}
    return work_j


@dataclass(frozen=True)
class EnergyAccount:
    """In kWh. Traction equals the sum of the others, but for the residual."""

    traction: float
    running: float
    curve: float
    tunnel: float
    brakes: float
    height: float  # gained by the train's centre of mass
    speed: float  # kinetic energy gained, rotating masses included

    @property
    def residual(self) -> float:
        resistances = self.running + self.curve + self.tunnel
        return self.traction - resistances - self.brakes - self.height - self.speed


def forces_of(
    motion: Motion, track: Track, train: Train, into: Floats | None = None, unit_n: float = 1
) -> Forces:
    """`into` has a row for each force, in the order of their fields."""
    rows = np.empty((len(fields(Forces)), motion.at_m.size)) if into is None else into
    of_train = (motion.traction_ms2, motion.braking_ms2, motion.resistance_ms2)
    of_line = (track.curve_permille, track.tunnel_permille, track.grade_permille)
    for row, ms2 in zip(rows[:3], of_train, strict=True):
        np.multiply(ms2, train.inertia_kg / unit_n, out=row)
    for row, permille in zip(rows[3:], of_line, strict=True):
        np.multiply(permille[motion.step], train.weight_kn / unit_n, out=row)
    return Forces(*rows)


def energy_account(
    forces: Forces, motion: Motion, line: Alignment, train: Train, spread_m: float
) -> EnergyAccount:
    """Height and speed come from the two ends, not from the forces, so the residual is a check."""
    work_j = {name: float(force @ motion.pieces_m) for name, force in forces.by_name().items()}
    start_m, end_m = (line.profile.rail.mean_behind(m, spread_m) for m in motion.at_m[[0, -1]])
    work_j["height"] = 1000 * train.weight_kn * (end_m - start_m)
    work_j["speed"] = train.inertia_kg * float(np.diff(motion.speed_ms[[0, -1]] ** 2)[0]) / 2
    return EnergyAccount(**{f.name: work_j[f.name] / KWH for f in fields(EnergyAccount)})
