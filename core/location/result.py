"""What a search for routes finds."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, NamedTuple

from core.design.appraisal import Appraisal
from core.design.rules import HeightBound
from core.line.alignment import Alignment
from core.line.coordinates import Bounds
from core.units import Floats

RelaxedRule = Literal[
    "grade", "radius", "straight", "tunnel", "bridge", "area", "bearings", "via", "band"
]
# The field of `RouteRules` that each of these relaxes.
LENGTH_RULES: dict[RelaxedRule, str] = {
    "radius": "radius_m",
    "straight": "straight_m",
    "tunnel": "longest_tunnel_m",
    "bridge": "highest_bridge_m",
}
APART_M, APART_SHARE = 1000.0, 0.25  # two routes differ if so much of one is so far from the other


@dataclass(frozen=True, eq=False)
class FoundRoute:
    """A route on its grades, with its structures marked, and judged by simulation."""

    line: Alignment
    ruling_permille: tuple[float, float]  # outbound and return; they may be under the limits
    appraisal: Appraisal
    bounds: tuple[HeightBound, ...] = ()  # the heights that keep its clearances and its limits
    over_rating: tuple[str, ...] = ()  # the services whose trains are too heavy for it

    @property
    def name(self) -> str:
        return self.line.name


class NearBest(NamedTuple):
    """How much dearer than the best a line through each place would be: a coarse estimate.

    `excess` is a share of the best line's whole-life cost, at the centres of a grid of cells over
    `bounds`, with the north row first. It is NaN where no line was tried.
    """

    bounds: Bounds
    excess: Floats


class Relaxation(NamedTuple):
    """One change of the rules with which a route was found.

    `value` is the rule's new figure. For "grade" it is the steeper of the two ruling grades, as
    `DesignRules.ruled_by` takes it. The areas, the bearings and the places to pass are dropped,
    and have none. `names` are those of the areas.
    """

    rule: RelaxedRule
    value: float | None = None
    names: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class FoundRoutes:
    """The state of a search: its routes so far, or at its end.

    When a drawn route is improved there is at most one route, and none unless it is cheaper.
    """

    routes: tuple[FoundRoute, ...] = ()  # the best first, each in a corridor of its own
    direct: FoundRoute | None = None  # the straight line, held only to the rules of its grades
    near_best: NearBest | None = None
    relaxations: tuple[Relaxation, ...] = ()  # if no route obeys the rules; any one will do
    # Of a drawn route: the cheapest line that obeys the rules, if that is no cheaper than it.
    dearer: FoundRoute | None = None
