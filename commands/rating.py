"""The tonnage rating."""

from functools import partial
from typing import Annotated

import typer

import core
from commands.flags import Told, with_reading_flags
from commands.options import (
    AlignmentName,
    ConsistRule,
    CurveRule,
    DownGradeRule,
    Files,
    Json,
    Locomotives,
    MassModelOption,
    NonStop,
    NoRestart,
    RailState,
    TrainName,
    Units,
)
from commands.output import STALLED, warn
from commands.terminal import print_json, show
from core.display import (
    haulage,
    sentences,
)
from core.display.units import UNIT_SYSTEMS
from core.settings.rating import Heating, RatingRules


@with_reading_flags
def rating(
    files: Files,
    train: TrainName,
    load: Annotated[
        float | None, typer.Option(metavar="TONNES", help="To find where this needs a helper.")
    ] = None,
    locomotives: Locomotives = 1,
    non_stop: NonStop = False,
    rail: RailState = "normal",
    no_restart: NoRestart = False,
    starting_acceleration: Annotated[
        float, typer.Option(metavar="M_PER_S2", help="The least, in starting and restarting.")
    ] = RatingRules.starting_ms2,
    settled_speed: Annotated[float, typer.Option(metavar="KMH")] = RatingRules.settled_kmh,
    summit_speed: Annotated[float, typer.Option(metavar="KMH")] = RatingRules.summit_kmh,
    settled_within: Annotated[float, typer.Option(metavar="KMH")] = RatingRules.settled_within_kmh,
    loop_length: Annotated[float | None, typer.Option(metavar="M")] = None,
    stopping_distance: Annotated[float, typer.Option(metavar="M")] = RatingRules.stopping_m,
    braked_from: Annotated[
        float | None, typer.Option(metavar="KMH", help="Default: the settled speed.")
    ] = None,
    heating: Annotated[
        Heating, typer.Option(help="Known: unless the rating is estimated.")
    ] = "known",
    heating_percent: Annotated[float, typer.Option(metavar="N")] = RatingRules.heating_percent,
    mass_model: MassModelOption = "strap",
    curve_limits: CurveRule = "none",
    down_grade_limits: DownGradeRule = "none",
    consist_limit: ConsistRule = "none",
    alignment: AlignmentName = None,
    units: Units = "si",
    as_json: Json = False,
    *,
    assume: Told,
) -> None:
    """The heaviest load each way, and what governs it. Exits with 3 if it is nothing."""
    line = core.read_alignment(*files, alignment=alignment, assume=assume)
    made_up, shown = core.load_train(train, load, locomotives, rail=rail), UNIT_SYSTEMS[units]
    rate = partial(
        core.rating,
        line,
        made_up,
        restart=not no_restart,
        starting_acceleration_ms2=starting_acceleration,
        settled_speed_kmh=settled_speed,
        summit_speed_kmh=summit_speed,
        settled_within_kmh=settled_within,
        loop_length_m=loop_length,
        stopping_distance_m=stopping_distance,
        braked_from_kmh=braked_from,
        heating=heating,
        heating_percent=heating_percent,
        mass_model=mass_model,
        curve_limits=curve_limits,
        down_grade_limits=down_grade_limits,
        consist_limit=consist_limit,
    )
    result = rate(non_stop=non_stop)
    if as_json:
        print_json(result.to_dict())
    else:
        show(
            f"{line.name}: {sentences.describe_train(made_up, shown)}",
            haulage.rating_table(rate(non_stop=False), rate(non_stop=True), shown),
            *haulage.rating_report(result, shown),
            *line.notes,
            *made_up.spec.notes,
        )
    if unable := [haul for haul in (result.outbound, result.return_) if haul.load_t == 0]:
        warn(haulage.explain_rating(haul, shown) for haul in unable)
        raise typer.Exit(STALLED)
