"""The work that a real train wins back by momentum and by coasting (Kuwahara, 1961).

The diagram gives all of a steep descent to the brakes, and powers right up to each stop. The paper
corrects both from a speed curve, which here is a run in the quick time. The caps are ours: with
them nothing counts twice, and nothing counts that the train does not use.
"""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.diagram.standard import Legs, StandardSpeedCurve, quick_times_s
from core.diagram.work import ACCELERATION_FACTOR, RouteResistance, works_between
from core.limits import MAX_RUNNING_TIME_S
from core.line.alignment import Alignment, Station
from core.line.cache import cached_for_line
from core.line.series import Steps, interval_of, midpoints, running_total, runs_of
from core.running.journey import Journey
from core.running.kernel import BRAKE, COAST
from core.running.motion import SAME_SPOT_M, Motion
from core.running.simulate import Run, simulate_journey
from core.settings.operation import Driving, Operation
from core.units import GRAVITY_MS2, KMH, Floats

MOMENTUM_FACTOR = 4.17  # kgf·m/t for each (km/h)², rotating masses included
NEGLIGIBLE_WORK = 1e-3  # kgf·m/t


class Descent(NamedTuple):
    """A steep descent on which the train gains speed. Work is in kgf·m/t."""

    from_m: float  # from the start of the journey
    to_m: float
    top_kmh: float
    foot_kmh: float
    gained: float  # 4.17·(foot² − top²)
    unused: float  # of that: braked away again, or spent where the diagram charges nothing
    cap: float  # what the diagram loses to the brakes on it

    @property
    def credit(self) -> float:
        return min(self.gained - self.unused, self.cap)


class Coast(NamedTuple):
    """A coast that leads into braking for a stop. Work is in kgf·m/t."""

    from_m: float  # from the start of the journey
    to_m: float
    from_kmh: float
    to_kmh: float
    length_m: float  # that is coasted; a down grade counts only as far as the diagram charges it
    resistance_permille: float  # the mean running resistance over that length
    spent: float  # the work of any power and brakes that interrupt it
    cap: float  # the leg's unbraked acceleration work, or what the diagram charges here if less

    @property
    def saved(self) -> float:
        return self.resistance_permille * self.length_m

    @property
    def credit(self) -> float:
        return min(self.saved - self.spent, self.cap)


@dataclass(frozen=True, eq=False)
class Correction:
    """What is taken off a diagram's work for momentum and coasting.

    Attributes
    ----------
    momentum, coasting, total : float
        In kgf·m/t: the sum of the `credit` of the descents, of the coasts, and of both.
    descents : tuple
        Each has `from_m` and `to_m`, which are distances from the start of the journey, `top_kmh`,
        `foot_kmh`, and in kgf·m/t `gained`, `unused`, `cap` and `credit`.
    coasts : tuple
        Each has `from_m`, `to_m`, `from_kmh`, `to_kmh`, `length_m`, `resistance_permille`, and in
        kgf·m/t `saved`, `spent`, `cap` and `credit`.
    running_time_s : float
        Of the run from which they are read.
    is_flat_out : bool
        Whether that run was flat out, because the train cannot keep the quick time.
    """

    descents: tuple[Descent, ...] = field(repr=False)
    coasts: tuple[Coast, ...] = field(repr=False)
    running_time_s: float
    is_flat_out: bool

    @cached_property
    def momentum(self) -> float:
        return float(sum(descent.credit for descent in self.descents))

    @cached_property
    def coasting(self) -> float:
        return float(sum(coast.credit for coast in self.coasts))

    @property
    def total(self) -> float:
        return self.momentum + self.coasting


def find_correction(
    line: Alignment,
    standard: StandardSpeedCurve,
    legs: Legs,
    route: RouteResistance,
    operation: Operation,
) -> Correction | None:
    """The correction to a diagram, or None if the train stalls."""
    train, operation = standard.train, operation.for_diagram()

    def compute() -> Correction | None:
        run = _run_in_quick_time(line, standard, legs, operation)
        if run.stall:
            return None
        reading = _SpeedCurve(run.motion, standard, legs, route)
        is_flat_out = run.flat_out_time_s >= run.wanted_time_s
        return Correction(reading.descents(), reading.coasts, run.running_time_s, is_flat_out)

    version = train.class_key, train.load_t, standard.speed_kmh, legs.ends_m.tobytes(), operation
    return cached_for_line(line, "correction", compute, version)


def _run_in_quick_time(
    line: Alignment, standard: StandardSpeedCurve, legs: Legs, operation: Operation
) -> Run:
    """The run with the least work, or flat out if the time cannot be kept.

    The train is a point, as in the diagram: a long train passes the work of a short descent through
    its couplers, and its speed would not show it. It has its length only if a point would stall, as
    on a hump that a real train straddles.
    """
    from_m, *stops_m, to_m = legs.ends_m.tolist()
    stops = tuple(Station("", at_m, dwell_s=0) for at_m in stops_m)
    journey = Journey(line, from_m, to_m, stations=stops, stops=stops, missed_stretch=False)
    quick_s = float(np.clip(quick_times_s(legs).sum(), 1, MAX_RUNNING_TIME_S))
    timed = replace(operation, driving=Driving("timed", quick_s))
    run = simulate_journey(journey, standard.train, replace(timed, mass_model="point"))
    if run.stall:
        return simulate_journey(journey, standard.train, replace(timed, mass_model="strap"))
    return run


class _Event(NamedTuple):
    """A descent or a spell of braking, between two points of a run."""

    first: int
    last: int
    descent: int | None = None
    stopping_leg: int | None = None  # the leg that it ends, if it is braking for a stop


@dataclass(frozen=True, eq=False)
class _SpeedCurve:
    """A run laid over the diagram. A piece is the part of the run between two of its points."""

    motion: Motion
    standard: StandardSpeedCurve
    legs: Legs
    route: RouteResistance

    @cached_property
    def coasts(self) -> tuple[Coast, ...]:
        """At most one for each leg. It begins at whichever spell of coasting earns the most."""
        at_m = self.motion.at_m
        starts = runs_of(self.motion.phase[1:] == COAST)[:, 0]
        coasts = []
        for braking, _, leg in self._brakings:
            if leg is None:
                continue
            departure = np.searchsorted(at_m, self.legs.ends_m[leg] - SAME_SPOT_M)
            spells = slice(*np.searchsorted(starts, [departure, braking]))
            if coast := self._best_coast(starts[spells], braking, leg):
                coasts.append(coast)
        return tuple(sorted(coasts))

    def _best_coast(self, starts: NDArray[np.intp], braking: int, leg: int) -> Coast | None:
        """Power or brakes between a spell and the braking for the stop count against it.

        Were they to disqualify it, a touch of either would change the correction by a whole coast.
        """
        if starts.size == 0:
            return None
        length_m, saved, spent, charged = self._coasted[:, [braking]] - self._coasted[:, starts]
        speed_kmh = self.motion.speed_ms[[*starts, braking]] / KMH
        unbraked = ACCELERATION_FACTOR * (self.legs.top_speed_kmh[leg] ** 2 - speed_kmh[-1] ** 2)
        cap = np.maximum(np.minimum(charged, min(unbraked, self._leg_work[leg])), 0)
        credit = np.where(length_m > 0, np.minimum(saved - spent, cap), -np.inf)
        best = int(np.flatnonzero(credit == credit.max())[-1])
        if credit[best] < 0:
            return None
        return Coast(
            from_m=float(self.motion.at_m[starts[best]]),
            to_m=float(self.motion.at_m[braking]),
            from_kmh=float(speed_kmh[best]),
            to_kmh=float(speed_kmh[-1]),
            length_m=float(length_m[best]),
            resistance_permille=float(saved[best] / length_m[best]),
            spent=float(spent[best]),
            cap=float(cap[best]),
        )

    @cached_property
    def _coasted(self) -> Floats:
        """Four totals up to each point.

        They are the length that is coasted, the running resistance over it, the work of power and
        brakes, and what the diagram charges for that length.
        """
        motion = self.motion
        counts = motion.phase[1:] == COAST
        # Downhill, gravity does part of the work anyway, and on a steep descent all of it.
        as_level_m = self._charged / self.standard.running_permille
        length_m = np.clip(as_level_m, 0, np.diff(motion.at_m)) * counts
        running_permille = self.standard.train.resistance_permille(midpoints(motion.speed_ms))
        spent = self._work_of(motion.traction_ms2 + motion.braking_ms2)
        pieces = length_m, running_permille * length_m, spent, self._charged * counts
        return np.array([running_total(each) for each in pieces])

    def descents(self) -> tuple[Descent, ...]:
        at_m, energy = self.motion.at_m, self._energy
        # A descent that runs on into a stop has its foot where the braking begins.
        is_descent = self._is_steep.copy()
        for first, last, leg in self._brakings:
            if leg is not None:
                is_descent[first:last] = False
        spans = runs_of(is_descent)
        spans = spans[energy[spans[:, 1]] - energy[spans[:, 0]] > NEGLIGIBLE_WORK]
        top, foot = spans.T

        def over_each(per_piece: Floats) -> Floats:
            return np.diff(running_total(per_piece)[spans])[:, 0]

        gained = energy[foot] - energy[top]
        lost = Steps(self.route.edges_m, -self.route.lost_to_brakes)
        cap = over_each(np.diff(lost.integral(at_m)))
        # Where the engine gives speed and the brakes then hold it, gravity had no need to give it.
        powered, braked = (
            over_each(self._work_of(force_ms2))
            for force_ms2 in (self.motion.traction_ms2, self.motion.braking_ms2)
        )
        used = np.clip(gained - np.minimum(powered, braked), 0, self._used(spans))
        speed_kmh = self.motion.speed_ms / KMH
        columns = at_m[top], at_m[foot], speed_kmh[top], speed_kmh[foot], gained, gained - used, cap
        return tuple(map(Descent._make, np.column_stack(columns).tolist()))

    def _used(self, spans: NDArray[np.intp]) -> Floats:
        """How much of the energy gained over each span goes on to do work that the diagram charges.

        The energy that was gained last is spent first. What the brakes take is not used, except at
        a stop from the diagram's own speed: the diagram has the engine supply that much.
        """
        energy, legs = self._energy, self.legs
        charged_so_far, work_left = self._left_by_coasts()
        store = _EnergyStore(len(spans))
        events = [_Event(top, foot, descent=i) for i, (top, foot) in enumerate(spans.tolist())]
        events += [_Event(first, last, stopping_leg=leg) for first, last, leg in self._brakings]
        events.sort(key=lambda event: event.last)  # stable, so a descent comes first in a tie
        reached = 0
        for event in events:
            first, last = max(event.first, reached), event.last  # a braking may overlap a descent
            leg = int(np.searchsorted(legs.ends_m[1:-1], self.motion.at_m[last] - SAME_SPOT_M))
            charged = min(charged_so_far[first] - charged_so_far[reached], work_left[leg])
            work_left[leg] -= store.spend(energy[reached : first + 1].min(), charged)
            if event.descent is not None:
                store.add(event.descent, energy[event.first], energy[last])
            elif event.stopping_leg is None:
                store.spend(energy[last], 0)
            else:
                store.spend(MOMENTUM_FACTOR * legs.top_speed_kmh[leg] ** 2, 0)
                store.spend(0, work_left[leg])
            reached = last
        return store.used

    def _left_by_coasts(self) -> tuple[Floats, Floats]:
        """What the coasts leave of the charge up to each point, and of each leg's work."""
        charged, work_left = self._charged.copy(), self._leg_work.copy()
        for coast in self.coasts:
            if coast.credit:
                pieces = slice(*np.searchsorted(self.motion.at_m, [coast.from_m, coast.to_m]))
                charged[pieces] *= max(1 - coast.credit / charged[pieces].sum(), 0)
                work_left[np.searchsorted(self.legs.ends_m[1:-1], coast.to_m)] -= coast.credit
        return running_total(charged), work_left

    @cached_property
    def _brakings(self) -> list[tuple[int, int, int | None]]:
        """The first and last points of each spell of braking, and the leg that it ends, if any."""
        at_m, ends_m = self.motion.at_m, self.legs.ends_m
        arrivals = np.searchsorted(at_m, ends_m[1:] - SAME_SPOT_M).tolist()
        leg_ended_at = {point: leg for leg, point in enumerate(arrivals)}
        is_braking = (self.motion.phase[1:] == BRAKE) & (np.diff(at_m) > 0)
        first_by_last = {point: point for point in arrivals}  # a climb alone may stop the train
        first_by_last |= {last: first for first, last in runs_of(is_braking).tolist()}
        return [(first, last, leg_ended_at.get(last)) for last, first in first_by_last.items()]

    @cached_property
    def _energy(self) -> Floats:
        """At each point, in kgf·m/t."""
        return MOMENTUM_FACTOR * (self.motion.speed_ms / KMH) ** 2

    @cached_property
    def _is_steep(self) -> NDArray[np.bool_]:
        at_m = self.motion.at_m
        section = interval_of(self.route.edges_m, midpoints(at_m))
        # A stop ends a descent. A piece of no length, where the driving changes, does not.
        is_moving = midpoints(self.motion.speed_ms) > 0
        return (self.route.lost_to_brakes[section] < 0) & is_moving

    @cached_property
    def _charged(self) -> Floats:
        """What the diagram charges for each piece at the standard speed."""
        route = self.route
        permille = self.standard.running_permille + route.up_grade + route.down_grade + route.curve
        return np.diff(Steps(route.edges_m, permille).integral(self.motion.at_m))

    @cached_property
    def _leg_work(self) -> Floats:
        """The most that each leg can win back: all its work but that of starting."""
        works = works_between(self.route, self.legs, self.standard, self.legs.ends_m)
        return np.maximum([work.total - work.starting for work in works], 0)

    def _work_of(self, force_ms2: Floats) -> Floats:
        """Over each piece, in kgf·m/t."""
        permille = 1000 * force_ms2[1:] * self.standard.train.rotating_mass_factor / GRAVITY_MS2
        return permille * np.diff(self.motion.at_m)


class _EnergyStore:
    """The kinetic energy that descents have given a train, in layers, with the latest on top."""

    def __init__(self, descents: int) -> None:
        self.used = np.zeros(descents)
        self._layers: list[tuple[int, float, float]] = []  # the descent, its bottom and its top

    def add(self, descent: int, bottom: float, top: float) -> None:
        self._layers.append((descent, bottom, top))

    def spend(self, down_to: float, useful: float) -> float:
        """Take off all above `down_to`. Count up to `useful` of it as used, and return that."""
        counted = 0.0
        while self._layers and self._layers[-1][2] > down_to:
            descent, bottom, top = self._layers.pop()
            amount = max(min(top - max(bottom, down_to), useful - counted), 0)
            self.used[descent] += amount
            counted += amount
            if bottom < down_to:
                self._layers.append((descent, bottom, down_to))
        return counted
