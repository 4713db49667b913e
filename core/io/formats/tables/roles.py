"""A first role for each column of a table, from its heading, its cells and its neighbours."""

import re
from dataclasses import replace
from itertools import groupby

from core.errors import quoted
from core.io.files.vocabulary import fold_text, words
from core.io.formats.tables import notation
from core.io.formats.tables.column import (
    CHAINAGE_ROLES,
    POSITION_ROLES,
    PROFILE_ROLES,
    QUANTITY_ROLES,
    UNITS_BY_ROLE,
    Column,
    are_flags,
)
from core.io.formats.tables.headings import bare_words
from core.io.formats.tables.loose_headings import with_loose_headings
from core.line.alignment import STRUCTURES

_ROLE_OF_UNIT = {
    **dict.fromkeys(("km", "mi", "miles.chains", "miles.yards"), "chainage"),
    **dict.fromkeys(notation.GRADE_UNITS, "grade"),
    **dict.fromkeys(("kmh", "mph"), "limit"),
    "degrees": "radius",
}
ROLE_OF_TERM = {"degree": "radius", "curve": "radius", "rise": "grade"}
_BRIDGE_TABLE_ROLES = (*POSITION_ROLES, "minor", "kind", "bridge")
_MEASURE_ROLES = (*CHAINAGE_ROLES, "distance", "radius", "limit", "transition", "vertical-curve")


def first_roles(columns: list[Column], is_alone: bool) -> list[Column]:
    """Some of these roles, such as "value" and "kind", are provisional until `final_roles`."""
    is_native = any(c.heading.is_native and c.heading.term == "chainage" for c in columns)
    columns = [
        c.with_role("station" if is_native and c.name.lower() == "station" else _role_by_heading(c))
        for c in columns
    ]
    columns = _with_values_as_grades(columns)
    columns = _without_measures_of_bridges(columns)
    for index, column in enumerate(columns[1:-1], 1):  # a stretch may be three cells: 0, ~, 1200
        before, after = columns[index - 1], columns[index + 1]
        is_dash = column.sample and all(fold_text(text) in words("up to") for text in column.sample)
        if is_dash and before.holds_chainage and after.holds_chainage and not after.heading.text:
            columns[index - 1 : index + 2] = before.with_role("from"), column, after.with_role("to")
    for term in ("station", "point", "grade"):
        if not any(column.role in CHAINAGE_ROLES for column in columns):
            columns = [_as_fallback_chainage(column, term, columns) for column in columns]
    columns = [_check_against_cells(column, columns, is_native) for column in columns]
    return _with_rail_beside_ground(with_loose_headings(columns, _role_by_heading, is_alone))


def _check_against_cells(column: Column, columns: list[Column], is_native: bool) -> Column:
    """Drop a role that the cells rule out: flags are not names or measures, and so on."""
    role, sample = column.role, column.sample
    if role == "end-station" and column.holds_flags:
        return column.with_role("stop")
    if role == "station":
        is_one_mark = not is_native and are_flags(sample) and not set(sample) <= {"0"}
        if column.holds_flags or (is_one_mark and len(sample) == 1) or _is_stop_flags(column):
            return column.with_role("stop")
        figures = [text for text in sample if re.fullmatch(r"[\d.,]+", text) and text != "0"]
        if not is_native and len(figures) > len(set(figures)) and column.holds_numbers:
            return column.with_role("ignore")
        if _alternates(sample) and all(each.name != "chainage_m" for each in columns):
            return column.with_role("ignore")
    if role == "limit" and _is_speed_log(column, columns):
        return column.with_role("ignore")
    is_bare = not column.unit and column.heading.term != "degree"
    if role in _MEASURE_ROLES and is_bare and column.holds_flags and "1" in sample:
        return column.with_role("ignore")
    return column


def _alternates(sample: tuple[str, ...]) -> bool:
    """Two words that alternate again and again are yes and no in some language, and not names."""
    return len(set(sample)) == 2 and len(list(groupby(sample))) > 3


def _is_speed_log(speeds: Column, columns: list[Column]) -> bool:
    """The speeds of a run stand beside its times, and start from rest, which no limit does."""
    is_timed = any(fold_text(bare_words(column.name)) in words("time") for column in columns)
    return is_timed and bool(speeds.sample) and not speeds.sample[0].strip("0.,")


def _is_stop_flags(column: Column) -> bool:
    """Under "Stop", even two cells of yes and no are flags."""
    return fold_text(column.name) in words("stops") and are_flags(column.sample)


def _with_values_as_grades(columns: list[Column]) -> list[Column]:
    """A "Value" beside a "Type" that says rise, fall or level is a grade."""
    kinds = [c for c in columns if c.role in ("kind", "direction", "rise-or-fall") and c.sample]
    signs = next((column for column in kinds if column.gives_directions), None)
    if not signs or any(column.role == "grade" for column in columns):
        return columns
    if all(len(text) <= 1 or fold_text(text) in words("up or down") for text in signs.sample):
        return columns  # these may name a track or a direction of travel
    unit = "permille" if words("by the thousand") & set(map(fold_text, signs.sample)) else ""
    return [
        replace(c, heading=replace(c.heading, customary_unit=unit)).with_role("grade")
        if c.role == "value"
        else c
        for c in columns
    ]


def _with_rail_beside_ground(columns: list[Column]) -> list[Column]:
    """Beside the ground's heights, a column that is only called "Rail" or "Design" has heights."""
    roles = {column.role for column in columns}
    rails = [
        column
        for column in columns
        if column.heading.preference > 0
        and not (column.heading.terms or column.heading.end)
        and column.sample
        and column.holds_chainage
        and not column.holds_row_numbers
        and len(set(column.sample)) > 1
    ]
    if "ground" not in roles or roles & PROFILE_ROLES or len(rails) != 1:
        return columns
    note = f"{quoted(rails[0].name)} was taken for the height."
    return [c.with_role("height", note) if c is rails[0] else c for c in columns]


def as_bridge_table(columns: list[Column]) -> list[Column]:
    """In a table of bridges, a height or a radius is not the line's."""
    columns = [c if c.role in _BRIDGE_TABLE_ROLES else c.with_role("ignore") for c in columns]
    roles = {column.role for column in columns}
    if roles >= {"from", "to"}:  # with lengths too, it could give the line its chainage
        columns = [c.with_role("ignore") if c.role == "length" else c for c in columns]
    role_of_kinds = "ignore" if "bridge" in roles else "bridge"
    return [c.with_role(role_of_kinds) if c.role == "kind" else c for c in columns]


def _without_measures_of_bridges(columns: list[Column]) -> list[Column]:
    """Beside the line's own columns, "Viaduct height" and "Bridge start" are not the line's."""
    own = [c for c in columns if c.role != "ignore" and not _is_of_a_bridge(c)]
    if not any(c.role in QUANTITY_ROLES or "tunnel" in c.heading.terms for c in own):
        return columns
    if not any(c.role in (*POSITION_ROLES, "point", "station") for c in own):
        return columns
    return [c if c in own or c.role == "bridge" else c.with_role("ignore") for c in columns]


def _is_of_a_bridge(column: Column) -> bool:
    """In "Bridge speed" the word only qualifies, so the vocabulary lists it under `other` too."""
    terms = column.heading.terms
    return "bridge" in terms and (terms[0] == "bridge" or "other" not in terms)


def split_side_by_side(columns: list[Column]) -> list[list[Column]]:
    """A second chainage starts another table, if each of the two has a quantity of its own."""
    groups: list[list[Column]] = [[]]
    for index, column in enumerate(columns):
        group = groups[-1]
        roles = {each.role for each in group}
        follows_stretch = column.role == "chainage" and {"from", "to"} <= roles
        is_repeat = column.role in ("chainage", "from") and roles & {column.role, "chainage"}
        if follows_stretch or is_repeat:
            quantity_follows = _has_quantity(_before_next_chainage(columns[index + 1 :]))
            # A column of names just before the chainage may be the new table's quantity.
            last_role = group[-1].role
            takes_names = last_role in ("station", "name", *STRUCTURES) and not quantity_follows
            takes_names |= follows_stretch and last_role == "station"
            if takes_names and _has_quantity(group[:-1]):
                groups.append([group.pop()])
            elif not takes_names and quantity_follows and _has_quantity(group):
                groups.append([])
        groups[-1].append(column)
    return groups


def _role_by_heading(column: Column) -> str:
    heading = column.heading
    term, end = heading.term, heading.end
    last_unit = heading.units[-1] if heading.units else ""
    role = ROLE_OF_TERM.get(term, term) or end or _ROLE_OF_UNIT.get(last_unit, "ignore")
    if not column.sample and not heading.is_native:
        return "ignore"
    if term == "minor":
        return term
    if term == "value" and heading.units in (("permille",), ("percent",)):
        role = "grade"
    elif term == "station" and {"s", "min"} & set(heading.units):
        role = "dwell"
    elif term == "location":
        role = (end or "chainage") if column.holds_chainage else "name"
    elif term == "station" and "name" not in heading.terms and column.holds_chainage:
        is_place = end or heading.units or "point" in heading.terms
        if is_place or all("+" in text for text in column.sample):
            role = end or "chainage"
    elif term == "rise-or-fall" and not column.gives_directions:
        role = "grade"
    elif "name" in heading.terms[1:] and term not in ("station", *STRUCTURES):
        role = "ignore"
    elif end and term in ("chainage", "distance", "curve", "limit", "point", *STRUCTURES):
        role = end
    elif end == "to" and role in ("height", "grade", "radius", "station"):
        role = f"end-{role}"
    elif end and term and role not in ("height", "grade", "radius", "station"):
        role = "ground" if (role, end) == ("ground", "from") else "ignore"
    if not term and end and 3 * sum(map(notation.is_chainage, column.sample)) < len(column.sample):
        role = "station" if end == "from" else "end-station"  # "From" and "To" hold names
    if role in UNITS_BY_ROLE and not heading.is_native:
        is_stated = replace(column, role=role).unit or column.unknown_unit
        has_other_unit = set(heading.units) - {"min"} and not is_stated
        if has_other_unit or not column.holds_numbers:
            return "ignore"
    return role


def _as_fallback_chainage(column: Column, term: str, columns: list[Column]) -> Column:
    """Some headings mean a chainage only in a table that has no other: "Sta.", "Grade from"."""
    heading = column.heading
    matches = heading.term == term and "name" not in heading.terms and column.holds_chainage
    if not matches or (term == "grade" and not heading.end) or not column.sample:
        return column
    for other in (each for each in columns if each.role in ("distance", "length")):
        if not column.is_in_order or len(column.sample) < len(other.sample):
            return column  # they are the numbers of stations, and the other column places them
    if column.holds_row_numbers:
        return column.with_role("ignore")
    return column.with_role(heading.end or "chainage")


def _has_quantity(columns: list[Column]) -> bool:
    return any(column.role in QUANTITY_ROLES or column.role == "value" for column in columns)


def _before_next_chainage(columns: list[Column]) -> list[Column]:
    starts = (i for i, column in enumerate(columns) if column.role in ("chainage", "from"))
    return columns[: next(starts, None)]
