"""Cautions about a train: implausible figures, and formulas used outside their range."""

import re

from core.display.customary import in_units
from core.display.train_labels import label_and_unit
from core.display.units import UnitSystem
from core.line.alignment import Alignment
from core.train.formulas.adhesion import AdhesionLimit
from core.train.inventory import formulas_in
from core.train.methods import formula_title
from core.train.plausibility import PlausibilityWarning, plausibility_warnings
from core.train.train import Train
from core.units import KMH

ROUNDING_KMH = 0.5


def describe_warning(warning: PlausibilityWarning, units: UnitSystem) -> str:
    """In US units, drop any guess at the unit meant, as it holds only for the metric figure."""
    if units.is_metric:
        return warning.text
    _, symbol = label_and_unit(warning.path.rpartition(".")[2])
    text = re.sub(r"(?<=\d), is not plausible", f" {symbol}, is not plausible", warning.text)
    return in_units(re.sub(r"(It|Its coefficients) may be in .*", "Check its unit.", text), units)


def train_cautions(train: Train, units: UnitSystem) -> list[str]:
    cautions = [describe_warning(warning, units) for warning in plausibility_warnings(train.spec)]
    limits = (limit for group in train.engines for limit in group.engine.effort.values())
    if train.rail != "normal" and not any(isinstance(limit, AdhesionLimit) for limit in limits):
        cautions.append(
            "This train has no limit for adhesion, so the rail does not lower its effort."
        )
    return cautions


def range_cautions(
    train: Train, top_ms: float, units: UnitSystem, tunnel_ms: float = 0, is_run: bool = False
) -> list[str]:
    """Name the formulas that are used outside their range of speed.

    Only the top speed is checked, because every run passes through low speeds. The diagram uses
    only the resistance formulas, so the others are checked only for a run.
    """
    formulas_by_speed: dict[float, list[str]] = {}
    for path, formula in formulas_in(train.spec):
        speed_ms = tunnel_ms if path == "tunnel_resistance" else top_ms
        is_used = speed_ms != 0 and (is_run or "resistance" in path)
        if formula.valid_kmh is None or not is_used:
            continue
        low_kmh, high_kmh = formula.valid_kmh
        if not low_kmh - ROUNDING_KMH <= speed_ms / KMH <= high_kmh + ROUNDING_KMH:
            title = in_units(formula_title(formula), units)
            low, high = units.speed.number(low_kmh * KMH), units.speed.text(high_kmh * KMH)
            label = f"{title} ({low} to {high})" if low_kmh else f"{title} (up to {high})"
            formulas_by_speed.setdefault(speed_ms, []).append(label)
    cautions = []
    for speed_ms, labels in formulas_by_speed.items():
        names = "; ".join(dict.fromkeys(labels))
        cautions.append(
            f"Used at {units.speed.text(speed_ms)}, outside a formula's range: {names}."
        )
    return cautions


def curve_cautions(train: Train, line: Alignment, units: UnitSystem) -> list[str]:
    formula = train.spec.curve_resistance
    if formula.valid_radius_m is None or line.min_radius_m is None:
        return []
    min_valid_m, _ = formula.valid_radius_m
    if line.min_radius_m >= min_valid_m:
        return []
    return [
        f"Used on a radius of {units.length.text(line.min_radius_m)}, outside a formula's range: "
        f"{formula_title(formula)} (from {units.length.text(min_valid_m)})."
    ]
