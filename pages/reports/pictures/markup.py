"""Plotly's markup: `<b>`, `<br>`, a coloured `<span>`, and entities."""

import html
import re
from typing import Any

from pages.reports.pictures.glyphs import width_px
from pages.reports.pictures.marks import Anchor, Font, Phrase, Words, colour_of

LINE_EM = 1.3

_TAG = re.compile(r'(</?b>|<span style="color:#\w{6}">|</span>)')
_UNPRINTABLE = re.compile("[\0-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")  # most are illegal in XML


def printable(text: str) -> str:
    return _UNPRINTABLE.sub(" ", text)


def lines_of(markup: str) -> list[list[Phrase]]:
    lines, is_bold, colour = [], False, None
    for line in markup.split("<br>"):
        phrases = []
        for i, part in enumerate(_TAG.split(line)):
            if i % 2 == 0:
                phrases += [Phrase(printable(html.unescape(part)), is_bold, colour)] * bool(part)
            elif part in ("<b>", "</b>"):
                is_bold = part == "<b>"
            else:
                colour = None if part == "</span>" else colour_of(part[-9:-2])
        lines.append(phrases)
    return lines


def markup_px(markup: str, font: Font) -> float:
    return max(width_px(line, font.size_px) for line in lines_of(markup))


def written(
    markup: str, x: float, y: float, font: Font, anchor: Anchor = "start", **style: Any
) -> list[Words]:
    """`y` is the baseline of the first line."""
    return [
        Words(line, x, y + i * LINE_EM * font.size_px, font, anchor, **style)
        for i, line in enumerate(lines_of(markup))
        if any(phrase.text.strip() for phrase in line)
    ]


def font_of(spec: dict[str, Any], inherited: Font) -> Font:
    colour = colour_of(spec["color"]) if "color" in spec else inherited.colour
    return Font(spec.get("size", inherited.size_px), colour)
