"""The accounts on Running, worked again from what they print."""

from dataclasses import replace

import pytest

import core
from core.display.accounts.run import running_time_account
from core.display.units import UNIT_SYSTEMS
from core.settings.operation import Driving
from core.train.spec import TrainSpec
from core.train.train import Train
from tests.pages.accounts.support import (
    asked_account,
    assert_account_gives_figure,
    cases_of,
    figures_on,
    key_of,
    text_of,
    values_of,
)
from tests.pages.support import study_of
from tests.support import G, even_line, line_from, plain_train

LINE = """chainage_m,grade_permille,radius_m,tunnel,station,dwell_s
0,0,0,no,A,
800,8,400,,,
2000,0,0,yes,B,30
2600,-12,,no,,
4000,2,,,C,30
5000,,,,D,75
6000,,,,E,
"""
FIREBOX = {"grate_m2": 3.27, "heating_surface_m2": 221.5}


def check_all(train, unit_system="si", line=None, **operation):
    study = study_of(train, line or line_from(LINE)).with_operation(**operation)
    figures = figures_on(key_of(replace(study, unit_system=unit_system)), "running-summary")
    assert {"Running time", "Traction work", "Mean speed"} <= set(figures)
    for figure in figures.values():
        assert_account_gives_figure(figure)
    return figures


def changed(name, consumption=None, helper=None):
    spec = core.load_train(name).spec.model_dump()
    spec["engine"]["consumption"] |= consumption or {}
    if helper:
        spec["helpers"] = {"Banker": core.load_train(helper).spec.engine.model_dump()}
    return Train(TrainSpec.model_validate(spec), 300)


def test_the_accounts_of_a_run_with_a_closed_form():
    # 0.5 m/s² up to 20 m/s takes 400 m and 40 s, and so does the stop. 50 kN act over those 400 m.
    figures = check_all(plain_train(), line=even_line(2000))
    time = figures["Running time"]
    assert (time.text, values_of(time.dialog)["t"]) == ("0:02:20", 140)
    assert [case["a"] for case in cases_of(time.dialog)[0].values()] == [0.5, 0.5, 0, -0.5]
    assert values_of(figures["Traction work"].dialog)["E_b"] == pytest.approx(20 / 3.6, rel=1e-5)
    assert "Total time" not in figures  # With no dwell, it is the running time.


def test_the_work_of_height_and_of_speed_is_that_of_the_two_ends():
    figures = check_all(plain_train(), line=even_line(2000, 10), exit_speed_kmh=36)
    values = values_of(figures["Traction work"].dialog)
    assert values["E_h"] == pytest.approx(100 * G * 20 / 3600, rel=1e-5)
    assert values["E_v"] == pytest.approx(100 * 10**2 / 2 / 3600, rel=1e-5)


def test_the_dwell_is_summed_over_the_stops():
    dialog = check_all(core.load_train("df50"))["Total time"].dialog
    assert values_of(dialog)["t_d"] == 30 + 30 + 75
    assert "B and C" in text_of(dialog)


@pytest.mark.parametrize(
    ("train", "supply", "symbol", "unit_system", "operation"),
    [
        ("c62", "Coal", "E_w", "si", {"driving": Driving("percent", 10)}),
        ("h8", "Coal", "S", "us", {"reverse": True}),
        ("class-66", "Diesel", "t_i", "us", {"driving": Driving("per-100-km", 12)}),
        ("kiha-41000", "Petrol", "t_i", "gravitational", {"stretch_m": (500, 4500)}),
        ("ef58", "Electricity", "E_s", "gravitational", {"driving": Driving("timed", 700)}),
        ("flirt", "Electricity", "E_b", "si", {"regeneration_share": 0.4, "reverse": True}),
        ("interurban", "Electricity", "U", "us", {"non_stop": True, "entry_speed_kmh": 30}),
    ],
)
def test_each_kind_of_consumption(train, supply, symbol, unit_system, operation):
    figures = check_all(replace(core.load_train(train), load_t=10), unit_system, **operation)
    assert symbol in values_of(figures[supply].dialog)


def test_a_firebox_and_a_fuel_with_no_formula():
    assert "Asakura" in text_of(check_all(changed("d51", {"firebox": FIREBOX}))["Coal"].dialog)
    fuel = {"name": "peat", "unit": "kg", "useful_kcal_per_unit": 200}
    peat = check_all(plain_train(fuel=fuel), line=even_line(2000))["Peat"]
    assert values_of(peat.dialog)["Q"] == pytest.approx(50 * 400 / 4.186 / 200, rel=1e-5)


def test_several_engines_each_have_their_share():
    pair = check_all(replace(changed("df50", {"auxiliaries_kw": 20}), locomotives=2))["Diesel"]
    values = values_of(pair.dialog)
    assert values["Q_t"] == pytest.approx(2 * values["Q"], rel=1e-5)
    assert "For one Banker" in text_of(check_all(changed("d51", helper="c62"))["Coal"].dialog)
    assert "Q_t" not in values_of(check_all(changed("d51", helper="ef58"))["Coal"].dialog)


def test_a_time_that_is_too_short_is_said_to_be_run_flat_out():
    figures = check_all(core.load_train("df50"), driving=Driving("timed", 60))
    assert "0:01:00, leaves none to spare" in text_of(figures["Running time"].dialog)


@pytest.mark.parametrize("grade_permille", [52, 200])
def test_a_stalled_run_says_why_it_has_no_time(grade_permille):
    line = line_from(f"chainage_m,grade_permille\n0,{grade_permille - 50}\n100,90\n5000,")
    account = running_time_account(core.run(line, plain_train()), "", UNIT_SYSTEMS["si"])
    assert account.figure == "stalls"
    assert "km 0." in account.working[0]
    assert asked_account(key_of(study_of(plain_train(), line)), "running-account", "supply") is None
