"""What is drawn over the relief: areas, the alternatives with their marks, and the lettering."""

from __future__ import annotations

from typing import Any, Literal, NamedTuple

import numpy as np

from core.line.series import midpoints
from core.names import shorten
from core.study.routes import map_crs
from pages.charts.palette import alternative_colour, blend
from pages.map import symbols
from pages.map.area_shapes import area_colour, area_shapes, area_style
from pages.map.colouring import COLOURINGS, Colouring
from pages.map.labels import AROUND, MapLabels, map_trace
from pages.map.placed_line import Course, PlacedLine
from pages.map.view import MapView, Points
from pages.runtime.context import RenderContext

SHOWN_PX, COLOURED_PX, OTHER_PX = 3.2, 4.5, 1.7  # the widths of the lines
CASING_PX = 2.2
TUNNEL_DASH = "4px,3px"
MAX_STATIONS = 150  # in view; more would only thicken the line
MAX_NAME_LETTERS = 26
MIN_LABELLED_TUNNEL_PX, MIN_LABELLED_CURVE_PX = 45, 40

Symbol = Literal["line", "shown", "tunnel", "bridge", "station", "avoid", "priced", "class"]


class KeyEntry(NamedTuple):
    symbol: Symbol
    colour: str
    text: str  # as the user typed it


class _Drawn(NamedTuple):
    placed: PlacedLine
    course: Course
    posts: symbols.Posts
    ink: str  # its colour, strong enough for lettering


class MapPlan:
    """`traces` and `key` are complete once it is made, but for the lettering.

    The caller first reserves the places of whatever else will stand on the map, in `labels`, and
    then calls `lettering`.
    """

    def __init__(self, context: RenderContext, lines: list[PlacedLine], view: MapView) -> None:
        self.context, self.view, self.palette = context, view, context.style.palette
        self.labels = MapLabels(view)
        self.traces: list[dict[str, Any]] = []
        self.colouring: Colouring | None = None
        self.shown_course: Course | None = None
        self.areas = area_shapes(context.study.areas, map_crs(context.study), view)
        self._draw_areas()
        shown_id = context.study.shown_id
        shown_last = sorted(lines, key=lambda placed: placed.option.id == shown_id)
        self._drawn = [self._draw_line(placed) for placed in shown_last][::-1]
        self._stations = self._draw_stations()
        self.key = self._key(lines)

    def lettering(self) -> dict[str, Any]:
        """The trace of all the labels. The most important are placed first."""
        for name, point, left in self._stations:
            sides = (left, -left, *AROUND)
            self.labels.add(name, point, sides, self.palette.ink, 12, is_major=True)
        for shape in self.areas:
            if shape.middle is not None:
                colour = area_colour(shape.area.price_per_m2 is not None, self.palette)
                name = shorten(shape.area.name, MAX_NAME_LETTERS)
                self.labels.add(name, shape.middle, (0, *AROUND), colour, is_major=True)
        for drawn in self._drawn:
            self._label_posts(drawn)
        for drawn in self._drawn:
            if len(self._drawn) > 1:
                self._label_name(drawn)
        if self._drawn and self.shown_course:
            self._label_structures(self._drawn[0])
            self._label_curves(self._drawn[0])
        return self.labels.trace()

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

    def _draw_line(self, placed: PlacedLine) -> _Drawn:
        view, colour = self.view, alternative_colour(placed.option.id)
        course, ink = placed.course(view), blend(colour, self.palette.ink, 0.42)
        posts = symbols.posts_in_view(placed, view, course, self.context.units.distance)
        self.labels.avoid_line(course.points)
        if placed.option.id == self.context.study.shown_id:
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
        return _Drawn(placed, course, posts, ink)

    def _draw_shown(self, placed: PlacedLine, course: Course, colour: str) -> float:
        """Returns the width at which it is drawn."""
        palette, self.shown_course = self.palette, course
        if colour_by := COLOURINGS.get(self.context.query.get("colour", "")):
            self.colouring = colour_by(self.context, placed.line, course.at_m)
        if colouring := self.colouring:
            width_px, casing = COLOURED_PX, blend(palette.ink, palette.paper, 0.15)
            self._stroke(course.points, casing, width_px + 0.8 * CASING_PX)
            for index, class_colour in enumerate(colouring.colours):
                self._stroke(course.chords(colouring.classes == index), class_colour, width_px)
        else:
            width_px, casing = SHOWN_PX, palette.paper
            self._stroke(course.points, casing, width_px + CASING_PX)
            self._stroke(course.points, colour, width_px)
        self._stroke(course.where(placed.line.tunnel, 1), casing, width_px + 0.2, "3px,5px")
        if intersections := placed.centre_line.intersections:
            handles = placed.on_map(intersections.east_m, intersections.north_m)
            self.labels.reserve_markers(handles, 8)
        return width_px

    def _draw_stations(self) -> list[tuple[str, complex, complex]]:
        """Returns the name, place and left of each. Lines that share a station name it once."""
        named: list[tuple[str, complex, complex]] = []
        markers: list[complex] = []
        for drawn in self._drawn:
            stations = drawn.placed.line.stations
            points, ahead = drawn.placed.poses(np.array([station.at_m for station in stations]))
            in_view = np.flatnonzero(self.view.shows(points))
            for i in in_view[:: in_view.size // MAX_STATIONS + 1].tolist():
                name, point = shorten(stations[i].name, MAX_NAME_LETTERS), complex(points[i])
                apart_m = (abs(point - other) for known, other, _ in named if known == name)
                nearest_px = min(apart_m, default=np.inf) / self.view.m_per_px
                if nearest_px > 3:
                    markers.append(point)
                if nearest_px > 60:
                    named.append((name, point, 1j * complex(ahead[i])))
        if markers:
            points = np.array(markers)
            self.labels.reserve_markers(points, 8)
            edge = {"color": self.palette.ink, "width": 1.8}
            marker = {"size": 9, "color": self.palette.paper, "line": edge}
            self.traces.append(map_trace(points, mode="markers", marker=marker))
        return named

    def _label_posts(self, drawn: _Drawn) -> None:
        """A line's first label says what the numbers are."""
        units = self.context.units
        prefix = f"{units.post} "
        for chainage_m, point, left in zip(*(each.tolist() for each in drawn.posts), strict=True):
            text = f"{prefix}{round(units.distance.of(chainage_m), 6):,.10g}".replace("-", "−")
            if self.labels.add(text, point, (left, -left), drawn.ink, 10):
                prefix = ""

    def _label_name(self, drawn: _Drawn) -> None:
        """Near the middle of what is in view, clear of every line."""
        at_m = drawn.course.at_m[self.view.shows(drawn.course.points)]
        if at_m.size < 20:
            return
        shares = 0.5 + np.array([0, 1, -1, 2, -2, 3, -3, 4, -4]) * 0.07
        name = shorten(drawn.placed.option.name, MAX_NAME_LETTERS, self.context.study.names)
        points, ahead = drawn.placed.poses(at_m[(shares * at_m.size).astype(int)])
        for point, left in zip(points.tolist(), (1j * ahead).tolist(), strict=True):
            if self.labels.add(name, point, (left, -left), drawn.ink, 12):
                return

    def _label_structures(self, drawn: _Drawn) -> None:
        length, view = self.context.units.length, self.view
        for kind, inside in drawn.placed.line.structures.items():
            ends_m = symbols.structures_in_view(drawn.placed, inside, view)
            ends_m = ends_m[np.diff(ends_m)[:, 0] > MIN_LABELLED_TUNNEL_PX * view.m_per_px]
            texts = [f"{kind.capitalize()} {length.text(end - start)}" for start, end in ends_m]
            self._label_along(drawn, ends_m.mean(axis=1), texts, np.ones(len(texts)))

    def _label_curves(self, drawn: _Drawn) -> None:
        """On the inside of each arc that is long enough. A fitted radius is only an estimate."""
        centre_line = drawn.placed.centre_line
        curvatures = centre_line.from_curvature
        is_long = np.diff(centre_line.edges_m) > MIN_LABELLED_CURVE_PX * self.view.m_per_px
        arcs = np.flatnonzero(
            is_long & (curvatures != 0) & (curvatures == centre_line.to_curvature)
        )
        sign = "R" if centre_line.trace_offset_m is None else "R ≈"
        texts = [f"{sign} {self.context.units.length.text(1 / abs(k))}" for k in curvatures[arcs]]
        middles_m = midpoints(centre_line.edges_m)[arcs]
        self._label_along(drawn, middles_m, texts, np.sign(curvatures[arcs]))

    def _label_along(
        self, drawn: _Drawn, at_m: np.ndarray, texts: list[str], hands: np.ndarray
    ) -> None:
        """`hands` is 1 for a label that is better on the left, and −1 for the right."""
        points, ahead = drawn.placed.poses(at_m)
        for i in np.flatnonzero(self.view.shows(points)).tolist():
            side = complex(1j * hands[i] * ahead[i])
            self.labels.add(texts[i], complex(points[i]), (side, -side), self.palette.ink, 10)

    def _key(self, lines: list[PlacedLine]) -> list[KeyEntry]:
        palette, study = self.palette, self.context.study
        key = [
            KeyEntry(
                "shown" if placed.option.id == study.shown_id else "line",
                alternative_colour(placed.option.id),
                shorten(placed.option.name, MAX_NAME_LETTERS, study.names),
            )
            for placed in lines
        ]
        if any(placed.line.stations for placed in lines):
            key.append(KeyEntry("station", palette.ink, "Station"))
        if any(placed.line.tunnel.values.any() for placed in lines):
            key.append(KeyEntry("tunnel", palette.ink, "Tunnel"))
        if any(placed.line.bridge.values.any() for placed in lines):
            key.append(KeyEntry("bridge", palette.ink, "Bridge"))
        if any(area.price_per_m2 is None for area in study.areas):
            key.append(KeyEntry("avoid", area_colour(False, palette), "To avoid"))
        if any(area.price_per_m2 is not None for area in study.areas):
            key.append(KeyEntry("priced", area_colour(True, palette), "Priced land"))
        return key

    @property
    def colour_key(self) -> list[KeyEntry]:
        """The classes that the coloured line has."""
        if not (colouring := self.colouring):
            return []
        used = np.unique(colouring.classes).tolist()
        return [KeyEntry("class", colouring.colours[i], colouring.names[i]) for i in used]
