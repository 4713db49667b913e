"""Figures in a train file that are allowed, but are probably in the wrong unit or model."""

from collections.abc import Iterator
from math import log
from typing import NamedTuple

import numpy as np

from core.train.formulas.adhesion import AdhesionLimit
from core.train.formulas.effort import EffortLimit, is_indicated
from core.train.formulas.resistance import Fitted, JgrSteam, NamedResistance, Quadratic, WoodEngine
from core.train.load import MixedLoad, Portion
from core.train.spec import Engine, TrainSpec
from core.units import GRAVITY_MS2, KGF, KMH

USUAL_EFFORT_SHARE = 0.25  # of the weight
_FORCE_KEYS = ("kmh_kn", "effort_kn", "rated_effort_kn", "kmh_kn_a", "gears")
_FORCE_UNITS = {1000.0: "newtons", 100.0: "daN or kgf", 0.1: "tonnes-force", 1e-3: "MN"}  # per kN
# For each key: its name, its usual range, and the likely unit of a figure below and above that.
_DIMENSIONS = {
    "bore_mm": ("bore", 100, 1300, "centimetres or inches", ""),
    "stroke_mm": ("stroke", 150, 1100, "centimetres or inches", ""),
    "driver_mm": ("driving wheel", 400, 2800, "metres, centimetres or inches", ""),
    "pressure_kgf_per_cm2": ("boiler pressure", 4, 35, "MPa", "psi or kPa"),
    "bore_in": ("bore", 4, 52, "", "millimetres"),
    "stroke_in": ("stroke", 6, 44, "", "millimetres"),
    "driver_in": ("driving wheel", 16, 110, "feet or metres", "millimetres"),
    "pressure_psi": ("boiler pressure", 50, 500, "bar", "kPa"),
    "indicated_power_ps": ("indicated power", 10, 10_000, "", "watts"),
    "rim_power_ps": ("power at the rim", 10, 10_000, "", "watts"),
    "vehicle_t": ("mass of one vehicle", 0.05, 700, "", "kilograms"),
    "water_t": ("water", 0.1, 150, "", "litres"),
    "coal_t": ("coal", 0.02, 80, "", "kilograms"),
    "line_volts": ("line voltage", 100, 55_000, "kV", ""),
    "l_per_kwh": ("fuel rate", 0.15, 2, "", "g/kWh"),
    "co2_kg_per_kwh": ("CO₂ factor", 0, 2, "", "g/kWh"),
}


class PlausibilityWarning(NamedTuple):
    path: str
    text: str


_Warnings = Iterator[PlausibilityWarning]


def plausibility_warnings(spec: TrainSpec) -> list[PlausibilityWarning]:
    warnings = list(_check_engine(spec.engine, "engine", "the engine"))
    for name, helper in spec.helpers.items():
        warnings += _check_engine(helper, f"helpers.{name}", f"the helper {name}")
    warnings += _check_dimensions(spec.train_resistance, "train_resistance", "the train")
    return [*warnings, *_check_load(spec), *_check_braking(spec), *_check_conflicts(spec)]


def _check_engine(engine: Engine, path: str, part: str) -> _Warnings:
    mass_t = engine.mass_t
    if mass_t > 2000:
        text = f"The mass of {part}, {mass_t:,.0f} t, is not plausible."
        yield _wrong_unit(f"{path}.mass_t", text, "kilograms")
        mass_t /= 1000  # so that the other figures are judged against the likely mass
    if engine.length_m > 1000:
        text = f"The length of {part}, {engine.length_m:,.0f} m, is not plausible."
        yield _wrong_unit(f"{path}.length_m", text, "mm")
    if engine.axle_load_t and engine.axle_load_t > mass_t:
        yield PlausibilityWarning(
            f"{path}.axle_load_t",
            f"The axle load of {part}, {engine.axle_load_t:,g} t, is more than its whole mass.",
        )
    for name, limit in engine.effort.items():
        yield from _check_limit(limit, f"{path}.effort.{name}", part, mass_t)
    for key in ("powering_resistance", "coasting_resistance"):
        portion = Portion(mass_t, getattr(engine, key), None)
        yield from _check_resistance(portion, f"{path}.{key}", part, engine.max_speed_kmh)
    yield from _check_starting(engine.starting_kgf_per_t, path, part)
    yield from _check_dimensions(engine.consumption, f"{path}.consumption", part)
    yield from _check_machinery_friction(engine, f"{path}.powering_resistance", part)


def _check_limit(limit: EffortLimit, path: str, part: str, mass_t: float) -> _Warnings:
    driven_t = limit.adhesive_mass_t if isinstance(limit, AdhesionLimit) else 0
    if driven_t > 100 * mass_t:
        text = f"The mass on the driving wheels of {part}, {driven_t:,g} t, is not plausible."
        yield _wrong_unit(f"{path}.adhesive_mass_t", text, "kilograms")
    elif driven_t > 1.001 * mass_t:
        yield PlausibilityWarning(
            f"{path}.adhesive_mass_t",
            f"The mass on the driving wheels of {part}, {driven_t:,g} t, "
            "is more than its whole mass.",
        )
    yield from _check_dimensions(limit, path, part)
    power_kw = getattr(limit, "power_kw", None)
    if power_kw and not 0.3 < power_kw / mass_t < 200:
        text = f"The power of {part}, {power_kw:,.10g} kW, is not plausible."
        yield _wrong_unit(f"{path}.power_kw", text, "watts" if power_kw > mass_t else "MW")
    if key := next((key for key in _FORCE_KEYS if hasattr(limit, key)), None):
        yield from _check_effort(limit, f"{path}.{key}", part, mass_t)


def _check_effort(limit: EffortLimit, path: str, part: str, mass_t: float) -> _Warnings:
    max_kn = float(limit.force_n(np.linspace(0, 30, 31)).max()) / 1000
    share = max_kn / (mass_t * GRAVITY_MS2)
    if share == 0 or 0.012 <= share <= 0.6:
        return
    if max_kn >= 1e4:
        text = f"The effort of {part}, {max_kn:,.0f} kN, is {share:,.0f} times its weight."
    else:
        text = f"The effort of {part}, {max_kn:,.4g} kN, is {share:,.3g} times its weight."
    if 0.6 < share < 3:
        yield PlausibilityWarning(path, f"{text} No wheel could grip so hard.")
    else:
        size = min(_FORCE_UNITS, key=lambda size: abs(log(share) - log(size * USUAL_EFFORT_SHARE)))
        unit = _FORCE_UNITS[size]
        yield PlausibilityWarning(path, f"{text} It may be in {unit}, not kN.")


def _check_dimensions(formula: object, path: str, part: str) -> _Warnings:
    for key, (name, low, high, unit_if_low, unit_if_high) in _DIMENSIONS.items():
        value = getattr(formula, key, None)
        if value is not None and not low <= value <= high:
            text = f"The {name} of {part}, {value:,.10g}, is not plausible."
            yield _wrong_unit(f"{path}.{key}", text, unit_if_low if value < low else unit_if_high)


def _check_machinery_friction(engine: Engine, path: str, part: str) -> _Warnings:
    resistance = engine.powering_resistance
    has_friction = isinstance(resistance, JgrSteam | WoodEngine)
    if is_indicated(engine.effort) == has_friction or isinstance(resistance, Quadratic):
        return
    if has_friction:
        text = (
            f"The effort of {part} is at the rim, "
            "but its resistance counts the machinery's friction again."
        )
    else:
        text = (
            f"The effort of {part} is indicated, "
            "but its resistance leaves out the machinery's friction."
        )
    yield PlausibilityWarning(path, text)


def _check_load(spec: TrainSpec) -> _Warnings:
    load = spec.load
    parts = {"load": "the load"}
    if isinstance(load, MixedLoad):
        parts = {f"load.wagons.{name}": f'"{name}"' for name in load.wagons}
        for name, wagons in load.wagons.items():
            if wagons.mass_t > 500:
                text = f'The mass of one "{name}", {wagons.mass_t:,.0f} t, is not plausible.'
                yield _wrong_unit(f"load.wagons.{name}.mass_t", text, "kilograms")
    is_hauled = load.length_m_per_t > 0
    if not is_hauled and spec.is_unit and load.standard_t > 20 * spec.engine.mass_t:
        text = f"The standard load, {load.standard_t:,.0f} t, is not plausible."
        yield _wrong_unit("load.standard_t", text, "kilograms")
    is_modern = spec.cant_deficiency_mm is not None
    portions = load.portions(load.standard_t or 1)
    for (path, part), portion in zip(parts.items(), portions, strict=True):
        formula, formula_path = portion.resistance, f"{path}.resistance"
        if is_hauled and not (formula or spec.train_resistance):
            yield PlausibilityWarning(formula_path, f"No running resistance is given for {part}.")
        yield from _check_resistance(portion, formula_path, part, spec.engine.max_speed_kmh)
        yield from _check_starting(portion.starting_kgf_per_t, path, part)
        is_old = isinstance(formula, NamedResistance) and formula.rule in ("jnr-wagon", "jgr-wagon")
        if is_old and is_modern:
            yield PlausibilityWarning(
                formula_path,
                f"The old Japanese formula for {part} gives two or three times the resistance "
                "of modern wagons.",
            )


def _check_resistance(portion: Portion, path: str, part: str, top_kmh: float) -> _Warnings:
    formula = portion.resistance
    if formula is None:
        return
    yield from _check_dimensions(formula, path, part)
    _, max_valid_kmh = formula.valid_kmh or (0, np.inf)
    speed_kmh = min(top_kmh / 2, 50, max_valid_kmh)
    force_n = float(formula.force_n(np.array([speed_kmh * KMH]), portion.mass_t)[0])
    permille = force_n / KGF / portion.mass_t
    if permille > 30 and not isinstance(formula, Fitted):
        yield PlausibilityWarning(
            path,
            f"The resistance of {part} at {speed_kmh:.0f} km/h is {permille:,.0f} N/kN. "
            "Its coefficients may be in newtons, or for a speed in m/s.",
        )


def _check_starting(kgf_per_t: float | None, path: str, part: str) -> _Warnings:
    if kgf_per_t is not None and kgf_per_t >= 25:
        text = f"The starting resistance of {part}, {kgf_per_t:,g} kgf/t, is not plausible."
        yield _wrong_unit(f"{path}.starting_kgf_per_t", text, "N/t")


def _check_braking(spec: TrainSpec) -> _Warnings:
    rate = spec.braking_kmh_per_s
    if rate < 0.6:
        text = f"The braking rate, {rate:g} km/h/s, is not plausible."
        yield _wrong_unit("braking_kmh_per_s", text, "m/s²")
    elif rate > 12:
        text = f"The braking rate, {rate:g} km/h/s, is more than any wheel could grip."
        yield PlausibilityWarning("braking_kmh_per_s", text)


def _check_conflicts(spec: TrainSpec) -> _Warnings:
    if spec.tunnel_resistance and spec.tunnel_kgf_per_t:
        text = "Tunnels have a formula, so their constant is not used."
        yield PlausibilityWarning("tunnel_kgf_per_t", text)
    engines = (spec.engine, *spec.helpers.values())
    volts = {getattr(engine.motor or engine.consumption, "line_volts", 0) for engine in engines}
    if len(known := sorted(filter(None, volts))) > 1:
        voltages = " and ".join(f"{value:,g} V" for value in known)
        text = f"The engines are for {voltages}. Current is given at the first one's."
        yield PlausibilityWarning("helpers", text)


def _wrong_unit(path: str, text: str, likely_unit: str) -> PlausibilityWarning:
    if likely_unit:
        text = f"{text} It may be in {likely_unit}."
    return PlausibilityWarning(path, text)
