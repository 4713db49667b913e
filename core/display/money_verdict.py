"""The verdict on a study's options. It leads with money wherever money can decide."""

from typing import NamedTuple

from core.design.appraisal import Appraisal
from core.design.earthworks import MAX_UNSURVEYED_M
from core.design.worth import SAME_MONEY, Worth, journey_s
from core.display.appraisal_sentences import describe_period
from core.display.default_prices import default_price_notes
from core.display.design_sentences import amount_text
from core.display.sentences import join_with_and, summarise_names
from core.display.tonnage_sentences import describe_goods
from core.display.units import MINUTES, RATIO, SECONDS, UnitSystem, distinguishing, money
from core.display.verdict import VerdictText, describe_verdict
from core.display.works_sentences import describe_unlike_pricing
from core.services.plans import ServicePlan
from core.study.comparison import Comparison
from core.study.decision import Decision

MAX_TRADES = 2  # Further options are only counted, so that the verdict stays short.
SAME_TIME_S = 1.0


class _Times(NamedTuple):
    """The time of each option that has one, by its index, and a sentence on what is timed."""

    seconds: dict[int, float]
    note: str


def leads_with_money(decision: Decision) -> bool:
    """Whether money can decide: two options have a cost, or the only one that can be worked has."""
    workable = [cost for cost in decision.costs if cost.plans is not None]
    return len(decision.priced) > 1 or len(decision.priced) == len(workable) == 1


def order_of_merit(comparison: Comparison, decision: Decision | None) -> list[int]:
    """Every option's index. Those that the verdict favours lead, and then comes the baseline."""
    favoured = comparison.verdict.unbeaten
    if decision and leads_with_money(decision):
        favoured = decision.ranking
    baseline = comparison.entries.index(comparison.baseline)
    return list(dict.fromkeys((*favoured, baseline, *range(len(comparison.entries)))))


def describe_decision(
    decision: Decision,
    units: UnitSystem,
    comparison: Comparison | None = None,
    with_correction: bool = True,
) -> VerdictText:
    """Say which option is best, what it trades for what, and what the answer leaves out.

    Parameters
    ----------
    comparison
        Of the same options. Where money cannot decide, its verdict stands. Its runs give the
        times too, unless the study lists several services, or one with passengers.
    with_correction
        Whether the comparison's verdict may make the timed runs that the corrected length needs.
    """
    if comparison and len(decision.names) > 1 and not leads_with_money(decision):
        physical = describe_verdict(comparison, units, with_correction)
        left_out = _describe_left_out(decision) if decision.priced else []
        return physical._replace(reasons=" ".join([physical.reasons, *left_out]))
    if len(decision.priced) > 1:
        headline = _ranking_headline(decision)
        reasons = _describe_trades(decision, _times(decision, comparison))
        reasons += describe_goods(decision, units)
    elif decision.priced:
        headline, reasons = _describe_only_cost(decision)
    else:
        headline, reasons = _nothing_priced_headline(decision), []
    if comparison:
        reasons += _describe_priced_stalls(decision, comparison)
    reasons += _describe_left_out(decision)
    reasons += _describe_new_baseline(decision) + _describe_unknown_earthworks(decision)
    priced = [decision.costs[index] for index in decision.priced]
    reasons += describe_unlike_pricing([decision.names[index] for index in decision.priced], priced)
    reasons += default_price_notes(priced)
    return VerdictText(headline, " ".join(reasons))


def equal_best(decision: Decision) -> list[int]:
    """The priced options that no other exceeds in value, in the study's order."""
    greatest = max((worth.npv for worth in decision.worths.values()), default=0)
    return [i for i, worth in decision.worths.items() if greatest - worth.npv < 2 * SAME_MONEY]


def _names(decision: Decision, group: list[int]) -> str:
    return summarise_names([decision.names[index] for index in group])


def _ranking_headline(decision: Decision) -> str:
    basis, best = decision.costs[0].basis, equal_best(decision)
    names, period = _names(decision, best), describe_period(basis)
    behind = [index for index in decision.ranking if index not in best]
    if not behind:
        return f"{names} are equal in value {period}."
    margin = amount_text(decision.worths[best[0]].npv - decision.worths[behind[0]].npv, basis)
    lead = f"{margin} ahead of {decision.names[behind[0]]} {period}"
    if len(best) > 1:
        return f"{names} are equal in value, and {lead}."
    if any(cost.plans is not None and cost.total_cost is None for cost in decision.costs):
        return f"Of the options with a cost, {names} is the best value: {lead}."
    return f"{names} is the best value: {lead}."


def _nothing_priced_headline(decision: Decision) -> str:
    if len(decision.names) == 1:
        return f"{decision.names[0]} has no cost."
    return "No option has a cost, so none can be called the best value."


def _describe_only_cost(decision: Decision) -> tuple[str, list[str]]:
    (index,) = decision.priced
    name, cost = decision.names[index], decision.costs[index]
    unit = money(cost.basis.currency)
    total = f"{unit.text(cost.total_cost or 0)} {describe_period(cost.basis)}"
    if len(decision.names) == 1:
        headline = f"{name} costs {total}."
    elif leads_with_money(decision):
        headline = f"Only {name} can be worked. It costs {total}."
    else:
        headline = f"Only {name} has a cost: {total}."
    capital = f"{unit.text(cost.capital_cost or 0)} {_capital_purpose(cost.fleet_cost or 0)}"
    return headline, [
        f"That is the present value, at {cost.basis.discount_percent:g} % a year. It takes "
        f"{capital}, and {unit.text(cost.yearly_cost or 0)} a year to work."
    ]


def _capital_purpose(fleet: float) -> str:
    return "to build and equip" if abs(fleet) >= SAME_MONEY else "to build"


def _describe_trades(decision: Decision, times: _Times) -> list[str]:
    """Set the best of the other options against the reference."""
    reference = decision.ranking[0] if decision.reference is None else decision.reference
    rivals = [index for index in decision.ranking if index != reference]
    sentences, is_timed = [], False
    for index in rivals[:MAX_TRADES]:
        saved_s = 0.0
        if {index, reference} <= times.seconds.keys():
            saved_s = times.seconds[reference] - times.seconds[index]
        is_timed |= abs(saved_s) >= SAME_TIME_S
        worth = decision.worths[index]
        trade = _describe_trade(worth, saved_s, decision.names[reference])
        sentences.append(f"{decision.names[index]} {trade}{_describe_return(worth)}.")
    if rest := rivals[MAX_TRADES:]:
        verb = "has" if len(rest) == 1 else "have"
        last = decision.names[rivals[MAX_TRADES - 1]]
        sentences.append(
            f"{_names(decision, rest)} {verb} no greater net present value than {last}."
        )
    if is_timed and times.note:
        sentences.append(times.note)
    if is_timed and _has_unvalued_passengers(decision.costs[reference]):
        sentences.append("Passengers' time is given no value.")
    return sentences


def _describe_trade(worth: Worth, saved_s: float, rival: str) -> str:
    own, base, basis = worth.own, worth.base, worth.own.basis
    better: list[tuple[str, str]] = []  # each a comparative, and what follows the rival's name
    worse: list[tuple[str, str]] = []
    if abs(saved_s) >= SAME_TIME_S:
        time = (MINUTES if abs(saved_s) >= 60 else SECONDS).text(abs(saved_s))
        if saved_s > 0:
            better.append((f"{time} quicker", ""))
        else:
            worse.append((f"{time} slower", ""))
    yearly = (own.yearly_cost or 0) - (base.yearly_cost or 0)
    if yearly <= -SAME_MONEY:
        better.append((f"{amount_text(yearly, basis)} a year cheaper", " to work"))
    elif yearly >= SAME_MONEY:
        worse.append((f"{amount_text(yearly, basis)} a year dearer", " to work"))
    capital = (own.capital_cost or 0) - (base.capital_cost or 0)
    purpose = _capital_purpose((own.fleet_cost or 0) - (base.fleet_cost or 0))
    price = ""
    if capital <= -SAME_MONEY:
        better.append((f"{amount_text(capital, basis)} cheaper", f" {purpose}"))
    elif capital >= SAME_MONEY and better and not worse:
        price = f", for {amount_text(capital, basis)} more {purpose}"
    elif capital >= SAME_MONEY:
        worse.append((f"{amount_text(capital, basis)} dearer", f" {purpose}"))

    if not better and not worse:
        return f"costs the same as {rival} {purpose}, and to work"
    first, *others = ["".join(clause) for clause in better or worse]
    trade = "is " + join_with_and([f"{first} than {rival}", *others])
    if better and worse:
        return f"{trade}, but {join_with_and([''.join(clause) for clause in worse])}"
    return trade + price


def _describe_return(worth: Worth) -> str:
    """The ratio exists only for an option that needs more capital, and says little below 0."""
    if abs(worth.npv) < 2 * SAME_MONEY:
        return ""
    if worth.bcr is not None and worth.bcr > 0:
        return f"; benefit-cost ratio {distinguishing(RATIO, worth.bcr, 1).number(worth.bcr)}"
    amount = amount_text(worth.npv, worth.own.basis)
    return f"; a net gain of {amount}" if worth.npv > 0 else f"; a net loss of {amount}"


def _times(decision: Decision, comparison: Comparison | None) -> _Times:
    """Passengers' time is taken as it is valued. A lone train's is that of the comparison's run."""
    first = decision.costs[decision.priced[0]]
    plans = first.plans or ()
    is_lone_train = len(plans) == 1 and not plans[0].definition.carries_passengers
    if comparison and (is_lone_train or not first.lists_services):
        if comparison.has_unlike_runs or not comparison.baseline.run.journey.is_whole_line:
            return _Times({}, "")
        runs = enumerate(entry.run for entry in comparison.entries)
        seconds = {index: run.running_time_s for index, run in runs if not run.stall}
        way = "return" if comparison.baseline.run.operation.reverse else "outbound"
        return _Times(seconds, f"Times are of the {way} run.")
    if not plans:
        return _Times({}, "")
    service = max(plans, key=lambda plan: plan.definition.carries_passengers).service
    seconds = {
        index: journey_s(plan)
        for index in decision.priced
        for plan in decision.costs[index].plans or ()
        if plan.service == service
    }
    return _Times(seconds, f"Times are of the {service} trains, as the mean of both directions.")


def _has_unvalued_passengers(cost: Appraisal) -> bool:
    plans = cost.plans or ()
    if cost.basis.value_of_time_per_h and any(plan.definition.carries_passengers for plan in plans):
        return False
    return any(map(_is_for_passengers, plans))


def _is_for_passengers(plan: ServicePlan) -> bool:
    service = plan.definition
    return service.train.is_unit or service.carries_passengers or plan.service == "passenger"


def _describe_priced_stalls(decision: Decision, comparison: Comparison) -> list[str]:
    """Plain traffic is made up to suit each line, so it has a cost even if this train stalls."""
    stalled = [index for index in decision.priced if comparison.entries[index].run.stall]
    if not stalled or decision.costs[stalled[0]].lists_services:
        return []
    return [
        f"This train stalls on {_names(decision, stalled)}, where the costs are of trains that "
        "get through."
    ]


def _describe_left_out(decision: Decision) -> list[str]:
    """Name the options that have no cost, and say why."""
    blocked = [i for i, cost in enumerate(decision.costs) if cost.plans is None]
    unpriced = [i for i in range(len(decision.costs)) if i not in (*decision.priced, *blocked)]
    sentences = []
    if blocked:
        services = [{each.definition.name for each in decision.costs[i].blocked} for i in blocked]
        if common := sorted(set.intersection(*services)):
            trains = f"The {summarise_names(common)} trains"
        else:
            trains = "Some trains"
        sentences.append(f"{trains} cannot get through on {_names(decision, blocked)}.")
    if unpriced:
        verb = "lacks" if len(unpriced) == 1 else "lack"
        sentences.append(
            f"{_names(decision, unpriced)} {verb} ground, or a typed cost of construction."
        )
    if len(decision.priced) > 1 and decision.baseline not in decision.priced:
        stand_in = decision.names[decision.priced[0]]
        sentences.append(f"So {stand_in} stands in for the baseline.")
    return sentences


def _describe_new_baseline(decision: Decision) -> list[str]:
    """A baseline is often the existing railway, which is priced as new until the user says so."""
    base = decision.costs[decision.baseline]
    if len(decision.priced) < 2 or decision.baseline not in decision.priced:
        return []
    if base.typed_cost is not None or base.scheme.kept or not base.construction_cost:
        return []
    return [f"The baseline, {decision.names[decision.baseline]}, is priced as a new line."]


def _describe_unknown_earthworks(decision: Decision) -> list[str]:
    without_ground = [
        index
        for index, cost in enumerate(decision.costs)
        if index in decision.priced
        and cost.typed_cost is None
        and cost.unsurveyed_m > MAX_UNSURVEYED_M
    ]
    if not without_ground:
        return []
    return [
        f"Earthworks are left out where there is no ground: {_names(decision, without_ground)}."
    ]
