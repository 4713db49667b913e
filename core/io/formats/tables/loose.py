"""Headings with words that are not known, such as "Track circuit length"."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from core.errors import quoted
from core.io.files.phrases import BRACKETS, phrases_in, tokens_in
from core.io.files.vocabulary import words
from core.io.formats.choices import ROLES
from core.io.formats.tables.column import PLACES, PROFILE, QUANTITIES, Column

_PLACING = (*PLACES, "distance", "length")
_NOUNS = ROLES | {"from": "start of each row", "to": "end of each row"}


def with_loose_headings(
    columns: list[Column], role_of: Callable[[Column], str], is_alone: bool
) -> list[Column]:
    """A table that lacks something takes such a heading for it, if only one could mean that.

    `role_of` gives the role of a column by its heading. `is_alone` tells that no other table could
    give the line its profile.
    """
    roles, wanted = {column.role for column in columns}, set[str]()
    if not roles & {*PLACES, "distance"}:
        wanted |= set(_PLACING)
    elif roles & {"from", "to"}:
        wanted |= {"from", "to"}
    if not roles & (QUANTITIES - {"station"} | {"value"}):
        wanted |= {"height", "ground", "grade", "radius", "limit"}
    elif not roles & (PROFILE | {"value", "ground"}) and (is_alone or "length" in wanted - roles):
        wanted |= {"height", "grade"}

    loose = [replace(column, heading=column.heading.loosely) for column in columns]
    found = [
        role_of(each) if _is_open(column) else ""
        for column, each in zip(columns, loose, strict=True)
    ]
    if not {*roles, *found} & set(_PLACING):
        found = [_by_symbol(each, columns) or role for each, role in zip(loose, found, strict=True)]
    found = _with_lone_end_as_distance(found, loose, roles)
    taken = []
    for column, each, role in zip(columns, loose, found, strict=True):
        is_wanted = role in wanted or _is_only_qualified(each, role)
        if is_wanted and role not in roles and found.count(role) == 1:
            doubt = f"{quoted(each.name)} was taken for the {_NOUNS.get(role, role)}."
            taken.append(each.taken_as(role, doubt))
        else:
            taken.append(column)
    return taken


def candidates(columns: Iterable[Column], terms: tuple[str, ...]) -> list[Column]:
    """Those left unread whose headings have one of the terms among unknown words."""
    return [c for c in columns if _is_open(c) and c.heading.loosely.term in terms]


def _is_open(column: Column) -> bool:
    """Whether its heading may be read by those of its words that are known."""
    if not column.sample or column.heading.is_known or column.is_chosen:
        return False
    return words("something else").isdisjoint(tokens_in(column.name))


def _by_symbol(column: Column, columns: list[Column]) -> str:
    """Programs write s or x for the distance along the line."""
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
    phrase, meanings = [("", set()), *phrases_in(BRACKETS.sub(" ", column.name))][-1]
    return ("terms", role) in meanings and phrase in ("radius", "speedlimit")
