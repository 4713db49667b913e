"""Putting the parts of one line together, from one file or several."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from core.errors import InputError
from core.io.files.source import Place
from core.io.formats.horizontal import build_plan
from core.io.formats.import_log import Guess, ImportLog
from core.io.formats.parts import (
    ChainageSeries,
    Parts,
    Quantity,
    SeriesByQuantity,
    StationMark,
    format_choice_m,
    format_metres,
)
from core.io.formats.true_plan import (
    GroundFinder,
    along_profile,
    as_survey,
    choose_plan,
    level_profile,
)
from core.io.formats.vertical import build_profile
from core.limits import MAX_BREAKS, MAX_CHAINAGE_M, SAME_POINT_M
from core.line.alignment import (
    DEFAULT_DWELL_S,
    SAME_PLACE_M,
    STRUCTURES,
    Alignment,
    Station,
    is_wayside,
)
from core.line.centre_line import CentreLine
from core.line.chainage import Chainage
from core.line.profile import Profile
from core.line.series import Polyline, Steps
from core.names import shorten_names
from core.units import KMH

SMOOTHED = "This line is estimated from heights of the ground; it is no survey of the track."
SLACK_M = 0.01  # by which the parts of a line may differ in extent without remark


def assemble(
    file_names: str,
    name: str,
    all_parts: Sequence[Parts],
    log: ImportLog,
    find_ground: GroundFinder | None = None,
) -> Alignment:
    series = _merge_series(all_parts, log)
    plan = choose_plan(all_parts, series, log)
    origin = next((parts.origin for parts in all_parts if parts.profile), "table")
    places = [parts.profile.place for parts in all_parts if parts.profile]
    had_heights = "elevation_m" in series
    if plan and not places:
        start_m, place = plan.start_m or 0.0, plan.place
        profile, has_heights = level_profile(file_names, plan, log)
    else:
        start_m, profile = build_profile(file_names, series, origin, log)
        place, has_heights = places[0], True
    chainage = _chainage(place, all_parts, start_m, profile.length_m, log)
    centre_line = along_profile(plan, start_m, profile.length_m, log) if plan else None
    line = _alignment(name, all_parts, series, start_m, profile, centre_line, log.notes)
    line = replace(
        line,
        start_chainage_m=chainage.start_m,
        breaks=chainage.breaks,
        reconstruction=SMOOTHED if had_heights and "elevation_m" not in series else "",
    )
    return as_survey(line, plan, find_ground) if plan and not has_heights else line


def _alignment(
    name: str,
    all_parts: Sequence[Parts],
    series: SeriesByQuantity,
    start_m: float,
    profile: Profile,
    centre_line: CentreLine | None,
    notes: list[str],
) -> Alignment:
    length_m = profile.length_m

    def steps(quantity: Quantity, default: float, factor: float = 1.0) -> Steps:
        changes = series.get(quantity)
        if changes is None:
            return Steps(np.array([0.0, length_m]), np.array([default]))
        at_m = changes.chainage_m - start_m
        return Steps.from_changes(at_m, changes.values * factor, length_m, default)

    marks = [mark for parts in all_parts for mark in parts.stations]
    _note_extent(series, marks, start_m, start_m + length_m, notes)
    if "speed_limit_kmh" in series:
        series["speed_limit_kmh"] = _with_spot_limits(series["speed_limit_kmh"], notes)
    structures = {kind: steps(kind, 0.0) for kind in STRUCTURES}
    for kind, inside in structures.items():
        if inside.values[-1] and series[kind].values[-1]:
            start = format_metres(start_m + inside.edges_m[-2])
            notes.append(
                f'The {kind} from {start} runs to the end of the line, as no row says "no".'
            )
    ground = series.get("ground_m")
    turnouts = [
        replace(turnout, at_m=turnout.at_m - start_m)
        for parts in all_parts
        for turnout in parts.turnouts
        if 0 <= turnout.at_m - start_m <= length_m
    ]
    stations = _stations(marks, start_m, length_m, notes)
    name, *names = shorten_names([name, *(each.name for each in stations)], notes)
    return Alignment(
        name=name,
        profile=profile,
        plan=centre_line.plan() if centre_line else build_plan(series, start_m, length_m, notes),
        speed_limit_ms=steps("speed_limit_kmh", np.inf, KMH),
        tunnel=structures["tunnel"],
        bridge=structures["bridge"],
        stations=tuple(replace(each, name=own) for each, own in zip(stations, names, strict=True)),
        ground=Polyline(ground.chainage_m - start_m, ground.values) if ground else None,
        centre_line=centre_line,
        notes=tuple(notes),
        turnouts=tuple(sorted(turnouts, key=lambda turnout: turnout.at_m)),
    )


def _chainage(
    place: Place, all_parts: Sequence[Parts], start_m: float, length_m: float, log: ImportLog
) -> Chainage:
    labels = next((parts.labels for parts in all_parts if parts.labels), [])
    if len(labels) > MAX_BREAKS or not all(abs(m) <= MAX_CHAINAGE_M for _, m in labels):
        raise place.error(f"a line may have {MAX_BREAKS:,} chainage breaks, and none so large.")
    labels = [(at_m - start_m, label_m) for at_m, label_m in labels]
    first_m = min([0.0, *(at_m for at_m, _ in labels)])
    chainage = Chainage.from_labels([(first_m, start_m + first_m), *labels], length_m)
    if chainage.breaks:
        at_m, jump_m = chainage.breaks[0]
        back = format_metres(chainage.start_m + at_m)
        ahead = format_metres(chainage.start_m + at_m + jump_m)
        more = len(chainage.breaks) - 1
        if more == 0:
            jumps = f"Chainage jumps from {back} to {ahead}."
        elif more == 1:
            jumps = f"Chainage jumps from {back} to {ahead}, and once more."
        else:
            jumps = f"Chainage jumps from {back} to {ahead}, and at {more} more places."
        log.note(f"{jumps} That changes labels, not distances.")
    guess = Guess(format_choice_m(chainage.start_m))
    chosen = log.decide("start-chainage", place, guess)
    return chainage if chosen == guess.value else replace(chainage, start_m=float(chosen))


def _merge_series(all_parts: Sequence[Parts], log: ImportLog) -> SeriesByQuantity:
    given: dict[Quantity, list[ChainageSeries]] = {}
    for parts in all_parts:
        for quantity, series in parts.series.items():
            given.setdefault(quantity, []).append(series)
    return {quantity: _merge_tables(quantity, each, log) for quantity, each in given.items()}


def _merge_tables(
    quantity: Quantity, tables: list[ChainageSeries], log: ImportLog
) -> ChainageSeries:
    """Join tables that follow one another. Of overlapping tables in one file, take the first."""
    first = tables[0]
    if len(tables) == 1:
        return first
    ordered = sorted(tables, key=lambda table: table.start_m)
    if any(b.start_m < a.end_m - SAME_POINT_M for a, b in pairwise(ordered)):
        if quantity == "bridge":
            return _union(tables)
        if other := next((t for t in tables if t.place.file_name != first.place.file_name), None):
            raise InputError(
                f"{first.place} and {other.place} both give {quantity}. Files read together are "
                "parts of one line; to set lines side by side, compare them."
            )
        log.note(f"Several tables give {quantity}; only the first was read.", first.place)
        return first
    log.note(f"{len(tables)} tables of {quantity} follow one another, and were joined.")
    rows = np.concatenate([table.rows for table in ordered])
    at_m = np.maximum.accumulate(np.concatenate([table.chainage_m for table in ordered]))
    values = np.concatenate([table.values for table in ordered])
    return ChainageSeries(first.place, rows, at_m, values, ordered[0].start_m, ordered[-1].end_m)


def _union(tables: list[ChainageSeries]) -> ChainageSeries:
    """A series that is 1 wherever any of the tables is."""
    at_m = np.unique(np.concatenate([each.chainage_m for each in tables]))
    values = [
        np.append(0, each.values)[np.searchsorted(each.chainage_m, at_m, side="right")]
        for each in tables
    ]
    return ChainageSeries.of(tables[0].place, at_m, np.max(values, axis=0))


def _with_spot_limits(limits: ChainageSeries, notes: list[str]) -> ChainageSeries:
    """A limit of no length still binds a train, if it is lower than those on both sides."""
    places_m, first = np.unique(limits.chainage_m, return_index=True)
    after = limits.values[np.append(first[1:], limits.values.size) - 1]
    lowest = np.minimum.reduceat(limits.values, first)
    spots = np.flatnonzero(lowest < np.minimum(after, np.append(np.inf, after[:-1])))
    if spots.size == 0:
        return limits
    notes.append(
        "A speed limit of no length holds while the train passes that point "
        f"(first at {format_metres(places_m[spots[0]])})."
    )
    spot_m = np.minimum(SAME_POINT_M, np.diff(places_m, append=np.inf)[spots] / 2)
    return replace(
        limits,
        rows=limits.rows[np.insert(first, spots + 1, first[spots])],
        chainage_m=np.insert(places_m, spots + 1, places_m[spots] + spot_m),
        values=np.insert(after, spots, lowest[spots]),
    )


def _note_extent(
    series: SeriesByQuantity, marks: list[StationMark], from_m: float, to_m: float, notes: list[str]
) -> None:
    places_m = [m for found in series.values() for m in (found.start_m, found.end_m)]
    places_m += [mark.chainage_m for mark in marks]
    if places_m and (min(places_m) < from_m - SLACK_M or max(places_m) > to_m + SLACK_M):
        notes.append(
            f"The profile covers only {format_metres(from_m)} to {format_metres(to_m)}; "
            "what lies outside was left out."
        )


def _stations(
    marks: list[StationMark], start_m: float, length_m: float, notes: list[str]
) -> tuple[Station, ...]:
    stations = []
    lacks_dwell = False
    for mark in _merge_coincident(marks, notes):
        at_m = mark.chainage_m - start_m
        if -SAME_PLACE_M <= at_m <= length_m + SAME_PLACE_M:
            dwell_s = DEFAULT_DWELL_S if mark.dwell_s is None else mark.dwell_s
            stations.append(Station(mark.name, min(max(at_m, 0.0), length_m), dwell_s))
            lacks_dwell |= is_wayside(at_m, length_m) and mark.dwell_s is None
    if lacks_dwell:
        notes.append(f"Where a station has no dwell, trains stand {DEFAULT_DWELL_S:g} s.")
    return tuple(stations)


def _merge_coincident(marks: list[StationMark], notes: list[str]) -> list[StationMark]:
    places: list[list[StationMark]] = []
    for mark in sorted(marks, key=lambda mark: mark.chainage_m):
        if places and mark.chainage_m - places[-1][0].chainage_m < SAME_PLACE_M:
            places[-1].append(mark)
        else:
            places.append([mark])
    if shared := next((place for place in places if len(place) > 1), None):
        notes.append(
            "Stations at one place were made one, with the longer dwell "
            f"(first at {format_metres(shared[0].chainage_m)})."
        )
    return [
        StationMark(
            name=" / ".join(dict.fromkeys(" ".join(mark.name.split()) for mark in place)),
            chainage_m=place[0].chainage_m,
            dwell_s=max((m.dwell_s for m in place if m.dwell_s is not None), default=None),
        )
        for place in places
    ]
