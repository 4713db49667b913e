"""One thing to tell a designer, and the order in which to tell them."""

from collections.abc import Iterable
from typing import Literal, NamedTuple, get_args

Cost = Literal["wasted_rise", "too_steep", "sag", "below_climb", "braking", "curve_limit", "stop"]
Breach = Literal["grade", "radius", "station_grade", "station_radius", "vertical_curve", "no_curve"]

SHORT_LIST = 8


class Finding(NamedTuple):
    kind: Cost | Breach
    from_m: float
    to_m: float
    weight: float  # of a cost, metres of level line; of a breach, the share by which it is out
    figures: dict[str, float]
    name: str = ""  # of its station, or of the rule that it was found by

    @property
    def is_breach(self) -> bool:
        return self.kind in get_args(Breach)


def ranked(findings: Iterable[Finding]) -> tuple[list[Finding], list[Finding]]:
    """A short list, which has the worst of every kind, and the rest. Breaches come first."""
    ordered = sorted(findings, key=lambda each: (not each.is_breach, -round(each.weight, 6)))
    chosen = set({each.kind: i for i, each in reversed(list(enumerate(ordered)))}.values())
    costs = [i for i, each in enumerate(ordered) if not each.is_breach and i not in chosen]
    chosen.update(costs[: max(SHORT_LIST - len(chosen), 0)])
    rest = [each for i, each in enumerate(ordered) if i not in chosen]
    return [ordered[i] for i in sorted(chosen)], rest
