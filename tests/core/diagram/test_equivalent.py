"""Expected values were worked separately from Kuwahara (1961) for a C62 with 500 t at 45 km/h."""

import pytest

import core
from core.diagram.standard import mean_acceleration_kmh_s
from tests.support import WORKED_EXAMPLE, even_line, line_from, plain_train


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
