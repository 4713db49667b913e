"""What stands against each route, said beside the verdict. Map gives the detail."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from core.design.faults import Fault
from core.display.fault_sentences import describe_faults
from core.display.route_tables import stale_fit_cautions
from core.display.sentences import join_with_and, stretch_text, summarise_names
from core.display.site_sentences import stretch_length
from core.display.units import UnitSystem
from core.findings.finding import Finding
from core.findings.of_site import site_findings
from core.line.alignment import Alignment
from core.line.cache import cached_for_line
from core.names import shorten
from core.study.alternative import Alternative
from core.study.costing import optimisation_problem
from core.study.ends import end_gaps
from core.study.study import Study

MAX_STRETCHES = 3


def route_cautions(study: Study, indices: Iterable[int], units: UnitSystem) -> list[str]:
    """One for each of these options that has coordinates and something against it, in turn."""
    cautions = []
    for option in (study.alternatives[index] for index in indices):
        if not option.line.centre_line:
            continue
        findings = site_findings(option.line, study.areas, study.terrain)
        sentences = [
            *_other_ends(study, option, units),
            *describe_off_terrain(findings, option.line, units),
            *_avoided_areas(findings, units),
            *_crowded_curves(findings),
            *_broken_rules(study, option, units),
            *stale_fit_cautions(study, option, units),
        ]
        if sentences:
            cautions.append(f"{option.name}: {' '.join(sentences)}")
    return cautions


def describe_off_terrain(
    findings: Sequence[Finding], line: Alignment, units: UnitSystem
) -> list[str]:
    """One sentence on where the line leaves the terrain, or none."""
    off = [each for each in findings if each.kind == "off_terrain"]
    if not off:
        return []
    if off[0].to_m - off[0].from_m >= line.length_m:
        return ["The line lies wholly off the terrain."]
    stretches = [stretch_text(line, each.from_m, each.to_m, units) for each in off]
    places = [f"from {text}" if " to " in text else f"at {text}" for text in stretches]
    if len(places) > MAX_STRETCHES:
        return [f"The line leaves the terrain in {len(places):,} places, first {places[0]}."]
    return [f"The line leaves the terrain {join_with_and(places)}."]


def _other_ends(study: Study, option: Alternative, units: UnitSystem) -> list[str]:
    """Against the baseline, or else the first option that can be put on the same plane."""
    for other in (study.alternatives[study.baseline_index], *study.alternatives):
        if other.id == option.id:
            break
        own_plan, other_plan = option.line.centre_line, other.line.centre_line
        if not (own_plan and other_plan and (gaps := end_gaps(own_plan, other_plan))):
            continue
        apart = [
            f"{verb} {stretch_length(gap_m, units)}"
            for verb, gap_m in (("starts", gaps.start_m), ("ends", gaps.end_m))
            if gap_m
        ]
        sentences = []
        if apart:
            sentences.append(
                f"The line does not join the same places as {other.name}: it "
                f"{join_with_and([f'{each} away' for each in apart])}."
            )
        if gaps.is_reversed:
            sentences.append(f"Its outbound direction is the return of {other.name}.")
        return sentences
    return []


def _avoided_areas(findings: Sequence[Finding], units: UnitSystem) -> list[str]:
    crossings = [each for each in findings if each.kind == "avoided_area"]
    if not crossings:
        return []
    names = [f"“{shorten(name)}”" for name in dict.fromkeys(each.name for each in crossings)]
    if len(names) > 1:
        return [f"The line crosses {len(names):,} areas to avoid: {summarise_names(names)}."]
    length = stretch_length(sum(each.to_m - each.from_m for each in crossings), units)
    return [f"The line crosses {names[0]}, which is to be avoided, for {length}."]


def _crowded_curves(findings: Sequence[Finding]) -> list[str]:
    kinds = {each.kind for each in findings}
    if "curves_overlap" in kinds:
        return ["Its curves overlap, so its figures are for radii that are shrunk to fit."]
    if "long_transitions" in kinds:
        return ["A curve has no room for its transitions, so its figures are for shorter ones."]
    return []


def _broken_rules(study: Study, option: Alternative, units: UnitSystem) -> list[str]:
    """Only a line on terrain is held to Design's rules, as on Map."""
    if not option.line.hillside:
        return []
    problem = optimisation_problem(replace(study, shown_id=option.id))

    def check() -> tuple[list[Fault], bool]:
        faults = problem.faults()
        return faults, bool(faults and problem.obstacles())

    inputs = problem.rules, problem.fleet, option.bounds, option.stretch_grades, option.scheme
    faults, is_impossible = cached_for_line(option.line, "design faults", check, inputs)
    if is_impossible:
        return ["No grades on this route can meet Design's rules."]
    return [describe_faults(faults, problem, units)] if faults else []
