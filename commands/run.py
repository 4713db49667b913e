"""`gradeline run`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

import core
from commands.options import AlignmentName, Files, Json, Units
from commands.output import STALLED, check_out, warn, write_file
from commands.reading_flags import Reading, with_reading_flags
from commands.setting_flags import Keywords, with_flags_of, with_setting_flags
from commands.terminal import print_json, show
from commands.train_options import LineClass, Load, Locomotives, RailState, TrainName
from core.display import consumption, run_sentences, run_tables, sentences, stall_sentences
from core.display.curve_sentences import BY_FLAG
from core.display.helper_sentences import describe_helping
from core.display.run_history import history_csv
from core.display.units import UNIT_SYSTEMS
from core.settings.operation import Operation
from core.settings.standard import LineStandard, standard_of_class

_STANDARD_SPEED = replace(
    Operation.declared()["standard_speed_kmh"],
    help="Only for the check of transitions: the speed that curves are canted for.",
)


@with_reading_flags
@with_setting_flags("limits", LineStandard.listed("train"))
@with_setting_flags("canted_for", [_STANDARD_SPEED])
@with_flags_of(core.run)
def run(
    files: Files,
    train: TrainName,
    load: Load = None,
    locomotives: Locomotives = 1,
    rail: RailState = "normal",
    line_class: LineClass = "none",
    out: Annotated[
        Path | None, typer.Option(metavar="FILE.csv", help="Write every point of the run.")
    ] = None,
    trade_off: Annotated[
        bool, typer.Option("--trade-off", help="Add the least work for each running time.")
    ] = False,
    alignment: AlignmentName = None,
    units: Units = "si",
    as_json: Json = False,
    *,
    settings: Keywords,
    canted_for: Keywords,
    limits: Keywords,
    reading: Reading,
) -> None:
    line = reading.line(files, alignment)
    consist = core.load_train(train, load, locomotives, rail=rail)
    display = UNIT_SYSTEMS[units]
    check_out(out, [*files, *reading.terrain_paths, Path(train)])
    standard = replace(standard_of_class(line_class), **limits)
    result = core.run(line, consist, operation=Operation(**canted_for), **settings)
    if out:
        write_file(out, map(str.encode, history_csv(result)))
    if as_json:
        figures = result.to_dict()
        if trade_off:
            figures["trade_off"] = [point._asdict() for point in result.trade_off()]
        print_json(figures)
    else:
        show(
            f"{line.name}: {sentences.describe_train(consist, display)}",
            *describe_helping(result, display),
            run_tables.run_table(result, display),
            run_tables.timetable(result, display),
            run_tables.phase_table(result, display),
            run_tables.energy_table(result, display),
            *consumption.all_tables(result, display),
            *filter(None, [run_sentences.describe_saving(result, display)]),
            *line.notes,
            *consist.spec.notes,
        )
        if trade_off and not result.stall:
            show(run_tables.trade_off_table(result, display))
    warn(run_sentences.run_cautions(result, display, standard, BY_FLAG))
    if stall := stall_sentences.explain_stall(result, display):
        warn([stall])
        raise typer.Exit(STALLED)
