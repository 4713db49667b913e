"""One option against another: payback, and the assumptions that matter."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from core.design.appraisal import Appraisal
from core.design.cash_flow import Timeline
from core.design.inputs import Inputs
from core.design.worth import Worth, benefits_on
from core.services.plans import ResourceUse, ServicePlan
from core.settings.costs import CostBasis
from core.units import Floats

SENSITIVITY_SHARE = 0.25

# The fields of `CostBasis` that each assumption scales. Those that have none scale the plain
# traffic of goods or of passengers, that of all the listed services, what the user typed, or land.
ASSUMPTIONS: dict[str, tuple[str, ...]] = {
    "goods": (),
    "passenger": (),
    "traffic": (),
    "typed": (),
    "own": (),
    "land": (),
    "growth": ("growth_percent",),
    "discount": ("discount_percent",),
    "years": ("years",),
    "earthworks": (
        "cut_per_m3",
        "fill_per_m3",
        "wall_per_m2",
        "borrow_per_m3",
        "waste_per_m3",
        "haul_per_m3_km",
    ),
    "tunnels": ("tunnel_per_m", "portal_price"),
    "bridges": ("bridge_per_m", "piers_per_m2", "abutment_price"),
    "track": ("track_per_km",),
    "energy": ("coal_per_t", "oil_per_l", "electricity_per_kwh"),
    "trains": ("train_per_h",),
    "helpers": ("helper_per_h",),
    "upkeep": ("upkeep_per_km", "wear_per_1000_tkm", "works_upkeep_percent"),
    "fleet": ("engine_price", "unit_price", "wagon_price", "coach_price"),
    "time": ("value_of_time_per_h",),
    "carbon": ("carbon_per_t",),
}


class CostDifference(NamedTuple):
    """How much more a line costs than the baseline, to open and in a year of full traffic."""

    building: float  # with the fleet that it opens with
    upkeep: float
    running: float


class Sensitivity(NamedTuple):
    """The present cost less benefits, with one assumption a quarter less and a quarter more."""

    assumption: str
    less: float
    more: float


def cost_difference(own: Appraisal, base: Appraisal) -> CostDifference | None:
    if own.total_cost is None or base.total_cost is None or not (own.running and base.running):
        return None
    building = _spent_by_opening(own) - _spent_by_opening(base)
    running = sum(own.running) - sum(base.running)
    return CostDifference(building, own.upkeep - base.upkeep, running)


def payback_years(own: Appraisal, base: Appraisal) -> float | None:
    """The years from the opening until the dearer one to open has first made up the difference."""
    extra = cost_difference(own, base)
    if not extra or not extra.building:
        return None
    owed = amounts_owed(own, base) if extra.building > 0 else -amounts_owed(own, base)
    if owed[0] <= 0 or not (owed <= 0).any():
        return None
    year = int(np.argmax(owed <= 0))
    return year - float(owed[year] / (owed[year] - owed[year - 1]))


def amounts_owed(own: Appraisal, base: Appraisal) -> Floats:
    """What has yet to be made up, discounted: at the opening, and after each further year.

    Benefits, later purchases and renewals count, but no residual value does.
    """
    own, base = own.long_run, base.long_run
    gains = Worth(own, base).net_flow - (own.cash_flow.residual - base.cash_flow.residual)
    return -np.cumsum(gains * own.timeline.discount)[own.timeline.last_building_year :]


def sensitivities(own: Appraisal, base: Appraisal | None) -> list[Sensitivity]:
    """How the present cost moves with each assumption; the widest first.

    With a baseline, that is less the baseline's and less the benefits, so it is minus the NPV.
    The lines stay as designed.
    """

    def present_value(assumption: str, factor: float) -> float:
        basis = _scaled_basis(own.basis, assumption, factor)
        timeline = Timeline(basis, Inputs(traffic=factor if assumption == "traffic" else 1.0))
        scaled = _scaled(own, basis, assumption, factor)
        yearly = scaled.cash_flow_on(timeline).cost
        if base:
            scaled_base = _scaled(base, basis, assumption, factor)
            benefits = benefits_on(timeline, scaled, scaled_base).total
            yearly = yearly - scaled_base.cash_flow_on(timeline).cost - benefits
        return float(timeline.present_value(yearly))

    less, more = 1 - SENSITIVITY_SHARE, 1 + SENSITIVITY_SHARE
    idle = ("goods", "passenger") if own.lists_services else ("traffic", "time")
    rows = [
        Sensitivity(name, present_value(name, less), present_value(name, more))
        for name in ASSUMPTIONS
        if name not in idle
    ]
    rounding_error = 1e-12 * (own.total_cost or 0)
    rows = [row for row in rows if not np.isclose(*row[1:], rtol=1e-9, atol=rounding_error)]
    return sorted(rows, key=lambda row: -abs(row.more - row.less))


def _spent_by_opening(cost: Appraisal) -> float:
    fleet = cost.cash_flow.fleet[: cost.basis.building_years].sum()
    return (cost.construction_cost or 0.0) + float(fleet)


def _scaled_basis(basis: CostBasis, assumption: str, factor: float) -> CostBasis:
    figures: dict[str, Any] = {
        name: float(np.clip(factor * getattr(basis, name), *CostBasis.declared()[name].limits))
        for name in ASSUMPTIONS[assumption]
    }
    return replace(basis, **figures) if figures else basis


def _scaled(cost: Appraisal, basis: CostBasis, assumption: str, factor: float) -> Appraisal:
    def scale_traffic(plan: ServicePlan) -> ServicePlan:
        if plan.service != assumption or cost.lists_services:
            return plan
        use = ResourceUse(*(factor * amount for amount in plan.use))
        return plan._replace(trains=factor * plan.trains, use=use)

    typed_cost, scheme = cost.typed_cost, cost.scheme
    if typed_cost and assumption == "typed":
        typed_cost *= factor
    if assumption == "own":
        items = (item.model_copy(update={"cost": factor * item.cost}) for item in scheme.items)
        scheme = replace(scheme, items=tuple(items))
    plans = tuple(map(scale_traffic, cost.plans or ()))
    if assumption == "land":
        cost = replace(cost, land_cost=factor * cost.land_cost)
    return replace(cost, basis=basis, typed_cost=typed_cost, scheme=scheme, plans=plans)
