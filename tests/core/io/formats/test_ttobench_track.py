import csv
import json

import numpy as np
import pytest

import core
from tests.core.io.support import (
    TRACK,
)
from tests.support import line_from


def test_units_stops_and_the_last_row_holding_to_the_end():
    line = line_from(json.dumps(TRACK, indent="\t"))
    assert line.profile.height_m.tolist() == [300, 320, 315]
    assert line.speed_limit_ms.values == pytest.approx([20, 10])
    assert [(s.name, s.at_m) for s in line.wayside_stations] == [("Stop 2", 1200)]


def test_transitions_turn_through_the_right_angle_and_pass_through_straight():
    plan = line_from(json.dumps(TRACK)).plan
    assert plan.edges_m.tolist() == pytest.approx([0, 100, 200, 300, 500, 2900, 3000])
    assert plan.to_radius_m.tolist() == [np.inf, 400, np.inf, 200, 250, np.inf]
    turned = 100 / 800 + 100 / 800 + 200 / 400 + 2400 / 250 + 100 / 500
    for facing in (plan, plan.reversed()):
        assert facing.radius_m.lengths_m @ (1 / facing.radius_m.values) == pytest.approx(turned)


@pytest.mark.parametrize(
    ("key", "change", "message"),
    [
        ("stops", {"values": [0, 3, 1]}, 'row 3 of "stops" lies before the row above it'),
        ("stops", {"unit": "furlong"}, r"stops\.unit: it must be 'm', 'km' or 'ft'"),
        ("gradients", {"values": [[5, 1]]}, 'row 1 of "gradients" must be at position 0'),
        ("gradients", {"values": [[0, 1], [4000, 1]]}, "beyond the last stop, at 3,000 m"),
        ("speed limits", {"values": [[0, 0]]}, "is not 1 to 1,000 km/h"),
        ("curvatures", {"values": [[0, "tight", 3]]}, "this is not a number"),
        ("gradient", {}, "gradient: this is not a known key"),
    ],
)
def test_bad_tracks(key, change, message):
    with pytest.raises(core.InputError, match=message):
        line_from(json.dumps(TRACK | {key: TRACK.get(key, {}) | change}))


def test_broken_json_is_placed():
    with pytest.raises(core.InputError, match=r"row 4: this is not valid JSON"):
        line_from(json.dumps(TRACK, indent=1).replace('"m",', '"m"', 1))


def test_the_library_s_own_summary_of_its_tracks(running):
    with (running / "ttobench/tracks/tracks.csv").open() as file:
        rows = list(csv.reader(file))[1:]
    assert len(rows) == 13
    for name, *figures in rows:
        line = core.read_alignment(running / f"ttobench/tracks/{name}.json")
        limits_kmh, grades = 3.6 * line.speed_limit_ms.values, line.profile.grade_permille.values
        found = [limits_kmh.min(), limits_kmh.max(), grades.min(), grades.max()]
        found += [line.min_radius_m or np.inf, line.length_m, len(line.stations)]
        assert found == pytest.approx([float(f) for f in (*figures[:6], figures[-1])]), name


def test_the_tunnels_of_version_1_4():
    units = {"position": "km", "length": "m", "cross section": "m^2"}
    tunnels = {"units": units, "values": [[0.5, 1000, 40], [2, 0, 24], [2.8, 200, 24]]}
    line = line_from(json.dumps(TRACK | {"tunnels": tunnels}))
    assert line.tunnel.edges_m.tolist() == [0, 500, 1500, 2800, 3000]
    assert line.tunnel.values.tolist() == [0, 1, 0, 1]
    with pytest.raises(core.InputError, match='row 1 of "tunnels" ends beyond the last stop'):
        line_from(json.dumps(TRACK | {"tunnels": tunnels | {"values": [[2.9, 200, 24]]}}))
