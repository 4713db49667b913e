"""The vertical alignment: grade points, and the parabolas that round them off."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from core.line.series import Polyline, Steps
from core.units import Floats

CHORD_M = 10.0
MIN_CHORDS, MAX_CHORDS = 4, 32
STANDARD_GRADE_M = 1000.0
LEVEL_PERMILLE = 1e-6  # gentler than this is rounding noise, and counts as level


@dataclass(frozen=True, eq=False)
class Profile:
    """Grade points from distance 0, each with the length of its vertical curve (0 for none)."""

    at_m: Floats
    height_m: Floats
    vertical_curve_m: Floats

    @property
    def length_m(self) -> float:
        return float(self.at_m[-1])

    @property
    def columns(self) -> tuple[Floats, Floats, Floats]:
        return self.at_m, self.height_m, self.vertical_curve_m

    @cached_property
    def tangent_permille(self) -> Steps:
        """The grades from point to point, as a drawing gives them."""
        return _grades(Polyline(self.at_m, self.height_m))

    @cached_property
    def rail(self) -> Polyline:
        """The rail level, with vertical curves as short chords."""
        tangents = Polyline(self.at_m, self.height_m)
        curved = np.flatnonzero(self.vertical_curve_m)
        if curved.size == 0:
            return tangents
        grades = self.tangent_permille.values / 1000
        before, after = grades[curved - 1], grades[curved]
        length_m = self.vertical_curve_m[curved]

        curve, share = _chord_ends(length_m, before, after)
        at_m = self.at_m[curved][curve] + (share - 0.5) * length_m[curve]
        offset_m = ((after - before) * length_m / 2)[curve] * np.minimum(share, 1 - share) ** 2

        has_no_curve = self.vertical_curve_m == 0
        all_m = np.concatenate((self.at_m[has_no_curve], np.clip(at_m, 0, self.length_m)))
        heights_m = np.concatenate((self.height_m[has_no_curve], tangents.at(at_m) + offset_m))
        _, distinct = np.unique(np.round(all_m, 4), return_index=True)
        return Polyline(all_m[distinct], heights_m[distinct])

    @cached_property
    def grade_permille(self) -> Steps:
        """The grades of the rail level, rising positive."""
        return _grades(self.rail)

    @property
    def curve_overlap_m(self) -> Floats:
        """On each grade, by how much the curves at its two ends are too long for it."""
        return (self.vertical_curve_m[:-1] + self.vertical_curve_m[1:]) / 2 - np.diff(self.at_m)

    @property
    def rise_m(self) -> float:
        return float(np.maximum(np.diff(self.rail.height_m), 0).sum())

    @property
    def fall_m(self) -> float:
        return float(np.maximum(-np.diff(self.rail.height_m), 0).sum())

    @property
    def summit_m(self) -> float:
        return float(self.rail.height_m.max())

    @property
    def steepest_permille(self) -> float:
        return float(np.abs(self.tangent_permille.values).max())

    @cached_property
    def mean_up_grade_permille(self) -> float:
        """The rise spread over all that is not down grade (Kuwahara, 1961)."""
        return float(self.mean_up_grades_permille(np.array([0, self.length_m]))[0])

    def mean_up_grades_permille(self, cuts_m: Floats) -> Floats:
        edges_m, permille = self.grade_permille.edges_m, self.grade_permille.values
        rise, not_down_m = (
            np.diff(Steps(edges_m, values).integral(cuts_m))
            for values in (np.maximum(permille, 0), (permille >= 0).astype(float))
        )
        return rise / np.maximum(not_down_m, 1e-9)

    def standard_grades_permille(self, cuts_m: Floats) -> Floats:
        """Between each two cuts, the steepest mean climb over 1 km, or over all if that is less."""
        rail = self.rail
        grades = []
        firsts = np.searchsorted(rail.at_m, cuts_m)
        for from_m, to_m, first, after in zip(cuts_m, cuts_m[1:], firsts, firsts[1:], strict=False):
            window_m = min(STANDARD_GRADE_M, to_m - from_m)
            # The steepest window starts or ends at a change of grade, or at a cut.
            bends_m = rail.at_m[first:after]
            starts_m = np.concatenate(([from_m, to_m], bends_m, bends_m - window_m))
            starts_m = np.clip(starts_m, from_m, to_m - window_m)
            grades.append(
                1000 * (rail.at(starts_m + window_m) - rail.at(starts_m)).max() / window_m
            )
        return np.maximum(grades, 0)

    @cached_property
    def standard_grade_permille(self) -> float:
        return float(self.standard_grades_permille(np.array([0, self.length_m]))[0])

    def reversed(self) -> Profile:
        return Profile(
            self.length_m - self.at_m[::-1], self.height_m[::-1], self.vertical_curve_m[::-1]
        )


def _grades(line: Polyline) -> Steps:
    permille = 1000 * np.diff(line.height_m) / np.diff(line.at_m)
    return Steps(line.at_m, np.where(np.abs(permille) < LEVEL_PERMILLE, 0.0, permille))


def _chord_ends(length_m: Floats, before: Floats, after: Floats) -> tuple[np.ndarray, Floats]:
    """For each end of a chord: which curve it lies on, and how far along, from 0 to 1.

    The top of a crest and the bottom of a sag are among them, so rise and fall are exact.
    """
    chords = np.clip(np.ceil(length_m / CHORD_M), MIN_CHORDS, MAX_CHORDS).astype(int)
    curve = np.repeat(np.arange(chords.size), chords + 1)
    first_end = np.cumsum(chords + 1) - (chords + 1)
    share = (np.arange(curve.size) - first_end[curve]) / chords[curve]
    turns = np.flatnonzero(before * after < 0)
    turning_share = before[turns] / (before[turns] - after[turns])
    return np.concatenate((curve, turns)), np.concatenate((share, turning_share))
