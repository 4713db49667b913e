"""The examples.

The reconstructed lines were built from the totals in Tables 4 and 5 of Kuwahara (1961). To find
those totals in them again checks the data files, not the method.
"""

from dataclasses import replace

import numpy as np
import pytest

import core
from core.checks.case import published_table
from core.display.diagram_sentences import diagram_cautions
from core.display.run_sentences import run_cautions
from core.display.units import UNIT_SYSTEMS
from core.errors import InputError
from core.line.coordinates import LONGITUDE_LATITUDE, transform
from core.line.intersections import overlaps
from core.resources import shipped
from core.study import example
from core.study.costing import costs_of_all, optimisation_problem
from core.study.example import example_names, example_study

RECONSTRUCTED, TRUNK, MADE_UP, ON_TERRAIN = example_names().values()
IDS = [*RECONSTRUCTED, *MADE_UP]  # the trunk lines are in test_trunk_lines.py
TABLE_5 = {f"{row['section']}, {row['line']}": row for row in published_table("kuwahara-passes")}
LINES = {
    each.line.published: each.line
    for example_id in RECONSTRUCTED
    for each in example_study(example_id).alternatives
}
ITAYA = ["Fukushima-Yonezawa, present", "Fukushima-Yonezawa, improved"]
CONTRADICTORY = "Minakami-Ishiuchi, present"


def test_the_menu_reads_no_profile(monkeypatch):
    monkeypatch.delattr(example, "read_line")
    example._groups.cache_clear()
    assert {title: len(names) for title, names in example_names().items()} == {
        "Kuwahara's grade improvements, reconstructed": 7,
        "Kuwahara's trunk lines, reconstructed": 2,
        "Made up": 6,
        "On real terrain": 1,
    }


def test_itaya_is_the_default():
    assert example_study().name == RECONSTRUCTED["itaya"] == "Itaya pass, Fukushima–Yonezawa"


def test_an_unknown_example_is_refused():
    with pytest.raises(InputError, match=r'no example "itya".*itaya'):
        example_study("itya")


@pytest.mark.parametrize("key", TABLE_5)
def test_the_data_has_the_totals_that_it_was_built_from(key):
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
def test_the_data_has_the_mean_up_grades_that_it_was_built_from(key, way):
    published = float(TABLE_5[key][f"mean_up_grade_{way}_permille"] or 0)
    found = LINES[key].facing(way == "back").profile.mean_up_grade_permille
    assert found == pytest.approx(published, abs=0.005)


def test_the_data_names_the_total_that_it_cannot_meet():
    # 185.346 m at 13.51 ‰ and 419.909 m at 15.67 ‰ cover only 40.516 km of the 41.520. With the
    # outbound grade met, the fall must take all the rest.
    nearest_permille = 419.909 / (41.520 - 185.346 / 13.51)
    line = LINES[CONTRADICTORY]
    found = line.facing(True).profile.mean_up_grade_permille
    assert found == pytest.approx(nearest_permille, abs=0.005)
    assert f"{nearest_permille:.2f} ‰, not the printed 15.67 ‰" in line.reconstruction


@pytest.mark.parametrize(("line", "summit_m"), [("present", 626), ("improved", 352)])
def test_the_data_has_the_summits_of_itaya_that_it_was_built_from(line, summit_m):
    found_m = LINES[f"Fukushima-Yonezawa, {line}"].profile.summit_m
    assert found_m == pytest.approx(summit_m, abs=0.001)


def itaya_work_without_curves(train, line, way):
    diagram = core.equivalent(line, train, non_stop=True).facing(way == "back")
    return diagram.work_kgf_m_per_t - diagram.work.curve


@pytest.mark.parametrize("way", ["out", "back"])
@pytest.mark.parametrize("key", ITAYA)
def test_work_over_itaya_follows_the_papers_formulas(c62, key, way):
    # Section 3, with its standard train: 32,210 kgf·m/t for a level leg of 10 km, and r₀ for each
    # further metre. A down grade gives back no more than r₀.
    line, r0 = LINES[key], 2.4433
    grades = line.facing(way == "back").profile.grade_permille
    grade_work = np.maximum(grades.values, -r0) @ np.diff(grades.edges_m)
    expected = 32_210 + r0 * (line.length_m - 10_000) + grade_work
    assert itaya_work_without_curves(c62, line, way) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("way", ["out", "back"])
@pytest.mark.parametrize("key", ITAYA)
def test_curves_can_account_for_the_rest_of_the_published_work_over_itaya(c62, key, way):
    # The curves are not printed. They add from nothing up to 600/R over the whole length.
    row, line = TABLE_5[key], LINES[key]
    rest = float(row[f"work_{way}_kgf_m_per_t"]) - itaya_work_without_curves(c62, line, way)
    assert 0 <= rest <= 600 / float(row["min_radius_m"]) * line.length_m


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
    lines = {
        option.line
        for each in (*IDS, *TRUNK, *ON_TERRAIN)
        for option in example_study(each).alternatives
    }
    assert len(paths) == len(lines)
    for path in paths:
        first = path.read_text(encoding="utf-8").partition("\n")[0]
        assert first.startswith("# ")
        assert ("RECONSTRUCTED" if "reconstructed" in path.name else "MADE UP") in first


@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize("example_id", IDS)
def test_the_train_gets_through_even_if_it_stops_everywhere(example_id, reverse):
    study = example_study(example_id)
    for each in study.alternatives:
        train, operation = study.working(each, reverse)
        run = core.run(each.line, train, reverse=reverse, helpers=operation.helpers)
        assert run.stalled_at_m is None
        assert replace(study, shown_id=each.id).with_operation(reverse=reverse).run().stall is None


@pytest.mark.parametrize("example_id", IDS)
def test_an_example_opens_without_cautions(example_id):
    study, units = example_study(example_id), UNIT_SYSTEMS["si"]
    assert diagram_cautions(study.equivalent().outbound, units) == []
    assert run_cautions(study.run(), units) == []
    assert not any(each.line.notes for each in study.alternatives)
    assert len(study.compared_trains) == 2
    assert study.line_standard.grade_permille


@pytest.mark.parametrize(
    ("example_id", "names"),
    [
        ("mining", ["ridge", "ridge", "valley"]),
        ("regional", ["existing", "existing", "tunnel", "tunnel"]),
    ],
)
def test_a_commission_costs_the_same_from_its_files_as_on_the_screen(example_id, names):
    folder = shipped("data") / "examples"
    lines = [core.read_alignment(folder / f"{example_id}-{name}.csv") for name in names]
    result = core.appraise(lines, folder / f"{example_id}-services.yaml")
    on_screen = [cost.total_cost for cost in costs_of_all(example_study(example_id))]
    assert [option["present_cost"] for option in result.options] == pytest.approx(on_screen)
    assert result.notes == []


@pytest.mark.parametrize("example_id", IDS)
def test_no_example_runs_its_goods_train_as_passenger_trains(example_id):
    study = example_study(example_id)
    is_goods_train = study.train.spec.hauls_goods and study.passenger_train is None
    assert not (is_goods_train and study.cost_basis.passenger_trains)


def test_the_routes_on_terrain_join_the_same_places_and_obey_the_rules():
    study = example_study("jacksboro")
    assert study.names == ["Valley route", "Tunnel route"]
    for option in study.alternatives:
        line = option.line
        ends = line.centre_line.points(np.array([0, line.length_m]))
        degrees = transform(*ends, line.centre_line.crs, LONGITUDE_LATITUDE)
        assert np.ravel(degrees) == pytest.approx([-84.12, -84.39, 36.5, 36.68], abs=1e-5)
        assert overlaps(line.centre_line.intersections) == []
        assert line.min_radius_m >= study.line_standard.radius_m
        showing = replace(study, shown_id=option.id)
        assert optimisation_problem(showing).faults() == []
        assert showing.run().stall is None
