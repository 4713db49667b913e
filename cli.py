"""The `gradeline` command."""

import sys
from collections.abc import Iterable
from functools import partial
from itertools import cycle
from pathlib import Path
from typing import Annotated

import typer

import core
from core.checks.all import cases_by_topic
from core.design.optimiser import NoLineError
from core.design.rules import DesignRules
from core.display import (
    check_tables,
    consumption,
    haulage,
    run_sentences,
    run_tables,
    sentences,
    tables,
)
from core.display.design_sentences import design_cautions, tell_no_line
from core.display.design_tables import optimised_report
from core.display.differences import difference_tables
from core.display.flags import Told, as_flags, with_cost_flags, with_reading_flags
from core.display.legs import leg_tables
from core.display.tables import Cell, Row, Table
from core.display.terminal import print_json, progress_bar, show
from core.display.units import UNIT_SYSTEMS
from core.display.verdict import tell_verdict
from core.errors import quoted
from core.files.numbers import parse_number
from core.files.source import SourceFile
from core.formats.choices import choices_from
from core.formats.export.write import EXPORTS
from core.formats.read import try_reading
from core.haulage.rules import Heating, RatingRules
from core.line.alignment import Alignment
from core.operation import (
    LINE_OHM_PER_KM,
    STANDARD_SPEED_KMH,
    STEP_M,
    ConsistLimit,
    CurveLimits,
    DownGradeLimits,
    MassModel,
    Operation,
)
from core.study.backup import back_up
from core.study.store import Store, StoreError, data_folder
from core.train.formulas.adhesion import Rail
from core.train.write import train_file_text
from core.units import UnitSystemName

BAD_INPUT, STALLED = 2, 3

Files = Annotated[list[Path], typer.Argument(metavar="FILE...", help="The parts of one line.")]
AlignmentName = Annotated[
    str | None, typer.Option(metavar="NAME", help="Which line of several in a file.")
]
TrainName = Annotated[str, typer.Option(metavar="ID|FILE", help="See `gradeline trains`.")]
Load = Annotated[float | None, typer.Option(metavar="TONNES", help="Default: the standard load.")]
Locomotives = Annotated[int, typer.Option(metavar="N", help="1 to 3.")]
NonStop = Annotated[bool, typer.Option("--non-stop", help="Pass the stations on the way.")]
RailState = Annotated[
    Rail, typer.Option(metavar="STATE", help="Wet, frost, snow or greasy; or such as wet-sanded.")
]
Reverse = Annotated[bool, typer.Option("--reverse", help="Run from the far end.")]
StandardSpeed = Annotated[float, typer.Option(metavar="KMH", help="Held between stops.")]
Allowance = Annotated[float | None, typer.Option(metavar="PERCENT", help="On the quickest time.")]
CurveRule = Annotated[CurveLimits, typer.Option(help="A rule for speed by radius.")]
DownGradeRule = Annotated[DownGradeLimits, typer.Option(help="A rule for speed by down grade.")]
ConsistRule = Annotated[
    ConsistLimit, typer.Option(metavar="KIND", help="A JGR top speed, such as for goods.")
]
MassModelOption = Annotated[MassModel, typer.Option(help="How the train feels grades.")]
NoRestart = Annotated[bool, typer.Option("--no-restart", help="Waive restarting on the grade.")]
Units = Annotated[UnitSystemName, typer.Option(help="For the table; JSON keys name their own.")]
Json = Annotated[bool, typer.Option("--json", help="Print JSON instead of a table.")]

commands = typer.Typer(
    help="Railway route location studies.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)


@commands.command()
def serve(
    host: Annotated[str, typer.Option(help="0.0.0.0 opens it to the network.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=1, max=65535)] = 8050,
) -> None:
    """Run the web app."""
    import app  # noqa: PLC0415 - the other commands should not wait for Dash

    app.serve(host, port)


@commands.command()
def backup(file: Annotated[Path, typer.Argument(metavar="FILE", help="The copy to make.")]) -> None:
    """Copy the store of studies, even while the server runs."""
    store = Store(data_folder())
    show(f"{back_up(store, file):,} stored studies were copied from {store.path} to {file}.")


@commands.command()
def trains(
    export: Annotated[
        str | None, typer.Option(metavar="ID|FILE", help="Print this train as a train file.")
    ] = None,
    as_json: Json = False,
) -> None:
    """List the trains in the catalogue."""
    if export:
        sys.stdout.buffer.write(train_file_text(core.load_train(export).spec).encode())
        return
    catalogue = core.trains()
    if as_json:
        print_json([{"id": t.id, "name": t.name, "kind": t.kind} for t in catalogue])
        return
    rows = [
        Row(
            t.id,
            "",
            [
                Cell(t.name),
                Cell(t.kind),
                Cell(t.spec.group),
                Cell(f"{t.load_t:,.0f} t {t.spec.load.name}"),
            ],
        )
        for t in catalogue
    ]
    show(Table("Id", ["Name", "Kind", "Group", "Standard load"], rows))


@commands.command()
@with_reading_flags
def profile(
    files: Files,
    alignment: AlignmentName = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write it as .csv, .xlsx, .xml (LandXML) or .yaml."),
    ] = None,
    units: Units = "si",
    as_json: Json = False,
    *,
    assume: Told,
) -> None:
    """Read a line and sum it up, or convert it."""
    _check_export(out, files)
    outcome = try_reading(
        [SourceFile.open(file) for file in files], choices_from(assume), alignment
    )
    summary = core.profile(line := outcome.settled_line)
    _export(out, line)
    if as_json:
        print_json(summary.to_dict())
        return
    flags = " ".join(as_flags(outcome.assumptions))
    assumed = [f"To read it otherwise, change any of: {flags}"] * bool(flags)
    show(summary.name, tables.profile_table(summary, UNIT_SYSTEMS[units]), *summary.notes, *assumed)


@commands.command()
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
        _warn(sentences.diagram_cautions(result.outbound, shown))
        return
    show(
        f"{line.name}: {sentences.describe_train(made_up, shown)}",
        tables.equivalent_table(result, shown),
        tables.work_table(result, shown),
        *(leg_tables(result, Operation(), shown) if len(result.outbound.by_leg) > 1 else ()),
        sentences.describe_standard(result.standard, shown),
        *sentences.diagram_cautions(result.outbound, shown),
        *line.notes,
        *made_up.spec.notes,
    )


@commands.command()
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
    _check_out(out, [*files, Path(train)])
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
        _write(out, map(str.encode, run_tables.history_csv(result)))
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
    _warn(run_sentences.run_cautions(result, shown))
    if stall := run_sentences.explain_stall(result, shown):
        print(stall, file=sys.stderr)
        raise typer.Exit(STALLED)


@commands.command()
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
            *haulage.report(result, shown),
            *line.notes,
            *made_up.spec.notes,
        )
    if unable := [haul for haul in (result.outbound, result.return_) if haul.load_t == 0]:
        _warn(haulage.explain_rating(haul, shown) for haul in unable)
        raise typer.Exit(STALLED)


@commands.command()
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
    lines = _alternatives(files, alignment or [], assume)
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
        _warn(sentences.comparison_cautions(result, shown))
        return
    show(
        sentences.describe_train(made_up, shown),
        *difference_tables(result, shown),
        *(tell_verdict(result, shown) if len(lines) > 1 else ()),
        *run_sentences.comparison_stalls(result, shown),
        *run_sentences.comparison_run_cautions(result, shown),
        *sentences.comparison_cautions(result, shown),
        *(f"{entry.name}: {note}" for entry in result.entries for note in entry.profile.notes),
        *made_up.spec.notes,
    )


@commands.command()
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
    _check_export(out, [*files, Path(train), Path(passenger_train or train)])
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
        raise core.InputError(tell_no_line(error.faults, error.brief, shown)) from None
    _export(out, result.alignment)
    if as_json:
        print_json(result.to_dict())
    else:
        title = f"{line.name}: {sentences.describe_train(made_up, shown)}"
        show(title, *optimised_report(result, shown), *line.notes, *made_up.spec.notes)
    _warn(design_cautions(result.brief, result.alignment, result.best.appraisal, shown))
    if result.best.appraisal.workings is None:
        raise typer.Exit(STALLED)


@commands.command()
def check(as_json: Json = False) -> None:
    """Work the published examples of every source again."""
    if as_json:
        print_json([case.to_dict() for case in core.check()])
        return
    by_topic = cases_by_topic()
    for topic, cases in by_topic.items():
        heading = f"{topic.source}, {check_tables.describe_tolerance(topic)}. {topic.how}"
        show(heading.rstrip(), check_tables.check_table(topic, cases))
    agreed = [case.agrees for cases in by_topic.values() for case in cases]
    show(f"{sum(agreed)} of {len(agreed)} published figures are reproduced.")


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(errors="replace")  # type: ignore[union-attr]
    try:
        commands()
    except (core.InputError, StoreError) as error:
        print(error, file=sys.stderr)
        sys.exit(BAD_INPUT)


def _warn(cautions: Iterable[str]) -> None:
    for caution in cautions:
        print(caution, file=sys.stderr)


def _dwell(option: str) -> tuple[str, float]:
    name, _, seconds = option.rpartition("=")
    dwell_s = parse_number(seconds.strip(), ".")
    if not name or dwell_s is None:
        raise core.InputError(f"--dwell takes STATION=SECONDS, not {quoted(option)}.")
    return name.strip(), dwell_s


def _height(option: str) -> tuple[float, float, float | None, float | None]:
    places, _, heights = option.partition("=")
    texts = [part.strip() for side in (places, heights) for part in (side.split("..", 1) * 2)[:2]]
    from_m, to_m, low_m, high_m = numbers = [parse_number(text, ".") for text in texts]
    if from_m is None or to_m is None or numbers.count(None) != texts.count(""):
        raise core.InputError(
            f"--height takes CHAINAGE=HEIGHT, or ranges with .., not {quoted(option)}."
        )
    return from_m, to_m, low_m, high_m


def _alternatives(files: list[Path], names: list[str], assume: Told) -> list[Alignment]:
    if names and len(files) not in (1, len(names)):
        raise core.InputError("Give --alignment once for each file, or several times for one file.")
    wanted: list[str | None] = [*names] or [None] * len(files)
    pairs = zip(cycle(files), wanted)
    return [core.read_alignment(file, alignment=name, assume=assume) for file, name in pairs]


def _check_out(out: Path | None, inputs: list[Path]) -> None:
    if out and out.exists() and any(path.exists() and out.samefile(path) for path in inputs):
        raise core.InputError(f"{out}: this is an input file. Give --out another name.")


def _check_export(out: Path | None, inputs: list[Path]) -> None:
    _check_out(out, inputs)
    if out and out.suffix[1:].lower() not in EXPORTS:
        raise core.InputError(f"{out}: the name must end in .{', .'.join(EXPORTS)}.")


def _export(out: Path | None, line: Alignment) -> None:
    if out:
        _write(out, [EXPORTS[out.suffix[1:].lower()].write(line, line.name)])


def _write(path: Path, blocks: Iterable[bytes]) -> None:
    try:
        with path.open("wb") as file:
            file.writelines(blocks)
    except OSError as error:
        raise core.InputError(f"{path}: cannot be written. {error.strerror}.") from None


if __name__ == "__main__":
    main()
