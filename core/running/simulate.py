"""The run, from line and train to result."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from functools import cached_property
from math import sqrt
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from core.line.alignment import Alignment
from core.running.braking import with_idle_time
from core.running.crawl import Crawl, find_crawls
from core.running.eco_driving import EcoDrivingPlanner
from core.running.feeding import Feeding, feed
from core.running.forces import EnergyAccount, Forces, energy_account, forces_of
from core.running.grid import build_grid, flat_out, vehicle_of
from core.running.history import history_table
from core.running.journey import Journey, journey_on
from core.running.kernel import DrivingStrategy, RunGrid, Vehicle
from core.running.motion import PHASES, SAME_SPOT_M, Motion, record
from core.running.stall import Remedy, Stall, find_remedy, find_stall
from core.running.supplies import SupplyUse, supply_use
from core.running.timetable import Call, timetable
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


@dataclass(frozen=True, eq=False)
class Run:
    """If the train stalls, it was driven flat out, and every figure goes as far as the stall."""

    journey: Journey
    train: Train
    operation: Operation
    track: Track
    economy: EcoDrivingPlanner
    motion: Motion
    cruising_speed_kmh: float | None  # None if it never comes to one
    stall: Stall | None

    @property
    def line(self) -> Alignment:
        """As the train meets it."""
        return self.journey.line

    @property
    def total_time_s(self) -> float:
        return float(self.motion.time_s[-1])

    @cached_property
    def running_time_s(self) -> float:
        return _running_time_s(self.motion, self.journey)

    @property
    def flat_out_time_s(self) -> float:
        return self.economy.quickest_s

    @property
    def wanted_time_s(self) -> float:
        return self.operation.driving.running_time_s(self.flat_out_time_s, self.journey.length_m)

    @property
    def is_on_time(self) -> bool:
        return abs(self.running_time_s - self.wanted_time_s) <= ON_TIME_S

    @cached_property
    def traction_work_kwh(self) -> float:
        return self._work_kwh(self.motion)

    @property
    def flat_out_work_kwh(self) -> float:
        return self._work_kwh(self.economy.quickest)

    @property
    def stalled_at_m(self) -> float | None:
        """The chainage of the train's head."""
        return self.line.chainage_m(self.stall.at_m) if self.stall else None

    @property
    def entry_speed_kmh(self) -> float:
        return float(self.motion.speed_ms[0]) / KMH

    @property
    def exit_speed_kmh(self) -> float:
        return float(self.motion.speed_ms[-1]) / KMH

    @property
    def mean_speed_ms(self) -> float:
        """Over the running time, so without dwell."""
        return self._covered_m / self.running_time_s if self.running_time_s else 0.0

    @property
    def schedule_speed_ms(self) -> float:
        """From first departure to last arrival, dwell included."""
        return self._covered_m / self.total_time_s if self.total_time_s else 0.0

    @cached_property
    def crawls(self) -> list[Crawl]:
        """Of a train that arrives."""
        return [] if self.stall else find_crawls(self.economy.grid, self.motion)

    @cached_property
    def forces(self) -> Forces:
        return forces_of(self.motion, self.track, self.train)

    @cached_property
    def account(self) -> EnergyAccount:
        return energy_account(self.forces, self.motion, self.line, self.train, self.track.spread_m)

    @property
    def energy_kwh(self) -> dict[str, float]:
        return {**asdict(self.account), "residual": self.account.residual}

    @cached_property
    def phases(self) -> dict[str, dict[str, float]]:
        """The distance and the running time spent in each."""
        motion = self.motion
        totals = (
            np.bincount(motion.phase, w, len(PHASES)) for w in (motion.pieces_m, motion.moving_s)
        )
        return {
            phase: {"distance_m": float(distance_m), "time_s": float(time_s)}
            for phase, distance_m, time_s in zip(PHASES, *totals, strict=True)
        }

    @cached_property
    def timetable(self) -> list[Call]:
        return timetable(self.journey, self.motion)

    @cached_property
    def consumed(self) -> SupplyUse:
        stops = self.journey.stops
        watered_m = [stop.at_m for stop in stops if stop.name in self.operation.watering]
        return supply_use(self.motion, self.train, watered_m)

    @cached_property
    def feeding(self) -> Feeding | None:
        return feed(self.line, self.motion, self.consumed, self.operation)

    @property
    def consumption(self) -> dict[str, Any]:
        """The totals that apply to this train, and where it first runs out of each supply."""
        used = self.consumed
        run_out = {each.supply: self.line.chainage_m(each.at_m) for each in used.run_out[::-1]}
        return {"run_out_at_m": run_out} | {str(name): n for name, n in used.totals.items()}

    @property
    def current(self) -> dict[str, Any] | None:
        if (drawn := self.consumed.current) is None:
            return None
        fed = self.feeding
        return {
            "mean_a": drawn.mean_a,
            "peak_a": drawn.peak_a,
            "motors": [each._asdict() for each in drawn.heating],
            "least_volts": fed.least_volts if fed else None,
            "substations": [each._asdict() for each in fed.substations] if fed else [],
        }

    @cached_property
    def remedy(self) -> Remedy | None:
        """If it stalls, or crawls even flat out. Found on request, as it takes a dozen runs."""
        if self.stall or (self.crawls and find_crawls(self.economy.grid, self.economy.quickest)):
            return find_remedy(self.journey, self.train, self.operation)
        return None

    def work_so_far_j(self) -> Floats:
        """Of traction, at each point."""
        return np.cumsum(self.motion.traction_ms2 * self.motion.pieces_m) * self.train.inertia_kg

    def trade_off(self) -> list[TradeOffPoint]:
        """The least work for each running time, from flat out to about 30 % more, or this run."""
        if self.stall:
            return []
        reach_s = max(TRADE_OFF_REACH * self.flat_out_time_s, self.running_time_s)
        return [
            TradeOffPoint(outcome.time_s, outcome.work_j_per_kg * self.train.inertia_kg / KWH)
            for outcome in self.economy.trade_off(reach_s)
        ]

    def history(self) -> pd.DataFrame:
        """Every point of the run. A stop has two rows: arrival and departure."""
        return history_table(self.line, self.motion, self.track, self.train)

    def to_dict(self) -> dict[str, Any]:
        figures = (
            *("running_time_s", "total_time_s", "traction_work_kwh", "stalled_at_m"),
            *("flat_out_time_s", "cruising_speed_kmh", "exit_speed_kmh", "energy_kwh", "phases"),
            *("consumption", "current"),
        )
        timetable = [asdict(call) for call in self.timetable]
        return {**{name: getattr(self, name) for name in figures}, "timetable": timetable}

    @property
    def _covered_m(self) -> float:
        return float(self.motion.at_m[-1]) - self.journey.from_m

    def _work_kwh(self, motion: Motion) -> float:
        return float(motion.traction_ms2 @ motion.pieces_m) * self.train.inertia_kg / KWH


def simulate(alignment: Alignment, train: Train, operation: Operation) -> Run:
    journey, vehicle = journey_on(alignment, operation), vehicle_of(train)
    track = sample_track(journey, train, operation)
    grid = build_grid(track, train, vehicle, operation)
    style, motion = _quickest(grid, vehicle, train, journey)
    stall = find_stall(journey, train, track, grid, motion)

    economy = EcoDrivingPlanner(grid, vehicle, style, motion, _running_time_s(motion, journey))
    cruise_kmh = None
    wanted_s = operation.driving.running_time_s(economy.quickest_s, journey.length_m)
    if stall is None and wanted_s > economy.quickest_s:
        style = economy.style_for(wanted_s)
        motion, cruise_ms = record(grid, vehicle, style, journey.stops), sqrt(2 * style.cruise)
        if (np.abs(motion.speed_ms - cruise_ms) < 1e-6).any():
            cruise_kmh = cruise_ms / KMH
    return Run(journey, train, operation, track, economy, motion, cruise_kmh, stall)


def _quickest(
    grid: RunGrid, vehicle: Vehicle, train: Train, journey: Journey
) -> tuple[DrivingStrategy, Motion]:
    style = flat_out(grid)
    motion = record(grid, vehicle, style, journey.stops)
    if train.spec.brakes and train.spec.brakes.idle_s:
        idling = with_idle_time(style, grid, motion, train.spec.brakes.idle_s)
        # Where only momentum reaches a stop on a climb, power stays on while the brakes apply.
        idled = record(grid, vehicle, idling, journey.stops)
        if idled.stalled == motion.stalled and idled.at_m[-1] > motion.at_m[-1] - SAME_SPOT_M:
            return idling, idled
    return style, motion


def _running_time_s(motion: Motion, journey: Journey) -> float:
    left = (stop for stop in journey.stops if stop.at_m < motion.at_m[-1] - SAME_SPOT_M)
    return float(motion.time_s[-1]) - sum(stop.dwell_s for stop in left)
