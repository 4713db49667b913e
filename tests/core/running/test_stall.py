import pytest

import core
from core.display.run_sentences import explain_stall
from core.display.units import UNIT_SYSTEMS
from tests.support import G, even_line, line_from, plain_train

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
    # 50 kN lifts 50/(0.06·g) = 84.98 t up 60 ‰, and the engine is 50 t of that.
    run = core.run(even_line(3000, 60), plain_train())
    assert explain_stall(run, UNIT_SYSTEMS["si"]) == (
        "The train cannot start from Start of line at km 0.00, on 60.0 ‰. It needs 59 kN to move "
        "there and has 50 kN. It gets through with 34 t, or with 2 engines."
    )
    assert "37 tons" in explain_stall(run, UNIT_SYSTEMS["us"])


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
