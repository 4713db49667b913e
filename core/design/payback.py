"""One line's cost against another's: payback, break-even, and the assumptions that matter."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from core.design.appraisal import Appraisal
from core.line.series import running_total
from core.services.plans import ResourceUse, ServicePlan
from core.settings.costs import MAX_YEARS, CostBasis

SENSITIVITY_SHARE = 0.25

# The fields of `CostBasis` that each assumption scales. The first two scale a service's traffic,
# and the third the cost of construction that the user typed.
ASSUMPTIONS: dict[str, tuple[str, ...]] = {
    "goods": (),
    "passenger": (),
    "typed": (),
    "growth": ("growth_percent",),
    "discount": ("discount_percent",),
    "years": ("years",),
    "earthworks": ("cut_per_m3", "fill_per_m3"),
    "tunnels": ("tunnel_per_m",),
    "bridges": ("bridge_per_m", "piers_per_m2"),
    "track": ("track_per_km",),
    "energy": ("coal_per_t", "oil_per_l", "electricity_per_kwh"),
    "trains": ("train_per_h",),
    "helpers": ("helper_per_h",),
    "upkeep": ("upkeep_per_km", "wear_per_1000_tkm", "works_upkeep_percent"),
}


class CostDifference(NamedTuple):
    """How much more a line costs than the baseline, to build and in its first year."""

    building: float
    upkeep: float
    running: float  # in proportion to the traffic


class Sensitivity(NamedTuple):
    """The present value with one assumption a quarter less, and a quarter more."""

    assumption: str
    less: float
    more: float


def cost_difference(own: Appraisal, base: Appraisal) -> CostDifference | None:
    building, base_building = own.construction_cost, base.construction_cost
    if building is None or base_building is None or not (own.running and base.running):
        return None
    running = sum(own.running) - sum(base.running)
    return CostDifference(building - base_building, own.upkeep - base.upkeep, running)


def payback_years(own: Appraisal, base: Appraisal) -> float | None:
    """The years until the dearer line to build has made up the difference, with discounting."""
    extra = cost_difference(own, base)
    if not extra or not extra.building:
        return None
    steady, growing = replace(own.basis, years=MAX_YEARS).yearly_worth()
    owed = 1 + running_total(extra.upkeep * steady + extra.running * growing) / extra.building
    if not (owed <= 0).any():
        return None
    year = int(np.argmax(owed <= 0))
    return year - float(owed[year] / (owed[year] - owed[year - 1]))


def break_even_share(own: Appraisal, base: Appraisal) -> float | None:
    """The share of all the traffic at which their present values are equal."""
    extra = cost_difference(own, base)
    if not extra or not extra.running:
        return None
    steady, growing = own.basis.annuities()
    share = -(extra.building + steady * extra.upkeep) / (growing * extra.running)
    return share if share > 0 else None


def sensitivities(own: Appraisal, base: Appraisal | None) -> list[Sensitivity]:
    """How the present value, less any baseline's, moves with each assumption; the widest first.

    The lines stay as designed.
    """

    def present_value(assumption: str, factor: float) -> float:
        value = _scaled_total(own, assumption, factor)
        return value - _scaled_total(base, assumption, factor) if base else value

    less, more = 1 - SENSITIVITY_SHARE, 1 + SENSITIVITY_SHARE
    rows = [Sensitivity(a, present_value(a, less), present_value(a, more)) for a in ASSUMPTIONS]
    rows = [row for row in rows if not np.isclose(row.less, row.more, rtol=1e-9)]
    return sorted(rows, key=lambda row: -abs(row.more - row.less))


def _scaled_total(appraisal: Appraisal, assumption: str, factor: float) -> float:
    def scale_traffic(plan: ServicePlan) -> ServicePlan:
        if plan.service != assumption:
            return plan
        return plan._replace(use=ResourceUse(*(factor * amount for amount in plan.use)))

    basis, typed_cost = appraisal.basis, appraisal.typed_cost
    if typed_cost and assumption == "typed":
        typed_cost *= factor
    figures: dict[str, Any] = {
        name: float(np.clip(factor * getattr(basis, name), *CostBasis.declared()[name].limits))
        for name in ASSUMPTIONS[assumption]
    }
    basis = replace(basis, **figures)
    plans = tuple(map(scale_traffic, appraisal.plans or ()))
    return replace(appraisal, basis=basis, typed_cost=typed_cost, plans=plans).total_cost or 0
