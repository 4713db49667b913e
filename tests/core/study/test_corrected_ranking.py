"""What the correction for momentum and coasting does to the order of the lines."""

from dataclasses import replace

import pytest

import core
from core.display.corrected_ranking import describe_corrected_ranking
from core.display.differences import key_rows
from core.display.units import UNIT_SYSTEMS
from core.display.verdict import describe_verdict
from core.storage.store import Store
from core.study.verdict import corrected_ranking
from tests.pages.support import post, study_of, texts_in
from tests.support import even_line, line_from

SI = UNIT_SYSTEMS["si"]
_HUMPS = "".join(f"{500 * i},{-10 if i % 2 else 10}\n" for i in range(40))
# Plain, it is worth 54.1 km of level line; the other three are worth 3.2 km more than their length.
ROLLING = replace(line_from(f"chainage_m,grade_permille\n{_HUMPS}20000,"), name="Rolling")
LEVEL, SHORT, FAR = (
    replace(even_line(length_m), name=name)
    for name, length_m in (("Level", 36_000), ("Short", 10_000), ("Far", 70_000))
)
WALL = replace(even_line(6000, 40), name="Wall")


def sentence(lines, train, **settings):
    return describe_corrected_ranking(core.compare(lines, train, **settings), SI)


def test_a_rolling_line_overtakes_a_longer_level_one_but_the_headline_stays(c62):
    comparison = core.compare([ROLLING, LEVEL], c62)
    result = comparison.to_dict()
    assert result["best"]["equivalent_length_km"] == ["Level"]
    assert (result["corrected_best"], result["correction_changes_ranking"]) == (["Rolling"], True)
    own, other = (each["corrected_equivalent_length_km"] for each in result["alternatives"])
    assert 20 < own < 36 < other < 39.2
    verdict = describe_verdict(comparison, SI)
    assert "Level for equivalent length" in verdict.headline
    assert verdict.reasons.endswith(
        "Corrected for momentum and coasting, Rolling has the least equivalent length: "
        f"{own:.2f} km against {other:.2f} km for Level."
    )
    assert [cell.text for cell in key_rows(comparison, SI)[-1].cells] == [
        f"{own:.2f}",
        f"{other:.2f}",
    ]


def test_the_verdict_is_silent_where_the_order_stays(c62):
    for lines in ([ROLLING, FAR], [ROLLING, ROLLING]):
        comparison = core.compare(lines, c62)
        assert "Corrected" not in describe_verdict(comparison, SI).reasons
        assert not comparison.to_dict()["correction_changes_ranking"]
        assert sentence(lines, c62).endswith("the equivalent lengths rank the same.")


def test_a_change_behind_the_best_line_is_told(c62):
    text = sentence([SHORT, LEVEL, ROLLING], c62)
    assert "Rolling has less equivalent length than Level: " in text
    assert "Others" not in text
    assert sentence([SHORT, LEVEL, LEVEL, ROLLING], c62).endswith("Others change places too.")


def test_a_tie_that_the_correction_makes_is_told(c62):
    # A level line is worth its length, and nearly the same extra for its start whatever that is.
    wanted_km = core.compare([ROLLING], c62).baseline.figure("corrected_equivalent_length_km")
    extra_km = core.equivalent(even_line(25_000), c62).outbound.corrected_equivalent_length_km - 25
    twin = replace(even_line(round(1000 * (wanted_km - extra_km))), name="Twin")
    assert "Rolling and Twin tie for the least equivalent length." in sentence([ROLLING, twin], c62)
    assert "Rolling ties with Twin for equivalent length." in sentence([SHORT, ROLLING, twin], c62)


@pytest.mark.parametrize(
    ("plain_km", "corrected_km", "best", "changes"),
    [
        ([100, 100.4], [90.4, 90], [0, 1], []),
        ([100, 100.4], [91, 90], [1], [(1, 0, False)]),
        ([100, 110], [90, 90.4], [0, 1], [(1, 0, True)]),
        ([50, 100, 110], [None, 90, 95], [1], []),
        ([50, 60], [None, None], [], []),
    ],
)
def test_lengths_within_half_a_per_cent_are_level(plain_km, corrected_km, best, changes):
    ranking = corrected_ranking(plain_km, corrected_km)
    assert (ranking.best, ranking.changes) == (best, changes)


def test_a_line_with_a_stall_in_a_judged_direction_is_left_out(c62):
    assert sentence([WALL, WALL], c62).startswith("No line can be corrected")
    assert sentence([WALL, LEVEL], c62).startswith("Only Level can be corrected")
    text = sentence([WALL, ROLLING, LEVEL], c62)
    assert "Rolling has the least" in text
    assert text.endswith("That leaves out Wall, where the train stalls.")
    downhill = core.compare([WALL, LEVEL], c62, judge="return")
    assert downhill.to_dict()["corrected_best"] == ["Wall"]


def test_the_screen_is_first_drawn_without_any_timed_run(c62, data_dir, monkeypatch):
    key = Store(data_dir).save(study_of(c62, ROLLING, LEVEL))
    parts = ["compared-lengths", "differences", "compare-summary", "overlay-chart", "by-train"]
    with monkeypatch.context() as patch:
        patch.setattr("core.diagram.equivalent.find_correction", lambda *_: pytest.fail("too soon"))
        draft = post(study=key, parts=parts, draft=True).json
    assert (draft["problem"], draft["drafts"]) == ("", ["compared-lengths", "differences"])
    full = " ".join(texts_in(post(study=key, parts=parts[:1]).json))
    assert "Rolling has the least equivalent length" in full
