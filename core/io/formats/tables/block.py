"""A block: the columns and rows of one table that are read together."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from core.io.files.grid import Grid
from core.io.files.source import Place
from core.io.files.texts import OTHER, Indices, Mask, TextArray
from core.io.files.vocabulary import fold_text, words
from core.io.formats.parts import Rank
from core.io.formats.tables.column import POSITION_ROLES, PROFILE_ROLES, QUANTITY_ROLES, Column
from core.io.formats.tables.headings import heading_of, topics_in
from core.io.formats.tables.structures import structure_in
from core.line.intervals import forward_fill_indices

_ROLES_WITH_REMARKS = ("ignore", "bridge")
# How a column and the minor column after it are written as one cell, by the minor column's unit.
_TWO_PART_FORMATS = {"m": "{}k{}m", "ch": "{}mi {}ch", "yd": "{}mi {}yd", "min": "{}°{}'"}


@dataclass(frozen=True, eq=False)
class Block:
    grid: Grid
    header: int | None  # an index into the grid's rows, as the body's are
    body: Indices
    columns: tuple[Column, ...]
    topics: frozenset[str]  # the terms in its title, its name and its headings
    notes: tuple[str, ...] = ()
    track: str = ""  # the name of its track, if the table holds several
    hints: frozenset[str] = frozenset()  # units named in a title, a footnote or a cell's format

    @property
    def place(self) -> Place:
        return self.grid.place

    @property
    def header_row(self) -> int | None:
        return None if self.header is None else int(self.grid.rows[self.header])

    @property
    def roles(self) -> set[str]:
        return {column.role for column in self.columns} - {"ignore"}

    @property
    def is_native(self) -> bool:
        """Whether it is Gradeline's own table."""
        return any(column.name == "chainage_m" for column in self.columns)

    @property
    def listed_structure(self) -> str | None:
        """The structure, tunnel or bridge, that every row is although no column says so."""
        has_extent = "to" in self.roles or {"length"} < self.roles - {"bridge"}
        structure = structure_in(self.topics) if has_extent else None
        return None if self.roles & {*QUANTITY_ROLES, structure} else structure

    @property
    def is_bridge_list(self) -> bool:
        return self.quantities == {"bridge"} and "ahead" not in self.roles

    @property
    def is_station_list(self) -> bool:
        """Whether every row names a station. Its heights then yield to any other profile."""
        names = self.column("station")
        is_all_named = names is not None and bool(self.cells(names).filled.all())
        return is_all_named and not self.quantities & {"grade", "fall"}

    @property
    def may_be_a_survey(self) -> bool:
        """Whether it has only heights, under a heading that could as well mean the ground."""
        heights = self.column("height")
        if not heights or self.quantities != {"height"}:
            return False
        if {*heights.heading.qualifiers, *heading_of(self.track).qualifiers} - {"any"}:
            return False
        is_of_grade_points = any("point" in column.heading.terms for column in self.columns)
        return heights.name != "elevation_m" and not is_of_grade_points

    @property
    def is_ground_layer(self) -> bool:
        return "ground" in topics_in(self.track)

    @property
    def quantities(self) -> set[str]:
        """The quantities of which it has any value."""
        roles = {column.role for column in self.columns if column.sample} & {
            *QUANTITY_ROLES,
            "bridge",
        }
        if "stop" in self.roles:
            roles.add("station")
        if structure := self.listed_structure:
            roles.add(structure)
        return roles

    @property
    def has_positions(self) -> bool:
        return bool(self.roles & set(POSITION_ROLES))

    @property
    def rank(self) -> Rank | None:
        """Its place in the order of reading, or None if it holds nothing that can be read."""
        if not self.has_positions:
            return None
        quantities = self.quantities
        if quantities & PROFILE_ROLES:
            return Rank.PROFILE
        if "ground" in quantities:
            return Rank.SURVEY
        if quantities - {"bridge"} or self.is_bridge_list:
            return Rank.OTHER
        if "ahead" in self.roles:
            return Rank.BREAKS
        return Rank.STATIONING if self.roles >= {"from", "to", "length"} else None

    def column(self, *roles: str) -> Column | None:
        """The column with the first of these roles that any has."""
        return next((c for role in roles for c in self.columns if c.role == role), None)

    def cells(self, column: Column) -> TextArray:
        first, last = (self.body[0], self.body[-1]) if self.body.size else (0, -1)
        # A slice spares a copy where no row is left out.
        rows = slice(first, last + 1) if last + 1 - first == self.body.size else self.body
        return self.grid.cells[rows, column.index]

    def texts(self, column: Column) -> TextArray:
        """Its cells, joined to any chains, yards, metres or minutes in the next column."""
        texts = self.cells(column)
        minor = next((c for c in self.columns if c.index == column.index + 1), None)
        if not minor or minor.role != "minor":
            return texts
        parts = self.cells(minor)
        wholes = texts[forward_fill_indices(texts.filled)]  # may be written only where they change
        join = _TWO_PART_FORMATS[minor.unit or "ch"].format
        rows = zip(wholes.tolist(), parts.tolist(), texts.filled | parts.filled, strict=True)
        return TextArray.of(
            [join(whole, part or 0) if given else "" for whole, part, given in rows]
        )

    def mentions_of_breaks(self) -> Mask:
        """The rows whose remarks mention a chainage break."""
        flags = np.zeros(self.body.size, dtype=bool)
        for column in self.columns:
            if column.role in _ROLES_WITH_REMARKS and not column.holds_chainage:
                text_rows = np.flatnonzero(self.cells(column).contains(OTHER))
                texts, inverse = self.cells(column)[text_rows].distinct()
                found = [any(w in text for w in words("break")) for text in map(fold_text, texts)]
                flags[text_rows] |= np.array(found, bool)[inverse]
        return flags

    def without_roles(self, roles: set[str], note: str) -> Block:
        columns = tuple(c.with_role("ignore") if c.role in roles else c for c in self.columns)
        return replace(self, columns=columns, notes=(*self.notes, note))
