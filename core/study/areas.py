"""Adding areas to a study, and changing them."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import count

import numpy as np

from core.errors import InputError
from core.io.files.source import SourceFile
from core.io.formats.areas import read_areas
from core.line.areas import MAX_AREA_SPAN_M, MAX_AREAS, MAX_CORNERS, Area
from core.line.outlines import tidy_polygons
from core.names import clean_name, unused_name
from core.study.routes import has_map, map_crs
from core.study.study import Study


def with_area_files(study: Study, files: Sequence[SourceFile]) -> tuple[Study, list[str]]:
    """Return the study with the areas of these files, and sentences on what was added."""
    messages = []
    for file in files:
        areas, notes = read_areas(file, map_crs(study))
        known = {area.polygons for area in study.areas}
        new = [area for area in areas if area.polygons not in known]
        study = _with_added(study, new)
        messages += [_describe_added(file.name, new), *notes]
    if not has_map(study):
        messages.append("Areas are shown once the study has terrain, or a line with coordinates.")
    elif not map_crs(study) and any(area.crs for area in study.areas):
        messages.append("Areas from a map have no place here until the coordinate system is known.")
    return study, messages


def with_drawn_area(study: Study, corners_m: Sequence[tuple[float, float]]) -> Study:
    """Add an area to avoid. Its corners are in the system of the map."""
    if not has_map(study):
        raise InputError("An area is drawn on a map. Add terrain, or a line with coordinates.")
    if len(corners_m) < 3:
        raise InputError("An area needs at least three corners.")
    outline = np.array(corners_m, dtype=float)
    if np.ptp(outline, axis=0).max() > MAX_AREA_SPAN_M:
        raise InputError(f"An area may be {MAX_AREA_SPAN_M / 1000:,.0f} km across at most.")
    try:
        polygons = tidy_polygons([[outline]])
    except InputError as error:
        raise InputError(f"The area was not added. {error}") from None
    taken = {area.name for area in study.areas}
    name = next(each for number in count(1) if (each := f"Area {number}") not in taken)
    return _with_added(study, [Area(name, map_crs(study), polygons)])


def with_area_name(study: Study, index: int, name: str) -> Study:
    renamed = replace(area_at(study, index), name=clean_name(name))
    if any(area.name == renamed.name for i, area in enumerate(study.areas) if i != index):
        raise InputError("Another area has that name.")
    return _with_area(study, index, renamed)


def with_area_price(study: Study, index: int, price_per_m2: float | None) -> Study:
    return _with_area(study, index, replace(area_at(study, index), price_per_m2=price_per_m2))


def without_area(study: Study, name: str) -> Study:
    return replace(study, areas=tuple(area for area in study.areas if area.name != name))


def area_at(study: Study, index: int) -> Area:
    if not 0 <= index < len(study.areas):
        raise InputError("That area is no longer in the study.")
    return study.areas[index]


def _with_area(study: Study, index: int, area: Area) -> Study:
    return replace(study, areas=(*study.areas[:index], area, *study.areas[index + 1 :]))


def _with_added(study: Study, new: Sequence[Area]) -> Study:
    areas = list(study.areas)
    if len(areas) + len(new) > MAX_AREAS:
        raise InputError(f"A study may have {MAX_AREAS} areas. Remove some first.")
    if sum(area.corner_count for area in (*areas, *new)) > MAX_CORNERS:
        raise InputError(
            f"A study's areas may total {MAX_CORNERS:,} corners. Remove some areas, or "
            "simplify their outlines."
        )
    for area in new:
        areas.append(replace(area, name=unused_name(area.name, {each.name for each in areas})))
    return replace(study, areas=tuple(areas))


def _describe_added(file_name: str, areas: Sequence[Area]) -> str:
    if not areas:
        return f"The study already has the areas of {file_name}."
    priced = sum(area.price_per_m2 is not None for area in areas)
    counts = {"to avoid": len(areas) - priced, "with a price of land": priced}
    kinds = [f"{n} {'area' if n == 1 else 'areas'} {kind}" for kind, n in counts.items() if n]
    return f"{file_name} gave {' and '.join(kinds)}."
