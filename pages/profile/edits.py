"""What the profile screen does to the study: reading files another way, and editing a line."""

from typing import Annotated, Literal

from pydantic import BaseModel, Field

from core.design.capital import KeptStretch, OwnItem
from core.design.rules import HeightBound
from core.design.stretch_grades import StretchGrade
from core.display.customary import in_units
from core.display.line_grid import typed_changes, typed_distance_m
from core.display.settings import assumed_unit
from core.display.units import UNIT_SYSTEMS
from core.errors import InputError
from core.io.files.source import SourceFile
from core.io.formats.choices import READING_OPTIONS
from core.limits import (
    MAX_CHAINAGE_M,
    MAX_HEIGHT_M,
    MAX_LINE_M,
    MAX_POINTS,
    MAX_TABLE_ROWS,
    MIN_LINE_M,
)
from core.line import cutting
from core.line.alignment import SAME_PLACE_M, Alignment
from core.line.coordinates import crs_name, parse_crs
from core.line.editing import TableName, apply_changes, delete_rows, movement_range_m
from core.line.placing import NO_COORDINATES
from core.names import clean_name
from core.settings.helpers import HelperStretch
from core.study import importing, variants
from core.study.study import Study
from core.study.terrain import with_lines_crs
from pages.runtime.edit import Edit, EditResult
from pages.shell.arrivals import add_files
from pages.widgets.typed import typed_number

_Row = Annotated[int, Field(ge=0, le=2 * MAX_POINTS)]
_Metres = Annotated[float, Field(ge=-2 * MAX_CHAINAGE_M, le=2 * MAX_CHAINAGE_M)]


class ReadingChoice(BaseModel):
    key: str
    value: str


class TypedCells(BaseModel):
    id: int
    table: TableName
    cells: dict[_Row, dict[int, str]]
    headings: dict[int, str] = {}


class RowSelection(BaseModel):
    id: int
    table: TableName
    rows: list[_Row]


class MovedPoint(BaseModel):
    id: int
    count: int  # of the points on the chart, which an edit on its way may have renumbered
    row: _Row | None = None  # None adds a point
    along_m: _Metres | None = None  # on the chart's axis; None keeps its chainage
    height_m: _Metres


class SystemForm(BaseModel):
    code: str


class NewLineForm(BaseModel):
    name: str
    length: str
    height: str


class PastedTableForm(BaseModel):
    name: str
    text: str


class StretchForm(BaseModel):
    start: str = ""
    end: str = ""
    other: int | Literal["even"] = "even"
    part: Literal["whole", "same"] = "whole"
    length: str = ""


def _assume(study: Study, value: ReadingChoice) -> Study:
    name = value.key.partition(":")[0]
    text = value.value
    unit = assumed_unit(name, UNIT_SYSTEMS[study.unit_system])
    if unit and text.strip() and (allowed := READING_OPTIONS[name].number):
        number = typed_number(text, "a number", unit, allowed.minimum, allowed.maximum, None)
        text = f"{number:f}"
    return importing.with_choice(study, value.key, text)


def _name_crs(study: Study, value: SystemForm) -> EditResult:
    crs = parse_crs(value.code)
    named = f"The coordinates are now in {crs_name(crs)}. Export line offers GeoJSON and KML."
    return EditResult(with_lines_crs(study, crs), [named])


def _also_read(study: Study, value: ReadingChoice) -> Study:
    return importing.with_another_alignment(study, value.key, value.value)


def _resolve_draft(study: Study, value: Literal["add", "discard"]) -> EditResult:
    return add_files(study, lambda to: importing.resolve_first_draft(to, is_kept=value == "add"))


def _paste_table(study: Study, value: PastedTableForm) -> EditResult:
    name = clean_name(value.name).replace("/", "-").replace(".", " ")
    file = SourceFile.from_bytes(name, value.text.encode(errors="replace"))
    draft = importing.read_files([file])
    return add_files(study, lambda to: importing.with_draft(to, draft))


def _set_cells(study: Study, value: TypedCells) -> EditResult:
    if len(value.cells) > MAX_TABLE_ROWS:
        raise InputError(f"Paste at most {MAX_TABLE_ROWS:,} rows here, or use Paste a table.")
    line = study.alternative(value.id).line
    changes = typed_changes(
        line, value.table, UNIT_SYSTEMS[study.unit_system], value.cells, value.headings
    )
    if not changes:
        return EditResult(study)
    return _edited(study, value.id, apply_changes(line, value.table, changes))


def _remove_rows(study: Study, value: RowSelection) -> EditResult:
    line = study.alternative(value.id).line
    return _edited(study, value.id, delete_rows(line, value.table, value.rows))


def _move_point(study: Study, value: MovedPoint) -> EditResult:
    line = study.alternative(value.id).line
    count = line.profile.at_m.size
    if value.row is not None and (value.count != count or value.row >= count):
        raise InputError("The line changed as the point was taken. Drag it again.")
    row = count if value.row is None else value.row
    cells = {"height_m": value.height_m}
    if value.along_m is not None:
        cells["at_m"] = value.along_m - line.chainage.unbroken_start_m
        if row < count:
            low_m, high_m = (float(each[row]) for each in movement_range_m(line.profile))
            cells["at_m"] = min(max(cells["at_m"], low_m), high_m)
    return _edited(study, value.id, apply_changes(line, "points", {row: cells}))


def _edited(study: Study, alternative_id: int, line: Alignment) -> EditResult:
    """A line that is made longer takes its further ground from the terrain."""
    old = study.alternative(alternative_id).line
    if line.centre_line is not old.centre_line:
        line = importing.grounded(line, study.terrain)
    messages = [f"{note} Undo brings them back." for note in _lost_coordinates(study, old, line)]
    return EditResult(study.with_edit(alternative_id, line), messages)


def _lost_coordinates(study: Study, old: Alignment, new: Alignment) -> list[str]:
    """The note that says why the new line has no coordinates, if it has just lost them."""
    notes = [
        note for note in new.notes if note.startswith(NO_COORDINATES) and note not in old.notes
    ]
    return [in_units(note, UNIT_SYSTEMS[study.unit_system]) for note in notes[-1:]]


def _resolve_edits(study: Study, value: Literal["restore", "keep-both", "forget"]) -> Study:
    if study.shown.original is None:
        return study
    if value == "keep-both":
        return variants.with_both_kept(study)
    return study.with_edits_undone() if value == "restore" else study.with_edits_accepted()


def _new_line(study: Study, value: NewLineForm) -> Study:
    units = UNIT_SYSTEMS[study.unit_system]
    name = clean_name(value.name)
    length_m = typed_number(value.length, "a length", units.distance, MIN_LINE_M, MAX_LINE_M, None)
    height_m = typed_number(
        value.height, "a height", units.length, -MAX_HEIGHT_M, MAX_HEIGHT_M, None
    )
    return study.with_line(cutting.even_line(name, length_m, height_m, height_m))


def _reverse(study: Study, value: object) -> EditResult:
    return _variant_result(study, variants.with_reversed(study))


def _trim(study: Study, value: StretchForm) -> EditResult:
    return _variant_result(study, variants.with_trimmed(study, *_stretch_ends_m(study, value)))


def _join(study: Study, value: StretchForm) -> EditResult:
    other = study.alternative(-1 if value.other == "even" else value.other)
    return _variant_result(study, variants.with_joined(study, other))


def _replace_stretch(study: Study, value: StretchForm) -> EditResult:
    from_m, to_m = _stretch_ends_m(study, value)
    if value.other != "even":
        other = study.alternative(value.other)
        return _variant_result(
            study, variants.with_stretch_of(study, from_m, to_m, other, value.part == "whole")
        )
    length_m = None
    if value.length.strip():
        unit = UNIT_SYSTEMS[study.unit_system].distance
        length_m = typed_number(value.length, "a length", unit, SAME_PLACE_M, MAX_LINE_M, None)
    return _variant_result(study, variants.with_even_stretch(study, from_m, to_m, length_m))


def _variant_result(before: Study, variant: variants.LineVariant) -> EditResult:
    study = variant.study
    units = UNIT_SYSTEMS[study.unit_system]
    study = study.with_shown(line=_with_missing_ground(study))
    messages = _lost_coordinates(study, before.shown.line, study.shown.line)
    for kind, plural in (
        (HeightBound, "heights to keep"),
        (StretchGrade, "stretches with their own ruling grade"),
        (KeptStretch, "existing stretches"),
        (HelperStretch, "helper stretches"),
        (OwnItem, "items of capital"),
    ):
        names = [
            getattr(each, "name", "") or units.place(getattr(each, "from_m", 0))
            for each in variant.left_out
            if isinstance(each, kind)
        ]
        if names:
            messages.append(
                f"These {plural} have no place on {study.shown.name}, and stay only with the "
                f"line that they came from: {'; '.join(names)}."
            )
    if before.shown.typed_cost is not None and study.shown.typed_cost is None:
        messages.append(
            f"The construction cost that you typed stays with {before.shown.name}. You can "
            f"type one for {study.shown.name} on Compare."
        )
    return EditResult(study, messages)


def _with_missing_ground(study: Study) -> Alignment:
    """A part of a line may lie on the terrain, although the whole of it did not."""
    line = study.shown.line
    return line if line.ground else importing.grounded(line, study.terrain)


def _stretch_ends_m(study: Study, value: StretchForm) -> tuple[float, float]:
    line = study.shown.line
    units = UNIT_SYSTEMS[study.unit_system]
    return (
        typed_distance_m(line, units, value.start, 0.0),
        typed_distance_m(line, units, value.end, line.length_m),
    )


EDITS = [
    Edit("assume", _assume, is_field=True),
    Edit("line-crs", _name_crs, is_field=True),
    Edit("also-read", _also_read),
    Edit("draft", _resolve_draft),
    Edit("paste-table", _paste_table, is_field=True),
    Edit("line-cells", _set_cells, is_field=True),
    Edit("line-rows-removed", _remove_rows, is_field=True),
    Edit("point", _move_point, is_field=True),
    Edit("as-it-was", _resolve_edits),
    Edit("new-line", _new_line, is_field=True),
    Edit("reverse-line", _reverse),
    Edit("trim-line", _trim, is_field=True),
    Edit("join-line", _join, is_field=True),
    Edit("replace-stretch", _replace_stretch, is_field=True),
]
