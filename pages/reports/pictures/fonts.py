"""Fonts for the letters that Matplotlib's own font lacks, such as those of Japanese names."""

from contextlib import suppress
from functools import cache, lru_cache

from matplotlib import get_data_path
from matplotlib.font_manager import FontProperties, findfont, findSystemFonts, fontManager, get_font
from matplotlib.ft2font import FaceFlags

OWN_FAMILY = "DejaVu Sans"
JAPANESE_FAMILIES = (
    "Hiragino Sans",
    "Yu Gothic",
    "Meiryo",
    "Noto Sans CJK JP",
    "Noto Sans JP",
    "Source Han Sans",
    "MS Gothic",
    "IPAexGothic",
    "IPAGothic",
    "TakaoGothic",
    "Droid Sans Fallback",
)


def families_for(text: str) -> list[str]:
    """The font families that the text needs, in the order in which to try them."""
    needed = {_family_with(letter) for letter in set(text) if not letter.isascii()}
    if needed <= {OWN_FAMILY}:
        return [OWN_FAMILY]
    return [OWN_FAMILY, *(family for family in _installed_families() if family in needed)]


@lru_cache(maxsize=8192)
def _family_with(letter: str) -> str:
    if _has_letter(OWN_FAMILY, letter):
        return OWN_FAMILY
    return next((name for name in _installed_families() if _has_letter(name, letter)), OWN_FAMILY)


def _has_letter(family: str, letter: str) -> bool:
    font = get_font(findfont(FontProperties(family=[family])))
    return FaceFlags.COLOR not in font.face_flags and font.get_char_index(ord(letter)) != 0


@cache
def _installed_families() -> list[str]:
    """Those with the Japanese forms of Chinese characters come first."""
    # Matplotlib's stored list misses any font that was installed after the list was made.
    for path in sorted(set(findSystemFonts()) - {font.fname for font in fontManager.ttflist}):
        with suppress(OSError, RuntimeError):
            fontManager.addfont(path)
    own_folder = get_data_path()
    names = {font.name for font in fontManager.ttflist if not font.fname.startswith(own_folder)}
    japanese = [name for name in JAPANESE_FAMILIES if name in names]
    return japanese + sorted(names - {OWN_FAMILY, *japanese})
