"""Chainage as a label: it runs with distance, and jumps at a break."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from core.line.series import running_total
from core.units import Floats

MIN_JUMP_M = 0.005  # less is rounding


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
        """From distances and the chainages that run on from them. One must be at or before 0."""
        offset_m, start_m, breaks = 0.0, 0.0, {}
        before_m: dict[float, float] = {}
        for at_m, label_m in sorted(labels, key=lambda label: label[0]):
            if at_m < MIN_JUMP_M:
                start_m = offset_m = label_m - at_m
            elif at_m < length_m - MIN_JUMP_M and abs(label_m - at_m - offset_m) >= MIN_JUMP_M:
                breaks[at_m] = label_m - at_m - before_m.setdefault(at_m, offset_m)
                offset_m = label_m - at_m
        kept = (Break(*each) for each in breaks.items() if abs(each[1]) >= MIN_JUMP_M)
        return cls(start_m, 1, tuple(kept), length_m)

    @cached_property
    def edges_m(self) -> Floats:
        """The ends of the stretches in which it runs unbroken."""
        return np.array([0.0, *(each.at_m for each in self.breaks), self.length_m])

    @cached_property
    def origins_m(self) -> Floats:
        """For each such stretch, the chainage that it would give the start."""
        return self.start_m + running_total(np.array([each.jump_m for each in self.breaks]))

    @property
    def labels(self) -> list[tuple[float, float]]:
        """What `from_labels` takes."""
        at_m = self.edges_m[:-1]
        return list(zip(at_m.tolist(), self.at(at_m).tolist(), strict=True))

    @property
    def unbroken_start_m(self) -> float:
        """For a scale that runs on through the breaks, and is the same in both directions."""
        return float(self.origins_m[0 if self.sign > 0 else -1])

    def at(self, at_m: Floats, side: Literal["back", "ahead"] = "ahead") -> Floats:
        """`side` tells which of a break's two labels it has."""
        stretch = np.searchsorted(self.edges_m[1:-1], at_m, "left" if side == "back" else "right")
        labels_m: Floats = self.origins_m[stretch] + self.sign * at_m
        return labels_m

    def distance_m(self, label_m: float, near_m: float = 0.0) -> float:
        """A label that comes twice is taken nearest `near_m`; one that is skipped, at its break."""
        if not self.breaks or np.isinf(label_m):
            return self.sign * (label_m - self.start_m)
        at_m = self.sign * (label_m - self.origins_m)
        within_m = np.clip(at_m, self.edges_m[:-1], self.edges_m[1:])
        best = np.lexsort((np.abs(within_m - near_m), np.abs(at_m - within_m).round(3)))[0]
        return float(at_m[best] if within_m[best] in (0, self.length_m) else within_m[best])
