"""What holds for the headline figures of all screens."""

import pytest

from app import registry
from core.study.example import example_study
from pages.widgets import account
from tests.pages.accounts.support import figures_in, figures_on, key_of, worked_again
from tests.pages.support import post


@pytest.mark.slow
def test_every_headline_figure_of_every_screen_opens_an_account():
    key = key_of(example_study())
    screens_with_figures = 0
    for screen in registry.screens.values():
        parts = [part for part in screen.all_parts() if part not in registry.charts]
        reply = post(study=key, parts=parts).json
        figures = figures_in([reply["parts"], reply["pieces"]], key)
        assert [label for label, figure in figures.items() if figure.dialog is None] == []
        screens_with_figures += bool(figures)
    assert screens_with_figures >= 7


def test_a_redraw_makes_no_account(monkeypatch):
    made = []
    monkeypatch.setattr(account.Account, "__new__", lambda *args: made.append(args))
    summaries = [part for part in registry.parts if part.endswith("-summary")]
    assert len(summaries) >= 6
    assert post(parts=summaries).json["problem"] == ""
    assert made == []


def test_the_count_of_figures_that_agree():
    figures = figures_on(key_of(example_study()), "checks")
    assert len(figures) >= 5
    for figure in figures.values():
        assert worked_again(figure.dialog)[0] == int(figure.text)
