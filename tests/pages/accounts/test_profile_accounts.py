"""The accounts on Profile, worked again from what they print."""

from dataclasses import replace

import pytest

import app
from core.study.example import example_study
from core.study.origin import Draft
from pages.server.state import store
from tests.pages.accounts.support import (
    asked_account,
    assert_account_gives_figure,
    figures_on,
    find_all,
    key_of,
    text_of,
    worked_again,
)
from tests.pages.support import post, study_of, upload
from tests.support import even_line, plain_train

# The chainage skips 200 m at 3,000, so the line is 5.8 km long. It rises 30 m and then 5 m.
BROKEN = b"""chainage_m,chainage_ahead_m,elevation_m
1000,,100
3000,3200,130
5200,,118
7000,,123
"""


@pytest.mark.parametrize("unit_system", ["si", "us"])
def test_the_figures_of_an_edited_line_are_those_after_the_edit(unit_system):
    study = replace(example_study(), unit_system=unit_system)
    present, improved = study.alternatives
    edited = replace(present, original=improved.line)
    key = key_of(replace(study, alternatives=(edited, improved)))
    figures = figures_on(key, "profile-summary")
    assert len(figures) == 4
    for figure in figures.values():
        assert_account_gives_figure(figure)

    reply = post(study=key, parts=["profile-summary"]).json
    buttons = find_all([reply["parts"], reply["pieces"]], class_name="opens-account")
    costs = [each for each in buttons if each["props"]["data-about"].endswith("_cost")]
    assert len(costs) == 3
    for button in costs:
        dialog = asked_account(key, "profile-cost-account", button["props"]["data-about"])
        assert worked_again(dialog)[0] == pytest.approx(float(text_of(button)), abs=0.05)


@pytest.mark.parametrize("unit_system", ["si", "us"])
def test_the_figures_of_a_preview(unit_system):
    with app.server.app_context():
        study = store().open(post([upload(broken=BROKEN)]).json["study"])
    draft = Draft(study.shown.origin, study.shown.line, "", None)
    key = key_of(replace(study, drafts=(draft,), unit_system=unit_system))
    figures = figures_on(key, "profile-summary")
    for figure in figures.values():
        assert_account_gives_figure(figure)
    if unit_system == "si":
        results = {label: worked_again(figure.dialog)[0] for label, figure in figures.items()}
        assert results == {"Length": 5.8, "Rise": 35, "Fall": 12, "Steepest grade": 15}


def test_the_time_and_the_fuel_that_lead_are_those_of_the_running_screen():
    key = key_of(example_study())
    profile, running = figures_on(key, "profile-summary"), figures_on(key, "running-summary")
    assert list(profile)[:2] == ["Running time", "Coal"]
    assert profile["Coal"].text == running["Coal"].text


def test_a_train_with_no_consumption_leads_with_its_work():
    key = key_of(study_of(plain_train(a=2), even_line(2000)))
    work = figures_on(key, "profile-summary")["Traction work"]
    assert work.text == figures_on(key, "running-summary")["Traction work"].text
    assert_account_gives_figure(work)


def test_a_railcar_that_cannot_climb_when_full():
    steep = b"chainage_m,elevation_m\n0,0\n4000,200"
    key = post([upload(steep=steep), ("train", "kiha-17")]).json["study"]
    figures = figures_on(key, "profile-summary")
    assert_account_gives_figure(figures["Rating, outbound"])
    assert figures["Rating, return"].text == "passes full"
    assert "When full: Passes" in text_of(figures["Rating, return"].dialog)
