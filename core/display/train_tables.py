"""Trains side by side, a train's sources, and field tests, as tables and notes."""

from dataclasses import replace
from math import isinf

import numpy as np

from core.display.customary import in_units
from core.display.tables import Row, Table, text_row
from core.display.train_labels import describe_figures
from core.display.units import Unit, UnitSystem, axle_load_unit
from core.fieldwork.reduction import FieldTest
from core.train.figures import SAMPLE_GRADES_PERMILLE
from core.train.formulas.resistance import Fitted
from core.train.inventory import figures_from_source, governing_limits, max_power_kw
from core.train.spec import TrainSpec
from core.train.stopping import stopping_distance_m
from core.train.track_limits import TrackLimit, axle_load_t, light_rail_ms, min_radius_m
from core.train.train import Train
from core.units import KMH

EQUIVALENT_CARS = Unit("", 10, 1)  # from t


def train_figures(train: Train, units: UnitSystem) -> dict[str, tuple[Unit, float]]:
    return {
        "Mass": (units.mass, train.mass_t),
        "Length": (units.length, train.length_m),
        "Top speed": (units.speed, train.max_speed_ms),
        "Starting effort": (units.force, train.starting_effort_permille * train.weight_kn),
        "Starting resistance": (units.resistance, train.starting_permille),
        "Greatest power": (units.power, max_power_kw(train)),
    }


def trains_table(trains: list[Train], units: UnitSystem) -> Table:
    loads_t = [train.load_t for train in trains]
    rows = [
        text_row("Load", map(units.mass.number, loads_t), units.mass.symbol),
        text_row("Equivalent cars", map(EQUIVALENT_CARS.number, loads_t)),
    ]
    figures_by_train = [train_figures(train, units) for train in trains]
    for label, (unit, _) in figures_by_train[0].items():
        values = [figures[label][1] for figures in figures_by_train]
        rows.append(text_row(label, map(unit.number, values), unit.symbol))
    rows += track_rows(trains, units)
    speeds_ms = np.array([train.balancing_speed_ms(SAMPLE_GRADES_PERMILLE) for train in trains])
    for grade, on_grade_ms in zip(SAMPLE_GRADES_PERMILLE, speeds_ms.T, strict=True):
        label = f"Speed on {units.grade.text(grade)}" if grade else "Speed on the level"
        texts = [units.speed.number(ms) if ms else "stalls" for ms in on_grade_ms]
        rows.append(text_row(label, texts, units.speed.symbol))
    distances_m = [stopping_distance_m(train) for train in trains]
    texts = ["cannot stop" if isinf(m) else units.length.number(m) for m in distances_m]
    rows.append(text_row("Stopping distance", texts, units.length.symbol))
    rows.append(text_row("Effort is limited by", [_effort_limits(t, units) for t in trains]))
    return Table("", [train.name for train in trains], rows)


def track_figures(train: Train, units: UnitSystem) -> dict[str, tuple[Unit, TrackLimit | None]]:
    return {
        "Least radius": (units.length, min_radius_m(train.spec)),
        "Axle load": (axle_load_unit(units), axle_load_t(train.spec)),
        "Speed on light rails": (units.speed, light_rail_ms(train.spec)),
    }


def track_rows(trains: list[Train], units: UnitSystem) -> list[Row]:
    """What each train asks of the track. A row that no train has a figure for is left out."""
    rows = []
    figures_by_train = [track_figures(train, units) for train in trains]
    for label, (unit, _) in figures_by_train[0].items():
        limits = [figures[label][1] for figures in figures_by_train]
        if any(limits):
            rows.append(text_row(label, [_limit_text(each, unit) for each in limits], unit.symbol))
    return rows


def _limit_text(limit: TrackLimit | None, unit: Unit) -> str:
    if limit is None:
        return "not given"
    return unit.number(limit.value) if limit.value else "barred"


def _effort_limits(train: Train, units: UnitSystem) -> str:
    spans = [f"{s.limit} to {units.speed.number(s.to_ms)}" for s in governing_limits(train)]
    return f"{', '.join(spans)} {units.speed.symbol}"


def sources_table(spec: TrainSpec, units: UnitSystem) -> Table:
    rows = [
        text_row(figures, [source.basis, in_units(source.note, units)])
        for source in spec.sources
        if (figures := describe_figures(figures_from_source(source, spec)))
    ]
    return Table("Figures", ["Basis", "Source"], rows)


def train_notes(spec: TrainSpec, units: UnitSystem) -> list[str]:
    """The train's notes, except those that `sources_table` shows."""
    source_notes = {source.note for source in spec.sources}
    return [in_units(note, units) for note in spec.notes if note not in source_notes]


def fine_resistance_unit(units: UnitSystem) -> Unit:
    return replace(units.resistance, decimals=2)


def describe_fit(formula: Fitted, units: UnitSystem) -> str:
    """The formula as "a + b V + c V²" in display units. A term in V that is zero is left out."""

    def term(coefficient: float, power: int) -> str:
        shown = units.resistance.of(abs(coefficient)) * (units.speed.size / KMH) ** power
        return np.format_float_positional(shown, 4, fractional=False, trim="-")

    text = f"−{term(formula.a, 0)}" if formula.a < 0 else term(formula.a, 0)
    for coefficient, power, variable in ((formula.b, 1, "V"), (formula.c, 2, "V²")):
        if coefficient:
            sign = "−" if coefficient < 0 else "+"
            text += f" {sign} {term(coefficient, power)} {variable}"
    return text


def field_test_table(test: FieldTest, units: UnitSystem) -> Table:
    speed = replace(units.speed, decimals=1)
    resistance = fine_resistance_unit(units)
    observations = test.observations
    runs = zip(observations.runs, observations.series, *test.reduced, test.is_kept, strict=True)
    rows = []
    for run, series, speed_kmh, permille, is_kept in runs:
        figures = [speed.number(speed_kmh * KMH), resistance.number(permille)]
        rows.append(text_row(run, [series, *figures, "yes" if is_kept else "no"]))
    columns = ["Series", f"Speed, {speed.symbol}", f"Resistance, {resistance.symbol}", "In the fit"]
    return Table("Run", columns, rows)


def field_test_cautions(test: FieldTest) -> list[str]:
    observations = test.observations
    is_kept = test.is_kept
    cautions = []
    if observations.kind == "starting":
        cautions.append(
            "A starting peak is a snatch load that depends mostly on the driver. It serves for "
            "couplings, so it is not offered for a train."
        )
    if observations.is_curved[is_kept].any():
        cautions.append("Runs on curves are kept, so the fit includes their curve resistance.")
    vehicle_count = len(set(np.array(observations.vehicles)[is_kept]))
    if vehicle_count > 1:
        cautions.append(f"The runs that are kept are of {vehicle_count} different vehicles.")
    if (test.reduced.permille[is_kept] < 0).any():
        cautions.append(
            "Some runs give a resistance under zero. Check that down grades are negative."
        )
    pull_kgf = np.fmax(observations.column("mean_pull_kgf"), observations.column("peak_pull_kgf"))
    pull_permille = pull_kgf / observations.column("gross_mass_t")
    if is_kept.any() and np.abs(pull_permille[is_kept]).max() < 0.3:
        cautions.append("These pulls are too small for such a mass. The mass may be in kilograms.")
    if test.fit is None:
        cautions.append("Too few runs, or too few speeds, are kept for a formula of this form.")
    return cautions
