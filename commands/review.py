"""`gradeline review`."""

import core
from commands.options import AlignmentName, Files, Json, Units
from commands.reading_flags import Reading, with_reading_flags
from commands.setting_flags import Keywords, with_flags_of, with_setting_flags
from commands.terminal import print_json, show
from commands.train_options import LineClass, Load, Locomotives, RailState, TrainName
from core.display import sentences
from core.display.findings import NO_FINDINGS, corrected_ranking_note, findings_table
from core.display.units import UNIT_SYSTEMS
from core.settings.standard import LineStandard


@with_reading_flags
@with_setting_flags("limits", LineStandard.listed())
@with_flags_of(core.review)
def review(
    files: Files,
    train: TrainName,
    load: Load = None,
    locomotives: Locomotives = 1,
    rail: RailState = "normal",
    line_class: LineClass = "none",
    alignment: AlignmentName = None,
    units: Units = "si",
    as_json: Json = False,
    *,
    settings: Keywords,
    limits: Keywords,
    reading: Reading,
) -> None:
    line = reading.line(files, alignment)
    consist = core.load_train(train, load, locomotives, rail=rail)
    display = UNIT_SYSTEMS[units]
    result = core.review(line, consist, line_class=line_class, line_standard=limits, **settings)
    if as_json:
        print_json(result.to_dict())
        return
    show(f"{line.name}: {sentences.describe_train(consist, display)}")
    if result.findings:
        show(findings_table(result.findings, result.line, display))
        if note := corrected_ranking_note(result.findings, result.line, display):
            show(note)
    else:
        show(NO_FINDINGS)
    show(*line.notes, *consist.spec.notes)
