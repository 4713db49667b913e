"""A smooth chain of arcs and straights, adjusted to points by least squares.

The unknowns are the easting, northing and heading of each joint. An element touches only its own
two joints, so the normal equations are block tridiagonal, and the work grows evenly with length.
Costs are sums of squared offsets, each in units of its point's standard error.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.line.centre_line import wrapped
from core.line.series import interval_of
from core.line.tridiagonal import BlockTridiagonal
from core.units import Floats

Places = NDArray[np.complex128]  # easting + i·northing
Flags = NDArray[np.bool_]

STIFFNESS_PER_RAD = 1e5  # with which an element is held tangent to its joints, or straight
BENDING_M = 900.0  # times ∫κ² ds is the cost of curving: 1 for each 100 m of radius 300 m
SLIDE_SHARE = 0.3  # of its shorter element, by which a joint may slide in one step
MAX_STEP_RAD = 0.5
MAX_SKEW_RAD = 0.002  # a chain that is not yet settled may miss its joints by about so much
PIN_PER_M = 100.0


class Samples(NamedTuple):
    """The points to be followed, in order."""

    places: Places
    at_m: Floats  # along the polyline through them
    error_m: Floats
    spacing_m: Floats  # no element there is to be much shorter
    pinned_ends: tuple[bool, bool] = (False, False)  # which must be met exactly

    def place_at(self, at_m: Floats) -> Places:
        return np.asarray(np.interp(at_m, self.at_m, self.places), dtype=np.complex128)


@dataclass(frozen=True, eq=False)
class ArcChain:
    samples: Samples
    joints: Places
    headings_rad: Floats  # they run on through a full turn, with no jump
    at_m: Floats  # where each joint is abreast of the samples
    is_straight: Flags  # of each element

    @cached_property
    def chords(self) -> Places:
        return np.diff(self.joints)

    @cached_property
    def chords_m(self) -> Floats:
        return np.maximum(np.abs(self.chords), 1e-6)

    @cached_property
    def half_turns_rad(self) -> Floats:
        return np.diff(self.headings_rad) / 2

    @cached_property
    def lengths_m(self) -> Floats:
        return self.chords_m / np.sinc(np.clip(self.half_turns_rad / np.pi, -0.9, 0.9))

    @cached_property
    def misfits(self) -> Floats:
        """The cost of each element's offsets, and of any angle by which it misses its joints."""
        terms = self._offset_terms()[:, 6]
        costs: Floats = np.einsum("ei,eij,ej->e", terms, self._moments, terms)
        return costs + (self._skews_rad / MAX_SKEW_RAD) ** 2

    @cached_property
    def _skews_rad(self) -> Floats:
        return wrapped(self.headings_rad[:-1] + self.half_turns_rad - np.angle(self.chords))

    def without_joints(self, is_dropped: Flags) -> ArcChain:
        kept = ~is_dropped
        is_straight = np.logical_and.reduceat(self.is_straight, np.flatnonzero(kept)[:-1])
        columns = (self.joints[kept], self.headings_rad[kept], self.at_m[kept])
        return ArcChain(self.samples, *columns, is_straight)

    def adjusted(self, steps: int, slide_share: float = SLIDE_SHARE) -> ArcChain:
        """Take so many steps of Gauss and Newton towards the least cost."""
        chain = self
        for _ in range(steps):
            chain = chain._stepped(slide_share)
        return chain

    def normal_equations(self, slide_share: float = SLIDE_SHARE) -> BlockTridiagonal:
        return self._equations(self._slides_m(slide_share))[0]

    def _slides_m(self, share: float) -> Floats:
        lengths_m = self.lengths_m
        before_m, after_m = np.append(lengths_m[0], lengths_m), np.append(lengths_m, np.inf)
        shorter_m: Floats = np.minimum(before_m, after_m)
        return share * shorter_m

    def _stepped(self, slide_share: float) -> ArcChain:
        """A joint that would slide too far is held back more firmly, and the step found again."""
        allowed_m = slack_m = self._slides_m(slide_share)
        farthest_m = self._slides_m(1.0)
        ahead = np.exp(1j * self.headings_rad)
        for _ in range(4):
            matrix, gradient = self._equations(slack_m)
            step = matrix.solve(-gradient)
            moves = step[:, 0] + 1j * step[:, 1]
            excess = np.abs((moves / ahead).real) / allowed_m
            excess[[0, -1]] = 0
            if excess.max() <= 1:
                break
            slack_m = slack_m / np.where(excess > 0.7, 2 * excess, 1)
        moves /= np.maximum(np.abs(moves) / farthest_m, 1)
        turns_rad = np.clip(step[:, 2], -MAX_STEP_RAD, MAX_STEP_RAD)
        # A joint that slides along a curve moves by the chord, which turns half as much as it does.
        joints = self.joints + moves * np.exp(0.5j * turns_rad)
        headings_rad = self.headings_rad + turns_rad
        at_m = self.at_m + ((joints - self.samples.place_at(self.at_m)) / ahead).real
        at_m = np.clip(at_m, 0, self.samples.at_m[-1])
        at_m[[0, -1]] = self.samples.at_m[[0, -1]]
        return replace(self, joints=joints, headings_rad=headings_rad, at_m=np.sort(at_m))

    def _equations(self, slack_m: Floats) -> tuple[BlockTridiagonal, Floats]:
        """The normal matrix and half the gradient. Sliding by `slack_m` costs a joint 1."""
        products = self._products
        diagonal, gradient = np.zeros((self.joints.size, 3, 3)), np.zeros((self.joints.size, 3))
        diagonal[:-1] += products[:, :3, :3]
        diagonal[1:] += products[:, 3:6, 3:6]
        gradient[:-1] += products[:, :3, 6]
        gradient[1:] += products[:, 3:6, 6]
        ahead = np.column_stack((np.cos(self.headings_rad), np.sin(self.headings_rad)))
        along = ahead[:, :, None] * ahead[:, None, :]
        diagonal[:, :2, :2] += (along + 1e-3 * np.eye(2)) / slack_m[:, None, None] ** 2
        diagonal[:, 2, 2] += 1 / MAX_STEP_RAD**2
        for end, is_pinned in zip((0, -1), self.samples.pinned_ends, strict=True):
            pin = PIN_PER_M**2 * (np.eye(2) if is_pinned else along[end])
            away = self.joints[end] - self.samples.places[end]
            diagonal[end, :2, :2] += pin
            gradient[end, :2] += pin @ (away.real, away.imag)
        return BlockTridiagonal(diagonal, products[:, :3, 3:6]), gradient

    @cached_property
    def _products(self) -> Floats:
        """For each element, the sums of products of its residuals' six derivatives and values."""
        offsets, rules = self._in_map_axes(self._offset_terms()), self._in_map_axes(self._rules())
        products: Floats = offsets @ self._moments @ offsets.transpose(0, 2, 1)
        return products + rules @ rules.transpose(0, 2, 1)

    @cached_property
    def _moments(self) -> Floats:
        """Weighted sums of products of 1, x, y and q over each element's samples.

        x and y are measured along and across the chord from its middle, in chords, and
        q = x² + y² − ¼.
        """
        samples, count = self.samples, self.chords.size
        element = interval_of(self.at_m, samples.at_m)
        local = (samples.places - self.joints[element]) / self.chords[element] - 0.5
        x, y = local.real, local.imag
        terms = np.array([np.ones_like(x), x, y, x * x + y * y - 0.25]) / samples.error_m
        moments = np.empty((count, 4, 4))
        for i, j in zip(*np.triu_indices(4), strict=True):
            moments[:, i, j] = moments[:, j, i] = np.bincount(element, terms[i] * terms[j], count)
        return moments

    def _offset_terms(self) -> Floats:
        """A point lies c·(y cos h − q sin h) to the left of an arc of chord c and turn 2h.

        The rows are its derivatives and then its value, each as multiples of 1, x, y and q.
        """
        c, sin, cos = self.chords_m, np.sin(self.half_turns_rad), np.cos(self.half_turns_rad)
        none = np.zeros_like(c)
        rows = [
            (-sin / 2, sin, none, -sin),  # by a move of its start along the chord
            (-cos / 2, cos, sin, none),  # by a move across it
            (none, none, c * sin / 2, c * cos / 2),  # by its heading
            (sin / 2, sin, none, sin),  # and the same three of its end
            (-cos / 2, -cos, sin, none),
            (none, none, -c * sin / 2, -c * cos / 2),
            (none, none, c * cos, -c * sin),
        ]
        return np.array(rows).transpose(2, 0, 1)

    def _rules(self) -> Floats:
        """The like for three rules: be tangent, be straight or gently curved, and not too short."""
        c, half_rad = self.chords_m, self.half_turns_rad
        none, one = np.zeros_like(c), np.ones_like(c)
        skew_rad = self._skews_rad
        tangent = STIFFNESS_PER_RAD * np.array(
            [none, 1 / c, one / 2, none, -1 / c, one / 2, skew_rad]
        )
        firmness = np.where(self.is_straight, STIFFNESS_PER_RAD, 2 * np.sqrt(BENDING_M / c))
        by_length = half_rad / (2 * c)
        gentle = firmness * np.array(
            [by_length, none, -one / 2, -by_length, none, one / 2, half_rad]
        )
        middles_m = (self.at_m[:-1] + self.at_m[1:]) / 2
        least_m = np.interp(middles_m, self.samples.at_m, self.samples.spacing_m)
        crowding = np.minimum(least_m / c, 10) ** 2 * np.where(self.is_straight, 0.1, 1)
        slope = 2 * crowding / c
        long = np.array([slope, none, none, -slope, none, none, crowding])
        return np.array([tangent, gentle, long]).transpose(2, 1, 0)

    def _in_map_axes(self, terms: Floats) -> Floats:
        """Turn derivatives along and across each chord into those by easting and northing."""
        direction = (self.chords / self.chords_m)[:, None]
        terms = terms.copy()
        for first in (0, 3):
            turned = (terms[:, first] + 1j * terms[:, first + 1]) * direction
            terms[:, first], terms[:, first + 1] = turned.real, turned.imag
        return terms
