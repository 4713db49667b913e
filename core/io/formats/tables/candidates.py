"""List the lines in a workbook or a text table, by deciding which blocks belong together."""

from contextlib import suppress
from functools import partial
from itertools import pairwise

import numpy as np

from core.errors import InputError, quoted
from core.io.files.delimited import SEPARATORS, likeliest_separator, read_delimited
from core.io.files.grid import Grid
from core.io.files.rows import short_list
from core.io.files.source import SourceFile
from core.io.files.workbooks.read import read_workbook
from core.io.formats.import_log import Guess, ImportLog
from core.io.formats.parts import AlignmentCandidate, PartSource, Rank, ReadContext
from core.io.formats.station_lists import is_another_line
from core.io.formats.tables.block import Block
from core.io.formats.tables.column import PROFILE_ROLES
from core.io.formats.tables.column_prompts import ask_for_columns
from core.io.formats.tables.find_blocks import find_blocks
from core.io.formats.tables.headings import heading_of, topics_in
from core.io.formats.tables.intersection_table import (
    IntersectionTable,
    find_intersection_table,
    intersection_score,
)
from core.io.formats.tables.layout import header_score
from core.io.formats.tables.read import read_block
from core.names import best_prefix_matches


def read_tables(file: SourceFile, log: ImportLog) -> list[AlignmentCandidate]:
    grids, bridge_grids = (
        _read_sheets(file, log) if file.is_packed else ([_read_text_table(file, log)], [])
    )
    is_alone = not log.has_several_tables
    plans = [plan for grid in grids if (plan := find_intersection_table(grid, log))]
    if not plans:
        return _read_grids(file, grids, bridge_grids, is_alone, log)
    others = [grid for grid in grids if all(grid.place != plan.place for plan in plans)]
    if len(plans) == 1:
        return _with_other_sheets(file, plans[0], others, bridge_grids, log)
    if unread := [quoted(grid.place.part) for grid in others + bridge_grids]:
        log.note(f"Sheets left unread: {short_list(unread)}.")
    return [AlignmentCandidate(plan.place.part, 0, [plan.source]) for plan in plans]


def _with_other_sheets(
    file: SourceFile,
    plan: IntersectionTable,
    grids: list[Grid],
    bridge_grids: list[Grid],
    log: ImportLog,
) -> list[AlignmentCandidate]:
    """Each line of a workbook lies on its one plan."""
    tables = [grid for grid in grids if header_score(grid)]
    if unread := [quoted(grid.place.part) for grid in grids if grid not in tables]:
        log.note(f"Sheets left unread: {short_list(unread)}.")
    lines = [AlignmentCandidate(file.stem, 0, [])]
    if tables:
        log.has_several_tables = True
        lines = _read_grids(file, tables, bridge_grids, False, log)
    return [line._replace(sources=[*line.sources, plan.source]) for line in lines]


def _read_grids(
    file: SourceFile, grids: list[Grid], bridge_grids: list[Grid], is_alone: bool, log: ImportLog
) -> list[AlignmentCandidate]:
    log.has_several_tables |= len(grids) > 1
    stem = file.stem if len(grids) == 1 else ""
    blocks = [b for grid in grids for b in find_blocks(grid, f"{grid.place.part} {stem}", log)]
    for grid in bridge_grids:
        with suppress(InputError):
            found = find_blocks(grid, "", log, bridges_only=True)
            blocks += [block for block in found if block.is_bridge_list]
    if not blocks:
        raise file.error(
            "no table of numbers was found, and this is not LandXML, IFC, railML, a track or a "
            "running path. A table starts like this: chainage_m,elevation_m"
        )
    usable = [block for block in blocks if block.rank is not None]
    # The tracks of one table are alternatives, so they count as one.
    tables = {(b.place, b.header) if b.track else b for b in usable if not b.is_bridge_list}
    log.has_several_tables = not is_alone or len(tables) > 1
    if not usable or (is_alone and not any(b.rank in (Rank.PROFILE, Rank.SURVEY) for b in usable)):
        unknown = [b for b in blocks if any(c.sample and c.role == "ignore" for c in b.columns)]
        if unknown or not usable:
            block = max(unknown or blocks, key=lambda each: each.body.size)
            return [AlignmentCandidate.of(file.stem, 0, partial(ask_for_columns, block, log))]
    read_positions = {block.place for block in usable}
    unread = [grid.place.part for grid in grids + bridge_grids if grid.place not in read_positions]
    if unread:
        names = short_list([quoted(name) for name in unread])
        log.note(f"Sheets left unread: {names}.")
    for block in blocks:
        if block.rank is None and block.place in read_positions and block.body.size:
            log.note(f"The table at row {block.header_row} was left unread.", block.place)
    return _group_into_lines(file, usable, log)


def _read_text_table(file: SourceFile, log: ImportLog) -> Grid:
    likeliest = likeliest_separator(
        file.place, file.text, lambda grid: max(header_score(grid), intersection_score(grid))
    )
    name = next(name for name, each in SEPARATORS.items() if each == likeliest)
    separator = SEPARATORS[log.decide("separator", file.place, Guess(name))]
    return read_delimited(file.place, file.text, separator)


def _read_sheets(file: SourceFile, log: ImportLog) -> tuple[list[Grid], list[Grid]]:
    """Return the sheets to read whole, and those to read only for bridges."""
    grids, notes = read_workbook(file)
    for note in notes:
        log.note(note, file.place)
    if len(grids) < 2:
        return grids, []
    whole, bridge_grids = [], []
    for grid in grids:
        terms = heading_of(grid.place.part).terms
        guess = Guess("read")
        if terms == ("other",):
            guess = Guess.assume("ignore", f"The sheet {quoted(grid.place.part)} was not read.")
        if log.decide("sheet", grid.place, guess) == "read":
            is_chosen = log.user_choice("sheet", [*grid.place.names, ""])
            if terms == ("bridge", "other") and not is_chosen:
                bridge_grids.append(grid)
            else:
                whole.append(grid)
    return whole, bridge_grids


def _group_into_lines(
    file: SourceFile, blocks: list[Block], log: ImportLog
) -> list[AlignmentCandidate]:
    """Two tables of heights, or two of grades, are two lines unless one follows the other."""
    profiles = _profile_blocks(blocks, log)
    if len(profiles) < 2:
        return [AlignmentCandidate(file.stem, 0, _part_sources(blocks, log))]
    extents_m = [_extent_m(block, log) for block in profiles]
    slack_m = np.inf if len({block.place for block in profiles}) == 1 else 1.0
    are_consecutive = all(
        0 <= next_start_m - end_m <= slack_m and start_m < end_m
        for (start_m, end_m), (next_start_m, _) in pairwise(sorted(extents_m))
    )
    if are_consecutive or _are_heights_on_grades(profiles, extents_m):
        return [AlignmentCandidate(file.stem, 0, _part_sources(blocks, log))]
    names = [block.track or block.place.part for block in profiles]
    candidates = []
    for index, (profile, (from_m, to_m)) in enumerate(zip(profiles, extents_m, strict=True)):
        others = (block for block in blocks if block not in profiles)
        own = [b for b in others if best_prefix_matches(b.track or b.place.part, names)[index]]
        sources = _part_sources([profile, *own], log)
        precedence = heading_of(names[index]).preference - profile.is_ground_layer
        is_whole = not profile.is_station_list
        name = names[index] or file.stem
        candidates.append(
            AlignmentCandidate(name, to_m - from_m, sources, (), is_whole, precedence)
        )
    return candidates


def _profile_blocks(blocks: list[Block], log: ImportLog) -> list[Block]:
    """The blocks that could each make a line. A list of stations does if it fits no other."""
    with_heights = [block for block in blocks if block.rank == Rank.PROFILE]
    if not with_heights:
        return [block for block in blocks if block.rank == Rank.SURVEY]
    whole = [block for block in with_heights if not block.is_station_list]
    others = _part_sources(whole, ImportLog(log.choices))

    def is_a_line(block: Block) -> bool:
        if not block.track and any(b is not block and b.place == block.place for b in with_heights):
            return False  # on one sheet, they belong together
        [source] = _part_sources([block], ImportLog(log.choices))
        return source.may_be_a_line and all(is_another_line(source, each) for each in others)

    return [block for block in with_heights if block in whole or is_a_line(block)]


def _are_heights_on_grades(profiles: list[Block], extents_m: list[tuple[float, float]]) -> bool:
    """Whether one table gives grades, and the other only heights within their extent."""
    by_role = {
        tuple(sorted(b.quantities & PROFILE_ROLES)): m
        for b, m in zip(profiles, extents_m, strict=True)
    }
    grades_m, heights_m = by_role.get(("grade",)), by_role.get(("height",))
    if len(profiles) > 2 or not grades_m or not heights_m:
        return False
    return grades_m[0] - 1 <= heights_m[0] <= heights_m[1] <= grades_m[1] + 1


def _part_sources(blocks: list[Block], log: ImportLog) -> list[PartSource]:
    sources = []
    for block in blocks:
        read = partial(read_block, block, log)
        if block.rank == Rank.PROFILE and block.is_station_list:
            is_called_a_list = "station" in topics_in(block.place.names[0].rpartition("/")[2])
            sources.append(PartSource(Rank.SURVEY, read, not is_called_a_list, takes_a_plan=True))
        else:
            rank = Rank.OTHER if block.rank is None else block.rank
            sources.append(PartSource(rank, read, takes_a_plan=True))
    return sources


def _extent_m(block: Block, log: ImportLog) -> tuple[float, float]:
    with suppress(InputError):
        if profile := read_block(block, ImportLog(log.choices), ReadContext()).profile:
            return profile.start_m, profile.end_m
    return 0.0, 0.0
