"""The stored form of a line and of how it was read. See documents.py."""

from collections.abc import Callable
from typing import Any

import numpy as np

from core.io.files.source import SourceFile
from core.io.formats.import_log import Assumption
from core.line.alignment import Alignment, Station, Turnout
from core.line.centre_line import CentreLine, Site
from core.line.chainage import Break
from core.line.hillside import Hillside
from core.line.intersections import Intersections
from core.line.plan import Plan
from core.line.profile import Profile
from core.line.series import Polyline, Steps
from core.study.origin import Origin
from core.units import Floats

FORMAT = 6
FORMAT_WITH_COORDINATES = 7

Document = dict[str, Any]

_ASSUMPTION_FIELDS = ("setting", "target", "where", "subject", "value", "basis", "text")
_ELEMENT_FIELDS = ("edges_m", "from_curvature", "to_curvature", "east_m", "north_m", "heading_rad")
_INTERSECTION_FIELDS = ("east_m", "north_m", "radius_m", "transition_m")
_HILLSIDE_FIELDS = ("at_m", "left", "right")


def line_document(line: Alignment) -> Document:
    profile, plan, ground = line.profile, line.plan, line.ground
    return {
        "format": FORMAT_WITH_COORDINATES if line.centre_line or line.hillside else FORMAT,
        "name": line.name,
        "start_chainage_m": line.start_chainage_m,
        "at_m": profile.at_m,
        "height_m": profile.height_m,
        "vertical_curve_m": profile.vertical_curve_m,
        "radius_m": {"edges_m": plan.edges_m, "values": plan.from_radius_m},
        "to_radius_m": plan.to_radius_m,
        "speed_limit_ms": _steps_document(line.speed_limit_ms),
        "tunnel": _steps_document(line.tunnel),
        "bridge": _steps_document(line.bridge),
        "stations": [{"name": s.name, "at_m": s.at_m, "dwell_s": s.dwell_s} for s in line.stations],
        "ground": {"at_m": ground.at_m, "height_m": ground.height_m} if ground else None,
        "notes": list(line.notes),
        "reconstruction": line.reconstruction,
        "turnouts": [{"at_m": each.at_m, "kind": each.kind} for each in line.turnouts],
        "published": line.published,
        "breaks": [{"at_m": each.at_m, "jump_m": each.jump_m} for each in line.breaks],
        **({"centre_line": _centre_line_document(line.centre_line)} if line.centre_line else {}),
        **({"hillside": _hillside_document(line.hillside)} if line.hillside else {}),
    }


def line_from(document: Document) -> Alignment:
    radii = _steps_from(document["radius_m"])
    ground = document["ground"]
    to_radius_m = _floats(document["to_radius_m"]) if document["format"] > 1 else radii.values
    no_bridge = {"edges_m": [0.0, document["at_m"][-1]], "values": [0.0]}
    return Alignment(
        name=document["name"],
        profile=Profile(
            _floats(document["at_m"]),
            _floats(document["height_m"]),
            _floats(document["vertical_curve_m"]),
        ),
        plan=Plan(radii.edges_m, radii.values, to_radius_m),
        speed_limit_ms=_steps_from(document["speed_limit_ms"]),
        tunnel=_steps_from(document["tunnel"]),
        bridge=_steps_from(document.get("bridge", no_bridge)),
        stations=tuple(Station(s["name"], s["at_m"], s["dwell_s"]) for s in document["stations"]),
        ground=None if ground is None else _polyline_from(ground),
        start_chainage_m=document["start_chainage_m"],
        notes=tuple(document["notes"]),
        reconstruction=document["reconstruction"],
        turnouts=tuple(Turnout(t["at_m"], t["kind"]) for t in document.get("turnouts", ())),
        published=document.get("published", ""),
        breaks=tuple(Break(each["at_m"], each["jump_m"]) for each in document.get("breaks", ())),
        centre_line=_centre_line_from(document.get("centre_line")),
        hillside=_hillside_from(document.get("hillside")),
    )


def origin_document(origin: Origin, file_keys: list[str]) -> Document:
    return {
        "format": FORMAT,
        "files": [
            {"name": name, "file": key}
            for name, key in zip(origin.file_names, file_keys, strict=True)
        ],
        "choices": dict(sorted(origin.choices.items())),
        "assumptions": [
            {name: getattr(each, name) for name in (*_ASSUMPTION_FIELDS, "options")}
            for each in origin.assumptions
        ],
    }


def origin_from(document: Document, read_file: Callable[[str], bytes]) -> Origin:
    files = document["files"]
    assumptions = (
        Assumption(
            **{name: each[name] for name in _ASSUMPTION_FIELDS},
            options=tuple(map(tuple, each["options"])),
        )
        for each in document["assumptions"]
    )
    return Origin(
        tuple(each["name"] for each in files),
        lambda: [SourceFile(each["name"], read_file(each["file"])) for each in files],
        document["choices"],
        tuple(assumptions),
    )


def _centre_line_document(centre_line: CentreLine) -> Document:
    points = centre_line.intersections
    return {
        **_columns_document(centre_line, _ELEMENT_FIELDS),
        "crs": centre_line.crs,
        "trace_offset_m": centre_line.trace_offset_m,
        "intersections": _columns_document(points, _INTERSECTION_FIELDS) if points else None,
        "sites": [list(site) for site in centre_line.sites],
    }


def _centre_line_from(document: Document | None) -> CentreLine | None:
    if document is None:
        return None
    points = document["intersections"]
    return CentreLine(
        **_columns_from(document, _ELEMENT_FIELDS),
        crs=document["crs"],
        trace_offset_m=document["trace_offset_m"],
        intersections=Intersections(**_columns_from(points, _INTERSECTION_FIELDS))
        if points
        else None,
        sites=tuple(Site(*map(float, site)) for site in document["sites"]),
    )


def _hillside_document(hillside: Hillside) -> Document:
    return {**_columns_document(hillside, _HILLSIDE_FIELDS), "cell_m": float(hillside.cell_m)}


def _hillside_from(document: Document | None) -> Hillside | None:
    if document is None:
        return None
    return Hillside(**_columns_from(document, _HILLSIDE_FIELDS), cell_m=document["cell_m"])


def _columns_document(part: object, names: tuple[str, ...]) -> Document:
    return {name: getattr(part, name) for name in names}


def _columns_from(document: Document, names: tuple[str, ...]) -> Document:
    return {name: _floats(document[name]) for name in names}


def _floats(values: list[float | None]) -> Floats:
    """JSON has no infinity, so "straight" and "no limit" are stored as null."""
    array = np.array(values, dtype=float)
    return np.where(np.isnan(array), np.inf, array)


def _steps_document(steps: Steps) -> Document:
    return {"edges_m": steps.edges_m, "values": steps.values}


def _polyline_from(document: Document) -> Polyline:
    return Polyline(_floats(document["at_m"]), _floats(document["height_m"]))


def _steps_from(document: Document) -> Steps:
    return Steps(_floats(document["edges_m"]), _floats(document["values"]))
