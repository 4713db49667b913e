"""The lines of a map as offers, and the chosen one as heights by chainage."""

from functools import partial

import numpy as np

from core.io.files.source import Place
from core.io.files.unread import UnreadFormatError
from core.io.formats.import_log import ImportLog
from core.io.formats.maps.chain import JOINED_M, chained
from core.io.formats.maps.collector import LineCollector, MapLine
from core.io.formats.maps.crs import frame_of
from core.io.formats.maps.geodesy import steps_m
from core.io.formats.parts import AlignmentCandidate, ChainageSeries, Parts, format_metres
from core.limits import MAX_HEIGHT_M
from core.line.series import running_total
from core.units import Floats

LONG_STEP_M = 2000.0
MAX_TO_SPLIT = 500  # lines in a file; of more, none is searched for versions of itself


def offers_of(found: LineCollector, log: ImportLog, crs_name: str = "") -> list[AlignmentCandidate]:
    """Each line, and all of them joined if they meet. One that runs out and back is no default."""
    file = found.file
    if not found.lines:
        advice = "Join its points into a line first." if found.marks else "Export the line itself."
        raise UnreadFormatError(
            f"{file.place}: it holds no track, route or line of two points or more. {advice}"
        )
    points = np.concatenate([piece for line in found.lines for piece in line.pieces])
    is_plane, convert = frame_of(points, crs_name, file.place, log)
    lines = [line._replace(pieces=list(map(convert, line.pieces))) for line in found.lines]

    def offer(
        line: MapLine, can_be_default: bool = True, is_alone: bool = False
    ) -> AlignmentCandidate:
        place = Place(file.name, "" if is_alone else line.name, "track", "point")
        read = partial(_parts, place, line, is_plane, found.marks, log)
        return AlignmentCandidate.of(line.name, _length_m(line, is_plane), read)._replace(
            can_be_default=can_be_default, precedence=sum(map(len, line.pieces)), is_from_map=True
        )

    offers, are_simple = [], True
    for line in lines:
        versions = _versions(line, file.stem, is_plane) if len(lines) <= MAX_TO_SPLIT else []
        offers += [offer(version) for version in versions]
        offers.append(offer(line, not versions, is_alone=len(lines) == 1))
        are_simple = are_simple and not versions
    if len(lines) > 1:
        pieces = [piece for line in lines for piece in line.pieces]
        chain = chained(pieces, is_plane)
        if (chain.gaps_m < JOINED_M).all() and not any(_is_ring(p, is_plane) for p in pieces[:50]):
            remarks = tuple(dict.fromkeys(remark for line in lines for remark in line.remarks))
            joined = MapLine(f"All {len(lines)} joined", pieces, remarks)
            offers.append(offer(joined, are_simple and chain.may_be_one_line))
    return offers


def _versions(line: MapLine, file_name: str, is_plane: bool) -> list[MapLine]:
    """None, unless its pieces cover the same ground twice, as both tracks of a double line do."""
    if len(line.pieces) == 1:
        return []
    versions = chained(line.pieces, is_plane).versions()
    if len(versions) == 1:
        return []
    return [
        MapLine(
            f"{line.name or file_name}, part {number}", [line.pieces[i] for i in own], line.remarks
        )
        for number, own in enumerate(versions, 1)
    ]


def _is_ring(piece: Floats, is_plane: bool) -> bool:
    ends_apart_m = steps_m(piece[[0, -1]], is_plane)[0]
    return bool(ends_apart_m < JOINED_M < steps_m(piece, is_plane).sum() / 4)


def _length_m(line: MapLine, is_plane: bool) -> float:
    """0 if it has no heights, and so no profile."""
    if not _has_heights(np.concatenate(line.pieces)):
        return 0.0
    fixed = line.pieces if is_plane else [each[each[:, :2].any(axis=1)] for each in line.pieces]
    return sum(float(np.nansum(steps_m(piece, is_plane))) for piece in fixed)


def _has_heights(points: Floats) -> bool:
    """Programs that have none write 0 throughout."""
    heights_m = points[np.abs(points[:, 2]) <= MAX_HEIGHT_M, 2]
    return heights_m.size > 1 and bool(heights_m.any())


def _parts(place: Place, line: MapLine, is_plane: bool, marks: int, log: ImportLog) -> Parts:
    points = np.concatenate(line.pieces)
    bounds = (1e9, 1e9) if is_plane else (360, 90)
    if (wrong := ~(np.abs(points[:, :2]) <= bounds).all(axis=1)).any():
        lack = "easting and northing" if is_plane else "longitude and latitude, in that order"
        raise place.error(f"point {wrong.argmax() + 1} has no {lack}.")
    if not _has_heights(points):
        cause = ("it has no heights above the sea.", *line.remarks)
        raise place.error(f"{' '.join(cause)} Add heights from a terrain model first.")
    for remark in line.remarks:
        log.note(remark)
    points = _mended(line.pieces, is_plane, log)
    at_m = running_total(steps_m(points, is_plane))
    has_height = np.abs(points[:, 2]) <= MAX_HEIGHT_M
    if not has_height.any():
        raise place.error("its only heights are at longitude and latitude 0.")
    if not has_height.all():
        log.note(f"{(~has_height).sum():,} of its {at_m.size:,} points have no height.")
    kept = np.flatnonzero(has_height)
    kept = kept[np.diff(at_m[kept], prepend=-1) > 0.01]
    if (runs_m := np.diff(at_m[kept], prepend=at_m[kept[0]])).max() > LONG_STEP_M:
        gap_m, from_m = round(runs_m.max()), round(at_m[kept[runs_m.argmax() - 1]])
        log.note(
            f"There is no point with a height for {format_metres(gap_m)} after {format_metres(from_m)}."  # noqa: E501
        )
    log.note("Curves were not read: radii from such points are unreliable.")
    if marks:
        log.note(f"Places marked on the map ({marks:,}) were not read as stations.")
    heights = ChainageSeries(place, kept + 1, at_m[kept], points[kept, 2], 0.0, float(at_m[-1]))
    return Parts({"elevation_m": heights}, origin="terrain")


def _mended(pieces: list[Floats], is_plane: bool, log: ImportLog) -> Floats:
    """End to end, and without the zeros that a receiver writes when it has no fix."""
    chain = chained(pieces, is_plane)
    if chain.is_rearranged:
        log.note("Its parts were turned and put in order, so that their ends meet.")
    if (longest_m := chain.gaps_m.max(initial=0)) > JOINED_M:
        log.note(
            f"Its parts lie up to {format_metres(round(longest_m))} apart; that counts as line."
        )
    elif len(pieces) > 1 and not chain.is_rearranged:
        log.note(f"Its {len(pieces):,} parts were joined end to end.")
    points = np.concatenate(chain.pieces)
    is_at_zero = ~points[:, :2].any(axis=1)
    far_from_zero = 100_000 if is_plane else 1
    if is_at_zero.any() and np.abs(np.median(points[:, :2], axis=0)).max() > far_from_zero:
        log.note("Points whose coordinates are both 0 were left out.")
        points = points[~is_at_zero]
    known_m = points[np.isfinite(points[:, 2]) & (points[:, 2] != 0), 2]
    if known_m.size > 1 and known_m.min() > 50:
        points[points[:, 2] == 0, 2] = np.nan
    return points
