from dataclasses import replace
from math import sqrt

import numpy as np
import pytest
from hypothesis import given

import core
from core.display.run_sentences import run_cautions
from core.display.stall_sentences import explain_stall
from core.display.units import UNIT_SYSTEMS
from tests.support import G, even_line, line_from, plain_train, random_lines, speed_at

SI = UNIT_SYSTEMS["si"]


def shod(ratio, idle_s=0, **train):
    brakes = {"formula": "shoe-brakes", "braking_ratio": ratio, "idle_s": idle_s}
    return plain_train(brakes=brakes, **train)


def test_a_stop_takes_the_idle_run_and_the_handbooks_braking_distance():
    # A mean friction of 0.15158 from 60 km/h; 4.17 is for rotating masses of 6 %.
    run = core.run(even_line(5000), shod(0.5, 6, top_kmh=60, a=0.001, rotating=1.06))
    assert run.phases["coast"] == pytest.approx({"distance_m": 100, "time_s": 6}, rel=1e-4)
    assert run.phases["brake"]["distance_m"] == pytest.approx(
        4.17 * 60**2 / (500 * 0.15158), rel=1e-3
    )


def test_on_a_short_leg_power_goes_off_the_idle_time_before_the_brakes_bite():
    run = core.run(even_line(300), shod(0.5, 6, a=0.001))
    assert run.history().phase.drop_duplicates().tolist() == ["power", "coast", "brake"]
    assert run.phases["coast"]["time_s"] == pytest.approx(6, rel=0.01)


@pytest.mark.slow
@given(random_lines(steepest=20))
def test_idle_time_never_makes_a_run_quicker_or_breaks_a_limit(line):
    prompt, idle = (core.run(line, shod(0.3, idle_s, a=2)) for idle_s in (0, 13))
    table = idle.history()
    assert idle.stalled_at_m is None
    assert idle.running_time_s > prompt.running_time_s * (1 - 1e-4)
    assert (table.speed_kmh <= table.limit_kmh + 1e-6).all()


def test_a_grade_that_the_brakes_hold_only_slowly_is_reported():
    # 100·0.32·(1 + 0.01V)/(1 + 0.05V) is 16 ‰ at 33.3 km/h.
    line = line_from("chainage_m,grade_permille\n0,0\n2000,-16\n42000,0\n48000,")
    run = core.run(line, shod(0.1, 7, a=0.001))
    assert 3.6 * speed_at(run, 2000) == pytest.approx(100 / 3, abs=0.2)
    assert run.history().speed_kmh.max() == pytest.approx(72)
    assert run.phases["coast"]["time_s"] == pytest.approx(2 * 7, rel=0.01)  # the grade; the stop
    [caution] = run_cautions(run, SI)
    assert "cannot hold the speed limit down the grade from km 2.00 to 42.00" in caution


def test_a_grade_that_the_brakes_cannot_hold_at_all_stops_the_run():
    run = core.run(
        line_from("chainage_m,grade_permille\n0,0\n2000,-35\n9000,0\n12000,"), shod(0.1, 7)
    )
    assert run.stalled_at_m == pytest.approx(2000, abs=100)
    assert "its brakes cannot hold it" in explain_stall(run, SI)


def test_a_greasy_rail_holds_back_the_brakes_too():
    train = replace(shod(2), rail="greasy")
    assert core.run(even_line(5000), train).phases["brake"]["distance_m"] == pytest.approx(
        200 / (0.1 * G)
    )


def limit_at(run, chainage_m):
    row = run.history().query("chainage_m >= @chainage_m").iloc[0]
    return row.limit_kmh, row.limit_set_by


@pytest.mark.parametrize(
    ("radius_m", "settings", "kmh"),
    [
        (150, {"curve_limits": "jgr-light"}, 27.5),
        (450, {"curve_limits": "jgr-light"}, 52.5),
        # The usual 11.8·V²/R of standard gauge.
        (600, {"curve_limits": "cant"}, sqrt(600 * 250 / 11.81)),
        (
            600,
            {"curve_limits": "cant", "cant_mm": 0, "cant_deficiency_mm": 130},
            sqrt(600 * 130 / 11.81),
        ),
    ],
)
def test_limits_by_radius(radius_m, settings, kmh):
    line = line_from(f"chainage_m,elevation_m,radius_m\n0,0,0\n2000,,{radius_m}\n3000,,0\n5000,0,")
    run = core.run(line, plain_train(top_kmh=200), **settings)
    assert limit_at(run, 2500) == (pytest.approx(kmh, rel=1e-3), "curve")
    assert limit_at(run, 4000) == (200, "train")


def test_turnouts_hold_until_the_tail_has_passed_in_both_directions():
    rows = "0,0,0,\n1000,,,10\n2000,,,12 S\n3000,,300,curve\n3100,,0,\n5000,0,,"
    line = line_from(f"chainage_m,elevation_m,radius_m,jgr_turnout\n{rows}")
    train = plain_train(length_m=100)
    run = core.run(line, train, consist_limit="goods")
    found = [limit_at(run, m) for m in (1050, 1150, 2050, 3050)]
    assert found == [(35, "turnout"), (65, "consist"), (60, "turnout"), (50, "turnout")]
    back = core.run(line, train, reverse=True)
    assert 3.6 * speed_at(back, np.array([4000, 4100])) == pytest.approx([35, 35])
    with pytest.raises(core.InputError, match=r'row 3: jgr_turnout "9" should be 8, 10'):
        line_from("chainage_m,elevation_m,jgr_turnout\n0,0,\n1000,0,9")


def test_the_old_rules_warn_for_modern_stock_only():
    def warns(train_id):
        run = core.run(even_line(2000), core.load_train(train_id), consist_limit="goods")
        return any("not a modern train" in text for text in run_cautions(run, SI))

    assert [warns(name) for name in ("c62", "d50", "ef210", "traxx")] == [False, False, True, True]
