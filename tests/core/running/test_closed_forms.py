"""Runs whose answers are known exactly. The plain train has 50 kN on 100 t and brakes at 0.5."""

from math import atanh, log, sqrt

import numpy as np
import pytest

import core
from tests.support import G, even_line, line_from, plain_train


def exactly(expected):
    return pytest.approx(expected, rel=1e-6)


def speed_at(run, at_m):
    return np.interp(at_m, run.motion.at_m, run.motion.speed_ms)


def test_gain_hold_and_brake():
    run = core.run(even_line(5003), plain_train())
    assert run.running_time_s == exactly(40 + (5003 - 800) / 20 + 40)
    assert run.traction_work_kwh == exactly(0.5 * 100e3 * 20**2 / 3.6e6)
    assert run.stalled_at_m is None


@pytest.mark.parametrize("length_m", [10, 333])
def test_a_line_too_short_to_reach_the_top_speed(length_m):
    peak_ms = sqrt(2 * length_m / (1 / 0.5 + 1 / 0.8))
    run = core.run(even_line(length_m), plain_train(braking_ms2=0.8))
    assert run.running_time_s == exactly(peak_ms / 0.5 + peak_ms / 0.8)


@pytest.mark.parametrize("reverse", [False, True])
def test_grade_curve_tunnel_resistance_and_rotating_mass(reverse):
    line = line_from("chainage_m,grade_permille,radius_m,tunnel\n0,12,300,yes\n6000,,300,")
    resisting = G * ((-12 if reverse else 12) + 600 / 300 + 2 + 3) / 1000
    a = (0.5 - resisting) / 1.1
    run = core.run(line, plain_train(a=3, rotating=1.1), reverse=reverse)
    assert run.running_time_s == exactly(6000 / 20 + 20 / (2 * a) + 20 / (2 * 0.5))
    gaining_m = 20**2 / (2 * a)
    holding_j = 100e3 * max(resisting, 0) * (6000 - gaining_m - 400)
    assert run.traction_work_kwh == exactly((50e3 * gaining_m + holding_j) / 3.6e6)


def test_constant_power_after_constant_effort():
    # 250 kW takes over at 5 m/s; from there t = m·Δv²/2P and s = m·Δv³/3P.
    effort = {
        "start": {"formula": "table", "kmh_kn": [[0, 50]]},
        "power": {"formula": "constant-power", "power_kw": 250},
    }
    gaining_s = 10 + 100e3 * (20**2 - 5**2) / (2 * 250e3)
    gaining_m = 25 + 100e3 * (20**3 - 5**3) / (3 * 250e3)
    run = core.run(even_line(6000), plain_train(effort=effort))
    assert run.running_time_s == pytest.approx(gaining_s + (5600 - gaining_m) / 20 + 40, rel=5e-5)


def test_air_resistance():
    # dv/dt = a - kv², with resistance held at its 10 km/h value below that speed.
    a, k, v0 = 0.5, 0.008 * 3.6**2 * G / 1000, 10 / 3.6
    limit, first = sqrt(a / k), a - k * v0**2
    gaining_s = v0 / first + (atanh(20 / limit) - atanh(v0 / limit)) / sqrt(a * k)
    gaining_m = v0**2 / (2 * first) + log(first / (a - k * 20**2)) / (2 * k)
    run = core.run(even_line(6000), plain_train(c=0.008))
    assert run.running_time_s == pytest.approx(gaining_s + (5600 - gaining_m) / 20 + 40, rel=5e-5)


def test_a_limit_starts_at_the_head_and_ends_when_the_tail_clears():
    line = line_from("chainage_m,elevation_m,speed_limit_kmh\n0,0,\n2000,,36\n2006,,200\n5000,0,")
    run = core.run(line, plain_train(length_m=144))
    slow_m, changing_m = 6 + 144, 2 * (20**2 - 10**2) / (2 * 0.5)
    expected_s = 80 + 40 + slow_m / 10 + (5000 - 800 - changing_m - slow_m) / 20
    assert run.running_time_s == exactly(expected_s)
    assert speed_at(run, [2000, 2150]) == exactly([10, 10])


def test_a_strap_feels_a_grade_by_degrees_and_a_point_at_once():
    line = line_from("chainage_m,grade_permille\n0,0\n100,20\n5000,")
    for mass_model, lifted_m in (("point", 4.0), ("strap", 2.0)):
        run = core.run(line, plain_train(length_m=200), mass_model=mass_model)
        assert speed_at(run, 300) == exactly(sqrt(2 * (0.5 * 300 - G * lifted_m)))


def test_a_train_at_top_speed_slows_on_a_climb_that_it_cannot_hold():
    run = core.run(
        line_from("chainage_m,grade_permille\n0,0\n2000,60\n3000,0\n6000,"), plain_train()
    )
    assert speed_at(run, 3000) == exactly(sqrt(20**2 - 2 * (0.06 * G - 0.5) * 1000))


STATIONS = "chainage_m,elevation_m,station,dwell_s\n500,0,A,99\n2500,0,B,45\n5500,0,C,99"


def calls(run):
    return [(c.station, c.chainage_m, c.arrival_s, c.departure_s) for c in run.timetable]


def test_stops_dwell_and_the_timetable():
    run = core.run(line_from(STATIONS), plain_train())
    assert (run.running_time_s, run.total_time_s) == exactly((330, 375))
    assert calls(run) == [
        ("A", 500, None, 0),
        ("B", 2500, exactly(140), exactly(185)),
        ("C", 5500, exactly(375), None),
    ]
    at_b = run.history().query("chainage_m == 2500")
    assert at_b.time_s.tolist() == exactly([140, 185])
    assert at_b.speed_kmh.tolist() == [0, 0]


def test_non_stop_in_reverse():
    run = core.run(line_from(STATIONS), plain_train(), reverse=True, non_stop=True)
    assert calls(run) == [
        ("C", 5500, None, 0),
        ("B", 2500, exactly(170), exactly(170)),
        ("A", 500, exactly(290), None),
    ]
    assert run.timetable[1].speed_kmh == exactly(72)
