from math import sqrt

import numpy as np
import pytest

import core
from core.study.example import example_study
from tests.core.running.optimum import least_work
from tests.support import G, even_line, line_from, plain_train, speed_at

KWH_PER_J_PER_KG = 100e3 / 3.6e6


def test_with_no_resistance_the_least_work_is_that_of_the_lowest_speed_that_keeps_time():
    # 400 s = 5000/v + v/0.5
    speed_ms = (400 - sqrt(400**2 - 4 * 2 * 5000)) / 4
    run = core.run(even_line(5000), plain_train(), running_time_s=400)
    assert run.running_time_s == pytest.approx(400, abs=0.05)
    assert run.traction_work_kwh == pytest.approx(speed_ms**2 / 2 * KWH_PER_J_PER_KG, rel=1e-3)


def test_against_a_constant_resistance_it_powers_coasts_and_brakes():
    a, slowing = 0.5 - G * 0.003, G * 0.003
    shut_off_ms, braking_ms = 18, 12
    gaining_m, braking_m = shut_off_ms**2 / (2 * a), braking_ms**2 / (2 * 0.5)
    length_m = gaining_m + (shut_off_ms**2 - braking_ms**2) / (2 * slowing) + braking_m
    time_s = shut_off_ms / a + (shut_off_ms - braking_ms) / slowing + braking_ms / 0.5
    run = core.run(even_line(length_m), plain_train(a=3), running_time_s=time_s)
    assert run.traction_work_kwh == pytest.approx(0.5 * gaining_m * KWH_PER_J_PER_KG, rel=1e-3)
    assert run.history().phase.drop_duplicates().tolist() == ["power", "coast", "brake"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("seed", "steepest", "power_kw", "price"),
    [(6, 15, 800, 6), (7, 25, 800, 1.5), (14, 15, 800, 0.4), (16, 3, 250, 1.5), (19, 25, 250, 1.5)],
)
def test_the_work_is_that_of_the_true_optimum(seed, steepest, power_kw, price):
    random = np.random.default_rng(seed)
    steps = random.integers(3, 25, 12)
    grades = random.integers(-steepest, steepest + 1, 12)
    limits_kmh = random.choice([54, 90, 90, 90, 90], 12)
    time_s, least_j_per_kg = least_work(
        np.repeat(grades, steps),
        np.repeat(limits_kmh, steps) / 3.6,
        lambda v: np.minimum(0.4, power_kw / 100 / np.maximum(v, 1e-3)),
        *(2, 0.0005, 0.5, price),
    )

    starts_m = 100 * (np.cumsum(steps) - steps)
    rows = "".join(f"{m},{g},{v}\n" for m, g, v in zip(starts_m, grades, limits_kmh, strict=True))
    line = line_from(f"chainage_m,grade_permille,speed_limit_kmh\n{rows}{100 * steps.sum()},,")
    effort = {
        "start": {"formula": "table", "kmh_kn": [[0, 40]]},
        "power": {"formula": "constant-power", "power_kw": power_kw},
    }
    train = plain_train(a=2, c=0.0005, top_kmh=90, effort=effort)
    run = core.run(line, train, running_time_s=time_s)
    # The grid costs the optimum a little, so the run may come out below it.
    assert 0.97 < run.traction_work_kwh / (least_j_per_kg * KWH_PER_J_PER_KG) < 1.005


def test_allowances_add_to_the_quickest_time():
    line, train = even_line(20_000), plain_train(a=2, c=0.0005)
    quickest_s = core.run(line, train).running_time_s
    by_share = core.run(line, train, allowance_percent=7)
    by_distance = core.run(line, train, allowance_min_per_100_km=5)
    assert by_share.running_time_s == pytest.approx(1.07 * quickest_s, abs=0.5)
    assert by_distance.running_time_s == pytest.approx(quickest_s + 60, abs=0.5)
    assert by_share.flat_out_time_s == quickest_s


def test_the_given_time_leaves_out_dwell():
    line = line_from("chainage_m,elevation_m,station,dwell_s\n0,0,,\n2000,0,B,45\n5000,0,,")
    run = core.run(line, plain_train(a=2), running_time_s=400)
    assert (run.running_time_s, run.total_time_s) == pytest.approx((400, 445), abs=0.5)


@pytest.mark.slow
def test_a_time_that_cannot_be_kept_is_refused_with_the_one_that_can():
    with pytest.raises(core.InputError, match=r"the quickest run takes 290\.0 s \(0:04:50\)"):
        core.run(even_line(5000), plain_train(), running_time_s=289)
    with pytest.raises(core.InputError, match="the slowest run takes"):
        core.run(even_line(5000), plain_train(), running_time_s=1e6)
    with pytest.raises(core.InputError, match="not several"):
        core.run(even_line(5000), plain_train(), running_time_s=300, allowance_percent=5)


def test_an_economical_train_too_loses_speed_on_a_climb_that_it_cannot_hold():
    line = line_from("chainage_m,grade_permille\n0,0\n4000,60\n5000,0\n12000,")
    run = core.run(line, plain_train(a=2, c=0.0005), allowance_percent=3)
    foot, top = speed_at(run, [4000, 5000]) ** 2 / 2
    assert foot - top > (0.062 * G - 0.5) * 1000
    assert run.history().traction_kn.max() == pytest.approx(50)


@pytest.mark.parametrize("top", ["", "Summit"])
def test_a_slow_train_still_rushes_a_climb_that_needs_momentum(top):
    line = line_from(f"chainage_m,grade_permille,station\n0,0,\n6000,70,\n6700,0,{top}\n9000,,")
    run = core.run(line, plain_train(a=2, c=0.0005), allowance_percent=100)
    assert run.stalled_at_m is None
    assert run.running_time_s == pytest.approx(2 * run.flat_out_time_s, abs=0.5)
    assert speed_at(run, 6000) ** 2 / 2 > (0.072 * G - 0.5) * 700 > speed_at(run, 3000) ** 2 / 2


def test_time_can_be_lost_on_a_line_that_only_falls():
    run = core.run(even_line(8000, -20), plain_train(a=2, c=0.0005), allowance_percent=50)
    assert run.running_time_s == pytest.approx(1.5 * run.flat_out_time_s, abs=0.5)


def test_a_stall_is_still_a_stall_when_a_time_is_given():
    assert core.run(even_line(3000, 60), plain_train(), running_time_s=500).stalled_at_m == 0


def test_the_trade_off_curve_follows_the_closed_form():
    points = np.array(core.run(even_line(5000), plain_train()).trade_off())
    speed_ms = np.sqrt(2 * points[:, 1] / KWH_PER_J_PER_KG)
    assert points[:, 0] == pytest.approx(5000 / speed_ms + 2 * speed_ms, rel=1e-4)
    assert points[0, 0] == pytest.approx(290)
    assert points[-1, 0] == pytest.approx(1.3 * 290, rel=0.1)
    assert len(points) >= 6


def test_speed_that_a_climb_will_need_is_not_braked_away():
    # By coasting alone it can top the climb, so no time can need more work than starting takes.
    line = line_from("chainage_m,grade_permille\n0,-16\n5000,-6\n10000,16\n11000,")
    train = plain_train(8, a=1.5, c=0.0003, top_kmh=80)
    for percent in (10, 20, 40):
        run = core.run(line, train, allowance_percent=percent)
        assert run.history().query("500 < chainage_m < 10000").traction_kn.max() == 0
        assert run.traction_work_kwh < 0.5 * run.flat_out_work_kwh


@pytest.mark.parametrize("percent", [40, 60, 100])
def test_a_slow_run_still_reaches_its_exit_speed(percent):
    train = plain_train(100, mass_t=500, a=2, top_kmh=108)
    run = core.run(even_line(5100, 4), train, exit_speed_kmh=60, allowance_percent=percent)
    assert run.exit_speed_kmh == pytest.approx(60, abs=0.05)


def test_on_the_example_more_time_never_costs_more_work():
    study = example_study()
    runs = [core.run(study.shown.line, study.train, allowance_percent=p) for p in range(31)]
    work_kwh = np.array([run.traction_work_kwh for run in runs])
    assert (work_kwh / np.minimum.accumulate(work_kwh)).max() < 1.005


def test_a_cruising_speed_is_given_only_if_the_train_comes_to_it():
    train = plain_train(a=2, c=0.0005)
    level = core.run(even_line(30_000), train, allowance_percent=30)
    assert level.cruising_speed_kmh == pytest.approx(3.6 * speed_at(level, 10_000))
    assert core.run(even_line(8000, -20), train, allowance_percent=50).cruising_speed_kmh is None
