"""`gradeline compare`."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import cycle
from pathlib import Path
from typing import Annotated, get_args

import typer

import core
from commands.options import AlignmentNames, Json, Units
from commands.output import warn
from commands.reading_flags import Reading, with_reading_flags
from commands.setting_flags import Keywords, with_flags_of, with_setting_flags
from commands.terminal import print_json, show
from commands.train_options import (
    LineClass,
    Load,
    Locomotives,
    PassengerTrain,
    RailState,
    TrainName,
)
from core.display import comparison_sentences, sentences
from core.display.appraisal_sentences import describe_illustrative_prices, summary_notes
from core.display.break_even import summary_with_break_even
from core.display.curve_sentences import BY_FLAG
from core.display.design_sentences import study_cost_cautions
from core.display.design_tables import CostTables
from core.display.differences import difference_tables
from core.display.money_verdict import describe_decision, order_of_merit
from core.display.route_cautions import route_cautions
from core.display.sweep_sentences import SWEEPS, describe_sweep
from core.display.units import UNIT_SYSTEMS, UnitSystem
from core.display.verdict import describe_verdict
from core.errors import either
from core.line.alignment import Alignment
from core.settings.costs import CostBasis
from core.settings.rating import RatingRules
from core.settings.standard import LineStandard, standard_of_class
from core.study.comparison import Comparison
from core.study.decision import Decision
from core.study.full_comparison import FullComparison, study_of_lines
from core.study.study import SweepName
from core.train.train import Train


@with_reading_flags
@with_setting_flags("prices", CostBasis.declared().values())
@with_setting_flags("limits", LineStandard.listed("train"))
@with_flags_of(core.compare)
def compare(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="The baseline first.")],
    train: TrainName,
    load: Load = None,
    locomotives: Locomotives = 1,
    rail: RailState = "normal",
    line_class: LineClass = "none",
    costs: Annotated[
        bool, typer.Option("--costs", help="Add whole-life costs. Any flag for costs does so too.")
    ] = False,
    construction_cost: Annotated[
        list[float] | None,
        typer.Option(metavar="AMOUNT", help="Once for each line, in place of ours."),
    ] = None,
    passenger_train: PassengerTrain = None,
    sweep: Annotated[
        SweepName | None, typer.Option(metavar="KIND", help=f"Add: {either(get_args(SweepName))}.")
    ] = None,
    alignment: AlignmentNames = None,
    units: Units = "si",
    as_json: Json = False,
    *,
    settings: Keywords,
    prices: Keywords,
    limits: Keywords,
    reading: Reading,
) -> None:
    pairs = alternatives(files, alignment or [])
    lines = [reading.line([file], name) for file, name in pairs]
    consist = core.load_train(train, load, locomotives, rail=rail)
    display = UNIT_SYSTEMS[units]
    standard = replace(standard_of_class(line_class), **limits)
    result = core.compare(
        lines,
        consist,
        costs=prices if costs or prices else None,
        construction_costs=construction_cost or (),
        passenger_train=core.load_train(passenger_train) if passenger_train else None,
        sweep=sweep,
        **settings,
    )
    decision = _decision(result)
    on_routes = _route_cautions(lines, consist, standard, result, display)
    cautions = [
        *comparison_sentences.comparison_run_cautions(result, display, standard, BY_FLAG),
        *comparison_sentences.comparison_cautions(result, display),
        *comparison_sentences.rated_time_notes(result),
    ]
    if as_json:
        print_json(result.to_dict())
        warn([*on_routes, *cautions])
        return
    if decision:
        show(*describe_decision(decision, display, result), *on_routes)
    show(
        sentences.describe_train(consist, display),
        *difference_tables(result, display),
        *(describe_verdict(result, display) if len(lines) > 1 and not decision else ()),
        *(() if decision else on_routes),
        *comparison_sentences.comparison_stalls(result, display),
        *cautions,
        *(f"{entry.name}: {note}" for entry in result.entries for note in entry.profile.notes),
        *consist.spec.notes,
    )
    if isinstance(result, FullComparison):
        _show_costs_and_sweep(result, display)


def _route_cautions(
    lines: list[Alignment],
    train: Train,
    standard: LineStandard,
    result: Comparison,
    units: UnitSystem,
) -> list[str]:
    """The design rules are those that follow from the line standard."""
    named = {entry.name: line for entry, line in zip(result.entries, lines, strict=True)}
    baseline = result.entries.index(result.baseline)
    study = study_of_lines(named, train, result.baseline.run.operation, RatingRules(), baseline, ())
    order = order_of_merit(result, _decision(result))
    return route_cautions(replace(study, line_standard=standard), order, units)


def _decision(result: Comparison) -> Decision | None:
    if isinstance(result, FullComparison) and result.costs:
        return Decision(result.study.names, result.costs, result.study.baseline_index)
    return None


def _show_costs_and_sweep(result: FullComparison, units: UnitSystem) -> None:
    study, names = result.study, result.study.names
    if decision := _decision(result):
        tables = CostTables(decision.costs, study.baseline_index, units)
        summary = summary_with_break_even(decision, units)
        lines = [each.line for each in study.alternatives]
        show(summary, *tables.construction(names, lines), *tables.operation(names))
        notes = [*summary_notes(decision), describe_illustrative_prices(decision)]
        show(*study_cost_cautions(study, decision.costs, units), *filter(None, notes))
    if result.sweep:
        show(f"{SWEEPS[study.sweep]}:", describe_sweep(result.sweep, study.sweep, names, units))


def alternatives(files: list[Path], names: list[str]) -> Iterator[tuple[Path, str | None]]:
    """Each file, with the name of the alignment to read from it."""
    if names and len(files) not in (1, len(names)):
        raise core.InputError("Give --alignment once for each file, or several times for one file.")
    if names:
        return zip(cycle(files), names)
    return ((file, None) for file in files)
