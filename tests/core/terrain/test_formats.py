import numpy as np
import pytest
from pyproj import CRS, Transformer

from core.errors import InputError
from core.line.coordinates import LONGITUDE_LATITUDE
from core.terrain.files import StreamedFile
from core.terrain.formats import esri_ascii as esri_reader
from core.terrain.read import terrain_from_paths
from core.terrain.recognising import holds_terrain
from tests.core.terrain.support import (
    NORTH,
    STORED_M,
    UTM,
    WEST,
    assert_is_plane,
    centres,
    esri_ascii,
    geotiff,
    height_at,
    plane,
    terrain_of,
)
from tests.support import WORKED_EXAMPLE, file_of, zipped

pytestmark = pytest.mark.filterwarnings("ignore:Dataset has no geotransform")

PLANE = plane(*centres(20, 30))
IN_FEET = "EPSG:2229"  # California, zone 5
FEET_AFFINE = (30, 0, 6_500_000, 0, -30, 1_900_000)
PRJ = CRS(UTM).to_wkt("WKT1_ESRI")
LEVEL = np.full((4, 4), 1000, np.int16)


def xyz(row_format="{} {} {:.3f}", heading=""):
    east_m, north_m = (each.ravel() for each in centres(20, 30))
    points = np.random.default_rng(2).permutation(np.c_[east_m, north_m, PLANE.ravel()])
    return heading + "\n".join(row_format.format(*point) for point in points)


def landxml(faces, units='<Metric linearUnit="meter"/>', more=""):
    corners = [(WEST + x, NORTH - y) for x, y in ((0, 0), (300, 0), (300, 200), (0, 200))]
    points = "".join(
        f'<P id="{i}">{y} {x} {plane(x, y)}</P>' for i, (x, y) in enumerate(corners, 1)
    )
    surface = f"<Definition><Pnts>{points}</Pnts><Faces>{faces}</Faces></Definition>"
    return (
        f'<LandXML><Units>{units}</Units>{more}<Surfaces><Surface name="Site">{surface}</Surface>'
        "</Surfaces></LandXML>"
    )


def scaled(raster):
    raster.scales, raster.offsets = [0.05], [400]


PLANES = {
    "geotiff": lambda: {"a.tif": geotiff(PLANE)},
    "misnamed": lambda: {"a.csv": geotiff(PLANE)},
    "scaled": lambda: {"a.tif": geotiff(np.rint(20 * PLANE - 8000).astype("i2"), prepare=scaled)},
    "south up": lambda: {"a.tif": geotiff(PLANE[::-1], (10, 0, WEST, 0, 10, NORTH - 200))},
    "world file": lambda: {
        "a.tif": geotiff(PLANE, None, None),
        "a.tfw": f"10\n0\n0\n-10\n{WEST + 5}\n{NORTH - 5}\n",
        "a.prj": PRJ,
    },
    "esri": lambda: {"a.asc": esri_ascii(PLANE), "a.prj": PRJ},
    "esri, by centres": lambda: {
        "a.txt": esri_ascii(PLANE, WEST + 5, NORTH + 5).replace("corner", "center").upper()
    },
    "esri, zipped": lambda: {
        "a.zip": zipped({"d/a.asc": esri_ascii(PLANE), "d/a.prj": PRJ, "readme.txt": "Enjoy"})
    },
    "zip in a zip": lambda: {"a.zip": zipped({"dem.zip": zipped({"a.tif": geotiff(PLANE)})})},
    "with its mask": lambda: {
        "a.zip": zipped({"a_dem.tif": geotiff(PLANE), "a_num.tif": geotiff(0 * PLANE)})
    },
    "xyz": lambda: {"a.xyz": xyz()},
    "xyz, commas": lambda: {"a.csv": xyz("{}, {}, {:.3f}\r", "X,Y,Z\r\n")},
    "xyz, decimal commas": lambda: {"a.txt": xyz("{};{};{:.3f}").replace(".", ",")},
    "xyz, north first": lambda: {"a.xyz": xyz("{1}\t{0}\t{2:.3f}", "Northing\tEasting\tZ\n")},
    "tin": lambda: {"a.xml": landxml("<F>1 2 3</F><F>1 3 4</F>")},
    "face of four": lambda: {
        "a.xml": landxml("<F>1 2 3 4</F>", more='<CoordinateSystem epsgCode="32632"/>')
    },
}


@pytest.mark.parametrize("case", PLANES)
def test_each_format_gives_the_plane(case):
    files = PLANES[case]()
    name, content = next(iter(files.items()))
    assert holds_terrain(StreamedFile.of(file_of(content, name)))
    terrain = terrain_of(files)
    assert_is_plane(terrain, 300, 200)
    names_none = case.startswith(("xyz", "tin")) or case == "esri, by centres"
    assert (terrain.crs, terrain.question) == ("" if names_none else UTM, "")


def test_esri_ascii_may_be_cut_anywhere(monkeypatch):
    monkeypatch.setattr(esri_reader, "CHUNK_BYTES", 37)
    assert_is_plane(terrain_of({"a.asc": esri_ascii(PLANE)}), 300, 200)


def test_a_rotated_grid():
    a, b, d, e = 8, 6, 6, -8
    rows, columns = np.mgrid[:60, :60] + 0.5
    west, north = WEST - 250, NORTH - 50
    heights = plane(west + a * columns + b * rows, north + d * columns + e * rows)
    terrain = terrain_of({"a.tif": geotiff(heights, (a, b, west, d, e, north))})
    assert_is_plane(terrain, 300, 200)
    assert terrain.cell_m == 10


@pytest.mark.parametrize(("crs", "cell"), [("EPSG:3857", 15), (LONGITUDE_LATITUDE, 1e-4)])
def test_a_system_that_is_not_true_to_scale_is_measured_in_utm(crs, cell):
    west, north = Transformer.from_crs(UTM, crs, always_xy=True).transform(WEST - 20, NORTH + 20)
    places = Transformer.from_crs(crs, UTM, always_xy=True).transform(
        *centres(30, 50, cell, west, north)
    )
    terrain = terrain_of({"a.tif": geotiff(plane(*places), (cell, 0, west, 0, -cell, north), crs)})
    assert terrain.crs in (UTM, "EPSG:32631")
    assert_is_plane(terrain, 300, 200)
    assert terrain.cell_m == pytest.approx(
        15 * np.cos(np.radians(46.95)) if cell > 1 else 11.1, 0.01
    )


def test_scattered_points_are_triangulated():
    random = np.random.default_rng(3)
    east_m, north_m = WEST + random.uniform(-50, 350, 400), NORTH - random.uniform(-50, 250, 400)
    text = "\n".join(f"{x} {y} {plane(x, y)}" for x, y in zip(east_m, north_m, strict=True))
    terrain = terrain_of({"survey.xyz": text})
    assert_is_plane(terrain, 300, 200)
    assert "joined in triangles" in terrain.notes[0]


def test_an_invisible_face_is_a_void():
    terrain = terrain_of({"a.xml": landxml('<F>1 2 3</F><F i="1">1 3 4</F>')})
    assert height_at(terrain, WEST + 250, NORTH - 50) == pytest.approx(407.5, abs=STORED_M)
    assert np.isnan(height_at(terrain, WEST + 50, NORTH - 150))


@pytest.mark.parametrize("mark", ["nodata", "mask", "nan", -9999, -999, 9999, -3.4e38])
def test_a_void_however_it_is_marked(mark):
    heights = LEVEL.astype("f4")
    heights[0, 0] = {"nodata": 0, "mask": 0, "nan": np.nan}.get(mark, mark)
    profile = {"nodata": {"nodata": 0}, "mask": {"prepare": lambda r: r.write_mask(heights > 0)}}
    terrain = terrain_of({"a.tif": geotiff(heights, **profile.get(mark, {}))})
    assert np.isnan(height_at(terrain, WEST + 5, NORTH - 5))
    assert height_at(terrain, WEST + 11, NORTH - 11) == pytest.approx(1000)
    assert terrain.height_range_m == (1000, 1000)


def test_heights_are_metres_with_a_note_if_the_system_is_metric_and_are_otherwise_asked(tmp_path):
    assert "taken as metres" in terrain_of({"a.tif": geotiff(LEVEL)}).notes[0]
    (path := tmp_path / "a.tif").write_bytes(geotiff(LEVEL, FEET_AFFINE, IN_FEET))
    with pytest.raises(InputError, match=r"metres or feet\. Say which with --terrain-unit"):
        terrain_from_paths([path])
    terrain = terrain_from_paths([path], height_unit="ft")
    assert height_at(terrain, 6_500_060 * 1200 / 3937, 1_899_940 * 1200 / 3937) == pytest.approx(
        304.8
    )
    assert (terrain.crs, terrain.cell_m, terrain.notes) == (IN_FEET, 9.144, ())


def test_a_stated_unit_of_height_is_neither_asked_nor_overridden(tmp_path):
    (path := tmp_path / "a.tif").write_bytes(geotiff(LEVEL, FEET_AFFINE, f"{IN_FEET}+6360"))
    terrain = terrain_from_paths([path], crs=UTM, height_unit="m")
    assert (terrain.crs, terrain.height_range_m[0]) == (IN_FEET, pytest.approx(304.8006))


def test_a_grid_in_degrees_needs_its_system(tmp_path):
    (path := tmp_path / "a.asc").write_text(esri_ascii(LEVEL, 9, 47, 0.001))
    with pytest.raises(InputError, match=r"in degrees, but names no coord.*--crs a.asc="):
        terrain_from_paths([path])
    assert terrain_from_paths([path], crs="4326").crs == UTM
    path.with_suffix(".prj").write_text(CRS(4326).to_wkt("WKT1_ESRI"))
    assert terrain_from_paths([path]).key == terrain_from_paths([tmp_path]).key


def test_metres_cannot_be_called_degrees():
    with pytest.raises(InputError, match="are not degrees"):
        terrain_of({"a.asc": esri_ascii(PLANE)}).with_crs(LONGITUDE_LATITUDE)


def test_tiles_leave_no_seam_whether_they_come_together_or_later():
    east = {"east.asc": esri_ascii(PLANE[:, 13:], WEST + 130)}
    west = {"west.asc": esri_ascii(PLANE[:, :13])}
    for terrain in (terrain_of(east | west), terrain_of(west, terrain_of(east).with_crs(UTM))):
        assert_is_plane(terrain, 300, 200)
        assert len(terrain.grids) == 1


def in_unit(unit):
    return lambda raster: raster.set_band_unit(1, unit)


@pytest.mark.parametrize("names", ["ab", "ba"])
@pytest.mark.parametrize(("stated", "given"), [("ft", None), ("ft", "m"), ("m", "ft")])
def test_a_tile_never_takes_the_unit_that_another_states(tmp_path, names, stated, given):
    size_m = {"ft": 0.3048, "m": 1, None: 1}
    west, east = (tmp_path / f"{name}.tif" for name in names)
    west.write_bytes(geotiff(PLANE[:, :13] / size_m[given]))
    affine = (10, 0, WEST + 130, 0, -10, NORTH)
    east.write_bytes(geotiff(PLANE[:, 13:] / size_m[stated], affine, prepare=in_unit(stated)))
    terrain = terrain_from_paths([tmp_path], height_unit=given)
    found_m = [height_at(terrain, WEST + x, NORTH - 100) for x in (50, 250)]
    assert found_m == pytest.approx([406, 410], abs=STORED_M)
    assert any("Some tiles name no unit" in note for note in terrain.notes) == (not given)


def test_a_changed_answer_leaves_a_later_tile_with_what_it_states():
    older = terrain_of({"a.asc": esri_ascii(PLANE[:, :13])}).with_crs(UTM).with_height_unit(1.0)
    east = geotiff(PLANE[:, 13:], (10, 0, WEST + 130, 0, -10, NORTH), prepare=in_unit("m"))
    terrain = terrain_of({"b.tif": east}, older).with_height_unit(0.3048).with_crs("EPSG:32633")
    assert height_at(terrain, WEST + 250, NORTH - 100, UTM) == pytest.approx(410, abs=STORED_M)


def test_the_prj_of_another_tile_is_taken_with_a_note_and_yields_to_the_user(tmp_path):
    for name, text in {
        "a.asc": esri_ascii(PLANE),
        "b.asc": esri_ascii(LEVEL),
        "a.prj": PRJ,
    }.items():
        (tmp_path / name).write_text(text)
    assert "taken to be in that of a.prj" in terrain_from_paths([tmp_path]).notes[0]
    terrain = terrain_from_paths([tmp_path], crs="EPSG:32633")
    assert height_at(terrain, WEST + 20, NORTH - 20, "EPSG:32633") == pytest.approx(1000)
    assert height_at(terrain, WEST + 20, NORTH - 20, UTM) == pytest.approx(401.4, abs=STORED_M)


def test_a_tile_with_no_system_beside_one_that_has_is_asked_about(tmp_path):
    (tmp_path / "a.tif").write_bytes(geotiff(PLANE))
    (tmp_path / "b.asc").write_text(esri_ascii(PLANE, WEST + 300))
    with pytest.raises(InputError, match=r"^b.asc names no coordinate system.*--crs b.asc="):
        terrain_from_paths([tmp_path])


@pytest.mark.parametrize("cell", [1e-4, 1 / 120])
def test_degrees_cannot_be_called_metres(cell):
    with pytest.raises(InputError, match="seems to be in degrees"):
        terrain_of({"a.asc": esri_ascii(LEVEL, 9, 47, cell)}).with_crs(UTM)


def test_srtm_tiles_share_their_edge_across_the_equator_and_the_meridian():
    rows, columns = np.mgrid[:21, :21]
    heights = (100 + 3 * rows + 7 * columns).astype(">i2")
    corners = {"N00W001": (0, 0), "N00E000": (0, 10), "s01w001": (10, 0), "S01E000": (10, 10)}
    files = {f"{n}.hgt": heights[r : r + 11, c : c + 11].tobytes() for n, (r, c) in corners.items()}
    terrain = terrain_of(files)
    assert height_at(terrain, 0.02, -0.03, LONGITUDE_LATITUDE) == pytest.approx(202.3)
    assert len(terrain.grids) == 1


def test_the_finest_grid_is_used_where_there_are_several():
    coarse = geotiff(np.full((20, 20), 7.0), (0.001, 0, 8.99, 0, -0.001, 46.96), LONGITUDE_LATITUDE)
    terrain = terrain_of({"coarse.tif": coarse}, terrain_of({"fine.tif": geotiff(PLANE)}))
    assert_is_plane(terrain, 300, 200)
    assert terrain.sample(np.array([WEST - 50]), np.array([NORTH]), UTM) == (
        7,
        pytest.approx(111, 0.01),
    )


def test_terrain_from_elsewhere_takes_the_place_of_the_older():
    far = geotiff(LEVEL, crs="EPSG:32654")
    assert terrain_of({"far.tif": far}, terrain_of({"a.tif": geotiff(PLANE)})).name == "far"


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("line.csv", WORKED_EXAMPLE),
        ("level.csv", "\n".join(f"{100 * i},50,{i % 2 * 400}" for i in range(50))),
        ("track.xyz", "\n".join(f"{10 * i} {i * i / 50} {i}" for i in range(50))),
        ("line.zip", zipped({"line.csv": WORKED_EXAMPLE})),
    ],
    ids=lambda each: each[:9],
)
def test_a_line_is_not_taken_for_terrain(name, content):
    assert not holds_terrain(StreamedFile.of(file_of(content, name)))


FAULTS = {
    "this is a picture": lambda: {"a.tif": geotiff(np.zeros((3, 4, 4), "u1"))},
    "does not say where it lies": lambda: {"a.tif": geotiff(LEVEL, None, None)},
    "damaged or incomplete": lambda: {"a.tif": geotiff(PLANE)[:2000]},
    "every cell of this terrain is a void": lambda: {"a.tif": geotiff(LEVEL, nodata=1000)},
    "Name it as in N46E009": lambda: {"alps.hgt": bytes(18)},
    "wrong size": lambda: {"N46E009.hgt": bytes(20)},
    'row 8: "4o0.850" is not a height': lambda: {
        "a.asc": esri_ascii(PLANE).replace("\n400.850", "\n4o0.850")
    },
    "has 599 values, but its header gives 600": lambda: {"a.asc": esri_ascii(PLANE)[:-8]},
    "more than the 600 values": lambda: {"a.asc": esri_ascii(PLANE) + " 1"},
    "has no cellsize": lambda: {"a.asc": esri_ascii(PLANE).replace("cellsize 10.0\n", "")},
    'row 601: "1 2" is not three numbers': lambda: {"a.xyz": xyz() + "\n1 2\n3 4 5"},
    "cover no area": lambda: {"a.xyz": "0 0 1\n2 2 1\n1 1 1\n"},
    'names point "9"': lambda: {"a.xml": landxml("<F>1 2 9</F>")},
    "holds no terrain": lambda: {"a.zip": zipped({"line.csv": WORKED_EXAMPLE})},
    "this is not terrain": lambda: {"line.csv": WORKED_EXAMPLE},
}


@pytest.mark.parametrize("words", FAULTS)
def test_a_faulty_file_is_named_with_its_fault(words):
    files = FAULTS[words]()
    with pytest.raises(InputError, match=words) as raised:
        terrain_of(files)
    assert str(raised.value).startswith(next(iter(files)))
