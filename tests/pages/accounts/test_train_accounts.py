"""The accounts of a train's sheet and of a field test, worked again from what they print."""

import re
from dataclasses import replace

import orjson
import pytest

import app
import core
from core.fieldwork.observations import published_observations, read_observations
from core.fieldwork.reduction import FieldTest
from core.train.spec import TrainSpec
from core.train.train import Train
from pages.runtime.pieces import encoded
from pages.shell.train_sheet import show_train
from tests.pages.accounts.support import (
    assert_account_gives_figure,
    cases_of,
    figures_in,
    figures_on,
    key_of,
    number,
    text_of,
    values_of,
    worked_again,
)
from tests.pages.support import study_of
from tests.support import G, even_line, file_of

# At 18, 36, 54 and 72 km/h, the resistances are 3, 4, 6 and 7 kgf/t.
TOWED = """run,gross_mass_t,section_length_m,time_s,mean_pull_kgf,grade_permille,radius_m
1,10,300,60,50,2,
2,10,300,30,40,0,
3,10,300,20,60,0,
4,10,300,15,70,0,
5,10,300,15,90,0,200
"""


def check_sheet(train, unit_system="si"):
    key = key_of(replace(study_of(train, even_line(1000)), unit_system=unit_system))
    with app.server.app_context():
        figures = figures_in(orjson.loads(encoded(show_train(1, key)[2])), key)
    assert len(figures) >= 6
    for figure in figures.values():
        if figure.text != "barred":
            assert_account_gives_figure(figure)
    return figures


def check_field_test(test, unit_system="si"):
    study = study_of(core.load_train("c62"), even_line(1000))
    study = replace(study, field_test=test, unit_system=unit_system)
    figures = figures_on(key_of(study), "test-summary")
    kept, fit, scatter = figures.values()
    assert worked_again(kept.dialog)[0] == int(kept.text)
    assert worked_again(fit.dialog)[1] == fit.unit
    shown = map(number, re.findall(r"−?[\d.]+", fit.text.replace("− ", "−")))
    for symbol, term in zip("abc", shown, strict=False):
        assert values_of(fit.dialog)[symbol] == pytest.approx(term, rel=5.5e-4)  # four digits
    if scatter.text != "–":
        assert_account_gives_figure(scatter._replace(text=scatter.text.removeprefix("± ")))
    return figures


@pytest.mark.parametrize(
    ("name", "unit_system"),
    [
        ("c62", "gravitational"),
        ("d51-jgr", "si"),
        ("h8", "us"),
        ("interurban", "us"),
        ("flirt", "si"),
    ],
)
def test_each_figure_of_the_sheet(name, unit_system):
    check_sheet(core.load_train(name), unit_system)


def test_a_poor_rail_caps_the_starting_effort():
    figures = check_sheet(replace(core.load_train("d51"), locomotives=2, rail="wet"))
    values = values_of(figures["Starting effort"].dialog)
    assert values["μ"] == 0.18
    assert values["F"] == pytest.approx(2 * 0.18 * 59.56 * G, rel=1e-5)


def test_a_given_figure_says_so_with_its_source():
    spec = core.load_train("c62").spec.model_dump()
    spec["helpers"] = {"Banker": spec["engine"] | {"max_speed_kmh": 65}}
    spec["sources"] = [{"figures": ["helpers"], "basis": "estimated", "note": "A guess."}]
    speed = check_sheet(Train(TrainSpec.model_validate(spec), 400))["Top speed"]
    assert speed.text == "65"
    for words in (
        "not worked out, but given",
        "Top speed of the Banker: estimated. A guess.",
        "Top speed of the C62: the train's file names no source.",
    ):
        assert words in text_of(speed.dialog)


def test_what_the_train_asks_of_the_track():
    spec = core.load_train("c62").spec.model_dump()
    spec["engine"] |= {"min_radius_m": 100, "axle_load_t": 16, "light_rail_kmh": 50}
    spec["helpers"] = {"Banker": spec["engine"] | {"min_radius_m": 152.4, "light_rail_kmh": 0}}
    figures = check_sheet(Train(TrainSpec.model_validate(spec), 400), "us")
    assert worked_again(figures["Least radius"].dialog) == (500, "ft")
    assert values_of(figures["Axle load"].dialog)["A"] == 16
    assert "the Banker may not run" in text_of(figures["Speed on light rails"].dialog)


def test_a_line_through_four_runs():
    figures = check_field_test(FieldTest.of(read_observations(file_of(TOWED))))
    # The slope is 126/1620, and the residuals are 0.1, −0.3, 0.3 and −0.1.
    values = values_of(figures["Fit"].dialog)
    assert (values["a"], values["S_xy"], values["S_xx"]) == (1.5, 126, 1620)
    assert values_of(figures["Scatter"].dialog)["S"] == 0.2
    assert "Left outRunsOn curves1Each run" in text_of(figures["Runs kept"].dialog)
    assert [run["w"] for run in cases_of(figures["Fit"].dialog)[0].values()] == [3, 4, 6]


def test_as_many_runs_as_terms_have_no_scatter():
    test = FieldTest(read_observations(file_of(TOWED)), left_out=(0, 4), degree=2)
    assert "only as many runs as terms" in text_of(check_field_test(test)["Scatter"].dialog)


def test_a_stop_that_is_only_timed():
    runs = "entry_base_m,entry_time_s,stopping_time_s\n10,2,100\n10,2.5,90\n"
    figures = check_field_test(FieldTest.of(read_observations(file_of(runs))))
    first, _ = cases_of(figures["Fit"].dialog)[0].values()
    assert first["w"] == pytest.approx(1000 * 5 / 100 / 9.81, rel=1e-5)


@pytest.mark.parametrize(
    ("kind", "degree", "unit_system"),
    [
        ("towing", 2, "us"),
        ("coasting", 1, "si"),
        ("coast-to-stop", 0, "us"),
        ("starting", 1, "gravitational"),
    ],
)
def test_each_published_field_test(kind, degree, unit_system):
    test = FieldTest.of(published_observations(kind))
    check_field_test(replace(test, degree=degree, rotating_share=0.06), unit_system)
