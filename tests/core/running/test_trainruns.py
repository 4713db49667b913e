"""The twelve cases of TrainRuns.jl, at the default settings."""

import csv

import numpy as np
import pytest

import core

cases = pytest.mark.parametrize(
    ("train", "path"),
    [
        (train, path)
        for train in ("freight", "local", "longdistance")
        for path in ("const", "slope", "speed", "realworld")
    ],
)


def run_of(running, train, path, **settings):
    line = core.read_alignment(running / f"trainruns/paths/{path}.yaml")
    return core.run(line, core.load_train(running / f"trainruns/trains/{train}.yaml"), **settings)


def tabulated(file, train, path):
    with file.open() as rows:
        return next(r for r in csv.DictReader(rows) if (r["train"], r["path"]) == (train, path))


@cases
def test_published_running_times(running, train, path):
    published_s = float(tabulated(running / "expected_running_times.csv", train, path)["seconds"])
    run = run_of(running, train, path, mass_model="point")
    assert run.running_time_s == pytest.approx(published_s, rel=0.0075)


@cases
@pytest.mark.parametrize("model", ["point", "strap"])
def test_converged_running_times_and_half_the_step(running, train, path, model):
    row = tabulated(running / "converged_running_times.csv", train, path)
    converged_s = float(row["point_mass_seconds" if model == "point" else "strap_seconds"])
    run = run_of(running, train, path, mass_model=model)
    finer = run_of(running, train, path, mass_model=model, step_m=run.operation.step_m / 2)
    assert run.running_time_s == pytest.approx(converged_s, rel=0.0005)
    assert finer.running_time_s == pytest.approx(run.running_time_s, rel=0.0002)
    assert len(finer.history()) > 1.5 * len(run.history())


def test_the_freight_train_crawls_up_its_first_climb_at_3_2_kmh(running):
    climb = run_of(running, "freight", "realworld", mass_model="point").history()
    assert climb.query("500 < chainage_m < 10000").speed_kmh.min() == pytest.approx(3.2, abs=0.05)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("freight", (920, 204.72, 1.044545, 80, 0.225, 13435.11, 26361.86, 0.180550)),
        ("local", (88, 41.70, 1.08, 120, 0.4253, 1703.41, 2883.10, 0.975343)),
        ("longdistance", (443, 153.37, 1.067434, 160, 0.375, 9505.54, 18926.35, 0.614318)),
    ],
)
def test_whole_train_values(running, name, expected):
    train, speeds_ms = (
        core.load_train(running / f"trainruns/trains/{name}.yaml"),
        np.array([0, 15.0]),
    )
    found = (
        *(train.mass_t, train.length_m, train.rotating_mass_factor, 3.6 * train.max_speed_ms),
        train.braking_ms2,
        *train.resistance_permille(speeds_ms) * train.weight_kn,
        train.surplus_permille(speeds_ms)[0] * train.weight_kn / train.inertia_kg,
    )
    assert found == pytest.approx(expected, rel=5e-6)
