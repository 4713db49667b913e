"""Numbers as spreadsheets in any country write them."""

import math
import re
import unicodedata

from core.errors import InputError, quoted

SMALL_FIGURE = 100  # in a field for smaller values, 1,250 is as likely to mean 1.25 as 1250

_TO_ASCII = str.maketrans({"\u2212": "-", "\u2013": "-", "\u2019": "'"})
_GROUPED = {
    ".": re.compile(r"[+-]?[1-9]\d{0,2}((,\d\d)*(,\d{3})+|([ ']\d{3})+)(\.\d*)?"),
    ",": re.compile(r"[+-]?[1-9]\d{0,2}([. ']\d{3})+(,\d*)?"),
}
_UNGROUP = {".": str.maketrans("", "", ", '"), ",": str.maketrans(",", ".", ". '")}
_PLAIN = {
    mark: re.compile(rf"[+-]?(\d+[{mark}]?\d*|[{mark}]\d+)([eE][+-]?\d+)?") for mark in _GROUPED
}


def parse_number(text: str, decimal_mark: str) -> float | None:
    """The value, or None if the text is not a finite number written with that decimal mark."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).translate(_TO_ASCII)
    text = text.removeprefix("'")  # a spreadsheet's mark for a number kept as text
    if _PLAIN[decimal_mark].fullmatch(text) or _GROUPED[decimal_mark].fullmatch(text):
        value = float(text.translate(_UNGROUP[decimal_mark]))
        return value if math.isfinite(value) else None
    return None


def parse_typed_number(text: str) -> float | None:
    """Parse a number with a decimal point, or failing that with a decimal comma."""
    value = parse_number(text.strip(), ".")
    return parse_number(text.strip(), ",") if value is None else value


def check_unambiguous(text: str) -> None:
    """Refuse a number such as 1,250, for a field in which one and a quarter is as likely."""
    as_thousands, as_decimals = parse_number(text.strip(), "."), parse_number(text.strip(), ",")
    if "," in text and as_thousands is not None and as_decimals is not None:
        raise InputError(
            f"{quoted(text.strip())} could be {as_decimals:.15g} or {as_thousands:.15g}. "
            "Write it as one of those."
        )


def proven_decimal_mark(text: str, maximum: float) -> str | None:
    """The decimal mark, if the number is within the maximum under only one of the two.

    As a chainage 1,250 may be of either size, but as a grade it can only be one and a quarter.
    """
    values = {mark: parse_number(text, mark) for mark in ".,"}
    marks = [mark for mark, value in values.items() if value is not None and abs(value) <= maximum]
    return marks[0] if len(marks) == 1 else None
