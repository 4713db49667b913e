"""railML 2: each track by itself, and each run of tracks that are joined end to end."""

import math
from collections import Counter
from collections.abc import Iterator
from functools import partial

import numpy as np

from core.errors import quoted
from core.io.files.source import Place, SourceFile
from core.io.files.unread import UnreadFormat
from core.io.files.xml_text import Node, parse_xml
from core.io.formats.attributes import required, stated
from core.io.formats.horizontal import plan_from_elements
from core.io.formats.import_log import Guess, ImportLog
from core.io.formats.parts import (
    AlignmentCandidate,
    ChainageLabel,
    ChainageSeries,
    Parts,
    SeriesByQuantity,
    format_metres,
)
from core.io.formats.railml.places import WITH_HEIGHT, known_heights, stations, structures
from core.io.formats.railml.speeds import speed_limits
from core.io.formats.railml.track import RailmlTrack, Run, Stretch, runs_of
from core.io.formats.step_series import grade_series, stretch_series
from core.limits import MAX_GRADE_PERMILLE, MAX_HEIGHT_M
from core.line.alignment import STRUCTURES
from core.line.series import running_total
from core.units import Floats

SAME_HEIGHT_M = 0.5  # slopes are often rounded to whole ‰
_WANTED = (
    *("track", "connection", "macroscopicNode", "mileageChange", "crossSection", "geoCoord"),
    *("speedChange", "speedProfile", "infraAttributes", "infraAttrGroupRef", "speed"),
    *("tunnel", "brigde", "bridge", "ocp", "propOperational", "netElement", *WITH_HEIGHT),
)
_SKIPPED = ("timetable", "rollingstock", "infrastructureVisualizations", "ocsElements", "switch")
_MAX_TRACKS = 10_000
_VERSION_3 = UnreadFormat("railML 3", "Export it as railML 2, LandXML or IFC 4.3.")
_NO_TRACKS = UnreadFormat("railML without tracks", "Export the infrastructure, with its gradients.")


def read_railml(file: SourceFile, log: ImportLog) -> list[AlignmentCandidate]:
    root = parse_xml(file, (*_WANTED, "railML"), _SKIPPED)
    is_third = any(each.get("version").startswith("3") for each in root.all("railML"))
    if is_third or next(root.all("netElement"), None):
        raise _VERSION_3.error(file)
    tracks = [
        RailmlTrack(node, Place(file.name, node.get("name") or node.get("id"), "track", "change"))
        for node in root.all("track")
    ]
    if not tracks:
        raise _NO_TRACKS.error(file)
    if len(tracks) > _MAX_TRACKS:
        raise file.error(f"a railML file may hold at most {_MAX_TRACKS:,} tracks.")
    names, offers = Counter(track.place.part for track in tracks), []
    for track in tracks:
        name, own_id = track.place.part, track.node.get("id")
        full, read = f"{name} ({own_id})", partial(_parts, root, [track], log)
        shown = full if names[name] > 1 else name
        offers.append(AlignmentCandidate.of(shown, track.graded_m, read, full, own_id, name))
    for run in runs_of(tracks):
        graded = [i for i, track in enumerate(run) if track.graded_m]
        if len(graded) > 1:
            name = f"{run[0].place.part} to {run[-1].place.part}, {len(run)} tracks"
            length_m = sum(track.length_m for track in run[graded[0] : graded[-1] + 1])
            can_be_default = all(
                t.length_m - t.graded_m < 1 for t in run[graded[0] + 1 : graded[-1] + 1]
            )
            offer = AlignmentCandidate.of(name, length_m, partial(_parts, root, run, log))
            offers.append(offer._replace(can_be_default=can_be_default))
    return offers


def _parts(root: Node, tracks: list[RailmlTrack], log: ImportLog) -> Parts:
    for track in tracks:
        stated(track.place, track.ends[0], "pos")
        required(track.place, track.ends[1], "pos")
    starts_m = running_total(np.array([track.length_m for track in tracks])).tolist()
    place, run = tracks[0].place, list(zip(starts_m, tracks, strict=False))
    grades = _grades(place, run, log)
    series: SeriesByQuantity = {"grade_permille": grades}
    series |= _start_height(grades, run, log) | _vertical_curves(grades, run, log)
    if radii := list(_radii(run)):
        _, from_m, to_m, radius_m = _table(radii)
        series |= plan_from_elements(place, from_m, to_m, np.array([radius_m, radius_m]))
    if speeds := speed_limits(root, run, log):
        limits = _table(speeds)
        series["speed_limit_kmh"] = stretch_series(place, *limits, np.inf, -limits[3])
        log.note("Of the speeds for each direction and kind of train, the lowest was read.")
    for kind in STRUCTURES:
        if stretches := list(structures(run, kind, log)):
            series[kind] = stretch_series(place, *_table(stretches), 0.0)
    marks = stations(root, run, log)
    return Parts(series, marks, labels=_labels(run, log), origin="design")


def _table(stretches: list[Stretch]) -> tuple[np.ndarray, Floats, Floats, Floats]:
    from_m, to_m, values = np.array(sorted(stretches)).T
    return np.arange(1, from_m.size + 1), from_m, to_m, values


def _grades(place: Place, run: Run, log: ImportLog) -> ChainageSeries:
    slopes = []
    for start_m, track in run:
        sign = -1 if track.is_turned else 1
        for from_m, to_m, slope in track.stretches(track.changes("gradientChange", "slope")):
            slopes.append((start_m + from_m, start_m + to_m, sign * slope))
        _note_directions(track, log)
    if not slopes:
        raise place.error("it has no gradients, and is not taken to be level. Choose another.")
    if (steepest := max(abs(slope) for _, _, slope in slopes)) > MAX_GRADE_PERMILLE:
        raise place.error(f"a slope of {quoted(steepest)} is steeper than 1,000 ‰.")
    grades = grade_series(place, *_table(slopes), log, must_ask=True)
    if grades.start_m > 0.05:
        late = format_metres(grades.start_m)
        log.note(f"No gradient is given for the first {late}, which were left out.")
    if (early_m := run[-1][0] + run[-1][1].length_m - grades.end_m) > 0.05:
        log.note(
            f"No gradient is given for the last {format_metres(early_m)}, which were left out."
        )
    return grades


def _note_directions(track: RailmlTrack, log: ImportLog) -> None:
    for tag, what in (("gradientChange", "Gradients"), ("radiusChange", "Radii")):
        are_down = [each.get("dir") == "down" for each in track.node.all(tag)]
        if are_down and all(are_down):
            log.note(f'{what} are all marked dir="down", but were read towards higher pos.')
        elif any(are_down):
            log.note(f'{what} marked dir="down" were taken to repeat the others, and left out.')


def _start_height(grades: ChainageSeries, run: Run, log: ImportLog) -> SeriesByQuantity:
    """The gradients govern, and the first height that the file gives sets their datum."""
    known = [
        (at_m, height_m)
        for at_m, height_m in known_heights(run)
        if grades.start_m <= at_m <= grades.end_m and abs(height_m) <= MAX_HEIGHT_M
    ]
    if not known:
        return {}
    at_m, height_m = np.array(known).T
    edges_m = np.append(grades.chainage_m, grades.end_m)
    rise_m = running_total(np.diff(edges_m) * grades.values / 1000)
    datums_m = height_m - np.interp(at_m, edges_m, rise_m)
    if (misfit_m := np.abs(datums_m - datums_m[0]).max()) > SAME_HEIGHT_M:
        log.note(f"Heights and grades differ by up to {misfit_m:,.2f} m; the grades were used.")
    guess = Guess(f"{datums_m[0]:.3f}".rstrip("0").rstrip("."))
    if at_m[0] > grades.start_m:
        where = format_metres(round(at_m[0] - grades.start_m))
        guess = Guess.assume(
            guess.value, f"Heights count from the first that is given, {where} along."
        )
    start_height_m = float(log.decide("start-height", grades.place, guess))
    return {"elevation_m": ChainageSeries.of(grades.place, edges_m[:1], np.array([start_height_m]))}


def _vertical_curves(grades: ChainageSeries, run: Run, log: ImportLog) -> SeriesByQuantity:
    rows = []
    for start_m, track in run:
        for node in track.in_rising_direction("gradientChange"):
            length_m = stated(track.place, node, "transitionLength", 0)
            length_m = stated(track.place, node, "transitionLenght", length_m)  # so in the schema
            radius_m = stated(track.place, node, "transitionRadius", 0)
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


def _radii(run: Run) -> Iterator[Stretch]:
    """The last radius of a track holds on into the next, as long as their `pos` run alike."""
    for forwards in (1, -1):
        last_m: float | None = None
        for start_m, track in run[::forwards]:
            if track.is_turned != (forwards < 0):
                last_m = None
                continue
            changes = sorted(track.changes("radiusChange", "radius"), key=lambda each: each[0])
            if last_m is not None:
                changes.insert(0, (track.span_m[0], last_m))
            for from_m, to_m, radius_m in track.stretches(changes):
                yield start_m + from_m, start_m + to_m, radius_m
            if changes:
                last_m = changes[-1][1]


def _labels(run: Run, log: ImportLog) -> list[ChainageLabel]:
    """Only if `absPos` rises all along the line, as a line's chainage does."""
    labels: list[ChainageLabel] = []
    for start_m, track in run:
        first, last = track.ends[::-1] if track.is_turned else track.ends
        ahead = "absPosIn" if track.is_turned else "absPos"
        jumps = [
            (track.along_m(track.pos_m(each)), stated(track.place, each, ahead))
            for each in track.node.all("mileageChange")
        ]
        own = [(0.0, stated(track.place, first, "absPos")), *sorted(jumps)]
        if stated(track.place, last, "absPos") < own[-1][1]:
            log.note("Its absPos falls along the line, so chainage counts from the start instead.")
            return []
        labels += [(start_m + at_m, label_m) for at_m, label_m in own if not math.isnan(label_m)]
    return labels
