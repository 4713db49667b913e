"""`gradeline equivalent`."""

import core
from commands.options import AlignmentName, Files, Json, Units
from commands.output import warn
from commands.reading_flags import Assumptions, with_reading_flags
from commands.setting_flags import Keywords, with_flags_of
from commands.terminal import print_json, show
from commands.train_options import Load, Locomotives, RailState, TrainName
from core.display import diagram_sentences, diagram_tables, sentences
from core.display.units import UNIT_SYSTEMS


@with_reading_flags
@with_flags_of(core.equivalent)
def equivalent(
    files: Files,
    train: TrainName,
    load: Load = None,
    locomotives: Locomotives = 1,
    rail: RailState = "normal",
    alignment: AlignmentName = None,
    units: Units = "si",
    as_json: Json = False,
    *,
    settings: Keywords,
    assume: Assumptions,
) -> None:
    line = core.read_alignment(*files, alignment=alignment, assume=assume)
    made_up = core.load_train(train, load, locomotives, rail=rail)
    shown = UNIT_SYSTEMS[units]
    result = core.equivalent(line, made_up, **settings)
    if as_json:
        print_json(result.to_dict())
        warn(diagram_sentences.diagram_cautions(result.outbound, shown))
        return
    legs = []
    if len(result.outbound.by_leg) > 1:
        legs = diagram_tables.leg_tables(result, core.Operation(), shown)
    show(
        f"{line.name}: {sentences.describe_train(made_up, shown)}",
        diagram_tables.equivalent_table(result, shown),
        diagram_tables.work_table(result, shown),
        *legs,
        diagram_sentences.describe_standard(result.standard, shown),
        *diagram_sentences.diagram_cautions(result.outbound, shown),
        *line.notes,
        *made_up.spec.notes,
    )
