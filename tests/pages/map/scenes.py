"""Small studies on made-up ground, whose maps can be worked out by hand."""

from dataclasses import replace

import numpy as np

from core.display.units import UNIT_SYSTEMS
from core.line.alignment import Station
from core.line.areas import Area
from core.line.intersections import Intersections, lay_out
from core.line.profile import Profile
from core.line.series import Steps
from core.terrain.ground import with_ground
from core.terrain.mosaic import terrain_from_array
from pages.charts.palette import LIGHT
from pages.charts.stacked import ChartStyle
from pages.map.scene import map_subject
from pages.reports.pictures.traces import numbers
from pages.runtime.context import RenderContext
from tests.pages.support import study_of
from tests.support import even_line, plain_train

UTM = "EPSG:32632"
ORIGIN = 600_000 + 5_200_000j  # the south-west corner of the terrain
CELL_M, COLUMNS, ROWS = 50, 160, 80


def terrain_of(height_m):
    """8 km by 4 km. `height_m` takes the distances east and north of the origin."""
    east_m, north_m = np.meshgrid(np.arange(COLUMNS) + 0.5, np.arange(ROWS)[::-1] + 0.5)
    heights_m = height_m(east_m * CELL_M, north_m * CELL_M)
    return terrain_from_array(heights_m, ORIGIN.real, ORIGIN.imag + ROWS * CELL_M, CELL_M, UTM)


def northward_slope():
    return terrain_of(lambda _, north_m: 0.2 * north_m)


def line_through(*points, radius_m=500, heights_m=(200, 200), crs=UTM, **changes):
    """The points are measured from the origin. The heights are evenly spaced along the line."""
    corners = ORIGIN + np.array(points, dtype=complex)
    radii_m = np.pad(np.full(corners.size - 2, float(radius_m)), 1)
    centre_line = lay_out(Intersections(corners.real, corners.imag, radii_m, 0 * radii_m), crs)
    at_m = np.linspace(0, centre_line.length_m, len(heights_m))
    return replace(
        even_line(centre_line.length_m),
        profile=Profile(at_m, np.array(heights_m, dtype=float), 0 * at_m),
        plan=centre_line.plan(),
        centre_line=centre_line,
        **changes,
    )


def eastward_line(length_m=6000, **changes):
    """Along the 200 m contour of `northward_slope`."""
    return line_through(1000 + 1000j, 1000 + length_m + 1000j, **changes)


def between(from_m, to_m, length_m=6000):
    return Steps.from_changes(np.array([from_m, to_m], float), np.array([1.0, 0]), length_m, 0)


def square(name, corner, side_m, price_per_m2=None):
    points = ORIGIN + corner + side_m * np.array([0, 1, 1 + 1j, 1j])
    return Area(name, UTM, ((tuple((p.real, p.imag) for p in points.tolist()),),), price_per_m2)


def study_with(*lines, terrain=None, **changes):
    lines = [with_ground(line, terrain) if terrain else line for line in lines]
    return replace(study_of(plain_train(a=2), *lines), terrain=terrain, shown_id=0, **changes)


def furnished_study(terrain=None):
    """Two lines, with one of everything that the map can show."""
    first = eastward_line(
        stations=(Station("Aach", 0.0), Station("Bühl", 3500.0), Station("Celle", 6000.0)),
        tunnel=between(1200, 2300),
        bridge=between(4200, 4900),
    )
    second = line_through(1000 + 1000j, 4000 + 1500j, 7000 + 1000j, heights_m=(200, 295, 200))
    areas = square("Marsh", 1500 + 1500j, 400), square("Orchard", 5500 + 300j, 400, 12.0)
    return study_with(first, second, terrain=terrain, areas=areas)


def context_of(study, view=None, palette=LIGHT, **query):
    """`view` is the middle from the origin, and the metres to a pixel, of 1,000 by 400 pixels."""
    if view:
        middle = ORIGIN + view[0]
        query["view"] = f"{map_subject(study)} {middle.real},{middle.imag},{view[1]},1000,400"
    return RenderContext(study, ChartStyle(UNIT_SYSTEMS[study.unit_system], palette), None, query)


def points_of(trace):
    """Measured from the origin, with NaN at each gap."""
    return numbers(trace["x"]) + 1j * numbers(trace["y"]) - ORIGIN


def strokes_of(trace):
    points = points_of(trace)
    parts = np.split(points, np.flatnonzero(np.isnan(points)))
    return [part[~np.isnan(part)] for part in parts if np.isfinite(part).any()]
