"""What needs saying of a train: doubtful figures, and formulas used outside their range."""

import re

from core.display.customary import in_units
from core.display.train_labels import label_and_unit
from core.display.units import UnitSystem
from core.line.alignment import Alignment
from core.train.formulas.adhesion import AdhesionLimit
from core.train.inventory import formulas_in, governing_limits
from core.train.methods import formula_title
from core.train.plausibility import PlausibilityWarning, plausibility_warnings
from core.train.train import Train
from core.units import KMH

ROUNDING_KMH = 0.5
RAILS = {
    "normal": "Normal",
    **{
        f"{rail}{suffix}": f"{rail.capitalize()}{words}"
        for rail in ("wet", "frost", "snow", "greasy")
        for suffix, words in (("", ""), ("-sanded", ", sanded"))
    },
}


def describe_warning(doubt: PlausibilityWarning, units: UnitSystem) -> str:
    """A guess at the unit that was meant holds only for a figure in the file's own unit."""
    if units.is_metric:
        return doubt.text
    _, symbol = label_and_unit(doubt.path.rpartition(".")[2])
    text = re.sub(r"(?<=\d), is not plausible", f" {symbol}, is not plausible", doubt.text)
    return in_units(re.sub(r"(It|Its coefficients) may be in .*", "Check its unit.", text), units)


def train_cautions(train: Train, units: UnitSystem) -> list[str]:
    cautions = [describe_warning(doubt, units) for doubt in plausibility_warnings(train.spec)]
    limits = (limit for each in train.engines for limit in each.engine.effort.values())
    if train.rail != "normal" and not any(isinstance(limit, AdhesionLimit) for limit in limits):
        cautions.append(
            "This train has no limit for adhesion, so the rail does not lower its effort."
        )
    return cautions


def range_cautions(
    train: Train, top_ms: float, units: UnitSystem, tunnel_ms: float = 0, is_run: bool = False
) -> list[str]:
    """Every run passes through low speeds, so only its highest is held against a formula."""
    outside: dict[float, dict[str, None]] = {}
    for path, formula in formulas_in(train.spec):
        speed_ms = tunnel_ms if path == "tunnel_resistance" else top_ms
        if formula.valid_kmh is None or not speed_ms or not (is_run or "resistance" in path):
            continue
        low_kmh, high_kmh = formula.valid_kmh
        if not low_kmh - ROUNDING_KMH <= speed_ms / KMH <= high_kmh + ROUNDING_KMH:
            low = f"{units.speed.number(low_kmh * KMH)} to" if low_kmh else "up to"
            title = in_units(formula_title(formula), units)
            told = f"{title} ({low} {units.speed.text(high_kmh * KMH)})"
            outside.setdefault(speed_ms, {})[told] = None
    return [
        f"Used at {units.speed.text(speed_ms)}, outside a formula's range: {'; '.join(told)}."
        for speed_ms, told in outside.items()
    ]


def curve_cautions(train: Train, line: Alignment, units: UnitSystem) -> list[str]:
    formula = train.spec.curve_resistance
    if (valid_m := formula.valid_radius_m) is None or (radius_m := line.min_radius_m) is None:
        return []
    if radius_m >= valid_m[0]:
        return []
    return [
        f"Used on a radius of {units.length.text(radius_m)}, outside a formula's range: "
        f"{formula_title(formula)} (from {units.length.text(valid_m[0])})."
    ]


def describe_limits(train: Train, units: UnitSystem) -> str:
    spans = [
        f"{each.limit} to {units.speed.number(each.to_ms)}" for each in governing_limits(train)
    ]
    return f"{', '.join(spans)} {units.speed.symbol}"
