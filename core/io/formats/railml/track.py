"""The tracks of a railML 2 file, and values that change along them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from core.io.files.source import Place
from core.io.files.xml_text import Node
from core.io.formats.attributes import optional, required

Change = tuple[float, float]  # pos, value
Stretch = tuple[float, float, float]  # from, to, value


@dataclass(frozen=True)
class RailmlTrack:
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

    def stretches(self, changes: list[tuple[float, float]], way: int = 1) -> list[Stretch]:
        """Each value holds up to the next change, towards higher `pos` or, with -1, lower."""
        changes = sorted(changes, key=lambda change: way * change[0])
        edges_m = [*(pos_m for pos_m, _ in changes), self.span_m[way > 0]]
        ends_m = [sorted(map(self.along_m, edges_m[i : i + 2])) for i in range(len(changes))]
        return [(a, b, value) for (a, b), (_, value) in zip(ends_m, changes, strict=True) if b > a]

    def pos_m(self, node: Node) -> float:
        return required(self.place, node, "pos")

    def in_rising_direction(self, tag: str) -> list[Node]:
        """One for the down direction only repeats another, if there is any other."""
        nodes = list(self.node.all(tag))
        return [each for each in nodes if each.get("dir") != "down"] or nodes

    def changes(self, tag: str, name: str) -> list[Change]:
        nodes = self.in_rising_direction(tag)
        return [(self.pos_m(each), required(self.place, each, name)) for each in nodes]


Run = list[tuple[float, RailmlTrack]]  # each track, and the distance at which it starts


def runs_of(tracks: list[RailmlTrack]) -> Iterator[list[RailmlTrack]]:
    """Each run of two or more tracks that are joined end to end."""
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
            run.append(RailmlTrack(tracks[entry[0]].node, tracks[entry[0]].place, bool(entry[1])))
            entry = joined.get((entry[0], 1 - entry[1]))
        if len(run) > 1:
            is_backwards = 2 * sum(track.is_turned for track in run) > len(run)
            yield (
                [replace(t, is_turned=not t.is_turned) for t in run[::-1]] if is_backwards else run
            )
