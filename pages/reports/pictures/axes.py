"""Grids, axis lines, ticks and titles."""

from itertools import pairwise

import numpy as np

from pages.reports.pictures.marks import (
    DARK,
    FAINT,
    Anchor,
    Box,
    Font,
    Mark,
    Shape,
    Stroke,
    colour_of,
    rule,
)
from pages.reports.pictures.markup import font_of, markup_px, written
from pages.reports.pictures.scales import Scale

TICK_PX = 5
MIDDLE_EM = 0.35  # from the middle of a figure's height down to its baseline

_SLANT_DEGREES = 30


def grid(scale: Scale, panel: Box, plot: Box) -> list[Mark]:
    spec, zero = scale.spec, np.zeros(1)
    if not spec.get("visible", True) or scale.categories:
        return []

    def lines(places_px: list[float], colour: str) -> Shape:
        ends = [
            (px, panel.top, px, panel.bottom)
            if scale.name == "x"
            else (panel.left, px, panel.right, px)
            for px in places_px
        ]
        return Shape([rule(*each) for each in ends], pen=Stroke(colour_of(colour)))

    marks: list[Mark] = []
    is_on_axis = scale.span[0] == 0 and (scale.name == "x" or panel.bottom == plot.bottom)
    if spec.get("showgrid", True):
        marks.append(lines([px for px, _ in scale.ticks()], spec.get("gridcolor", FAINT)))
    if spec.get("zeroline", True) and scale.holds(zero)[0] and not is_on_axis:
        marks.append(lines(scale.px(zero).tolist(), spec.get("zerolinecolor", DARK)))
    return marks


def x_axis(scale: Scale, plot: Box, font: Font) -> list[Mark]:
    """Along the foot of the plot."""
    spec, ticks, y = scale.spec, scale.ticks(), plot.bottom + 0.5
    if not spec.get("visible", True):
        return []
    tick_font, title_font = _fonts(scale, font)
    marks = _strokes(scale, (plot.left, y, plot.right, y), (0, TICK_PX))
    y += _gap_px(scale, tick_font) + tick_font.size_px
    is_crowded = any(
        (markup_px(a, tick_font) + markup_px(b, tick_font)) / 2 > abs(b_px - a_px)
        for (a_px, a), (b_px, b) in pairwise(ticks)
    )
    for px, label in ticks:
        if is_crowded:
            marks += written(label, px - 3, y - 2, tick_font, degrees=_SLANT_DEGREES)
        else:
            marks += written(label, px, y, tick_font, "middle")
    if title := spec.get("title"):
        y += title.get("standoff", 10) + title_font.size_px
        marks += written(title["text"], (plot.left + plot.right) / 2, y, title_font, "middle")
    return marks


def y_axis(scale: Scale, plot: Box, page: Box, font: Font) -> list[Mark]:
    spec, (bottom, top) = scale.spec, scale.ends_px
    if not spec.get("visible", True):
        return []
    tick_font, title_font = _fonts(scale, font)
    is_right, ticks = spec.get("side") == "right", scale.ticks()
    outward = 1 if is_right else -1
    anchor: Anchor = "start" if is_right else "end"
    x = (plot.right if is_right else plot.left) + outward * 0.5 + spec.get("shift", 0)
    marks = _strokes(scale, (x, top, x, bottom), (outward * TICK_PX, 0))
    x += outward * _gap_px(scale, tick_font)
    if spec.get("ticklabeloverflow") == "hide past domain":
        half_px = 0.6 * tick_font.size_px
        ticks = [(px, label) for px, label in ticks if top + half_px <= px <= bottom - half_px]
    for px, label in ticks:
        marks += written(label, x, px + MIDDLE_EM * tick_font.size_px, tick_font, anchor)
    if title := spec.get("title"):
        size_px = title_font.size_px
        labels_px = max((markup_px(label, tick_font) for _, label in ticks), default=0)
        x += outward * (labels_px + title.get("standoff", 10)) + 0.7 * size_px * is_right
        x = min(
            max(x, size_px), page.right - 0.3 * size_px
        )  # on the paper, however long the labels
        marks += written(title["text"], x, (top + bottom) / 2, title_font, "middle", degrees=-90)
    return marks


def _fonts(scale: Scale, font: Font) -> tuple[Font, Font]:
    """Of the ticks and of the title."""
    spec = scale.spec
    if "color" in spec:
        font = font._replace(colour=colour_of(spec["color"]))
    title_font = font_of(spec.get("title", {}).get("font", {}), font)
    return font_of(spec.get("tickfont", {}), font), title_font


def _gap_px(scale: Scale, font: Font) -> float:
    """From the axis to its labels."""
    spec = scale.spec
    is_ticked = spec.get("ticks") == "outside"
    clear_px = 0.2 * font.size_px * (is_ticked or "linecolor" in spec)
    return float(1 + TICK_PX * is_ticked + clear_px + spec.get("ticklabelstandoff", 0))


def _strokes(
    scale: Scale, ends: tuple[float, float, float, float], tick_px: tuple[float, float]
) -> list[Mark]:
    """The axis's own line, and its ticks."""
    spec, marks = scale.spec, list[Mark]()
    if "linecolor" in spec:
        marks.append(Shape([rule(*ends)], pen=Stroke(colour_of(spec["linecolor"]))))
    if spec.get("ticks") == "outside":
        feet = [(px, ends[1]) if scale.name == "x" else (ends[0], px) for px, _ in scale.ticks()]
        ticks = [rule(x, y, x + tick_px[0], y + tick_px[1]) for x, y in feet]
        marks.append(Shape(ticks, pen=Stroke(colour_of(spec.get("tickcolor", DARK)))))
    return marks
