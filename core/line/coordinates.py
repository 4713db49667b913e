"""Coordinate reference systems, by way of pyproj.

A system is named by a string, which is empty if it is not known. Coordinates on a plane are always
metres, east and then north, even where the system itself counts in feet.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from core.errors import InputError, quoted
from core.units import Floats

if TYPE_CHECKING:
    from pyproj import CRS, Transformer

LONGITUDE_LATITUDE = "EPSG:4326"
MAX_DISTORTION = 0.003  # national grids keep within it; maps of the world do not
MAX_CRS_LENGTH = 10_000
_CODE = re.compile(r"(?:(EPSG|ESRI)[:\s]*)?(\d{4,6})", re.IGNORECASE)
_WKT = re.compile(r"[A-Z_]+\s*\[")
_NAMES_A_FILE = re.compile(r"grids|init\s*=|file|://", re.IGNORECASE)
_PROJ_EXTENSION = re.compile(r",\s*EXTENSION\[[^\]]*\]")  # GDAL's names a file, for web Mercator
_PROBE_M = 100.0


class Bounds(NamedTuple):
    west: float
    south: float
    east: float
    north: float

    @classmethod
    def of(cls, east_m: Floats, north_m: Floats) -> Bounds:
        return cls(*map(float, (east_m.min(), north_m.min(), east_m.max(), north_m.max())))

    @classmethod
    def round_all(cls, parts: Iterable[Bounds]) -> Bounds:
        west, south, east, north = zip(*parts, strict=True)
        return cls(min(west), min(south), max(east), max(north))

    def widened(self, margin_m: float) -> Bounds:
        west, south, east, north = self
        return Bounds(west - margin_m, south - margin_m, east + margin_m, north + margin_m)


@lru_cache(16)  # looking for a code is slow, and every tile of a terrain names the same system
def parse_crs(text: str) -> str:
    """The system that a code, WKT or a PROJ string names, as its code if it has one.

    Any system of heights is dropped. A definition that names a file or a host is refused.
    """
    from pyproj.exceptions import CRSError  # noqa: PLC0415

    text = _PROJ_EXTENSION.sub("", text) if "AUTHORITY" in text else text
    text = text.strip()
    unknown = InputError(
        f"{quoted(text)} is not a known coordinate system. Give its code, such as EPSG:32632."
    )
    if code := _CODE.fullmatch(text):
        definition = f"{(code[1] or 'EPSG').upper()}:{code[2]}"
    elif len(text) > MAX_CRS_LENGTH or _NAMES_A_FILE.search(text):
        raise unknown
    elif text.startswith("+proj=") or _WKT.match(text):
        definition = text
    else:
        raise unknown
    try:
        crs = _crs(definition).to_2d()
    except CRSError:
        raise unknown from None
    if not (crs.is_projected or crs.is_geographic):
        raise InputError(f"{crs.name} is not the coordinate system of a map.")
    if not crs.axis_info[0].unit_conversion_factor > 0:
        raise unknown
    authority = crs.to_authority(min_confidence=70)
    if authority and authority[0] in ("EPSG", "ESRI"):
        return ":".join(authority)
    return text if text.startswith("+proj=") else crs.to_wkt()


def crs_name(crs: str) -> str:
    """The system as a person would name it, such as "WGS 84 / UTM zone 32N (EPSG:32632)"."""
    if not crs:
        return "Not known"
    name = _crs(crs).name
    if _CODE.fullmatch(crs):
        return f"{name} ({crs})"
    return "A local projection" if name == "unknown" else name


def is_geographic(crs: str) -> bool:
    return bool(crs) and _crs(crs).is_geographic


def crs_unit_m(crs: str) -> float:
    """The length of a projected system's own unit. It is 1 for any other system."""
    if not crs or is_geographic(crs):
        return 1.0
    return _crs(crs).axis_info[0].unit_conversion_factor


def transform(east: Floats, north: Floats, from_crs: str, to_crs: str) -> tuple[Floats, Floats]:
    """The same places in another system. Geographic ones are longitude and latitude."""
    if from_crs == to_crs:
        return east, north
    if not (from_crs and to_crs):
        raise InputError("The coordinate system is not known. Give its code, such as EPSG:32632.")
    from_unit_m, to_unit_m = crs_unit_m(from_crs), crs_unit_m(to_crs)
    # As lists, one point is not taken for a scalar.
    x, y = (np.asarray(each, dtype=float) / from_unit_m for each in (east, north))
    given = (x.ravel().tolist(), y.ravel().tolist()) if x.size == 1 else (x, y)
    new_x, new_y = _transformer(from_crs, to_crs).transform(*given)
    return np.reshape(new_x, x.shape) * to_unit_m, np.reshape(new_y, y.shape) * to_unit_m


def working_crs(crs: str, east: float, north: float) -> str:
    """The system to measure in near a place: its own if that is true to scale, or else UTM."""
    if not crs or (not is_geographic(crs) and _is_true_to_scale(crs, east, north)):
        return crs
    longitude, latitude = transform(np.array([east]), np.array([north]), crs, LONGITUDE_LATITUDE)
    if not (np.isfinite(longitude[0]) and abs(latitude[0]) <= 90):
        raise InputError(f"These coordinates lie outside {crs_name(crs)}. Check the system.")
    zone = math.floor((longitude[0] + 180) % 360 / 6) + 1
    return f"EPSG:{(32600 if latitude[0] >= 0 else 32700) + zone}"


def _is_true_to_scale(crs: str, east_m: float, north_m: float) -> bool:
    from pyproj import Geod  # noqa: PLC0415

    east, north = east_m + np.array([_PROBE_M, 0, 0]), north_m + np.array([0, 0, _PROBE_M])
    steps_m = Geod(ellps="WGS84").line_lengths(*transform(east, north, crs, LONGITUDE_LATITUDE))
    return bool((np.abs(np.array(steps_m) / _PROBE_M - 1) <= MAX_DISTORTION).all())


@lru_cache(64)
def _crs(definition: str) -> CRS:
    from pyproj import CRS  # noqa: PLC0415

    return CRS.from_user_input(definition)


@lru_cache(64)
def _transformer(from_crs: str, to_crs: str) -> Transformer:
    from pyproj import Transformer  # noqa: PLC0415
    from pyproj.exceptions import ProjError  # noqa: PLC0415

    try:
        return Transformer.from_crs(_crs(from_crs), _crs(to_crs), always_xy=True)
    except ProjError:
        raise InputError(
            f"Coordinates in {crs_name(from_crs)} cannot be converted to {crs_name(to_crs)}."
        ) from None
