"""The table of differences between alternatives."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from core.display.run_sentences import describe_working
from core.display.sentences import describe_train
from core.display.tables import Cell, Row, Table, fuel_measure
from core.display.units import COUNT, MINUTES, PERCENT, Number, Unit, UnitSystem
from core.display.verdict import SPLIT_NAMES
from core.limits import MAX_LOAD_T, MAX_LOCOMOTIVES
from core.study.comparison import Comparison, Entry
from core.study.study import Study
from core.study.under_trains import figures_under
from core.units import KWH


class Measure(NamedTuple):
    key: str  # in Entry.figures
    label: str
    unit: Unit
    factor: float = 1.0  # from the figure's own unit to what `unit` converts from
    better: int = -1  # the sign of a change for the better; 0 if neither is
    term: str = ""
    absent: str = "stalls"
    strong: bool = False
    is_floored: bool = False


def difference_tables(comparison: Comparison, units: UnitSystem) -> list[Table]:
    names = [entry.name for entry in comparison.entries]
    tables = [
        Table(title, names, [_row(comparison, measure) for measure in measures])
        for title, measures in _measures(comparison, units).items()
    ]
    tables.insert(1, Table("Equivalent length is made of", names, _split_rows(comparison, units)))
    return tables


def length_row(comparison: Comparison, units: UnitSystem) -> Row:
    return _row(comparison, _length(units))


def key_rows(comparison: Comparison, units: UnitSystem) -> list[Row]:
    """The few figures on which a verdict rests."""
    length = Measure("length_m", "Length", units.distance)
    work = Measure("traction_work_kwh", "Traction work", units.energy, KWH)
    equivalent, time, *ratings = edit_rows(comparison, units)
    return [_row(comparison, length), equivalent, time, _row(comparison, work), *ratings]


def edit_rows(comparison: Comparison, units: UnitSystem) -> list[Row]:
    """The few figures to watch while a line is edited."""
    time = Measure("running_time_s", "Running time", MINUTES)
    ratings = _each_way(_rating("rating_t", "Rating", units))
    length = _length(units)._replace(label="Mean equivalent length")
    return [_row(comparison, measure) for measure in (length, time, *ratings)]


def train_tables(study: Study, units: UnitSystem) -> list[Table]:
    """The same alternatives under each train."""
    measures = [
        _length(units)._replace(strong=False),
        Measure("running_time_s", "Running time", MINUTES),
        _rating("rating_t", "Tonnage rating, both ways", units),
    ]
    names = [each.name for each in study.alternatives]
    return [
        Table(
            describe_train(train, units),
            names,
            [row_of(figures[m.key], study.baseline_index, m) for m in measures],
        )
        for train in study.trains_shown()
        for figures in [figures_under(study, train)]
    ]


def _length(units: UnitSystem) -> Measure:
    return Measure(
        "equivalent_length_km", "Equivalent length", units.equivalent_length, 1000, strong=True
    )


def _rating(key: str, label: str, units: UnitSystem) -> Measure:
    whole = replace(units.mass, decimals=0)
    return Measure(
        key, label, whole, better=1, term="Tonnage rating", absent="no limit", is_floored=True
    )


def _each_way(measure: Measure) -> list[Measure]:
    term = measure.term or measure.label
    return [
        measure._replace(key=f"{way}_{measure.key}", label=f"{measure.label}, {way}", term=term)
        for way in ("outbound", "return")
    ]


def split_unit(comparison: Comparison, units: UnitSystem) -> Unit:
    longest_m = max(1000 * sum(entry.split) for entry in comparison.entries)
    return replace(units.distance, decimals=units.equivalent_length.suiting([longest_m]).decimals)


def rounded_waterfall_m(comparison: Comparison, entry: Entry, unit: Unit) -> list[float]:
    """Rounded so that the parts, as shown, add up to the whole as shown."""
    step_m = unit.size / 10**unit.decimals
    exact = np.array(comparison.waterfall(entry)) * 1000 / step_m
    steps = np.floor(exact)
    short = round(exact.sum()) - round(steps.sum())
    steps[np.argsort(steps - exact)[:short]] += 1
    return [step_m * count for count in steps.tolist()]


def _split_rows(comparison: Comparison, units: UnitSystem) -> list[Row]:
    unit, columns = split_unit(comparison, units), []
    for entry in comparison.entries:
        changes_m, is_base = (
            rounded_waterfall_m(comparison, entry, unit),
            entry is comparison.baseline,
        )
        columns.append(
            [
                _cell(1000 * km, 1000 * km - change_m, Measure("", "", unit), is_base)
                for km, change_m in zip(entry.split, changes_m, strict=True)
            ]
        )
    return [
        Row(name, unit.symbol, list(cells), f"Part from {name.lower()}")
        for name, *cells in zip(SPLIT_NAMES.values(), *columns, strict=True)
    ]


def _measures(comparison: Comparison, units: UnitSystem) -> dict[str, list[Measure]]:
    run = comparison.baseline.run
    km, length = units.equivalent_length, "Equivalent length"
    diagram = [
        _length(units),
        Measure("outbound_equivalent_length_km", "… outbound", km, 1000, term=length),
        Measure("return_equivalent_length_km", "… return", km, 1000, term=length),
        Measure("older_equivalent_length_km", "… by the older method", km, 1000)._replace(
            term="Older equivalent length", absent="none"
        ),
        Measure("work_kgf_m_per_t", "Work", units.work),
        Measure("quick_time_min", "Quick time", MINUTES, 60),
        Measure("rated_time_min", "Rated time", MINUTES, 60, absent="none"),
    ]
    if fuel := fuel_measure(run.train, units):
        diagram.insert(5, Measure("fuel", *fuel, term="Fuel"))
    return {
        "From the diagram, mean of both ways": diagram,
        f"Simulated run, {describe_working(run.operation, units)}": [
            Measure("running_time_s", "Running time", MINUTES, strong=True),
            Measure("total_time_s", "Total time", MINUTES),
            Measure("traction_work_kwh", "Traction work", units.energy, KWH),
            Measure("stops", "Stops on the way", COUNT, better=0),
        ],
        f"Haulage, {'non-stop' if run.operation.non_stop else 'stopping'}": [
            *_each_way(_rating("rating_t", "Tonnage rating", units)),
            *_each_way(Measure("helpers", "Helpers", COUNT, absent=f"over {MAX_LOCOMOTIVES}")),
            *_each_way(Measure("helped_m", "Helped over", units.distance)),
        ],
        "The line": [
            Measure("length_m", "Length", units.distance),
            Measure("rise_m", "Rise", units.length),
            Measure("fall_m", "Fall", units.length),
            Measure("summit_m", "Summit", units.length, better=0),
            Measure("steepest_permille", "Steepest grade", units.grade),
            *_each_way(Measure("standard_grade_permille", "Standard grade", units.grade)),
            *_each_way(Measure("mean_up_grade_permille", "Mean up grade", units.grade)),
            Measure("min_radius_m", "Least radius", units.length, better=1, absent="straight"),
            Measure("tunnel_m", "In tunnel", units.distance, better=0),
        ],
    }


def _row(comparison: Comparison, measure: Measure) -> Row:
    values = [entry.figure(measure.key) for entry in comparison.entries]
    return row_of(values, comparison.entries.index(comparison.baseline), measure)


def row_of(values: list[float | None], baseline: int, measure: Measure) -> Row:
    unit = measure.unit.suiting([(value or 0) * measure.factor for value in values])
    measure = measure._replace(unit=unit)
    if measure.is_floored:
        values = [_rated(load_t or 0, unit) for load_t in values]
    cells = [
        _cell(value, values[baseline], measure, i == baseline) for i, value in enumerate(values)
    ]
    return Row(measure.label, measure.unit.symbol, cells, measure.term, strong=measure.strong)


def _rated(load_t: float, unit: Unit) -> float | None:
    return None if load_t >= MAX_LOAD_T else load_t // unit.size * unit.size


def _cell(value: float | None, base: float | None, measure: Measure, is_baseline: bool) -> Cell:
    if value is None:
        return Cell(measure.absent)
    text = measure.unit.number(value * measure.factor)
    if base is None or is_baseline:
        return Cell(text)
    shown = measure.unit.number((change := value - base) * measure.factor, "+")
    if shown == measure.unit.number(0):
        return Cell(text, "same")
    if not measure.better:
        return Cell(text, shown)
    if base > 0 and 0.005 <= abs(change / base) < 10:
        share = PERCENT.text(change / base, "+")
        shown = Number.of(f"{shown} ({share})", shown.value, shown.decimals)
    return Cell(text, shown, "better" if change * measure.better > 0 else "worse")
