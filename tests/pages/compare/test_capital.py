"""What the user says of each option's capital, and what it then costs."""

from dataclasses import replace

import pytest

import core
from core.design.capital import KeptStretch, OwnItem
from core.services.service import Service
from core.settings.costs import SERVICES_BASIS
from core.study.costing import costs_of_all
from core.train.catalogue import catalogue_spec
from pages.server.state import store
from tests.pages.accounts.support import key_of
from tests.pages.support import post, study_of, texts_in
from tests.support import even_line

PARTS = ["compare-summary", "option-capital", "appraisal-summary", "cash-flow", "cash-flow-chart"]


def start(units="si"):
    """Two lines of 10 km, whose track costs 1.2 M a kilometre."""
    lines = [replace(even_line(10_000), name=name) for name in ("Old", "New")]
    service = Service(name="Local", train=catalogue_spec("flirt"), trains_a_day=10)
    study = study_of(core.load_train("flirt"), *lines)
    return key_of(replace(study, services=(service,), cost_basis=SERVICES_BASIS, unit_system=units))


def stretch(start, end, row=-1):
    return "kept-stretch", {"option": "1", "row": str(row), "start": start, "end": end}


def item(name, cost, life="", row=-1):
    return "own-item", {"option": "1", "row": str(row), "name": name, "cost": cost, "life": life}


def after(*edits, units="si"):
    reply = post(edits, start(units), parts=PARTS).json
    assert (reply["problem"], reply["field_errors"]) == ("", {})
    return store().open(reply["study"]), " ".join(texts_in(reply))


def construction(study):
    return [cost.construction_cost for cost in costs_of_all(study)]


def test_one_click_says_that_the_whole_line_exists():
    study, text = after(("keep-line", 0))
    assert construction(study) == pytest.approx([0, 12e6])
    assert "New is 12.00 M EUR dearer to build than Old" in text
    assert "Keep the whole line: New" in text
    assert "Keep the whole line: Old" not in text


def test_a_stretch_is_added_changed_and_removed():
    assert construction(after(stretch("", "4,000"))[0]) == pytest.approx([12e6, 7.2e6])
    changed, _ = after(stretch("", "4000"), stretch("9000", "7000", row=0))
    assert changed.alternative(1).scheme.kept == (KeptStretch(from_m=7000, to_m=9000),)
    removed, _ = after(stretch("", "4000"), ("remove-kept-stretch", {"option": 1, "row": 0}))
    assert removed.alternative(1).scheme.kept == ()


def test_the_end_of_the_line_as_it_is_shown_in_miles_is_the_end():
    assert construction(after(stretch("0", "6.214"), units="us")[0])[1] == 0


def test_an_item_is_added_changed_and_removed():
    study, text = after(item("Depot", "5"), item("Signals", "2"), item("Shed", "3", "25", row=0))
    assert study.alternative(1).scheme.items == (
        OwnItem(name="Shed", cost=3e6, life_years=25),
        OwnItem(name="Signals", cost=2e6),
    )
    assert construction(study) == pytest.approx([12e6, 17e6])
    assert "Shed: 3.000 M EUR, 25 yr" in text
    removed, _ = after(item("Depot", "5"), ("remove-own-item", {"option": 1, "row": 0}))
    assert removed.alternative(1).scheme.items == ()


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (stretch("0", "12000"), "off New, which runs from 0 to 10,000"),
        (stretch("0", "4"), "in metres. For km 4, type 4000."),
        (stretch("500", "500"), "no length"),
        (item(" ", "5"), "Give the item a name"),
        (item("Depot", "-5"), "Enter a cost from 0"),
        (item("Depot", "5", "0"), "Enter a life from 1 to 1,000"),
        (item("Depot", "5", "2.5"), "whole years"),
    ],
)
def test_a_bad_entry_is_refused_and_loses_nothing(edit, message):
    key = start()
    reply = post([edit], key).json
    assert message in reply["field_errors"][edit[0]]
    assert reply["study"] == key
