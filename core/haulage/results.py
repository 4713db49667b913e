"""What one class of engine can take over one line."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from functools import cached_property
from math import floor
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeVar

import numpy as np

from core.haulage.helpers import HelperNeed, find_helper_need
from core.haulage.load_case import LoadCase, with_load
from core.haulage.multiple_unit import UnitCheck, cut_out_case, full_load_t
from core.haulage.rating import LimitCause, LoadLimit, Rating, rate, rate_in_full, similar_permille
from core.haulage.route import Climb
from core.limits import MIN_LOAD_T
from core.line.alignment import Alignment
from core.line.cache import cached_for_line
from core.running.journey import journey_on
from core.settings.operation import Operation
from core.settings.rating import RatingRules
from core.train.train import Train
from core.units import KMH

if TYPE_CHECKING:
    import pandas as pd

_GRADE_FIGURES = ("from_m", "to_m", "route_permille", "entry_speed_kmh", "least_speed_kmh")

_Result = TypeVar("_Result")


class HardClimb(NamedTuple):
    """A climb as the rated load takes it. A momentum grade can be taken only at a run."""

    kind: Literal["ruling", "momentum"]
    climb: Climb
    entry_ms: float
    slowest_ms: float | None
    balancing_ms: float


@dataclass(frozen=True, eq=False, repr=False)
class DirectionRating:
    """The heaviest load that the train's engines can take in one direction.

    Each figure is computed when it is first read. `to_frame()` gives what each criterion allows,
    and `grades_frame()` the hard climbs.

    Attributes
    ----------
    load_t : int
        The rating in whole tonnes behind the engines, or 0 if they can take no load.
    governed_by : str
        What sets it: `loop`, `restart`, `brakes`, `start`, `ruling_grade`, `momentum_grade` or
        `heating`. It is `none` if the heaviest load that can be entered still passes.
    at_m : float or None
        The chainage of the place that sets it; None for `loop`, `heating` and `none`.
    """

    trial: LoadCase  # with the train's own load

    def __repr__(self) -> str:
        if self.at_m is None:
            return f"<DirectionRating: {self.load_t} t, {self.governed_by}>"
        return f"<DirectionRating: {self.load_t} t, {self.governed_by} at {self.at_m:.0f} m>"

    @property
    def line(self) -> Alignment:
        return self.trial.journey.line

    @cached_property
    def rating(self) -> Rating:
        return self._cached("rating", lambda: rate(self.trial))

    @cached_property
    def in_full(self) -> Rating:
        return self._cached("in full", lambda: rate_in_full(self.trial, self.rating))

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
        """The tests of a multiple unit, or None."""
        train = self.trial.train
        if not train.spec.is_unit:
            return None
        cut_out = self._cached("motor cut out", lambda: rate(cut_out_case(self.trial)))
        return UnitCheck(full_load_t(train), self.governing, cut_out.governing)

    @property
    def has_room_to_spare(self) -> bool:
        """Whether this is a multiple unit whose rating is more than it could ever carry."""
        train = self.trial.train
        return train.spec.is_unit and self.load_t >= max(full_load_t(train), train.load_t)

    @cached_property
    def helping(self) -> HelperNeed | None:
        """The helpers that the train's own load needs, or None if it is within the rating."""
        load_t = self.trial.train.load_t
        if load_t <= self.load_t and self.load_t > 0:
            return None
        # On a copy, so that its run is not kept: a comparison has two for every alternative.
        return self._cached(
            ("helpers", load_t), lambda: find_helper_need(replace(self.trial), self.governing)
        )

    @cached_property
    def hard_climbs(self) -> list[HardClimb]:
        """The momentum grades, the grade that limits the load, and any others nearly as steep."""
        if not self.load_t:
            return []
        rated, limit = self.rated, self.governing
        too_steep = rated.too_steep
        ruling = []
        if limit.climb and limit.cause in ("restart", "ruling_grade") and not is_level(limit.climb):
            if limit.cause == "restart":
                route = rated.weakest("restart").route_at_rest
            else:
                route = rated.formation_at(limit.climb.to_m).route
            similar = route.climbs(similar_permille(limit.climb.route_permille))
            # A sharp curve on a long climb is too steep too, but does not make it a momentum grade.
            others = [climb for climb in similar if not _share_in(climb, [limit.climb])]
            ruling = [limit.climb, *(c for c in others if _share_in(c, too_steep) < 0.5)]
        elif limit.cause == "momentum_grade":
            similar = rated.climbs_over(lambda each: similar_permille(each.holdable_permille))
            ruling = [climb for climb in similar if _share_in(climb, too_steep) < 0.5]
        climbs = [self._hard_climb("ruling", climb) for climb in ruling]
        for climb in too_steep:
            governs = limit.cause == "momentum_grade" and limit.climb == climb
            if governs or not _share_in(climb, ruling):
                climbs.append(self._hard_climb("momentum", climb))
        return sorted(climbs, key=lambda hard: hard.climb)

    def to_frame(self) -> pd.DataFrame:
        """A row for each criterion, with the load that it would allow by itself.

        `load_t` is NaN if no load that was tried fails it, `at_m` is a chainage, and `counted` says
        whether the rules let it set the rating.
        """
        import pandas as pd  # noqa: PLC0415 - slow to import

        frame = pd.DataFrame.from_dict(self._limits(), orient="index").rename_axis("criterion")
        return frame.astype({"load_t": float, "at_m": float})

    def grades_frame(self) -> pd.DataFrame:
        """A row for each ruling or momentum grade, with the speeds of the rated load on it."""
        import pandas as pd  # noqa: PLC0415

        frame = pd.DataFrame(self._grades(), columns=("kind", *_GRADE_FIGURES))
        return frame.astype(dict.fromkeys(_GRADE_FIGURES, float))

    def to_dict(self) -> dict[str, Any]:
        """The figures as `gradeline rating --json` prints them for one direction."""
        need = self.helping or HelperNeed([], 0, [])
        unit = None
        if check := self.unit_check:
            unit = {
                "full_load_t": check.full_t,
                "passes_full": check.passes_full,
                "passes_with_motor_cut_out": check.passes_cut_out,
            }
        return {
            "load_t": self.load_t,
            "governed_by": self.governed_by,
            "at_m": self.at_m,
            "limits": self._limits(),
            "grades": self._grades(),
            "helpers": need.helpers,
            "helped": [self._span(*stretch_m) for stretch_m in need.stretches_m],
            "unit": unit,
        }

    def _limits(self) -> dict[str, dict[str, Any]]:
        return {
            criterion: {
                "load_t": None if limit.cause == "none" else limit.load_t,
                "at_m": self._chainage_m(limit.at_m),
                "counted": criterion in self.in_full.counted,
            }
            for criterion, limit in self.in_full.limits.items()
        }

    def _grades(self) -> list[dict[str, Any]]:
        return [
            {
                "kind": kind,
                **self._span(climb.from_m, climb.to_m),
                "route_permille": climb.route_permille,
                "entry_speed_kmh": entry_ms / KMH,
                "least_speed_kmh": None if slowest_ms is None else slowest_ms / KMH,
            }
            for kind, climb, entry_ms, slowest_ms, _ in self.hard_climbs
        ]

    def _span(self, from_m: float, to_m: float) -> dict[str, float]:
        return {"from_m": self.line.chainage_m(from_m), "to_m": self.line.chainage_m(to_m)}

    def _cached(self, name: Hashable, compute: Callable[[], _Result]) -> _Result:
        key = (name, self.trial.train.class_key, self.trial.operation, self.trial.rules)
        return cached_for_line(self.line, key, compute)

    def _chainage_m(self, at_m: float | None) -> float | None:
        return None if at_m is None else self.line.chainage_m(at_m)

    def _hard_climb(self, kind: Literal["ruling", "momentum"], climb: Climb) -> HardClimb:
        rated = self.rated
        entry_ms = float(np.interp(climb.from_m, rated.motion.at_m, rated.motion.speed_ms))
        train = rated.formation_at(climb.to_m).train
        balancing_ms = float(train.balancing_speed_ms(np.array([climb.route_permille]))[0])
        return HardClimb(kind, climb, entry_ms, rated.slowest_ms(climb), balancing_ms)


@dataclass(frozen=True, eq=False, repr=False)
class TonnageRating:
    """The heaviest load in each direction, as `core.rating` returns it.

    Attributes
    ----------
    outbound, return_ : DirectionRating
        Each has `load_t`, `governed_by` and `at_m`. `return` is a keyword, hence the underscore.
    load_t : int
        The load in whole tonnes that can be taken both ways.
    """

    outbound: DirectionRating
    return_: DirectionRating

    def __repr__(self) -> str:
        return f"<TonnageRating: {self.outbound.load_t} t outbound, {self.return_.load_t} t return>"

    @property
    def load_t(self) -> int:
        lighter, heavier = sorted(
            (self.outbound, self.return_), key=lambda rating: rating.trial.train.load_t
        )
        lighter_t, heavier_t = lighter.trial.train.load_t, heavier.trial.train.load_t
        if lighter_t == heavier_t:
            return min(lighter.load_t, heavier.load_t)
        # A train that is lighter one way is rated by its heavier load. The other keeps its share.
        allowed_t = lighter.load_t * heavier_t / max(lighter_t, MIN_LOAD_T)
        return min(heavier.load_t, floor(round(allowed_t, 6)))

    def facing(self, reverse: bool) -> DirectionRating:
        return self.return_ if reverse else self.outbound

    def to_frame(self) -> pd.DataFrame:
        """The load that each criterion allows, indexed by direction and criterion."""
        import pandas as pd  # noqa: PLC0415

        frames = {"outbound": self.outbound.to_frame(), "return": self.return_.to_frame()}
        return pd.concat(frames, names=["direction"])

    def to_dict(self) -> dict[str, Any]:
        """The figures as `gradeline rating --json` prints them."""
        return {"outbound": self.outbound.to_dict(), "return": self.return_.to_dict()}


def tonnage_rating(
    line: Alignment,
    train: Train,
    operation: Operation,
    rules: RatingRules,
    return_train: Train | None = None,
) -> TonnageRating:
    """`train` runs both ways, unless it is made up otherwise for the return."""

    def direction(own: Train, reverse: bool) -> DirectionRating:
        one_way = replace(operation.for_rating(), reverse=reverse)
        return DirectionRating(LoadCase(journey_on(line, one_way), own, one_way, rules))

    return TonnageRating(direction(train, False), direction(return_train or train, True))


def is_level(climb: Climb) -> bool:
    return abs(climb.route_permille) < 0.05


def _share_in(climb: Climb, others: list[Climb]) -> float:
    """The share of the climb's length that the others cover."""
    common_m = (min(climb.to_m, c.to_m) - max(climb.from_m, c.from_m) for c in others)
    return sum(max(m, 0) for m in common_m) / max(climb.to_m - climb.from_m, 1e-9)
