"""railML 2: each track by itself, and each run of tracks that are joined end to end."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from core.errors import quoted
from core.files.source import Place, SourceFile
from core.files.xml_text import Node, parse_xml
from core.formats.attributes import optional, required
from core.formats.held import grade_series, held_series
from core.formats.horizontal import from_elements
from core.formats.parts import AllSeries, Label, Offer, Parts, StationMark, metres
from core.formats.reading import Reading
from core.limits import MAX_GRADE_PERMILLE, MAX_LIMIT_KMH
from core.units import Floats

_WANTED = (
    *("track", "trackBegin", "trackEnd", "connection", "gradientChange", "radiusChange"),
    *("speedChange", "mileageChange", "crossSection", "tunnel", "ocp", "infraAttributes"),
    *("speed", "netElement"),
)
_SKIPPED = ("timetable", "rollingstock", "infrastructureVisualizations", "ocsElements", "switch")
_Stretch = tuple[float, float, float]  # from, to, value


@dataclass(frozen=True)
class _Track:
    node: Node
    place: Place
    is_turned: bool = False

    @cached_property
    def ends(self) -> tuple[Node, Node]:
        first, last = (
            next(self.node.all(tag), Node(tag, {})) for tag in ("trackBegin", "trackEnd")
        )
        return first, last

    @cached_property
    def span_m(self) -> tuple[float, float]:
        begin_m = optional(self.ends[0], "pos", 0.0)
        return begin_m, max(optional(self.ends[1], "pos", begin_m), begin_m)

    @property
    def length_m(self) -> float:
        return self.span_m[1] - self.span_m[0]

    @cached_property
    def graded_m(self) -> float:
        first_m = min(
            (optional(n, "pos", 0) for n in self.node.all("gradientChange")), default=math.inf
        )
        return min(max(self.span_m[1] - first_m, 0), self.length_m)

    def along_m(self, pos_m: float) -> float:
        begin_m, end_m = self.span_m
        pos_m = min(max(pos_m, begin_m), end_m)
        return end_m - pos_m if self.is_turned else pos_m - begin_m

    def stretches(self, changes: list[tuple[float, float]], way: int = 1) -> list[_Stretch]:
        """Each value holds up to the next change, towards higher `pos` or, with -1, lower."""
        changes = sorted(changes, key=lambda change: way * change[0])
        edges_m = [*(pos_m for pos_m, _ in changes), self.span_m[way > 0]]
        ends_m = [sorted(map(self.along_m, edges_m[i : i + 2])) for i in range(len(changes))]
        return [(a, b, value) for (a, b), (_, value) in zip(ends_m, changes, strict=True) if b > a]

    def changes(self, tag: str, name: str) -> list[tuple[float, float]]:
        return [
            (required(self.place, each, "pos"), required(self.place, each, name))
            for each in self.node.all(tag)
        ]


def read_railml(file: SourceFile, reading: Reading) -> list[Offer]:
    root = parse_xml(file, _WANTED, _SKIPPED)
    if next(root.all("netElement"), None):
        raise file.error("this is railML 3, and only railML 2 is read.")
    tracks = [
        _Track(node, Place(file.name, node.get("name") or node.get("id"), "track", "change"))
        for node in root.all("track")
    ]
    if not tracks:
        raise file.error("this railML file holds no track.")
    names, offers = [track.place.part for track in tracks], []
    for track in tracks:
        name, own_id = track.place.part, track.node.get("id")
        full, read = f"{name} ({own_id})", partial(_parts, root, [track], reading)
        shown = full if len(tracks) < 1000 and names.count(name) > 1 else name
        offers.append(Offer.of(shown, track.graded_m, read, full, own_id, name))
    for run in _runs(tracks):
        graded = [i for i, track in enumerate(run) if track.graded_m]
        if len(graded) > 1:
            name = f"{run[0].place.part} to {run[-1].place.part}, {len(run)} tracks"
            length_m = sum(track.length_m for track in run[graded[0] : graded[-1] + 1])
            is_whole = all(t.length_m - t.graded_m < 1 for t in run[graded[0] + 1 : graded[-1] + 1])
            offer = Offer.of(name, length_m, partial(_parts, root, run, reading))
            offers.append(offer._replace(is_whole=is_whole))
    return offers


def _runs(tracks: list[_Track]) -> Iterator[list[_Track]]:
    links = {
        link.get("id"): (index, side, link.get("ref"))
        for index, track in enumerate(tracks)
        for side, end in enumerate(track.ends)
        for link in end.all("connection")
    }
    joined = {(i, side): links[ref][:2] for i, side, ref in links.values() if ref in links}
    seen: set[int] = set()
    for side, first in sorted((side, i) for i in range(len(tracks)) for side in (0, 1)):
        if (first, side) in joined:
            continue
        run, entry = [], (first, side) if first not in seen else None
        while entry and entry[0] not in seen:
            seen.add(entry[0])
            run.append(_Track(tracks[entry[0]].node, tracks[entry[0]].place, bool(entry[1])))
            entry = joined.get((entry[0], 1 - entry[1]))
        if len(run) > 1:
            yield run


def _parts(root: Node, run: list[_Track], reading: Reading) -> Parts:
    place, found = run[0].place, dict[str, list[_Stretch]]()
    names = {ocp.get("id"): ocp.get("name") or ocp.get("code") for ocp in root.all("ocp")}
    stations, labels, start_m = [], list[Label](), 0.0
    for track in run:
        for kind, stretches in _stretches(root, track):
            found.setdefault(kind, []).extend(
                (start_m + a, start_m + b, v) for a, b, v in stretches
            )
        for node in track.node.all("crossSection"):
            if name := names.get(node.get("ocpRef")) or node.get("name"):
                at_m = start_m + track.along_m(required(place, node, "pos"))
                stations.append(StationMark(name, at_m, None))
        labels += [(start_m + at_m, label_m) for at_m, label_m in _labels(track)]
        start_m += track.length_m

    def table(kind: str) -> tuple[np.ndarray, Floats, Floats, Floats]:
        from_m, to_m, values = np.array(sorted(found[kind])).T
        return np.arange(1, from_m.size + 1), from_m, to_m, values

    if not found["grade"]:
        raise place.error("it has no gradients, and is not taken to be level. Choose another.")
    if (steepest := max(abs(v) for _, _, v in found["grade"])) > MAX_GRADE_PERMILLE:
        raise place.error(f"a slope of {quoted(steepest)} is steeper than 1,000 ‰.")
    series: AllSeries = {"grade_permille": grade_series(place, *table("grade"), reading, True)}
    if (late_m := series["grade_permille"].start_m) > 0.05:
        reading.note(f"No gradient is given for the first {metres(late_m)}, which were left out.")
    if found["radius"]:
        _, from_m, to_m, radius_m = table("radius")
        series |= from_elements(place, from_m, to_m, np.array([radius_m, radius_m]))
    if found["limit"]:
        limits = table("limit")
        series["speed_limit_kmh"] = held_series(place, *limits, np.inf, -limits[3])
        reading.note("Of the speeds for each direction and kind of train, the lowest was read.")
    if found["tunnel"]:
        series["tunnel"] = held_series(place, *table("tunnel"), 0.0)
    return Parts(series, stations, labels=labels, origin="design")


def _stretches(root: Node, track: _Track) -> Iterator[tuple[str, list[_Stretch]]]:
    sign = -1 if track.is_turned else 1
    slopes = [(pos_m, sign * slope) for pos_m, slope in track.changes("gradientChange", "slope")]
    yield "grade", track.stretches(slopes)
    yield "radius", track.stretches(track.changes("radiusChange", "radius"))
    yield "limit", [each for each in _limits(root, track) if 1 <= each[2] <= MAX_LIMIT_KMH]
    tunnels = []
    for node in track.node.all("tunnel"):
        pos_m, length_m = required(track.place, node, "pos"), optional(node, "length", 0)
        other_m = pos_m + (-length_m if node.get("dir") == "down" else length_m)
        from_m, to_m = sorted(map(track.along_m, (pos_m, other_m)))
        tunnels += [(from_m, to_m, 1.0)] * (to_m > from_m)
    yield "tunnel", tunnels


def _limits(root: Node, track: _Track) -> Iterator[_Stretch]:
    """`profileRef` names a kind of train, or else a group of speeds that the change sets."""
    groups = {
        group.get("id"): min(
            (optional(s, "vMax", math.inf) for s in group.all("speed")), default=math.inf
        )
        for group in root.children
        if group.tag == "infraAttributes"
    }
    chains: dict[tuple[int, str, str], list[tuple[float, float]]] = {}
    for node in track.node.all("speedChange"):
        profile, category = node.get("profileRef"), node.get("etcsTrainCategory")
        speed_kmh = min(optional(node, "vMax", math.inf), groups.get(profile, math.inf))
        key = -1 if node.get("dir") == "down" else 1, profile * (profile not in groups), category
        chains.setdefault(key, []).append((required(track.place, node, "pos"), speed_kmh))
    for (way, _, _), changes in chains.items():
        yield from track.stretches(changes, way)


def _labels(track: _Track) -> list[Label]:
    """Only where `absPos` rises in the direction of the line."""
    first_m, last_m = (optional(end, "absPos") for end in track.ends)
    if track.is_turned or math.isnan(first_m) or last_m < first_m:
        return []
    jumps = track.changes("mileageChange", "absPos")
    return [(0.0, first_m), *((track.along_m(pos_m), label_m) for pos_m, label_m in jumps)]
