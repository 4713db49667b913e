from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import core
from tests.support import G, line_of, plain_train, random_lines, random_sections

trains = st.sampled_from([*core.trains(), plain_train(a=2, c=0.0005, length_m=80, brake_kn=50)])
allowances = st.sampled_from([None, 1, 7, 30])
mass_models = st.sampled_from(["strap", "point"])


@pytest.mark.slow
@given(random_lines(), trains, st.booleans(), allowances)
def test_never_over_a_limit_and_at_rest_at_every_stop(line, train, reverse, allowance):
    run = core.run(line, train, reverse=reverse, allowance_percent=allowance)
    motion, limits = run.motion, run.line.speed_limit_ms
    assert (np.diff(motion.at_m) >= 0).all()
    assert (np.diff(motion.time_s) >= 0).all()
    assert motion.speed_ms.max() <= train.max_speed_ms + 1e-6
    for from_m, to_m, limit_ms in zip(
        limits.edges_m, limits.edges_m[1:], limits.values, strict=False
    ):
        under = (motion.at_m >= from_m) & (motion.at_m <= to_m + train.length_m)
        assert (motion.speed_ms[under] <= limit_ms + 1e-6).all()
    if run.stall is None:
        stops_m = {0, line.length_m, *(s.at_m for s in run.line.wayside_stations)}
        assert set(motion.at_m[motion.speed_ms == 0].round(6)) == {round(m, 6) for m in stops_m}


@pytest.mark.slow
@given(random_lines())
def test_less_effort_is_never_quicker(line):
    weak, strong = core.run(line, plain_train(35, a=2)), core.run(line, plain_train(45, a=2))
    assert weak.running_time_s >= strong.running_time_s


@pytest.mark.slow
@given(random_sections(steepest=12), trains, mass_models, st.floats(0.01, 0.99))
def test_splitting_every_section_changes_nothing_that_matters(sections, train, model, share):
    split = [
        part
        for length_m, *rest, station, tunnel in sections
        for part in (
            (int(length_m * share), *rest, station, tunnel),
            (length_m - int(length_m * share), *rest, False, tunnel),
        )
    ]
    whole, cut = (core.run(line_of(s), train, mass_model=model) for s in (sections, split))
    assume(whole.stall is None)
    assert cut.running_time_s == pytest.approx(whole.running_time_s, rel=1e-4)
    assert cut.traction_work_kwh == pytest.approx(whole.traction_work_kwh, rel=1e-3)


@pytest.mark.slow
@given(random_lines(), trains, mass_models, allowances, st.booleans())
def test_the_energy_account_closes(line, train, model, allowance, reverse):
    run = core.run(line, train, mass_model=model, allowance_percent=allowance, reverse=reverse)
    assume(run.stall is None)
    energy = dict(run.energy_kwh)
    traction = energy.pop("traction")
    spent = sum(
        energy[kind] for kind in ("running", "curve", "tunnel", "brakes", "height", "speed")
    )
    assert spent == pytest.approx(traction, rel=1e-3)
    if model == "point":
        lifted_m = np.diff(line.profile.height_m[[0, -1]])[0] * (-1 if reverse else 1)
        assert energy["height"] == pytest.approx(train.mass_t * G * lifted_m / 3600, abs=1e-9)


@pytest.mark.slow
@given(random_lines(), trains, allowances)
def test_the_recorded_forces_are_the_train_s_own(line, train, allowance):
    table = core.run(line, train, allowance_percent=allowance).history()
    speed_ms, piece_m = table.speed_kmh.to_numpy() / 3.6, table.chainage_m.diff().to_numpy()[1:]
    middle_ms, rows = np.sqrt((speed_ms[1:] ** 2 + speed_ms[:-1] ** 2) / 2), table.iloc[1:]
    effort_kn = train.effort_permille(middle_ms) * train.weight_kn / 1000
    beyond_kj = np.maximum(rows.traction_kn - effort_kn, 0) @ piece_m
    assert beyond_kj <= 1e-3 * (rows.traction_kn @ piece_m)

    under_power, shut_off = (
        permille(middle_ms) * train.weight_kn / 1000
        for permille in (train.resistance_permille, train.coasting_permille)
    )
    is_clear = ((rows.traction_kn > 0) | (rows.brakes_kn > 0) | (rows.phase == "coast")).to_numpy()
    expected_kj = np.where(rows.traction_kn > 0, under_power, shut_off) @ (piece_m * is_clear)
    assert rows.running_kn @ (piece_m * is_clear) == pytest.approx(expected_kj, rel=5e-3)
    assert not ((rows.traction_kn > 0) & (rows.brakes_kn > 0)).any()


@pytest.mark.slow
@given(random_lines(), trains, st.floats(0, 40))
def test_a_given_time_is_kept_for_no_more_work(line, train, percent):
    quickest = core.run(line, train)
    assume(quickest.stall is None)
    wanted_s = quickest.running_time_s * (1 + percent / 100)
    run = core.run(line, train, running_time_s=wanted_s)
    assert run.running_time_s == pytest.approx(wanted_s, abs=0.5)
    assert run.motion.at_m[-1] == line.length_m
    if quickest.mean_speed_ms > 15 / 3.6:  # slower still, starting resistance takes back the gain
        assert run.traction_work_kwh <= quickest.traction_work_kwh * (1 + 1e-4)


def least_starting_ms2(run):
    """From the forces at rest, and those of the track on the way out of each stop."""
    table, train, at_rest = run.history(), run.train, np.zeros(1)
    leaving = table[(table.speed_kmh.shift() == 0) & (table.chainage_m.diff() > 0)]
    track_kn = (leaving.grade_kn + leaving.curve_kn + leaving.tunnel_kn).max()
    spare_permille = train.effort_permille(at_rest) - train.resistance_permille(at_rest)
    spare_kn = spare_permille[0] * train.mass_t * G / 1000 - track_kn
    return spare_kn / (train.mass_t * train.rotating_mass_factor)


@pytest.mark.slow
@given(random_lines(steepest=30), st.sampled_from(core.trains()))
def test_the_load_that_is_advised_is_the_most_that_can_be_worked(line, train):
    run = core.run(line, replace(train, load_t=2500))
    assume(run.stall is not None)
    load_t = run.remedy.load_t or 0  # no advice means that not even a tonne can be worked
    if load_t:
        advised = core.run(line, replace(train, load_t=load_t))
        assert (advised.stall, advised.crawls) == (None, [])
        assert least_starting_ms2(advised) >= 0.01 - 1e-9
    more = core.run(line, replace(train, load_t=load_t + 1))
    assert more.stall or more.crawls or least_starting_ms2(more) < 0.01
