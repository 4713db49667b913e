"""The Profile screen with a line that has coordinates."""

import json
from dataclasses import replace

import numpy as np
import pytest

import app
from core.line.cutting import trim_line
from core.terrain.ground import with_ground
from core.terrain.mosaic import terrain_from_array
from pages.server.state import store
from tests.core.line.support import UTM, laid_line
from tests.pages.support import downloaded, post, study_of, texts_in
from tests.support import RICH, line_from

TERRAIN = terrain_from_array(np.full((40, 40), 105.0), 389_000, 3_797_000, 100, UTM)
FROM_A_FILE = trim_line(laid_line(), 0, 1900)  # so that it has no points of intersection


def saved(train, *lines, **changes):
    with app.server.app_context():
        return store().save(replace(study_of(train, *lines), **changes))


def opened(reply):
    with app.server.app_context():
        return store().open(reply["study"])


def drawn(key, part):
    return " ".join(texts_in(post(study=key, parts=[part]).json))


def test_only_a_line_with_coordinates_is_offered_the_exports_of_a_plan(c62):
    assert "GeoJSON" not in drawn(saved(c62, line_from(RICH)), "profile-tools")
    key = saved(c62, laid_line())
    tools = drawn(key, "profile-tools")
    assert "without its coordinates" in tools
    for ending in ("dxf", "geojson", "kml", "pi.csv"):
        assert f"_line.{ending}" in tools
        assert downloaded(f"_line.{ending}", key)


def test_a_geographic_export_asks_for_the_system(c62):
    key = saved(c62, laid_line(crs=""))
    assert "_line.geojson" not in drawn(key, "profile-tools")
    assert (
        "in degrees" in post([("line-crs", {"code": "4326"})], key).json["field_errors"]["line-crs"]
    )
    key = post([("line-crs", {"code": "32611"})], key).json["study"]
    start = json.loads(downloaded("_line.geojson", key))["features"][0]["geometry"]["coordinates"][
        0
    ]
    assert start == pytest.approx([-118.195, 34.290, 100], abs=0.002)


def test_a_typed_radius_says_that_the_coordinates_are_lost(c62):
    key = saved(c62, FROM_A_FILE)
    assert "Hand" in drawn(key, "line-grid")
    reply = post([("line-cells", {"id": 0, "table": "curves", "cells": {1: {2: "500"}}})], key).json
    assert "no coordinates any longer, since its curves were changed" in reply["message"]
    assert opened(reply).shown.original.centre_line


def test_a_join_that_does_not_meet_says_how_far_apart_the_parts_end(c62):
    key = saved(c62, laid_line(), unit_system="us")
    assert "5,683 ft apart" in post([("join-line", {"other": 0})], key).json["message"]


def test_a_line_that_is_made_longer_takes_more_ground_from_the_terrain(c62):
    key = saved(c62, with_ground(FROM_A_FILE, TERRAIN), terrain=TERRAIN)
    reply = post(
        [("line-cells", {"id": 0, "table": "points", "cells": {1: {0: "2200"}}})], key
    ).json
    line = opened(reply).shown.line
    assert (line.ground.at_m[-1], line.hillside.at_m[-1], line.centre_line.length_m) == (2200,) * 3


def test_a_line_that_is_trimmed_to_the_terrain_gets_its_ground(c62):
    beyond = laid_line([(390_000, 3_795_000, 0, 0), (395_000, 3_795_000, 0, 0)])
    reply = post([("trim-line", {"end": "2500"})], saved(c62, beyond, terrain=TERRAIN)).json
    assert opened(reply).shown.line.ground.height_m == pytest.approx(105)
