import plotly.graph_objects as go
import pytest

import app
import core
from app import registry
from core.train import editing
from core.train.write import train_file_text
from pages.server.state import store
from pages.trains.edits import fit_targets
from tests.pages.support import post, unpacked, upload

CHARTS = ("trains-chart", "consumption-chart", "test-chart")


def form(op, dotted, value=""):
    return "train-form", {"op": op, "path": dotted.split("."), "value": value}


def study_after(*edits):
    reply = post(edits).json
    assert reply["problem"] == ""
    return store().open(reply["study"])


def test_an_edited_train_stays_in_the_study_while_another_is_in_use():
    edits = form("number", "engine.mass_t", "150"), form("text", "name", "Mine"), ("train", "d51")
    study = study_after(*edits, ("compare-train", "own:Mine"))
    assert [spec.name for spec in study.own_trains] == ["Mine"]
    assert [train.name for train in study.trains_shown()] == ["D51", "EF58", "DF50", "Mine"]
    assert study_after(*edits, ("train", "own:Mine")).train.spec.engine.mass_t == 150
    assert study_after(*edits, ("remove-train", "own:Mine")).own_trains == ()


def test_an_import_never_replaces_a_train_of_the_same_name():
    text = train_file_text(core.load_train("ef58").spec)
    files = {f"m{t}": text.replace("mass_t: 115", f"mass_t: {t}").encode() for t in (116, 117)}
    study = study_after(upload(**files))
    assert [(s.name, s.engine.mass_t) for s in study.own_trains] == [
        ("EF58", 116),
        ("EF58 (2)", 117),
    ]


def test_the_export_is_the_train_whatever_its_name(tmp_path):
    key = post([form("text", "name", '機関車 "No": #1'), form("add-helper", "helpers", "h8")]).json[
        "study"
    ]
    (tmp_path / "out.yaml").write_bytes(
        app.server.test_client().get(f"/_train.yaml?study={key}").data
    )
    assert core.load_train(tmp_path / "out.yaml").spec == store().open(key).train.spec


@pytest.mark.parametrize("kind", ["coasting", "coast-to-stop"])
def test_a_coasting_test_of_the_engine_replaces_its_coasting_resistance(kind):
    before = study_after(("test-example", kind)).train.spec
    place = fit_targets(before, kind)["the engine"]
    engine = study_after(("test-example", kind), ("use-fit", place)).train.spec.engine
    assert engine.coasting_resistance.formula == "fitted"
    assert engine.powering_resistance == before.engine.powering_resistance


def test_a_change_of_oil_takes_its_co2_factor_along_unless_that_was_typed():
    oil = ["engine", "consumption"]
    diesel = core.load_train("df50").spec
    petrol = editing.with_text(diesel, [*oil, "fuel"], "petrol")
    assert petrol.engine.consumption.co2_kg_per_l == 2.3
    assert editing.with_text(petrol, [*oil, "fuel"], "diesel").engine == diesel.engine
    typed = editing.with_number(diesel, [*oil, "co2_kg_per_l"], "3")
    assert editing.with_text(typed, [*oil, "fuel"], "petrol").engine.consumption.co2_kg_per_l == 3


def test_a_fit_goes_into_the_train_with_its_source():
    runs = (
        b"gross_mass_t,section_length_m,time_s,mean_pull_kgf\n1,10,3.6,5\n1,20,3.6,7\n1,30,3.6,99"
    )
    leave_out = "test-runs", {"runs": [2], "keep": "no"}
    spec = study_after(
        upload(trial=runs), leave_out, ("use-fit", ["load", "resistance"])
    ).train.spec
    assert (spec.load.resistance.a, spec.load.resistance.b) == pytest.approx((3, 0.2))
    assert spec.source_of("load.resistance.a").note == "Fitted to 2 runs of a field test: trial."
    refused = post([("test-example", "starting"), ("use-fit", ["load", "resistance"])]).json
    assert "no running resistance" in refused["problem"]


def test_a_table_that_ends_before_the_top_speed_is_told_beside_its_curve():
    reply = post([form("paste", "engine.effort", "0 200\n40 150")], parts=["trains-summary"]).json
    assert "Table of effort (up to 40 km/h)" in str(reply["pieces"])


def test_feeding_points_are_in_display_units_and_a_comma_is_not_guessed_at():
    assert study_after(("units", "us"), ("feeding", "10; 0, 2.5")).operation.feeding_m == (
        0,
        4023.36,
        16093.44,
    )
    assert "semicolons" in post([("feeding", "0,12,5")]).json["properties"]["feeding"]["error"]


@pytest.mark.slow
@pytest.mark.parametrize(
    "edits",
    [
        [
            ("train", "interurban"),
            ("feeding", "0; 30"),
            ("test-example", "starting"),
            ("units", "us"),
        ],
        [
            ("train", "forest"),
            ("test-example", "coasting"),
            ("test-runs", {"runs": [], "keep": "only"}),
        ],
        [("train", "d50"), ("load", 5000), form("add-helper", "helpers", "ef210"), ("rail", "wet")],
        [
            form("formula", "engine.consumption"),
            form("part", "fuel", False),
            ("curve-limits", "cant"),
        ],
    ],
)
def test_every_part_of_every_screen_is_drawn(edits):
    reply = post(edits, parts=list(registry.parts)).json
    assert (reply["problem"], reply["parts"].keys()) == ("", registry.parts.keys())
    for name in CHARTS:
        figure = reply["parts"][name]["props"]["figure"]
        layout = {
            key: reply["pieces"].get(_piece(value), value)
            for key, value in figure["layout"].items()
        }
        data = [unpacked(reply, trace) if "piece" in trace else trace for trace in figure["data"]]
        assert go.Figure({"data": data, "layout": layout}).data


def _piece(value):
    return value.get("piece") if isinstance(value, dict) else None


def test_a_pasted_column_that_is_not_read_is_told():
    table = "km/h\tkN\tPower (kW)\n0\t300\t0\n80\t200\t4444"
    reply = post([form("paste", "engine.effort", table)]).json
    assert reply["message"] == 'Columns left unread: "Power (kW)".'
