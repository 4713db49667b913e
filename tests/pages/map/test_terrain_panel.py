import base64
import json
import re
from dataclasses import replace

import numpy as np
import pytest
from pyproj import CRS

import app
from core.display.customary import in_units
from core.display.units import UNIT_SYSTEMS
from core.io.files.source import SourceFile
from core.io.formats.export.write import ALL_EXPORTS
from core.study.costing import cost_of
from core.study.example import example_study
from core.study.importing import read_files, with_draft
from core.study.terrain import ground_problem
from core.terrain.ground import with_ground
from pages.server.state import store
from tests.core.terrain.support import (
    NORTH,
    UTM,
    WEST,
    centres,
    esri_ascii,
    geotiff,
    plane,
    points_table,
    straight,
)
from tests.pages.support import LINE
from tests.pages.tab import Tab, elements
from tests.support import zipped

PLANE = plane(*centres(100, 300))
ROUTE = points_table((100, 500), (2100, 500))
PARTS = ["terrain-questions", "terrain-details"]


class MapTab(Tab):
    def drop_all(self, **files):
        uploads = []
        for name, content in files.items():
            encoded = base64.b64encode(content.encode() if isinstance(content, str) else content)
            uploads.append({"name": name.replace("_", "."), "data_url": f",{encoded.decode()}"})
        return self.send("upload", uploads, PARTS)

    def press(self, edit):
        found = elements([self.reply["parts"], self.reply["pieces"]])
        value = next(each["data-value"] for each in found if each.get("data-edit") == edit)
        return self.send(edit, json.loads(value), PARTS)

    @property
    def study(self):
        return store().open(self.key)

    @property
    def shown(self):
        return json.dumps([self.reply["parts"], self.reply["pieces"]], ensure_ascii=False)


@pytest.fixture
def tab():
    return MapTab()


def assert_is_survey(line):
    assert line.ground.height_m[[0, -1]] == pytest.approx([427, 467])
    assert line.profile.height_m == pytest.approx([427, 467])


def test_terrain_on_the_example_starts_a_study_on_the_map(tab):
    assert tab.drop_all(hills_tif=geotiff(PLANE)) == ""
    assert (tab.study.name, tab.study.names) == ("hills", ["Placeholder line"])
    assert (tab.reply["next_path"], tab.reply["is_another_study"]) == ("/map", True)
    for fact in ("WGS 84 / UTM zone 32N (EPSG:32632)", "10 m", "taken as metres"):
        assert fact in tab.shown
    tab.send("units", "us", PARTS)
    assert "33 ft" in tab.shown


@pytest.mark.parametrize("order", ["together", "zipped", "terrain first", "plan first"])
def test_a_plan_gets_its_ground_once_its_system_is_given(tab, order):
    terrain, plan = {"hills_tif": geotiff(PLANE)}, {"route_csv": ROUTE}
    drops = {
        "together": [terrain | plan],
        "zipped": [{"all_zip": zipped({"hills.tif": geotiff(PLANE), "route.csv": ROUTE})}],
        "terrain first": [terrain, plan],
        "plan first": [plan, terrain],
    }
    for files in drops[order]:
        assert tab.drop_all(**files) == ""
    assert tab.reply["next_path"] == "/map"
    assert "names no coordinate system. Which is it in?" in tab.shown
    assert "not a known coordinate system" in tab.send("lines-crs", {"value": "north"}, PARTS)
    assert tab.press("take-lines-crs") == ""
    assert (len(tab.study.alternatives), tab.study.drafts) == (1, ())
    assert_is_survey(tab.study.shown.line)
    assert tab.study.shown.line.centre_line.crs == UTM


def test_no_system_is_asked_for_while_nothing_needs_one(tab):
    tab.drop_all(hills_asc=esri_ascii(PLANE), route_csv=ROUTE)
    assert_is_survey(tab.study.shown.line)
    assert "Which is it in?" not in tab.shown
    tab.drop_all(hills_prj=CRS(UTM).to_wkt("WKT1_ESRI"))
    assert tab.study.terrain.crs == tab.study.shown.line.centre_line.crs == UTM


def test_the_system_of_terrain_is_asked_for_when_a_line_has_one(tab):
    tab.drop_all(hills_asc=esri_ascii(PLANE))
    tab.key = store().save(tab.study.with_line(straight(WEST + 100, NORTH - 500, 2000)))
    tab.send(parts=PARTS)
    assert "The terrain hills names no coordinate system" in tab.shown
    tab.press("take-terrain-crs")
    assert tab.study.shown.line.ground.height_m[0] == pytest.approx(427)


def test_a_survey_follows_a_corrected_unit_of_height(tab):
    tab.drop_all(hills_asc=esri_ascii(PLANE), route_csv=ROUTE)
    tab.send("terrain-unit", "ft")
    assert tab.study.shown.line.profile.height_m == pytest.approx(
        np.array([427, 467]) * 0.3048, 1e-5
    )


def test_heights_on_a_grid_in_feet_are_asked(tab):
    tab.drop_all(hills_tif=geotiff(PLANE, (30, 0, 6_500_000, 0, -30, 1_900_000), "EPSG:2229"))
    assert "metres or feet" in tab.shown
    tab.press("terrain-unit")
    assert "metres or feet" not in tab.shown
    assert tab.study.terrain.height_range_m[0] == pytest.approx(PLANE.min())


def test_surveyed_ground_is_replaced_only_on_request(tab):
    line = straight(WEST + 100, NORTH - 500, 2000)
    surveyed = replace(line, ground=line.profile.rail)
    tab.key = store().save(tab.study.with_line(surveyed, "Surveyed").with_line(line, "Bare"))
    tab.drop_all(hills_tif=geotiff(PLANE))
    assert "gives the ground under Bare" in tab.reply["message"]
    assert "surveyed ground of Surveyed is kept" in tab.reply["message"]
    assert tab.study.alternatives[-2].line.hillside is None
    tab.press("take-ground")
    option = tab.study.alternatives[-2]
    assert (option.line.ground.height_m[0], option.original.hillside) == (pytest.approx(427), None)
    tab.send("remove-terrain")
    assert (tab.study.terrain, bool(tab.study.shown.line.hillside)) == (None, True)


def test_a_plan_that_leaves_the_terrain_says_where_and_waits_for_the_next_tile(tab):
    tab.drop_all(west_asc=esri_ascii(PLANE[:, :150]), route_csv=ROUTE)
    assert "leaves the terrain west from km 1.40 to 2.00" in tab.shown
    tab.drop_all(east_asc=esri_ascii(PLANE[:, 150:], WEST + 1500))
    assert_is_survey(tab.study.shown.line)


def test_faulty_terrain_adds_nothing(tab):
    before = tab.key
    assert "this is a picture" in tab.drop_all(a_tif=geotiff(np.zeros((3, 4, 4), "u1")), b_csv=LINE)
    assert tab.key == before


def test_a_line_zipped_with_a_picture_is_still_a_line(tab):
    photo = geotiff(np.zeros((3, 4, 4), "u1"))
    assert tab.drop_all(a_zip=zipped({"line.csv": LINE, "photo.tif": photo})) == ""
    assert (tab.study.shown.line.length_m, tab.study.terrain) == (900, None)


def test_large_terrain_is_sent_ahead_and_then_removed(tab, data_dir):
    content = geotiff(PLANE)
    assert tab.client.post("/_terrain", data=content, content_type="text/plain").status_code == 400
    binary = {"data": content, "content_type": "application/octet-stream"}
    refused = tab.client.post(
        "/_terrain", **binary, environ_overrides={"CONTENT_LENGTH": "500000001"}
    )
    assert "at most 500 MB" in refused.text
    upload = {"name": "hills.tif", **tab.client.post("/_terrain", **binary).json}
    assert tab.send("upload", [upload]) == ""
    assert (tab.study.terrain.name, list((data_dir / "uploads").iterdir())) == ("hills", [])
    for held in (upload["held"], "../gradeline.sqlite"):
        assert "did not arrive whole" in tab.send("upload", [{"name": "a.tif", "held": held}])
    assert store().path.is_file()


def test_a_link_keeps_the_office_model_that_it_was_made_with(tab, tmp_path, monkeypatch):
    (folder := tmp_path / "models" / "Hills").mkdir(parents=True)
    (folder / "tile.asc").write_text(esri_ascii(PLANE))
    (tmp_path / "outside.asc").write_text(esri_ascii(PLANE))
    config = replace(app.server.config["GRADELINE"], terrain_folder=folder.parent)
    monkeypatch.setitem(app.server.config, "GRADELINE", config)
    assert "Choose from the list" in tab.send("office-terrain", "../outside.asc", PARTS)
    assert tab.press("office-terrain") == ""
    (folder / "tile.asc").write_text(esri_ascii(PLANE)[:-20])
    assert tab.send("office-terrain", "Hills").startswith("Hills/tile.asc: it has")
    assert tab.study.terrain.height_range_m[0] == pytest.approx(PLANE.min())


def test_landxml_gives_its_line_and_its_surface_but_not_a_second_terrain(tab, reference):
    content = (reference / "profiles" / "landxml" / "stratis_klingenberg.xml").read_bytes()
    assert tab.drop_all(site_xml=content) == ""
    terrain = tab.study.terrain
    assert (terrain.name, bool(tab.study.shown.line.centre_line)) == ("site", True)
    tab.drop_all(other_xml=content)
    assert (len(tab.study.alternatives), tab.study.terrain) == (2, terrain)
    assert "was not read, as the study has terrain" in tab.reply["message"]


def test_a_faulty_surface_does_not_cost_a_file_its_line(tab, reference):
    content = (reference / "profiles" / "landxml" / "jlandxml_sample.xml").read_bytes()
    assert tab.drop_all(site_xml=content) == ""
    assert (tab.study.terrain, len(tab.study.alternatives)) == (None, 1)
    assert "No terrain was read. site.xml: a face" in tab.reply["message"]


def surveyed(tab, rise_m):
    """A LandXML file of a line whose ground lies this far above the terrain at one place."""
    line = with_ground(straight(WEST + 100, NORTH - 500, 2000), tab.study.terrain)
    heights_m = line.ground.height_m.copy()
    heights_m[100] += rise_m
    line = replace(line, ground=replace(line.ground, height_m=heights_m))
    return ALL_EXPORTS["xml"].write(line, "Sent", "si")


def test_ground_that_differs_from_the_terrain_anywhere_is_kept_and_said_to_be_level_across(tab):
    tab.drop_all(hills_tif=geotiff(PLANE))
    tab.drop_all(near_xml=surveyed(tab, 0.2))
    assert tab.study.shown.line.hillside
    tab.drop_all(far_xml=surveyed(tab, 0.3))
    assert tab.study.shown.line.hillside is None
    assert "priced as level across" in tab.reply["message"]


def test_a_route_costs_the_same_after_a_trip_through_landxml():
    study = example_study("jacksboro")
    sent = study.shown.line
    file = SourceFile("sent.xml", ALL_EXPORTS["xml"].write(sent, "Sent", "si"))
    back = with_draft(study, read_files([file])).shown.line
    assert back is not sent
    before, after = (cost_of(study, line).construction_cost for line in (sent, back))
    assert after == pytest.approx(before, rel=1e-3)


def test_a_line_that_leaves_the_terrain_puts_nothing_above_the_map(tab):
    tab.drop_all(hills_tif=geotiff(PLANE))
    tab.key = store().save(tab.study.with_line(straight(WEST + 2000, NORTH - 500, 2000)))
    tab.send(parts=["terrain-questions"])
    assert tab.reply["parts"]["terrain-questions"] == {"html": []}
    tab.send(parts=["route-cautions"])
    assert "leaves the terrain from km 1.00 to 2.00" in tab.shown


def test_the_system_of_a_line_is_asked_for_once(tab):
    line = straight(WEST + 100, NORTH - 500, 2000)
    line = replace(line, centre_line=replace(line.centre_line, crs=""))
    tab.drop_all(hills_tif=geotiff(PLANE))
    tab.drop_all(line_xml=ALL_EXPORTS["xml"].write(line, "Sent", "si"))
    assert tab.reply["next_path"] == "/map"
    assert "coordinate" not in tab.reply["message"]
    tab.send(parts=["terrain-questions", "map-key"])
    assert tab.shown.count("names no coordinate system") == 1
    assert "cannot be converted" not in tab.shown
    refusal = tab.send("lines-crs", {"value": "EPSG:4326"})
    assert refusal.endswith("is in degrees. Choose a coordinate system in metres or feet.")


def test_a_chainage_before_zero_is_written_as_elsewhere_in_both_systems(tab):
    tab.drop_all(hills_tif=geotiff(PLANE))
    line = replace(straight(WEST - 1000, NORTH - 500, 2000), start_chainage_m=-3000.0)
    problem = ground_problem(line, tab.study.terrain)
    assert "from km −3.00 to −2.00." in problem
    assert "from mile −1.86 to −1.24." in in_units(problem, UNIT_SYSTEMS["us"])


def test_the_cells_have_one_size_in_feet(tab):
    tab.key = store().save(replace(example_study("jacksboro"), unit_system="us"))
    tab.send(parts=[*PARTS, "map-summary", "map-key", "route-cautions"])
    assert set(re.findall(r"[Cc]ells of (\d+) ft", tab.shown)) == {"304"}
