"""A train of 100 t that enters and leaves at its top speed of 20 m/s, unless it is said to stop."""

from math import sqrt

import numpy as np
import pytest

import core
from core.display.run_sentences import run_cautions
from core.display.units import UNIT_SYSTEMS
from tests.support import G, even_line, line_from, plain_train

STEADY = {"entry_speed_kmh": 72, "exit_speed_kmh": 72}
CLIMB_KW = 100 * G * 10 * 20 / 1000  # on 10 ‰
CLIMB_PS = CLIMB_KW / 0.73549875
ELECTRIC = {"formula": "electricity", "efficiency": 0.8, "line_volts": 1500}
FOOT, MPH = 0.3048, 0.44704


def said(run):
    return " ".join(run_cautions(run, UNIT_SYSTEMS["si"]))


def test_coal_and_water_for_an_hour_of_climbing_and_an_hour_of_drifting():
    line = line_from("chainage_m,grade_permille\n0,10\n72000,-10\n144000,")
    steam = {"formula": "coal-and-water", "auxiliaries_kg_per_h": 10}
    used = core.run(line, plain_train(consumption=steam), **STEADY).consumption
    coal_kg = 1.2 * CLIMB_PS / 0.9 + 20 + 2 * 10
    expected = {
        "coal_kg": coal_kg,
        "water_kg": 6.75 * CLIMB_PS / 0.9 + 140,
        "co2_kg": 2.4 * coal_kg,
    }
    assert used.pop("run_out_at_m") == {}
    assert used == pytest.approx(expected)


def test_coal_by_the_firebox_is_that_of_the_d50_on_trial():
    # 1,190 kg an hour at 66.9 % raises 7,464 kg of steam.
    box = {"grate_m2": 3.25, "heating_surface_m2": 222.3}
    steam = {
        "formula": "coal-and-water",
        "firebox": box,
        "machine_efficiency": 1,
        "water_kg_per_ps_h": 7464 / CLIMB_PS,
    }
    run = core.run(even_line(72_000, 10), plain_train(consumption=steam), **STEADY)
    assert run.consumption["coal_kg"] == pytest.approx(1190, rel=2e-3)


def test_where_the_tender_runs_dry_and_how_a_water_stop_moves_it():
    line = line_from("chainage_m,grade_permille,station\n1000,10,\n11000,,Tank\n73000,,")
    steam = {"formula": "coal-and-water", "water_t": 6.75 * CLIMB_PS / 0.9 / 1000 / 2}
    train = plain_train(consumption=steam)
    through = core.run(line, train, non_stop=True, watering="Tank", **STEADY)
    assert through.consumption["run_out_at_m"] == {"water_kg": pytest.approx(37_000)}
    assert "runs out of water at km 37.00" in said(through)
    assert "The last stop before is Tank" in said(core.run(line, train, **STEADY))
    # Regaining 20 m/s takes as much as 200/(0.01·g) metres of the climb.
    watered = core.run(line, train, watering=["Tank"], **STEADY)
    assert watered.consumption["run_out_at_m"]["water_kg"] == pytest.approx(47_000 - 20_000 / G)


def test_steam_goes_with_the_indicated_power_whatever_the_model():
    run = core.run(even_line(60_000, 5), core.load_train("h8"))
    assert run.consumption["water_kg"] / run.total_time_s * 3600 == pytest.approx(
        38_390 * 0.45359, rel=0.02
    )
    run = core.run(even_line(60_000, 5), core.load_train("d51"))
    indicated_ps_h = run.traction_work_kwh / 0.7355 * 1575 / 1280
    auxiliaries_kg = 7 * 45 * run.total_time_s / 3600
    assert run.consumption["water_kg"] == pytest.approx(
        6.75 * indicated_ps_h + auxiliaries_kg, rel=1e-4
    )


def test_a_series_motor_holds_a_speed_without_its_resistors():
    # At 20 mph the table gives 660 lbf for 48.2 A at 600 V: an efficiency of 0.908.
    line = line_from("chainage_m,elevation_m,speed_limit_kmh\n0,0,32.187\n5000,0,")
    run = core.run(
        line, core.load_train("interurban"), entry_speed_kmh=32.187, exit_speed_kmh=32.187
    )
    assert run.traction_work_kwh / run.consumption["electricity_kwh"] == pytest.approx(
        0.908, abs=0.001
    )


def test_a_helper_with_no_consumption_is_said_to_be_left_out():
    train = plain_train(
        consumption=ELECTRIC, helpers={"Banker": plain_train().spec.engine.model_dump()}
    )
    assert "The totals leave out Banker" in said(core.run(even_line(2000), train))


def test_diesel_idles_at_a_stop():
    line = line_from("chainage_m,elevation_m,station,dwell_s\n0,0,,\n4000,0,B,3600\n8000,0,,")
    oil = {"formula": "oil", "l_per_kwh": 0.3, "idling_l_per_h": 0.01, "co2_kg_per_l": 3}
    run = core.run(line, plain_train(consumption=oil))
    litres = 0.3 * 2 * 100e3 * 200 / 3.6e6 + 0.01 * (run.total_time_s - 80) / 3600
    assert (run.consumption["diesel_l"], run.consumption["co2_kg"]) == pytest.approx(
        (litres, 3 * litres)
    )


def test_regeneration_is_limited_by_the_motors_and_auxiliaries_run_throughout():
    feeding_back = ELECTRIC | {"regeneration_efficiency": 0.7, "auxiliaries_kw": 36}
    run = core.run(even_line(5000), plain_train(25, consumption=feeding_back))
    kinetic_kwh = 100e3 * 200 / 3.6e6
    regained_kwh = 0.7 * kinetic_kwh / 2  # the brakes give 50 kN, and the motors can take 25
    assert run.consumption["regenerated_kwh"] == pytest.approx(regained_kwh)
    net_kwh = kinetic_kwh / 0.8 - regained_kwh + run.total_time_s / 100
    assert run.consumption["electricity_kwh"] == pytest.approx(net_kwh)


@pytest.mark.parametrize("share", [0, 0.4, 1])
def test_the_line_takes_only_its_share_of_what_is_regenerated(share):
    feeding_back = ELECTRIC | {"regeneration_efficiency": 0.7, "co2_kg_per_kwh": 0.5}
    train = plain_train(25, consumption=feeding_back)
    run = core.run(even_line(5000), train, regeneration_share=share)
    kinetic_kwh = 100e3 * 200 / 3.6e6
    taken_kwh = share * 0.7 * kinetic_kwh / 2  # the motors give half of the braking
    net_kwh = kinetic_kwh / 0.8 - taken_kwh
    assert run.consumption["regenerated_kwh"] == pytest.approx(taken_kwh)
    assert run.consumption["electricity_kwh"] == pytest.approx(net_kwh)
    assert run.consumption["co2_kg"] == pytest.approx(0.5 * net_kwh)


def test_energy_that_the_line_does_not_take_is_paid_for_but_changes_no_current_in_the_motors():
    line, train = even_line(5000), core.load_train("e233")
    runs = [core.run(line, train, regeneration_share=share) for share in (1, 0)]
    assert runs[0].current["motors"] == runs[1].current["motors"] != []
    prices = {"outbound_t": 0, "return_t": 0, "passenger_trains": 1, "electricity_per_kwh": 1}
    energy_costs = [
        core.compare([line], train, costs=prices, regeneration_share=share).costs[0].running.energy
        for share in (1, 0)
    ]
    lost_kwh = 2 * 365 * runs[0].consumption["regenerated_kwh"]  # one train a day each way
    assert lost_kwh > 0
    assert energy_costs[1] - energy_costs[0] == pytest.approx(lost_kwh, rel=1e-3)


def test_a_series_parallel_start_takes_half_as_much_again_as_it_gives():
    rated = {"rheostatic": True, "rated_speed_kmh": 72, "rated_power_kw": 250}
    run = core.run(even_line(5000), plain_train(consumption=ELECTRIC | rated))
    assert run.consumption["electricity_kwh"] == pytest.approx(
        1.5 * run.traction_work_kwh / 0.8, rel=0.005
    )
    [motors] = run.current["motors"]
    assert motors["rms_a"] / motors["rated_a"] == pytest.approx(4 * sqrt(40 / 290))
    assert "149 % of their continuous rating" in said(run)


def test_a_helper_of_another_kind_does_its_share():
    oil = {"formula": "oil", "l_per_kwh": 1}
    helper = plain_train(25, mass_t=2e-3, consumption=oil).spec.engine.model_dump()
    train = plain_train(50, consumption=ELECTRIC, helpers={"diesel": helper})
    used = core.run(even_line(72_000, 10), train, **STEADY).consumption
    expected = CLIMB_KW / 3, 2 / 3 * CLIMB_KW / 0.8
    assert (used["diesel_l"], used["electricity_kwh"]) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("reverse", [False, True])
def test_voltage_and_load_between_two_substations_and_beyond_them(reverse):
    line, train = even_line(24_000, -10 if reverse else 10), plain_train(consumption=ELECTRIC)
    settings = {"feeding_m": [20_000, 0], "line_ohm_per_km": 0.1, "reverse": reverse}
    current = core.run(line, train, **settings, **STEADY).current
    load_kw = CLIMB_KW / 0.8
    assert current["least_volts"] == pytest.approx(1500 - load_kw / 1.5 * 0.1 * 20 / 4, abs=0.01)
    found = [
        [each["chainage_m"], each["mean_kw"], each["peak_kw"]] for each in current["substations"]
    ]
    expected = [[0, load_kw * 10 / 24, load_kw], [20_000, load_kw * 14 / 24, load_kw]]
    assert np.array(found) == pytest.approx(np.array(expected), rel=1e-3)
    weak = core.run(line, train, **settings | {"feeding_m": [0], "line_ohm_per_km": 0.21}, **STEADY)
    assert weak.current["least_volts"] == pytest.approx(1500 - load_kw / 1.5 * 0.21 * 24, abs=1)
    assert "V at km 24.00, too low" in said(weak)


@pytest.mark.parametrize(
    ("rows", "running_s", "taken_s", "kwh", "rms_a"),
    [
        ("0,0,0\n1287.48,,", None, 109.0, 1.889, 29.9),
        ("0,0,0\n1287.48,,", 124, 124, 1.179, 25.0),
        ("0,23,0\n243.84,0,\n807.72,,146.3\n1037.54,,0\n1448.41,,", None, 124.6, 2.397, 33.5),
        ("0,23,0\n243.84,0,\n807.72,,146.3\n1037.54,,0\n1448.41,,", 142, 142, 1.657, 28.8),
    ],
)
def test_the_textbooks_runs_against_a_fine_integration(rows, running_s, taken_s, kwh, rms_a):
    line, car = (
        line_from(f"chainage_m,grade_permille,radius_m\n{rows}"),
        core.load_train("interurban"),
    )
    run = core.run(line, car, running_time_s=running_s, mass_model="point")
    with_dwell_a = run.current["motors"][0]["rms_a"] * sqrt(taken_s / (taken_s + 20))
    assert run.running_time_s == pytest.approx(taken_s, rel=0.01)
    assert (run.consumption["electricity_kwh"], with_dwell_a) == pytest.approx(
        (kwh, rms_a), rel=0.02
    )


def test_a_formula_outside_its_range_is_named():
    fast = core.run(even_line(20_000, -5), core.load_train("d51", 300))
    assert "Used at 85 km/h, outside a formula's range: JNR wagon (up to 65 km/h)." in said(fast)
    assert said(core.run(even_line(20_000, -5), fast.train, consist_limit="goods")) == ""
    tight = line_from("chainage_m,elevation_m,radius_m\n0,0,0\n500,,40\n520,,0\n900,0,")
    assert "Röckl (from 60 m)" in said(core.run(tight, core.load_train("flirt")))


@pytest.mark.parametrize(("fuel", "kg_per_l"), [("diesel", 2.68), ("petrol", 2.3)])
def test_each_oil_has_its_own_co2(fuel, kg_per_l):
    train = plain_train(consumption={"formula": "oil", "fuel": fuel, "l_per_kwh": 0.3})
    used = core.run(even_line(2000), train).consumption
    assert used["co2_kg"] == pytest.approx(kg_per_l * used[f"{fuel}_l"])
