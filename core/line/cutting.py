"""Variants of a line: turned round, trimmed, joined to another, or with a stretch replaced."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from core.errors import InputError
from core.limits import MAX_HEIGHT_M, MAX_LINE_M, MAX_POINTS, MIN_LINE_M, SAME_POINT_M
from core.line.alignment import SAME_PLACE_M, Alignment, Station
from core.line.chainage import Chainage
from core.line.plan import Plan
from core.line.profile import Profile
from core.line.series import Polyline, Steps, running_total
from core.units import Floats


def even_line(name: str, length_m: float, from_m: float = 0.0, to_m: float = 0.0) -> Alignment:
    """Straight, and on one grade between two heights."""
    edges_m, none = np.array([0.0, length_m]), np.array([np.inf])
    profile = Profile(edges_m, np.array([from_m, to_m], dtype=float), np.zeros(2))
    plan = Plan(edges_m, none, none)
    nowhere = Steps(edges_m, np.zeros(1))
    return Alignment(name, profile, plan, Steps(edges_m, none), nowhere, nowhere)


def reverse_line(line: Alignment) -> Alignment:
    """As a line of its own, whose chainage starts afresh at the old far end."""
    back = line.facing(reverse=True)
    return replace(back, start_chainage_m=0.0, chainage_sign=1, breaks=(), published="")


def trim_line(line: Alignment, from_m: float, to_m: float) -> Alignment:
    """It keeps its chainage."""
    _check_stretch(line, from_m, to_m, MIN_LINE_M)
    return slice_line(line, from_m, to_m)


def join_lines(first: Alignment, second: Alignment) -> Alignment:
    """The second is raised or lowered to meet the first, whose chainage runs on."""
    step_m = float(first.profile.height_m[-1] - second.profile.height_m[0])
    line = _end_to_end([first, _tilted(second, step_m, step_m)], first.chainage.labels)
    if abs(step_m) < 0.005:
        return line
    moved = f"{'raised' if step_m > 0 else 'lowered'} by {abs(step_m):,.2f} m"
    return replace(line, notes=(*line.notes, f"The second line was {moved} to meet the first."))


def replace_stretch(line: Alignment, from_m: float, to_m: float, new: Alignment) -> Alignment:
    """The new stretch is tilted to meet both ends. The rest keeps its chainage, after a break."""
    _check_stretch(line, from_m, to_m, SAME_PLACE_M)
    has_head, has_tail = from_m > SAME_POINT_M, to_m < line.length_m - SAME_POINT_M
    head = slice_line(line, 0, from_m) if has_head else None
    tail = slice_line(line, to_m, line.length_m) if has_tail else None
    early_m = head.profile.height_m[-1] - new.profile.height_m[0] if head else None
    late_m = tail.profile.height_m[0] - new.profile.height_m[-1] if tail else early_m or 0.0
    early_m = late_m if early_m is None else early_m
    labels = head.chainage.labels if head else [(0.0, line.start_chainage_m)]
    if tail:
        labels += [(from_m + new.length_m + at_m, m) for at_m, m in tail.chainage.labels]
    if abs(new.length_m - (to_m - from_m)) < SAME_POINT_M:
        labels = line.chainage.labels
    pieces = [each for each in (head, _tilted(new, early_m, late_m), tail) if each]
    made = replace(_end_to_end(pieces, labels), name=line.name)
    if max(abs(early_m), abs(late_m)) < 0.005:
        return made
    moved = f"{early_m:+,.2f} m at its start and {late_m:+,.2f} m at its end"
    return replace(
        made, notes=(*made.notes, f"To meet the line, the new stretch was moved {moved}.")
    )


def even_stretch(line: Alignment, from_m: float, to_m: float, length_m: float | None) -> Alignment:
    """For `with_stretch`. With a length of its own it is a new route, straight and in the open."""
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
    """Beyond the line's ends it is level and straight, and the limit at the end runs on."""
    from_m, to_m = float(from_m), float(to_m)
    length_m = to_m - from_m

    def steps(whole: Steps, beyond: float | None = None) -> Steps:
        first, last = whole.values[[0, -1]] if beyond is None else (beyond, beyond)
        return Steps.from_changes(
            whole.edges_m - from_m, np.append(whole.values, last), length_m, first
        )

    def within(at_m: float) -> float | None:
        is_on = from_m - SAME_POINT_M <= at_m <= to_m + SAME_POINT_M
        return min(max(at_m - from_m, 0.0), length_m) if is_on else None

    labels = [(at_m - from_m, label_m) for at_m, label_m in line.chainage.labels]
    labels[0] = min(-from_m, 0), line.start_chainage_m + min(from_m, 0)
    chainage = Chainage.from_labels(labels, length_m)
    return replace(
        line,
        profile=_profile_between(line.profile, from_m, to_m),
        plan=line.plan.between(from_m, to_m),
        speed_limit_ms=steps(line.speed_limit_ms),
        tunnel=steps(line.tunnel, 0.0),
        bridge=steps(line.bridge, 0.0),
        stations=tuple(
            replace(s, at_m=m) for s in line.stations if (m := within(s.at_m)) is not None
        ),
        turnouts=tuple(
            replace(t, at_m=m) for t in line.turnouts if (m := within(t.at_m)) is not None
        ),
        ground=ground_between(line, from_m, to_m),
        start_chainage_m=chainage.start_m,
        breaks=chainage.breaks,
        published="",
    )


def ground_between(line: Alignment, from_m: float, to_m: float) -> Polyline | None:
    """Counted from `from_m`, and only as far as it is known."""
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


def _check_stretch(line: Alignment, from_m: float, to_m: float, least_m: float) -> None:
    if from_m < -SAME_POINT_M or to_m > line.length_m + SAME_POINT_M:
        raise InputError("Both ends of the stretch must be on the line.")
    if to_m - from_m < least_m:
        raise InputError(f"The stretch must end at least {least_m:g} m after it starts.")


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
    """A parabola cut in two is two parabolas, with grade points half way along each."""
    at_m, height_m, curve_m = profile.columns
    over = np.flatnonzero(np.abs(at_m - cut_m) < curve_m / 2 - 2 * SAME_POINT_M)
    if not over.size:
        return profile
    i = over[0]
    arms_m = curve_m[i] / 2 + np.array([cut_m - at_m[i], at_m[i] - cut_m])
    points_m = cut_m + arms_m * [-0.5, 0.5]
    new = (points_m, np.interp(points_m, at_m, height_m), arms_m)
    old = profile.columns
    return Profile(*(np.concatenate((a[:i], b, a[i + 1 :])) for a, b in zip(old, new, strict=True)))


def _tilted(line: Alignment, first_m: float, last_m: float) -> Alignment:
    """The ground goes with it, so that cuts and fills stay as deep."""

    def raised(at_m: Floats, height_m: Floats) -> Floats:
        return height_m + first_m + (last_m - first_m) * at_m / line.length_m

    profile, ground = line.profile, line.ground
    return replace(
        line,
        profile=replace(profile, height_m=raised(profile.at_m, profile.height_m)),
        ground=ground and Polyline(ground.at_m, raised(ground.at_m, ground.height_m)),
    )


def _end_to_end(lines: Sequence[Alignment], labels: list[tuple[float, float]]) -> Alignment:
    *starts_m, length_m = running_total(np.array([line.length_m for line in lines])).tolist()
    placed = list(zip(starts_m, lines, strict=True))

    def edges(parts: list[Floats]) -> Floats:
        starts = [start_m + part[:-1] for start_m, part in zip(starts_m, parts, strict=True)]
        return np.concatenate((*starts, [length_m]))

    def steps(parts: list[Steps]) -> Steps:
        values = np.concatenate([part.values for part in parts])
        return Steps(edges([part.edges_m for part in parts]), values).changes_only()

    profiles, plans = [line.profile for line in lines], [line.plan for line in lines]
    profile = Profile(
        edges([each.at_m for each in profiles]),
        np.concatenate([*(each.height_m[:-1] for each in profiles), profiles[-1].height_m[-1:]]),
        np.concatenate([*(each.vertical_curve_m[:-1] for each in profiles), [0]]),
    )
    check_size(profile)
    plan = Plan(
        edges([each.edges_m for each in plans]),
        np.concatenate([each.from_radius_m for each in plans]),
        np.concatenate([each.to_radius_m for each in plans]),
    )
    stations: list[Station] = []
    for station in (replace(s, at_m=m + s.at_m) for m, line in placed for s in line.stations):
        if not stations or station.at_m - stations[-1].at_m >= SAME_PLACE_M:
            stations.append(station)
    chainage, notes = Chainage.from_labels(labels, length_m), [n for e in lines for n in e.notes]
    ground = _ground_end_to_end(placed)
    if len(lines) > 2 and lines[0].ground and lines[-1].ground and not lines[1].ground:
        notes.append("The ground under the new stretch is not known, and is drawn straight.")
    return Alignment(
        name=lines[0].name,
        profile=profile,
        plan=plan.simplified(),
        speed_limit_ms=steps([line.speed_limit_ms for line in lines]),
        tunnel=steps([line.tunnel for line in lines]),
        bridge=steps([line.bridge for line in lines]),
        stations=tuple(stations),
        ground=ground,
        start_chainage_m=chainage.start_m,
        notes=tuple(dict.fromkeys(notes)),
        reconstruction=" ".join(dict.fromkeys(filter(None, (e.reconstruction for e in lines)))),
        turnouts=tuple(
            dict.fromkeys(replace(t, at_m=m + t.at_m) for m, e in placed for t in e.turnouts)
        ),
        breaks=chainage.breaks,
    )


def _ground_end_to_end(placed: list[tuple[float, Alignment]]) -> Polyline | None:
    at_m, height_m = [], []
    for start_m, line in placed:
        if ground := ground_between(line, 0, line.length_m):
            at_m.append(start_m + ground.at_m)
            height_m.append(ground.height_m)
    return (
        Polyline(np.maximum.accumulate(np.concatenate(at_m)), np.concatenate(height_m))
        if at_m
        else None
    )
