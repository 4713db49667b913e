"""The lines in a workbook or a text table: which of its blocks belong together."""

from contextlib import suppress
from dataclasses import replace
from functools import partial

from core.errors import InputError, quoted
from core.files.delimited import SEPARATORS, likeliest_separator, read_delimited
from core.files.grid import Grid
from core.files.source import SourceFile
from core.files.workbook import read_workbook
from core.formats.parts import Known, Offer, Parts, Rank, Source
from core.formats.reading import Guess, Reading, assumed
from core.formats.tables.blocks import Block, blocks_in
from core.formats.tables.cells import ask_for_columns
from core.formats.tables.headings import heading_of
from core.formats.tables.layout import sense_in
from core.formats.tables.read import read_block
from core.formats.tables.roles import PROFILE
from core.names import most_alike

_CODE_PAGES = ("cp932", "gb18030", "cp950", "cp1252")
_ONE_A_LINE = PROFILE | {"ground", "radius", "limit", "tunnel"}


def likeliest_encoding(file: SourceFile) -> str:
    """The one under which most headings are known words; failing that, by its script."""

    def sense(encoding: str) -> int:
        text = replace(file, encoding_to_use=(encoding, True)).head[:5000].rpartition("\n")[0]
        with suppress(InputError):
            separator = likeliest_separator(file.place, text, sense_in)
            return sense_in(read_delimited(file.place, text.replace('"', ""), separator))
        return 0

    return max((file.encoding[0], *_CODE_PAGES), key=sense)


def read_tables(file: SourceFile, reading: Reading) -> list[Offer]:
    grids = _sheets(file, reading) if file.is_packed else [_text_table(file, reading)]
    blocks = [
        block
        for grid in grids
        for block in blocks_in(grid, f"{grid.place.part} {file.stem * (len(grids) == 1)}", reading)
    ]
    if not blocks:
        raise file.error(
            "no table of numbers was found, and this is not LandXML, IFC, railML, a track or a "
            "running path. A table starts like this: chainage_m,elevation_m"
        )
    usable = [block for block in blocks if block.rank is not None]
    is_alone, reading.has_several_tables = (
        not reading.has_several_tables,
        (reading.has_several_tables or len(usable) > 1),
    )
    if not usable or (is_alone and not any(b.rank in (Rank.PROFILE, Rank.SURVEY) for b in usable)):
        unknown = [b for b in blocks if any(c.sample and c.role == "ignore" for c in b.columns)]
        if unknown or not usable:
            block = max(unknown or blocks, key=lambda each: each.body.size)
            return [Offer.of(file.stem, 0, partial(ask_for_columns, block, reading))]
    read_places = {block.place for block in usable}
    if unread := [quoted(grid.place.part) for grid in grids if grid.place not in read_places]:
        reading.note(f"Sheets left unread: {', '.join(unread[:10])}.")
    for block in blocks:
        if block.rank is None and block.place in read_places and block.body.size:
            reading.note(f"The table at row {block.header_row} was left unread.", block.place)
    return _lines(file, usable, reading)


def _text_table(file: SourceFile, reading: Reading) -> Grid:
    likeliest = likeliest_separator(file.place, file.text, sense_in)
    name = next(name for name, each in SEPARATORS.items() if each == likeliest)
    separator = SEPARATORS[reading.decide("separator", file.place, Guess(name))]
    return read_delimited(file.place, file.text, separator)


def _sheets(file: SourceFile, reading: Reading) -> list[Grid]:
    grids, hidden = read_workbook(file)
    if hidden:
        reading.note(f"Hidden sheets were not read: {', '.join(map(quoted, hidden[:10]))}.")
    if len(grids) < 2:
        return grids

    def is_read(grid: Grid) -> bool:
        guess = Guess("read")
        if heading_of(grid.place.part).term == "other":
            guess = assumed("ignore", f"The sheet {quoted(grid.place.part)} was not read.")
        return reading.decide("sheet", grid.place, guess) == "read"

    return [grid for grid in grids if is_read(grid)]


def _lines(file: SourceFile, blocks: list[Block], reading: Reading) -> list[Offer]:
    """Two tables of heights, or two of grades, are two lines."""
    profiles = [
        block for block in blocks if block.rank == Rank.PROFILE and not block.is_list_of_stations
    ]
    rivals = any(sum(role in block.gives for block in profiles) > 1 for role in PROFILE)
    if not rivals:
        return [Offer(file.stem, 0, _sources(blocks, reading))]
    offers = []
    for profile in profiles:
        own = [profile]
        for block in (block for block in blocks if block not in profiles):
            alike = most_alike(block.place.part, [each.place.part for each in profiles])
            own += [block] * alike[profiles.index(profile)]
        name = profile.place.part or file.stem
        offers.append(Offer(name, _length_m(profile, reading), _sources(own, reading)))
    return offers


def _sources(blocks: list[Block], reading: Reading) -> list[Source]:
    given: set[str] = set()
    sources = []
    for block in sorted(blocks, key=lambda block: (block.is_list_of_stations, block.rank)):
        rank, kept = block.rank, block
        if twice := block.gives & given & _ONE_A_LINE:
            said = " and ".join(sorted(twice))
            kept = block.without(twice, f"Its {said} was not read, as another table gives that.")
        given |= block.gives
        if rank == Rank.PROFILE and block.is_list_of_stations:
            rank = Rank.SURVEY
        if rank is not None:
            sources.append(Source(rank, partial(read_block, kept, reading)))
    return sources


def _length_m(block: Block, reading: Reading) -> float:
    parts = Parts({})
    with suppress(InputError):
        parts = read_block(block, Reading(reading.choices), Known())
    return parts.profile.end_m - parts.profile.start_m if parts.profile else 0.0
