"""Tracks of the TTOBench library, formats 1.2 to 1.4."""

from typing import Annotated, Any, Literal

import numpy as np
from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

from core.io.files.json_text import parse_json
from core.io.files.source import SourceFile
from core.io.formats.horizontal import plan_from_elements
from core.io.formats.import_log import ImportLog
from core.io.formats.parts import (
    AlignmentCandidate,
    ChainageSeries,
    Parts,
    SeriesByQuantity,
    StationMark,
    format_metres,
)
from core.io.formats.step_series import stretch_series
from core.limits import MAX_CHAINAGE_M, MAX_POINTS, MIN_RADIUS_M, SAME_POINT_M
from core.units import FOOT_M, KMH, MILE_M, Floats
from core.validation import validated

_LENGTHS_M = {"m": 1.0, "km": 1000.0, "ft": FOOT_M}
_SPEEDS_KMH = {"km/h": 1.0, "m/s": 1 / KMH, "mph": MILE_M / 1000}
_GRADES_PERMILLE = {"permil": 1.0, "‰": 1.0, "%": 10.0, "percent": 10.0}
_SIZES = _LENGTHS_M | _SPEEDS_KMH | _GRADES_PERMILLE
_STRAIGHT = 0.0


def _radius(value: object) -> object:
    return _STRAIGHT if str(value).lower().lstrip("+-") in ("infinity", "inf") else value


_Length = Literal["m", "km", "ft"]
_Number = Annotated[float, Field(ge=-MAX_CHAINAGE_M, le=MAX_CHAINAGE_M)]
_Radius = Annotated[float, BeforeValidator(_radius)]


class _Entry(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)


class _Altitude(_Entry):
    unit: _Length
    value: _Number


class _Stops(_Entry):
    unit: _Length
    values: list[_Number] = Field(min_length=2, max_length=MAX_POINTS)


class _LimitUnits(_Entry):
    position: _Length
    velocity: Literal["km/h", "m/s", "mph"]


class _GradeUnits(_Entry):
    position: _Length
    slope: Literal["permil", "‰", "%", "percent"]


class _CurveUnits(_Entry):
    position: _Length
    start: _Length = Field(alias="radius at start")
    end: _Length = Field(alias="radius at end")


class _TunnelUnits(_Entry):
    position: _Length
    length: _Length
    cross_section: str = Field(alias="cross section")


class _Limits(_Entry):
    units: _LimitUnits
    values: list[tuple[_Number, _Number]] = Field(min_length=1, max_length=MAX_POINTS)


class _Grades(_Entry):
    units: _GradeUnits
    values: list[tuple[_Number, _Number]] = Field(min_length=1, max_length=MAX_POINTS)


class _Curves(_Entry):
    units: _CurveUnits
    values: list[tuple[_Number, _Radius, _Radius]] = Field(min_length=1, max_length=MAX_POINTS)


class _Tunnels(_Entry):
    units: _TunnelUnits
    values: list[tuple[_Number, _Number, _Number]] = Field(max_length=MAX_POINTS)


class _Track(_Entry):
    metadata: dict[str, Any] = {}
    altitude: _Altitude | None = None
    stops: _Stops
    limits: _Limits = Field(alias="speed limits")
    gradients: _Grades | None = None
    curvatures: _Curves | None = None
    tunnels: _Tunnels | None = None
    etcs: Any = Field(None, alias="ETCS braking data")


def read_ttobench_track(file: SourceFile, log: ImportLog) -> list[AlignmentCandidate]:
    track = validated(_Track, parse_json(file), file.name)
    stops_m = np.array(track.stops.values) * _SIZES[track.stops.unit]
    _check_order(file, "stops", stops_m, stops_m[-1])
    end_m = float(stops_m[-1])

    def series(at_m: Floats, values: Floats) -> ChainageSeries:
        return ChainageSeries.of(file.place, at_m, values, end_m)

    limits = _columns_of(file, "speed limits", track.limits, end_m)
    is_outside = (limits[1] < 1) | (limits[1] > 1000)
    _check(file, "speed limits", is_outside, "{row} is not 1 to 1,000 km/h.")
    grades = np.zeros((2, 1))
    if track.gradients:
        grades = _columns_of(file, "gradients", track.gradients, end_m)
    _check(file, "gradients", np.abs(grades[1]) > 1000, "{row} is steeper than 1,000 ‰.")
    by_quantity: SeriesByQuantity = {
        "speed_limit_kmh": series(*limits),
        "grade_permille": series(*grades),
    }
    if track.altitude:
        height_m = track.altitude.value * _SIZES[track.altitude.unit]
        by_quantity["elevation_m"] = series(np.zeros(1), np.array([height_m]))
    if track.curvatures:
        curves = _columns_of(file, "curvatures", track.curvatures, end_m)
        too_tight = (np.abs(curves[1:]) < MIN_RADIUS_M) & (curves[1:] != _STRAIGHT)
        _check(file, "curvatures", too_tight.any(axis=0), "{row} is too tight for a railway.")
        to_m = np.append(curves[0, 1:], end_m)
        by_quantity |= plan_from_elements(file.place, curves[0], to_m, curves[1:])
    if track.tunnels and track.tunnels.values:
        by_quantity |= _tunnels(file, track.tunnels, end_m)
        log.note("The cross sections of its tunnels were not read.", file.place)
    if track.etcs is not None:
        log.note("Its ETCS braking data were not read.", file.place)
    stops = [StationMark(f"Stop {n}", at_m, None) for n, at_m in enumerate(stops_m.tolist(), 1)]
    track_id = str(track.metadata.get("id", ""))
    return [AlignmentCandidate.of(file.stem, end_m, lambda: Parts(by_quantity, stops), track_id)]


def _tunnels(file: SourceFile, tunnels: _Tunnels, end_m: float) -> SeriesByQuantity:
    position, length, _ = np.array(tunnels.values).T
    from_m = position * _SIZES[tunnels.units.position]
    to_m = from_m + length * _SIZES[tunnels.units.length]
    is_negative = (from_m < 0) | (length < 0)
    _check(file, "tunnels", is_negative, "{row} has a negative position or length.")
    is_beyond = to_m > end_m + SAME_POINT_M
    _check(file, "tunnels", is_beyond, "{row} ends beyond the last stop, at {end}.", end_m)
    kept = np.flatnonzero(to_m > from_m)
    if not kept.size:
        return {}
    inside = np.ones(kept.size)
    return {"tunnel": stretch_series(file.place, kept + 1, from_m[kept], to_m[kept], inside, 0.0)}


def _columns_of(
    file: SourceFile, key: str, entry: _Limits | _Grades | _Curves, end_m: float
) -> Floats:
    """The entry's columns in m, km/h and ‰."""
    sizes = [_SIZES[unit] for unit in entry.units.model_dump().values()]
    columns: Floats = (np.array(entry.values) * sizes).T
    _check_order(file, key, columns[0], end_m)
    return columns


def _check_order(file: SourceFile, key: str, at_m: Floats, end_m: float) -> None:
    _check(file, key, at_m[:1] != 0, "{row} must be at position 0.")
    _check(file, key, np.diff(at_m, prepend=0) < 0, "{row} lies before the row above it.")
    _check(file, key, at_m > end_m, "{row} lies beyond the last stop, at {end}.", end_m)


def _check(
    file: SourceFile, key: str, is_wrong: np.ndarray, message: str, end_m: float = 0
) -> None:
    if is_wrong.any():
        row = f'row {is_wrong.argmax() + 1} of "{key}"'
        raise file.error(message.format(row=row, end=format_metres(end_m)))
