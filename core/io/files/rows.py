"""The rows of a table that hold no data, and those that were cut up wrongly."""

import re
import unicodedata
from collections.abc import Sequence

import numpy as np

from core.errors import quoted
from core.io.files.grid import Grid, is_error
from core.io.files.texts import Indices
from core.io.files.vocabulary import words

_NUMBER_LIKE = re.compile(
    r"[A-Za-z]{0,4}\.? ?[-+\u2212]?\d[\d.,'+\s]*([a-zA-Z]{1,2}[\d.,\s]*){0,2}"
)
_COMMENT = re.compile(r"#|//|(?:[%!;*]+|--+)(?: +\w|[^\W\d_]{2})")
_MAX_NAMED = 10


def starts_a_comment(text: str) -> bool:
    """Whether it starts with #, or another program's mark and a word. #REF! is no comment."""
    return _COMMENT.match(text) is not None and not is_error(text)


def is_comment(row: list[str], key: int) -> bool:
    """A row that starts like a comment is data if it has a number in the column `key`."""
    if not starts_a_comment(row[0]):
        return False
    return key == 0 or not _NUMBER_LIKE.fullmatch(row[key])


def is_totals(row: list[str]) -> bool:
    first = unicodedata.normalize("NFKC", next((cell for cell in row if cell), ""))
    return re.sub(r"[\s:.-]|\(.*\)", "", first[:60].casefold()) in words("totals")


def short_list(names: Sequence[object]) -> str:
    """List the first few rows, columns or sheets for a note, and count the rest."""
    shown = ", ".join(map(str, names[:_MAX_NAMED]))
    more = len(names) - _MAX_NAMED
    return f"{shown} and {more:,} more" if more > 0 else shown


def check_widths(grid: Grid, header: int, body: Indices) -> None:
    """Refuse a row that is wider than the header, as a separator inside a value makes it."""
    width = int(grid.widths[header])
    if grid.separator and width < grid.cells.shape[1]:
        beyond = np.flatnonzero(grid.cells[body, width:].filled.any(axis=1))
        if beyond.size:
            row = body[beyond[0]]
            raise grid.place.error(
                f"there are {grid.widths[row]} cells under {width} headings. "
                f"Put quotes round any value that holds {quoted(grid.separator)}.",
                int(grid.rows[row]),
            )
