"""What is drawn over the relief: the areas, and the alternatives with their marks."""

from __future__ import annotations

from typing import Any, Literal, NamedTuple

import numpy as np

from core.design.rules import HeightBound
from core.names import shorten
from core.study.routes import map_crs
from pages.charts.height_bounds import HEIGHT_TO_KEEP, bounds_on
from pages.charts.palette import EARTH, Palette, alternative_colour, blend, with_opacity
from pages.map import symbols
from pages.map.area_shapes import area_colour, area_shapes, area_style
from pages.map.colouring import COLOURINGS, Colouring
from pages.map.footprint import footprints
from pages.map.labels import MapLabels, map_trace
from pages.map.placed_line import Course, PlacedLine
from pages.map.view import GAP, MapView, Points
from pages.runtime.context import RenderContext

SHOWN_PX, COLOURED_PX, OTHER_PX, FOUND_PX = 3.2, 5.0, 1.7, 3.0  # the widths of the lines
CASING_PX = 2.2
BOUND_PX = 13  # the width of a height to keep
TUNNEL_DASH, STRAIGHT_DASH = "4px,3px", "1.5px,3px"
MAX_STATIONS = 150  # in view; more would only thicken the line
MAX_NAME_LETTERS = 26

Symbol = Literal[
    "line",
    "shown",
    "found",
    "straight",
    "tunnel",
    "bridge",
    "station",
    "bound",
    "avoid",
    "priced",
    "class",
]


class KeyEntry(NamedTuple):
    symbol: Symbol
    colour: str
    text: str  # as the user typed it


class DrawnLine(NamedTuple):
    placed: PlacedLine
    course: Course
    posts: symbols.Posts
    ink: str  # its colour, strong enough for lettering


def bound_style(palette: Palette) -> dict[str, Any]:
    edge = {"color": palette.paper, "width": 1.5}
    marker = {"symbol": "diamond", "size": BOUND_PX - 2, "color": palette.speed, "line": edge}
    return {"mode": "markers", "marker": marker}


class MapPlan:
    """The traces of one view, from the back to the front, and their key.

    `drawn` lists the lines with the heavy one first. `labels` knows where they lie, but has no
    lettering yet. Only the map of a search has `found` routes, `letters`, `places` and a
    `shading_key`.
    """

    def __init__(
        self, context: RenderContext, lines: list[PlacedLine], view: MapView, has_heavy: bool = True
    ) -> None:
        self.context, self.view, self.palette = context, view, context.style.palette
        self._heavy_id = context.study.shown_id if has_heavy else None
        self.found: list[DrawnLine] = []
        self.letters: list[tuple[DrawnLine, Points]] = []  # where each found route has its letter
        self.places: list[tuple[str, complex]] = []
        self.shading_key: list[KeyEntry] = []
        self.labels = MapLabels(view)
        self.traces: list[dict[str, Any]] = []
        self.colouring: Colouring | None = None
        self.shown_course: Course | None = None
        self.bounds: list[tuple[HeightBound, complex, complex]] = []  # with a place and its left
        self._earth_key: list[KeyEntry] = []
        self.areas = area_shapes(context.study.areas, map_crs(context.study), view)
        self._draw_areas()
        shown_id = context.study.shown_id
        shown_last = sorted(lines, key=lambda placed: placed.option.id == shown_id)
        self.drawn = [self._draw_line(placed) for placed in shown_last][::-1]
        self.stations = self._draw_stations()
        if self.shown_course:
            self._draw_bounds(self.drawn[0])
        self.key = self._key(lines)

    def _stroke(self, points: Points, colour: str, width_px: float, dash: str = "solid") -> None:
        if points.size:
            line = {"color": colour, "width": width_px, "dash": dash, "simplify": False}
            self.traces.append(map_trace(points, line=line))

    def _draw_areas(self) -> None:
        for is_priced in (True, False):
            outlines = [
                shape.outline
                for shape in self.areas
                if (shape.area.price_per_m2 is not None) == is_priced
            ]
            if outlines:
                style = area_style(is_priced, self.palette)
                self.traces.append(map_trace(np.concatenate(outlines), **style))

    def _draw_line(self, placed: PlacedLine) -> DrawnLine:
        view, colour = self.view, alternative_colour(placed.option.id)
        course, ink = placed.course(view), blend(colour, self.palette.ink, 0.42)
        posts = symbols.NO_POSTS
        if self._heavy_id is not None:
            posts = symbols.posts_in_view(placed, view, course, self.context.units.distance)
        self.labels.avoid_line(course.points)
        if placed.option.id == self._heavy_id:
            self._draw_earthworks(placed, course)
            half_width_px = self._draw_shown(placed, course, colour) / 2
            mark_colour = self.palette.ink
        else:
            self._stroke(course.where(placed.line.tunnel, 0), colour, OTHER_PX)
            self._stroke(course.where(placed.line.tunnel, 1), colour, OTHER_PX, TUNNEL_DASH)
            half_width_px, mark_colour = OTHER_PX / 2, ink
        marks = (
            symbols.portals(placed, view, half_width_px),
            symbols.bridges(placed, course, view, half_width_px),
            symbols.post_ticks(posts, view, half_width_px),
        )
        self._stroke(np.concatenate(marks), mark_colour, 1.1)
        return DrawnLine(placed, course, posts, ink)

    def _draw_earthworks(self, placed: PlacedLine, course: Course) -> None:
        found = footprints(placed, course, self.view, self.context.study.cost_basis)
        for kind, (outlines, hachures) in found.items():
            colour = blend(EARTH[kind], self.palette.ink, 0.35)
            tint = {"fill": "toself", "fillcolor": with_opacity(EARTH[kind], 0.4)}
            self.traces.append(map_trace(outlines, line={"color": colour, "width": 0.7}, **tint))
            self._stroke(hachures, colour, 0.7)
            self._earth_key.append(KeyEntry("class", EARTH[kind], kind))

    def _draw_shown(self, placed: PlacedLine, course: Course, colour: str) -> float:
        """Returns the width at which it is drawn."""
        palette, self.shown_course = self.palette, course
        if colour_by := COLOURINGS.get(self.context.query.get("colour", "")):
            self.colouring = colour_by(self.context, placed.line, course.at_m)
        if colouring := self.colouring:
            width_px, casing = COLOURED_PX, blend(palette.ink, palette.paper, 0.3)
            self._stroke(course.points, casing, width_px + CASING_PX / 2)
            for index, class_colour in enumerate(colouring.colours):
                self._stroke(course.chords(colouring.classes == index), class_colour, width_px)
        else:
            width_px = SHOWN_PX
            self._stroke(course.points, palette.paper, width_px + CASING_PX)
            self._stroke(course.points, colour, width_px)
        self._stroke(
            course.where(placed.line.tunnel, 1), palette.paper, width_px + 0.2, "2.5px,5px"
        )
        if intersections := placed.centre_line.intersections:
            handles = placed.on_map(intersections.east_m, intersections.north_m)
            self.labels.reserve_markers(handles, 8)
        return width_px

    def _draw_stations(self) -> list[tuple[str, complex, complex]]:
        """Returns the name, place and left of each. Lines that share a station name it once."""
        named: list[tuple[str, complex, complex]] = []
        markers: list[tuple[complex, complex]] = []
        for drawn in self.drawn:
            stations = drawn.placed.line.stations
            points, ahead = drawn.placed.poses(np.array([station.at_m for station in stations]))
            in_view = np.flatnonzero(self.view.shows(points))
            for i in in_view[:: in_view.size // MAX_STATIONS + 1].tolist():
                name, point = shorten(stations[i].name, MAX_NAME_LETTERS), complex(points[i])
                apart_m = (abs(point - other) for known, other, _ in named if known == name)
                nearest_px = min(apart_m, default=np.inf) / self.view.m_per_px
                if nearest_px > 3:
                    markers.append((point, ahead[i]))
                if nearest_px > 60:
                    named.append((name, point, 1j * complex(ahead[i])))
        if markers:
            points, ahead = np.array(markers).T
            self.labels.reserve_markers(points, 10)
            blocks = symbols.station_blocks(points, ahead, self.view)
            fill = {"fill": "toself", "fillcolor": self.palette.ink}
            edge = {"color": self.palette.paper, "width": 1}
            self.traces.append(map_trace(blocks, line=edge, **fill))
        return named

    def _draw_bounds(self, shown: DrawnLine) -> None:
        """A diamond at the middle of each height to keep, and a band along any stretch."""
        placed, course, palette = shown.placed, shown.course, self.palette
        if not (bounds := bounds_on(placed.line, placed.option.bounds)):
            return
        ends_m = np.array([ends_m for _, ends_m in bounds])
        bands = [
            np.append(course.between(from_m, to_m), GAP) for from_m, to_m in ends_m if to_m > from_m
        ]
        if bands:
            self._stroke(np.concatenate(bands), with_opacity(palette.speed, 0.3), BOUND_PX)
        points, ahead = placed.poses(ends_m.mean(axis=1))
        self.labels.reserve_markers(points, BOUND_PX)
        self.traces.append(map_trace(points, **bound_style(palette)))
        for (bound, _), point, left in zip(bounds, points, 1j * ahead, strict=True):
            self.bounds.append((bound, complex(point), complex(left)))

    def _key(self, lines: list[PlacedLine]) -> list[KeyEntry]:
        palette, study = self.palette, self.context.study
        key = [
            KeyEntry(
                "shown" if placed.option.id == self._heavy_id else "line",
                alternative_colour(placed.option.id),
                shorten(placed.option.name, MAX_NAME_LETTERS, study.names),
            )
            for placed in lines
        ]
        if any(placed.line.stations for placed in lines):
            key.append(KeyEntry("station", palette.ink, "Station"))
        key += self._structures_key(lines)
        if self.bounds:
            key.append(KeyEntry("bound", palette.speed, HEIGHT_TO_KEEP))
        key += self._earth_key
        if any(area.price_per_m2 is None for area in study.areas):
            key.append(KeyEntry("avoid", area_colour(False, palette), "To avoid"))
        if any(area.price_per_m2 is not None for area in study.areas):
            key.append(KeyEntry("priced", area_colour(True, palette), "Priced land"))
        return key

    def _structures_key(self, lines: list[PlacedLine]) -> list[KeyEntry]:
        key = []
        if any(placed.line.tunnel.values.any() for placed in lines):
            key.append(KeyEntry("tunnel", self.palette.ink, "Tunnel"))
        if any(placed.line.bridge.values.any() for placed in lines):
            key.append(KeyEntry("bridge", self.palette.ink, "Bridge"))
        return key

    @property
    def colour_key(self) -> list[KeyEntry]:
        """The classes that the coloured line has."""
        if not (colouring := self.colouring):
            return []
        used = np.unique(colouring.classes).tolist()
        return [KeyEntry("class", colouring.colours[i], colouring.names[i]) for i in used]
