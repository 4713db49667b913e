"""The speed limits of railML 2, which are given for each direction and kind of train."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from core.io.files.source import Place
from core.io.files.xml_text import Node
from core.io.formats.attributes import optional_number
from core.io.formats.import_log import ImportLog
from core.io.formats.parts import format_metres
from core.io.formats.railml.track import Change, RailmlTrack, Stretch, TrackChain
from core.limits import MAX_LIMIT_KMH

END = -1.0  # in place of a speed, where a restriction ends
END_FROM_KMH = 999.0  # before railML 2.3, 999.9 stood for "end"
MAX_KINDS = 100  # the speeds of so many kinds of train run on into the next track

_TrainKind = tuple[str, str, str]  # a profile, and two forms of train category


class _LimitState(NamedTuple):
    kmh: float = math.inf
    before_kmh: float = math.inf  # which holds again if this one ends


def speed_limits(root: Node, chain: TrackChain, log: ImportLog) -> list[Stretch]:
    """The limits of all directions and kinds of train, so they may overlap."""
    speeds = _SpeedReader(root, chain[0][1].place, log)
    limits = [*speeds.limits_along(chain, 1), *speeds.limits_along(chain, -1)]
    for start_m, track in chain:
        refs = [each.get("ref") for each in track.node.all("infraAttrGroupRef")]
        kmh = min(map(speeds.group_limit_kmh, refs), default=math.inf)
        limits.append((start_m, start_m + track.length_m, kmh))
        changes = track.node.all("speedChange")
        if any(change.get("mandatoryStop") in ("true", "1") for change in changes):
            log.note("Its mandatory stops were not read. Add them as stations.")
    if closed_m := [from_m for from_m, _, kmh in limits if kmh < 1]:
        first = format_metres(min(closed_m))
        log.note(f"Speeds of under 1 km/h were left out (the first is {first} along the line).")
    return [(a_m, b_m, kmh) for a_m, b_m, kmh in limits if 1 <= kmh <= MAX_LIMIT_KMH and b_m > a_m]


class _SpeedReader:
    def __init__(self, root: Node, place: Place, log: ImportLog) -> None:
        self.place = place
        self.log = log
        self.groups = {group.get("id"): group for group in root.all("infraAttributes")}
        self.group_kmh: dict[str, float] = {}
        profiles = root.all("speedProfile")
        self.restriction_profiles = {
            each.get("id") for each in profiles if each.get("influence") == "decreasing"
        }

    def group_limit_kmh(self, ref: str) -> float:
        if ref in self.groups and ref not in self.group_kmh:
            speeds = (self._kmh(each) for each in self.groups[ref].all("speed"))
            self.group_kmh[ref] = min((kmh for kmh in speeds if kmh != END), default=math.inf)
        return self.group_kmh.get(ref, math.inf)

    def limits_along(self, chain: TrackChain, travel: int) -> Iterator[Stretch]:
        """Travel forwards (1) or backwards (-1). A track's last speed holds on into the next."""
        limits: dict[_TrainKind, _LimitState] = {}
        for start_m, track in chain[::travel]:
            direction = -travel if track.is_reversed else travel
            entry_pos_m = track.span_m[0] if direction > 0 else track.span_m[1]
            own = self._changes(track, direction)
            for kind in dict.fromkeys([*list(limits)[:MAX_KINDS], *own]):
                limit = limits.get(kind, _LimitState())
                changes = [(entry_pos_m, limit.kmh)]
                in_order = sorted(own.get(kind, ()), key=lambda change: direction * change[0])
                for pos_m, kmh in in_order:
                    limit = self._next_state(limit, kmh, kind)
                    changes.append((pos_m, limit.kmh))
                limits[kind] = limit
                for from_m, to_m, kmh in track.stretches(changes, direction):
                    yield start_m + from_m, start_m + to_m, kmh

    def _next_state(self, limit: _LimitState, kmh: float, kind: _TrainKind) -> _LimitState:
        if kmh == limit.kmh:
            return limit
        if kmh != END:
            return _LimitState(kmh, limit.kmh)
        profile, _, _ = kind
        if profile in self.restriction_profiles:  # such a profile holds restrictions alone
            return _LimitState()
        self.log.note(
            "Where a speed restriction ends with no new speed, the one before it holds again."
        )
        return _LimitState(limit.before_kmh, limit.before_kmh)

    def _changes(self, track: RailmlTrack, direction: int) -> dict[_TrainKind, list[Change]]:
        """`profileRef` names a kind of train, or else a group of speeds that the change sets."""
        changes: dict[_TrainKind, list[Change]] = {}
        for node in track.node.all("speedChange"):
            if direction == (-1 if node.get("dir") == "down" else 1):
                profile = node.get("profileRef")
                kmh = min(self._kmh(node), self.group_limit_kmh(profile))
                if profile in self.groups:
                    profile = ""
                kind = profile, node.get("etcsTrainCategory"), node.get("trainCategory")
                changes.setdefault(kind, []).append((track.pos_m(node), kmh))
        return changes

    def _kmh(self, node: Node) -> float:
        if node.get("vMax").lower() == "end":
            return END
        kmh = optional_number(self.place, node, "vMax", math.inf)
        return END if END_FROM_KMH <= kmh < math.inf else max(kmh, 0.0)
