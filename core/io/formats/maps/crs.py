"""What the coordinates of a map mean: degrees, or a plane and its unit."""

import math
import re
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

import numpy as np
from pyproj import CRS
from pyproj.exceptions import CRSError

from core.errors import InputError, quoted
from core.io.files.source import Place
from core.io.formats.import_log import Guess, ImportLog
from core.io.formats.maps.frame import MAX_COORDINATE, MapFrame
from core.io.formats.placing import chosen_crs
from core.limits import MAX_LINE_M, MIN_LINE_M
from core.line.coordinates import LONGITUDE_LATITUDE, MAX_DISTORTION, transform
from core.units import FOOT_M, Floats

DEGREE_M = 111_000.0  # roughly
_CODE = re.compile(r"(?:EPSG|ESRI|OSGEO)(?:[:/][\d.]*){0,2}[:/](\d{4,6})(?:\+(\d{4,6}))?\b", re.I)
_WEB_MERCATOR = {"3857", "3785", "900913", "102100", "102113"}
_DEGREES = re.compile(r"CRS:?84|\b(4326|4979)$", re.IGNORECASE)


class MapConversion(NamedTuple):
    """`convert` turns a file's points into those of the frame, with heights in metres."""

    frame: MapFrame
    convert: Callable[[Floats], Floats]


_IN_DEGREES = MapConversion(MapFrame(LONGITUDE_LATITUDE), np.copy)


def find_frame(points: Floats, crs_name: str, place: Place, log: ImportLog) -> MapConversion:
    """`points` are all those of the file, and `crs_name` is empty if it names no system."""
    if not crs_name or _DEGREES.search(crs_name):
        return _frame_by_size(points, "", place, log)
    codes = [code for pair in _CODE.findall(crs_name[:200]) for code in pair if code]
    crs = _look_up(["3857"] if len(codes) == 1 and codes[0] in _WEB_MERCATOR else codes)
    if crs is None:
        return _frame_by_size(points, crs_name, place, log)
    if crs.is_geographic:
        if _are_on_a_plane(points):
            return _frame_by_size(points, "", place, log)
        return _to_degrees(_name_of(crs), 1.0, _height_unit_m(crs, place, log))
    if not crs.is_projected:
        raise place.error(f"{crs.name} is not the system of a map. Export it in WGS 84.")
    if _are_degrees_after_all(points):
        log.note(f"It names {crs.name}, but its coordinates were taken as degrees.", place)
        return _IN_DEGREES
    return _projected_frame(points, crs, _height_unit_m(crs, place, log))


def _on_plane(crs: str, unit_m: float, height_unit_m: float) -> MapConversion:
    return MapConversion(MapFrame(crs), lambda points: points * (unit_m, unit_m, height_unit_m))


def _to_degrees(crs: str, unit: float, height_unit_m: float) -> MapConversion:
    def convert(points: Floats) -> Floats:
        x, y = transform(points[:, 0] * unit, points[:, 1] * unit, crs, LONGITUDE_LATITUDE)
        return np.column_stack((x, y, points[:, 2] * height_unit_m))

    return MapConversion(_IN_DEGREES.frame, convert)


def _frame_by_size(
    points: Floats, unknown_name: str, place: Place, log: ImportLog
) -> MapConversion:
    """Tell degrees from a plane by the size of the coordinates, where no known system is named."""
    if not _are_on_a_plane(points):
        if unknown_name:
            log.note(
                f"The coordinate system {quoted(unknown_name)} is not known; its coordinates were "
                "taken as degrees.",
                place,
            )
        return _IN_DEGREES
    if chosen := chosen_crs("", place, log):
        crs = CRS.from_user_input(chosen)
        if not crs.is_projected:
            raise place.error(f"it is drawn on a plane, but {crs.name} is in degrees. Check --crs.")
        return _projected_frame(points, crs, _height_unit_m(crs, place, log))
    if unknown_name:
        text = f"the coordinate system {quoted(unknown_name)} is not known, nor its unit."
        guess = Guess.ask(text, ("m", "ft"))
    else:
        text = "The coordinates are not degrees, and were taken as metres."
        guess = Guess.assume("m", text, ("m", "ft"))
    unit_m = FOOT_M if log.decide("length-unit", place, guess) == "ft" else 1.0
    return _on_plane("", unit_m, unit_m)


def _are_on_a_plane(points: Floats) -> bool:
    """One wild point among degrees is a fault, but steps of a degree are no railway's."""
    points = points[(np.abs(points[:, :2]) < MAX_COORDINATE).all(axis=1)]
    is_beyond = (np.abs(points[:, :2]) > 360).any(axis=1)
    if len(points) < 2 or is_beyond.mean() > 0.5:
        return bool(is_beyond.any())
    east, north = np.diff(points[:, :2], axis=0).T
    if np.median(np.hypot(east, north)) < 1:
        return False
    east = ((east + 180) % 360 - 180) * np.cos(np.radians(points[1:, 1]))
    step_m = DEGREE_M * np.median(np.hypot(east, north))
    return bool(is_beyond.any() or step_m * len(points) > MAX_LINE_M)


def _are_degrees_after_all(points: Floats) -> bool:
    """Some programs convert to degrees, and leave the old system's name in the file."""
    are_small = (np.abs(points[:, :2]) <= (180, 90)).all()
    return bool(are_small and np.ptp(points[:, :2], axis=0).max() < MIN_LINE_M)


def _look_up(codes: list[str]) -> CRS | None:
    """Only codes are passed on, so that a file cannot name other files for PROJ to open."""
    if len(codes) in (1, 2):  # a second is that of the heights
        for authority in ("EPSG", "ESRI"):
            with suppress(CRSError):
                return CRS.from_string(f"{authority}:{'+'.join(codes)}")
    return None


def _height_unit_m(crs: CRS, place: Place, log: ImportLog) -> float:
    if len(crs.axis_info) > 2:
        return crs.axis_info[2].unit_conversion_factor
    unit_m = crs.axis_info[0].unit_conversion_factor
    if not crs.is_projected or not math.isclose(unit_m, FOOT_M, rel_tol=1e-3):
        return 1.0
    text = f"{crs.name} is in feet, and the heights were taken to be in feet too."
    is_feet = log.decide("height-unit", place, Guess.assume("ft", text, ("ft", "m"))) == "ft"
    return unit_m if is_feet else 1.0


def _projected_frame(points: Floats, crs: CRS, height_unit_m: float) -> MapConversion:
    """Distances are those of the grid, as a survey's chainage is, unless it distorts them."""
    name, unit_m = _name_of(crs), crs.axis_info[0].unit_conversion_factor
    on_grid = _on_plane(name, unit_m, height_unit_m)
    in_degrees = _to_degrees(name, unit_m, height_unit_m)
    with suppress(InputError):  # a few local grids have no formula
        grid_m, ground_m = (
            frame.step_lengths_m(convert(points)).sum() for frame, convert in (on_grid, in_degrees)
        )
        if abs(grid_m - ground_m) > MAX_DISTORTION * ground_m:
            return in_degrees
    return on_grid


def _name_of(crs: CRS) -> str:
    """The system without its heights."""
    plane = crs.to_2d()
    return ":".join(authority) if (authority := plane.to_authority()) else plane.to_wkt()
