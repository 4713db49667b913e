"""Read headings that have unknown words among known ones, such as "Track circuit length"."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from core.errors import quoted
from core.io.files.phrases import BRACKETS, phrases_in, tokens_in
from core.io.files.vocabulary import words
from core.io.formats.choices import ROLES
from core.io.formats.tables.column import (
    CHAINAGE_ROLES,
    POSITION_ROLES,
    PROFILE_ROLES,
    QUANTITY_ROLES,
    Column,
)

_NOUNS = ROLES | {"from": "start of each row", "to": "end of each row"}


def with_loose_headings(
    columns: list[Column], role_of: Callable[[Column], str], is_alone: bool
) -> list[Column]:
    """Fill a role that the table lacks from such a heading, if only one could mean it.

    `role_of` gives the role of a column by its heading. `is_alone` means that no other table could
    give the line its profile.
    """
    roles = {column.role for column in columns}
    needed = _needed_roles(roles, is_alone)
    loose = [replace(column, heading=column.heading.loose) for column in columns]
    found = [role_of(loose[i]) if _may_read_loosely(c) else "" for i, c in enumerate(columns)]
    if not {*roles, *found} & set(POSITION_ROLES):
        found = [_role_by_symbol(column, columns) or found[i] for i, column in enumerate(loose)]
    found = _with_lone_end_as_distance(found, loose, roles)
    result = list(columns)
    for index, (column, role) in enumerate(zip(loose, found, strict=True)):
        is_needed = role in needed or _is_only_qualified(column, role)
        if is_needed and role not in roles and found.count(role) == 1:
            noun = _NOUNS.get(role, role)
            result[index] = column.with_role(
                role, f"{quoted(column.name)} was taken for the {noun}."
            )
    return result


def _needed_roles(roles: set[str], is_alone: bool) -> set[str]:
    needed: set[str] = set()
    if not roles & {*CHAINAGE_ROLES, "distance"}:
        needed |= set(POSITION_ROLES)
    elif roles & {"from", "to"}:
        needed |= {"from", "to"}
    if not roles & (QUANTITY_ROLES - {"station"} | {"value"}):
        needed |= {"height", "ground", "grade", "radius", "limit"}
    elif not roles & (PROFILE_ROLES | {"value", "ground"}) and (
        is_alone or "length" in needed - roles
    ):
        needed |= {"height", "grade"}
    return needed


def loose_matches(columns: Iterable[Column], terms: tuple[str, ...]) -> list[Column]:
    """The unread columns whose headings have one of the terms among unknown words."""
    return [c for c in columns if _may_read_loosely(c) and c.heading.loose.term in terms]


def _may_read_loosely(column: Column) -> bool:
    if not column.sample or column.heading.is_known or column.is_chosen:
        return False
    return words("something else").isdisjoint(tokens_in(column.name))


def _role_by_symbol(column: Column, columns: list[Column]) -> str:
    """Programs write s or x for the distance along the line. Beside y, x is a coordinate."""
    if any("y" in tokens_in(each.name)[:1] for each in columns) or column.is_chosen:
        return ""
    is_symbol = not words("symbols for chainage").isdisjoint(tokens_in(column.name)[:1])
    if not (is_symbol and column.holds_chainage and column.is_in_order) or column.heading.terms:
        return ""
    return column.heading.end or "chainage"


def _with_lone_end_as_distance(found: list[str], loose: list[Column], roles: set[str]) -> list[str]:
    """In "Distance from the depot", "from" is no end of a stretch."""
    if {"from", "to"} <= {*found, *roles}:
        return found
    return [
        "distance" if role in ("from", "to") and column.heading.term == "distance" else role
        for role, column in zip(found, loose, strict=True)
    ]


def _is_only_qualified(column: Column, role: str) -> bool:
    """A "civil speed limit" is a speed limit, but a "wind speed" or a "radius factor" is not."""
    if role not in ("radius", "limit"):
        return False
    if not (phrases := list(phrases_in(BRACKETS.sub(" ", column.name)))):
        return False
    phrase, meanings = phrases[-1]
    return ("terms", role) in meanings and phrase in ("radius", "speedlimit")
