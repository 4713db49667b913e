"""What a line meets on the map: areas and the terrain's edge, and faults of its own plan."""

from collections.abc import Iterator, Sequence

import numpy as np

from core.findings.finding import Finding
from core.line.alignment import Alignment
from core.line.areas import Area
from core.line.cache import cached_for_line
from core.line.crossings import inside_area
from core.line.intersections import overlaps
from core.terrain.ground import OffTerrainError, obstacle, with_ground
from core.terrain.model import Terrain

MIN_CROSSING_M = 0.5  # a line that only touches an outline does not cross it


def site_findings(line: Alignment, areas: Sequence[Area], terrain: Terrain | None) -> list[Finding]:
    """A breach here has no limit to be measured by, so it counts as wholly out."""
    if not line.centre_line:
        return []
    findings = list(_off_terrain(line, terrain)) if terrain else []
    for area in areas:
        findings += _crossings(line, area)
    findings += _overlapping_curves(line)
    for at_m, deflection_rad in line.centre_line.angle_points:
        findings.append(Finding("angle_point", at_m, at_m, 0, {"deflection_rad": deflection_rad}))
    return findings


def _crossings(line: Alignment, area: Area) -> Iterator[Finding]:
    inside = inside_area(line, area)
    for from_m, to_m, _ in inside.stretches(inside.values > 0, 0):
        if to_m - from_m < MIN_CROSSING_M:
            continue
        if area.price_per_m2 is None:
            yield Finding("avoided_area", from_m, to_m, 1, {}, area.name)
        else:
            yield Finding("priced_area", from_m, to_m, 0, {}, area.name)


def _overlapping_curves(line: Alignment) -> Iterator[Finding]:
    """The points are numbered from 1 at the start of the line, whichever way it is run."""
    points = line.centre_line.intersections if line.centre_line else None
    if not points:
        return
    laid = points.laid
    for first, second, excess_m in overlaps(points):
        from_m = max(float(points.at_m[first] - laid.length_m[first] / 2), 0.0)
        to_m = min(float(points.at_m[second] + laid.length_m[second] / 2), line.length_m)
        numbers = [points.count - i if line.is_turned_round else i + 1 for i in (first, second)]
        figures = {"excess_m": excess_m}
        if first == second:
            figures |= {"point": numbers[0], "transition_m": float(laid.transition_m[first])}
            yield Finding("long_transitions", from_m, to_m, 1, figures)
            continue
        in_order = sorted(zip(numbers, (first, second), strict=True))
        for side, (number, i) in zip(("first", "second"), in_order, strict=True):
            figures[side] = number
            figures[f"{side}_asked_m"] = float(points.asked.radius_m[i])
            figures[f"{side}_laid_m"] = float(laid.radius_m[i])
        yield Finding("curves_overlap", from_m, to_m, 1, figures)


def _off_terrain(line: Alignment, terrain: Terrain) -> Iterator[Finding]:
    sampled_m = line.hillside.at_m[[0, -1]] if line.hillside else np.full(2, np.nan)
    if np.allclose(sampled_m, [0, line.length_m], 0, 0.01) or obstacle(line, terrain):
        return

    def find_stretches_m() -> list[list[float]]:
        try:
            with_ground(line, terrain)
        except OffTerrainError as error:
            return [[float(from_m), float(to_m)] for from_m, to_m in error.stretches_m]
        return []

    for from_m, to_m in cached_for_line(line, "off terrain", find_stretches_m, terrain.key):
        figures = {"has_ground": float(bool(line.ground))}
        yield Finding("off_terrain", from_m, to_m, 1, figures, terrain.name)
