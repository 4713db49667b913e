"""The grip of the wheels on the rail."""

from collections.abc import Callable
from typing import Literal, NamedTuple

import numpy as np

from core.train.fields import Formula, Positive, Share
from core.units import KGF, KMH, Floats

AdhesionRule = Literal[
    "jnr-steam",
    "jgr",
    "jr-dc",
    "jr-ac",
    "jr-emu",
    "jnr-diesel",
    "shinkansen",
    "jr-braking",
    "curtius-kniffler",
    "tbt1407-electric",
    "tbt1407-diesel",
]
Rail = Literal[
    "normal",
    "wet",
    "wet-sanded",
    "frost",
    "frost-sanded",
    "snow",
    "snow-sanded",
    "greasy",
    "greasy-sanded",
]


class PublishedAdhesion(NamedTuple):
    title: str
    coefficient: Callable[[Floats], Floats]  # as a function of the speed in km/h
    tex: str
    source: str


def _ratio(title: str, mu: float, up: float, down: float, source: str) -> PublishedAdhesion:
    tex = rf"{mu}\,\dfrac{{1 + {up}V}}{{1 + {down}V}}"
    return PublishedAdhesion(title, lambda v: mu * (1 + up * v) / (1 + down * v), tex, source)


def _hyperbola(title: str, terms: tuple[float, ...], source: str) -> PublishedAdhesion:
    floor, numerator, a, b = terms
    denominator = f"{a} + V" if b == 1 else f"{a} + {b}V"
    tex = rf"\dfrac{{{numerator}}}{{{denominator}}}"
    if floor:
        tex = f"{floor} + {tex}"
    return PublishedAdhesion(title, lambda v: floor + numerator / (a + b * v), tex, source)


_JR, _TBT = "JR planning values", "TB/T 1407, unchecked"
ADHESION_RULES: dict[AdhesionRule, PublishedAdhesion] = {
    "jnr-steam": PublishedAdhesion(
        "JNR steam", lambda v: 0.251 - 0.0008 * v, "0.251 - 0.0008V", "Kuwahara (1961)"
    ),
    "jgr": PublishedAdhesion(
        "JGR steam", lambda v: np.full_like(v, 1 / 4.5), "1/4.5", "JGR handbook"
    ),
    "jr-dc": _ratio("JR DC locomotive", 0.265, 0.403, 0.522, _JR),
    "jr-ac": _ratio("JR AC locomotive", 0.326, 0.279, 0.367, _JR),
    "jr-emu": _ratio("JR electric unit", 0.245, 0.05, 0.1, _JR),
    "jnr-diesel": _ratio("JNR diesel locomotive", 0.285, 0.114, 0.15, "JNR, unchecked"),
    "shinkansen": _hyperbola("Shinkansen", (0, 13.6, 85, 1), _JR),
    "jr-braking": _hyperbola("JR, in braking", (0, 0.2, 1, 0.0059), _JR),
    "curtius-kniffler": _hyperbola("Curtius-Kniffler", (0.161, 7.5, 44, 1), "Curtius and Kniffler"),
    "tbt1407-electric": _hyperbola("Chinese electric", (0.24, 12, 100, 8), _TBT),
    "tbt1407-diesel": _hyperbola("Chinese diesel", (0.248, 5.9, 75, 20), _TBT),
}

# The highest coefficient on each state of rail: the low end of its range in the JGR handbook.
RAIL_ADHESION: dict[Rail, float] = {
    "normal": np.inf,
    "wet": 0.18,
    "wet-sanded": 0.22,
    "frost": 0.15,
    "frost-sanded": 0.22,
    "snow": 0.15,
    "snow-sanded": 0.2,
    "greasy": 0.1,
    "greasy-sanded": 0.15,
}


class AdhesionLimit(Formula):
    """The weight on the driving wheels times a coefficient."""

    adhesive_mass_t: Positive

    def coefficient_at(self, speed_ms: Floats) -> Floats:
        raise NotImplementedError

    def coefficient_on(self, rail: Rail, speed_ms: Floats) -> Floats:
        return np.minimum(self.coefficient_at(speed_ms), RAIL_ADHESION[rail])

    def force_n(self, speed_ms: Floats, rail: Rail = "normal") -> Floats:
        return self.coefficient_on(rail, speed_ms) * self.adhesive_mass_t * 1000 * KGF


class Adhesion(AdhesionLimit):
    formula: Literal["adhesion"]
    rule: AdhesionRule

    def coefficient_at(self, speed_ms: Floats) -> Floats:
        return ADHESION_RULES[self.rule].coefficient(speed_ms / KMH)


class ConstantAdhesion(AdhesionLimit):
    formula: Literal["constant-adhesion"]
    coefficient: Share

    def coefficient_at(self, speed_ms: Floats) -> Floats:
        return np.full_like(speed_ms, self.coefficient)
