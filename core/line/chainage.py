"""Chainage as a label: it runs with distance, and jumps at a break."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from core.line.series import running_total
from core.units import Floats

MIN_JUMP_M = 0.005  # a smaller jump is a rounding error


class Break(NamedTuple):
    at_m: float
    jump_m: float  # of the label, in the direction in which distances run


@dataclass(frozen=True)
class Chainage:
    start_m: float
    sign: int
    breaks: tuple[Break, ...]
    length_m: float

    @classmethod
    def from_labels(cls, labels: Iterable[tuple[float, float]], length_m: float) -> Chainage:
        """Build it from pairs of distance and chainage. One distance must be at or before 0."""
        start_m = offset_m = 0.0  # the offset is the chainage less the distance
        jumps_m: dict[float, float] = {}
        offsets_before_m: dict[float, float] = {}  # several labels may share one distance
        for at_m, label_m in sorted(labels, key=lambda label: label[0]):
            if at_m < MIN_JUMP_M:
                start_m = offset_m = label_m - at_m
            elif at_m < length_m - MIN_JUMP_M and abs(label_m - at_m - offset_m) >= MIN_JUMP_M:
                jumps_m[at_m] = label_m - at_m - offsets_before_m.setdefault(at_m, offset_m)
                offset_m = label_m - at_m
        breaks = (Break(at_m, jump) for at_m, jump in jumps_m.items() if abs(jump) >= MIN_JUMP_M)
        return cls(start_m, 1, tuple(breaks), length_m)

    @cached_property
    def edges_m(self) -> Floats:
        """The ends of the stretches in which the chainage runs unbroken."""
        return np.array([0.0, *(each.at_m for each in self.breaks), self.length_m])

    @cached_property
    def origins_m(self) -> Floats:
        """The chainage of each unbroken stretch, extended back to the start of the line."""
        return self.start_m + running_total(np.array([each.jump_m for each in self.breaks]))

    @property
    def labels(self) -> list[tuple[float, float]]:
        """The distance and chainage at the start of each unbroken stretch, for `from_labels`."""
        at_m = self.edges_m[:-1]
        return list(zip(at_m.tolist(), self.at(at_m).tolist(), strict=True))

    @property
    def unbroken_start_m(self) -> float:
        """The start of a scale that ignores the breaks, and is the same in both directions."""
        return float(self.origins_m[0 if self.sign > 0 else -1])

    def at(self, at_m: Floats, side: Literal["back", "ahead"] = "ahead") -> Floats:
        """The chainage at each distance. A break has two, and `side` chooses between them."""
        stretch = np.searchsorted(self.edges_m[1:-1], at_m, "left" if side == "back" else "right")
        labels_m: Floats = self.origins_m[stretch] + self.sign * at_m
        return labels_m

    def distance_m(self, label_m: float, near_m: float = 0.0) -> float:
        """The distance of a chainage. A repeated one is taken nearest to `near_m`.

        A chainage that a break skips is placed at that break.
        """
        if not self.breaks or np.isinf(label_m):
            return self.sign * (label_m - self.start_m)
        at_m = self.sign * (label_m - self.origins_m)
        within_m = np.clip(at_m, self.edges_m[:-1], self.edges_m[1:])
        best = np.lexsort((np.abs(within_m - near_m), np.abs(at_m - within_m).round(3)))[0]
        return float(at_m[best] if within_m[best] in (0, self.length_m) else within_m[best])
