"""The notes and questions about a block's columns."""

from typing import NoReturn

from core.errors import either, quoted
from core.io.files.grid import too_many_rows_error
from core.io.files.rows import short_list
from core.io.files.vocabulary import fold_text, words
from core.io.formats.choices import ROLES, choice_key
from core.io.formats.import_log import Guess, ImportLog
from core.io.formats.tables.block import Block
from core.io.formats.tables.column import Column
from core.io.formats.tables.headings import bare_words
from core.io.formats.tables.loose_headings import loose_matches
from core.limits import MAX_POINTS


def columns_to_read(block: Block, log: ImportLog) -> dict[str, Column]:
    """Return the columns by role, and log what was assumed about them."""
    _check_block(block)
    for note in block.notes:
        log.note(note, block.place)
    _note_unread(block, log)
    return {c.role: c for c in _log_roles(block, log) if c.role != "ignore"}


def ask_for_columns(block: Block, log: ImportLog) -> NoReturn:
    """Raise for a block that cannot be read, and ask the user what its columns hold."""
    _check_block(block)
    names = ", ".join(quoted(c.name) for c in block.columns[:12] if c.sample and c.heading.text)
    text = _describe_missing_column(block, names, log.has_several_tables)
    if not block.has_positions and _holds_coordinates(block):
        text = (
            "this is a table of coordinates, and no column is known to give the chainage. Add one "
            "with the distance along the line, or export the line as GeoJSON, KML or GPX."
        )
        if "radius" not in block.roles:
            text += " If they are points of intersection, add a column of radii."
    elif not names.isascii() and _is_encoding_guessed(block, log):
        text += " If they look garbled, give the file's code page with --encoding."
    if block.has_positions and block.quantities:
        text += " If they are in another file, give both together."
    _log_roles(block, log, question=text)
    raise block.place.error(text, block.header_row)


def _describe_missing_column(block: Block, names: str, has_several_tables: bool) -> str:
    if not block.has_positions:
        missing = "the chainage"
    elif has_several_tables:
        missing = "a height, grade, radius, limit, station, tunnel or bridge"
    else:
        missing = "the heights or grades"
    terms = ("height", "grade") if block.has_positions else ("chainage", "distance", "length")
    if rejected := [c for c in block.columns if c.is_unread and c.heading.term in terms]:
        column = rejected[-1]
        if column.heading.units and column.holds_numbers:
            return (
                f"no column gives {missing}: {quoted(column.name)} is in a unit that is not read."
            )
        return f"no column gives {missing}: {quoted(column.name)} does not hold them."
    if len(rivals := loose_matches(block.columns, terms)) > 1:
        rival_names = either([quoted(column.name) for column in rivals[:12]])
        return f"{rival_names} could give {missing}."
    if not names:
        return "the table has no headings; its columns are called 1, 2 and so on."
    return f"none of the headings {names} is known to mean {missing}."


def _holds_coordinates(block: Block) -> bool:
    """By themselves, X and Y may as well be the chainage and the height."""
    names = {fold_text(bare_words(column.name)) for column in block.columns if column.sample}
    return bool(names & words("east") and names & words("north")) and names != {"x", "y"}


def _is_encoding_guessed(block: Block, log: ImportLog) -> bool:
    encoding = log.assumptions.get(choice_key("encoding", block.place.names[0]))
    return encoding is not None and encoding.basis == "assumed"


def _note_unread(block: Block, log: ImportLog) -> None:
    unread = [quoted(c.name) if c.heading.text else c.name for c in block.columns if c.is_unread]
    if unread:
        log.note(f"Columns left unread: {short_list(unread)}.", block.place)


def _check_block(block: Block) -> None:
    if not block.body.size:
        raise block.place.error("there are no rows under the header.", block.header_row)
    if block.body.size > MAX_POINTS:
        raise too_many_rows_error(block.place)
    read = {fold_text(c.name) for c in block.columns if c.role not in ("ignore", "minor")}
    for column in block.columns:
        if column.role == "ignore" and not column.is_chosen and fold_text(column.name) in read:
            number = column.index + 1
            raise block.place.error(
                f"there are two columns called {column.name}. "
                f"Rename one, or give --column {number}=ignore.",
                block.header_row,
            )


def _log_roles(block: Block, log: ImportLog, question: str = "") -> list[Column]:
    """Log the role of each column. The question is put at the first one that is left unread."""
    names = [column.name for column in block.columns]
    columns = []
    for column in (each for each in block.columns if each.sample or each.role != "ignore"):
        guess = Guess(column.role, "chosen" if column.is_chosen else "plain")
        if column.assumption and not column.is_chosen:
            guess = Guess.assume(column.role, column.assumption)
        if column.role == "distance":
            text = f"{quoted(column.name)} could be the chainage, or the length of each row."
            guess = Guess.ask(text, ("chainage", "length"), block.header_row)
        elif question and column.role == "ignore" and not column.is_chosen:
            guess = Guess.ask(question, list(ROLES), block.header_row)
            question = ""
        is_unique = column.heading.text and names.count(column.name) == 1
        within = column.name if is_unique else str(column.index + 1)
        sample = ", ".join(text[:20] for text in column.sample[:3])
        subject = f"{column.name[:60]}: {sample}" if sample else column.name
        log.record("column", block.place, guess, subject, within)
        columns.append(column.with_role(guess.value))
    return columns
