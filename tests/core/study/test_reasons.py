"""Why one line beats another: the waterfall, time gained, the sweep and the verdict."""

import re
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings

import core
from core.display.differences import (
    difference_tables,
    other_train_tables,
    own_train_table,
    rounded_waterfall_m,
)
from core.display.sweep_sentences import describe_sweep
from core.display.units import UNIT_SYSTEMS
from core.display.verdict import describe_verdict
from core.settings.operation import Operation
from core.study.alternative import Alternative
from core.study.example import example_study
from core.study.matching import Matching, time_gained_s
from core.study.study import Study
from core.study.sweep import sweep_of
from core.train.catalogue import catalogue_spec
from tests.support import WORKED_EXAMPLE, G, even_line, line_from, plain_train, random_lines

SI = UNIT_SYSTEMS["si"]
R0 = 2.4433


def named(**lines):
    return [replace(line, name=name) for name, line in lines.items()]


def study_of(lines, train, **more):
    alternatives = tuple(Alternative(i, line.name, line) for i, line in enumerate(lines))
    return Study("Test", alternatives, train, Operation(), **more)


def figure(text):
    return 0 if text == "same" else float(text.split()[0].replace("−", "-").replace(",", ""))


def hill(permille, length_m, total_m):
    rows = f"0,0\n1000,{permille}\n{1000 + length_m},{-permille}\n{1000 + 2 * length_m},0\n"
    return line_from(f"chainage_m,grade_permille\n{rows}{total_m},")


def test_the_waterfall_of_the_worked_example(c62):
    level = line_from("chainage_m,elevation_m,station\n0,0,\n6000,0,Halt\n12000,0,")
    entry = core.compare([level, line_from(WORKED_EXAMPLE)], c62).to_dict()["alternatives"][1]
    expected_km = {
        "length": -2,
        "grade": (21_113 + 20_670) / 2 / R0 / 1000,
        "curves": (750 + 600) / 2 / R0 / 1000,
        "stops": -3.183,
    }
    assert entry["waterfall_km"] == pytest.approx(expected_km, rel=1e-3)


@pytest.mark.slow
@settings(max_examples=20)
@given(random_lines(), random_lines())
def test_the_waterfall_adds_up_exactly_and_as_it_is_shown(c62, base, other):
    comparison = core.compare([base, other], c62)
    entry = comparison.entries[1]
    whole_km = entry.figure("equivalent_length_km")
    whole_km -= comparison.baseline.figure("equivalent_length_km")
    assert sum(comparison.waterfall(entry)) == pytest.approx(whole_km, abs=1e-9)
    wholes_km = [round(each.figure("equivalent_length_km"), 2) for each in comparison.entries]
    shown_m = rounded_waterfall_m(comparison, entry, SI.distance)
    assert sum(shown_m) == pytest.approx(1000 * (wholes_km[1] - wholes_km[0]))

    # A bar is the difference of its two parts, each to the nearest 10 m, so it is right to 10 m.
    # It is moved from there only as far as it takes to make the bars add up.
    base_m, own_m = (
        np.array([1000 * round(km, 2) for km in each.split]) for each in comparison.entries
    )
    plain_m = own_m - base_m
    assert plain_m == pytest.approx([1000 * km for km in comparison.waterfall(entry)], abs=10)
    left_over_m = 1000 * (wholes_km[1] - wholes_km[0]) - plain_m.sum()
    assert np.abs(shown_m - plain_m).sum() == pytest.approx(abs(left_over_m), abs=1e-6)

    rows = difference_tables(comparison, SI, is_draft=True)[4].rows
    for row, bar_m, part_m in zip(rows, shown_m, base_m, strict=True):
        base_km, own_km = (figure(cell.text) for cell in row.cells)
        assert 1000 * base_km == pytest.approx(part_m)
        assert 1000 * (own_km - base_km) == pytest.approx(bar_m, abs=1e-6)
        assert 1000 * figure(row.cells[1].change) == pytest.approx(bar_m, abs=1e-6)


@pytest.mark.slow
def test_rounding_never_alters_the_length_of_a_line(c62):
    for permille in range(3, 25):
        comparison = core.compare([hill(permille, 1700, 9000), hill(11, 700, 12_000)], c62)
        lengths = difference_tables(comparison, SI, is_draft=True)[4].rows[0]
        assert [cell.text for cell in lengths.cells] == ["9.00", "12.00"]


def test_a_length_that_ends_in_a_half_is_rounded_alike_in_both_tables(c62):
    comparison = core.compare([even_line(4935), even_line(4945, 5)], c62)
    tables = difference_tables(comparison, SI, is_draft=True)
    as_part, as_length = ([cell.text for cell in tables[i].rows[0].cells] for i in (4, 2))
    assert as_part == as_length


def test_lines_are_matched_at_the_stations_that_they_share_in_order():
    head = "chainage_m,elevation_m,station\n0,0,\n"
    base = line_from(head + "2000,0,A\n5000,0,B\n7000,0,C\n10000,0,")
    other = line_from(head + "1000,0,Own\n6000,0,B\n8000,0,A\n12000,0,C\n14000,0,")
    matching = Matching.to_baseline(other, base)
    assert matching.to_shown_m(np.array([3000, 9000, 14_000])) == pytest.approx(
        [2500, 6000, 10_000]
    )

    # At 20 m/s, with no stops, each extra kilometre loses 50 s.
    runs = [core.run(line, plain_train(), non_stop=True) for line in (base, other)]
    gained_s = time_gained_s(runs[1], matching, runs[0], np.array([5000.0, 7000, 10_000]))
    assert gained_s == pytest.approx([-50, -250, -200])


def test_a_line_that_is_better_in_everything_wins(c62):
    comparison = core.compare(named(Over=hill(10, 3000, 12_000), Level=even_line(10_000)), c62)
    verdict = describe_verdict(comparison, SI)
    assert (comparison.to_dict()["winner"], verdict.headline) == (
        "Level",
        "Level wins on equivalent length, energy, time, load and distance.",
    )
    assert "is the shortest (by 2.00 km)" in verdict.reasons
    assert "Level gains most by its grades" in verdict.reasons


def test_the_verdict_names_the_trade_off_and_a_stall_is_the_worst_time(c62):
    lines = named(Pass=hill(25, 6000, 14_000), Round=even_line(20_000), Long=even_line(25_000))
    comparison = core.compare(lines, c62)
    verdict = describe_verdict(comparison, SI)
    assert comparison.entries[0].run.stall
    assert comparison.to_dict()["best"] == {
        "equivalent_length_km": ["Round"],
        "traction_work_kwh": ["Round"],
        "running_time_s": ["Round"],
        "rating_t": ["Round", "Long"],
        "length_m": ["Pass"],
    }
    assert verdict.headline.startswith("No option wins on all counts: Round for equivalent length")
    assert verdict.headline.endswith("Pass for distance.")
    assert "Long is no better than Round on any of these counts." in verdict.reasons
    assert "The train stalls on Pass." in verdict.reasons


def test_copies_tie(c62):
    comparison = core.compare([even_line(5000)] * 2, c62)
    assert describe_verdict(comparison, SI).headline == (
        "The options tie on equivalent length, energy, time, load and distance."
    )
    stalled = core.compare([even_line(5000, 30)] * 2, c62)
    assert describe_verdict(stalled, SI).reasons.endswith("The train stalls on every line.")


def test_the_sweep_finds_the_speed_at_which_a_detour_stops_paying():
    # Each way the hill costs 16 m of rise and saves r₀ over 1 km, and the detour costs r₀ over
    # 3 km. They are equal at r₀ = 4 kgf/t, which is 1 + 0.001 V².
    train = plain_train(a=1, c=0.001, top_kmh=100)
    lines = named(Hill=hill(16, 1000, 20_000), Detour=even_line(23_000))
    sweep = sweep_of(study_of(lines, train, sweep="length-by-speed"))
    ((at_kmh, before, after, by_stall),) = sweep.flips
    assert (at_kmh, before, after, by_stall) == (pytest.approx(3000**0.5, abs=0.06), 1, 0, False)
    sentences = describe_sweep(sweep, "length-by-speed", ["Hill", "Detour"], SI)
    assert sentences == "Detour is best at first. Above 55 km/h Hill is best."


def test_the_sweep_finds_the_load_at_which_the_quicker_line_stalls():
    rows = "chainage_m,grade_permille\n0,0\n10,30\n200,0\n2000,"
    lines = named(Ramp=line_from(rows), Round=even_line(40_000))
    train = replace(plain_train(50, a=2), load_t=200)
    sweep = sweep_of(study_of(lines, train))
    stall_t = 50_000 / G * 200 / (2 * 200 + 30 * 190) - 50  # all its work is spent at the top
    assert [flip[1:] for flip in sweep.flips] == [(0, 1, True)]
    assert sweep.flips[0].at == sweep.curves[0][0][-1] == pytest.approx(stall_t, abs=0.3)


def test_each_train_has_the_figures_that_it_would_have_alone(c62):
    lines = named(Over=hill(25, 3000, 9000), Level=even_line(10_000))
    study = study_of(lines, c62, compared_trains=(catalogue_spec("moha-101"),))
    steam = own_train_table(study, study.comparison(), SI)
    (electric,) = other_train_tables(study, SI)
    alone = core.compare(lines, core.load_train("moha-101")).entries[0].figures
    assert steam.rows[0].cells[0].text == "stalls"
    assert [float(row.cells[0].text) for row in electric.rows[::2]] == pytest.approx(
        [alone["running_time_s"] / 60, alone["equivalent_length_km"]], abs=0.05
    )
    assert float(steam.rows[1].cells[0].text) == core.rating(lines[0], c62).load_t
    assert alone["rating_t"] > 2 * 50  # twice its standard load
    assert electric.rows[1].cells[0].text == "passes full"


def test_a_multiple_unit_is_not_judged_by_its_rating_and_many_names_are_counted():
    lines = [hill(20, 500, 3000), *[even_line(3000)] * 5]
    comparison = core.compare(lines, core.load_train("e233"))
    assert "rating_t" not in comparison.to_dict()["best"]
    assert "and 4 others" in describe_verdict(comparison, SI).headline


def test_runs_over_unlike_stretches_do_not_count():
    # The present line ends at km 40.68, so only the improved one has this stretch.
    comparison = example_study().with_operation(stretch_m=(45_000, None)).comparison()
    assert set(comparison.verdict.best) == {"equivalent_length_km", "rating_t", "length_m"}
    assert (
        "Time and energy do not count" in describe_verdict(comparison, UNIT_SYSTEMS["si"]).reasons
    )


def test_a_line_between_other_places_is_pointed_out():
    study = example_study()
    climb_m = study.shown.line.profile.height_m[[0, -1]] @ [-1, 1]
    sentences = [
        describe_verdict(each.comparison(), UNIT_SYSTEMS["si"]).reasons
        for each in (study, study.with_line(even_line(6000)))
    ]
    assert "same places" not in sentences[0]
    assert f"one climbs {climb_m:.0f} m more" in sentences[1]


def test_lines_that_the_stretch_overruns_are_not_compared_as_alike(c62):
    lines = named(Valley=even_line(22_000), Ridge=even_line(18_000), River=even_line(28_000))
    study = study_of(lines, c62).with_operation(stretch_m=(10_000, 25_000))
    comparison = study.comparison()
    verdict = describe_verdict(comparison, SI)
    assert "quickest" not in verdict.reasons
    assert (
        "km 10.00 to 22.00 on Valley; km 10.00 to 18.00 on Ridge; km 10.00 to 25.00"
        in verdict.reasons
    )
    assert verdict.headline == "Ridge wins on equivalent length and distance."
    assert comparison.differences(comparison.entries[1])["running_time_s"] is None
    extents, time = difference_tables(comparison, SI)[0].rows[:2]
    assert (extents.cells[1].text, time.cells[1].change) == ("km 10.00 to 18.00", "other stretch")
    assert not study.with_operation(stretch_m=(10_000, 15_000)).comparison().has_unlike_runs


def test_a_tie_is_not_a_win_and_each_margin_names_its_rival(c62):
    lines = named(A=hill(12, 8000, 20_000), B=even_line(20_080), C=hill(5, 3000, 24_000))
    verdict = describe_verdict(core.compare(lines, c62), SI)
    assert verdict.headline == (
        "B is best or equal best on equivalent length, energy, time, load and distance."
    )
    assert "shortest" not in verdict.reasons
    tie = "A and B tie for distance: against C, each is shorter (by at least 3.92 km)."
    assert tie in verdict.reasons
    assert re.search(r"B has the least equivalent length [^;]*?\), ahead of C\.", verdict.reasons)


def test_a_winner_that_has_more_tunnel_is_said_to(c62):
    tunnel = line_from("chainage_m,elevation_m,tunnel\n0,0,no\n3000,0,yes\n5000,0,no\n10000,0,")
    comparison = core.compare(named(Over=hill(10, 3000, 12_000), Tunnel=tunnel), c62)
    verdict = describe_verdict(comparison, SI)
    assert verdict.headline.startswith("Tunnel wins on equivalent length, ")
    assert "But Tunnel has 2.00 km more in tunnel than Over." in verdict.reasons


def test_copies_tie_throughout_a_sweep(c62):
    sweep = sweep_of(study_of(named(A=even_line(5000), B=even_line(5000)), c62))
    assert "A and B tie for best throughout" in describe_sweep(
        sweep, "time-by-load", ["A", "B"], SI
    )


def test_a_part_that_vanishes_falls_by_what_the_baseline_shows(c62):
    for radius_m in range(400, 430, 3):
        curved = line_from(f"chainage_m,grade_permille,radius_m\n0,3,{radius_m}\n250,,0\n9000,,")
        curves = difference_tables(core.compare([curved, even_line(9300, 7)], c62), SI)[4].rows[2]
        assert curves.cells[1].text == "0.00"
        assert curves.cells[1].change == f"−{curves.cells[0].text} (−100 %)"


def test_a_unit_is_not_compared_by_thousands_of_tonnes_of_passengers():
    comparison = core.compare([even_line(5000), even_line(5000, 10)], core.load_train("n700"))
    ratings = difference_tables(comparison, SI)[1].rows[0]
    assert [cell.text for cell in ratings.cells] == ["passes full"] * 2


def test_a_crawl_is_never_set_beside_other_runs_without_a_word():
    # With 766 t this engine takes over half a day for the 6 km at 25 ‰.
    lines = named(Ridge=hill(25, 6000, 18_000), Round=even_line(28_000))
    study = study_of(lines, core.load_train("df50", 766))
    assert core.run(lines[0], study.train).running_time_s > 12 * 3600
    assert "The train crawls on Ridge." in describe_verdict(study.comparison(), SI).reasons
    assert own_train_table(study, study.comparison(), SI).rows[0].cells[0].change == "crawls"
    _, times_s = sweep_of(study).curves[0]
    assert times_s.max() < 18_000 / (10 / 3.6)
