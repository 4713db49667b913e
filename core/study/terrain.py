"""A study's terrain, and the ground that its lines take from it.

A line with coordinates takes its ground from the terrain unless it has surveyed ground of its own
that differs. That is replaced only if the user asks.
"""

from dataclasses import replace

import numpy as np

from core.errors import InputError
from core.io.formats.true_plan import SURVEY
from core.line.alignment import Alignment
from core.line.cache import cached_for_line
from core.line.coordinates import crs_name, is_geographic
from core.study.alternative import Alternative
from core.study.importing import draft_of, grounded, with_drafts_read_again
from core.study.origin import Draft, Origin
from core.study.refitting import fitted_ids, with_grades_refitted
from core.study.searches_on_terrain import with_searches_on
from core.study.study import Study
from core.terrain.ground import with_ground
from core.terrain.model import Terrain, provisional_placement


def with_terrain(study: Study, terrain: Terrain) -> Study:
    """Sample the lines' ground afresh, and read again any plans that waited for terrain.

    Grades that the map fitted to the old ground are fitted to the new.
    """
    study = replace(with_searches_on(study, terrain), terrain=terrain)
    study = with_grades_refitted(study, fitted_ids(study))
    options = tuple(_on_terrain(option, terrain) for option in study.alternatives)
    return with_drafts_read_again(replace(study, alternatives=options))


def without_terrain(study: Study) -> Study:
    """The lines keep the ground that they have."""
    return with_drafts_read_again(replace(with_searches_on(study, None), terrain=None))


def with_terrain_crs(study: Study, crs: str) -> Study:
    """The lines that were laid on it while it had no system go with it."""
    old = terrain_of(study)
    new = old.with_crs(crs)
    if not old.crs and new.crs == crs and np.allclose(old.bounds, new.bounds):
        laid = [option for option in unplaced_options(study) if option.line.hillside]
        for option in laid:
            study = study.with_alternative(_in_crs(option, crs, new))
    return with_terrain(study, new)


def with_lines_crs(study: Study, crs: str) -> Study:
    """Give this system to the lines, and the files that wait, which have coordinates but none."""
    terrain = study.terrain
    for option in unplaced_options(study):
        study = study.with_alternative(_on_terrain(_in_crs(option, crs, terrain), terrain))
    drafts = [
        replace(draft, origin=_with_crs_chosen(draft.origin, crs))
        if _names_no_crs(draft.origin)
        else draft
        for draft in study.drafts
    ]
    return with_drafts_read_again(replace(study, drafts=tuple(drafts)))


def with_terrain_ground(study: Study, alternative_id: int) -> Study:
    """Replace a line's surveyed ground. This is an edit, which can be undone like any other."""
    line = study.alternative(alternative_id).line
    return study.with_edit(alternative_id, with_ground(line, terrain_of(study)))


def terrain_of(study: Study) -> Terrain:
    if study.terrain is None:
        raise InputError("This study has no terrain. Drop some on the page first.")
    return study.terrain


def unplaced_options(study: Study) -> list[Alternative]:
    """Those with coordinates in no known system."""
    options = study.alternatives
    return [each for each in options if each.line.centre_line and not each.line.centre_line.crs]


def unplaced_drafts(study: Study) -> list[Draft]:
    return [draft for draft in study.drafts if _names_no_crs(draft.origin)]


def waits_for_ground(draft: Draft) -> bool:
    """Whether it is a plan with no heights, about which nothing else is in doubt."""
    assumptions = draft.origin.assumptions
    if draft.line or any(each.basis == "asked" for each in assumptions):
        return False
    return not draft.origin.has_guesses or any(each.setting == "crs" for each in assumptions)


def is_crs_wanted(study: Study) -> bool:
    """Whether the terrain names no system, and something now needs one."""
    terrain = terrain_of(study)
    lines = [option.line.centre_line for option in study.alternatives]
    systems = [line.crs for line in lines if line] + [area.crs for area in study.areas]
    is_plan_waiting = any(terrain.crs_question in draft.problem for draft in study.drafts)
    return terrain.needs_crs or (not terrain.crs and (any(systems) or is_plan_waiting))


def likely_terrain_crs(study: Study) -> str:
    """WGS 84 if it seems to be in degrees, or else the system of a line that would lie on it."""
    terrain = terrain_of(study)
    unknown = [grid for grid in terrain.grids if not grid.placement.crs]
    if terrain.needs_crs:
        return provisional_placement(unknown[0]).crs or terrain.crs
    lines = [option.line.centre_line for option in study.alternatives]
    on_it = (each for each in lines if each and terrain.covers(each.east_m, each.north_m, "").any())
    return next((line.crs for line in on_it if line.crs), "")


def likely_lines_crs(study: Study) -> str:
    """A system of the terrain in which the lines that name none would lie on it, if any is."""
    terrain = terrain_of(study)
    lines = [each.line.centre_line for each in unplaced_options(study)]
    own = (grid.placement.crs for grid in terrain.grids)
    for crs in dict.fromkeys([*own, terrain.crs]):
        if not crs or is_geographic(crs):
            continue
        if all(terrain.covers(line.east_m, line.north_m, crs).any() for line in lines if line):
            return crs
    return ""


def has_surveyed_ground(line: Alignment) -> bool:
    return bool(line.centre_line and line.ground and not line.hillside)


def ground_problem(line: Alignment, terrain: Terrain) -> str:
    """Why the line cannot take its ground from this terrain, or nothing if it can."""

    def find() -> str:
        try:
            with_ground(line, terrain)
        except InputError as error:
            return str(error)
        return ""

    return cached_for_line(
        line, "ground problem", find, (terrain.key, terrain.name, terrain.question)
    )


def _on_terrain(option: Alternative, terrain: Terrain | None) -> Alternative:
    if SURVEY in option.line.notes and (origin := option.current_origin):
        # Its heights, too, are those of the ground.
        draft = draft_of(origin.open_files(), origin.choices, terrain)
        if draft.line and not draft.problem:
            return replace(option, line=draft.line)
    original = option.original and grounded(option.original, terrain)
    return replace(option, line=grounded(option.line, terrain), original=original)


def _in_crs(option: Alternative, crs: str, terrain: Terrain | None) -> Alternative:
    origin = option.current_origin
    if origin and _names_no_crs(origin) and (terrain or not option.line.hillside):
        draft = draft_of(origin.open_files(), _with_crs_chosen(origin, crs).choices, terrain)
        if not draft.line or draft.problem:
            raise InputError(draft.problem)
        return replace(option, line=draft.line, origin=draft.origin)
    if is_geographic(crs):
        raise InputError(f"{option.name} is drawn on a plane, but {crs_name(crs)} is in degrees.")

    def placed(line: Alignment) -> Alignment:
        return replace(line, centre_line=line.centre_line and replace(line.centre_line, crs=crs))

    original = option.original and placed(option.original)
    return replace(option, line=placed(option.line), original=original)


def _names_no_crs(origin: Origin) -> bool:
    return any(each.setting == "crs" and not each.value for each in origin.assumptions)


def _with_crs_chosen(origin: Origin, crs: str) -> Origin:
    asked = [each.key for each in origin.assumptions if each.setting == "crs" and not each.value]
    return replace(origin, choices={**origin.choices, **dict.fromkeys(asked, crs)})
