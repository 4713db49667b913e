"""Bringing a grade line's earth nearer to balance, where that saves borrow, waste and haul.

Those costs do not add up along the line, so no search can see them. Instead, earth is priced where
it is dug and placed, by what one more m³ there would cost in the line's mass haul.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from core.design.cells import SURPLUS_PRICE, LineCells
from core.design.earthworks import measure_works
from core.design.metre_prices import worth_of_works
from core.design.refining import refine, searched_cost
from core.line.alignment import Alignment
from core.line.profile import Profile
from core.line.series import Polyline, Steps
from core.settings.costs import CostBasis
from core.units import Floats

# How far each round moves the prices towards the latest line's. All the way would overshoot.
ROUND_SHARES = (1 / 2, 1 / 3, 1 / 4)


class PricedProfile(NamedTuple):
    profile: Profile
    cost: float  # as the search counts it, with borrow, waste and haul
    surplus_prices: Floats  # for each cell


def balanced_profiles(
    line: Alignment, ground: Polyline, basis: CostBasis, cells: LineCells
) -> Iterator[PricedProfile]:
    """The line's own profile, and then the outcome of each round."""
    latest = _priced(line, ground, basis, cells)
    yield latest
    slopes = cells.slopes.copy()
    for share in ROUND_SHARES:
        slopes[:, SURPLUS_PRICE] += share * (latest.surplus_prices - slopes[:, SURPLUS_PRICE])
        if not np.any(slopes[:, SURPLUS_PRICE]):
            return
        profile = refine(
            cells._replace(slopes=slopes), latest.profile.at_m, latest.profile.height_m
        )
        latest = _priced(replace(line, profile=profile), ground, basis, cells)
        yield latest


def _priced(line: Alignment, ground: Polyline, basis: CostBasis, cells: LineCells) -> PricedProfile:
    haul, worth = measure_works(line, ground, basis).haul, worth_of_works(basis)
    assert haul, "only a line that is priced in detail is balanced"
    haulage = (
        haul.borrow_m3 * basis.borrow_per_m3
        + haul.surplus_m3 * basis.waste_per_m3
        + haul.haul_m3_km * basis.haul_per_m3_km
    )
    prices = Steps(haul.edges_m, worth * haul.surplus_prices(basis)).means_between(cells.edges_m)
    cost = searched_cost(cells, line.profile) + worth * haulage
    return PricedProfile(line.profile, cost, prices.values)
