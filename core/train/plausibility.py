"""Figures in a train file that are allowed, but are more likely a slip of unit or of model."""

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
_FORCE_SLIPS = {1000.0: "in newtons", 100.0: "in daN or kgf", 0.1: "in tonnes-force", 1e-3: "in MN"}
_DIMENSIONS = {  # the usual range, and what a figure below and above it is likely to be in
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
_FORCE_KEYS = ("kmh_kn", "effort_kn", "rated_effort_kn", "kmh_kn_a", "gears")


class PlausibilityWarning(NamedTuple):
    path: str
    text: str


def plausibility_warnings(spec: TrainSpec) -> list[PlausibilityWarning]:
    found = list(_of_engine(spec.engine, "engine", "the engine"))
    for name, helper in spec.helpers.items():
        found += _of_engine(helper, f"helpers.{name}", f"the helper {name}")
    found += _of_dimensions(spec.train_resistance, "train_resistance", "the train")
    return [*found, *_of_load(spec), *_of_rates(spec), *_of_clashes(spec)]


def _of_engine(engine: Engine, path: str, who: str) -> Iterator[PlausibilityWarning]:
    mass_t = engine.mass_t
    if mass_t > 2000:
        yield _slip(f"{path}.mass_t", f"The mass of {who}, {mass_t:,.0f} t,", "kilograms")
        mass_t /= 1000  # so that the other figures are judged against the likely mass
    if engine.length_m > 1000:
        yield _slip(f"{path}.length_m", f"The length of {who}, {engine.length_m:,.0f} m,", "mm")
    for name, limit in engine.effort.items():
        yield from _of_limit(limit, f"{path}.effort.{name}", who, mass_t)
    for key in ("powering_resistance", "coasting_resistance"):
        portion = Portion(mass_t, getattr(engine, key), None)
        yield from _of_resistance(portion, f"{path}.{key}", who, engine.max_speed_kmh)
    yield from _of_starting(engine.starting_kgf_per_t, path, who)
    yield from _of_dimensions(engine.consumption, f"{path}.consumption", who)
    yield from _of_models(engine, path, who)


def _of_limit(
    limit: EffortLimit, path: str, who: str, mass_t: float
) -> Iterator[PlausibilityWarning]:
    if isinstance(limit, AdhesionLimit) and (driven_t := limit.adhesive_mass_t) > 1.001 * mass_t:
        what = f"The mass on the driving wheels of {who}, {driven_t:,g} t,"
        if driven_t > 100 * mass_t:
            yield _slip(f"{path}.adhesive_mass_t", what, "kilograms")
        else:
            yield PlausibilityWarning(
                f"{path}.adhesive_mass_t", f"{what} is more than its whole mass."
            )
    yield from _of_dimensions(limit, path, who)
    if not 0.3 < (power_kw := getattr(limit, "power_kw", mass_t)) / mass_t < 200:
        unit = "watts" if power_kw > mass_t else "MW"
        yield _slip(f"{path}.power_kw", f"The power of {who}, {power_kw:,.10g} kW,", unit)
    if key := next((key for key in _FORCE_KEYS if hasattr(limit, key)), ""):
        most_kn = float(limit.force_n(np.linspace(0, 30, 31)).max()) / 1000
        share = most_kn / (mass_t * GRAVITY_MS2)
        if share > 0.6 or 0 < share < 0.012:
            size = min(
                _FORCE_SLIPS, key=lambda size: abs(log(share) - log(size * USUAL_EFFORT_SHARE))
            )
            cause = f"It may be {_FORCE_SLIPS[size]}, not kN." if not 0.6 < share < 3 else ""
            text = f"The effort of {who}, {most_kn:,.4g} kN, is {share:,.3g} times its weight."
            if most_kn >= 1e4:
                text = f"The effort of {who}, {most_kn:,.0f} kN, is {share:,.0f} times its weight."
            yield PlausibilityWarning(
                f"{path}.{key}", f"{text} {cause or 'No wheel could grip so hard.'}"
            )


def _of_dimensions(formula: object, path: str, who: str) -> Iterator[PlausibilityWarning]:
    for key, (name, least, most, *slips) in _DIMENSIONS.items():
        if (value := getattr(formula, key, None)) is not None and not least <= value <= most:
            what = f"The {name} of {who}, {value:,.10g},"
            yield _slip(f"{path}.{key}", what, slips[value > most])


def _of_models(engine: Engine, path: str, who: str) -> Iterator[PlausibilityWarning]:
    resistance = engine.powering_resistance
    has_machinery = isinstance(resistance, JgrSteam | WoodEngine)
    if is_indicated(engine.effort) != has_machinery and not isinstance(resistance, Quadratic):
        cause = "is at the rim, but its resistance counts the machinery's friction again"
        if is_indicated(engine.effort):
            cause = "is indicated, but its resistance leaves out the machinery's friction"
        yield PlausibilityWarning(f"{path}.powering_resistance", f"The effort of {who} {cause}.")


def _of_load(spec: TrainSpec) -> Iterator[PlausibilityWarning]:
    load, top_kmh = spec.load, spec.engine.max_speed_kmh
    places = [("load", "the load")]
    if isinstance(load, MixedLoad):
        places = [(f"load.wagons.{name}", f'"{name}"') for name in load.wagons]
        for (path, who), wagons in zip(places, load.wagons.values(), strict=True):
            if wagons.mass_t > 500:
                what = f"The mass of one {who}, {wagons.mass_t:,.0f} t,"
                yield _slip(f"{path}.mass_t", what, "kilograms")
    is_hauled = load.length_m_per_t > 0
    if not is_hauled and spec.is_unit and load.standard_t > 20 * spec.engine.mass_t:
        yield _slip("load.standard_t", f"The standard load, {load.standard_t:,.0f} t,", "kilograms")
    for (path, who), portion in zip(places, load.portions(load.standard_t or 1), strict=True):
        if is_hauled and not (portion.resistance or spec.train_resistance):
            yield PlausibilityWarning(
                f"{path}.resistance", f"No running resistance is given for {who}."
            )
        yield from _of_resistance(portion, f"{path}.resistance", who, top_kmh)
        yield from _of_starting(portion.starting_kgf_per_t, path, who)
        rule = portion.resistance.rule if isinstance(portion.resistance, NamedResistance) else ""
        if rule in ("jnr-wagon", "jgr-wagon") and spec.cant_deficiency_mm is not None:
            cause = "gives two or three times the resistance of modern wagons"
            yield PlausibilityWarning(
                f"{path}.resistance", f"The old Japanese formula for {who} {cause}."
            )


def _of_resistance(
    portion: Portion, path: str, who: str, top_kmh: float
) -> Iterator[PlausibilityWarning]:
    if portion.resistance is None:
        return
    yield from _of_dimensions(portion.resistance, path, who)
    speed_kmh = min(top_kmh / 2, 50, (portion.resistance.valid_kmh or (0, np.inf))[1])
    force_n = float(portion.resistance.force_n(np.array([speed_kmh * KMH]), portion.mass_t)[0])
    permille = force_n / KGF / portion.mass_t
    if permille > 30 and not isinstance(portion.resistance, Fitted):
        yield PlausibilityWarning(
            path,
            f"The resistance of {who} at {speed_kmh:.0f} km/h is {permille:,.0f} N/kN. "
            "Its coefficients may be in newtons, or for a speed in m/s.",
        )


def _of_starting(kgf_per_t: float | None, path: str, who: str) -> Iterator[PlausibilityWarning]:
    if kgf_per_t is not None and kgf_per_t >= 25:
        what = f"The starting resistance of {who}, {kgf_per_t:,g} kgf/t,"
        yield _slip(f"{path}.starting_kgf_per_t", what, "N/t")


def _of_rates(spec: TrainSpec) -> Iterator[PlausibilityWarning]:
    what = f"The braking rate, {spec.braking_kmh_per_s:g} km/h/s,"
    if spec.braking_kmh_per_s < 0.6:
        yield _slip("braking_kmh_per_s", what, "m/s²")
    elif spec.braking_kmh_per_s > 12:
        yield PlausibilityWarning("braking_kmh_per_s", f"{what} is more than any wheel could grip.")


def _of_clashes(spec: TrainSpec) -> Iterator[PlausibilityWarning]:
    if spec.tunnel_resistance and spec.tunnel_kgf_per_t:
        yield PlausibilityWarning(
            "tunnel_kgf_per_t", "Tunnels have a formula, so their constant is not used."
        )
    engines = (spec.engine, *spec.helpers.values())
    fed = (getattr(each.motor or each.consumption, "line_volts", None) for each in engines)
    if len(volts := sorted(set(filter(None, fed)))) > 1:
        listed = " and ".join(f"{each:,g} V" for each in volts)
        yield PlausibilityWarning(
            "helpers", f"The engines are for {listed}. Current is given at the first one's."
        )


def _slip(path: str, what: str, unit: str) -> PlausibilityWarning:
    return PlausibilityWarning(
        path, f"{what} is not plausible." + f" It may be in {unit}." * bool(unit)
    )
