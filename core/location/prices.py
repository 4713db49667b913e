"""What each choice costs a route under one ruling grade, as prices that add up along the line.

All are present costs over the whole period, from the same prices as Design's.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from math import ceil, inf, pi
from typing import NamedTuple

import numpy as np

from core.design.capital import MAX_LIFE_YEARS
from core.design.cells import GradeCost, Indices
from core.design.grade_prices import curve_prices, grade_prices, plan_of_radii, price_of_length
from core.design.metre_prices import (
    HillsidePrices,
    WorksPrices,
    hillside_prices,
    metre_costs,
    works_prices,
    worth_of_capital,
    worth_of_works,
)
from core.design.problem import OptimisationProblem
from core.design.rules import curve_allowance
from core.design.section import TINY
from core.line.cutting import even_line
from core.line.series import midpoints
from core.location.problem import RouteProblem
from core.location.site import Singles
from core.running.compiling import inlined
from core.units import Floats

ROUND_RADII_M = (
    20, 25, 30, 40, 50, 60, 80, 100, 120, 150, 200, 250, 300, 350, 400, 500, 600, 700, 800,
    1000, 1200, 1500, 2000, 2500, 3000, 4000, 5000, 6000, 8000, 10_000, 15_000, 20_000,
)  # fmt: skip
WIDEST_RATIO, WIDEST_M = 10, 5000.0  # radii go up to the larger of these, by the least radius
MOST_COMPENSATION = 0.8  # of the ruling grade; a sharper curve is not used
# A price for each end of a structure would not add up metre by metre, so it is spread over these.
USUAL_TUNNEL_M, USUAL_BRIDGE_M = 800.0, 250.0
UNBALANCED_SHARE = 0.5  # of the earth, which is taken to be wasted or borrowed
LEAST_SHARE = 0.001  # of the price of a tunnel: the least that a metre of any line costs
SLOPE_STEP, SLOPE_CLASSES = 0.05, 31
FINEST_DEPTH_M, MAX_PHASES = 0.2, 16
DEEPEST_M = 400.0  # ground that is farther than this from every level is priced as if it were not
MOST_LEVELS_BEYOND = 16_000  # the like, where a very gentle grade makes the levels tiny
SPARE_LEVELS = 64
LOOP_RATIO = 1.3  # of the clearance, since two parts of a loop overlap for some way
BRIDGE_SHARE, BRIDGE_MARGIN_M = 0.8, 1.5  # of the highest bridge and under it; the higher is used
BARRED_RATIO = 10.0  # the toll of a barred step, over the cost of a route that is all in tunnel
BREACH_RATIO = 30.0  # the price of a metre that breaks a rule, over that of a metre of tunnel


class CurveTable(NamedTuple):
    """An entry for each radius that a route may use, the sharpest first."""

    radius_m: Floats
    compensation: Floats  # as a ratio, like the grades
    per_m: Floats
    each: Floats


class WorksTable(NamedTuple):
    """The cost of a metre by its level, as rows that lie end to end. `row_of` finds a row."""

    base_m: float  # the height of level 0
    level_m: float
    levels: int
    phases: int  # rows for ground that lies between two levels
    beyond: int  # how many levels above or below all others the ground may lie
    costs: Singles
    cover: Singles  # the cost of a cutting as a share of that of a tunnel; 1 in a tunnel

    def heights_m(self, entries: Indices) -> Floats:
        """About how high these entries lie above the ground."""
        middle = self.levels + self.beyond + SPARE_LEVELS
        return (entries % (2 * middle) - middle) * self.level_m - self.level_m


@dataclass(frozen=True, eq=False)
class RoutePrices:
    ruling_permille: tuple[float, float]
    per_m: float  # of any line: its track, its upkeep and its trains
    is_workable: bool  # if not, the trains are left out of `per_m`
    grade_costs: list[GradeCost]
    curves: CurveTable
    works: WorksPrices
    hillside: HillsidePrices
    land_worth: float
    highest_m: float  # of the rail above the ground
    length_m: float  # about that of a route
    eased_share: float = 0.8  # of the sharpest curve's compensation, which a lattice takes off

    @property
    def dear_per_m(self) -> float:
        """The cost of a metre in tunnel, which sets the scale of penalties and tolerances."""
        return max(self.per_m + self.works.tunnel, self.works.bridge, self.works.cut, 1e-6)

    @property
    def barred_toll(self) -> float:
        """A lattice's step that is barred is only very dear, since a finer one may find a gap."""
        return BARRED_RATIO * self.dear_per_m * self.length_m

    def for_clear_loops(self, clearance_m: float) -> RoutePrices | None:
        """Without the radii on which a full turn cannot climb so high. None if there are none."""
        grade = max(self.ruling_permille) / 1000 - self.curves.compensation
        is_kept = 2 * pi * self.curves.radius_m * grade >= LOOP_RATIO * clearance_m
        if is_kept.all() or not is_kept.any():
            return None
        return replace(self, curves=CurveTable(*(column[is_kept] for column in self.curves)))

    def grade_per_m(self, grade: float) -> float:
        return sum(price * max(sign * grade, knee) for sign, knee, price in self.grade_costs)

    def works_table(
        self, heights_m: tuple[float, float], through_m: float, level_m: float, sidestep_m: float
    ) -> WorksTable:
        """A table for levels that span `heights_m`, one of which is at `through_m`.

        A line on a coarse lattice will later be moved sideways, to wherever the ground suits it.
        So it gets the price of the best place within `sidestep_m`.
        """
        base_m = through_m - level_m * ceil((through_m - heights_m[0]) / level_m)
        levels = ceil((heights_m[1] - base_m) / level_m) + 1
        phases = min(ceil(level_m / FINEST_DEPTH_M), MAX_PHASES)
        beyond = min(ceil(DEEPEST_M / level_m), MOST_LEVELS_BEYOND)
        middle = levels + beyond + SPARE_LEVELS
        steps = middle - np.arange(2 * middle) + np.arange(phases)[:, None] / phases
        slope = SLOPE_STEP * np.arange(SLOPE_CLASSES, dtype=float)[:, None, None]
        depth_m = steps * level_m
        depth_m = depth_m - np.clip(depth_m, -slope * sidestep_m, slope * sidestep_m)
        costs = metre_costs(self.works, self.hillside, depth_m, slope, -slope)
        tunnel = max(self.works.tunnel + self.hillside.spoil + self.works.unmarked, TINY)
        cover = np.where(depth_m > 0, np.minimum(costs / tunnel, 1), 0)
        highest_m = max(BRIDGE_SHARE * self.highest_m, self.highest_m - BRIDGE_MARGIN_M)
        too_high_m = np.maximum(-depth_m - highest_m, 0)
        costs += self.dear_per_m * 2 * (too_high_m + (too_high_m > 0))
        rows = costs.astype(np.float32).ravel(), cover.astype(np.float32).ravel()
        return WorksTable(float(base_m), float(level_m), levels, phases, beyond, *rows)


@inlined
def row_of(table: WorksTable, ground_m: float, cross_slope: float) -> int:
    """Where the entry for level 0 lies. A few levels below it and above the last can be read."""
    level = (ground_m - table.base_m) * (1 / table.level_m)
    level = min(max(level, -table.beyond), table.levels + table.beyond - 1)
    level += table.beyond + 0.5 / table.phases
    whole = int(level)
    phase = int((level - whole) * table.phases)
    slope_class = min(int(cross_slope * (1 / SLOPE_STEP) + 0.5), SLOPE_CLASSES - 1)
    middle = table.levels + table.beyond + SPARE_LEVELS
    return (slope_class * table.phases + phase) * 2 * middle + middle - (whole - table.beyond)


def route_prices(problem: RouteProblem, permille: float) -> RoutePrices:
    """`permille` is the steeper of the two ruling grades."""
    fleet, basis = problem.fleet, problem.basis
    rules = problem.design_rules.ruled_by(permille)
    line = problem.drawn.design.line if problem.drawn else even_line("", problem.span_m)
    grade_costs, air_per_m = grade_prices(line, fleet, basis, rules.ruling_permille)
    working_per_m = price_of_length(fleet, basis, rules.ruling_permille, grade_costs)
    track_per_m = worth_of_capital(basis, basis.track_life_years) * basis.track_per_km / 1000
    works, hillside = works_prices(basis, rules.least_grade_m), hillside_prices(basis)
    unbalanced = UNBALANCED_SHARE * worth_of_works(basis)
    waste_m3 = unbalanced * hillside.usable * basis.waste_per_m3
    # A longer line must cost more, even down hill, or a search would run round in circles.
    least_per_m = LEAST_SHARE * max(works.tunnel, works.cut, 1)
    least_per_m -= sum(price * min(knee, 0) for _, knee, price in grade_costs)
    return RoutePrices(
        ruling_permille=rules.ruling_permille,
        per_m=max(track_per_m + (working_per_m if working_per_m < inf else 0), least_per_m),
        is_workable=working_per_m < inf,
        grade_costs=grade_costs,
        curves=_curve_table(problem, OptimisationProblem(line, fleet, basis, rules)),
        works=works._replace(
            tunnel=works.tunnel + air_per_m + 2 * hillside.portal / USUAL_TUNNEL_M,
            bridge=works.bridge + 2 * hillside.abutment / USUAL_BRIDGE_M,
        ),
        hillside=hillside._replace(
            cut_m3=hillside.cut_m3 + waste_m3,
            fill_m3=hillside.fill_m3 + unbalanced * basis.borrow_per_m3,
        ),
        land_worth=worth_of_capital(basis, MAX_LIFE_YEARS),
        highest_m=problem.rules.highest_bridge_m or inf,
        length_m=max(problem.span_m, problem.climb_m(rules.ruling_permille)),
    )


def _curve_table(problem: RouteProblem, design: OptimisationProblem) -> CurveTable:
    least_m, rules = problem.rules.radius_m, design.rules
    radii_m = np.array([least_m, *(m for m in ROUND_RADII_M if m > least_m)], dtype=float)
    curves = replace(even_line("", radii_m.size), plan=plan_of_radii(radii_m))
    allowance = curve_allowance(curves, design.constraints.trains, rules)
    permille = allowance.at(midpoints(curves.plan.edges_m))
    is_used = permille <= max(MOST_COMPENSATION * min(rules.ruling_permille), permille[-1])
    is_used &= radii_m <= max(WIDEST_RATIO * radii_m[is_used][0], WIDEST_M)
    prices = curve_prices(radii_m[is_used], design.fleet, design.basis, rules.ruling_permille)
    return CurveTable(radii_m[is_used], permille[is_used] / 1000, *prices)
