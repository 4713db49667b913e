"""An option that works a service in its own way, on Operation and in the side panel."""

import pytest

from app import registry
from core.settings.helpers import HelperStretch
from core.study.costing import costs_of_all
from pages.operation.report import SECTIONS
from pages.runtime.blocks import Tables, Text
from pages.server.state import store
from tests.pages.operation.support import (
    ORE,
    REGIONAL,
    field,
    key_after,
    one_train,
    own_field,
    refusal,
    study_after,
    text_on,
    with_services,
)
from tests.pages.support import post, report_context, unpacked

VARY = "vary-option", True


def stretch(start, end, **more):
    form = {"start": start, "end": end, "engines": "2", "direction": "outbound"}
    return "helper-stretch", form | more


def side_panel(key, *edits):
    reply = post(edits, key).json
    assert (reply["problem"], reply["field_errors"]) == ("", {})
    return {
        element_id: {name: unpacked(reply, value) for name, value in properties.items()}
        for element_id, properties in reply["properties"].items()
    }


def test_the_same_line_stands_with_and_without_helpers():
    heavy = key_after(with_services(), field(ORE, "wagons", "100"))
    study = study_after(heavy, VARY, ("rated-stretches", True))
    assert study.names == ["line", "line (variant)"]
    unhelped, helped = costs_of_all(study)
    assert [each.definition.name for each in unhelped.blocked] == ["Ore"]
    (rated,) = study.shown_variant.helpers
    assert (rated.direction, helped.blocked) == ("outbound", ())
    assert rated.from_m < 4000 < 6000 < rated.to_m  # the climb is from km 3 to km 7


def test_helper_stretches_are_typed_changed_and_removed():
    key = key_after(with_services(), stretch("7", "3"))
    assert store().open(key).operation.helpers == (HelperStretch(from_m=3e3, to_m=7e3, engines=2),)
    assert "2 helpers from km 3.00 to 7.00, outbound" in text_on(key, "option-fields")
    (changed,) = study_after(key, stretch("2", "7", row=0)).shown_variant.helpers
    assert changed.from_m == 2000
    assert study_after(key, ("remove-helper-stretch", 0)).shown_variant.helpers == "none"
    assert "off the line, which runs from km 0.00 to 10.00" in refusal(key, stretch("20", "30"))
    reply = post([("rated-stretches", True)], key).json
    assert (reply["study"], "needs no helper" in reply["message"]) == (key, True)


def test_a_study_with_one_train_has_such_an_option_and_stays_as_one_train():
    key = key_after(one_train(), VARY, own_field(0, "train", "flirt"))
    study = store().open(key)
    trains = [study.working(option, False).train for option in study.alternatives]
    assert study.services == ()
    assert [train.id for train in trains] == ["d51", "flirt"]
    assert [train.load_t for train in trains] == [200, trains[1].load.standard_t]
    assert study_after(key, own_field(0, "train", "")).shown.variants == ()


def test_the_shared_form_changes_all_options_and_marks_what_one_has_of_its_own():
    key = key_after(with_services(), VARY, own_field(ORE, "locomotives", "4"))
    assert "This option: 4" in text_on(key, "service-fields")
    assert "Ore (number of engines: 4)" in text_on(key, "option-hint")
    study = study_after(key, field(ORE, "locomotives", "3"))
    assert [study.working(each, False).train.locomotives for each in study.alternatives] == [3, 4]


def test_the_side_panel_has_a_choice_of_service_only_if_there_are_several():
    alone, several = side_panel(one_train()), side_panel(with_services())
    for element_id in ("service-field", "wagons-field", "load-note"):
        assert (alone[element_id]["hidden"], several[element_id]["hidden"]) == (True, False)
    regional = side_panel(with_services(), ("service", "1"))
    assert (regional["train"]["value"], regional["load-field"]["hidden"]) == ("flirt", False)


def test_the_side_panel_counts_wagons_loaded_or_empty():
    key = with_services()
    assert side_panel(key, ("wagons", "10"))["load-note"]["children"] == "Loaded outbound: 1,200 t."
    back = side_panel(key, ("direction", "return"))
    assert (back["wagons"]["value"], back["load-note"]["children"]) == (
        20,
        "Empty on the return: 480 t.",
    )
    assert "follows the rating" in side_panel(key, ("wagons", ""))["load-note"]["children"]
    assert "carries goods" in refusal(key, ("kuwahara-case", True))


@pytest.mark.parametrize(
    ("own", "edit"),
    [
        (own_field(REGIONAL, "stops", "all"), ("passed", ["Top"])),
        (own_field(REGIONAL, "stops", "chosen"), ("stops", "non-stop")),
        (own_field(REGIONAL, "train", "desiro"), ("train", "vectron")),
        (own_field(ORE, "wagons", "15"), ("wagons", "")),
    ],
)
def test_the_side_panel_changes_what_an_option_has_of_its_own_only_there(own, edit):
    key = key_after(with_services(), VARY, own)
    before, after = store().open(key), study_after(key, edit)
    assert after.services == before.services
    assert (after.train, after.operation) != (before.train, before.operation)
    assert "line (variant) has its own" in side_panel(key)["variant-note"]["children"]


@pytest.mark.parametrize(
    "edits",
    [
        [own_field(ORE, "wagons", "60"), own_field(ORE, "helpers", "needed")],
        [field(ORE, "wagons", "200")],
    ],
    ids=["helped", "stalled"],
)
def test_every_screen_of_one_train_draws_a_service(edits):
    key = key_after(with_services(), VARY, *edits)
    paths = {"/", "/running", "/haulage", "/profile", "/trains", "/operation"}
    screens = [screen for screen in registry.screens.values() if screen.path in paths]
    parts = [part for screen in screens for part in screen.all_parts()]
    assert len(screens) == len(paths)
    assert "loaded wagons" in text_on(key, *parts)


def test_the_report_has_each_options_services_only_if_the_study_uses_them():
    (section,) = SECTIONS
    assert not section.applies(store().open(one_train()))
    study = study_after(with_services(), VARY, own_field(ORE, "wagons", "10"))
    blocks = list(section.blocks(report_context(study).render_context(study.shown_id)))
    assert Text("line (variant) works Ore in its own way (number of wagons: 10).") in blocks
    rows = [row for block in blocks if isinstance(block, Tables) for row in block.rows]
    cells = {row.label: [cell.text for cell in row.cells] for row in rows}
    assert cells["Net tonnage a year"] == ["3.36 M t", "–"]
    assert cells["Trains a day"] == ["10.0", "17.0", "27.0"]
