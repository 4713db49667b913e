import pytest

from app import registry
from core.settings.rating import RatingRules
from core.settings.standard import LineStandard
from core.study.example import example_names
from pages.server.state import store
from tests.pages.support import METHODS_PARTS, post, unpacked

STANDARD_TRAIN = [("locomotives", 1), ("load", 500)]


def study_after(*edits):
    return store().open(post(edits).json["study"])


def error_after(*edits):
    reply = post(edits).json
    assert reply["study"] == post(edits[:-1]).json["study"]
    return unpacked(reply, reply["properties"][edits[-1][0]]["error"])


def test_rules_and_standards_are_typed_in_display_units():
    study = study_after(
        ("units", "us"),
        *[("rule-settled", 10), ("rule-loop", 1000), ("rule-stopping", "2000.")],
        *[("restart", "waived"), ("heating", "always"), ("line-class", "none")],
        *[
            ("norm-grade", 1.5),
            ("norm-compensation", 0.04),
            ("norm-radius", 5),
            ("norm-radius", ""),
        ],
    )
    assert study.rating_rules == RatingRules(
        16.09344, restart=False, loop_m=304.8, stopping_m=609.6, heating="always"
    )
    assert study.line_standard == LineStandard(15, 698.56)


def test_a_class_becomes_ones_own_when_a_limit_changes_and_itself_when_it_is_put_back():
    own = post([("norm-radius", 350)]).json
    assert own["properties"]["line-class"]["value"] == "own"
    assert post([("norm-radius", 300)], own["study"]).json["study"] == post().json["study"]


@pytest.mark.parametrize("value", ["", 0, "-", 1e9])
def test_a_threshold_that_cannot_be_is_refused(value):
    assert error_after(("rule-summit", value)).endswith("The study keeps 23.0 km/h.")


def test_the_standard_speed_as_a_balancing_speed(c62):
    # The C62 balances at 38 km/h on 10 ‰ with 500 t, by the spec's own model of its effort.
    speed_kmh = study_after(*STANDARD_TRAIN, ("speed-from-grade", 10)).operation.standard_speed_kmh
    assert speed_kmh == pytest.approx(38, abs=0.5)
    assert error_after(*STANDARD_TRAIN, ("speed-from-grade", "")) == (
        "This train cannot hold any speed on 25.0 ‰."
    )


def test_the_standard_speed_from_a_mean_speed():
    goods = [("train", "c11-goods"), ("locomotives", 1)]  # α is 0.4 and β 0.75, as in the paper
    study = study_after(*goods, ("speed-from-mean", {"speed": 40, "spacing": 5}))
    assert study.operation.standard_speed_kmh == 51.1
    assert "under 22 km/h" in error_after(*goods, ("speed-from-mean", {"speed": 40, "spacing": 1}))


# Of the two studies of 750 km lines, which are slow to draw, one is enough.
EXAMPLES = [key for each in example_names().values() for key in each if key != "trunk-present"]


@pytest.mark.slow
@pytest.mark.parametrize("example_id", EXAMPLES)
def test_every_part_of_every_example_is_drawn(example_id):
    parts = [part for part in registry.parts if part not in METHODS_PARTS]
    reply = post([("units", "us"), ("example", example_id)], parts=parts).json
    assert (reply["problem"], list(reply["parts"])) == ("", parts)
    assert store().open(reply["study"]).unit_system == "us"


def test_twelve_alternatives_that_all_stall_still_get_a_verdict():
    edits = [("copy", number % 2) for number in range(10)] + [("load", 9000)]
    parts = [
        "compare-summary",
        "overlay-chart",
        "waterfall-chart",
        "sweep-chart-caption",
        "differences",
    ]
    reply = post(edits, parts=parts).json
    assert (reply["problem"], list(reply["parts"])) == ("", parts)
    assert "This train stalls on Present line and 11 others" in str(reply)
