"""What one class of engine can take over one line."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np

from core.haulage.helpers import HelperNeed, helping
from core.haulage.load_case import LoadCase, with_load
from core.haulage.multiple_unit import MotorCutOut, UnitCheck, full_load_t
from core.haulage.rating import LimitCause, LoadLimit, Rating, alike_permille, in_full, rate
from core.haulage.route import Climb
from core.line.alignment import Alignment
from core.line.cache import cached_for_line
from core.running.journey import journey_on
from core.settings.operation import Operation
from core.settings.rating import RatingRules
from core.train.train import Train
from core.units import KMH


class HardClimb(NamedTuple):
    """With the rated load, which can take a momentum grade only at a run."""

    kind: Literal["ruling", "momentum"]
    climb: Climb
    entry_ms: float
    slowest_ms: float | None
    balancing_ms: float


@dataclass(frozen=True, eq=False)
class DirectionRating:
    """One direction. Its public figures give places as chainages."""

    trial: LoadCase  # with the train's own load

    @property
    def line(self) -> Alignment:
        return self.trial.journey.line

    @cached_property
    def rating(self) -> Rating:
        return self._remembered("rating", lambda: rate(self.trial))

    @cached_property
    def in_full(self) -> Rating:
        return self._remembered("in full", lambda: in_full(self.trial, self.rating))

    @property
    def governing(self) -> LoadLimit:
        return self.rating.governing

    @property
    def load_t(self) -> int:
        return self.governing.load_t

    @property
    def governed_by(self) -> LimitCause:
        return self.governing.cause

    @property
    def at_m(self) -> float | None:
        return self._chainage_m(self.governing.at_m)

    @cached_property
    def rated(self) -> LoadCase:
        return with_load(self.trial, self.load_t)

    @cached_property
    def unit_check(self) -> UnitCheck | None:
        """None for a train that hauls its load. Heating does not count with a motor cut out."""
        train = self.trial.train
        if not train.spec.is_unit:
            return None
        rules = replace(self.trial.rules, heating="never")
        crippled = replace(self.trial, train=MotorCutOut.of(train), rules=rules)
        cut_out = self._remembered("motor cut out", lambda: rate(crippled))
        return UnitCheck(full_load_t(train), self.governing, cut_out.governing)

    @property
    def has_room_to_spare(self) -> bool:
        """Whether this is a unit that is rated for all that it holds: no grade rules it."""
        train = self.trial.train
        return train.spec.is_unit and self.load_t >= max(full_load_t(train), train.load_t)

    @cached_property
    def helping(self) -> HelperNeed | None:
        """None if the train's own load is within the rating."""
        is_over = self.trial.train.load_t > self.load_t or self.load_t == 0
        # On a copy, so that its run is not kept: a comparison has two for every alternative.
        return helping(replace(self.trial), self.governing) if is_over else None

    @cached_property
    def hard_climbs(self) -> list[HardClimb]:
        """The ruling grade is the one that limits the load, with any others nearly as hard."""
        rated, limit = self.rated, self.governing
        if not self.load_t:
            return []
        rushed, ruling = rated.moving.climbs(rated.holdable_permille), []
        if limit.climb and limit.cause in ("restart", "ruling_grade") and not is_level(limit.climb):
            route = rated.at_rest if limit.cause == "restart" else rated.moving
            alike = route.climbs(alike_permille(limit.climb.route_permille))
            # A sharp curve on a long climb is rushed too, but does not make it a momentum grade.
            others = [c for c in alike if not _share_in(c, [limit.climb])]
            ruling = [limit.climb, *(c for c in others if _share_in(c, rushed) < 0.5)]
        if limit.cause == "momentum_grade":
            alike = rated.moving.climbs(alike_permille(rated.holdable_permille))
            ruling = [climb for climb in alike if _share_in(climb, rushed) < 0.5]
        rushed = [
            climb
            for climb in rushed
            if not _share_in(climb, ruling)
            or (limit.cause, limit.climb) == ("momentum_grade", climb)
        ]
        hard = [self._hard("ruling", climb) for climb in ruling]
        hard += [self._hard("momentum", climb) for climb in rushed]
        return sorted(hard, key=lambda each: each.climb)

    def to_dict(self) -> dict[str, Any]:
        def span(from_m: float, to_m: float) -> dict[str, float]:
            return {"from_m": self.line.chainage_m(from_m), "to_m": self.line.chainage_m(to_m)}

        rating, helped = self.in_full, self.helping or HelperNeed([], 0, [])
        unit = self.unit_check
        return {
            "load_t": self.load_t,
            "governed_by": self.governed_by,
            "at_m": self.at_m,
            "limits": {
                test: {
                    "load_t": None if limit.cause == "none" else limit.load_t,
                    "at_m": self._chainage_m(limit.at_m),
                    "counted": test in rating.counted,
                }
                for test, limit in rating.limits.items()
            },
            "grades": [
                {"kind": kind, **span(*climb[:2]), "route_permille": climb.route_permille}
                | {
                    "entry_speed_kmh": entry_ms / KMH,
                    "least_speed_kmh": slowest_ms and slowest_ms / KMH,
                }
                for kind, climb, entry_ms, slowest_ms, _ in self.hard_climbs
            ],
            "helpers": helped.helpers,
            "helped": [span(*stretch_m) for stretch_m in helped.stretches_m],
            "unit": unit
            and {
                "full_load_t": unit.full_t,
                "passes_full": unit.passes_full,
                "passes_with_motor_cut_out": unit.passes_cut_out,
            },
        }

    def _remembered(self, name: str, work: Callable[[], Rating]) -> Rating:
        trial = self.trial
        key = (name, trial.train.class_key, trial.operation, trial.rules)
        return cached_for_line(self.line, key, work)

    def _chainage_m(self, at_m: float | None) -> float | None:
        return None if at_m is None else self.line.chainage_m(at_m)

    def _hard(self, kind: Literal["ruling", "momentum"], climb: Climb) -> HardClimb:
        rated = self.rated
        entry_ms = float(np.interp(climb.from_m, rated.motion.at_m, rated.motion.speed_ms))
        balancing_ms = float(rated.train.balancing_speed_ms(np.array([climb.route_permille]))[0])
        return HardClimb(kind, climb, entry_ms, rated.slowest_ms(climb), balancing_ms)


@dataclass(frozen=True, eq=False)
class TonnageRating:
    """Both directions. `return` is a Python keyword, hence `return_`."""

    outbound: DirectionRating
    return_: DirectionRating

    @property
    def load_t(self) -> int:
        """That can be taken both ways."""
        return min(self.outbound.load_t, self.return_.load_t)

    def facing(self, reverse: bool) -> DirectionRating:
        return self.return_ if reverse else self.outbound

    def to_dict(self) -> dict[str, Any]:
        return {"outbound": self.outbound.to_dict(), "return": self.return_.to_dict()}


def tonnage_rating(
    line: Alignment, train: Train, operation: Operation, rules: RatingRules
) -> TonnageRating:
    def haul(reverse: bool) -> DirectionRating:
        worked = replace(operation.for_rating(), reverse=reverse)
        return DirectionRating(LoadCase(journey_on(line, worked), train, worked, rules))

    return TonnageRating(haul(False), haul(True))


def is_level(climb: Climb) -> bool:
    return abs(climb.route_permille) < 0.05


def _share_in(climb: Climb, others: list[Climb]) -> float:
    common_m = (min(climb.to_m, c.to_m) - max(climb.from_m, c.from_m) for c in others)
    return sum(max(m, 0) for m in common_m) / max(climb.to_m - climb.from_m, 1e-9)
