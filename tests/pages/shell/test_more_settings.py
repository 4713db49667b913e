"""What the side panel hides for a train, and what it says of the settings that are folded away."""

from dataclasses import replace

import pytest

import core
from app import registry
from core.settings.operation import Driving
from core.settings.rating import RatingRules
from pages.shell.more_settings import more_settings_properties
from tests.pages.support import study_of
from tests.support import line_from

LINE = "chainage_m,elevation_m,station\n0,0,A\n2000,5,B\n4000,0,C\n6000,0,D"


def study_with(train_id, **operation):
    return study_of(core.load_train(train_id), line_from(LINE)).with_operation(**operation)


def shown_fields(study):
    properties = more_settings_properties(study)
    return {holder for holder, each in properties.items() if each.get("hidden") is False}


def notes(study):
    children = more_settings_properties(study)["changed-settings"]["children"]
    return {note.children: getattr(note, "className", "") for note in children}


@pytest.mark.parametrize(
    ("train_id", "supplies"),
    [
        ("c62", {"watering-field"}),
        ("df50", set()),
        ("ef58", {"feeding-fields"}),
        ("flirt", {"feeding-fields", "regeneration-field"}),
    ],
)
def test_a_train_is_offered_only_the_supplies_that_it_uses(train_id, supplies):
    every = {"watering-field", "feeding-fields", "regeneration-field"}
    assert shown_fields(study_with(train_id)) & every == supplies


def test_a_changed_rule_stays_in_reach_since_other_trains_may_use_it():
    study = study_with("c62")
    assert not {"heating-rules", "regeneration-field"} & shown_fields(study)
    changed = replace(study, rating_rules=RatingRules(heating="never"))
    changed = changed.with_operation(regeneration_share=0.5)
    assert {"heating-rules", "regeneration-field"} <= shown_fields(changed)


def test_each_changed_setting_is_stated_under_its_group():
    assert notes(study_with("c62")) == {}
    study = study_with(
        "c62", reverse=True, passed=("B", "C"), watering=("B",), driving=Driving("percent", 5)
    )
    study = replace(study, rating_rules=RatingRules(settled_kmh=20))
    assert notes(study.with_operation(curve_limits="cant")) == {
        "Direction: Return": "note-direction of-main",
        "Runs through without stopping: 2 stations": "note-stops of-further",
        "Driving: 5 % allowance": "note-driving of-main",
        "Curve limits: By cant": "note-limits of-further",
        "Takes water at: B": "note-supplies of-further",
        "Least settled speed: 20.0 km/h": "note-rating of-further",
        "Least settled speed: 20.0 km/h, as set on Haulage": "note-findings",
    }


def test_a_setting_that_changes_nothing_is_not_stated():
    study = study_with("ef58", non_stop=True, passed=("B",), watering=("B",), cant_mm=100)
    assert list(notes(study)) == ["Stops: Non-stop"]


def test_the_standard_speed_is_in_view_only_where_its_figures_lead():
    screens = registry.screens.values()
    assert {each.name for each in screens if "speed" in each.settings} == {"Resistance", "Trains"}
