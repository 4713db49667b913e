"""What a search for routes is asked: terrain, two ends, the trains, the prices and the rules."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from math import dist
from typing import NamedTuple

import numpy as np

from core.design.capital import Scheme
from core.design.problem import OptimisationProblem
from core.errors import InputError, check_number, quoted
from core.limits import MAX_HEIGHT_M
from core.line.areas import Area
from core.line.centre_line import CentreLine
from core.line.cutting import even_line
from core.line.point_edits import Point
from core.services.fleet import Fleet
from core.settings.costs import CostBasis
from core.settings.design_rules import DesignRules
from core.settings.route_rules import RouteRules
from core.terrain.ground import with_ground
from core.terrain.model import Terrain

MIN_SPAN_M, MAX_SPAN_M = 200.0, 200_000.0  # between the ends, by way of the places to pass
MAX_VIA = 8
# No line is looked for if its rise needs more than so many times the span, and so much besides.
MAX_CLIMB_RATIO, SPARE_CLIMB_M = 4, 20_000.0
VIA_TOLERANCE_M = 10.0  # within which a route passes a place


class RouteEnd(NamedTuple):
    east_m: float
    north_m: float
    height_m: float | None = None  # of the rail; None is on the ground
    bearing_deg: float | None = None  # of travel from start to end, clockwise from grid north

    @property
    def place(self) -> Point:
        return self.east_m, self.north_m

    @property
    def direction(self) -> complex:
        """East + i north, of length 1; or 0 if it has no bearing."""
        if self.bearing_deg is None:
            return 0j
        return complex(np.exp(1j * np.radians(90 - self.bearing_deg)))


class DrawnRoute(NamedTuple):
    """A line to be improved. The new one keeps within `band_m` of it."""

    design: OptimisationProblem  # of the line as it stands, in the terrain's system
    # The same on another plan, with its ground, and its stations and rules carried over.
    moved_to: Callable[[CentreLine], OptimisationProblem]
    band_m: float


@dataclass(frozen=True, eq=False)
class RouteProblem:
    """All that the routes depend on. Places are in the terrain's working system."""

    terrain: Terrain
    start: RouteEnd
    end: RouteEnd
    fleet: Fleet
    basis: CostBasis
    design_rules: DesignRules
    rules: RouteRules
    via: tuple[Point, ...] = ()  # in order, and at any height
    areas: tuple[Area, ...] = ()  # those to avoid, and those with a price
    idle_services: tuple[str, ...] = ()  # as in `Appraisal`
    drawn: DrawnRoute | None = None

    @property
    def places(self) -> list[Point]:
        return [self.start.place, *self.via, self.end.place]

    @property
    def span_m(self) -> float:
        return sum(dist(*pair) for pair in pairwise(self.places))

    @property
    def avoided(self) -> tuple[Area, ...]:
        return tuple(area for area in self.areas if area.price_per_m2 is None)

    @cached_property
    def heights_m(self) -> tuple[float, float]:
        """Of the rail at the two ends."""
        first_m, last_m = self._ground_m[[0, -1]].round(3).tolist()
        return (
            first_m if self.start.height_m is None else self.start.height_m,
            last_m if self.end.height_m is None else self.end.height_m,
        )

    def climb_m(self, ruling_permille: tuple[float, float]) -> float:
        """The shortest line that could make the rise or the fall from one end to the other."""
        rise_m = float(self.heights_m[1] - self.heights_m[0])
        return 1000 * abs(rise_m) / ruling_permille[rise_m < 0]

    def can_climb(self, ruling_permille: tuple[float, float]) -> bool:
        return self.climb_m(ruling_permille) <= MAX_CLIMB_RATIO * self.span_m + SPARE_CLIMB_M

    @property
    def is_searchable(self) -> bool:
        """False if its ends alone rule out a route."""
        highest_m, above_m = self.rules.highest_bridge_m, self.heights_m - self._ground_m[[0, -1]]
        if highest_m is not None and above_m.max() > highest_m:
            return False
        return self.can_climb(self.design_rules.ruling_permille)

    def check(self) -> None:
        """Raise an InputError if no search can be made. This is quick."""
        if self.terrain.question:
            raise InputError(self.terrain.question)
        if len(self.via) > MAX_VIA and not self.drawn:
            raise InputError(f"A route passes through at most {MAX_VIA} places.")
        for end in (self.start, self.end):
            if end.height_m is not None:
                check_number("height of an end", end.height_m, -MAX_HEIGHT_M, MAX_HEIGHT_M, "m")
            if end.bearing_deg is not None:
                check_number("bearing of an end", end.bearing_deg, 0, 360, "degrees")
        self._check_distances()
        for name, place, ground_m in zip(self._names, self.places, self._ground_m, strict=True):
            if np.isnan(ground_m):
                raise InputError(
                    f"{name.capitalize()} is off the terrain {self.terrain.name}, or in a void. "
                    "Move it, or add the terrain that is missing."
                )
            self._check_outside_areas(name, place)

    def design_on(self, centre_line: CentreLine) -> OptimisationProblem:
        """The problem of this plan's grade line. Its line has one even grade so far."""
        if self.drawn:
            return self.drawn.moved_to(centre_line)
        line = even_line("Route", centre_line.length_m, *self.heights_m)
        line = replace(line, centre_line=centre_line, plan=centre_line.plan())
        return OptimisationProblem(
            with_ground(line, self.terrain),
            self.fleet,
            self.basis,
            self.design_rules,
            scheme=Scheme(areas=tuple(area for area in self.areas if area.price_per_m2)),
            idle_services=self.idle_services,
        )

    @cached_property
    def _ground_m(self) -> np.ndarray:
        east_m, north_m = np.array(self.places, dtype=float).T
        return self.terrain.heights_m(east_m, north_m, self.terrain.crs)

    @property
    def _names(self) -> list[str]:
        passed = (f"place {number} to pass" for number in range(1, len(self.via) + 1))
        return ["the start", *passed, "the end"]

    def _check_distances(self) -> None:
        if not self.span_m <= MAX_SPAN_M:
            way = " by way of the places to pass" if self.via else ""
            raise InputError(
                f"The ends are more than {MAX_SPAN_M / 1000:g} km apart{way}. "
                "Search for the line in parts."
            )
        for (one, other), pair in zip(pairwise(self._names), pairwise(self.places), strict=True):
            if dist(*pair) < MIN_SPAN_M:
                raise InputError(
                    f"{one.capitalize()} and {other} must be at least {MIN_SPAN_M:g} m apart."
                )

    def _check_outside_areas(self, name: str, place: Point) -> None:
        for area in self.avoided:
            import shapely  # noqa: PLC0415

            if area.shape_in(self.terrain.crs).intersects(shapely.Point(place)):
                raise InputError(
                    f"{name.capitalize()} lies in {quoted(area.name)}, which is to be avoided. "
                    "Move it, or give that area a price instead."
                )
