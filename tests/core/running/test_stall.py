import re
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import core
from core.display.run_sentences import run_cautions
from core.display.run_tables import run_table
from core.display.stall_sentences import explain_stall
from core.display.units import UNIT_SYSTEMS
from tests.support import G, even_line, line_from, plain_train, random_lines

SI = UNIT_SYSTEMS["si"]
RIDGE = (
    "chainage_km,elevation_m,station\n0,100,Aston\n1,100,\n7,250,\n8,250,Top\n15,152,\n18,152,Denby"
)
WALL = "chainage_m,grade_permille\n1000,0\n3000,80\n9000,"


def test_the_train_stalls_where_its_momentum_runs_out():
    slowing = 0.08 * G - 0.5
    run = core.run(line_from(WALL), plain_train())
    assert run.stalled_at_m == pytest.approx(3000 + 20**2 / (2 * slowing), abs=0.05)
    assert run.running_time_s == pytest.approx(40 + 1600 / 20 + 20 / slowing, abs=0.5)
    assert run.motion.speed_ms[-1] == 0


def test_a_stall_in_reverse_is_placed_by_chainage():
    line = line_from("chainage_m,grade_permille\n1000,-80\n7000,0\n9000,")
    run = core.run(line, plain_train(), reverse=True)
    assert run.stalled_at_m == pytest.approx(7000 - 20**2 / (2 * (0.08 * G - 0.5)), abs=0.05)


def test_the_explanation_gives_the_load_that_gets_through():
    # At 0.01 m/s², 50 kN starts 50/(0.06·g + 0.01) = 83.56 t on 60 ‰. The engine is 50 t of that.
    run = core.run(even_line(3000, 60), plain_train())
    assert explain_stall(run, UNIT_SYSTEMS["si"]) == (
        "The train cannot start from Start of line at km 0.00, on 60.0 ‰. It needs 59 kN to move "
        "there and has 50 kN. It gets through with 33 t, or with 2 engines."
    )
    assert "36 tons" in explain_stall(run, UNIT_SYSTEMS["us"])


def test_a_grade_that_the_engine_cannot_climb_alone():
    run = core.run(even_line(3000, 150), plain_train())
    assert "Neither a lighter load nor more engines" in explain_stall(run, UNIT_SYSTEMS["si"])


def test_failing_to_restart_is_a_stall_that_a_through_train_escapes():
    line = line_from(
        "chainage_m,grade_permille,station\n0,0,\n2000,60,\n2500,,Halt\n2900,0,\n4000,,"
    )
    stopping = core.run(line, plain_train())
    assert (stopping.stalled_at_m, stopping.stall.starting_from) == (2500, "Halt")
    assert (stopping.timetable[-1].station, stopping.timetable[-1].departure_s) == ("Halt", None)
    assert stopping.total_time_s == stopping.running_time_s
    assert core.run(line, plain_train(), non_stop=True).stalled_at_m is None


@pytest.mark.parametrize("speed_kmh", [1, 3, 8])
def test_a_crawl_is_not_a_stall(speed_kmh):
    # This power balances 40 ‰ at that speed.
    effort = {
        "start": {"formula": "table", "kmh_kn": [[0, 80]]},
        "power": {"formula": "constant-power", "power_kw": 100 * G * 0.04 * speed_kmh / 3.6},
    }
    run = core.run(even_line(5000, 40), plain_train(effort=effort))
    assert run.stalled_at_m is None
    settled = run.history().query("1000 < chainage_m < 4000")
    assert settled.speed_kmh.to_numpy() == pytest.approx(speed_kmh, rel=1e-4)
    assert run_cautions(run, SI)[0].startswith("The train crawls: at full power it takes")
    assert run.crawls[0].time_s == pytest.approx(5000 / (speed_kmh / 3.6), rel=0.01)


def test_keeping_to_a_low_limit_is_no_crawl():
    line = line_from("chainage_m,grade_permille,speed_limit_kmh\n0,10,5\n3000,,")
    assert core.run(line, plain_train()).crawls == []


def test_the_load_that_is_suggested_for_a_ridge_can_be_worked():
    line, train = line_from(RIDGE), core.load_train("df50", 900)
    suggested = core.run(line, replace(train, load_t=core.run(line, train).remedy.load_t))
    assert suggested.running_time_s < 18_000 / (10 / 3.6)
    assert not any("crawls" in each for each in run_cautions(suggested, SI))
    crawling = core.run(line, replace(train, load_t=766))
    advice = f"It does not crawl with {suggested.train.load_t:.0f} t, or with 2 engines."
    assert run_cautions(crawling, SI)[0].endswith(advice)


@pytest.mark.parametrize("load_t", [767, 770, 775, 900])
def test_a_train_that_stalls_is_never_said_to_have_the_effort(load_t):
    run = core.run(line_from(RIDGE), core.load_train("df50", load_t))
    needs, has = re.search(r"(\d+) kN to .* has (\d+) kN", explain_stall(run, SI)).groups()
    assert int(needs) >= int(has)
    assert run.stall.resistance_permille > run.stall.effort_permille


@settings(max_examples=40)
@given(random_lines(), st.sampled_from(["df50", "c11", "ef210", "ef15"]), st.integers(500, 3000))
def test_the_advice_after_a_stall_or_a_crawl_works_when_it_is_followed(line, train_id, load_t):
    run = core.run(line, core.load_train(train_id, load_t))
    if run.stall and run.stall.lacks == "effort":
        assert run.stall.resistance_permille >= run.stall.effort_permille
    told = " ".join([explain_stall(run, SI) or "", *run_cautions(run, SI)])
    trains = [
        replace(run.train, load_t=int(t.replace(",", "")))
        for t in re.findall(r"through with ([\d,]+) t", told)
    ]
    trains += [replace(run.train, locomotives=int(n)) for n in re.findall(r"(\d) engines", told)]
    assert bool(run.stall or run.crawls) == bool(trains or "Neither" in told)
    for train in trains:
        followed = core.run(line, train)
        assert (followed.stalled_at_m, followed.crawls) == (None, [])


def test_a_crawl_that_comes_of_spare_time_is_not_blamed_on_the_load():
    line = line_from(
        "chainage_m,grade_permille,station,speed_limit_kmh\n0,2.4,,100\n1335,7.4,Halt,40\n"
        "5522,3.8,,8\n8302,,,"
    )
    train = core.load_train("c57", 1500)
    train = replace(train, load_t=core.run(line, train).remedy.load_t)
    assert core.run(line, train).crawls == []
    eased = core.run(line, train, allowance_percent=10)
    assert run_cautions(eased, SI)[0].endswith("driven flat out, it does not crawl.")


def test_mean_speed_is_without_dwell_and_schedule_speed_with_it():
    # Each leg of 2 km takes 40 s to gain 20 m/s, 60 s at that speed, and 40 s to stop.
    line = line_from("chainage_m,grade_permille,station,dwell_s\n0,0,,\n2000,,Mid,120\n4000,,,")
    shown = {
        row.label: row.cells[0].text for row in run_table(core.run(line, plain_train()), SI).rows
    }
    assert shown["Mean speed"].value == pytest.approx(3.6 * 4000 / 280)
    assert shown["Schedule speed"].value == pytest.approx(3.6 * 4000 / 400)


def test_brakes_that_cannot_hold_a_down_grade_stop_the_train_above_it():
    # 20 kN holds 20/(0.03·g) = 67.98 t on 30 ‰, and the engine is 50 t of that. A little more
    # gets down as well, gaining 200 J/kg over the 3 km: up to 20/(0.03·g − 200/3000) = 87.9 t.
    line = line_from("chainage_m,grade_permille\n0,0\n2000,-30\n5000,0\n9000,")
    run = core.run(line, plain_train(brake_kn=20))
    assert run.stalled_at_m == pytest.approx(2000, abs=0.01)
    assert explain_stall(run, UNIT_SYSTEMS["si"]).startswith(
        "The train must stop at km 2.00: its brakes cannot hold it on the down grade ahead. "
        "It gets through with 37 t"
    )


def test_a_restart_is_judged_on_the_grade_under_the_train_at_the_stop():
    # 50 kN starts 100 t on up to 50.99 ‰. At the stop the strap feels 52 ‰, 20 m later 46.8.
    line = line_from("chainage_m,grade_permille,station\n0,0,\n1800,52,\n2000,0,Top\n4000,,")
    assert core.run(line, plain_train(length_m=200)).stall.starting_from == "Top"
