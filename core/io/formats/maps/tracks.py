"""Listing the lines of a map, and reading the chosen one as heights by chainage."""

from functools import partial

import numpy as np

from core.io.files.source import Place
from core.io.files.unread import UnreadFormatError
from core.io.formats.import_log import ImportLog
from core.io.formats.maps.chain import JOINED_M, join_pieces
from core.io.formats.maps.collector import LineCollector, MapLine
from core.io.formats.maps.crs import find_frame
from core.io.formats.maps.geodesy import MAX_COORDINATE, step_lengths_m
from core.io.formats.parts import AlignmentCandidate, ChainageSeries, Parts, format_metres
from core.limits import MAX_HEIGHT_M
from core.line.series import running_total
from core.units import Floats

LONG_STEP_M = 2000.0
MAX_LINES_TO_SPLIT = 500  # in a file of more, no line is searched for versions of itself


def map_candidates(
    collector: LineCollector, log: ImportLog, crs_name: str = ""
) -> list[AlignmentCandidate]:
    """List each line, and all joined if they meet. One that runs out and back is no default."""
    file = collector.file
    if not collector.lines:
        advice = "Export the line itself."
        if collector.marker_count:
            advice = "Join its points into a line first."
        raise UnreadFormatError(
            f"{file.place}: it holds no track, route or line of two points or more. {advice}"
        )
    points = np.concatenate([piece for line in collector.lines for piece in line.pieces])
    is_plane, convert = find_frame(points, crs_name, file.place, log)
    lines = [line._replace(pieces=list(map(convert, line.pieces))) for line in collector.lines]

    def candidate(
        line: MapLine, can_be_default: bool = True, is_alone: bool = False
    ) -> AlignmentCandidate:
        place = Place(file.name, "" if is_alone else line.name, "track", "point")
        read = partial(_read_parts, place, line, is_plane, collector.marker_count, log)
        return AlignmentCandidate.of(line.name, _length_m(line, is_plane), read)._replace(
            can_be_default=can_be_default, precedence=sum(map(len, line.pieces)), is_from_map=True
        )

    candidates = []
    has_versions = False
    for line in lines:
        versions = _versions(line, file.stem, is_plane) if len(lines) <= MAX_LINES_TO_SPLIT else []
        candidates += [candidate(version) for version in versions]
        candidates.append(candidate(line, not versions, is_alone=len(lines) == 1))
        has_versions |= bool(versions)
    if len(lines) > 1:
        pieces = [piece for line in lines for piece in line.pieces]
        chain = join_pieces(pieces, is_plane)
        if (chain.gaps_m < JOINED_M).all() and not any(_is_ring(p, is_plane) for p in pieces[:50]):
            remarks = tuple(dict.fromkeys(remark for line in lines for remark in line.remarks))
            joined = MapLine(f"All {len(lines)} joined", pieces, remarks)
            candidates.append(candidate(joined, chain.may_be_one_line and not has_versions))
    return candidates


def _versions(line: MapLine, file_name: str, is_plane: bool) -> list[MapLine]:
    """Split a line whose pieces cover the same ground twice, as both tracks of a double line do."""
    if len(line.pieces) == 1:
        return []
    versions = join_pieces(line.pieces, is_plane).versions()
    if len(versions) == 1:
        return []
    name = line.name or file_name
    return [
        MapLine(f"{name}, part {number}", [line.pieces[i] for i in indices], line.remarks)
        for number, indices in enumerate(versions, 1)
    ]


def _is_ring(piece: Floats, is_plane: bool) -> bool:
    ends_apart_m = step_lengths_m(piece[[0, -1]], is_plane)[0]
    return bool(ends_apart_m < JOINED_M < step_lengths_m(piece, is_plane).sum() / 4)


def _length_m(line: MapLine, is_plane: bool) -> float:
    """The length of its profile, which is 0 if it has no heights."""
    if not _has_heights(np.concatenate(line.pieces)):
        return 0.0
    pieces = line.pieces
    if not is_plane:  # a receiver that has no fix writes zeros
        pieces = [piece[piece[:, :2].any(axis=1)] for piece in pieces]
    return sum(float(np.nansum(step_lengths_m(piece, is_plane))) for piece in pieces)


def _has_heights(points: Floats) -> bool:
    """Programs that have no heights write 0 throughout."""
    heights_m = points[np.abs(points[:, 2]) <= MAX_HEIGHT_M, 2]
    return heights_m.size > 1 and bool(heights_m.any())


def _read_parts(
    place: Place, line: MapLine, is_plane: bool, marker_count: int, log: ImportLog
) -> Parts:
    points = np.concatenate(line.pieces)
    bounds = (MAX_COORDINATE, MAX_COORDINATE) if is_plane else (360, 90)
    if (wrong := ~(np.abs(points[:, :2]) <= bounds).all(axis=1)).any():
        number = wrong.argmax() + 1
        if is_plane:
            raise place.error(f"point {number} has no easting and northing.")
        raise place.error(f"point {number} has no longitude and latitude, in that order.")
    if not _has_heights(points):
        advice = "Add heights from a terrain model first."
        raise place.error(" ".join(["it has no heights above the sea.", *line.remarks, advice]))
    for remark in line.remarks:
        log.note(remark)
    points = _clean_points(line.pieces, is_plane, log)
    at_m = running_total(step_lengths_m(points, is_plane))
    has_height = np.abs(points[:, 2]) <= MAX_HEIGHT_M
    if not has_height.any():
        raise place.error("its only heights are at longitude and latitude 0.")
    if missing := int((~has_height).sum()):
        log.note(f"{missing:,} of its {at_m.size:,} points have no height.")
    kept = np.flatnonzero(has_height)
    kept = kept[np.diff(at_m[kept], prepend=-1) > 0.01]
    if (runs_m := np.diff(at_m[kept], prepend=at_m[kept[0]])).max() > LONG_STEP_M:
        gap = format_metres(round(runs_m.max()))
        start = format_metres(round(at_m[kept[runs_m.argmax() - 1]]))
        log.note(f"There is no point with a height for {gap} after {start}.")
    log.note("Curves were not read: radii from such points are unreliable.")
    if marker_count:
        log.note(f"Places marked on the map ({marker_count:,}) were not read as stations.")
    heights = ChainageSeries(place, kept + 1, at_m[kept], points[kept, 2], 0.0, float(at_m[-1]))
    return Parts({"elevation_m": heights}, origin="terrain")


def _clean_points(pieces: list[Floats], is_plane: bool, log: ImportLog) -> Floats:
    """Join the pieces, and drop the zeros that a receiver writes when it has no fix."""
    chain = join_pieces(pieces, is_plane)
    if chain.is_rearranged:
        log.note("Its parts were turned and put in order, so that their ends meet.")
    if (longest_m := chain.gaps_m.max(initial=0)) > JOINED_M:
        gap = format_metres(round(longest_m))
        log.note(f"Its parts lie up to {gap} apart; that counts as line.")
    elif len(pieces) > 1 and not chain.is_rearranged:
        log.note(f"Its {len(pieces):,} parts were joined end to end.")
    points = np.concatenate(chain.pieces)
    is_at_zero = ~points[:, :2].any(axis=1)
    far_from_zero = 100_000 if is_plane else 1
    if is_at_zero.any() and np.abs(np.median(points[:, :2], axis=0)).max() > far_from_zero:
        log.note("Points whose coordinates are both 0 were left out.")
        points = points[~is_at_zero]
    # On a line that is well above the sea, a height of 0 stands for none.
    known_m = points[np.isfinite(points[:, 2]) & (points[:, 2] != 0), 2]
    if known_m.size > 1 and known_m.min() > 50:
        points[points[:, 2] == 0, 2] = np.nan
    return points
