"""Bringing a grade line's earth nearer to balance, where that saves borrow, waste and haul.

Those costs do not add up along the line, so no search can see them. Instead, earth is priced where
it is dug and placed, by what one more m³ there would cost in the line's mass haul.
"""

from dataclasses import replace
from typing import NamedTuple

from core.design.cells import SURPLUS_PRICE, LineCells
from core.design.earthworks import measure_works
from core.design.metre_prices import worth_of_works
from core.design.refining import (
    FINE_PASSES,
    FINISHING_STEPS_M,
    ROUGH_PASSES,
    ROUGH_STEPS_M,
    adjusted,
    searched_cost,
)
from core.line.alignment import Alignment
from core.line.profile import Profile
from core.line.series import Polyline, Steps
from core.settings.costs import CostBasis
from core.units import Floats

# How far each round moves the prices towards the latest line's. All the way would overshoot.
ROUND_SHARES = (1 / 2, 1 / 3, 1 / 4)


class _Round(NamedTuple):
    profile: Profile
    cells: LineCells  # with the prices of earth that it was found for
    cost: float  # as the search counts it, with borrow, waste and haul
    surplus_prices: Floats  # those that its own mass haul gives each cell


def balanced_profile(
    line: Alignment, ground: Polyline, basis: CostBasis, cells: LineCells
) -> Profile:
    """The line's own profile, or a cheaper one with as many grades. It may break a rule."""
    worth = worth_of_works(basis)

    def attempt(profile: Profile, priced_cells: LineCells) -> _Round:
        haul = measure_works(replace(line, profile=profile), ground, basis).haul
        assert haul, "only a line that is priced in detail is balanced"
        prices = Steps(haul.edges_m, worth * haul.surplus_prices(basis))
        cost = searched_cost(cells, profile) + worth * haul.cost(basis)
        return _Round(profile, priced_cells, cost, prices.means_between(cells.edges_m).values)

    first = latest = best = attempt(line.profile, cells)
    for share in ROUND_SHARES:
        slopes = latest.cells.slopes.copy()
        slopes[:, SURPLUS_PRICE] += share * (latest.surplus_prices - slopes[:, SURPLUS_PRICE])
        repriced = cells._replace(slopes=slopes)
        latest = attempt(adjusted(repriced, latest.profile, ROUGH_STEPS_M, ROUGH_PASSES), repriced)
        if latest.cost < best.cost:
            best = latest
    if best is first:
        return line.profile
    finished = adjusted(best.cells, best.profile, FINISHING_STEPS_M, FINE_PASSES)
    return finished if attempt(finished, best.cells).cost < first.cost else line.profile
