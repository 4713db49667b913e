"""Each force along a run, and the account of its work."""

from dataclasses import dataclass, fields

import numpy as np

from core.running.motion import Motion, dot_product
from core.running.spells import Spell
from core.running.track import Track
from core.train.train import Train
from core.units import KWH, Floats


@dataclass(frozen=True, eq=False)
class Forces:
    """The forces in N on the way to each point. Traction less the others accelerates the train."""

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
    """The work between each two cuts. That of grades and of acceleration is split by its sign."""

    def between(force_n: Floats) -> Floats:
        return np.diff(np.interp(cuts_m, motion.at_m, np.cumsum(force_n * motion.pieces_m)))

    work_j = {name: between(force) for name, force in forces.by_name().items() if name != "grade"}
    work_j["up_grade"] = between(np.maximum(forces.grade, 0))
    work_j["down_grade"] = between(np.minimum(forces.grade, 0))
    work_j["acceleration"] = between(np.maximum(forces.accelerating, 0))
    work_j["slowing"] = between(np.minimum(forces.accelerating, 0))
    return work_j


@dataclass(frozen=True)
class EnergyAccount:
    """The work of a run in kWh. Traction equals the sum of the others, but for the residual."""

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


def forces_along(motion: Motion, track: Track, train: Train, unit_n: float = 1) -> Forces:
    inertia = train.inertia_kg / unit_n
    weight = track.in_each_step(lambda helped: helped.weight_kn / unit_n)
    return Forces(
        traction=motion.traction_ms2 * inertia,
        brakes=motion.braking_ms2 * inertia,
        running=motion.resistance_ms2 * inertia,
        curve=(track.curve_permille * weight).take(motion.step),
        tunnel=(track.tunnel_permille * weight).take(motion.step),
        grade=(track.grade_permille * weight).take(motion.step),
    )


def energy_account(forces: Forces, motion: Motion, spells: list[Spell]) -> EnergyAccount:
    """Sum the work. Height and speed come from the spells' ends, so the residual is a check."""
    work_j = {name: dot_product(n, motion.pieces_m) for name, n in forces.by_name().items()}
    work_j["height"] = sum(spell.height_j for spell in spells)
    work_j["speed"] = sum(spell.speed_j for spell in spells)
    return EnergyAccount(**{f.name: work_j[f.name] / KWH for f in fields(EnergyAccount)})
