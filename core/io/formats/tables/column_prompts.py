"""What the user is told, or asked, about the columns of a block."""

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
from core.io.formats.tables.loose import candidates
from core.limits import MAX_POINTS


def columns_to_read(block: Block, log: ImportLog) -> dict[str, Column]:
    """By role."""
    _check(block)
    for note in block.notes:
        log.note(note, block.place)
    _note_unread(block, log)
    return {c.role: c for c in _recorded(block, log) if c.role != "ignore"}


def ask_for_columns(block: Block, log: ImportLog) -> NoReturn:
    _check(block)
    lacks = "the heights or grades" if block.is_placed else "the chainage"
    if block.is_placed and log.has_several_tables:
        lacks = "a height, grade, radius, limit, station, tunnel or bridge"
    names = ", ".join(quoted(c.name) for c in block.columns[:12] if c.sample and c.heading.text)
    text = f"none of the headings {names} is known to mean {lacks}."
    if not names:
        text = "the table has no headings; its columns are called 1, 2 and so on."
    terms = ("height", "grade") if block.is_placed else ("chainage", "distance", "length")
    if len(rivals := candidates(block.columns, terms)) > 1:
        text = f"{either([quoted(column.name) for column in rivals[:12]])} could give {lacks}."
    for column in block.columns:
        is_unread = column.role == "ignore" and column.sample and not column.is_chosen
        if is_unread and column.heading.term in terms:
            cause = (
                "is in a unit that is not read"
                if column.heading.units and column.holds_numbers
                else "does not hold them"
            )
            text = f"no column gives {lacks}: {quoted(column.name)} {cause}."
    if not block.is_placed and _holds_coordinates(block):
        text = (
            "this is a table of coordinates, and no column is known to give the chainage. Add one "
            "with the distance along the line, or export the line as GeoJSON, KML or GPX."
        )
    elif not names.isascii() and _is_encoding_guessed(block, log):
        text += " If they look garbled, give the file's code page with --encoding."
    if block.is_placed and block.gives:
        text += " If they are in another file, give both together."
    _recorded(block, log, question=text)
    raise block.place.error(text, block.header_row)


def _holds_coordinates(block: Block) -> bool:
    """By themselves, X and Y may as well be the chainage and the height."""
    names = {fold_text(bare_words(column.name)) for column in block.columns if column.sample}
    return bool(names & words("east") and names & words("north")) and names != {"x", "y"}


def _is_encoding_guessed(block: Block, log: ImportLog) -> bool:
    encoding = log.assumptions.get(choice_key("encoding", block.place.names[0]))
    return encoding is not None and encoding.basis == "assumed"


def _note_unread(block: Block, log: ImportLog) -> None:
    unread = [
        quoted(column.name) if column.heading.text else column.name
        for column in block.columns
        if column.role == "ignore" and column.sample and not column.is_chosen
    ]
    if unread:
        log.note(f"Columns left unread: {short_list(unread)}.", block.place)


def _check(block: Block) -> None:
    if not block.body.size:
        raise block.place.error("there are no rows under the header.", block.header_row)
    if block.body.size > MAX_POINTS:
        raise too_many_rows_error(block.place)
    read = {fold_text(c.name) for c in block.columns if c.role not in ("ignore", "minor")}
    for column in block.columns:
        if column.role == "ignore" and not column.is_chosen and fold_text(column.name) in read:
            cause = f"there are two columns called {column.name}. Rename one, or give --column"
            raise block.place.error(f"{cause} {column.index + 1}=ignore.", block.header_row)


def _recorded(block: Block, log: ImportLog, question: str = "") -> list[Column]:
    """The columns, with any doubt about them put to the user."""
    names, columns = [column.name for column in block.columns], []
    for column in (each for each in block.columns if each.sample or each.role != "ignore"):
        guess = Guess(column.role, "chosen" if column.is_chosen else "plain")
        if column.doubt and not column.is_chosen:
            guess = Guess.assume(column.role, column.doubt)
        if column.role == "distance":
            text = f"{quoted(column.name)} could be the chainage, or the length of each row."
            guess = Guess.ask(text, ("chainage", "length"), block.header_row)
        elif question and column.role == "ignore" and not column.is_chosen:
            guess, question = Guess.ask(question, list(ROLES), block.header_row), ""
        is_unique = column.heading.text and names.count(column.name) == 1
        within = column.name if is_unique else str(column.index + 1)
        sample = ", ".join(text[:20] for text in column.sample[:3])
        subject = f"{column.name[:60]}: {sample}" if sample else column.name
        log.record("column", block.place, guess, subject, within)
        columns.append(column.taken_as(guess.value))
    return columns
