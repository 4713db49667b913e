"""Check that a study from a file is one that Gradeline could have made.

The store's documents were checked as they were edited. A file may have been written by anything,
and the kernels trust their arrays. Each check raises ValueError.
"""

from dataclasses import replace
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
from core.line.intersections import Intersections
from core.names import clean_name
from core.storage.checking import check_series, require, within
from core.storage.map_validation import (
    check_areas,
    check_map_of_line,
    check_request,
    check_search,
    check_terrain,
)
from core.study.costing import design_rules
from core.study.locating import route_rules
from core.study.origin import Origin
from core.study.study import Study
from core.terrain.model import Terrain

_SLACK = 1.001  # an edit may leave a figure a hair beyond its limit


def check_study(study: Study, valid_parts: set[object]) -> None:
    """`valid_parts` collects the large parts that have passed, since versions share them."""
    _strict_model()(study=replace(study, terrain=None))
    if study.terrain and study.terrain not in valid_parts:
        _strict_model()(terrain=study.terrain)
        check_terrain(study.terrain)
        valid_parts.add(study.terrain)
    if study.areas not in valid_parts:
        check_areas(study.areas)
        valid_parts.add(study.areas)
    lines = [line for each in study.alternatives for line in (each.line, each.original)]
    lines += [line for search in study.searches for line in search.lines]
    for line in set(filter(None, (*lines, *(each.line for each in study.drafts)))) - valid_parts:
        _check_line(line)
        check_map_of_line(line)
        valid_parts.add(line)
    for origin in set(study.origins) - valid_parts:
        _check_origin(origin)
        valid_parts.add(origin)
    check_request(study)
    for search in study.searches:
        check_search(search, study)
    for name in (study.name, *study.names):
        clean_name(name)
    design_rules(study)  # they are checked as they are made
    route_rules(study)
    study.uncertainty.check_options(study.names)  # its figures are checked as they are read
    require(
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
        study: Study | None = None
        terrain: Terrain | None = None

    # The modules that name these two import them only for type checking.
    names = {"Intersections": Intersections, "Terrain": Terrain}
    StrictStudy.model_rebuild(_types_namespace=names)
    return StrictStudy


def _check_line(line: Alignment) -> None:
    profile, plan = line.profile, line.plan
    check_series(profile.at_m, [profile.height_m, profile.vertical_curve_m])
    require(is_between(line.length_m, limits.MIN_LINE_M / _SLACK, limits.MAX_LINE_M * _SLACK))
    check_series(plan.edges_m, [plan.from_radius_m, plan.to_radius_m], is_steps=True)
    for steps in (line.speed_limit_ms, *line.structures.values()):
        check_series(steps.edges_m, [steps.values], is_steps=True)
    if ground := line.ground:
        check_series(ground.at_m, [ground.height_m])
    covering = [profile.at_m, plan.edges_m, line.speed_limit_ms.edges_m]
    covering += [steps.edges_m for steps in line.structures.values()]
    stations_m = [station.at_m for station in line.stations]
    breaks_m = [each.at_m for each in line.breaks]
    turnouts_m = [turnout.at_m for turnout in line.turnouts]
    heights_m = np.concatenate((profile.height_m, ground.height_m if ground else []))
    require(
        all(np.allclose(edges_m[[0, -1]], [0, line.length_m], 0, 0.01) for edges_m in covering),
        within(heights_m, -2 * limits.MAX_HEIGHT_M, 2 * limits.MAX_HEIGHT_M),
        np.diff(profile.at_m).min() > 0
        and profile.steepest_permille <= 2 * limits.MAX_GRADE_PERMILLE,
        within(profile.vertical_curve_m, 0, limits.MAX_VERTICAL_CURVE_M * _SLACK),
        not profile.vertical_curve_m[[0, -1]].any() and profile.curve_overlap_m.max() < 1,
        within(np.append(plan.from_radius_m, plan.to_radius_m), 1, np.inf),
        within(line.speed_limit_ms.values, 0.01, np.inf),
        all(np.isin(steps.values, (0, 1)).all() for steps in line.structures.values()),
        stations_m == sorted(stations_m) and breaks_m == sorted(breaks_m),
        within(stations_m + breaks_m + turnouts_m, -1, line.length_m + 1),
        within([each.dwell_s for each in line.stations], 0, limits.MAX_DWELL_S),
        within(line.chainage.origins_m, -2 * limits.MAX_CHAINAGE_M, 2 * limits.MAX_CHAINAGE_M),
        len(line.breaks) <= limits.MAX_BREAKS,
    )


def _check_origin(origin: Origin) -> None:
    require(0 < len(origin.file_names) <= limits.MAX_FILES)
    require(all(each.setting in READING_OPTIONS for each in origin.assumptions))
    require(sum(len(each.content) for each in origin.open_files()) <= limits.MAX_UNPACKED_BYTES)
    for key, value in origin.choices.items():
        parse_choice(key.partition(":")[0], value)


def _check_test(test: FieldTest) -> None:
    observations = test.observations
    require(
        0
        < len(observations.runs)
        == len(observations.series)
        == len(observations.vehicles)
        <= limits.MAX_OBSERVATIONS
    )
    require(
        all(column.shape == (len(observations.runs),) for column in observations.values.values())
    )
    with np.errstate(all="ignore"):
        require(bool(np.isfinite(test.reduced).all()))
