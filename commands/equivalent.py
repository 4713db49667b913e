"""`gradeline equivalent`."""

from typing import Annotated

import typer

import core
from commands.options import AlignmentName, Files, Json, Units
from commands.output import warn
from commands.reading_flags import Reading, with_reading_flags
from commands.setting_flags import Keywords, with_flags_of
from commands.terminal import print_json, show
from commands.train_options import Load, Locomotives, RailState, TrainName
from core.display import diagram_sentences, diagram_tables, sentences
from core.display.track_sentences import radius_cautions
from core.display.units import UNIT_SYSTEMS


@with_reading_flags
@with_flags_of(core.equivalent)
def equivalent(
    files: Files,
    train: TrainName,
    load: Load = None,
    locomotives: Locomotives = 1,
    rail: RailState = "normal",
    work_between: Annotated[
        tuple[float, float] | None,
        typer.Option(metavar="M M", help="Add the work by kind between two chainages."),
    ] = None,
    alignment: AlignmentName = None,
    units: Units = "si",
    as_json: Json = False,
    *,
    settings: Keywords,
    reading: Reading,
) -> None:
    line = reading.line(files, alignment)
    consist = core.load_train(train, load, locomotives, rail=rail)
    display = UNIT_SYSTEMS[units]
    result = core.equivalent(line, consist, **settings)
    cautions = [
        *radius_cautions(line, consist, display),
        *diagram_sentences.diagram_cautions(result.outbound, display),
        *diagram_sentences.rated_time_cautions(result, display),
    ]
    if as_json:
        figures = result.to_dict()
        if work_between:
            for key, diagram in (("outbound", result.outbound), ("return", result.return_)):
                figures[key]["work_between_kgf_m_per_t"] = diagram.work_between(*work_between)
        print_json(figures)
        warn(cautions)
        return
    details = []
    if len(result.outbound.by_leg) > 1:
        details = diagram_tables.leg_tables(result, result.outbound.operation, display)
    if work_between:
        details.append(diagram_tables.work_between_table(result, work_between, display))
    show(
        f"{line.name}: {sentences.describe_train(consist, display)}",
        diagram_tables.equivalent_table(result, display),
        diagram_tables.work_table(result, display),
        *details,
        diagram_sentences.describe_standard(result.standard, display),
        *diagram_sentences.describe_corrections(result),
        *cautions,
        *line.notes,
        *consist.spec.notes,
    )
