"""The examples, and the reconstructed lines against Tables 4 and 5 of Kuwahara (1961)."""

from dataclasses import replace

import pytest

import core
from core.checks.case import published_table
from core.display.diagram_sentences import diagram_cautions
from core.display.run_sentences import run_cautions
from core.display.units import UNIT_SYSTEMS
from core.errors import InputError
from core.resources import shipped
from core.study import example
from core.study.example import example_names, example_study

RECONSTRUCTED, MADE_UP = example_names().values()
IDS = [*RECONSTRUCTED, *MADE_UP]
TABLE_5 = {f"{row['section']}, {row['line']}": row for row in published_table("kuwahara-passes")}
LINES = {
    each.line.published: each.line
    for example_id in RECONSTRUCTED
    for each in example_study(example_id).alternatives
}
CONTRADICTORY = "Minakami-Ishiuchi, present"


def test_the_menu_reads_no_profile(monkeypatch):
    monkeypatch.delattr(example, "read_line")
    example._groups.cache_clear()
    assert {title: len(names) for title, names in example_names().items()} == {
        "Kuwahara's grade improvements, reconstructed": 7,
        "Made up": 4,
    }


def test_itaya_is_the_default():
    assert example_study().name == RECONSTRUCTED["itaya"] == "Itaya pass, Fukushima–Yonezawa"


def test_an_unknown_example_is_refused():
    with pytest.raises(InputError, match=r'no example "itya".*itaya'):
        example_study("itya")


@pytest.mark.parametrize("key", TABLE_5)
def test_the_published_totals(key):
    row, line = TABLE_5[key], LINES[key]
    summary = core.profile(line)
    assert line.end_names == tuple(row["section"].split("-"))
    assert summary.min_radius_m == float(row["min_radius_m"])
    assert summary.steepest_permille == pytest.approx(float(row["steepest_permille"]), abs=0.005)
    published_m = 1000 * float(row["length_km"]), float(row["rise_m"]), float(row["fall_m"])
    found_m = summary.length_m, summary.rise_m, summary.fall_m
    assert found_m == pytest.approx(published_m, abs=0.001)


@pytest.mark.parametrize(
    ("key", "way"),
    [
        (key, way)
        for key in TABLE_5
        for way in ("out", "back")
        if (key, way) != (CONTRADICTORY, "back")
    ],
)
def test_the_published_mean_up_grades(key, way):
    published = float(TABLE_5[key][f"mean_up_grade_{way}_permille"] or 0)
    found = LINES[key].facing(way == "back").profile.mean_up_grade_permille
    assert found == pytest.approx(published, abs=0.005)


def test_the_total_that_cannot_be_met_is_told():
    # 185.346 m at 13.51 ‰ and 419.909 m at 15.67 ‰ cover only 40.516 km of the 41.520. With the
    # outbound grade met, the fall must take all the rest.
    nearest_permille = 419.909 / (41.520 - 185.346 / 13.51)
    line = LINES[CONTRADICTORY]
    found = line.facing(True).profile.mean_up_grade_permille
    assert found == pytest.approx(nearest_permille, abs=0.005)
    assert f"{nearest_permille:.2f} ‰, not the printed 15.67 ‰" in line.reconstruction


@pytest.mark.parametrize(("line", "summit_m"), [("present", 626), ("improved", 352)])
def test_the_summits_of_itaya(line, summit_m):
    found_m = LINES[f"Fukushima-Yonezawa, {line}"].profile.summit_m
    assert found_m == pytest.approx(summit_m, abs=0.001)


@pytest.mark.parametrize(
    ("line", "published"), [("present", (632_000, 438_000)), ("improved", (383_770, 179_046))]
)
def test_work_over_itaya_comes_near_the_published_figures(c62, line, published):
    # From totals alone the method lands up to 3.6 % under the paper, whose curves are unknown.
    result = core.equivalent(LINES[f"Fukushima-Yonezawa, {line}"], c62, non_stop=True)
    found = (result.outbound.work_kgf_m_per_t, result.return_.work_kgf_m_per_t)
    assert found == pytest.approx(published, rel=0.036)


@pytest.mark.parametrize("example_id", RECONSTRUCTED)
def test_a_reconstruction_is_labelled(example_id):
    present, improved = example_study(example_id).alternatives
    assert (present.id, present.name) == (0, "Present line")
    assert (improved.id, improved.name) == (1, "Improved line")
    assert improved.line.published == present.line.published.replace("present", "improved")
    for each in (present, improved):
        assert each.line.reconstruction.startswith("The real profile is not printed.")
        assert "made up" in each.line.reconstruction


@pytest.mark.parametrize("example_id", MADE_UP)
def test_a_made_up_line_is_labelled(example_id):
    for each in example_study(example_id).alternatives:
        assert each.line.reconstruction.startswith("Made up")
        assert not each.line.published


def test_every_file_is_labelled_in_its_first_line():
    paths = list((shipped("data") / "examples").glob("*.csv"))
    assert len(paths) == sum(len(example_study(each).alternatives) for each in IDS)
    for path in paths:
        first = path.read_text(encoding="utf-8").partition("\n")[0]
        assert first.startswith("# ")
        assert ("RECONSTRUCTED" if "reconstructed" in path.name else "MADE UP") in first


@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize("example_id", IDS)
def test_the_train_gets_through_even_if_it_stops_everywhere(example_id, reverse):
    study = example_study(example_id)
    for each in study.alternatives:
        assert core.run(each.line, study.train, reverse=reverse).stalled_at_m is None
        assert replace(study, shown_id=each.id).with_operation(reverse=reverse).run().stall is None


@pytest.mark.parametrize("example_id", IDS)
def test_an_example_opens_without_cautions(example_id):
    study, units = example_study(example_id), UNIT_SYSTEMS["si"]
    assert diagram_cautions(study.equivalent().outbound, units) == []
    assert run_cautions(study.run(), units) == []
    assert not any(each.line.notes for each in study.alternatives)
    assert len(study.compared_trains) == 2
    assert study.line_standard.grade_permille
