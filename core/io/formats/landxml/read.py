"""LandXML 1.0 to 2.0, with Inframodel and J-LandXML."""

import math
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice

import numpy as np

from core.errors import quoted
from core.io.files.source import Place, SourceFile
from core.io.files.unread import UnreadFormatError
from core.io.files.xml_text import Node, parse_xml
from core.io.formats.attributes import number_in, numbers_in, optional, required, stated
from core.io.formats.horizontal import note_plan_extent
from core.io.formats.import_log import Guess, ImportLog
from core.io.formats.landxml.features import FEATURE, add_features
from core.io.formats.landxml.plan import PLAN_TAGS, read_plan
from core.io.formats.landxml.units import Units, units_of
from core.io.formats.parts import (
    AlignmentCandidate,
    ChainageLabel,
    ChainageSeries,
    Parts,
    SeriesByQuantity,
    format_metres,
)
from core.limits import MAX_HEIGHT_M, MAX_LIMIT_KMH, MAX_POINTS
from core.units import Floats

REPEATED = 0.01  # two grade points as close as this, in the file's unit, are one
MIN_GAP_M = 0.5  # between two stretches of ground
_GONE = ("abandoned", "destroyed")
_POINTS = ("PVI", "ParaCurve", "CircCurve", "UnsymParaCurve")
_WANTED = (
    *("Metric", "Imperial", "Alignment", "CoordGeom", "StaEquation", "Profile", "ProfAlign"),
    *("ProfSurf", "PntList2D", "PntList3D", "CantStation", "SpeedStation", "Feature", "Property"),
    *(*_POINTS, *PLAN_TAGS),
)
_SKIPPED = (
    *("Surfaces", "Parcels", "PlanFeatures", "PipeNetworks", "CrossSects", "Survey", "Roadways"),
    *("AlignPIs", "GradeModel", "Monuments", "Superelevation"),
)


@dataclass(frozen=True)
class _Document:
    file: SourceFile
    log: ImportLog
    units: Units
    named_points: dict[str, str]


def read_landxml(file: SourceFile, log: ImportLog) -> list[AlignmentCandidate]:
    named_points: dict[str, str] = {}

    def taken(node: Node) -> bool:
        if node.tag == "CgPoint" and len(named_points) < MAX_POINTS:
            named_points[node.get("name")] = node.text
        is_foreign = node.tag == "Feature" and not node.get("code").startswith(FEATURE)
        return is_foreign or node.tag == "CgPoint"

    root = parse_xml(file, (*_WANTED, "CgPoint"), _SKIPPED, taken)
    if next(root.all("Alignment"), None) is None:
        raise UnreadFormatError(
            f"{file.place}: this LandXML file holds no alignment. Surfaces, points and parcels "
            "are not read; export the alignment with its profile."
        )
    document = _Document(file, log, units_of(root, file.place, log), named_points)
    return [offer for each in root.all("Alignment") for offer in _offers(document, each)]


def _offers(document: _Document, alignment: Node) -> list[AlignmentCandidate]:
    """Of an alignment's profiles, one that is proposed is the default."""
    own, unit_m = alignment.get("name"), document.units.length_m
    profiles = _profiles(alignment)
    if not profiles:
        read = partial(_parts, document, alignment, None)
        return [
            AlignmentCandidate.of(own, _extent(alignment, None) * unit_m, read)._replace(
                can_be_default=False
            )
        ]
    has_proposal = any(state == "proposed" for _, state in profiles)
    offers = []
    for profile, own_state in profiles:
        state = own_state or alignment.get("state")
        is_outdated = state in _GONE or (has_proposal and own_state == "existing")
        name = f"{own} / {profile.get('name')}" if len(profiles) > 1 else own
        read = partial(_parts, document, alignment, profile)
        offer = AlignmentCandidate.of(
            name, _extent(alignment, profile) * unit_m, read, own, profile.get("name")
        )
        precedence = (own_state == "proposed") + (state == "proposed")
        offers.append(
            offer._replace(can_be_default=not is_outdated, precedence=precedence, state=state)
        )
    return offers


def _profiles(parent: Node, state: str = "") -> list[tuple[Node, str]]:
    """Each with its state, or that of the Profile that holds it."""
    found = []
    for node in parent.children:
        if node.tag == "Profile":
            found += _profiles(node, node.get("state"))
        elif node.tag == "ProfAlign" and node.children:
            found.append((node, node.get("state") or state))
    return found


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
    unit_m, log = document.units.length_m, document.log
    series = _ground(place, alignment, document)
    if profile:
        series |= _profile(place, profile, document)
    if not series:
        raise place.error("it has no profile, only a plan. Export it with its profile.")
    starts = (
        each for each in (alignment, *islice(alignment.all(*PLAN_TAGS), 1)) if each.get("staStart")
    )
    start_m = next((required(place, each, "staStart") for each in starts), 0.0) * unit_m
    in_plan = replace(place, row_kind="element")
    plan = read_plan(in_plan, alignment, start_m, unit_m, document.named_points, log)
    note_plan_extent(plan, series, log)
    if not plan:
        log.note("It has no horizontal elements, so the line is taken as straight.")
    else:
        declared_m = optional(alignment, "length") * unit_m
        length_m = plan["radius_m"].end_m - start_m
        if abs(declared_m - length_m) > 0.05:
            said = f"{format_metres(declared_m)} long, but its elements add up to {format_metres(length_m)}"  # noqa: E501
            log.note(f"The alignment is declared to be {said}.")
    series |= plan | _design_speeds(place, alignment, document)
    parts = Parts(series, labels=_labels(place, alignment, document), origin="design")
    add_features(parts, place, alignment, unit_m, log)
    return parts


def _profile(place: Place, profile: Node, document: _Document) -> SeriesByQuantity:
    rows, unit_m = [], document.units.length_m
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
        rows.append((number, *values, *_curve(place, point, document.log)))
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
    numbers, at, height, length, radius = _without_unequal_curves(table, document.log).T[:5]
    at_m = np.maximum.accumulate(at * unit_m)
    base = ChainageSeries(
        place, numbers.astype(int), at_m, height * document.units.height_m, at_m[0], at_m[-1]
    )
    return {
        "elevation_m": base,
        "vertical_curve_m": replace(base, values=length * unit_m),
        "vertical_radius_m": replace(base, values=radius * unit_m),
    }


def _curve(place: Place, point: Node, log: ImportLog) -> tuple[float, float, float, float]:
    """Its length or else its radius; or the two arms of an unsymmetrical one."""
    if point.tag == "PVI":
        return 0, 0, 0, 0
    length, before, after = (
        abs(stated(place, point, name, 0)) for name in ("length", "lengthIn", "lengthOut")
    )
    is_straight = math.isinf(number_in(point.get("radius")))
    radius = 0 if is_straight else abs(stated(place, point, "radius", 0))
    if not any(map(point.get, ("length", "radius", "lengthIn", "lengthOut"))):
        log.note("A vertical curve with no length and no radius was left out.")
    if radius and (point.tag == "CircCurve" or not length):
        return 0, radius, before, after
    return length, 0, before, after


def _without_unequal_curves(table: np.ndarray, log: ImportLog) -> np.ndarray:
    """Such a curve is two parabolas, whose own grade points lie half way along its two arms."""
    at, height, arms = table[:, 1], table[:, 2], table[:, 5:]
    is_unequal = (arms > 0).all(axis=1) & (np.diff(at, prepend=at[0]) > arms[:, 0] / 2)
    is_unequal &= np.diff(at, append=at[-1]) > arms[:, 1] / 2
    if (unfit := np.flatnonzero((arms > 0).any(axis=1) & ~is_unequal)).size:
        log.note(
            "Unsymmetrical vertical curves that lack an arm or do not fit were left out "
            f"({unfit.size}, the first at grade point {table[unfit[0], 0]:.0f})."
        )
    split = np.repeat(table, 1 + is_unequal, axis=0)
    first = (np.cumsum(1 + is_unequal) - 2)[is_unequal]
    for side, way in enumerate((-1, 1)):
        middle = at[is_unequal] + way * arms[is_unequal, side] / 2
        split[first + side, 1:4] = np.transpose(
            [middle, np.interp(middle, at, height), arms[is_unequal, side]]
        )
    return split[np.argsort(split[:, 1].round(2), kind="stable")]


def _ground(place: Place, alignment: Node, document: _Document) -> SeriesByQuantity:
    """A damaged ground line must not cost the user the design."""
    surfaces, note = list(alignment.all("ProfSurf")), document.log.note
    if not surfaces:
        return {}
    surface = next((each for each in surfaces if each.get("state") == "existing"), surfaces[0])
    if sum(len(each.text) for each in surface.all("PntList2D")) > 80 * MAX_POINTS:
        raise place.error(f"a ground line may have at most {MAX_POINTS:,} points.")
    lists = [numbers_in(each.text, 2 * MAX_POINTS + 2) for each in surface.all("PntList2D")]
    pairs = np.array([v for each in lists for v in each[: len(each) // 2 * 2]]).reshape(-1, 2)
    pairs *= (document.units.length_m, document.units.height_m)
    sound = pairs[np.isfinite(pairs[:, 0]) & (np.abs(pairs[:, 1]) <= MAX_HEIGHT_M)]
    if not 2 <= len(sound) <= MAX_POINTS:
        note("The ground line could not be read, and was left out.")
        return {}
    if len(sound) < len(pairs) or any(len(each) % 2 for each in lists):
        note("The ground line is damaged; only its whole points were read.")
    if len(surfaces) > 1:
        note(f"Of {len(surfaces)} ground lines, {quoted(surface.get('name'))} was read.")
    if surface.get("state") not in ("", "existing"):
        note(f"The ground line is marked as {quoted(surface.get('state'))}, not as existing.")
    _note_gaps([np.array(each[:-1:2]) * document.units.length_m for each in lists], document.log)
    at_m, height_m = sound[np.argsort(sound[:, 0], kind="stable")].T
    return {"ground_m": ChainageSeries.of(place, at_m, height_m)}


def _note_gaps(stretches_m: list[Floats], log: ImportLog) -> None:
    """A ground line has several lists of points where it has gaps."""
    sound_m = [each[np.isfinite(each)] for each in stretches_m]
    from_m, to_m = np.array(sorted((m.min(), m.max()) for m in sound_m if m.size)).T
    reached_m = np.maximum.accumulate(to_m)[:-1]
    gaps_m = from_m[1:] - reached_m
    if count := int((gaps_m > MIN_GAP_M).sum()):
        widest = gaps_m.argmax()
        where = f"from {format_metres(reached_m[widest])} to {format_metres(from_m[widest + 1])}"
        if count > 1:
            where = f"in {count:,} gaps, the longest {where}"
        log.note(
            f"There is no ground {where}. It was drawn straight across, so earthworks there "
            "are a guess."
        )


def _labels(place: Place, alignment: Node, document: _Document) -> list[ChainageLabel]:
    labels: list[ChainageLabel] = []
    equations = list(alignment.all("StaEquation"))
    offset, unit_m = 0.0, document.units.length_m
    for equation in equations:
        ahead = required(place, equation, "staAhead")
        at = optional(equation, "staInternal")
        at = required(place, equation, "staBack") - offset if math.isnan(at) else at
        offset = ahead - at
        labels.append((at * unit_m, ahead * unit_m))
    if any(each.get("staIncrement") == "decreasing" for each in equations):
        document.log.note("Stations that count down after an equation are shown counting up.")
    if labels and all(at_m == ahead_m for at_m, ahead_m in labels):
        document.log.note(f"Its {len(labels)} station equations only mark distance posts.")
    return labels


def _design_speeds(place: Place, alignment: Node, document: _Document) -> SeriesByQuantity:
    nodes = [each for each in alignment.all("CantStation", "SpeedStation") if each.get("speed")]
    if not any(optional(each, "speed", 1) for each in nodes):  # 0 stands for none
        return {}
    guess = Guess.assume(
        "ignore", "Its speeds are for the design of cant, and were not taken as limits."
    )
    if document.log.decide("design-speeds", place, guess) == "ignore":
        return {}
    rows = [(required(place, each, "station"), required(place, each, "speed")) for each in nodes]
    at, speed = np.array(sorted(row for row in rows if row[1])).T
    kmh = speed * document.units.speed_kmh(place, document.log)
    if ((kmh < 1) | (kmh > MAX_LIMIT_KMH)).any():
        raise place.error(f"its speeds must be from 1 to {MAX_LIMIT_KMH:,.0f} km/h to be limits.")
    return {"speed_limit_kmh": ChainageSeries.of(place, at * document.units.length_m, kmh)}
