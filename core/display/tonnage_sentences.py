"""What a verdict says of the goods: their cost a tonne, and options that carry unlike amounts."""

from core.display.appraisal_tables import cost_per_t_unit
from core.display.service_sentences import SAME_TONNAGE_SHARE
from core.display.units import UnitSystem, distinguishing, tonnage
from core.services.plans import ServicePlan
from core.study.decision import Decision


def describe_goods(decision: Decision, units: UnitSystem) -> list[str]:
    """The decision must have two options with a cost."""
    if not decision.costs[decision.priced[0]].lists_services:
        return []
    return _describe_cost_per_t(decision, units) + _describe_unlike_tonnage(decision, units)


def _describe_cost_per_t(decision: Decision, units: UnitSystem) -> list[str]:
    """Of the best two. With other traffic in the cost, the figure would mislead."""
    best, second = (decision.costs[index] for index in decision.ranking[:2])
    if best.cost_per_t is None or second.cost_per_t is None:
        return []
    if not all(plan.net_t for plan in best.plans or ()):
        return []
    unit = cost_per_t_unit(decision.basis.currency, units)
    unit = distinguishing(unit, best.cost_per_t, second.cost_per_t)
    name, rival = (decision.names[index] for index in decision.ranking[:2])
    return [
        f"The goods cost {unit.text(best.cost_per_t)} by {name}, and "
        f"{unit.number(second.cost_per_t)} by {rival}."
    ]


def _describe_unlike_tonnage(decision: Decision, units: UnitSystem) -> list[str]:
    """With a fixed number of trains, a shorter train saves money only by carrying less."""
    carried_t: dict[str, dict[str, float]] = {}
    for index in decision.priced:
        for plan in decision.costs[index].plans or ():
            if plan.definition.departures_a_day and (tonnes := _goods_t(plan)):
                carried_t.setdefault(plan.service, {})[decision.names[index]] = tonnes
    unit, sentences = tonnage(units), []
    for service, by_option in carried_t.items():
        in_order = sorted(by_option, key=by_option.__getitem__)
        least, most = in_order[0], in_order[-1]
        if by_option[most] > (1 + SAME_TONNAGE_SHARE) * by_option[least]:
            sentences.append(
                f"The options do unlike work: {service} carries {unit.text(by_option[least])} a "
                f"year on {least}, but {unit.text(by_option[most])} on {most}. Give its traffic "
                "in tonnes to compare like with like."
            )
    return sentences


def _goods_t(plan: ServicePlan) -> float:
    """A year's net tonnes, or gross if no wagon gives a payload."""
    service = plan.definition
    if service.wagon:
        return plan.net_t
    return plan.trains * sum(plan.loads_t) if service.train.hauls_goods else 0.0
