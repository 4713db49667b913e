import subprocess
import sys

import numpy as np
import pytest

import core
from core import InputError
from core.train.catalogue import catalogue
from core.train.plausibility import plausibility_warnings
from core.train.write import train_file_text
from tests.support import ROOT, even_line

# Rim effort in kN of one engine, tabulated separately from the same published data.
EFFORT_KN = {
    "c62": {0: 118.7, 20: 111.1, 25: 101.7, 45: 68.7, 70: 51.9, 100: 40.7},
    "d51": {0: 146.6, 15: 137.5, 45: 67.2, 85: 39.8},
    "ef58": {0: 100.5, 65: 100.5, 80: 85.4, 100: 59.5},
    "ef15": {0: 155.9, 50: 136.9, 75: 68.4},
    "c57": {0: 101.7, 30: 66.9, 65: 40.2},
    "c12": {0: 73.2, 30: 32.6, 65: 16.9},
    "eh10": {0: 180.4, 30: 180.4, 65: 137.7},
    "ed71": {0: 160.9, 30: 160.9, 65: 88.0},
    "dd50": {0: 167.7, 30: 62.4, 65: 28.8},
    "moha-80": {0: 4 * 36.5, 30: 4 * 36.5, 65: 4 * 31.4},
    "kiha-55": {0: 5 * 60.0, 30: 5 * 22.1, 65: 5 * 10.8},
    "df50": {0: 237.8, 10: 203.6, 20: 108.0, 90: 24.0},
    "moha-101": {0: 6 * 28.2, 60: 6 * 24.0, 100: 6 * 12.6},
}


def speeds_ms(*kmh):
    return np.array(kmh) / 3.6


@pytest.mark.parametrize("train_id", EFFORT_KN)
def test_effort_curves(train_id):
    train, expected = core.load_train(train_id), EFFORT_KN[train_id]
    effort_kn = train.effort_permille(speeds_ms(*expected)) * train.weight_kn / 1000
    assert effort_kn == pytest.approx(list(expected.values()), rel=0.003)


def test_resistance_of_the_standard_train(c62):
    # Kuwahara (1961), worked out for 145.17 t and 500 t; half-way down the starting line too.
    assert c62.resistance_permille(speeds_ms(0, 5, 10, 45)) == pytest.approx(
        [4.1251, (4.1251 + 1.5246) / 2, 1.5246, 2.4433], rel=1e-4
    )


def test_a_d51_with_wagons_follows_kuwaharas_whole_train_formula():
    v = np.arange(10.0, 66, 5)
    resistance = core.load_train("d51").resistance_permille(v / 3.6)
    assert resistance == pytest.approx(1.63 + 0.0011 * v + 0.00075 * v**2, rel=0.01)


def test_the_electric_unit_follows_its_formula_for_ten_cars():
    expected_kgf = (1.32 + 0.0164 * 80) * 384 + (0.028 + 0.0078 * 9) * 80**2
    resistance = core.load_train("moha-101").resistance_permille(speeds_ms(80))
    assert resistance * 384 == pytest.approx([expected_kgf])


def test_two_engines_with_500_t_are_one_with_250_t():
    # Kuwahara (1961)
    v = speeds_ms(0, 30, 80)
    double, single = core.load_train("c62", 500, 2), core.load_train("c62", 250)
    assert double.surplus_permille(v) == pytest.approx(single.surplus_permille(v))


def test_balancing_speeds():
    # The DF50 is published as hauling 630 t up 10 ‰ at 26 km/h.
    speeds = core.load_train("df50", 630).balancing_speed_ms(np.array([10.0, -20, 60])) * 3.6
    assert speeds == pytest.approx([26, 90, 0], abs=0.5)


def test_the_calibrated_c62_has_the_point_that_it_was_calibrated_to():
    # This checks the data file, not the model. Kuwahara (1961): 45 km/h on 10 ‰ with 500 t.
    train = core.load_train("c62-calibrated")
    effort_kgf = train.effort_permille(speeds_ms(45)) * train.mass_t
    assert effort_kgf == pytest.approx([(10 + 2.4433) * 645.17], abs=0.5)
    assert train.balancing_speed_ms(np.array([10.0])) * 3.6 == pytest.approx([45], abs=0.01)
    assert "Calibrated" in train.spec.source_of("engine.effort.boiler.rim_power_ps").note


def test_adhesion_limits_the_calibrated_c62_at_low_speed():
    train, v = core.load_train("c62-calibrated"), np.array([0.0, 10, 20])
    effort_kgf = train.effort_permille(v / 3.6) * train.mass_t
    assert effort_kgf == pytest.approx(1000 * (0.251 - 0.0008 * v) * 48.23)


def test_the_calibrated_c62_differs_from_the_c62_only_in_its_power_at_the_rim():
    labels = {"id", "name", "sources"}
    plain, calibrated = (
        catalogue()[train_id].model_dump(exclude=labels) for train_id in ("c62", "c62-calibrated")
    )
    boiler = calibrated["engine"]["effort"]["boiler"]
    assert boiler["rim_power_ps"] < 0.9 * boiler["indicated_power_ps"]  # the handbook's share
    boiler["rim_power_ps"] = 1620
    assert calibrated == plain


def figure_paths(value, path=""):
    if isinstance(value, dict):
        return [p for key, part in value.items() for p in figure_paths(part, f"{path}{key}.")]
    return [path] if isinstance(value, float) else []


@pytest.mark.parametrize("spec", catalogue().values(), ids=catalogue())
def test_every_figure_has_a_source(spec):
    for path in figure_paths(spec.model_dump(exclude_defaults=True)):
        source = spec.source_of(path.rstrip("."))
        assert source is not None, path
        assert source.basis != "entered", path


def test_the_catalogue_has_the_papers_22_classes_and_each_kind_of_stock():
    classes = (
        "c62 c61 c57 c11 c12 d51 ef58 ef15 eh10 ed71 df50 dd50 moha-70 moha-72 moha-80 moha-101 "
        "moha-151 moha-153 kiha-17 kiha-20 kiha-26 kiha-55"
    )
    assert {*classes.split(), "c59", "kiha-42000", "interurban", "h8", "forest", "ice-3"} <= set(
        catalogue()
    )
    assert len({spec.name for spec in catalogue().values()}) == len(catalogue()) >= 45


@pytest.mark.parametrize(
    ("train_id", "load_t", "alpha", "beta"),
    [
        ("c57", 300, 0.4, 1.75),
        ("c11", 100, 0.4, 0.75),
        ("c11-goods", 200, 0.4, 0.75),
        ("eh10", 1200, 0.4, 0.75),
        ("ed71-passenger", 500, 0.5, 1.75),
        ("dd50-goods", 500, 0.3, 0.75),
        ("moha-151", 60, 2.4, 2.5),
        ("moha-70", 60, None, 2.5),
        ("kiha-26-55", 30, 1.1, 2.0),
    ],
)
def test_the_presets_of_table_1(train_id, load_t, alpha, beta):
    spec = catalogue()[train_id]
    assert (spec.load.standard_t, spec.acceleration_kmh_per_s, spec.braking_kmh_per_s) == (
        load_t,
        alpha,
        beta,
    )


@pytest.mark.parametrize(
    ("train_id", "path"),
    [
        ("c11", "engine.max_speed_kmh"),
        ("ed71", "engine.length_m"),
        ("moha-72", "engine.mass_t"),
        ("kiha-55", "engine.effort.engines.effort_kn"),
        ("c62", "engine.effort.boiler.bore_mm"),
        ("forest", "engine.mass_t"),
        ("n700", "engine.mass_t"),
        ("c59", "engine.mass_t"),
        ("d51", "load.resistance.rule"),
        ("d50", "brakes.braking_ratio"),
    ],
)
def test_what_is_recalled_assumed_or_modelled_is_an_estimate(train_id, path):
    assert catalogue()[train_id].source_of(path).basis == "estimated"


@pytest.mark.slow
@pytest.mark.parametrize("train_id", catalogue())
def test_each_train_is_plausible_runs_and_comes_back_whole_from_its_file(train_id, tmp_path):
    train, path = core.load_train(train_id), tmp_path / "train.yaml"
    assert plausibility_warnings(train.spec) == []
    run = core.run(even_line(6000, 2), train)
    assert run.stalled_at_m is None
    assert run.consumption["co2_kg"] > 0
    assert core.equivalent(even_line(6000), train, standard_speed_kmh=10).outbound.fuel > 0
    path.write_text(train_file_text(train.spec), encoding="utf-8")
    assert core.load_train(path).spec == train.spec


def test_a_figure_changed_over_an_included_train_loses_its_source(tmp_path):
    path = tmp_path / "heavy.yaml"
    path.write_text("includes: [EF58]\nname: Ballasted\nengine: {mass_t: 120}", encoding="utf-8")
    spec = core.load_train(path).spec
    assert (spec.engine.mass_t, spec.engine.length_m) == (120, 19.9)
    bases = [spec.source_of(f"engine.{key}").basis for key in ("mass_t", "length_m")]
    assert bases == ["entered", "published"]
    assert spec.acceleration_kmh_per_s is None
    mix = "load: {wagons: {van: {count: 3, mass_t: 20, length_m: 8}}}"
    path.write_text(f"includes: [d51]\ntunnel_kgf_per_t: 10\n{mix}", encoding="utf-8")
    spec = core.load_train(path).spec
    assert (spec.load.standard_t, spec.tunnel_resistance, spec.tunnel_kgf_per_t) == (60, None, 10)
    path.write_text("includes: [ef59]", encoding="utf-8")
    with pytest.raises(InputError, match=r'no train or part "ef59"\. The nearest are ef58'):
        core.load_train(path)


def test_a_train_file_of_format_1_gives_the_same_train():
    # Never regenerate it: it stands for what users have stored.
    old, now = core.load_train(ROOT / "tests/core/train/format-1.yaml"), core.load_train("c62")
    v = speeds_ms(0, 5, 30, 100)
    assert old.surplus_permille(v) == pytest.approx(now.surplus_permille(v))
    assert old.coasting_permille(v) == pytest.approx(now.coasting_permille(v), rel=1e-3)
    run = core.run(even_line(5000), old)
    assert run.consumption["fuel"] == pytest.approx(run.traction_work_kwh * 860 / 312, rel=1e-3)


def test_a_train_file_of_ones_own(tmp_path):
    text = (ROOT / "data" / "trains" / "ef58.yaml").read_text(encoding="utf-8")
    path = tmp_path / "mine.yaml"
    path.write_text(text.replace("mass_t: 115", "mass_t: 120"), encoding="utf-16")
    assert core.load_train(path).mass_t == 620
    path.write_text(text.replace("kmh_per_s: 0.5", "kmh_per_s:"), encoding="utf-8")
    assert core.load_train(path).spec.acceleration_kmh_per_s is None

    path.write_text(text.replace("mass_t: 115", "mass_t: heavy"), encoding="utf-8")
    with pytest.raises(InputError, match=r"mine\.yaml, engine\.mass_t: .*number"):
        core.load_train(path)
    path.write_text(text.replace("mass_t: 115", "mas_t: 115"), encoding="utf-8")
    with pytest.raises(InputError, match=r"mine\.yaml, engine\.mas_t: this is not a known key"):
        core.load_train(path)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("c63",), 'no train "c63". The nearest are c6'),
        (("x" * 300,), "no train"),
        (("c62", 0), "load must be"),
        (("c62", -5), "load must be"),
        (("c62", float("nan")), "load must be"),
        (("c62", "500"), "load must be"),
        (("c62", 500, 13), "1 to 12 locomotives"),
    ],
)
def test_bad_trains(arguments, message):
    with pytest.raises(InputError, match=message):
        core.load_train(*arguments)


@pytest.mark.slow
def test_finding_one_train_reads_only_its_own_file_and_the_train_that_it_includes():
    script = """
import sys
from pathlib import Path
from core.train.catalogue import find_spec
opened = []
sys.addaudithook(lambda event, args: opened.append(str(args[0])) if event == "open" else None)
find_spec("c11-goods")
print(*sorted({path.stem for path in map(Path, opened) if path.parent.name == "trains"}))
"""
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True)
    assert printed.split() == ["c11", "c11-goods"]
