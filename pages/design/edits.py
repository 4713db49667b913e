"""What the Design screen does to the study: heights to keep, and the lines that were found."""

from dataclasses import replace
from typing import Literal

from pydantic import BaseModel

from core.design.rules import HeightBound, checked_bounds
from core.display.design_sentences import ruling_text
from core.display.line_grid import typed_distance_m
from core.display.units import UNIT_SYSTEMS
from core.errors import InputError
from core.limits import MAX_HEIGHT_M, MAX_NAME_LENGTH
from core.names import clean_name
from core.storage.design_job import DesignJob
from core.study.costing import design_rules
from core.study.study import Study
from pages.runtime.edit import Edit
from pages.server.state import store
from pages.widgets.typed import typed_number

HeightKind = Literal["exactly", "at least", "at most"]


class HeightForm(BaseModel):
    row: int = -1  # of the height that is changed; -1 adds one
    name: str
    start: str
    end: str
    kind: HeightKind
    height: str


def _set_height(study: Study, value: HeightForm) -> Study:
    line = study.shown.line
    units = UNIT_SYSTEMS[study.unit_system]
    if not value.start.strip():
        raise InputError("Enter the chainage.")
    from_m = typed_distance_m(line, units, value.start, 0)
    to_m = typed_distance_m(line, units, value.end, from_m)
    if min(from_m, to_m) < -1 or max(from_m, to_m) > line.length_m + 1:
        raise InputError("That chainage is off the line.")
    height_m = typed_number(
        value.height, "a height", units.length, -MAX_HEIGHT_M, MAX_HEIGHT_M, None
    )
    bound = HeightBound(
        from_m=line.chainage_m(min(from_m, to_m)),
        to_m=line.chainage_m(max(from_m, to_m)),
        low_m=None if value.kind == "at most" else height_m,
        high_m=None if value.kind == "at least" else height_m,
        name=clean_name(value.name) if value.name.strip() else "",
    )
    bounds = [each for row, each in enumerate(study.shown.bounds) if row != value.row]
    checked_bounds([*(each for each in bounds if each.stretch_m(line)), bound], line)
    return study.with_shown(bounds=tuple(sorted([*bounds, bound], key=lambda each: each.from_m)))


def _remove_height(study: Study, value: int) -> Study:
    bounds = study.shown.bounds
    return study.with_shown(bounds=tuple(each for row, each in enumerate(bounds) if row != value))


def _preview(study: Study, value: float) -> Study:
    return replace(study, previewed_permille=value)


def _adopt(study: Study, value: float) -> Study:
    """Add the line that was found at this ruling grade as an alternative."""
    shown = study.shown
    line = DesignJob(store(), study).found_line(value)
    ruling = design_rules(study).ruled_by(value).ruling_permille
    suffix = f" (best at {ruling_text(ruling, UNIT_SYSTEMS[study.unit_system])})"
    name = shown.name.partition(" (best at ")[0][: MAX_NAME_LENGTH - len(suffix)] + suffix
    return replace(study, previewed_permille=None).with_regraded(line, name)


EDITS = [
    Edit("height", _set_height, is_field=True),
    Edit("remove-height", _remove_height),
    Edit("preview", _preview),
    Edit("adopt", _adopt),
]
