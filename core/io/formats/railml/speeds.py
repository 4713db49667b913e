"""The speed limits of railML 2, which are given for each direction and kind of train."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from core.io.files.source import Place
from core.io.files.xml_text import Node
from core.io.formats.attributes import stated
from core.io.formats.import_log import ImportLog
from core.io.formats.parts import format_metres
from core.io.formats.railml.track import Change, RailmlTrack, Run, Stretch
from core.limits import MAX_LIMIT_KMH

END = -1.0  # in place of a speed, where a restriction ends
END_FROM_KMH = 999.0  # before railML 2.3, 999.9 stood for "end"
MAX_KINDS = 100  # of train, whose speeds run on into the next track

_Kind = tuple[str, str, str]  # a profile, and two forms of train category


class _Limit(NamedTuple):
    kmh: float = math.inf
    before_kmh: float = math.inf  # which holds again if this one ends


def speed_limits(root: Node, run: Run, log: ImportLog) -> list[Stretch]:
    """Those of all directions and kinds of train, so they may overlap."""
    speeds = _SpeedReader(root, run[0][1].place, log)
    found = [*speeds.along(run, 1), *speeds.along(run, -1)]
    for start_m, track in run:
        kmh = min(map(speeds.of_group, _refs(track.node)), default=math.inf)
        found.append((start_m, start_m + track.length_m, kmh))
        if any(
            each.get("mandatoryStop") in ("true", "1") for each in track.node.all("speedChange")
        ):
            log.note("Its mandatory stops were not read. Add them as stations.")
    if closed := [from_m for from_m, _, kmh in found if kmh < 1]:
        first = format_metres(min(closed))
        log.note(f"Speeds of under 1 km/h were left out (the first is {first} along the line).")
    return [each for each in found if 1 <= each[2] <= MAX_LIMIT_KMH and each[1] > each[0]]


def _refs(track: Node) -> list[str]:
    return [each.get("ref") for each in track.all("infraAttrGroupRef")]


class _SpeedReader:
    def __init__(self, root: Node, place: Place, log: ImportLog) -> None:
        self.place, self.log = place, log
        self.groups = {group.get("id"): group for group in root.all("infraAttributes")}
        self.group_kmh: dict[str, float] = {}
        profiles = root.all("speedProfile")
        self.overlays = {
            each.get("id") for each in profiles if each.get("influence") == "decreasing"
        }

    def of_group(self, ref: str) -> float:
        if ref in self.groups and ref not in self.group_kmh:
            speeds = (self._kmh(each) for each in self.groups[ref].all("speed"))
            self.group_kmh[ref] = min((kmh for kmh in speeds if kmh != END), default=math.inf)
        return self.group_kmh.get(ref, math.inf)

    def along(self, run: Run, forwards: int) -> Iterator[Stretch]:
        """One way along the run. The last speed on a track holds on into the next."""
        limits: dict[_Kind, _Limit] = {}
        for start_m, track in run[::forwards]:
            way = -forwards if track.is_turned else forwards
            own = self._changes(track, way)
            for kind in dict.fromkeys([*list(limits)[:MAX_KINDS], *own]):
                limit = limits.get(kind, _Limit())
                changes = [(track.span_m[way < 0], limit.kmh)]
                for pos_m, kmh in sorted(own.get(kind, ()), key=lambda change: way * change[0]):
                    limit = self._after(limit, kmh, kind)
                    changes.append((pos_m, limit.kmh))
                limits[kind] = limit
                for from_m, to_m, kmh in track.stretches(changes, way):
                    yield start_m + from_m, start_m + to_m, kmh

    def _after(self, limit: _Limit, kmh: float, kind: _Kind) -> _Limit:
        if kmh == limit.kmh:
            return limit
        if kmh != END:
            return _Limit(kmh, limit.kmh)
        if kind[0] in self.overlays:  # such a profile holds restrictions alone
            return _Limit()
        self.log.note(
            "Where a speed restriction ends with no new speed, the one before it holds again."
        )
        return _Limit(limit.before_kmh, limit.before_kmh)

    def _changes(self, track: RailmlTrack, way: int) -> dict[_Kind, list[Change]]:
        """`profileRef` names a kind of train, or else a group of speeds that the change sets."""
        changes: dict[_Kind, list[Change]] = {}
        for node in track.node.all("speedChange"):
            if way == (-1 if node.get("dir") == "down" else 1):
                profile = node.get("profileRef")
                kmh = min(self._kmh(node), self.of_group(profile))
                if profile in self.groups:
                    profile = ""
                kind = profile, node.get("etcsTrainCategory"), node.get("trainCategory")
                changes.setdefault(kind, []).append((track.pos_m(node), kmh))
        return changes

    def _kmh(self, node: Node) -> float:
        if node.get("vMax").lower() == "end":
            return END
        kmh = stated(self.place, node, "vMax", math.inf)
        return END if END_FROM_KMH <= kmh < math.inf else max(kmh, 0.0)
