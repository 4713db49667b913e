"""What each column of a table holds, by its heading, its cells and its neighbours."""

from dataclasses import replace

import numpy as np

from core.errors import quoted
from core.files.vocabulary import folded, words
from core.formats.choices import ROLES
from core.formats.tables import notation
from core.formats.tables.column import PLACES, QUANTITIES, UNITS, Column
from core.formats.tables.structures import TOPICS, names_any, structure_in
from core.line.alignment import STRUCTURES

LEAST_VERTICAL_RADIUS = 1000
_BY_UNIT = {
    **dict.fromkeys(("km", "mi", "miles.chains", "miles.yards"), "chainage"),
    **dict.fromkeys(notation.GRADE_UNITS, "grade"),
    **dict.fromkeys(("kmh", "mph"), "limit"),
    "degrees": "radius",
}
_SAME_AS = {"degree": "radius", "curve": "radius", "rise": "grade"}
_OF_BRIDGES = (*PLACES, "minor", "length", "distance", "kind", "bridge")


def first_roles(columns: list[Column]) -> list[Column]:
    """By heading and cells. A role that is not one of ROLES waits for `final_roles`."""
    is_native = any(c.heading.is_native and c.heading.term == "chainage" for c in columns)
    columns = [
        c.taken_as("station" if is_native and c.name.lower() == "station" else _role(c))
        for c in columns
    ]
    columns = _without_measures_of_bridges(columns)
    for index, column in enumerate(columns[1:-1], 1):
        before, after = columns[index - 1], columns[index + 1]
        is_dash = column.sample and all(folded(text) in words("up to") for text in column.sample)
        if is_dash and before.holds_chainage and after.holds_chainage and not after.heading.text:
            columns[index - 1 : index + 2] = before.taken_as("from"), column, after.taken_as("to")
    for term in ("station", "point", "grade"):
        if not any(column.role in PLACES for column in columns):
            columns = [_as_place(column, term) for column in columns]
    roles = {column.role for column in columns}
    if not roles & {*PLACES, "distance"}:
        columns = _loosely(columns, PLACES)
    if not roles & (QUANTITIES - {"station"} | {"value"}):
        columns = _loosely(columns, ("height", "grade", "radius", "limit"))
    return columns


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


def _loosely(columns: list[Column], roles: tuple[str, ...]) -> list[Column]:
    """A table that lacks these takes a heading with unknown words, if only one could mean each."""
    loose = [replace(c, heading=c.heading.loosely) for c in columns]
    found = [
        _role(each) if column.sample and not (column.heading.is_known or column.is_chosen) else ""
        for column, each in zip(columns, loose, strict=True)
    ]
    return [
        each.taken_as(role, f"{quoted(each.name)} was taken for the {ROLES[role]}.")
        if role in roles and found.count(role) == 1
        else column
        for column, each, role in zip(columns, loose, found, strict=True)
    ]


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


def final_roles(columns: list[Column], topics: frozenset[str], has_company: bool) -> list[Column]:
    """Of one table. `topics` are the terms in its title, or in the name of its sheet or file."""
    topics |= {term for c in columns if c.role != "ignore" for term in c.heading.terms}
    if has_company and "ground" in topics and {c.role for c in columns} & QUANTITIES == {"height"}:
        doubt = "By the table's name, its heights were taken to be of the ground."
        columns = [c.taken_as("ground", doubt) if c.role == "height" else c for c in columns]
    columns = [_settled(column, columns, topics) for column in columns]
    best = {column.role: column for column in sorted(columns, key=_merit)}
    for role, chosen in best.items():
        rivals = [
            c for c in columns if c.role == role and c is not chosen and c.name != chosen.name
        ]
        if rivals and role in ("height", "grade", "limit"):
            doubt = f"{quoted(chosen.name)} was read, and not {quoted(rivals[0].name)}."
            columns[columns.index(chosen)] = best[role] = chosen.taken_as(role, doubt)
    return [
        c if c.role == "minor" or best[c.role] is c else replace(c, role="ignore", doubt="")
        for c in columns
    ]


def _settled(column: Column, columns: list[Column], topics: frozenset[str]) -> Column:
    role, terms, roles = column.role, column.heading.terms, {each.role for each in columns}
    topic = next((_SAME_AS.get(each, each) for each in TOPICS if each in topics), "ignore")
    if "tunnel" in topics and not roles & QUANTITIES:
        topic = "tunnel"
    is_spare = role in ("ignore", "kind", "direction", "rise-or-fall", "track")
    if is_spare and _gives_signs(column, columns):
        return column.taken_as("rise-or-fall")
    if role == "kind" and (structure := _structure_of_kinds(column, roles, topics)):
        return column.taken_as(structure)
    if role == "radius" and _is_vertical(column, columns):
        doubt = f"{quoted(column.name)} is beside grade points, so it was taken as vertical."
        return column.taken_as("vertical-radius", doubt)
    if role == "value":
        is_named = topic in ("station", "tunnel") and "name" in roles
        role = "ignore" if topic in roles or is_named else topic
    elif role == "name":
        is_typed = any(each.role == "kind" and names_any("tunnel", each) for each in columns)
        is_list = topic in ("station", "tunnel") and not roles & {"station", "tunnel"}
        role = topic if is_list and not is_typed else "ignore"
    elif role == "distance" and "length" in roles:
        role = "ignore" if roles & set(PLACES) else "chainage"
    elif role == "distance":
        role = _distance(column, roles)
    elif role == "length" and "curve" in terms and "height" in roles:
        is_plan = any(c.role == "radius" and not _is_vertical(c, columns) for c in columns)
        role = role if is_plan else "vertical-curve"
    elif role == "fall" and "grade" not in roles and folded(column.name).startswith("pente"):
        role = "grade"  # by itself it is any slope
    elif (role == "radius" and "end-grade" in roles) or (
        role == "end-grade" and "grade" not in roles
    ):
        role = "ignore"  # such a radius is of the vertical curve, which the two grades give
    elif role in ("kind", "point", "other", "direction", "rise-or-fall", "track"):
        role = "ignore"
    return column.taken_as(role)


def _gives_signs(column: Column, columns: list[Column]) -> bool:
    """Up and Down may name a track instead, so beside signed grades they say nothing."""
    grades = [each for each in columns if each.role == "grade"]
    if not column.sample or not grades or grades[0].is_signed or not _all_directions(column):
        return False
    signs = set(map(notation.direction, column.sample))
    is_plain = all(folded(text) not in words("up or down") for text in column.sample)
    is_spelt_out = column.role == "rise-or-fall" or (
        all(map(str.isalpha, column.sample)) and min(map(len, column.sample)) > 1
    )
    return {1, -1} <= signs or (is_spelt_out and (is_plain or -1 not in signs) and signs != {0})


def _structure_of_kinds(column: Column, roles: set[str], topics: frozenset[str]) -> str | None:
    """A column of both is the tunnels', and is searched for bridges too."""
    is_list = "length" in roles and not roles & QUANTITIES and "tunnel" not in topics
    named = [each for each in STRUCTURES if names_any(each, column)]
    if "to" not in roles and not (is_list and "bridge" in named):
        return None
    if not named and structure_in(topics) == "bridge" and not roles & QUANTITIES:
        named = ["bridge"]
    return next((each for each in named if each not in roles), None)


def _is_vertical(radii: Column, columns: list[Column]) -> bool:
    is_of_points = any("point" in each.heading.terms for each in columns)
    if (
        not is_of_points
        or "curve" in radii.heading.terms[:1]
        or "height" not in (c.role for c in columns)
    ):
        return False
    amounts = (notation.curve(text, ".") or notation.curve(text, ",") for text in radii.sample)
    sizes = [abs(amount[0]) for amount in amounts if amount and amount[0]]
    return bool(sizes) and min(sizes) >= LEAST_VERTICAL_RADIUS


def _role(column: Column) -> str:
    heading = column.heading
    term, end = heading.term, heading.end
    role = _SAME_AS.get(term, term) or end or _BY_UNIT.get(("", *heading.units)[-1], "ignore")
    if not column.sample and not heading.is_native:
        return "ignore"
    if term == "minor":
        return term
    if term == "station" and {"s", "min"} & set(heading.units):
        role = "dwell"
    elif term == "location":
        role = (end or "chainage") if column.holds_chainage else "name"
    elif term == "station" and "name" not in heading.terms and column.holds_chainage:
        is_place = end or heading.units or "point" in heading.terms
        if is_place or all("+" in text for text in column.sample):
            role = end or "chainage"
    elif term == "rise-or-fall" and not _all_directions(column):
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
        has_other_unit = set(heading.units) - {"min"} and not replace(column, role=role).unit
        if has_other_unit or not column.holds_numbers:
            return "ignore"
    return role


def _as_place(column: Column, term: str) -> Column:
    """A heading that means a chainage only in a table with no other: "Sta.", "Grade from"."""
    heading = column.heading
    is_it = heading.term == term and "name" not in heading.terms and column.holds_chainage
    if not is_it or (term == "grade" and not heading.end) or not column.sample:
        return column
    return column.taken_as("ignore" if column.only_counts else heading.end or "chainage")


def _distance(column: Column, roles: set[str]) -> str:
    """Chainage, or the length of each row. It stays "distance" where the cells cannot tell."""
    if roles & {*PLACES, "end-station"}:
        return "length"
    amounts = (notation.chainage(t, ".") or notation.chainage(t, ",") for t in column.sample)
    values = np.array([amount[0] for amount in amounts if amount])
    steps = np.diff(values)
    if not steps.size or not values[0] or not values[-1] or values.min() < 0:
        is_mixed = steps.size > 3 and min((steps < 0).mean(), (steps > 0).mean()) > 0.25
        return "distance" if is_mixed else "chainage"
    if not steps.any() or min((steps < 0).sum(), (steps > 0).sum()) > max(1, 0.2 * steps.size):
        return "length"
    is_in_order = (steps > 0).all() or (steps < 0).all()
    return "chainage" if is_in_order and (steps.size > 5 or "grade" not in roles) else "distance"


def _all_directions(column: Column) -> bool:
    return all(notation.direction(t) or folded(t) in words("level") for t in column.sample)


def _merit(column: Column) -> tuple[int, ...]:
    heading, is_numbered = column.heading, "numbered" in map(notation.chainage_style, column.sample)
    is_spelt_out = len(heading.text) > 1
    return (
        column.is_chosen,
        heading.is_native,
        heading.standing,
        not is_numbered,
        heading.term != "curve",
        bool(heading.terms) and is_spelt_out,
        bool(column.unit),
        -column.index,
    )


def _has_quantity(columns: list[Column]) -> bool:
    return any(column.role in QUANTITIES or column.role == "value" for column in columns)


def _up_to_a_place(columns: list[Column]) -> list[Column]:
    starts = (i for i, column in enumerate(columns) if column.role in ("chainage", "from"))
    return columns[: next(starts, None)]
