"""One thing to tell a designer, and the order in which to tell them."""

from collections.abc import Iterable
from typing import Literal, NamedTuple, get_args

Cost = Literal["wasted_rise", "too_steep", "sag", "below_climb", "braking", "curve_limit", "stop"]
LineBreach = Literal[
    "grade", "radius", "station_grade", "station_radius", "vertical_curve", "no_curve"
]
TrainBreach = Literal["engine_radius", "axle_load", "barred", "rail_speed", "transition"]
SiteBreach = Literal["off_terrain", "avoided_area", "curves_overlap", "long_transitions"]
Breach = Literal[LineBreach, TrainBreach, SiteBreach]
SiteRemark = Literal["priced_area", "angle_point"]  # neither a breach, nor a cost in work or time
Unchecked = Literal["no_axle_load", "no_transitions"]  # a limit that the figures cannot test

SHORTLIST_LENGTH = 8


class Finding(NamedTuple):
    kind: Cost | Breach | Unchecked | SiteRemark
    from_m: float
    to_m: float
    weight: float  # for a cost, metres of level line; for a breach, the share by which it is out
    figures: dict[str, float]
    name: str = ""  # of its station or its engine, or of the rule that it was found by

    @property
    def is_breach(self) -> bool:
        return self.kind in get_args(Breach)


def breach(
    kind: Breach,
    from_m: float,
    to_m: float,
    found: float,
    limit: float,
    name: str = "",
    **more: float,
) -> Finding:
    share = 1 - min(found, limit) / max(found, limit)
    return Finding(kind, from_m, to_m, share, {"found": found, "limit": limit, **more}, name)


def sort_findings(findings: Iterable[Finding]) -> list[Finding]:
    """Breaches come first, and then the costs. Within each, the worst is first."""
    return sorted(findings, key=lambda finding: (not finding.is_breach, -round(finding.weight, 6)))


def split_shortlist(findings: Iterable[Finding]) -> tuple[list[Finding], list[Finding]]:
    """A short list, with the worst one or two of every kind, and the rest. Both are in order."""
    ordered = sort_findings(findings)
    by_kind: dict[str, list[int]] = {}
    for i, finding in enumerate(ordered):
        by_kind.setdefault(finding.kind, []).append(i)
    firsts = [places[0] for places in by_kind.values()]
    seconds = sorted(places[1] for places in by_kind.values() if len(places) > 1)
    chosen = {*firsts, *seconds[: max(SHORTLIST_LENGTH - len(firsts), 0)]}
    rest = [finding for i, finding in enumerate(ordered) if i not in chosen]
    return [ordered[i] for i in sorted(chosen)], rest
