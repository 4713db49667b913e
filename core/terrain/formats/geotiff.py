"""GeoTIFF, by way of rasterio.

GDAL would follow other formats, and files beside this one, to further files and hosts. It is
therefore given one driver, and shown no other file.
"""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from itertools import product
from pathlib import PurePath

import numpy as np
import rasterio
from rasterio._err import CPLE_BaseError  # GDAL's own errors have no public base
from rasterio.enums import ColorInterp, MaskFlags
from rasterio.errors import CRSError, NotGeoreferencedWarning, RasterioError
from rasterio.windows import Window

from core.errors import InputError
from core.io.files.unread import UnreadFormatError
from core.line.coordinates import parse_crs
from core.terrain.blocks import BLOCK
from core.terrain.files import StreamedFile
from core.terrain.formats.sidecars import Sidecars
from core.terrain.mosaic import check_cells
from core.terrain.placement import Placement
from core.terrain.tiles import Patch, Tile
from core.units import FOOT_M, SURVEY_FOOT_M

_MAX_STRIP_BYTES = 150_000_000  # GDAL unpacks each strip or tile of a file whole
_WINDOW_CELLS = 1 << 23
_GDAL_OPTIONS = {
    "GDAL_DISABLE_READDIR_ON_OPEN": "EMPTY_DIR",
    "GDAL_PAM_ENABLED": "NO",
    "GDAL_GEOREF_SOURCES": "INTERNAL",
    "GDAL_CACHEMAX": 64_000_000,
}
_UNITS_M = {
    **dict.fromkeys(("m", "metre", "meter", "metres", "meters"), 1.0),
    **dict.fromkeys(("ft", "foot", "feet", "international foot"), FOOT_M),
    **dict.fromkeys(("us survey foot", "us survey feet", "ftus", "us-ft"), SURVEY_FOOT_M),
}
_SMALL_UNITS_M = {"dm": 0.1, "cm": 0.01, "centimetre": 0.01, "mm": 0.001, "millimetre": 0.001}
_GIVE_HEIGHTS = "Give an elevation model, which has one band of heights."

warnings.filterwarnings("ignore", category=NotGeoreferencedWarning)  # it is refused in plain words


def read_tiles(file: StreamedFile, sidecars: Sidecars) -> list[Tile]:
    """The file must be on the disk."""
    with _opened(file) as raster:
        _check_holds_heights(file, raster)
        affine = sidecars.affine(file) if raster.transform.is_identity else raster.transform[:6]
        if affine is None:
            raise UnreadFormatError(
                f"{file.name}: this TIFF does not say where it lies. In a GIS, save it as a "
                "GeoTIFF, or drop it with its world file."
            )
        crs, notes = _stated_crs(file, raster) if raster.crs else sidecars.crs(file)
        unit = (raster.units[0] or "").lower()
        to_metres = _SMALL_UNITS_M.get(unit)
        return [
            Tile(
                file.name,
                file.size_bytes,
                Placement(crs, affine),
                raster.height,
                raster.width,
                partial(_patches, file, to_metres or 1.0),
                1.0 if to_metres else _UNITS_M.get(unit),
                notes,
            )
        ]


@contextmanager
def _opened(file: StreamedFile) -> Iterator[rasterio.DatasetReader]:
    assert file.path
    try:
        with (
            rasterio.Env(**_GDAL_OPTIONS),
            rasterio.open(file.path.resolve(), driver="GTiff", sharing=False) as raster,
        ):
            yield raster
    except (RasterioError, CPLE_BaseError, CRSError, UnicodeError):
        raise file.error("this TIFF is damaged or incomplete. Fetch or save it again.") from None


def _check_holds_heights(file: StreamedFile, raster: rasterio.DatasetReader) -> None:
    kind = raster.dtypes[0]
    colours = [each for each in raster.colorinterp if each != ColorInterp.alpha]
    is_picture = colours[:1] in ([ColorInterp.red], [ColorInterp.palette])
    if is_picture or (len(colours) >= 3 and kind == "uint8") or kind.startswith("complex"):
        raise UnreadFormatError(f"{file.name}: this is a picture, and not terrain. {_GIVE_HEIGHTS}")
    check_cells(file.name, raster.width * raster.height)
    rows, columns = raster.block_shapes[0]
    if rows * columns * raster.count * np.dtype(kind).itemsize > _MAX_STRIP_BYTES:
        raise file.error(
            f"it packs {rows * columns:,} cells in one piece, which is too many to "
            "unpack. In a GIS, cut it to the study's area, and save it as a tiled GeoTIFF."
        )


def _stated_crs(file: StreamedFile, raster: rasterio.DatasetReader) -> tuple[str, tuple[str, ...]]:
    try:
        return parse_crs(raster.crs.to_wkt()), ()
    except InputError:
        return "", (f"The coordinate system in {PurePath(file.name).name} is not known.",)


def _patches(file: StreamedFile, factor: float) -> Iterator[Patch]:
    with _opened(file) as raster:
        # Whole strips at a time, since GDAL's cache may be too small to keep them.
        strip_rows, strip_columns = raster.block_shapes[0]
        rows = -(-strip_rows // BLOCK) * BLOCK
        columns = max(_WINDOW_CELLS // rows // BLOCK, 1) * BLOCK
        if rows * strip_columns <= 2 * _WINDOW_CELLS:
            columns = max(columns, strip_columns)
        scale, offset = raster.scales[0] * factor, raster.offsets[0] * factor
        has_mask = MaskFlags.all_valid not in raster.mask_flag_enums[0]
        for top, left in product(range(0, raster.height, rows), range(0, raster.width, columns)):
            window = Window(
                left, top, min(columns, raster.width - left), min(rows, raster.height - top)
            )
            heights = raster.read(1, window=window, out_dtype=np.float32)
            if has_mask:
                heights[raster.read_masks(1, window=window) == 0] = np.nan
            if (scale, offset) != (1, 0):
                with np.errstate(over="ignore", invalid="ignore"):
                    heights = heights * np.float32(scale) + np.float32(offset)
            yield Patch(top, left, heights)
