"""Give a line its ground, and the slope across it, from terrain."""

from dataclasses import replace
from math import ceil

import numpy as np
from numpy.typing import NDArray

from core.errors import InputError
from core.limits import MAX_POINTS
from core.line.alignment import Alignment
from core.line.hillside import Hillside
from core.line.series import Polyline, runs_of
from core.terrain.model import COARSE_CELL_M, Terrain, cell_words, coarse_caution
from core.units import Floats

SIDE_M = 20.0  # about how far an earthwork reaches from the centre line
MIN_STEP_M, MAX_STEP_M = 5.0, 25.0
SHORT_VOID_M, SHORT_VOID_CELLS = 300.0, 3
SHORT_END_M, SHORT_END_CELLS = 60.0, 2  # less, since an end has no far side to be bridged to
_MAX_SAMPLES = MAX_POINTS // 2
_MAX_STRETCHES_NAMED = 4

_FROM_TERRAIN = "The ground is from the terrain"
_BRIDGED = "The terrain has a void"
_CARRIED_ON = "The terrain has no heights at the"
_NOTE_STARTS = (_FROM_TERRAIN, _BRIDGED, _CARRIED_ON)


class OffTerrainError(InputError):
    """Some of the line has no ground. `stretches_m` has a row of two distances for each part."""

    def __init__(self, message: str, stretches_m: Floats) -> None:
        super().__init__(message)
        self.stretches_m = stretches_m


def with_ground(line: Alignment, terrain: Terrain) -> Alignment:
    """The line with its `ground` and `hillside` from the terrain, and with notes that say so.

    Raises OffTerrainError if it leaves the terrain or crosses a long void, and InputError if it
    has no coordinates or something must be answered first. Either end may overrun a little.
    """
    if problem := obstacle(line, terrain):
        raise InputError(problem)
    assert line.centre_line
    step_m = min(max(terrain.cell_m / 2, MIN_STEP_M), MAX_STEP_M)
    at_m = np.linspace(0, line.length_m, min(ceil(line.length_m / step_m), _MAX_SAMPLES) + 1)
    east_m, north_m = line.centre_line.points(at_m)
    heading_rad = line.centre_line.headings_rad(at_m)
    leftward_m = np.array([[0], [SIDE_M], [-SIDE_M]])
    (centre_m, left_m, right_m), cell_m = terrain.sample(
        east_m - leftward_m * np.sin(heading_rad),
        north_m + leftward_m * np.cos(heading_rad),
        line.centre_line.crs,
    )

    source = f"{_FROM_TERRAIN} {terrain.name}, with cells of {cell_words(cell_m)}."
    notes = [f"{source} {coarse_caution(cell_m)}" if cell_m > COARSE_CELL_M else source]
    is_void = np.isnan(centre_m)
    is_carried, end_notes = _short_ends(at_m, is_void, cell_m)
    if (is_void := is_void & ~is_carried).any():
        is_covered = terrain.covers(east_m, north_m, line.centre_line.crs) | is_carried
        _refuse_long_voids(line, terrain, at_m, is_void, is_covered, cell_m)
        where = _stretch_words(line, _stretches_m(at_m, is_void))
        notes.append(f"{_BRIDGED} {where}. The ground is taken as an even slope across it.")
    notes += end_notes

    left, right = (left_m - centre_m) / SIDE_M, (right_m - centre_m) / SIDE_M
    # Where one side is not known, the slope of the other is taken to carry on.
    left, right = np.where(np.isnan(left), -right, left), np.where(np.isnan(right), -left, right)
    return replace(
        line,
        ground=Polyline(at_m, _bridged(at_m, centre_m).round(3)),
        hillside=Hillside(
            at_m, _bridged(at_m, left).round(5), _bridged(at_m, right).round(5), cell_m
        ),
        notes=(*other_notes(line), *notes),
    )


def obstacle(line: Alignment, terrain: Terrain) -> str:
    """What keeps the line from being placed on the terrain at all, if anything does."""
    if line.centre_line is None:
        return f"{line.name} has no coordinates, so it cannot take its ground from terrain."
    if terrain.question:
        return terrain.question
    if line.centre_line.crs and not terrain.crs:
        return terrain.crs_question
    if terrain.crs and not line.centre_line.crs:
        return f"{line.name} names no coordinate system, which the terrain needs. Which is it in?"
    return ""


def other_notes(line: Alignment) -> tuple[str, ...]:
    """The line's notes, without those that `with_ground` gave it."""
    return tuple(note for note in line.notes if not note.startswith(_NOTE_STARTS))


def _short_ends(
    at_m: Floats, is_void: NDArray[np.bool_], cell_m: float
) -> tuple[NDArray[np.bool_], list[str]]:
    """The samples at the two ends that take the nearest known ground, and notes that say so."""
    is_carried, notes = np.zeros_like(is_void), []
    if is_void.all():
        return is_carried, []
    for end, which, from_end_m in (("start", "first", at_m), ("end", "last", at_m[-1] - at_m)):
        gap_m = from_end_m[~is_void].min()
        if 0 < gap_m <= max(SHORT_END_M, SHORT_END_CELLS * cell_m):
            is_carried |= from_end_m < gap_m
            notes.append(
                f"{_CARRIED_ON} {end} of the line. The nearest known ground is carried on level "
                f"over the {which} {gap_m:,.0f} m."
            )
    return is_carried, notes


def _refuse_long_voids(
    line: Alignment,
    terrain: Terrain,
    at_m: Floats,
    is_void: NDArray[np.bool_],
    is_covered: NDArray[np.bool_],
    cell_m: float,
) -> None:
    everywhere_m = np.array([[0, line.length_m]])
    if not is_covered.any():
        raise OffTerrainError(
            f"{line.name} lies wholly outside the terrain {terrain.name}. Check the coordinate "
            "system of each, or add the terrain that is missing.",
            everywhere_m,
        )
    if not is_covered.all():
        outside_m = _stretches_m(at_m, ~is_covered)
        raise OffTerrainError(
            f"{line.name} leaves the terrain {terrain.name} {_stretch_words(line, outside_m)}. "
            "Add the terrain that is missing, or keep the line within it.",
            outside_m,
        )
    voids_m = _stretches_m(at_m, is_void)
    is_long = np.diff(voids_m)[:, 0] > max(SHORT_VOID_M, SHORT_VOID_CELLS * cell_m)
    is_long[0] |= is_void[0]  # a short one at an end is no longer among these
    is_long[-1] |= is_void[-1]
    if is_long.any():
        raise OffTerrainError(
            f"{line.name} leaves the known ground {_stretch_words(line, voids_m[is_long])}, where "
            f"the terrain {terrain.name} has no heights. Add terrain there, or move the line.",
            voids_m[is_long],
        )


def _stretches_m(at_m: Floats, flags: NDArray[np.bool_]) -> Floats:
    """Each run of flagged samples, reaching half-way to its neighbours."""
    edges_m = np.concatenate((at_m[:1], (at_m[:-1] + at_m[1:]) / 2, at_m[-1:]))
    return edges_m[runs_of(flags)]


def _stretch_words(line: Alignment, stretches_m: Floats) -> str:
    named_km = line.chainage_m(stretches_m[:_MAX_STRETCHES_NAMED].ravel()).reshape(-1, 2) / 1000
    words = [f"from km {start:z,.2f} to {end:z,.2f}".replace("-", "−") for start, end in named_km]
    if (more := len(stretches_m) - len(words)) > 0:
        words.append(f"in {more:,} more {'place' if more == 1 else 'places'}")
    return f"{', '.join(words[:-1])} and {words[-1]}" if len(words) > 1 else words[0]


def _bridged(at_m: Floats, values: Floats) -> Floats:
    is_known = ~np.isnan(values)
    if is_known.all():
        return values
    if not is_known.any():
        return np.zeros_like(values)  # terrain so narrow that neither side is ever on it
    return np.interp(at_m, at_m[is_known], values[is_known])
