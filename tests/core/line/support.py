"""Lines with coordinates."""

from dataclasses import replace

import numpy as np

from core.line.cutting import even_line
from core.line.intersections import Intersections, lay_out

UTM = "EPSG:32611"
# A left curve of R 400 through 60°, with transitions of 80 m, between legs of 1,000 m.
BEND = [(390000, 3795000, 0, 0), (391000, 3795000, 400, 80), (391500, 3795866.025404, 0, 0)]
BEND_TANGENT_M, BEND_CURVE_M = 271.311541, 498.879020  # from the series for the clothoid


def on_route(centre_line, start_height_m=100.0, end_height_m=110.0, **more):
    line = even_line("Route", centre_line.length_m, start_height_m, end_height_m)
    return replace(line, centre_line=centre_line, plan=centre_line.plan(), **more)


def laid_line(points=BEND, crs=UTM, **more):
    """Each point is an easting, a northing, a radius and a transition."""
    return on_route(lay_out(Intersections(*np.array(points, dtype=float).T), crs), **more)
