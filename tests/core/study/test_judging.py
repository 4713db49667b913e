"""A comparison that is judged on both directions, or on one."""

import json
import sys
from dataclasses import replace

import pytest

import cli
import core
from core.display.comparison_sentences import rated_time_notes
from core.display.differences import (
    difference_tables,
    key_rows,
    own_train_table,
)
from core.display.units import UNIT_SYSTEMS
from core.display.verdict import describe_verdict
from core.storage.store import Store
from core.study.sweep import sweep_of
from tests.pages.support import post, study_of, texts_in
from tests.support import WORKED_EXAMPLE, even_line, line_from

SI = UNIT_SYSTEMS["si"]
# Both are 14 km long, and end at the height at which they start.
PROFILES = {
    "Gentle": "chainage_m,grade_permille\n0,0\n1000,4\n11000,-20\n13000,0\n14000,",
    "Even": "chainage_m,grade_permille\n0,0\n3000,10\n7000,-10\n11000,0\n14000,",
}
GENTLE, EVEN = (replace(line_from(text), name=name) for name, text in PROFILES.items())
BACKWARDS = replace(
    line_from("chainage_m,grade_permille\n0,0\n1000,20\n3000,-4\n13000,0\n14000,"), name="Backwards"
)


def reasons(lines, train, **settings):
    return describe_verdict(core.compare(lines, train, **settings), SI).reasons


@pytest.mark.parametrize(
    ("judge", "best"), [("both", "Even"), ("outbound", "Gentle"), ("return", "Even")]
)
def test_the_load_that_counts_is_that_of_the_judged_direction(
    judge, best, monkeypatch, tmp_path, capsys
):
    for name, text in PROFILES.items():
        (tmp_path / f"{name}.csv").write_text(text)
    monkeypatch.chdir(tmp_path)
    flags = ["--train", "d51", "--load", "400", "--judge", judge, "--json"]
    monkeypatch.setattr(sys, "argv", ["gradeline", "compare", "Gentle.csv", "Even.csv", *flags])
    with pytest.raises(SystemExit):
        cli.main()
    result = json.loads(capsys.readouterr().out)
    assert (result["judge"], result["best"]["rating_t"]) == (judge, [best])


@pytest.mark.parametrize(
    ("judge", "length_km", "coal_kg", "grade_work", "curve_work"),
    [("outbound", 22.132, 262.0, 21_113, 750), ("return", 21.889, 259.1, 20_670, 600)],
)
def test_the_figures_are_the_worked_examples_for_that_direction(
    c62, judge, length_km, coal_kg, grade_work, curve_work
):
    line = line_from(WORKED_EXAMPLE)
    # The direction that is judged takes the place of the one that was set for the run.
    entry = core.compare([line], c62, judge=judge, reverse=judge == "outbound").baseline
    assert entry.figures["equivalent_length_km"] == pytest.approx(length_km, abs=1e-3)
    assert entry.figures["fuel"] == pytest.approx(coal_kg, abs=0.05)
    parts_km = (10, grade_work / 2443.3, curve_work / 2443.3, 3.183)
    assert entry.split == pytest.approx(parts_km, abs=1e-3)
    run = core.run(line, c62, reverse=judge == "return")
    assert entry.figures["running_time_s"] == run.running_time_s


def test_lines_that_tie_both_ways_differ_one_way(c62):
    lines = [GENTLE, BACKWARDS]
    both, outbound, back = (
        core.compare(lines, c62, judge=judge).verdict for judge in ("both", "outbound", "return")
    )
    assert not {"equivalent_length_km", "rating_t"} & set(both.best)
    assert outbound.best["rating_t"] == [0]
    assert back.best == {key: [1 - best] for key, (best,) in outbound.best.items()}


def test_a_tie_says_which_direction_it_is_of(c62):
    def verdict(**settings):
        return describe_verdict(core.compare([GENTLE, GENTLE], c62, **settings), SI)

    assert verdict(judge="outbound").headline.startswith("Judged outbound only. The options tie on")
    assert verdict(judge="return").headline.startswith("Judged on the return only. The options tie")
    assert "Both directions count, but the run is outbound." in verdict().reasons
    assert "but the run is the return." in verdict(reverse=True).reasons


def test_a_stall_the_other_way_is_mentioned_but_does_not_count():
    heavy = core.load_train("d51", 1500)
    lines = [GENTLE, replace(even_line(40_000), name="Level")]
    assert core.run(GENTLE, heavy, reverse=True).stall
    outbound = core.compare(lines, heavy, judge="outbound")
    assert outbound.to_dict()["best"]["running_time_s"] == ["Gentle"]
    assert [each["stalls_the_other_way"] for each in outbound.to_dict()["alternatives"]] == [
        True,
        False,
    ]
    text = describe_verdict(outbound, SI).reasons
    assert "On the return, which is not judged, the train stalls on Gentle." in text
    assert "over the rating" not in text
    assert "On the return, the train stalls on Gentle." in reasons(lines, heavy)
    text = reasons(lines, heavy, judge="return")
    assert "The train stalls on Gentle." in text
    assert "not judged" not in text
    text = reasons([BACKWARDS, lines[1]], heavy, judge="return")
    assert "Outbound, which is not judged, the train stalls on Backwards." in text


def test_a_load_over_the_other_rating_that_gets_through_is_no_stall():
    train = core.load_train("d51", 520)
    assert core.rating(GENTLE, train).return_.load_t < 520
    assert not core.run(GENTLE, train, reverse=True).stall
    assert "This load is over the rating of Gentle." in reasons([GENTLE, EVEN], train)
    text = reasons([GENTLE, EVEN], train, judge="outbound")
    assert "over the rating" not in text
    assert "stalls" not in text


def test_the_tables_and_the_sweep_follow_the_judged_direction(c62):
    study = study_of(c62, EVEN, GENTLE).with_operation(judge="return")
    comparison = study.comparison()
    rows = {row.label: row for table in difference_tables(comparison, SI) for row in table.rows}
    assert rows["Tonnage rating, return"].cells[1].judgement == "worse"
    assert rows["Tonnage rating, outbound"].cells[1].judgement == ""
    assert "Rating, outbound" not in [row.label for row in key_rows(comparison, SI)]
    labels = ("Running time", "Tonnage rating, return", "Equivalent length")
    by_train = own_train_table(study, comparison, SI)
    assert [row.cells for row in by_train.rows] == [rows[label].cells for label in labels]

    speeds_kmh, lengths_km = sweep_of(replace(study, sweep="length-by-speed")).curves[1]
    expected = core.equivalent(GENTLE, c62, standard_speed_kmh=speeds_kmh[0]).return_
    assert lengths_km[0] == expected.equivalent_length_km
    loads_t, times_s = sweep_of(study).curves[1]
    expected = core.run(GENTLE, replace(c62, load_t=loads_t[0]), reverse=True)
    assert times_s[0] == expected.running_time_s


def test_the_control_keeps_the_choice_and_leaves_no_trace_when_it_is_undone(data_dir):
    first = post([("example", "trunk-present")]).json["study"]
    reply = post([("judge", "return")], first, parts=["compare-summary", "compared-lengths"]).json
    store = Store(data_dir)
    assert store.document_for(store.open(reply["study"]))["format"] == 7
    shown = " ".join(texts_in(reply))
    assert "Judged on the return only." in shown
    assert "km/h, return only" in shown
    assert post([("judge", "both")], reply["study"]).json["study"] == first


def test_an_unknown_direction_is_refused(c62):
    with pytest.raises(core.InputError, match=r"The direction to judge is .*outbound.*, not"):
        core.compare([EVEN], c62, judge="up")


@pytest.mark.parametrize(
    ("permille", "judge", "is_rough"),
    [(5, "outbound", False), (5, "return", True), (5, "both", True), (60, "both", False)],
)
def test_only_a_rated_time_that_is_shown_is_called_rough(c62, permille, judge, is_rough):
    # The return is all downhill. On 60 ‰ there is no rated time outbound, and so no mean.
    comparison = core.compare([even_line(20_000, permille)], c62, judge=judge)
    assert bool(rated_time_notes(comparison)) == is_rough
