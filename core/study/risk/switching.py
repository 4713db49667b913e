"""The switching value of an input: the nearest at which another option becomes the best.

Each side of each input is cut into steps, and the first step in which the best option changes is
cut again until it is tiny. All the searches are priced together, one round of cuts at a time.

Sets are bought whole, so costs jump as traffic grows, and a rival can lead briefly within one step.
No option's fleet costs less for more traffic. That bounds what can happen between the ends of a
step, and any step in which a rival could lead is cut again too.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from core.study.risk.model import TIE, RiskModel
from core.units import Floats

FIRST_STEPS = 30
FURTHER_STEPS = 12
ROUNDS = 7  # which narrow a span of 300 % to 0.000 003 %
ROUNDS_FOR_JUMPS = 4  # a lead that lasts for under 0.006 % may be missed
MAX_DOUBTFUL_STEPS = 12  # of one search in one round; the nearest are kept
_INPUTS_WITH_JUMPS = ("traffic", "growth_rate")


class SwitchingValue(NamedTuple):
    change: float  # from the study's own value: in per cent, or in points for a rate
    best: int  # the index of the option that is best just beyond it


@dataclass
class _Search:
    key: str
    points: Floats  # a row for each step that is being cut, all in order away from 0
    found: SwitchingValue | None = None


def switching_values(
    model: RiskModel, spans: Sequence[tuple[str, float]]
) -> list[SwitchingValue | None]:
    """For each input and greatest change, the switching value between 0 and that, if any."""
    searches = [
        _Search(key, np.linspace([0], [end], FIRST_STEPS + 1, axis=1)) for key, end in spans
    ]
    for number in range(ROUNDS):
        active = [search for search in searches if search.points.size]
        changes = [(search.key, search.points.ravel()) for search in active]
        costs = model.one_at_a_time(changes)
        fleet_costs: dict[int, Floats] = {}
        if model.basis.buys_fleet and number + 1 < ROUNDS_FOR_JUMPS:
            jumping = [i for i, search in enumerate(active) if search.key in _INPUTS_WITH_JUMPS]
            rest = model.one_at_a_time([changes[i] for i in jumping], held={"fleet": -100.0})
            fleet_costs = {i: costs[i] - each for i, each in zip(jumping, rest, strict=True)}
        for i, search in enumerate(active):
            _narrow(search, model, costs[i], fleet_costs.get(i))
    return [search.found for search in searches]


def _narrow(search: _Search, model: RiskModel, costs: Floats, fleet_costs: Floats | None) -> None:
    """Keep the first step that ends with another option best, and the doubtful ones before it."""
    shape = (-1, *search.points.shape)
    near, far = search.points[:, :-1].ravel(), search.points[:, 1:].ravel()
    far_costs = costs.reshape(shape)[..., 1:].reshape(-1, far.size)
    switched = np.flatnonzero(far_costs[model.best_row] - far_costs.min(axis=0) >= TIE)[:1]
    kept = switched
    if switched.size:
        best = model.options[int(far_costs[:, switched[0]].argmin())]
        search.found = SwitchingValue(float(far[switched[0]]), best)
    if fleet_costs is not None:
        is_doubtful = _could_switch(
            costs.reshape(shape), fleet_costs.reshape(shape), model.best_row
        )
        doubtful = np.flatnonzero(is_doubtful[: switched[0] if switched.size else None])
        kept = np.concatenate((doubtful[:MAX_DOUBTFUL_STEPS], switched))
    search.points = np.linspace(near[kept], far[kept], FURTHER_STEPS + 1, axis=1)


def _could_switch(costs: Floats, fleet_costs: Floats, best_row: int) -> Floats:
    """For each step, whether a rival's least fleet would lead the best option's greatest."""
    smooth = costs - fleet_costs
    margin = smooth - smooth[best_row]
    least_margin = np.minimum(margin[..., :-1], margin[..., 1:])
    least_fleet = np.minimum(fleet_costs[..., :-1], fleet_costs[..., 1:])
    own_fleet = np.maximum(fleet_costs[best_row, :, :-1], fleet_costs[best_row, :, 1:])
    could_lead = least_margin + least_fleet - own_fleet <= -TIE
    is_doubtful: Floats = np.delete(could_lead, best_row, axis=0).any(axis=0).ravel()
    return is_doubtful
