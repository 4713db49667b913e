from dataclasses import replace

import plotly.graph_objects as go
import pytest

from core.design.rules import HeightBound
from core.storage.design_job import DesignJob, optimised_alternatives
from core.study.costing import design_rules
from pages.server.state import store
from tests.core.storage.support import soon
from tests.pages.support import HILL, height, job, post, setting, unpacked, upload

JOIN = "join-example", "itaya"
CHARTS = ["design-chart", "ruling-chart", "years-chart", "cash-flow-chart", "odds-chart"]
PARTS_OF_COST = [
    *CHARTS,
    "design-summary",
    "design-status",
    "ruling-table",
    "heights",
    "compare-summary",
    "appraisal-summary",
    "cost-items",
]
PARTS_OF_COST += [
    "building-bill",
    "working-bill",
    "cost-settings",
    "design-rules",
    "profile-summary",
]


def edited(*edits):
    reply = post(edits).json
    assert (reply["problem"], reply["field_errors"]) == ("", {})
    return store().open(reply["study"])


def drawn(key, edits=()):
    """All that is sent, as text. Plotly must accept each figure."""
    reply = post(edits, key, parts=PARTS_OF_COST).json
    assert reply["problem"] == ""
    for chart in CHARTS:
        data, layout = reply["parts"][chart]["props"]["figure"].values()
        named = {k: unpacked(reply, v) if "piece" in str(v)[:9] else v for k, v in layout.items()}
        go.Figure([unpacked(reply, trace) for trace in data], named)
    return str(reply["pieces"]) + str(reply["parts"])


def test_prices_and_traffic_are_typed_in_display_units():
    typed = {
        "cut_per_m3": "10",
        "tunnel_per_m": "3,048",
        "outbound_t": "2",
        "wear_per_1000_tkm": "1",
    }
    basis = edited(("units", "us"), *(setting("cost", *each) for each in typed.items())).cost_basis
    found = [getattr(basis, name) for name in typed]
    assert found == pytest.approx([13.0795, 10_000, 1_814_369.5, 1 / 1.459972], rel=1e-5)


def test_a_blank_brings_back_the_default_and_the_same_link():
    there = [setting("cost", "currency", "円"), setting("design-rule", "grade_permille", "12")]
    study = edited(*there, setting("cost", "structures", "off"))
    assert (study.cost_basis.currency, study.cost_basis.structures) == ("円", False)
    assert (design_rules(study).ruling_permille, design_rules(study).vertical_radius_m) == (
        (12, 12),
        3000,
    )
    back = [setting("cost", "currency", ""), setting("design-rule", "grade_permille", " ")]
    assert post(there + back).json["study"] == post().json["study"]


@pytest.mark.parametrize(
    ("edit", "told"),
    [
        (setting("cost", "years", "lots"), "study period from 1 to 200 years. The study keeps 40"),
        (setting("cost", "currency", "doubloons"), "1 to 8 letters"),
        (setting("cost", "annuities", "1"), "no setting"),
        (setting("design-rule", "grade_permille", "-1"), "ruling grade from 0.1"),
        (setting("typed-cost", "0", "-1"), "a cost from 0"),
        (height("", "exactly", "5"), "Enter the chainage"),
        (height("99000", "exactly", "5"), "off the line"),
        (height("900", "exactly", "high"), "Enter a height"),
    ],
)
def test_a_bad_setting_is_refused_and_changes_nothing(edit, told):
    reply = post([edit]).json
    assert told in reply["field_errors"][edit[0]]
    assert reply["study"] == post().json["study"]


def test_heights_are_added_changed_copied_and_removed():
    added = [
        height("5k200m", "at least", "90", end="5000", name="River"),
        height("900", "exactly", "80"),
    ]
    study = edited(*added, height("950", "at most", "81", row=0), ("copy", 0))
    river = HeightBound(5000, 5200, 90, None, "River")
    assert (
        study.shown.bounds
        == study.alternative(0).bounds
        == (HeightBound(950, 950, None, 81), river)
    )
    assert edited(*added, ("remove-height", 0)).shown.bounds == (river,)


def test_a_height_is_listed_in_the_units_in_which_it_is_typed():
    reply = post([height("5,000", "at least", "90", end="5,200")], parts=["heights"]).json
    assert all(text in str(reply) for text in ("'Chainage, m'", "'5,000 to 5,200'"))


def test_a_line_with_no_ground_takes_a_typed_cost():
    key = post([upload(bare=b"chainage_m,elevation_m\n0,0\n900,9"), JOIN]).json["study"]
    other_typed = drawn(key, [setting("typed-cost", "1", "900")])
    assert "bare lacks ground, or a typed cost" in other_typed
    assert "bare is the best value" in drawn(key, [setting("typed-cost", "2", "12.5")])
    assert job("start", key).status_code == 400


@pytest.mark.slow
def test_from_a_job_to_an_alternative():
    key = post(
        [
            upload(hill=HILL),
            JOIN,
            ("train", "ef58"),
            setting("cost", "currency", "<b>"),
            setting("cost", "years", "5"),
        ]
    ).json["study"]
    assert post([("adopt", 25)], key).json["problem"].endswith("Search again.")
    assert job("start", key).json["state"] == "running"
    soon(lambda: job("status", key).json["state"], "done")
    assert "The best line has a ruling grade" in (text := drawn(key))
    assert "Construction, M &lt;b&gt;" in text
    assert "which is over your limit" in drawn(key, [("preview", 30)])

    study = store().open(key)
    assert optimised_alternatives(store(), study) == ["hill"]
    renamed = (
        replace(study.with_name("Other"), unit_system="us")
        .with_operation(reverse=True)
        .without_alternative(0)
    )
    assert DesignJob(store(), renamed).status().state == "done"
    assert job("status", post([("load", 260)], key).json["study"]).json["state"] == "idle"

    adopted = store().open(post([("adopt", 25)], key).json["study"])
    assert adopted.shown.name == "hill (best at 25 ‰)"
    assert adopted.shown.line.profile.steepest_permille == pytest.approx(25, abs=0.01)
    assert adopted.alternative(2).line.profile.at_m.size == 2


def test_rules_that_no_line_can_meet_are_told_at_once():
    key = post([upload(hill=HILL), JOIN, height("1000", "exactly", "40")]).json["study"]
    assert "The route would have to be 600 m longer." in drawn(key)


def test_a_load_that_is_not_costed_is_told():
    assert "not with the study's 9,000 t" in drawn(post([("load", 9000)]).json["study"])


@pytest.mark.slow
def test_a_request_for_a_job_is_checked():
    assert job("outcome", post().json["study"]).status_code == 400
    assert job("start", "../x").status_code == 404
