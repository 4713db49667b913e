"""Maps that hold more than one version of a line, or whose coordinates are not degrees."""

import json

import numpy as np
import pytest

from core import InputError
from tests.core.io.support import (
    TRACKS,
    notes,
)
from tests.support import line_from, zipped

DEGREE_M = 6_378_137 * np.pi / 180  # along the equator


def eastwards(first, last, bulge=0.0, count=11):
    """Between two longitudes, rising 1 m in each 0.001°, and bulging so far north."""
    shares = np.linspace(0, 1, count)
    east = first + (last - first) * shares
    return np.column_stack((east, bulge * np.sin(np.pi * shares), 100 + 1000 * east)).tolist()


def grid_scale(line):
    """By how much a line's UTM zone stretches it, from the series for that projection."""
    centre_line = line.centre_line
    if not centre_line.crs.startswith("EPSG:326"):
        return 1
    [east_m], _ = centre_line.points(np.array([line.length_m / 2]))
    return 0.9996 * (1 + ((east_m - 500_000) / 0.9996 / 6_378_137) ** 2 / 2)


def trkseg(points):
    rows = "".join(f'<trkpt lon="{x}" lat="{y}"><ele>{z}</ele></trkpt>' for x, y, z in points)
    return f"<trkseg>{rows}</trkseg>"


def line_string(points, mode="absolute"):
    listed = " ".join(",".join(map(str, point)) for point in points)
    mode = f"<altitudeMode>{mode}</altitudeMode>" if mode else ""
    return f"<LineString>{mode}<coordinates>{listed}</coordinates></LineString>"


def kml(*placemarks):
    return f"<kml>{''.join(f'<Placemark>{each}</Placemark>' for each in placemarks)}</kml>"


def geojson(*lines, crs=None):
    features = [{"geometry": {"type": "LineString", "coordinates": each}} for each in lines]
    crs = {"type": "name", "properties": {"name": crs}} if isinstance(crs, str) else crs
    return json.dumps({"type": "FeatureCollection", "crs": crs, "features": features})


WRITERS = {
    "gpx tracks": lambda *lines: f"<gpx>{''.join(f'<trk>{trkseg(x)}</trk>' for x in lines)}</gpx>",
    "gpx segments": lambda *lines: f"<gpx><trk>{''.join(map(trkseg, lines))}</trk></gpx>",
    "kml placemarks": lambda *lines: kml(*map(line_string, lines)),
    "kml geometries": lambda *lines: kml("".join(map(line_string, lines))),
    "geojson features": geojson,
    "geojson parts": lambda *lines: json.dumps({"type": "MultiLineString", "coordinates": lines}),
}
in_any_format = pytest.mark.parametrize("write", WRITERS.values(), ids=WRITERS)


@in_any_format
@pytest.mark.parametrize(
    "lines",
    [
        [eastwards(0.1, 0.2, count=3), eastwards(0.1, 0.2)],
        [eastwards(0.1, 0.2), eastwards(0.2, 0.1)],
        [eastwards(0.1, 0.2), eastwards(0.1, 0.2, 0.001)],
        [eastwards(0.1, 0.2), eastwards(0.1, 0.16)],
        [eastwards(0.1, 0.2), eastwards(0.1, 0.2, 0.001), eastwards(0.1, 0.2, -0.001)],
    ],
    ids=["coarse and fine", "there and back", "two options", "one stops short", "three options"],
)
def test_versions_of_a_line_are_not_joined(write, lines):
    line = line_from(write(*lines), heights="rail")
    assert line.length_m == pytest.approx(0.1 * DEGREE_M, rel=1e-3)
    assert (line.profile.rise_m, line.profile.fall_m) == pytest.approx((100, 0))
    assert "The file holds" in notes(line)


@in_any_format
def test_options_that_leave_their_ends_in_opposite_directions_are_not_joined(write):
    turns = np.linspace(0, np.pi, 200)
    halves = [
        np.column_stack((1 - np.cos(turns) / 20, side * np.sin(turns) / 20, 100 + turns)).tolist()
        for side in (1, -1)
    ]
    assert line_from(write(*halves)).length_m == pytest.approx(np.pi * DEGREE_M / 20, rel=5e-3)


@in_any_format
def test_pieces_of_a_line_are_joined_with_a_note(write):
    line = line_from(write(eastwards(0.1, 0.13), eastwards(0.2, 0.16), eastwards(0.13, 0.16)))
    assert line.length_m == pytest.approx(0.1 * DEGREE_M)
    assert "put in order" in notes(line)
    assert "joined" in notes(line_from(write(eastwards(0.1, 0.13), eastwards(0.13, 0.2))))


def test_a_joint_in_a_tight_curve_or_a_slight_overlap_is_still_one_line():
    turns = np.linspace(0, np.pi, 50)
    bend = np.column_stack((45 * np.sin(turns), -45 * np.cos(turns), 100 + turns)).tolist()
    below, above = [[-3000, -45, 90], *bend[:25]], [*bend[24:], [-150, 45, 105], [-150, 4000, 120]]
    text = geojson(below, above, [[-150, 3960, 120], [-150, 5000, 125]], crs="EPSG:6677")
    assert line_from(text).name == "All 3 joined"


def test_out_and_back_can_still_be_chosen():
    text = geojson(eastwards(0.1, 0.2), eastwards(0.2, 0.1))
    assert line_from(text, alignment="All 2 joined").length_m == pytest.approx(0.2 * DEGREE_M)


@pytest.mark.parametrize("height", ["", "<ele>100</ele>"])
def test_a_track_is_preferred_to_its_route(height):
    route = "".join(f'<rtept lon="{x}" lat="0">{height}</rtept>' for x in (0.1, 0.2))
    track = trkseg(eastwards(0.1, 0.2))
    line = line_from(f'<gpx><wpt lon="0" lat="0"/><rte>{route}</rte><trk>{track}</trk></gpx>')
    assert line.ground.height_m[[0, -1]] == pytest.approx([200, 300])
    assert '"line (route)", "line"' in notes(line)
    assert "Places marked on the map (1)" in notes(line)


@in_any_format
def test_an_unreadable_height_is_no_blank(write):
    points = eastwards(0.1, 0.2)
    points[4][2] = "#REF!"
    with pytest.raises(InputError, match='height of point 5 is "#REF!"'):
        line_from(write(points))


def test_geojson_with_numbers_as_text_or_a_comment():
    text = geojson([list(map(str, point)) for point in eastwards(0.1, 0.2)])
    assert line_from(text).length_m == pytest.approx(0.1 * DEGREE_M)
    with pytest.raises(InputError, match="row 1: this is not valid JSON"):
        line_from(f"// the main line\n{text}")


def on_grid(east, north, step=1000):
    return [[east + i * step, north, 100 + i] for i in range(11)]


SURVEY_FOOT_M = 1200 / 3937
# At 60° north a degree of longitude is 55,800 m, and Mercator's maps draw it 111,319 m long.
WEB_MAP = on_grid(0, 8_399_737.89, DEGREE_M / 100)


@pytest.mark.parametrize(
    ("crs", "points", "length_m", "start_height_m"),
    [
        ("EPSG:102100", WEB_MAP, 5580, 100),
        ("ESRI:102113", WEB_MAP, 5580, 100),
        ("http://www.opengis.net/def/crs/EPSG/0/3857", WEB_MAP, 5580, 100),
        ("urn:ogc:def:crs:EPSG:6.18:3:3857", WEB_MAP, 5580, 100),
        ("EPSG:3395", on_grid(0, 8_362_698.55, DEGREE_M / 100), 5580, 100),
        ("urn:ogc:def:crs:EPSG::2263", on_grid(1e6, 2e5), 1e4 * SURVEY_FOOT_M, 30.48),
        ("EPSG:2263+5703", on_grid(1e6, 2e5), 1e4 * SURVEY_FOOT_M, 100),
        ({"type": "EPSG", "properties": {"code": 2222}}, on_grid(7e5, 5e5), 3048, 30.48),
        ("urn:ogc:def:crs:EPSG::6677", on_grid(-5000, 0), 10_000, 100),
        ("EPSG:6677", on_grid(-50, 10, step=10), 100, 100),
        ("EPSG:32632", on_grid(5e5, 5e6), 10_000, 100),
        ("EPSG:32632", on_grid(10, 60, step=0.01), 5580, 100),
        ("EPSG:4258", on_grid(10, 60, step=0.01), 5580, 100),
        (None, on_grid(0, 0, step=300), 3000, 100),
        (None, on_grid(0, 0, step=20), 200, 100),
    ],
)
def test_coordinate_systems(crs, points, length_m, start_height_m):
    line = line_from(geojson(points, crs=crs))
    is_in_own_grid = line.centre_line.crs in str(crs) and points[0][0] > 180
    on_grid_m = length_m if is_in_own_grid else length_m * grid_scale(line)
    assert line.length_m == pytest.approx(on_grid_m, abs=0.1)
    assert line.ground.height_m[0] == pytest.approx(start_height_m, abs=1e-3)


def test_grads_from_the_meridian_of_paris():
    line = line_from(geojson(on_grid(1, 0, step=0.01), crs="EPSG:4807"))
    assert line.length_m == pytest.approx(0.09 * DEGREE_M * grid_scale(line), rel=1e-4)
    # 1 grad is 0.9°, Paris is 2.337° east, and the middle of UTM zone 31 is at 3°.
    assert line.centre_line.east_m[0] == pytest.approx(500_000 + 0.237 * DEGREE_M, abs=200)


def test_the_heights_of_a_grid_in_feet_are_an_assumption():
    text = geojson(on_grid(1e6, 2e5), crs="EPSG:2263")
    assert "heights were taken to be in feet" in notes(line_from(text))
    assert line_from(text, height_unit="m").ground.height_m[0] == 100


def test_the_unit_of_an_unknown_system_is_asked_for():
    text = geojson(on_grid(1e6, 2e5), crs="Site grid")
    with pytest.raises(InputError, match=r'"Site grid" is not known.*--length-unit m or ft'):
        line_from(text)
    assert line_from(text, length_unit="ft").length_m == pytest.approx(3048)


def test_a_line_over_the_date_line_is_in_degrees():
    points = [[179.95, 0, 100], [-179.95, 0, 110]]
    assert line_from(geojson(points)).length_m == pytest.approx(0.1 * DEGREE_M)


@pytest.mark.parametrize("mode", ["clampToGround", "clampToSeaFloor", None])
def test_clamped_altitudes_get_a_warning(mode):
    assert "clamped" in notes(line_from(kml(line_string(eastwards(0.1, 0.2), mode))))
    with pytest.raises(InputError, match=r"no heights.*clamped"):
        line_from(kml(line_string([[0.1, 0, 10], [0.2, 0, 10]], mode)))


def test_only_a_line_s_own_altitude_mode_counts():
    view = "<LookAt><altitudeMode>relativeToSeaFloor</altitudeMode></LookAt>"
    line = line_from(kml(view + line_string(eastwards(0.1, 0.2))))
    assert (line.ground.height_m[0], "clamped" in notes(line)) == (200, False)
    track = "<Track><coord>0 0 5</coord><coord>0.1 0 9</coord></Track>"
    with pytest.raises(InputError, match="relative to the ground"):
        line_from(
            kml(f"<MultiTrack><altitudeMode>relativeToGround</altitudeMode>{track}</MultiTrack>")
        )


LONG, SHORT = kml(line_string(eastwards(0.1, 0.2, count=2))), kml(line_string(eastwards(1, 1.02)))


def test_the_maps_of_an_archive_are_offered_by_length():
    archive = zipped({"long.kml": LONG, "short.kml": SHORT})
    line = line_from(archive, "maps.zip")
    assert line.length_m == pytest.approx(0.1 * DEGREE_M)
    assert '"long", "short"; the longest was read' in notes(line)
    short = line_from(archive, alignment="short")
    assert short.length_m == pytest.approx(0.02 * DEGREE_M * grid_scale(short), abs=0.01)


@pytest.mark.parametrize("table", ["elevation_m\n0,0\n6000,6", "grade_permille\n0,1\n6000,"])
def test_a_map_yields_to_a_profile_in_its_archive(table):
    line = line_from(zipped({"profile.csv": f"chainage_m,{table}", "map.kml": LONG}))
    assert (line.length_m, line.profile.rise_m) == (6000, 6)
    assert 'not read from "map.kml"' in notes(line)


def test_every_file_of_an_archive_is_read_or_named():
    files = {
        "doc.kml": "<kml><NetworkLink><href>line.kml</href></NetworkLink></kml>",
        "line.kml": LONG,
        "stations.csv": "chainage_m,station\n500,Mill",
        "plan.pdf": "%PDF-1.7",
        "about.json": '{"author": "A"}',
        "__MACOSX/._line.kml": "x",
    }
    line = line_from(zipped(files))
    assert [station.name for station in line.stations] == ["Mill"]
    assert 'not read: "plan.pdf", "doc.kml", "about.json".' in notes(line)


@pytest.mark.parametrize("text", TRACKS.values(), ids=TRACKS)
def test_a_track_becomes_ground_and_a_line_under_the_stated_grade(text):
    line = line_from(text, smooth_grade=10)
    assert line.length_m == pytest.approx(6_378_137 * np.radians(0.1), abs=0.01)
    assert (line.ground.height_m.max(), line.profile.steepest_permille) == pytest.approx(
        (300, 10), abs=0.01
    )
    assert line.profile.summit_m == pytest.approx(100 + 10 * line.length_m / 2000, abs=0.6)
    assert line_from(text, heights="rail").profile.rise_m == 200


def test_a_fix_at_zero_and_web_map_coordinates_do_not_lengthen_a_track():
    # At 60° north a degree of longitude is 55,800 m, and a web map draws it twice as long.
    points = [[10 + i / 100, 60, 100 + i] for i in range(11)]
    with_zero = {"type": "LineString", "coordinates": [*points[:5], [0, 0, 0], *points[5:]]}
    on_map = [[np.radians(x) * 6_378_137, 8_399_737.89, z] for x, _, z in points]
    mercator = {"type": "LineString", "coordinates": on_map, "crs": "EPSG:3857", "trains": 3}
    for document in (with_zero, mercator):
        line = line_from(json.dumps(document))
        assert line.length_m == pytest.approx(5580 * grid_scale(line), abs=0.1)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"type": "Point"}', "no track, route or line.*Join its points"),
        (json.dumps({"type": "LineString", "coordinates": [[0, 0, 0], [1, 0, 0]]}), "no heights"),
        (
            json.dumps({"type": "LineString", "coordinates": [[35, 139, 1], [35, 140, 2]]}),
            "in that order",
        ),
    ],
)
def test_a_faulty_file_is_refused_with_its_fault(text, message):
    with pytest.raises(InputError, match=message):
        line_from(text)
