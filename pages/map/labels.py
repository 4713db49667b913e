"""Lettering on the map. Each label takes the best free place beside its subject, or is left out."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from pages.charts.stacked import typed_array
from pages.charts.text import escape, text_px
from pages.map.view import MapView, Points

CELL_PX = 4
AROUND = tuple(complex(np.exp(0.25j * np.pi * eighth)) for eighth in (2, 6, 0, 4, 1, 3, 7, 5))


class MapLabels:
    """Labels never overlap each other, and keep off the lines where they can."""

    def __init__(self, view: MapView) -> None:
        self.view = view
        shape = view.width_px // CELL_PX + 1, view.height_px // CELL_PX + 1
        self._is_taken, self._has_line = np.zeros((2, *shape), dtype=bool)
        self._labels: list[tuple[complex, str, str, int]] = []

    def avoid_line(self, points: Points) -> None:
        """The points must be no more than a few pixels apart."""
        cells = self.view.px(points[self.view.shows(points)]) / CELL_PX
        self._has_line[cells.real.astype(int), cells.imag.astype(int)] = True

    def reserve(self, middle_px: complex, width_px: float, height_px: float) -> None:
        self._is_taken[_cells(middle_px, width_px, height_px)] = True

    def reserve_markers(self, points: Points, size_px: float) -> None:
        for middle_px in self.view.px(points[self.view.shows(points)]).tolist():
            self.reserve(middle_px, size_px, size_px)

    def is_clear(self, middle_px: complex, size_px: float) -> bool:
        """Whether a square has no label and no line in it."""
        cells = _cells(middle_px, size_px, size_px)
        return not (self._is_taken[cells].any() or self._has_line[cells].any())

    def add(
        self,
        text: str,
        point: complex,
        sides: Iterable[complex],
        colour: str,
        size_px: int = 11,
        gap_px: float = 9,
        is_major: bool = False,
        may_cross: bool = False,
    ) -> bool:
        """`sides` are directions of length 1, the best first. Returns whether it found a place.

        A major label is bold. It lies over a line if it must, as does one that `may_cross`.
        """
        view = self.view
        width_px, height_px = text_px(text) * size_px / 11 + 4, size_px + 1
        if is_major:
            width_px *= 1.08
        at_px = (point - view.centre) / view.m_per_px + complex(view.width_px, view.height_px) / 2
        places = []
        for side in sides:
            # On a slant, it is the label's corner that stands next to its subject.
            across, up = (min(max(3 * part, -1), 1) for part in (side.real, side.imag))
            middle_px = at_px + side * gap_px + complex(across * width_px, up * height_px) / 2
            is_across = width_px / 2 < middle_px.real < view.width_px - width_px / 2
            is_inside = (
                is_across and height_px / 2 < middle_px.imag < view.height_px - height_px / 2
            )
            cells = _cells(middle_px, width_px, height_px)
            if is_inside and not self._is_taken[cells].any():
                places.append((np.count_nonzero(self._has_line[cells]), middle_px))
                if places[-1][0] == 0:
                    break
        if not places:
            return False
        crossings, middle_px = min(places, key=lambda place: place[0])
        if crossings and not (is_major or may_cross):
            return False
        self.reserve(middle_px, width_px, height_px)
        markup = f"<b>{escape(text)}</b>" if is_major else escape(text)
        self._labels.append((middle_px, markup, colour, size_px))
        return True

    def trace(self) -> dict[str, Any]:
        """All the labels as one trace, which Plotly draws far quicker than annotations."""
        points = self.view.at_px(np.array([label[0] for label in self._labels], dtype=complex))
        texts, colours, sizes_px = ([label[i] for label in self._labels] for i in (1, 2, 3))
        font = {"color": colours, "size": sizes_px}
        return map_trace(points, mode="text", text=texts, textfont=font)


def map_trace(points: Points, **style: Any) -> dict[str, Any]:
    x, y = typed_array(points.real, "f8"), typed_array(points.imag, "f8")
    usual = {"type": "scatter", "mode": "lines", "hoverinfo": "skip", "showlegend": False}
    return usual | {"x": x, "y": y} | style


def _cells(middle_px: complex, width_px: float, height_px: float) -> tuple[slice, slice]:
    left, right = middle_px.real - width_px / 2, middle_px.real + width_px / 2
    bottom, top = middle_px.imag - height_px / 2, middle_px.imag + height_px / 2
    return (
        slice(max(int(left / CELL_PX), 0), max(int(right / CELL_PX) + 1, 0)),
        slice(max(int(bottom / CELL_PX), 0), max(int(top / CELL_PX) + 1, 0)),
    )
