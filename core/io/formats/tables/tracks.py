"""A table that holds several lines, tracks or layers, which a column names."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from core.io.files.texts import Indices
from core.io.files.vocabulary import fold_text, words
from core.io.formats.tables.block import Block
from core.io.formats.tables.column import PLACES, PROFILE, Column
from core.io.formats.tables.notation import rough_chainages
from core.limits import MAX_ALTERNATIVES, MAX_TABLES

_TELLING_ROWS = 1000


def by_track(block: Block) -> list[Block]:
    """A block for each, if their rows pass the same chainages."""
    key = next(filter(None, map(block.column, PLACES)), None)
    spare = [column for column in block.columns if column.role == "ignore" and column.sample]
    if key is None or not block.body.size:
        return [block]
    named = [column for column in spare if _names_tracks(column)]
    if named and block.gives & {*PROFILE, "ground"}:
        names, which = _names(block, named)
        if len(names) > 1 and _overlap(block, key, which):
            return _split(block, named, names, which)
    for column in spare:
        heading = column.heading
        is_filler = bool(heading.marks) and not heading.is_known
        if column in named or heading.term in ("direction", "rise-or-fall") or is_filler:
            names, which = block.cells(column).distinct()
            if 1 < len(names) <= MAX_ALTERNATIVES and "" not in names:
                cells = block.cells(key)
                places = [
                    set(cells[which == i][:_TELLING_ROWS].tolist()) for i in range(len(names))
                ]
                if all(len(each) > 1 and each & places[0] for each in places):
                    return _split(block, [column], names, which)
    return [block]


def _names_tracks(column: Column) -> bool:
    heading = column.heading
    if fold_text(heading.text) in words("names tracks"):
        return True
    return "track" in heading.terms and set(heading.terms) <= {"track", "name"}


def _names(block: Block, columns: list[Column]) -> tuple[list[str], Indices]:
    """Of each track, from the columns that vary; and for each row which it is."""
    distinct = [block.cells(column).distinct() for column in columns]
    varying = [(names, which) for names, which in distinct if len(names) > 1 and "" not in names]
    if not varying:
        return [""], np.zeros(block.body.size, np.intp)
    keys, which = np.unique([which for _, which in varying], axis=1, return_inverse=True)
    names = [
        " ".join(own[i] for (own, _), i in zip(varying, key, strict=True))
        for key in keys.T[: MAX_TABLES + 1]
    ]
    return names, which.ravel()


def _overlap(block: Block, key: Column, which: Indices) -> bool:
    """Where the names only mark the parts of one line, the chainage runs on through them."""
    texts, extents = block.texts(key), []
    for track in range(min(int(which.max()), MAX_TABLES) + 1):
        own = texts[which == track]
        spread = np.linspace(0, own.size - 1, min(own.size, _TELLING_ROWS)).astype(np.intp)
        if (places := rough_chainages(own[spread].tolist())).size:
            extents.append((places.min(), places.max()))
    extents.sort()
    return any(
        later[0] < earlier[1] or later[0] == earlier[0] for earlier, later in pairwise(extents)
    )


def _split(block: Block, naming: list[Column], names: list[str], which: Indices) -> list[Block]:
    if len(names) > MAX_TABLES:
        headings = " and ".join(column.name for column in naming)
        raise block.place.error(
            f"by {headings}, this table holds more than {MAX_TABLES} lines or tracks. "
            "Keep the rows of those that you want.",
            block.header_row,
        )
    columns = tuple(column for column in block.columns if column not in naming)
    return [
        replace(block, body=block.body[which == i], track=name, columns=columns)
        for i, name in enumerate(names)
    ]
