from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import core
from tests.support import G, plain_train, random_lines

trains = st.sampled_from(core.trains())


@given(random_lines(), trains, st.booleans())
def test_never_over_a_limit_and_at_rest_at_every_stop(line, train, reverse):
    run = core.run(line, train, reverse=reverse)
    motion, limits = run.motion, run.line.speed_limit_ms
    assert (np.diff(motion.at_m) >= -1e-9).all()
    assert (np.diff(motion.time_s) >= 0).all()
    assert motion.speed_ms.max() <= train.max_speed_ms + 1e-6
    for from_m, to_m, limit_ms in zip(
        limits.edges_m, limits.edges_m[1:], limits.values, strict=False
    ):
        under = (motion.at_m >= from_m) & (motion.at_m <= to_m + train.length_m)
        assert (motion.speed_ms[under] <= limit_ms + 1e-6).all()
    stops_m = [s.at_m for s in run.line.stations] + [line.length_m]
    assert np.interp(stops_m, motion.at_m, motion.speed_ms) == pytest.approx(0, abs=1e-3)


@given(random_lines())
def test_less_effort_is_never_quicker(line):
    weak, strong = core.run(line, plain_train(35, a=2)), core.run(line, plain_train(45, a=2))
    assert weak.running_time_s >= strong.running_time_s


@given(random_lines(steepest=30), trains)
def test_the_load_that_is_advised_is_the_most_that_gets_through(line, train):
    run = core.run(line, replace(train, load_t=2500))
    assume(run.stall is not None)
    load_t = run.remedy.load_t
    assert core.run(line, replace(train, load_t=load_t)).stall is None
    assert core.run(line, replace(train, load_t=load_t + 1)).stall is not None


@given(random_lines())
def test_traction_does_at_least_the_work_of_lifting_and_rolling(line):
    run = core.run(line, plain_train(a=2))
    least_j = 100e3 * G * (line.profile.rise_m - line.profile.fall_m + 0.002 * line.length_m)
    assert run.traction_work_kwh * 3.6e6 >= least_j - 1
