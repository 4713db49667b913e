"""LandXML 1.0 to 2.0, with Inframodel and J-LandXML."""

import math
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from typing import Any

import numpy as np

from core.errors import quoted
from core.files.source import Place, SourceFile
from core.files.xml_text import Node, parse_xml
from core.formats.attributes import number_in, numbers_in, optional, required
from core.formats.held import held_series
from core.formats.horizontal import note_plan_extent
from core.formats.landxml_plan import PLAN_TAGS, read_plan
from core.formats.parts import AllSeries, Label, Offer, Parts, Series, StationMark, metres
from core.formats.reading import Reading, asked, assumed, unnamed_unit_m
from core.formats.tables.notation import METRES
from core.limits import MAX_DWELL_S, MAX_HEIGHT_M, MAX_LIMIT_KMH, MAX_POINTS
from core.line.alignment import STRUCTURES, TURNOUT_KINDS, Turnout
from core.units import FOOT_M, MILE_M, SURVEY_FOOT_M

REPEATED = 0.01  # two grade points as close as this, in the file's unit, are one
FEATURE = "gradeline."  # begins the code of each Feature that holds what LandXML has no place for
_POINTS = ("PVI", "ParaCurve", "CircCurve", "UnsymParaCurve")
_WANTED = (
    *("Metric", "Imperial", "Alignment", "CoordGeom", "StaEquation", "ProfAlign", "ProfSurf"),
    *("PntList2D", "PntList3D", "CantStation", "SpeedStation", "Feature", "Property"),
    *(*_POINTS, *PLAN_TAGS),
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
    height_unit_m: float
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
    document = _Document(file, reading, *_units_m(file, root, reading), named_points)
    offers = []
    for alignment in root.all("Alignment"):
        own = alignment.get("name")
        profiles = [each for each in alignment.all("ProfAlign") if each.children]
        for profile in [*profiles] if profiles else (None,):
            also = profile.get("name") if profile else ""
            name = f"{own} / {also}" if len(profiles) > 1 else own
            read = partial(_parts, document, alignment, profile)
            offer = Offer.of(name, _extent(alignment, profile) * document.unit_m, read, own, also)
            offers.append(offer._replace(is_whole=profile is not None))
    return offers


def _units_m(file: SourceFile, root: Node, reading: Reading) -> tuple[float, float]:
    """Of lengths, and of heights."""
    units = next(root.all("Metric", "Imperial"), None)
    if units is None:
        unit_m = unnamed_unit_m(file.place, reading)
        return unit_m, unit_m
    name = units.get("linearUnit") or ("meter" if units.tag == "Metric" else "foot")
    if name.lower() not in _METRES:
        raise file.error(f"the linear unit {quoted(name)} is not known.")
    unit_m, said = _METRES[name.lower()], units.get("elevationUnit")
    if math.isclose(_METRES.get(said.lower(), unit_m), unit_m, rel_tol=1e-4):
        return unit_m, unit_m
    # Exporters write the schema's default here without meaning it.
    text = f"its lengths are in {name}, and its heights are said to be in {said}."
    height_unit = reading.decide("height-unit", file.place, asked(text, ("m", "ft", "cm", "mm")))
    return unit_m, METRES[height_unit]


def _extent(alignment: Node, profile: Node | None) -> float:
    if profile is None:
        ground = "".join(
            n.text for each in islice(alignment.all("ProfSurf"), 1) for n in each.children
        )
        ends = [numbers_in(ground)[:1], numbers_in(" ".join(ground.rsplit(maxsplit=2)[-2:]))[:1]]
    else:
        ends = [numbers_in(each.text)[:1] for each in (profile.children[0], profile.children[-1])]
    extent = abs(ends[1][0] - ends[0][0]) if all(ends) else 0.0
    return extent if math.isfinite(extent) else 0.0


def _parts(document: _Document, alignment: Node, profile: Node | None) -> Parts:
    place = Place(document.file.name, alignment.get("name"), "alignment", "grade point")
    unit_m, reading = document.unit_m, document.reading
    series = _ground(place, alignment, document)
    if profile:
        series |= _profile(place, profile, document)
    if not series:
        raise place.error("it has no profile, only a plan. Export it with its profile.")
    starts = (
        each for each in (alignment, *islice(alignment.all(*PLAN_TAGS), 1)) if each.get("staStart")
    )
    start_m = next((required(place, each, "staStart") for each in starts), 0.0) * unit_m
    plan = read_plan(
        replace(place, row_kind="element"), alignment, start_m, unit_m, document.named_points
    )
    note_plan_extent(plan, series, reading)
    if not plan:
        reading.note("It has no horizontal elements, so the line is taken as straight.")
    else:
        declared_m = optional(alignment, "length") * unit_m
        length_m = plan["radius_m"].end_m - start_m
        if abs(declared_m - length_m) > 0.05:
            said = f"{metres(declared_m)} long, but its elements add up to {metres(length_m)}"
            reading.note(f"The alignment is declared to be {said}.")
    series |= plan | _design_speeds(place, alignment, document)
    parts = Parts(series, labels=_labels(place, alignment, document), origin="design")
    return _with_own_features(place, alignment, parts, unit_m)


def _profile(place: Place, profile: Node, document: _Document) -> AllSeries:
    rows, unit_m = [], document.unit_m
    if len(profile.children) > MAX_POINTS:
        raise place.error(f"a line may have at most {MAX_POINTS:,} points.")
    for number, point in enumerate(profile.all(*_POINTS), 1):
        values = numbers_in(point.text)
        if len(values) > 2:  # with decimal commas
            values = list(map(number_in, point.text.split(maxsplit=2)))
        if len(values) != 2 or not np.isfinite(values).all():
            raise place.error(
                f"{quoted(point.text.strip())} is not a station and a height.", number
            )
        by_radius = point.tag == "CircCurve" or not optional(point, "length", 0)
        radius = abs(optional(point, "radius", 0)) if by_radius else 0
        length = abs(optional(point, "length", 0)) if point.tag != "PVI" and not radius else 0
        before, after = (abs(optional(point, side, 0)) for side in ("lengthIn", "lengthOut"))
        rows.append((number, *values, length, radius, before, after))
    if len(rows) < 2:
        raise place.error("its profile needs at least two grade points.")
    table = np.array(rows)
    is_twin = (np.abs(np.diff(table[:, 1:3], axis=0)) < REPEATED).all(axis=1)
    is_plain = table[:, 3:].sum(axis=1) == 0
    table = table[
        ~(np.append(False, is_twin & is_plain[1:]) | np.append(is_twin & ~is_plain[1:], False))
    ]
    if (back := np.flatnonzero(np.diff(table[:, 1]) < -1e-3)).size:
        raise place.error("it lies before the one above it.", int(table[back[0] + 1, 0]))
    numbers, at, height, length, radius = _without_unequal_curves(table).T[:5]
    at_m = np.maximum.accumulate(at * unit_m)
    base = Series(
        place, numbers.astype(int), at_m, height * document.height_unit_m, at_m[0], at_m[-1]
    )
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
    if sum(len(each.text) for each in surface.all("PntList2D")) > 80 * MAX_POINTS:
        raise place.error(f"a ground line may have at most {MAX_POINTS:,} points.")
    lists = [numbers_in(each.text, 2 * MAX_POINTS + 2) for each in surface.all("PntList2D")]
    pairs = np.array([v for each in lists for v in each[: len(each) // 2 * 2]]).reshape(-1, 2)
    pairs *= (document.unit_m, document.height_unit_m)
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
    nodes = alignment.all("CantStation", "SpeedStation")
    rows = ((optional(node, "station"), optional(node, "speed")) for node in nodes)
    speeds = [(at, kmh) for at, kmh in rows if 1 <= kmh <= MAX_LIMIT_KMH and not math.isnan(at)]
    if not speeds:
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
    # Another program's "bridge" may have other properties.
    bridges = by_kind.get("bridge", [])
    by_kind["bridge"] = [each for each in bridges if optional(each, "from") < optional(each, "to")]
    structures = ((each, each, 0) for each in STRUCTURES)
    for quantity, kind, between in (("speed_limit_kmh", "limit", np.inf), *structures):
        if nodes := by_kind.get(kind):
            rows = [(at_m(n, "from"), at_m(n, "to"), optional(n, "speed_kmh", 1)) for n in nodes]
            from_m, to_m, values = np.array(rows).T
            values = np.clip(values, 1, MAX_LIMIT_KMH if kind == "limit" else 1)
            numbers = np.arange(1, len(rows) + 1)
            parts.series[quantity] = held_series(place, numbers, from_m, to_m, values, between)  # type: ignore[index]
    return parts
