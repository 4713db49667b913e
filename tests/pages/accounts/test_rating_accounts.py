"""The accounts on Haulage, worked again from what they print."""

from dataclasses import replace
from math import floor

import pytest

import core
from core.settings.rating import RatingRules
from tests.pages.accounts.support import (
    assert_account_gives_figure,
    cases_of,
    figures_on,
    key_of,
    steps_worked_again,
    text_of,
    values_of,
)
from tests.pages.support import post, study_of
from tests.support import G, even_line, line_from, plain_train

SHOES = {"formula": "shoe-brakes", "braking_ratio": 0.05, "idle_s": 6}


def grades(*rows):
    return line_from("chainage_m,grade_permille\n" + "\n".join(f"{m},{i}" for m, i in rows))


def rated(train, line, unit_system="si", case="Outbound, stopping", **rules):
    """Checks all four accounts, and returns one of the figures."""
    study = study_of(train, line)
    study = replace(study, rating_rules=RatingRules(**rules), unit_system=unit_system)
    figures = figures_on(key_of(study), "haulage-summary")
    assert len(figures) == 4
    for figure in figures.values():
        if figure.text[0].isdigit():
            assert_account_gives_figure(figure)
        else:
            assert figure.text in text_of(figure.dialog)
            steps_worked_again(figure.dialog)
    return figures[case]


def assert_one_tonne_decides(figure, margin="m"):
    passing, failing = cases_of(figure.dialog)[0].values()
    assert passing[margin] >= 0 > failing[margin]
    if "W_t" in passing:
        load_t = values_of(figure.dialog)["W"]
        assert (passing["W_t"], failing["W_t"]) == (load_t, load_t + 1)


@pytest.mark.parametrize("restart", [True, False])
def test_moving_off(restart):
    # 50 kN lift 50 t of engine and the load up 10 ‰, and give them 0.01 m/s².
    figure = rated(plain_train(), even_line(3000, 10), restart=restart, settled_kmh=1)
    assert values_of(figure.dialog)["W"] == floor(50 / (G * 0.010 + 0.01) - 50)
    assert_one_tonne_decides(figure)


def test_a_train_whose_effort_only_balances_the_grade_is_said_to_tie():
    train = plain_train(effort_kn=500 * G * 0.010)
    figure = rated(train, even_line(200, 10), starting_ms2=0)
    assert figure.text == "449"
    assert "that tie counts as a failure" in text_of(figure.dialog)


def test_a_gap_in_the_loads_is_worked_at_the_first_load_to_fail():
    # Trains of 1,952 to 3,006 t cannot restart. A heavier one reaches back on to the descent.
    line = grades((0, -12), (5000, 10), (6000, -80 / 6.9), (12_900, ""))
    figure = rated(core.load_train("d51", locomotives=2), line, starting_ms2=0)
    assert figure.text == "1,951"
    assert_one_tonne_decides(figure)


def test_short_tons_are_rounded_down():
    figure = rated(plain_train(), even_line(3000, 10), "us", settled_kmh=1)
    assert figure.text == str(floor(floor(50 / (G * 0.010 + 0.01) - 50) / 0.90718474))


def test_a_settled_speed_on_a_long_climb():
    train = plain_train(effort={"all": {"formula": "constant-power", "power_kw": 300}})
    figure = rated(train, grades((0, 0), (2000, 20), (9000, 0), (10000, "")), restart=False)
    assert values_of(figure.dialog)["W"] == floor(300 / 5 / (G * 0.020) - 50)
    assert_one_tonne_decides(figure)
    assert "must keep 18 km/h" in text_of(figure.dialog)


def test_a_climb_that_is_rushed():
    line = grades((0, 0), (6000, 80), (6600, 0), (9000, ""))
    figure = rated(plain_train(), line, restart=False)
    # From 72 km/h, over 600 m of 80 ‰, to 23 km/h.
    slowing_ms2 = (20**2 - (23 / 3.6) ** 2) / (2 * 600)
    assert values_of(figure.dialog)["W"] == floor(50 / (G * 0.080 - slowing_ms2) - 50)
    holding, rushing = cases_of(figure.dialog)
    assert holding["Rated"]["m"] < 0
    assert rushing["Rated"]["V"] >= 23 > rushing["A tonne more"]["V"]


def test_a_crawl():
    effort = {"all": {"formula": "table", "kmh_kn": [[0, 80], [4, 50]]}}
    figure = rated(plain_train(effort=effort), even_line(3000, 10), "gravitational")
    assert_one_tonne_decides(figure, "m_t")


def test_a_loop():
    figure = rated(core.load_train("d51"), even_line(3000, 2), loop_m=200)
    assert values_of(figure.dialog)["L"] == 200
    assert_one_tonne_decides(figure)


def test_stopping_on_the_brakes_of_the_engine():
    figure = rated(plain_train(brake_kn=40), even_line(3000, -20), stopping_m=100)
    # From 18 km/h within 100 m is 0.125 m/s².
    assert values_of(figure.dialog)["W"] == floor(40 / (G * 0.020 + 0.125) - 50)
    assert_one_tonne_decides(figure)


@pytest.mark.parametrize(
    ("grade_permille", "words"), [(-8, "Stopping distance"), (-30, "cannot stop")]
)
def test_shoes_that_stop_no_load(grade_permille, words):
    line = even_line(3000, grade_permille)
    figure = rated(plain_train(brakes=SHOES), line, stopping_m=100)
    assert figure.text == "0"
    assert words in text_of(figure.dialog)


def test_motor_heating():
    line = grades((0, 0), (1000, 10), (20000, ""))
    figure = rated(core.load_train("ef58"), line, heating="always", heating_percent=80)
    assert values_of(figure.dialog)["p"] == 80
    assert_one_tonne_decides(figure)


def test_no_load_and_no_limit():
    line = even_line(3000, 120)
    none = rated(plain_train(), line)
    assert (none.text, values_of(none.dialog)["W_t"]) == ("0", 1)
    assert values_of(none.dialog)["m"] < 0
    any_load = rated(plain_train(), line, case="Return, stopping")
    assert (any_load.text, values_of(any_load.dialog)["W_t"]) == ("No limit", 100_000)
    assert values_of(any_load.dialog)["m"] > 0


@pytest.mark.parametrize(
    ("grade_permille", "verdict", "signs"),
    [(5, "Passes", [True, True]), (28, "Passes", [True, False]), (40, "Fails", [False, False])],
)
def test_a_multiple_unit(grade_permille, verdict, signs):
    # Full, it weighs 150 t, so 50 kN restart it on 33 ‰, and three quarters of that on 24.5 ‰.
    unit = plain_train(kind="electric unit")
    figure = rated(unit, grades((0, 0), (2000, grade_permille), (3000, 0), (4000, "")))
    assert figure.text == verdict
    assert [case["m_W"] >= 0 for case in cases_of(figure.dialog)[0].values()] == signs


@pytest.mark.parametrize("radius_m", [60, 100])
def test_a_rating_comes_with_a_caution_if_a_curve_is_too_sharp(radius_m):
    line = line_from(f"chainage_m,elevation_m,radius_m\n0,0,0\n1000,,{radius_m}\n1200,,0\n3000,0,")
    key = key_of(study_of(core.load_train("d50"), line))
    sent = post(study=key, parts=["haulage-summary"]).text
    assert ("needs a radius of at least" in sent) == (radius_m < 100)
