"""Costs, rules and the optimiser's results, in plain words."""

from collections.abc import Sequence
from dataclasses import replace
from math import isclose

import numpy as np

from core.design.appraisal import Appraisal
from core.design.earthworks import UNSURVEYED_M, bridge_height_m, tunnel_depth_m
from core.design.faults import Fault
from core.design.payback import break_even_share, cost_difference, payback_years
from core.design.problem import OptimisationProblem
from core.design.services import DAYS_PER_YEAR, Fleet
from core.display.sentences import join_with_and, summarise_names
from core.display.units import YEARS, Unit, UnitSystem, money, tonnage
from core.line.alignment import Alignment
from core.names import shorten
from core.settings.costs import MAX_YEARS, CostBasis
from core.study.costing import fleet_of
from core.study.study import Study

MAX_FAULTS = 3
LEVEL_GROUND = "The ground is taken as level across the line."
ILLUSTRATIVE = "The default prices and traffic are illustrative."
NONE_CHEAPER = "This line obeys the rules, and none that does was found cheaper."
ASSUMPTION_NAMES = {
    "goods": "Goods tonnage",
    "passenger": "Passenger trains",
    "typed": "Typed construction",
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
}
_RULES = {
    "grade": "the ruling grade",
    "station": "the station grade",
    "length": "the shortest grade",
    "vertical": "the vertical radius",
    "height": "a height to keep",
}


def ruling_text(ruling_permille: tuple[float, float], units: UnitSystem) -> str:
    figures = dict.fromkeys(f"{units.grade.of(each):.3g}" for each in ruling_permille)
    return f"{' / '.join(figures)} {units.grade.symbol}"


def describe_structures(basis: CostBasis, units: UnitSystem) -> str:
    if not basis.structures:
        return "Tunnels and bridges stand only where the line marks them."
    limits_m = {"a tunnel is cheaper from {} deep": tunnel_depth_m(basis)}
    limits_m["a bridge is cheaper from {} high"] = bridge_height_m(basis)
    told = [what.format(units.length.text(m)) for what, m in limits_m.items() if m < 1000]
    return f"At these prices {', and '.join(told)}." if told else ""


def cost_cautions(appraisal: Appraisal, units: UnitSystem) -> list[str]:
    told = []
    if appraisal.workings is None:
        told.append(
            "The trains cannot work this line, even with helpers, so it has no yearly cost."
        )
    built = appraisal.quantities
    if built and built.unsurveyed_m > UNSURVEYED_M and appraisal.typed_cost is None:
        length = units.distance.text(built.unsurveyed_m)
        told.append(f"There is no ground for {length} of the line, so its construction is unknown.")
    for way in appraisal.workings or ():
        asked = DAYS_PER_YEAR * appraisal.basis.passenger_trains
        if way.service == "passenger" and way.trains > 1.001 * asked:
            load, count = (
                units.load(way.loads_t[0]),
                Unit("", DAYS_PER_YEAR, 1, 3).number(way.trains),
            )
            told.append(
                "The passenger train is over the rating, so it is divided: "
                f"{count} trains a day, each with {load}."
            )
    return told


def fleet_cautions(fleet: Fleet, basis: CostBasis) -> list[str]:
    has_no_goods = fleet.train.spec.is_unit and basis.outbound_t + basis.return_t
    return ["A multiple unit hauls no goods, so only passenger trains count."] * bool(has_no_goods)


def study_cost_cautions(study: Study, costs: Sequence[Appraisal], units: UnitSystem) -> list[str]:
    return fleet_cautions(fleet_of(study), study.cost_basis) + [
        f"{name}: {caution}"
        for name, cost in zip(study.names, costs, strict=True)
        for caution in cost_cautions(cost, units)
    ]


def design_cautions(
    problem: OptimisationProblem, line: Alignment, cost: Appraisal, units: UnitSystem
) -> list[str]:
    told = cost_cautions(cost, units) + fleet_cautions(problem.fleet, problem.basis)
    for way in cost.workings or ():
        load, asked = units.load(max(way.loads_t)), units.load(problem.fleet.train.load_t)
        if way.service == "goods" and load.value < 0.999 * asked.value:
            told.append(f"Goods trains are costed with {load}, not with the study's {asked}.")
    if buried := [shorten(s.name) for s in line.stations if line.tunnel.at(np.array([s.at_m]))[0]]:
        told.append(
            f"A station in a tunnel is not priced: {summarise_names(buried)}. "
            "Pin its height to stop that."
        )
    return told


def describe_best(
    ruling_permille: tuple[float, float], line: Alignment, cost: Appraisal, units: UnitSystem
) -> str:
    if cost.workings is None:
        return "The trains can work none of the lines found. This one is the cheapest to build."
    steepest = line.profile.steepest_permille
    if steepest < 0.75 * min(ruling_permille):
        return f"The steepest grade of the best line is only {units.grade.text(steepest)}."
    return f"The best line has a ruling grade of {ruling_text(ruling_permille, units)}."


def describe_no_line(
    found: Sequence[Fault], problem: OptimisationProblem, units: UnitSystem
) -> str:
    told = [_obstacle(fault, problem, units) for fault in found[:MAX_FAULTS]]
    if (more_faults := len(found) - MAX_FAULTS) > 0:
        told.append(f"There {'is' if more_faults == 1 else 'are'} {more_faults} more.")
    longer_m = sum(fault.longer_m for fault in found)
    longer = _length(longer_m, units)
    if found[0].is_proved:
        told += [f"The route would have to be {longer} longer."] * bool(longer_m)
        return " ".join(["No line can meet the rules.", *told])
    more = f", or a route about {longer} longer," * (longer_m >= 1)
    hint = f"Shorter grades or a smaller vertical radius{more} may give one."
    return " ".join(["No line was found that meets all the rules. The nearest", *told[:1], hint])


def describe_faults(found: Sequence[Fault], problem: OptimisationProblem, units: UnitSystem) -> str:
    """Of the line as it is."""
    if not found:
        return "This line obeys the rules."
    places = (units.place(problem.line.chainage_m(fault.from_m)) for fault in found)
    told = [f"{_RULES[fault.rule]} ({place})" for fault, place in zip(found, places, strict=True)]
    return f"This line breaks {join_with_and(told)}."


def _difference(cost: float, basis: CostBasis) -> str:
    """Never zero, which would contradict "more" or "less"."""
    unit = money(basis.currency)
    least = unit.inward(10**-unit.decimals)
    return unit.text(cost) if cost >= least else f"under {unit.text(least)}"


def describe_gain(before: Appraisal, after: Appraisal, obeys: bool) -> str:
    """`obeys` is of the line before."""
    if not cost_difference(after, before) or not before.total_cost or after.total_cost is None:
        return ""
    gain = before.total_cost - after.total_cost
    if not gain:
        return "It costs the same as the line as it is."
    gap = _difference(abs(gain), before.basis)
    told = f"It costs {gap} {'less' if gain > 0 else 'more'} than the line as it is"
    share = Unit("%", 0.01, 1, digits=2).text(abs(gain) / before.total_cost)
    return f"{told} ({share})" + (", but obeys the rules." if gain < 0 and not obeys else ".")


def describe_traffic(basis: CostBasis, share: float, hauls: bool, units: UnitSystem) -> str:
    goods_t, trains = share * (basis.outbound_t + basis.return_t), share * basis.passenger_trains
    told = [f"{tonnage(units).text(goods_t)} a year, both ways together"] * bool(goods_t and hauls)
    told += [f"{Unit('', 1, 1, 2).number(trains)} passenger trains a day each way"] * bool(trains)
    return ", and ".join(told)


def cheapest_index(costs: Sequence[Appraisal]) -> int | None:
    """The index of the line that costs least over its life; None on a tie, or with no rival."""
    totals = sorted((c.total_cost, i) for i, c in enumerate(costs) if c.total_cost is not None)
    if len(totals) < 2 or isclose(totals[0][0], totals[1][0]):
        return None
    return totals[0][1]


def describe_costs(
    names: Sequence[str], costs: Sequence[Appraisal], baseline: int, units: UnitSystem
) -> str:
    basis, totals = (
        costs[0].basis,
        {i: t for i, c in enumerate(costs) if (t := c.total_cost) is not None},
    )
    unpriced = [name for name, c in zip(names, costs, strict=True) if c.construction_cost is None]
    told = []
    if len(totals) > 1:
        best, second, *_ = sorted(totals, key=totals.__getitem__)
        gap = _difference(totals[second] - totals[best], basis)
        if cheapest_index(costs) is None:
            level = [names[i] for i in totals if isclose(totals[i], totals[best])]
            least = ", and least" if len(level) < len(totals) else ""
            told.append(f"{summarise_names(level)} cost the same{least}.")
        else:
            told.append(
                f"{names[best]} costs least over {basis.years:g} years, by {gap} against "
                f"{names[second]}."
            )
        other = second if best == baseline or baseline not in totals else baseline
        told += _tell_pair(names, costs, best, other, units)
    if unpriced:
        lacks = "lacks" if len(unpriced) == 1 else "lack"
        told.append(f"{summarise_names(unpriced)} {lacks} ground, or a typed cost of construction.")
    return " ".join(told)


def _tell_pair(
    names: Sequence[str], costs: Sequence[Appraisal], one: int, other: int, units: UnitSystem
) -> list[str]:
    cheap, dear = sorted((one, other), key=lambda i: costs[i].construction_cost or 0)
    more, basis = cost_difference(costs[dear], costs[cheap]), costs[0].basis
    if not more or not more.building:
        return []
    if more.upkeep == more.running == 0:
        return [f"{names[cheap]} is cheaper than {names[dear]} to build, and the same to work."]
    if more.upkeep >= 0 and more.running >= 0:
        return [f"{names[cheap]} is cheaper than {names[dear]} both to build and to work."]
    years = payback_years(costs[dear], costs[cheap])
    pays = (
        f"pays that back in {YEARS.text(years)}"
        if years
        else f"does not pay that back in {MAX_YEARS} years"
    )
    extra = _difference(more.building, basis)
    told = [f"{names[dear]} costs {extra} more to build than {names[cheap]}, and {pays}."]
    if share := break_even_share(costs[dear], costs[cheap]):
        hauls = any(each.service == "goods" for each in costs[dear].workings or ())
        traffic = describe_traffic(basis, share, hauls, units)
        told.append(
            f"They break even at {Unit('', 1, 2, 3).number(share)} times the traffic: {traffic}."
        )
    return told


def _length(length_m: float, units: UnitSystem) -> str:
    return (units.distance if length_m >= 1000 else units.length).text(max(length_m, 1))


def _where(fault: Fault, problem: OptimisationProblem, units: UnitSystem) -> str:
    def place(at_m: float) -> str:
        names = (
            b.name for b in problem.bounds if b.name and at_m in (b.stretch_m(problem.line) or ())
        )
        return units.place(problem.line.chainage_m(at_m)) + next((f" ({n})" for n in names), "")

    start, end = place(fault.from_m), place(fault.to_m)
    return f"at {start}" if start == end else f"from {start} to {end}"


def _obstacle(fault: Fault, problem: OptimisationProblem, units: UnitSystem) -> str:
    where, height = _where(fault, problem, units), replace(units.length, decimals=2, digits=3)
    where, short = where[0].upper() + where[1:], height.text(fault.short_m)
    if not fault.is_proved:
        return f"breaks {_RULES[fault.rule]} {_where(fault, problem, units)}."
    if fault.rule == "curve":
        return f"{where} the curve alone resists more than the ruling grade allows."
    if fault.rule == "height":
        return f"{where} two heights to keep, or one and an end of the line, differ by {short}."
    permille, run_m = problem.rules.ruling_permille[fault.rise_m < 0], fault.to_m - fault.from_m
    is_eased = abs(fault.rise_m) - fault.short_m < permille * run_m / 1000 - 0.01
    ruling = units.grade.text(permille)
    cause = {
        "grade": f"the ruling grade of {ruling}" + ", eased on curves and in stations," * is_eased,
        "compensation": f"the ruling grade of {ruling}, once eased on curves,",
        "station": f"with the limit of {units.grade.text(problem.rules.station_grade_permille)} "
        f"in stations, the ruling grade of {ruling}",
    }[fault.rule]
    mean = units.grade.text(1000 * abs(fault.rise_m) / run_m)
    must = f"{'rise' if fault.rise_m > 0 else 'fall'} {height.text(abs(fault.rise_m))}"
    return f"{where} the line must {must}, a mean of {mean}; {cause} leaves it {short} short."
