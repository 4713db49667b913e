"""Fitting a route's grades on the map: as it moves, and as its terrain or its rules change."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

import numpy as np

from core.design.earthworks import with_own_marks
from core.design.quick_line import quick_line
from core.io.formats.true_plan import SURVEY
from core.line.alignment import Alignment
from core.study.alternative import Alternative, QuickFit
from core.study.costing import optimisation_problem
from core.study.study import Study
from core.terrain.ground import OffTerrainError, obstacle, other_notes, with_ground
from core.units import Floats


def fitted_ids(study: Study) -> list[int]:
    """The options whose grades the map fitted. No other grades are replaced unasked."""
    return [each.id for each in study.alternatives if each.fitted_permille and each.line.hillside]


def with_grades_refitted(study: Study, ids: Iterable[int]) -> Study:
    """Give these options their ground and their grades afresh. Their plans stay as they are."""
    shown_id = study.shown_id
    for option in map(study.alternative, ids):
        line = without_needed_structures(study, option.line)
        line = with_ends_at(study, line, end_depths_m(study, line), (0, line.length_m))
        study = replace(
            study.with_alternative(keeping_original(option, option)), shown_id=option.id
        )
        study = with_line_fitted(study, line)
    return replace(study, shown_id=shown_id)


def with_line_fitted(study: Study, line: Alignment) -> Study:
    """Show this line on its ground and on new grades. One with no ground keeps its grades."""
    study = replace(study, previewed_permille=None).with_shown(line=_on_terrain(study, line))
    if not study.shown.line.hillside:
        return study
    problem = optimisation_problem(study)
    notes = tuple(note for note in problem.line.notes if note != SURVEY)
    line = replace(quick_line(problem), notes=notes)
    return study.with_shown(line=line, quick_fit=QuickFit.of(line, problem.rules.ruling_permille))


def keeping_original(option: Alternative, before: Alternative) -> Alternative:
    """A line from a file can be restored. One that was laid out on the map has no original."""
    return replace(option, original=before.original or (before.line if before.origin else None))


def without_needed_structures(study: Study, line: Alignment) -> Alignment:
    """Keep only the tunnels and bridges that its present grades do not account for."""
    return with_own_marks(line, line.ground, study.cost_basis) if line.ground else line


def end_depths_m(study: Study, line: Alignment) -> Floats:
    """How far each end's rail lies under the terrain. That of an end which is off it is 0."""
    if line.hillside and line.ground:  # the terrain may have changed since
        ground_m = line.ground.at(np.array([0, line.length_m]))
    else:
        ground_m = end_ground_m(study, line)
    return np.nan_to_num(ground_m - line.profile.height_m[[0, -1]])


def end_ground_m(study: Study, line: Alignment) -> Floats:
    """The terrain's height at each end, or NaN."""
    if not (study.terrain and line.centre_line) or obstacle(line, study.terrain):
        return np.full(2, np.nan)
    ends = line.centre_line.points(np.array([0, line.length_m]))
    return study.terrain.heights_m(*ends, line.centre_line.crs)


def with_ends_at(
    study: Study, line: Alignment, depths_m: Floats, tilted_m: tuple[float, float]
) -> Alignment:
    """Tilt a stretch, so that the ends lie so deep. An end off the terrain keeps its height."""
    profile = line.profile
    shifts_m = end_ground_m(study, line).round(3) - depths_m - profile.height_m[[0, -1]]
    shifts_m = np.nan_to_num(shifts_m).round(3)
    heights_m = profile.height_m + np.interp(profile.at_m, tilted_m, shifts_m)
    return replace(line, profile=replace(profile, height_m=heights_m))


def _on_terrain(study: Study, line: Alignment) -> Alignment:
    if study.terrain and not obstacle(line, study.terrain):
        with suppress(OffTerrainError):
            return with_ground(line, study.terrain)
    return line if line.hillside else replace(line, notes=other_notes(line))
