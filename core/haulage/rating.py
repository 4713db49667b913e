"""The tonnage rating: the load up to which a train meets every criterion (Kuwahara, 1961)."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial
from math import ceil, inf
from typing import Literal, NamedTuple

import numpy as np

from core.haulage import load_ranges
from core.haulage.load_case import LoadCase, with_load
from core.haulage.route import SAME_PERMILLE, SLOWING_PAST_TOP_M, Climb
from core.haulage.search import failing_load_t, heaviest_passing_t
from core.haulage.shortfall import RUN_UP_M
from core.limits import MAX_LOAD_T
from core.line.series import midpoints
from core.train.formulas.consumption import Electricity
from core.train.formulas.motor import SeriesMotor
from core.train.inventory import formulas_in
from core.train.spec import TrainSpec
from core.units import KMH

Criterion = Literal["loop", "restart", "brakes", "start", "speed", "heating"]
LimitCause = Literal[
    "loop", "restart", "brakes", "start", "ruling_grade", "momentum_grade", "heating", "none"
]
_CaseMargin = Callable[[LoadCase], float]
# For each setting of `heating`, the kinds of continuous rating for which heating counts.
_HEATING_BASES = {"known": ("known",), "always": ("known", "estimated"), "never": ()}
# Just under a limit, it would take a dozen runs to prove that every load passes. So these shares
# of the limit are tried singly, and only the loads under the last are checked as a range.
SINGLY_TRIED_SHARES = (1.0, 0.96, 0.92)
SIMILAR_SHARE = 0.9  # of the steepest grade, so that a whole climb is named, not just its peak


class LoadLimit(NamedTuple):
    """The load that one criterion allows. The cause is "none" if the heaviest tried meets it."""

    load_t: int
    cause: LimitCause
    at_m: float | None = None
    climb: Climb | None = None
    speed_ms: float | None = None  # that the train must keep there


@dataclass(frozen=True)
class Rating:
    limits: dict[Criterion, LoadLimit]  # for each criterion with data, whether it counts or not
    counted: tuple[Criterion, ...]

    @property
    def governing(self) -> LoadLimit:
        limits = (self.limits[criterion] for criterion in self.counted)
        return min(limits, key=lambda limit: (limit.load_t, limit.cause == "none"))


def counted_criteria(case: LoadCase) -> list[Criterion]:
    """The criteria that the rules ask for and that the train has data for, cheapest first."""
    rules = case.rules
    counts: dict[Criterion, bool] = {
        "loop": rules.loop_m is not None,
        "restart": rules.restart,
        "brakes": case.has_brakes,
        "start": True,
        "speed": True,
        "heating": motor_rating_basis(case.train.spec) in _HEATING_BASES[rules.heating],
    }
    return [criterion for criterion in counts if counts[criterion]]


def rate(
    case: LoadCase, criteria: Sequence[Criterion] = (), max_t: int = int(MAX_LOAD_T)
) -> Rating:
    """Rate by these criteria, or else by all that count. The case's own load is ignored.

    Each criterion is tried only up to `max_t`, and to what those before it allow.
    """
    limits: dict[Criterion, LoadLimit] = {}
    for criterion in criteria or counted_criteria(case):
        limits[criterion] = _LimitSearch(case, criterion).limit(max_t)
        max_t = limits[criterion].load_t
    return Rating(limits, tuple(limits))


def rate_in_full(case: LoadCase, rating: Rating) -> Rating:
    """Add what each criterion would allow by itself, waived or not, as far as a run can be made."""
    criteria = {*rating.limits, "restart"}
    if motor_rating_basis(case.train.spec):
        criteria.add("heating")
    limits: dict[Criterion, LoadLimit] = {}
    for criterion in (name for name in _TESTS if name in criteria):
        known = rating.limits.get(criterion)
        if known and known.cause != "none":
            limits[criterion] = known
            continue
        bounds_t = [limits[key].load_t for key in _BOUNDED_BY.get(criterion, ()) if key in limits]
        found = _LimitSearch(case, criterion).limit(min(bounds_t, default=int(MAX_LOAD_T)))
        limits[criterion] = known if known and found.load_t < known.load_t else found
    return Rating(limits, rating.counted)


def meets(case: LoadCase, criterion: Criterion) -> bool:
    """Whether the case's own load meets a criterion. A lighter one may still fail it."""
    return _TESTS[criterion].margin(case) >= 0


def motor_rating_basis(spec: TrainSpec) -> Literal["known", "estimated"] | None:
    """How the motors' continuous rating is known, or None if the train has no such rating."""
    paths = []
    for path, formula in formulas_in(spec):
        if isinstance(formula, SeriesMotor) and formula.continuous_current_a:
            paths.append(f"{path}.continuous_current_a")
        if not isinstance(formula, Electricity):
            continue
        if formula.rated_power_kw and formula.line_volts and formula.rated_speed_kmh:
            paths.append(f"{path}.rated_power_kw")
    if not paths:
        return None
    sources = [spec.source_of(path) for path in paths]
    return "estimated" if any(s and s.basis == "estimated" for s in sources) else "known"


class _LimitSearch:
    """The search for the load that one criterion allows one class of engine."""

    def __init__(self, case: LoadCase, criterion: Criterion) -> None:
        self.case, self.criterion = case, criterion
        self.test = _TESTS[criterion]
        self.margins: dict[int, float] = {}
        # Few are kept, as each may hold a run. The last ones serve again to explain the limit.
        self.loaded = lru_cache(maxsize=3)(partial(with_load, case))

    def limit(self, max_t: int) -> LoadLimit:
        """Find the load just under the lightest that fails, if one up to `max_t` does."""
        limit = LoadLimit(max_t, "none")
        top_t = max_t
        while top_t:
            load_t = heaviest_passing_t(self.margin, top_t, self._guesses_t(top_t))
            if load_t is not None:
                explained = self.test.explain(self.loaded(load_t + 1), self.loaded(load_t))
                limit = explained._replace(load_t=load_t)
            top_t = self.failing_load_t(limit.load_t) or 0
        return limit

    def margin(self, load_t: int) -> float:
        if load_t not in self.margins:
            self.margins[load_t] = self.test.margin(self.loaded(load_t))
        return self.margins[load_t]

    def failing_load_t(self, max_t: int) -> int | None:
        """Some load up to `max_t` that fails, or None if they all pass."""
        if self.criterion in ("speed", "heating") and max_t:
            needs_momentum = self.criterion == "speed" and self.loaded(max_t).holding_margin() < 0
            if not needs_momentum and self._all_pass(1, max_t):
                return None
            *near_t, max_t = (ceil(share * max_t) for share in SINGLY_TRIED_SHARES)
            if failing_t := next((t for t in near_t if self.margin(t) < 0), None):
                return failing_t
        return failing_load_t(self.margin, self._all_pass, max_t)

    def _all_pass(self, light_t: int, heavy_t: int) -> bool:
        light, heavy = self.loaded(light_t), self.loaded(heavy_t)
        if self.criterion != "speed":
            return self.test.all_pass(light, heavy)
        if heavy.easy_margin() >= 0 and load_ranges.all_climb_easily(light, heavy):
            return True
        # One run can test only a narrow range, so the loads that need no momentum are left out.
        if light_t < self._easy_t < heavy_t:
            easy = self.loaded(self._easy_t)
            if load_ranges.all_climb_easily(light, easy):
                light = easy
        return self.test.all_pass(light, heavy)

    @cached_property
    def _easy_t(self) -> int:
        """The heaviest load that needs no momentum anywhere."""
        max_t = int(MAX_LOAD_T)
        guess_t = _standard_guess_t(self.case, max_t)
        return _heaviest_by_t(LoadCase.easy_margin, self.case, max_t, guess_t) or 0

    def _guesses_t(self, max_t: int) -> Iterator[int]:
        """The loads to try first. For speed, the balancing load is right unless momentum helps."""
        usual_t = _standard_guess_t(self.case, max_t)
        if self.criterion != "speed":
            yield from (max_t, usual_t)
            return
        balancing_t = _heaviest_by_t(LoadCase.holding_margin, self.case, max_t, usual_t)
        if not balancing_t:
            return
        yield from (balancing_t + 1, balancing_t)
        if self.margins.get(balancing_t + 1) == inf:
            # The steepest place is not climbed at full power, so the next steepest may govern.
            slowed_t = _balancing_load_where_slowed_t(self.loaded(balancing_t + 1), max_t)
            if slowed_t and slowed_t > 1.02 * balancing_t:
                balancing_t = slowed_t
                yield from (balancing_t + 1, balancing_t, balancing_t + 2, balancing_t - 1)
        yield from (round(1.02 * balancing_t), round(1.25 * balancing_t))


def _heaviest_by_t(margin: _CaseMargin, case: LoadCase, max_t: int, guess_t: int) -> int | None:
    return heaviest_passing_t(lambda load_t: margin(with_load(case, load_t)), max_t, [guess_t])


def _standard_guess_t(case: LoadCase, max_t: int) -> int:
    return min(round(case.train.load.standard_t), 3 * max_t // 4)


def _balancing_load_where_slowed_t(lighter: LoadCase, max_t: int) -> int | None:
    """The load that balances on the steepest place where `lighter` loses speed at full power."""
    steps = lighter.motion.step[lighter.is_slowed]
    if steps.size == 0:
        return None
    heads_m = midpoints(lighter.grid.nodes_m)[steps]

    def holding_margin(case: LoadCase) -> float:
        margins = []
        for formation in case.formations:
            felt_permille = formation.route.at(formation.route.reached(heads_m))
            spare_permille = formation.holdable_permille - float(felt_permille.max(initial=-inf))
            margins.append(spare_permille * formation.train.mass_t)
        return min(margins)

    return _heaviest_by_t(holding_margin, lighter, max_t, round(lighter.train.load_t))


def similar_permille(permille: float) -> float:
    """The least grade that counts as about as steep as this one."""
    return permille - (1 - SIMILAR_SHARE) * abs(permille) - SAME_PERMILLE


def _explain_restart(failed: LoadCase, _: LoadCase) -> LoadLimit:
    route = failed.weakest("restart").route_at_rest
    climbs = route.climbs(similar_permille(route.steepest_permille))
    climb = max(climbs, key=lambda climb: round(climb.route_permille, 5))
    return LoadLimit(0, "restart", climb.worst_m, climb)


def _explain_start(failed: LoadCase, _: LoadCase) -> LoadLimit:
    start = failed.weakest("start").hardest_start
    return LoadLimit(0, "start", start.to_m, start)


def _explain_brakes(failed: LoadCase, _: LoadCase) -> LoadLimit:
    descent = failed.weakest("brakes").steepest_descent
    return LoadLimit(0, "brakes", descent.to_m, descent)


def _explain_speed(failed: LoadCase, rated: LoadCase) -> LoadLimit:
    """Find where the speed fails. It is a momentum grade if a tonne less is rushed over it."""
    route = failed.route
    if failed.shortfalls:
        at_m, limit_ms = failed.shortfalls[0]
    elif failed.motion.stalled:
        at_m, limit_ms = float(failed.motion.at_m[-1]), failed.train.max_speed_ms
        if failed.grid.braking_ms2[failed.motion.step[-1]] <= 0:
            return LoadLimit(0, "brakes", at_m, route.climb_at(at_m, []))
        stops_m = failed.journey.leg_ends_m
        last_stop_m = float(stops_m[stops_m <= at_m + 1e-6][-1])
        if at_m - last_stop_m <= RUN_UP_M:
            return LoadLimit(0, "start", last_stop_m, route.climb_at(at_m, []))
    else:
        return _explain_crawl(failed)

    summit_ms = min(failed.rules.summit_kmh * KMH, limit_ms)
    too_steep = rated.too_steep
    climb = rated.formation_at(at_m).route.climb_at(at_m, too_steep)
    if climb in too_steep and (rated.slowest_ms(climb) or 0) >= summit_ms:
        return LoadLimit(0, "momentum_grade", climb.to_m, climb, summit_ms)
    formation = failed.formation_at(at_m)
    route = formation.route
    steep = route.climb_at(at_m, route.climbs(formation.holdable_permille))
    from_m = max(at_m - route.spread_m - SLOWING_PAST_TOP_M, 0)
    heads_m = np.append(route.reached(np.linspace(from_m, at_m, 50)), at_m)
    permille = float(route.at(heads_m).max())
    whole = route.climb_at(steep.to_m, route.climbs(similar_permille(permille)))
    whole = whole._replace(route_permille=permille)
    top_m = min(steep.to_m, whole.to_m)
    return LoadLimit(0, "ruling_grade", top_m, whole, min(failed.settled_ms, limit_ms))


def _explain_crawl(failed: LoadCase) -> LoadLimit:
    crawl = failed.crawls[0]
    hardest_permille = float(failed.route.at(np.linspace(crawl.from_m, crawl.to_m, 50)).max())
    climb = Climb(crawl.from_m, crawl.to_m, hardest_permille, crawl.to_m)
    if crawl.is_from_rest:
        return LoadLimit(0, "start", crawl.from_m, climb, failed.crawl_ms)
    return LoadLimit(0, "ruling_grade", crawl.to_m, climb, failed.crawl_ms)


class _CriterionTest(NamedTuple):
    margin: _CaseMargin
    all_pass: Callable[[LoadCase, LoadCase], bool]  # takes the lightest and heaviest of a range
    # This takes the first load that fails and a tonne less, and gives all of a limit but its load.
    explain: Callable[[LoadCase, LoadCase], LoadLimit]


_TESTS: dict[Criterion, _CriterionTest] = {
    "loop": _CriterionTest(
        LoadCase.loop_margin,
        lambda _, heavy: heavy.loop_margin() >= 0,
        lambda *_: LoadLimit(0, "loop"),
    ),
    "restart": _CriterionTest(LoadCase.restart_margin, load_ranges.all_restart, _explain_restart),
    "brakes": _CriterionTest(LoadCase.brakes_margin, load_ranges.all_stop, _explain_brakes),
    "start": _CriterionTest(LoadCase.start_margin, load_ranges.all_start, _explain_start),
    "speed": _CriterionTest(LoadCase.speed_margin, load_ranges.all_keep_speed, _explain_speed),
    "heating": _CriterionTest(
        LoadCase.heating_margin, load_ranges.all_keep_cool, lambda *_: LoadLimit(0, "heating")
    ),
}
# A run cannot be made with more than these criteria allow.
_BOUNDED_BY: dict[Criterion, tuple[Criterion, ...]] = {
    "speed": ("brakes", "start"),
    "heating": ("speed",),
}
