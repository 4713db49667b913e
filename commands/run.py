"""`gradeline run`."""

from pathlib import Path
from typing import Annotated

import typer

import core
from commands.options import AlignmentName, Files, Json, Units
from commands.output import STALLED, check_out, warn, write_file
from commands.reading_flags import Assumptions, with_reading_flags
from commands.setting_flags import Keywords, with_flags_of
from commands.terminal import print_json, show
from commands.train_options import Load, Locomotives, RailState, TrainName
from core.display import consumption, run_sentences, run_tables, sentences, stall_sentences
from core.display.run_history import history_csv
from core.display.units import UNIT_SYSTEMS


@with_reading_flags
@with_flags_of(core.run)
def run(
    files: Files,
    train: TrainName,
    load: Load = None,
    locomotives: Locomotives = 1,
    rail: RailState = "normal",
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
    assume: Assumptions,
) -> None:
    line = core.read_alignment(*files, alignment=alignment, assume=assume)
    consist = core.load_train(train, load, locomotives, rail=rail)
    display = UNIT_SYSTEMS[units]
    check_out(out, [*files, Path(train)])
    result = core.run(line, consist, **settings)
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
    warn(run_sentences.run_cautions(result, display))
    if stall := stall_sentences.explain_stall(result, display):
        warn([stall])
        raise typer.Exit(STALLED)
