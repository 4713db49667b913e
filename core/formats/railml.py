"""railML 2: each track by itself, and each run of tracks that are joined end to end."""

import math
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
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
from core.line.alignment import STRUCTURES, Structure
from core.line.series import running_total
from core.units import Floats

_WANTED = (
    *("track", "trackBegin", "trackEnd", "connection", "gradientChange", "radiusChange"),
    *("speedChange", "mileageChange", "crossSection", "tunnel", "ocp", "infraAttributes"),
    *("speed", "netElement", "infraAttrGroupRef", "propOperational", "brigde", "bridge"),
)
_SKIPPED = ("timetable", "rollingstock", "infrastructureVisualizations", "ocsElements", "switch")
_TAGS = {"tunnel": ("tunnel",), "bridge": ("brigde", "bridge")}  # the schema misspells it
_NO_STOP = ("blockPost", "blockSignal", "junction", "crossover")
_MOST_TRACKS = 10_000
_Change = tuple[float, float]  # pos, value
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

    def changes(self, tag: str, name: str) -> list[_Change]:
        """One for the down direction only repeats another, if there is any other."""
        nodes = [n for n in self.node.all(tag) if n.get("dir") != "down"] or self.node.all(tag)
        return [
            (required(self.place, each, "pos"), required(self.place, each, name)) for each in nodes
        ]


def read_railml(file: SourceFile, reading: Reading) -> list[Offer]:
    root = parse_xml(file, _WANTED, _SKIPPED)
    if next(root.all("netElement"), None):
        raise file.error("this is railML 3, and only railML 2 is read.")
    tracks = [
        _Track(node, Place(file.name, node.get("name") or node.get("id"), "track", "change"))
        for node in root.all("track")
    ]
    if not 0 < len(tracks) <= _MOST_TRACKS:
        raise file.error(f"a railML file must hold 1 to {_MOST_TRACKS:,} tracks.")
    names, offers = Counter(track.place.part for track in tracks), []
    for track in tracks:
        name, own_id = track.place.part, track.node.get("id")
        full, read = f"{name} ({own_id})", partial(_parts, root, [track], reading)
        shown = full if names[name] > 1 else name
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
            is_backwards = 2 * sum(track.is_turned for track in run) > len(run)
            yield (
                [replace(t, is_turned=not t.is_turned) for t in run[::-1]] if is_backwards else run
            )


def _parts(root: Node, run: list[_Track], reading: Reading) -> Parts:
    place, starts_m = run[0].place, running_total(np.array([t.length_m for t in run])).tolist()
    placed = list(zip(starts_m, run, strict=False))
    groups = {
        group.get("id"): min(
            (optional(s, "vMax", math.inf) for s in group.children), default=math.inf
        )
        for group in root.all("infraAttributes")
    }
    found = {
        "grade": [(m + a, m + b, v) for m, track in placed for a, b, v in _slopes(track)],
        "radius": list(_carried(placed, _radii)),
        "limit": [
            each
            for each in _carried(placed, partial(_speeds, groups))
            if 1 <= each[2] <= MAX_LIMIT_KMH
        ],
    }
    for kind in STRUCTURES:
        found[kind] = [(m + a, m + b, 1.0) for m, t in placed for a, b in _spans(t, kind, reading)]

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
    series |= {kind: held_series(place, *table(kind), 0.0) for kind in STRUCTURES if found[kind]}
    return Parts(
        series, list(_stations(root, placed)), labels=_labels(placed, reading), origin="design"
    )


def _slopes(track: _Track) -> list[_Stretch]:
    sign = -1 if track.is_turned else 1
    return track.stretches([(m, sign * s) for m, s in track.changes("gradientChange", "slope")])


def _carried(
    placed: list[tuple[float, _Track]],
    chains_of: Callable[[_Track, int], dict[str, list[_Change]] | None],
) -> Iterator[_Stretch]:
    """Each way along the run, the last value of a chain of changes holds on into the next track."""
    for forwards in (1, -1):
        last: dict[str, float] = {}
        for start_m, track in placed[::forwards]:
            way = -forwards if track.is_turned else forwards
            if (chains := chains_of(track, way)) is None:
                last = {}
                continue
            for key in dict.fromkeys([*list(last)[:100], *chains]):
                entering = [(track.span_m[way < 0], last[key])] if key in last else []
                changes = sorted([*entering, *chains.get(key, ())], key=lambda c: way * c[0])
                yield from (
                    (start_m + a, start_m + b, v) for a, b, v in track.stretches(changes, way)
                )
                if changes:
                    last[key] = changes[-1][1]


def _radii(track: _Track, way: int) -> dict[str, list[_Change]] | None:
    return {"": track.changes("radiusChange", "radius")} if way > 0 else None


def _speeds(groups: dict[str, float], track: _Track, way: int) -> dict[str, list[_Change]]:
    """`profileRef` names a kind of train, or else a group of speeds that the change sets."""
    chains: dict[str, list[_Change]] = {}
    for node in track.node.all("speedChange"):
        if way == (-1 if node.get("dir") == "down" else 1):
            profile = node.get("profileRef")
            speed_kmh = min(optional(node, "vMax", math.inf), groups.get(profile, math.inf))
            key = (
                profile * (profile not in groups)
                + node.get("etcsTrainCategory")
                + node.get("trainCategory")
            )
            chains.setdefault(key, []).append((required(track.place, node, "pos"), speed_kmh))
    whole = (groups.get(each.get("ref"), math.inf) for each in track.node.all("infraAttrGroupRef"))
    return chains | {" ": [(track.span_m[way < 0], min(whole, default=math.inf))]}


def _spans(track: _Track, kind: Structure, reading: Reading) -> Iterator[tuple[float, float]]:
    """One may run on into the next track."""
    for node in (node for tag in _TAGS[kind] for node in track.node.all(tag)):
        if kind == "bridge" and math.isnan(optional(node, "pos") + optional(node, "length")):
            reading.note("A bridge with no position or no length was left out.")
            continue
        at_m = track.along_m(required(track.place, node, "pos"))
        length_m = optional(node, "length", 0) * (-1) ** (
            track.is_turned != (node.get("dir") == "down")
        )
        if length_m:
            yield min(at_m, at_m + length_m), max(at_m, at_m + length_m)


def _stations(root: Node, placed: list[tuple[float, _Track]]) -> Iterator[StationMark]:
    places = {ocp.get("id"): ocp for ocp in root.all("ocp")}
    for start_m, track in placed:
        for node in track.node.all("crossSection"):
            ocp = places.get(node.get("ocpRef"), node)
            is_stop = all(each.get("operationalType") not in _NO_STOP for each in ocp.children)
            if is_stop and (name := ocp.get("name") or ocp.get("code")):
                yield StationMark(
                    name, start_m + track.along_m(required(track.place, node, "pos")), None
                )


def _labels(placed: list[tuple[float, _Track]], reading: Reading) -> list[Label]:
    """Only if `absPos` rises all along the line, as a line's chainage does."""
    labels: list[Label] = []
    for start_m, track in placed:
        first_m, last_m = (
            optional(end, "absPos") for end in track.ends[:: -1 if track.is_turned else 1]
        )
        jumps = [] if track.is_turned else track.changes("mileageChange", "absPos")
        own = [(0.0, first_m), *sorted((track.along_m(pos_m), m) for pos_m, m in jumps)]
        if last_m < own[-1][1]:
            reading.note(
                "Its absPos falls along the line, so chainage counts from the start instead."
            )
            return []
        labels += [(start_m + at_m, m) for at_m, m in own if not math.isnan(m)]
    return labels
