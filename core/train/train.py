"""A train as made up for a journey: its engines, its load and the state of the rail."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property
from hashlib import sha256
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from core.errors import InputError, is_between, quoted
from core.limits import MAX_LOAD_T, MAX_LOCOMOTIVES, MAX_SPEED_KMH, MIN_LOAD_T
from core.line.alignment import Alignment
from core.line.series import Steps
from core.train.fields import Formula
from core.train.formulas.adhesion import RAIL_ADHESION, Rail
from core.train.formulas.curves import CurveIndex, Rockl
from core.train.formulas.effort import available_force_n
from core.train.formulas.whole_train import Consist, WoodTrain
from core.train.load import CountedLoad, Load, Portion
from core.train.spec import Engine, Fuel, TrainSpec
from core.units import GRAVITY_MS2, KGF, KMH, Floats

if TYPE_CHECKING:
    import pandas as pd


class EngineGroup(NamedTuple):
    """The engines of one class in a train."""

    name: str
    engine: Engine
    number: int


class ResistancePart(NamedTuple):
    name: str
    mass_t: float
    formula: Formula | None  # None for a part that resists only at starting, or not at all
    force_n: Floats


@dataclass(frozen=True)
class Train:
    """A class of locomotive or multiple unit, with its load.

    Methods such as `effort_permille` take an array of speeds in m/s. They give forces in ‰ of the
    whole train's weight, which can be compared with grades. `to_frame()` tabulates them in kN.

    Attributes
    ----------
    id, name, kind : str
        As in the train file, such as "c62", "C62" and "steam".
    load_t : float
        The trailing load, or the payload of a multiple unit, in tonnes.
    locomotives : int
        The number of engines of its own class, not counting any helpers in the train file.
    rail : str
        The state of the rail, such as "normal" or "wet", which limits adhesion.
    mass_t, length_m : float
        The mass and length of the whole train, engines included.
    max_speed_ms : float
        The top speed of its slowest engine, in m/s.
    spec : TrainSpec
        All that the train file gives, under the same keys.
    """

    spec: TrainSpec
    load_t: float
    locomotives: int = 1
    rail: Rail = "normal"
    wagons: CountedLoad | None = None  # in place of the load that the train file describes
    attached: int = field(default=0, kw_only=True)  # helpers, on a stretch where it has them

    def __post_init__(self) -> None:
        if not is_between(self.load_t, self.min_load_t, MAX_LOAD_T):
            raise InputError(
                f"The load must be from {self.min_load_t:g} to {MAX_LOAD_T:,.0f} t, "
                f"not {quoted(self.load_t)}."
            )
        if self.locomotives not in range(1, MAX_LOCOMOTIVES + 1):
            raise InputError(
                f"A train has 1 to {MAX_LOCOMOTIVES} locomotives, not {quoted(self.locomotives)}."
            )
        if self.rail not in tuple(RAIL_ADHESION):
            rails = ", ".join(RAIL_ADHESION)
            raise InputError(f"The rail is one of {rails}, not {quoted(self.rail)}.")

    def __repr__(self) -> str:
        return (
            f"<Train {self.locomotives} × {self.name!r} with {self.load_t:,.10g} t, "
            f"on {self.rail} rail>"
        )

    def to_frame(self, speeds_kmh: ArrayLike | None = None) -> pd.DataFrame:
        """Tabulate the forces on the whole train, on level and straight track.

        Parameters
        ----------
        speeds_kmh
            The speeds of the rows. By default, every km/h from rest to the top speed.

        Returns
        -------
        pandas.DataFrame
            `speed_kmh`; `effort_kn`, the full tractive effort; `resistance_kn` under power and
            `coasting_resistance_kn`; and `surplus_permille`, the grade that the train can hold.
        """
        import pandas as pd  # noqa: PLC0415 - slow to import

        if speeds_kmh is None:
            top_kmh = min(group.engine.max_speed_kmh for group in self.engines)
            speeds_kmh = np.append(np.arange(top_kmh), top_kmh)
        if not all(is_between(speed, 0, MAX_SPEED_KMH) for speed in np.ravel(speeds_kmh)):
            raise InputError(f"Each speed must be a number of km/h from 0 to {MAX_SPEED_KMH:g}.")
        speeds_kmh = np.ravel(speeds_kmh).astype(float)
        speed_ms = speeds_kmh * KMH
        kn_per_permille = self.weight_kn / 1000
        columns = {
            "speed_kmh": speeds_kmh,
            "effort_kn": self.effort_permille(speed_ms) * kn_per_permille,
            "resistance_kn": self.resistance_permille(speed_ms) * kn_per_permille,
            "coasting_resistance_kn": self.coasting_permille(speed_ms) * kn_per_permille,
            "surplus_permille": self.surplus_permille(speed_ms),
        }
        return pd.DataFrame(columns)

    @property
    def id(self) -> str:
        return self.spec.id

    @property
    def name(self) -> str:
        return self.spec.name

    @property
    def kind(self) -> str:
        return self.spec.kind

    @property
    def load(self) -> Load:
        return self.wagons or self.spec.load

    @cached_property
    def engines(self) -> list[EngineGroup]:
        helpers = (EngineGroup(name, engine, 1) for name, engine in self.spec.helpers.items())
        own_class = EngineGroup(self.name, self.spec.engine, self.locomotives + self.attached)
        return [own_class, *helpers]

    def with_helpers(self, count: int) -> Train:
        """The same train, with so many more engines of its own class attached."""
        return replace(self, attached=self.attached + count) if count else self

    @property
    def fuel(self) -> Fuel | None:
        """The diagram's fuel. None for mixed kinds of power, as it cannot share out their work."""
        consumptions = (group.engine.consumption for group in self.engines)
        kinds = {type(consumption) for consumption in consumptions if consumption}
        return self.spec.fuel if len(kinds) <= 1 else None

    @property
    def is_standard(self) -> bool:
        is_one_engine = self.locomotives == 1 and not self.spec.helpers
        has_own_load = self.wagons is None and self.load_t == self.load.standard_t
        return is_one_engine and self.rail == "normal" and has_own_load

    @cached_property
    def class_key(self) -> tuple[bytes, int, int, str]:
        """A cache key shared by all loads of this train. It is small, as caches keep thousands."""
        text = self.spec.model_dump_json() + (self.wagons.model_dump_json() if self.wagons else "")
        return sha256(text.encode()).digest(), self.locomotives, self.attached, self.rail

    @property
    def min_load_t(self) -> float:
        return min(MIN_LOAD_T, self.load.standard_t)

    least_load_t = min_load_t  # users' programs may read it by this name

    @cached_property
    def engines_t(self) -> float:
        return sum(group.number * group.engine.mass_t for group in self.engines)

    @property
    def mass_t(self) -> float:
        return self.engines_t + self.load_t

    @property
    def weight_kn(self) -> float:
        return self.mass_t * GRAVITY_MS2

    @property
    def rotating_mass_factor(self) -> float:
        engine_factor = self.spec.rotating_mass_factor
        load = self.load.rotating_mass
        if load is None:
            return engine_factor
        empty_t = self.load_t * load.empty_share
        return engine_factor + (load.factor - engine_factor) * empty_t / (self.engines_t + empty_t)

    @property
    def inertia_kg(self) -> float:
        return 1000 * self.mass_t * self.rotating_mass_factor

    @property
    def engines_m(self) -> float:
        return sum(group.number * group.engine.length_m for group in self.engines)

    @cached_property
    def length_m(self) -> float:
        return self.engines_m + self.load_t * self.load.length_m_per_t

    @cached_property
    def max_speed_ms(self) -> float:
        return min(group.engine.max_speed_kmh for group in self.engines) * KMH

    @property
    def braking_ms2(self) -> float:
        return self.spec.braking_kmh_per_s * KMH

    @property
    def max_braking_ms2(self) -> float:
        """The net rate that the run keeps to, however much more the brakes could give."""
        if brakes := self.spec.engine.brakes:
            return (brakes.max_kmh_per_s or np.inf) * KMH
        return np.inf if self.spec.brakes else self.braking_ms2

    @property
    def max_acceleration_ms2(self) -> float:
        return (self.spec.max_acceleration_kmh_per_s or np.inf) * KMH

    @property
    def starting_permille(self) -> float:
        return float(self.resistance_permille(np.zeros(1))[0])

    @property
    def starting_effort_permille(self) -> float:
        return float(self.effort_permille(np.zeros(1))[0])

    def effort_n(self, engine: Engine, speed_ms: Floats) -> Floats:
        """The effort of one engine, on this train's rail."""
        return available_force_n(engine.effort, speed_ms, self.rail)

    def effort_permille(self, speed_ms: Floats) -> Floats:
        forces_n = [number * self.effort_n(engine, speed_ms) for _, engine, number in self.engines]
        return self._permille(forces_n)

    def brake_permille(self, speed_ms: Floats) -> Floats:
        """The full force of the brakes; infinite for a train that brakes at a constant rate."""
        shoes = self.spec.brakes
        if shoes is None and self.spec.engine.brakes is None:
            return np.full_like(speed_ms, np.inf)
        forces_n = [
            number * available_force_n(limits, speed_ms, self.rail)
            for _, engine, number in self.engines
            if engine.brakes
            for limits in engine.brakes.forces.values()
        ]
        if shoes:
            forces_n.append(shoes.permille(speed_ms) * self.weight_kn)
        return np.minimum(self._permille(forces_n), 1000 * RAIL_ADHESION[self.rail])

    def resistance_permille(self, speed_ms: Floats) -> Floats:
        """The resistance under power on level, straight track, with that of starting near rest."""
        return self._total_resistance_permille(speed_ms, is_powering=True)

    def coasting_permille(self, speed_ms: Floats) -> Floats:
        return self._total_resistance_permille(speed_ms, is_powering=False)

    def surplus_permille(self, speed_ms: Floats) -> Floats:
        return self.effort_permille(speed_ms) - self.resistance_permille(speed_ms)

    def holdable_permille(self, speed_ms: float) -> float:
        """The steepest grade on which it keeps this speed, or its top speed if that is lower."""
        return float(self.surplus_permille(np.array([min(speed_ms, self.max_speed_ms)]))[0])

    def balancing_speed_ms(self, route_permille: Floats) -> Floats:
        """The highest speed that full effort holds against grade and curve; 0 if there is none."""
        speeds_ms = np.linspace(self.max_speed_ms, 0, 1001)
        best_surplus = np.maximum.accumulate(self.surplus_permille(speeds_ms))
        return np.interp(route_permille, best_surplus, speeds_ms, right=0)

    def curve_permille(self, line: Alignment) -> Steps:
        return self.spec.curve_resistance.along(line.plan, self.engines_t / self.mass_t)

    @property
    def curve_factor_permille_m(self) -> float | None:
        """The k of a curve resistance k/R, or None if the train's formula has another form."""
        formula = self.spec.curve_resistance
        if isinstance(formula, Rockl | CurveIndex):
            return None
        return float(formula.permille(np.ones(1), self.engines_t / self.mass_t)[0])

    def tunnel_permille(self, line: Alignment) -> Steps:
        if formula := self.spec.tunnel_resistance:
            return formula.along(line.tunnel)
        return Steps(line.tunnel.edges_m, line.tunnel.values * self.spec.tunnel_kgf_per_t)

    def resistance_parts(self, speed_ms: Floats, is_powering: bool = True) -> list[ResistancePart]:
        """The resistance on level, straight track of the load, the engines and the whole train."""
        started_ms = self.spec.started_kmh * KMH

        def force_n(portion: Portion) -> Floats:
            if is_powering:
                return _with_starting_n(portion, speed_ms, started_ms)
            return _running_n(portion, speed_ms)

        parts = [
            ResistancePart(self.load.name, portion.mass_t, portion.resistance, force_n(portion))
            for portion in self.load.portions(self.load_t)
        ]
        for name, engine, number in self.engines:
            coasting = None if is_powering else engine.coasting_resistance
            resistance = coasting or engine.powering_resistance
            portion = Portion(engine.mass_t, resistance, engine.starting_kgf_per_t)
            mass_t = number * engine.mass_t
            parts.append(ResistancePart(name, mass_t, resistance, number * force_n(portion)))
        if formula := self.spec.train_resistance:
            if self.wagons and isinstance(formula, WoodTrain):
                formula = formula.model_copy(update={"vehicle_t": self.wagons.vehicle_t})
            number = sum(group.number for group in self.engines)
            consist = Consist(number, self.engines_t, self.load_t)
            whole_n = formula.force_n(speed_ms, consist)
            parts.append(ResistancePart("whole train", self.mass_t, formula, whole_n))
        return parts

    def _total_resistance_permille(self, speed_ms: Floats, is_powering: bool) -> Floats:
        parts = self.resistance_parts(speed_ms, is_powering)
        return self._permille([part.force_n for part in parts])

    def _permille(self, forces_n: list[Floats]) -> Floats:
        return sum(forces_n[1:], forces_n[0]) / self.weight_kn


def _running_n(portion: Portion, speed_ms: Floats) -> Floats:
    if portion.resistance is None or portion.mass_t == 0:
        return np.zeros_like(speed_ms)
    return portion.resistance.force_n(speed_ms, portion.mass_t)


def _with_starting_n(portion: Portion, speed_ms: Floats, started_ms: float) -> Floats:
    """The starting resistance at rest, falling evenly to the running resistance at `started_ms`."""
    if portion.starting_kgf_per_t is None:
        return _running_n(portion, speed_ms)
    started_n = _running_n(portion, np.maximum(speed_ms, started_ms))
    at_rest_n = portion.starting_kgf_per_t * portion.mass_t * KGF
    return started_n + np.maximum(1 - speed_ms / started_ms, 0) * (at_rest_n - started_n)
