"""LandXML 1.0 to 2.0, with Inframodel and J-LandXML."""

import math
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from core.errors import quoted
from core.files.source import Place, SourceFile
from core.files.xml_text import Node, parse_xml
from core.formats.attributes import numbers_in, optional, required
from core.formats.held import held_series
from core.formats.horizontal import note_plan_extent
from core.formats.landxml_plan import PLAN_TAGS, read_plan
from core.formats.parts import AllSeries, Label, Offer, Parts, Series, StationMark, metres
from core.formats.reading import Reading, asked, assumed
from core.formats.tables.cells import TURNOUT_KINDS
from core.limits import MAX_DWELL_S, MAX_HEIGHT_M, MAX_LIMIT_KMH, MAX_POINTS
from core.line.alignment import Turnout
from core.units import FOOT_M, MILE_M, SURVEY_FOOT_M

FEATURE = "gradeline."  # begins the code of each Feature that holds what LandXML has no place for
_POINTS = ("PVI", "ParaCurve", "CircCurve", "UnsymParaCurve")
_WANTED = (
    *("Metric", "Imperial", "Alignment", "CoordGeom", "StaEquation", "ProfAlign", "ProfSurf"),
    *("PntList2D", "CantStation", "SpeedStation", "Feature", "Property", *_POINTS, *PLAN_TAGS),
)
_SKIPPED = (
    *("Surfaces", "Parcels", "PlanFeatures", "PipeNetworks", "CrossSects", "Survey", "Roadways"),
    *("AlignPIs", "GradeModel", "Monuments", "Superelevation"),
)
_METRES = {
    **{"meter": 1.0, "metre": 1.0, "millimeter": 0.001, "centimeter": 0.01, "kilometer": 1000.0},
    **{"foot": FOOT_M, "feet": FOOT_M, "internationalfoot": FOOT_M, "inch": FOOT_M / 12},
    **{"ussurveyfoot": SURVEY_FOOT_M, "mile": MILE_M},
}


@dataclass(frozen=True)
class _Document:
    file: SourceFile
    reading: Reading
    unit_m: float
    named_points: dict[str, str]


def read_landxml(file: SourceFile, reading: Reading) -> list[Offer]:
    named_points: dict[str, str] = {}

    def taken(node: Node) -> bool:
        if node.tag == "CgPoint" and len(named_points) < MAX_POINTS:
            named_points[node.get("name")] = node.text
        is_foreign = node.tag == "Feature" and not node.get("code").startswith(FEATURE)
        return is_foreign or node.tag == "CgPoint"

    root = parse_xml(file, (*_WANTED, "CgPoint"), _SKIPPED, taken)
    if next(root.all("Alignment"), None) is None:
        raise file.error("this LandXML file holds no alignment.")
    document = _Document(file, reading, _unit_m(file, root, reading), named_points)
    offers = []
    for alignment in root.all("Alignment"):
        own, profiles = alignment.get("name"), list(alignment.all("ProfAlign"))
        for profile in [*profiles] if profiles else (None,):
            also = profile.get("name") if profile else ""
            name = f"{own} / {also}" if len(profiles) > 1 else own
            read = partial(_parts, document, alignment, profile)
            offers.append(Offer.of(name, _extent(profile) * document.unit_m, read, own, also))
    return offers


def _unit_m(file: SourceFile, root: Node, reading: Reading) -> float:
    units = next(root.all("Metric", "Imperial"), None)
    if units is None:
        guess = asked("the file names no unit.", ("m", "ft"))
        return FOOT_M if reading.decide("length-unit", file.place, guess) == "ft" else 1.0
    name = units.get("linearUnit") or ("meter" if units.tag == "Metric" else "foot")
    if name.lower() not in _METRES:
        raise file.error(f"the linear unit {quoted(name)} is not known.")
    return _METRES[name.lower()]


def _extent(profile: Node | None) -> float:
    points = list(profile.all(*_POINTS)) if profile else []
    ends = [numbers_in(point.text)[:1] for point in points[:1] + points[-1:]]
    extent = abs(ends[1][0] - ends[0][0]) if ends and all(ends) else 0.0
    return extent if math.isfinite(extent) else 0.0


def _parts(document: _Document, alignment: Node, profile: Node | None) -> Parts:
    place = Place(document.file.name, alignment.get("name"), "alignment", "grade point")
    unit_m, reading = document.unit_m, document.reading
    series = _ground(place, alignment, document)
    if profile:
        series |= _profile(place, profile, unit_m)
    if not series:
        raise place.error("it has no profile, only a plan. Export it with its profile.")
    start_m = optional(alignment, "staStart", 0.0) * unit_m
    plan = read_plan(
        replace(place, row_kind="element"), alignment, start_m, unit_m, document.named_points
    )
    note_plan_extent(plan, series, reading)
    if plan:
        declared_m, length_m = (
            optional(alignment, "length") * unit_m,
            plan["radius_m"].end_m - start_m,
        )
        if abs(declared_m - length_m) > 0.05:
            said = f"{metres(declared_m)} long, but its elements add up to {metres(length_m)}"
            reading.note(f"The alignment is declared to be {said}.")
    series |= plan | _design_speeds(place, alignment, document)
    parts = Parts(series, labels=_labels(place, alignment, document), origin="design")
    return _with_own_features(place, alignment, parts, unit_m)


def _profile(place: Place, profile: Node, unit_m: float) -> AllSeries:
    rows = []
    for number, point in enumerate(profile.all(*_POINTS), 1):
        values = numbers_in(point.text)
        if len(values) != 2 or not np.isfinite(values).all():
            raise place.error(
                f"{quoted(point.text.strip())} is not a station and a height.", number
            )
        radius = abs(optional(point, "radius", 0)) if point.tag == "CircCurve" else 0
        length = abs(optional(point, "length", 0)) if point.tag != "PVI" and not radius else 0
        before, after = (abs(optional(point, side, 0)) for side in ("lengthIn", "lengthOut"))
        rows.append((number, *values, length, radius, before, after))
    if len(rows) < 2:
        raise place.error("its profile needs at least two grade points.")
    table = np.array(rows)
    if (back := np.flatnonzero(np.diff(table[:, 1]) < -1e-3)).size:
        raise place.error("it lies before the one above it.", int(back[0]) + 2)
    numbers, at, height, length, radius = _without_unequal_curves(table).T[:5]
    at_m = np.maximum.accumulate(at * unit_m)
    base = Series(place, numbers.astype(int), at_m, height * unit_m, at_m[0], at_m[-1])
    return {
        "elevation_m": base,
        "vertical_curve_m": replace(base, values=length * unit_m),
        "vertical_radius_m": replace(base, values=radius * unit_m),
    }


def _without_unequal_curves(table: np.ndarray) -> np.ndarray:
    """Such a curve is two parabolas, whose own grade points lie half way along its two arms."""
    at, height, arms = table[:, 1], table[:, 2], table[:, 5:]
    is_unequal = (arms > 0).all(axis=1) & (np.diff(at, prepend=at[0]) > arms[:, 0] / 2)
    is_unequal &= np.diff(at, append=at[-1]) > arms[:, 1] / 2
    split = np.repeat(table, 1 + is_unequal, axis=0)
    first = (np.cumsum(1 + is_unequal) - 2)[is_unequal]
    for side, way in enumerate((-1, 1)):
        middle = at[is_unequal] + way * arms[is_unequal, side] / 2
        split[first + side, 1:4] = np.transpose(
            [middle, np.interp(middle, at, height), arms[is_unequal, side]]
        )
    return split[np.argsort(split[:, 1].round(2), kind="stable")]


def _ground(place: Place, alignment: Node, document: _Document) -> AllSeries:
    """A damaged ground line must not cost the user the design."""
    surfaces, note = list(alignment.all("ProfSurf")), document.reading.note
    if not surfaces:
        return {}
    surface = next((each for each in surfaces if each.get("state") == "existing"), surfaces[0])
    lists = [numbers_in(each.text) for each in surface.all("PntList2D")]
    pairs = np.array([v for each in lists for v in each[: len(each) // 2 * 2]]).reshape(-1, 2)
    pairs *= document.unit_m
    sound = pairs[np.isfinite(pairs[:, 0]) & (np.abs(pairs[:, 1]) <= MAX_HEIGHT_M)]
    if not 2 <= len(sound) <= MAX_POINTS:
        note("The ground line could not be read, and was left out.")
        return {}
    if len(sound) < len(pairs) or any(len(each) % 2 for each in lists):
        note("The ground line is damaged; only its whole points were read.")
    if len(surfaces) > 1:
        note(f"Of {len(surfaces)} ground lines, {quoted(surface.get('name'))} was read.")
    at_m, height_m = sound[np.argsort(sound[:, 0], kind="stable")].T
    return {"ground_m": Series.of(place, at_m, height_m)}


def _labels(place: Place, alignment: Node, document: _Document) -> list[Label]:
    labels: list[Label] = []
    equations = list(alignment.all("StaEquation"))
    offset = 0.0
    for equation in equations:
        ahead = required(place, equation, "staAhead")
        at = optional(equation, "staInternal")
        at = required(place, equation, "staBack") - offset if math.isnan(at) else at
        offset = ahead - at
        labels.append((at * document.unit_m, ahead * document.unit_m))
    if any(each.get("staIncrement") == "decreasing" for each in equations):
        document.reading.note("Stations that count down after an equation are shown counting up.")
    if labels and all(at_m == ahead_m for at_m, ahead_m in labels):
        document.reading.note(f"Its {len(labels)} station equations only mark km posts.")
    return labels


def _design_speeds(place: Place, alignment: Node, document: _Document) -> AllSeries:
    found = (
        sorted((optional(n, "station"), optional(n, "speed")) for n in alignment.all(tag))
        for tag in ("CantStation", "SpeedStation")
    )
    sound = (
        [row for row in rows if 1 <= row[1] <= MAX_LIMIT_KMH and row[0] == row[0]] for rows in found
    )
    if not (speeds := next(filter(None, sound), None)):
        return {}
    guess = assumed(
        "ignore", "Its speeds are for the design of cant, and were not taken as limits."
    )
    if document.reading.decide("design-speeds", place, guess) == "ignore":
        return {}
    at, speed = np.array(sorted(speeds)).T
    kmh = MILE_M / 1000 if document.unit_m in (FOOT_M, SURVEY_FOOT_M) else 1.0
    return {"speed_limit_kmh": Series.of(place, at * document.unit_m, speed * kmh)}


def _with_own_features(place: Place, alignment: Node, parts: Parts, unit_m: float) -> Parts:
    by_kind: dict[str, list[Node]] = {}
    for feature in alignment.all("Feature"):
        properties = {each.get("label"): each.get("value") for each in feature.children}
        kind = feature.get("code").removeprefix(FEATURE)
        by_kind.setdefault(kind, []).append(Node(kind, properties))

    def at_m(node: Node, name: str = "station") -> float:
        return required(place, node, name) * unit_m

    for node in by_kind.get("station", ()):
        dwell_s = min(max(optional(node, "dwell_s", 0), 0), MAX_DWELL_S)
        parts.stations.append(StationMark(node.get("name") or "Station", at_m(node), dwell_s))
    for node in by_kind.get("turnout", ()):
        if (frog := node.get("kind")) in TURNOUT_KINDS:
            kind_of_frog: Any = frog
            parts.turnouts.append(Turnout(at_m(node), kind_of_frog))
    for quantity, kind, between in (("speed_limit_kmh", "limit", np.inf), ("tunnel", "tunnel", 0)):
        if nodes := by_kind.get(kind):
            rows = [(at_m(n, "from"), at_m(n, "to"), optional(n, "speed_kmh", 1)) for n in nodes]
            from_m, to_m, values = np.array(rows).T
            values = np.clip(values, 1, MAX_LIMIT_KMH if kind == "limit" else 1)
            numbers = np.arange(1, len(rows) + 1)
            parts.series[quantity] = held_series(place, numbers, from_m, to_m, values, between)  # type: ignore[index]
    return parts
