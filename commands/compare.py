"""`gradeline compare`."""

from collections.abc import Iterator
from itertools import cycle
from pathlib import Path
from typing import Annotated

import typer

import core
from commands.options import AlignmentNames, Json, Units
from commands.output import warn
from commands.reading_flags import Assumptions, with_reading_flags
from commands.setting_flags import Keywords, with_flags_of
from commands.terminal import print_json, show
from commands.train_options import Load, Locomotives, RailState, TrainName
from core.display import (
    comparison_sentences,
    sentences,
)
from core.display.differences import difference_tables
from core.display.units import UNIT_SYSTEMS
from core.display.verdict import describe_verdict


@with_reading_flags
@with_flags_of(core.compare)
def compare(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="The baseline first.")],
    train: TrainName,
    load: Load = None,
    locomotives: Locomotives = 1,
    rail: RailState = "normal",
    alignment: AlignmentNames = None,
    units: Units = "si",
    as_json: Json = False,
    *,
    settings: Keywords,
    assume: Assumptions,
) -> None:
    pairs = alternatives(files, alignment or [])
    lines = [core.read_alignment(file, alignment=name, assume=assume) for file, name in pairs]
    made_up = core.load_train(train, load, locomotives, rail=rail)
    shown = UNIT_SYSTEMS[units]
    result = core.compare(lines, made_up, **settings)
    if as_json:
        print_json(result.to_dict())
        warn(comparison_sentences.comparison_cautions(result, shown))
        return
    show(
        sentences.describe_train(made_up, shown),
        *difference_tables(result, shown),
        *(describe_verdict(result, shown) if len(lines) > 1 else ()),
        *comparison_sentences.comparison_stalls(result, shown),
        *comparison_sentences.comparison_run_cautions(result, shown),
        *comparison_sentences.comparison_cautions(result, shown),
        *(f"{entry.name}: {note}" for entry in result.entries for note in entry.profile.notes),
        *made_up.spec.notes,
    )


def alternatives(files: list[Path], names: list[str]) -> Iterator[tuple[Path, str | None]]:
    """Each file, with the name of the alignment to read from it."""
    if names and len(files) not in (1, len(names)):
        raise core.InputError("Give --alignment once for each file, or several times for one file.")
    if names:
        return zip(cycle(files), names)
    return ((file, None) for file in files)
