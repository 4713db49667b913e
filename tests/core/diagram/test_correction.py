"""The correction for momentum and coasting. The train is a C62 with 500 t, at 45 km/h."""

import numpy as np
import pytest

import core
from core.diagram.won_back import won_back
from core.settings.operation import Driving, Operation
from core.study.example import example_study
from tests.support import line_from

HEADER = "chainage_m,grade_permille,speed_limit_kmh,station\n"
RUNNING_PERMILLE = 2.4433
ACCELERATION_WORK = 4.18 * 45**2
LEVEL = "0,0,,\n20000,,,"
ROLLING = "".join(f"{500 * i},{10 * (-1) ** i},,\n" for i in range(40)) + "20000,,,"
DIP = "0,0,100,\n5000,-10,,\n6000,0,,\n{}20000,,,"


def diagram_of(rows, train, **settings):
    return core.equivalent(line_from(HEADER + rows), train, **settings).outbound


def test_a_level_line_wins_back_only_its_coast_into_the_stop(c62):
    diagram = diagram_of(LEVEL, c62)
    (coast,) = diagram.correction.coasts
    assert diagram.work_kgf_m_per_t == pytest.approx(56_643, abs=1)
    assert diagram.correction.momentum == 0

    # The same coast, read from the public history of a run in the quick time.
    run = core.run(diagram.line, c62, running_time_s=60 * diagram.quick_time_min)
    assert coast.length_m == pytest.approx(run.phases["coast"]["distance_m"], rel=1e-3)
    kmh = np.sqrt(np.linspace(coast.from_kmh**2, coast.to_kmh**2, 200))
    engine = (2.0 + 0.012 * kmh) * 145.17 + 0.057 * kmh**2
    running = (engine + 500 * (1.24 + 0.0069 * kmh + 0.000313 * kmh**2)) / 645.17
    assert diagram.correction.coasting == pytest.approx(running.mean() * coast.length_m, rel=0.02)
    corrected = 56_643 - diagram.correction.coasting
    assert diagram.corrected_work_kgf_m_per_t == pytest.approx(corrected, abs=1)
    assert diagram.corrected_equivalent_length_km == pytest.approx(
        corrected / RUNNING_PERMILLE / 1000, rel=1e-4
    )


def test_a_rolling_line_costs_what_the_train_finds(c62):
    # A run in the quick time takes 70,080 kgf·m/t against 52,769 on the level, a ratio of 1.3.
    level, rolling = diagram_of(LEVEL, c62), diagram_of(ROLLING, c62)
    assert rolling.work_kgf_m_per_t == pytest.approx(132_210, abs=1)
    assert round(rolling.corrected_work_kgf_m_per_t / level.corrected_work_kgf_m_per_t, 1) == 1.3
    assert rolling.work_kgf_m_per_t - rolling.correction.momentum >= 56_643
    for descent in rolling.correction.descents[:-1]:
        assert descent.cap == pytest.approx((10 - RUNNING_PERMILLE) * 500, rel=1e-4)
        gained = 4.17 * (descent.foot_kmh**2 - descent.top_kmh**2)
        assert descent.credit == pytest.approx(min(gained, descent.cap))


def test_speed_that_is_braked_away_for_a_limit_earns_nothing(c62):
    (free,) = diagram_of(DIP.format(""), c62).correction.descents
    assert free.credit == pytest.approx(free.gained)
    # The train has 200 m of level in which to use any of it.
    diagram = diagram_of(DIP.format("6200,0,25,\n6400,0,100,\n"), c62)
    (limited,) = diagram.correction.descents
    assert limited.gained > 5000
    assert limited.credit <= 200 * RUNNING_PERMILLE


def test_speed_that_is_braked_away_at_a_stop_earns_only_the_diagrams_own(c62):
    diagram = diagram_of("0,-20,,\n3000,0,,S\n20000,,,", c62, standard_speed_kmh=60)
    (descent,) = diagram.correction.descents
    assert descent.foot_kmh > 60
    assert descent.credit <= 4.17 * 60**2 < descent.gained


def test_a_touch_of_the_brakes_costs_a_coast_only_its_own_work(c62):
    # The train coasts for 3 km, and comes to this limit at about 28 km/h.
    free, checked = (
        diagram_of(f"0,0,100,\n5700,0,{kmh},\n6000,,,", c62).correction.coasts[0]
        for kmh in (40, 26)
    )
    assert free.spent == 0
    assert checked.length_m > 3000
    assert 0 < checked.spent < 4.17 * (30**2 - 26**2)
    assert checked.credit == pytest.approx(min(checked.saved - checked.spent, checked.cap))
    assert checked.credit == pytest.approx(free.credit, rel=0.1)


def rolling_at(permille, train):
    rows = "".join(f"{500 * i},{permille * (-1) ** i},,\n" for i in range(20))
    return diagram_of(rows + "10000,,,", train)


def test_a_touch_of_power_over_a_summit_does_not_undo_a_coast(c62):
    # The last 3.5 km are coasted at 8 ‰. At 8.2 ‰ the last summit needs a few metres of power.
    (free,), (helped,) = (rolling_at(permille, c62).correction.coasts for permille in (8, 8.2))
    assert free.spent == 0 < helped.spent
    assert helped.length_m == pytest.approx(free.length_m, rel=0.05)


def test_a_coast_earns_as_much_when_its_descents_just_become_steep(c62):
    gentle, steep = (rolling_at(RUNNING_PERMILLE + more, c62) for more in (-0.01, 0.01))
    assert gentle.work.lost_to_brakes == 0 < steep.work.lost_to_brakes
    assert steep.correction.coasting == pytest.approx(gentle.correction.coasting, rel=0.02)


def test_a_train_that_cannot_keep_the_time_runs_flat_out_and_never_coasts(c62):
    diagram = diagram_of("0,10,,\n10000,,,", c62)
    assert diagram.correction.is_flat_out
    assert diagram.corrected_work_kgf_m_per_t == diagram.work_kgf_m_per_t


def test_a_stall_leaves_no_corrected_figure(c62):
    figures = core.equivalent(line_from(HEADER + "0,40,,\n5000,,,"), c62).to_dict()
    assert figures["outbound"]["corrected_work_kgf_m_per_t"] is None
    assert figures["outbound"]["corrected_equivalent_length_km"] is None
    assert 0 < figures["return"]["corrected_work_kgf_m_per_t"] < ACCELERATION_WORK


def test_a_bump_that_the_train_straddles_is_no_stall(c62):
    assert diagram_of("0,0,,\n2000,60,,Halt\n2005,0,,\n5000,,,", c62).correction is not None


def test_the_run_keeps_to_the_rules_for_limits_and_ignores_the_way_of_driving(c62):
    line = line_from(HEADER + "0,0,,\n5000,-20,,\n8000,0,,\n30000,,,")

    def correction(**settings):
        return core.equivalent(line, c62, operation=Operation(**settings)).outbound.correction

    free = correction()
    assert free.descents[0].foot_kmh > 65
    assert correction(consist_limit="goods").descents[0].foot_kmh == pytest.approx(65)
    other = correction(driving=Driving("percent", 30), stretch_m=(0, 900), entry_speed_kmh=40)
    assert other.descents == free.descents


def test_the_run_is_made_once_for_a_line(c62):
    line = line_from(HEADER + ROLLING)
    first, again = (core.equivalent(line, c62).outbound.correction for _ in range(2))
    assert again is first
    assert (
        core.equivalent(line, c62, standard_speed_kmh=40).outbound.correction.total != first.total
    )


def random_rows(random):
    at_m = np.cumsum(random.uniform(20, random.choice([300, 2500]), 25)).round(1)
    grades = (random.uniform(-12, 12, 25) - random.choice([0, 8])).round(1)
    limits = random.choice([30, 60, 110], 25, p=[0.1, 0.1, 0.8])
    stops = [f"S{i}" if random.random() < 0.15 else "" for i in range(25)]
    return "\n".join(
        ",".join(map(str, row)) for row in zip(at_m, grades, limits, stops, strict=True)
    )


@pytest.mark.parametrize("seed", range(24))
def test_the_corrected_work_lies_between_the_least_possible_and_the_plain(seed):
    random = np.random.default_rng(seed)
    train = core.load_train(["c62", "ef58", "flirt"][seed % 3])
    diagram = diagram_of(random_rows(random), train, standard_speed_kmh=random.uniform(25, 70))
    correction, work, legs = diagram.correction, diagram.work, diagram.legs
    rise_m = float(np.diff(diagram.line.profile.rail.height_m[[0, -1]])[0])
    least = max(1000 * rise_m + work.starting + work.running, 0)
    assert least - 1e-6 <= diagram.corrected_work_kgf_m_per_t <= diagram.work_kgf_m_per_t

    assert correction.momentum <= work.lost_to_brakes + 1e-6
    assert all(-1e-9 <= each.credit <= each.gained for each in correction.descents)
    coasted_legs = np.searchsorted(legs.ends_m, [coast.to_m for coast in correction.coasts]) - 1
    assert len(set(coasted_legs)) == len(correction.coasts)
    for leg, coast in zip(coasted_legs, correction.coasts, strict=True):
        assert 0 <= coast.credit <= 4.18 * legs.top_speed_kmh[leg] ** 2

    areas = [force.values @ force.lengths_m for force in won_back(correction, diagram.route)]
    assert areas == pytest.approx([correction.momentum, correction.coasting], abs=1e-3)


def test_a_change_of_driving_does_not_cut_a_descent_in_two():
    # The line falls all the way from Toge, with stops at Osawa and Sekine.
    study = example_study()
    descents = core.equivalent(study.shown.line, study.train).outbound.correction.descents
    assert [descent.from_m for descent in descents] == [24_483, 28_790, 34_790]
