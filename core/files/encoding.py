"""Finding a text file's encoding."""

import codecs
import re
from contextlib import suppress

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark begins the same way
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CYRILLIC_WORD = re.compile(r"[\u0401-\u042f]?[\u0430-\u0457]+|[\u0401-\u042f]+")
# Western text read as Japanese gives ideographs inside Latin words; Chinese gives half-width kana.
_NOT_JAPANESE = re.compile(
    r"[\x80-\xa0\ue000-\uf8ff\uff61-\uff9f]|[\u4e00-\ufaff][a-z]|[a-z][\u4e00-\ufaff]"
)


def decode(content: bytes) -> tuple[str, str | None]:
    """The text, and a note for the user if the encoding had to be guessed."""
    encoding = _unicode_encoding(content)
    text = content.decode(encoding, errors="replace")
    damaged = text.count("\ufffd")
    if not damaged:
        return text, None
    sound = _count_wide(text) - damaged
    if encoding != "utf-8" or sound > 2 * damaged:
        row = text.count("\n", 0, text.index("\ufffd")) + 1
        return text, f"Row {row} holds a damaged character, shown as \ufffd."
    text, guess = _legacy(content)
    return text, f"The file was read as {guess}. If names look wrong, save it as UTF-8."


def _unicode_encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:1000]
    if head.count(0) > len(head) / 4:
        return "utf-16-be" if head[::2].count(0) > head[1::2].count(0) else "utf-16-le"
    return "utf-8"


def _legacy(content: bytes) -> tuple[str, str]:
    """Most bytes are valid in several code pages, so the result must also look like its script."""
    for encoding, script, is_likely in (
        ("cp1251", "Cyrillic", _is_cyrillic),
        ("cp932", "Japanese", lambda text: not _NOT_JAPANESE.search(text)),
        ("cp949", "Korean", _is_korean),
        ("gb18030", "Chinese", _is_chinese),
    ):
        with suppress(UnicodeDecodeError):
            if is_likely(text := content.decode(encoding)):
                return text, f"{script} ({encoding})"
    return content.decode("cp1252", errors="replace"), "Western (cp1252)"


def _is_cyrillic(text: str) -> bool:
    words = [word for word in re.findall(r"[A-Za-z\x80-\uffff]+", text) if not word.isascii()]
    whole = [word for word in words if _CYRILLIC_WORD.fullmatch(word)]
    return len(whole) >= 0.9 * len(words) and any(word.istitle() for word in whole if len(word) > 2)


def _is_korean(text: str) -> bool:
    """A few Chinese characters may all be valid Hangul by chance; five seldom are."""
    wide = {c for c in text if not c.isascii() and c.isalpha()}
    return len(wide) >= 5 and all("가" <= c <= "힣" and len(c.encode("euc_kr")) == 2 for c in wide)


def _is_chinese(text: str) -> bool:
    rare = len(text) - len(text.encode("gb2312", errors="ignore").decode("gb2312"))
    return rare <= _count_wide(text) / 4


def _count_wide(text: str) -> int:
    return len(text) - len(text.encode("ascii", errors="ignore"))
