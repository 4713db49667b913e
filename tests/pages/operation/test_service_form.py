"""The Operation screen's figures, and the edits that hold for all options."""

import pytest

from core.study.costing import costs_of_all
from pages.server.state import store
from tests.pages.accounts.support import assert_account_gives_figure, figures_on
from tests.pages.operation.support import (
    ORE,
    REGIONAL,
    SERVICES,
    field,
    key_after,
    one_train,
    own_field,
    refusal,
    study_after,
    text_on,
    with_services,
)
from tests.pages.support import downloaded, post, setting, upload
from tests.pages.tab import elements


def fields_of(key, index):
    reply = post([("service", index)], key, parts=["service-fields"]).json
    found = elements([reply["parts"], reply["pieces"]])
    return {each["data-key"].partition(":")[2] for each in found if "data-setting" in each}


def trains_a_day(study, index):
    return costs_of_all(study)[0].plans[index].trains_a_day


def test_the_headline_figures_and_their_accounts():
    figures = figures_on(with_services(), "operation-summary")
    # An ore cycle is 8 h of turnround and under 1.6 h of running, so 5 trains a day need 2 sets.
    # The regional is back within its hour. With a spare each, that is 3 sets of two engines at 4 M
    # and 20 wagons at 0.12 M, and 2 units at 8 M.
    assert {label: float(figure.text) for label, figure in figures.items()} == {
        "Trains a day": 5 + 17,
        "Sets in use": 2 + 1,
        "Engines and units": 3 * 2 + 2,
        "Price of the fleet": pytest.approx(3 * (2 * 4 + 20 * 0.12) + 2 * 8),
    }
    for figure in figures.values():
        assert_account_gives_figure(figure)


def test_the_accounts_of_one_service_with_helpers():
    edits = field(ORE, "wagons", "60"), field(ORE, "helpers", "needed")
    key = key_after(with_services(), ("remove-service", REGIONAL), *edits)
    assert "of them for helping" in text_on(key, "operation-summary")
    for figure in figures_on(key, "operation-summary").values():
        assert_account_gives_figure(figure)


def test_a_form_has_only_the_fields_of_its_kind():
    key = with_services()
    ore, regional = fields_of(key, ORE), fields_of(key, REGIONAL)
    assert ore - regional >= {"wagons", "loaded", "tare_t", "net_t_a_year", "helpers"}
    assert regional - ore == {"load_t", "every_min", "first_min", "last_min", "passengers_a_year"}


@pytest.mark.parametrize(
    ("index", "key", "text", "attribute", "expected"),
    [
        (ORE, "wagons", "", "wagons", None),
        (ORE, "net_t_a_year", "2,5", "net_t_a_year", 2.5e6),
        (ORE, "loaded", "both", "loaded", "both"),
        (ORE, "turnround_min", "", "turnround_min", 0),
        (REGIONAL, "last_min", "23:30", "last_min", 1410),
        (REGIONAL, "station:Foot", "off", "stops", ("Top",)),
        (REGIONAL, "stops", "chosen", "stops", ("Foot", "Top")),
        (REGIONAL, "locomotives", "2", "locomotives", 2),
    ],
)
def test_a_field_sets_its_service(index, key, text, attribute, expected):
    study = study_after(with_services(), field(index, key, text))
    assert getattr(study.services[index], attribute) == expected


def test_figures_are_typed_in_the_studys_units_and_limits_are_the_services_own():
    edits = field(ORE, "payload_t", "100"), field(ORE, "max_speed_kmh", "50")
    ore, regional = study_after(with_services(), ("units", "us"), *edits).services
    assert ore.wagon.payload_t == pytest.approx(90.718474)
    assert ore.operation.max_speed_kmh == pytest.approx(80.4672)
    assert regional.operation.max_speed_kmh is None


@pytest.mark.parametrize(
    "edits",
    [
        [field(ORE, "frequency", "trains_a_day")],
        [field(ORE, "frequency", "every_min")],
        [field(ORE, "frequency", "gross_t_a_year"), field(ORE, "frequency", "net_t_a_year")],
        [field(ORE, "load_kind", "mass")],
        [field(ORE, "load_kind", "mass"), field(ORE, "load_kind", "wagons")],
    ],
)
def test_stating_the_traffic_another_way_keeps_its_trains(edits):
    assert trains_a_day(study_after(with_services(), *edits), ORE) == pytest.approx(5)


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (field(ORE, "net_t_a_year", "0"), "Enter a tonnage"),
        (field(ORE, "net_t_a_year", "5000"), "trains a day each way"),
        (field(ORE, "wagons", "2.5"), "whole number of wagons"),
        (field(ORE, "train", "flirt"), "hauls no goods"),
        (field(ORE, "name", "Regional"), "Another service has that name"),
        (field(ORE, "name", " "), "A name needs"),
        (field(ORE, "first_min", "25:00"), "from 0:00 to 24:00"),
        (own_field(ORE, "train", "flirt"), "hauls no goods"),
    ],
)
def test_a_bad_value_names_the_service_and_the_cause(edit, cause):
    message = refusal(with_services(), edit)
    assert "Service Ore" in message
    assert cause in message


def test_the_first_edit_lists_the_plain_traffic_at_the_same_cost():
    traffic = setting("cost", "outbound_t", "2"), setting("cost", "passenger_trains", "6")
    key = key_after(one_train(), *traffic)
    assert "Passenger" in text_on(key, "service-bar")
    plain, listed = store().open(key), study_after(key, field(0, "name", "Coal"))
    assert plain.services == ()
    assert [service.name for service in listed.services] == ["Coal", "Passenger"]
    assert costs_of_all(listed)[0].yearly_cost == pytest.approx(costs_of_all(plain)[0].yearly_cost)


def test_variants_follow_a_service_that_is_renamed_copied_or_removed():
    key = key_after(with_services(), own_field(ORE, "locomotives", "3"), field(ORE, "name", "Iron"))
    copied = study_after(key, ("copy-service", ORE))
    assert copied.shown_service.name == "Copy of Iron"
    assert {v.service: v.locomotives for v in copied.shown.variants} == {
        "Iron": 3,
        "Copy of Iron": 3,
    }
    removed = key_after(key, ("remove-service", ORE))
    assert store().open(removed).shown.variants == ()
    assert "needs one service" in refusal(removed, ("remove-service", 0))


def test_a_service_is_added():
    form = {"name": "Ore", "kind": "goods", "train": "class-66"}
    study = study_after(with_services(), ("add-service", form))
    assert (study.shown_service.name, study.train.id) == ("Ore (2)", "class-66")
    assert "hauls no goods" in refusal(with_services(), ("add-service", form | {"train": "flirt"}))


def test_the_services_file_goes_out_and_comes_in_again():
    key = key_after(with_services(), own_field(ORE, "wagons", "15"))
    _, files = upload(sent=downloaded("_services.yaml", key))
    before, again = store().open(key), study_after(one_train(), ("services-upload", files))
    assert (again.services, again.shown.variants) == (before.services, before.shown.variants)


def test_a_dropped_services_file_opens_the_screen_or_is_refused_whole():
    assert post([upload(sent=SERVICES)], one_train()).json["next_path"] == "/operation"
    misspelt = upload(sent=SERVICES.replace(b"stops: none", b"stops: [Fot]"))
    assert "Service Ore: there is no station" in refusal(one_train(), misspelt)
    assert "one such file" in refusal(one_train(), upload(one=SERVICES, two=SERVICES))


def test_a_stall_is_shown_with_a_remedy_beside_the_services_that_run():
    key = key_after(with_services(), field(ORE, "wagons", "200"))
    text = text_on(key, "operation-summary", "service-results", "service-fields", "cycle-chart")
    assert "Ore cannot get through on line" in text
    assert "It is within its rating with" in text
    assert figures_on(key, "operation-summary")["Trains a day"].text == "17.0"


def test_the_prices_in_view_are_those_that_the_study_uses():
    def prices(key):
        reply = post(study=key, parts=["cost-settings"]).json
        return {each.get("data-key") for each in elements([reply["parts"], reply["pieces"]])}

    modern, steam = prices(with_services()), prices(one_train())
    assert modern - steam >= {"oil_per_l", "unit_price", "wagon_price", "value_of_time_per_h"}
    assert steam - modern == {"coal_per_t", "coal_carbon_kg_per_kg"}
    assert not modern & {"coach_price", "cut_per_m3", "outbound_t"}
