import base64

import pytest

import app
from pages.shell.state import store

LINE = b"chainage_m,elevation_m\n0,0\n900,9"


def post(edits=(), study=None):
    body = {"study": study, "edits": [{"control": c, "value": v} for c, v in edits]}
    return app.server.test_client().post("/_study", json=body)


def upload(**files):
    return "upload", [
        {
            "name": f"{name}.csv",
            "data_url": "data:text/csv;base64," + base64.b64encode(content).decode(),
        }
        for name, content in files.items()
    ]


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
    assert reply["properties"][field]["error"].endswith(f"The study keeps {kept}.")


def test_each_bad_file_is_named_and_none_is_added():
    reply = post([upload(good=LINE, empty=b"", words=LINE.replace(b",9", b",nine"))]).json
    assert reply["study"] == post().json["study"]
    assert reply["problem"].splitlines() == [
        "empty.csv: the file is empty.",
        'words.csv, row 3: elevation_m "nine" is not a number. Write it in m, in digits.',
        "None of the files was added.",
    ]


def test_an_unknown_link_is_explained():
    reply = post(study="a" * 20).json
    assert not reply["found"]
    assert "no study with this link" in reply["problem"]


@pytest.mark.parametrize(
    "edit", [("train", "data/trains/c62.yaml"), ("show", 7), ("locomotives", "9")]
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
