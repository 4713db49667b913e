"""Trains from railtoolkit and TTOBench files."""

import json
import re

import numpy as np
import pytest

import core
from core.train.formulas.effort import available_force_n
from tests.core.train.support import STOCK, UNIT, entry
from tests.support import G, even_line


@pytest.fixture
def load(tmp_path):
    def from_text(content, **choice):
        (tmp_path / "train").write_text(
            content if isinstance(content, str) else json.dumps(content)
        )
        return core.load_train(tmp_path / "train", **choice)

    return from_text


def resistance_n(train, speed_kmh):
    return train.resistance_permille(np.array([speed_kmh / 3.6]))[0] * train.weight_kn


def test_the_defaults_of_a_railtoolkit_train(load):
    train = load(STOCK)
    assert (train.name, train.load_t, train.mass_t, train.length_m) == ("Goods", 60, 120, 35)
    assert (train.max_speed_ms, train.braking_ms2) == pytest.approx((25, 0.225))
    assert train.rotating_mass_factor == pytest.approx((1.09 * 60 + 1.06 * 20) / 80)
    assert train.starting_effort_permille * train.weight_kn == pytest.approx(0.2 * G * 40e3)
    assert resistance_n(train, 50) == pytest.approx(G * (2 * 40 + 20 + 60 * (1.5 + 1)))


def test_a_load_and_a_second_engine_are_the_longer_formation(load):
    scaled = load(STOCK, load_t=150, locomotives=2)
    written = load(STOCK.replace("[loco, van, van]", "[loco, loco, van, van, van, van, van]"))
    assert (scaled.mass_t, scaled.length_m) == pytest.approx((270, 80))
    assert scaled.rotating_mass_factor == pytest.approx((1.09 * 120 + 1.06 * 50) / 170)
    times_s = [core.run(even_line(9000, 5), train).running_time_s for train in (scaled, written)]
    assert times_s[0] == pytest.approx(times_s[1], rel=1e-9)


def test_a_misspelt_key_is_noted(load):
    notes = load(STOCK.replace("air_resistance", "air_resistence")).spec.notes
    assert notes[0] == 'Keys of the train file left unread: "air_resistence".'


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("[loco, van, van]", "[loco, vann]", 'names "vann", which "vehicles" lacks'),
        ("[loco, van, van]", "[van]", "no vehicle of the train is a traction unit"),
        ("id: van,", "id: loco,", 'two vehicles have the id "loco"'),
        ("mass: 60", "mass: heavy", r"vehicles\.0\.mass: this is not a number"),
        ("mass_traction: 40", "mass_traction: 400", "more than its mass"),
        ("length: 15", "length: 15, tractive_effort: [[9, 1], [5, 1]]", "speeds that increase"),
        ("trains: [", "other: [", "lists vehicles but no train"),
    ],
)
def test_bad_rolling_stock(load, old, new, message):
    with pytest.raises(core.InputError, match=message):
        load(STOCK.replace(old, new))


def test_a_ttobench_train_keeps_to_its_units_and_its_rates(load):
    train = load(UNIT)
    assert (train.mass_t, train.load_t, train.length_m) == (100, 0, 0)
    assert resistance_n(train, 36) == pytest.approx(1000 + 360 + 36**2)
    assert core.run(even_line(5000), train).running_time_s == pytest.approx(250 + 20 + 12.5)
    assert train.spec.fuel.useful_kcal_per_unit == pytest.approx(0.9 * 860, rel=1e-4)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"mass": entry(100, "stone")}, '"mass" is in "stone". Give it in t or kg'),
        ({"mass": entry("a", "t")}, '"mass" needs a "unit" and a number'),
        ({"max speed": entry(0, "km/h")}, '"max speed" is missing or zero'),
        ({"max sped": entry(1, "km/h")}, '"max sped" is not a known key'),
    ],
)
def test_a_bad_ttobench_train(load, change, message):
    with pytest.raises(core.InputError, match=message):
        load(UNIT | change)


def test_a_train_given_as_a_line_is_named_for_what_it_is(tmp_path):
    (tmp_path / "train.yaml").write_text(STOCK)
    with pytest.raises(core.InputError, match="this is a train, not a line"):
        core.read_alignment(tmp_path / "train.yaml")


def test_every_published_train_runs(running):
    patterns = ("*/trains/*", "*/rolling-stock.example.yaml", "rolling-stock-data/*-unit/*")
    paths = [path for pattern in patterns for path in running.glob(pattern)]
    assert len(paths) == 13
    for path in paths:
        train = core.load_train(path)
        assert core.run(even_line(9000), train).stalled_at_m is None, path
        assert not any("unread" in note for note in train.spec.notes), path


def test_a_ttobench_train_of_version_1_4(load):
    tunnels = {"units": {"cross section": "m^2", "coefficient": "kg/m"}, "values": [[40, 7.2]]}
    train = load(UNIT | {"length": entry(0.06, "km"), "tunnel resistance": tunnels})
    assert train.length_m == 60
    assert 'not read: "tunnel resistance"' in " ".join(train.spec.notes)


NESTED = """schema_version: "2024.07"
model_fidelity: detailed
trains: [{id: t, train_type: block_freight, formation: [loco, van, van]}]
vehicles:
- id: loco
  vehicle_type: traction_unit
  length: 15
  mass: 60
  mass_traction: 40
  resistance: {model_fidelity: calculated, base_resistance: 2, rolling_resistance: 1}
  traction: {model_fidelity: table, tractive_effort: [{speed: 0,force: 90}, {speed: 60,force: 30}]}
  brakes: {model_fidelity: one-part-deceleration, deceleration: -0.4}
- id: van
  vehicle_type: freight
  length: 10
  mass: 10
  load_limit: 20
  speed_limit: 90
  resistance: {model_fidelity: calculated, base_resistance: 1.5, air_resistance: 4}
"""
BY_POWER = "traction: {model_fidelity: calculated, rated_power: 1000, initial_tractive_force: 100}"


def with_line(key, new, text=NESTED):
    """The first line that starts with this key is replaced."""
    return re.sub(rf"{key}: .*", new, text, count=1)


def effort_kn(train, speed_kmh):
    return available_force_n(train.spec.engine.effort, np.array([speed_kmh / 3.6]))[0] / 1000


def test_nested_figures_mean_what_flat_ones_do(load):
    more = "length: 15, a_braking: -0.4, tractive_effort: [[0, 90000], [60, 30000]]"
    nested, flat = load(NESTED).spec, load(STOCK.replace("length: 15", more)).spec
    assert (nested.engine, nested.load) == (flat.engine, flat.load)
    assert (nested.braking_kmh_per_s, nested.notes) == (pytest.approx(1.44), flat.notes)


def test_effort_from_a_force_and_a_power(load):
    train = load(with_line("  traction", f"  {BY_POWER}"))
    assert [effort_kn(train, kmh) for kmh in (18, 72)] == pytest.approx([100, 50])
    second = f"- {{id: b, vehicle_type: traction_unit, length: 9, mass: 50, {BY_POWER}}}"
    mixed = load(NESTED.replace("[loco,", "[loco, b,") + second)
    assert [effort_kn(mixed, kmh) for kmh in (18, 72)] == pytest.approx([172, 80], rel=1e-3)


def test_a_table_of_resistance(load):
    rows = ", ".join(f"{{speed: {v}, force: {1 + v**2 / 2000}}}" for v in (0, 40, 80, 120))
    table = f"resistance: {{model_fidelity: table, resistance_effort: [{rows}]}}"
    train = load(with_line("resistance", table))
    assert resistance_n(train, 50) == pytest.approx(2250 + G * 60 * (1.5 + 1))


def test_brakes_by_force_and_a_loading_factor(load):
    friction = "friction_brake: {model_fidelity: calculated, service_brake_effort: 50}"
    text = with_line("brakes", f"brakes: {{model_fidelity: force, {friction}}}")
    train = load(text.replace("van]}", "van], loading_factor: [1, 0.5, 0]}"))
    assert train.load_t == 30
    assert train.braking_ms2 == pytest.approx(50 / 90 / ((1.09 * 60 + 1.06 * 20) / 80))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (NESTED.replace("fidelity: table", "fidelity: calculated"), '"rated_power" is missing'),
        (NESTED.replace("van]}", "van], loading_factor: [1]}"), "each of 3 vehicles"),
        ("trains: [{id: t, simplified_characteristics: {length: 9}}]", "Simplified .* not read"),
        ("%PDF-1.7", "a PDF document, which is not read"),
    ],
)
def test_what_cannot_be_a_train_is_noted(load, text, message):
    with pytest.raises(core.InputError, match=message):
        load(text)
