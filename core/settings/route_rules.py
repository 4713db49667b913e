"""The rules that a route must obey in plan, and the limits of its structures."""

from dataclasses import dataclass
from typing import Annotated

from core.settings.field import Quantity, Setting, Settings

MAX_ROUTES = 6
USUAL_TRANSITION_SHARE = 0.2  # of the least radius
USUAL_TRANSITIONS_M = (10.0, 150.0)  # the shortest and the longest


@dataclass(frozen=True, repr=False)
class RouteRules(Settings):
    """The grades and the vertical curves are ruled by `DesignRules`. The defaults are ours."""

    AFFECTS = frozenset({"routes"})

    # fmt: off
    radius_m: Annotated[float, Setting(
        "Least radius", "least radius", unit=Quantity.LENGTH, between=(15, 10_000),
        keyword="min_radius_m", flag="--min-radius", control="route-radius",
        tip="No curve is sharper.")] = 400.0
    transition_m: Annotated[float | None, Setting(
        "Transition", "least length of a transition", unit=Quantity.LENGTH, between=(0, 1000),
        blank="By the radius", keyword="min_transition_m", flag="--min-transition",
        control="route-transition",
        tip="At both ends of every curve. If blank, a fifth of the least radius, "
        "from 10 m to 150 m.")] = None
    straight_m: Annotated[float | None, Setting(
        "Least straight", "least length of a straight", unit=Quantity.LENGTH, between=(0, 5000),
        blank="As a transition", keyword="min_straight_m", flag="--min-straight",
        control="route-straight", tip="Between two curves.")] = None
    longest_tunnel_m: Annotated[float | None, Setting(
        "Longest tunnel", "longest tunnel", unit=Quantity.LENGTH, between=(0, 200_000),
        blank="Any", keyword="max_tunnel_m", flag="--max-tunnel", control="route-tunnel",
        tip="From portal to portal. With 0 there is no tunnel.")] = None
    highest_bridge_m: Annotated[float | None, Setting(
        "Highest bridge", "highest bridge", unit=Quantity.LENGTH, between=(1, 1000),
        blank="Any", keyword="max_bridge_height_m", flag="--max-bridge-height",
        control="route-bridge",
        tip="Of the rail above the ground. No embankment is higher either.")] = None
    clearance_m: Annotated[float, Setting(
        "Clearance", "clearance at a crossing", unit=Quantity.LENGTH, between=(1, 50),
        flag="--clearance", control="route-clearance",
        tip="From rail to rail, where a route crosses itself.")] = 8.0
    routes: Annotated[int, Setting(
        "Routes", "number of routes", unit=Quantity.ROUTES, between=(1, MAX_ROUTES),
        flag="--routes", metavar="N", control="route-count",
        help=f"How many to look for, from 1 to {MAX_ROUTES}, each in a corridor of its own.",
        tip="How many to look for, each in a corridor of its own.")] = 3
    # fmt: on

    @property
    def least_transition_m(self) -> float:
        if self.transition_m is not None:
            return self.transition_m
        shortest_m, longest_m = USUAL_TRANSITIONS_M
        usual_m = round(USUAL_TRANSITION_SHARE * self.radius_m, -1)
        return float(min(max(usual_m, shortest_m), longest_m))

    @property
    def least_straight_m(self) -> float:
        return self.least_transition_m if self.straight_m is None else self.straight_m
