"""A line's plan as a DXF drawing, in its true coordinates and in the unit of their system."""

import cmath
import math
from dataclasses import dataclass
from io import StringIO
from itertools import pairwise

import numpy as np
from ezdxf.enums import InsertUnits, MTextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Modelspace

from core.io.formats.export import dxf_text
from core.io.formats.export.sampling import rail_places_m
from core.io.formats.export.texts import description_of
from core.line.alignment import Alignment
from core.line.centre_line import CentreLine
from core.line.coordinates import crs_name, crs_unit_m
from core.line.curves import curves_of
from core.line.series import midpoints
from core.units import FOOT_M, MILE_M, SURVEY_FOOT_M, Floats

TEXT_M = 25.0  # 2.5 mm on paper at 1:10,000
MAX_OFFSET_M = 0.02  # of the chords whose arcs stand for a transition
STRUCTURE_WIDTH_M = 20.0

_LAYERS = {  # with their numbered colours
    "CENTRE-LINE": 1,
    "RAIL-3D": 8,
    "TANGENTS": 8,
    "CURVES": 3,
    "POSTS": 7,
    "STATIONS": 7,
    "TUNNELS": 8,
    "BRIDGES": 5,
    "NOTES": 7,
}
_UNITS = {
    1.0: InsertUnits.Meters,
    FOOT_M: InsertUnits.Feet,
    SURVEY_FOOT_M: InsertUnits.USSurveyFeet,
}


@dataclass(frozen=True)
class _PlanPen:
    """It takes metres, and draws in the unit of the line's system. Points are east + i·north."""

    space: Modelspace
    route: CentreLine
    unit_m: float

    def along(self, layer: str, from_m: float, to_m: float, width_m: float = 0.0) -> None:
        """A polyline of straights and arcs. A bulge is the tangent of a quarter of its turn."""
        part = self.route.between(from_m, to_m)
        at_m = part.sample_places_m(MAX_OFFSET_M)
        is_transition = part.from_curvature != part.to_curvature
        element = np.minimum(np.searchsorted(part.edges_m, at_m, "right"), is_transition.size) - 1
        turns = np.abs(part.from_curvature) * np.diff(part.edges_m)
        is_needed = (is_transition | (turns > np.pi))[element]
        at_m = np.union1d(part.edges_m, at_m[is_needed])
        bulges = np.append(np.tan(part.curvatures(midpoints(at_m)) * np.diff(at_m) / 4), 0)
        east, north = np.divide(part.points(at_m), self.unit_m)
        looks = {"layer": layer, "const_width": width_m / self.unit_m}
        polyline = self.space.add_lwpolyline([], dxfattribs=looks)
        no_width = np.zeros(at_m.size)
        polyline.lwpoints.set(np.column_stack((east, north, no_width, no_width, bulges)))

    def flag(self, layer: str, at_m: float, left_m: float, text: str) -> None:
        """A tick square to the line, with its text beyond it. A negative length is to the right."""
        place_m = np.array([at_m])
        east_m, north_m = self.route.points(place_m)
        foot = complex(east_m[0], north_m[0])
        outward = (
            math.copysign(1, left_m) * 1j * cmath.exp(1j * self.route.headings_rad(place_m)[0])
        )
        tip = foot + abs(left_m) * outward
        self.space.add_line(self._point(foot), self._point(tip), {"layer": layer})
        self.text(layer, text, tip + outward * TEXT_M / 3, outward)

    def text(self, layer: str, text: str, start: complex, outward: complex = 1) -> None:
        """It runs outward from its start, and is never upside down."""
        text = dxf_text.one_line(text)
        is_turned = outward.real < 0
        sides = MTextEntityAlignment
        placing = {
            "layer": layer,
            "style": dxf_text.font_for(text),
            "insert": self._point(start),
            "char_height": TEXT_M / self.unit_m,
            "rotation": math.degrees(cmath.phase(-outward if is_turned else outward)),
            "attachment_point": sides.MIDDLE_RIGHT if is_turned else sides.MIDDLE_LEFT,
        }
        self.space.add_mtext(dxf_text.escaped(text), placing)

    def _point(self, point_m: complex) -> tuple[float, float]:
        return point_m.real / self.unit_m, point_m.imag / self.unit_m


def plan_drawing(line: Alignment, name: str, in_miles: bool) -> bytes:
    route = line.centre_line
    assert route
    unit_m = crs_unit_m(route.crs)
    known = (units for size_m, units in _UNITS.items() if math.isclose(size_m, unit_m))
    document = new("R2010", units=next(known, InsertUnits.Unitless))
    dxf_text.add_fonts(document)
    for layer, colour in _LAYERS.items():
        document.layers.add(layer, color=colour)
    document.layers.get("RAIL-3D").off()

    pen = _PlanPen(document.modelspace(), route, unit_m)
    if points := route.intersections:
        corners = np.column_stack((points.east_m, points.north_m)) / unit_m
        pen.space.add_lwpolyline(corners.tolist(), dxfattribs={"layer": "TANGENTS"})
    for layer, inside in (("TUNNELS", line.tunnel), ("BRIDGES", line.bridge)):
        for from_m, to_m, _ in inside.stretches(inside.values > 0, 0):
            pen.along(layer, from_m, to_m, STRUCTURE_WIDTH_M)
    pen.along("CENTRE-LINE", 0, line.length_m)
    _draw_rail(pen, line)
    _draw_labels(pen, line, in_miles)

    west, south, east, north = route.bounds.widened(12 * TEXT_M)
    system = route.crs if route.crs.startswith("+proj") else crs_name(route.crs)
    notes = (name, f"Coordinate system: {system}", description_of(line))
    for row, note in enumerate(filter(None, notes)):
        pen.text("NOTES", note, complex(west, south - 2 * row * TEXT_M))
    west, south, east, north = np.divide((west, south - 6 * TEXT_M, east, north), unit_m).tolist()
    pen.space.reset_extents((west, south, 0), (east, north, 0))
    middle = (west + east) / 2, (south + north) / 2
    document.set_modelspace_vport(max(north - south, east - west), middle)

    text = StringIO()
    document.write(text)
    return document.encode(text.getvalue())


def _draw_rail(pen: _PlanPen, line: Alignment) -> None:
    at_m = rail_places_m(line)
    points = np.column_stack((*pen.route.points(at_m), line.profile.rail.at(at_m))) / pen.unit_m
    pen.space.add_polyline3d(points.tolist(), dxfattribs={"layer": "RAIL-3D"})


def _draw_labels(pen: _PlanPen, line: Alignment, in_miles: bool) -> None:
    """Posts are on the left and stations on the right. A radius is on the inside of its curve."""
    post, post_m = ("mile", MILE_M) if in_miles else ("km", 1000.0)
    for at_m, number in _posts(line, post_m):
        pen.flag("POSTS", at_m, TEXT_M, f"{post} {number:.0f}")
    for station in line.stations:
        pen.flag("STATIONS", station.at_m, -7 * TEXT_M, station.name)
    for from_m, to_m, radius_m, hand in curves_of(line):
        radius = f"{radius_m / FOOT_M:,.0f} ft" if in_miles else f"{radius_m:,.0f} m"
        left_m = TEXT_M / 2 if hand == "left" else -TEXT_M / 2
        pen.flag("CURVES", (from_m + to_m) / 2, left_m, f"R {radius}")


def _posts(line: Alignment, post_m: float) -> list[tuple[float, float]]:
    """The distance and the number of each, in every stretch between breaks of the chainage."""
    chainage = line.chainage
    posts: list[tuple[float, float]] = []
    for origin_m, (from_m, to_m) in zip(
        chainage.origins_m, pairwise(chainage.edges_m), strict=True
    ):
        first, last = math.ceil((origin_m + from_m) / post_m), (origin_m + to_m) // post_m
        numbers: Floats = np.arange(first, last + 1)
        posts += zip((numbers * post_m - origin_m).tolist(), numbers.tolist(), strict=True)
    return posts
