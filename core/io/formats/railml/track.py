"""The tracks of a railML 2 file, and values that change along them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from core.io.files.source import Place
from core.io.files.xml_text import Node
from core.io.formats.attributes import lenient_number, required_number

Change = tuple[float, float]  # pos, value
Stretch = tuple[float, float, float]  # from, to, value


@dataclass(frozen=True)
class RailmlTrack:
    node: Node
    place: Place
    is_reversed: bool = False  # the line runs over it towards lower `pos`

    @cached_property
    def ends(self) -> tuple[Node, Node]:
        begin = next(self.node.all("trackBegin"), Node("trackBegin", {}))
        end = next(self.node.all("trackEnd"), Node("trackEnd", {}))
        return begin, end

    @cached_property
    def span_m(self) -> tuple[float, float]:
        begin_m = lenient_number(self.ends[0], "pos", 0.0)
        return begin_m, max(lenient_number(self.ends[1], "pos", begin_m), begin_m)

    @property
    def length_m(self) -> float:
        return self.span_m[1] - self.span_m[0]

    @cached_property
    def graded_m(self) -> float:
        """The length for which it gives gradients."""
        changes = self.node.all("gradientChange")
        first_m = min((lenient_number(change, "pos", 0) for change in changes), default=math.inf)
        return min(max(self.span_m[1] - first_m, 0), self.length_m)

    def along_m(self, pos_m: float) -> float:
        """The distance to this `pos` from where the line enters the track."""
        begin_m, end_m = self.span_m
        pos_m = min(max(pos_m, begin_m), end_m)
        return end_m - pos_m if self.is_reversed else pos_m - begin_m

    def stretches(self, changes: list[Change], direction: int = 1) -> list[Stretch]:
        """Each value holds up to the next change, towards higher `pos` or, with -1, lower."""
        changes = sorted(changes, key=lambda change: direction * change[0])
        last_pos_m = self.span_m[1] if direction > 0 else self.span_m[0]
        edges_m = [self.along_m(pos_m) for pos_m, _ in changes] + [self.along_m(last_pos_m)]
        ends_m = map(sorted, pairwise(edges_m))
        return [(a, b, value) for (a, b), (_, value) in zip(ends_m, changes, strict=True) if b > a]

    def pos_m(self, node: Node) -> float:
        return required_number(self.place, node, "pos")

    def in_rising_direction(self, tag: str) -> list[Node]:
        """Elements for the down direction repeat the others, so count only if alone."""
        nodes = list(self.node.all(tag))
        return [each for each in nodes if each.get("dir") != "down"] or nodes

    def changes(self, tag: str, name: str) -> list[Change]:
        nodes = self.in_rising_direction(tag)
        return [(self.pos_m(each), required_number(self.place, each, name)) for each in nodes]


TrackChain = list[tuple[float, RailmlTrack]]  # each track, and the distance at which it starts


def find_chains(tracks: list[RailmlTrack]) -> Iterator[list[RailmlTrack]]:
    """Yield each chain of two or more tracks that are joined end to end."""
    # An end of a track is its index, and 0 for its trackBegin or 1 for its trackEnd.
    links = {
        link.get("id"): ((index, side), link.get("ref"))
        for index, track in enumerate(tracks)
        for side, end in enumerate(track.ends)
        for link in end.all("connection")
    }
    joined_to = {end: links[ref][0] for end, ref in links.values() if ref in links}
    ends = [(index, side) for side in (0, 1) for index in range(len(tracks))]
    free_ends = [end for end in ends if end not in joined_to]
    seen = set()
    for free_end in free_ends:
        chain = []
        entry: tuple[int, int] | None = free_end
        while entry and entry[0] not in seen:
            index, side = entry
            seen.add(index)
            chain.append(replace(tracks[index], is_reversed=side == 1))
            entry = joined_to.get((index, 1 - side))
        if 2 * sum(track.is_reversed for track in chain) > len(chain):
            chain = [replace(track, is_reversed=not track.is_reversed) for track in reversed(chain)]
        if len(chain) > 1:
            yield chain
