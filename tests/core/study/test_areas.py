"""Areas: reading them, where a line crosses them, and what their land costs."""

import json
from dataclasses import replace

import numpy as np
import pytest
from pyproj import Transformer

from core import InputError
from core.design.capital import KeptStretch, Scheme
from core.io.formats.areas import is_areas_file
from core.line.areas import MAX_AREAS, MAX_CORNERS
from core.line.centre_line import CentreLine
from core.line.crossings import crossed_m, inside_area
from core.line.series import Polyline, Steps
from core.settings.operation import Operation
from core.study import areas, costing
from core.study.study import Study
from tests.core.line.support import UTM, laid_line, on_route
from tests.support import file_of, zipped

EAST_M, NORTH_M = 390_000, 3_795_000
STRAIGHT = laid_line([(EAST_M, NORTH_M, 0, 0), (EAST_M + 3000, NORTH_M, 0, 0)])
TO_DEGREES = Transformer.from_crs(UTM, 4326, always_xy=True).transform


def box(from_m, to_m, half_m=200):
    """A rectangle across the straight line."""
    corners = [(from_m, -half_m), (to_m, -half_m), (to_m, half_m), (from_m, half_m)]
    return [(EAST_M + east_m, NORTH_M + north_m) for east_m, north_m in corners]


def degrees(corners):
    return [TO_DEGREES(*corner) for corner in (*corners, corners[0])]


def feature(*polygons, **properties):
    geometry = {"type": "MultiPolygon", "coordinates": polygons}
    return {"type": "Feature", "properties": properties, "geometry": geometry}


def geojson(*features, **more):
    document = {"type": "FeatureCollection", "features": features, **more}
    return file_of(json.dumps(document), "Wetland.geojson")


def kml_ring(side, corners):
    points = " ".join(f"{longitude}, {latitude},0" for longitude, latitude in degrees(corners))
    return f"<{side}><LinearRing><coordinates>{points}</coordinates></LinearRing></{side}>"


KML = f"""<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Land</name><Placemark>
<name>Town &amp; fields</name><ExtendedData><Data name="Price per ha"><value>250,000</value></Data>
</ExtendedData><MultiGeometry><Polygon>{kml_ring("outerBoundaryIs", box(100, 900))}
{kml_ring("innerBoundaryIs", box(300, 400, 50))}</Polygon>
<Polygon>{kml_ring("outerBoundaryIs", box(2000, 2100))}</Polygon></MultiGeometry>
</Placemark></Document></kml>"""


@pytest.fixture
def study(c62):
    return Study("Study", (), c62, Operation()).with_line(STRAIGHT)


def crossings_m(area, line=STRAIGHT):
    inside = inside_area(line, area)
    return [m for stretch in inside.stretches(inside.values > 0, 0) for m in stretch[:2]]


@pytest.mark.parametrize(
    "file",
    [
        geojson(
            feature(
                [degrees(box(100, 900)), degrees(box(300, 400, 50))],
                [degrees(box(2000, 2100))],
                NAME="Town & fields",
                price_per_m2=25,
            )
        ),
        file_of(KML, "land.kml"),
        file_of(zipped({"doc.kml": KML, "icon.png": "x"}), "land.kmz"),
    ],
    ids=lambda file: file.name,
)
def test_an_area_keeps_its_name_price_holes_and_parts(study, file):
    assert is_areas_file(file)
    changed, messages = areas.with_area_files(study, [file])
    (area,) = changed.areas
    assert (area.name, area.price_per_m2) == ("Town & fields", 25)
    assert crossings_m(area) == pytest.approx([100, 300, 400, 900, 2000, 2100], abs=0.01)
    assert messages == [f"{file.name} gave 1 area with a price of land."]
    assert areas.with_area_files(changed, [file])[0].areas == changed.areas


def test_polygons_with_no_name_are_one_area_to_avoid(study):
    file = geojson(*(feature([degrees(box(m, m + 300))]) for m in (0, 200, 1000)))
    (area,) = areas.with_area_files(study, [file])[0].areas
    assert (area.name, area.price_per_m2) == ("Wetland", None)
    assert crossed_m(STRAIGHT, area) == pytest.approx(800, abs=0.02)


def test_coordinates_on_a_plane_are_in_the_named_system_or_else_the_maps(study):
    in_feet = Transformer.from_crs(UTM, 2229, always_xy=True).transform
    named = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::2229"}}
    files = [
        geojson(feature([[in_feet(*corner) for corner in box(100, 200)]]), crs=named),
        geojson(feature([box(500, 700)], price="12")),
    ]
    changed, messages = areas.with_area_files(study, files)
    assert [area.name for area in changed.areas] == ["Wetland", "Wetland (2)"]
    assert [*map(crossings_m, changed.areas)] == [
        pytest.approx([100, 200], abs=0.02),
        pytest.approx([500, 700]),
    ]
    assert "are taken in WGS 84 / UTM zone 11N (EPSG:32611), like the map" in messages[2]
    assert "are taken as per square metre" in messages[3]


def test_a_map_with_a_line_in_it_is_no_file_of_areas():
    line = {"type": "LineString", "coordinates": [[9, 46], [9.1, 46]]}
    others = [geojson(feature([degrees(box(0, 9))]), line), file_of("a,b\n1,2"), file_of(b"PK\3\4")]
    assert not any(map(is_areas_file, others))


def test_a_shapefile_is_told_what_to_be_saved_as(study):
    file = file_of(zipped({"land.shp": b"\0\0\x27\x0a", "land.dbf": "x"}), "land.zip")
    with pytest.raises(InputError, match="areas are read from GeoJSON, KML or KMZ"):
        areas.with_area_files(study, [file])


def zigzag(count):
    return [(EAST_M + 5 * i, NORTH_M + 5 * (i % 2)) for i in range(count)] + [
        (EAST_M, NORTH_M - 99)
    ]


@pytest.mark.parametrize(
    ("features", "message"),
    [
        ([], "holds no polygon"),
        ([feature([[[9, 46], [9.1, 46]]])], "three or more corners"),
        ([feature([[[9, 46], [9.1, "north"], [9, 47]]])], "each of two numbers"),
        ([feature([[9, 46, 3]])], "must be lists of points"),
        ([feature([box(5, 5)])], "enclose no ground"),
        ([feature([[[-170, -80], [170, -80], [0, 80]]])], "1,000 km across at most"),
        ([feature([box(0, 9)], name="Farm", price="dear")], 'the price of "Farm" is "dear"'),
        ([feature([box(0, 9)], name=str(i)) for i in range(MAX_AREAS + 1)], "201 areas"),
        ([feature([(np.random.default_rng(1).random((900, 2)) * 9e3).tolist()])], "too tangled"),
    ],
)
def test_a_faulty_file_is_refused_by_name(study, features, message):
    with pytest.raises(InputError, match=f"^Wetland.geojson: .*{message}"):
        areas.with_area_files(study, [geojson(*features)])


def test_corners_are_limited_after_the_needless_ones_are_left_out(study):
    angles = np.linspace(0, 2 * np.pi, MAX_CORNERS + 1)
    circle = np.column_stack((EAST_M + 1000 * np.cos(angles), NORTH_M + 1000 * np.sin(angles)))
    (area,) = areas.with_area_files(study, [geojson(feature([circle.tolist()]))])[0].areas
    assert area.corner_count < 200
    assert crossed_m(STRAIGHT, area) == pytest.approx(1000, abs=1)
    combs = [[np.add(zigzag(200), (0, 200 * i)).tolist()] for i in range(MAX_CORNERS // 200)]
    with pytest.raises(InputError, match="20,000 corners"):
        areas.with_area_files(study, [geojson(feature(*combs))])


def test_a_drawn_outline_that_crosses_itself_is_untangled(study):
    south_west, south_east, north_east, north_west = np.add(box(0, 400), (0, 100)).tolist()
    (area,) = areas.with_drawn_area(study, [south_west, north_east, south_east, north_west]).areas
    assert (area.name, area.crs) == ("Area 1", UTM)
    assert crossings_m(area) == pytest.approx([0, 100, 300, 400])


def test_a_spiral_is_inside_an_area_at_each_turn(study):
    """It starts at the circle's south point, and the area is all that lies east of its centre."""
    radius_m = 300
    turns = np.array([[4 * np.pi * radius_m], [1 / radius_m], [1 / radius_m]])
    line = on_route(CentreLine.chained((EAST_M, NORTH_M), 0, *turns, UTM))
    (area,) = areas.with_drawn_area(study, box(0, 1000, 1000)).areas
    assert crossings_m(area, line) == pytest.approx(np.arange(4) * np.pi * radius_m, abs=0.01)


@pytest.fixture
def priced(study):
    """Level ground at the rail, a tunnel from 500 to 600 m, and two areas that overlap."""
    tunnel = Steps(np.array([0.0, 500, 600, 3000]), np.array([0.0, 1, 0]))
    ground = Polyline(np.array([0.0, 3000]), np.array([100.0, 110]))
    study = study.with_shown(line=replace(STRAIGHT, tunnel=tunnel, ground=ground))
    for index, (corners, price) in enumerate([(box(200, 1000), 10), (box(900, 1100), 50)]):
        study = areas.with_area_price(areas.with_drawn_area(study, corners), index, price)
    study = areas.with_drawn_area(study, box(2000, 2500))
    return replace(study, cost_basis=replace(study.cost_basis, land_width_m=20))


def test_land_is_paid_for_in_the_open_at_the_highest_price(priced):
    land = 20 * (10 * (700 - 100) + 50 * 200)
    plain = costing.costs_of_all(replace(priced, areas=()))[0].construction_cost
    problem = costing.optimisation_problem(costing.optimiser_inputs(priced))
    line = priced.shown.line
    for cost in (
        *costing.costs_of_all(priced),
        costing.cost_of(priced, line),
        problem.cost_of(line),
    ):
        assert cost.land_cost == pytest.approx(land)
        extra = land * (1 + priced.cost_basis.contingency_percent / 100)
        assert cost.construction_cost - plain == pytest.approx(extra)


def test_a_kept_stretch_pays_for_no_land(priced):
    kept = priced.with_shown(scheme=Scheme(kept=(KeptStretch(from_m=0, to_m=1000),)))
    assert costing.costs_of_all(kept)[0].land_cost == pytest.approx(20 * 50 * 100)


def test_a_tunnel_that_the_depth_calls_for_pays_for_no_land(priced):
    at_m = np.array([0.0, 150, 150, 1200, 1200, 3000])
    ground = Polyline(at_m, 100 + at_m / 300 + [0, 0, 200, 200, 0, 0])
    assert costing.cost_of(priced, replace(priced.shown.line, ground=ground)).land_cost == 0
