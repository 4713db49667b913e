"""Which of the prices behind a cost are still the illustrative defaults."""

from collections.abc import Iterator, Sequence

from core.design.appraisal import Appraisal
from core.services.plans import ServicePlan
from core.settings.costs import CostBasis

_PLAIN_TRAFFIC = ("outbound_t", "return_t", "passenger_trains")


def default_price_notes(costs: Sequence[Appraisal]) -> list[str]:
    """One sentence, or none once the user has set every price that these costs depend on."""
    if not costs:
        return []
    basis, declared = costs[0].basis, CostBasis.declared()

    def is_default(name: str) -> bool:
        return bool(getattr(basis, name) == declared[name].default)

    prices = {name for cost in costs for name in _prices_used(cost)}
    defaults = set(filter(is_default, prices))
    has_own_costs = any(cost.typed_cost or cost.scheme.items for cost in costs)
    has_default_traffic = not costs[0].lists_services and all(map(is_default, _PLAIN_TRAFFIC))
    if not defaults:
        return ["The traffic is still our illustrative one."] if has_default_traffic else []
    which = "Some prices" if has_own_costs or defaults != prices else "The prices"
    traffic = " and the traffic" if has_default_traffic else ""
    return [f"{which}{traffic} are still our illustrative ones."]


def _prices_used(cost: Appraisal) -> Iterator[str]:
    """Existing and typed works count too, since their upkeep is a share of their price."""
    works = cost.works
    amounts = {
        "cut_per_m3": works.cut_m3,
        "fill_per_m3": works.fill_m3,
        "tunnel_per_m": works.tunnel_m,
        "bridge_per_m": works.bridge_m,
        "piers_per_m2": works.under_decks_m2,
        "track_per_km": cost.new_works.length_m if cost.typed_cost is None else 0,
        "upkeep_per_km": cost.length_m,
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
    yield from (name for name, amount in amounts.items() if amount)
    for plan in cost.plans or ():
        if plan.definition.passengers_a_year or plan.definition.new_passengers_a_year:
            yield "value_of_time_per_h"
        if cost.basis.buys_fleet:
            yield from _vehicle_prices(plan)


def _vehicle_prices(plan: ServicePlan) -> Iterator[str]:
    spec = plan.definition.train
    yield "unit_price" if spec.is_unit else "engine_price"
    if not spec.is_unit and any(plan.loads_t):
        yield "wagon_price" if plan.wagons or spec.hauls_goods else "coach_price"
