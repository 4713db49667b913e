"""The top of the calculation sheet: the figures that a reader may change, and the constants."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from core.diagram.quadratic import QuadraticResistance
from core.diagram.standard import StandardSpeedCurve
from core.diagram.work import ACCELERATION_FACTOR, DISTANCE_FACTOR, STARTED_KMH
from core.display.customary import us_unit
from core.display.live_tables import LiveCell, LiveColumn, LiveRow, LiveTable
from core.display.sentences import describe_train
from core.display.units import Unit, UnitSystem
from core.train.formulas.curves import CurveIndex, Rockl
from core.train.spec import Fuel
from core.train.train import Train
from core.units import KCAL, KGF, KMH

_LEGEND = (
    "Blue figures on yellow are inputs: change one, here or under Sections, and the rest follows. "
    "α is the study's, and does not follow a change of load."
)
_FITTED = (
    "This train's resistance is not of this form throughout, so the figures are fitted. They are "
    "exact for this load and standard speed, and approximate for others."
)


class SheetUnits:
    """The study's units, converting from the paper's, and with the decimals that a sum needs."""

    def __init__(self, units: UnitSystem) -> None:
        self.system = units
        self.speed = Unit(units.speed.symbol, units.speed.size / KMH, 1)
        self.acceleration = Unit(units.acceleration.symbol, units.acceleration.size / KMH, 3)
        self.resistance = replace(units.resistance, decimals=3)
        self.grade = replace(units.grade, decimals=units.grade.decimals + 1)
        self.length = replace(units.length, decimals=1)
        self.distance = replace(units.distance, decimals=3)
        self.work = replace(units.work, decimals=2 * units.work.decimals)
        self.mass = replace(units.mass, decimals=2)

    def fuel(self, fuel: Fuel) -> Unit:
        return replace(self.system.fuel[fuel.unit], decimals=1)

    def heat(self, fuel: Fuel) -> Unit:
        """From kcal for each unit of the fuel."""
        kcal = Unit(f"kcal/{fuel.unit}", 1, 1)
        if self.work.symbol == "kJ/t":
            return Unit(f"kJ/{fuel.unit}", 1000 / KCAL, 1)
        if self.system.is_metric:
            return kcal
        return replace(us_unit(kcal.symbol) or kcal, decimals=1)


def live(value: float, unit: Unit, formula: str = "", name: str = "") -> LiveCell:
    return LiveCell(unit.of(float(value)), unit.decimals, formula, name)


def resistance_formula(speed: str) -> str:
    """The whole train's running resistance at the speed in the cell of this name."""
    speed = f"{{{speed}}}"
    starting = f"{{r_s}}+({{r_1}}-{{r_s}})*{speed}/{{V_1}}"
    return f"IF({speed}<{{V_1}},{starting},{{a}}+{{b}}*{speed}+{{c}}*{speed}^2)"


def inputs_table(standard: StandardSpeedCurve, units: SheetUnits) -> LiveTable:
    train = standard.train
    inputs = [
        ("Standard speed", "V₀", "V_0", standard.speed_kmh, units.speed),
        ("Acceleration", "α", "alpha", standard.acceleration_kmh_s, units.acceleration),
        ("Braking", "β", "beta", standard.braking_kmh_s, units.acceleration),
    ]
    if fuel := train.fuel:
        heat = fuel.useful_kcal_per_unit
        inputs.append((f"Useful heat of {fuel.name}", "E", "E", heat, units.heat(fuel)))
    if isinstance(index := train.spec.curve_resistance, CurveIndex):
        below_m = index.below_radius_m
        inputs.append(
            ("Resistance for each unit of curve index", "", "index", index.alpha, units.resistance)
        )
        inputs.append(("A curve is sharp below a radius of", "", "sharp", below_m, units.length))
    rows = [
        LiveRow([label, symbol, unit.symbol, live(value, unit, name=name)])
        for label, symbol, name, value, unit in inputs
    ]
    title = f"Inputs: {describe_train(train, units.system)}"
    return LiveTable(title, labelled_columns("Value"), rows, [_LEGEND])


def train_table(
    standard: StandardSpeedCurve, fit: QuadraticResistance, units: SheetUnits
) -> LiveTable:
    train, resistance, speed = standard.train, units.resistance, units.speed
    masses = [
        live(train.engines_t, units.mass, name="W_engines"),
        live(train.load_t, units.mass, name="W_load"),
        live(train.mass_t, units.mass, "{W_engines}+{W_load}", "W"),
    ]
    per_speed = Unit(f"{resistance.symbol} per {speed.symbol}", resistance.size / speed.size, 6)
    per_square = Unit(
        f"{resistance.symbol} per ({speed.symbol})²", resistance.size / speed.size**2, 8
    )
    terms = [
        ("Resistance at rest", "rₛ", "r_s", resistance),
        ("Resistance when starting ends, at V₁", "r₁", "r_1", resistance),
        ("Resistance from there on, a + bV + cV²", "a", "a", resistance),
        ("", "b", "b", per_speed),
        ("", "c", "c", per_square),
    ]
    rows = [LiveRow(["Mass", "W", units.mass.symbol, *masses])]
    for (label, symbol, name, unit), *parts in zip(terms, fit.engines, fit.load, strict=True):
        rows.append(LiveRow([label, symbol, unit.symbol, *_by_mass(parts, train, unit, name)]))
    if not isinstance(curves := train.spec.curve_resistance, CurveIndex | Rockl):
        unit = Unit(
            f"{resistance.symbol}·{units.length.symbol}", resistance.size * units.length.size, 1
        )
        constants = [float(curves.permille(np.ones(1), share)[0]) for share in (1, 0)]
        cells = _by_mass(constants, train, unit, "k")
        rows.append(LiveRow(["Curve resistance times radius", "k", unit.symbol, *cells]))
    r_0 = live(standard.running_permille, resistance, resistance_formula("V_0"), "r_0")
    rows.append(LiveRow(["Running resistance at V₀", "r₀", resistance.symbol, "", "", r_0], True))
    columns = labelled_columns("Engines", "Load", "Whole train")
    return LiveTable("The train", columns, rows, [] if fit.is_exact else [_FITTED])


def constants_table(train: Train, units: SheetUnits) -> LiveTable:
    """The paper's own figures, and the factors that carry them into the study's units."""
    speed, length, work = units.speed.size, units.length.size, units.work.size
    distance_factor = speed**2 / units.acceleration.size / length
    constants = [
        ("Speed at which starting ends", "V₁", "V_1", STARTED_KMH / speed),
        ("Distance to gain a speed, over V²/α", "c₁", "c_1", DISTANCE_FACTOR * distance_factor),
        ("V² of a short leg, over L/(1/α + 1/β)", "c₂", "c_2", 7.2 / distance_factor),
        ("Work to gain a speed, over V²", "c₃", "c_3", ACCELERATION_FACTOR * speed**2 / work),
        ("Resistance of a unit of grade", "g", "g", units.grade.size / units.resistance.size),
        (
            "Work of a unit of resistance and length",
            "u",
            "u",
            units.resistance.size * length / work,
        ),
        ("Lengths in a unit of distance", "d", "d", units.distance.size / length),
    ]
    if fuel := train.fuel:
        heat_kcal = units.heat(fuel).size * units.fuel(fuel).size
        heat = work * units.mass.size * KGF / KCAL / heat_kcal
        constants.append(("Heat of a unit of work and mass", "h", "h", heat))
    rows = [
        LiveRow([label, symbol, LiveCell(value, 6, name=name, is_fixed=True)])
        for label, symbol, name, value in constants
    ]
    columns = [*labelled_columns()[:2], LiveColumn("Value")]
    return LiveTable(
        "Constants of the method (Kuwahara, 1961), in this sheet's units", columns, rows
    )


def labelled_columns(*headings: str) -> list[LiveColumn]:
    labels = [LiveColumn(heading, is_text=True) for heading in ("", "Symbol", "Unit")]
    return [*labels, *map(LiveColumn, headings)]


def _by_mass(parts: Iterable[float], train: Train, unit: Unit, name: str) -> list[LiveCell]:
    """A figure of the engines and of the load, and their mean by mass."""
    engines, load = parts
    mean = (engines * train.engines_t + load * train.load_t) / train.mass_t
    formula = f"({{{name}_engines}}*{{W_engines}}+{{{name}_load}}*{{W_load}})/{{W}}"
    return [
        live(engines, unit, name=f"{name}_engines"),
        live(load, unit, name=f"{name}_load"),
        live(mean, unit, formula, name),
    ]
