import tracemalloc
import zipfile
from io import BytesIO

import numpy as np
import pytest

from core.errors import InputError
from core.terrain import mosaic
from core.terrain.read import terrain_from_paths
from tests.core.terrain.support import WEST, empty_geotiff, esri_ascii, geotiff, terrain_of

LEVEL = np.full((4, 4), 100.0)
TILED = {"tiled": True, "blockxsize": 2048, "blockysize": 2048}


def zip_declaring(name, content, size_bytes):
    packed = BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, content)
        archive.getinfo(name).file_size = size_bytes
    return packed.getvalue()


def header_only(rows, columns):
    return f"ncols {columns}\nnrows {rows}\nxllcorner 0\nyllcorner 0\ncellsize 0.1\n1 2 3"


TOO_LARGE = [
    ("at most 400 million", lambda: {"a.tif": empty_geotiff(20_001, **TILED)}),
    ("at most 400 million", lambda: {f"{n}.tif": empty_geotiff(15_000, **TILED) for n in "ab"}),
    ("at most 400 million", lambda: {"a.asc": header_only(10**9, 10**9)}),
    ("in one piece", lambda: {"a.tif": empty_geotiff(19_000, blockysize=19_000, compress="lzw")}),
    ("too long and thin", lambda: {"a.asc": header_only(2, 10**7)}),
    ("too many cells across", lambda: {"a.asc": header_only(1, 10**8)}),
    ("at most 500 MB", lambda: {"a.zip": zip_declaring("N46E009.hgt", bytes(18), 2 * 16_000**2)}),
    ("2,000 km across", lambda: {"a.asc": esri_ascii(LEVEL, cell=600_000)}),
]


@pytest.mark.parametrize(("words", "make"), TOO_LARGE)
def test_a_small_file_of_a_huge_grid_is_refused_without_being_unpacked(words, make):
    files = make()
    assert sum(map(len, files.values())) < 20_000
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match=words):
            terrain_of(files)
        assert tracemalloc.get_traced_memory()[1] < 20e6
    finally:
        tracemalloc.stop()


def test_the_limit_is_on_the_study_and_counts_a_tile_once(monkeypatch):
    monkeypatch.setattr(mosaic, "MAX_TERRAIN_CELLS", 20)
    first = terrain_of({"a.asc": esri_ascii(LEVEL)})
    assert terrain_of({"a.asc": esri_ascii(LEVEL)}, first).key == first.key
    with pytest.raises(InputError, match="would have 32 cells"):
        terrain_of({"b.asc": esri_ascii(LEVEL, WEST + 40)}, first)


@pytest.mark.parametrize("name", ["a.vrt", "a.tif", "a.xyz", "N46E009.hgt"])
def test_a_file_that_points_to_another_is_not_followed(tmp_path, name):
    (tmp_path / "other.tif").write_bytes(geotiff(LEVEL))
    (tmp_path / name).write_text(
        '<VRTDataset rasterXSize="4" rasterYSize="4"><VRTRasterBand dataType="Float64" band="1">'
        f"<SimpleSource><SourceFilename>{tmp_path / 'other.tif'}</SourceFilename></SimpleSource>"
        "</VRTRasterBand></VRTDataset>"
    )
    with pytest.raises(InputError, match="a pointer to other files or hosts"):
        terrain_from_paths([tmp_path / name])


def test_gdal_does_not_read_the_files_beside_a_geotiff(tmp_path):
    (tmp_path / "a.tif").write_bytes(geotiff(LEVEL))
    (tmp_path / "a.tif.aux.xml").write_text(
        '<PAMDataset><PAMRasterBand band="1"><Scale>5</Scale></PAMRasterBand></PAMDataset>'
    )
    assert terrain_from_paths([tmp_path / "a.tif"]).height_range_m == (100, 100)


@pytest.mark.parametrize(
    "body",
    [
        "<LandXML><Surface><P>&x;</P><Faces><F>1 2 3</F></Faces></Surface></LandXML>",
        '<Dataset xmlns="http://fgd.gsi.go.jp/spec/2008/FGD_GMLSchema"><DEM>&x;</DEM></Dataset>',
    ],
)
def test_entities_are_not_followed(tmp_path, body):
    (other := tmp_path / "other.txt").write_text("1 2 3")
    with pytest.raises(InputError, match="defines XML entities"):
        terrain_of({"a.xml": f'<!DOCTYPE a [<!ENTITY x SYSTEM "{other.as_uri()}">]>{body}'})
