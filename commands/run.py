"""The simulated run."""

from pathlib import Path
from typing import Annotated

import typer

import core
from commands.flags import Told, with_reading_flags
from commands.options import (
    AlignmentName,
    Allowance,
    ConsistRule,
    CurveRule,
    DownGradeRule,
    Files,
    Json,
    Load,
    Locomotives,
    MassModelOption,
    NonStop,
    RailState,
    Reverse,
    TrainName,
    Units,
)
from commands.output import STALLED, check_out, warn, write_file
from commands.terminal import print_json, show
from core.display import (
    consumption,
    run_history,
    run_sentences,
    run_tables,
    sentences,
)
from core.display.units import UNIT_SYSTEMS
from core.errors import quoted
from core.io.files.numbers import parse_number
from core.settings.operation import (
    LINE_OHM_PER_KM,
    STEP_M,
)


@with_reading_flags
def run(
    files: Files,
    train: TrainName,
    load: Load = None,
    locomotives: Locomotives = 1,
    non_stop: NonStop = False,
    rail: RailState = "normal",
    reverse: Reverse = False,
    mass_model: MassModelOption = "strap",
    running_time: Annotated[
        float | None, typer.Option(metavar="S", help="Without dwell; kept with the least work.")
    ] = None,
    allowance: Allowance = None,
    allowance_per_100_km: Annotated[
        float | None, typer.Option(metavar="MIN", help="On the quickest time.")
    ] = None,
    passed: Annotated[
        list[str] | None, typer.Option("--pass", metavar="STATION", help="May be repeated.")
    ] = None,
    dwell: Annotated[
        list[str] | None, typer.Option(metavar="STATION=S", help="May be repeated.")
    ] = None,
    stretch: Annotated[
        tuple[float, float] | None,
        typer.Option(metavar="M M", help="Two chainages to run between."),
    ] = None,
    entry_speed: Annotated[float, typer.Option(metavar="KMH")] = 0,
    exit_speed: Annotated[float, typer.Option(metavar="KMH", help="If it can reach that.")] = 0,
    curve_limits: CurveRule = "none",
    down_grade_limits: DownGradeRule = "none",
    consist_limit: ConsistRule = "none",
    cant: Annotated[float | None, typer.Option(metavar="MM", help="For limits by cant.")] = None,
    cant_deficiency: Annotated[float | None, typer.Option(metavar="MM")] = None,
    water_at: Annotated[
        list[str] | None, typer.Option(metavar="STATION", help="May be repeated.")
    ] = None,
    feed_at: Annotated[
        list[float] | None, typer.Option(metavar="M", help="A substation. May be repeated.")
    ] = None,
    line_resistance: Annotated[float, typer.Option(metavar="OHM_PER_KM")] = LINE_OHM_PER_KM,
    step: Annotated[float, typer.Option(metavar="M", help="Of the calculation, at most.")] = STEP_M,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE.csv", help="Write every point of the run.")
    ] = None,
    alignment: AlignmentName = None,
    units: Units = "si",
    as_json: Json = False,
    *,
    assume: Told,
) -> None:
    """Simulate the run. Exits with 3 if the train stalls."""
    line = core.read_alignment(*files, alignment=alignment, assume=assume)
    made_up, shown = core.load_train(train, load, locomotives, rail=rail), UNIT_SYSTEMS[units]
    check_out(out, [*files, Path(train)])
    result = core.run(
        line,
        made_up,
        reverse=reverse,
        non_stop=non_stop,
        mass_model=mass_model,
        running_time_s=running_time,
        allowance_percent=allowance,
        allowance_min_per_100_km=allowance_per_100_km,
        passed=passed or (),
        dwell_s=dict(map(_dwell, dwell or ())),
        stretch_m=stretch,
        entry_speed_kmh=entry_speed,
        exit_speed_kmh=exit_speed,
        curve_limits=curve_limits,
        down_grade_limits=down_grade_limits,
        step_m=step,
        consist_limit=consist_limit,
        cant_mm=cant,
        cant_deficiency_mm=cant_deficiency,
        watering=water_at or (),
        feeding_m=feed_at or (),
        line_ohm_per_km=line_resistance,
    )
    if out:
        write_file(out, map(str.encode, run_history.history_csv(result)))
    if as_json:
        print_json(result.to_dict())
    else:
        show(
            f"{line.name}: {sentences.describe_train(made_up, shown)}",
            run_tables.run_table(result, shown),
            run_tables.timetable(result, shown),
            run_tables.phase_table(result, shown),
            run_tables.energy_table(result, shown),
            *consumption.all_tables(result, shown),
            *filter(None, [run_sentences.describe_saving(result, shown)]),
            *line.notes,
            *made_up.spec.notes,
        )
    warn(run_sentences.run_cautions(result, shown))
    if stall := run_sentences.explain_stall(result, shown):
        warn([stall])
        raise typer.Exit(STALLED)


def _dwell(option: str) -> tuple[str, float]:
    name, _, seconds = option.rpartition("=")
    dwell_s = parse_number(seconds.strip(), ".")
    if not name or dwell_s is None:
        raise core.InputError(f"--dwell takes STATION=SECONDS, not {quoted(option)}.")
    return name.strip(), dwell_s
