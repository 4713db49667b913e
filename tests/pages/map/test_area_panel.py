"""The list of areas, through the route that the browser uses."""

import base64
import json
from dataclasses import replace

import pytest

import app
from pages.server.state import store
from tests.core.line.support import laid_line
from tests.pages.support import post, setting, study_of, texts_in

SQUARE = [[390_100, 3_794_900], [390_400, 3_794_900], [390_400, 3_795_100], [390_100, 3_795_100]]
DRAW = "add-area", {"points": SQUARE}


@pytest.fixture
def edit(c62):
    """Makes the edits in a new study, and returns the reply with the study's areas."""

    def make(*edits, units="si"):
        with app.server.app_context():
            key = store().save(replace(study_of(c62, laid_line()), unit_system=units))
            reply = post(edits, key, parts=["area-list", "route-cautions"]).json
            return reply, store().open(reply["study"]).areas

    return make


def test_a_drawn_area_is_to_be_avoided_and_its_crossing_is_listed(edit):
    reply, (area,) = edit(DRAW)
    assert (area.name, area.crs, area.price_per_m2) == ("Area 1", "EPSG:32611", None)
    texts = list(texts_in(reply))
    assert {"Crossed by Route", "300 m"} <= set(texts)
    assert any("which is to be avoided, for 300 m from km 0.10 to 0.40" in text for text in texts)


def test_an_area_is_named_priced_and_removed(edit):
    changes = DRAW, DRAW, setting("area-name", "1", "Town"), setting("area-price", "1", "2")
    _, areas = edit(*changes, ("remove-area", "Area 1"), units="us")
    assert [(each.name, each.price_per_m2) for each in areas] == [
        ("Town", pytest.approx(2 / 0.3048**2))
    ]
    assert edit(*changes, setting("area-price", "1", " "))[1][1].price_per_m2 is None


@pytest.mark.parametrize(
    ("refused", "message"),
    [
        (setting("area-name", "1", "Area 1"), "Another area has that name."),
        (setting("area-price", "1", "-3"), "Enter a price from 0"),
        (setting("area-price", "2", "3"), "no longer in the study"),
        (("add-area", {"points": SQUARE[:2]}), "at least three corners"),
        (("add-area", {"points": [SQUARE[0]] * 3}), "enclose no ground"),
    ],
)
def test_a_refused_edit_says_why_and_loses_nothing(edit, refused, message):
    reply, areas = edit(DRAW, DRAW, refused)
    assert message in reply["field_errors"].get(refused[0], reply["problem"])
    assert [(each.name, each.price_per_m2) for each in areas] == [
        ("Area 1", None),
        ("Area 2", None),
    ]


@pytest.mark.parametrize("control", ["area-upload", "upload"])
def test_a_file_of_areas_is_taken_by_either_upload(edit, control):
    content = json.dumps({"type": "Polygon", "coordinates": [SQUARE]}).encode()
    file = {"name": "Marsh.geojson", "data_url": f"data:,{base64.b64encode(content).decode()}"}
    reply, (area,) = edit((control, [file]))
    assert area.name == "Marsh"
    assert "Marsh.geojson gave 1 area to avoid." in reply["message"]
