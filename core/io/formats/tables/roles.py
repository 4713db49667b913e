"""What each column of a table holds, by its heading, its cells and its neighbours."""

import re
from dataclasses import replace
from itertools import groupby

from core.errors import quoted
from core.io.files.vocabulary import fold_text, words
from core.io.formats.tables import notation
from core.io.formats.tables.column import PLACES, PROFILE, QUANTITIES, UNITS, Column, are_flags
from core.io.formats.tables.headings import bare_words
from core.io.formats.tables.loose import with_loose_headings
from core.line.alignment import STRUCTURES

_BY_UNIT = {
    **dict.fromkeys(("km", "mi", "miles.chains", "miles.yards"), "chainage"),
    **dict.fromkeys(notation.GRADE_UNITS, "grade"),
    **dict.fromkeys(("kmh", "mph"), "limit"),
    "degrees": "radius",
}
SAME_AS = {"degree": "radius", "curve": "radius", "rise": "grade"}
_OF_BRIDGES = (*PLACES, "minor", "length", "distance", "kind", "bridge")


def first_roles(columns: list[Column], is_alone: bool) -> list[Column]:
    """By heading and cells. A role that is not one of ROLES waits for `final_roles`."""
    is_native = any(c.heading.is_native and c.heading.term == "chainage" for c in columns)
    columns = [
        c.taken_as("station" if is_native and c.name.lower() == "station" else _role(c))
        for c in columns
    ]
    columns = _with_typed_grades(columns)
    columns = _without_measures_of_bridges(columns)
    for index, column in enumerate(columns[1:-1], 1):
        before, after = columns[index - 1], columns[index + 1]
        is_dash = column.sample and all(fold_text(text) in words("up to") for text in column.sample)
        if is_dash and before.holds_chainage and after.holds_chainage and not after.heading.text:
            columns[index - 1 : index + 2] = before.taken_as("from"), column, after.taken_as("to")
    for term in ("station", "point", "grade"):
        if not any(column.role in PLACES for column in columns):
            columns = [_as_place(column, term, columns) for column in columns]
    columns = [_agreeing_with_its_cells(column, columns, is_native) for column in columns]
    return _with_rail_beside_ground(with_loose_headings(columns, _role, is_alone))


def _agreeing_with_its_cells(column: Column, columns: list[Column], is_native: bool) -> Column:
    """Flags are neither names nor measures, and figures that recur are no names."""
    role, sample = column.role, column.sample
    if role == "end-station" and column.holds_flags:
        return column.taken_as("stop")
    if role == "station":
        is_one_mark = not is_native and are_flags(sample) and not set(sample) <= {"0"}
        if column.holds_flags or (is_one_mark and len(sample) == 1) or _is_on_and_off(column):
            return column.taken_as("stop")
        figures = [text for text in sample if re.fullmatch(r"[\d.,]+", text) and text != "0"]
        if not is_native and len(figures) > len(set(figures)) and column.holds_numbers:
            return column.taken_as("ignore")
        if _takes_turns(sample) and all(each.name != "chainage_m" for each in columns):
            return column.taken_as("ignore")
    if role == "limit" and _is_a_log(column, columns):
        return column.taken_as("ignore")
    is_measure = role in (*PLACES, "distance", "radius", "limit", "transition", "vertical-curve")
    is_bare = not column.unit and column.heading.term != "degree"
    if is_measure and is_bare and column.holds_flags and "1" in sample:
        return column.taken_as("ignore")
    return column


def _takes_turns(sample: tuple[str, ...]) -> bool:
    """Two words that come again and again are yes and no in some language, and no names."""
    return len(set(sample)) == 2 and len(list(groupby(sample))) > 3


def _is_a_log(speeds: Column, columns: list[Column]) -> bool:
    """The speeds of a run stand beside its times, and start from rest, as no limit does."""
    is_timed = any(fold_text(bare_words(column.name)) in words("time") for column in columns)
    return is_timed and bool(speeds.sample) and not speeds.sample[0].strip("0.,")


def _is_on_and_off(column: Column) -> bool:
    """Under "Stop", even two such cells are flags."""
    return fold_text(column.name) in words("stops") and are_flags(column.sample)


def _with_typed_grades(columns: list[Column]) -> list[Column]:
    """A "Value" beside a "Type" that says rise, fall or level is a grade."""
    kinds = [c for c in columns if c.role in ("kind", "direction", "rise-or-fall") and c.sample]
    signs = next((column for column in kinds if column.gives_directions), None)
    if not signs or any(column.role == "grade" for column in columns):
        return columns
    if not any(
        len(text) > 1 and fold_text(text) not in words("up or down") for text in signs.sample
    ):
        return columns
    custom = "permille" if words("by the thousand") & set(map(fold_text, signs.sample)) else ""
    return [
        replace(c, heading=replace(c.heading, custom=custom)).taken_as("grade")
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
        if column.heading.standing > 0
        and not (column.heading.terms or column.heading.end)
        and column.sample
        and column.holds_chainage
        and not column.only_counts
        and len(set(column.sample)) > 1
    ]
    if "ground" not in roles or roles & PROFILE or len(rails) != 1:
        return columns
    doubt = f"{quoted(rails[0].name)} was taken for the height."
    return [c.taken_as("height", doubt) if c is rails[0] else c for c in columns]


def only_of_bridges(columns: list[Column]) -> list[Column]:
    """In a table of bridges, a height or a radius is not the line's."""
    columns = [c if c.role in _OF_BRIDGES else c.taken_as("ignore") for c in columns]
    roles = {column.role for column in columns}
    if roles >= {"from", "to"}:  # with lengths too, it could give the line its chainage
        columns = [c.taken_as("ignore") if c.role == "length" else c for c in columns]
    kinds = "ignore" if "bridge" in roles else "bridge"
    return [c.taken_as(kinds) if c.role == "kind" else c for c in columns]


def _without_measures_of_bridges(columns: list[Column]) -> list[Column]:
    """Beside the line's own columns, "Viaduct height" and "Bridge start" are not the line's."""
    own = [c for c in columns if c.role != "ignore" and not _is_of_a_bridge(c)]
    if not any(c.role in QUANTITIES or "tunnel" in c.heading.terms for c in own):
        return columns
    if not any(c.role in (*PLACES, "distance", "length", "point", "station") for c in own):
        return columns
    return [c if c in own or c.role == "bridge" else c.taken_as("ignore") for c in columns]


def _is_of_a_bridge(column: Column) -> bool:
    """A word that the vocabulary has under `other` too only qualifies: "Bridge speed"."""
    terms = column.heading.terms
    return "bridge" in terms and (terms[0] == "bridge" or "other" not in terms)


def side_by_side(columns: list[Column]) -> list[list[Column]]:
    """A new table starts at a second chainage, if there is something for each to place."""
    groups: list[list[Column]] = [[]]
    for index, column in enumerate(columns):
        own, rest = groups[-1], columns[index + 1 :]
        roles = {each.role for each in own}
        repeats = column.role == "chainage" and {"from", "to"} <= roles
        if column.role in ("chainage", "from") and (repeats or roles & {column.role, "chainage"}):
            ahead = _up_to_a_place(rest)
            named = own[-1].role in ("station", "name", *STRUCTURES) and not _has_quantity(ahead)
            named |= repeats and own[-1].role == "station"
            if _has_quantity(own[: -1 if named else None]) and (named or _has_quantity(ahead)):
                groups.append([own.pop()] if named else [])
        groups[-1].append(column)
    return groups


def _role(column: Column) -> str:
    heading = column.heading
    term, end = heading.term, heading.end
    role = SAME_AS.get(term, term) or end or _BY_UNIT.get(("", *heading.units)[-1], "ignore")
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
        role = "station" if end == "from" else "end-station"
    if role in UNITS and not heading.is_native:
        is_stated = replace(column, role=role).unit or column.unknown_unit
        has_other_unit = set(heading.units) - {"min"} and not is_stated
        if has_other_unit or not column.holds_numbers:
            return "ignore"
    return role


def _as_place(column: Column, term: str, columns: list[Column]) -> Column:
    """A heading that means a chainage only in a table with no other: "Sta.", "Grade from"."""
    heading = column.heading
    is_it = heading.term == term and "name" not in heading.terms and column.holds_chainage
    if not is_it or (term == "grade" and not heading.end) or not column.sample:
        return column
    for other in (each for each in columns if each.role in ("distance", "length")):
        if not column.is_in_order or len(column.sample) < len(other.sample):
            return column  # they are the numbers of stations, and the other column places them
    return column.taken_as("ignore" if column.only_counts else heading.end or "chainage")


def _has_quantity(columns: list[Column]) -> bool:
    return any(column.role in QUANTITIES or column.role == "value" for column in columns)


def _up_to_a_place(columns: list[Column]) -> list[Column]:
    starts = (i for i, column in enumerate(columns) if column.role in ("chainage", "from"))
    return columns[: next(starts, None)]
