"""How the ground slopes across a line, as sampled from terrain."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from core.units import Floats


@dataclass(frozen=True, eq=False)
class Hillside:
    """`left` and `right` are the rise of the ground for each metre outward from the centre line.

    On an even slope they are equal and opposite, and on a ridge both are negative.
    """

    at_m: Floats
    left: Floats
    right: Floats
    cell_m: float  # of the terrain

    def at(self, at_m: Floats) -> tuple[Floats, Floats]:
        return np.interp(at_m, self.at_m, self.left), np.interp(at_m, self.at_m, self.right)

    def reversed(self, length_m: float) -> Hillside:
        return Hillside(length_m - self.at_m[::-1], self.right[::-1], self.left[::-1], self.cell_m)
