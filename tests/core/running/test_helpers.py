"""Helpers in the run, and a train's own speed limit, against closed forms."""

from dataclasses import replace
from math import sqrt

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import core
from core.display.run_sentences import run_cautions
from core.display.stall_sentences import explain_stall
from core.display.units import UNIT_SYSTEMS
from core.line.chainage import Break
from tests.support import G, even_line, line_from, line_of, plain_train, random_sections, speed_at

SI = UNIT_SYSTEMS["si"]
KWH = 3.6e6
STATIONS = line_from(
    "chainage_m,grade_permille,radius_m,speed_limit_kmh,station\n"
    "0,0,0,90,A\n2000,20,400,50,\n5000,18,0,90,B\n8000,-15,,,\n12000,,,,C"
)


def attached(run):
    return [(s.from_m, s.to_m, s.helpers) for s in run.helped_spells]


def test_the_balancing_speed_time_and_work_on_an_even_grade_with_and_without_help():
    # An engine of 50 t gives 20 kN against 10 ‰ and 0.005 V² kgf/t, with a load of 50 t.
    def balancing_ms(engines):
        spare_permille = 20e3 * engines / (G * (50 * engines + 50)) - 10
        return sqrt(spare_permille / 0.005) / 3.6

    train = plain_train(20, c=0.005, top_kmh=120)
    run = core.run(even_line(90_000, 10), train, helpers=[(30_000, 60_000, 2)])
    for from_m, engines in ((25_000, 1), (55_000, 3), (85_000, 1)):
        ends_m = from_m, from_m + 4000
        time_s = np.diff(np.interp(ends_m, run.motion.at_m, run.motion.time_s))[0]
        work_j = np.diff(np.interp(ends_m, run.motion.at_m, run.work_so_far_j()))[0]
        assert speed_at(run, from_m) == pytest.approx(balancing_ms(engines), rel=1e-4)
        assert time_s == pytest.approx(4000 / balancing_ms(engines), rel=1e-4)
        assert work_j == pytest.approx(20e3 * engines * 4000)


def test_work_energy_and_helper_time_of_a_train_that_gathers_speed():
    # 50 kN an engine on 10 ‰: alone for 100 m, then with a helper until it holds 20 m/s.
    run = core.run(even_line(5000, 10), plain_train(rotating=1.1), helpers=[(100, 3000)])
    alone_ms2, helped_ms2 = (0.5 - G / 100) / 1.1, (100 / 150 - G / 100) / 1.1
    joined_ms = sqrt(2 * alone_ms2 * 100)
    gaining_m = (20**2 - joined_ms**2) / (2 * helped_ms2)
    assert run.helper_time_s == pytest.approx(
        (20 - joined_ms) / helped_ms2 + (2900 - gaining_m) / 20
    )
    # The helper takes away the speed and the height that it gained while it was attached.
    helper_speed_j = 1.1 * 50e3 * (20**2 - joined_ms**2) / 2
    height_j = G * (100e3 * 50 + 50e3 * 29)
    assert run.energy_kwh["speed"] * KWH == pytest.approx(helper_speed_j)
    assert run.energy_kwh["height"] * KWH == pytest.approx(height_j)
    brakes_j = (1.1 * 100e3 * 0.5 - 100e3 * G / 100) * 400
    assert run.traction_work_kwh * KWH == pytest.approx(helper_speed_j + height_j + brakes_j)


def test_a_helper_brakes_with_the_train():
    # Each engine brakes with 40 kN, so from 20 m/s the 150 t stop in 375 m and not in 500 m.
    run = core.run(even_line(5000), plain_train(brake_kn=40), helpers=[(3000, 5000)])
    assert run.phases["brake"]["distance_m"] == pytest.approx(375)


@pytest.mark.parametrize("train_id", ["d51", "ef58", "e233", "sd70ace"])
@pytest.mark.parametrize("allowance", [None, 10])
def test_helpers_over_the_whole_line_are_so_many_more_locomotives(train_id, allowance):
    train = core.load_train(train_id, 500)
    keywords = {"allowance_percent": allowance, "reverse": True, "feeding_m": [0]}
    helped = core.run(STATIONS, train, helpers=[(-500, 99_000, 2, "return")], **keywords)
    three = core.run(STATIONS, replace(train, locomotives=3), **keywords)
    close = 1e-9 if allowance is None else 0.005  # the search for a plan starts elsewhere
    assert helped.running_time_s == pytest.approx(three.running_time_s, rel=close)
    assert helped.energy_kwh == pytest.approx(three.energy_kwh, abs=close * three.traction_work_kwh)
    assert helped.consumed.totals == pytest.approx(three.consumed.totals, rel=close)
    assert helped.helper_time_s == pytest.approx(2 * helped.total_time_s)
    if three.current:
        assert helped.current["mean_a"] == pytest.approx(three.current["mean_a"], rel=close)


def test_helpers_burn_fuel_only_while_they_are_attached():
    oil = {"formula": "oil", "l_per_kwh": 0.25, "idling_l_per_h": 36}
    train = plain_train(consumption=oil)
    keywords = {"entry_speed_kmh": 72, "exit_speed_kmh": 72}
    run = core.run(even_line(10_000), train, helpers=[(2000, 6000, 2)], **keywords)
    assert run.consumption["diesel_l"] == pytest.approx(0.01 * (500 + 2 * 200))


def test_helpers_stay_until_the_tail_has_left_and_overlaps_add_up():
    stretches = [(1000, 3000), (2000, 4000, 2, "both"), (9000, 20_000), (5000, 6000, 1, "return")]
    line, train = even_line(10_000), plain_train(length_m=100)
    out = core.run(line, train, helpers=stretches)
    assert attached(out) == [(1000, 2000, 1), (2000, 3100, 3), (3100, 4100, 2), (9000, 10_000, 1)]
    back = core.run(line, train, helpers=stretches, reverse=True)
    assert attached(back) == [(4000, 5100, 1), (6000, 8100, 2)]
    part = core.run(line, train, helpers=stretches, stretch_m=(3050, 3500))
    assert attached(part) == [(3050, 3100, 3), (3100, 3500, 2)]
    table = back.history()
    assert set(table.helpers[table.chainage_m.between(1901, 3999)]) == {2}
    assert "helpers" not in core.run(line, train).history()


def test_a_stretch_is_wherever_the_chainage_lies_within_it():
    from_4000_back_to_3000 = Break(4000, -1000)
    line = replace(even_line(10_000), breaks=(from_4000_back_to_3000,))
    train = plain_train()
    assert attached(core.run(line, train, helpers=[(2000, 5000)])) == [(2000, 6000, 1)]
    twice = [(3200, 3500, 1, "both")]
    assert attached(core.run(line, train, helpers=twice)) == [(3200, 3500, 1), (4200, 4500, 1)]
    back = core.run(line, train, helpers=twice, reverse=True)
    assert attached(back) == [(5500, 5800, 1), (6500, 6800, 1)]


def test_helpers_that_join_at_a_stop_start_the_train_and_do_not_wait_out_its_dwell():
    line = line_from("chainage_m,grade_permille,station\n0,0,A\n3000,55,B\n5000,0,\n6000,,C")
    assert core.run(line, plain_train()).stalled_at_m == pytest.approx(3000)
    run = core.run(line, plain_train(), helpers=[(3000.5, 6000)])
    assert run.helper_time_s == pytest.approx(run.total_time_s - run.timetable[1].departure_s)
    assert run.stall is None


def test_a_stretch_off_the_line_changes_nothing_and_is_pointed_out():
    line, train = even_line(3000), plain_train()
    run = core.run(line, train, helpers=[(4000, 5000)])
    assert run.to_dict() == core.run(line, train).to_dict()
    caution = "The helper stretch from km 4.00 to 5.00 is not on this line, so it gives no help."
    assert caution in run_cautions(run, SI)


def test_a_stall_with_helpers_gives_their_forces_and_advice_that_holds():
    line, helpers = even_line(4000, 30), [(0, 4000)]
    train = replace(plain_train(), load_t=400)
    run = core.run(line, train, helpers=helpers)
    # 500 t on 30 ‰ need 147 kN, and two engines have 100 kN.
    assert "It needs 147 kN to move there and has 100 kN." in explain_stall(run, SI)
    for mended in (
        replace(train, load_t=run.remedy.load_t),
        replace(train, locomotives=run.remedy.locomotives),
    ):
        assert core.run(line, mended, helpers=helpers).stall is None
    assert run.remedy.load_t == int(100e3 / (30 * G + 10) - 100)


@settings(max_examples=25, derandomize=True, deadline=None)
@given(
    random_sections(),
    st.lists(st.tuples(st.integers(0, 8000), st.integers(1, 5000), st.integers(1, 3)), max_size=3),
    st.sampled_from([None, 15]),
    st.booleans(),
)
def test_the_energy_account_closes(sections, drawn, allowance, reverse):
    helpers = [(from_m, from_m + length_m, n, "both") for from_m, length_m, n in drawn]
    train = core.load_train("d51", 300)
    run = core.run(
        line_of(sections), train, helpers=helpers, allowance_percent=allowance, reverse=reverse
    )
    largest_kwh = max(map(abs, run.energy_kwh.values()))
    assert abs(run.energy_kwh["residual"]) <= 1e-3 * largest_kwh
    assert run.energy_kwh["traction"] == pytest.approx(run.traction_work_kwh)


@pytest.mark.parametrize(
    ("helpers", "message"),
    [
        ([(0, 10), (9000, 2000)], "Helper stretch 2: a helper's stretch must end at a higher"),
        ([(0, 10, 0)], "Helper stretch 1, engines: it must be at least 1"),
        ([(0, 10, 1, "up")], "direction: it must be 'outbound', 'return' or 'both'"),
        ([(0, float("nan"))], "Helper stretch 1, to_m"),
        ((0, 10), "Helper stretch 1 is .*Give two chainages"),
        ("0,10", "Give the helpers as a list"),
        ([(0, 10, 7), (5, 20, 6, "both")], "13 helpers would be attached together"),
        ([(n, n + 1) for n in range(201)], "at most 200 stretches"),
    ],
)
def test_bad_stretches_are_refused_with_the_cause(helpers, message):
    with pytest.raises(core.InputError, match=message):
        core.Operation(helpers=helpers)


def test_a_trains_own_limit_holds_in_the_run_and_in_the_rated_time():
    # At 0.5 m/s² each way, 10 m/s costs 20 s more than the 1,000 s that 10 km take.
    line, train = even_line(10_000), plain_train()
    run = core.run(line, train, max_speed_kmh=36)
    assert run.running_time_s == pytest.approx(1020)
    assert set(run.history().limit_set_by) == {"train_limit"}
    assert core.equivalent(line, plain_train(a=2), max_speed_kmh=36).outbound.rated_speed_kmh <= 36
    assert set(core.run(line, train, max_speed_kmh=100).history().limit_set_by) == {"train"}
