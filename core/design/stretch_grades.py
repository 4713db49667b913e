"""Stretches of a line that have a ruling grade of their own, in place of the general one."""

from collections.abc import Iterable, Sequence, Sized
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from core.errors import InputError, check_number
from core.limits import MAX_CHAINAGE_M
from core.line.alignment import Alignment
from core.line.series import Steps, midpoints
from core.settings.design_rules import GRADES_PERMILLE, DesignRules

MAX_STRETCH_GRADES = 50
# A stretch that ends this near an end of the line reaches it. Otherwise the sliver between them
# would hold the whole of the last grade to the general rule.
NEAR_END_M = 1.0


@dataclass(frozen=True)
class StretchGrade:
    """The ruling grades between two chainages. They may be steeper or gentler than elsewhere."""

    from_m: float
    to_m: float
    grade_permille: float
    return_grade_permille: float | None = None  # None is the same as outbound
    name: str = ""

    def __post_init__(self) -> None:
        for chainage_m in (self.from_m, self.to_m):
            check_number("chainage of a stretch", chainage_m, -MAX_CHAINAGE_M, MAX_CHAINAGE_M, "m")
        for permille in self.ruling_permille:
            check_number("ruling grade of a stretch", permille, *GRADES_PERMILLE, "‰")
        if self.from_m == self.to_m:
            raise InputError("A stretch with its own ruling grade needs two different chainages.")

    @property
    def ruling_permille(self) -> tuple[float, float]:
        if self.return_grade_permille is None:
            return self.grade_permille, self.grade_permille
        return self.grade_permille, self.return_grade_permille

    def stretch_m(self, line: Alignment) -> tuple[float, float] | None:
        """Its ends as distances along the line, or None if no part of it is on the line."""
        from_m, to_m = sorted(map(line.distance_m, (self.from_m, self.to_m)))
        if to_m <= 0 or from_m >= line.length_m:
            return None
        if from_m < NEAR_END_M:
            from_m = 0.0
        if to_m > line.length_m - NEAR_END_M:
            to_m = line.length_m
        return from_m, to_m

    def reversed(self) -> "StretchGrade":
        """With its two grades exchanged, for a line that has been turned round."""
        if self.return_grade_permille is None:
            return self
        out, back = self.ruling_permille
        return replace(self, grade_permille=back, return_grade_permille=out)

    def no_steeper_than(self, ruling_permille: tuple[float, float]) -> "StretchGrade":
        out, back = map(min, self.ruling_permille, ruling_permille)
        if (out, back) == self.ruling_permille:
            return self
        return replace(self, grade_permille=out, return_grade_permille=back)


def check_stretch_count(stretches: Sized) -> None:
    if len(stretches) > MAX_STRETCH_GRADES:
        raise InputError(
            f"At most {MAX_STRETCH_GRADES} stretches of a line may have their own ruling grade."
        )


def checked_stretch_grades(
    stretches: Sequence[StretchGrade], line: Alignment
) -> tuple[StretchGrade, ...]:
    check_stretch_count(stretches)
    for stretch in stretches:
        if stretch.stretch_m(line) is None:
            raise InputError(
                f"The stretch from chainage {stretch.from_m:,.10g} m to {stretch.to_m:,.10g} m, "
                "which has its own ruling grade, is off the line."
            )
    return tuple(stretches)


def stretch_grades_from(rows: Iterable[Any], line: Alignment) -> tuple[StretchGrade, ...]:
    """Read the rows that `core.optimise` takes."""
    rows = list(rows)
    if any(not isinstance(row, Sized) or len(row) not in (3, 4) for row in rows):
        raise InputError(
            "A stretch's ruling grade is (from, to, grade), or (from, to, grade, return's grade)."
        )
    return checked_stretch_grades([StretchGrade(*row) for row in rows], line)


def ruling_grades(
    line: Alignment, rules: DesignRules, stretches: Sequence[StretchGrade]
) -> tuple[Steps, Steps]:
    """The ruling grade along the line, outbound and return. The gentler of two stretches holds."""
    placed = [(ends_m, each) for each in stretches if (ends_m := each.stretch_m(line))]
    edges_m = np.unique([(0.0, line.length_m), *(ends_m for ends_m, _ in placed)])
    middles_m = midpoints(edges_m)
    own = np.full((middles_m.size, 2), np.inf)
    for (from_m, to_m), stretch in placed:
        inside = (middles_m > from_m) & (middles_m < to_m)
        own[inside] = np.minimum(own[inside], stretch.ruling_permille)
    out, back = np.where(np.isinf(own), rules.ruling_permille, own).T
    return Steps(edges_m, out), Steps(edges_m, back)


def ruling_range(ruling: Steps, from_m: float, to_m: float) -> tuple[float, float]:
    """The gentlest and the steepest ruling grade between two distances."""
    ends_m = np.array([from_m, to_m])
    return float(ruling.min_between(ends_m)[0]), float(ruling.max_between(ends_m)[0])
