"""Making a plan out of radii and the lengths of their transitions."""

import numpy as np

from core.io.files.source import Place
from core.io.formats.import_log import ImportLog
from core.io.formats.parts import ChainageSeries, SeriesByQuantity, format_metres
from core.limits import MIN_RADIUS_M, SAME_POINT_M
from core.line.plan import Plan
from core.units import Floats


def plan_from_elements(
    place: Place, from_m: Floats, to_m: Floats, radii_m: Floats, rows: np.ndarray | None = None
) -> SeriesByQuantity:
    """Make series of radii and transitions from elements that are in order.

    `radii_m` has a row for their starts and one for their ends. Each element gives up to three
    points: a step to its first radius, a transition centred on its middle, and a step to straight
    track if no element follows on.
    """
    rows = np.arange(1, from_m.size + 1) if rows is None else rows
    radii_m = np.where((radii_m == 0) | (np.abs(radii_m) > 1e9), np.inf, radii_m).round(4)
    if (tight := np.flatnonzero((np.abs(radii_m) < MIN_RADIUS_M).any(axis=0))).size:
        raise place.error(too_tight_message(np.abs(radii_m[:, tight[0]]).min()), rows[tight[0]])
    first_m, last_m = radii_m
    length_m = to_m - from_m
    is_transition = (length_m > 0) & (first_m != last_m)
    is_last = np.append(from_m[1:] - to_m[:-1] > SAME_POINT_M, True)
    kept = np.column_stack((length_m > 0, is_transition, is_last))
    zeros = np.zeros_like(from_m)
    at_m = np.column_stack((from_m, from_m + length_m / 2, to_m))[kept]
    radius_m = np.column_stack((first_m, last_m, np.full_like(zeros, np.inf)))[kept]
    transition_m = np.column_stack((zeros, length_m, zeros))[kept]
    row = np.column_stack((rows, rows, rows))[kept]
    extent_m = float(from_m[0]), float(to_m[-1])
    return {
        "radius_m": ChainageSeries(place, row, at_m, radius_m, *extent_m),
        "transition_m": ChainageSeries(place, row, at_m, transition_m, *extent_m),
    }


def note_plan_extent(plan: SeriesByQuantity, vertical: SeriesByQuantity, log: ImportLog) -> None:
    """Note where a design's plan and its profile do not cover the same stretch."""
    heights, radii = vertical.get("elevation_m"), plan.get("radius_m")
    if not heights or not radii:
        return
    beyond_m = max(radii.start_m - heights.start_m, 0) + max(heights.end_m - radii.end_m, 0)
    if beyond_m > 0.05:
        log.note(
            f"The profile runs {format_metres(beyond_m)} beyond the plan, and is straight there."
        )
    sharpest = np.abs(radii.values) == np.abs(radii.values).min()
    ends_m = np.append(radii.chainage_m[1:], np.inf)
    is_on_profile = (radii.chainage_m < heights.end_m) & (ends_m > heights.start_m)
    if np.isfinite(radii.values).any() and not (sharpest & is_on_profile).any():
        radius = format_metres(np.abs(radii.values).min())
        log.note(f"The plan's sharpest curve, of {radius}, lies outside the profile.")


def too_tight_message(radius_m: float) -> str:
    return (
        f"a radius of {format_metres(radius_m)} is too tight for a railway. "
        "Check its unit, or give 0 for straight track."
    )


def build_plan(series: SeriesByQuantity, start_m: float, length_m: float, notes: list[str]) -> Plan:
    radii = series.get("radius_m")
    at_m, signed_m = (radii.chainage_m, radii.values) if radii else (np.empty(0), np.empty(0))
    changes = signed_m != np.append(np.inf, signed_m[:-1])
    at_m, signed_m = at_m[changes], signed_m[changes]
    transition_m = np.zeros_like(at_m)
    if transitions := series.get("transition_m"):
        transition_m = _transitions_at(at_m, transitions, notes)
    return Plan.from_changes(at_m - start_m, signed_m, transition_m, length_m).simplified()


def _transitions_at(changes_m: Floats, transitions: ChainageSeries, notes: list[str]) -> Floats:
    given = transitions.values > 0
    usable = given & np.isin(transitions.chainage_m, changes_m)
    if (unused := np.flatnonzero(given & ~usable)).size:
        notes.append(
            "Transitions where the radius does not change were left out "
            f"({unused.size}, the first in row {transitions.rows[unused[0]]})."
        )
    length_m = np.zeros_like(changes_m)
    changes = np.searchsorted(changes_m, transitions.chainage_m[usable])
    length_m[changes] = transitions.values[usable]

    overlap_m = (length_m[:-1] + length_m[1:]) / 2 - np.diff(changes_m)
    if (clash := np.flatnonzero(overlap_m > SAME_POINT_M)).size:
        i = clash[0]
        longer, other = (i, i + 1) if length_m[i] >= length_m[i + 1] else (i + 1, i)
        excess, change = format_metres(overlap_m[i]), format_metres(changes_m[other])
        raise transitions.error(
            np.searchsorted(transitions.chainage_m, changes_m[longer]),
            f"this transition is {excess} too long on one side: it runs into the change of radius "
            f"at {change}. A transition is centred on its row.",
        )
    return length_m
