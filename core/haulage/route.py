"""Grade and curve as one train feels them, and the climbs that are too much for it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from core.line.alignment import Alignment
from core.line.series import Steps, summed
from core.operation import Operation
from core.running.track import thinned
from core.train.train import Train
from core.units import Floats

SAME_PERMILLE = 1e-6
NEAR_M = 200.0  # a train goes on slowing over the vertical curve at the top


class Climb(NamedTuple):
    from_m: float
    to_m: float
    route_permille: float  # the greatest mean under the train, with curves
    worst_m: float  # where the head first meets that


@dataclass(frozen=True, eq=False)
class Route:
    permille: Steps
    spread_m: float

    @classmethod
    def under(cls, line: Alignment, train: Train, operation: Operation, moving: bool) -> Route:
        """A tunnel's resistance is that of the air, so a train at rest does not feel it."""
        parts = [line.profile.grade_permille, train.curve_permille(line)]
        parts += [train.tunnel_permille(line)] * moving
        permille = summed([thinned(part, operation.step_m) for part in parts])
        return cls(permille, train.length_m * (operation.mass_model == "strap"))

    @cached_property
    def heads_m(self) -> Floats:
        """Wherever the head or the tail meets a change."""
        edges_m = self.permille.edges_m
        heads_m = np.minimum(np.append(edges_m, edges_m + self.spread_m), edges_m[-1])
        return np.sort(heads_m, kind="stable")

    @cached_property
    def felt_permille(self) -> Floats:
        return self.at(self.heads_m)

    @property
    def steepest_permille(self) -> float:
        return float(self.felt_permille.max())

    def at(self, heads_m: Floats) -> Floats:
        return self.permille.mean_behind(heads_m, self.spread_m)

    def climbs(self, over_permille: float) -> list[Climb]:
        """Where the mean under the train exceeds this. A lull shorter than it does not end one."""
        climbs, is_steep = [], self.permille.values > over_permille
        for from_m, to_m, _ in self.permille.stretches(is_steep, self.spread_m):
            first, after = np.searchsorted(self.heads_m, (from_m, to_m + self.spread_m + 1e-6))
            felt = self.felt_permille[first:after]
            if (most := float(felt.max())) > over_permille:
                worst_m = float(self.heads_m[first + np.argmax(felt > most - SAME_PERMILLE)])
                climbs.append(Climb(from_m, to_m, most, min(worst_m, to_m)))
        return climbs

    def climb_at(self, head_m: float, climbs: list[Climb]) -> Climb:
        """That which the train is on or has just left; failing that, the track under it."""
        begun = [climb for climb in climbs if climb.from_m <= head_m]
        if begun and head_m <= begun[-1].to_m + self.spread_m + NEAR_M:
            return begun[-1]
        here = float(self.at(np.array([head_m]))[0])
        return Climb(max(head_m - self.spread_m, 0), head_m, here, head_m)
