"""One thing to tell a designer, and the order in which to tell them."""

from collections.abc import Iterable
from typing import Literal, NamedTuple, get_args

Cost = Literal["wasted_rise", "too_steep", "sag", "below_climb", "braking", "curve_limit", "stop"]
Breach = Literal["grade", "radius", "station_grade", "station_radius", "vertical_curve", "no_curve"]

SHORTLIST_LENGTH = 8


class Finding(NamedTuple):
    kind: Cost | Breach
    from_m: float
    to_m: float
    weight: float  # for a cost, metres of level line; for a breach, the share by which it is out
    figures: dict[str, float]
    name: str = ""  # of its station, or of the rule that it was found by

    @property
    def is_breach(self) -> bool:
        return self.kind in get_args(Breach)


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
