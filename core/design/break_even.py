"""The traffic at which one option is worth as much as another."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.design.appraisal import Appraisal
from core.design.cash_flow import Timeline
from core.design.inputs import Inputs
from core.design.worth import net_cost_on
from core.units import Floats

MAX_TRAFFIC_SHARE = 100  # with a fleet to buy, a break-even is sought within this factor
FIRST_STEPS = 200
FURTHER_STEPS = 10
ROUNDS = 5  # which narrow a step to 0.0005 % of the traffic
MAX_DOUBTFUL_STEPS = 20  # in one round; the nearest to the study's traffic are kept


class BreakEven(NamedTuple):
    share: float  # of all the traffic
    is_better_above: bool
    is_one_of_several: bool = False


def break_even_share(own: Appraisal, base: Appraisal) -> float | None:
    found = break_even(own, base)
    return found.share if found else None


def break_even(own: Appraisal, base: Appraisal) -> BreakEven | None:
    """The traffic at which the NPV changes sign. Of several, it is the nearest to the study's."""
    if own.total_cost is None or base.total_cost is None or own is base:
        return None
    if own.basis.buys_fleet:
        return _break_even_by_search(own, base)
    own_cost, base_cost = _net_costs(np.array([0.0, 1.0]), own, base)
    without, stated = (base_cost - own_cost).tolist()
    if abs(stated - without) <= 1e-12 * own.total_cost:
        return None
    share = without / (without - stated)
    return BreakEven(share, stated > without) if share > 0 else None


def _break_even_by_search(own: Appraisal, base: Appraisal) -> BreakEven | None:
    """Cut the range into steps, and cut again those in which the sign changes, or might."""
    shares = np.geomspace([1 / MAX_TRAFFIC_SHARE], [MAX_TRAFFIC_SHARE], FIRST_STEPS + 1, axis=1)
    found, is_one_of_several = None, False
    for _ in range(ROUNDS):
        is_better, could_change = _signs(shares, own, base)
        low, high = shares[:, :-1].ravel(), shares[:, 1:].ravel()
        changes = np.diff(is_better).ravel()
        nearest_first = np.argsort(np.abs(np.log(low * high)))
        crossings = nearest_first[changes[nearest_first]]
        doubtful = nearest_first[(could_change.ravel() & ~changes)[nearest_first]]
        if crossings.size:
            step = crossings[0]
            is_one_of_several |= crossings.size > 1
            is_better_above = bool(is_better[:, 1:].ravel()[step])
            found = BreakEven(float(low[step] + high[step]) / 2, is_better_above, is_one_of_several)
        kept = np.concatenate((crossings[:1], doubtful[:MAX_DOUBTFUL_STEPS]))
        if not kept.size:
            break
        shares = np.linspace(low[kept], high[kept], FURTHER_STEPS + 1, axis=1)
    return found


def _signs(
    shares: Floats, own: Appraisal, base: Appraisal
) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    """Whether the NPV is above 0 at each share, and whether it could cross 0 before the next.

    Sets are bought whole, so the NPV jumps. No fleet costs less for more traffic, and all else is
    linear in the traffic. That bounds the NPV between two shares.
    """
    own_cost, base_cost = _net_costs(shares, own, base)
    own_rest, base_rest = _net_costs(shares, own, base, fleet=0.0)
    own_fleet, base_fleet, linear = own_cost - own_rest, base_cost - base_rest, base_rest - own_rest
    most = np.maximum(linear[:, :-1], linear[:, 1:]) + base_fleet[:, 1:] - own_fleet[:, :-1]
    least = np.minimum(linear[:, :-1], linear[:, 1:]) + base_fleet[:, :-1] - own_fleet[:, 1:]
    return base_cost > own_cost, (least < 0) & (most > 0)


def _net_costs(
    shares: Floats, own: Appraisal, base: Appraisal, fleet: float = 1.0
) -> tuple[Floats, Floats]:
    """Of the option and of the baseline, in the shape of `shares`. `fleet` scales its prices."""
    timeline = Timeline(own.basis, Inputs(traffic=shares.reshape(-1, 1), fleet=fleet))
    own_cost, base_cost = (
        np.broadcast_to(net_cost_on(timeline, each, base), shares.size).reshape(shares.shape)
        for each in (own, base)
    )
    return own_cost, base_cost
