"""A plan as a table of points of intersection, whose first and last rows are its ends."""

import math

import numpy as np

from core.line.alignment import Alignment
from core.line.coordinates import crs_name, crs_unit_m
from core.line.find_intersections import intersections_of
from core.units import FOOT_M

_COLUMNS = ("easting", "northing", "radius", "transition")


def csv_table(line: Alignment, name: str) -> bytes:
    """It is in feet if the line's coordinate system is. Comments say what the columns cannot."""
    route = line.centre_line
    assert route
    unit_m = crs_unit_m(route.crs)
    unit, unit_m = ("ft", unit_m) if math.isclose(unit_m, FOOT_M, rel_tol=1e-5) else ("m", 1.0)
    rows = []
    if route.crs:
        is_wkt = route.crs.endswith("]")  # which is too long for a comment
        rows.append(f"# crs: {' '.join((crs_name(route.crs) if is_wkt else route.crs).split())}")
    if not route.intersections:
        rows.append("# These points are worked out from the curves. Compound curves may shift.")
    rows.append(",".join(f"{column}_{unit}" for column in _COLUMNS))
    for east, north, *curve in (np.column_stack(intersections_of(route).columns) / unit_m).tolist():
        lengths = (f"{round(length, 6):.15g}" if length else "" for length in curve)
        rows.append(f"{east:.6f},{north:.6f},{','.join(lengths)}")
    return "\n".join([*rows, ""]).encode("utf-8-sig")
