"""The exports of a line with coordinates lie in the right place."""

import json
from dataclasses import replace
from io import StringIO

import numpy as np
import pytest
from ezdxf.filemanagement import read
from lxml import etree
from pyproj import Geod, Transformer

from core import InputError, read_alignment
from core.io.formats.export.write import ALL_EXPORTS, PLAN_EXPORTS, export_for
from core.line.alignment import Station
from core.line.centre_line import CentreLine
from core.line.chainage import Break
from core.line.cutting import even_line
from core.line.series import Steps
from tests.core.line.support import BEND, BEND_TANGENT_M, UTM, laid_line, on_route
from tests.support import assert_same_line, line_from

SURVEY_FOOT_M = 1200 / 3937
IN_FEET = "EPSG:2229"  # California zone 5, in US survey feet
STATIONS = (Station("Low", 0.0), Station("谷 & <Mid> {\\P}", 500.0))
LINE = laid_line(stations=STATIONS)
FAR_M = np.array([1_600_000, -3_220_000, 0, 0])
LINE_IN_FEET = laid_line(BEND + FAR_M, IN_FEET, stations=STATIONS, start_chainage_m=700.0)


def written(line, ending, units="si"):
    return ALL_EXPORTS[ending].write(line, "Bend", units)


def farthest_apart_m(one, other):
    at_m = np.union1d(one.centre_line.edges_m, np.linspace(0, one.length_m, 500))
    return np.hypot(
        *np.subtract(one.centre_line.points(at_m), other.centre_line.points(at_m))
    ).max()


def test_landxml_gives_the_true_points_and_the_system():
    root = etree.fromstring(written(LINE, "xml"))
    assert root.find("{*}CoordinateSystem").get("epsgCode") == "32611"
    straight, spiral, arc, _, last = root.find(".//{*}CoordGeom")

    def point(element, tag):
        return [float(each) for each in element.find(f"{{*}}{tag}").text.split()[::-1]]

    from_east_m = 391000 - BEND_TANGENT_M
    assert point(straight, "End") == pytest.approx([from_east_m, 3795000], abs=1e-5)
    # By the series for the clothoid, it ends at (79.920037, 2.664763), shifts the arc by
    # 0.666429 and puts its centre 39.986670 along.
    assert point(spiral, "End") == pytest.approx(
        [from_east_m + 79.920037, 3795002.664763], abs=1e-5
    )
    assert point(spiral, "PI")[0] == pytest.approx(
        from_east_m + 79.920037 - 2.664763 / np.tan(0.1), abs=1e-4
    )
    assert point(arc, "Center") == pytest.approx([from_east_m + 39.98667, 3795400.666429], abs=1e-5)
    assert point(last, "End") == pytest.approx(BEND[-1][:2], abs=1e-5)
    assert (spiral.get("rot"), spiral.get("radiusStart"), arc.get("radius")) == (
        "ccw",
        "INF",
        "400",
    )
    assert "schematic" not in root.find(".//{*}Alignment").get("desc")


def test_landxml_is_in_feet_if_its_system_is():
    tunnel = Steps(np.array([0, 100, 300, LINE.length_m]), np.array([0.0, 1, 0]))
    line = replace(LINE_IN_FEET, tunnel=tunnel, breaks=(Break(900, 50),))
    content = written(line, "xml")
    root = etree.fromstring(content)
    assert root.find(".//{*}Imperial").get("linearUnit") == "USSurveyFoot"
    start = [float(each) for each in root.find(".//{*}Start").text.split()]
    assert start == pytest.approx([575_000 / SURVEY_FOOT_M, 1_990_000 / SURVEY_FOOT_M], abs=1e-5)
    back = line_from(content)
    assert back.centre_line.crs == IN_FEET
    assert farthest_apart_m(line, back) < 1e-4
    assert_same_line(back, line)


@pytest.mark.parametrize(
    "elements",
    [
        [(300, 1 / 400, -1 / 250)],
        [(50, 0, 0), (900, 0, 1 / 100), (2000, 1 / 100, 1 / 100)],
        [(200, -1 / 300, -1 / 900), (100, 1 / 500, 1 / 500), (0.01, 1 / 500, 0), (90, 0, 0)],
    ],
    ids=["a transition through straight", "loops", "compound and reverse curves"],
)
def test_awkward_elements_come_back_to_their_place(elements):
    line = on_route(CentreLine.chained((4e5, 38e5), 2.0, *np.array(elements, dtype=float).T, UTM))
    assert farthest_apart_m(line, line_from(written(line, "xml"))) < 0.001


def test_a_system_with_no_code_travels_as_its_definition():
    local = "+proj=tmerc +lat_0=0 +lon_0=-117.5 +x_0=400000 +ellps=WGS84 +units=m"
    line = laid_line(crs=local)
    own, back = (path_of(each)[-1] for each in (line, line_from(written(line, "xml"))))
    assert back == pytest.approx(own, abs=1e-7)


REFERENCE_PLANS = [
    *(f"landxml/{name}.xml" for name in ("aplitop_mdt", "bsi_stn01", "bsi_stn02")),
    *(f"landxml/{name}.xml" for name in ("civil3d_road_ft", "civil3d_tram_bc003")),
    *(f"landxml/{name}.xml" for name in ("inframodel_geoviite_rail", "inframodel_m3_road")),
    *(f"landxml/{name}.xml" for name in ("jlandxml_sample", "landdesktop_subdivision_ft")),
    *(f"landxml/{name}.xml" for name in ("openroads_indot_usft", "stratis_klingenberg")),
    *(f"ifc/{name}.ifc" for name in ("aplitop_rc3", "awc1_rc4", "bc003_reference")),
    *(f"ifc/{name}.ifc" for name in ("indot_rc3_usft", "stn01_acca", "stn01_sierrasoft")),
]


@pytest.mark.parametrize("name", REFERENCE_PLANS)
def test_a_reference_plan_is_where_it_was_after_export_and_import(reference, name):
    """Reading it lands on the file's own points, which the readers' tests hold to 1 cm."""
    line = line_from((reference / "profiles" / name).read_bytes(), name)
    back = line_from(written(line, "xml"))
    assert back.length_m == pytest.approx(line.length_m, abs=1e-4)
    assert back.centre_line.crs == line.centre_line.crs
    assert farthest_apart_m(line, back) < 1e-4


def path_of(line):
    return np.array(json.loads(written(line, "geojson"))["features"][0]["geometry"]["coordinates"])


@pytest.mark.parametrize(
    ("line", "crs", "unit_m"), [(LINE, UTM, 1), (LINE_IN_FEET, IN_FEET, SURVEY_FOOT_M)]
)
def test_geojson_is_one_line_of_degrees_and_rail_heights(line, crs, unit_m):
    features = json.loads(written(line, "geojson"))["features"]
    assert [each["geometry"]["type"] for each in features] == ["LineString", "Point", "Point"]
    assert features[2]["properties"]["name"] == STATIONS[1].name
    longitude, latitude, height_m = path_of(line).T
    steps_m = Geod(ellps="WGS84").line_lengths(longitude, latitude)
    assert max(steps_m) <= 25
    assert sum(steps_m) == pytest.approx(1956.255939, rel=1e-3)  # the scale of the projection
    points = line.centre_line.intersections
    to_degrees = Transformer.from_crs(crs, 4326, always_xy=True).transform
    end = to_degrees(points.east_m[-1] / unit_m, points.north_m[-1] / unit_m)
    assert (longitude[-1], latitude[-1]) == pytest.approx(end, abs=1e-7)
    assert height_m[[0, -1]].tolist() == [100, 110]


def test_a_summit_between_two_points_of_a_map_is_kept():
    summit = line_from(f"chainage_m,elevation_m\n0,100\n333,109\n{LINE.length_m},90").profile
    assert path_of(replace(LINE, profile=summit))[:, 2].max() == 109


def test_geojson_reads_back_on_its_own_grades(tmp_path):
    """A track's heights would be smoothed as ground, and held to 25 ‰."""
    summit = line_from(f"chainage_m,elevation_m\n0,100\n1000,135\n{LINE.length_m},125").profile
    (path := tmp_path / "bend.geojson").write_bytes(
        written(replace(LINE, profile=summit), "geojson")
    )
    profile = read_alignment(path).profile
    assert profile.summit_m == 135
    assert profile.steepest_permille == pytest.approx(35, rel=1e-3)  # the scale of the projection


def test_kml_holds_the_same_points_and_names():
    root = etree.fromstring(written(LINE, "kml"))
    (path,) = root.iter("{*}LineString")
    points = [each.split(",") for each in path.findtext("{*}coordinates").split()]
    np.testing.assert_allclose(np.array(points, dtype=float), path_of(LINE), rtol=0, atol=1e-9)
    assert path.findtext("{*}altitudeMode") == "absolute"
    names = [each.findtext("{*}name") for each in root.iter("{*}Placemark")]
    assert names == ["Bend", *(each.name for each in STATIONS)]


@pytest.mark.parametrize(
    ("line", "unit_m", "units", "posts"),
    [
        (LINE, 1, "si", {"km 0": 0, "km 1": 1000}),
        (LINE_IN_FEET, SURVEY_FOOT_M, "us", {"mile 1": 1609.344 - 700}),
        (
            replace(LINE, breaks=(Break(400, 1500),)),
            1,
            "si",
            {"km 0": 0, "km 2": 500, "km 3": 1500},
        ),
    ],
)
def test_the_plan_drawing_is_in_true_coordinates(line, unit_m, units, posts):
    document = read(StringIO(written(line, "dxf", units).decode()))
    assert not document.audit().has_errors
    assert document.units == (6 if unit_m == 1 else 21)
    space, route = document.modelspace(), line.centre_line
    (polyline,) = space.query('*[layer=="CENTRE-LINE"]')
    arcs = (each for each in polyline.virtual_entities() if each.dxftype() == "ARC")
    drawn = [*polyline.vertices(), *(point.vec2 for arc in arcs for point in arc.flattening(0.01))]
    at_m, off_m = route.nearest(*(np.array(drawn) * unit_m).T)
    assert off_m.max() < 0.002
    assert (at_m.min(), at_m.max()) == pytest.approx((0, line.length_m), abs=1e-6)

    def flags(layer):
        feet = np.array([each.dxf.start.xyz[:2] for each in space.query(f'LINE[layer=="{layer}"]')])
        texts = [each.plain_text(fast=False) for each in space.query(f'MTEXT[layer=="{layer}"]')]
        return dict(zip(texts, route.nearest(*(feet * unit_m).T)[0], strict=True))

    assert flags("POSTS") == pytest.approx(posts, abs=1e-3)
    assert flags("STATIONS") == pytest.approx({each.name: each.at_m for each in STATIONS}, abs=1e-3)


@pytest.mark.parametrize("line", [LINE, LINE_IN_FEET])
@pytest.mark.parametrize("has_points", [True, False])
def test_the_points_of_intersection_lay_the_same_line_again(line, has_points):
    route = line.centre_line if has_points else replace(line.centre_line, intersections=None)
    content = written(replace(line, centre_line=route), "pi.csv")
    back = line_from(content, crs=route.crs, start_height=0)
    assert farthest_apart_m(line, back) < 0.002


@pytest.mark.parametrize("ending", PLAN_EXPORTS)
def test_a_plan_cannot_be_written_without_coordinates(ending):
    assert export_for(f"Line.{ending.upper()}") is PLAN_EXPORTS[ending]
    with pytest.raises(InputError, match="needs a line with coordinates"):
        written(even_line("Plain", 500), ending)


@pytest.mark.parametrize("ending", ["geojson", "kml"])
def test_a_map_asks_for_the_system(ending):
    with pytest.raises(InputError, match="--crs EPSG"):
        written(laid_line(crs=""), ending)
