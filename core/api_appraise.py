"""`core.appraise`. Like the functions of core/api.py, it imports what it needs when called."""
# ruff: noqa: PLC0415

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from os import PathLike

from core import api_types as types
from core.api import read_services
from core.errors import InputError, quoted
from core.settings.helpers import GivenStretch
from core.settings.keywords import takes_settings
from core.settings.operation import (
    ConsistLimit,
    CurveLimits,
    DownGradeLimits,
    MassModel,
    Operation,
    check_stations,
)
from core.settings.rating import Heating, RatingRules

_DEFAULT_OPERATION = Operation()
_DEFAULT_RULES = RatingRules()


@takes_settings
def appraise(
    alignments: Iterable[types.Alignment],
    services: str | PathLike[str] | types.ServicesFile,
    *,
    baseline: int = 0,
    construction_costs: Sequence[float | None] = (),
    costs: Mapping[str, float | str | bool] | None = None,
    rail: types.Rail = "normal",
    non_stop: bool = False,
    passed: Iterable[str] = (),
    dwell_s: Mapping[str, float] | None = None,
    allowance_percent: float | None = None,
    allowance_min_per_100_km: float | None = None,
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
) -> types.AppraisalResult:
    """Work the services on each line, and weigh each line in money against the baseline.

    Parameters
    ----------
    alignments
        One to twelve lines from `read_alignment`. Each is an option.
    services
        The path of a services file, or what `read_services` returns.
    baseline
        The index of the line that the others are set against.
    construction_costs
        For each line in turn, a cost that takes the place of the one worked out from its ground.
        0 suits a line that exists. A line with None, or beyond the list's end, keeps its own.
    costs
        Figures that take the place of those under `appraisal` in the file: {"years": 50}.
    rail
        The state of the rail, as in `load_train`.
    operation, rules
        Settings to start from. The keywords below change them. A service that has stops, limits,
        an allowance or helpers of its own keeps them.

    Raises
    ------
    InputError
        If a service cannot work an option, or names a station that no line has.
    """
    from core.display.appraisal_result import appraisal_of
    from core.study.appraising import study_to_appraise
    from core.study.full_comparison import named_lines

    if isinstance(services, str | PathLike):
        services = read_services(services)
    if not isinstance(services, types.ServicesFile):
        raise InputError(
            f"`services` takes a path or the result of read_services, not {quoted(services)}."
        )
    lines = named_lines(alignments, baseline)
    check_stations(operation, lines.values())
    study = study_to_appraise(
        lines, services, operation, rules, rail, baseline, construction_costs, costs or {}
    )
    return appraisal_of(study, services.notes_for(study))
