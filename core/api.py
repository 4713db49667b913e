"""One function for each command. These, as exported by `core`, are the public interface.

Each imports what it needs when it is called, so that a command starts quickly.
"""
# ruff: noqa: PLC0415

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence, Sized
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Literal

from core import api_types as types
from core.errors import InputError, quoted
from core.settings.design_rules import DesignRules
from core.settings.helpers import GivenStretch
from core.settings.keywords import field_values, takes_settings, with_entries
from core.settings.operation import (
    ConsistLimit,
    CurveLimits,
    DownGradeLimits,
    Judge,
    MassModel,
    Operation,
    check_stations,
)
from core.settings.rating import Heating, RatingRules

_DEFAULT_OPERATION = Operation()
_DEFAULT_RULES = RatingRules()


def as_paths(given: str | PathLike[str] | Iterable[str | PathLike[str]] | None) -> list[Path]:
    """An argument that takes one path, several or none."""
    return [Path(path) for path in ([given] if isinstance(given, str | PathLike) else given or ())]


def read_alignment(
    *paths: str | PathLike[str],
    alignment: str | None = None,
    assume: Mapping[str, str | float | Sequence[str]] | None = None,
    terrain: str | PathLike[str] | Iterable[str | PathLike[str]] | None = (),
    crs: str | None = None,
    terrain_unit: Literal["m", "ft"] | None = None,
) -> types.Alignment:
    """Read one line from one file, or from several that each hold a part of it.

    Parameters
    ----------
    paths
        Tables, workbooks, LandXML, IFC, railML, GPX, KML or any other format in docs/files.md.
    alignment
        The name of the line to read, where a file holds several. The default is the longest.
    assume
        The command's flags for reading, without their dashes: {"grade-unit": "percent"}.
    terrain
        A file or a folder of terrain, or several. It gives a line with coordinates its ground, and
        the slope across it. A plan with no heights gets the even grade between its ends.
    crs
        The coordinate system of a line or of terrain that names none, such as "EPSG:32632".
        That of one file goes in `assume`: {"crs": "hills.asc=EPSG:4326"}.
    terrain_unit
        "m" or "ft", for terrain that does not name the unit of its heights.

    Raises
    ------
    InputError
        If a file cannot be read, or is ambiguous. The message names the file, row and cause.
        Also if the line leaves the terrain, and then the message says where.
    """
    from core.io.files.source import SourceFile
    from core.io.formats.choices import choices_from
    from core.study.on_terrain import read_on_terrain, terrain_in

    choices = choices_from(assume or {}) | choices_from({"crs": crs} if crs else {})
    files = [SourceFile.open(Path(path)) for path in paths]
    given = terrain_in(as_paths(terrain), choices, terrain_unit)
    return read_on_terrain(files, choices, alignment, given).line_or_raise()


def load_train(
    id_or_path: str | PathLike[str],
    load_t: float | None = None,
    locomotives: int = 1,
    *,
    rail: types.Rail = "normal",
) -> types.Train:
    """Make up a train from the catalogue or from a train file.

    Parameters
    ----------
    id_or_path
        An id from `trains()`, such as "d51", or the path of a train file.
    load_t
        Tonnes behind the engines, wagons included. The default is the train's standard load.
    locomotives
        The number of engines, from 1 to 12.
    rail
        "normal", "wet", "frost", "snow" or "greasy", or one of the last four with "-sanded".
    """
    from core.train.catalogue import find_spec
    from core.train.train import Train

    spec = find_spec(Path(id_or_path))
    return Train(spec, spec.load.standard_t if load_t is None else load_t, locomotives, rail)


def read_services(path: str | PathLike[str]) -> types.ServicesFile:
    """Read a services file: the trains that run, and the prices by which they are appraised.

    Parameters
    ----------
    path
        A YAML file; see docs/services.md. A train file that it names is looked for beside it.

    Raises
    ------
    InputError
        If the file cannot be used. The message names the service and the key at fault.
    """
    from core.io.files.source import SourceFile
    from core.study.services_file.read import read_services_file

    return read_services_file(SourceFile.open(Path(path)), folder=Path(path).parent)


def trains() -> list[types.Train]:
    """List the catalogue's trains, each with one engine and its standard load."""
    from core.train.catalogue import catalogue

    return [load_train(train_id) for train_id in catalogue()]


def train_figures(train: types.Train) -> dict[str, object]:
    """Give a train's mass, power, balancing speeds and the like, as `trains --figures` does.

    Parameters
    ----------
    train
        From `load_train`.
    """
    from core.train.figures import train_summary

    return train_summary(train)


def fit(
    path: str | PathLike[str],
    *,
    degree: int | None = None,
    rotating_share: float = 0.0,
    leave_out: Iterable[int] | None = None,
) -> types.FieldTest:
    """Reduce each run of a field test to a speed and a resistance, and fit a formula to them.

    Parameters
    ----------
    path
        A table of towing, coasting or starting runs; see docs/trains.md.
    degree
        0 fits a, 1 fits a + bV, and 2 fits a + bV + cV². The default is 1 for towing, else 0.
    rotating_share
        What rotating masses add to the inertia in a coasting test, from 0 to 0.5.
    leave_out
        The places of the runs to leave out, counted from 0. By default those on curves and those
        of any but the most tested vehicle are left out.
    """
    from core.fieldwork.observations import read_observations
    from core.fieldwork.reduction import FieldTest
    from core.io.files.source import SourceFile

    usual = FieldTest.of(read_observations(SourceFile.open(Path(path))))
    left_out = usual.left_out if leave_out is None else tuple(leave_out)
    count = len(usual.observations.runs)
    for place in left_out:
        if place not in range(count):
            raise InputError(f"The runs are numbered 0 to {count - 1}, not {quoted(place)}.")
    degree = usual.degree if degree is None else degree
    return FieldTest(usual.observations, left_out, degree, rotating_share)


def profile(alignment: types.Alignment) -> types.ProfileSummary:
    """Sum a line up: its length, rise, fall, curves, stations, and what was assumed in reading it.

    Parameters
    ----------
    alignment
        A line from `read_alignment`.
    """
    from core.line.summary import summarise

    return summarise(alignment)


@takes_settings
def equivalent(
    alignment: types.Alignment,
    train: types.Train,
    *,
    standard_speed_kmh: float = Operation.standard_speed_kmh,
    non_stop: bool = False,
    passed: Iterable[str] = (),
    curve_limits: CurveLimits = "none",
    down_grade_limits: DownGradeLimits = "none",
    consist_limit: ConsistLimit = "none",
    max_speed_kmh: float | None = None,
    cant_mm: float | None = None,
    cant_deficiency_mm: float | None = None,
    step_m: float = Operation.step_m,
    operation: Operation = _DEFAULT_OPERATION,
) -> types.Equivalent:
    """Find the work, equivalent length, fuel and quick time both ways (Kuwahara, 1961).

    Those figures depend only on the stops and the standard speed. The other settings bear on the
    rated time, and on the correction for momentum and coasting.

    Parameters
    ----------
    alignment, train
        From `read_alignment` and `load_train`.
    operation
        Settings to start from. The keywords below change them.
    """
    from core.diagram.equivalent import compute_equivalent

    check_stations(operation, [alignment])
    return compute_equivalent(alignment, train, operation)


@takes_settings
def review(
    alignment: types.Alignment,
    train: types.Train,
    *,
    line_class: str = "none",
    line_standard: Mapping[str, float | None] | None = None,
    reverse: bool = False,
    standard_speed_kmh: float = Operation.standard_speed_kmh,
    non_stop: bool = False,
    passed: Iterable[str] = (),
    dwell_s: Mapping[str, float] | None = None,
    mass_model: MassModel = "strap",
    curve_limits: CurveLimits = "none",
    down_grade_limits: DownGradeLimits = "none",
    consist_limit: ConsistLimit = "none",
    max_speed_kmh: float | None = None,
    cant_mm: float | None = None,
    cant_deficiency_mm: float | None = None,
    step_m: float = Operation.step_m,
    settled_speed_kmh: float = RatingRules.settled_kmh,
    operation: Operation = _DEFAULT_OPERATION,
    rules: RatingRules = _DEFAULT_RULES,
) -> types.Review:
    """Find where a line breaks its standard, and where it costs most work or time.

    Parameters
    ----------
    alignment, train
        From `read_alignment` and `load_train`.
    line_class
        The standard to check against: "jgr-a-special", "jgr-a", "jgr-a-heavy" (with axles of
        18 t), "jgr-b", "jgr-c" or "jgr-light".
    line_standard
        Limits in place of the class's, such as {"radius_m": 400}. docs/interface.md lists them.
    operation, rules
        Settings to start from. The keywords below change them.
    """
    from core.diagram.equivalent import compute_equivalent
    from core.display.review import Review
    from core.findings.collect import collect_findings
    from core.findings.corrected import with_correction
    from core.findings.finding import sort_findings
    from core.settings.standard import standard_of_class

    check_stations(operation, [alignment])
    standard = with_entries(standard_of_class(line_class), line_standard or {}, "limit")
    diagram = compute_equivalent(alignment, train, operation).facing(operation.reverse)
    findings = collect_findings(diagram, operation, standard, rules.settled_kmh)
    return Review(diagram.line, sort_findings(with_correction(findings, diagram)))


@takes_settings
def run(
    alignment: types.Alignment,
    train: types.Train,
    *,
    reverse: bool = False,
    non_stop: bool = False,
    passed: Iterable[str] = (),
    mass_model: MassModel = "strap",
    running_time_s: float | None = None,
    allowance_percent: float | None = None,
    allowance_min_per_100_km: float | None = None,
    dwell_s: Mapping[str, float] | None = None,
    stretch_m: tuple[float, float] | None = None,
    entry_speed_kmh: float = 0.0,
    exit_speed_kmh: float = 0.0,
    curve_limits: CurveLimits = "none",
    down_grade_limits: DownGradeLimits = "none",
    step_m: float = Operation.step_m,
    consist_limit: ConsistLimit = "none",
    max_speed_kmh: float | None = None,
    helpers: Iterable[GivenStretch] = (),
    cant_mm: float | None = None,
    cant_deficiency_mm: float | None = None,
    watering: Iterable[str] = (),
    feeding_m: Iterable[float] = (),
    line_ohm_per_km: float = Operation.line_ohm_per_km,
    regeneration_share: float = 1.0,
    operation: Operation = _DEFAULT_OPERATION,
) -> types.Run:
    """Simulate the run: flat out, or with the least work in a given time or allowance.

    A stall is a result, not an error: see `stalled_at_m`.

    Parameters
    ----------
    alignment, train
        From `read_alignment` and `load_train`.
    operation
        Settings to start from. The keywords below change them.

    Raises
    ------
    InputError
        If the running time, the entry speed or the stretch cannot be kept to.
    """
    from core.display.run_sentences import unmet_settings
    from core.display.units import UNIT_SYSTEMS
    from core.running.simulate import simulate

    check_stations(operation, [alignment])
    result = simulate(alignment, train, operation)
    if unmet := unmet_settings(result, UNIT_SYSTEMS["si"]):
        raise InputError(unmet[0].cause)
    return result


@takes_settings
def rating(
    alignment: types.Alignment,
    train: types.Train,
    *,
    restart: bool = True,
    settled_speed_kmh: float = RatingRules.settled_kmh,
    summit_speed_kmh: float = RatingRules.summit_kmh,
    settled_within_kmh: float = RatingRules.settled_within_kmh,
    loop_length_m: float | None = None,
    stopping_distance_m: float = RatingRules.stopping_m,
    braked_from_kmh: float | None = None,
    heating: Heating = RatingRules.heating,
    heating_percent: float = RatingRules.heating_percent,
    starting_acceleration_ms2: float = RatingRules.starting_ms2,
    non_stop: bool = False,
    passed: Iterable[str] = (),
    dwell_s: Mapping[str, float] | None = None,
    mass_model: MassModel = "strap",
    curve_limits: CurveLimits = "none",
    down_grade_limits: DownGradeLimits = "none",
    consist_limit: ConsistLimit = "none",
    max_speed_kmh: float | None = None,
    helpers: Iterable[GivenStretch] = (),
    cant_mm: float | None = None,
    cant_deficiency_mm: float | None = None,
    step_m: float = Operation.step_m,
    operation: Operation = _DEFAULT_OPERATION,
    rules: RatingRules = _DEFAULT_RULES,
) -> types.TonnageRating:
    """Find the tonnage rating: the heaviest load, in whole tonnes, in each direction.

    Every lighter load passes every test too.

    Parameters
    ----------
    alignment
        From `read_alignment`.
    train
        Its load does not affect the rating. If it exceeds the rating, the result says where
        helper engines are needed.
    operation, rules
        Settings to start from. The keywords below change them.
    """
    from core.haulage.results import tonnage_rating

    check_stations(operation, [alignment])
    return tonnage_rating(alignment, train, operation, rules)


@takes_settings
def compare(
    alignments: Iterable[types.Alignment],
    train: types.Train,
    *,
    baseline: int = 0,
    costs: Mapping[str, float | str | bool] | None = None,
    construction_costs: Sequence[float | None] = (),
    passenger_train: types.Train | None = None,
    sweep: types.SweepName | None = None,
    judge: Judge = "both",
    reverse: bool = False,
    non_stop: bool = False,
    passed: Iterable[str] = (),
    standard_speed_kmh: float = Operation.standard_speed_kmh,
    mass_model: MassModel = "strap",
    running_time_s: float | None = None,
    allowance_percent: float | None = None,
    allowance_min_per_100_km: float | None = None,
    dwell_s: Mapping[str, float] | None = None,
    stretch_m: tuple[float, float] | None = None,
    entry_speed_kmh: float = 0.0,
    exit_speed_kmh: float = 0.0,
    curve_limits: CurveLimits = "none",
    down_grade_limits: DownGradeLimits = "none",
    step_m: float = Operation.step_m,
    consist_limit: ConsistLimit = "none",
    max_speed_kmh: float | None = None,
    helpers: Iterable[GivenStretch] = (),
    cant_mm: float | None = None,
    cant_deficiency_mm: float | None = None,
    watering: Iterable[str] = (),
    feeding_m: Iterable[float] = (),
    line_ohm_per_km: float = Operation.line_ohm_per_km,
    regeneration_share: float = 1.0,
    restart: bool = True,
    settled_speed_kmh: float = RatingRules.settled_kmh,
    summit_speed_kmh: float = RatingRules.summit_kmh,
    settled_within_kmh: float = RatingRules.settled_within_kmh,
    loop_length_m: float | None = None,
    stopping_distance_m: float = RatingRules.stopping_m,
    braked_from_kmh: float | None = None,
    heating: Heating = RatingRules.heating,
    heating_percent: float = RatingRules.heating_percent,
    starting_acceleration_ms2: float = RatingRules.starting_ms2,
    operation: Operation = _DEFAULT_OPERATION,
    rules: RatingRules = _DEFAULT_RULES,
) -> types.Comparison:
    """Set lines side by side: the diagram, the run and the rating of each.

    Parameters
    ----------
    alignments
        One to twelve lines from `read_alignment`.
    train
        From `load_train`.
    baseline
        The index of the line that differences are taken from.
    costs
        Adds the whole-life cost of each line, as does either of the next two. It holds the figures
        that are not to have their defaults, as in `optimise`, and may be empty.
    construction_costs
        For each line in turn, a cost that takes the place of the one worked out from its ground.
    passenger_train
        Its class runs the passenger service, with its standard load. The default is `train`.
    sweep
        Adds one figure of every line over a range of loads or standard speeds: "time-by-load",
        "work-by-load", "length-by-load" or "length-by-speed".
    operation, rules
        Settings to start from. The keywords below change them.
    """
    from core.study.comparison import compare_lines
    from core.study.full_comparison import named_lines, study_of_lines, with_costs_and_sweep

    lines = named_lines(alignments, baseline)
    check_stations(operation, lines.values())
    comparison = compare_lines(lines.items(), train, operation, baseline, rules)
    if costs is None and (len(construction_costs) or passenger_train):
        costs = {}
    if costs is None and sweep is None:
        return comparison
    study = study_of_lines(lines, train, operation, rules, baseline, construction_costs)
    return with_costs_and_sweep(comparison, study, costs, passenger_train, sweep)


@takes_settings
def optimise(
    alignment: types.Alignment,
    train: types.Train | None,
    *,
    max_grade_permille: float,
    services: types.ServicesFile | None = None,
    max_return_grade_permille: float | None = None,
    least_grade_m: float = DesignRules.least_grade_m,
    vertical_radius_m: float = DesignRules.vertical_radius_m,
    station_grade_permille: float = DesignRules.station_grade_permille,
    station_length_m: float = DesignRules.station_length_m,
    compensation_permille_m: float | None = None,
    heights_m: Iterable[tuple[float, float, float | None, float | None]] = (),
    stretch_grades: Iterable[Sequence[float | None]] = (),
    sweep_grades_permille: Iterable[float] = (),
    keep_structures: bool = True,
    costs: Mapping[str, float | str | bool] | None = None,
    passenger_train: types.Train | None = None,
    sweep: bool = False,
    progress: Callable[[float], None] = lambda _: None,
    non_stop: bool = False,
    passed: Iterable[str] = (),
    dwell_s: Mapping[str, float] | None = None,
    mass_model: MassModel = "strap",
    curve_limits: CurveLimits = "none",
    down_grade_limits: DownGradeLimits = "none",
    consist_limit: ConsistLimit = "none",
    max_speed_kmh: float | None = None,
    helpers: Iterable[GivenStretch] = (),
    cant_mm: float | None = None,
    cant_deficiency_mm: float | None = None,
    step_m: float = Operation.step_m,
    regeneration_share: float = 1.0,
    restart: bool = True,
    settled_speed_kmh: float = RatingRules.settled_kmh,
    summit_speed_kmh: float = RatingRules.summit_kmh,
    settled_within_kmh: float = RatingRules.settled_within_kmh,
    loop_length_m: float | None = None,
    stopping_distance_m: float = RatingRules.stopping_m,
    braked_from_kmh: float | None = None,
    heating: Heating = RatingRules.heating,
    heating_percent: float = RatingRules.heating_percent,
    starting_acceleration_ms2: float = RatingRules.starting_ms2,
    operation: Operation = _DEFAULT_OPERATION,
    rules: RatingRules = _DEFAULT_RULES,
) -> types.OptimisationResult:
    """Find the grade line of least construction plus operating cost over the line's ground.

    Parameters
    ----------
    alignment
        A line that has ground heights.
    train
        The goods train. With its own load it is the passenger train too, unless one is given or
        that load is of goods. With `services`, give None: of a train, only its `rail` would count.
    services
        From `read_services`: the trains that run, and the prices. `costs` changes those prices.
    heights_m
        Heights to keep. Each is two chainages, then the least and the greatest height between
        them, or None for no bound.
    stretch_grades
        Stretches with a ruling grade of their own, steeper or gentler than `max_grade_permille`.
        Each is two chainages and the grade in ‰, and then the return's grade if that differs.
    costs
        The command's flags for costs, as names: {"cut_per_m3": 30}.
    passenger_train
        Its class runs the passenger service, with its standard load.
    sweep
        Also search two steeper ruling grades, for comparison, unless the grades to try are listed.
    progress
        Called now and then with the share of the search that is done.
    operation, rules
        Settings to start from. The keywords below change them.

    Raises
    ------
    InputError
        If no line meets the rules. The message says where they cannot be kept.
    """
    design_rules = DesignRules(**field_values(DesignRules, locals()))

    from core.design import optimiser
    from core.design.rules import HeightBound, checked_bounds
    from core.design.stretch_grades import stretch_grades_from
    from core.display.fault_sentences import describe_no_line
    from core.display.units import UNIT_SYSTEMS
    from core.study.given_problem import given_problem

    check_stations(operation, [alignment])
    heights_m = list(heights_m)
    if any(not isinstance(bound, Sized) or len(bound) != 4 for bound in heights_m):
        raise InputError("A height to keep is (from, to, least, greatest), with None for no bound.")
    bounds = checked_bounds([HeightBound(*bound) for bound in heights_m], alignment)
    stretches = stretch_grades_from(stretch_grades, alignment)
    problem = given_problem(
        alignment, services, train, passenger_train, operation, rules, costs or {}
    )
    problem = replace(problem, rules=design_rules, bounds=bounds, stretch_grades=stretches)
    try:
        return optimiser.optimise(problem, sweep, progress)
    except optimiser.NoLineError as error:
        message = describe_no_line(error.faults, problem, UNIT_SYSTEMS["si"])
        raise optimiser.NoLineError(error.faults, problem, message) from None


def check() -> list[types.Case]:
    """Work the published examples of every source again, each beside its printed figure."""
    from core.checks.all import cases_by_topic

    return [case for cases in cases_by_topic().values() for case in cases]
