"""Which paths are worth the work of polishing, and which routes are offered."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from core.design.optimiser import ROUND_GRADES
from core.location.candidates import RouteCandidate
from core.location.corridors import Corridors, is_own_corridor
from core.location.grading import rank
from core.location.prices import RoutePrices, route_prices
from core.location.regions import RoughPath
from core.location.scouting import Scout
from core.units import Floats

MAX_DEARER_GRADES = 2  # gentler ruling grades that are tried after the cheapest so far
NEAR_GRADE_RATIO = 1.08  # the best path under another ruling grade is kept, if within this
# A lattice cannot know how curved a line will be, so the best path is also refined with these.
EASED_SHARES = (0.45, 1.05)
ROUGH_APART_M, ROUGH_APART_SHARE = 1200.0, 0.3  # of corridors; a path moves as it is refined
PATHS_A_ROUTE = 3  # corridors that are refined, for each route that is wanted
FAR_RATIO = 1.35  # but none that is so much dearer than the last that would be needed
SPARE_CORRIDORS = 2  # that are polished, besides those wanted
# A variant of the best path differs from it by less than a corridor, and costs little more.
VARIANTS, VARIANT_SHARE, VARIANT_CELLS, VARIANT_RATIO = 3, 0.05, 3, 1.05


class PricedPath(NamedTuple):
    prices: RoutePrices
    path: RoughPath

    def rank(self) -> tuple[bool, float]:
        return not self.prices.is_workable, self.path.cost

    def is_near(self, best: PricedPath, ratio: float) -> bool:
        return self.rank() <= (not best.prices.is_workable, ratio * best.path.cost)


def paths_by_grade(scout: Scout, at_limit: RoutePrices) -> list[PricedPath]:
    """The best path under the cheapest ruling grade, and then others that may yet beat it.

    A train's load goes with the ruling grade, so a gentler one than the limit may pay.
    """
    rules = scout.problem.design_rules
    limit, own = max(rules.ruling_permille), rules.own_sweep_permille
    paths: list[PricedPath] = []
    for permille in [limit, *(g for g in reversed(own or ROUND_GRADES) if g < limit)]:
        prices = at_limit if permille == limit else route_prices(scout.problem, permille)
        path = scout.first_path(prices) if scout.problem.can_climb(prices.ruling_permille) else None
        if path is None:
            break
        paths.append(PricedPath(prices, scout.refined(prices, path, is_quick=True)))
        if not own and _is_past_best(paths):
            break
    if not paths:
        return []
    best, *others = sorted(paths, key=PricedPath.rank)
    eased = [PricedPath(replace(best.prices, eased_share=s), best.path) for s in EASED_SHARES]
    return [best, *eased, *(each for each in others if each.is_near(best, NEAR_GRADE_RATIO))]


def _is_past_best(paths: list[PricedPath]) -> bool:
    best = min(range(len(paths)), key=lambda index: paths[index].rank())
    if not paths[best].prices.is_workable:
        return False
    is_clearly_dearer = not paths[-1].is_near(paths[best], NEAR_GRADE_RATIO)
    return is_clearly_dearer or len(paths) - 1 - best == MAX_DEARER_GRADES


def surveyed_paths(corridors: Corridors, wanted: int) -> list[RoughPath]:
    """The best path of each corridor that may be needed, and variants of the best of all."""
    paths = list(
        islice(corridors.paths(ROUGH_APART_SHARE, ROUGH_APART_M), PATHS_A_ROUTE * wanted + 1)
    )
    if not paths:
        return []
    if len(paths) > wanted:
        paths = [each for each in paths if each.cost < FAR_RATIO * paths[wanted - 1].cost]
    variants = corridors.paths(VARIANT_SHARE, VARIANT_CELLS * paths[0].cell_m)
    dearest = VARIANT_RATIO * paths[0].cost
    return paths + [each for each in islice(variants, 1, VARIANTS + 1) if each.cost < dearest]


def worth_polishing(paths: Iterable[PricedPath], wanted: int) -> list[PricedPath]:
    """The cheapest of each corridor, the cheapest at each set of prices, and a few variants."""
    kept: list[PricedPath] = []
    corridors: list[Floats] = []
    for each in sorted(paths, key=PricedPath.rank):
        costs_alike = [other.path.cost for other in kept if other.prices is each.prices]
        if each.path.cost in costs_alike:  # two paths were refined into one
            continue
        has_room = len(corridors) < wanted + SPARE_CORRIDORS
        if has_room and is_own_corridor(each.path.points, corridors):
            corridors.append(each.path.points)
            kept.append(each)
        elif not costs_alike or (len(kept) <= VARIANTS and each.is_near(kept[0], VARIANT_RATIO)):
            kept.append(each)
    return kept


def best_first(candidates: Iterable[RouteCandidate]) -> list[RouteCandidate]:
    return sorted(candidates, key=lambda each: rank(each.route))


def offered(candidates: Iterable[RouteCandidate], wanted: int) -> list[RouteCandidate]:
    """The best, and then each next best that differs in corridor from all before it."""
    chosen: list[RouteCandidate] = []
    for candidate in best_first(candidates):
        if len(chosen) == wanted:
            break
        if is_own_corridor(candidate.points, [each.points for each in chosen]):
            chosen.append(candidate)
    return chosen
