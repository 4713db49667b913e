"""The rows of a table that hold no data, and those that were cut up wrongly."""

import re
import unicodedata

import numpy as np

from core.errors import quoted
from core.files.grid import SPREADSHEET_ERROR, Grid
from core.files.texts import Indices
from core.files.vocabulary import words

_NUMBER_LIKE = re.compile(
    r"[A-Za-z]{0,4}\.? ?[-+\u2212]?\d[\d.,'+\s]*([a-zA-Z]{1,2}[\d.,\s]*){0,2}"
)


def is_comment(row: list[str], key: int) -> bool:
    """A row that starts with #, unless that is a name beside a number, or a spreadsheet error."""
    if not row[0].startswith(("#", "//")) or re.fullmatch(SPREADSHEET_ERROR, row[0]):
        return False
    return key == 0 or not _NUMBER_LIKE.fullmatch(row[key])


def is_totals(row: list[str]) -> bool:
    first = unicodedata.normalize("NFKC", next((cell for cell in row if cell), ""))
    return re.sub(r"[\s:.-]|\(.*\)", "", first[:60].casefold()) in words("totals")


def check_widths(grid: Grid, header: int, body: Indices) -> None:
    """A separator inside a value would shift the cells after it."""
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
