"""Read terrain from files, archives and folders."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from importlib import import_module
from os import PathLike
from pathlib import Path, PurePath
from tempfile import TemporaryDirectory

from core.errors import InputError, listed, quoted
from core.io.files.source import SourceFile
from core.io.files.unread import UnreadFormatError, refuse_unread_format, unread_xml_error
from core.io.files.xml_text import root_tag
from core.line.coordinates import LONGITUDE_LATITUDE, crs_name, is_geographic, parse_crs
from core.terrain.files import StreamedFile
from core.terrain.formats import xyz
from core.terrain.formats.sidecars import USED_ENDINGS, Sidecars, is_sidecar
from core.terrain.model import Terrain
from core.terrain.mosaic import check_cells, check_size, terrain_from_tiles
from core.terrain.placement import CellRange
from core.terrain.recognising import format_of, may_be_terrain
from core.terrain.tiles import Tile
from core.units import FOOT_M

HEIGHT_UNITS_M = {"m": 1.0, "ft": FOOT_M}
_FORMATS_READ = "Terrain is read from GeoTIFF, SRTM .hgt, Esri ASCII, XYZ, LandXML and FG-GML."


def terrain_from_paths(
    paths: Iterable[str | PathLike[str]],
    crs: str | None = None,
    height_unit: str | None = None,
    crs_by_name: Mapping[str, str] | None = None,
) -> Terrain:
    """Read files, zips or folders of tiles as one terrain, and raise if it leaves a question open.

    Parameters
    ----------
    crs
        The coordinate system of any file that names none.
    height_unit
        "m" or "ft", for any file that names no unit of height.
    crs_by_name
        The system of the file, zip or folder of each name in lower case, whatever it states.
    """
    if height_unit is not None and height_unit not in HEIGHT_UNITS_M:
        raise InputError(f"The terrain's unit of height is m or ft, not {quoted(height_unit)}.")
    given = [Path(path) for path in paths]
    files = [file for path in given for file in files_at(path, given)]
    with TemporaryDirectory(prefix="gradeline-", ignore_cleanup_errors=True) as scratch:
        tiles = read_tiles(files, Path(scratch), may_lend_crs=not crs)
        tiles = [_in_named_crs(tile, given, crs_by_name or {}) for tile in tiles]
        _refuse_degrees(tiles, given, parse_crs(crs) if crs else "")
        terrain = terrain_from_tiles(tiles)
    if crs:
        terrain = terrain.with_crs(parse_crs(crs))
    if height_unit:
        terrain = terrain.with_height_unit(HEIGHT_UNITS_M[height_unit])
    if terrain.needs_crs:
        name = _name_for([tile for tile in tiles if not tile.placement.crs], tiles, given)
        raise InputError(
            f"{name} names no coordinate system, though other tiles do. Give its code, as in "
            f"{_crs_flag(name, 'EPSG:32632')}."
        )
    if terrain.needs_height_unit:
        raise InputError(f"{terrain.question} Say which with --terrain-unit m or ft.")
    return terrain


def _holders(tile: Tile, given: Sequence[Path]) -> list[PurePath]:
    """The tile's file, and then each zip or folder that it was given in."""
    file = PurePath(tile.name)
    return [each for each in (file, *file.parents) if any(map(each.is_relative_to, given))]


def _in_named_crs(tile: Tile, given: Sequence[Path], crs_by_name: Mapping[str, str]) -> Tile:
    for holder in _holders(tile, given):
        if crs := crs_by_name.get(str(holder).casefold(), crs_by_name.get(holder.name.casefold())):
            return replace(tile, placement=replace(tile.placement, crs=parse_crs(crs)))
    return tile


def _refuse_degrees(tiles: Sequence[Tile], given: Sequence[Path], crs: str) -> None:
    """Raise if tiles seem to be in degrees, and neither they nor `crs` say so."""
    doubted = []
    for tile in tiles:
        placement = replace(tile.placement, crs=tile.placement.crs or crs)
        extent = CellRange(0, 0, tile.rows, tile.columns)
        if not is_geographic(placement.crs) and placement.seems_in_degrees(extent):
            doubted.append(tile)
    if not doubted:
        return
    name, taken = _name_for(doubted, tiles, given), doubted[0].placement.crs or crs
    fault = f"so it cannot be in {crs_name(taken)}" if taken else "but names no coordinate system"
    raise InputError(
        f"The terrain {name} seems to be in degrees, {fault}. If it is in WGS 84, give "
        f"{_crs_flag(name, LONGITUDE_LATITUDE)}."
    )


def _name_for(some: Sequence[Tile], tiles: Sequence[Tile], given: Sequence[Path]) -> str:
    """That of the first of `some`, or of a zip or folder with it that holds none but them."""
    names = {tile.name for tile in some}
    others = {each for tile in tiles if tile.name not in names for each in _holders(tile, given)}
    holders = _holders(some[0], given)
    whole = [each for each in holders if each in given and each.name and each not in others]
    return (whole or holders)[0].name


def _crs_flag(name: str, crs: str) -> str:
    return f'--crs "{name}={crs}"' if " " in name else f"--crs {name}={crs}"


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


def read_tiles(
    files: Sequence[StreamedFile], scratch: Path, may_lend_crs: bool = True
) -> list[Tile]:
    """Read only their headers. A picture in an archive is passed over if there is terrain too."""
    if all(is_sidecar(file.name) for file in files):
        raise InputError(f"Name at least one file of terrain. {_FORMATS_READ}")
    members = _unpacked(files, scratch)
    sidecars = Sidecars(members, may_lend_crs)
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
        if file.ending in (".csv", ".txt", ".xyz") and not root:
            xyz.refuse(file)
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
