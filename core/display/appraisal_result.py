"""The result of `core.appraise`. It is here because its notes are sentences."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from core.design.appraisal import Appraisal
from core.design.journeys import TimeSaving
from core.design.payback import payback_years
from core.design.worth import Worth, time_savings
from core.display.appraisal_sentences import appraisal_cautions
from core.display.curve_sentences import IN_SERVICES_FILE
from core.display.default_prices import illustrative_prices
from core.display.service_sentences import describe_blocked, service_cautions
from core.display.units import UNIT_SYSTEMS, UnitSystem
from core.errors import InputError
from core.services.checks import check_trains_a_day
from core.services.plans import ServicePlan, Trip
from core.services.sets import cycle_min, helper_engines, train_sets
from core.settings.costs import CostBasis
from core.study.costing import costs_of_all
from core.study.decision import Decision
from core.study.risk.analysis import RiskAnalysis
from core.study.study import Study

if TYPE_CHECKING:
    import pandas as pd

_WORTH_KEYS = ("present_benefits", "npv", "bcr", "irr_percent")


@dataclass(frozen=True, eq=False, repr=False)
class AppraisalResult:
    """Options weighed in money, from `core.appraise`. `to_dict()` gives the command's JSON.

    Attributes
    ----------
    currency : str
        Every sum is in it, and none is in millions.
    baseline, best : str
        The names of the baseline, and of the option with the greatest net present value.
    options : list of dict
        Each option's figures, cash flow and services. docs/interface.md lists the keys.
    how_sure : dict
        How often each option is best, the switching values, and the named cases.
    notes : list of str
        What was assumed, and what the figures leave out.
    """

    study: Study
    decision: Decision
    file_notes: Sequence[str]

    def __repr__(self) -> str:
        return f"<AppraisalResult of {', '.join(self.decision.names)}: {self.best} is best>"

    @property
    def currency(self) -> str:
        return self.decision.basis.currency

    @property
    def baseline(self) -> str:
        return self.decision.names[self.decision.baseline]

    @property
    def best(self) -> str:
        return self.decision.names[self.decision.ranking[0]]

    @property
    def options(self) -> list[dict[str, Any]]:
        decision = self.decision
        return [
            {"name": option.name}
            | _option_dict(decision.costs[index], decision.rivals.get(index))
            | {"notes": list(option.line.notes)}
            for index, option in enumerate(self.study.alternatives)
        ]

    @cached_property
    def risk(self) -> RiskAnalysis:
        return RiskAnalysis(self.decision, self.study.uncertainty)

    @property
    def how_sure(self) -> dict[str, Any]:
        return self.risk.to_dict()

    @property
    def notes(self) -> list[str]:
        return [*self.file_notes, *self.cautions(UNIT_SYSTEMS["si"])]

    def cautions(self, units: UnitSystem) -> list[str]:
        """Of the money and of the services. One that holds for every option names none."""
        options = zip(self.study.alternatives, self.decision.costs, strict=True)
        by_option = {
            each.name: service_cautions(cost, each.line, units, IN_SERVICES_FILE)
            for each, cost in options
        }
        cautions = appraisal_cautions(self.decision, units)
        for name, texts in by_option.items():
            for text in texts:
                is_common = all(text in others for others in by_option.values())
                cautions.append(text if is_common else f"{name}: {text}")
        return list(dict.fromkeys(cautions))

    def to_dict(self) -> dict[str, Any]:
        """The JSON that the command prints."""
        basis = self.decision.basis
        return {
            "currency": self.currency,
            "baseline": self.baseline,
            "best": self.best,
            "years": basis.years,
            "discount_percent": basis.discount_percent,
            "options": self.options,
            "how_sure": self.how_sure,
            "illustrative_prices": illustrative_prices(self.decision.costs),
            "notes": self.notes,
        }

    def to_frame(self) -> pd.DataFrame:
        """One row an option, with each figure that is a single number. One it lacks is NaN."""
        import pandas as pd  # noqa: PLC0415

        rows = [
            {key: value for key, value in option.items() if not isinstance(value, list | str)}
            for option in self.options
        ]
        return pd.DataFrame(rows, index=pd.Index(self.decision.names, name="name"), dtype=float)

    def cash_flow_frame(self) -> pd.DataFrame:
        """One row for each option and year, not discounted. Costs are positive."""
        import pandas as pd  # noqa: PLC0415

        rows = [{"name": each["name"]} | row for each in self.options for row in each["cash_flow"]]
        return pd.DataFrame(rows).set_index(["name", "year"])


def appraisal_of(study: Study, file_notes: Sequence[str]) -> AppraisalResult:
    """Every service must get through on every option."""
    costs = costs_of_all(study)
    faults = [
        describe_blocked(blocked, name, UNIT_SYSTEMS["si"])
        for name, cost in zip(study.names, costs, strict=True)
        for blocked in cost.blocked
    ]
    if faults:
        raise InputError(" ".join(faults))
    for name, cost in zip(study.names, costs, strict=True):
        try:  # only now are the trains known whose load the rating gives
            check_trains_a_day({plan.service: plan.trains_a_day for plan in cost.plans or ()})
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
    return AppraisalResult(study, Decision(study.names, costs, study.baseline_index), file_notes)


def _option_dict(cost: Appraisal, worth: Worth | None) -> dict[str, Any]:
    savings = time_savings(cost, worth.base) if worth else []
    return {
        "present_cost": cost.total_cost,
        **{key: getattr(worth, key) if worth else None for key in _WORTH_KEYS},
        "internal_rates_percent": worth.internal_rates_percent if worth else [],
        "payback_years": payback_years(cost, worth.base) if worth else None,
        "cost_per_t": cost.cost_per_t,
        "construction_cost": cost.construction_cost,
        "fleet_cost": cost.fleet_cost,
        "yearly_cost": cost.yearly_cost,
        "items": [item._asdict() for item in cost.items or ()],
        "cash_flow": _cash_flow_rows(cost, worth),
        "services": [_service_dict(plan, cost.basis) for plan in cost.plans or ()],
        "time_saved": [row for saving in savings for row in _time_saved_rows(saving)],
    }


def _cash_flow_rows(cost: Appraisal, worth: Worth | None) -> list[dict[str, float]]:
    flow = cost.cash_flow
    columns = {
        "capital": flow.capital,
        "operating": flow.operating,
        "benefits": worth.benefits.total if worth else 0 * flow.capital,
        "construction": flow.construction,
        "fleet": flow.fleet,
        "renewals": flow.renewals,
        "residual_value": flow.residual,
        "net_t": cost.net_t,
    }
    # Adding 0.0 turns a negative zero into a plain one.
    return [
        {"year": year} | {key: float(yearly[year]) + 0.0 for key, yearly in columns.items()}
        for year in range(cost.timeline.years.size)
    ]


def _service_dict(plan: ServicePlan, basis: CostBasis) -> dict[str, Any]:
    sets, helpers = train_sets(plan, basis), helper_engines(plan, basis)
    return {
        "name": plan.service,
        "trains_a_day": plan.trains_a_day,
        "cycle_min": cycle_min(plan),
        "sets": int(sets.in_use()),
        "spare_sets": int(sets.spares(basis)),
        "helper_engines": helpers.engines * int(helpers.in_use()),
        "wagons": plan.wagons,
        "net_t_a_year": plan.net_t,
        "outbound": _trip_dict(plan.trips[0]),
        "return": _trip_dict(plan.trips[1]),
    }


def _trip_dict(trip: Trip) -> dict[str, float]:
    return {
        "load_t": trip.working.train.load_t,
        "running_time_s": trip.running_time_s,
        "total_time_s": trip.total_time_s,
        "traction_work_kwh": trip.use.traction_kwh,
        "helped_m": trip.helped_m,
    }


def _time_saved_rows(saving: TimeSaving) -> list[dict[str, Any]]:
    return [
        {
            "service": saving.plan.service,
            "from": one,
            "to": other,
            "outbound_s": saving.saved_s(one, other),
            "return_s": saving.saved_s(other, one),
        }
        for one, other in pairwise(saving.shared_stops)
    ]
