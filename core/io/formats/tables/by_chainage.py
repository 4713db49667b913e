"""Tell a table that goes by chainage, and has coordinates too, from one of intersection points."""

from core.errors import InputError
from core.io.files.grid import Grid
from core.io.files.vocabulary import fold_text, words
from core.io.formats.import_log import ImportLog
from core.io.formats.parts import Rank
from core.io.formats.tables.block import Block
from core.io.formats.tables.column import POSITION_ROLES, PROFILE_ROLES
from core.io.formats.tables.find_blocks import find_blocks


def goes_by_chainage(grid: Grid, log: ImportLog) -> bool:
    """Whether its rows are placed along the line, by chainage, by their ends or by their lengths.

    Headings alone cannot tell, as "Station" may head names or chainages. So the reader of profiles
    is asked, and what it can place is left to it.
    """
    try:
        blocks = find_blocks(grid, grid.place.part, ImportLog(log.choices))
    except InputError:
        return False
    return any(_has_places(block) and not _lists_intersections(block) for block in blocks)


def _has_places(block: Block) -> bool:
    """A chainage that cannot be read is a fault to report, and no sign of a plan."""
    is_faulty = any(each.is_unread and each.heading.term == "chainage" for each in block.columns)
    return block.rank is not None or is_faulty


def _lists_intersections(block: Block) -> bool:
    """A report of points of intersection may give the chainage of each, or its curve's length."""
    if block.rank == Rank.SURVEY or block.roles & {"from", "to", "grade", "fall"}:
        return False
    if block.roles & set(POSITION_ROLES) == {"length"} and _has_no_length_at_its_ends(block):
        return True
    is_named_so = any(fold_text(column.name) in words("intersection") for column in block.columns)
    return is_named_so and not block.quantities & PROFILE_ROLES


def _has_no_length_at_its_ends(block: Block) -> bool:
    """The ends of a plan have no curve, but a profile by lengths has a first or a last stretch."""
    lengths = block.column("length")
    assert lengths
    cells = block.cells(lengths).tolist()
    return not any(text.strip("0.,-–—") for text in cells[:1] + cells[-1:])
