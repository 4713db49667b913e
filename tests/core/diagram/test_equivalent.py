"""Expected values were worked separately from Kuwahara (1961) for a C62 with 500 t at 45 km/h."""

from dataclasses import asdict

import numpy as np
import pytest

import core
from core.diagram.standard import fastest_mean_kmh, mean_acceleration_kmh_s, speed_for_mean_kmh
from tests.support import WORKED_EXAMPLE, G, even_line, line_from, plain_train


def within(expected):
    return pytest.approx(expected, rel=0.001)


def test_a_level_leg(c62):
    diagram = core.equivalent(even_line(10_000), c62).outbound
    work = diagram.work
    assert (work.starting, work.running, work.acceleration) == within((98.2, 23_647.5, 8464.5))
    assert diagram.work_kgf_m_per_t == within(32_210)
    assert diagram.equivalent_length_km == within(13.183)
    assert diagram.conversion_ratio == within(1.3183)


@pytest.mark.parametrize(
    ("reverse", "grade", "curve", "total", "length_km", "coal_kg"),
    [(False, 21_113, 750, 54_074, 22.132, 262.0), (True, 20_670, 600, 53_480, 21.889, 259.1)],
)
def test_the_worked_example(c62, reverse, grade, curve, total, length_km, coal_kg):
    diagram = core.equivalent(line_from(WORKED_EXAMPLE), c62).facing(reverse)
    assert diagram.work.up_grade + diagram.work.down_grade == within(grade)
    assert diagram.work.curve == within(curve)
    assert diagram.work_kgf_m_per_t == within(total)
    assert diagram.equivalent_length_km == within(length_km)
    assert diagram.fuel == within(coal_kg)


def test_what_lies_beyond_the_balancing_grade_is_lost(c62):
    work = core.equivalent(line_from(WORKED_EXAMPLE), c62).outbound.work
    assert work.lost_to_brakes == within((12 - 2.4433) * 2000)


def test_ten_metres_of_rise_cost_four_level_kilometres(c62):
    climb, level = (core.equivalent(even_line(10_000, i), c62).outbound for i in (1, 0))
    assert climb.equivalent_length_km - level.equivalent_length_km == within(4.093)


def test_quick_time(c62):
    held_km = 10 - 45**2 / 7200 * (1 / 0.4 + 1 / 1.75)
    expected_min = 45 / (60 * 0.4) + 60 * held_km / 45 + 45 / (60 * 1.75)
    assert core.equivalent(even_line(10_000), c62).outbound.quick_time_min == within(expected_min)


def test_a_stop_starts_a_new_leg(c62):
    line = line_from("chainage_m,elevation_m,station\n0,0,A\n10000,0,B\n20000,0,C")
    assert core.equivalent(line, c62).outbound.work_kgf_m_per_t == within(2 * 32_210)
    through = core.equivalent(line, c62, non_stop=True).outbound
    assert through.work_kgf_m_per_t == within(32_210 + 24_433)


def test_a_short_leg_turns_where_the_two_curves_meet(c62):
    # 30 km/h takes 312.5 m to gain and 71.4 m to lose.
    diagram = core.equivalent(even_line(312.5 + 900 / 12.6), c62).outbound
    assert diagram.short_legs == 1
    assert diagram.work.acceleration == within(4.18 * 30**2)
    assert diagram.quick_time_min == within((30 / 0.4 + 30 / 1.75) / 60)


def test_a_leg_too_short_to_finish_starting(c62):
    diagram = core.equivalent(even_line(25 / 2.88 + 25 / 12.6), c62).outbound  # reaches 5 km/h
    assert diagram.work.starting == within((4.1251 + 2.82485) / 2 * 0.139 * 25 / 0.4)
    assert diagram.work.running == 0


@pytest.mark.parametrize(
    ("train_id", "expected"),
    [("c62", 0.37), ("d51", 0.26), ("ef58", 0.49), ("ef15", 0.40), ("moha-101", 1.36)],
)
def test_computed_acceleration(train_id, expected):
    # A separate calculation that leaves out starting resistance, given to two decimals.
    assert mean_acceleration_kmh_s(core.load_train(train_id)) == pytest.approx(expected, abs=0.015)


def test_acceleration_is_the_preset_only_for_the_standard_train():
    def standard(*arguments):
        found = core.equivalent(even_line(5000), core.load_train(*arguments)).standard
        return found.acceleration_basis, found.acceleration_kmh_s

    assert standard("c62") == ("preset", 0.4)
    assert standard("c62", 1000, 2) == ("computed", pytest.approx(0.37, abs=0.015))
    assert standard("c62", 9000) == ("fallback", 0.4)


def test_a_train_with_no_preset_that_cannot_start_has_no_diagram():
    with pytest.raises(core.InputError, match="cannot start"):
        core.equivalent(even_line(5000), plain_train(1, a=5))


@pytest.mark.parametrize("speed_kmh", [0, -45, 9, 401, float("inf"), "45"])
def test_a_bad_standard_speed(c62, speed_kmh):
    with pytest.raises(core.InputError, match="standard speed must be from 10 to 400"):
        core.equivalent(even_line(5000), c62, standard_speed_kmh=speed_kmh)


def test_the_older_equivalent_length_of_the_worked_example(c62):
    # At 45 km/h f is 6,170 and R is 3.198. Steep: 3,000 m rising 30 m, and 2,000 m falling 24 m.
    degrees = np.degrees(500 / 400 + 500 / 500)
    expected_m = 10_000 - 5000 / 2 + (6170 + 500 * 54 + 10.5 * degrees / 2) / 3.198
    found = core.equivalent(line_from(WORKED_EXAMPLE), c62)
    assert found.older_equivalent_length_km == pytest.approx(expected_m / 1000, rel=1e-3)
    fast = core.equivalent(line_from(WORKED_EXAMPLE), c62, standard_speed_kmh=90)
    assert fast.to_dict()["older_equivalent_length_km"] is None


def test_the_standard_speed_from_a_mean_speed():
    assert speed_for_mean_kmh(40, 5000, 0.4, 0.75) == pytest.approx(51.14, abs=0.005)
    # The paper's condition: the spacing in km is at least 0.00213 times the mean speed squared.
    assert fastest_mean_kmh(1000 * 0.00213 * 40**2, 0.4, 0.75) == pytest.approx(40, rel=1e-3)


def test_the_standard_grade_is_the_steepest_kilometre(c62):
    line = line_from("chainage_m,grade_permille\n0,0\n1000,30\n1400,10\n5000,-8\n5500,0\n7000,")
    found = core.equivalent(line, c62)
    assert found.outbound.standard_grade_permille == pytest.approx(0.4 * 30 + 0.6 * 10)
    assert found.return_.standard_grade_permille == pytest.approx(4)


def test_the_rated_time_is_the_quick_time_at_the_balancing_speed():
    # 500 kW holds 100 t on 18 ‰, against 2 kgf/t, at the speed below.
    effort = {"power": {"formula": "constant-power", "power_kw": 500}}
    effort["most"] = {"formula": "table", "kmh_kn": [[0, 100]]}
    train = plain_train(effort=effort, a=2, top_kmh=160, acceleration_kmh_per_s=0.5)
    kmh = 3.6 * 500 / (0.020 * 100 * G)
    cruise_km = 30 - kmh**2 / 7200 * (1 / 0.5 + 1 / 1.8)
    expected_min = kmh / (60 * 0.5) + 60 * cruise_km / kmh + kmh / (60 * 1.8)
    assert core.equivalent(even_line(30_000, 18), train).outbound.rated_time_min == pytest.approx(
        expected_min, rel=1e-4
    )
    assert core.equivalent(even_line(900, 150), train).outbound.rated_time_min is None


def test_a_stretch_has_its_own_work(c62):
    diagram = core.equivalent(line_from(WORKED_EXAMPLE), c62).outbound
    run_up_m = 0.139 * 45**2 / 0.4
    start, _, middle, _ = diagram.works_between(np.array([0, run_up_m / 2, 2750, 8750, 10_000]))
    assert (start.starting, start.acceleration) == pytest.approx((98.2, 8464.5 / 2), rel=1e-3)
    assert asdict(middle) == pytest.approx(
        {
            "starting": 0,
            "running": 2.4433 * 6000,
            "acceleration": 0,
            "up_grade": 10 * 2250,
            "down_grade": -2 * 2000 - 2.4433 * 750,
            "curve": 600 / 400 * 250,
            "lost_to_brakes": (12 - 2.4433) * 750,
        },
        rel=1e-3,
        abs=1e-6,
    )


def test_each_leg_is_as_it_would_be_alone(c62):
    rows = "chainage_m,grade_permille,station\n0,12,\n800,-3,\n3000,20,Halt\n3300,0,\n3600,,"
    legs = core.equivalent(line_from(rows), c62).to_dict()["outbound"]["legs"]
    alone = ("0,12\n800,-3\n3000,", "3000,20\n3300,0\n3600,")
    for leg, own in zip(legs, alone, strict=True):
        whole = core.equivalent(line_from("chainage_m,grade_permille\n" + own), c62).outbound
        shared = leg.keys() - {"from_m", "to_m"}
        assert {key: leg[key] for key in shared} == pytest.approx(
            {key: getattr(whole, key) for key in shared}
        )
    assert [(leg["from_m"], leg["to_m"]) for leg in legs] == [(0, 3000), (3000, 3600)]
