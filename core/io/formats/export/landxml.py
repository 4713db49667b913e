"""A line as LandXML 1.2. Stations, limits, structures and turnouts go in Feature elements."""

import math
from datetime import UTC, datetime
from typing import Any

import numpy as np
from lxml import etree

from core.io.formats.export.landxml_plan import plan_elements, schematic
from core.io.formats.export.texts import description_of, xml_text
from core.io.formats.landxml.features import FEATURE_PREFIX
from core.line.alignment import Alignment
from core.line.coordinates import crs_unit_m
from core.units import FOOT_M, KMH, SURVEY_FOOT_M

NAMESPACE = "http://www.landxml.org/schema/LandXML-1.2"
SCHEMATIC = "The plan's lengths and radii are true. Its coordinates and hands are schematic."
_FEET = {"foot": FOOT_M, "USSurveyFoot": SURVEY_FOOT_M}
_OTHER_UNITS = {  # the schema requires them all
    "Metric": {
        "areaUnit": "squareMeter",
        "volumeUnit": "cubicMeter",
        "temperatureUnit": "celsius",
        "pressureUnit": "HPA",
    },
    "Imperial": {
        "areaUnit": "squareFoot",
        "volumeUnit": "cubicYard",
        "temperatureUnit": "fahrenheit",
        "pressureUnit": "inHG",
    },
}

_Element = Any


def landxml(line: Alignment, name: str) -> bytes:
    """Every length is in feet if the line's coordinate system is, and otherwise in metres."""
    now = datetime.now(UTC)
    start_m = line.start_chainage_m
    crs = line.centre_line.crs if line.centre_line else ""
    root = etree.Element(f"{{{NAMESPACE}}}LandXML", nsmap={None: NAMESPACE})  # type: ignore[dict-item]
    root.attrib.update({"version": "1.2", "date": f"{now:%Y-%m-%d}", "time": f"{now:%H:%M:%S}"})
    unit_m = _add_units(root, crs)
    if crs:
        _add_coordinate_system(root, crs)
    _add(root, "Application", name="Gradeline")
    description = description_of(line)
    if not line.centre_line:
        description = f"{description} {SCHEMATIC}".strip()
    alignment = _add(
        _add(root, "Alignments"),
        "Alignment",
        name=name,
        length=line.length_m / unit_m,
        staStart=start_m / unit_m,
        desc=description,
    )
    _add_plan(_add(alignment, "CoordGeom"), line, unit_m)
    for at_m, jump_m in line.breaks:
        ahead_m = line.chainage_m(at_m)
        places_m = {"staInternal": start_m + at_m, "staBack": ahead_m - jump_m, "staAhead": ahead_m}
        _add(alignment, "StaEquation", **{key: m / unit_m for key, m in places_m.items()})
    _add_profile(_add(alignment, "Profile", name=name), line, name, unit_m)
    _add_features(alignment, line, unit_m)
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True)


def _add_units(root: _Element, crs: str) -> float:
    """Return the length of the unit."""
    own_m = crs_unit_m(crs)
    foot = next((name for name, size_m in _FEET.items() if math.isclose(size_m, own_m)), None)
    system = "Imperial" if foot else "Metric"
    _add(_add(root, "Units"), system, linearUnit=foot or "meter", **_OTHER_UNITS[system])
    return _FEET[foot] if foot else 1.0


def _add_coordinate_system(root: _Element, crs: str) -> None:
    """CAD programs read the first version of WKT, which cannot express a few systems."""
    from pyproj import CRS  # noqa: PLC0415 - a line with no coordinates should not wait for it
    from pyproj.exceptions import CRSError  # noqa: PLC0415

    system = CRS.from_user_input(crs)
    code = {"epsgCode": crs.removeprefix("EPSG:")} if crs.startswith("EPSG:") else {}
    try:
        definition = system.to_wkt("WKT1_GDAL")
    except CRSError:
        definition = system.to_wkt()
    _add(root, "CoordinateSystem", name=system.name, **code, ogcWktCode=definition)


def _add_plan(parent: _Element, line: Alignment, unit_m: float) -> None:
    for tag, lengths_m, words, points_m in plan_elements(line.centre_line or schematic(line.plan)):
        lengths = {name: length_m / unit_m for name, length_m in lengths_m.items()}
        element = _add(parent, tag, **lengths, **words)
        for name, point_m in points_m.items():
            _add(element, name).text = f"{point_m.imag / unit_m:.6f} {point_m.real / unit_m:.6f}"


def _add_profile(parent: _Element, line: Alignment, name: str, unit_m: float) -> None:
    profile, start_m = line.profile, line.start_chainage_m
    if line.ground:
        pairs = np.column_stack((start_m + line.ground.at_m, line.ground.height_m)) / unit_m
        surface = _add(parent, "ProfSurf", name="Ground", state="existing")
        _add(surface, "PntList2D").text = " ".join(map(_text, pairs.ravel().tolist()))
    design = _add(parent, "ProfAlign", name=name)
    points_m = np.column_stack((start_m + profile.at_m, profile.height_m, profile.vertical_curve_m))
    for station, height, curve in (points_m / unit_m).tolist():
        point = _add(design, "ParaCurve", length=curve) if curve else _add(design, "PVI")
        point.text = f"{_text(station)} {_text(height)}"


def _add_features(parent: _Element, line: Alignment, unit_m: float) -> None:
    def feature(kind: str, properties: dict[str, str | float]) -> None:
        element = _add(parent, "Feature", code=FEATURE_PREFIX + kind)
        for label, value in properties.items():
            _add(element, "Property", label=label, value=value)

    def place(at_m: float) -> float:
        return (line.start_chainage_m + at_m) / unit_m

    for each in line.stations:
        feature(
            "station", {"station": place(each.at_m), "name": each.name, "dwell_s": each.dwell_s}
        )
    for turnout in line.turnouts:
        feature("turnout", {"station": place(turnout.at_m), "kind": turnout.kind})
    for kind, steps in (("limit", line.speed_limit_ms), *line.structures.items()):
        for i in np.flatnonzero(np.isfinite(steps.values) & (steps.values > 0)):
            speed = {"speed_kmh": steps.values[i] / KMH} if kind == "limit" else {}
            feature(
                kind, {"from": place(steps.edges_m[i]), "to": place(steps.edges_m[i + 1]), **speed}
            )


def _add(parent: _Element, tag: str, **attributes: str | float) -> _Element:
    written = {name: _text(value) for name, value in attributes.items()}
    return etree.SubElement(parent, f"{{{NAMESPACE}}}{tag}", written)


def _text(value: str | float) -> str:
    if isinstance(value, str):
        return xml_text(value)
    return "INF" if value == np.inf else f"{value:.9f}".rstrip("0").rstrip(".")
