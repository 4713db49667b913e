"""Text in Plotly's markup, which here means `<b>`, `<br>`, a coloured `<span>` and entities."""

import html
import re
from collections.abc import Iterator
from typing import Any

from matplotlib.font_manager import FontProperties
from matplotlib.text import Text
from matplotlib.textpath import text_to_path

Spec = dict[str, Any]  # a trace, an axis, or any other part of a Plotly figure

_LINE_HEIGHT_EM, _ASCENT_EM = 1.3, 0.8
_SHARES = {"left": 0, "center": 0.5, "right": 1, "top": 0, "middle": 0.5, "bottom": 1}
_TAG = re.compile(r'(</?b>|<span style="color:#\w{6}">|</span>)')
_UNPRINTABLE = re.compile("[\0-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")  # most are illegal in XML


def printable(text: str) -> str:
    return _UNPRINTABLE.sub(" ", text)


def unescaped(markup: str) -> str:
    return printable(html.unescape(markup))


def width_px(text: str, size_px: float, weight: str = "normal") -> float:
    font = FontProperties(size=size_px, weight=weight)
    return text_to_path.get_text_width_height_descent(text, font, ismath=False)[0]


def font_of(spec: Spec, inherited: Spec) -> Spec:
    return {key: spec.get(key, inherited[key]) for key in ("size", "color")}


def texts(
    markup: str, x: float, y: float, font: Spec, xanchor: str, yanchor: str
) -> Iterator[Text]:
    """One text for each line and style, as Matplotlib's has one style. Places are in pixels."""
    lines, size_px = markup.split("<br>"), font["size"]
    height_px = size_px * (1 + _LINE_HEIGHT_EM * (len(lines) - 1))
    baseline = y + _SHARES[yanchor] * height_px - _ASCENT_EM * size_px
    for line in lines:
        runs = list(_runs(line, font))
        widths_px = [0.0] * len(runs)
        if len(runs) > 1:  # measuring is slow, and a lone run needs none
            widths_px = [width_px(run["text"], size_px, run["weight"]) for run in runs]
        left = x - _SHARES[xanchor] * sum(widths_px)
        for run, run_px in zip(runs, widths_px, strict=True):
            if run["text"].strip():
                yield Text(left + _SHARES[xanchor] * run_px, baseline, ha=xanchor, **run)
            left += run_px
        baseline -= _LINE_HEIGHT_EM * size_px


def _runs(line: str, font: Spec) -> Iterator[Spec]:
    """The stretches of one style, as arguments for `Text`."""
    style = font | {"weight": "normal"}
    for part in _TAG.split(line):
        if part in ("<b>", "</b>"):
            style["weight"] = "bold" if part == "<b>" else "normal"
        elif part == "</span>":
            style["color"] = font["color"]
        elif _TAG.fullmatch(part):
            style["color"] = part[-9:-2]
        elif part:
            yield style | {"text": unescaped(part)}
