"""Sentences on what lines cost, and on the line that the optimiser found."""

from collections.abc import Sequence
from itertools import compress

import numpy as np

from core.design.appraisal import Appraisal, line_as_built
from core.design.optimiser import GradeLineOption
from core.design.problem import OptimisationProblem
from core.design.time_and_carbon import time_and_carbon_cost
from core.display.sentences import describe_train, summarise_names
from core.display.service_sentences import describe_blocked, rating_cautions
from core.display.units import GAIN_PERCENT, Unit, UnitSystem, money
from core.display.works_sentences import coarse_terrain_cautions, unlike_pricing_cautions
from core.line.alignment import Alignment
from core.names import shorten
from core.services.fleet import Fleet
from core.settings.costs import CostBasis
from core.study.study import Study
from core.study.working import fleet_of

ILLUSTRATIVE = "The default prices and traffic are illustrative."
ASSUMPTION_NAMES = {
    "goods": "Goods tonnage",
    "passenger": "Passenger trains",
    "traffic": "Traffic",
    "typed": "Typed construction",
    "own": "Your own items",
    "land": "Price of land",
    "growth": "Traffic growth",
    "discount": "Discount rate",
    "years": "Study period",
    "earthworks": "Earthwork prices",
    "tunnels": "Tunnel price",
    "bridges": "Bridge prices",
    "track": "Track price",
    "energy": "Energy price",
    "trains": "Train-hour price",
    "helpers": "Helper price",
    "upkeep": "Upkeep and wear",
    "fleet": "Fleet prices",
    "time": "Value of time",
    "carbon": "Price of CO₂",
}
TRAINS_A_DAY = Unit("a day", 1, 1, digits=3)


def ruling_text(ruling_permille: tuple[float, float], units: UnitSystem) -> str:
    """The ruling grades of both directions, given once if they are the same."""
    outbound, back = (f"{units.grade.of(permille):.3g}" for permille in ruling_permille)
    if outbound == back:
        return f"{outbound} {units.grade.symbol}"
    return f"{outbound} / {back} {units.grade.symbol}"


def grades_text(grades_permille: Sequence[float], units: UnitSystem) -> str:
    """A list of grades with the digits that they were typed with."""
    return f"{'; '.join(map(units.grade.typed, grades_permille))} {units.grade.symbol}"


def describe_traffic(fleet: Fleet, units: UnitSystem) -> str:
    """What a line is costed with: the names of its services, or else its one train."""
    if fleet.services:
        return summarise_names([service.name for service in fleet.services])
    return describe_train(fleet.train, units)


def cost_cautions(cost: Appraisal, units: UnitSystem) -> list[str]:
    cautions = []
    if cost.plans is None and cost.lists_services:
        cautions += [describe_blocked(blocked, "", units) for blocked in cost.blocked]
    elif cost.plans is None:
        cautions.append(
            "The trains cannot work this line, even with helpers, so it has no yearly cost."
        )
    if cost.quantities and cost.items is None:
        length = units.distance.text(cost.unsurveyed_m)
        cautions.append(
            f"There is no ground for {length} of the line, so its construction is unknown."
        )
    for plan in cost.plans or ():
        if plan.divided_into > 1.001:
            train = f"The train of {plan.service}" if cost.lists_services else "The passenger train"
            cautions.append(
                f"{train} is over the rating, so it is divided: "
                f"{TRAINS_A_DAY.number(plan.trains_a_day)} trains a day, "
                f"each with {units.load(plan.loads_t[0])}."
            )
    return cautions


def fleet_cautions(fleet: Fleet, basis: CostBasis) -> list[str]:
    if not fleet.services and fleet.train.spec.is_unit and basis.outbound_t + basis.return_t > 0:
        return ["A multiple unit hauls no goods, so only passenger trains count."]
    return []


def study_cost_cautions(study: Study, costs: Sequence[Appraisal], units: UnitSystem) -> list[str]:
    cautions = overload_cautions(study, costs, units)
    cautions += fleet_cautions(fleet_of(study), study.cost_basis)
    for name, cost in zip(study.names, costs, strict=True):
        cautions += [f"{name}: {caution}" for caution in cost_cautions(cost, units)]
    cautions += unlike_pricing_cautions(study.names, costs)
    return cautions + coarse_terrain_cautions(
        [each for each in costs if each.typed_cost is None], units
    )


def overload_cautions(study: Study, costs: Sequence[Appraisal], units: UnitSystem) -> list[str]:
    """A train over its rating is cheap to run, and can make its option look the best."""
    if not study.services:
        return []
    return [
        f"{option.name}: {caution}"
        for option, cost in zip(study.alternatives, costs, strict=True)
        for plan in cost.plans or ()
        for caution in rating_cautions(plan, line_as_built(option.line, cost.basis), units)
    ]


def design_cautions(
    problem: OptimisationProblem, line: Alignment, cost: Appraisal, units: UnitSystem
) -> list[str]:
    cautions = cost_cautions(cost, units) + fleet_cautions(problem.fleet, problem.basis)
    study_load = units.load(problem.fleet.train.load_t)
    for plan in cost.plans or ():
        load = units.load(max(plan.loads_t))
        is_plain_goods = plan.service == "goods" and not cost.lists_services
        if is_plain_goods and load.value < 0.999 * study_load.value:
            cautions.append(
                f"Goods trains are costed with {load}, not with the study's {study_load}."
            )
    if cost.lists_services:
        built = line_as_built(line, cost.basis)
        for plan in cost.plans or ():
            cautions += rating_cautions(plan, built, units)
    at_m = np.array([station.at_m for station in line.stations])
    is_in_new_tunnel = line.tunnel.at(at_m) * problem.scheme.new_line(line).at(at_m)
    in_tunnel = [shorten(station.name) for station in compress(line.stations, is_in_new_tunnel)]
    if in_tunnel:
        cautions.append(
            f"A station in a tunnel is not priced: {summarise_names(in_tunnel)}. "
            "Pin its height to stop that."
        )
    return cautions + coarse_terrain_cautions([cost], units)


def describe_best(problem: OptimisationProblem, best: GradeLineOption, units: UnitSystem) -> str:
    ruling_permille = best.ruling_permille
    if best.appraisal.plans is None:
        return "The trains can work none of the lines found. This one is the cheapest to build."
    steepest_permille = best.line.profile.steepest_permille
    if steepest_permille < 0.75 * min(ruling_permille):
        return f"The steepest grade of the best line is only {units.grade.text(steepest_permille)}."
    ruling = ruling_text(ruling_permille, units)
    exceptions = []
    if problem.stretch_grades:
        exceptions.append("a stretch has its own")
    if problem.scheme.kept:
        exceptions.append("the existing line is kept")
    if exceptions:
        return (
            f"The best line has a ruling grade of {ruling}, except where {' or '.join(exceptions)}."
        )
    return f"The best line has a ruling grade of {ruling}."


def describe_gain(before: Appraisal, after: Appraisal, obeys: bool) -> str:
    """Compare a new line's cost with that of the existing one, which `obeys` the rules or not."""
    if not before.total_cost or after.total_cost is None:
        return ""
    unpaid_before, unpaid_after = time_and_carbon_cost(before), time_and_carbon_cost(after)
    it = "With time and carbon, it" if unpaid_before or unpaid_after else "It"
    gain = (before.total_cost + unpaid_before) - (after.total_cost + unpaid_after)
    if not gain:
        return f"{it} costs the same as the line as it is."
    amount = amount_text(abs(gain), before.basis)
    share = GAIN_PERCENT.text(abs(gain) / (before.total_cost + unpaid_before))
    if gain > 0:
        return f"{it} costs {amount} less than the line as it is ({share})."
    if obeys:
        return f"{it} costs {amount} more than the line as it is ({share})."
    return f"{it} costs {amount} more than the line as it is ({share}), but obeys the rules."


def amount_text(amount: float, basis: CostBasis) -> str:
    """The size of a difference. It never reads as zero, which would contradict "more" or "less"."""
    unit = money(basis.currency)
    smallest = unit.to_internal(10**-unit.decimals)
    return unit.text(abs(amount)) if abs(amount) >= smallest else f"under {unit.text(smallest)}"
