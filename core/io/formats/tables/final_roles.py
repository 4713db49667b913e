"""The final role of each column, once it is known which columns make one table."""

from dataclasses import replace

import numpy as np

from core.errors import quoted
from core.io.files.vocabulary import fold_text, section, words
from core.io.formats.tables import notation
from core.io.formats.tables.column import CHAINAGE_ROLES, QUANTITY_ROLES, Column
from core.io.formats.tables.roles import ROLE_OF_TERM
from core.io.formats.tables.structures import TOPICS, column_mentions, structure_in
from core.line.alignment import STRUCTURES

MIN_VERTICAL_RADIUS = 1000
_PROVISIONAL_ROLES = ("kind", "point", "other", "direction", "rise-or-fall", "track")


def final_roles(
    columns: list[Column], topics: frozenset[str], has_other_tables: bool
) -> list[Column]:
    """Give each role to one column. `topics` are the terms in the table's title or name."""
    topics |= {term for c in columns if c.role != "ignore" for term in c.heading.terms}
    has_only_heights = {column.role for column in columns} & QUANTITY_ROLES == {"height"}
    if has_other_tables and "ground" in topics and has_only_heights:
        note = "By the table's name, its heights were taken to be of the ground."
        columns = [c.with_role("ground", note) if c.role == "height" else c for c in columns]
    columns = [_resolve_role(column, columns, topics) for column in columns]
    best = {column.role: column for column in sorted(columns, key=_priority)}
    for role, chosen in best.items():
        rivals = [c for c in columns if c.role == role and c.name != chosen.name]
        if rivals and role in ("height", "grade", "limit"):
            note = f"{quoted(chosen.name)} was read, and not {quoted(rivals[0].name)}."
            columns[columns.index(chosen)] = best[role] = chosen.with_role(role, note)
    return [
        c if c.role == "minor" or best[c.role] is c else replace(c, role="ignore", assumption="")
        for c in columns
    ]


def _resolve_role(column: Column, columns: list[Column], topics: frozenset[str]) -> Column:
    role = column.role
    roles = {each.role for each in columns}
    topic = next((ROLE_OF_TERM.get(each, each) for each in TOPICS if each in topics), "ignore")
    if "tunnel" in topics and not roles & QUANTITY_ROLES:
        topic = "tunnel"
    is_unused = role in ("ignore", "kind", "direction", "rise-or-fall", "track")
    if is_unused and _gives_signs(column, columns):
        return column.with_role("rise-or-fall")
    if role == "kind" and (structure := _structure_of_kinds(column, roles, topics)):
        return column.with_role(structure)
    if role == "radius" and _is_vertical(column, columns):
        note = f"{quoted(column.name)} is beside grade points, so it was taken as vertical."
        return column.with_role("vertical-radius", note)
    if role == "value":
        is_named = topic in ("station", "tunnel") and "name" in roles
        role = "ignore" if topic in roles or is_named else topic
    elif role == "name":
        is_typed = any(each.role == "kind" and column_mentions("tunnel", each) for each in columns)
        is_list = topic in ("station", "tunnel") and not roles & {"station", "tunnel"}
        role = topic if is_list and not is_typed else "ignore"
        if "stop" in roles and "station" not in roles:
            role = "station"
    elif role == "distance" and "length" in roles:
        role = "ignore" if roles & set(CHAINAGE_ROLES) else "chainage"
    elif role == "distance":
        role = _role_of_distance(column, roles)
        others = (_role_of_distance(each, roles) for each in columns if each.role == "distance")
        if role == "distance" and "chainage" in others:
            role = "ignore"
    elif role == "length" and not roles & {*CHAINAGE_ROLES, "distance"} and _only_grows(column):
        role = "distance"
    elif role == "length" and "curve" in column.heading.terms and "height" in roles:
        is_plan = any(c.role == "radius" and not _is_vertical(c, columns) for c in columns)
        role = "length" if is_plan else "vertical-curve"
    elif role == "fall" and "grade" not in roles and fold_text(column.name).startswith("pente"):
        role = "grade"  # in French it means a fall beside "rampe", and any slope by itself
    elif role == "radius" and "end-grade" in roles:
        role = "ignore"  # such a radius is of the vertical curve, which the two grades give
    elif role in _PROVISIONAL_ROLES or (role == "end-grade" and "grade" not in roles):
        role = "ignore"
    if column.role == "distance" and column.assumption and role in ("chainage", "length"):
        return column.with_role(role, f"{quoted(column.name)} was taken for the {role}.")
    return column.with_role(role)


def _gives_signs(column: Column, columns: list[Column]) -> bool:
    """Whether it gives the grades' signs. Up and Down may name a track, so they prove less."""
    grades = [each for each in columns if each.role == "grade"]
    if not column.sample or not grades or grades[0].is_signed or not column.gives_directions:
        return False
    signs = set(map(notation.direction, column.sample))
    has_no_up_or_down = all(fold_text(text) not in words("up or down") for text in column.sample)
    is_spelt_out = column.role == "rise-or-fall" or (
        all(map(str.isalpha, column.sample)) and min(map(len, column.sample)) > 1
    )
    is_clear = is_spelt_out and (has_no_up_or_down or -1 not in signs)
    return {1, -1} <= signs or (is_clear and signs != {0})


def _structure_of_kinds(column: Column, roles: set[str], topics: frozenset[str]) -> str | None:
    """A column that names both structures gets the role "tunnel", and is read for bridges too."""
    is_list = "length" in roles and not roles & QUANTITY_ROLES and "tunnel" not in topics
    named = [each for each in STRUCTURES if column_mentions(each, column)]
    if "to" not in roles and not (is_list and "bridge" in named):
        return None
    if not named and structure_in(topics) == "bridge" and not roles & QUANTITY_ROLES:
        named = ["bridge"]
    return next((each for each in named if each not in roles), None)


def _is_vertical(radii: Column, columns: list[Column]) -> bool:
    is_of_points = any("point" in each.heading.terms for each in columns)
    has_heights = any(each.role == "height" for each in columns)
    if not is_of_points or not has_heights or radii.heading.term == "curve":
        return False
    amounts = (notation.curve(text, ".") or notation.curve(text, ",") for text in radii.sample)
    sizes = [abs(amount[0]) for amount in amounts if amount and amount[0]]
    return bool(sizes) and min(sizes) >= MIN_VERTICAL_RADIUS


def _role_of_distance(column: Column, roles: set[str]) -> str:
    """Return "chainage" or "length", or "distance" if the cells cannot tell which it is."""
    if roles & {*CHAINAGE_ROLES, "end-station"}:
        return "length"
    values = notation.rough_chainages(column.sample)
    steps = np.diff(values)
    if not steps.size or not values[0] or not values[-1] or values.min() < 0:
        is_mixed = steps.size > 1 and min((steps < 0).mean(), (steps > 0).mean()) >= 0.25
        return "distance" if is_mixed else "chainage"
    if not steps.any() or min((steps < 0).sum(), (steps > 0).sum()) > max(1, 0.2 * steps.size):
        return "length"
    is_in_order = (steps > 0).all() or (steps < 0).all()
    return "chainage" if is_in_order and (steps.size > 5 or "grade" not in roles) else "distance"


def _only_grows(lengths: Column) -> bool:
    """A running total only grows, which the lengths of so many rows seldom would."""
    values = notation.rough_chainages(lengths.sample)
    if section("steps").keys() & lengths.heading.qualifiers or not (np.diff(values) > 0).all():
        return False
    return values.size >= 10 or (values.size >= 4 and values[0] == 0)


def _priority(column: Column) -> tuple[int, ...]:
    """Of several columns with one role, the one with the highest priority is read."""
    texts = (text for text in column.sample if not text[0].isdigit())
    is_numbered = "numbered" in map(notation.chainage_style, texts)
    heading = column.heading
    is_spelt_out = len(heading.text) > 1
    return (
        column.is_chosen,
        heading.is_native,
        heading.preference,
        not is_numbered,
        heading.term != "curve",
        bool(heading.terms) and is_spelt_out,
        bool(column.unit),
        -column.index,
    )
