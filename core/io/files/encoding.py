"""Finding a text file's encoding."""

import codecs
import re
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from itertools import islice
from typing import NamedTuple

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark begins the same way
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_PLAIN_FIGURES = "0123456789.,;+- \t"
# The patterns of scripts are slow to compile and few files need them, so they are left as text.
_CYRILLIC_WORD = r"[\u0401-\u042f]?[\u0430-\u0457]+|[\u0401-\u042f]+"
# Western text read as Japanese gives ideographs inside Latin words; Chinese gives half-width kana.
_NOT_JAPANESE = r"[\x80-\xa0\ue000-\uf8ff\uff61-\uff9f]|[\u4e00-\ufaff][a-z]|[a-z][\u4e00-\ufaff]"
ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp932": "Japanese (cp932)",
    "gb18030": "Chinese (gb18030)",
    "cp950": "Traditional Chinese (cp950)",
    "cp949": "Korean (cp949)",
    "cp1252": "Western (cp1252)",
    "cp1250": "Central European (cp1250)",
    "cp1251": "Cyrillic (cp1251)",
    "cp866": "Cyrillic, DOS (cp866)",
    "koi8-r": "Cyrillic (KOI8-R)",
    "cp1253": "Greek (cp1253)",
    "cp1254": "Turkish (cp1254)",
    "cp1257": "Baltic (cp1257)",
    "cp850": "Western, DOS (cp850)",
    "mac-roman": "Western, Mac (Mac Roman)",
    "euc-jp": "Japanese (EUC-JP)",
}
# The letters beyond ASCII of each language, or of those that share a country.
_WESTERN = ("àâäæçéèêëîïôöœùûüÿßìò", "áéíóúüñàâãçêôõèòï", "åäöæøéüšž")
_ALPHABETS = {
    "cp1252": _WESTERN,
    "cp1250": ("áäčďéěíĺľňóôŕřšťúůýž", "ąćęłńóśźż", "áéíóöőúüű", "čćđšž", "ăâîşţ"),
    "cp1254": ("çğ\u0131\u0307öşüâ",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž"),
    "mac-roman": _WESTERN,
    "cp850": _WESTERN,
}
_SIGN_IN_A_WORD = re.compile(r"[^\W\d_][^\w\x00-\x7f\xa0\xb4\u2013-\u201d][^\W\d_]")
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,80}?encoding\s*=\s*["']([-\w]{1,30})""")
# A file that declares one of these is in practice written in its superset.
_SUPERSETS = {"shift_jis": "cp932", "gb2312": "gb18030", "gbk": "gb18030", "iso8859-1": "cp1252"}


class Encoding(NamedTuple):
    name: str
    is_guess: bool = False


def find_encoding(content: bytes) -> Encoding:
    """Valid UTF-8 is taken as UTF-8, whatever the file declares."""
    encoding = _unicode_encoding(content)
    if encoding != "utf-8" or content.isascii():
        return Encoding(encoding)
    text = content.decode(errors="replace")
    damaged = text.count("\ufffd")
    if not damaged or _count_non_ascii(text) > 3 * damaged or content.startswith(codecs.BOM_UTF8):
        return Encoding(encoding)
    if declared := _DECLARED.match(content):
        with suppress(LookupError, ValueError):
            name = codecs.lookup(declared[1].decode().replace("Windows-31J", "cp932")).name
            name = _SUPERSETS.get(name, name)
            content.decode(name)  # raises if the declaration is wrong
            if "<?xml" in content[:200].decode(name, errors="replace"):
                return Encoding(name)
    return Encoding(_guess_code_page(content), is_guess=True)


def _unicode_encoding(content: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:1000]  # in UTF-16, every other byte of Latin text is zero
    even, odd = head[::2].count(0), head[1::2].count(0)
    if abs(even - odd) > len(head) / 10:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"


def _guess_code_page(content: bytes) -> str:
    """Most bytes are valid in several code pages, so the result must also look like its script."""
    tests: dict[str, Callable[[str], bool]] = {
        **dict.fromkeys(("cp1251", "cp866", "koi8-r"), _is_cyrillic),
        "cp932": lambda text: not re.search(_NOT_JAPANESE, text),
        "cp949": _is_korean,
        "gb18030": _is_chinese,
        **{name: partial(_is_spelt_in, letters) for name, letters in _ALPHABETS.items()},
    }
    non_ascii_rows = (row for row in content.splitlines() if not row.isascii())
    sample = b"\n".join(islice(non_ascii_rows, 2000))
    for encoding, is_likely in tests.items():
        with suppress(UnicodeDecodeError):
            rows = sample.decode(encoding).split("\n")
            if is_likely("\n".join(row.lstrip(_PLAIN_FIGURES)[:500] for row in rows)):
                content.decode(encoding)  # raises if the rest of the file does not fit
                return encoding
    return "cp1252"


def _is_cyrillic(text: str) -> bool:
    words = [word for word in re.findall(r"[^\W\d_]+", text) if not word.isascii()]
    cyrillic = [word for word in words if re.fullmatch(_CYRILLIC_WORD, word)]
    if len(cyrillic) < 0.9 * len(words) or re.search("[\u2500-\u25ff]", text):
        return False
    return any(word.istitle() for word in cyrillic if len(word) > 2)


def _is_spelt_in(alphabets: tuple[str, ...], text: str) -> bool:
    """Read in the wrong code page, a text mixes the letters of several languages with signs."""
    letters = {c for c in text.lower() if not c.isascii() and c.isalnum()} - set("ºª²µ")
    is_one_language = any(letters <= set(alphabet) for alphabet in alphabets)
    words = re.findall(r"[^\W\d_]+", text.replace("ß", ""))
    has_stray_capital = any(
        not word.isupper() and any(c.isupper() and not c.isascii() for c in word[1:])
        for word in words
    )
    return is_one_language and not has_stray_capital and not _SIGN_IN_A_WORD.search(text)


def _is_korean(text: str) -> bool:
    """A few Chinese characters may all be valid Hangul by chance; five seldom are."""
    letters = {c for c in text if not c.isascii() and c.isalpha()}
    return len(letters) >= 5 and all(
        "가" <= c <= "힣" and len(c.encode("euc_kr")) == 2 for c in letters
    )


def _is_chinese(text: str) -> bool:
    rare = len(text) - len(text.encode("gb2312", errors="ignore").decode("gb2312"))
    return rare <= _count_non_ascii(text) / 4


def _count_non_ascii(text: str) -> int:
    return len(text) - len(text.encode("ascii", errors="ignore"))
