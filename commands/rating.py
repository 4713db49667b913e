"""`gradeline rating`."""

from functools import partial
from typing import Annotated

import typer

import core
from commands.options import AlignmentName, Files, Json, Units
from commands.output import STALLED, warn
from commands.reading_flags import Reading, with_reading_flags
from commands.setting_flags import Keywords, with_flags_of
from commands.terminal import print_json, show
from commands.train_options import Locomotives, RailState, TrainName
from core.display import haulage, haulage_sentences, sentences
from core.display.track_sentences import radius_cautions
from core.display.units import UNIT_SYSTEMS


@with_reading_flags
@with_flags_of(core.rating)
def rating(
    files: Files,
    train: TrainName,
    load: Annotated[
        float | None, typer.Option(metavar="TONNES", help="To find where this needs a helper.")
    ] = None,
    locomotives: Locomotives = 1,
    rail: RailState = "normal",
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
    rate = partial(core.rating, line, consist, **settings)
    result = rate()
    if as_json:
        print_json(result.to_dict())
    else:
        show(
            f"{line.name}: {sentences.describe_train(consist, display)}",
            haulage.rating_table(rate(non_stop=False), rate(non_stop=True), display),
            *haulage.rating_report(result, display),
            *line.notes,
            *consist.spec.notes,
        )
    warn(radius_cautions(line, consist, display))
    if hauls_nothing := [way for way in (result.outbound, result.return_) if way.load_t == 0]:
        warn(haulage_sentences.explain_rating(way, display) for way in hauls_nothing)
        raise typer.Exit(STALLED)
