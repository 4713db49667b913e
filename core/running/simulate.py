"""The run, from line and train to result."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from functools import cached_property
from math import sqrt
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.line.alignment import Alignment
from core.running.braking import with_idle_time
from core.running.crawl import Crawl, find_crawls
from core.running.eco_driving import EcoDrivingPlanner
from core.running.feeding import Feeding, feeding_of
from core.running.forces import EnergyAccount, Forces, energy_account, forces_along
from core.running.grid import build_grid, build_vehicle, flat_out
from core.running.history import history_frame
from core.running.journey import Journey, journey_on
from core.running.kernel import DrivingStrategy, RunGrid, Vehicle
from core.running.motion import PHASES, SAME_SPOT_M, Motion, drive_grid
from core.running.spells import Spell, spells_of
from core.running.stall import Remedy, Stall, find_remedy, find_stall
from core.running.supplies import SupplyUse, supply_use
from core.running.timetable import TimetableEntry, timetable
from core.running.track import Track, sample_track
from core.settings.operation import Operation
from core.train.train import Train
from core.units import KMH, KWH, Floats

if TYPE_CHECKING:
    import pandas as pd

ON_TIME_S = 0.5
TRADE_OFF_REACH = 1.3  # times the quickest run


class TradeOffPoint(NamedTuple):
    running_time_s: float
    traction_work_kwh: float


@dataclass(frozen=True, eq=False, repr=False)
class Run:
    """One train's simulated run over one line, as `core.run` returns it.

    If the train stalls, it was driven flat out, and every figure goes as far as the stall. The
    tables are `history()`, `timetable_frame()` and `trade_off_frame()`.

    Attributes
    ----------
    running_time_s, total_time_s : float
        The time from start to end, without and with the dwell at stops.
    flat_out_time_s : float
        The running time of the quickest run.
    traction_work_kwh : float
        The work of traction at the wheel rim.
    helper_time_s : float
        The time for which helpers are attached, times their number. It includes their dwell at
        stops on the way, but not their running back.
    stalled_at_m : float or None
        The chainage of the train's head where it stalls, or None if it arrives.
    cruising_speed_kmh : float or None
        The speed that a run with time to spare holds, or None if it never comes to one.
    exit_speed_kmh : float
        The speed at the end.
    energy_kwh : dict
        The work of `traction`, and where it goes: `running`, `curve`, `tunnel`, `brakes`, `height`,
        `speed` and the `residual` of the integration.
    phases : dict
        The `distance_m` and `time_s` spent in each of `power`, `hold`, `coast` and `brake`.
    timetable : list
        For each station: `station`, `chainage_m`, `stops`, `arrival_s`, `departure_s`, `speed_kmh`.
    consumption : dict
        The supplies that this train uses, such as `coal_kg` or `electricity_kwh`, and under
        `run_out_at_m` the chainage at which any first runs out.
    current : dict or None
        `mean_a`, `peak_a`, `motors`, `least_volts` and `substations`; None without a line voltage.
    """

    journey: Journey
    train: Train
    operation: Operation
    track: Track
    economy: EcoDrivingPlanner
    motion: Motion
    cruising_speed_kmh: float | None
    stall: Stall | None

    def __repr__(self) -> str:
        subject = f"{self.train.name!r} on {self.line.name!r}"
        if self.stall:
            return f"<Run of {subject}: stalls at {self.stalled_at_m:.0f} m>"
        return f"<Run of {subject}: {self.running_time_s:.1f} s, {self.traction_work_kwh:.1f} kWh>"

    @property
    def line(self) -> Alignment:
        """The line as the train meets it: turned round for the return."""
        return self.journey.line

    @property
    def total_time_s(self) -> float:
        return float(self.motion.time_s[-1])

    @cached_property
    def running_time_s(self) -> float:
        return _running_time_s(self.motion, self.journey)

    @property
    def helper_time_s(self) -> float:
        return sum((spell.helpers * spell.time_s for spell in self.helped_spells), 0.0)

    @cached_property
    def spells(self) -> list[Spell]:
        """The run, cut where helpers join or leave."""
        return spells_of(self.motion, self.track, self.line)

    @property
    def helped_spells(self) -> list[Spell]:
        return [spell for spell in self.spells if spell.helpers]

    @property
    def helpers(self) -> NDArray[np.int8]:
        """How many helpers are attached on the way to each point."""
        return self.track.helpers.take(self.motion.step)

    @property
    def flat_out_time_s(self) -> float:
        return self.economy.quickest_s

    @property
    def wanted_time_s(self) -> float:
        return self.operation.driving.running_time_s(self.flat_out_time_s, self.journey.length_m)

    @property
    def is_on_time(self) -> bool:
        return abs(self.running_time_s - self.wanted_time_s) <= ON_TIME_S

    @property
    def traction_work_kwh(self) -> float:
        return self._kwh(self.motion.work_j_per_kg)

    @property
    def flat_out_work_kwh(self) -> float:
        return self._kwh(self.economy.quickest.work_j_per_kg)

    @property
    def stalled_at_m(self) -> float | None:
        return self.line.chainage_m(self.stall.at_m) if self.stall else None

    @property
    def entry_speed_kmh(self) -> float:
        return float(self.motion.speed_ms[0]) / KMH

    @property
    def exit_speed_kmh(self) -> float:
        return float(self.motion.speed_ms[-1]) / KMH

    @property
    def mean_speed_ms(self) -> float:
        """The mean over the running time, so without dwell."""
        return self._covered_m / self.running_time_s if self.running_time_s else 0.0

    @property
    def schedule_speed_ms(self) -> float:
        """The mean from first departure to last arrival, dwell included."""
        return self._covered_m / self.total_time_s if self.total_time_s else 0.0

    @cached_property
    def crawls(self) -> list[Crawl]:
        """Where the train goes too slowly for too long. A stalled run lists none."""
        return [] if self.stall else find_crawls(self.economy.grid, self.motion)

    @cached_property
    def forces(self) -> Forces:
        return forces_along(self.motion, self.track, self.train)

    @cached_property
    def account(self) -> EnergyAccount:
        return energy_account(self.forces, self.motion, self.spells)

    @property
    def energy_kwh(self) -> dict[str, float]:
        return {**asdict(self.account), "residual": self.account.residual}

    @cached_property
    def phases(self) -> dict[str, dict[str, float]]:
        distances_m = np.bincount(self.motion.phase, self.motion.pieces_m, len(PHASES)).tolist()
        times_s = np.bincount(self.motion.phase, self.motion.moving_s, len(PHASES)).tolist()
        return {
            phase: {"distance_m": distance_m, "time_s": time_s}
            for phase, distance_m, time_s in zip(PHASES, distances_m, times_s, strict=True)
        }

    @cached_property
    def timetable(self) -> list[TimetableEntry]:
        return timetable(self.journey, self.motion)

    @cached_property
    def consumed(self) -> SupplyUse:
        stops = self.journey.stops
        watered_at_m = [stop.at_m for stop in stops if stop.name in self.operation.watering]
        share = self.operation.regeneration_share
        return supply_use(self.motion, self.train, self.helpers, watered_at_m, share)

    @cached_property
    def feeding(self) -> Feeding | None:
        return feeding_of(self.line, self.motion, self.consumed, self.operation)

    @property
    def consumption(self) -> dict[str, Any]:
        used = self.consumed
        # In reverse order, so that the first place for each supply overwrites the later ones.
        run_out = {out.supply: self.line.chainage_m(out.at_m) for out in reversed(used.run_out)}
        return {"run_out_at_m": run_out} | {str(name): n for name, n in used.totals.items()}

    @property
    def current(self) -> dict[str, Any] | None:
        current, feeding = self.consumed.current, self.feeding
        if current is None:
            return None
        return {
            "mean_a": current.mean_a,
            "peak_a": current.peak_a,
            "motors": [motor._asdict() for motor in current.heating],
            "least_volts": feeding.least_volts if feeding else None,
            "substations": [row._asdict() for row in feeding.substations] if feeding else [],
        }

    @cached_property
    def remedy(self) -> Remedy | None:
        """The cure for a stall, or for a crawl even flat out. Finding it takes a dozen runs."""
        if self.stall or (self.crawls and find_crawls(self.economy.grid, self.economy.quickest)):
            return find_remedy(self.journey, self.train, self.operation)
        return None

    def work_so_far_j(self) -> Floats:
        """The work of traction up to each point."""
        return np.cumsum(self.motion.traction_ms2 * self.motion.pieces_m) * self.train.inertia_kg

    def trade_off(self) -> list[TradeOffPoint]:
        """The least work for each running time, from flat out to about 30 % more, or this run."""
        if self.stall:
            return []
        reach_s = max(TRADE_OFF_REACH * self.flat_out_time_s, self.running_time_s)
        costs = self.economy.trade_off(reach_s)
        return [TradeOffPoint(cost.time_s, self._kwh(cost.work_j_per_kg)) for cost in costs]

    def history(self) -> pd.DataFrame:
        """A row for every point of the run: its chainage, time, speed, limit and forces.

        A stop has two rows, for arrival and departure. Each column's name ends in its unit. A run
        with helpers also has their number, as `helpers`.
        """
        return history_frame(self.line, self.motion, self.track, self.train)

    def to_frame(self) -> pd.DataFrame:
        """The main table of a run, which is `history()`."""
        return self.history()

    def timetable_frame(self) -> pd.DataFrame:
        """A row for each station, with NaN for the first arrival and the last departure."""
        import pandas as pd  # noqa: PLC0415 - slow to import

        return pd.DataFrame(self.timetable).astype({"arrival_s": float, "departure_s": float})

    def trade_off_frame(self) -> pd.DataFrame:
        """`trade_off()` as a table, with the columns `running_time_s` and `traction_work_kwh`."""
        import pandas as pd  # noqa: PLC0415

        return pd.DataFrame(self.trade_off(), columns=TradeOffPoint._fields, dtype=float)

    def to_dict(self) -> dict[str, Any]:
        """The figures as `gradeline run --json` prints them."""
        return {
            "running_time_s": self.running_time_s,
            "total_time_s": self.total_time_s,
            "traction_work_kwh": self.traction_work_kwh,
            "stalled_at_m": self.stalled_at_m,
            "flat_out_time_s": self.flat_out_time_s,
            "helper_time_s": self.helper_time_s,
            "cruising_speed_kmh": self.cruising_speed_kmh,
            "exit_speed_kmh": self.exit_speed_kmh,
            "energy_kwh": self.energy_kwh,
            "phases": self.phases,
            "consumption": self.consumption,
            "current": self.current,
            "timetable": [asdict(entry) for entry in self.timetable],
        }

    @property
    def _covered_m(self) -> float:
        return float(self.motion.at_m[-1]) - self.journey.from_m

    def _kwh(self, work_j_per_kg: float) -> float:
        return work_j_per_kg * self.train.inertia_kg / KWH


def simulate(alignment: Alignment, train: Train, operation: Operation) -> Run:
    return simulate_journey(journey_on(alignment, operation), train, operation)


def simulate_journey(journey: Journey, train: Train, operation: Operation) -> Run:
    """The journey gives the direction, the stretch and the stops, in place of the operation."""
    track = sample_track(journey, train, operation)
    vehicle = build_vehicle(train, track.trains)
    grid = build_grid(track, vehicle, operation)
    strategy, motion = _drive_quickest(grid, vehicle, train, journey)
    stall = find_stall(journey, track, grid, motion)

    planner = EcoDrivingPlanner(grid, vehicle, strategy, motion, _running_time_s(motion, journey))
    target_s = operation.driving.running_time_s(planner.quickest_s, journey.length_m)
    cruise_kmh = None
    if stall is None and target_s > planner.quickest_s:
        strategy = planner.strategy_for(target_s)
        motion = drive_grid(grid, vehicle, strategy, journey.stops)
        cruise_ms = sqrt(2 * strategy.cruise_e)
        if (np.abs(motion.speed_ms - cruise_ms) < 1e-6).any():
            cruise_kmh = cruise_ms / KMH
    return Run(journey, train, operation, track, planner, motion, cruise_kmh, stall)


def _drive_quickest(
    grid: RunGrid, vehicle: Vehicle, train: Train, journey: Journey
) -> tuple[DrivingStrategy, Motion]:
    strategy = flat_out(grid)
    motion = drive_grid(grid, vehicle, strategy, journey.stops)
    if train.spec.brakes and train.spec.brakes.idle_s:
        idle_strategy = with_idle_time(strategy, grid, motion, train.spec.brakes.idle_s)
        idle_motion = drive_grid(grid, vehicle, idle_strategy, journey.stops)
        # Where only momentum reaches a stop on a climb, power stays on while the brakes apply.
        gets_as_far = idle_motion.at_m[-1] > motion.at_m[-1] - SAME_SPOT_M
        if gets_as_far and idle_motion.stalled == motion.stalled:
            return idle_strategy, idle_motion
    return strategy, motion


def _running_time_s(motion: Motion, journey: Journey) -> float:
    dwell_s = sum(stop.dwell_s for stop in motion.stops_left(journey.stops))
    return float(motion.time_s[-1]) - dwell_s
