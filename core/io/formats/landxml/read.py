"""Listing the alignments of a LandXML file, and reading the chosen one."""

import math
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from core.io.files.source import Place, SourceFile
from core.io.files.unread import UnreadFormatError
from core.io.files.xml_text import Node, parse_xml
from core.io.formats.attributes import lenient_number, parse_floats, required_number
from core.io.formats.horizontal import note_plan_extent
from core.io.formats.import_log import Guess, ImportLog
from core.io.formats.landxml.coordinates import stated_crs
from core.io.formats.landxml.features import FEATURE_PREFIX, add_features
from core.io.formats.landxml.plan import PLAN_TAGS, read_plan
from core.io.formats.landxml.profile import POINT_TAGS, read_ground, read_profile
from core.io.formats.landxml.units import LandxmlUnits, read_units
from core.io.formats.parts import (
    AlignmentCandidate,
    ChainageLabel,
    ChainageSeries,
    Parts,
    PlacedPlan,
    Rank,
    SeriesByQuantity,
    format_metres,
)
from core.io.formats.placing import in_its_crs
from core.limits import MAX_LIMIT_KMH, MAX_POINTS

_OUTDATED_STATES = ("abandoned", "destroyed")
_DOCUMENT_TAGS = ("Metric", "Imperial", "CgPoint", "Alignment", "CoordGeom", "StaEquation")
_PROFILE_TAGS = ("Profile", "ProfAlign", "ProfSurf", "PntList2D", "PntList3D", *POINT_TAGS)
_EXTRA_TAGS = ("CoordinateSystem", "CantStation", "SpeedStation", "Feature", "Property")
_TAGS = _DOCUMENT_TAGS + PLAN_TAGS + _PROFILE_TAGS + _EXTRA_TAGS
_SKIPPED_SITE = ("Surfaces", "Parcels", "PlanFeatures", "PipeNetworks", "Survey", "Roadways")
_SKIPPED_DESIGN = ("CrossSects", "AlignPIs", "GradeModel", "Monuments", "Superelevation")


@dataclass(frozen=True)
class _LandxmlDocument:
    file: SourceFile
    log: ImportLog
    units: LandxmlUnits
    named_points: dict[str, str]
    root: Node


def read_landxml(file: SourceFile, log: ImportLog) -> list[AlignmentCandidate]:
    named_points: dict[str, str] = {}

    def consume(node: Node) -> bool:
        if node.tag == "CgPoint" and len(named_points) < MAX_POINTS:
            named_points[node.get("name")] = node.text
        is_foreign = node.tag == "Feature" and not node.get("code").startswith(FEATURE_PREFIX)
        return is_foreign or node.tag == "CgPoint"

    root = parse_xml(file, _TAGS, _SKIPPED_SITE + _SKIPPED_DESIGN, consume)
    if not any(root.all("Alignment")):
        raise UnreadFormatError(
            f"{file.place}: this LandXML file holds no alignment. Surfaces, points and parcels "
            "are not read; export the alignment with its profile."
        )
    document = _LandxmlDocument(file, log, read_units(root, file.place, log), named_points, root)
    return [each for node in root.all("Alignment") for each in _candidates(document, node)]


def _candidates(document: _LandxmlDocument, alignment: Node) -> list[AlignmentCandidate]:
    """List an alignment once for each of its profiles. One that is proposed is the default."""
    own_name, unit_m = alignment.get("name"), document.units.length_m
    profiles = _profiles(alignment)
    if not profiles:
        read = partial(_read_parts, document, alignment, None)
        ground_m = _ground_extent(alignment) * unit_m
        rank = Rank.PROFILE if ground_m else Rank.PLAN
        candidate = AlignmentCandidate.of(own_name, ground_m, read, rank=rank)
        length = 0 if ground_m else int(lenient_number(alignment, "length", 0))
        return [candidate._replace(can_be_default=False, precedence=length)]
    has_proposal = any(state == "proposed" for _, state in profiles)
    candidates = []
    for profile, own_state in profiles:
        profile_name = profile.get("name")
        name = f"{own_name} / {profile_name}" if len(profiles) > 1 else own_name
        length_m = _extent(profile.children[0].text, profile.children[-1].text) * unit_m
        read = partial(_read_parts, document, alignment, profile)
        candidate = AlignmentCandidate.of(name, length_m, read, own_name, profile_name)
        state = own_state or alignment.get("state")
        is_outdated = state in _OUTDATED_STATES or (has_proposal and own_state == "existing")
        precedence = [own_state, state].count("proposed")  # its own state outranks its alignment's
        candidates.append(
            candidate._replace(can_be_default=not is_outdated, precedence=precedence, state=state)
        )
    return candidates


def _profiles(parent: Node, state: str = "") -> list[tuple[Node, str]]:
    """The design profiles, each with its own state or that of the Profile that holds it."""
    found = []
    for node in parent.children:
        if node.tag == "Profile":
            found += _profiles(node, node.get("state"))
        elif node.tag == "ProfAlign" and node.children:
            found.append((node, node.get("state") or state))
    return found


def _extent(first_point: str, last_point: str) -> float:
    """The distance between two points, each a station and a height; 0 if it cannot be read."""
    first, last = parse_floats(first_point), parse_floats(last_point)
    extent = abs(last[0] - first[0]) if first and last else 0.0
    return extent if math.isfinite(extent) else 0.0


def _ground_extent(alignment: Node) -> float:
    points = "".join(node.text for node in alignment.first("ProfSurf").children)
    return _extent(points, " ".join(points.rsplit(maxsplit=2)[-2:]))


def _read_parts(document: _LandxmlDocument, alignment: Node, profile: Node | None) -> Parts:
    place = Place(document.file.name, alignment.get("name"), "alignment", "grade point")
    unit_m, log = document.units.length_m, document.log
    series = read_ground(place, alignment, document.units, log)
    if profile:
        series |= read_profile(place, profile, document.units, log)
    start = alignment if alignment.get("staStart") else alignment.first(*PLAN_TAGS)
    start_m = required_number(place, start, "staStart") * unit_m if start.get("staStart") else 0.0
    plan_place = replace(place, row_kind="element")
    plan, line = read_plan(plan_place, alignment, start_m, unit_m, document.named_points, log)
    placed = None
    if line:
        crs = stated_crs(document.root, document.file.place, log)
        placed = PlacedPlan(place, in_its_crs(line, crs, unit_m, place, log), start_m)
    elif not series:
        raise place.error("it has no profile, only a plan. Export it with its profile.")
    note_plan_extent(plan, series, log)
    if not plan:
        log.note("It has no horizontal elements, so the line is taken as straight.")
    else:
        declared_m = lenient_number(alignment, "length") * unit_m
        length_m = plan["radius_m"].end_m - start_m
        if abs(declared_m - length_m) > 0.05:
            log.note(
                f"The alignment is declared to be {format_metres(declared_m)} long, but its "
                f"elements add up to {format_metres(length_m)}."
            )
    series |= plan | _design_speeds(place, alignment, document)
    labels = _chainage_labels(place, alignment, document)
    parts = Parts(series, labels=labels, origin="design", plan=placed)
    add_features(parts, place, alignment, unit_m, log)
    return parts


def _chainage_labels(
    place: Place, alignment: Node, document: _LandxmlDocument
) -> list[ChainageLabel]:
    labels: list[ChainageLabel] = []
    equations = list(alignment.all("StaEquation"))
    unit_m = document.units.length_m
    offset = 0.0
    for equation in equations:
        ahead = required_number(place, equation, "staAhead")
        at = lenient_number(equation, "staInternal")
        if math.isnan(at):
            at = required_number(place, equation, "staBack") - offset
        offset = ahead - at
        labels.append((at * unit_m, ahead * unit_m))
    if any(each.get("staIncrement") == "decreasing" for each in equations):
        document.log.note("Stations that count down after an equation are shown counting up.")
    if labels and all(at_m == ahead_m for at_m, ahead_m in labels):
        document.log.note(f"Its {len(labels)} station equations only mark distance posts.")
    return labels


def _design_speeds(place: Place, alignment: Node, document: _LandxmlDocument) -> SeriesByQuantity:
    nodes = [each for each in alignment.all("CantStation", "SpeedStation") if each.get("speed")]
    if not any(lenient_number(each, "speed", 1) for each in nodes):  # 0 stands for none
        return {}
    text = "Its speeds are for the design of cant, and were not taken as limits."
    if document.log.decide("design-speeds", place, Guess.assume("ignore", text)) == "ignore":
        return {}
    rows = [
        (required_number(place, each, "station"), required_number(place, each, "speed"))
        for each in nodes
    ]
    at, speed = np.array(sorted(row for row in rows if row[1])).T
    kmh = speed * document.units.speed_kmh(place, document.log)
    if ((kmh < 1) | (kmh > MAX_LIMIT_KMH)).any():
        raise place.error(f"its speeds must be from 1 to {MAX_LIMIT_KMH:,.0f} km/h to be limits.")
    return {"speed_limit_kmh": ChainageSeries.of(place, at * document.units.length_m, kmh)}
