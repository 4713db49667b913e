"""An alternative as it lies on the map: its course at the scale of the view, and its structures."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from math import ceil

import numpy as np
from numpy.typing import NDArray

from core.design.earthworks import as_built, works_inputs, works_of
from core.errors import InputError
from core.line.alignment import Alignment
from core.line.cache import cached_for_line
from core.line.centre_line import CentreLine
from core.line.coordinates import Bounds, transform
from core.line.series import Steps, midpoints
from core.settings.costs import CostBasis
from core.study.alternative import Alternative
from core.study.routes import map_crs
from core.study.study import Study
from core.units import Floats
from pages.map.view import GAP, MapView, Points

STEP_PX = 3.0
MAX_COARSE_STEPS = 800
MAX_STEPS = 8000
DETAIL_MARGIN_PX = 300  # beyond the view, so that a pan finds the line drawn finely


def with_structures(line: Alignment, basis: CostBasis) -> Alignment:
    """The line with the tunnels and bridges that its ground calls for."""
    if not (ground := line.ground):
        return line

    def build() -> Alignment | None:
        built = as_built(line, works_of(line, ground, basis))
        return None if built is line else built

    return cached_for_line(line, "as built", build, works_inputs(line, basis)) or line


@dataclass(frozen=True, eq=False)
class PlacedLine:
    option: Alternative
    line: Alignment  # as built
    centre_line: CentreLine
    crs: str  # of the map

    def points(self, at_m: Floats) -> Points:
        return self.on_map(*self.centre_line.points(at_m))

    def on_map(self, east_m: Floats, north_m: Floats) -> Points:
        """From the line's own coordinate system."""
        east_m, north_m = transform(east_m, north_m, self.centre_line.crs, self.crs)
        return np.asarray(east_m + 1j * north_m, dtype=complex)

    def poses(self, at_m: Floats) -> tuple[Points, Points]:
        """The point at each distance, and the direction of the line there, of length 1."""
        here, ahead = self.points(np.concatenate((at_m, at_m + 0.1))).reshape(2, -1)
        return here, np.exp(1j * np.angle(ahead - here))

    @cached_property
    def outline(self) -> Points:
        return self.points(np.linspace(0, self.line.length_m, 200))

    @property
    def bounds(self) -> Bounds:
        return Bounds.of(self.outline.real, self.outline.imag)

    def course(self, view: MapView) -> Course:
        """Points a few pixels apart in and near the view, and farther apart beyond it."""
        length_m, fine_m = self.line.length_m, STEP_PX * view.m_per_px
        count = min(ceil(length_m / fine_m), MAX_COARSE_STEPS)
        at_m, step_m = np.linspace(0, length_m, count + 1), length_m / count
        while step_m > 1.01 * fine_m:
            is_near = view.shows(self.points(at_m[:-1]), DETAIL_MARGIN_PX + step_m / view.m_per_px)
            starts_m = at_m[:-1][is_near & (np.diff(at_m) < 1.01 * step_m)]
            parts = min(ceil(step_m / fine_m), 8)
            if at_m.size + parts * starts_m.size > MAX_STEPS:
                break
            step_m /= parts
            at_m = np.union1d(at_m, starts_m[:, None] + step_m * np.arange(1, parts))
        corners_m = [corner.at_m for corner in self.centre_line.angle_points[:MAX_COARSE_STEPS]]
        at_m = np.union1d(at_m, corners_m)
        return Course(at_m, self.points(at_m))


@dataclass(frozen=True, eq=False)
class Course:
    """A line as the chords that draw it."""

    at_m: Floats
    points: Points

    def between(self, from_m: float, to_m: float) -> Points:
        inner_m = self.at_m[(self.at_m > from_m) & (self.at_m < to_m)]
        return np.interp(np.concatenate(([from_m], inner_m, [to_m])), self.at_m, self.points)

    def where(self, steps: Steps, value: float) -> Points:
        """The stretches on which the steps have this value, with a gap after each."""
        at_m = np.union1d(self.at_m, steps.edges_m)
        cut = Course(at_m, np.interp(at_m, self.at_m, self.points))
        return cut.chords(steps.at(midpoints(at_m)) == value)

    def chords(self, is_drawn: NDArray[np.bool_]) -> Points:
        """The chords that are flagged, with a gap after each run of them."""
        starts, ends = np.append(is_drawn, False), np.append(False, is_drawn)
        is_kept = starts | ends
        return np.insert(self.points[is_kept], np.flatnonzero((ends & ~starts)[is_kept]) + 1, GAP)


def place_line(study: Study, option: Alternative) -> PlacedLine | None:
    """None if it has no coordinates, or none that can be brought into the map's system."""
    if not (centre_line := option.line.centre_line):
        return None
    built = with_structures(option.line, study.cost_basis)
    placed = PlacedLine(option, built, centre_line, map_crs(study))
    try:
        return placed if np.isfinite(placed.outline).all() else None
    except InputError:
        return None


def place_found(study: Study, line: Alignment, name: str = "") -> PlacedLine:
    """A route that a search found, which is no alternative yet. Its structures are marked."""
    assert line.centre_line
    return PlacedLine(Alternative(-1, name, line), line, line.centre_line, map_crs(study))


def placed_lines(study: Study) -> list[PlacedLine]:
    return [placed for each in study.alternatives if (placed := place_line(study, each))]
