"""Sentences on what a search for routes found, and on what to change if it found none."""

from collections.abc import Callable, Sequence
from math import ceil, floor, inf

import numpy as np

from core.design.appraisal import Appraisal, line_as_built
from core.display.design_sentences import cost_cautions, describe_gain
from core.display.location import route_name
from core.display.sentences import summarise_names
from core.display.service_sentences import rating_cautions
from core.display.site_sentences import stretch_length
from core.display.units import UNIT_SYSTEMS, Unit, UnitSystem
from core.display.works_sentences import coarse_terrain_cautions
from core.location.problem import RouteProblem
from core.location.result import (
    APART_M,
    APART_SHARE,
    LENGTH_RULES,
    FoundRoute,
    Relaxation,
    RelaxedRule,
)
from core.names import shorten
from core.settings.design_rules import DesignRules
from core.settings.field import Setting
from core.settings.route_rules import RouteRules

NO_ROUTE = "No route was found that meets all the rules."
OFF_GROUND_M = 30.0  # an end so far from the ground may have its height in the wrong unit


def describe_no_route(
    relaxations: Sequence[Relaxation],
    rules: DesignRules,
    units: UnitSystem,
    names_flags: bool = False,
) -> str:
    """With `names_flags`, each figure is followed by the flag that sets it."""
    changes = []
    for relaxation in relaxations:
        label = relaxation_label(relaxation, rules, units)
        change = label[0].lower() + label[1:]
        if names_flags and (flags := _flags_for(relaxation, rules)):
            change = f"{change} ({flags})"
        changes.append(change)
    lead = describe_no_route_briefly(relaxations)
    return f"{lead.removesuffix('.')}: {'; '.join(changes)}." if changes else lead


def describe_no_route_briefly(relaxations: Sequence[Relaxation]) -> str:
    """For where the changes are listed after it."""
    if not relaxations:
        return (
            f"{NO_ROUTE} Nor was a change of any one rule found that gives one. Ease several "
            "together, move an end, or add terrain so that the line has more room."
        )
    changes = "this change" if len(relaxations) == 1 else "each of these changes alone"
    return f"{NO_ROUTE} One was found with {changes}."


def relaxation_label(relaxation: Relaxation, rules: DesignRules, units: UnitSystem) -> str:
    """What to do, such as "Allow a least radius of 300 m"."""
    rule, value, names = relaxation
    if value is None:
        areas = summarise_names([f"“{shorten(name)}”" for name in names]) or "the areas to avoid"
        return {
            "area": f"Let the line cross {areas}",
            "bearings": "Leave out the bearings at the ends",
            "via": "Leave out the places to pass",
        }[rule]
    if rule == "band":
        band = _eased_figure(value, units.length, ceil, (0, inf))
        return f"Let the line move by up to {band} {units.length.symbol}"
    unit = units.grade if rule == "grade" else units.length
    eased = _eased_settings(rule, value, rules, unit)
    texts = [f"{figure} {unit.symbol}" for _, figure in eased]
    if len(eased) == 2 and texts[0] != texts[1]:
        return f"Allow ruling grades of {texts[0]} outbound and {texts[1]} on the return"
    return f"Allow a {eased[0][0].label.lower()} of {texts[0]}"


def describe_climb(problem: RouteProblem, units: UnitSystem) -> list[str]:
    """What in the heights of the ends may be why no route was found."""
    sentences = describe_ends_off_ground(problem, units)
    ruling_permille = problem.design_rules.ruling_permille
    needed_m = problem.climb_m(ruling_permille)
    if needed_m <= problem.span_m:
        return sentences
    start_m, end_m = problem.heights_m
    permille = ruling_permille[0] if end_m > start_m else ruling_permille[1]
    way = " by way of the places to pass" if problem.via else ""
    sentences.append(
        f"The ends are {stretch_length(problem.span_m, units)} apart{way} and differ by "
        f"{units.length.text(abs(end_m - start_m))} in height, which takes "
        f"{stretch_length(needed_m, units)} of line at {units.grade.typed(permille)} "
        f"{units.grade.symbol}."
    )
    if not problem.can_climb(ruling_permille):
        sentences.append("So long a line is not looked for between ends so close.")
    return sentences


def describe_ends_off_ground(problem: RouteProblem, units: UnitSystem) -> list[str]:
    """A sentence for each end that is far from the ground, or higher than a bridge may be."""
    terrain, highest_m = problem.terrain, problem.rules.highest_bridge_m or inf
    east_m, north_m = np.array([problem.start.place, problem.end.place], dtype=float).T
    heights_m = problem.heights_m - terrain.heights_m(east_m, north_m, terrain.crs)
    return [
        f"At the {name}, the rail is {units.length.text(abs(above_m))} "
        f"{'above' if above_m > 0 else 'below'} the ground."
        for name, above_m in zip(("start", "end"), heights_m.tolist(), strict=True)
        if abs(above_m) >= OFF_GROUND_M or above_m > highest_m
    ]


def describe_fewer_routes(found: int, asked: int, units: UnitSystem) -> list[str]:
    """Say so if some routes were found, but fewer than were asked for."""
    if not 0 < found < asked:
        return []
    were = "was" if found == 1 else "were"
    return [
        f"Only {found} of the {asked} routes asked for {were} found. The search found no other "
        f"that meets the rules and lies over {units.length.text(APART_M)} from each better route "
        f"for at least {100 * APART_SHARE:g} % of its length."
    ]


def describe_direct(direct: FoundRoute | None) -> str:
    if direct is None:
        return "No grades that meet the rules were found for the straight line between the ends."
    return (
        "The straight line is for comparison. It obeys the rules for grades, but ignores the other "
        "rules, and any places to pass or areas to avoid."
    )


def found_route_cautions(routes: Sequence[FoundRoute], units: UnitSystem) -> list[str]:
    """Which routes the trains cannot work, and whether the terrain is too coarse for the costs."""
    cautions = []
    if len(routes) > 1 and all(route.appraisal.plans is None for route in routes):
        cautions.append(
            "The trains can work none of the routes found, so they are ranked by the cost to build."
        )
    own = [_cautions_on(route, units) for route in routes]
    shared = []
    if len(routes) > 1:
        shared = [caution for caution in own[0] if all(caution in listed for listed in own)]
    cautions += [f"Every route: {caution}" for caution in shared]
    for route, listed in zip(routes, own, strict=True):
        name = route_name(route, units)
        cautions += [f"{name}: {caution}" for caution in listed if caution not in shared]
    return cautions + coarse_terrain_cautions([route.appraisal for route in routes], units)


def _cautions_on(route: FoundRoute, units: UnitSystem) -> list[str]:
    cost = route.appraisal
    cautions = cost_cautions(cost, units)
    if cost.lists_services:
        built = line_as_built(route.line, cost.basis)
        for plan in cost.plans or ():
            cautions += rating_cautions(plan, built, units)
    return cautions


def describe_improvement(
    drawn: Appraisal,
    improved: FoundRoute | None,
    dearer: FoundRoute | None,
    band_m: float,
    units: UnitSystem,
) -> str:
    """What came of improving a line. `drawn` is its own cost, at the same prices as the others."""
    within = f"within {stretch_length(band_m, units)} of the line"
    if improved:
        return f"A route was found {within}. {_describe_saving(drawn, improved.appraisal)}".rstrip()
    none_cheaper = f"No cheaper route that obeys the rules was found {within}."
    if dearer and (saving := _describe_saving(drawn, dearer.appraisal)):
        return f"{none_cheaper} The best that was found is no better. {saving}"
    return none_cheaper


def _describe_saving(drawn: Appraisal, found: Appraisal) -> str:
    if drawn.plans is None and found.plans is None:
        return "The trains can work neither it nor the line as it is."
    if drawn.plans is None:
        return "The trains can work it, which they cannot do on the line as it is."
    if found.plans is None:
        return "The trains cannot work it."
    return describe_gain(drawn, found, obeys=True)


def _flags_for(relaxation: Relaxation, rules: DesignRules) -> str:
    """Flags are metric, whatever the units of the sentence."""
    rule, value, _ = relaxation
    if value is None or rule == "band":
        return ""
    metric = UNIT_SYSTEMS["si"]
    eased = _eased_settings(rule, value, rules, metric.grade if rule == "grade" else metric.length)
    return " ".join(f"{setting.flag} {figure.replace(',', '')}" for setting, figure in eased)


def _eased_settings(
    rule: RelaxedRule, value: float, rules: DesignRules, unit: Unit
) -> list[tuple[Setting, str]]:
    """The settings to change, each with the figure to type."""
    if rule == "grade":
        declared, (outbound, back) = DesignRules.declared(), rules.ruled_by(value).ruling_permille
        values = {declared["grade_permille"]: outbound}
        if rules.return_grade_permille is not None:
            values[declared["return_grade_permille"]] = back
    else:
        values = {RouteRules.declared()[LENGTH_RULES[rule]]: value}
    rounding = floor if rule in ("radius", "straight") else ceil
    return [(each, _eased_figure(values[each], unit, rounding, each.limits)) for each in values]


def _eased_figure(
    value: float, unit: Unit, rounding: Callable[[float], int], limits: tuple[float, float]
) -> str:
    """Rounded to the side that eases the rule, so that the figure can be typed as it reads.

    At the end of the rule's range, it is the nearest figure that the rule accepts.
    """
    step = unit.size / 10**unit.decimals
    steps, least, greatest = (round(each / step, 6) for each in (value, *limits))
    eased = max(rounding(steps), ceil(least))
    if eased > greatest:
        eased = floor(greatest)
    return unit.typed(eased * step)
