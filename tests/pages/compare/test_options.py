"""Options that differ in how they are worked, side by side."""

from dataclasses import replace

import pytest

import core
from core.display.differences import difference_tables, other_train_tables, own_train_table
from core.display.option_figures import describe_workings
from core.display.units import UNIT_SYSTEMS, clock
from core.display.verdict import describe_verdict
from core.services.service import SINGLE_TRAIN, Service, Variant
from core.settings.costs import SERVICES_BASIS
from core.settings.helpers import HelperStretch
from core.study.example import example_study
from core.study.sweep import sweep_of
from core.train.catalogue import catalogue_spec
from tests.pages.accounts.support import (
    assert_account_gives_figure,
    figures_in,
    find_all,
    key_of,
    text_of,
)
from tests.pages.support import post, study_of, texts_in
from tests.support import line_from

SI = UNIT_SYSTEMS["si"]
CLIMB = line_from("chainage_m,grade_permille\n0,0\n2000,15\n6000,0\n8000,")
HELPED = (HelperStretch(from_m=2000, to_m=6000),)


def worked_two_ways(**own):
    study = study_of(core.load_train("df50", 300), replace(CLIMB, name="Plain"))
    study = study.with_line(CLIMB, "Other")
    return study.with_alternative(study.shown.with_variant(Variant(service=SINGLE_TRAIN, **own)))


def cards(study):
    key = key_of(study)
    reply = post(study=key, parts=["compare-summary"]).json
    found = find_all([reply["parts"], reply["pieces"]], class_name="option")
    return [(text_of(card), figures_in(card, key)) for card in found]


def shown_text(study, *parts):
    reply = post(study=key_of(study), parts=list(parts)).json
    assert reply["problem"] == ""
    return " ".join(texts_in(reply))


@pytest.mark.parametrize("shown_id", [0, 1])
def test_diesel_and_electric_each_have_their_own_run_and_fuel(shown_id):
    study = replace(worked_two_ways(train=catalogue_spec("ef58")), shown_id=shown_id)
    for (text, figures), train_id, fuel in zip(
        cards(study), ("df50", "ef58"), ("Diesel", "Electricity"), strict=True
    ):
        alone = core.run(CLIMB, core.load_train(train_id, 300))
        assert list(figures) == ["Running time", fuel]
        assert figures["Running time"].text == clock(alone.running_time_s)
        assert f"{train_id.upper()} with 300 t" in text
        assert "%" not in text  # No change is taken between litres and kilowatt-hours.
        for figure in figures.values():
            assert_account_gives_figure(figure)


def test_unlike_trains_are_not_ranked_by_equivalent_length():
    comparison = worked_two_ways(train=catalogue_spec("sd70ace")).comparison()
    headline, reasons = describe_verdict(comparison, SI)
    assert "equivalent length" not in headline
    assert "Equivalent length does not count" in reasons
    rows = {row.label: row for table in difference_tables(comparison, SI) for row in table.rows}
    assert rows["Equivalent length"].cells[1].judgement == ""


def test_helpers_are_named_and_stay_with_their_option():
    study = replace(worked_two_ways(helpers=HELPED), compared_trains=(catalogue_spec("ef58"),))
    comparison = study.comparison()
    common, own = describe_workings(comparison, SI)
    assert common.startswith("DF50 with 300 t")
    assert own == ["no helpers", "1 helper from km 2.00 to 6.00"]
    assert "Plain and Other have the same profile." in shown_text(study, "overlay-choice")

    as_worked = own_train_table(study, comparison, SI)
    (other_train,) = other_train_tables(study, SI)
    assert as_worked.rows[0].cells[1].judgement == "better"
    assert other_train.rows[0].cells[1].change == "same"
    for (loads_t, times_s), helpers in zip(sweep_of(study).curves, ((), HELPED), strict=True):
        alone = core.run(CLIMB, core.load_train("df50", loads_t[2]), helpers=helpers)
        assert times_s[2] == pytest.approx(alone.running_time_s)


def test_the_screen_hides_every_row_that_is_equal_and_no_other():
    comparison = worked_two_ways(helpers=HELPED).comparison()

    def rows(**form):
        return [row for table in difference_tables(comparison, SI, **form) for row in table.rows]

    differing = [row for row in rows() if row.cells[0].text != row.cells[1].text]
    assert rows(is_brief=True) == differing
    assert "Running time" in [row.label for row in differing]
    assert "Length" not in [row.label for row in differing]


def test_copies_still_have_a_table_in_which_to_choose_the_baseline():
    assert "make baseline" in shown_text(worked_two_ways(), "differences")


def test_money_covers_all_services_and_the_rest_is_of_the_one_that_is_shown():
    services = (
        Service(name="Goods", train=catalogue_spec("df50"), load_t=300, trains_a_day=4),
        Service(name="Local", train=catalogue_spec("flirt"), trains_a_day=18),
    )
    study = replace(
        worked_two_ways(), services=services, cost_basis=SERVICES_BASIS, shown_service_index=1
    )
    text = shown_text(study, "compare-summary")
    assert "Plain and Other are equal in value over 40 years." in text
    assert "Money covers all services; the other figures are of Local." in text
    (_, figures), _ = cards(study)
    assert list(figures) == ["Present cost", "Running time", "Electricity"]
    assert_account_gives_figure(figures["Present cost"])


def test_a_study_without_costs_is_not_priced_as_it_opens(monkeypatch):
    monkeypatch.setattr("core.study.costing.appraise", lambda *_: pytest.fail("it was priced"))
    assert "The options tie on" in shown_text(worked_two_ways(), "compare-summary")


def test_the_baseline_is_said_to_be_priced_as_new_until_it_is_kept():
    assert "Present line, is priced as a new line" in shown_text(example_study(), "compare-summary")
    kept = post([("keep-line", 0)], parts=["compare-summary"]).json
    assert "priced as a new line" not in " ".join(texts_in(kept))


def test_a_study_with_no_traffic_is_judged_without_money():
    study = example_study()
    no_traffic = replace(study.cost_basis, outbound_t=0, return_t=0, passenger_trains=0)
    text = shown_text(replace(study, cost_basis=no_traffic), "compare-summary")
    assert "Present line for distance" in text
    assert "Present cost" not in text


def test_the_fuel_of_a_heavier_train_is_compared_by_the_tonne():
    light, heavy = (core.run(CLIMB, core.load_train("df50", load_t)) for load_t in (300, 400))
    ratio = heavy.consumption["diesel_l"] / 400 / (light.consumption["diesel_l"] / 300)
    _, (text, _) = cards(worked_two_ways(load_t=400))
    assert f"−{100 * (1 - ratio):.0f} % a tonne" in text


def test_an_option_that_stalls_has_its_equivalent_length_in_place_of_fuel():
    _, (text, figures) = cards(worked_two_ways(load_t=3000))
    assert "stalls at km" in text
    assert list(figures) == ["Running time", "Equivalent length"]
    assert_account_gives_figure(figures["Equivalent length"])
