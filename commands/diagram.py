"""The resistance diagram of one line, and of several side by side."""

from collections.abc import Iterator
from itertools import cycle
from pathlib import Path
from typing import Annotated

import typer

import core
from commands.flags import Told, with_reading_flags
from commands.options import (
    AlignmentName,
    Allowance,
    CurveRule,
    DownGradeRule,
    Files,
    Json,
    Load,
    Locomotives,
    NonStop,
    NoRestart,
    RailState,
    Reverse,
    StandardSpeed,
    TrainName,
    Units,
)
from commands.output import warn
from commands.terminal import print_json, show
from core.display import (
    comparison_sentences,
    diagram_sentences,
    diagram_tables,
    sentences,
)
from core.display.diagram_tables import leg_tables
from core.display.differences import difference_tables
from core.display.units import UNIT_SYSTEMS
from core.display.verdict import describe_verdict
from core.settings.operation import (
    STANDARD_SPEED_KMH,
    Operation,
)


@with_reading_flags
def equivalent(
    files: Files,
    train: TrainName,
    load: Load = None,
    locomotives: Locomotives = 1,
    non_stop: NonStop = False,
    rail: RailState = "normal",
    standard_speed: StandardSpeed = STANDARD_SPEED_KMH,
    alignment: AlignmentName = None,
    units: Units = "si",
    as_json: Json = False,
    *,
    assume: Told,
) -> None:
    """Work, equivalent length, fuel and quick time in both directions."""
    line = core.read_alignment(*files, alignment=alignment, assume=assume)
    made_up, shown = core.load_train(train, load, locomotives, rail=rail), UNIT_SYSTEMS[units]
    result = core.equivalent(line, made_up, standard_speed_kmh=standard_speed, non_stop=non_stop)
    if as_json:
        print_json(result.to_dict())
        warn(diagram_sentences.diagram_cautions(result.outbound, shown))
        return
    show(
        f"{line.name}: {sentences.describe_train(made_up, shown)}",
        diagram_tables.equivalent_table(result, shown),
        diagram_tables.work_table(result, shown),
        *(leg_tables(result, Operation(), shown) if len(result.outbound.by_leg) > 1 else ()),
        diagram_sentences.describe_standard(result.standard, shown),
        *diagram_sentences.diagram_cautions(result.outbound, shown),
        *line.notes,
        *made_up.spec.notes,
    )


@with_reading_flags
def compare(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="The baseline first.")],
    train: TrainName,
    load: Load = None,
    locomotives: Locomotives = 1,
    non_stop: NonStop = False,
    rail: RailState = "normal",
    reverse: Reverse = False,
    standard_speed: StandardSpeed = STANDARD_SPEED_KMH,
    allowance: Allowance = None,
    curve_limits: CurveRule = "none",
    down_grade_limits: DownGradeRule = "none",
    no_restart: NoRestart = False,
    alignment: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Once a file, or several of one file.")
    ] = None,
    units: Units = "si",
    as_json: Json = False,
    *,
    assume: Told,
) -> None:
    """Set alternatives side by side, one a file."""
    pairs = alternatives(files, alignment or [])
    lines = [core.read_alignment(file, alignment=name, assume=assume) for file, name in pairs]
    made_up, shown = core.load_train(train, load, locomotives, rail=rail), UNIT_SYSTEMS[units]
    result = core.compare(
        lines,
        made_up,
        standard_speed_kmh=standard_speed,
        reverse=reverse,
        non_stop=non_stop,
        allowance_percent=allowance,
        curve_limits=curve_limits,
        down_grade_limits=down_grade_limits,
        restart=not no_restart,
    )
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
    wanted: list[str | None] = [*names] or [None] * len(files)
    return zip(cycle(files), wanted)
