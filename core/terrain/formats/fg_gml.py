"""The elevation models of the Geospatial Information Authority of Japan, in its own GML."""

import re
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from core.errors import quoted
from core.io.files.xml_text import Node, parse_xml, root_tag
from core.terrain.files import StreamedFile
from core.terrain.formats.sidecars import Sidecars
from core.terrain.placement import Placement, north_up
from core.terrain.tiles import Patch, Tile

_HEADER_TAGS = ("DEM", "Envelope", "lowerCorner", "upperCorner", "low", "high", "sequenceRule")
# JGD2024 changed only the heights, so its longitudes and latitudes are those of JGD2011.
_SYSTEMS = {"jgd2000": "EPSG:4612", "jgd2011": "EPSG:6668", "jgd2024": "EPSG:6668"}
_VALUE = re.compile(r"\S+")
_VOID = -9999.0
_MAX_COLUMNS = 100_000


def read_tiles(file: StreamedFile, _: Sidecars) -> list[Tile]:
    models = _models(file, _HEADER_TAGS)
    if not models:
        raise file.error("this FG-GML file holds no elevation model. Fetch a DEM of the area.")
    size_bytes = file.size_bytes // len(models)
    waiting: dict[int, Node] = {}

    def values_of(number: int) -> Node:
        """The values are parsed only when they are needed, and once for all the file's models."""
        if number not in waiting:
            waiting.update(enumerate(_models(file, ("DEM", "tupleList", "startPoint"))))
        return waiting.pop(number)

    return [
        _tile(file, model, partial(values_of, number), size_bytes)
        for number, model in enumerate(models)
    ]


def _models(file: StreamedFile, tags: tuple[str, ...]) -> list[Node]:
    source = file.whole()
    root_tag(source)  # it refuses entities
    return list(parse_xml(source, tags).all("DEM"))


def _tile(file: StreamedFile, model: Node, values: Callable[[], Node], size_bytes: int) -> Tile:
    south, west = _pair(file, model, "lowerCorner")  # latitude comes first
    north, east = _pair(file, model, "upperCorner")
    columns, rows = (int(last) + 1 for last in _pair(file, model, "high"))
    if not (0 < columns <= _MAX_COLUMNS and rows > 0 and south < north and west < east):
        raise file.error("the corners or the size of its grid are not valid.")
    if (order := model.first("sequenceRule").get("order") or "+x-y") != "+x-y":
        raise file.error(f"its values are in the order {quoted(order)}; only +x-y is read.")
    system = model.first("Envelope").get("srsName").lower()
    crs = next((code for name, code in _SYSTEMS.items() if name in system), "")
    # The corners are rounded. Those of the standard mesh are whole quarters of a second.
    west, south, east, north = (_unrounded(each) for each in (west, south, east, north))
    affine = north_up(west, north, (east - west) / columns, (north - south) / rows)
    patches = partial(_patches, file, values, rows, columns)
    return Tile(file.name, size_bytes, Placement(crs, affine), rows, columns, patches, 1.0)


def _unrounded(degrees: float) -> float:
    exact = round(degrees * 14_400) / 14_400
    return exact if abs(exact - degrees) < 1e-8 else degrees


def _pair(file: StreamedFile, model: Node, tag: str, default: str = "") -> tuple[float, float]:
    try:
        first, second = map(float, (model.first(tag).text or default).split())
    except ValueError:
        first = second = np.nan
    if not (abs(first) < 1e9 and abs(second) < 1e9):
        raise file.error(f"its {tag} is not two numbers.")
    return first, second


def _patches(
    file: StreamedFile, values: Callable[[], Node], rows: int, columns: int
) -> Iterator[Patch]:
    """The values begin at the start point, and may end before the grid does."""
    model = values()
    left, top = map(int, _pair(file, model, "startPoint", "0 0"))
    text = model.first("tupleList").text
    if not (0 <= left < columns and top >= 0 and left + text.count(",") <= (rows - top) * columns):
        raise file.error("it has more values than its grid has cells.")
    heights = np.fromiter(_heights(file, text), float).clip(-1e30, 1e30)
    heights[heights == _VOID] = np.nan
    padded = np.pad(heights, (left, -(left + heights.size) % columns), constant_values=np.nan)
    yield Patch(top, 0, padded.astype(np.float32).reshape(-1, columns))


def _heights(file: StreamedFile, text: str) -> Iterator[float]:
    """Each value is a kind of surface, a comma and a height."""
    for match in _VALUE.finditer(text):
        try:
            yield float(match[0].partition(",")[2])
        except ValueError:
            raise file.error(f"{quoted(match[0])} is not a kind of surface and a height.") from None
