"""Expected values are the sources' own, or were worked out apart from this code."""

from dataclasses import replace

import numpy as np
import pytest
from pydantic import TypeAdapter

import core
from core.methods.entries import method_entries
from core.train.fields import Formula
from core.train.formulas.curves import CurveResistance
from core.train.formulas.effort import EffortLimit
from core.train.formulas.resistance import RunningResistance
from core.train.formulas.whole_train import Consist, TrainResistance
from core.train.inventory import governing_limits
from core.train.stopping import stopping_distance_m
from core.train.train import Train
from tests.support import G, line_from, plain_train

MPH, LBF, TON = 0.44704, 4.448222, 0.90718474
D51 = {"bore_mm": 550, "stroke_mm": 660, "driver_mm": 1400, "pressure_kgf_per_cm2": 14}


def made(kind, formula, **keys):
    return TypeAdapter(kind).validate_python({"formula": formula, **keys})


def kmh(*speeds):
    return np.array(speeds) / 3.6


def metric(a, e, b, c, k0, k1, wind=0):
    """The one metric form of all the formulas, in kgf/t, for twenty wagons of 80 t at 80 km/h."""
    return a + e / 20 + b * 80 + (c + (k0 + k1 * 20) / 1600) * (80 + wind) ** 2


@pytest.mark.parametrize(
    ("formula", "keys", "kgf_per_t"),
    [
        ("davis", {"vehicle_t": 80}, metric(0.65, 13.15, 0.01398, 0, 0, 0.009426)),
        ("modified-davis", {"vehicle_t": 80}, metric(0.3, 9.072, 0.003107, 0, 0, 0.01226)),
        (
            "modified-davis",
            {"vehicle_t": 80, "k": 0.16},
            metric(0.3, 9.072, 0.003107, 0, 0, 0.02802),
        ),
        ("canadian-national", {"vehicle_t": 80}, metric(0.75, 8.165, 0.009321, 0, 0, 0.01095)),
        ("strahl", {}, metric(1.4, 0, 0, 0.00032, 0, 0)),
        ("sauthoff", {"vehicle_t": 80}, metric(1.9, 0, 0.0025, 0, 0.01916, 0.007097, 15)),
        ("jnr-unit", {"rule": "diesel", "cars": 20}, metric(2.5, 0, 0.0186, 0, 0.019, 0.0079)),
        ("named", {"rule": "double-deck"}, metric(2, 0, 0.00715, 0.000364, 0, 0, 15)),
        ("named", {"rule": "jnr-wagon"}, 6.528),
        (
            "steam-coasting",
            {"rule": "jnr", "driver_mm": 1750},
            metric(1.44, 0, 0.1166, 0, 0.057, 0),
        ),
        ("steam-coasting", {"rule": "jgr", "driver_mm": 1600}, metric(1.63, 0, 0.12, 0, 0.057, 0)),
        ("quadratic", {"a": 2, "b": 0.1, "c": 0.001}, 16_400 / G / 1600),
        ("quadratic", {"unit": "daN", "a": 100, "for_mass_t": 100}, 10 / G),
    ],
)
def test_running_resistance(formula, keys, kgf_per_t):
    force_n = made(RunningResistance, formula, **keys).force_n(kmh(80), 1600)
    assert force_n / G / 1600 == pytest.approx([kgf_per_t], rel=5e-4)


def test_forest_trolleys_and_a_fit_outside_its_speeds():
    def permille(formula, speeds, **keys):
        return made(RunningResistance, formula, **keys).force_n(kmh(*speeds), 1) / G

    assert permille("forest-trolley", [4.6], rule="s") == pytest.approx([6.92])
    assert permille("forest-trolley", [8, 12], rule="wc") == pytest.approx([13.2, 18.3])
    rising = permille("fitted", [0, 12, 20], a=-3.3, b=1.8, from_kmh=10, to_kmh=14)
    falling = permille("fitted", [100], a=20, b=-1, from_kmh=5, to_kmh=10)
    assert [*rising, *falling] == pytest.approx([14.7, 18.3, 32.7, 10])


@pytest.mark.parametrize(
    ("formula", "keys", "radius_m", "permille"),
    [
        ("rockl", {}, [np.inf, 300, 280, 30], [0, 650 / 245, 2, 2 * 500 / 30]),
        ("arema", {}, [500], [698.6 / 500]),
        ("arema", {"lbf_per_ton_degree": 0.5}, [500], [436.6 / 500]),
        ("protopapadakis", {"rule": "standard-winter", "wheelbase_m": 2}, [330.1], [1]),
        ("protopapadakis-sliding", {"gauge_m": 0.76, "wheelbase_m": 0.65}, [193.6], [1]),
    ],
)
def test_curve_resistance(formula, keys, radius_m, permille):
    found = made(CurveResistance, formula, **keys).permille(np.array(radius_m, dtype=float))
    assert found == pytest.approx(permille, rel=1e-4)


def test_the_handbooks_two_curve_formulas_agree_when_the_engine_is_a_sixth_of_the_train():
    split = {"formula": "inverse-radius", "k": 525, "engine_k": 1050}
    train = replace(plain_train(mass_t=32.4, curve_resistance=split), load_t=83.8)
    line = line_from("chainage_m,elevation_m,radius_m\n0,0,610\n1000,0,610")
    assert train.curve_permille(line).values == pytest.approx([1], rel=1e-3)


def test_the_curve_index_counts_a_curve_in_both_sections_and_only_under_25_m():
    rows = "0,0,0\n20,,25\n40,,0\n90,,10\n110,,0\n150,,20\n180,,0\n200,0,"
    line = line_from(f"chainage_m,elevation_m,radius_m\n{rows}")
    train = plain_train(curve_resistance={"formula": "curve-index", "section_m": 100})
    expected = 1.05 * np.array([10 * 0.1, 20 * 0.4])
    assert train.curve_permille(line).values == pytest.approx(expected)
    assert train.curve_permille(line.facing(True)).values == pytest.approx(expected[::-1])
    work_kgf_m_per_t = (
        core.run(line, train, mass_model="point").energy_kwh["curve"] * 3.6e6 / G / 100
    )
    assert work_kgf_m_per_t == pytest.approx(100 * expected.sum())


def test_tunnel_resistance_by_length():
    line = line_from(
        "chainage_m,elevation_m,tunnel\n0,0,\n100,,yes\n2100,,no\n3000,,yes\n3500,0,no"
    )
    train = plain_train(tunnel_resistance={"formula": "tunnel-length"})
    assert train.tunnel_permille(line).values == pytest.approx([0, 0.26, 0, 0.065])


@pytest.mark.parametrize(
    ("rule", "mu"),
    [
        ("jr-dc", 0.265 * 21.15 / 27.1),
        ("jr-ac", 0.326 * 14.95 / 19.35),
        ("jgr", 1 / 4.5),
        ("jr-emu", 0.245 * 3.5 / 6),
        ("shinkansen", 13.6 / 135),
        ("jr-braking", 0.2 / 1.295),
        ("curtius-kniffler", 0.161 + 7.5 / 94),
        ("tbt1407-electric", 0.264),
    ],
)
def test_adhesion_at_50_kmh(rule, mu):
    grip = made(EffortLimit, "adhesion", rule=rule, adhesive_mass_t=100)
    assert grip.force_n(kmh(50)) / (100e3 * G) == pytest.approx([mu])
    assert grip.force_n(kmh(50), "snow") / (100e3 * G) == pytest.approx([min(mu, 0.15)])


@pytest.mark.parametrize(
    ("train_id", "grade", "speed_kmh", "load_t"),
    [
        ("d51-jgr", 10, 20, 834),
        ("d51-jgr", 10, 30, 690),
        ("d51-jgr", 25, 20, 308),
        ("d51-jgr", 10, 0, 549),
        ("c57-jgr", 10, 60, 232),
        ("c11-jgr", 25, 30, 122),
        ("h8", 10, 15 * 1.609344, 1225.7 * TON),
        ("h8", 0, 30 * 1.609344, 3326 * TON),
    ],
)
def test_loads_that_the_handbook_and_wood_allow(train_id, grade, speed_kmh, load_t):
    less, more = (core.load_train(train_id, load_t + change) for change in (-1, 1))
    assert less.surplus_permille(kmh(speed_kmh)) > grade > more.surplus_permille(kmh(speed_kmh))


def test_woods_train_and_the_limits_of_the_h8():
    cars = made(TrainResistance, "wood-train", vehicle_t=50 * TON)
    assert cars.force_n(np.array([20 * MPH]), Consist(0, 0, 2000 * TON)) / LBF == pytest.approx(
        [9036], abs=1
    )
    h8 = core.load_train("h8")
    assert h8.balancing_speed_ms(np.array([5.0])) / MPH == pytest.approx([16.99], abs=0.01)
    assert h8.starting_effort_permille * h8.weight_kn / LBF == pytest.approx(45_327, rel=1e-4)
    limits = [(each.limit, each.to_ms / MPH) for each in governing_limits(h8)]
    assert limits[0] == ("cylinders", pytest.approx(10.83, abs=0.03))
    assert limits[1][0] == "boiler"


def test_the_textbooks_floor_and_trailing_cars():
    cars = made(TrainResistance, "electric-cars", frontal_area_m2=120 * 0.3048**2, cars=5)
    force_n = cars.force_n(np.array([40 * MPH]), Consist(2, 300 * TON, 100 * TON))
    assert force_n / LBF / 400 == pytest.approx([7.38], abs=0.005)


def test_a_boiler_by_its_size():
    size = {"grate_m2": 3.27, "heating_surface_m2": 221.5}
    # 550 kg/m²/h at an efficiency of 57.27 %, and Strahl's constant of 381 at 13 kgf/cm².
    superheated = made(EffortLimit, "steam-grate", **D51, **size)
    assert superheated.indicated_power_ps == pytest.approx(
        1798.5 * 6000 * 0.5727 / 640 / 6.75, rel=1e-3
    )
    saturated = made(
        EffortLimit, "steam-grate", **D51 | {"pressure_kgf_per_cm2": 13}, **size, superheated=False
    )
    assert saturated.indicated_power_ps == pytest.approx(381 * 3.27 / 1.10334, rel=1e-4)

    calibrated = superheated.model_copy(
        update={"calibration": 1575 / superheated.indicated_power_ps}
    )
    speeds = 78.06 * np.array([0.25, 0.5, 1, 1.5, 3.5])
    share = calibrated.force_n(kmh(*speeds)) / G * speeds / 270 / 1575
    assert share == pytest.approx([0.6625, 0.85, 1, 0.9186, 0], abs=1e-3)


def test_gearing_and_voltage_of_a_series_motor():
    motor = core.load_train("interurban").spec.engine.motor
    geared = motor.model_copy(update={"gear_ratio": 1.25})
    starved = motor.model_copy(update={"line_volts": 450})
    held = motor.model_copy(update={"starting_current_a": 64})
    found_n = (
        geared.force_n(np.array([20 * MPH / 1.25])),
        starved.force_n(np.array([20 * MPH * (450 - 14.46) / (600 - 14.46)])),
        held.force_n(np.zeros(1)),
    )
    assert np.ravel(found_n) / 4 / LBF == pytest.approx([1.25 * 660, 660, 974], rel=1e-3)


def test_a_geared_engine_takes_the_best_gear_that_it_does_not_overspeed():
    ratios = {"low": 10, "top": 3}
    engine = made(
        EffortLimit, "geared-engine", rpm_nm=[[600, 700], [2000, 700]], ratios=ratios, wheel_mm=1000
    )
    # 2,000 rpm is 37.7 km/h in the low gear and 125.7 km/h in top.
    assert engine.force_n(kmh(0, 37, 38, 126)) == pytest.approx([10_500, 10_500, 3570, 0])


def test_stopping_distances_of_the_handbook():
    def shoes(ratio, idle_s):
        return {"formula": "shoe-brakes", "braking_ratio": ratio, "idle_s": idle_s}

    coaches = plain_train(top_kmh=95, a=1.72, c=0.00061, brakes=shoes(0.7, 3))
    assert stopping_distance_m(coaches) == pytest.approx(79 + 400, abs=1)
    goods = plain_train(brakes=shoes(0.3, 7)).spec.brakes
    assert goods.stopping_distance_m(65 / 3.6, 3.466 - 10) == pytest.approx(126 + 468, abs=1)
    assert goods.stopping_distance_m(65 / 3.6, -45) == np.inf


def test_mixed_wagons_and_a_helper_add_up():
    def wagons(count, mass_t, length_m, a):
        return {
            "count": count,
            "mass_t": mass_t,
            "length_m": length_m,
            "resistance": {"formula": "per-tonne", "a": a},
        }

    mix = {"name": "mixed", "wagons": {"full": wagons(3, 40, 10, 1), "empty": wagons(8, 10, 9, 4)}}
    helper = plain_train(30, mass_t=60, length_m=12, top_kmh=54, a=5).spec.engine.model_dump()
    spec = plain_train(50, length_m=20, a=2).spec
    spec = type(spec).model_validate(
        spec.model_dump() | {"load": mix, "helpers": {"banker": helper}}
    )
    train = Train(spec, 100, locomotives=2)
    assert (spec.load.standard_t, train.mass_t, train.length_m) == pytest.approx(
        (200, 230, 52 + 51)
    )
    assert train.max_speed_ms == pytest.approx(15)
    assert train.effort_permille(kmh(30)) * train.weight_kn == pytest.approx([130e3])
    assert train.resistance_permille(kmh(30)) * 230 == pytest.approx([200 + 150 + 60 + 160])


def _subclasses(kind):
    return [each for child in kind.__subclasses__() for each in (child, *_subclasses(child))]


def test_the_book_has_exactly_the_formulas_that_a_train_can_name():
    names = {
        getattr(kind.model_fields["formula"].annotation, "__args__", [None])[0]
        for kind in _subclasses(Formula)
    }
    assert names - {None} == {
        name for name, entry in method_entries().items() if entry.example is not None
    }
