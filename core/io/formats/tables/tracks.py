"""Split a table that holds several lines, tracks or layers, which a column names."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from core.io.files.texts import Indices
from core.io.files.vocabulary import fold_text, words
from core.io.formats.tables.block import Block
from core.io.formats.tables.column import CHAINAGE_ROLES, PROFILE_ROLES, Column
from core.io.formats.tables.notation import rough_chainages
from core.limits import MAX_ALTERNATIVES, MAX_TABLES

_SAMPLE_ROWS = 1000


def split_by_track(block: Block) -> list[Block]:
    """Return a block for each track, if their rows pass the same chainages."""
    key = block.column(*CHAINAGE_ROLES)
    unread = [column for column in block.columns if column.role == "ignore" and column.sample]
    if key is None or not block.body.size:
        return [block]
    name_columns = [column for column in unread if _names_tracks(column)]
    if name_columns and block.quantities & {*PROFILE_ROLES, "ground"}:
        names, inverse = _track_names(block, name_columns)
        if len(names) > 1 and _tracks_overlap(block, key, inverse):
            return _split(block, name_columns, names, inverse)
    for column in unread:
        heading = column.heading
        is_filler = bool(heading.qualifiers) and not heading.is_known
        if column in name_columns or heading.term in ("direction", "rise-or-fall") or is_filler:
            names, inverse = block.cells(column).distinct()
            if 1 < len(names) <= MAX_ALTERNATIVES and "" not in names:
                cells = block.cells(key)
                places = [
                    set(cells[inverse == i][:_SAMPLE_ROWS].tolist()) for i in range(len(names))
                ]
                if all(len(each) > 1 and each & places[0] for each in places):
                    return _split(block, [column], names, inverse)
    return [block]


def _names_tracks(column: Column) -> bool:
    heading = column.heading
    if fold_text(heading.text) in words("names tracks"):
        return True
    return "track" in heading.terms and set(heading.terms) <= {"track", "name"}


def _track_names(block: Block, columns: list[Column]) -> tuple[list[str], Indices]:
    """The name of each track, from the columns that vary, and the track of each row."""
    distinct = [block.cells(column).distinct() for column in columns]
    varying = [
        (names, inverse) for names, inverse in distinct if len(names) > 1 and "" not in names
    ]
    if not varying:
        return [""], np.zeros(block.body.size, np.intp)
    keys, inverse = np.unique([inverse for _, inverse in varying], axis=1, return_inverse=True)
    names = [
        " ".join(texts[i] for (texts, _), i in zip(varying, key, strict=True))
        for key in keys.T[: MAX_TABLES + 1]
    ]
    return names, inverse.ravel()


def _tracks_overlap(block: Block, key: Column, inverse: Indices) -> bool:
    """If the names only mark the parts of one line, the chainage runs on and nothing overlaps."""
    texts = block.texts(key)
    extents = []
    for track in range(min(int(inverse.max()), MAX_TABLES) + 1):
        track_texts = texts[inverse == track]
        sample = np.linspace(0, track_texts.size - 1, min(track_texts.size, _SAMPLE_ROWS)).astype(
            np.intp
        )
        if (places := rough_chainages(track_texts[sample].tolist())).size:
            extents.append((places.min(), places.max()))
    extents.sort()
    return any(
        later[0] < earlier[1] or later[0] == earlier[0] for earlier, later in pairwise(extents)
    )


def _split(
    block: Block, name_columns: list[Column], names: list[str], inverse: Indices
) -> list[Block]:
    if len(names) > MAX_TABLES:
        headings = " and ".join(column.name for column in name_columns)
        raise block.place.error(
            f"by {headings}, this table holds more than {MAX_TABLES} lines or tracks. "
            "Keep the rows of those that you want.",
            block.header_row,
        )
    columns = tuple(column for column in block.columns if column not in name_columns)
    return [
        replace(block, body=block.body[inverse == i], track=name, columns=columns)
        for i, name in enumerate(names)
    ]
