"""The best grade line: a search for each of several ruling grades, judged by simulation.

The load of a train goes with the steepest place on the whole line, so its cost does not add up
along the line. That is why ruling grades gentler than the limit are searched as well.
"""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from math import inf
from typing import Any

import numpy as np

from core.design.appraisal import Appraisal, appraise
from core.design.basis import CostBasis
from core.design.earthworks import as_built, earthworks, unmarked
from core.design.faults import Fault, faults, obstacles
from core.design.grade_prices import grade_prices
from core.design.rules import RANGES, DesignRules, HeightBound
from core.design.search import Search
from core.design.terrain import rates_of
from core.design.working import Fleet
from core.errors import InputError
from core.line.alignment import Alignment
from core.line.profile import Profile
from core.line.series import Polyline

ROUND_GRADES = (
    *(1, 2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 30, 35, 40, 45, 50, 60, 70, 80),
    *(100, 125, 150, 200, 250, 300, 400, RANGES["grade_permille"][2]),
)
GENTLER, STEEPER = 6, 3  # ruling grades, at most
GENTLEST_SHARE = 0.2
THREADS = 2
UNSURVEYED_M = 100.0  # at each end, over which the ground is taken to run on level

Progress = Callable[[float], None]


class NoLineError(InputError):
    def __init__(self, found: list[Fault]) -> None:
        super().__init__("No line meets the rules.")
        self.faults = found


@dataclass(frozen=True, eq=False)
class Brief:
    """All that the best line depends on."""

    line: Alignment
    fleet: Fleet
    basis: CostBasis
    rules: DesignRules
    bounds: tuple[HeightBound, ...] = ()

    def ground(self) -> Polyline:
        if not (ground := self.line.ground):
            raise InputError("This line has no ground. Give its table a ground_m column.")
        if max(ground.at_m[0], self.line.length_m - ground.at_m[-1]) > UNSURVEYED_M:
            raise InputError("The ground stops short of this line's ends. Trim the line to it.")
        return ground

    def ruled_by(self, permille: float) -> Brief:
        return replace(self, rules=self.rules.ruled_by(permille))

    def obstacles(self) -> list[Fault]:
        return obstacles(self.line, self.fleet.train, self.rules, self.bounds)

    def faults(self) -> list[Fault]:
        return faults(self.line, self.fleet.train, self.rules, self.bounds)

    def built_with(self, profile: Profile) -> Alignment:
        """The line on this profile, with its tunnels and bridges marked."""
        line = replace(self._site, profile=profile, published="", notes=())
        return as_built(line, earthworks(line, self.ground(), self.basis))

    def search(self, ruling_permille: float) -> Search:
        rules, basis = self.rules.ruled_by(ruling_permille), self.basis
        hinges, air_per_m = grade_prices(self.line, self.fleet, basis, rules.ruling_permille)
        rates = rates_of(basis, rules.least_grade_m)
        rates = rates._replace(tunnel=rates.tunnel + air_per_m)
        return Search(
            self._site, self.ground(), self.fleet.train, rules, self.bounds, rates, hinges
        )

    @property
    def _site(self) -> Alignment:
        return self.line if self.rules.keeps_marks else unmarked(self.line)


@dataclass(frozen=True, eq=False)
class Option:
    ruling_permille: tuple[float, float]
    line: Alignment
    appraisal: Appraisal

    def to_dict(self) -> dict[str, Any]:
        out, back = self.ruling_permille
        grades = {"max_grade_permille": out, "max_return_grade_permille": back}
        return grades | {"grades": self.line.profile.at_m.size - 1} | self.appraisal.to_dict()


@dataclass(frozen=True, eq=False)
class Optimised:
    before: Appraisal
    best: Option  # with the starting line itself, if that obeys the rules and nothing is cheaper
    sweep: list[Option]  # the gentlest first

    @property
    def alignment(self) -> Alignment:
        return self.best.line

    def to_dict(self) -> dict[str, Any]:
        return {
            "currency": self.before.basis.currency,
            "before": self.before.to_dict(),
            "after": self.best.to_dict(),
            "sweep": [each.to_dict() for each in self.sweep],
        }


def optimise(brief: Brief, steeper: bool = False, progress: Progress = lambda _: None) -> Optimised:
    """With `steeper`, the sweep goes on beyond the limit. The best line never does."""
    brief.ground()
    if found := brief.obstacles():
        raise NoLineError(found)
    limit, before = max(brief.rules.ruling_permille), appraise(brief.line, brief.fleet, brief.basis)
    start = [] if brief.faults() else [Option(brief.rules.ruling_permille, brief.line, before)]
    search = brief.search(limit)
    first = search.best(persists=not start)
    if not isinstance(first, Profile):
        if not start:
            raise NoLineError(first)
        first = brief.line.profile
    options = [_judged(brief, search, first), *(_bettered(brief) if start else ())]
    others = _other_grades(brief, options[0].line, steeper)
    progress(1 / (len(others) + 1))
    with ThreadPoolExecutor(THREADS) as pool:
        for done, more in enumerate(pool.map(partial(_options, brief, first), others), 2):
            options += more
            progress(done / (len(others) + 1))
    cheapest = {each.ruling_permille: each for each in sorted(options, key=_cost, reverse=True)}
    sweep = [cheapest[ruling] for ruling in sorted(cheapest)]
    within = (each for each in sweep if max(each.ruling_permille) <= limit)
    return Optimised(before, min([*start, *within], key=_cost), sweep)


def _bettered(brief: Brief) -> list[Option]:
    """A starting line that obeys the rules, refined under the gentlest grade that it keeps to."""
    limit = max(brief.rules.ruling_permille)
    kept = (g for g in ROUND_GRADES if g < limit and not brief.ruled_by(g).faults())
    search = brief.search(next(kept, limit))
    profile = search.improved(brief.line.profile)
    return [_judged(brief, search, profile)] if profile else []


def _options(brief: Brief, near: Profile, ruling_permille: float) -> list[Option]:
    """From two starts, as the search's prices may misjudge a long tunnel against a high summit."""
    search = brief.search(ruling_permille)
    found = (search.best(persists=False), search.improved(near))
    return [_judged(brief, search, each) for each in found if isinstance(each, Profile)]


def _judged(brief: Brief, search: Search, profile: Profile) -> Option:
    line = brief.built_with(profile)
    return Option(search.rules.ruling_permille, line, appraise(line, brief.fleet, brief.basis))


def _other_grades(brief: Brief, line: Alignment, steeper: bool) -> list[float]:
    """Round ones that are possible, and that would give another line than this."""
    limit, found = max(brief.rules.ruling_permille), replace(brief, line=line)
    gentler = [g for g in ROUND_GRADES if g < limit and found.ruled_by(g).faults()]
    gentler = [g for g in gentler if g >= GENTLEST_SHARE * gentler[-1]]
    gentler = [g for g in gentler if not brief.ruled_by(g).obstacles()]
    spread = np.unique(np.linspace(0, len(gentler) - 1, min(GENTLER, len(gentler))).round())
    is_binding = steeper and found.ruled_by(0.98 * limit).faults()
    beyond = [g for g in ROUND_GRADES if g > 1.1 * limit][:STEEPER] if is_binding else []
    return [float(g) for g in (*(gentler[int(i)] for i in spread), *beyond)]


def _cost(option: Option) -> tuple[float, float]:
    """If no train gets through on any, the cheapest to build."""
    total = option.appraisal.total_cost
    return inf if total is None else total, option.appraisal.construction_cost or 0
