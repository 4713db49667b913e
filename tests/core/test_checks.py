"""The published examples of `gradeline check`."""

import pytest

import core
from core.display.check_tables import describe_tolerance
from tests.support import ROOT

# Regression pins, not expected values: what Gradeline gives for each published figure that it does
# not reproduce. They keep a miss from growing, or from changing places with another. If a change
# of method moves one on purpose, pin its new value.
PINNED_MISSES = {
    "Figures in the text": {
        "Balancing speed on 10 ‰, km/h": 37.637,
    },
    "Table 5, work": {
        "Ochiai-Shintoku, present, outbound": 159_710,
        "Ochiai-Shintoku, present, return": 410_720,
        "Ochiai-Shintoku, improved, outbound": 57_608,
        "Numakunai-Ichinohe, present, outbound": 252_810,
        "Fukushima-Iwanuma, present, outbound": 253_480,
        "Fukushima-Iwanuma, present, return": 367_980,
        "Fukushima-Iwanuma, improved, outbound": 142_190,
        "Fukushima-Iwanuma, improved, return": 260_190,
        "Minakami-Ishiuchi, improved, outbound": 47_498,
        "Minakami-Ishiuchi, improved, return": 331_030,
        "Saijo-Seno, improved, outbound": 7_777.5,
    },
    "Table 5, quick time": {
        "Fukushima-Yonezawa, improved": 68.485,
        "Odate-Owani, present": 44.338,
    },
    "Table 2, work": {
        "Tohoku, outbound": 3_413_400,
        "Tohoku, return": 3_341_400,
        "Joban, outbound": 3_323_200,
        "Joban, return": 3_264_300,
        "Ou, return": 3_722_300,
        "Joetsu-Uetsu, outbound": 3_251_400,
    },
    "Table 3, rated time": {
        "Tohoku, outbound": 589.31,
        "Tohoku, return": 603.17,
        "Joban, outbound": 569.11,
        "Joban, return": 579.76,
        "Ou, outbound": 640.63,
        "Ou, return": 637.05,
        "Joetsu-Uetsu, outbound": 583.50,
        "Joetsu-Uetsu, return": 587.00,
    },
    "Table 6, quick time": {
        "Joban": 1025.8,
        "Joetsu-Uetsu": 1042.2,
    },
    "Table 6, work": {
        "Tohoku, outbound": 3_243_300,
        "Tohoku, return": 3_181_000,
        "Joban, return": 3_211_800,
        "Joetsu-Uetsu, outbound": 2_996_600,
    },
    "Table 6, rated time": {
        "Tohoku, outbound": 577.73,
        "Tohoku, return": 588.68,
        "Joban, outbound": 565.16,
        "Joban, return": 574.43,
        "Ou, outbound": 605.42,
        "Ou, return": 603.33,
        "Joetsu-Uetsu, outbound": 558.09,
        "Joetsu-Uetsu, return": 560.73,
    },
    "Effort at full cut-off": {
        "C58": 12_575,
    },
    "Resistance of the engine": {
        "8620 at 50 km/h": 806.79,
        "C12 at 80 km/h": 928.02,
    },
    "Friction of brake shoes": {
        "At 15 km/h, C = 0.32": 0.21029,
    },
    "Efficiency of a D50's boiler, on trial": {
        "1,892 kg of coal an hour": 55.98,
    },
    "Level run, time": {
        "To 35 mph": 82.696,
    },
    "Level run, energy and current": {
        "Energy when Gradeline drives it in 124 s, kWh": 1.1808,
    },
    "Graded run": {
        "To 32 mph, s": 60.847,
    },
    "Train resistance": {
        "104 tons at 100 mph": 3_925.9,
    },
    "Drawbar pull of the H8": {
        "25 mph": 21_880,
    },
    "Coasting, mean of the series": {
        "I-A-2": 17.479,
        "I-B-2": 9.7902,
        "II-A-2": 85.197,
    },
    "Towing, the constant of the fitted line": {
        "S, up to 9.6 km/h": 3.2605,
    },
    "Curves": {
        "Measured on the whole line, less its grade, kgf/t": 14.99,
    },
}

# How closely a separate calculation of each source's formulas meets the figures that it prints.
SOURCE_PRECISION = {
    "Table 5, quick time": {"abs": 0.5},
    "Table 3, mean up grade": {"abs": 0.01},
    "Critical speed": {"abs": 0.65},
    "Effort at full cut-off": {"rel": 0.0025},
    "Friction of brake shoes": {"abs": 0.002},
    "Net force of railcar 42000 in top gear": {"abs": 5},
    "Turnout limit, from its radius": {"abs": 0},
    "Level run, time": {"rel": 0.01},
    "Level run, energy and current": {"rel": 0.02},
    "Graded run": {"rel": 0.01},
    "Drawbar pull of the H8": {"rel": 0.001},
    "Coasting, mean of the series": {"abs": 0.2},
    "Starting, mean of the series": {"abs": 0.7},
}


@pytest.fixture(scope="module")
def cases():
    return core.check()


@pytest.fixture(scope="module")
def by_name(cases):
    return {(case.topic.title, case.name): case for case in cases}


def test_no_published_figure_is_dropped_or_listed_twice(cases, by_name):
    assert len(cases) == len(by_name) == 343


def test_only_the_pinned_figures_fail_to_reproduce(by_name):
    pinned = {(topic, name) for topic, misses in PINNED_MISSES.items() for name in misses}
    assert {key for key, case in by_name.items() if not case.agrees} == pinned


@pytest.mark.parametrize("topic", PINNED_MISSES)
def test_a_figure_that_does_not_reproduce_keeps_its_pinned_value(by_name, topic):
    computed = {name: by_name[topic, name].computed for name in PINNED_MISSES[topic]}
    assert computed == pytest.approx(PINNED_MISSES[topic], rel=1e-4)  # the pins have five digits


@pytest.mark.parametrize("topic", SOURCE_PRECISION)
def test_the_other_figures_are_met_to_the_precision_of_their_source(cases, topic):
    misses = PINNED_MISSES.get(topic, {})
    others = [case for case in cases if case.topic.title == topic and case.name not in misses]
    assert others
    assert {case.name: case.computed for case in others} == pytest.approx(
        {case.name: case.published for case in others}, **SOURCE_PRECISION[topic]
    )


@pytest.mark.parametrize(
    ("topic", "name", "corrected", "rounding"),
    [
        ("Effort at full cut-off", "C58", 12_570, 10),
        ("Resistance of the engine", "8620 at 50 km/h", 806, 1),
        ("Friction of brake shoes", "At 15 km/h, C = 0.32", 0.210, 0.001),
    ],
)
def test_a_misprint_is_explained_by_the_figure_that_is_computed(
    by_name, topic, name, corrected, rounding
):
    case = by_name[topic, name]
    assert case.computed == pytest.approx(corrected, abs=rounding)
    assert "misprint" in case.reason
    assert f"{corrected:,}" in case.reason


def test_a_reason_is_reported_for_each_miss_and_for_nothing_else(cases):
    reported = [case.to_dict() for case in cases]
    assert [row["case"] for row in reported if bool(row["reason"]) == row["agrees"]] == []


def test_the_repr_of_a_case_is_one_short_line(by_name):
    case = by_name["Drawbar pull of the H8", "25 mph"]
    assert repr(case) == "<Case Drawbar pull of the H8: 25 mph: published 22,171, computed 21,880>"


def count_agreement(cases, key):
    groups = {}
    for case in cases:
        groups.setdefault(key(case.topic), []).append(case.agrees)
    return [f"| {name} | {sum(agreed)} | {len(agreed)} |" for name, agreed in groups.items()]


def test_the_readme_gives_the_agreement_by_source(cases):
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    for row in count_agreement(cases, lambda topic: topic.source):
        assert row in readme
    agreeing = sum(case.agrees for case in cases)
    assert f"works {len(cases)} published figures again, and {agreeing} agree" in readme
    friction = [case for case in cases if case.topic.title == "Friction of brake shoes"]
    assert f"{len(friction)} of these figures are one table of brake friction" in readme
    missed = [case for case in cases if "rated time" in case.topic.title and not case.agrees]
    assert f"None of its {len(missed)} rated times" in readme


def test_the_manual_gives_the_agreement_with_each_of_kuwaharas_tables(cases):
    page = (ROOT / "docs" / "checks.md").read_text(encoding="utf-8")
    for topic in {case.topic for case in cases if case.topic.source == "Kuwahara (1961)"}:
        (row,) = count_agreement([c for c in cases if c.topic == topic], lambda topic: topic.title)
        assert f"{row} {describe_tolerance(topic)} |" in page
