"""Preparing the points of a trace for fitting: thinning them, and judging how far to trust each."""

import math
from itertools import pairwise

import numpy as np

from core.line.arc_chain import Places, Samples
from core.line.series import running_total
from core.units import Floats

MIN_STEP_M, MAX_STEP_M = 8.0, 60.0  # between thinned points, unless the trace is very long
STEP_PER_NOISE = 10.0
MAX_SAMPLES = 40_000
MIN_ERROR_M = 0.05
MAX_ERROR_M, MAX_DRAWING_ERROR_M = 15.0, 3.0
MAX_WANDER_M, MAX_GROWTH = 250.0, 5.0
MAX_SIDE_M = 250.0  # a longer side of the trace is taken to be meant as a straight
MAX_PARTS = 12  # into which such a side is cut
DETOUR_REACH_M, DETOUR_RADIUS_M = 200.0, 150.0
GAP_RATIO, GAP_ANGLE_RAD = 10.0, math.radians(15)
REVERSAL_RAD = math.radians(135)
_MEDIAN_OF_NORMAL = 0.6745  # the median size of a normal error, in standard errors


def thinned(places: Places) -> tuple[Places, Floats, float]:
    """Means of neighbouring points, far enough apart for their directions to mean something.

    Also returns where each lies in the trace, as a fractional index, and their standard error.
    """
    noise_m = _noise_m(places)
    rough_length_m = float(np.abs(np.diff(places[:: 1 + places.size // MAX_SAMPLES])).sum())
    step_m = min(max(STEP_PER_NOISE * noise_m, MIN_STEP_M), MAX_STEP_M)
    step_m = max(step_m, rough_length_m / MAX_SAMPLES)
    means, indices = _group_means(places, step_m)
    error_m = _error_m(means)
    for width in (1, 2, 3, 1):
        kept = ~_is_on_detour(means, width)
        means, indices = means[kept], indices[kept]
    kept = np.append(True, np.abs(np.diff(means)) > 0.01)
    return means[kept], indices[kept], error_m


def _group_means(places: Places, step_m: float) -> tuple[Places, Floats]:
    """A group runs until the trace is a step from the group's first point. The ends stay put."""
    firsts, anchor = [0], complex(places[0])
    for i, place in enumerate(places.tolist()):
        if abs(place - anchor) >= step_m:
            firsts.append(i)
            anchor = place
    if len(firsts) == 1:
        firsts.append(places.size - 1)
    counts = np.diff(firsts, append=places.size)
    means: Places = np.add.reduceat(places, firsts) / counts.astype(complex)
    indices = firsts + (counts - 1) / 2
    return means, indices


def _error_m(places: Places) -> float:
    """The standard error to give each point.

    A receiver's error wanders, so that a mean of several points is no better than one. That shows
    as noise that grows with the number averaged, though far more slowly than true curves make it.
    """
    error_m, side_m = _noise_m(places), float(np.median(np.abs(np.diff(places))))
    if side_m > MAX_STEP_M:  # so far apart, most of what looks like noise is the line's own shape
        return min(max(error_m, MIN_ERROR_M), MAX_DRAWING_ERROR_M)
    for count in (3, 9, 27):
        means = places[: places.size // count * count].reshape(-1, count).mean(axis=1)
        wider_m = math.sqrt(count) * _noise_m(means)
        if error_m < MIN_ERROR_M or count * side_m > MAX_WANDER_M or wider_m > MAX_GROWTH * error_m:
            break
        error_m = max(error_m, wider_m)
    return min(max(error_m, MIN_ERROR_M), MAX_ERROR_M)


def _noise_m(places: Places) -> float:
    """The standard error across the line, from how far each four points are from one circle."""
    places = places[np.append(True, np.diff(places) != 0)] if places.size else places
    if places.size < 8:
        return 0.0
    sides_m, turns_rad = np.abs(np.diff(places)), _turns_rad(places)
    a, b, c = sides_m[:-2], sides_m[1:-1], sides_m[2:]
    change = turns_rad[1:] / (b + c) - turns_rad[:-1] / (a + b)
    first, second = 1 / (a + b), 1 / (b + c)
    gains = (first / a, first * (1 / a + 1 / b) + second / b, second * (1 / b + 1 / c) + first / b)
    gain = np.sqrt(sum(each**2 for each in gains) + (second / c) ** 2)
    return float(np.median(np.abs(change) / gain)) / _MEDIAN_OF_NORMAL


def _turns_rad(places: Places) -> Floats:
    """To the left, at each point but the ends."""
    sides = np.diff(places)
    return np.angle(sides[1:] * sides[:-1].conj())


def _is_on_detour(places: Places, width: int) -> np.ndarray:
    """Flag runs of so many points that leave the line and come back, as no train could."""
    flags = np.zeros(places.size, dtype=bool)
    if places.size < width + 4:
        return flags
    sides = np.diff(places)
    shortcuts = places[width + 2 : -1] - places[1 : -width - 2]
    direct_rad = np.abs(np.angle(shortcuts * sides[: -width - 2].conj()))
    direct_rad += np.abs(np.angle(sides[width + 2 :] * shortcuts.conj()))
    net_rad = np.abs(np.angle(sides[width + 2 :] * sides[: -width - 2].conj()))
    direct_rad = np.maximum(direct_rad, net_rad)  # a shortcut of no length has no direction
    turned_rad = running_total(np.abs(_turns_rad(places)))
    saved_rad = turned_rad[width + 2 :] - turned_rad[: -width - 2] - direct_rad
    reach_m = np.abs(shortcuts)
    is_detour = (saved_rad > 2 * direct_rad) & (saved_rad > reach_m / DETOUR_RADIUS_M)
    is_detour &= (reach_m < DETOUR_REACH_M) | (saved_rad > 1.5 * np.pi)
    is_detour &= reach_m < 5 * DETOUR_REACH_M
    for first in np.flatnonzero(is_detour) + 2:
        flags[first : first + width] = True
    return flags


def reversals(places: Places) -> list[int]:
    """The points at which the trace turns back, at once or over one short side."""
    turns_rad = np.pad(_turns_rad(places), 1)
    is_short = np.abs(np.diff(places)) < MAX_STEP_M
    pairs = np.flatnonzero(is_short & (np.abs(turns_rad[:-1] + turns_rad[1:]) > REVERSAL_RAD))
    sharper = pairs + (np.abs(turns_rad[pairs + 1]) > np.abs(turns_rad[pairs]))
    found: list[int] = np.union1d(
        sharper, np.flatnonzero(np.abs(turns_rad) > REVERSAL_RAD)
    ).tolist()
    return found


def samples_of(places: Places, error_m: float, pinned_ends: tuple[bool, bool]) -> Samples:
    """The points, and looser ones along any long side, which keep the curves from bulging."""
    sides_m = np.abs(np.diff(places))
    at_m, turns_rad = running_total(sides_m), np.pad(_turns_rad(places), 1)
    # A side between two turns of one hand may be a chord of a curve that bulges beyond it.
    is_chord = turns_rad[:-1] * turns_rad[1:] > 0
    gentler_rad = np.minimum(np.abs(turns_rad[:-1]), np.abs(turns_rad[1:]))
    bulge_m = np.where(is_chord, sides_m * gentler_rad / 8, 0)
    is_long = sides_m > max(MAX_STEP_M, 2 * at_m[-1] / MAX_SAMPLES)
    counts = np.where(is_long, np.ceil(sides_m / MAX_SIDE_M).clip(2, MAX_PARTS), 1)
    index = np.interp(np.arange(counts.sum() + 1), running_total(counts), np.arange(places.size))
    side, is_given = index.astype(int).clip(max=sides_m.size - 1), index % 1 == 0
    # A corner that its neighbours do not share is one that a curve must cut.
    steps_m = sides_m / counts
    spacing_m = np.minimum(np.append(steps_m[0], steps_m), np.append(steps_m, steps_m[-1]))
    shared_rad = np.pad(np.where(is_chord, gentler_rad, 0), 1)
    corner_rad = np.abs(turns_rad) - np.maximum(shared_rad[:-1], shared_rad[1:])
    # A side that is far longer than its neighbours, and at an angle to them, spans a lost signal.
    beside_m = np.pad(sides_m, 1, constant_values=np.inf)
    is_gap = sides_m > GAP_RATIO * np.maximum(beside_m[:-2], beside_m[2:])
    sharper_rad = np.maximum(corner_rad[:-1], corner_rad[1:])
    is_gap &= sharper_rad > GAP_ANGLE_RAD
    doubt_m = np.where(is_gap, sides_m * sharper_rad / 8, 2 * bulge_m)[side]
    doubt_m[is_given] = spacing_m * corner_rad / 8
    every = np.arange(places.size)
    return Samples(
        np.asarray(np.interp(index, every, places), dtype=np.complex128),
        np.interp(index, every, at_m),
        np.hypot(error_m, doubt_m),
        np.interp(index, every, spacing_m),
        pinned_ends,
    )


def legs_of(places: Places) -> list[slice]:
    """The stretches between reversals, each with both of its ends."""
    return [slice(a, b + 1) for a, b in pairwise([0, *reversals(places), places.size - 1])]
