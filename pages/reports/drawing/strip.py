"""The whole line as one strip of paper: its scales, its parts, and where sheets divide it.

Millimetres run right from the start of the journey, and up from the datum.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import ceil, floor, log10
from typing import NamedTuple, TypeVar

import numpy as np

from core.display.units import Unit, UnitSystem
from core.line.alignment import Alignment
from core.line.series import Polyline
from core.units import Floats
from pages.reports.drawing.lettering import LabelRow

FRAME_MM = 390.0, 277.0  # on A3, with the margins of ISO 5457
HEADINGS_MM, OVERLAP_MM, SHEET_MM = 35.0, 7.0, 322.0  # across; five miles at 1:25,000 just fit
NAMES_MM, DIAGRAM_MM, SPACE_MM, FOOT_MM = 17.0, 74.0, 4.0, 36.0  # down
MIN_SHEET_MM = 80.0
POST_MM, GRID_MM = 15.0, 7.0  # the smallest spacings
CLEAR_MM = 3.0  # above and below the section, for tunnels and bridges
MAX_EXAGGERATION = 25

_ROUND_STEPS = (1, 2, 2.5, 5, 10)
_ROUND_SCALES = (1, 1.5, 2, 2.5, 3, 4, 5, 7.5, 10)

_Value = TypeVar("_Value", float, Floats)


def round_scale(value: float, steps: tuple[float, ...] = _ROUND_SCALES) -> float:
    """Round up to one of the steps times a power of ten."""
    power = 10.0 ** floor(log10(value))
    return next(step * power for step in steps if step * power >= value * (1 - 1e-9))


@dataclass(frozen=True)
class VerticalScale:
    """An upright scale. Values are in internal units."""

    unit: Unit
    per_mm: float
    low: float
    bottom_mm: float
    top_mm: float

    def y(self, value: _Value) -> _Value:
        return self.bottom_mm + (value - self.low) / self.per_mm

    @property
    def step(self) -> float:
        return _grid_step(self.unit, self.per_mm)

    @property
    def ticks(self) -> list[float]:
        high, step = self.low + (self.top_mm - self.bottom_mm) * self.per_mm, self.step
        return [i * step for i in range(ceil(self.low / step - 1e-9), floor(high / step) + 1)]


class DrawingSheet(NamedTuple):
    from_m: float
    to_m: float
    datum_m: float


@dataclass(frozen=True, eq=False)
class Strip:
    line: Alignment
    units: UnitSystem
    scale: int
    bands_mm: float

    def x(self, at_m: _Value) -> _Value:
        return at_m * 1000 / self.scale

    def metres(self, paper_mm: float) -> float:
        return paper_mm * self.scale / 1000

    @property
    def ends_mm(self) -> tuple[float, float]:
        """Of bands and panels, which reach a little beyond the line to hold its last figures."""
        return -OVERLAP_MM, self.x(self.line.length_m) + OVERLAP_MM

    @property
    def widest_mm(self) -> float:
        """The right end, or that of a full sheet if the line is shorter."""
        return max(self.ends_mm[1], SHEET_MM + OVERLAP_MM)

    @property
    def diagram_bottom_mm(self) -> float:
        return -self.bands_mm - SPACE_MM - DIAGRAM_MM

    @property
    def foot_mm(self) -> float:
        """The bottom of the frame."""
        return self.diagram_bottom_mm - SPACE_MM - FOOT_MM

    @property
    def window_mm(self) -> float:
        """The height that a sheet has left for the section."""
        return FRAME_MM[1] + self.foot_mm - NAMES_MM

    @cached_property
    def ground(self) -> Polyline | None:
        """The part of the survey that lies along the line."""
        if not (ground := self.line.ground):
            return None
        at_m = np.unique(np.clip(ground.at_m, 0, self.line.length_m))
        return Polyline(at_m, ground.at(at_m)) if at_m.size > 1 else None

    @cached_property
    def posts_m(self) -> Floats:
        """The places that have a round chainage."""
        return self.round_places_m(self._post_step_m)

    @cached_property
    def main_posts_m(self) -> Floats:
        """Those at whole kilometres or miles."""
        return self.round_places_m(max(self.units.distance.size, self._post_step_m))

    def round_places_m(self, step_m: float) -> Floats:
        chainage, places_m = self.line.chainage, []
        for origin_m, ends_m in zip(chainage.origins_m, pairwise(chainage.edges_m), strict=True):
            low, high = np.sort(origin_m + chainage.sign * np.array(ends_m)) / step_m
            labels_m = step_m * np.arange(ceil(low - 1e-9), floor(high + 1e-9) + 1)
            places_m.append(np.clip(chainage.sign * (labels_m - origin_m), *ends_m))
        return np.unique(np.concatenate(places_m))

    @cached_property
    def cuts_m(self) -> Floats:
        """The ends of the sheets, at whole kilometres or miles where there are any."""
        length_m, posts_m, cuts_m = self.line.length_m, self.main_posts_m, [0.0]
        max_m, min_m = self.metres(SHEET_MM), self.metres(MIN_SHEET_MM)
        while length_m - cuts_m[-1] > max_m:
            reach_m = min(cuts_m[-1] + max_m, length_m - min_m)
            near_m = posts_m[(posts_m > reach_m - min_m) & (posts_m <= reach_m)]
            cuts_m.append(float(near_m[-1]) if near_m.size else reach_m)
        return np.array([*cuts_m, length_m])

    def row(self, right_mm: float | None = None) -> LabelRow:
        """A row for labels, which keeps them off the edges of every sheet."""
        inner = self.x(self.cuts_m[1:-1])
        ends_mm = self.ends_mm[0], right_mm or self.ends_mm[1]
        return LabelRow([*ends_mm, *(inner - OVERLAP_MM).tolist(), *(inner + OVERLAP_MM).tolist()])

    @cached_property
    def sheets(self) -> list[DrawingSheet]:
        return self._sheets_at(self._height_per_mm)

    @cached_property
    def heights(self) -> VerticalScale:
        datums_m, per_mm = [sheet.datum_m for sheet in self.sheets], self._height_per_mm
        top_mm = (max(datums_m) - min(datums_m)) / per_mm + self.window_mm
        return VerticalScale(self.units.length, per_mm, min(datums_m), 0, top_mm)

    @property
    def _post_step_m(self) -> float:
        unit = self.units.distance
        return unit.to_internal(round_scale(unit.of(self.metres(POST_MM)), _ROUND_STEPS))

    @cached_property
    def _height_per_mm(self) -> float:
        """The largest round scale at which every sheet holds its stretch above its own datum."""
        per_mm = round_scale(self.metres(1) / MAX_EXAGGERATION)
        while any(
            high_m > sheet.datum_m + (self.window_mm - CLEAR_MM) * per_mm
            for sheet, (_, high_m) in zip(self._sheets_at(per_mm), self._spans_m, strict=True)
        ):
            per_mm = round_scale(1.01 * per_mm)
        return per_mm

    def _sheets_at(self, per_mm: float) -> list[DrawingSheet]:
        """They share one datum if they can."""
        step_m = _grid_step(self.units.length, per_mm)
        lows_m, highs_m = np.transpose(self._spans_m)
        datums_m = step_m * np.floor((lows_m - CLEAR_MM * per_mm) / step_m)
        if highs_m.max() <= datums_m.min() + (self.window_mm - CLEAR_MM) * per_mm:
            datums_m[:] = datums_m.min()
        cuts_m = self.cuts_m.tolist()
        return list(map(DrawingSheet, cuts_m, cuts_m[1:], datums_m.tolist()))

    @cached_property
    def _spans_m(self) -> list[tuple[float, float]]:
        """The lowest and highest point on each sheet."""
        spans_m, overlap_m = [], self.metres(OVERLAP_MM)
        for from_m, to_m in pairwise(self.cuts_m):
            ends_m, parts_m = np.array([from_m - overlap_m, to_m + overlap_m]), []
            for level in filter(None, (self.line.profile.rail, self.ground)):
                first, after = np.searchsorted(level.at_m, ends_m)
                parts_m += [level.at(ends_m), level.height_m[first:after]]
            heights_m = np.concatenate(parts_m)
            spans_m.append((float(heights_m.min()), float(heights_m.max())))
        return spans_m


def _grid_step(unit: Unit, per_mm: float) -> float:
    return unit.to_internal(round_scale(unit.of(GRID_MM * per_mm), (1, 2, 5, 10)))
