"""The part of the plane that the map shows. A point on it is a complex number, east + i·north."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from core.errors import is_between
from core.line.coordinates import Bounds

Points = NDArray[np.complex128]

GAP = complex(np.nan, np.nan)  # between two strokes of one trace
MIN_M_PER_PX, MAX_M_PER_PX = 0.05, 20_000.0
MAX_SIDE_PX = 6000
MAX_COORDINATE_M = 1e9
MIN_FITTED_M = 200.0


@dataclass(frozen=True)
class MapView:
    centre: complex
    m_per_px: float
    width_px: int
    height_px: int

    @classmethod
    def fitting(cls, bounds: Bounds, size_px: tuple[int, int], margin_px: float) -> MapView:
        """The closest view that shows all of `bounds`."""
        west, south, east, north = bounds
        width_px, height_px = size_px
        m_per_px = max(
            max(east - west, MIN_FITTED_M) / (width_px - 2 * margin_px),
            max(north - south, MIN_FITTED_M) / (height_px - 2 * margin_px),
        )
        return cls(complex(west + east, south + north) / 2, m_per_px, width_px, height_px)

    @classmethod
    def parse(cls, text: str) -> MapView | None:
        """From the browser's "east,north,metres a pixel,width,height". None if it is not one."""
        try:
            east_m, north_m, m_per_px, width_px, height_px = map(float, text.split(","))
        except ValueError:
            return None
        if not all(is_between(m, -MAX_COORDINATE_M, MAX_COORDINATE_M) for m in (east_m, north_m)):
            return None
        if not all(is_between(px, 16, MAX_SIDE_PX) for px in (width_px, height_px)):
            return None
        if not is_between(m_per_px, MIN_M_PER_PX, MAX_M_PER_PX):
            return None
        return cls(complex(east_m, north_m), m_per_px, round(width_px), round(height_px))

    @property
    def bounds(self) -> Bounds:
        half = complex(self.width_px, self.height_px) * self.m_per_px / 2
        low, high = self.centre - half, self.centre + half
        return Bounds(low.real, low.imag, high.real, high.imag)

    def px(self, points: Points) -> Points:
        """Places in pixels from the bottom left corner."""
        return (points - self.centre) / self.m_per_px + complex(self.width_px, self.height_px) / 2

    def at_px(self, places_px: Points) -> Points:
        middle_px = complex(self.width_px, self.height_px) / 2
        return self.centre + (places_px - middle_px) * self.m_per_px

    def shows(self, points: Points, margin_px: float = 0) -> NDArray[np.bool_]:
        offsets_px = (points - self.centre) / self.m_per_px
        is_across = np.abs(offsets_px.real) <= self.width_px / 2 + margin_px
        return is_across & (np.abs(offsets_px.imag) <= self.height_px / 2 + margin_px)


def strokes(*corners: Points) -> Points:
    """One short stroke for each index of the arrays, through its corners in turn."""
    return np.column_stack((*corners, np.full(corners[0].size, GAP))).ravel()
