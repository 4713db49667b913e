"""Where a part of an option's line lies on a variant that is made from it."""

from typing import NamedTuple

import numpy as np

from core.design.rules import HeightBound
from core.design.stretch_grades import StretchGrade
from core.limits import SAME_POINT_M
from core.line.alignment import SAME_PLACE_M, Alignment
from core.study.alternative import Alternative


class ReusedStretch(NamedTuple):
    """A stretch of an alternative, and where it starts on the new line."""

    source: Alternative
    from_m: float
    to_m: float
    starts_at_m: float
    is_reversed: bool = False
    is_lifted: bool = False  # raised or lowered, with its ground, to meet its neighbours

    def new_m(self, old_m: float) -> float:
        return self.starts_at_m + (self.to_m - old_m if self.is_reversed else old_m - self.from_m)

    def overlap_m(self, rule: HeightBound | StretchGrade) -> list[float] | None:
        """The ends of that part of a rule of its source which lies within it, if any does."""
        if (ends_m := rule.stretch_m(self.source.line)) is None:
            return None
        old_m = [max(ends_m[0], self.from_m), min(ends_m[1], self.to_m)]
        return None if old_m[0] > old_m[1] + SAME_POINT_M else old_m

    def new_chainages_m(self, old_m: list[float], line: Alignment) -> list[float] | None:
        """The chainages of these places on the new line, in order along it.

        It is None if one of them comes twice there, and so names an earlier place.
        """
        chainages_m = []
        for at_m in sorted(map(self.new_m, old_m)):
            if (chainage_m := _chainage_naming_m(line, at_m)) is None:
                return None
            chainages_m.append(chainage_m)
        return chainages_m


def _chainage_naming_m(line: Alignment, at_m: float) -> float | None:
    """A break has two chainages, and the one behind it serves if the other comes twice."""
    for side in ("ahead", "back"):
        chainage_m = round(float(line.chainage.at(np.array([at_m]), side)[0]), 6)
        if abs(line.distance_m(chainage_m) - at_m) <= SAME_PLACE_M:
            return chainage_m
    return None
