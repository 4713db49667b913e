"""The freight train of TrainRuns.jl, rebuilt as one table of effort less resistance."""

import csv

import numpy as np
import pytest
import yaml

import core
from tests.support import G, plain_train


@pytest.fixture(scope="module")
def freight(reference):
    text = (reference / "running/trainruns/trains/freight.yaml").read_text(encoding="utf-8")
    vehicles = {v["vehicle_type"]: v for v in yaml.safe_load(text)["vehicles"]}
    engine, wagon = vehicles["traction unit"], vehicles["freight"]
    v = np.arange(0, 80.1, 0.1)
    engine_kgf = engine["mass"] * (
        engine["base_resistance"] + engine["air_resistance"] * ((v + 15) / 100) ** 2
    )
    wagons_kgf = 840 * (wagon["base_resistance"] + wagon["air_resistance"] * (v / 100) ** 2)
    net_kn = (
        np.interp(v, *np.array(engine["tractive_effort"]).T) - G * (engine_kgf + wagons_kgf)
    ) / 1000
    # Raised by 20 ‰ and given back as resistance, since an effort cannot be negative.
    table = np.column_stack((v, net_kn + 920 * G * 0.02)).tolist()
    return plain_train(
        mass_t=920,
        length_m=204.72,
        top_kmh=80,
        braking_ms2=0.225,
        rotating=1.044545,
        a=20,
        effort={"net": {"formula": "table", "kmh_kn": table}},
    )


@pytest.mark.parametrize("mass_model", ["point", "strap"])
@pytest.mark.parametrize("path", ["const", "slope", "speed", "realworld"])
def test_converged_running_times(reference, freight, path, mass_model):
    with (reference / "running/converged_running_times.csv").open() as file:
        row = next(r for r in csv.DictReader(file) if (r["train"], r["path"]) == ("freight", path))
    expected_s = float(row["point_mass_seconds" if mass_model == "point" else "strap_seconds"])
    line = core.read_alignment(reference / f"running/trainruns/paths/{path}.yaml")
    run = core.run(line, freight, mass_model=mass_model)
    assert run.running_time_s == pytest.approx(expected_s, rel=0.0005)
