"""The small files that are given beside a grid: its coordinate system, and its world file."""

import re
from collections.abc import Sequence
from pathlib import PurePath

from core.errors import InputError
from core.line.coordinates import MAX_CRS_LENGTH, parse_crs
from core.terrain.files import StreamedFile
from core.terrain.placement import Affine

WORLD_ENDINGS = (".tfw", ".tifw", ".wld")
USED_ENDINGS = (".prj", *WORLD_ENDINGS)
_UNUSED_ENDINGS = (".aux.xml", ".tif.xml", ".asc.xml", ".ovr", ".aux", ".rrd")
# The form of ArcInfo, which is not WKT.
_OLD_UTM = re.compile(r"Projection\s+UTM\s+Zone\s+(\d+)\s+Datum\s+(WGS84|NAD83)\s", re.IGNORECASE)
_OLD_UTM_CODES = {"WGS84": 32600, "NAD83": 26900}


def is_sidecar(name: str) -> bool:
    return name.lower().endswith(USED_ENDINGS + _UNUSED_ENDINGS)


class Sidecars:
    """Only files that the user gave are here. None is looked for because a grid names it."""

    def __init__(self, files: Sequence[StreamedFile], may_lend: bool = True) -> None:
        """Unless `may_lend`, a .prj that has the name of one tile serves no other."""
        used = [file for file in files if file.ending in USED_ENDINGS]
        self._by_name = {file.name.lower(): file for file in used}
        systems = [file for file in used if file.ending == ".prj"]
        self._shared = systems[0] if len(systems) == 1 else None
        tiles = (file for file in files if not is_sidecar(file.name))
        self._is_lent = any(self._beside(tile, [".prj"]) for tile in tiles)
        if self._is_lent and not may_lend:
            self._shared = None

    def crs(self, file: StreamedFile) -> tuple[str, tuple[str, ...]]:
        """The system and any notes. A lone .prj serves all the tiles, whatever its name."""
        own = self._beside(file, [".prj"])
        if (found := own or self._shared) is None:
            return "", ()
        name = PurePath(found.name).name
        try:
            crs = crs_in(found)
        except InputError:
            return "", (f"The coordinate system in {name} is not known.",)
        if self._is_lent and not own:
            return crs, (
                f"Tiles that name no coordinate system are taken to be in that of {name}.",
            )
        return crs, ()

    def affine(self, file: StreamedFile) -> Affine | None:
        if (found := self._beside(file, WORLD_ENDINGS)) is None:
            return None
        try:
            a, d, b, e, x, y = map(float, found.head.replace(b",", b".").split())
        except ValueError:
            raise found.error("a world file has six numbers, one to a row.") from None
        return a, b, x - (a + b) / 2, d, e, y - (d + e) / 2  # it gives the first cell's centre

    def _beside(self, file: StreamedFile, endings: Sequence[str]) -> StreamedFile | None:
        stem = file.name.lower().removesuffix(file.ending)
        return next(filter(None, (self._by_name.get(stem + each) for each in endings)), None)


def crs_in(file: StreamedFile) -> str:
    text = file.read(MAX_CRS_LENGTH + 1).decode("utf-8-sig", errors="replace")
    old = _OLD_UTM.match(text)
    if old and re.search(r"\nUnits\s+METERS", text, re.I) and not re.search(r"shift\s+[1-9]", text):
        text = str(_OLD_UTM_CODES[old[2].upper()] + int(old[1]))
    try:
        return parse_crs(text)
    except InputError as error:
        raise file.error(str(error)) from None
