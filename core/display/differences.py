"""The tables of differences between alternatives."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from core.display.compared_rows import ComparedFigure, compared_row
from core.display.diagram_tables import PENDING, fuel_name_and_unit
from core.display.option_figures import describe_workings, fuel_rows
from core.display.run_sentences import describe_extent, describe_operation
from core.display.sentences import JUDGED_DIRECTIONS, describe_train
from core.display.tables import Cell, Row, Table, text_row
from core.display.units import COUNT, MINUTES, RATIO, Unit, UnitSystem
from core.display.verdict import SPLIT_NAMES
from core.haulage.multiple_unit import full_load_t
from core.limits import MAX_LOAD_T, MAX_LOCOMOTIVES
from core.running.journey import Journey, cover_same_stretch, journey_on
from core.settings.operation import Judge
from core.study.comparison import CORRECTED_LENGTH, RUN_FIGURES, ComparedLine, Comparison
from core.study.metrics import equivalent_length_km, rated_load_t, run_figures
from core.study.study import Study
from core.train.train import Train
from core.units import KWH, Floats

_OF_BOTH_DIRECTIONS = ("steepest_permille", "older_equivalent_length_km")
_LONGEST_STRETCH = "Its longest stretch"
_RUNNING_TIME = ComparedFigure("running_time_s", "Running time", MINUTES)


def difference_tables(
    comparison: Comparison, units: UnitSystem, is_brief: bool = False, is_draft: bool = False
) -> list[Table]:
    """Brief tables leave out the rows in which the options do not differ.

    A draft leaves the corrected length to come, since that needs timed runs.
    """
    entries = comparison.entries
    names = [entry.name for entry in entries]
    run, judge = comparison.baseline.run, comparison.judge
    trains = [entry.run.train for entry in entries]

    def rows(figures: list[ComparedFigure]) -> list[Row]:
        return [_row(comparison, figure) for figure in figures]

    run_rows = rows(_run_figures(units))
    run_rows[2:2] = _fuel_used_rows(comparison, units)
    if not all(entry.run.journey.is_whole_line for entry in entries):
        extents = [describe_extent(entry.run.journey, units) for entry in entries]
        run_rows.insert(0, text_row("Run from", extents, term="Stretch"))
    diagram_rows = rows(_diagram_figures(judge, units))
    diagram_rows[-2:-2] = _diagram_fuel_rows(comparison, units)
    diagram_rows.insert(1, corrected_row(comparison, units, is_draft))
    is_helped = any(entry.run.operation.helpers for entry in entries)
    tables = [
        Table(f"Simulated run, {describe_operation(run.operation, units)}", names, run_rows),
        Table(_haulage_title(entries), names, rows(_haulage_figures(trains, is_helped, units))),
        Table("The line", names, rows(_line_figures(units))),
        Table(f"From the diagram, {JUDGED_DIRECTIONS[judge]}", names, diagram_rows),
        Table("Equivalent length is made of", names, _split_rows(comparison, units)),
    ]
    if not is_brief or len(entries) == 1:
        return tables
    brief = [Table(each.title, names, differing_rows(each.rows)) for each in tables]
    return [each for each in brief if each.rows] or brief[:1]


def differing_rows(rows: list[Row]) -> list[Row]:
    """A row that is still to come stays if the one above it does, and a detail keeps that one."""
    is_kept = [len({cell.text for cell in row.cells}) > 1 for row in rows]
    for index, row in enumerate(rows):
        if row.cells[0].text == PENDING:
            is_kept[index] = is_kept[index - 1]
        elif row.label == _LONGEST_STRETCH and is_kept[index]:
            is_kept[index - 1] = True
    return [row for row, keep in zip(rows, is_kept, strict=True) if keep]


def _haulage_title(entries: Sequence[ComparedLine]) -> str:
    non_stop = {entry.run.operation.non_stop for entry in entries}
    if len(non_stop) > 1:
        return "Haulage, each with its own stops"
    return "Haulage, non-stop" if non_stop.pop() else "Haulage, stopping"


def _fuel_used_rows(comparison: Comparison, units: UnitSystem) -> list[Row]:
    """For a table that has a row of traction work anyway."""
    return [row for row in fuel_rows(comparison, units) if row.label != _traction_work(units).label]


def _diagram_fuel_rows(comparison: Comparison, units: UnitSystem) -> list[Row]:
    """A row for each fuel, so that no amount is set against one of another fuel."""
    entries, rows = comparison.entries, []
    fuels = [fuel_name_and_unit(entry.run.train, units) for entry in entries]
    for fuel in dict.fromkeys(filter(None, fuels)):
        amounts = [
            entry.figure("fuel") if own == fuel else None
            for entry, own in zip(entries, fuels, strict=True)
        ]
        figure = ComparedFigure("fuel", *fuel, term="Fuel", if_missing="–")
        rows.append(compared_row(amounts, entries.index(comparison.baseline), figure))
    return rows


def length_row(comparison: Comparison, units: UnitSystem) -> Row:
    return _row(comparison, _equivalent_length(units))


def corrected_row(comparison: Comparison, units: UnitSystem, is_draft: bool = False) -> Row:
    """The corrected equivalent lengths, with the decimals of the plain ones."""
    plain_m = [1000 * sum(entry.split) for entry in comparison.entries]
    unit = units.equivalent_length.with_decimals_for(plain_m)
    label = "Corrected length"
    if is_draft:
        return text_row(label, [PENDING] * len(plain_m), unit.symbol)
    is_helped = any(entry.run.operation.helpers for entry in comparison.entries)
    missing = "stalls unhelped" if is_helped else "stalls"
    return _row(comparison, ComparedFigure(CORRECTED_LENGTH, label, unit, 1000, if_missing=missing))


def key_rows(comparison: Comparison, units: UnitSystem) -> list[Row]:
    """The few figures on which a verdict rests."""
    length = ComparedFigure("length_m", "Length", units.distance)
    judge = comparison.judge
    label = "Mean equivalent length" if judge == "both" else f"Equivalent length, {judge}"
    equivalent = _equivalent_length(units)._replace(label=label, strong=False)
    ratings = _each_way(_rating("Rating", [entry.run.train for entry in comparison.entries], units))
    figures = [_traction_work(units), *ratings, length, equivalent]
    return [
        _row(comparison, _RUNNING_TIME._replace(strong=True)),
        *_fuel_used_rows(comparison, units),
        *(_row(comparison, figure) for figure in figures if _is_judged(figure, judge)),
        corrected_row(comparison, units),
    ]


def brief_rows(comparison: Comparison, units: UnitSystem) -> list[Row]:
    """The length, the climbs, and the run's time and fuel, to stand beside the money."""
    length = ComparedFigure("length_m", "Length", units.distance)
    return [
        _row(comparison, length),
        *(_row(comparison, _steepest_climb(way, units)[0]) for way in ("outbound", "return")),
        _row(comparison, _RUNNING_TIME),
        *fuel_rows(comparison, units),
    ]


def edit_rows(comparison: Comparison, units: UnitSystem) -> list[Row]:
    """The few figures to watch while a line is edited: the run's time and fuel, and the ratings."""
    ratings = _each_way(_rating("Rating", [comparison.baseline.run.train], units))
    return [
        _row(comparison, _RUNNING_TIME),
        *fuel_rows(comparison, units),
        *(_row(comparison, figure) for figure in ratings),
    ]


def _traction_work(units: UnitSystem) -> ComparedFigure:
    return ComparedFigure("traction_work_kwh", "Traction work", units.energy, KWH)


def other_train_tables(study: Study, units: UnitSystem) -> list[Table]:
    """One for each train to compare with the options as they are worked."""
    return [_train_table(study, train, units) for train in study.trains_shown()[1:]]


def own_train_table(study: Study, comparison: Comparison, units: UnitSystem) -> Table:
    """The same rows for the options as they are worked."""
    trains = [entry.run.train for entry in comparison.entries]
    times = _row(comparison, _RUNNING_TIME)
    _mark_crawls(times, [bool(entry.run.crawls) for entry in comparison.entries])
    rows = [
        times,
        _row(comparison, _judged_rating(trains, comparison.judge, units)),
        _row(comparison, _equivalent_length(units)._replace(strong=False)),
    ]
    common, own = describe_workings(comparison, units)
    return Table("As each option is worked" if any(own) else common, study.names, rows)


def _train_table(study: Study, train: Train, units: UnitSystem) -> Table:
    """The train keeps each option's stops, and has no helpers."""
    common = study.common_operation.for_comparison()
    options = [
        (option.line, replace(study.working(option, common.reverse).operation, helpers=()))
        for option in study.alternatives
    ]
    baseline, rules = study.baseline_index, study.rating_rules
    lengths_km = [equivalent_length_km(line, train, operation) for line, operation in options]
    runs = [run_figures(line, train, operation) for line, operation in options]
    loads_t = [rated_load_t(line, train, operation, rules) for line, operation in options]
    times_s = [run.running_time_s if run else None for run in runs]
    times = compared_row(times_s, baseline, _RUNNING_TIME)
    _mark_other_stretches(times, [journey_on(*option) for option in options], baseline)
    _mark_crawls(times, [bool(run and run.crawls) for run in runs])
    rows = [
        times,
        compared_row(loads_t, baseline, _judged_rating([train], common.judge, units)),
        compared_row(lengths_km, baseline, _equivalent_length(units)._replace(strong=False)),
    ]
    return Table(describe_train(train, units), study.names, rows)


def _judged_rating(trains: Sequence[Train], judge: Judge, units: UnitSystem) -> ComparedFigure:
    return _rating(f"Tonnage rating, {'both ways' if judge == 'both' else judge}", trains, units)


def _mark_crawls(times: Row, crawls: list[bool]) -> None:
    for index, cell in enumerate(times.cells):
        if crawls[index]:
            times.cells[index] = Cell(cell.text, "crawls", "worse")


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
    better, rows = 0 if comparison.has_unlike_trains else -1, []
    for label, *parts_m in zip(SPLIT_NAMES.values(), *columns_m, strict=True):
        figure = ComparedFigure("", label, unit, better=better, term=f"Part from {label.lower()}")
        rows.append(compared_row(parts_m, baseline, figure))
    return rows


def _diagram_figures(judge: Judge, units: UnitSystem) -> list[ComparedFigure]:
    length = _equivalent_length(units)
    one_way = length._replace(term=length.label, strong=False)
    older = one_way._replace(term="Older equivalent length", if_missing="none")
    ways = [way for way in ("outbound", "return") if way != judge]
    older_label = "Length by the older method"
    if judge != "both":
        older_label += ", both ways"
    return [
        length,
        *(
            one_way._replace(key=f"{way}_equivalent_length_km", label=f"{length.label}, {way}")
            for way in ways
        ),
        older._replace(key="older_equivalent_length_km", label=older_label),
        ComparedFigure("conversion_ratio", "Conversion ratio", RATIO, better=0),
        ComparedFigure("work_kgf_m_per_t", "Work", units.work),
        ComparedFigure("quick_time_min", "Quick time", MINUTES, 60),
        ComparedFigure("rated_time_min", "Rated time", MINUTES, 60, if_missing="none"),
    ]


def _run_figures(units: UnitSystem) -> list[ComparedFigure]:
    return [
        _RUNNING_TIME._replace(strong=True),
        ComparedFigure("total_time_s", "Total time", MINUTES),
        _traction_work(units),
        ComparedFigure("stops", "Stops on the way", COUNT, better=0),
    ]


def _haulage_figures(
    trains: Sequence[Train], is_helped: bool, units: UnitSystem
) -> list[ComparedFigure]:
    """A rating counts the helpers that an option has, so these are any that it still lacks."""
    label = "More helpers needed" if is_helped else "Helpers"
    helpers = ComparedFigure(
        "helpers", label, COUNT, term="Helpers", if_missing=f"over {MAX_LOCOMOTIVES}"
    )
    length_label = "Needed over" if is_helped else "Helped over"
    return [
        *_each_way(_rating("Tonnage rating", trains, units)),
        *_each_way(helpers),
        *_each_way(ComparedFigure("helped_m", length_label, units.distance, term="Helped over")),
    ]


def _line_figures(units: UnitSystem) -> list[ComparedFigure]:
    length = units.length

    def detail(key: str, label: str, unit: Unit) -> ComparedFigure:
        return ComparedFigure(key, label, unit, better=0)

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
    length = ComparedFigure(f"{way}_steepest_length_m", _LONGEST_STRETCH, units.distance)
    return [grade, length._replace(better=0)]


def _equivalent_length(units: UnitSystem) -> ComparedFigure:
    return ComparedFigure(
        "equivalent_length_km", "Equivalent length", units.equivalent_length, 1000, strong=True
    )


def _rating(label: str, trains: Sequence[Train], units: UnitSystem) -> ComparedFigure:
    mass = replace(units.mass, decimals=0)
    figure = ComparedFigure("rating_t", label, mass, better=1, term="Tonnage rating")
    if all(train.spec.is_unit for train in trains):
        full_t = max(max(full_load_t(train), train.load_t) for train in trains)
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
    is_unlike = "equivalent_length" in figure.key and comparison.has_unlike_trains
    if is_unlike or not _is_judged(figure, comparison.judge):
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
