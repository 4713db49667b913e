"""Variants of a line: turned round, trimmed, joined to another, or with a stretch replaced."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np

from core.errors import InputError
from core.limits import MAX_HEIGHT_M, MAX_LINE_M, MAX_POINTS, MIN_LINE_M, SAME_POINT_M
from core.line import placing
from core.line.alignment import SAME_PLACE_M, Alignment, Station, Turnout
from core.line.chainage import Chainage
from core.line.plan import Plan
from core.line.profile import Profile
from core.line.series import Polyline, Steps, running_total
from core.units import Floats

MIN_NOTED_SHIFT_M = 0.005  # a smaller shift would be printed as 0.00
GROUND_MOVED = "The ground was moved with the rail, and is no longer that of the terrain."
NO_CROSS_SLOPES = (
    "Only a part of the ground is that of the terrain, so all is taken as level across the line."
)

_Marker = TypeVar("_Marker", Station, Turnout)


def even_line(
    name: str, length_m: float, start_height_m: float = 0.0, end_height_m: float = 0.0
) -> Alignment:
    """A straight line on one grade, with no limits, structures or stations."""
    edges_m = np.array([0.0, length_m])
    profile = Profile(edges_m, np.array([start_height_m, end_height_m], dtype=float), np.zeros(2))
    infinite = np.array([np.inf])
    plan = Plan(edges_m, infinite, infinite)
    nowhere = Steps(edges_m, np.zeros(1))
    return Alignment(name, profile, plan, Steps(edges_m, infinite), nowhere, nowhere)


def reverse_line(line: Alignment) -> Alignment:
    """Turn the line round. Its chainage starts from 0 at the old far end."""
    back = line.facing(reverse=True)
    return replace(back, start_chainage_m=0.0, chainage_sign=1, breaks=(), published="")


def trim_line(line: Alignment, from_m: float, to_m: float) -> Alignment:
    """Keep only the stretch between two distances, with the chainage that it had."""
    _check_stretch(line, from_m, to_m, MIN_LINE_M)
    return slice_line(line, from_m, to_m)


def join_lines(first: Alignment, second: Alignment) -> Alignment:
    """The second line is raised or lowered to meet the first, whose chainage runs on."""
    step_m = float(first.profile.height_m[-1] - second.profile.height_m[0])
    keeps_ground = _keeps_own_ground([first, second], second)
    parts = [first, _tilt(second, step_m, step_m, keeps_ground)]
    line = _concatenate(parts, first.chainage.labels)
    if abs(step_m) < MIN_NOTED_SHIFT_M:
        return line
    if step_m > 0:
        note = f"The second line was raised by {step_m:,.2f} m to meet the first."
    else:
        note = f"The second line was lowered by {abs(step_m):,.2f} m to meet the first."
    return replace(line, notes=(*line.notes, note))


def replace_stretch(line: Alignment, from_m: float, to_m: float, new: Alignment) -> Alignment:
    """The new stretch is tilted to meet both ends. The rest keeps its chainage, after a break."""
    _check_stretch(line, from_m, to_m, SAME_PLACE_M)
    head = slice_line(line, 0, from_m) if from_m > SAME_POINT_M else None
    tail = slice_line(line, to_m, line.length_m) if to_m < line.length_m - SAME_POINT_M else None
    labels = [(0.0, line.start_chainage_m)]
    shifts_m = []
    if head:
        labels = head.chainage.labels
        shifts_m.append(head.profile.height_m[-1] - new.profile.height_m[0])
    if tail:
        labels += [(from_m + new.length_m + at_m, m) for at_m, m in tail.chainage.labels]
        shifts_m.append(tail.profile.height_m[0] - new.profile.height_m[-1])
    if abs(new.length_m - (to_m - from_m)) < SAME_POINT_M:
        labels = line.chainage.labels
    # With only one end to meet, the whole stretch moves by the same amount.
    start_shift_m, end_shift_m = (shifts_m[0], shifts_m[-1]) if shifts_m else (0.0, 0.0)
    keeps_ground = _keeps_own_ground([part for part in (head, new, tail) if part], new)
    tilted = _tilt(new, start_shift_m, end_shift_m, keeps_ground)
    result = _concatenate([part for part in (head, tilted, tail) if part], labels)
    result = _with_plan_if_same(replace(result, name=line.name), line)
    if max(abs(start_shift_m), abs(end_shift_m)) < MIN_NOTED_SHIFT_M:
        return result
    note = (
        f"To meet the line, the new stretch was moved {start_shift_m:+,.2f} m at its start "
        f"and {end_shift_m:+,.2f} m at its end."
    )
    return replace(result, notes=(*result.notes, note))


def even_stretch(line: Alignment, from_m: float, to_m: float, length_m: float | None) -> Alignment:
    """The stretch on one grade. Given a length, it is a new route, straight and in the open."""
    _check_stretch(line, from_m, to_m, SAME_PLACE_M)
    old = replace(slice_line(line, from_m, to_m), notes=())
    even = even_line(line.name, length_m or old.length_m, *old.profile.height_m[[0, -1]])
    if not length_m:
        return replace(old, profile=even.profile)
    limits = old.speed_limit_ms
    return replace(
        even,
        speed_limit_ms=Steps(limits.edges_m / old.length_m * length_m, limits.values),
        stations=tuple(replace(s, at_m=s.at_m / old.length_m * length_m) for s in old.stations),
        notes=(
            "The new stretch has no curves, tunnels or bridges. "
            "Its stations and limits are spread out.",
        ),
    )


def slice_line(line: Alignment, from_m: float, to_m: float) -> Alignment:
    """The part between two distances. Off the line it is level and straight, at the end's limit."""
    from_m, to_m = float(from_m), float(to_m)
    length_m = to_m - from_m

    def slice_steps(whole: Steps, beyond: float | None = None) -> Steps:
        first, last = whole.values[[0, -1]] if beyond is None else (beyond, beyond)
        return Steps.from_changes(
            whole.edges_m - from_m, np.append(whole.values, last), length_m, first
        )

    def slice_markers(markers: Sequence[_Marker]) -> tuple[_Marker, ...]:
        return tuple(
            replace(marker, at_m=min(max(marker.at_m - from_m, 0.0), length_m))
            for marker in markers
            if from_m - SAME_POINT_M <= marker.at_m <= to_m + SAME_POINT_M
        )

    labels = [(at_m - from_m, label_m) for at_m, label_m in line.chainage.labels]
    labels[0] = min(-from_m, 0), line.start_chainage_m + min(from_m, 0)
    chainage = Chainage.from_labels(labels, length_m)
    centre_line = line.centre_line.between(from_m, to_m) if line.centre_line else None
    ground = ground_between(line, from_m, to_m)
    return replace(
        line,
        profile=_profile_between(line.profile, from_m, to_m),
        plan=centre_line.plan() if centre_line else line.plan.between(from_m, to_m),
        centre_line=centre_line,
        speed_limit_ms=slice_steps(line.speed_limit_ms),
        tunnel=slice_steps(line.tunnel, 0.0),
        bridge=slice_steps(line.bridge, 0.0),
        stations=slice_markers(line.stations),
        turnouts=slice_markers(line.turnouts),
        ground=ground,
        hillside=placing.hillside_between(line, from_m, to_m) if ground else None,
        start_chainage_m=chainage.start_m,
        breaks=chainage.breaks,
        published="",
    )


def ground_between(line: Alignment, from_m: float, to_m: float) -> Polyline | None:
    """The ground between two distances, as far as it is known, measured from `from_m`."""
    if not (ground := line.ground):
        return None
    low_m, high_m = max(from_m, ground.at_m[0]), min(to_m, ground.at_m[-1])
    if high_m <= low_m:
        return None
    inside = (ground.at_m > low_m + 1e-6) & (ground.at_m < high_m - 1e-6)
    first_m, last_m = ground.at(np.array([low_m, high_m]))
    at_m = np.concatenate(([low_m], ground.at_m[inside], [high_m]))
    return Polyline(at_m - from_m, np.concatenate(([first_m], ground.height_m[inside], [last_m])))


def check_size(profile: Profile) -> None:
    if not MIN_LINE_M <= profile.length_m <= MAX_LINE_M or profile.at_m.size > MAX_POINTS:
        raise InputError(
            f"A line is from {MIN_LINE_M:g} m to {MAX_LINE_M / 1000:,.0f} km long, "
            f"with at most {MAX_POINTS:,} grade points."
        )
    if np.abs(profile.height_m).max() > MAX_HEIGHT_M:
        raise InputError(f"A line lies within {MAX_HEIGHT_M:,.0f} m of the level of the sea.")


def _check_stretch(line: Alignment, from_m: float, to_m: float, min_length_m: float) -> None:
    if from_m < -SAME_POINT_M or to_m > line.length_m + SAME_POINT_M:
        raise InputError("Both ends of the stretch must be on the line.")
    if to_m - from_m < min_length_m:
        raise InputError(f"The stretch must end at least {min_length_m:g} m after it starts.")


def _profile_between(profile: Profile, from_m: float, to_m: float) -> Profile:
    at_m, height_m, curve_m = _cut_at(_cut_at(profile, from_m), to_m).columns
    inside = (at_m > from_m + SAME_POINT_M) & (at_m < to_m - SAME_POINT_M)
    first_m, last_m = np.interp([from_m, to_m], at_m, height_m)
    return Profile(
        np.concatenate(([0], at_m[inside] - from_m, [to_m - from_m])),
        np.concatenate(([first_m], height_m[inside], [last_m])),
        np.pad(curve_m[inside], 1),
    )


def _cut_at(profile: Profile, cut_m: float) -> Profile:
    """Split any vertical curve at the cut into two, each with a grade point half way along it."""
    at_m, height_m, curve_m = profile.columns
    cut_curves = np.flatnonzero(np.abs(at_m - cut_m) < curve_m / 2 - 2 * SAME_POINT_M)
    if not cut_curves.size:
        return profile
    i = cut_curves[0]
    lengths_m = curve_m[i] / 2 + np.array([cut_m - at_m[i], at_m[i] - cut_m])
    points_m = cut_m + lengths_m * [-0.5, 0.5]
    new_points = (points_m, np.interp(points_m, at_m, height_m), lengths_m)
    columns = zip(profile.columns, new_points, strict=True)
    return Profile(*(np.concatenate((old[:i], new, old[i + 1 :])) for old, new in columns))


def _keeps_own_ground(parts: Sequence[Alignment], moved: Alignment) -> bool:
    """A part that stays at its place on the terrain has the ground that is there."""
    return bool(moved.hillside and moved.centre_line) and not placing.why_not_joined(parts)


def _with_plan_if_same(line: Alignment, old: Alignment) -> Alignment:
    """A line that still follows the old route keeps its points of intersection."""
    route, old_route = line.centre_line, old.centre_line
    if route and old_route and placing.is_same_route(route, old_route):
        return replace(line, centre_line=old_route, plan=old.plan)
    return line


def _tilt(line: Alignment, first_m: float, last_m: float, keeps_ground: bool) -> Alignment:
    """Raise each end by its amount. Unless kept, the ground moves too, and so cuts stay as deep."""

    def new_height_m(part: Profile | Polyline) -> Floats:
        return part.height_m + first_m + (last_m - first_m) * part.at_m / line.length_m

    tilted = replace(line, profile=replace(line.profile, height_m=new_height_m(line.profile)))
    if keeps_ground or not line.ground:
        return tilted
    is_moved = max(abs(first_m), abs(last_m)) >= MIN_NOTED_SHIFT_M
    ground = Polyline(line.ground.at_m, new_height_m(line.ground))
    notes = (*line.notes, GROUND_MOVED) if is_moved and line.hillside else line.notes
    return replace(tilted, ground=ground, hillside=None if is_moved else line.hillside, notes=notes)


def _concatenate(lines: Sequence[Alignment], labels: list[tuple[float, float]]) -> Alignment:
    *starts_m, length_m = running_total(np.array([line.length_m for line in lines])).tolist()
    placed = list(zip(starts_m, lines, strict=True))

    def join_edges(parts: list[Floats]) -> Floats:
        starts = [start_m + part[:-1] for start_m, part in zip(starts_m, parts, strict=True)]
        return np.concatenate((*starts, [length_m]))

    def join_steps(parts: list[Steps]) -> Steps:
        values = np.concatenate([part.values for part in parts])
        return Steps(join_edges([part.edges_m for part in parts]), values).changes_only()

    profiles, plans = [line.profile for line in lines], [line.plan for line in lines]
    profile = Profile(
        join_edges([each.at_m for each in profiles]),
        np.concatenate([*(each.height_m[:-1] for each in profiles), profiles[-1].height_m[-1:]]),
        np.concatenate([*(each.vertical_curve_m[:-1] for each in profiles), [0]]),
    )
    check_size(profile)
    plan = Plan(
        join_edges([each.edges_m for each in plans]),
        np.concatenate([each.from_radius_m for each in plans]),
        np.concatenate([each.to_radius_m for each in plans]),
    )
    stations: list[Station] = []
    turnouts: list[Turnout] = []
    for start_m, line in placed:
        turnouts += [replace(turnout, at_m=start_m + turnout.at_m) for turnout in line.turnouts]
        for station in line.stations:
            if not stations or start_m + station.at_m - stations[-1].at_m >= SAME_PLACE_M:
                stations.append(replace(station, at_m=start_m + station.at_m))
    chainage = Chainage.from_labels(labels, length_m)
    reconstructions = [line.reconstruction for line in lines if line.reconstruction]
    notes = [note for line in lines for note in line.notes]
    if len(lines) > 2 and lines[0].ground and lines[-1].ground and not lines[1].ground:
        notes.append("The ground under the new stretch is not known, and is drawn straight.")
    centre_line, hillside = placing.joined_centre_line(lines), placing.joined_hillside(lines)
    if reason := placing.why_not_joined(lines):
        notes.append(reason)
    if not hillside and any(line.hillside for line in lines):
        notes.append(NO_CROSS_SLOPES)
    return Alignment(
        name=lines[0].name,
        profile=profile,
        plan=centre_line.plan() if centre_line else plan.simplified(),
        speed_limit_ms=join_steps([line.speed_limit_ms for line in lines]),
        tunnel=join_steps([line.tunnel for line in lines]),
        bridge=join_steps([line.bridge for line in lines]),
        stations=tuple(stations),
        ground=_concatenate_ground(placed),
        start_chainage_m=chainage.start_m,
        notes=tuple(dict.fromkeys(notes)),
        reconstruction=" ".join(dict.fromkeys(reconstructions)),
        turnouts=tuple(dict.fromkeys(turnouts)),
        breaks=chainage.breaks,
        centre_line=centre_line,
        hillside=hillside,
    )


def _concatenate_ground(placed: list[tuple[float, Alignment]]) -> Polyline | None:
    at_m, height_m = [], []
    for start_m, line in placed:
        if ground := ground_between(line, 0, line.length_m):
            at_m.append(start_m + ground.at_m)
            height_m.append(ground.height_m)
    if not at_m:
        return None
    return Polyline(np.maximum.accumulate(np.concatenate(at_m)), np.concatenate(height_m))
