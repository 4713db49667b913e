from dataclasses import replace

import numpy as np
import pytest

import core
from core.haulage.curves import load_curves_t, momentum_lengths_m, speed_curve
from core.train.stopping import stopping_distances_m
from tests.core.haulage.support import c62_load_t
from tests.support import G, even_line, plain_train, speed_at


def test_load_curves_follow_kuwaharas_formula(c62):
    loads_t = load_curves_t(c62, np.array([12, 18]) / 3.6, np.array([5.0, 25, 90]))
    expected_t = [[c62_load_t(kmh, grade) for grade in (5, 25)] for kmh in (12, 18)]
    assert loads_t[:, :2] == pytest.approx(np.array(expected_t), rel=1e-4)
    assert np.isnan(loads_t[:, 2]).all()


@pytest.mark.parametrize(
    ("train_id", "permille", "kmh", "load_t"),
    [("d51-jgr", 10, 20, 834), ("c57-jgr", 10, 60, 232), ("c11-jgr", 25, 30, 122)],
)
def test_load_curves_give_the_handbooks_loads(train_id, permille, kmh, load_t):
    found = load_curves_t(core.load_train(train_id), np.array([kmh / 3.6]), np.array([permille]))
    assert found.item() == pytest.approx(load_t, abs=1)


def test_a_load_balances_even_if_resistance_is_not_in_proportion_to_it():
    h8 = core.load_train("h8")
    load_t = load_curves_t(h8, np.array([8.0]), np.array([6.0])).item()
    run = core.run(even_line(40_000, 6), replace(h8, load_t=load_t))
    assert speed_at(run, 35_000) == pytest.approx(8, rel=0.002)


@pytest.mark.parametrize("train_id", ["c62", "d51", "ef58", "moha-101", "sd70ace"])
@pytest.mark.parametrize(("entry_kmh", "steeper"), [(45, 6), (75, 20)])
def test_the_momentum_chart_agrees_with_the_simulation(train_id, entry_kmh, steeper):
    train = core.load_train(train_id)
    permille = float(train.surplus_permille(np.array([23 / 3.6]))[0]) + steeper
    length_m = momentum_lengths_m(train, entry_kmh / 3.6, 23 / 3.6, np.array([permille])).item()
    motion = core.run(even_line(20_000, permille), train, entry_speed_kmh=entry_kmh).motion
    reached_m = np.interp(-((23 / 3.6) ** 2), -(motion.speed_ms**2), motion.at_m)
    assert length_m == pytest.approx(reached_m, rel=0.001)


def test_momentum_follows_kuwaharas_sum_and_has_no_end_on_a_grade_that_is_held():
    train = plain_train(10 * 100 * G / 1000, a=2, rotating=1.06)  # 10 kgf/t of effort
    lengths_m = momentum_lengths_m(train, 60 / 3.6, 23 / 3.6, np.array([20.0, 7.9]))
    assert lengths_m == pytest.approx([4.17 * (60**2 - 23**2) / (20 - 10 + 2), np.inf], rel=1e-3)


@pytest.mark.parametrize("permille", [-5, 0, 10])
def test_a_powering_curve_is_the_simulated_start(c62, permille):
    curve = speed_curve(c62, permille, 0, powering=True).up_to(8000)
    motion = core.run(even_line(12_000, permille), c62).motion
    for at_m in (200, 1500, 8000):
        for ours, simulated in ((curve.speed_ms, motion.speed_ms), (curve.time_s, motion.time_s)):
            expected = np.interp(at_m, motion.at_m, simulated)
            assert np.interp(at_m, curve.at_m, ours) == pytest.approx(expected, rel=0.003)


def test_a_coasting_curve_ends_where_the_energy_does():
    curve = speed_curve(plain_train(a=2), 8, 20, powering=False)
    assert curve.at_m[-1] == pytest.approx(20**2 / (2 * 0.01 * G))
    assert curve.time_s[-1] == pytest.approx(20 / (0.01 * G))


def test_stopping_distances_on_grades():
    from_ms, braked = np.array([10.0, 20]), plain_train(a=2, brake_kn=30 * 100 * G / 1000)
    assert stopping_distances_m(braked, from_ms, -12) == pytest.approx(from_ms**2 / (0.04 * G))
    assert np.isinf(stopping_distances_m(braked, from_ms, -33)).all()
    assert stopping_distances_m(plain_train(), from_ms, -33) == pytest.approx(from_ms**2)


def test_the_handbooks_goods_train_stops_in_594_m():
    # 65 km/h down 10 ‰. The handbook's figure takes the wagons' resistance for the whole train.
    d51 = core.load_train("d51-jgr")
    shoes = d51.spec.brakes.model_copy(update={"braking_ratio": 0.3, "idle_s": 7})
    train = replace(d51, spec=d51.spec.model_copy(update={"brakes": shoes}))
    stopping_m = stopping_distances_m(train, np.array([65 / 3.6]), -10)
    assert stopping_m.item() == pytest.approx(126 + 468, rel=0.02)
