"""Joining a plan that has coordinates to the rest of its line, or to the terrain."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NoReturn

import numpy as np

from core.errors import InputError
from core.io.formats.import_log import Guess, ImportLog
from core.io.formats.parts import Parts, PlacedPlan, SeriesByQuantity, format_metres
from core.io.formats.vertical import check_length
from core.line.alignment import Alignment
from core.line.centre_line import CentreLine
from core.line.profile import Profile

GroundFinder = Callable[[Alignment], Alignment]  # gives a line its ground, from terrain

SLACK_M = 0.05  # by which a plan and a profile may differ in length without remark
SURVEY = "The plan has no heights, so its line is the even grade between the ground at its ends."


class NeedsTerrainError(InputError):
    """A plan with no heights got no ground. It may yet, once there is terrain under it."""


def choose_plan(
    all_parts: Sequence[Parts], series: SeriesByQuantity, log: ImportLog
) -> PlacedPlan | None:
    """Radii from another table outrank those fitted to a trace, but not those of a design."""
    plans = [parts.plan for parts in all_parts if parts.plan]
    if not plans:
        return None
    plan = plans[0]
    if len(plans) > 1:
        raise InputError(
            f"{plan.place} and {plans[1].place} both give the plan. Files read together are "
            "parts of one line; to set lines side by side, compare them."
        )
    others = (parts.series.get("radius_m") for parts in all_parts if not parts.plan)
    if radii := next(filter(None, others), None):
        has_profile = any(parts.profile for parts in all_parts)
        if plan.centre_line.trace_offset_m is not None and has_profile:
            log.note(f"The curves are those of {radii.place}, so the line has no coordinates.")
            return None
        log.note(f"The curves are those of {plan.place}; those of {radii.place} were not read.")
        series.pop("radius_m")
    return plan


def level_profile(file_names: str, plan: PlacedPlan, log: ImportLog) -> tuple[Profile, bool]:
    """A stand-in for a plan that has no heights, and whether the user gave it its height."""
    length_m = plan.centre_line.length_m
    check_length(file_names, length_m)
    height = log.decide("start-height", plan.place, Guess(""))
    if height:
        log.note(
            f"The plan has no heights, so the line is level at {format_metres(float(height))}."
        )
    heights_m = np.full(2, float(height or 0))
    return Profile(np.array([0.0, length_m]), heights_m, np.zeros(2)), bool(height)


def along_profile(plan: PlacedPlan, start_m: float, length_m: float, log: ImportLog) -> CentreLine:
    """The part of the plan that lies under a profile from the chainage `start_m`."""
    whole, from_m = plan.centre_line, 0.0
    if plan.start_m is not None:
        from_m = start_m - plan.start_m
    elif abs(whole.length_m - length_m) > SLACK_M:
        lengths = f"The plan is {format_metres(whole.length_m)} long, and the profile "
        outcome = "the rest of the plan was left out"
        if whole.length_m < length_m:
            outcome = "the line runs straight on beyond the plan"
        log.note(f"{lengths}{format_metres(length_m)}. They start together, and {outcome}.")
    line = whole.between(from_m, from_m + length_m)
    line = replace(line, edges_m=np.append(line.edges_m[:-1], length_m))
    for remark in plan.remarks:
        log.note(remark)
    if angles := line.angle_points:
        sharpest = max(angles, key=lambda angle: abs(angle.deflection_rad))
        where = f"{abs(np.degrees(sharpest.deflection_rad)):.1f}° at "
        where += format_metres(round(start_m + sharpest.at_m))
        text = f"The plan has an angle with no curve, of {where}."
        if len(angles) > 1:
            text = f"The plan has {len(angles):,} angles with no curve; the sharpest is {where}."
        log.note(f"{text} An angle adds no resistance, and sets no speed limit.")
    return line


def as_survey(line: Alignment, plan: PlacedPlan, find_ground: GroundFinder | None) -> Alignment:
    """Give a plan its ground, and the even grade between its ends."""
    if find_ground is None:
        _ask_for_terrain(plan)
    try:
        line = find_ground(line)
    except InputError as error:
        raise NeedsTerrainError(str(plan.place.error(str(error)))) from None
    if line.ground is None:
        _ask_for_terrain(plan)
    ends_m = line.profile.at_m
    profile = Profile(ends_m, line.ground.at(ends_m), np.zeros(2))
    return replace(line, profile=profile, notes=(*line.notes, SURVEY))


def _ask_for_terrain(plan: PlacedPlan) -> NoReturn:
    advice = "Add terrain to give it its ground (--terrain FILE), or give it with its profile."
    raise NeedsTerrainError(str(plan.place.error(f"{plan.without_heights} {advice}")))
