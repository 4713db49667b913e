"""Joint draws of the inputs, and how often each option is best in them."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from core.design.uncertainty import INPUTS, InputRange
from core.study.risk.model import TIE, RiskModel
from core.units import Floats

DRAWS = 2000
SEED = 1961
PERCENTILES = (10, 50, 90)


class OptionOdds(NamedTuple):
    """How one option fares in the draws. Each spread has the values at `PERCENTILES`."""

    best_share: float  # of the draws, in which it alone is best
    tied_share: float  # in which it is best together with another
    npv_spread: tuple[float, ...]
    net_cost_spread: tuple[float, ...]


def triangular_draws(low: float, high: float, stream: int, count: int = DRAWS) -> Floats:
    """One column of a Latin hypercube, from the triangular distribution whose peak is at 0.

    It has one value from each of `count` equally likely bands, in an order that `stream` fixes.
    """
    generator = np.random.default_rng([SEED, stream])
    share = (generator.permutation(count) + generator.random(count)) / count
    width = high - low
    below = low + np.sqrt(share * width * -low)
    above = high - np.sqrt((1 - share) * width * high)
    return np.where(share * width < -low, below, above)


def draw_odds(
    model: RiskModel, ranges: Sequence[InputRange], count: int = DRAWS
) -> dict[int, OptionOdds]:
    """By the index of each priced option. Every option is priced with the same draws."""
    changes = {
        each.input: triangular_draws(each.low, each.high, _stream(model, each.input), count)
        for each in ranges
        if not each.is_fixed
    }
    costs = model.net_costs(changes, count)
    is_best = costs - costs.min(axis=0) < TIE
    is_tie = is_best.sum(axis=0) > 1
    npvs = costs[model.reference_row] - costs
    return {
        index: OptionOdds(
            float(np.mean(is_best[row] & ~is_tie)),
            float(np.mean(is_best[row] & is_tie)),
            tuple(np.percentile(npvs[row], PERCENTILES).tolist()),
            tuple(np.percentile(costs[row], PERCENTILES).tolist()),
        )
        for row, index in enumerate(model.options)
    }


def _stream(model: RiskModel, key: str) -> int:
    """Each input has its own, so that a change to one range leaves the others' draws alone."""
    if key in INPUTS:
        return list(INPUTS).index(key)
    return 1000 + model.constructions[key][0]
