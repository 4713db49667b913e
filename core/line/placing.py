"""The coordinates and the cross-slopes of a line that is cut from others, or joined from them."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from core.limits import SAME_POINT_M
from core.line.alignment import Alignment
from core.line.centre_line import CentreLine
from core.line.hillside import Hillside
from core.line.series import running_total
from core.units import Floats

MAX_GAP_M = 0.1  # between two lines that meet, for the rounding of their files
NO_COORDINATES = "The line has no coordinates any longer"


def why_not_joined(parts: Sequence[Alignment]) -> str:
    """A sentence on why these lose their coordinates if they are put end to end, if they do."""
    placed = [part.centre_line for part in parts if part.centre_line]
    if not placed:
        return ""
    if len(placed) < len(parts):
        return f"{NO_COORDINATES}, since one of its parts has none."
    if len({each.crs for each in placed}) > 1:
        return f"{NO_COORDINATES}, since its parts are not in the same coordinate system."
    gap_m = max((_gap_m(before, after) for before, after in pairwise(placed)), default=0.0)
    if gap_m > MAX_GAP_M:
        return f"{NO_COORDINATES}, since its parts end {gap_m:,.1f} m apart on the map."
    return ""


def joined_centre_line(parts: Sequence[Alignment]) -> CentreLine | None:
    """None unless all the parts have coordinates, and each starts where the last one ends."""
    placed = [part.centre_line for part in parts if part.centre_line]
    if not placed or why_not_joined(parts):
        return None
    if len(placed) == 1:
        return placed[0]
    *starts_m, length_m = running_total(np.array([part.length_m for part in parts]))
    edges_m = [start_m + each.edges_m[:-1] for start_m, each in zip(starts_m, placed, strict=True)]
    offsets_m = [each.trace_offset_m for each in placed if each.trace_offset_m is not None]
    return CentreLine(
        edges_m=np.concatenate((*edges_m, [length_m])),
        from_curvature=np.concatenate([each.from_curvature for each in placed]),
        to_curvature=np.concatenate([each.to_curvature for each in placed]),
        east_m=np.concatenate([each.east_m for each in placed]),
        north_m=np.concatenate([each.north_m for each in placed]),
        heading_rad=np.concatenate([each.heading_rad for each in placed]),
        crs=placed[0].crs,
        trace_offset_m=max(offsets_m, default=None),
    )


def is_same_route(one: CentreLine, other: CentreLine) -> bool:
    if one.crs != other.crs or abs(one.length_m - other.length_m) > SAME_POINT_M:
        return False
    at_m = np.union1d(one.sample_places_m(), other.sample_places_m())
    apart_m = np.subtract(one.points(at_m), other.points(at_m))
    return bool(np.abs(apart_m).max() < SAME_POINT_M)


def hillside_between(line: Alignment, from_m: float, to_m: float) -> Hillside | None:
    """The cross-slopes between two distances, as far as they are known, measured from `from_m`."""
    if not (hillside := line.hillside):
        return None
    at_m = _places_between(hillside.at_m, from_m, to_m)
    if not at_m.size:
        return None
    return Hillside(at_m - from_m, *hillside.at(at_m), hillside.cell_m)


def joined_hillside(parts: Sequence[Alignment]) -> Hillside | None:
    """None unless the ground of every part is the terrain's. The coarsest cell is stated."""
    known = [part.hillside for part in parts if part.hillside]
    if len(known) < len(parts):
        return None
    starts_m = running_total(np.array([part.length_m for part in parts]))[:-1]
    at_m = [start_m + each.at_m for start_m, each in zip(starts_m, known, strict=True)]
    return Hillside(
        np.maximum.accumulate(np.concatenate(at_m)),
        np.concatenate([each.left for each in known]),
        np.concatenate([each.right for each in known]),
        max(each.cell_m for each in known),
    )


def _places_between(at_m: Floats, from_m: float, to_m: float) -> Floats:
    """The places of a series that lie within a stretch, and the ends of what both cover."""
    low_m, high_m = max(from_m, at_m[0]), min(to_m, at_m[-1])
    if high_m <= low_m:
        return np.empty(0)
    inside = (at_m > low_m + 1e-6) & (at_m < high_m - 1e-6)
    return np.concatenate(([low_m], at_m[inside], [high_m]))


def _gap_m(before: CentreLine, after: CentreLine) -> float:
    east_m, north_m, _ = before.element_ends
    return float(np.hypot(after.east_m[0] - east_m[-1], after.north_m[0] - north_m[-1]))
