"""A comparison with the whole-life costs and the sweep that the Compare screen also shows."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from core.design.appraisal import Appraisal
from core.design.break_even import break_even_share
from core.design.capital import MAX_TYPED_COST
from core.design.payback import payback_years, sensitivities
from core.errors import InputError, check_choice, check_number, quoted
from core.limits import MAX_ALTERNATIVES
from core.line.alignment import Alignment
from core.names import unused_name
from core.services.fleet import runs_no_passenger_trains
from core.settings.keywords import with_entries
from core.settings.operation import Operation
from core.settings.rating import RatingRules
from core.study.alternative import Alternative
from core.study.comparison import Comparison
from core.study.costing import costs_of_all
from core.study.study import Study, SweepName
from core.study.sweep import Sweep, sweep_of
from core.train.train import Train

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False, repr=False)
class FullComparison(Comparison):
    """A `Comparison` for which costs or a sweep were asked. `to_dict()` has them too."""

    study: Study
    costs: list[Appraisal] | None
    sweep: Sweep | None

    def costs_frame(self) -> pd.DataFrame:
        """The costs, quantities and payback, one row an alternative. One that is unknown is NaN."""
        rows = [
            {key: value for key, value in costs.items() if not isinstance(value, dict | list)}
            for costs in self._cost_dicts()
        ]
        return self._frame(rows)

    def to_dict(self) -> dict[str, Any]:
        result = super().to_dict()
        if self.costs:
            result["currency"] = self.study.cost_basis.currency
            for alternative, costs in zip(result["alternatives"], self._cost_dicts(), strict=True):
                alternative["costs"] = costs
        if self.sweep:
            result["sweep"] = _sweep_dict(self.sweep, self.study.names)
        return result

    def _cost_dicts(self) -> list[dict[str, Any]]:
        if not self.costs:
            raise ValueError("Costs were not asked for: give `costs={}` to `core.compare`.")
        baseline = self.costs[self.study.baseline_index]
        return [_cost_dict(cost, baseline) for cost in self.costs]


def named_lines(alignments: Iterable[Alignment], baseline: int) -> dict[str, Alignment]:
    """Each under a name of its own. Their number and the baseline's index are checked."""
    lines: dict[str, Alignment] = {}
    for line in alignments:
        lines[unused_name(line.name, set(lines))] = line
    if not 1 <= len(lines) <= MAX_ALTERNATIVES:
        raise InputError(f"Compare 1 to {MAX_ALTERNATIVES} alternatives, not {len(lines)}.")
    if baseline not in range(len(lines)):
        raise InputError(f"The baseline is 0 to {len(lines) - 1}, not {quoted(baseline)}.")
    return lines


def study_of_lines(
    lines: Mapping[str, Alignment],
    train: Train,
    operation: Operation,
    rules: RatingRules,
    baseline: int,
    construction_costs: Sequence[float | None],
) -> Study:
    if len(construction_costs) not in (0, len(lines)):
        raise InputError("Give a construction cost for each line, or for none.")
    alternatives = []
    for index, (name, line) in enumerate(lines.items()):
        cost = construction_costs[index] if len(construction_costs) else None
        if cost is not None:
            check_number("construction cost", cost, 0, MAX_TYPED_COST, "for a line")
        alternatives.append(Alternative(index, name, line, typed_cost=cost))
    return Study(
        "Comparison",
        tuple(alternatives),
        train,
        operation,
        baseline_id=baseline,
        rating_rules=rules,
    )


def with_costs_and_sweep(
    comparison: Comparison,
    study: Study,
    costs: Mapping[str, Any] | None,
    passenger_train: Train | None,
    sweep: SweepName | None,
) -> FullComparison:
    appraisals, swept = None, None
    if costs is not None:
        basis = with_entries(study.cost_basis, costs, "cost")
        spec = passenger_train.spec if passenger_train else None
        idle: tuple[str, ...] = ()
        if runs_no_passenger_trains(study.train, passenger_train, costs):
            basis, idle = replace(basis, passenger_trains=0), ("passenger",)
        study = replace(study, cost_basis=basis, passenger_train=spec)
        appraisals = [replace(cost, idle_services=idle) for cost in costs_of_all(study)]
    if sweep is not None:
        check_choice("sweep", sweep, SweepName)
        study = replace(study, sweep=sweep)
        swept = sweep_of(study)
    return FullComparison(comparison.entries, comparison.baseline, study, appraisals, swept)


def _cost_dict(cost: Appraisal, baseline: Appraisal) -> dict[str, Any]:
    rival = None if cost is baseline or baseline.total_cost is None else baseline
    swings = [] if cost.total_cost is None else sensitivities(cost, rival)
    return cost.to_dict() | {
        "payback_years": payback_years(cost, baseline),
        "break_even_share": break_even_share(cost, baseline),
        "construction": cost.construction_figures(),
        "yearly": cost.running._asdict() | {"upkeep": cost.upkeep} if cost.running else {},
        "sensitivities": [swing._asdict() for swing in swings],
    }


def _sweep_dict(sweep: Sweep, names: list[str]) -> dict[str, Any]:
    curves = [
        {"name": name, "at": settings.tolist(), "values": values.tolist()}
        for name, (settings, values) in zip(names, sweep.curves, strict=True)
    ]
    flips = [
        {"at": at, "before": names[before], "after": None if after is None else names[after]}
        for at, before, after, _ in sweep.flips
    ]
    return {"curves": curves, "flips": flips}
