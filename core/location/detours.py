"""Further routes, where the ground has too few corridors of its own or only far dearer ones."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from core.location.candidates import PASSES, RouteCandidate, polished, sketch_of_path
from core.location.corridors import is_own_corridor
from core.location.grading import rank
from core.location.regions import evenly_spaced
from core.location.result import APART_M
from core.location.site import SAMPLE_M, with_surcharge

REACH_M = 1.15 * APART_M
GAP_RATIO = 1.06
LEAST_SPAN_M = 4 * APART_M  # a shorter line would be all detour


class Surcharge(NamedTuple):
    """A price on the land beside one stretch of each route. All three are shares."""

    start: float  # of the route's length
    end: float
    price: float  # of the best route's cost for a metre


# A slight one lets the ground choose where to leave the routes. A high one says where.
SURCHARGES = (
    Surcharge(0.0, 1.0, 0.15),
    Surcharge(0.0, 1.0, 0.5),
    Surcharge(0.38, 0.62, 2.0),
    Surcharge(0.1, 0.45, 2.0),
    Surcharge(0.55, 0.9, 2.0),
    Surcharge(0.0, 1.0, 2.0),
)


def has_gap_after(routes: Sequence[RouteCandidate], count: int) -> bool:
    """Whether there are just so many routes, or the next is far dearer than the last of them."""
    if count >= len(routes):
        return count == len(routes)
    last, following = (rank(each.route)[1] for each in routes[count - 1 : count + 1])
    return following > GAP_RATIO * last


def candidate_away_from(
    routes: Sequence[RouteCandidate], surcharge: Surcharge
) -> RouteCandidate | None:
    """The best route with this surcharge, if that is enough to drive it away from the others."""
    best, others = routes[0], [each.points for each in routes]
    stretches = []
    for points in (evenly_spaced(each, SAMPLE_M) for each in others):
        count = points.shape[1]
        stretches.append(points[:, int(surcharge.start * count) : int(surcharge.end * count)])
    per_m = surcharge.price * best.sketch.cost / best.route.line.length_m / best.prices.land_worth
    scout = replace(best.scout, site=with_surcharge(best.scout.site, stretches, REACH_M, per_m))
    if not (path := scout.first_path(best.prices)):
        return None
    path = scout.refined(best.prices, path)
    if not is_own_corridor(path.points, others):
        return None
    found = polished(scout, best.prices, sketch_of_path(scout.problem, path), PASSES)
    return found if found and is_own_corridor(found.points, others) else None
