"""Trains side by side, and a field test, as tables of text."""

from collections.abc import Sequence
from dataclasses import replace
from math import isinf

import numpy as np

from core.display.customary import in_units
from core.display.tables import Cell, Row, Table
from core.display.train_labels import describe_figures
from core.display.train_sentences import describe_limits
from core.display.units import Unit, UnitSystem
from core.fieldwork.reduction import FieldTest
from core.train.formulas.resistance import Fitted
from core.train.inventory import figures_from_source, max_power_kw
from core.train.spec import TrainSpec
from core.train.stopping import stopping_distance_m
from core.train.train import Train
from core.units import KMH

EQUIVALENT_CARS = Unit("", 10, 1)  # from t
RULING_PERMILLE = np.array([0.0, 10, 25])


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
    def row(label: str, unit: str, texts: Sequence[str]) -> Row:
        return Row(label, unit, [Cell(text) for text in texts])

    figures = [train_figures(train, units) for train in trains]
    rows = [row("Load", units.mass.symbol, [units.mass.number(t.load_t) for t in trains])]
    rows.append(row("Equivalent cars", "", [EQUIVALENT_CARS.number(t.load_t) for t in trains]))
    rows += [
        row(name, unit.symbol, [unit.number(each[name][1]) for each in figures])
        for name, (unit, _) in figures[0].items()
    ]
    speeds_ms = np.array([train.balancing_speed_ms(RULING_PERMILLE) for train in trains])
    for grade, on_grade_ms in zip(RULING_PERMILLE, speeds_ms.T, strict=True):
        label = f"Speed on {units.grade.text(grade)}" if grade else "Speed on the level"
        texts = [units.speed.number(ms) if ms else "stalls" for ms in on_grade_ms]
        rows.append(row(label, units.speed.symbol, texts))
    distances_m = [stopping_distance_m(train) for train in trains]
    texts = ["cannot stop" if isinf(m) else units.length.number(m) for m in distances_m]
    rows.append(row("Stopping distance", units.length.symbol, texts))
    rows.append(row("Effort is limited by", "", [describe_limits(t, units) for t in trains]))
    return Table("", [train.name for train in trains], rows)


def fine_resistance_unit(units: UnitSystem) -> Unit:
    return replace(units.resistance, decimals=2)


def describe_fit(formula: Fitted, units: UnitSystem) -> str:
    """With V in the unit shown."""
    speed_kmh, text = units.speed.size / KMH, ""
    for power, term in enumerate((formula.a, formula.b, formula.c)):
        if term or not power:
            shown = units.resistance.of(term) * speed_kmh**power
            digits = np.format_float_positional(abs(shown), 4, fractional=False, trim="-")
            text += f" {'−' if shown < 0 else '+'} {digits}{('', ' V', ' V²')[power]}"
    return text.removeprefix(" + ").replace(" − ", "−", text.startswith(" −"))


def field_test_table(test: FieldTest, units: UnitSystem) -> Table:
    seen, speed, fine = (
        test.observations,
        replace(units.speed, decimals=1),
        fine_resistance_unit(units),
    )
    runs = zip(seen.runs, seen.series, *test.reduced, test.is_kept, strict=True)
    rows = [
        Row(
            run, "", list(map(Cell, (series, speed.number(kmh * KMH), fine.number(permille), kept)))
        )
        for run, series, kmh, permille, is_kept in runs
        for kept in ["yes" if is_kept else "no"]
    ]
    columns = ["Series", f"Speed, {speed.symbol}", f"Resistance, {fine.symbol}", "In the fit"]
    return Table("Run", columns, rows)


def sources_table(spec: TrainSpec, units: UnitSystem) -> Table:
    rows = [
        Row(figures, "", [Cell(source.basis), Cell(in_units(source.note, units))])
        for source in spec.sources
        if (figures := describe_figures(figures_from_source(source, spec)))
    ]
    return Table("Figures", ["Basis", "Source"], rows)


def field_test_cautions(test: FieldTest) -> list[str]:
    seen, kept = test.observations, test.is_kept
    vehicles = set(np.array(seen.vehicles)[kept].tolist())
    pull_permille = np.fmax(seen.column("mean_pull_kgf"), seen.column("peak_pull_kgf"))
    pull_permille /= seen.column("gross_mass_t")
    said = {
        "A starting peak is a snatch load that depends mostly on the driver. It serves for "
        "couplings, so it is not offered for a train.": seen.kind == "starting",
        "Runs on curves are kept, so the fit includes their curve resistance.": (
            seen.is_curved[kept].any()
        ),
        f"The runs that are kept are of {len(vehicles)} different vehicles.": len(vehicles) > 1,
        "Some runs give a resistance under zero. Check that down grades are negative.": (
            (test.reduced.permille[kept] < 0).any()
        ),
        "These pulls are too small for such a mass. The mass may be in kilograms.": (
            kept.any() and np.abs(pull_permille[kept]).max() < 0.3
        ),
        "Too few runs, or too few speeds, are kept for a formula of this form.": test.fit is None,
    }
    return [text for text, holds in said.items() if holds]


def train_notes(spec: TrainSpec, units: UnitSystem) -> list[str]:
    """Those that `sources_table` does not give."""
    told = {source.note for source in spec.sources}
    return [in_units(note, units) for note in spec.notes if note not in told]
