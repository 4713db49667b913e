"""The cautions under the map's figures: the findings on an option's site, in a few sentences."""

from collections.abc import Sequence

from core.display.sentences import join_with_and, stretch_text
from core.display.site_sentences import (
    ANGLE_EFFECT,
    angle_text,
    describe_site_finding,
    off_terrain_effect,
    stretch_length,
)
from core.display.units import UnitSystem
from core.findings.finding import Finding
from core.findings.of_site import site_findings
from core.line.alignment import Alignment
from core.names import shorten
from core.study.alternative import Alternative
from core.study.study import Study

MAX_NAMED = 3  # of each kind; the Resistance screen lists them all


def site_cautions(study: Study, option: Alternative, units: UnitSystem) -> list[str]:
    line = option.line
    findings = site_findings(line, study.areas, study.terrain)

    def of_kind(*kinds: str) -> list[Finding]:
        return [each for each in findings if each.kind in kinds]

    crowded = of_kind("curves_overlap", "long_transitions")
    overlaps = [describe_site_finding(each, units)[2] for each in crowded]
    avoided = _crossings(of_kind("avoided_area"), "which is to be avoided", line, units)
    priced = _crossings(of_kind("priced_area"), "whose land has a price", line, units)
    return [
        *_off_terrain(of_kind("off_terrain"), line, units),
        *_first_few(avoided, "It crosses {count} more areas to avoid."),
        *_first_few(overlaps, "Curves lack room in {count} more places."),
        *_angles(of_kind("angle_point"), line, units),
        *_first_few(priced, "It crosses {count} more priced areas."),
    ]


def _off_terrain(findings: Sequence[Finding], line: Alignment, units: UnitSystem) -> list[str]:
    if not findings:
        return []
    first = findings[0]
    if first.to_m - first.from_m >= line.length_m:
        where = "The line lies wholly off the terrain. Check the coordinate system of each."
    else:
        where = f"The line leaves the terrain {_places(findings, line, units)}."
    return [f"{where} {off_terrain_effect(first)}"]


def _crossings(
    findings: Sequence[Finding], about: str, line: Alignment, units: UnitSystem
) -> list[str]:
    """A sentence for each area."""
    by_name: dict[str, list[Finding]] = {}
    for finding in findings:
        by_name.setdefault(finding.name, []).append(finding)
    sentences = []
    for name, own in by_name.items():
        length = stretch_length(sum(each.to_m - each.from_m for each in own), units)
        places = _places(own, line, units)
        sentences.append(f"The line crosses “{shorten(name)}”, {about}, for {length} {places}.")
    return sentences


def _angles(findings: Sequence[Finding], line: Alignment, units: UnitSystem) -> list[str]:
    if not findings:
        return []
    sharpest = max(findings, key=lambda each: abs(each.figures["deflection_rad"]))
    angle = f"{angle_text(sharpest.figures['deflection_rad'])} {_places([sharpest], line, units)}"
    if len(findings) == 1:
        return [f"The line turns by {angle} with no curve. {ANGLE_EFFECT}"]
    count = f"The line has {len(findings):,} angles with no curve"
    return [f"{count}; the sharpest is {angle}. {ANGLE_EFFECT}"]


def _places(findings: Sequence[Finding], line: Alignment, units: UnitSystem) -> str:
    stretches = [stretch_text(line, each.from_m, each.to_m, units) for each in findings]
    words = [f"from {text}" if " to " in text else f"at {text}" for text in stretches]
    return join_with_and(_first_few(words, "in {count} more places"))


def _first_few(texts: list[str], rest: str) -> list[str]:
    """One more than the usual number is still given, so that the count is never of one."""
    if len(texts) <= MAX_NAMED + 1:
        return texts
    return [*texts[:MAX_NAMED], rest.format(count=f"{len(texts) - MAX_NAMED:,}")]
