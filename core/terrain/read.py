"""Read terrain from files, archives and folders."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from importlib import import_module
from os import PathLike
from pathlib import Path, PurePath
from tempfile import TemporaryDirectory

from core.errors import InputError, listed, quoted
from core.io.files.source import SourceFile
from core.io.files.unread import UnreadFormatError, refuse_unread_format, unread_xml_error
from core.io.files.xml_text import root_tag
from core.line.coordinates import parse_crs
from core.terrain.files import StreamedFile
from core.terrain.formats.sidecars import USED_ENDINGS, Sidecars, is_sidecar
from core.terrain.model import Terrain
from core.terrain.mosaic import check_cells, check_size, terrain_from_tiles
from core.terrain.recognising import format_of, may_be_terrain
from core.terrain.tiles import Tile
from core.units import FOOT_M

HEIGHT_UNITS_M = {"m": 1.0, "ft": FOOT_M}
_FORMATS_READ = "Terrain is read from GeoTIFF, SRTM .hgt, Esri ASCII, XYZ, LandXML and FG-GML."


def terrain_from_paths(
    paths: Iterable[str | PathLike[str]], crs: str | None = None, height_unit: str | None = None
) -> Terrain:
    """Read files, zips or folders of tiles as one terrain, and raise if it leaves a question open.

    Parameters
    ----------
    crs
        The coordinate system of any file that names none.
    height_unit
        "m" or "ft", for any file that names no unit of height.
    """
    if height_unit is not None and height_unit not in HEIGHT_UNITS_M:
        raise InputError(f"The terrain's unit of height is m or ft, not {quoted(height_unit)}.")
    given = [Path(path) for path in paths]
    files = [file for path in given for file in files_at(path, given)]
    terrain = read_terrain(files)
    if crs:
        terrain = terrain.with_crs(parse_crs(crs))
    if height_unit:
        terrain = terrain.with_height_unit(HEIGHT_UNITS_M[height_unit])
    if terrain.needs_crs:
        raise InputError(f"{terrain.question} Give it with --crs, as in --crs EPSG:4326.")
    if terrain.needs_height_unit:
        raise InputError(f"{terrain.question} Say which with --terrain-unit m or ft.")
    return terrain


def files_at(path: Path, given: Sequence[Path] = ()) -> list[StreamedFile]:
    """The file with any .prj or world file of its name, or else the terrain in the folder."""
    if not path.is_dir():
        endings = [*USED_ENDINGS, *map(str.upper, USED_ENDINGS)] if path.name else []
        beside = [each for each in map(path.with_suffix, endings) if each.is_file()]
        return [
            StreamedFile.at(each) for each in (path, *beside) if each is path or each not in given
        ]
    inside = sorted(each for each in path.rglob("[!.]*") if each.is_file())
    files = _of_terrain(StreamedFile.at(each) for each in inside)
    if all(is_sidecar(file.name) for file in files):
        raise InputError(f"{path.name}: this folder holds no terrain. {_FORMATS_READ}")
    return files


def read_terrain(files: Sequence[StreamedFile], older: Terrain | None = None) -> Terrain:
    """Read the files as one terrain, or add them to an older one."""
    with TemporaryDirectory(prefix="gradeline-", ignore_cleanup_errors=True) as scratch:
        return terrain_from_tiles(read_tiles(files, Path(scratch)), older)


def read_tiles(files: Sequence[StreamedFile], scratch: Path) -> list[Tile]:
    """Read only their headers. A picture in an archive is passed over if there is terrain too."""
    if all(is_sidecar(file.name) for file in files):
        raise InputError(f"Name at least one file of terrain. {_FORMATS_READ}")
    members = _unpacked(files, scratch)
    sidecars = Sidecars(members)
    tiles: list[Tile] = []
    cells = 0
    refusals: dict[str, UnreadFormatError] = {}
    for file in members:
        if is_sidecar(file.name):
            continue
        try:
            found = _tiles_of(file, sidecars, scratch)
        except UnreadFormatError as error:
            if file in files:
                raise
            refusals[PurePath(file.name).name] = error
            continue
        tiles += found
        cells += sum(tile.rows * tile.columns for tile in found)
        check_cells(file.name, cells)
    if not tiles:
        raise next(iter(refusals.values()))
    if refusals:
        note = f"Files in the archive that are not terrain: {listed(list(refusals), 5)}."
        tiles[0] = replace(tiles[0], notes=(*tiles[0].notes, note))
    return tiles


def _tiles_of(file: StreamedFile, sidecars: Sidecars, scratch: Path) -> list[Tile]:
    if (name := format_of(file)) is None:
        start = SourceFile(file.name, file.head)
        refuse_unread_format(start)
        if (root := root_tag(start)) and root.lower().startswith(("vrt", "gdal_")):
            raise unread_xml_error(start, root)
        raise UnreadFormatError(f"{file.name}: this is not terrain. {_FORMATS_READ}")
    reader = import_module(f"core.terrain.formats.{name}")  # only now, since rasterio is large
    tiles: list[Tile] = reader.read_tiles(
        file.on_disk(scratch) if name == "geotiff" else file, sidecars
    )
    return tiles


def _unpacked(files: Sequence[StreamedFile], scratch: Path) -> list[StreamedFile]:
    """The files, with each zip replaced by its terrain. Sizes are checked before any is read."""
    unpacked = [file for file in files if not file.is_zip]
    check_size(files[0].name, sum(file.size_bytes for file in files), len(files))
    size_bytes, count = sum(file.size_bytes for file in unpacked), len(unpacked)
    for archive in (file for file in files if file.is_zip):
        before = len(unpacked)
        for members in _members(archive, scratch):
            size_bytes += sum(file.size_bytes for file in members)
            count += len(members)
            check_size(archive.name, size_bytes, count)
            unpacked += [file for file in _of_terrain(members) if not file.is_zip]
        if all(is_sidecar(file.name) for file in unpacked[before:]):
            raise UnreadFormatError(f"{archive.name}: it holds no terrain. {_FORMATS_READ}")
    return unpacked


def _members(archive: StreamedFile, scratch: Path) -> Iterator[list[StreamedFile]]:
    """Those of the zip, and then those of each zip in it, as mapping authorities send them."""
    members = _named_as_terrain(archive.members())
    yield members
    for inner in members:
        if inner.is_zip:
            yield _named_as_terrain(inner.on_disk(scratch).members())


def _named_as_terrain(files: Iterable[StreamedFile]) -> list[StreamedFile]:
    return [file for file in files if may_be_terrain(file.name) or file.ending in USED_ENDINGS]


def _of_terrain(files: Iterable[StreamedFile]) -> list[StreamedFile]:
    named = _named_as_terrain(files)
    return [file for file in named if is_sidecar(file.name) or file.is_zip or format_of(file)]
