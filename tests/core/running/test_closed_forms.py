"""Runs whose answers are known exactly. The plain train has 50 kN on 100 t and brakes at 0.5."""

from math import atanh, log, sqrt

import pytest

import core
from tests.support import G, even_line, line_from, plain_train, speed_at


def exactly(expected):
    return pytest.approx(expected, rel=1e-6)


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


def test_entry_and_exit_speeds():
    run = core.run(even_line(5000), plain_train(), entry_speed_kmh=36, exit_speed_kmh=54)
    assert run.running_time_s == exactly(20 + (5000 - 300 - 175) / 20 + 10)
    assert run.energy_kwh["speed"] == exactly(0.5 * 100e3 * (15**2 - 10**2) / 3.6e6)
    assert [(call.stops, call.speed_kmh) for call in run.timetable] == [
        (False, exactly(36)),
        (False, exactly(54)),
    ]


def test_an_exit_speed_out_of_reach_is_the_most_that_can_be_had():
    run = core.run(even_line(100), plain_train(), exit_speed_kmh=70)
    assert run.exit_speed_kmh == exactly(3.6 * sqrt(2 * 0.5 * 100))


def test_an_entry_too_fast_to_stop_from_is_refused():
    with pytest.raises(core.InputError, match="entry speed can be at most 36 km/h"):
        core.run(even_line(100), plain_train(), entry_speed_kmh=37)


@pytest.mark.parametrize(("reverse", "stretch_m"), [(False, (3500, 2500)), (True, (2500, 3500))])
def test_a_stretch_is_given_by_chainage_in_either_order(reverse, stretch_m):
    run = core.run(line_from(STATIONS), plain_train(), reverse=reverse, stretch_m=stretch_m)
    assert (run.running_time_s, run.total_time_s) == exactly((90, 90))
    assert run.mean_speed_ms == exactly(1000 / 90)
    names = ["Start of stretch", "B"] if reverse else ["B", "End of stretch"]
    assert [call.station for call in run.timetable] == names
    assert sorted(run.history().chainage_m.iloc[[0, -1]]) == [2500, 3500]


def test_the_tail_feels_the_line_before_a_stretch():
    line = line_from("chainage_m,grade_permille,speed_limit_kmh\n0,20,18\n1000,0,72\n5000,,")
    run = core.run(line, plain_train(length_m=200), stretch_m=(1000, 5000))
    assert run.energy_kwh["height"] == exactly(100e3 * G * 2.0 / 3.6e6)
    assert speed_at(run, [1199, 1300]) == exactly([5, sqrt(5**2 + 100)])


def test_a_stretch_off_the_line_is_refused():
    with pytest.raises(core.InputError, match=r"runs from km 0\.50 to km 5\.50"):
        core.run(line_from(STATIONS), plain_train(), stretch_m=(6000, 7000))


def test_stops_and_dwell_by_station():
    line = line_from(STATIONS + "\n7500,0,D,")
    run = core.run(line, plain_train(), passed=["B"], dwell_s={"C": 7})
    assert calls(run)[1:3] == [
        ("B", 2500, exactly(120), exactly(120)),
        ("C", 5500, exactly(290), exactly(297)),
    ]
    with pytest.raises(core.InputError, match=r'no station "b" between its ends.*"B"'):
        core.run(line, plain_train(), passed=["b"])


@pytest.mark.parametrize("grade_permille", [-20, 0, 20])
def test_brakes_given_as_a_force_are_helped_by_resistance_and_grade(grade_permille):
    resisting = G * (grade_permille + 3) / 1000
    run = core.run(even_line(6000, grade_permille), plain_train(a=3, brake_kn=60))
    assert run.running_time_s == exactly(300 + 10 / (0.5 - resisting) + 10 / (0.6 + resisting))


def test_a_vertical_curve_is_felt_by_degrees():
    # The parabola lies 20 ‰ × 400 m / 8 = 1 m above its grade point.
    line = line_from("chainage_m,elevation_m,vertical_curve_m\n0,0,\n300,0,400\n5300,100,")
    run = core.run(line, plain_train(), mass_model="point")
    assert speed_at(run, 300) == pytest.approx(sqrt(2 * (0.5 * 300 - G * 1.0)), rel=1e-4)


def test_a_transition_resists_as_its_curvature_grows():
    # Halfway along a transition to 300 m, a quarter of its 100 m × 2 ‰ / 2 has been worked off.
    text = "chainage_m,elevation_m,radius_m,transition_m\n0,0,0,\n150,,300,100\n5000,0,,"
    run = core.run(line_from(text), plain_train())
    assert speed_at(run, [150, 200]) ** 2 / 2 == exactly([75 - G * 0.025, 100 - G * 0.1])


def test_each_force_and_phase_is_recorded():
    line = line_from("chainage_m,grade_permille,radius_m,tunnel\n0,12,300,yes\n6000,,300,")
    run = core.run(line, plain_train(a=3), reverse=True)
    held = run.history().query("1000 < chainage_m < 5000")
    weight_kn = 100 * G / 1000
    forces = ["traction", "brakes", "running", "curve", "tunnel", "grade"]
    for name, permille in zip(forces, [0, 5, 3, 2, 2, -12], strict=True):
        assert held[f"{name}_kn"].to_numpy() == exactly(permille * weight_kn), name
    assert set(held.phase) == {"hold"}
    assert run.phases["brake"] == exactly({"distance_m": 400, "time_s": 40})
    assert run.phases["coast"] == {"distance_m": 0, "time_s": 0}
