"""The accounts on Design, worked again from what they print."""

from dataclasses import replace

import pytest

from core.study.example import example_study
from tests.pages.accounts.support import assert_account_gives_figure, figures_on, key_of, text_of
from tests.pages.support import LINE, post, upload


@pytest.mark.parametrize(
    "basis",
    [
        {},
        {"discount_percent": 0},
        {"discount_percent": 3, "growth_percent": 3, "years": 5},
        {"years": 12.5, "growth_percent": -2},
        {"outbound_t": 0, "return_t": 0, "passenger_trains": 0, "currency": "<b>¥"},
    ],
    ids=["defaults", "no discount", "growth at the discount rate", "half a year", "no traffic"],
)
def test_each_cost_follows_from_its_account(basis):
    study = example_study()
    study = replace(study, cost_basis=replace(study.cost_basis, **basis))
    figures = figures_on(key_of(study), "design-summary")
    assert len(figures) == 4
    for figure in figures.values():
        assert_account_gives_figure(figure)


def test_a_line_with_bridges():
    valley = b"chainage_m,elevation_m,ground_m\n0,50,50\n600,50,0\n1200,50,50\n2000,52,90"
    key = post([upload(valley=valley)]).json["study"]
    figure = figures_on(key, "design-summary")["Construction"]
    assert "Piers" in text_of(figure.dialog)
    assert_account_gives_figure(figure)


@pytest.mark.parametrize(
    ("line", "label", "word", "cause"),
    [
        (LINE, "Construction", "unknown", "ground is not given"),
        (LINE, "Present cost", "unknown", "ground is not given"),
        (b"chainage_m,elevation_m\n0,0\n2000,290", "Yearly cost", "stalls", "cannot get through"),
    ],
)
def test_a_cost_that_is_not_known_says_why(line, label, word, cause):
    figure = figures_on(post([upload(line=line)]).json["study"], "design-summary")[label]
    assert figure.text == word
    assert cause in text_of(figure.dialog)
