"""What holds for the headline figures of all screens."""

import pytest

from app import registry
from core.display.glossary import GLOSSARY, TERM_METHODS
from core.methods.entries import method_entries
from core.study.example import example_study
from pages.widgets import account
from tests.pages.accounts.support import (
    figures_in,
    figures_on,
    find_all,
    key_of,
    text_of,
    worked_again,
)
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


def test_a_term_that_leads_to_a_method_is_in_the_glossary_and_the_method_exists():
    assert set(TERM_METHODS) <= set(GLOSSARY)
    assert set(TERM_METHODS.values()) <= set(method_entries())


def test_a_figure_that_is_only_a_row_of_a_table_leads_to_its_method():
    (screen,) = (screen for screen in registry.screens.values() if screen.name == "Compare")
    parts = [part for part in screen.all_parts() if part not in registry.charts]
    reply = post(study=key_of(example_study()), parts=parts).json
    terms = find_all([reply["parts"], reply["pieces"]], "a", "term")
    addresses = {text_of(link): link["props"]["href"] for link in terms}
    assert addresses["Rated time"] == "methods#rated-time"
    assert addresses["Conversion ratio"] == "methods#equivalent-length"
    assert addresses["Payback"] == "methods#payback"
