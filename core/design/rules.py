"""The heights that a grade line must keep, and the grades that its rules allow at each place."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.design.stretch_grades import StretchGrade, ruling_grades
from core.errors import InputError, check_number
from core.limits import MAX_CHAINAGE_M, MAX_HEIGHT_M
from core.line.alignment import SAME_PLACE_M, Alignment
from core.line.series import Steps, midpoints
from core.settings.design_rules import DesignRules
from core.train.train import Train
from core.units import Floats

MAX_BOUNDS = 100


@dataclass(frozen=True)
class HeightBound:
    """Between two chainages, which may be the same, the rail lies between two heights."""

    from_m: float
    to_m: float
    low_m: float | None
    high_m: float | None
    name: str = ""

    def __post_init__(self) -> None:
        for chainage_m in (self.from_m, self.to_m):
            check_number("chainage of a height", chainage_m, -MAX_CHAINAGE_M, MAX_CHAINAGE_M, "m")
        heights_m = [height_m for height_m in (self.low_m, self.high_m) if height_m is not None]
        for height_m in heights_m:
            check_number("height", height_m, -MAX_HEIGHT_M, MAX_HEIGHT_M, "m")
        if not heights_m:
            raise InputError("Give a least height, a greatest height, or both.")
        if heights_m != sorted(heights_m):
            raise InputError("The least height must not be above the greatest.")

    @property
    def heights_m(self) -> tuple[float, float]:
        low_m = -np.inf if self.low_m is None else self.low_m
        high_m = np.inf if self.high_m is None else self.high_m
        return low_m, high_m

    def stretch_m(self, line: Alignment) -> tuple[float, float] | None:
        """Its ends as distances along the line, or None if it is off the line."""
        from_m, to_m = sorted(map(line.distance_m, (self.from_m, self.to_m)))
        if to_m < -SAME_PLACE_M or from_m > line.length_m + SAME_PLACE_M:
            return None
        return min(max(from_m, 0), line.length_m), min(max(to_m, 0), line.length_m)


class GradeLimits(NamedTuple):
    """The least and the greatest grade between each two edges, rising positive."""

    edges_m: Floats
    min_permille: Floats
    max_permille: Floats
    in_station: NDArray[np.bool_]


class HeightChecks(NamedTuple):
    """Places in order, each with the heights between which the rail passes."""

    at_m: Floats
    low_m: Floats
    high_m: Floats


def checked_bounds(bounds: Sequence[HeightBound], line: Alignment) -> tuple[HeightBound, ...]:
    if len(bounds) > MAX_BOUNDS:
        raise InputError(f"A line has at most {MAX_BOUNDS} heights to keep.")
    if stray := next((bound for bound in bounds if bound.stretch_m(line) is None), None):
        raise InputError(f"The height to keep at chainage {stray.from_m:,.10g} m is off the line.")
    return tuple(bounds)


def allowed_grades(
    line: Alignment, trains: Sequence[Train], rules: DesignRules, stretches: Sequence[StretchGrade]
) -> GradeLimits:
    out, back = ruling_grades(line, rules, stretches)
    curves = curve_allowance(line, trains, rules)
    half_m = max(rules.station_length_m / 2, 0.01)
    stations_m = np.array([station.at_m for station in line.stations])
    starts_m = np.clip(stations_m - half_m, 0, line.length_m)
    ends_m = np.clip(stations_m + half_m, 0, line.length_m)
    edges_m = np.unique(np.concatenate((curves.edges_m, out.edges_m, starts_m, ends_m)))
    middles_m = midpoints(edges_m)
    in_station = np.searchsorted(starts_m, middles_m) > np.searchsorted(ends_m, middles_m)
    steepest = np.where(in_station, rules.station_grade_permille, np.inf)
    curve = curves.at(middles_m)
    min_permille = np.maximum(curve - back.at(middles_m), -steepest)
    max_permille = np.minimum(out.at(middles_m) - curve, steepest)
    return GradeLimits(edges_m, min_permille, max_permille, in_station)


def curve_allowance(line: Alignment, trains: Sequence[Train], rules: DesignRules) -> Steps:
    """That of the rules, or else the greatest curve resistance of any train, in ‰."""
    if rules.compensation_permille_m is not None:
        radii = line.plan.radius_m
        return Steps(radii.edges_m, rules.compensation_permille_m / radii.values)
    of_trains = [train.curve_permille(line) for train in trains]
    edges_m = np.unique(np.concatenate([each.edges_m for each in of_trains]))
    return Steps(edges_m, np.max([each.at(midpoints(edges_m)) for each in of_trains], axis=0))


def height_checks(
    line: Alignment, bounds: Iterable[HeightBound], every_m: float = np.inf
) -> HeightChecks:
    """Check the line's two fixed ends, and each bound at its ends and at `every_m` between."""
    first_m, last_m = line.profile.height_m[[0, -1]]
    stretches = [(0.0, 0.0, first_m, first_m), (line.length_m, line.length_m, last_m, last_m)]
    stretches += [(*ends, *bound.heights_m) for bound in bounds if (ends := bound.stretch_m(line))]
    at_m = np.unique([stretch[:2] for stretch in stretches])
    if every_m < np.inf:
        covered = [(at_m[:-1] >= from_m) & (at_m[1:] <= to_m) for from_m, to_m, _, _ in stretches]
        gaps = np.flatnonzero(np.any(covered, axis=0))
        between_m = (np.arange(at_m[i], at_m[i + 1], every_m) for i in gaps)
        at_m = np.unique(np.concatenate((at_m, *between_m)))
    low_m, high_m = np.full(at_m.size, -np.inf), np.full(at_m.size, np.inf)
    for from_m, to_m, min_m, max_m in stretches:
        inside = slice(np.searchsorted(at_m, from_m), np.searchsorted(at_m, to_m, side="right"))
        low_m[inside] = np.maximum(low_m[inside], min_m)
        high_m[inside] = np.minimum(high_m[inside], max_m)
    return HeightChecks(at_m, low_m, high_m)
