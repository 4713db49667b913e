"""All that is said of how sure a decision is. Each result is computed when it is first wanted."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from core.design.uncertainty import (
    INPUTS,
    InputRange,
    NamedCase,
    Uncertainty,
    illustrative_range,
    kind_of,
)
from core.study.decision import Decision
from core.study.risk.draws import DRAWS, PERCENTILES, OptionOdds, draw_odds
from core.study.risk.model import TIE, RiskModel
from core.study.risk.switching import SwitchingValue, switching_values
from core.units import Floats

SEARCHED_RISE_PERCENT = 300.0  # or as far as the input's range, if that is further
_TRIAL_PERCENT = 25.0
_TRIAL_POINTS = 1.0


class Swing(NamedTuple):
    """`RiskAnalysis.measure` at each end of one input's range, with the others as they are."""

    at_low: float
    at_high: float


class InputSwitches(NamedTuple):
    """The nearest switching value on each side. None means that there is none in the span."""

    span: tuple[float, float]
    below: SwitchingValue | None
    above: SwitchingValue | None


class CaseResult(NamedTuple):
    """Figures are by the index of each priced option."""

    case: NamedCase
    npvs: dict[int, float]
    net_costs: dict[int, float]
    best: list[int]  # several, if they are equal


@dataclass(frozen=True, eq=False)
class RiskAnalysis:
    """The decision must have a priced option. Options are given by their index in it."""

    decision: Decision
    uncertainty: Uncertainty

    @cached_property
    def model(self) -> RiskModel:
        return RiskModel(self.decision)

    @property
    def has_rivals(self) -> bool:
        return len(self.decision.priced) > 1

    @cached_property
    def own_ranges(self) -> dict[str, InputRange]:
        """Those that the user gave, by input."""
        return {self.model.listed_key(each.input): each for each in self.uncertainty.ranges[::-1]}

    @cached_property
    def inputs(self) -> list[str]:
        """Those that change some option's cost, with the greatest effect on `measure` first.

        The order is that of our own ranges, so that rows stay in place while the user's are typed.
        """
        keys = [*self.model.constructions, *INPUTS]
        if len(self.model.constructions) < 2 and "construction" not in self.own_ranges:
            keys.remove("construction")  # It would repeat the only option's own.
        trials = []
        for key in keys:
            size = _TRIAL_POINTS if kind_of(key).rate else _TRIAL_PERCENT
            trials.append(
                (key, np.array([0, *illustrative_range(key, self.model.basis), size, -size]))
            )
        effects = {
            key: round(np.ptp(self._measure(costs[:, :3])) / TIE)
            for key, costs in zip(keys, self.model.one_at_a_time(trials), strict=True)
            if np.ptp(costs, axis=1).max() >= TIE
        }
        return sorted(effects, key=lambda key: -effects[key])

    @cached_property
    def ranges(self) -> dict[str, InputRange]:
        """Of each input: the user's own or else ours, within what the input can take."""
        ranges = {}
        for key in self.inputs:
            own = self.own_ranges.get(key)
            low, high = (own.low, own.high) if own else illustrative_range(key, self.model.basis)
            least, most = self.model.limits(key)
            ranges[key] = InputRange(key, max(low, least), min(high, most))
        return ranges

    @cached_property
    def odds(self) -> dict[int, OptionOdds]:
        return draw_odds(self.model, list(self.ranges.values()))

    @cached_property
    def measure(self) -> float:
        """The best option's lead over its nearest rival; with no rival, its present cost."""
        return float(self._measure(self.model.net_costs({}, 1))[0])

    @cached_property
    def swings(self) -> dict[str, Swing]:
        ends = [(key, np.array([each.low, each.high])) for key, each in self.ranges.items()]
        results = zip(self.ranges, self.model.one_at_a_time(ends), strict=True)
        return {key: Swing(*self._measure(costs).tolist()) for key, costs in results}

    @cached_property
    def switches(self) -> dict[str, InputSwitches]:
        """By input. It is empty if there is no rival."""
        spans = {key: self._span(key) for key in self.inputs if self.has_rivals}
        sides = [(key, end) for key, span in spans.items() for end in span]
        found = switching_values(self.model, sides)
        return {
            key: InputSwitches(span, below, above)
            for (key, span), below, above in zip(
                spans.items(), found[::2], found[1::2], strict=True
            )
        }

    def is_within_range(self, key: str, switch: SwitchingValue) -> bool:
        return self.ranges[key].low <= switch.change <= self.ranges[key].high

    @cached_property
    def as_stated(self) -> CaseResult:
        """The study with nothing changed, to set beside the cases."""
        return self._results([NamedCase("As stated", ())])[0]

    @cached_property
    def cases(self) -> list[CaseResult]:
        return self._results(list(self.uncertainty.cases))

    def to_dict(self) -> dict[str, Any]:
        """Changes are in per cent of the study's own value, or in points for the two rates."""
        names = self.decision.names
        return {
            "draws": DRAWS,
            "options": [
                {
                    "name": names[index],
                    "best_share": odds.best_share,
                    "tied_share": odds.tied_share,
                    "npv": _by_percentile(odds.npv_spread),
                    "net_cost": _by_percentile(odds.net_cost_spread),
                }
                for index, odds in self.odds.items()
            ],
            "inputs": [self._input_dict(key) for key in self.inputs],
            "cases": [
                {
                    "name": result.case.name,
                    "changes": dict(result.case.changes),
                    "npv": {names[index]: npv for index, npv in result.npvs.items()},
                    "net_cost": {names[index]: cost for index, cost in result.net_costs.items()},
                    "best": [names[index] for index in result.best],
                }
                for result in self.cases
            ],
        }

    def _input_dict(self, key: str) -> dict[str, Any]:
        switches = self.switches.get(key)
        found = filter(None, (switches.below, switches.above)) if switches else ()
        return {
            "input": key,
            "unit": "points" if kind_of(key).rate else "percent",
            "range": [float(self.ranges[key].low), float(self.ranges[key].high)],
            "illustrative": key not in self.own_ranges,
            "searched": list(switches.span) if switches else None,
            "switching_values": [
                {
                    "change": switch.change,
                    "best": self.decision.names[switch.best],
                    "within_range": self.is_within_range(key, switch),
                }
                for switch in found
            ],
        }

    def _span(self, key: str) -> tuple[float, float]:
        least, most = self.model.limits(key)
        if kind_of(key).rate:
            return least, most
        return least, max(SEARCHED_RISE_PERCENT, self.ranges[key].high)

    def _measure(self, costs: Floats) -> Floats:
        own: Floats = costs[self.model.best_row]
        if not self.has_rivals:
            return own
        lead: Floats = np.delete(costs, self.model.best_row, axis=0).min(axis=0) - own
        return lead

    def _results(self, cases: list[NamedCase]) -> list[CaseResult]:
        changes: dict[str, Floats] = {}
        for column, case in enumerate(cases):
            for key, change in case.changes:
                listed = self.model.listed_key(key)
                changes.setdefault(listed, np.zeros(len(cases)))[column] = change
        results = []
        for case, column in zip(cases, self.model.net_costs(changes, len(cases)).T, strict=True):
            costs = dict(zip(self.model.options, column.tolist(), strict=True))
            reference = float(column[self.model.reference_row])
            npvs = {index: reference - cost for index, cost in costs.items()}
            best = [index for index, cost in costs.items() if cost - column.min() < TIE]
            results.append(CaseResult(case, npvs, costs, best))
        return results


def _by_percentile(spread: tuple[float, ...]) -> dict[str, float]:
    return {f"p{percentile}": value for percentile, value in zip(PERCENTILES, spread, strict=True)}
