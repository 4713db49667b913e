"""`gradeline optimise`."""

from pathlib import Path
from typing import Annotated

import typer

import core
from commands.export import FORMATS_HELP, check_export, check_line_for_export, export_line
from commands.options import AlignmentName, Files, Json, Units
from commands.output import STALLED, warn
from commands.progress import progress_bar
from commands.reading_flags import Reading, with_reading_flags
from commands.setting_flags import Keywords, with_flags_of, with_setting_flags
from commands.terminal import print_json, show
from commands.traffic_options import FixedLoad, GoodsTrain, Services, read_traffic, traffic_paths
from commands.train_options import Locomotives, PassengerTrain, RailState
from core.design.optimiser import NoLineError
from core.display.design_sentences import describe_traffic, design_cautions
from core.display.design_tables import optimisation_report
from core.display.fault_sentences import describe_no_line
from core.display.units import UNIT_SYSTEMS
from core.errors import quoted
from core.io.files.numbers import parse_number
from core.settings.costs import CostBasis


@with_reading_flags
@with_setting_flags("costs", CostBasis.declared().values())
@with_flags_of(core.optimise)
def optimise(
    files: Files,
    train: GoodsTrain = None,
    services: Services = None,
    load: FixedLoad = None,
    locomotives: Locomotives = 1,
    rail: RailState = "normal",
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help=f"Write the line as {FORMATS_HELP}.")
    ] = None,
    height: Annotated[
        list[str] | None,
        typer.Option(metavar="M[..M]=H[..H]", help="900=120 pins; 900..950=120.. is at least 120."),
    ] = None,
    stretch_grade: Annotated[
        list[str] | None,
        typer.Option(
            metavar="M..M=PERMILLE[/PERMILLE]",
            help="A stretch's own ruling grade: 4000..9000=25, or =25/12 with the return's.",
        ),
    ] = None,
    passenger_train: PassengerTrain = None,
    sweep: Annotated[bool, typer.Option("--sweep", help="Show steeper ruling grades too.")] = False,
    alignment: AlignmentName = None,
    units: Units = "si",
    as_json: Json = False,
    *,
    settings: Keywords,
    costs: Keywords,
    reading: Reading,
) -> None:
    trains = traffic_paths(train, passenger_train, services)
    check_export(out, [*files, *reading.terrain_paths, *trains])
    line = reading.line(files, alignment)
    check_line_for_export(out, line)
    consist, listed, passenger = read_traffic(
        train, services, passenger_train, load, locomotives, rail
    )
    display = UNIT_SYSTEMS[units]
    try:
        with progress_bar("Searching") as progress:
            result = core.optimise(
                line,
                consist,
                services=listed,
                heights_m=map(_parse_height, height or ()),
                stretch_grades=map(_parse_stretch_grade, stretch_grade or ()),
                costs=costs,
                passenger_train=passenger,
                sweep=sweep,
                progress=progress,
                **settings,
            )
    except NoLineError as error:
        raise core.InputError(describe_no_line(error.faults, error.problem, display)) from None
    export_line(out, result.alignment, units)
    if as_json:
        print_json(result.to_dict())
    else:
        title = f"{line.name}: {describe_traffic(result.problem.fleet, display)}"
        notes = listed.notes if listed else consist.spec.notes
        show(title, *optimisation_report(result, display), *line.notes, *notes)
    warn(design_cautions(result.problem, result.alignment, result.best.appraisal, display))
    if result.best.appraisal.plans is None:
        raise typer.Exit(STALLED)


def _parse_height(option: str) -> tuple[float, float, float | None, float | None]:
    places, _, heights = option.partition("=")
    texts = [*_range_ends(places), *_range_ends(heights)]
    from_m, to_m, low_m, high_m = numbers = [parse_number(text, ".") for text in texts]
    if from_m is None or to_m is None or numbers.count(None) != texts.count(""):
        raise core.InputError(
            f"--height takes CHAINAGE=HEIGHT, or ranges with .., not {quoted(option)}."
        )
    return from_m, to_m, low_m, high_m


def _parse_stretch_grade(option: str) -> list[float | None]:
    places, _, grades = option.partition("=")
    texts = [*_range_ends(places), *grades.split("/", 1)]
    numbers = [parse_number(text.strip(), ".") for text in texts]
    if None in numbers:
        raise core.InputError(
            f"--stretch-grade takes FROM..TO=PERMILLE, as in 4000..9000=25, not {quoted(option)}."
        )
    return numbers


def _range_ends(text: str) -> tuple[str, str]:
    """The two ends of a range such as 900..950. A single figure is both."""
    low, dots, high = text.partition("..")
    return low.strip(), (high if dots else low).strip()
