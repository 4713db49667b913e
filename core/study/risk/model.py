"""The options' net costs under other inputs. No train is run again: the same runs are repriced."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from core.design.appraisal import Appraisal
from core.design.cash_flow import Timeline
from core.design.inputs import Inputs
from core.design.operating import yearly_cost_with_fleet
from core.design.uncertainty import (
    INPUTS,
    PERCENT_LIMITS,
    construction_of,
    kind_of,
    option_of,
)
from core.design.worth import SAME_MONEY, net_cost_on
from core.settings.costs import CostBasis
from core.study.decision import Decision
from core.units import Floats

TIE = 2 * SAME_MONEY  # options whose net costs differ by less are equal, as in the verdict
MAX_BATCH_VALUES = 32_000  # in an array of trials by years, which bounds the memory


@dataclass(frozen=True, eq=False)
class RiskModel:
    """A trial is one set of changes to the inputs. The decision must have a priced option.

    Each array of results has a row for each priced option, and a column for each trial.
    """

    decision: Decision

    @property
    def basis(self) -> CostBasis:
        return self.decision.costs[0].basis

    @property
    def options(self) -> list[int]:
        """The index in the decision of each row's option."""
        return self.decision.priced

    @property
    def best_row(self) -> int:
        return self.options.index(self.decision.ranking[0])

    @property
    def reference_row(self) -> int:
        return self.options.index(self.decision.reference or 0)

    @cached_property
    def constructions(self) -> dict[str, list[int]]:
        """The options that build anything, by the input that is their own construction.

        Options that build the same line share one input, since the same works overrun together.
        """
        options_by_works: dict[object, list[int]] = {}
        for index in self.options:
            cost = self.decision.costs[index]
            if cost.items:
                of_line = tuple(item for item in cost.items if item.kind != "own")
                works = cost.length_m, cost.works, of_line or tuple(cost.items)
                options_by_works.setdefault(works, []).append(index)
        names = self.decision.names
        return {construction_of(names[group[0]]): group for group in options_by_works.values()}

    def listed_key(self, key: str) -> str:
        """The key under which this input is known, if options share it. Otherwise its own."""
        for listed, group in self.constructions.items():
            if any(self.decision.names[index] == option_of(key) for index in group):
                return listed
        return key

    def own_rate(self, key: str) -> float:
        rate: float = getattr(self.basis, kind_of(key).rate)
        return rate

    def limits(self, key: str) -> tuple[float, float]:
        """The greatest fall and rise that this input can take."""
        if not (rate := kind_of(key).rate):
            return PERCENT_LIMITS
        least, most = CostBasis.declared()[rate].limits
        return least - self.own_rate(key), most - self.own_rate(key)

    def net_costs(self, changes: Mapping[str, Floats], trials: int) -> Floats:
        """Present costs less present benefits.

        `changes` has the change in each trial, by the input's listed key.
        """
        size = max(MAX_BATCH_VALUES // self.decision.costs[0].timeline.years.size, 1)
        costs = np.empty((len(self.options), trials))
        for start in range(0, trials, size):
            batch = slice(start, min(start + size, trials))
            columns = {
                key: np.clip(values[batch, np.newaxis], *self.limits(key))
                for key, values in changes.items()
                if values[batch].any()
            }
            costs[:, batch] = self._net_costs_of_batch(columns, batch.stop - start)
        return costs

    def one_at_a_time(
        self, changes: Sequence[tuple[str, Floats]], held: Mapping[str, float] | None = None
    ) -> list[Floats]:
        """The net costs for each input's changes, with the others as they are or as `held` says."""
        edges = np.cumsum([0, *(values.size for _, values in changes)])
        trials = int(edges[-1])
        columns = {key: np.full(trials, change) for key, change in (held or {}).items()}
        for (key, values), (start, end) in zip(changes, pairwise(edges), strict=True):
            columns.setdefault(key, np.zeros(trials))[start:end] = values
        costs = self.net_costs(columns, trials)
        return [costs[:, start:end] for start, end in pairwise(edges)]

    def _net_costs_of_batch(self, changes: Mapping[str, Floats], trials: int) -> Floats:
        shared = self._shared_inputs(changes)
        overruns = {
            index: changes.get(key, 0.0)
            for key, group in self.constructions.items()
            for index in group
        }
        reference = self.decision.costs[self.options[self.reference_row]]
        costs = np.empty((len(self.options), trials))
        for row, index in enumerate(self.options):
            construction = shared.construction * (1 + overruns.get(index, 0.0) / 100)
            inputs = shared._replace(construction=construction)
            pair = self.decision.costs[index], reference
            for chosen, (own, base) in _by_cheapest_plans(pair, inputs, trials):
                timeline = Timeline(self.basis, inputs.of_draws(chosen))
                costs[row, chosen] = net_cost_on(timeline, own, base)
        return costs

    def _shared_inputs(self, changes: Mapping[str, Floats]) -> Inputs:
        fields: dict[str, Any] = {}
        for key in changes.keys() & INPUTS.keys():
            if rate := INPUTS[key].rate:
                fields[rate] = self.own_rate(key) + changes[key]
            else:
                fields[key] = 1 + changes[key] / 100
        return Inputs(**fields)


def _by_cheapest_plans(
    options: Sequence[Appraisal], inputs: Inputs, trials: int
) -> Iterator[tuple[slice | np.ndarray, Sequence[Appraisal]]]:
    """Group the trials by the ways of working that their prices make the cheapest.

    A service that takes helpers where they are cheaper may give them up when fuel is dear.
    """
    services = [(cost, plans) for cost in options for plans in cost.plan_choices]
    if all(len(plans) == 1 for _, plans in services):
        yield slice(None), options
        return
    choices = np.zeros((len(services), trials), dtype=np.uint8)
    for row, (cost, plans) in enumerate(services):
        if len(plans) > 1:
            yearly = [yearly_cost_with_fleet(plan, cost.basis, inputs) for plan in plans]
            choices[row] = np.array(yearly).argmin(axis=0).ravel()
    is_left = np.ones(trials, dtype=bool)
    while is_left.any():
        choice = choices[:, np.argmax(is_left)]
        is_alike = (choice == choices.T).all(axis=1)
        is_left &= ~is_alike
        numbers = iter(choice)
        worked = [
            replace(cost, plans=tuple(plans[next(numbers)] for plans in cost.plan_choices))
            for cost in options
        ]
        yield is_alike, worked
