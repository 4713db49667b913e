"""The button that sets the paper's case."""

from dataclasses import replace

import core
from pages.server.state import store
from tests.pages.support import LINE, post, upload

CASE = ("kuwahara-case", True)
OTHER_SETTINGS = [
    upload(mine=LINE),
    ("train", "d51"),
    ("copy-train", True),
    ("locomotives", 3),
    ("rail", "wet"),
    ("standard-speed", 60),
    ("rule-settled", 12),
    ("rule-summit", 30),
    ("rule-loop", 400),
]


def test_it_sets_the_papers_train_and_speeds_and_nothing_else():
    first = post(OTHER_SETTINGS).json
    assert (first["problem"], first["field_errors"]) == ("", {})
    reply = post([CASE], first["study"]).json
    before, after = store().open(first["study"]), store().open(reply["study"])
    assert after.train == core.load_train("c62-calibrated", 500, 1)
    assert after.operation == replace(before.operation, standard_speed_kmh=45)
    assert after.rating_rules == replace(before.rating_rules, settled_kmh=18, summit_kmh=23)
    assert after.names == ["mine"]
    assert [spec.name for spec in after.own_trains] == ["Copy of D51"]
    assert "18 km/h on a long climb and 23 km/h over the top" in reply["message"]


def test_its_message_says_what_was_set_in_the_units_shown():
    assert post([CASE]).json["message"] == (
        "Kuwahara's case is set: one calibrated C62 with 500 t of coaches on normal rail, at a "
        "standard speed of 45 km/h. The lines and stops are unchanged. The browser's Back button "
        "undoes this."
    )
    message = post([("units", "us"), CASE]).json["message"]
    assert ("551 " in message, "28 mph" in message, "km/h" in message) == (True, True, False)


def test_it_offers_nothing_to_undo_if_the_case_is_set_already():
    key = post([CASE]).json["study"]
    again = post([CASE], key).json
    assert again["study"] == key
    assert again["message"].startswith("This study already has Kuwahara's case")
    assert "Back" not in again["message"]
