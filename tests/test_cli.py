import csv
import re
from pathlib import Path

import pytest

import core
from core.storage.store import Store
from core.study.example import example_study


def test_the_public_python_names():
    commands = {"trains", "profile", "equivalent", "run", "rating", "compare", "optimise", "check"}
    classes = {"InputError", "Operation", "Driving", "RatingRules"}
    assert set(core.__all__) == {
        "read_alignment",
        "read_services",
        "appraise",
        "locate",
        "load_train",
        "review",
        "fit",
        "train_figures",
        *classes,
        *commands,
    }


def test_trains(gradeline):
    _, trains, _ = gradeline("trains --json")
    assert {"id": "moha-101", "name": "MoHa 101", "kind": "electric unit"} in trains
    assert {"c62", "d51", "ef58", "ef15", "df50"} < {train["id"] for train in trains}


def test_profile(gradeline):
    status, summary, _ = gradeline("profile worked.csv --json")
    expected = {"length_m": 10_000, "start_chainage_m": 0, "rise_m": 30, "fall_m": 28}
    expected |= {"steepest_permille": 12, "min_radius_m": 400}
    assert status == 0
    assert {key: summary[key] for key in expected} == pytest.approx(expected)
    assert (summary["name"], summary["stations"], len(summary["notes"])) == ("worked", [], 1)
    assert gradeline("profile level.csv --json")[1]["min_radius_m"] is None


def test_equivalent(gradeline):
    _, result, _ = gradeline("equivalent worked.csv --train C62 --json")
    assert result["outbound"]["work_kgf_m_per_t"] == pytest.approx(54_074, rel=1e-3)
    assert result["return"]["equivalent_length_km"] == pytest.approx(21.889, rel=1e-3)
    assert result["return"]["mean_up_grade_permille"] == pytest.approx(4)
    _, result, _ = gradeline(
        "equivalent level.csv --train c62 --standard-speed 60 --non-stop --json"
    )
    assert result["outbound"]["quick_time_min"] == pytest.approx(10 + (150 + 60 / 1.75) / 120)


def test_run(gradeline):
    status, run, _ = gradeline("run level.csv --train ef58 --load 300 --reverse --json")
    assert (status, run["stalled_at_m"]) == (0, None)
    assert run["total_time_s"] - run["running_time_s"] == pytest.approx(30)
    assert run["traction_work_kwh"] > 0
    assert [call["station"] for call in run["timetable"]] == ["End of line", "B", "[red]A"]


def test_a_run_is_checked_against_the_line_standard(gradeline):
    assert "axle load" not in gradeline("run level.csv --train d50 --json")[2]
    status, _, told = gradeline(
        "run level.csv --train d50 --line-class jgr-c --limit-rail 37 --json"
    )
    assert status == 0
    assert "axle load of 15.0 t, and the line standard allows 13.0 t" in told
    assert "barred" not in told


def test_a_comparison_is_checked_against_the_line_standard(gradeline):
    command = "compare level.csv worked.csv --train d50 --json"
    assert "axle load" not in gradeline(command)[2]
    told = gradeline(f"{command} --line-class jgr-c --limit-rail 37")[2]
    assert told.count("axle load of 15.0 t, and the line standard allows 13.0 t") == 1
    assert "barred" not in told


@pytest.mark.parametrize("command", ["equivalent", "run", "rating", "compare"])
def test_no_figure_is_given_for_a_curve_that_is_too_sharp_without_a_caution(
    gradeline, tmp_path, command
):
    path = tmp_path / "sharp.csv"
    path.write_text("chainage_m,elevation_m,radius_m\n0,0,0\n1000,,60\n1200,,0\n3000,0,\n")
    status, _, told = gradeline(f"{command} {path} --train d50 --json")
    assert status == 0
    assert "needs a radius of at least 100 m, but the curve at km 1.00 to 1.20 has 60 m" in told
    assert ("rated time" in told) == (command in ("equivalent", "compare"))


def test_a_stall_exits_with_3(gradeline):
    status, run, err = gradeline("run wall.csv --train c62 --json")
    assert (status, run["stalled_at_m"]) == (3, 100)
    # 12,106 kgf of adhesion = 49.08 × 145.17 t of engine + 44.08 × the load, at 0.01 m/s².
    assert "It gets through with 112 t" in err
    assert gradeline("run wall.csv --train c62 --load 112")[0] == 0


def test_compare(gradeline):
    status, result, _ = gradeline(
        "compare level.csv worked.csv wall.csv --train c62 --non-stop --json"
    )
    _, worked, wall = result["alternatives"]
    assert (status, result["baseline"], wall["stalled_at_m"]) == (0, "level", 100)
    assert worked["difference"]["outbound_equivalent_length_km"] == pytest.approx(8.949, rel=1e-3)


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("trains", "1,000 t wagons"),
        ("profile worked.csv --units us", "6.21"),
        ("equivalent worked.csv --train c62 --units gravitational", "54,074"),
        ("compare level.csv --train ef15 --standard-speed 120", "level: 2 legs are too short"),
        ("run level.csv --train c62", "[red]A"),
        ("compare worked.csv wall.csv --train c62", "wall: The train cannot start"),
    ],
)
def test_readable_tables(gradeline, arguments, expected):
    status, out, _ = gradeline(arguments)
    assert status == 0
    assert expected in out


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("profile missing.csv", "missing.csv: cannot be opened"),
        ("profile .", "cannot be opened"),
        ("run worked.csv --train c99", 'no train "c99"'),
        ("run worked.csv --train worked.csv", "worked.csv"),
        ("run worked.csv --train c62 --load 0", "The load must be"),
        ("run worked.csv --train c62 --locomotives 0", "1 to 12"),
        ("equivalent worked.csv --train c62 --standard-speed nan", "standard speed"),
        ("compare " + "worked.csv " * 13 + "--train c62", "1 to 12"),
    ],
)
def test_bad_input_exits_with_2(gradeline, arguments, message):
    status, out, err = gradeline(arguments)
    assert (status, out) == (2, "")
    assert message in err


def test_the_options_of_a_run(gradeline, tmp_path):
    options = "--stretch 9000 1000 --reverse --entry-speed 30 --exit-speed 20 --dwell B=12"
    status, run, _ = gradeline(
        f"run level.csv --train ef58 {options} --running-time 700 --out o.csv --json"
    )
    assert status == 0
    assert (run["running_time_s"], run["total_time_s"]) == pytest.approx((700, 712), abs=0.5)
    assert run["phases"]["coast"]["distance_m"] > 0
    first, *_, last = csv.DictReader((tmp_path / "o.csv").read_text().splitlines())
    ends = [float(row[name]) for row in (first, last) for name in ("chainage_m", "speed_kmh")]
    assert ends == pytest.approx([9000, 30, 1000, 20])
    assert "saves" in gradeline("run level.csv --train ef58 --allowance 5 --pass B")[1]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--running-time 60", "the quickest run takes"),
        ("--running-time nan", "The running time must be from 1 to"),
        ("--allowance 5 --allowance-per-100-km 3", "not several"),
        ("--dwell B", "STATION=SECONDS"),
        ("--dwell B=-1", 'The dwell at "B" must be from 0'),
        ("--pass C", 'no station "C"'),
        ("--step 0", "The step must be from 1 to 100 m"),
        ("--out level.csv", "this is an input file"),
        ("--out missing/o.csv", "cannot be written"),
    ],
)
def test_bad_options_of_a_run(gradeline, options, message):
    status, out, err = gradeline(f"run level.csv --train ef58 {options}")
    assert (status, out) == (2, "")
    assert message in err


def test_check_lists_every_case(gradeline):
    status, cases, _ = gradeline("check --json")
    pull = next(case for case in cases if case["case"] == "Drawbar pull of the H8: 40 mph")
    assert status == 0
    assert (pull["source"], pull["published"], pull["agrees"]) == ("Wood (1917)", 12_677, True)
    assert pull["computed"] == pytest.approx(12_680, abs=1)
    assert "Not reproduced" in gradeline("check")[1]


def test_an_exported_train_runs_and_a_slip_in_it_is_told(gradeline, tmp_path):
    text = gradeline("trains --export traxx")[1]
    (tmp_path / "mine.yaml").write_text(text.replace("effort_kn: 300", "effort_kn: 30000"))
    for command in ("run", "equivalent", "compare"):
        status, _, told = gradeline(f"{command} level.csv --train mine.yaml --json")
        assert status == 0
        assert told.count("It may be in daN or kgf") == 1


def test_current_and_feeding_in_json_and_in_the_run_table(gradeline, tmp_path):
    _, run, _ = gradeline("run level.csv --train ef58 --feed-at 0 --out run.csv --json")
    with (tmp_path / "run.csv").open() as file:
        rows = list(csv.DictReader(file))
    [substation] = run["current"]["substations"]
    supplied_kwh = substation["mean_kw"] * run["total_time_s"] / 3600
    assert run["consumption"]["electricity_kwh"] == pytest.approx(supplied_kwh)
    assert float(rows[-1]["electricity_kwh"]) == pytest.approx(supplied_kwh, abs=1e-3)
    assert gradeline("run wall.csv --train df50 --load 200 --rail greasy")[0] == 3


def test_rating(gradeline, tmp_path):
    rows = "chainage_m,grade_permille\n1000,0\n5000,10\n60000,-5\n90000,0\n95000,"
    (tmp_path / "bank.csv").write_text(rows)
    status, rated, _ = gradeline("rating bank.csv --train d51-jgr --starting-acceleration 0 --json")
    assert (status, rated["outbound"]["governed_by"]) == (0, "restart")
    assert rated["outbound"]["load_t"] == pytest.approx(549, abs=1)  # the handbook's
    assert rated["outbound"]["helped"] == [{"from_m": 5000, "to_m": 60_000}]
    assert 60_000 <= rated["return"]["at_m"] <= 90_000

    waived = gradeline("rating bank.csv --train d51-jgr --no-restart --settled-speed 30 --json")[1]
    assert waived["outbound"]["load_t"] == pytest.approx(690, abs=1)
    _, text, _ = gradeline("rating bank.csv --train d51-jgr --units us")
    assert "Return, non-stop" in text
    assert "needs 1 helper engine over mile 3.10 to 37.29" in text


def test_a_rating_of_nothing_exits_with_3_and_a_bad_rule_with_2(gradeline, tmp_path):
    (tmp_path / "cliff.csv").write_text("chainage_m,grade_permille\n0,100\n900,")
    status, rated, err = gradeline("rating cliff.csv --train c62 --json")
    assert (status, rated["outbound"]["load_t"], "can take no load" in err) == (3, 0, True)
    status, _, err = gradeline("rating cliff.csv --train c62 --loop-length 0")
    assert (status, err) == (2, 'The loop length must be from 1 to 20,000 m, not "0.0".\n')


def test_a_doubt_exits_with_2_and_names_the_flag_that_every_command_takes(gradeline, tmp_path):
    (tmp_path / "old.csv").write_text("From,To,Grade\n0,2000,1.5\n2000,5000,-0.5")
    status, _, message = gradeline("profile old.csv")
    assert (status, "--grade-unit permille, percent" in message) == (2, True)
    assert gradeline("profile old.csv --grade-unit % --json")[1]["rise_m"] == 30
    assert "--chainage-unit m --start-height 0" in gradeline("profile old.csv --grade-unit %")[1]
    for command in ("equivalent", "run", "rating", "compare"):
        assert gradeline(f"{command} old.csv --train ef58 --grade-unit permille")[0] == 0
    assert "--grade-unit takes permille" in gradeline("profile old.csv --grade-unit steep")[2]


def test_profile_converts_and_never_writes_over_its_input(gradeline):
    assert gradeline("profile worked.csv --out worked.XML")[0] == 0
    assert gradeline("profile worked.XML --json")[1]["fall_m"] == 28
    assert "is an input file" in gradeline("profile worked.csv --out worked.csv")[2]
    assert "must end in .csv" in gradeline("profile worked.csv --out worked.dwg")[2]


def test_compare_takes_several_alignments_of_one_file(gradeline, tmp_path):
    (tmp_path / "two.csv").write_text("Option,km,RL\nA,0,0\nA,2,9\nB,0,0\nB,3,9")
    _, result, _ = gradeline("compare two.csv --train c62 --alignment B --alignment A --json")
    assert [(a["name"], a["length_m"]) for a in result["alternatives"]] == [
        ("B", 3000),
        ("A", 2000),
    ]


@pytest.mark.slow
def test_optimise_writes_a_line_that_costs_what_it_says(gradeline, tmp_path):
    (tmp_path / "hill.csv").write_text("chainage_m,ground_m\n500,0\n2000,60\n3500,0")
    flags = "--train ef58 --max-grade 12 --height 1000=4 --height 3000..3100=..3 --cut-slope 2"
    status, found, _ = gradeline(f"optimise hill.csv {flags} --no-structures --out best.csv --json")
    assert status == 0
    # Under a hill 60 m high: a wedge of the formation's width, and two pyramids.
    assert found["before"]["cut_m3"] == pytest.approx(3000 * (7 * 60 / 2 + 2 * 60**2 / 3))
    assert found["after"]["total_cost"] < found["before"]["total_cost"]
    best = core.read_alignment("best.csv")
    assert best.profile.steepest_permille <= 12
    assert best.profile.rail.at(500) == pytest.approx(4, abs=0.02)
    again = gradeline(f"optimise best.csv {flags} --no-structures --json")[1]["before"]
    assert again["total_cost"] == pytest.approx(found["after"]["total_cost"])
    assert "Present cost, M ¥" in gradeline(f"optimise hill.csv {flags} --currency ¥ --sweep")[1]


@pytest.mark.parametrize(
    ("flags", "told"),
    [
        ("--max-grade 1", "2.00 km longer"),
        ("--max-grade 0", "ruling grade must be from 0.1"),
        ("--max-grade 9 --height 5", "Give a least height"),
        ("--max-grade 9 --height 5=high", "--height takes"),
        ("--max-grade 9 --out rise.csv", "this is an input file"),
    ],
)
def test_optimise_refuses_clearly(gradeline, tmp_path, flags, told):
    (tmp_path / "rise.csv").write_text("chainage_m,ground_m\n0,0\n3000,5")
    status, _, message = gradeline(f"optimise rise.csv --train c62 {flags}")
    assert (status, told in message) == (2, True)


def test_optimise_exits_with_3_if_no_train_can_work_the_line(gradeline, tmp_path):
    (tmp_path / "cliff.csv").write_text("chainage_m,ground_m\n0,0\n2000,400")
    status, found, told = gradeline("optimise cliff.csv --train c62 --max-grade 200 --json")
    assert (status, found["after"]["total_cost"], found["after"]["cut_m3"]) == (3, None, 0)
    assert "cannot work this line" in told


def test_backup(gradeline, data_dir, tmp_path):
    assert gradeline("backup gradeline.sqlite")[0] == 2
    key = Store(data_dir).save(example_study())
    assert gradeline("backup gradeline.sqlite")[0] == 0
    assert Store(tmp_path).open(key).name == example_study().name


@pytest.mark.slow
def test_report_makes_all_that_is_handed_in_and_its_link_opens(gradeline, data_dir):
    status, _, _ = gradeline(
        "report level.csv --train d51 --url https://plan.example/lines --out all"
    )
    made = {path.name for path in Path("all").rglob("*.*")}
    assert status == 0
    assert {"report.html", "board.html", "workbook.xlsx", "drawing.dxf", "study.gradeline"} < made
    assert {f"running-chart.{ending}" for ending in ("png", "svg", "csv")} < made
    link = re.search(
        r"https://plan.example/lines/\?study=(\w+)", Path("all/report.html").read_text()
    )
    assert Store(data_dir).open(link[1]).shown.origin.file_names == ("level.csv",)
    for source in (f"--study {link[0]}", "all/study.gradeline"):
        assert gradeline(f"report {source} --load 123 --out again.html")[0] == 0
        assert "D51 with 123 t" in Path("again.html").read_text()


def test_report_for_the_board_from_a_services_file(gradeline):
    Path("s.yaml").write_text("services: [{name: Local, train: flirt, trains_a_day: 7}]")
    signed = "--recommendation Build --author Design --checker Audit"
    assert gradeline(f"report level.csv --services s.yaml --board {signed} --out b.html")[0] == 0
    page = Path("b.html").read_text()
    assert "report for the board" in page
    assert "Local, 7.0 a day each way" in page
    assert all(text in page for text in (">Build<", "</small> Design", "</small> Audit"))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("--out a.html", "Give a study file"),
        ("level.csv --out a.html", "need a train"),
        ("level.csv --train c62 --out a.pdf", "must end in .html"),
        ("level.csv --train c62 --alternative levl --out a.dxf", "level"),
        ("level.csv --train c62 --url plan --out a.dxf", "--url is an address"),
        ("level.csv --train c62 --out worked.csv/a.dxf", "cannot be made"),
        (f"--study {'a' * 20} --out a.html", "holds no study"),
        ("--study abc --out a.html", "incomplete"),
        ("level.csv --train c62 --without run --out a.html", "the-run"),
        ("level.csv --train c62 --services s.yaml --out a.html", "leave out --train"),
    ],
)
def test_report_refuses(gradeline, arguments, cause):
    status, _, err = gradeline(f"report {arguments}")
    assert (status, cause in err, list(Path().glob("a.*"))) == (2, True, [])
