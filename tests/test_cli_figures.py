"""The figures that the screens show beyond each command's usual ones."""

import pickle

import pytest

import core
from core.resources import shipped

TOWING = """series,run,vehicle,gross_mass_t,grade_permille,section_length_m,time_s,mean_pull_kgf
A,1,S,2,0,100,36,12
A,2,S,2,0,100,18,14
A,3,S,2,0,100,12,16
A,4,S,2,0,100,9,99
"""


def test_review_finds_where_a_line_breaks_its_class_or_a_limit_of_its_own(gradeline, tmp_path):
    (tmp_path / "steep.csv").write_text("chainage_m,grade_permille\n0,0\n1000,30\n2000,0\n3000,")

    def breaches(flags):
        status, review, _ = gradeline(f"review steep.csv --train ef58 --json {flags}")
        assert status == 0
        found = [each for each in review["findings"] if each["kind"] == "grade"]
        return [(each["from_m"], each["to_m"], each["is_breach"]) for each in found]

    assert breaches("--line-class jgr-a") == [(1000, 2000, True)]  # 25 ‰
    assert breaches("--line-class jgr-a --reverse") == [(2000, 1000, True)]
    assert breaches("--line-class jgr-c") == breaches("") == []  # 35 ‰, and none
    assert breaches("--line-class jgr-c --limit-grade 29") == [(1000, 2000, True)]
    assert "km 1.00 to 2.00" in gradeline("review steep.csv --train ef58 --limit-grade 29")[1]
    status, _, error = gradeline("review steep.csv --train ef58 --line-class z")
    assert (status, error) == (2, 'There is no class of line "z".\n')


def test_the_work_between_two_chainages_is_the_rise_between_them(gradeline, tmp_path):
    (tmp_path / "even.csv").write_text("chainage_m,grade_permille\n10000,10\n20000,")
    _, result, _ = gradeline("equivalent even.csv --train c62 --work-between 15000 13000 --json")
    out, back = (result[key]["work_between_kgf_m_per_t"] for key in ("outbound", "return"))
    assert (out["up_grade"], back["up_grade"]) == (pytest.approx(10 * 2000), 0)
    assert (
        "km 13.00 to 15.00"
        in gradeline("equivalent even.csv --train c62 --work-between 15000 13000")[1]
    )
    _, text, _ = gradeline("equivalent even.csv --train c62 --work-between 15000 99000")
    assert "Work, km 15.00 to 20.00" in text
    status, _, error = gradeline("equivalent even.csv --train c62 --work-between 0 500")
    assert (status, error) == (2, "No part of the line lies between those two chainages.\n")


def test_the_trade_off_starts_flat_out_and_saves_work_with_time(gradeline):
    _, run, _ = gradeline("run level.csv --train ef58 --trade-off --json")
    times_s, works_kwh = zip(*(point.values() for point in run["trade_off"]), strict=True)
    assert (times_s[0], works_kwh[0]) == pytest.approx(
        (run["running_time_s"], run["traction_work_kwh"])
    )
    assert list(times_s) == sorted(times_s)
    assert list(works_kwh) == sorted(works_kwh, reverse=True)
    assert "trade_off" not in gradeline("run level.csv --train ef58 --json")[1]
    assert "Least traction work" in gradeline("run level.csv --train ef58 --trade-off")[1]


def test_compare_adds_whole_life_costs_when_they_are_asked_for(gradeline, tmp_path):
    # With no traffic and no discounting, a line costs its construction and its upkeep.
    (tmp_path / "short.csv").write_text("chainage_m,elevation_m\n0,0\n8000,0")
    command = "compare level.csv short.csv --train ef58"
    flags = (
        "--construction-cost 1000 --construction-cost 1600 --outbound-t 0 --return-t 0 "
        "--passenger-trains 0 --discount-percent 0 --years 10 --upkeep-per-km 100"
    )
    _, result, _ = gradeline(f"{command} {flags} --json")
    long, short = (each["costs"] for each in result["alternatives"])
    assert (long["total_cost"], short["total_cost"]) == pytest.approx((11_000, 9_600))
    assert short["payback_years"] == pytest.approx(600 / 200)
    assert short["yearly"]["upkeep"] == pytest.approx(800)
    assert gradeline(f"{command} {flags}")[1].startswith("short is the best value: 0.001 M EUR")
    assert "Present cost" in gradeline(f"{command} --costs")[1]
    assert "costs" not in gradeline(f"{command} --json")[1]["alternatives"][0]
    status, _, error = gradeline(f"{command} --construction-cost 5")
    assert (status, error) == (2, "Give a construction cost for each line, or for none.\n")


def test_the_costs_come_as_a_frame():
    line = core.read_alignment(shipped("data") / "examples" / "mountain-sketch.csv")
    result = core.compare([line, line], core.load_train("df50"), construction_costs=[None, 5])
    frame = result.costs_frame()
    assert frame["construction_cost"].iloc[1] == 5
    assert frame["construction_cost"].iloc[0] > 1_200_000 * line.length_m / 1000  # the track alone


def test_each_point_of_a_sweep_is_what_the_command_gives_for_that_load(gradeline):
    _, result, _ = gradeline(
        "compare level.csv worked.csv --train ef58 --sweep time-by-load --json"
    )
    curve = result["sweep"]["curves"][1]
    _, run, _ = gradeline(f"run worked.csv --train ef58 --load {curve['at'][2]} --json")
    assert curve["values"][2] == pytest.approx(run["running_time_s"])
    _, text, _ = gradeline("compare level.csv worked.csv --train ef58 --sweep time-by-load")
    assert "level" in text.partition("Running time by load:")[2]


def test_a_field_test_is_fitted_without_the_runs_that_are_left_out(gradeline, tmp_path):
    # 6, 7 and 8 kgf/t at 10, 20 and 30 km/h lie on 5 + 0.1 V.
    (tmp_path / "towing.csv").write_text(TOWING)
    _, test, _ = gradeline("fit towing.csv --leave-out 3 --json")
    assert (test["fit"]["a"], test["fit"]["b"]) == pytest.approx((5, 0.1))
    assert [run["is_kept"] for run in test["runs"]] == [True, True, True, False]
    level = core.fit(tmp_path / "towing.csv", degree=0, leave_out=[3])
    assert level.to_dict()["fit"]["a"] == pytest.approx(7)
    assert level.to_frame()["speed_kmh"].tolist() == pytest.approx([10, 20, 30, 40])
    assert "The fit is 5" in gradeline("fit towing.csv --leave-out 3")[1]
    assert "with V in" not in gradeline("fit towing.csv --degree 0")[1]
    status, _, error = gradeline("fit towing.csv --leave-out 4")
    assert (status, error) == (2, 'The runs are numbered 0 to 3, not "4".\n')


def test_a_train_balances_at_the_speeds_that_its_figures_give(gradeline, c62):
    _, (figures,), _ = gradeline("trains --figures c62 --json")
    steepest = figures["balancing_speeds"][1]
    frame = c62.to_frame([steepest["speed_kmh"]])
    assert frame["surplus_permille"][0] == pytest.approx(steepest["grade_permille"], abs=0.01)
    assert figures["mass_t"] == c62.mass_t
    assert "Stopping distance" in gradeline("trains --figures c62 --figures d51")[1]
    assert gradeline("trains --figures c62 --export c62")[0] == 2


def test_a_comparison_in_json_warns_of_a_setting_that_it_cannot_keep_to(gradeline):
    status, _, error = gradeline("compare level.csv --train ef58 --running-time 5 --json")
    assert status == 0
    assert "cannot be kept" in error


def test_a_stalled_run_has_no_trade_off(gradeline, tmp_path):
    (tmp_path / "wall.csv").write_text("chainage_m,grade_permille\n0,0\n1000,60\n9000,")
    status, text, _ = gradeline("run wall.csv --train c62 --trade-off")
    assert status == 3
    assert "Least traction work" not in text


def test_review_says_what_was_assumed_in_reading_the_line(gradeline, tmp_path):
    (tmp_path / "short.csv").write_text("chainage_m,elevation_m\n0,0\n20,0")
    assert "The line is only 20 m long." in gradeline("review short.csv --train c62")[1]


def test_the_optimisers_refusal_can_be_handed_back_by_another_process(tmp_path, c62):
    (tmp_path / "hill.csv").write_text("chainage_m,ground_m\n0,0\n1500,45\n3000,5")
    with pytest.raises(core.InputError) as refused:
        core.optimise(core.read_alignment(tmp_path / "hill.csv"), c62, max_grade_permille=0.2)
    assert str(pickle.loads(pickle.dumps(refused.value))) == str(refused.value)
