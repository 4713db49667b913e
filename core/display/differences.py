"""The tables of differences between alternatives."""

from dataclasses import replace

import numpy as np

from core.display.compared_rows import ComparedFigure, compared_row
from core.display.consumption import supply_names_and_units
from core.display.diagram_tables import PENDING, fuel_name_and_unit
from core.display.run_sentences import describe_extent, describe_operation
from core.display.sentences import JUDGED_DIRECTIONS, describe_train
from core.display.tables import Cell, Row, Table, text_row
from core.display.units import COUNT, MINUTES, RATIO, Unit, UnitSystem
from core.display.verdict import SPLIT_NAMES
from core.haulage.multiple_unit import full_load_t
from core.haulage.results import tonnage_rating
from core.limits import MAX_LOAD_T, MAX_LOCOMOTIVES
from core.running.journey import Journey, cover_same_stretch, journey_on
from core.settings.operation import Judge
from core.study.comparison import CORRECTED_LENGTH, RUN_FIGURES, ComparedLine, Comparison
from core.study.metrics import equivalent_length_km, judged_load_t, run_figures
from core.study.study import Study
from core.train.train import Train
from core.units import KWH, Floats

_OF_BOTH_DIRECTIONS = ("steepest_permille", "older_equivalent_length_km")
_RUNNING_TIME = ComparedFigure("running_time_s", "Running time", MINUTES)


def difference_tables(
    comparison: Comparison, units: UnitSystem, is_brief: bool = False, is_draft: bool = False
) -> list[Table]:
    """Brief tables leave out the details in which the lines do not differ.

    A draft leaves the corrected length to come, since that needs timed runs.
    """
    entries = comparison.entries
    names = [entry.name for entry in entries]
    run, judge = comparison.baseline.run, comparison.judge

    def table(title: str, figures: list[ComparedFigure]) -> Table:
        rows = [_row(comparison, figure) for figure in figures]
        return Table(title, names, _without_like_details(figures, rows) if is_brief else rows)

    run_title = f"Simulated run, {describe_operation(run.operation, units)}"
    run_table = table(run_title, _run_figures(units))
    if not all(entry.run.journey.is_whole_line for entry in entries):
        extents = [describe_extent(entry.run.journey, units) for entry in entries]
        run_table.rows.insert(0, text_row("Run from", extents, term="Stretch"))
    diagram_title = f"From the diagram, {JUDGED_DIRECTIONS[judge]}"
    haulage_title = "Haulage, non-stop" if run.operation.non_stop else "Haulage, stopping"
    diagram_table = table(diagram_title, _diagram_figures(run.train, judge, units))
    diagram_table.rows.insert(1, corrected_row(comparison, units, is_draft))
    return [
        diagram_table,
        Table("Equivalent length is made of", names, _split_rows(comparison, units)),
        run_table,
        table(haulage_title, _haulage_figures(run.train, units)),
        table("The line", _line_figures(units)),
    ]


def _without_like_details(figures: list[ComparedFigure], rows: list[Row]) -> list[Row]:
    pairs = list(zip(figures, rows, strict=True))
    differing = {figure.detail for figure, row in pairs if len({c.text for c in row.cells}) > 1}
    return [row for figure, row in pairs if not figure.detail or figure.detail in differing]


def length_row(comparison: Comparison, units: UnitSystem) -> Row:
    return _row(comparison, _equivalent_length(units))


def corrected_row(comparison: Comparison, units: UnitSystem, is_draft: bool = False) -> Row:
    """The corrected equivalent lengths, with the decimals of the plain ones."""
    plain_m = [1000 * sum(entry.split) for entry in comparison.entries]
    unit = units.equivalent_length.with_decimals_for(plain_m)
    label = "Corrected length"
    if is_draft:
        return text_row(label, [PENDING] * len(plain_m), unit.symbol)
    return _row(comparison, ComparedFigure(CORRECTED_LENGTH, label, unit, 1000))


def key_rows(comparison: Comparison, units: UnitSystem) -> list[Row]:
    """The few figures on which a verdict rests."""
    length = ComparedFigure("length_m", "Length", units.distance)
    work = ComparedFigure("traction_work_kwh", "Traction work", units.energy, KWH)
    judge = comparison.judge
    label = "Mean equivalent length" if judge == "both" else f"Equivalent length, {judge}"
    equivalent = _equivalent_length(units)._replace(label=label)
    ratings = _each_way(_rating("Rating", comparison.baseline.run.train, units))
    figures = [length, equivalent, _RUNNING_TIME, work, *ratings]
    rows = [_row(comparison, figure) for figure in figures if _is_judged(figure, judge)]
    rows.insert(2, corrected_row(comparison, units))
    return rows


def edit_rows(comparison: Comparison, units: UnitSystem) -> list[Row]:
    """The few figures to watch while a line is edited: the run's time and fuel, and the ratings."""
    ratings = _each_way(_rating("Rating", comparison.baseline.run.train, units))
    return [
        _row(comparison, _RUNNING_TIME),
        run_fuel_row(comparison, units),
        *(_row(comparison, figure) for figure in ratings),
    ]


def run_fuel_row(comparison: Comparison, units: UnitSystem) -> Row:
    """The fuel that each run uses, or its traction work if the train gives no consumption."""
    supplies = supply_names_and_units(comparison.baseline.run, units)
    if not supplies:
        return _row(comparison, _traction_work(units))
    supply, (name, unit) = next(iter(supplies.items()))
    runs = [entry.run for entry in comparison.entries]
    amounts = [None if run.stall else run.consumed.totals[supply] for run in runs]
    baseline = comparison.entries.index(comparison.baseline)
    row = compared_row(amounts, baseline, ComparedFigure(supply, name, unit, term=f"{name} used"))
    _mark_other_stretches(row, [run.journey for run in runs], baseline)
    return row


def _traction_work(units: UnitSystem) -> ComparedFigure:
    return ComparedFigure("traction_work_kwh", "Traction work", units.energy, KWH)


def train_tables(study: Study, units: UnitSystem) -> list[Table]:
    """A table of the same alternatives for each of the study's trains."""
    return [_train_table(study, train, units) for train in study.trains_shown()]


def _train_table(study: Study, train: Train, units: UnitSystem) -> Table:
    lines = [alternative.line for alternative in study.alternatives]
    operation = study.operation.for_comparison()
    baseline = study.baseline_index
    lengths_km = [equivalent_length_km(line, train, operation) for line in lines]
    runs = [run_figures(line, train, operation) for line in lines]
    ratings = (tonnage_rating(line, train, operation, study.rating_rules) for line in lines)
    loads_t = [judged_load_t(rating, operation) for rating in ratings]
    way = "both ways" if operation.judge == "both" else operation.judge

    times_s = [run.running_time_s if run else None for run in runs]
    times = compared_row(times_s, baseline, _RUNNING_TIME)
    _mark_other_stretches(times, [journey_on(line, operation) for line in lines], baseline)
    for i, run in enumerate(runs):
        if run and run.crawls:
            times.cells[i] = Cell(times.cells[i].text, "crawls", "worse")
    rows = [
        compared_row(lengths_km, baseline, _equivalent_length(units)._replace(strong=False)),
        times,
        compared_row(loads_t, baseline, _rating(f"Tonnage rating, {way}", train, units)),
    ]
    return Table(describe_train(train, units), study.names, rows)


def split_unit(comparison: Comparison, units: UnitSystem) -> Unit:
    """The unit for the parts of the equivalent length, with the decimals of the longest whole."""
    longest_m = max(1000 * sum(entry.split) for entry in comparison.entries)
    decimals = units.equivalent_length.with_decimals_for([longest_m]).decimals
    return replace(units.distance, decimals=decimals)


def rounded_waterfall_m(comparison: Comparison, entry: ComparedLine, unit: Unit) -> list[float]:
    """Each rounded part's difference from the baseline. They add up to that of the wholes."""
    parts_m = _rounded_split_m(comparison, entry, unit)
    base_parts_m = _rounded_split_m(comparison, comparison.baseline, unit)
    return [part_m - base_m for part_m, base_m in zip(parts_m, base_parts_m, strict=True)]


def _rounded_split_m(comparison: Comparison, entry: ComparedLine, unit: Unit) -> list[float]:
    """Round the parts of the equivalent length so that their differences from the baseline add up.

    The rounding error goes only to parts that differ from the baseline's. If possible it goes
    neither to a part that is zero nor to the real length, which is also shown elsewhere.
    """
    step_m = unit.size / 10**unit.decimals
    exact = np.array(entry.split) * 1000 / step_m
    base = np.array(comparison.baseline.split) * 1000 / step_m
    steps, base_steps = _rounded_steps(entry, unit), _rounded_steps(comparison.baseline, unit)
    error = round(exact.sum()) - round(base.sum()) - round(steps.sum() - base_steps.sum())
    may_move = np.abs(exact - base) > 1e-6
    is_length = np.array([name == "length" for name in SPLIT_NAMES])
    for is_protected in (exact == 0, is_length):
        if (may_move & ~is_protected).any():
            may_move &= ~is_protected
    direction = np.sign(error)
    for _ in range(abs(error)):
        lost = direction * ((exact - base) - (steps - base_steps))
        steps[np.where(may_move, lost, -np.inf).argmax()] += direction
    return [step_m * count for count in steps.tolist()]


def _rounded_steps(entry: ComparedLine, unit: Unit) -> Floats:
    """Each part in units of its last digit. A half goes the same way as in other tables."""
    shown = [round(unit.of(1000 * part_km), unit.decimals) for part_km in entry.split]
    steps: Floats = np.round(np.array(shown) * 10**unit.decimals)
    return steps


def _split_rows(comparison: Comparison, units: UnitSystem) -> list[Row]:
    unit = split_unit(comparison, units)
    baseline = comparison.entries.index(comparison.baseline)
    columns_m = [_rounded_split_m(comparison, entry, unit) for entry in comparison.entries]
    rows = []
    for label, *parts_m in zip(SPLIT_NAMES.values(), *columns_m, strict=True):
        figure = ComparedFigure("", label, unit, term=f"Part from {label.lower()}")
        rows.append(compared_row(parts_m, baseline, figure))
    return rows


def _diagram_figures(train: Train, judge: Judge, units: UnitSystem) -> list[ComparedFigure]:
    length = _equivalent_length(units)
    one_way = length._replace(term=length.label, strong=False)
    older = one_way._replace(term="Older equivalent length", if_missing="none")
    ways = [way for way in ("outbound", "return") if way != judge]
    older_label = "Length by the older method"
    if judge != "both":
        older_label += ", both ways"
    figures = [
        length,
        *(
            one_way._replace(key=f"{way}_equivalent_length_km", label=f"{length.label}, {way}")
            for way in ways
        ),
        older._replace(key="older_equivalent_length_km", label=older_label),
        ComparedFigure("conversion_ratio", "Conversion ratio", RATIO, better=0, detail="ratio"),
        ComparedFigure("work_kgf_m_per_t", "Work", units.work),
        ComparedFigure("quick_time_min", "Quick time", MINUTES, 60),
        ComparedFigure("rated_time_min", "Rated time", MINUTES, 60, if_missing="none"),
    ]
    if fuel := fuel_name_and_unit(train, units):
        figures.insert(-2, ComparedFigure("fuel", *fuel, term="Fuel"))
    return figures


def _run_figures(units: UnitSystem) -> list[ComparedFigure]:
    return [
        _RUNNING_TIME._replace(strong=True),
        ComparedFigure("total_time_s", "Total time", MINUTES),
        _traction_work(units),
        ComparedFigure("stops", "Stops on the way", COUNT, better=0),
    ]


def _haulage_figures(train: Train, units: UnitSystem) -> list[ComparedFigure]:
    helpers = ComparedFigure("helpers", "Helpers", COUNT, if_missing=f"over {MAX_LOCOMOTIVES}")
    return [
        *_each_way(_rating("Tonnage rating", train, units)),
        *_each_way(helpers),
        *_each_way(ComparedFigure("helped_m", "Helped over", units.distance)),
    ]


def _line_figures(units: UnitSystem) -> list[ComparedFigure]:
    length = units.length

    def detail(key: str, label: str, unit: Unit) -> ComparedFigure:
        return ComparedFigure(key, label, unit, better=0, detail=key)

    return [
        ComparedFigure("length_m", "Length", units.distance),
        ComparedFigure("rise_m", "Rise", length),
        ComparedFigure("fall_m", "Fall", length),
        ComparedFigure("summit_m", "Summit", length, better=0),
        detail("lowest_m", "Lowest point", length),
        detail("up_grade_m", "Up grade, outbound", units.distance),
        detail("down_grade_m", "Down grade, outbound", units.distance),
        ComparedFigure("steepest_permille", "Steepest grade", units.grade),
        *_steepest_climb("outbound", units),
        *_steepest_climb("return", units),
        *_each_way(ComparedFigure("standard_grade_permille", "Standard grade", units.grade)),
        *_each_way(ComparedFigure("mean_up_grade_permille", "Mean up grade", units.grade)),
        ComparedFigure("min_radius_m", "Least radius", length, better=1, if_missing="straight"),
        ComparedFigure("tunnel_m", "In tunnel", units.distance, better=0),
        detail("longest_tunnel_m", "Longest tunnel", units.distance),
        detail("bridge_m", "On bridges", length),
    ]


def _steepest_climb(way: str, units: UnitSystem) -> list[ComparedFigure]:
    label = f"Steepest climb, {way}"
    grade = ComparedFigure(f"{way}_steepest_permille", label, units.grade, term="Steepest climb")
    length = ComparedFigure(f"{way}_steepest_length_m", "Its longest stretch", units.distance)
    return [grade._replace(detail=way), length._replace(better=0, detail=way)]


def _equivalent_length(units: UnitSystem) -> ComparedFigure:
    return ComparedFigure(
        "equivalent_length_km", "Equivalent length", units.equivalent_length, 1000, strong=True
    )


def _rating(label: str, train: Train, units: UnitSystem) -> ComparedFigure:
    mass = replace(units.mass, decimals=0)
    figure = ComparedFigure("rating_t", label, mass, better=1, term="Tonnage rating")
    if train.spec.is_unit:
        full_t = max(full_load_t(train), train.load_t)
        return figure._replace(if_missing="passes full", unlimited_t=full_t)
    return figure._replace(if_missing="no limit", unlimited_t=MAX_LOAD_T)


def _each_way(figure: ComparedFigure) -> list[ComparedFigure]:
    figure = figure._replace(term=figure.term or figure.label)
    return [
        figure._replace(key=f"outbound_{figure.key}", label=f"{figure.label}, outbound"),
        figure._replace(key=f"return_{figure.key}", label=f"{figure.label}, return"),
    ]


def _is_judged(figure: ComparedFigure, judge: Judge) -> bool:
    """False for a figure that bears on the direction that is not judged."""
    if judge == "outbound":
        return not figure.key.startswith(("return_", "fall_", *_OF_BOTH_DIRECTIONS))
    if judge == "return":
        return not figure.key.startswith(("outbound_", "rise_", *_OF_BOTH_DIRECTIONS))
    return True


def _row(comparison: Comparison, figure: ComparedFigure) -> Row:
    if not _is_judged(figure, comparison.judge):
        figure = figure._replace(better=0)
    entries = comparison.entries
    baseline = entries.index(comparison.baseline)
    row = compared_row([entry.figure(figure.key) for entry in entries], baseline, figure)
    if figure.key in RUN_FIGURES:
        _mark_other_stretches(row, [entry.run.journey for entry in entries], baseline)
    return row


def _mark_other_stretches(row: Row, journeys: list[Journey], baseline: int) -> None:
    """A run over another stretch cannot be compared with the baseline's, so show no change."""
    for i, journey in enumerate(journeys):
        if not cover_same_stretch(journey, journeys[baseline]):
            row.cells[i] = Cell(row.cells[i].text, "other stretch")
