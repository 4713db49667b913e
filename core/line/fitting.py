"""Straights and arcs fitted to a trace, such as a GPS track or a line drawn on a map.

The fit starts with an arc for every point or two. It then joins neighbouring arcs, and makes arcs
straight, for as long as the points cannot tell the difference.
"""

import math
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from core.limits import MIN_RADIUS_M, SAME_POINT_M
from core.line.arc_chain import ArcChain, Flags, Places, Samples
from core.line.centre_line import CentreLine, chords
from core.line.series import midpoints, running_total
from core.line.trace import legs_of, samples_of, thinned
from core.units import Floats

MAX_COST = 16.0  # a simplification is made if it costs less: four standard errors, squared
MAX_TRUE_COST = 100.0  # a change that turns out to cost more is undone
MAX_TURN_RAD = math.radians(200)  # of one arc
# An arc of a greater radius is made straight, whatever it costs, if it bulges by less than this.
STRAIGHT_RADIUS_M, STRAIGHT_OFFSET_M = 20_000.0, 2.0
MAX_FINAL_ERROR_M = 3.0
MAX_LEGS = 100  # between reversals
MAX_CHANGE_OF_LENGTH = 0.2
WINDOW_JOINTS = 9  # so many round a change can adjust to it when its cost is estimated
SHORT_SIDE_M = 30.0
_BATCH = 2000


class FittedTrace(NamedTuple):
    centre_line: CentreLine
    at_m: Floats  # of each point of the trace, in ascending order


def fit_trace(east_m: Floats, north_m: Floats, crs: str = "") -> FittedTrace | None:
    """Fit straights and arcs to points in order. Where they turn back there is an angle point.

    Returns None if the points all lie in one place.
    """
    origin = complex(east_m[0], north_m[0])
    places = east_m + 1j * north_m - origin
    means, indices, error_m = thinned(places)
    if means.size < 2:
        return None
    if len(legs := legs_of(means)) > MAX_LEGS:
        chains = [_polygon(means)]
    else:
        chains = [_fitted(means[leg], error_m, (leg != legs[0], leg != legs[-1])) for leg in legs]
    line = _centre_line(chains)
    traced_m = np.interp(np.abs(np.diff(means)).cumsum(), *_distances_m(chains, line))
    line, at_m, offset_m = _between_its_ends(line, places, indices, np.append(0, traced_m))
    east_m, north_m = line.east_m + origin.real, line.north_m + origin.imag
    line = replace(line, east_m=east_m, north_m=north_m, crs=crs, trace_offset_m=offset_m)
    return FittedTrace(line, at_m)


def _fitted(places: Places, error_m: float, pinned_ends: tuple[bool, bool]) -> ArcChain:
    """A scribble that no smooth line can follow is kept as it is drawn."""
    samples = samples_of(places, error_m, pinned_ends)
    if places.size > 2:
        with suppress(np.linalg.LinAlgError):
            chain = _simplified(_first_chain(samples))
            # With the elements chosen, a large error would only let the cost of curving ease them.
            closer = samples_of(places, min(error_m, MAX_FINAL_ERROR_M), pinned_ends)
            chain = replace(chain, samples=closer).adjusted(3)
            chain = chain.adjusted(2, slide_share=0.03).adjusted(2, slide_share=0.001)
            if abs(chain.lengths_m.sum() / samples.at_m[-1] - 1) < MAX_CHANGE_OF_LENGTH:
                return chain
    return _polygon(places)


def _polygon(places: Places) -> ArcChain:
    at_m, none = running_total(np.abs(np.diff(places))), np.zeros(places.size)
    samples = Samples(places, at_m, none, none)
    return ArcChain(samples, places, none, at_m, np.ones(places.size - 1, dtype=bool))


def _first_chain(samples: Samples) -> ArcChain:
    """Put a joint in the middle of each side, or of every second one where they are short."""
    sides = np.diff(samples.places)
    is_used = (np.abs(sides) > SHORT_SIDE_M) | (np.arange(sides.size) % 2 == 0)
    is_used[[0, -1]] = True
    at_m = midpoints(samples.at_m)[is_used]
    headings_rad = np.unwrap(np.angle(sides))[is_used]
    at_m[[0, -1]] = samples.at_m[[0, -1]]
    is_straight = np.zeros(at_m.size - 1, dtype=bool)
    chain = ArcChain(samples, samples.place_at(at_m), headings_rad, at_m, is_straight)
    return chain.adjusted(4, slide_share=0.01)


def _simplified(chain: ArcChain) -> ArcChain:
    """Make the cheapest changes first, and a few at a time, as each alters the cost of the next."""
    for may_straighten in (False, True):
        has_failed = np.zeros(chain.is_straight.size, dtype=bool)
        while True:
            joining, straightening = _costs(chain)
            costs = np.minimum(joining, straightening) if may_straighten else joining
            is_chosen = _cheapest_nearby(np.where(has_failed, np.inf, costs))
            if not is_chosen.any():
                break
            changed, is_kept = _changed(chain, is_chosen, costs == joining)
            is_worse = is_chosen & _is_far_worse(chain, changed)
            is_worse &= (costs == joining) | ~_is_nearly_straight(chain)
            if is_worse.any():
                has_failed |= is_worse
                changed, is_kept = _changed(chain, is_chosen & ~is_worse, costs == joining)
            chain, has_failed = changed, has_failed[is_kept]
    return chain


def _changed(chain: ArcChain, is_chosen: Flags, is_to_join: Flags) -> tuple[ArcChain, Flags]:
    """Join or straighten the chosen elements. Also flag those that still begin an element."""
    is_straight = chain.is_straight | (is_chosen & ~is_to_join)
    is_dropped = np.append(is_chosen & is_to_join, False)
    is_dropped[1:-1] |= is_straight[:-1] & is_straight[1:]
    changed = replace(chain, is_straight=is_straight).without_joints(is_dropped)
    return changed.adjusted(3), ~is_dropped[:-1]


def _is_far_worse(before: ArcChain, after: ArcChain) -> Flags:
    """Where a change cost far more than was estimated, as a large one can, round each element."""
    count = before.is_straight.size
    firsts, lasts = (np.clip(np.arange(count) + reach, 0, count) for reach in (-2, 2))
    totals = (np.interp(before.at_m, c.at_m, running_total(c.misfits)) for c in (before, after))
    old, new = (total[lasts] - total[firsts] for total in totals)
    is_worse: Flags = ~(new < 2 * old + MAX_TRUE_COST)
    return is_worse


def _costs(chain: ArcChain) -> tuple[Floats, Floats]:
    """For each element, the cost of joining it to the one before, and of making it straight.

    Either sets some figure to zero, which costs its square over its variance (Wald's test).
    """
    matrix, lengths_m = chain.normal_equations(), chain.lengths_m
    turns_rad, count = np.diff(chain.headings_rad), lengths_m.size
    width = min(WINDOW_JOINTS, count + 1)
    variances = np.empty((count, 2))
    for start in range(0, count, _BATCH):
        own = np.arange(start, min(start + _BATCH, count))
        firsts = np.clip(own - width // 2, 0, count + 1 - width)
        rows, heading = np.arange(own.size), 3 * (own - firsts) + 2
        figures = np.zeros((own.size, 3 * width, 2))
        figures[rows, heading - 3, 0] = 1 / lengths_m[own - 1]
        figures[rows, heading, 0] = -1 / lengths_m[own - 1] - 1 / lengths_m[own]
        figures[rows, heading + 3, 0] = 1 / lengths_m[own]
        figures[rows, heading, 1], figures[rows, heading + 3, 1] = -1, 1
        solved = np.linalg.solve(matrix.windows(firsts, width), figures)
        variances[own] = np.maximum((figures * solved).sum(axis=1), 1e-30)
    joining = np.diff(turns_rad / lengths_m, prepend=np.inf) ** 2 / variances[:, 0]
    joining[1:][chain.is_straight[:-1] | chain.is_straight[1:]] = np.inf
    joining[1:][np.abs(turns_rad[:-1] + turns_rad[1:]) > MAX_TURN_RAD] = np.inf
    straightening = turns_rad**2 / variances[:, 1]
    is_nearly_straight = _is_nearly_straight(chain)
    straightening[is_nearly_straight] = np.minimum(straightening[is_nearly_straight], MAX_COST / 2)
    return joining, np.where(chain.is_straight, np.inf, straightening)


def _is_nearly_straight(chain: ArcChain) -> Flags:
    lengths_m = chain.lengths_m
    most_rad = np.minimum(lengths_m / STRAIGHT_RADIUS_M, 8 * STRAIGHT_OFFSET_M / lengths_m)
    return 2 * np.abs(chain.half_turns_rad) < most_rad


def _cheapest_nearby(costs: Floats) -> Flags:
    """Costs that are next to nothing count as equal, and are taken at even intervals."""
    ranks = np.maximum(costs, MAX_COST / 50) * (1 + 1e-6 * (np.arange(costs.size) % 3))
    least = sliding_window_view(np.pad(ranks, 2, constant_values=np.inf), 5).min(axis=1)
    is_chosen: Flags = (costs < MAX_COST) & (ranks == least)
    return is_chosen


def _centre_line(chains: list[ArcChain]) -> CentreLine:
    """An arc that is too tight for any railway becomes its chord, between two angle points."""
    starts = np.concatenate([chain.joints[:-1] for chain in chains])
    spans = np.concatenate([chain.chords for chain in chains])
    halves_rad = np.concatenate([np.where(c.is_straight, 0, c.half_turns_rad) for c in chains])
    chords_m = np.maximum(np.abs(spans), SAME_POINT_M)
    is_too_tight = 2 * np.abs(np.sin(halves_rad)) * 2 * MIN_RADIUS_M > chords_m
    halves_rad[is_too_tight | (np.abs(halves_rad) > 0.9 * np.pi)] = 0
    curvatures = 2 * np.sin(halves_rad) / chords_m
    edges_m = running_total(chords_m / np.sinc(halves_rad / np.pi))
    headings_rad = np.angle(spans) - halves_rad
    return CentreLine(edges_m, curvatures, curvatures, starts.real, starts.imag, headings_rad)


def _distances_m(chains: list[ArcChain], line: CentreLine) -> tuple[Floats, Floats]:
    """The distances of the joints along the thinned trace, and along the line."""
    return running_total(np.concatenate([np.diff(chain.at_m) for chain in chains])), line.edges_m


def _between_its_ends(
    line: CentreLine, places: Places, indices: Floats, means_at_m: Floats
) -> tuple[CentreLine, Floats, float]:
    """Carry the line on to the trace's very ends. Also find where each point lies, and how far off.

    The thinned points lie at `indices` in the trace, and at `means_at_m` on the line.
    """
    traced_m = running_total(np.abs(np.diff(places)))
    means_m = np.interp(indices, np.arange(places.size), traced_m)
    ends_m, _ = _projected(line, places[[0, -1]], line.edges_m[[0, -1]])
    from_m, to_m = min(ends_m[0], 0), max(ends_m[1], line.length_m)
    anchors_m = np.concatenate(([0], means_m, traced_m[-1:]))
    at_m = np.interp(traced_m, anchors_m, np.concatenate(([from_m], means_at_m, [to_m])))
    at_m[0] = from_m
    line, at_m = _lengthened(line, -from_m, to_m - line.length_m), at_m - from_m
    _, offsets_m = _projected(line, places, at_m)
    return line, np.minimum(at_m, line.length_m), float(offsets_m.max())


def _lengthened(line: CentreLine, before_m: float, after_m: float) -> CentreLine:
    """The first and last elements run on, with their own curvature."""
    east_m, north_m, headings_rad = (
        a.copy() for a in (line.east_m, line.north_m, line.heading_rad)
    )
    [back] = chords(line.from_curvature[:1], np.zeros(1), np.array([-before_m]))
    back *= np.exp(1j * headings_rad[0])
    east_m[0] += back.real
    north_m[0] += back.imag
    headings_rad[0] -= line.from_curvature[0] * before_m
    edges_m = np.append(0, line.edges_m[1:] + before_m)
    edges_m[-1] += after_m
    return replace(line, edges_m=edges_m, east_m=east_m, north_m=north_m, heading_rad=headings_rad)


def _projected(line: CentreLine, places: Places, near_m: Floats) -> tuple[Floats, Floats]:
    """The distance along the line of each place, sought from `near_m`, and how far off it lies."""
    at_m, offsets_m = near_m, np.full(near_m.size, np.inf)
    for _ in range(3):
        east_m, north_m = line.points(at_m)
        away = (places - east_m - 1j * north_m) * np.exp(-1j * line.headings_rad(at_m))
        at_m, offsets_m = at_m + away.real, np.minimum(offsets_m, np.abs(away))
    return at_m, offsets_m
