from dataclasses import replace

import pytest

import app
from app import registry
from core.settings.operation import Driving, Operation
from pages.server.state import store
from tests.core.train.support import STOCK
from tests.pages.support import LINE, post, unpacked, upload


def test_edits_apply_in_order_and_loads_are_in_display_units():
    reply = post([upload(mine=LINE), ("train", "d51"), ("units", "us"), ("load", 1000)]).json
    study = store().open(reply["study"])
    assert (study.shown.name, study.train.id) == ("mine", "d51")
    assert study.train.load_t == pytest.approx(907.18474)
    assert reply["properties"]["standard-speed"]["value"] == 28.0


def test_undoing_an_edit_gives_the_same_link():
    there_and_back = [
        ("standard-speed", 60),
        ("load", "90."),
        ("standard-speed", 45),
        ("load", 250),
    ]
    assert post(there_and_back).json["study"] == post().json["study"]


@pytest.mark.parametrize("value", [0, "", None, "-", -5, 1e9, True, [1]])
@pytest.mark.parametrize(("field", "kept"), [("load", "250 t"), ("standard-speed", "45 km/h")])
def test_a_half_typed_number_gets_a_message_and_changes_nothing(field, kept, value):
    reply = post([(field, value)]).json
    assert reply["study"] == post().json["study"]
    assert unpacked(reply, reply["properties"][field]["error"]).endswith(f"The study keeps {kept}.")


def test_each_bad_file_is_named_and_none_is_added():
    reply = post([upload(good=LINE, empty=b"", words=LINE.replace(b",9", b",nine"))]).json
    assert reply["study"] == post().json["study"]
    assert reply["problem"].splitlines() == [
        "empty.csv: the file is empty.",
        'words.csv, row 3: elevation_m "nine" is not a number.',
        "None of the files was added.",
    ]


def test_an_unknown_link_is_explained():
    reply = post(study="a" * 20).json
    assert not reply["found"]
    assert "no study with this link" in reply["problem"]


@pytest.mark.parametrize(
    "edit", [("train", "data/trains/c62.yaml"), ("show", 7), ("locomotives", "13")]
)
def test_a_value_that_no_control_offers_changes_nothing(edit):
    reply = post([edit]).json
    assert reply["problem"]
    assert reply["study"] == post().json["study"]


@pytest.mark.parametrize(
    "edit", [("nothing", 1), ("units", "imperial"), ("upload", "x"), ("passed", 3)]
)
def test_a_malformed_edit_is_refused(edit):
    assert post([edit]).status_code == 400


def test_a_store_that_cannot_be_used_is_reported(data_dir):
    data_dir.touch()
    assert post().status_code == 503
    assert app.server.test_client().get("/healthz").status_code == 503


@pytest.mark.slow
def test_every_part_of_every_screen_is_drawn_with_any_way_of_running():
    for edits in (
        [("load", 900)],
        [("driving", "timed"), ("stretch-low", 5), ("direction", "return"), ("units", "us")],
        [("stretch-low", 45), ("entry-speed", 300), ("exit-speed", 300), ("curve-limits", "jgr")],
        [upload(train=STOCK.encode()), ("driving", "per-100-km"), ("mass-model", "point")],
    ):
        reply = post(edits, parts=list(registry.parts), theme="dark").json
        assert (reply["problem"], reply["parts"].keys()) == ("", registry.parts.keys())


def test_only_what_changed_is_sent():
    first = post(parts=["running-chart"]).json
    second = post([("load", 260)], parts=["running-chart"], held=list(first["pieces"])).json
    sent = {piece.get("name") for piece in second["pieces"].values() if isinstance(piece, dict)}
    assert {"Speed", "Time"} < sent
    assert first["pieces"].keys().isdisjoint(second["pieces"])
    traces = second["parts"]["running-chart"]["props"]["figure"]["data"]
    assert sum(trace["piece"] in first["pieces"] for trace in traces) > len(traces) / 2


def test_a_part_that_fails_costs_neither_the_edit_nor_the_other_parts(monkeypatch):
    monkeypatch.setitem(registry.parts, "timetable", lambda context: 1 / 0)
    reply = post([("load", 260)], parts=["timetable", "accounts"]).json
    assert list(reply["parts"]) == ["accounts"]
    assert "could not be drawn" in reply["problem"]
    assert store().open(reply["study"]).train.load_t == 260


def test_the_settings_of_the_run_are_in_display_units():
    edits = [("units", "us"), ("stretch-high", 10), ("entry-speed", 20), ("driving", "timed")]
    edits += [
        ("driving-amount", "1:02:03"),
        ("dwell", {"seconds": 10}),
        ("dwell", {"station": "Toge"}),
    ]
    operation = store().open(post(edits).json["study"]).operation
    assert replace(operation, dwell_s=()) == Operation(
        driving=Driving("timed", 3723), stretch_m=(None, 16_093.44), entry_speed_kmh=32.18688
    )
    assert ("Itaya", 10) in operation.dwell_s
    assert "Toge" not in dict(operation.dwell_s)


@pytest.mark.parametrize("text", ["1:30", "", "soon", "0", "1:61:00"])
def test_a_time_that_could_be_misread_is_refused(text):
    timed = post([("driving", "timed")]).json["study"]
    reply = post([("driving-amount", text)], timed).json
    assert reply["study"] == timed
    assert "h:mm:ss" in unpacked(reply, reply["properties"]["driving-amount"]["error"])


def test_a_dropped_train_file_becomes_the_train():
    study = store().open(post([upload(train=STOCK.encode(), line=LINE)]).json["study"])
    assert (study.train.name, study.train.load_t, study.shown.name) == ("Goods", 60, "line")
