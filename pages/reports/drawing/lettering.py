"""Text on a drawing: how wide it is, and where there is room for it."""

import unicodedata
from bisect import bisect_left, insort
from collections.abc import Iterable
from functools import lru_cache
from math import inf

SMALL_MM, LARGE_MM = 1.8, 2.5  # the height of capitals, from ISO 3098
GAP_MM = 0.8


def width_mm(text: str, height_mm: float = SMALL_MM) -> float:
    """On the wide side for Arial, since the reader's program may put another font in its place."""
    return height_mm * sum(map(_width_in_heights, text))


@lru_cache(maxsize=1024)
def _width_in_heights(character: str) -> float:
    if unicodedata.east_asian_width(character) in "WF" or character in "MWmw@%‰…→":
        return 1.45
    if character in " .,:;'/()fijlrtI":
        return 0.5
    return 0.88 if character.isdigit() or character.islower() else 1.1


class LabelRow:
    """A line of labels that keeps them apart, and clear of the edges of the sheets."""

    def __init__(self, edges_mm: Iterable[float]) -> None:
        self._edges = [(x, x) for x in sorted(edges_mm)]
        self._taken = list(self._edges)

    def is_free(self, x_mm: float) -> bool:
        return _nearest_gap(self._taken, x_mm, 0) == x_mm

    def place(self, x_mm: float, text_mm: float, slide_mm: float = 0.0) -> float | None:
        """Take the free place nearest `x_mm` and within `slide_mm` of it. Returns its middle."""
        half = (text_mm + GAP_MM) / 2
        middle = _nearest_gap(self._taken, x_mm, half)
        if abs(middle - x_mm) > slide_mm:
            return None
        insort(self._taken, (middle - half, middle + half))
        return middle

    def place_near(self, x_mm: float, text_mm: float, slide_mm: float) -> float | None:
        """As `place`, but it slides as much further as it must to clear a sheet's edge."""
        aside_mm = abs(_nearest_gap(self._edges, x_mm, (text_mm + GAP_MM) / 2) - x_mm)
        return self.place(x_mm, text_mm, max(slide_mm, aside_mm)) if aside_mm < inf else None


def _nearest_gap(taken: list[tuple[float, float]], x: float, half: float) -> float:
    """The nearest middle at which a label fits between the sorted spans, or infinity."""

    def fits(middle: float) -> bool:
        after = bisect_left(taken, (middle + half,))
        return 0 < after < len(taken) and taken[after - 1][1] <= middle - half

    if fits(x):
        return x
    after, clear = bisect_left(taken, (x,)), half + 1e-6
    near = taken[max(after - 2, 0) : after + 2]
    beside = (middle for left, right in near for middle in (left - clear, right + clear))
    return min(filter(fits, beside), key=lambda middle: abs(middle - x), default=inf)
