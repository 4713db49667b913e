"""Which of the prices behind a cost are still the illustrative defaults."""

from collections.abc import Sequence

from core.design.appraisal import Appraisal
from core.services.plans import ServicePlan
from core.settings.costs import CostBasis

_PLAIN_TRAFFIC = ("outbound_t", "return_t", "passenger_trains")


def default_price_notes(costs: Sequence[Appraisal]) -> list[str]:
    """One sentence, or none once the user has set every price that these costs depend on."""
    if not costs:
        return []
    defaults = illustrative_prices(costs)
    has_own_costs = any(cost.typed_cost or cost.scheme.items for cost in costs)
    has_default_traffic = not costs[0].lists_services and all(
        _is_default(costs[0].basis, name) for name in _PLAIN_TRAFFIC
    )
    if not defaults:
        return ["The traffic is still our illustrative one."] if has_default_traffic else []
    which = "Some prices" if has_own_costs or defaults != prices_used(costs) else "The prices"
    traffic = " and the traffic" if has_default_traffic else ""
    return [f"{which}{traffic} are still our illustrative ones."]


def illustrative_prices(costs: Sequence[Appraisal]) -> list[str]:
    """The prices in use that the user has not changed."""
    return [name for name in prices_used(costs) if _is_default(costs[0].basis, name)]


def prices_used(costs: Sequence[Appraisal]) -> list[str]:
    """The fields of `CostBasis` that have a default price, and that these options depend on."""
    used = {name for cost in costs for name, amount in _priced_amounts(cost).items() if amount}
    if len(costs) < 2:
        used.discard("value_of_time_per_h")  # Time is only saved against another option.
    return [name for name in CostBasis.declared() if name in used]


def _is_default(basis: CostBasis, name: str) -> bool:
    return bool(getattr(basis, name) == basis.declared()[name].default)


def _priced_amounts(cost: Appraisal) -> dict[str, float]:
    """For each price, an amount that is 0 only if the price has no effect on this option."""
    basis = cost.basis
    is_measured = cost.typed_cost is None and cost.items is not None
    amounts = {"upkeep_per_km": cost.length_m}
    if is_measured:
        amounts["track_per_km"] = cost.new_works.length_m
    if is_measured or basis.works_upkeep_percent:
        works = cost.works if basis.works_upkeep_percent else cost.new_works
        amounts |= {
            "cut_per_m3": works.cut_m3,
            "fill_per_m3": works.fill_m3,
            "tunnel_per_m": works.tunnel_m,
            "bridge_per_m": works.bridge_m,
            "piers_per_m2": works.under_decks_m2,
            "wall_per_m2": works.wall_m2,
            "portal_price": works.portals,
            "abutment_price": works.abutments,
            # New line alone may lack earth, or have a surplus, where the whole line does not.
            "borrow_per_m3": works.borrow_m3 + cost.new_works.borrow_m3,
            "waste_per_m3": works.waste_m3 + cost.new_works.waste_m3,
            "haul_per_m3_km": works.haul_m3_km + cost.new_works.haul_m3_km,
        }
    if use := cost.use:
        amounts |= {
            "coal_per_t": use.coal_kg,
            "oil_per_l": use.oil_l,
            "electricity_per_kwh": use.electricity_kwh,
            "train_per_h": use.train_h,
            "helper_per_h": use.helper_h,
            "wear_per_1000_tkm": use.gross_tkm,
        }
    for plan in cost.plans or ():
        if plan.definition.carries_passengers:
            amounts["value_of_time_per_h"] = 1
        if basis.buys_fleet:
            amounts |= dict.fromkeys(vehicle_prices(plan), 1)
    return amounts


def vehicle_prices(plan: ServicePlan) -> list[str]:
    spec = plan.definition.train
    if spec.is_unit:
        return ["unit_price"]
    if not any(plan.loads_t):
        return ["engine_price"]
    return ["engine_price", "wagon_price" if plan.wagons or spec.hauls_goods else "coach_price"]
