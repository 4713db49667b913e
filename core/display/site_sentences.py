"""The wording of the findings on what a line meets on the map."""

from dataclasses import replace
from math import degrees
from typing import get_args

from core.display.sentences import join_with_and
from core.display.units import Number, Unit, UnitSystem, distinguishing
from core.findings.finding import Finding, SiteBreach, SiteRemark
from core.names import shorten

SITE_KINDS = (*get_args(SiteBreach), *get_args(SiteRemark))
ANGLE_EFFECT = "An angle adds no resistance and sets no speed limit."
_DEGREES = Unit("°", 1, 1)


def describe_site_finding(finding: Finding, units: UnitSystem) -> tuple[str, Number, str]:
    """Its title, its size, and why it matters."""
    figures, name = finding.figures, shorten(finding.name)
    length = stretch_length(finding.to_m - finding.from_m, units)
    match finding.kind:
        case "avoided_area":
            return "In an area to avoid", length, f"The line crosses “{name}”."
        case "priced_area":
            return "In a priced area", length, f"The line crosses “{name}”, whose land has a price."
        case "off_terrain":
            text = f"The terrain {name} has no heights here. {off_terrain_effect(finding)}"
            return "Off the terrain", length, text
        case "angle_point":
            side = "left" if figures["deflection_rad"] > 0 else "right"
            text = f"The line turns {side} with no curve. {ANGLE_EFFECT}"
            return "Angle with no curve", angle_text(figures["deflection_rad"]), text
    excess = _fine_length(figures["excess_m"], units)
    if finding.kind == "long_transitions":
        used = _fine_length(figures["transition_m"], units)
        text = (
            f"The curve at point {figures['point']:.0f} turns too little for its transitions, so "
            f"each is {used} long for now. Shorten them, or ease the radius."
        )
        return "Transitions too long", excess, text
    return "Curves overlap", excess, _describe_overlap(figures, excess, units)


def stretch_length(length_m: float, units: UnitSystem) -> Number:
    is_short = units.distance.of(length_m) < 1
    return (units.length if is_short else units.distance).text(length_m)


def angle_text(angle_rad: float) -> Number:
    number = _DEGREES.number(abs(degrees(angle_rad)))
    return Number.of(f"{number}°", number.value, number.decimals, _DEGREES.symbol)


def off_terrain_effect(finding: Finding) -> str:
    if finding.figures["has_ground"]:
        return "The line keeps the ground that it had."
    return "The line has no ground until it lies wholly on the terrain."


def _describe_overlap(figures: dict[str, float], excess: str, units: UnitSystem) -> str:
    """One of the two points may be an end or an angle, which has no curve to be shrunk."""
    shrunk = []
    for side in ("first", "second"):
        if asked_m := figures[f"{side}_asked_m"]:
            laid_m = figures[f"{side}_laid_m"]
            unit = distinguishing(units.length, laid_m, asked_m)
            point = f"point {figures[side]:.0f}"
            shrunk.append(f"{unit.text(laid_m)} in place of {unit.text(asked_m)} at {point}")
    curves = "their curves" if len(shrunk) > 1 else "the curve"
    return (
        f"Points {figures['first']:.0f} and {figures['second']:.0f} are {excess} too close for "
        f"{curves}. For now the radius is {join_with_and(shrunk)}."
    )


def _fine_length(length_m: float, units: UnitSystem) -> Number:
    return replace(units.length, decimals=2, digits=2).text(length_m)
