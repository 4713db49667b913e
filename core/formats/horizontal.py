"""Making a plan out of radii and the lengths of their transitions."""

import numpy as np

from core.formats.parts import Quantity, Series, metres
from core.formats.vertical import SAME_POINT_M
from core.line.plan import Plan
from core.units import Floats

MIN_RADIUS_M = 5.0


def build_plan(
    series: dict[Quantity, Series], start_m: float, length_m: float, notes: list[str]
) -> Plan:
    radii = series.get("radius_m")
    at_m, signed_m = (radii.chainage_m, radii.values) if radii else (np.empty(0), np.empty(0))
    changes = signed_m != np.append(np.inf, signed_m[:-1])
    at_m, signed_m = at_m[changes], signed_m[changes]
    transition_m = np.zeros_like(at_m)
    if transitions := series.get("transition_m"):
        transition_m = _transitions_at(at_m, transitions, notes)
    return Plan.from_changes(at_m - start_m, signed_m, transition_m, length_m)


def _transitions_at(changes_m: Floats, transitions: Series, notes: list[str]) -> Floats:
    given = transitions.values > 0
    usable = given & np.isin(transitions.chainage_m, changes_m)
    if (idle := np.flatnonzero(given & ~usable)).size:
        notes.append(
            "Transitions where the radius does not change were left out "
            f"({idle.size}, the first in row {transitions.rows[idle[0]]})."
        )
    length_m = np.zeros_like(changes_m)
    length_m[np.searchsorted(changes_m, transitions.chainage_m[usable])] = transitions.values[
        usable
    ]

    overlap_m = (length_m[:-1] + length_m[1:]) / 2 - np.diff(changes_m)
    if (clash := np.flatnonzero(overlap_m > SAME_POINT_M)).size:
        i = clash[0]
        longer, other = (i, i + 1) if length_m[i] >= length_m[i + 1] else (i + 1, i)
        raise transitions.error(
            np.searchsorted(transitions.chainage_m, changes_m[longer]),
            f"this transition is {metres(overlap_m[i])} too long on one side: it runs into the "
            f"change of radius at {metres(changes_m[other])}. A transition is centred on its row.",
        )
    return length_m
