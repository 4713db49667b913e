"""The headings and scales around the strip, in model space and again on every sheet."""

from pages.reports.drawing.bands import Band
from pages.reports.drawing.forces import DiagramScales
from pages.reports.drawing.pen import Pen
from pages.reports.drawing.strip import HEADINGS_MM, Strip, VerticalScale

FOOT, HEADINGS, SPEED_SCALE = "TITLE-BLOCK", "HEADINGS", "SPEED-SCALE"  # blocks


def define_margins(pen: Pen, strip: Strip, bands: list[Band], axes: DiagramScales) -> None:
    """Each block has its origin on the datum line, at its end of the strip."""
    left, bottom = pen.block(HEADINGS), 0.0
    left.line(-HEADINGS_MM, 0, 0, 0)
    left.line(0, 0, 0, -strip.bands_mm)
    for band in bands:
        bottom -= band.height_mm
        left.line(-HEADINGS_MM, bottom, 0, bottom)
        lines = band.title.splitlines()
        for number, line in enumerate(reversed(lines)):
            y = bottom + (number + 0.5) * band.height_mm / len(lines)
            left.text(line, 2 - HEADINGS_MM, y, "left", within_mm=HEADINGS_MM - 3)
    _draw_scale(left, axes.force, "Resistance", 0, -1)

    right = pen.block(SPEED_SCALE)
    right.line(0, 0, 0, -strip.bands_mm)
    right.line(0, axes.force.bottom_mm, 0, axes.speed.bottom_mm)
    _draw_scale(right.on("SPEED"), axes.speed, "Speed", 0, 1)


def draw_margins(pen: Pen, strip: Strip, heights: VerticalScale, left: float, right: float) -> None:
    """Around a stretch of the strip whose datum line is the bottom of `heights`."""
    y, axes = heights.bottom_mm, pen.on("AXES")
    pen.on("TITLE").insert(FOOT, left - HEADINGS_MM, y + strip.foot_mm)
    axes.insert(HEADINGS, left, y)
    axes.insert(SPEED_SCALE, right, y)
    axes.line(right, y, right, heights.top_mm)
    _draw_scale(axes, heights, "Height", left, -1, skipped_ticks=1)
    axes.text(f"Datum {heights.unit.text(heights.low)}", left - 2, y + 1.8, "right")


def _draw_scale(
    pen: Pen, axis: VerticalScale, title: str, x: float, side: int, skipped_ticks: int = 0
) -> None:
    """`side` is −1 for ticks and figures on the left, and 1 for the right."""
    pen.line(x, axis.bottom_mm, x, axis.top_mm)
    for value in axis.ticks[skipped_ticks:]:
        y, text = axis.y(value), f"{axis.unit.of(value):,g}".replace("-", "−")
        pen.line(x, y, x + side, y)
        pen.text(text, x + 2 * side, y, "left" if side > 0 else "right")
    middle = (axis.bottom_mm + axis.top_mm) / 2
    pen.text(f"{title}, {axis.unit.symbol}", x + (11 if side > 0 else -15), middle, turned=True)
