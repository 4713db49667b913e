"""What a picture is made of. Places are in pixels from the top left corner."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from core.units import Floats

Colour = tuple[float, float, float, float]  # red, green, blue and opacity, each from 0 to 1
Anchor = Literal["start", "middle", "end"]

WHITE: Colour = (1, 1, 1, 1)
DARK, FAINT = "#444444", "#eeeeee"  # where a figure names no colour
HALO_PX = 3  # the width of the stroke behind text


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    def outline(self) -> Floats:
        left, top, right, bottom = self
        return np.array([(left, top), (right, top), (right, bottom), (left, bottom), (left, top)])


class Stroke(NamedTuple):
    colour: Colour
    width_px: float = 1
    dashes_px: tuple[float, ...] = ()


class Hatch(NamedTuple):
    """Lines that rise to the right at 45°."""

    pen: Stroke
    apart_px: float


@dataclass(frozen=True)
class Shape:
    pieces: list[Floats]  # each of shape (points, 2)
    fill: Colour | None = None
    pen: Stroke | None = None
    hatch: Hatch | None = None
    clip: Box | None = None
    is_crisp: bool = False  # its edges fall on whole pixels, so that no seam shows beside it


class Font(NamedTuple):
    size_px: float
    colour: Colour


class Phrase(NamedTuple):
    text: str
    is_bold: bool = False
    colour: Colour | None = None


@dataclass(frozen=True)
class Words:
    """One line of text, with `y` at its baseline."""

    phrases: list[Phrase]
    x: float
    y: float
    font: Font
    anchor: Anchor = "start"
    degrees: float = 0  # clockwise
    has_halo: bool = False


Mark = Shape | Words


class Drawing(NamedTuple):
    page: Box  # a title lies above 0
    marks: list[Mark]


def colour_of(css: str, opacity: float = 1) -> Colour:
    """From `#rrggbb` or `rgba(r,g,b,a)`."""
    if css.startswith("#"):
        red, green, blue = bytes.fromhex(css[1:])
        return red / 255, green / 255, blue / 255, opacity
    r, g, b, alpha = map(float, css.removeprefix("rgba(").removesuffix(")").split(","))
    return r / 255, g / 255, b / 255, alpha * opacity


def snapped(px: ArrayLike) -> Floats:
    """To the pixels of a PNG, where a thin line is then sharp."""
    return np.asarray(np.round(np.multiply(px, 2)) / 2)


def rule(x0: float, y0: float, x1: float, y1: float) -> Floats:
    return snapped([(x0, y0), (x1, y1)])
