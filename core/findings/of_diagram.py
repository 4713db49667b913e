"""What the resistance diagram shows to be costly (Kuwahara, 1961)."""

from collections.abc import Iterator

import numpy as np

from core.diagram.equivalent import Diagram
from core.diagram.standard import Legs, legs_between, quick_times_s
from core.diagram.work import leg_work
from core.findings.finding import Finding
from core.line.alignment import Station
from core.line.series import Steps, running_total
from core.units import Floats

MIN_HEIGHT_M = 0.5  # a smaller height is not reported, as it may be the noise of a survey
MAX_GAP_M = 500.0  # a gap no longer than this, such as a station, does not end a descent
NEAR_STOP_M = 1000.0


def wasted_rise(diagram: Diagram) -> Iterator[Finding]:
    """Find the grades against the line's overall rise or fall, which add a needless climb.

    Each costs that climb, less what coasting down wins back.
    """
    rail = diagram.line.profile.rail
    trend = 1 if rail.height_m[-1] >= rail.height_m[0] - 1e-6 else -1
    grades = diagram.line.profile.grade_permille
    coasted_permille = np.minimum(-trend * grades.values, diagram.standard.running_permille)
    regained = running_total(coasted_permille * grades.lengths_m)
    for first, last in _falls(trend * rail.height_m, MIN_HEIGHT_M):
        height_m = float(rail.height_m[last] - rail.height_m[first])
        level_m = _level_m(diagram, 1000 * abs(height_m))
        from_m, to_m = rail.at_m[[first, last]]
        share = (regained[last] - regained[first]) / abs(1000 * height_m)
        share = min(max(share, 0.0), 1.0)
        figures = {"height_m": height_m, "climb_level_m": level_m, "regained_share": share}
        yield Finding("wasted_rise", from_m, to_m, level_m * (1 - share), figures)


def too_steep(diagram: Diagram, ruling_permille: float, rule: str) -> Iterator[Finding]:
    """Find the stretches that are too short to make their rise at the ruling grade."""
    rail = diagram.line.profile.rail
    for first, last in _falls(ruling_permille * rail.at_m / 1000 - rail.height_m, np.inf):
        from_m, to_m = rail.at_m[[first, last]]
        rise_m = float(rail.height_m[last] - rail.height_m[first])
        longer_m = 1000 * rise_m / ruling_permille - (to_m - from_m)
        figures = {"mean_permille": 1000 * rise_m / (to_m - from_m), "limit": ruling_permille}
        yield Finding("too_steep", from_m, to_m, longer_m, figures, rule)


def badly_sited_stops(diagram: Diagram, stops: tuple[Station, ...]) -> Iterator[Finding]:
    """Find the stops from which the train starts up a grade steeper than its running resistance."""
    ends_m, rail = diagram.legs.ends_m, diagram.line.profile.rail
    at_m = ends_m[:-1]
    after_m = np.minimum(diagram.legs.length_m, NEAR_STOP_M)
    before_m = np.append(0, after_m[:-1])
    rise_m = rail.at(at_m + after_m) - rail.at(at_m)
    drop_m = rail.at(at_m - before_m) - rail.at(at_m)
    steep_ratio = diagram.standard.running_permille / 1000
    names = [diagram.line.end_names[0], *(stop.name for stop in stops)]
    for i in np.flatnonzero((rise_m > steep_ratio * after_m) & (rise_m > MIN_HEIGHT_M)):
        is_sag = drop_m[i] > steep_ratio * before_m[i] + 1e-9
        yield Finding(
            "sag" if is_sag else "below_climb",
            at_m[i] - before_m[i] if is_sag else at_m[i],
            at_m[i] + after_m[i],
            _level_m(diagram, 1000 * rise_m[i]),
            {"rise_m": rise_m[i], "over_m": after_m[i], "drop_m": drop_m[i]},
            names[i],
        )


def lost_to_brakes(diagram: Diagram) -> Iterator[Finding]:
    lost = Steps(diagram.route.edges_m, -diagram.route.lost_to_brakes)
    works = lost.values * lost.lengths_m
    for from_m, to_m, steps in lost.stretches(lost.values > 0, MAX_GAP_M):
        top_m, foot_m = diagram.line.profile.rail.at(np.array([from_m, to_m]))
        work = float(works[steps].sum())
        if min(work / 1000, top_m - foot_m) > MIN_HEIGHT_M:
            yield Finding("braking", from_m, to_m, _level_m(diagram, work), {"work": work})


def stop_costs(diagram: Diagram, stops: tuple[Station, ...]) -> Iterator[Finding]:
    """What each stop costs, against running through that one station."""
    legs, standard = diagram.legs, diagram.standard
    through = legs_between(running_total(legs.length_m[:-1] + legs.length_m[1:]), standard)

    def totals(legs: Legs) -> Floats:
        return np.array([np.sum(list(leg_work(legs, standard).values()), 0), quick_times_s(legs)])

    stopping = totals(legs)
    works, times_s = stopping[:, :-1] + stopping[:, 1:] - totals(through)
    # This is the least spacing of stops at which the train reaches the standard speed.
    spacing_m = standard.speed_kmh**2 / 7.2
    spacing_m *= 1 / standard.acceleration_kmh_s + 1 / standard.braking_kmh_s
    for i, stop in enumerate(stops):
        figures = {
            "work": works[i],
            "time_s": times_s[i] + stop.dwell_s,
            "nearest_m": legs.length_m[i : i + 2].min(),
            "useful_m": spacing_m,
        }
        from_m, to_m = stop.at_m - legs.braking_m[i], stop.at_m + legs.accelerating_m[i + 1]
        yield Finding("stop", from_m, to_m, _level_m(diagram, works[i]), figures, stop.name)


def _level_m(diagram: Diagram, work: float) -> float:
    return float(work) / diagram.standard.running_permille


def _falls(height_m: Floats, max_regain_m: float) -> Iterator[tuple[int, int]]:
    """The top and the foot of each fall. It ends once `max_regain_m`, or all of it, is regained."""
    slopes = np.sign(np.diff(height_m).round(9))
    turns = np.flatnonzero(np.diff(slopes, prepend=np.nan, append=np.nan) != 0).tolist()
    heights_m: dict[int, float] = dict(zip(turns, height_m[turns].tolist(), strict=True))
    top = foot = 0
    # An endless rise after the last turn ends any fall that is still open.
    for i, here_m in [*heights_m.items(), (-1, np.inf)]:
        if here_m >= heights_m[top] - 1e-9 or here_m - heights_m[foot] > max_regain_m:
            if heights_m[top] - heights_m[foot] >= MIN_HEIGHT_M:
                yield top, foot
            top = foot = i
        elif here_m < heights_m[foot] - 1e-9:
            foot = i
