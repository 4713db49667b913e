"""A route's points of intersection as a table, and the sentences on its places."""

from dataclasses import replace
from math import degrees, isclose

import numpy as np

from core.display.design_sentences import ruling_text
from core.display.sentences import join_with_and
from core.display.units import Unit, UnitSystem
from core.line.alignment import Alignment
from core.line.coordinates import crs_unit_m
from core.line.intersections import STRAIGHT_ON_RAD, Intersections
from core.line.moving import SAME_SITE_M, site_offsets_m
from core.names import shorten
from core.study.alternative import Alternative
from core.study.costing import design_rules
from core.study.study import Study

MIN_NOTED_OFFSET_M = 100.0
MAX_PLACES_NAMED = 3
_DEGREES = Unit("°", 1, 1)


def coordinate_unit(crs: str, units: UnitSystem) -> Unit:
    """In US units, a grid in survey feet keeps them: they differ by yards over a whole state."""
    if not units.is_metric and isclose(crs_unit_m(crs), units.length.size, rel_tol=1e-4):
        return replace(units.length, size=crs_unit_m(crs))
    return units.length


def deflection_text(points: Intersections, index: int) -> str:
    turn_rad = float(points.deflections_rad[index])
    if abs(turn_rad) < STRAIGHT_ON_RAD:
        return ""
    return f"{_DEGREES.number(degrees(abs(turn_rad)))}° {'left' if turn_rad > 0 else 'right'}"


def point_name(points: Intersections, index: int) -> str:
    if index == 0:
        return "Start"
    return "End" if index == points.count - 1 else f"Point {index + 1}"


def missed_place_cautions(line: Alignment, units: UnitSystem) -> list[str]:
    """Name the stations that the line has been dragged well away from."""
    if not (centre_line := line.centre_line):
        return []
    offsets_m = site_offsets_m(centre_line, centre_line.sites)
    missed = [
        f"{units.length.text(offset_m)} from {shorten(station.name)}"
        for site, offset_m in zip(centre_line.sites, offsets_m.tolist(), strict=True)
        for station in line.stations
        if offset_m >= MIN_NOTED_OFFSET_M and np.abs(station.at_m - site.at_m) < SAME_SITE_M
    ]
    if not missed:
        return []
    if len(missed) > MAX_PLACES_NAMED:
        missed[MAX_PLACES_NAMED:] = [f"wide of {len(missed) - MAX_PLACES_NAMED} more"]
    return [f"The line passes {join_with_and(missed)}. Trains stop where it comes nearest."]


def stale_fit_cautions(study: Study, option: Alternative, units: UnitSystem) -> list[str]:
    """Grades that were fitted for another ruling grade make a comparison unfair."""
    fitted, ruling = option.fitted_permille, design_rules(study).ruling_permille
    if not (fitted and option.line.hillside) or fitted == ruling:
        return []
    return [
        f"The grades were fitted for a ruling grade of {ruling_text(fitted, units)}, which is now "
        f"{ruling_text(ruling, units)}. Refit them on Map."
    ]
