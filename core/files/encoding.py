"""Finding a text file's encoding."""

import codecs
import re

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark begins the same way
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")
# Western text read as Japanese gives ideographs inside Latin words; Chinese gives half-width kana.
_NOT_JAPANESE = re.compile(
    r"[\x80-\xa0\ue000-\uf8ff\uff61-\uff9f]|[\u4e00-\ufaff][a-z]|[a-z][\u4e00-\ufaff]"
)


def decode(content: bytes) -> tuple[str, str | None] | None:
    """The text, and the encoding's name if it is a guess. None if this is not text."""
    guess = None
    text = _try(content, _unicode_encoding(content))
    if text is None:
        text, guess = _legacy(content)
    if text is None or _CONTROL.search(text):
        return None
    return text.lstrip("\ufeff").rstrip("\x1a"), guess


def _unicode_encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:1000]
    if head.count(0) > len(head) / 4:
        return "utf-16-be" if head[::2].count(0) > head[1::2].count(0) else "utf-16-le"
    return "utf-8"


def _legacy(content: bytes) -> tuple[str | None, str]:
    japanese = _try(content, "cp932")
    if japanese and not _NOT_JAPANESE.search(japanese):
        return japanese, "Japanese (cp932)"
    chinese = _try(content, "gb18030")
    if chinese and _is_everyday_chinese(chinese):
        return chinese, "Chinese (GB18030)"
    return _try(content, "cp1252"), "Western (cp1252)"


def _is_everyday_chinese(text: str) -> bool:
    """Nearly any bytes are valid GB18030, so ask that most characters be the common ones."""
    wide = len(text) - len(text.encode("ascii", errors="ignore"))
    rare = len(text) - len(text.encode("gb2312", errors="ignore").decode("gb2312"))
    return rare <= wide / 4


def _try(content: bytes, encoding: str) -> str | None:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        return None
