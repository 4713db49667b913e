"""A block: the columns and rows of one table that are read together."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from core.io.files.grid import Grid
from core.io.files.source import Place
from core.io.files.texts import OTHER, Indices, Mask, TextArray
from core.io.files.vocabulary import fold_text, words
from core.io.formats.parts import Rank
from core.io.formats.tables.column import PLACES, PROFILE, QUANTITIES, Column
from core.io.formats.tables.headings import heading_of, topics_in
from core.io.formats.tables.structures import structure_in
from core.line.intervals import forward_fill_indices

_WORDED = ("ignore", "bridge")
_WHOLE_AND_PART = {"m": ("k", "m"), "ch": ("mi ", "ch"), "yd": ("mi ", "yd"), "min": ("°", "'")}


@dataclass(frozen=True, eq=False)
class Block:
    grid: Grid
    header: int | None  # as an index into the grid, like the body
    body: Indices
    columns: tuple[Column, ...]
    topics: frozenset[str]
    notes: tuple[str, ...] = ()
    track: str = ""  # its name, if the table holds several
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
        """What every row is, though no column says so."""
        has_extent = "to" in self.roles or {"length"} < self.roles - {"bridge"}
        structure = structure_in(self.topics) if has_extent else None
        return None if self.roles & {*QUANTITIES, structure} else structure

    @property
    def is_only_of_bridges(self) -> bool:
        return self.gives == {"bridge"} and "ahead" not in self.roles

    @property
    def is_list_of_stations(self) -> bool:
        """Its heights are then no profile, if there is another."""
        names = self.column("station")
        is_all_named = names is not None and bool(self.cells(names).filled.all())
        return is_all_named and not self.gives & {"grade", "fall"}

    @property
    def may_be_a_survey(self) -> bool:
        """It has heights alone, under a heading that could as well mean the ground's."""
        heights = self.column("height")
        if not heights or self.gives != {"height"}:
            return False
        if {*heights.heading.marks, *heading_of(self.track).marks} - {"any"}:
            return False
        is_of_grade_points = any("point" in column.heading.terms for column in self.columns)
        return heights.name != "elevation_m" and not is_of_grade_points

    @property
    def is_a_layer_of_ground(self) -> bool:
        return "ground" in topics_in(self.track)

    @property
    def gives(self) -> set[str]:
        """The quantities that it has any value of."""
        roles = {column.role for column in self.columns if column.sample} & {*QUANTITIES, "bridge"}
        if "stop" in self.roles:
            roles.add("station")
        return roles | {structure} if (structure := self.listed_structure) else roles

    @property
    def is_placed(self) -> bool:
        return bool(self.roles & {*PLACES, "length", "distance"})

    @property
    def rank(self) -> Rank | None:
        """None if it holds nothing that can be read."""
        if not self.is_placed:
            return None
        if self.gives - {"bridge"} or self.is_only_of_bridges:
            is_profile, is_survey = self.gives & PROFILE, "ground" in self.gives
            return Rank.PROFILE if is_profile else Rank.SURVEY if is_survey else Rank.OTHER
        if "ahead" in self.roles:
            return Rank.BREAKS
        return Rank.STATIONING if self.roles >= {"from", "to", "length"} else None

    def column(self, role: str) -> Column | None:
        return next((column for column in self.columns if column.role == role), None)

    def cells(self, column: Column) -> TextArray:
        first, last = (self.body[0], self.body[-1]) if self.body.size else (0, -1)
        rows = slice(first, last + 1) if last + 1 - first == self.body.size else self.body
        return self.grid.cells[rows, column.index]

    def texts(self, column: Column) -> TextArray:
        """With the chains, yards, metres or minutes of the column after it."""
        texts = self.cells(column)
        minor = next((c for c in self.columns if c.index == column.index + 1), None)
        if not minor or minor.role != "minor":
            return texts
        parts, (between, after) = self.cells(minor), _WHOLE_AND_PART[minor.unit or "ch"]
        wholes = texts[
            forward_fill_indices(texts.filled)
        ]  # it may be written only where it changes
        rows = zip(wholes.tolist(), parts.tolist(), texts.filled | parts.filled, strict=True)
        return TextArray.of(
            [f"{a}{between}{b or 0}{after}" if is_given else "" for a, b, is_given in rows]
        )

    def mentions_of_breaks(self) -> Mask:
        """The rows whose remarks speak of a chainage break."""
        flags = np.zeros(self.body.size, dtype=bool)
        for column in (c for c in self.columns if c.role in _WORDED and not c.holds_chainage):
            worded = np.flatnonzero(self.cells(column).contains(OTHER))
            texts, which = self.cells(column)[worded].distinct()
            is_said = [
                any(word in text for word in words("break")) for text in map(fold_text, texts)
            ]
            flags[worded] |= np.array(is_said, bool)[which]
        return flags

    def without(self, roles: set[str], note: str) -> Block:
        columns = tuple(c.taken_as("ignore") if c.role in roles else c for c in self.columns)
        return replace(self, columns=columns, notes=(*self.notes, note))
