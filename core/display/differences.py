"""The table of differences between alternatives."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from core.display.diagram_tables import fuel_name_and_unit
from core.display.run_sentences import describe_extent, describe_operation
from core.display.sentences import describe_train
from core.display.tables import Cell, Row, Table
from core.display.units import COUNT, MINUTES, PERCENT, Number, Unit, UnitSystem
from core.display.verdict import SPLIT_NAMES
from core.haulage.multiple_unit import full_load_t
from core.haulage.results import tonnage_rating
from core.limits import MAX_LOAD_T, MAX_LOCOMOTIVES
from core.running.journey import Journey, cover_same_stretch, journey_on
from core.study.comparison import RUN_FIGURES, ComparedLine, Comparison
from core.study.metrics import equivalent_length_km, run_figures
from core.study.study import Study
from core.train.train import Train
from core.units import KWH


class ComparedFigure(NamedTuple):
    key: str  # in Entry.figures
    label: str
    unit: Unit
    factor: float = 1.0  # from the figure's own unit to what `unit` converts from
    better: int = -1  # the sign of a change for the better; 0 if neither is
    term: str = ""
    absent: str = "stalls"
    strong: bool = False
    is_floored: bool = False
    enough: float = MAX_LOAD_T  # a floored figure that reaches this is given as absent


def difference_tables(comparison: Comparison, units: UnitSystem) -> list[Table]:
    names = [entry.name for entry in comparison.entries]
    tables = [
        Table(title, names, [_row(comparison, measure) for measure in measures])
        for title, measures in _measures(comparison, units).items()
    ]
    if any(not entry.run.journey.is_whole_line for entry in comparison.entries):
        extents = [Cell(describe_extent(entry.run.journey, units)) for entry in comparison.entries]
        tables[1].rows.insert(0, Row("Run from", "", extents, "Stretch"))
    tables.insert(1, Table("Equivalent length is made of", names, _split_rows(comparison, units)))
    return tables


def length_row(comparison: Comparison, units: UnitSystem) -> Row:
    return _row(comparison, _length(units))


def key_rows(comparison: Comparison, units: UnitSystem) -> list[Row]:
    """The few figures on which a verdict rests."""
    length = ComparedFigure("length_m", "Length", units.distance)
    work = ComparedFigure("traction_work_kwh", "Traction work", units.energy, KWH)
    equivalent, time, *ratings = edit_rows(comparison, units)
    return [_row(comparison, length), equivalent, time, _row(comparison, work), *ratings]


def edit_rows(comparison: Comparison, units: UnitSystem) -> list[Row]:
    """The few figures to watch while a line is edited."""
    time = ComparedFigure("running_time_s", "Running time", MINUTES)
    ratings = _each_way(_rating("Rating", comparison.baseline.run.train, units))
    length = _length(units)._replace(label="Mean equivalent length")
    return [_row(comparison, measure) for measure in (length, time, *ratings)]


def train_tables(study: Study, units: UnitSystem) -> list[Table]:
    """The same alternatives under each train."""
    return [_train_table(study, train, units) for train in study.trains_shown()]


def _train_table(study: Study, train: Train, units: UnitSystem) -> Table:
    lines, operation = [each.line for each in study.alternatives], study.operation
    baseline = study.baseline_index
    lengths_km = [equivalent_length_km(line, train, operation) for line in lines]
    runs = [run_figures(line, train, operation) for line in lines]
    loads_t = [tonnage_rating(line, train, operation, study.rating_rules).load_t for line in lines]

    times_s = [run.running_time_s if run else None for run in runs]
    times = compared_row(
        times_s, baseline, ComparedFigure("running_time_s", "Running time", MINUTES)
    )
    times = _only_like_runs(times, [journey_on(line, operation) for line in lines], baseline)
    cells = [
        Cell(cell.text, "crawls", "worse") if run and run.crawls else cell
        for cell, run in zip(times.cells, runs, strict=True)
    ]
    rows = [
        compared_row(lengths_km, baseline, _length(units)._replace(strong=False)),
        replace(times, cells=cells),
        compared_row(loads_t, baseline, _rating("Tonnage rating, both ways", train, units)),
    ]
    return Table(describe_train(train, units), study.names, rows)


def _length(units: UnitSystem) -> ComparedFigure:
    return ComparedFigure(
        "equivalent_length_km", "Equivalent length", units.equivalent_length, 1000, strong=True
    )


def _rating(label: str, train: Train, units: UnitSystem) -> ComparedFigure:
    whole = replace(units.mass, decimals=0)
    measure = ComparedFigure(
        "rating_t", label, whole, better=1, term="Tonnage rating", is_floored=True
    )
    if train.spec.is_unit:
        return measure._replace(absent="passes full", enough=max(full_load_t(train), train.load_t))
    return measure._replace(absent="no limit")


def _each_way(measure: ComparedFigure) -> list[ComparedFigure]:
    term = measure.term or measure.label
    return [
        measure._replace(key=f"{way}_{measure.key}", label=f"{measure.label}, {way}", term=term)
        for way in ("outbound", "return")
    ]


def split_unit(comparison: Comparison, units: UnitSystem) -> Unit:
    longest_m = max(1000 * sum(entry.split) for entry in comparison.entries)
    return replace(
        units.distance, decimals=units.equivalent_length.with_decimals_for([longest_m]).decimals
    )


def rounded_waterfall_m(comparison: Comparison, entry: ComparedLine, unit: Unit) -> list[float]:
    """The differences between the parts as they are shown. They add up to that of the wholes."""
    own_m, base_m = (_shown_split_m(comparison, e, unit) for e in (entry, comparison.baseline))
    return [own - base for own, base in zip(own_m, base_m, strict=True)]


def _shown_split_m(comparison: Comparison, entry: ComparedLine, unit: Unit) -> list[float]:
    """Each part is rounded, and what that leaves over is spread so that the differences add up.

    It goes only to parts that differ from the baseline's, and if possible neither to one that is
    nothing nor to the length, which is also shown elsewhere.
    """
    step_m = unit.size / 10**unit.decimals
    exact, base = (np.array(e.split) * 1000 / step_m for e in (entry, comparison.baseline))
    steps = exact.round()
    left_over = round(exact.sum()) - round(base.sum()) - round(steps.sum() - base.round().sum())
    may_move = np.abs(exact - base) > 1e-6
    is_length = np.array([name == "length" for name in SPLIT_NAMES])
    for is_kept in (exact == 0, is_length):
        if (may_move & ~is_kept).any():
            may_move &= ~is_kept
    direction = np.sign(left_over)
    for _ in range(abs(left_over)):
        lost = direction * ((exact - base) - (steps - base.round()))
        steps[np.where(may_move, lost, -np.inf).argmax()] += direction
    return [step_m * count for count in steps.tolist()]


def _split_rows(comparison: Comparison, units: UnitSystem) -> list[Row]:
    unit, baseline = split_unit(comparison, units), comparison.entries.index(comparison.baseline)
    columns_m = [_shown_split_m(comparison, entry, unit) for entry in comparison.entries]
    return [
        compared_row(
            list(parts_m),
            baseline,
            ComparedFigure("", name, unit, term=f"Part from {name.lower()}"),
        )
        for name, *parts_m in zip(SPLIT_NAMES.values(), *columns_m, strict=True)
    ]


def _measures(comparison: Comparison, units: UnitSystem) -> dict[str, list[ComparedFigure]]:
    run = comparison.baseline.run
    km, length = units.equivalent_length, "Equivalent length"
    diagram = [
        _length(units),
        ComparedFigure("outbound_equivalent_length_km", "… outbound", km, 1000, term=length),
        ComparedFigure("return_equivalent_length_km", "… return", km, 1000, term=length),
        ComparedFigure("older_equivalent_length_km", "… by the older method", km, 1000)._replace(
            term="Older equivalent length", absent="none"
        ),
        ComparedFigure("work_kgf_m_per_t", "Work", units.work),
        ComparedFigure("quick_time_min", "Quick time", MINUTES, 60),
        ComparedFigure("rated_time_min", "Rated time", MINUTES, 60, absent="none"),
    ]
    if fuel := fuel_name_and_unit(run.train, units):
        diagram.insert(5, ComparedFigure("fuel", *fuel, term="Fuel"))
    return {
        "From the diagram, mean of both ways": diagram,
        f"Simulated run, {describe_operation(run.operation, units)}": [
            ComparedFigure("running_time_s", "Running time", MINUTES, strong=True),
            ComparedFigure("total_time_s", "Total time", MINUTES),
            ComparedFigure("traction_work_kwh", "Traction work", units.energy, KWH),
            ComparedFigure("stops", "Stops on the way", COUNT, better=0),
        ],
        f"Haulage, {'non-stop' if run.operation.non_stop else 'stopping'}": [
            *_each_way(_rating("Tonnage rating", run.train, units)),
            *_each_way(
                ComparedFigure("helpers", "Helpers", COUNT, absent=f"over {MAX_LOCOMOTIVES}")
            ),
            *_each_way(ComparedFigure("helped_m", "Helped over", units.distance)),
        ],
        "The line": [
            ComparedFigure("length_m", "Length", units.distance),
            ComparedFigure("rise_m", "Rise", units.length),
            ComparedFigure("fall_m", "Fall", units.length),
            ComparedFigure("summit_m", "Summit", units.length, better=0),
            ComparedFigure("steepest_permille", "Steepest grade", units.grade),
            *_each_way(ComparedFigure("standard_grade_permille", "Standard grade", units.grade)),
            *_each_way(ComparedFigure("mean_up_grade_permille", "Mean up grade", units.grade)),
            ComparedFigure(
                "min_radius_m", "Least radius", units.length, better=1, absent="straight"
            ),
            ComparedFigure("tunnel_m", "In tunnel", units.distance, better=0),
        ],
    }


def _row(comparison: Comparison, measure: ComparedFigure) -> Row:
    values = [entry.figure(measure.key) for entry in comparison.entries]
    baseline = comparison.entries.index(comparison.baseline)
    row = compared_row(values, baseline, measure)
    if measure.key in RUN_FIGURES:
        return _only_like_runs(row, [entry.run.journey for entry in comparison.entries], baseline)
    return row


def _only_like_runs(row: Row, journeys: list[Journey], baseline: int) -> Row:
    """A run over another stretch than the baseline's has no difference from it."""
    cells = [
        cell
        if cover_same_stretch(journey, journeys[baseline])
        else Cell(cell.text, "other stretch")
        for cell, journey in zip(row.cells, journeys, strict=True)
    ]
    return replace(row, cells=cells)


def compared_row(values: Sequence[float | None], baseline: int, measure: ComparedFigure) -> Row:
    unit = measure.unit.with_decimals_for([(value or 0) * measure.factor for value in values])
    measure = measure._replace(unit=unit)
    if measure.is_floored:
        values = [_rated(load_t or 0, measure) for load_t in values]
    cells = [
        _cell(value, values[baseline], measure, i == baseline) for i, value in enumerate(values)
    ]
    return Row(measure.label, measure.unit.symbol, cells, measure.term, strong=measure.strong)


def _rated(load_t: float, measure: ComparedFigure) -> float | None:
    return None if load_t >= measure.enough else load_t // measure.unit.size * measure.unit.size


def _cell(
    value: float | None, base: float | None, measure: ComparedFigure, is_baseline: bool
) -> Cell:
    if value is None:
        return Cell(measure.absent)
    text = measure.unit.number(value * measure.factor)
    if base is None or is_baseline:
        return Cell(text)
    change = value - base
    shown = _difference(value * measure.factor, base * measure.factor, measure.unit)
    if shown == measure.unit.number(0):
        return Cell(text, "same")
    if not measure.better:
        return Cell(text, shown)
    if base > 0 and 0.005 < abs(change / base) < 10:
        share = PERCENT.text(change / base, "+")
        shown = Number.of(f"{shown} ({share})", shown.value, shown.decimals)
    return Cell(text, shown, "better" if change * measure.better > 0 else "worse")


def _difference(value: float, base: float, unit: Unit) -> Number:
    """That of the two figures as they are shown, unless it has more decimals than they."""
    exact, own, other = unit.number(value - base, "+"), unit.number(value), unit.number(base)
    if not exact.decimals == own.decimals == other.decimals:
        return exact
    gap = round(own.value, own.decimals) - round(other.value, other.decimals)
    return Number.of(unit.number(unit.inward(gap), "+"), exact.value, exact.decimals)
