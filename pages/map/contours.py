"""Contours, and the heights written along them, as a mask for the relief."""

from math import ceil, degrees, floor

import numpy as np
from contourpy import LineType, contour_generator
from PIL import Image, ImageDraw, ImageFont

from core.display.units import Unit
from core.line.series import running_total
from pages.map.labels import MapLabels
from pages.map.landform import INDEX_EVERY, ViewHeights
from pages.map.view import MapView, Points

OVERSAMPLING = 3  # Pillow's lines have hard edges, so they are drawn large and then reduced
MAX_LEVELS = 400
THIN_INK, INDEX_INK, LABEL_INK = 105, 135, 255
INDEX_WIDTH_PX = 1.1
LABEL_PX = 10
LABEL_SPACING_PX = 125
LABEL_REACH_PX = 17  # along its contour, to each side
MIN_STRAIGHTNESS = 0.88  # the chord under a label, as a share of the contour's length there


def contour_mask(
    grid: ViewHeights, others: MapLabels, size: tuple[int, int], interval_m: float, unit: Unit
) -> Image.Image:
    """How much ink each pixel of a picture of this size takes.

    The heights are written clear of the `others`, whose view it is.
    """
    view = others.view
    density = size[0] / view.width_px
    factor = ceil(OVERSAMPLING / density)
    scale = factor * density
    mask = Image.new("L", (size[0] * factor, size[1] * factor))
    pen = ImageDraw.Draw(mask)
    index_lines = []
    for number, line_px in _contours(grid, view, interval_m):
        corners = (line_px * scale).view(float).tolist()
        if number % INDEX_EVERY:
            pen.line(corners, THIN_INK, max(round(0.5 * scale), 1))
        else:
            pen.line(corners, INDEX_INK, max(round(INDEX_WIDTH_PX * scale), 1))
            index_lines.append((number * interval_m, line_px))

    font = ImageFont.load_default(LABEL_PX * scale)
    taken_px: list[complex] = []
    for height_m, line_px in sorted(index_lines, key=lambda each: -each[1].size):
        text = f"{round(unit.of(height_m), 3):g}"
        for place_px, direction in _label_places(line_px, view):
            if any(abs(place_px - other_px) < LABEL_SPACING_PX for other_px in taken_px):
                continue
            from_bottom_px = place_px.conjugate() + 1j * view.height_px
            if others.is_clear(from_bottom_px, 2 * LABEL_REACH_PX):
                taken_px.append(place_px)
                _write(mask, text, font, place_px * scale, direction, round(1.5 * scale))
    return mask.reduce(factor)


def _contours(grid: ViewHeights, view: MapView, interval_m: float) -> list[tuple[int, Points]]:
    """Each contour's height in intervals, and its corners in pixels from the top left."""
    known_m = grid.heights_m[np.isfinite(grid.heights_m)]
    if known_m.size == 0:
        return []
    rows, columns = grid.heights_m.shape
    step_px = grid.step_m / view.m_per_px
    x = (grid.bounds.west - view.bounds.west) / view.m_per_px + step_px * (np.arange(columns) + 0.5)
    y = (view.bounds.north - grid.bounds.north) / view.m_per_px + step_px * (np.arange(rows) + 0.5)
    heights_m = np.ma.masked_invalid(grid.heights_m)
    tracer = contour_generator(x, y, heights_m, line_type=LineType.Separate)
    numbers = range(ceil(known_m.min() / interval_m), floor(known_m.max() / interval_m) + 1)
    return [
        (number, rounded(np.asarray(line) @ np.array([1, 1j]), step_px))
        for number in numbers[:: ceil(len(numbers) / MAX_LEVELS) or 1]
        for line in tracer.lines(number * interval_m)
        if len(line) > 5
    ]


def rounded(line_px: Points, step_px: float) -> Points:
    """Cut the corners, by Chaikin's method, until the sides are too short to see."""
    while step_px > 5:
        sides = np.diff(line_px)
        inner = np.column_stack((line_px[:-1] + sides / 4, line_px[1:] - sides / 4)).ravel()
        line_px, step_px = np.concatenate((line_px[:1], inner, line_px[-1:])), step_px / 2
    return line_px


def _label_places(line_px: Points, view: MapView) -> list[tuple[complex, complex]]:
    """Where the contour is straight enough for a label, with its direction; the best first."""
    along_px = running_total(np.abs(np.diff(line_px)))
    at_px = np.arange(2 * LABEL_REACH_PX, along_px[-1] - 2 * LABEL_REACH_PX, LABEL_REACH_PX)
    before, here, after = (
        np.interp(at_px + side * LABEL_REACH_PX, along_px, line_px) for side in (-1, 0, 1)
    )
    chords = after - before
    straightness = np.abs(chords) / (2 * LABEL_REACH_PX)
    offsets = here - complex(view.width_px, view.height_px) / 2
    is_inside = (np.abs(offsets.real) < view.width_px / 2 - LABEL_REACH_PX) & (
        np.abs(offsets.imag) < view.height_px / 2 - LABEL_REACH_PX
    )
    suited = np.flatnonzero(is_inside & (straightness > MIN_STRAIGHTNESS))
    suited = suited[np.argsort(-straightness[suited])]
    return list(zip(here[suited].tolist(), chords[suited].tolist(), strict=True))


def _write(
    mask: Image.Image,
    text: str,
    font: ImageFont.FreeTypeFont | ImageFont.ImageFont,
    place: complex,
    direction: complex,
    gap: int,
) -> None:
    """Write along the contour, the right way up, and break the contours under the figures."""
    left, top, right, bottom = map(round, font.getbbox(text))
    label = Image.new("L", (right - left + 2 * gap, bottom - top + 2 * gap))
    ImageDraw.Draw(label).text(
        (gap - left, gap - top), text, LABEL_INK, font, stroke_width=gap / 12
    )
    angle = -degrees(np.angle(direction if direction.real >= 0 else -direction))
    patch = Image.new("L", label.size, 255).rotate(angle, expand=True)
    label = label.rotate(angle, Image.Resampling.BICUBIC, expand=True)
    corner = round(place.real - label.width / 2), round(place.imag - label.height / 2)
    mask.paste(label, corner, patch)
