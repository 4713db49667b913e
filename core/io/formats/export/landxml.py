"""A line as LandXML 1.2. Stations, limits, structures and turnouts go in Feature elements."""

import cmath
import math
import re
from collections.abc import Iterator
from datetime import UTC, datetime
from typing import Any

import numpy as np
from lxml import etree

from core.io.formats.landxml.features import FEATURE_PREFIX
from core.line.alignment import Alignment
from core.line.plan import Plan
from core.units import KMH

NAMESPACE = "http://www.landxml.org/schema/LandXML-1.2"
SCHEMATIC = "The plan's lengths and radii are true. Its coordinates and hands are schematic."
_UNITS = {"linearUnit": "meter", "areaUnit": "squareMeter", "volumeUnit": "cubicMeter"}
_OTHER_UNITS = {"temperatureUnit": "celsius", "pressureUnit": "HPA"}  # the schema requires them
_NOT_XML = re.compile("[\x00-\x1f\ufffe\uffff]")
_MAX_ARC_RAD = math.radians(350)
_SAMPLES = (np.arange(1000) + 0.5) / 1000  # shares of a spiral's length, for integrating it

_Element = Any


def landxml(line: Alignment, name: str) -> bytes:
    now = datetime.now(UTC)
    start_m = line.start_chainage_m
    root = etree.Element(f"{{{NAMESPACE}}}LandXML", nsmap={None: NAMESPACE})  # type: ignore[dict-item]
    root.attrib.update({"version": "1.2", "date": f"{now:%Y-%m-%d}", "time": f"{now:%H:%M:%S}"})
    _add(_add(root, "Units"), "Metric", **_UNITS, **_OTHER_UNITS)
    _add(root, "Application", name="Gradeline")
    description = f"{line.reconstruction} {SCHEMATIC}".strip()
    alignment = _add(
        _add(root, "Alignments"),
        "Alignment",
        name=name,
        length=line.length_m,
        staStart=start_m,
        desc=description,
    )
    _add_plan(_add(alignment, "CoordGeom"), line)
    for at_m, jump_m in line.breaks:
        ahead_m = line.chainage_m(at_m)
        back_m = ahead_m - jump_m
        _add(alignment, "StaEquation", staInternal=start_m + at_m, staBack=back_m, staAhead=ahead_m)
    _add_profile(_add(alignment, "Profile", name=name), line, name)
    _add_features(alignment, line)
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True)


def _add_plan(parent: _Element, line: Alignment) -> None:
    """Lay it out eastwards. A line stores no hands, so each curve turns back towards the east."""
    start = 0j  # points are complex numbers: easting + northing * 1j
    heading, hand = 0.0, 1
    was_straight = True
    for length_m, first_m, last_m in _elements(line.plan):
        if was_straight:
            hand = -1 if heading > 0 else 1
        was_straight = last_m == np.inf
        first, last = hand / first_m, hand / last_m  # the curvatures at its ends
        along = cmath.exp(1j * heading)
        turn = length_m * (first + last) / 2
        rot = "ccw" if hand > 0 else "cw"
        if first_m != last_m:
            turned = length_m * _SAMPLES * (first + (last - first) * _SAMPLES / 2)
            chord = length_m * np.exp(1j * turned).mean()
            tangent_m = chord.real - chord.imag / np.tan(turn)
            points = {"Start": start, "PI": start + along * tangent_m}
            radii = {"radiusStart": first_m, "radiusEnd": last_m}
            element = _add(parent, "Spiral", length=length_m, **radii, rot=rot, spiType="clothoid")
        elif first:
            chord = (cmath.exp(1j * turn) - 1) / (1j * first)
            points = {"Start": start, "Center": start + along * 1j / first}
            element = _add(parent, "Curve", length=length_m, radius=first_m, rot=rot, crvType="arc")
        else:
            chord = length_m
            points = {"Start": start}
            element = _add(parent, "Line", length=length_m)
        start += along * chord
        heading += turn
        for tag, point in (points | {"End": start}).items():
            _add(element, tag).text = f"{point.imag:.6f} {point.real:.6f}"


def _elements(plan: Plan) -> Iterator[tuple[float, float, float]]:
    """Each length with its two radii. Points cannot describe a full circle, so a loop is split."""
    elements = zip(np.diff(plan.edges_m), plan.from_radius_m, plan.to_radius_m, strict=True)
    for length_m, first_m, last_m in elements:
        turn = length_m / first_m
        count = int(turn / math.pi) + 1 if first_m == last_m and turn > _MAX_ARC_RAD else 1
        for _ in range(count):
            yield length_m / count, first_m, last_m


def _add_profile(parent: _Element, line: Alignment, name: str) -> None:
    profile, start_m = line.profile, line.start_chainage_m
    if line.ground:
        pairs = np.column_stack((start_m + line.ground.at_m, line.ground.height_m))
        surface = _add(parent, "ProfSurf", name="Ground", state="existing")
        _add(surface, "PntList2D").text = " ".join(map(_text, pairs.ravel().tolist()))
    design = _add(parent, "ProfAlign", name=name)
    points = np.column_stack((start_m + profile.at_m, profile.height_m, profile.vertical_curve_m))
    for at_m, height_m, curve_m in points.tolist():
        point = _add(design, "ParaCurve", length=curve_m) if curve_m else _add(design, "PVI")
        point.text = f"{_text(at_m)} {_text(height_m)}"


def _add_features(parent: _Element, line: Alignment) -> None:
    def feature(kind: str, properties: dict[str, str | float]) -> None:
        element = _add(parent, "Feature", code=FEATURE_PREFIX + kind)
        for label, value in properties.items():
            _add(element, "Property", label=label, value=value)

    start_m = line.start_chainage_m
    for station in line.stations:
        at_m = start_m + station.at_m
        feature("station", {"station": at_m, "name": station.name, "dwell_s": station.dwell_s})
    for turnout in line.turnouts:
        feature("turnout", {"station": start_m + turnout.at_m, "kind": turnout.kind})
    for kind, steps in (("limit", line.speed_limit_ms), *line.structures.items()):
        for i in np.flatnonzero(np.isfinite(steps.values) & (steps.values > 0)):
            properties = {"from": start_m + steps.edges_m[i], "to": start_m + steps.edges_m[i + 1]}
            if kind == "limit":
                properties["speed_kmh"] = steps.values[i] / KMH
            feature(kind, properties)


def _add(parent: _Element, tag: str, **attributes: str | float) -> _Element:
    written = {name: _text(value) for name, value in attributes.items()}
    return etree.SubElement(parent, f"{{{NAMESPACE}}}{tag}", written)


def _text(value: str | float) -> str:
    if isinstance(value, str):
        return _NOT_XML.sub(" ", value)
    return "INF" if value == np.inf else f"{value:.9f}".rstrip("0").rstrip(".")
