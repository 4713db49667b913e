"""The map of a search: its places, its routes and its shading, with the alternatives behind."""

from typing import Any

import numpy as np

from core.display.location import STRAIGHT_LINE
from pages.charts.palette import Palette, blend, with_opacity
from pages.map import symbols
from pages.map.labels import map_trace
from pages.map.map_colours import map_colours
from pages.map.near_best import cost_bands
from pages.map.placed_line import place_found
from pages.map.plan import (
    CASING_PX,
    FOUND_PX,
    STRAIGHT_DASH,
    DrawnLine,
    KeyEntry,
    MapPlan,
)
from pages.map.scene import lines_on_map, shown_on_map
from pages.map.search_places import search_places
from pages.map.search_state import LetteredRoute, lettered_routes, shown_routes, shown_search
from pages.map.view import GAP, MapView, Points
from pages.runtime.context import RenderContext

BAND_OPACITY = 0.2  # of each band of the shading, which lie one over the other
LETTER_PX, PLACE_PX = 17, 13
LETTER_SPACING_PX = 170
CLEAR_OF_OTHERS_PX = 14


def plan_of(context: RenderContext, view: MapView) -> MapPlan:
    if context.study.map_task:
        return SearchPlan(context, view)
    return MapPlan(context, lines_on_map(context), view)


def is_shaded(context: RenderContext) -> bool:
    return context.query.get("shading") != "off"


def letter_style(lettered: LetteredRoute, palette: Palette) -> dict[str, Any]:
    """Its letter in a ring of its colour."""
    ring = {"color": lettered.colour, "width": 2.2}
    return {
        "mode": "markers+text",
        "marker": {"size": LETTER_PX, "color": palette.paper, "line": ring, "opacity": 1},
        "text": f"<b>{lettered.letter}</b>",
        "textfont": {"color": palette.ink, "size": 10},
    }


class SearchPlan(MapPlan):
    """The alternatives are thin. One that a found route has become is drawn as that route."""

    def __init__(self, context: RenderContext, view: MapView) -> None:
        routes = lettered_routes(context)
        added = {each.option.id for each in routes if each.option}
        lines = [each for each in lines_on_map(context) if each.option.id not in added]
        super().__init__(context, lines, view, has_heavy=False)
        alternatives, self.traces = self.traces, []
        if context.study.map_task == "improve":
            self._draw_band()
        if is_shaded(context):
            self._draw_shading()
        self.traces += alternatives
        if context.study.map_task == "find":
            self._draw_straight_line()
        self.found = [self._draw_route(each) for each in reversed(routes)][::-1]
        self.key[:0] = [KeyEntry("found", each.colour, each.title) for each in routes]
        structures = self._structures_key([each.placed for each in self.found])
        self.key += [entry for entry in structures if entry not in self.key]
        if context.study.map_task == "find":
            self._draw_places()
        self._draw_letters(routes)

    def _tint(self, outline: Points, colour: str, opacity: float) -> None:
        edge = {"color": with_opacity(blend(colour, self.palette.ink, 0.25), 0.55), "width": 0.6}
        fill = {"fill": "toself", "fillcolor": with_opacity(colour, opacity)}
        self.traces.append(map_trace(outline, line=edge, **fill))

    def _draw_shading(self) -> None:
        search, colour = shown_search(self.context), map_colours(self.palette).near_best
        for depth, (share, outline) in enumerate(cost_bands(search) if search else [], 1):
            self._tint(outline, colour, BAND_OPACITY)
            seen = blend(self.palette.paper, colour, 1 - (1 - BAND_OPACITY) ** depth)
            self.shading_key.insert(0, KeyEntry("class", seen, f"Within {100 * share:g} %"))

    def _draw_band(self) -> None:
        import shapely  # noqa: PLC0415

        if not (placed := shown_on_map(self.context)):
            return
        band_m, colour = self.context.study.route_request.band_m, self.palette.speed
        count = min(int(8 * placed.line.length_m / band_m) + 2, 4000)
        points = placed.points(np.linspace(0, placed.line.length_m, count))
        band = shapely.LineString(np.column_stack((points.real, points.imag))).buffer(band_m)
        rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(band)))
        outline = [np.append(shapely.get_coordinates(ring) @ [1, 1j], GAP) for ring in rings]
        self._tint(np.concatenate(outline), colour, 0.14)
        self.key.append(KeyEntry("class", blend(self.palette.paper, colour, 0.2), "Band"))

    def _draw_straight_line(self) -> None:
        if direct := shown_routes(self.context).direct:
            ends = place_found(self.context.study, direct.line).outline[[0, -1]]
            self._stroke(ends, self.palette.ink, 1.3, STRAIGHT_DASH)
            self.key.append(KeyEntry("straight", self.palette.ink, STRAIGHT_LINE))

    def _draw_route(self, lettered: LetteredRoute) -> DrawnLine:
        view, palette, colour = self.view, self.palette, lettered.colour
        placed = place_found(self.context.study, lettered.route.line, lettered.name)
        course = placed.course(view)
        self.labels.avoid_line(course.points)
        self._stroke(course.points, palette.paper, FOUND_PX + CASING_PX)
        self._stroke(course.where(placed.line.tunnel, 0), colour, FOUND_PX)
        self._stroke(course.where(placed.line.tunnel, 1), colour, FOUND_PX, "4px,3.5px")
        portals = symbols.portals(placed, view, FOUND_PX / 2)
        bridges = symbols.bridges(placed, course, view, FOUND_PX / 2)
        self._stroke(np.concatenate((portals, bridges)), palette.ink, 1.1)
        return DrawnLine(placed, course, symbols.NO_POSTS, blend(colour, palette.ink, 0.2))

    def _draw_places(self) -> None:
        places = search_places(self.context.study)
        if not places:
            return
        points = np.array([complex(*each.place) for each in places])
        self.places = list(zip((each.name for each in places), points.tolist(), strict=True))
        self.labels.reserve_markers(points, PLACE_PX + 2)
        edge = {"color": self.palette.paper, "width": 1.5}
        marker = {"size": PLACE_PX, "color": self.palette.ink, "line": edge, "opacity": 1}
        self.traces.append(map_trace(points, mode="markers", marker=marker))

    def _draw_letters(self, routes: list[LetteredRoute]) -> None:
        """The letters tell the routes apart in grey, so each stands where its route is alone."""
        for lettered, drawn in zip(routes, self.found, strict=True):
            places = self._letter_places(drawn)
            if not places.size:
                continue
            self.letters.append((drawn, places))
            self.labels.reserve_markers(places, LETTER_PX - 4)
            self.traces.append(map_trace(places, **letter_style(lettered, self.palette)))

    def _letter_places(self, drawn: DrawnLine) -> Points:
        """The first is where the route lies farthest from the others and from its own ends."""
        view = self.view

        def in_view(line: DrawnLine) -> Points:
            return line.course.points[view.shows(line.course.points, -2 * LETTER_PX)][::2]

        points = in_view(drawn)
        others = [in_view(each) for each in (*self.found, *self.drawn) if each is not drawn]
        avoided = np.concatenate([drawn.course.points[[0, -1]], *others])
        apart_px = np.abs(points[:, None] - avoided).min(axis=1) / view.m_per_px
        places: list[complex] = []
        while points.size and (not places or apart_px.max() > CLEAR_OF_OTHERS_PX):
            places.append(points[np.argmax(apart_px)])
            is_far = np.abs(points - places[-1]) > LETTER_SPACING_PX * view.m_per_px
            points, apart_px = points[is_far], apart_px[is_far]
        return np.array(places, dtype=complex)
