from dataclasses import replace

import numpy as np
import pytest

import core
from core.diagram import reckoning
from core.diagram.standard import standard_speed_curve
from core.diagram.work import fuel_used
from core.train.spec import Fuel
from tests.support import line_from


@pytest.fixture
def standard(c62):
    return standard_speed_curve(c62, 45)


def test_a_mean_of_40_kmh_over_5_km_takes_51_14():
    # Kuwahara (1961), for α 0.4 and β 0.75, which the C11 has. It needs L ≥ 0.00213 V² km.
    standard = standard_speed_curve(core.load_train("c11"), 45)
    speeds_kmh = reckoning.speeds_for_mean_kmh(standard, 40, np.array([5000, 3410, 3400.0]))
    assert speeds_kmh[0] == pytest.approx(51.14, abs=0.005)
    assert 75 < speeds_kmh[1] < 80
    assert np.isnan(speeds_kmh[2])


def test_a_level_leg_of_10_km_takes_32_210_and_each_further_km_the_running_resistance(standard):
    works = reckoning.operation_works(standard, np.array([10_000, 11_000.0]))
    assert works == pytest.approx([32_210, 32_210 + 2443.3], abs=0.5)


def test_time_is_that_of_the_three_phases_or_of_two_on_a_short_leg(standard):
    times_s = reckoning.leg_times_s(reckoning.at_speed(standard, 60), np.array([8000, 500.0]))
    held_m = 8000 - 60**2 / (7.2 * 0.4) - 60**2 / (7.2 * 1.75)
    short_s = np.sqrt(2 * 500 * 3.6 * (1 / 0.4 + 1 / 1.75))
    assert times_s == pytest.approx([60 / 0.4 + held_m * 3.6 / 60 + 60 / 1.75, short_s])


def test_the_mean_leg_is_level_whatever_the_line(c62):
    line = line_from("chainage_m,elevation_m,station\n0,0,\n4000,30,Halt\n20000,0,")
    leg = reckoning.mean_leg(core.equivalent(line, c62).outbound)
    assert (leg.length_m, leg.top_kmh) == (10_000, 45)
    assert leg.work_kgf_m_per_t == pytest.approx(32_210, abs=0.5)
    assert leg.mean_kmh == pytest.approx(36_000 / (800 + 45 / 0.8 + 45 / 3.5))


def test_fuel_follows_the_papers_formula_and_coal_gives_a_twentieth_of_its_heat(c62):
    coal_kg = fuel_used(54_074.0, c62.mass_t, c62.fuel)
    assert coal_kg == pytest.approx(2.343 * 54_074 * 645.17 / 312_000, rel=2e-4)
    work_j = 54_074 * 645.17 * 9.80665
    assert coal_kg * reckoning.heat_j_per_unit(c62.fuel) == pytest.approx(20 * work_j)
    assert reckoning.heat_j_per_unit(Fuel(name="wood", unit="kg", useful_kcal_per_unit=150)) is None


def test_the_other_kinds_of_traction_are_of_the_trains_own_period(c62):
    def names(train):
        return [name for name, _ in reckoning.other_kinds_of_traction(train)]

    assert names(c62) == ["DF50", "EF58"]
    assert names(core.load_train("n700")) == ["C62", "Class 66"]
    assert len(names(replace(c62, spec=c62.spec.model_copy(update={"fuel": None})))) == 3
