"""Reading one line of a map: a plan that is fitted to it, its heights and its stations."""

from typing import NamedTuple

import numpy as np

from core.io.files.source import Place
from core.io.formats.import_log import ImportLog
from core.io.formats.maps.chain import JOINED_M, join_pieces
from core.io.formats.maps.collector import MapLine
from core.io.formats.maps.frame import MAX_COORDINATE, MapFrame
from core.io.formats.maps.stations import stations_beside
from core.io.formats.parts import ChainageSeries, Parts, PlacedPlan, StationMark, format_metres
from core.io.formats.placing import note_if_mirrored
from core.io.formats.vertical import check_length
from core.limits import MAX_HEIGHT_M
from core.line.centre_line import CentreLine
from core.line.coordinates import MAX_DISTORTION
from core.line.fitting import FittedTrace, fit_trace
from core.line.series import running_total
from core.units import Floats

LONG_STEP_M = 2000.0
REARRANGED = "Its parts were turned and put in order, so that their ends meet."


class Markers(NamedTuple):
    """The single points of a map."""

    names: list[str]
    points: Floats  # of those that have a name
    unnamed_count: int


def has_heights(points: Floats) -> bool:
    """Programs that have no heights write 0 throughout."""
    heights_m = points[np.abs(points[:, 2]) <= MAX_HEIGHT_M, 2]
    return heights_m.size > 1 and bool(heights_m.any())


def read_track(
    place: Place, line: MapLine, frame: MapFrame, markers: Markers, log: ImportLog
) -> Parts:
    points = np.concatenate(line.pieces)
    bounds = (MAX_COORDINATE, MAX_COORDINATE) if frame.is_plane else (360, 90)
    if (wrong := ~(np.abs(points[:, :2]) <= bounds).all(axis=1)).any():
        number = wrong.argmax() + 1
        if frame.is_plane:
            raise place.error(f"point {number} has no easting and northing.")
        raise place.error(f"point {number} has no longitude and latitude, in that order.")
    is_flat = not has_heights(points)
    for note in line.notes if is_flat else (*line.remarks, *line.notes):
        log.note(note)
    points = _clean_points(line.pieces, frame, log)
    traced_m = running_total(frame.step_lengths_m(points))
    check_length(str(place), float(traced_m[-1]))
    without_heights = " ".join(["it has no heights above the sea.", *line.remarks])
    fitted, remarks = _fitted(place, points, frame)
    note_if_mirrored(fitted.centre_line, place, log)
    plan = PlacedPlan(place, fitted.centre_line, None if is_flat else 0.0, without_heights, remarks)
    stations = _stations(fitted.centre_line, frame, markers, log)
    parts = Parts({}, stations, origin="table" if line.is_rail else "terrain", plan=plan)
    at_m = fitted.at_m
    if line.is_rail:  # the fit shifts each point a little along the line, which would bend grades
        at_m = np.interp(traced_m, traced_m[[0, -1]], at_m[[0, -1]])
    if not is_flat:
        parts.series["elevation_m"] = _heights(place, points, traced_m, at_m, log)
    return parts


def _fitted(place: Place, points: Floats, frame: MapFrame) -> tuple[FittedTrace, tuple[str, ...]]:
    """The plan, and what must be said of it."""
    crs, distortion = frame.plane_for(points)
    east_m, north_m = frame.on_plane(points, crs)
    if not np.isfinite([east_m, north_m]).all():
        raise place.error("its points lie too far apart for one map. Remove any stray ones.")
    if not (fitted := fit_trace(east_m, north_m, crs)):
        raise place.error("its points all lie in one place.")
    offset = format_metres(round(fitted.centre_line.trace_offset_m or 0, 1))
    remarks = [
        f"The plan was fitted to the trace, whose points lie up to {offset} from it. "
        "Its radii are estimates."
    ]
    if distortion > MAX_DISTORTION:
        remarks.append(
            f"No one map is true to scale over so wide an area: lengths are up to "
            f"{100 * distortion:.1f} % too long."
        )
    return fitted, tuple(remarks)


def _stations(
    line: CentreLine, frame: MapFrame, markers: Markers, log: ImportLog
) -> list[StationMark]:
    if count := markers.unnamed_count:
        log.note(f"Places marked on the map ({count:,}) have no name, and are no stations.")
    if not markers.names:
        return []
    return stations_beside(line, markers.names, *frame.on_plane(markers.points, line.crs), log)


def _heights(
    place: Place, points: Floats, traced_m: Floats, at_m: Floats, log: ImportLog
) -> ChainageSeries:
    """The points lie at `traced_m` along the trace, and at `at_m` along the line."""
    has_height = np.abs(points[:, 2]) <= MAX_HEIGHT_M
    if not has_height.any():
        raise place.error("its only heights are at longitude and latitude 0.")
    if missing := int((~has_height).sum()):
        log.note(f"{missing:,} of its {at_m.size:,} points have no height.")
    kept = np.flatnonzero(has_height)
    kept = kept[np.diff(traced_m[kept], prepend=-1) > 0.01]
    kept = kept[np.diff(at_m[kept], prepend=-1) > 0]
    if (runs_m := np.diff(at_m[kept], prepend=at_m[kept[0]])).max() > LONG_STEP_M:
        gap = format_metres(round(runs_m.max()))
        start = format_metres(round(at_m[kept[runs_m.argmax() - 1]]))
        log.note(f"There is no point with a height for {gap} after {start}.")
    return ChainageSeries(place, kept + 1, at_m[kept], points[kept, 2], 0.0, float(at_m[-1]))


def _clean_points(pieces: list[Floats], frame: MapFrame, log: ImportLog) -> Floats:
    """Join the pieces, and drop the zeros that a receiver writes when it has no fix."""
    chain = join_pieces(pieces, frame)
    if chain.is_rearranged:
        log.note(REARRANGED)
    if (longest_m := chain.gaps_m.max(initial=0)) > JOINED_M:
        gap = format_metres(round(longest_m))
        log.note(f"Its parts lie up to {gap} apart; that counts as line.")
    elif len(pieces) > 1 and not chain.is_rearranged:
        log.note(f"Its {len(pieces):,} parts were joined end to end.")
    points = np.concatenate(chain.pieces)
    is_at_zero = ~points[:, :2].any(axis=1)
    far_from_zero = 100_000 if frame.is_plane else 1
    if is_at_zero.any() and np.abs(np.median(points[:, :2], axis=0)).max() > far_from_zero:
        log.note("Points whose coordinates are both 0 were left out.")
        points = points[~is_at_zero]
    # On a line that is well above the sea, a height of 0 stands for none.
    known_m = points[np.isfinite(points[:, 2]) & (points[:, 2] != 0), 2]
    if known_m.size > 1 and known_m.min() > 50:
        points[points[:, 2] == 0, 2] = np.nan
    return points
