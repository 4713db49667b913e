"""Gradeline's own Feature elements, which hold what LandXML has no place for."""

from collections import defaultdict

import numpy as np

from core.errors import quoted
from core.io.files.source import Place
from core.io.files.xml_text import Node
from core.io.formats.attributes import lenient_number, optional_number, required_number
from core.io.formats.import_log import ImportLog
from core.io.formats.parts import Parts, Quantity, StationMark
from core.io.formats.step_series import stretch_series
from core.limits import MAX_DWELL_S, MAX_LIMIT_KMH
from core.line.alignment import TURNOUT_KINDS, Turnout

FEATURE_PREFIX = "gradeline."  # of each element's code


def add_features(
    parts: Parts, place: Place, alignment: Node, unit_m: float, log: ImportLog
) -> None:
    """Add the alignment's stations, turnouts, limits, tunnels and bridges to `parts`."""
    by_kind: dict[str, list[Node]] = defaultdict(list)
    for feature in alignment.all("Feature"):
        properties = {each.get("label"): each.get("value") for each in feature.children}
        kind = feature.get("code").removeprefix(FEATURE_PREFIX)
        by_kind[kind].append(Node(kind, properties))

    def at_m(node: Node, name: str = "station") -> float:
        return required_number(place, node, name) * unit_m

    def add_series(quantity: Quantity, nodes: list[Node], values: list[float], gap: float) -> None:
        if nodes:
            from_m, to_m = np.array([(at_m(each, "from"), at_m(each, "to")) for each in nodes]).T
            rows = np.arange(1, len(nodes) + 1)
            series = stretch_series(place, rows, from_m, to_m, np.array(values), gap)
            parts.series[quantity] = series

    for node in by_kind["station"]:
        dwell_s = optional_number(place, node, "dwell_s", 0)
        if not 0 <= dwell_s <= MAX_DWELL_S:
            raise place.error(f"the dwell_s of a station must be from 0 to {MAX_DWELL_S:,.0f}.")
        parts.stations.append(StationMark(node.get("name") or "Station", at_m(node), dwell_s))
    for node in by_kind["turnout"]:
        kind = node.get("kind")
        if known_kind := next((each for each in TURNOUT_KINDS if each == kind), None):
            parts.turnouts.append(Turnout(at_m(node), known_kind))
        else:
            log.note(f"Turnouts of the unknown kind {quoted(kind)} were left out.")

    limits = by_kind["limit"]
    speeds_kmh = [required_number(place, each, "speed_kmh") for each in limits]
    if not all(1 <= kmh <= MAX_LIMIT_KMH for kmh in speeds_kmh):
        raise place.error(f"the speed_kmh of a limit must be from 1 to {MAX_LIMIT_KMH:,.0f}.")
    add_series("speed_limit_kmh", limits, speeds_kmh, np.inf)
    tunnels = by_kind["tunnel"]
    add_series("tunnel", tunnels, [1.0] * len(tunnels), 0)
    # A faulty bridge is left out, so that the line can still be read.
    bridges = [n for n in by_kind["bridge"] if lenient_number(n, "from") < lenient_number(n, "to")]
    if len(bridges) < len(by_kind["bridge"]):
        log.note("A bridge with no position or no length was left out.")
    add_series("bridge", bridges, [1.0] * len(bridges), 0)
