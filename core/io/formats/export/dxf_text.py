"""Users' text in a DXF file, kept literal and in a font that has its letters."""

import re
import unicodedata

from ezdxf.document import Drawing

LATIN, EAST_ASIAN = "GRADELINE", "GRADELINE-CJK"

_FONTS = {LATIN: ("arial.ttf", "Arial"), EAST_ASIAN: ("msgothic.ttc", "MS Gothic")}
_CODES = re.compile(r"[\\^{}]|%[%<]")
_ESCAPES = str.maketrans({"\\": r"\\{}", "{": r"\{", "}": r"\}", "%": "%{}", "^": "^ "})


def add_fonts(document: Drawing) -> None:
    for name, (file, family) in _FONTS.items():
        document.styles.add(name, font=file).set_extended_font_data(family)


def font_for(text: str) -> str:
    """The name of a style that `add_fonts` adds."""
    if text.isascii() or all(unicodedata.east_asian_width(c) not in "WFH" for c in text):
        return LATIN
    return EAST_ASIAN


def one_line(text: str) -> str:
    """A line break or other control character would break the file."""
    if text.isprintable():
        return text
    return "".join(" " if unicodedata.category(c) in ("Cc", "Cs", "Zl", "Zp") else c for c in text)


def has_codes(text: str) -> bool:
    """Whether a CAD program would take some of it for formatting, a symbol or a field."""
    return bool(_CODES.search(text))


def escaped(text: str) -> str:
    """For MTEXT. An empty group splits any code that has no escape of its own."""
    return text.translate(_ESCAPES)
