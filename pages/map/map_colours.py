"""The map's own colours. The relief is quiet, so that the lines stand out from it."""

from typing import NamedTuple

from pages.charts.palette import DARK, Palette


class MapColours(NamedTuple):
    tints: tuple[str, str, str, str, str]  # from the lowest ground to the highest
    shadow: str
    light: str
    contour: str
    priced_land: str
    near_best: str
    routes: tuple[str, ...]  # darker by day than any alternative's colour, and paler by night


_BY_DAY = MapColours(
    tints=("#dfead3", "#ebeed3", "#f3ebd0", "#eee0cb", "#f5f1ed"),
    shadow="#56617a",
    light="#fffef6",
    contour="#86623a",
    priced_land="#7b4fb0",
    near_best="#f5a800",
    routes=("#8c1046", "#26208a", "#00524a", "#5c3a00", "#5b1a8c", "#30343a"),
)
_BY_NIGHT = MapColours(
    tints=("#28342f", "#303931", "#3a3c33", "#433f37", "#4b4846"),
    shadow="#04070d",
    light="#676a66",
    contour="#a8977a",
    priced_land="#c3a6f0",
    near_best="#c99416",
    routes=("#ffb3d1", "#aebfff", "#a6f5dc", "#fff0a8", "#e3c2ff", "#e6eaee"),
)


def map_colours(palette: Palette) -> MapColours:
    return _BY_NIGHT if palette == DARK else _BY_DAY
