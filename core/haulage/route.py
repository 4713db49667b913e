"""Grade and curve as one train feels them, and the climbs that are too much for it."""

from __future__ import annotations

from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from core.line.alignment import Alignment
from core.line.series import Steps, interval_of, runs_of, sum_steps
from core.running.motion import SAME_SPOT_M
from core.running.track import limit_density, spread_of
from core.settings.operation import Operation
from core.train.train import Train
from core.units import Floats

SAME_PERMILLE = 1e-6
SLOWING_PAST_TOP_M = 200.0  # a train goes on slowing over the vertical curve at the top


class Climb(NamedTuple):
    from_m: float
    to_m: float
    route_permille: float  # the greatest mean under the train, with curves
    worst_m: float  # where the head first meets that


@dataclass(frozen=True, eq=False)
class RouteUnderTrain:
    permille: Steps  # of grades, curves and tunnels together
    spread_m: float  # the length over which the train feels them; 0 for a point
    # If this train runs on only a part of the line: 1 where its head may be, and 0 elsewhere.
    reach: Steps | None = None

    @classmethod
    def under(
        cls,
        line: Alignment,
        train: Train,
        operation: Operation,
        moving: bool,
        reach: Steps | None = None,
    ) -> RouteUnderTrain:
        """Sum the resistances. That of a tunnel is of the air, so a train at rest has none."""
        parts = [line.profile.grade_permille, train.curve_permille(line)]
        if moving:
            parts.append(train.tunnel_permille(line))
        permille = sum_steps([limit_density(part, operation.step_m) for part in parts])
        return cls(permille, spread_of(train, operation.mass_model), reach)

    @cached_property
    def heads_m(self) -> Floats:
        """The positions of the head at which the head or the tail meets a change."""
        edges_m = self.permille.edges_m
        heads_m = np.minimum(np.append(edges_m, edges_m + self.spread_m), edges_m[-1])
        if self.reach:
            cuts_m = self.reach.edges_m[1:-1]
            heads_m = np.concatenate((heads_m, cuts_m, np.maximum(cuts_m - SAME_SPOT_M, 0)))
        return np.sort(heads_m, kind="stable")

    def reached(self, heads_m: Floats) -> Floats:
        """Those of the positions at which this train's head may be."""
        return heads_m[self.reach.at(heads_m) > 0] if self.reach else heads_m

    @cached_property
    def mean_permille(self) -> Floats:
        """The mean under the train at each of `heads_m`, or minus infinity out of its reach."""
        mean_permille = self.at(self.heads_m)
        if self.reach:
            mean_permille[self.reach.at(self.heads_m) == 0] = -np.inf
        return mean_permille

    @property
    def lowest_at_m(self) -> float:
        """Where the head is when the train feels the steepest fall."""
        heads_m = self.reached(self.heads_m)
        return float(heads_m[self.at(heads_m).argmin()])

    @property
    def steepest_permille(self) -> float:
        return float(self.mean_permille.max())

    @property
    def steepest_at_m(self) -> float:
        """Where the head is when the train first feels the steepest mean."""
        is_steepest = self.mean_permille > self.steepest_permille - SAME_PERMILLE
        return float(self.heads_m[is_steepest.argmax()])

    def at(self, heads_m: Floats) -> Floats:
        return self.permille.mean_behind(heads_m, self.spread_m)

    def climbs(self, over_permille: float) -> list[Climb]:
        """Where the mean under the train exceeds this. Gaps shorter than the train are joined."""
        heads_m, means, edges_m = self.heads_m, self.mean_permille, self.permille.edges_m
        climbs: list[Climb] = []
        for first, after in runs_of(means > over_permille).tolist():
            # Its ends are those of the steep sections that were under the train.
            covered_m = np.array([heads_m[first] - self.spread_m + 1e-6, heads_m[after - 1] - 1e-6])
            start, end = np.sort(interval_of(edges_m, covered_m))
            steep = start + np.flatnonzero(self.permille.values[start : end + 1] > over_permille)
            if steep.size == 0:
                continue
            from_m, to_m = float(edges_m[steep[0]]), float(edges_m[steep[-1] + 1])
            worst_permille = float(means[first:after].max())
            is_worst = means[first:after] > worst_permille - SAME_PERMILLE
            worst_m = float(heads_m[first + is_worst.argmax()])
            climb = Climb(from_m, to_m, worst_permille, min(worst_m, to_m))
            if climbs and from_m - climbs[-1].to_m <= self.spread_m:
                last = climbs.pop()
                harder = climb if worst_permille > last.route_permille + SAME_PERMILLE else last
                climb = harder._replace(from_m=last.from_m, to_m=max(to_m, last.to_m))
            climbs.append(climb)
        return climbs

    def climb_at(self, head_m: float, climbs: list[Climb]) -> Climb:
        """The climb that the train is on or has just left, or else the stretch that it covers."""
        begun = bisect_right(climbs, head_m, key=lambda climb: climb.from_m)
        if begun and head_m <= climbs[begun - 1].to_m + self.spread_m + SLOWING_PAST_TOP_M:
            return climbs[begun - 1]
        here = float(self.at(np.array([head_m]))[0])
        return Climb(max(head_m - self.spread_m, 0), head_m, here, head_m)
