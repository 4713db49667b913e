"""One function for each command. These, as exported by `core`, are the public interface."""

import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence, Sized
from difflib import get_close_matches
from os import PathLike
from pathlib import Path

from core.checks.all import cases_by_topic
from core.checks.case import Case
from core.design import optimiser
from core.design.optimiser import NoLineError, OptimisationResult
from core.design.problem import OptimisationProblem
from core.design.rules import DesignRules, HeightBound, checked_bounds
from core.design.services import Fleet
from core.diagram.equivalent import Equivalent, compute_equivalent
from core.display.design_sentences import describe_no_line
from core.display.run_sentences import unmet_settings
from core.display.units import UNIT_SYSTEMS
from core.errors import InputError, quoted
from core.haulage.results import TonnageRating, tonnage_rating
from core.io.files.source import SourceFile
from core.io.formats.choices import choices_from
from core.io.formats.read import read_line
from core.limits import MAX_ALTERNATIVES
from core.line.alignment import Alignment
from core.line.summary import ProfileSummary, summarise
from core.names import unused_name
from core.running.simulate import Run, simulate
from core.settings.costs import CostBasis
from core.settings.operation import (
    LINE_OHM_PER_KM,
    STANDARD_SPEED_KMH,
    STEP_M,
    ConsistLimit,
    CurveLimits,
    DownGradeLimits,
    Driving,
    DrivingMode,
    MassModel,
    Operation,
)
from core.settings.rating import Heating, RatingRules
from core.study.comparison import Comparison, compare_lines
from core.train.catalogue import catalogue, find_spec
from core.train.formulas.adhesion import Rail
from core.train.train import Train


def read_alignment(
    *paths: str | PathLike[str],
    alignment: str | None = None,
    assume: Mapping[str, str | float | Sequence[str]] | None = None,
) -> Alignment:
    """Read one line from one file, or from several that each hold a part of it.

    Where a file holds several lines, `alignment` names one; the default is the longest.
    `assume` takes the command's reading flags without their dashes: {"grade-unit": "percent"}.
    """
    files = [SourceFile.open(Path(path)) for path in paths]
    return read_line(files, alignment, choices_from(assume or {}))


def load_train(
    id_or_path: str | PathLike[str],
    load_t: float | None = None,
    locomotives: int = 1,
    *,
    rail: Rail = "normal",
) -> Train:
    """A catalogue train or a train file, with its standard load unless one is given."""
    spec = find_spec(Path(id_or_path))
    return Train(spec, spec.load.standard_t if load_t is None else load_t, locomotives, rail)


def trains() -> list[Train]:
    """The catalogue's standard trains."""
    return [load_train(train_id) for train_id in catalogue()]


def profile(alignment: Alignment) -> ProfileSummary:
    """Length, rise, fall and the like, and what was assumed in reading the line."""
    return summarise(alignment)


def equivalent(
    alignment: Alignment,
    train: Train,
    *,
    standard_speed_kmh: float = STANDARD_SPEED_KMH,
    non_stop: bool = False,
) -> Equivalent:
    """Work, equivalent length, fuel and quick time in both directions (Kuwahara, 1961)."""
    operation = Operation(non_stop=non_stop, standard_speed_kmh=standard_speed_kmh)
    return compute_equivalent(alignment, train, operation)


def run(
    alignment: Alignment,
    train: Train,
    *,
    reverse: bool = False,
    non_stop: bool = False,
    mass_model: MassModel = "strap",
    running_time_s: float | None = None,
    allowance_percent: float | None = None,
    allowance_min_per_100_km: float | None = None,
    passed: Iterable[str] = (),
    dwell_s: Mapping[str, float] | None = None,
    stretch_m: tuple[float, float] | None = None,
    entry_speed_kmh: float = 0.0,
    exit_speed_kmh: float = 0.0,
    curve_limits: CurveLimits = "none",
    down_grade_limits: DownGradeLimits = "none",
    step_m: float = STEP_M,
    consist_limit: ConsistLimit = "none",
    cant_mm: float | None = None,
    cant_deficiency_mm: float | None = None,
    watering: Iterable[str] = (),
    feeding_m: Iterable[float] = (),
    line_ohm_per_km: float = LINE_OHM_PER_KM,
) -> Run:
    """Drive flat out, or with the least work in a given time or allowance.

    A stall is a result. A time, entry speed or stretch that cannot be kept to is an error.
    """
    if stretch_m is not None and len(stretch_m) != 2:
        raise InputError(f"A stretch is two chainages, not {quoted(stretch_m)}.")
    operation = Operation(
        reverse=reverse,
        non_stop=non_stop,
        passed=_stations_on(alignment, passed),
        mass_model=mass_model,
        driving=_driving(running_time_s, allowance_percent, allowance_min_per_100_km),
        dwell_s=tuple(
            zip(_stations_on(alignment, dwell_s or ()), (dwell_s or {}).values(), strict=True)
        ),
        curve_limits=curve_limits,
        down_grade_limits=down_grade_limits,
        stretch_m=(stretch_m[0], stretch_m[1]) if stretch_m else (None, None),
        entry_speed_kmh=entry_speed_kmh,
        exit_speed_kmh=exit_speed_kmh,
        step_m=step_m,
        consist_limit=consist_limit,
        cant_mm=cant_mm,
        cant_deficiency_mm=cant_deficiency_mm,
        watering=_stations_on(alignment, watering),
        feeding_m=tuple(feeding_m),
        line_ohm_per_km=line_ohm_per_km,
    )
    result = simulate(alignment, train, operation)
    if unmet := unmet_settings(result, UNIT_SYSTEMS["si"]):
        raise InputError(unmet[0].cause)
    return result


def rating(
    alignment: Alignment,
    train: Train,
    *,
    non_stop: bool = False,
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
    mass_model: MassModel = "strap",
    curve_limits: CurveLimits = "none",
    down_grade_limits: DownGradeLimits = "none",
    consist_limit: ConsistLimit = "none",
) -> TonnageRating:
    """The heaviest load each way, to 1 t, up to which every load passes every test.

    The train's own load is only for helpers. It must move off from its stops, and with `restart`
    from anywhere, at `starting_acceleration_ms2` or more.
    """
    rules = RatingRules(
        settled_kmh=settled_speed_kmh,
        summit_kmh=summit_speed_kmh,
        settled_within_kmh=settled_within_kmh,
        restart=restart,
        loop_m=loop_length_m,
        stopping_m=stopping_distance_m,
        braked_from_kmh=braked_from_kmh,
        heating=heating,
        heating_percent=heating_percent,
        starting_ms2=starting_acceleration_ms2,
    )
    operation = Operation(
        non_stop=non_stop,
        mass_model=mass_model,
        curve_limits=curve_limits,
        down_grade_limits=down_grade_limits,
        consist_limit=consist_limit,
    )
    return tonnage_rating(alignment, train, operation, rules)


def compare(
    alignments: Iterable[Alignment],
    train: Train,
    *,
    baseline: int = 0,
    standard_speed_kmh: float = STANDARD_SPEED_KMH,
    reverse: bool = False,
    non_stop: bool = False,
    allowance_percent: float | None = None,
    curve_limits: CurveLimits = "none",
    down_grade_limits: DownGradeLimits = "none",
    restart: bool = True,
) -> Comparison:
    """Set lines side by side, with differences from the one whose index is `baseline`."""
    named: dict[str, Alignment] = {}
    for line in alignments:
        named[unused_name(line.name, set(named))] = line
    if not 1 <= len(named) <= MAX_ALTERNATIVES:
        raise InputError(f"Compare 1 to {MAX_ALTERNATIVES} alternatives, not {len(named)}.")
    if baseline not in range(len(named)):
        raise InputError(f"The baseline is 0 to {len(named) - 1}, not {quoted(baseline)}.")
    operation = Operation(
        reverse=reverse,
        non_stop=non_stop,
        standard_speed_kmh=standard_speed_kmh,
        driving=_driving(None, allowance_percent, None),
        curve_limits=curve_limits,
        down_grade_limits=down_grade_limits,
    )
    return compare_lines(named.items(), train, operation, baseline, RatingRules(restart=restart))


def optimise(
    alignment: Alignment,
    train: Train,
    *,
    max_grade_permille: float,
    max_return_grade_permille: float | None = None,
    least_grade_m: float = DesignRules.least_grade_m,
    vertical_radius_m: float = DesignRules.vertical_radius_m,
    station_grade_permille: float = DesignRules.station_grade_permille,
    station_length_m: float = DesignRules.station_length_m,
    compensation_permille_m: float | None = None,
    heights_m: Iterable[tuple[float, float, float | None, float | None]] = (),
    keep_structures: bool = True,
    costs: Mapping[str, float | str | bool] | None = None,
    passenger_train: Train | None = None,
    non_stop: bool = False,
    restart: bool = True,
    sweep: bool = False,
    progress: Callable[[float], None] = lambda _: None,
) -> OptimisationResult:
    """The grade line of least construction plus operating cost over the line's ground.

    Each of `heights_m` is two chainages, and the least and greatest height between them.
    `costs` takes the command's cost flags as names: {"cut_per_m3": 30}. With `sweep`, steeper
    ruling grades are searched too, for comparison. `progress` is called with the share that is
    done. Rules that no line meets are an error.
    """
    rules = DesignRules(
        *(max_grade_permille, max_return_grade_permille, least_grade_m, vertical_radius_m),
        *(station_grade_permille, station_length_m, compensation_permille_m, keep_structures),
    )
    passenger = passenger_train.spec if passenger_train else None
    fleet = Fleet(train, Operation(non_stop=non_stop), RatingRules(restart=restart), passenger)
    heights_m = list(heights_m)
    if any(not isinstance(each, Sized) or len(each) != 4 for each in heights_m):
        raise InputError("A height to keep is (from, to, least, greatest), with None for no bound.")
    bounds = checked_bounds([HeightBound(*each) for each in heights_m], alignment)
    problem = OptimisationProblem(alignment, fleet, CostBasis.given(costs or {}), rules, bounds)
    try:
        return optimiser.optimise(problem, sweep, progress)
    except NoLineError as error:
        told = describe_no_line(error.faults, problem, UNIT_SYSTEMS["si"])
        raise NoLineError(error.faults, problem, told) from None


def check() -> list[Case]:
    """The published examples of every source, worked again."""
    return [case for cases in cases_by_topic().values() for case in cases]


def _driving(time_s: float | None, percent: float | None, per_100_km: float | None) -> Driving:
    asked: dict[DrivingMode, float | None] = {
        "timed": time_s,
        "percent": percent,
        "per-100-km": per_100_km,
    }
    given = [Driving(mode, amount) for mode, amount in asked.items() if amount is not None]
    if len(given) > 1:
        raise InputError("Give a running time or one kind of allowance, not several.")
    return given[0] if given else Driving()


def _stations_on(line: Alignment, names: Iterable[str]) -> tuple[str, ...]:
    names = [names] if isinstance(names, str) else names
    wanted = tuple(unicodedata.normalize("NFC", str(name)) for name in names)
    for name in wanted:
        known = [station.name for station in line.wayside_stations]
        if name not in known:
            nearest = ", ".join(map(quoted, get_close_matches(name, known, 5, cutoff=0)))
            hint = f" The nearest names are {nearest}." if nearest else ""
            raise InputError(f"{line.name} has no station {quoted(name)} between its ends.{hint}")
    return wanted
