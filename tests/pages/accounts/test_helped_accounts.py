"""The screens and the accounts of a train that has helpers on a stretch."""

import json
import re
from dataclasses import replace

import pytest

import core
from core.settings.helpers import HelperStretch
from core.settings.rating import RatingRules
from tests.pages.accounts.support import assert_account_gives_figure, figures_on, key_of
from tests.pages.support import post, study_of
from tests.support import line_from

LINE = """chainage_m,grade_permille,radius_m,station
0,0,0,A
2000,25,400,
4000,22,0,B
6000,-15,,
7000,5,,
8000,12,,
12000,,,C
"""
HELPERS = (HelperStretch(from_m=2000, to_m=6000, engines=2),)


def helped_study(train_id):
    study = study_of(core.load_train(train_id, 500), line_from(LINE))
    return study.with_operation(helpers=HELPERS)


@pytest.mark.parametrize("train_id", ["d51", "ef58"])
def test_the_accounts_of_a_helped_run_give_its_figures(train_id):
    figures = figures_on(key_of(helped_study(train_id)), "running-summary")
    assert {"Running time", "Traction work"} <= set(figures)
    for figure in figures.values():
        assert_account_gives_figure(figure)


@pytest.mark.parametrize("restart", [True, False])
def test_the_accounts_of_a_helped_rating_give_its_figures(restart):
    study = replace(helped_study("d51"), rating_rules=RatingRules(restart=restart))
    figures = figures_on(key_of(study), "haulage-summary")
    assert (
        figures["Outbound, stopping"].text == f"{study.haulage(non_stop=False).outbound.load_t:,}"
    )
    assert_account_gives_figure(figures["Outbound, stopping"])
    assert_account_gives_figure(figures["Outbound, non-stop"])


def test_running_shows_helpers_only_in_the_direction_that_has_them():
    def sent(study):
        parts = ["running-summary", "running-chart"]
        return json.dumps(post(study=key_of(study), parts=parts).json)

    study = helped_study("d51")
    outbound, back = sent(study), sent(study.with_operation(reverse=True))
    assert re.search(r"D51 with 500 t.{1,60}2 helpers from km 2.00 to 6.00", outbound)
    assert not re.search(r"D51 with 500 t.{1,60}helper", back)
    assert "Helped" in outbound
    assert "Helped" not in back
