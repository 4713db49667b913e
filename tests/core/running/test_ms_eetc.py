"""The two reference values of ms-eetc, with the train as that study sets it."""

import json

import pytest

import core


@pytest.fixture
def case(running, tmp_path):
    train = json.loads((running / "ms-eetc/trains/NL_Intercity_VIRM6.json").read_text())
    train["max traction power"]["value"] = train["max reg braking power"]["value"] = 3129.277
    train["max reg braking force"]["value"] = 213.9
    del train["max pn braking force"], train["max deceleration"]
    (tmp_path / "train.json").write_text(json.dumps(train))
    line = core.read_alignment(running / "ttobench/tracks/00_var_speed_limit_100.json")
    return line, core.load_train(tmp_path / "train.json")


def test_minimum_time(case):
    run = core.run(*case, stretch_m=(0, 8500), entry_speed_kmh=3.6, exit_speed_kmh=100)
    assert run.running_time_s == pytest.approx(272.4726, rel=0.0025)
    assert run.running_time_s == pytest.approx(272.17, abs=0.01)  # by fine-step integration


def test_least_energy(case):
    run = core.run(*case, running_time_s=1541, entry_speed_kmh=3.6, exit_speed_kmh=3.6)
    assert run.running_time_s == pytest.approx(1541, abs=0.5)
    net_kwh = run.energy_kwh["traction"] / 0.73 - 0.73 * run.energy_kwh["brakes"]
    assert 440.14 <= net_kwh <= 1.03 * 440.14
