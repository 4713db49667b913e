"""The effect of each small edit on the stored study, through the route that the browser uses."""

import pytest

import core
from core.train.write import train_file_text
from pages.server.state import store
from tests.pages.support import downloaded, post, setting, upload

ZIGZAG = b"chainage_m,elevation_m,station\n0,0,A\n2000,10,B\n4000,0,C\n6000,10,D"
# From 10 to 8 m/s in 900 m, which is 0.02 m/s².
COASTING = b"section_length_m,entry_base_m,exit_base_m,entry_time_s,exit_time_s\n900,10,8,1,1"
# 1 t at 10, 20 and 30 km/h, against 2 + 0.01·V² kgf/t.
TOWING = b"gross_mass_t,section_length_m,time_s,mean_pull_kgf\n1,10,3.6,3\n1,20,3.6,6\n1,30,3.6,11"


def study_after(*edits):
    reply = post(edits).json
    assert (reply["problem"], reply["field_errors"]) == ("", {})
    return store().open(reply["study"])


def upload_to(control, **files):
    _, value = upload(**files)
    return control, value


def names(study):
    return [alternative.name for alternative in study.alternatives]


def test_the_study_and_an_alternative_are_renamed():
    study = study_after(("study-name", "North pass"), ("new-name", {"id": 1, "name": "Tunnel"}))
    assert study.name == "North pass"
    assert names(study) == ["Present line", "Tunnel"]


def test_an_alternative_is_removed():
    assert names(study_after(("remove", 0))) == ["Improved line"]


@pytest.mark.parametrize(
    ("edit", "attribute", "expected"),
    [
        (("baseline", 1), "baseline_id", 1),
        (("overlay", "distance"), "overlay", "distance"),
        (("sweep", "length-by-speed"), "sweep", "length-by-speed"),
        (setting("keeps-marks", "", ""), "keeps_marks", False),
    ],
)
def test_a_choice_is_kept_in_the_study(edit, attribute, expected):
    assert getattr(study_after(), attribute) != expected
    assert getattr(study_after(edit), attribute) == expected


def test_the_slider_sets_the_load_in_the_units_shown():
    assert study_after(("load-slider", 320)).train.load_t == 320
    in_short_tons = study_after(("units", "us"), ("load-slider", 200))
    assert in_short_tons.train.load_t == pytest.approx(200 * 0.90718474, abs=0.001)


@pytest.mark.parametrize("control", ["passed", "watering"])
def test_only_stations_on_the_way_can_be_chosen_and_they_keep_their_order(control):
    study = study_after(upload(zigzag=ZIGZAG), (control, ["C", "Nowhere", "B", "A"]))
    assert getattr(study.operation, control) == ("B", "C")


def test_a_time_chosen_on_the_trade_off_curve_is_the_time_of_the_run():
    study = study_after(upload(zigzag=ZIGZAG), ("running-time", 900))
    assert study.run().running_time_s == pytest.approx(900, abs=0.5)


def test_rows_are_removed_from_the_line():
    line_id = study_after(upload(zigzag=ZIGZAG)).shown_id
    rows = {"id": line_id, "table": "points", "rows": [1]}
    profile = study_after(upload(zigzag=ZIGZAG), ("line-rows-removed", rows)).shown.line.profile
    assert profile.at_m.tolist() == [0, 4000, 6000]
    assert profile.height_m.tolist() == [0, 0, 10]


def test_the_passenger_train_is_chosen_and_given_up():
    choose = setting("passenger-train", "", "moha-80")
    assert study_after(choose).passenger_train.id == "moha-80"
    assert study_after(choose, setting("passenger-train", "", "")).passenger_train is None


def test_a_train_is_taken_out_of_the_comparison():
    assert [spec.id for spec in study_after().compared_trains] == ["ef58", "df50"]
    assert [spec.id for spec in study_after(("remove-compared", "ef58")).compared_trains] == [
        "df50"
    ]


def test_a_copy_of_a_train_is_the_users_own_and_is_put_to_use():
    study = study_after(("train", "d51"), ("copy-train", None))
    assert study.own_trains == (study.train.spec,)
    assert study.train.name == "Copy of D51"
    assert study.train.spec.engine == core.load_train("d51").spec.engine


def test_a_train_file_is_imported():
    text = train_file_text(core.load_train("ef58").spec).replace("mass_t: 115", "mass_t: 120")
    study = study_after(upload_to("train-upload", heavy=text.encode()))
    assert study.own_trains == (study.train.spec,)
    assert study.train.spec.engine.mass_t == 120


def test_a_field_test_is_imported_and_fitted_with_the_chosen_terms():
    runs = upload_to("test-upload", towing=TOWING)
    line = study_after(runs).field_test.fit.formula
    assert (line.a, line.b, line.c) == pytest.approx((-4 / 3, 0.4, 0), abs=1e-4)
    parabola = study_after(runs, ("test-degree", 2)).field_test.fit.formula
    assert (parabola.a, parabola.b, parabola.c) == pytest.approx((2, 0, 0.01), abs=1e-9)


def test_two_field_tests_at_once_are_refused():
    reply = post([upload_to("test-upload", towing=TOWING, coasting=COASTING)]).json
    assert "one file at a time" in reply["problem"]


def test_rotating_masses_raise_the_resistance_found_by_coasting():
    study = study_after(upload_to("test-upload", coasting=COASTING), ("test-rotating", 10))
    assert study.field_test.fit.formula.a == pytest.approx(1.1 * 1000 * 0.02 / 9.81, abs=1e-4)


def test_a_study_file_is_imported_and_any_other_file_is_refused():
    key = post([("study-name", "Sent"), ("load", 321)]).json["study"]
    study = study_after(upload_to("study-upload", sent=downloaded("_study.gradeline", key)))
    assert (study.name, study.train.load_t) == ("Sent", 321)
    assert "no study file" in post([upload_to("study-upload", line=ZIGZAG)]).json["problem"]
