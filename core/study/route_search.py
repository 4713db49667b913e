"""What a study keeps of a search for routes. It holds no costs, since those follow the study."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

from core.design.rules import MAX_BOUNDS, HeightBound
from core.line.alignment import Alignment
from core.location.result import FoundRoute, FoundRoutes, NearBest, Relaxation


class StoredRoute(NamedTuple):
    line: Alignment
    ruling_permille: tuple[float, float]
    bounds: tuple[HeightBound, ...] = ()

    @classmethod
    def of(cls, route: FoundRoute) -> StoredRoute:
        out, back = route.ruling_permille
        return cls(route.line, (float(out), float(back)), route.bounds[:MAX_BOUNDS])


@dataclass(frozen=True, eq=False)
class RouteSearch:
    """The fields of `FoundRoutes`, and what the search was asked."""

    inputs_key: str  # a hash of all that the routes depended on
    wanted: int  # how many routes were asked for
    is_finished: bool  # False for the routes so far
    routes: tuple[StoredRoute, ...] = ()
    direct: StoredRoute | None = None
    dearer: StoredRoute | None = None
    near_best: NearBest | None = None
    relaxations: tuple[Relaxation, ...] = ()
    drawn: Alignment | None = None  # the line that was to be improved

    @classmethod
    def of(
        cls,
        found: FoundRoutes,
        inputs_key: str,
        wanted: int,
        is_finished: bool = True,
        drawn: Alignment | None = None,
    ) -> RouteSearch:
        return cls(
            inputs_key,
            wanted,
            is_finished,
            tuple(map(StoredRoute.of, found.routes)),
            StoredRoute.of(found.direct) if found.direct else None,
            StoredRoute.of(found.dearer) if found.dearer else None,
            found.near_best,
            found.relaxations,
            drawn,
        )

    @property
    def all_routes(self) -> list[StoredRoute]:
        return [*self.routes, *filter(None, (self.direct, self.dearer))]

    @property
    def lines(self) -> list[Alignment]:
        return [*(route.line for route in self.all_routes), *filter(None, [self.drawn])]

    def with_each_line(self, change: Callable[[Alignment], Alignment]) -> RouteSearch:
        def changed(route: StoredRoute) -> StoredRoute:
            return route._replace(line=change(route.line))

        return replace(
            self,
            routes=tuple(map(changed, self.routes)),
            direct=changed(self.direct) if self.direct else None,
            dearer=changed(self.dearer) if self.dearer else None,
            drawn=change(self.drawn) if self.drawn else None,
        )
