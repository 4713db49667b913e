"""The cheapest way to move earth along a line, to borrow what it lacks and to waste the rest."""

from dataclasses import dataclass
from math import inf

import numpy as np
from numpy.typing import NDArray

from core.line.series import midpoints, running_total
from core.running.compiling import compiled
from core.settings.costs import CostBasis
from core.units import Floats

SMALLEST_M3 = 1e-6


@dataclass(frozen=True, eq=False)
class HaulPlan:
    """A mass haul and its balance line, at the edges of a line's pieces.

    The balance line rises where earth is wasted, and falls where it is borrowed. The mass haul's
    height above it is the volume that is carried onward past that place.
    """

    edges_m: Floats
    mass_haul_m3: Floats
    balance_m3: Floats

    @property
    def surplus_m3(self) -> float:
        """What could have made fill, but is wasted."""
        return float(np.maximum(np.diff(self.balance_m3), 0).sum())

    @property
    def borrow_m3(self) -> float:
        return float(np.maximum(-np.diff(self.balance_m3), 0).sum())

    @property
    def haul_m3_km(self) -> float:
        carried_m3 = np.abs(self.mass_haul_m3 - self.balance_m3)
        return float(np.trapezoid(carried_m3, self.edges_m)) / 1000

    def cost(self, basis: CostBasis) -> float:
        """Without the waste of what could not have made fill."""
        return (
            self.borrow_m3 * basis.borrow_per_m3
            + self.surplus_m3 * basis.waste_per_m3
            + self.haul_m3_km * basis.haul_per_m3_km
        )

    def surplus_prices(self, basis: CostBasis) -> Floats:
        """What one more m³ of usable earth in each piece would add to the cost, nearly.

        That is the price of waste where earth is wasted, and minus that of borrow where it is
        borrowed. Between such places it falls by the price of haul, the way that earth is carried.
        """
        middles_m, wasted_m3 = midpoints(self.edges_m), np.diff(self.balance_m3)
        is_known = np.abs(wasted_m3) > SMALLEST_M3
        if not is_known.any():
            return np.zeros_like(middles_m)
        onward = np.sign(self.mass_haul_m3 - self.balance_m3)[1:-1]
        trend = running_total(-onward * np.diff(middles_m)) * basis.haul_per_m3_km / 1000
        known = np.where(wasted_m3 > 0, basis.waste_per_m3, -basis.borrow_per_m3)
        prices = trend + np.interp(middles_m, middles_m[is_known], (known - trend)[is_known])
        return np.clip(prices, -basis.borrow_per_m3, basis.waste_per_m3)


def longest_haul_m(basis: CostBasis) -> float:
    """The distance beyond which it is cheaper to waste a m³ and borrow another."""
    if basis.haul_per_m3_km == 0:
        return inf
    return 1000 * (basis.waste_per_m3 + basis.borrow_per_m3) / basis.haul_per_m3_km


def plan_haul(edges_m: Floats, mass_haul_m3: Floats, longest_m: float) -> HaulPlan:
    """Find the balance line of least cost, given the distance from `longest_haul_m`."""
    order = np.argsort(mass_haul_m3, kind="stable")
    ranks = np.empty_like(order)
    ranks[order] = np.arange(order.size)
    # Earth is taken to lie at the middle of its piece, so each edge stands for two half pieces.
    spans_m = np.pad(np.diff(midpoints(edges_m)), 1)
    longest_m = float(min(longest_m, 2 * (edges_m[-1] - edges_m[0])))
    _find_balance(ranks, spans_m, longest_m, np.zeros(order.size), np.empty_like(order))
    return HaulPlan(edges_m, mass_haul_m3, mass_haul_m3[order[ranks]])


@compiled
def _find_balance(
    ranks: NDArray[np.intp],
    spans_m: Floats,
    longest_m: float,
    bends_m: Floats,
    highest: NDArray[np.intp],
) -> None:
    """Turn the ranks of the mass haul's heights into those of the balance line's, in place.

    The least cost up to an edge is a convex function of the balance line's height there, which
    bends only at heights of the mass haul. `bends_m` holds each change of its slope, in metres of
    haul. Hauling past an edge adds a bend. The chance to waste or borrow then limits the slope,
    which takes as much off the two outermost bends. A balance line that is between those at the
    next edge stays level, and any other steps to the nearer.
    """
    low = high = ranks[0]
    bends_m[low] = longest_m
    for i in range(1, ranks.size - 1):
        bends_m[ranks[i]] += 2 * spans_m[i]
        low, high = min(low, ranks[i]), max(high, ranks[i])
        excess_m = spans_m[i]
        while low < high and bends_m[low] <= excess_m:
            excess_m -= bends_m[low]
            bends_m[low] = 0.0
            low += 1
        bends_m[low] -= excess_m
        excess_m = spans_m[i]
        while low < high and bends_m[high] <= excess_m:
            excess_m -= bends_m[high]
            bends_m[high] = 0.0
            high -= 1
        bends_m[high] -= excess_m
        ranks[i], highest[i] = low, high
    for i in range(ranks.size - 2, 0, -1):
        ranks[i] = min(max(ranks[i + 1], ranks[i]), highest[i])
