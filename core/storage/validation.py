"""Check that a study from a file is one that Gradeline could have made.

The store's documents were checked as they were edited. A file may have been written by anything,
and the kernels trust their arrays. Each check raises ValueError.
"""

from collections.abc import Sequence
from functools import cache

import numpy as np
from pydantic import BaseModel

from core import limits
from core.design.capital import MAX_TYPED_COST
from core.design.rules import MAX_BOUNDS
from core.design.stretch_grades import MAX_STRETCH_GRADES
from core.errors import is_between
from core.fieldwork.reduction import FieldTest
from core.io.formats.choices import READING_OPTIONS, parse_choice
from core.line.alignment import Alignment
from core.names import clean_name
from core.study.costing import design_rules
from core.study.origin import Origin
from core.study.study import Study
from core.units import Floats

_SLACK = 1.001  # an edit may leave a figure a hair beyond its limit


def check_study(study: Study, valid_parts: set[object]) -> None:
    """`valid_parts` collects the lines and origins that have passed, since versions share them."""
    _strict_model()(study=study)
    lines = [line for each in study.alternatives for line in (each.line, each.original)]
    for line in set(filter(None, (*lines, *(each.line for each in study.drafts)))) - valid_parts:
        _check_line(line)
        valid_parts.add(line)
    for origin in set(study.origins) - valid_parts:
        _check_origin(origin)
        valid_parts.add(origin)
    for name in (study.name, *study.names):
        clean_name(name)
    design_rules(study)  # they are checked as they are made
    study.uncertainty.check_options(study.names)  # its figures are checked as they are read
    _require(
        len(set(study.ids)) == len(set(study.names)) == len(study.ids) <= limits.MAX_ALTERNATIVES,
        {study.shown_id, study.baseline_id} <= set(study.ids) <= set(range(1000)),
        len(study.drafts) <= limits.MAX_ALTERNATIVES,
        len(study.compared_trains) <= limits.MAX_COMPARED_TRAINS,
        len(study.kept_trains) <= 2 * limits.MAX_OWN_TRAINS,
        all(len(each.bounds) <= MAX_BOUNDS for each in study.alternatives),
        all(len(each.stretch_grades) <= MAX_STRETCH_GRADES for each in study.alternatives),
        all(is_between(each.typed_cost or 0, 0, MAX_TYPED_COST) for each in study.alternatives),
        len({each.name for each in study.services}) == len(study.services) <= limits.MAX_SERVICES,
        0 <= study.shown_service_index < max(len(study.services), 1),
        study.version is None or study.version.number > 0,
    )
    if study.field_test:
        _check_test(study.field_test)


@cache
def _strict_model() -> type[BaseModel]:
    """A model that checks every value against its annotation. It is slow to build."""

    class StrictStudy(
        BaseModel, strict=True, arbitrary_types_allowed=True, revalidate_instances="always"
    ):
        study: Study

    return StrictStudy


def _check_line(line: Alignment) -> None:
    profile, plan = line.profile, line.plan
    _check_series(profile.at_m, [profile.height_m, profile.vertical_curve_m])
    _require(is_between(line.length_m, limits.MIN_LINE_M / _SLACK, limits.MAX_LINE_M * _SLACK))
    _check_series(plan.edges_m, [plan.from_radius_m, plan.to_radius_m], is_steps=True)
    for steps in (line.speed_limit_ms, *line.structures.values()):
        _check_series(steps.edges_m, [steps.values], is_steps=True)
    if ground := line.ground:
        _check_series(ground.at_m, [ground.height_m])
    covering = [profile.at_m, plan.edges_m, line.speed_limit_ms.edges_m]
    covering += [steps.edges_m for steps in line.structures.values()]
    stations_m = [station.at_m for station in line.stations]
    breaks_m = [each.at_m for each in line.breaks]
    turnouts_m = [turnout.at_m for turnout in line.turnouts]
    heights_m = np.concatenate((profile.height_m, ground.height_m if ground else []))
    _require(
        all(np.allclose(edges_m[[0, -1]], [0, line.length_m], 0, 0.01) for edges_m in covering),
        _within(heights_m, -2 * limits.MAX_HEIGHT_M, 2 * limits.MAX_HEIGHT_M),
        np.diff(profile.at_m).min() > 0
        and profile.steepest_permille <= 2 * limits.MAX_GRADE_PERMILLE,
        _within(profile.vertical_curve_m, 0, limits.MAX_VERTICAL_CURVE_M * _SLACK),
        not profile.vertical_curve_m[[0, -1]].any() and profile.curve_overlap_m.max() < 1,
        _within(np.append(plan.from_radius_m, plan.to_radius_m), 1, np.inf),
        _within(line.speed_limit_ms.values, 0.01, np.inf),
        all(np.isin(steps.values, (0, 1)).all() for steps in line.structures.values()),
        stations_m == sorted(stations_m) and breaks_m == sorted(breaks_m),
        _within(stations_m + breaks_m + turnouts_m, -1, line.length_m + 1),
        _within([each.dwell_s for each in line.stations], 0, limits.MAX_DWELL_S),
        _within(line.chainage.origins_m, -2 * limits.MAX_CHAINAGE_M, 2 * limits.MAX_CHAINAGE_M),
        len(line.breaks) <= limits.MAX_BREAKS,
    )


def _check_series(at_m: Floats, columns: list[Floats], is_steps: bool = False) -> None:
    size = at_m.size - 1 if is_steps else at_m.size
    _require(at_m.ndim == 1 and 2 <= at_m.size <= limits.MAX_VALUES)
    _require(_within(at_m, -limits.MAX_CHAINAGE_M, limits.MAX_CHAINAGE_M))
    _require(np.diff(at_m).min() >= 0, all(each.shape == (size,) for each in columns))


def _check_origin(origin: Origin) -> None:
    _require(0 < len(origin.file_names) <= limits.MAX_FILES)
    _require(all(each.setting in READING_OPTIONS for each in origin.assumptions))
    _require(sum(len(each.content) for each in origin.open_files()) <= limits.MAX_UNPACKED_BYTES)
    for key, value in origin.choices.items():
        parse_choice(key.partition(":")[0], value)


def _check_test(test: FieldTest) -> None:
    observations = test.observations
    _require(
        0
        < len(observations.runs)
        == len(observations.series)
        == len(observations.vehicles)
        <= limits.MAX_OBSERVATIONS
    )
    _require(
        all(column.shape == (len(observations.runs),) for column in observations.values.values())
    )
    with np.errstate(all="ignore"):
        _require(bool(np.isfinite(test.reduced).all()))


def _within(values: Floats | Sequence[float], low: float, high: float) -> bool:
    return bool(np.all((np.asarray(values) >= low) & (np.asarray(values) <= high)))


def _require(*conditions: object) -> None:
    if not all(conditions):
        raise ValueError(f"Condition {[bool(each) for each in conditions].index(False)} fails.")
