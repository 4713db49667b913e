"""What a reader of an appraisal must know: its conventions, its gaps, and whose prices it has."""

from core.design.appraisal import Appraisal
from core.design.earthworks import MAX_UNSURVEYED_M
from core.design.worth import Worth, time_savings
from core.display.default_prices import illustrative_prices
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
    "wall_per_m2": "walls",
    "portal_price": "portals",
    "abutment_price": "abutments",
    "borrow_per_m3": "borrow",
    "waste_per_m3": "waste",
    "haul_per_m3_km": "haul",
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


def has_illustrative_prices(decision: Decision) -> bool:
    return bool(illustrative_prices(decision.costs))


def describe_illustrative_prices(decision: Decision) -> str:
    """It is empty if every price in use is the user's own."""
    words = [_PRICE_WORDS[name] for name in illustrative_prices(decision.costs)]
    if len(words) > 1:
        return f"The prices of {join_with_and(words)} are still our illustrative ones."
    return f"The price of {words[0]} is still our illustrative one." if words else ""


def describe_period(basis: CostBasis) -> str:
    return "over 1 year" if basis.years == 1 else f"over {basis.years:g} years"


def summary_notes(decision: Decision) -> list[str]:
    """The conventions behind the rows of the summary."""
    basis, notes = decision.basis, []
    period = f"Discounted at {basis.discount_percent:g} % {describe_period(basis)} of operation"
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
        notes.append(f"The whole cost is shared over the net tonnage, including that of {names}.")
    return notes


def appraisal_cautions(decision: Decision, units: UnitSystem) -> list[str]:
    """What the figures leave out, and where they could mislead."""
    cautions = []
    for name, cost in zip(decision.names, decision.costs, strict=True):
        if caution := describe_missing_ground(cost, units):
            cautions.append(f"{name}: {caution}")
    for index, worth in decision.rivals.items():
        name = decision.names[index]
        if caution := describe_internal_rates(name, worth):
            cautions.append(caution)
        for saving in time_savings(worth.own, worth.base):
            service = saving.plan.service
            if saving.unvalued:
                journeys = summarise_names([" – ".join(between) for between in saving.unvalued])
                cautions.append(
                    f"{name}: {service} does not serve {journeys} both here and on the baseline, "
                    "so no gain or loss is counted for those passengers."
                )
    return cautions


def describe_internal_rates(name: str, worth: Worth) -> str:
    """It is empty unless there are several."""
    rates = [FINE_PERCENT.text(rate / 100) for rate in worth.internal_rates_percent]
    if len(rates) < 2:
        return ""
    return (
        f"{name} has {len(rates)} internal rates of return, {join_with_and(rates)}, because its "
        "yearly gain changes sign more than once. Judge it by its net present value."
    )


def describe_missing_ground(cost: Appraisal, units: UnitSystem) -> str:
    """For a line that is priced without some of its earthworks. It is empty for any other."""
    if cost.items is None or cost.typed_cost is not None or cost.unsurveyed_m <= MAX_UNSURVEYED_M:
        return ""
    return (
        f"There is no ground for {units.distance.text(cost.unsurveyed_m)} of new line, which is "
        "priced for its track and its marked tunnels and bridges only. Give it ground levels, or "
        "a construction cost of your own, which is 0 if it exists."
    )


def _rides_end_to_end(plan: ServicePlan) -> bool:
    service = plan.definition
    return bool(service.passengers_a_year or (service.carries_passengers and not service.journeys))
