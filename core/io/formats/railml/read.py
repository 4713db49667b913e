"""Reading railML 2: each track by itself, and each chain of tracks joined end to end."""

import math
from collections import Counter
from collections.abc import Iterator
from functools import partial

import numpy as np

from core.errors import quoted
from core.io.files.source import Place, SourceFile
from core.io.files.unread import UnreadFormat
from core.io.files.xml_text import Node, parse_xml
from core.io.formats.attributes import optional_number, required_number
from core.io.formats.horizontal import plan_from_elements
from core.io.formats.import_log import Guess, ImportLog
from core.io.formats.parts import (
    AlignmentCandidate,
    ChainageLabel,
    ChainageSeries,
    Parts,
    SeriesByQuantity,
    format_choice_m,
    format_metres,
)
from core.io.formats.railml.places import TAGS_WITH_HEIGHT, known_heights, stations, structures
from core.io.formats.railml.speeds import speed_limits
from core.io.formats.railml.track import RailmlTrack, Stretch, TrackChain, find_chains
from core.io.formats.step_series import grade_series, stretch_series
from core.limits import MAX_GRADE_PERMILLE, MAX_HEIGHT_M
from core.line.alignment import STRUCTURES
from core.line.series import running_total
from core.units import Floats

SAME_HEIGHT_M = 0.5  # slopes are often rounded to whole ‰
_TOPOLOGY_TAGS = ("railML", "netElement", "track", "connection", "mileageChange", "geoCoord")
_SPEED_TAGS = ("speedChange", "speedProfile", "infraAttributes", "infraAttrGroupRef", "speed")
_STATION_TAGS = ("macroscopicNode", "crossSection", "ocp", "propOperational")
_STRUCTURE_TAGS = ("tunnel", "brigde", "bridge")
_TAGS = _TOPOLOGY_TAGS + _SPEED_TAGS + _STATION_TAGS + _STRUCTURE_TAGS + TAGS_WITH_HEIGHT
_SKIPPED = ("timetable", "rollingstock", "infrastructureVisualizations", "ocsElements", "switch")
_MAX_TRACKS = 10_000
_VERSION_3 = UnreadFormat("railML 3", "Export it as railML 2, LandXML or IFC 4.3.")
_NO_TRACKS = UnreadFormat("railML without tracks", "Export the infrastructure, with its gradients.")


def read_railml(file: SourceFile, log: ImportLog) -> list[AlignmentCandidate]:
    root = parse_xml(file, _TAGS, _SKIPPED)
    is_version_3 = any(each.get("version").startswith("3") for each in root.all("railML"))
    if is_version_3 or any(root.all("netElement")):
        raise _VERSION_3.error(file)
    tracks = [
        RailmlTrack(node, Place(file.name, node.get("name") or node.get("id"), "track", "change"))
        for node in root.all("track")
    ]
    if not tracks:
        raise _NO_TRACKS.error(file)
    if len(tracks) > _MAX_TRACKS:
        raise file.error(f"a railML file may hold at most {_MAX_TRACKS:,} tracks.")
    name_counts = Counter(track.place.part for track in tracks)
    candidates = []
    for track in tracks:
        name, track_id = track.place.part, track.node.get("id")
        full_name = f"{name} ({track_id})"
        label = full_name if name_counts[name] > 1 else name
        read = partial(_read_parts, root, [track], log)
        candidate = AlignmentCandidate.of(label, track.graded_m, read, full_name, track_id, name)
        candidates.append(candidate)
    for chain in find_chains(tracks):
        graded = [i for i, track in enumerate(chain) if track.graded_m]
        if len(graded) > 1:
            name = f"{chain[0].place.part} to {chain[-1].place.part}, {len(chain)} tracks"
            covered = chain[graded[0] : graded[-1] + 1]
            length_m = sum(track.length_m for track in covered)
            has_no_gaps = all(track.length_m - track.graded_m < 1 for track in covered[1:])
            read = partial(_read_parts, root, chain, log)
            candidate = AlignmentCandidate.of(name, length_m, read)
            candidates.append(candidate._replace(can_be_default=has_no_gaps))
    return candidates


def _read_parts(root: Node, tracks: list[RailmlTrack], log: ImportLog) -> Parts:
    for track in tracks:  # these refuse an end whose position cannot be read
        optional_number(track.place, track.ends[0], "pos")
        required_number(track.place, track.ends[1], "pos")
    starts_m = running_total(np.array([track.length_m for track in tracks])).tolist()
    chain = list(zip(starts_m, tracks, strict=False))
    place = tracks[0].place
    grades = _grades(place, chain, log)
    series: SeriesByQuantity = {"grade_permille": grades}
    series |= _start_height(grades, chain, log) | _vertical_curves(grades, chain, log)
    if radii := list(_radii(chain)):
        _, from_m, to_m, radius_m = _as_columns(radii)
        series |= plan_from_elements(place, from_m, to_m, np.array([radius_m, radius_m]))
    if speeds := speed_limits(root, chain, log):
        rows, from_m, to_m, kmh = _as_columns(speeds)
        series["speed_limit_kmh"] = stretch_series(place, rows, from_m, to_m, kmh, np.inf, -kmh)
        log.note("Of the speeds for each direction and kind of train, the lowest was read.")
    for kind in STRUCTURES:
        if stretches := list(structures(chain, kind, log)):
            series[kind] = stretch_series(place, *_as_columns(stretches), 0.0)
    marks = stations(root, chain, log)
    return Parts(series, marks, labels=_chainage_labels(chain, log), origin="design")


def _as_columns(stretches: list[Stretch]) -> tuple[np.ndarray, Floats, Floats, Floats]:
    from_m, to_m, values = np.array(sorted(stretches)).T
    return np.arange(1, from_m.size + 1), from_m, to_m, values


def _grades(place: Place, chain: TrackChain, log: ImportLog) -> ChainageSeries:
    slopes = []
    for start_m, track in chain:
        sign = -1 if track.is_reversed else 1
        for from_m, to_m, slope in track.stretches(track.changes("gradientChange", "slope")):
            slopes.append((start_m + from_m, start_m + to_m, sign * slope))
        _note_directions(track, log)
    if not slopes:
        raise place.error("it has no gradients, and is not taken to be level. Choose another.")
    if (steepest := max(abs(slope) for _, _, slope in slopes)) > MAX_GRADE_PERMILLE:
        raise place.error(f"a slope of {quoted(steepest)} is steeper than 1,000 ‰.")
    grades = grade_series(place, *_as_columns(slopes), log, must_ask=True)
    if grades.start_m > 0.05:
        late = format_metres(grades.start_m)
        log.note(f"No gradient is given for the first {late}, which were left out.")
    last_start_m, last_track = chain[-1]
    if (rest_m := last_start_m + last_track.length_m - grades.end_m) > 0.05:
        log.note(f"No gradient is given for the last {format_metres(rest_m)}, which were left out.")
    return grades


def _note_directions(track: RailmlTrack, log: ImportLog) -> None:
    are_down = [each.get("dir") == "down" for each in track.node.all("gradientChange")]
    if are_down and all(are_down):
        log.note('Gradients are all marked dir="down", but were read towards higher pos.')
    elif any(are_down):
        log.note('Gradients marked dir="down" were taken to repeat the others, and left out.')
    are_down = [each.get("dir") == "down" for each in track.node.all("radiusChange")]
    if are_down and all(are_down):
        log.note('Radii are all marked dir="down", but were read towards higher pos.')
    elif any(are_down):
        log.note('Radii marked dir="down" were taken to repeat the others, and left out.')


def _start_height(grades: ChainageSeries, chain: TrackChain, log: ImportLog) -> SeriesByQuantity:
    """The gradients govern, and the first height that the file gives sets their datum."""
    known = [
        (at_m, height_m)
        for at_m, height_m in known_heights(chain)
        if grades.start_m <= at_m <= grades.end_m and abs(height_m) <= MAX_HEIGHT_M
    ]
    if not known:
        return {}
    at_m, height_m = np.array(known).T
    datums_m = height_m - grades.rise_m_at(at_m)
    if (misfit_m := np.abs(datums_m - datums_m[0]).max()) > SAME_HEIGHT_M:
        log.note(f"Heights and grades differ by up to {misfit_m:,.2f} m; the grades were used.")
    guess = Guess(format_choice_m(datums_m[0]))
    if at_m[0] > grades.start_m:
        distance = format_metres(round(at_m[0] - grades.start_m))
        text = f"Heights count from the first that is given, {distance} along."
        guess = Guess.assume(guess.value, text)
    start_height_m = float(log.decide("start-height", grades.place, guess))
    return {
        "elevation_m": ChainageSeries.of(
            grades.place, grades.chainage_m[:1], np.array([start_height_m])
        )
    }


def _vertical_curves(grades: ChainageSeries, chain: TrackChain, log: ImportLog) -> SeriesByQuantity:
    rows = []
    for start_m, track in chain:
        for node in track.in_rising_direction("gradientChange"):
            length_m = optional_number(track.place, node, "transitionLength", 0)
            # The schema itself misspells this attribute.
            length_m = optional_number(track.place, node, "transitionLenght", length_m)
            radius_m = optional_number(track.place, node, "transitionRadius", 0)
            if length_m or radius_m:
                at_m = start_m + track.along_m(track.pos_m(node))
                rows.append((at_m, abs(length_m), abs(radius_m)))
    if not rows:
        return {}
    log.note("Each vertical curve was centred on its change of gradient.")
    places_m, lengths_m, radii_m = np.array(sorted(rows)).T
    return {
        "vertical_curve_m": ChainageSeries.of(grades.place, places_m, lengths_m),
        "vertical_radius_m": ChainageSeries.of(grades.place, places_m, radii_m),
    }


def _radii(chain: TrackChain) -> Iterator[Stretch]:
    """The last radius of a track holds on into the next, as long as their `pos` run alike."""
    for travel in (1, -1):
        last_m: float | None = None
        for start_m, track in chain[::travel]:
            if track.is_reversed != (travel < 0):
                last_m = None
                continue
            changes = sorted(track.changes("radiusChange", "radius"), key=lambda each: each[0])
            if last_m is not None:
                changes.insert(0, (track.span_m[0], last_m))
            for from_m, to_m, radius_m in track.stretches(changes):
                yield start_m + from_m, start_m + to_m, radius_m
            if changes:
                last_m = changes[-1][1]


def _chainage_labels(chain: TrackChain, log: ImportLog) -> list[ChainageLabel]:
    """`absPos` is taken as the chainage only if it rises all along the line."""
    labels: list[ChainageLabel] = []
    for start_m, track in chain:
        first, last = track.ends[::-1] if track.is_reversed else track.ends
        ahead = "absPosIn" if track.is_reversed else "absPos"
        jumps = [
            (track.along_m(track.pos_m(each)), optional_number(track.place, each, ahead))
            for each in track.node.all("mileageChange")
        ]
        own = [(0.0, optional_number(track.place, first, "absPos")), *sorted(jumps)]
        if optional_number(track.place, last, "absPos") < own[-1][1]:
            log.note("Its absPos falls along the line, so chainage counts from the start instead.")
            return []
        labels += [(start_m + at_m, label_m) for at_m, label_m in own if not math.isnan(label_m)]
    return labels
