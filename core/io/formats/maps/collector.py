"""The lines of a map as its reader finds them."""

import math
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from core.errors import quoted
from core.io.files.source import SourceFile
from core.io.formats.attributes import parse_float
from core.limits import MAX_POINTS
from core.units import Floats

MAX_PIECES = 20_000
_NO_HEIGHT = ("", "nan", "null", "none")


class MapLine(NamedTuple):
    name: str
    pieces: list[Floats]  # rows of x, y and height; NaN for what is missing
    remarks: tuple[str, ...] = ()  # on its heights
    notes: tuple[str, ...] = ()  # on how it was put together
    is_rail: bool = False  # the file says that its heights are of the rail


@dataclass
class LineCollector:
    """Collects pieces into lines, within the limits."""

    file: SourceFile
    lines: list[MapLine] = field(default_factory=list)
    marker_count: int = 0  # single points, such as stations
    places: list[tuple[str, float, float]] = field(default_factory=list)  # those with a name
    _pieces: list[Floats] = field(default_factory=list)
    _point_count: int = 0
    _piece_count: int = 0

    def check_room(self, more_points: int) -> None:
        if self._point_count + more_points > MAX_POINTS:
            raise self.file.too_many_points_error()

    def add_marker(self, name: str, x: float, y: float) -> None:
        self.marker_count += 1
        if name := unicodedata.normalize("NFC", " ".join(name.split())):
            self.places.append((name, x, y))

    def add_piece(self, values: Sequence[float] | Floats) -> None:
        """`values` has x, y and height for each point in turn."""
        points = np.array(values, dtype=float).reshape(-1, 3)
        self._point_count += len(points)
        self._piece_count += 1
        if self._piece_count > MAX_PIECES:
            raise self.file.error("it holds too many lines. Export only the one to be studied.")
        if len(points):
            self._pieces.append(points)

    def end_line(self, name: str, remarks: Sequence[str] = (), is_rail: bool = False) -> None:
        if sum(map(len, self._pieces)) > 1:
            self.lines.append(MapLine(name.strip(), self._pieces, tuple(remarks), is_rail=is_rail))
        self._pieces = []

    def parse_height(self, text: str, number: int) -> float:
        """NaN if the point has none. `number` counts the points of the piece that is being read."""
        value = parse_float(text)
        if math.isnan(value) and text.strip().lower() not in _NO_HEIGHT:
            raise self.file.error(
                f"the height of point {self._point_count + number:,} is {quoted(text)}, "
                "not a number. Correct it, or remove it."
            )
        return value
