"""What a metre of line costs to build, as a search sees it: by its depth and its cross-slopes.

Prices here are present costs over the whole period. Track, which every metre needs, is left out.
"""

from math import inf
from typing import NamedTuple

import numpy as np

from core.design.capital import CapitalItem
from core.design.cash_flow import Timeline, cash_flow
from core.design.inputs import Inputs
from core.design.section import SectionShape, section, section_shape
from core.running.compiling import compiled, inlined
from core.settings.costs import CostBasis
from core.units import Floats

# A change of grade must save the cost of a trench TRENCH_M deep and as long as the shortest grade.
# If grades may be shorter than DETAIL_M, the user wants detail, so the trench is shallower.
TRENCH_M, DETAIL_M = 5.0, 500.0


class HillsidePrices(NamedTuple):
    """What a line that is priced in detail needs besides. Unusable spoil is paid for as dug."""

    shape: SectionShape
    cut_m3: float
    fill_m3: float
    wall_m2: float
    portal: float
    abutment: float
    spoil: float  # of a metre of tunnel
    usable: float  # the share of what is dug
    bore_m2: float


class WorksPrices(NamedTuple):
    """Prices for a metre. On level ground a cutting of depth d costs cut·d + cut_squared·d²."""

    cut: float
    cut_squared: float
    fill: float
    fill_squared: float
    tunnel: float
    bridge: float
    piers: float
    unmarked: float  # added to a structure that the line does not mark: 0, or infinite
    change: float  # of grade


def works_prices(basis: CostBasis, min_length_m: float) -> WorksPrices:
    worth = worth_of_works(basis)
    cut, fill = worth * basis.cut_per_m3, worth * basis.fill_per_m3
    width_m = basis.formation_m
    trench_m3 = width_m * min_length_m * TRENCH_M * min(min_length_m / DETAIL_M, 1) ** 1.5
    return WorksPrices(
        cut=cut * width_m,
        cut_squared=cut * basis.cut_slope,
        fill=fill * width_m,
        fill_squared=fill * basis.fill_slope,
        tunnel=worth * basis.tunnel_per_m,
        bridge=worth * basis.bridge_per_m,
        piers=worth * basis.piers_per_m2,
        unmarked=0.0 if basis.structures else inf,
        change=max(cut * trench_m3, 1e-3),
    )


def hillside_prices(basis: CostBasis) -> HillsidePrices:
    worth, usable = worth_of_works(basis), basis.usable_percent / 100
    unusable_per_m3 = max(1 - usable, 0) * basis.waste_per_m3
    return HillsidePrices(
        shape=section_shape(basis),
        cut_m3=worth * (basis.cut_per_m3 + unusable_per_m3),
        fill_m3=worth * basis.fill_per_m3,
        wall_m2=worth * basis.wall_per_m2,
        portal=worth * basis.portal_price,
        abutment=worth * basis.abutment_price,
        spoil=worth * basis.bore_m2 * unusable_per_m3,
        usable=usable,
        bore_m2=float(basis.bore_m2),
    )


def worth_of_works(basis: CostBasis) -> float:
    """The present cost of works priced at 1: with contingency, renewals and upkeep."""
    capital = worth_of_capital(basis, basis.works_life_years)
    return capital + basis.works_upkeep_percent / 100 * basis.annuities()[0]


def worth_of_capital(basis: CostBasis, life_years: int) -> float:
    """The present cost of an item priced at 1: with contingency and renewals."""
    timeline = Timeline(basis, Inputs())
    item = CapitalItem("own", "", 1.0, life_years)
    return float(timeline.present_value(cash_flow(timeline, [item], 0.0, ()).capital))


@inlined
def ways_to_build(
    prices: WorksPrices,
    hillside: HillsidePrices,
    depth_m: float,
    left: float,
    right: float,
    surplus_price: float,
) -> tuple[float, float, float, float]:
    """The cost of a metre's cut, of a tunnel in its place, of its fill, and of a bridge instead.

    `surplus_price` is what one more m³ of usable earth costs here, or 0 if earth is in balance.
    """
    cut_m2, fill_m2, cut_wall_m, fill_wall_m = section(hillside.shape, depth_m, left, right)
    dug_price = hillside.usable * surplus_price
    return (
        max(hillside.cut_m3 + dug_price, 0.0) * cut_m2 + hillside.wall_m2 * cut_wall_m,
        prices.tunnel + hillside.spoil + hillside.bore_m2 * dug_price,
        max(hillside.fill_m3 - surplus_price, 0.0) * fill_m2 + hillside.wall_m2 * fill_wall_m,
        prices.bridge + prices.piers * max(-depth_m, 0.0),
    )


@inlined
def metre_cost(
    prices: WorksPrices, hillside: HillsidePrices, depth_m: float, left: float, right: float
) -> float:
    """The cheapest way to build a metre, for compiled callers. It has no portal or abutment."""
    cut, tunnel, fill, bridge = ways_to_build(prices, hillside, depth_m, left, right, 0.0)
    return min(cut, tunnel + prices.unmarked) + min(fill, bridge + prices.unmarked)


def metre_costs(
    prices: WorksPrices, hillside: HillsidePrices, depth_m: Floats, left: Floats, right: Floats
) -> Floats:
    """`metre_cost` for three arrays, which are broadcast together."""
    inputs = np.array(np.broadcast_arrays(depth_m, left, right), dtype=float)
    costs = np.empty(inputs.shape[1:])
    _cost_each(prices, hillside, inputs.reshape(3, -1), costs.reshape(-1))
    return costs


@compiled
def _cost_each(
    prices: WorksPrices, hillside: HillsidePrices, inputs: Floats, costs: Floats
) -> None:
    for i in range(costs.size):
        costs[i] = metre_cost(prices, hillside, inputs[0, i], inputs[1, i], inputs[2, i])
