"""The widths and outlines of text: in Matplotlib's own font, or any here that has the letter."""

from functools import cache, lru_cache
from itertools import groupby
from pathlib import Path as File

import numpy as np
from matplotlib import get_data_path
from matplotlib.font_manager import FontProperties, findSystemFonts, get_font
from matplotlib.ft2font import FaceFlags
from matplotlib.path import Path
from matplotlib.textpath import text_to_path

from pages.reports.pictures.marks import Phrase

_OWN = File(get_data_path(), "fonts", "ttf")
_FAVOURED = (  # by the starts of their files' names; those with Japanese forms come first
    *("notosanscjk", "notosansjp", "sourcehansans", "ヒラキ", "ヒラギノ角", "hiragino", "yugoth"),
    *("meiryo", "msgothic", "ipaexg", "ipag", "takao", "droidsansfallback", "notosans"),
)
_EM = text_to_path.FONT_SCALE
_UNKNOWN = "\N{WHITE SQUARE}"


def width_px(phrases: list[Phrase], size_px: float) -> float:
    return size_px * sum(width_em(phrase.text, phrase.is_bold) for phrase in phrases)


@lru_cache(maxsize=4096)
def width_em(text: str, is_bold: bool) -> float:
    return sum(_advance_em(*each) for each in _by_font(text, is_bold))


@lru_cache(maxsize=1024)
def outline(text: str, is_bold: bool) -> Path:
    """In ems from the start of the baseline, with y upwards."""
    paths, at_em = [], 0.0
    for part, font in _by_font(text, is_bold):
        points, codes = text_to_path.get_text_path(font, part, ismath=False)
        if len(codes):
            paths.append(Path(np.array(points) / _EM + (at_em, 0), codes))
        at_em += _advance_em(part, font)
    return Path.make_compound_path(*paths)


def _advance_em(text: str, font: FontProperties) -> float:
    """Matplotlib measures ink, so the text is set between two letters to get its whole room."""
    between, bare = (
        text_to_path.get_text_width_height_descent(each, font, ismath=False)[0]
        for each in (f"{text[0]}{text}{text[0]}", 2 * text[0])
    )
    return (between - bare) / _EM


def _by_font(text: str, is_bold: bool) -> list[tuple[str, FontProperties]]:
    known = (letter if _file_with(letter, is_bold) else _UNKNOWN for letter in text)
    return [
        ("".join(letters), FontProperties(fname=file, size=_EM))
        for file, letters in groupby(known, lambda letter: _file_with(letter, is_bold))
    ]


@lru_cache(maxsize=8192)
def _file_with(letter: str, is_bold: bool) -> File | None:
    own = _OWN / ("DejaVuSans-Bold.ttf" if is_bold else "DejaVuSans.ttf")
    if _has(own, letter):
        return own
    return next((file for file in _installed(is_bold) if _has(file, letter)), None)


def _has(file: File, letter: str) -> bool:
    try:
        font = get_font(str(file))
    except (OSError, RuntimeError):
        return False
    is_outlined = FaceFlags.SCALABLE in font.face_flags and FaceFlags.COLOR not in font.face_flags
    return is_outlined and font.get_char_index(ord(letter)) != 0


@cache
def _installed(is_bold: bool) -> list[File]:
    """Not from Matplotlib's stored list, which misses any font that was installed after it."""
    weights = ("bold", "w6", "gothb") if is_bold else ("regular", "w3", "gothr")

    def rank(file: File) -> tuple[int, bool, File]:
        name = file.stem.lower()
        places = (i for i, start in enumerate(_FAVOURED) if name.startswith(start))
        return next(places, len(_FAVOURED)), not name.endswith(weights), file

    return sorted(map(File, findSystemFonts()), key=rank)
