"""What a reader of an appraisal must know: its conventions, its gaps, and whose prices it has."""

from collections.abc import Sequence

from core.design.appraisal import Appraisal
from core.design.earthworks import MAX_UNSURVEYED_M
from core.design.worth import time_savings
from core.display.sentences import join_with_and, summarise_names
from core.display.units import FINE_PERCENT, UnitSystem
from core.services.plans import ServicePlan
from core.settings.costs import CostBasis
from core.study.decision import Decision

RATIO_CONVENTION = (
    "The benefit-cost ratio is benefits and operating savings, over extra capital and renewals "
    "less residual value, all discounted."
)

# What a sentence calls each price that has a default.
_PRICE_WORDS = {
    "cut_per_m3": "cut",
    "fill_per_m3": "fill",
    "tunnel_per_m": "tunnels",
    "bridge_per_m": "bridge decks",
    "piers_per_m2": "piers",
    "track_per_km": "track",
    "coal_per_t": "coal",
    "oil_per_l": "oil",
    "electricity_per_kwh": "electricity",
    "train_per_h": "train-hours",
    "helper_per_h": "extra engine-hours",
    "upkeep_per_km": "upkeep of track",
    "wear_per_1000_tkm": "wear",
    "engine_price": "locomotives",
    "unit_price": "multiple units",
    "wagon_price": "wagons",
    "coach_price": "coaches",
    "value_of_time_per_h": "passengers' time",
}


def illustrative_prices(costs: Sequence[Appraisal]) -> list[str]:
    """The fields of `CostBasis` that these options use, and that still have our default price."""
    used = {name for cost in costs for name, amount in _priced_amounts(cost).items() if amount}
    if len(costs) < 2:
        used.discard("value_of_time_per_h")
    return [
        name
        for name in _PRICE_WORDS
        if name in used and getattr(costs[0].basis, name) == getattr(CostBasis, name)
    ]


def has_illustrative_prices(decision: Decision) -> bool:
    return bool(illustrative_prices(decision.costs))


def describe_illustrative_prices(decision: Decision) -> str:
    """It is empty if every price in use is the user's own."""
    words = [_PRICE_WORDS[name] for name in illustrative_prices(decision.costs)]
    if len(words) > 1:
        return f"The prices of {join_with_and(words)} are still our illustrative ones."
    return f"The price of {words[0]} is still our illustrative one." if words else ""


def summary_notes(decision: Decision) -> list[str]:
    """The conventions behind the rows of the summary."""
    basis, notes = decision.basis, []
    period = f"Discounted at {basis.discount_percent:g} % over {basis.years:g} years of operation"
    if decision.rivals and decision.reference is not None:
        notes.append(f"{period}, and set against {decision.names[decision.reference]}.")
    elif decision.priced:
        notes.append(f"{period}.")
    if any(worth.bcr is not None for worth in decision.rivals.values()):
        notes.append(RATIO_CONVENTION)
    plans = [plan for index in decision.priced for plan in decision.costs[index].plans or ()]
    end_to_end = dict.fromkeys(plan.service for plan in plans if _rides_end_to_end(plan))
    if decision.rivals and end_to_end:
        names = summarise_names(list(end_to_end))
        notes.append(f"Passengers of {names} ride from end to end, unless a journey is listed.")
    without_payload = dict.fromkeys(plan.service for plan in plans if not plan.net_t)
    if without_payload and any(plan.net_t for plan in plans):
        names = summarise_names(list(without_payload))
        notes.append(f"The cost of the goods includes that of {names}, with no net tonnage.")
    return notes


def appraisal_cautions(decision: Decision, units: UnitSystem) -> list[str]:
    """What the figures leave out, and where they could mislead."""
    cautions = []
    for name, cost in zip(decision.names, decision.costs, strict=True):
        if caution := describe_missing_ground(cost, units):
            cautions.append(f"{name}: {caution}")
    for index, worth in decision.rivals.items():
        name = decision.names[index]
        if len(worth.internal_rates_percent) > 1:
            rates = [FINE_PERCENT.text(rate / 100) for rate in worth.internal_rates_percent]
            cautions.append(
                f"{name} has {len(rates)} internal rates of return, {join_with_and(rates)}, "
                "because its yearly gain changes sign more than once. Judge it by its net present "
                "value."
            )
        for saving in time_savings(worth.own, worth.base):
            service = saving.plan.service
            if saving.carries_passengers and len(saving.shared_stops) < 2:
                cautions.append(
                    f"{name}: {service} does not share two stops with the baseline, so no time "
                    "saved or lost is counted."
                )
            elif saving.unvalued:
                journeys = summarise_names([" – ".join(between) for between in saving.unvalued])
                cautions.append(
                    f"{name}: {service} does not serve {journeys} both here and on the baseline, "
                    "so no gain or loss is counted for those passengers."
                )
    return cautions


def describe_missing_ground(cost: Appraisal, units: UnitSystem) -> str:
    """For a line that is priced without some of its earthworks. It is empty for any other."""
    if cost.items is None or cost.typed_cost is not None or cost.unsurveyed_m <= MAX_UNSURVEYED_M:
        return ""
    return (
        f"There is no ground for {units.distance.text(cost.unsurveyed_m)} of new line, which is "
        "priced for its track and its marked tunnels and bridges only. Give it ground levels, or "
        "a construction cost of your own."
    )


def _rides_end_to_end(plan: ServicePlan) -> bool:
    service = plan.definition
    return bool(service.passengers_a_year or (service.carries_passengers and not service.journeys))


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
            amounts |= dict.fromkeys(_vehicle_prices(plan), 1)
    return amounts


def _vehicle_prices(plan: ServicePlan) -> list[str]:
    spec = plan.definition.train
    if spec.is_unit:
        return ["unit_price"]
    if not any(plan.loads_t):
        return ["engine_price"]
    return ["engine_price", "wagon_price" if plan.wagons or spec.hauls_goods else "coach_price"]
