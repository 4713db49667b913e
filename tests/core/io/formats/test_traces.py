"""Lines on maps get a plan in the right place, and their named places become stations."""

import json
from functools import partial

import numpy as np
import pytest
from pyproj import Geod, Transformer

from core.io.files.source import SourceFile
from core.io.formats.export.maps import geojson, kml
from core.io.formats.read import read_line
from core.line.centre_line import CentreLine
from core.terrain.ground import with_ground
from core.terrain.read import terrain_from_paths
from tests.core.io.support import notes, stations
from tests.support import REFERENCE, line_from

TERRAIN = REFERENCE / "terrain"
WGS84 = Geod(ellps="WGS84")


def collection(parts, places=(), crs=None):
    features = [{"geometry": {"type": "MultiLineString", "coordinates": parts}}]
    for name, *position in places:
        point = {"type": "Point", "coordinates": position}
        features.append({"properties": {"name": name}, "geometry": point})
    return json.dumps({"type": "FeatureCollection", "crs": crs, "features": features})


def in_degrees(line, at_m):
    plan = line.centre_line
    transformer = Transformer.from_crs(plan.crs, "EPSG:4326", always_xy=True)
    return np.array(transformer.transform(*plan.points(np.array(at_m))))


@pytest.mark.parametrize(
    ("start", "end"),
    [
        ((9, 46), (9.5, 46.3)),
        ((30, 55), (100, 56)),
        ((178, -17), (-178, -16)),
        ((10, -20), (30, 15)),
    ],
    ids=["one zone", "twelve zones", "antimeridian", "equator"],
)
def test_a_great_circle_keeps_its_length_and_its_ends(start, end):
    points = [start, *WGS84.npts(*start, *end, 60), end]
    line = line_from(collection([points]), start_height=0)
    assert line.length_m == pytest.approx(WGS84.inv(*start, *end)[2], rel=5e-4)
    assert pytest.approx(np.array([start, end]), abs=1e-4) == in_degrees(line, [0, line.length_m]).T
    assert (line.min_radius_m or np.inf) > 100_000


@pytest.mark.parametrize("write", [geojson, kml])
def test_our_own_export_reads_back_with_nearly_its_radii(write):
    table = """easting_m,northing_m,radius_m,transition_m,elevation_m,station
    500000,5000000,,,100,West
    501500,5000000,400,80,,
    502500,5001200,800,80,110,Mid
    504200,5001000,300,,,
    505000,5002500,,,120,East"""
    line = line_from(table, crs="32632")
    again = line_from(write(line, "Line"), heights="rail")
    middles_m = line.centre_line.intersections.at_m[1:-1]
    assert 1 / again.centre_line.curvatures(middles_m) == pytest.approx([400, -800, 300], rel=0.03)
    assert again.length_m == pytest.approx(line.length_m, abs=0.5)
    assert stations(again) == [(name, pytest.approx(m, abs=0.5)) for name, m in stations(line)]
    assert again.profile.rail.at(middles_m) == pytest.approx(
        line.profile.rail.at(middles_m), abs=0.01
    )


PLACES = [("Mid", 9.02, 0.0005), ("Peak", 9.03, 0.01), ("", 9.01, 0), ("Start", 9.0001, 0)]
KML_LINE = "<LineString><coordinates>9,0 9.05,0</coordinates></LineString>"
WITH_PLACES = {
    "geojson": collection([[[9, 0], [9.05, 0]]], PLACES),
    "gpx": '<gpx>{}<rte><rtept lon="9" lat="0"/><rtept lon="9.05" lat="0"/></rte></gpx>'.format(
        "".join(f'<wpt lon="{x}" lat="{y}"><name>{name}</name></wpt>' for name, x, y in PLACES)
    ),
    "kml": f"<kml><Placemark>{KML_LINE}</Placemark>{{}}</kml>".format(
        "".join(
            f"<Placemark><name>{name}</name><Point><coordinates> {x},{y},0 </coordinates></Point>"
            "</Placemark>"
            for name, x, y in PLACES
        )
    ),
}


@pytest.mark.parametrize("text", WITH_PLACES.values(), ids=WITH_PLACES)
def test_named_places_beside_the_line_are_stations(text):
    line = line_from(text, start_height=0)
    assert stations(line) == [("Start", 0), ("Mid", pytest.approx(0.4 * line.length_m, abs=0.1))]
    assert 'are no stations: "Peak"' in notes(line)
    assert "(1) have no name" in notes(line)


@pytest.mark.parametrize(
    ("order", "at_m"), [("AXBC", 1000), ("ABXC", 1400 + 300 * np.pi), ("CBXA", 1000)]
)
def test_a_station_where_the_line_crosses_itself_goes_by_the_order_of_the_file(order, at_m):
    curvature = np.array([0, 1 / 200, 0])
    loop = CentreLine.chained(
        (5e5, 5e6), 0, np.array([1200, 300 * np.pi, 1200]), curvature, curvature
    )
    points = np.column_stack(loop.points(np.linspace(0, loop.length_m, 150))).tolist()
    where_m = np.array([{"A": 400, "X": 1000, "B": 1700, "C": 3000.0}[name] for name in order])
    places = zip(order, *(each.tolist() for each in loop.points(where_m)), strict=True)
    line = line_from(collection([points], places, "EPSG:32632"), start_height=0)
    assert dict(stations(line))["X"] == pytest.approx(at_m, abs=1)


def test_unordered_parts_merge_and_a_siding_is_left_out():
    def part(*kilometres):
        return [[5e5 + 1000 * km, 5e6] for km in kilometres]

    siding = [[502_000, 5e6], [502_300, 5_000_040]]
    text = collection([part(2, 3), part(6, 3), siding, part(0, 1), part(2, 1)], crs="EPSG:32632")
    line = line_from(text, start_height=0)
    assert (line.length_m, line.centre_line.east_m[0]) == pytest.approx((6000, 5e5))
    assert "totalling 303 m, were left out" in notes(line)


def test_a_plane_with_no_system_takes_the_flag_and_its_unit():
    text = collection([[[1e6, 2e5], [1.01e6, 2e5]]])
    assert line_from(text, start_height=0).centre_line.crs == ""
    line = line_from(text, start_height=0, crs="2263")
    assert (line.centre_line.crs, line.length_m) == ("EPSG:2263", pytest.approx(1.2e7 / 3937))


def test_a_table_of_curves_outranks_those_fitted_to_a_track():
    track = collection([[[9, 0, 10], [9.05, 0, 20]]])
    line = line_from({"a.geojson": track, "curves.csv": "chainage_m,radius_m\n100,500\n400,0"})
    assert (line.min_radius_m, line.centre_line) == (500, None)


def test_the_albula_line_over_its_terrain(reference):
    terrain = terrain_from_paths([TERRAIN / "N46E009.hgt"])
    file = SourceFile.open(TERRAIN / "rhb_albula.geojson")
    line = read_line([file], find_ground=partial(with_ground, terrain=terrain))
    # The Rhaetian Railway's published length, and heights of stations.
    published_m = {"Thusis": 697, "Tiefencastel": 884, "Surava": 939, "Alvaneu": 999}
    published_m |= {"Filisur": 1080, "Bergün/Bravuogn": 1372, "Preda": 1790}
    assert line.length_m == pytest.approx(61_670, rel=0.01)
    found_m = {station.name: float(line.ground.at(station.at_m)) for station in line.stations}
    assert {name: found_m[name] for name in published_m} == pytest.approx(published_m, abs=15)
    assert len(line.stations) == 12


@pytest.mark.parametrize(
    ("name", "length_m", "count"), [("fujikyu_otsuki", 23_560, 16), ("jr_gotemba", 60_750, 19)]
)
def test_japanese_lines_in_unordered_parts(reference, name, length_m, count):
    """The lengths are geodesic sums over the parts of each through route."""
    line = line_from((TERRAIN / f"{name}_line.geojson").read_bytes(), start_height=0)
    assert (line.length_m, len(line.stations)) == (pytest.approx(length_m, rel=0.002), count)
