"""The best grade line."""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

import core
from commands.flags import Told, with_cost_flags, with_reading_flags
from commands.options import (
    AlignmentName,
    Files,
    Json,
    Locomotives,
    NonStop,
    NoRestart,
    RailState,
    TrainName,
    Units,
)
from commands.output import STALLED, check_export, export_line, warn
from commands.terminal import print_json, progress_bar, show
from core.design.optimiser import NoLineError
from core.design.rules import DesignRules
from core.display import (
    sentences,
)
from core.display.design_sentences import describe_no_line, design_cautions
from core.display.design_tables import optimisation_report
from core.display.units import UNIT_SYSTEMS
from core.errors import quoted
from core.io.files.numbers import parse_number


@with_reading_flags
@with_cost_flags
def optimise(
    files: Files,
    train: TrainName,
    max_grade: Annotated[float, typer.Option(metavar="PERMILLE", help="The ruling grade.")],
    out: Annotated[
        Path | None, typer.Option(metavar="FILE.csv", help="Write the line; or .xlsx, .xml, .yaml.")
    ] = None,
    load: Annotated[
        float | None, typer.Option(metavar="TONNES", help="Of passenger and of helped trains.")
    ] = None,
    locomotives: Locomotives = 1,
    non_stop: NonStop = False,
    rail: RailState = "normal",
    no_restart: NoRestart = False,
    max_return_grade: Annotated[
        float | None, typer.Option(metavar="PERMILLE", help="Default: the same.")
    ] = None,
    least_grade_length: Annotated[float, typer.Option(metavar="M")] = DesignRules.least_grade_m,
    vertical_radius: Annotated[float, typer.Option(metavar="M")] = DesignRules.vertical_radius_m,
    station_grade: Annotated[
        float, typer.Option(metavar="PERMILLE")
    ] = DesignRules.station_grade_permille,
    station_length: Annotated[float, typer.Option(metavar="M")] = DesignRules.station_length_m,
    compensation: Annotated[
        float | None, typer.Option(metavar="K", help="K/R ‰ on curves. Default: the train's own.")
    ] = None,
    height: Annotated[
        list[str] | None,
        typer.Option(metavar="M[..M]=H[..H]", help="900=120 pins; 900..950=120.. is at least 120."),
    ] = None,
    afresh: Annotated[
        bool, typer.Option("--afresh", help="Ignore the tunnels and bridges that the line marks.")
    ] = False,
    passenger_train: Annotated[
        str | None, typer.Option(metavar="ID|FILE", help="Default: --train with --load.")
    ] = None,
    sweep: Annotated[bool, typer.Option("--sweep", help="Show steeper ruling grades too.")] = False,
    alignment: AlignmentName = None,
    units: Units = "si",
    as_json: Json = False,
    *,
    assume: Told,
    costs: dict[str, float | str | bool],
) -> None:
    """Find the grade line of least construction plus operating cost over the line's ground."""
    check_export(out, [*files, Path(train), Path(passenger_train or train)])
    line = core.read_alignment(*files, alignment=alignment, assume=assume)
    made_up, shown = core.load_train(train, load, locomotives, rail=rail), UNIT_SYSTEMS[units]
    search = partial(
        core.optimise,
        line,
        made_up,
        max_grade_permille=max_grade,
        max_return_grade_permille=max_return_grade,
        least_grade_m=least_grade_length,
        vertical_radius_m=vertical_radius,
        station_grade_permille=station_grade,
        station_length_m=station_length,
        compensation_permille_m=compensation,
        heights_m=map(_height, height or ()),
        keep_structures=not afresh,
        costs=costs,
        passenger_train=core.load_train(passenger_train) if passenger_train else None,
        non_stop=non_stop,
        restart=not no_restart,
        sweep=sweep,
    )
    try:
        with progress_bar("Searching") as progress:
            result = search(progress=progress)
    except NoLineError as error:
        raise core.InputError(describe_no_line(error.faults, error.problem, shown)) from None
    export_line(out, result.alignment)
    if as_json:
        print_json(result.to_dict())
    else:
        title = f"{line.name}: {sentences.describe_train(made_up, shown)}"
        show(title, *optimisation_report(result, shown), *line.notes, *made_up.spec.notes)
    warn(design_cautions(result.problem, result.alignment, result.best.appraisal, shown))
    if result.best.appraisal.workings is None:
        raise typer.Exit(STALLED)


def _height(option: str) -> tuple[float, float, float | None, float | None]:
    places, _, heights = option.partition("=")
    texts = [part.strip() for side in (places, heights) for part in (side.split("..", 1) * 2)[:2]]
    from_m, to_m, low_m, high_m = numbers = [parse_number(text, ".") for text in texts]
    if from_m is None or to_m is None or numbers.count(None) != texts.count(""):
        raise core.InputError(
            f"--height takes CHAINAGE=HEIGHT, or ranges with .., not {quoted(option)}."
        )
    return from_m, to_m, low_m, high_m
