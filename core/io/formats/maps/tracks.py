"""Listing the lines of a map: each by itself, its versions, and all of them joined."""

from functools import partial

import numpy as np

from core.io.files.source import Place
from core.io.files.unread import UnreadFormatError
from core.io.formats.import_log import ImportLog
from core.io.formats.maps.chain import JOINED_M, Chain, join_pieces
from core.io.formats.maps.collector import LineCollector, MapLine
from core.io.formats.maps.crs import find_frame
from core.io.formats.maps.frame import MapFrame
from core.io.formats.maps.network import through_route
from core.io.formats.maps.track import REARRANGED, Markers, has_heights, read_track
from core.io.formats.parts import AlignmentCandidate, Rank, format_metres
from core.units import Floats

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
    frame, convert = find_frame(points, crs_name, file.place, log)
    lines = [line._replace(pieces=list(map(convert, line.pieces))) for line in collector.lines]
    names = [name for name, _, _ in collector.places]
    places = np.array([(x, y, 0) for _, x, y in collector.places]).reshape(-1, 3)
    markers = Markers(names, convert(places), collector.marker_count - len(names))

    def candidate(
        line: MapLine, can_be_default: bool = True, is_alone: bool = False
    ) -> AlignmentCandidate:
        place = Place(file.name, "" if is_alone else line.name, "track", "point")
        read = partial(read_track, place, line, frame, markers, log)
        length_m = _length_m(line, frame)
        if has_heights(np.concatenate(line.pieces)):
            found = AlignmentCandidate.of(line.name, length_m, read)
            precedence = sum(map(len, line.pieces))
        else:
            found = AlignmentCandidate.of(line.name, 0.0, read, rank=Rank.PLAN)
            precedence = round(length_m)
        return found._replace(
            can_be_default=can_be_default, precedence=precedence, is_from_map=True
        )

    candidates = []
    has_versions = False
    is_few = len(lines) <= MAX_LINES_TO_SPLIT
    if is_few:
        lines = [_as_through_route(line, frame) for line in lines]
    for line in lines:
        versions = _versions(line, file.stem, frame) if is_few else []
        candidates += [candidate(version) for version in versions]
        candidates.append(candidate(line, not versions, is_alone=len(lines) == 1))
        has_versions |= bool(versions)
    if len(lines) > 1:
        pieces = [piece for line in lines for piece in line.pieces]
        remarks = tuple(dict.fromkeys(remark for line in lines for remark in line.remarks))
        joined = _as_through_route(MapLine(f"All {len(lines)} joined", pieces, remarks), frame)
        chain = join_pieces(joined.pieces, frame)
        if len(joined.pieces) == 1:
            if _length_m(joined, frame) > max(_length_m(line, frame) for line in lines) + JOINED_M:
                candidates.append(candidate(joined, not has_versions))
        elif (chain.gaps_m < JOINED_M).all() and not any(_is_ring(p, frame) for p in pieces[:50]):
            candidates.append(candidate(joined, chain.may_be_one_line and not has_versions))
    return candidates


def _as_through_route(line: MapLine, frame: MapFrame) -> MapLine:
    """Merge parts that are out of order, and leave out any sidings among them."""
    if len(line.pieces) == 1:
        return line
    as_given = Chain(line.pieces, list(range(len(line.pieces))), frame)
    route = through_route(line.pieces, frame) if (as_given.gaps_m > JOINED_M).any() else None
    if route is None:
        return line
    notes = [REARRANGED]
    if route.left_out_m >= 1:
        left_out = format_metres(round(route.left_out_m))
        notes.append(f"Parts off the through route, totalling {left_out}, were left out.")
    return line._replace(pieces=[route.points], notes=tuple(notes))


def _versions(line: MapLine, file_name: str, frame: MapFrame) -> list[MapLine]:
    """Split a line whose pieces cover the same ground twice, as both tracks of a double line do."""
    if len(line.pieces) == 1:
        return []
    versions = join_pieces(line.pieces, frame).versions()
    if len(versions) == 1:
        return []
    name = line.name or file_name
    return [
        MapLine(f"{name}, part {number}", [line.pieces[i] for i in indices], line.remarks)
        for number, indices in enumerate(versions, 1)
    ]


def _is_ring(piece: Floats, frame: MapFrame) -> bool:
    ends_apart_m = frame.step_lengths_m(piece[[0, -1]])[0]
    return bool(ends_apart_m < JOINED_M < frame.step_lengths_m(piece).sum() / 4)


def _length_m(line: MapLine, frame: MapFrame) -> float:
    pieces = line.pieces
    if not frame.is_plane:  # a receiver that has no fix writes zeros
        pieces = [piece[piece[:, :2].any(axis=1)] for piece in pieces]
    return sum(float(np.nansum(frame.step_lengths_m(piece))) for piece in pieces)
