"""What the fold of each option's capital does to the study."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, TypeVar

from pydantic import BaseModel

from core.design.capital import MAX_ITEMS, MAX_LIFE_YEARS, MAX_TYPED_COST, KeptStretch, OwnItem
from core.display.line_grid import place_text, typed_distance_m
from core.display.units import UNIT_SYSTEMS, YEARS, money
from core.errors import InputError
from core.line.alignment import Alignment
from core.names import clean_name
from core.study.study import Study
from pages.runtime.edit import Edit
from pages.widgets.typed import typed_number

NEAR_END_M = 2.0  # An end that is typed as the screen rounds it still counts as the end.

_Entry = TypeVar("_Entry")


class ListPlace(BaseModel):
    option: int
    row: int = -1  # of the entry that is changed or removed; -1 adds one


class KeptForm(ListPlace):
    start: str
    end: str


class ItemForm(ListPlace):
    name: str
    cost: str
    life: str


def _keep_line(study: Study, value: int) -> Study:
    line = study.alternative(value).line
    return _with_scheme(study, value, kept=(_stretch_of(line, 0, line.length_m),))


def _set_kept(study: Study, value: KeptForm) -> Study:
    option, units = study.alternative(value.option), UNIT_SYSTEMS[study.unit_system]
    line = option.line
    start_m = typed_distance_m(line, units, value.start, 0)
    from_m, to_m = sorted((start_m, typed_distance_m(line, units, value.end, line.length_m)))
    if from_m < -NEAR_END_M or to_m > line.length_m + NEAR_END_M:
        start, end = (place_text(line, units, at_m) for at_m in (0, line.length_m))
        raise InputError(f"That chainage is off {option.name}, which runs from {start} to {end}.")
    if units.is_metric and line.start_chainage_m == 0:
        _check_not_kilometres(line, from_m, to_m)
    from_m = 0 if from_m < NEAR_END_M else from_m
    to_m = line.length_m if to_m > line.length_m - NEAR_END_M else to_m
    stretch = _stretch_of(line, from_m, to_m)
    kept = _with_entry(option.scheme.kept, value.row, stretch, "existing stretches")
    return _with_scheme(study, option.id, kept=tuple(sorted(kept, key=lambda each: each.from_m)))


def _check_not_kilometres(line: Alignment, *ends_m: float) -> None:
    """The list shows kilometres, so a very small figure is far more likely to mean those."""
    for at_m in ends_m:
        if 0 < 1000 * at_m <= line.length_m:
            raise InputError(
                f"Chainages here are in metres. For km {at_m:g}, type {1000 * at_m:.0f}."
            )


def _stretch_of(line: Alignment, from_m: float, to_m: float) -> KeptStretch:
    low_m, high_m = sorted((line.chainage_m(from_m), line.chainage_m(to_m)))
    if from_m >= to_m or low_m == high_m:
        raise InputError("The stretch has no length. Enter two different chainages.")
    return KeptStretch(from_m=low_m, to_m=high_m)


def _set_item(study: Study, value: ItemForm) -> Study:
    option = study.alternative(value.option)
    if not value.name.strip():
        raise InputError("Give the item a name.")
    unit, life_years = money(study.cost_basis.currency), None
    cost = typed_number(value.cost, "a cost", unit, 0, MAX_TYPED_COST, None)
    if value.life.strip():
        life_years = typed_number(value.life, "a life", YEARS, 1, MAX_LIFE_YEARS, None)
        if not life_years.is_integer():
            raise InputError("Enter the life in whole years.")
    item = OwnItem(
        name=clean_name(value.name), cost=cost, life_years=int(life_years) if life_years else None
    )
    items = _with_entry(option.scheme.items, value.row, item, "items")
    return _with_scheme(study, option.id, items=items)


def _remove_kept(study: Study, value: ListPlace) -> Study:
    kept = study.alternative(value.option).scheme.kept
    return _with_scheme(study, value.option, kept=_without_row(kept, value.row))


def _remove_item(study: Study, value: ListPlace) -> Study:
    items = study.alternative(value.option).scheme.items
    return _with_scheme(study, value.option, items=_without_row(items, value.row))


def _with_entry(
    entries: Sequence[_Entry], row: int, entry: _Entry, noun: str
) -> tuple[_Entry, ...]:
    if row in range(len(entries)):
        return (*entries[:row], entry, *entries[row + 1 :])
    if len(entries) >= MAX_ITEMS:
        raise InputError(f"An option has at most {MAX_ITEMS} {noun}. Join some, or remove one.")
    return (*entries, entry)


def _without_row(entries: Sequence[_Entry], row: int) -> tuple[_Entry, ...]:
    return tuple(each for number, each in enumerate(entries) if number != row)


def _with_scheme(study: Study, option_id: int, **changes: Any) -> Study:
    option = study.alternative(option_id)
    return study.with_alternative(replace(option, scheme=replace(option.scheme, **changes)))


EDITS = [
    Edit("keep-line", _keep_line),
    Edit("kept-stretch", _set_kept, is_field=True),
    Edit("remove-kept-stretch", _remove_kept),
    Edit("own-item", _set_item, is_field=True),
    Edit("remove-own-item", _remove_item),
]
