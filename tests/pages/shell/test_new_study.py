"""New study, its placeholder line, and the defaults that follow the train."""

from dataclasses import replace

import pytest

from core.checks.kuwahara_totals import papers_train
from core.study.costing import may_have_costs
from core.study.example import example_study
from core.study.starts import STARTS, new_study
from core.study.working import fleet_of
from pages.compare.summary import costed_curve_cautions
from pages.operation.summary import cautions
from pages.server.state import store
from tests.pages.support import LINE, post, report_context, upload

IN_DOUBT = b"From (m),To (m),Grade\n0,2000,1.5\n2000,5000,-0.5\n"
GOODS, PASSENGER, KUWAHARA = (("new-study", start) for start in STARTS)


def study_after(*edits):
    reply = post(edits).json
    assert not reply["field_errors"]
    return store().open(reply["study"])


def service_names(study):
    return [service.name for service in fleet_of(study).services_for(study.cost_basis)]


def curve_limits(study):
    return [service.operation.curve_limits for service in study.services]


@pytest.mark.parametrize("start", STARTS)
def test_only_the_display_units_carry_over(start):
    study = study_after(("example", "karikachi"), ("units", "us"), ("new-study", start))
    expected = replace(new_study(start), unit_system="us")
    assert store().key_for(study) == store().key_for(expected)
    assert study.names == ["Placeholder line"]


def test_the_goods_start_hauls_the_same_wagons_back_empty():
    study = new_study("goods")
    out, back = study.trains_on(study.shown)
    assert service_names(study) == ["Goods"]
    assert back.load_t / out.load_t == pytest.approx(22 / 80)


def test_the_passenger_start_runs_hourly_from_six_to_ten():
    (service,) = new_study("passenger").services
    assert (service.train.is_unit, service.departures_a_day) == (True, 17)


def test_kuwaharas_start_has_no_money_even_for_lines_with_ground():
    study = replace(new_study("kuwahara"), alternatives=example_study().alternatives)
    assert (study.train, study.operation.standard_speed_kmh) == (papers_train(), 45)
    assert (service_names(study), may_have_costs(study)) == ([], False)
    assert may_have_costs(study.with_shown(typed_cost=1e6))


def test_the_first_profile_replaces_the_placeholder_and_keeps_the_settings():
    before = study_after(GOODS, ("locomotives", 2))
    study = study_after(GOODS, ("locomotives", 2), upload(albula=LINE, bernina=LINE))
    assert (study.name, study.names) == ("albula", ["albula", "bernina"])
    assert (study.services, study.cost_basis) == (before.services, before.cost_basis)


def test_a_copy_of_the_placeholder_gets_the_line_too_and_a_typed_name_stays():
    study = study_after(GOODS, ("study-name", "Ore"), ("copy", 0), upload(albula=LINE))
    assert (study.name, study.names) == ("Ore", ["albula", "Copy of albula"])


def test_a_file_that_leaves_a_question_replaces_the_placeholder_once_it_is_answered():
    waiting = study_after(GOODS, upload(old=IN_DOUBT))
    (asked,) = (each for each in waiting.drafts[0].origin.assumptions if each.basis == "asked")
    answers = ("assume", {"key": asked.key, "value": "percent"}), ("draft", "add")
    assert study_after(GOODS, upload(old=IN_DOUBT), *answers).names == ["old"]


def test_an_edited_placeholder_is_not_replaced():
    study = new_study("goods")
    key = store().save(study.with_edit(0, study.shown.line.facing(True)))
    assert len(store().open(post([upload(albula=LINE)], key).json["study"]).names) == 2


def test_only_a_changed_start_warns_when_it_is_left():
    assert not post([GOODS, PASSENGER]).json["message"]
    assert "left behind" in post([GOODS, ("locomotives", 2), PASSENGER]).json["message"]


@pytest.mark.parametrize(
    ("edits", "rule"),
    [
        ([GOODS], "cant"),
        ([GOODS, ("train", "d51")], "none"),
        ([GOODS, ("train", "d51"), ("train", "sd70ace")], "cant"),
        ([GOODS, ("curve-limits", "none"), ("train", "sd70ace")], "none"),
        ([KUWAHARA], "none"),
        ([KUWAHARA, ("train", "flirt")], "cant"),
        ([KUWAHARA, ("curve-limits", "jgr"), ("train", "flirt")], "jgr"),
        ([upload(albula=LINE), ("train", "flirt")], "cant"),
        ([("train", "flirt")], "none"),  # an example is not a new study
    ],
)
def test_curve_limits_follow_the_train_unless_the_user_chose_them(edits, rule):
    assert study_after(*edits).operation.curve_limits == rule


def test_an_added_service_has_the_curve_limits_that_suit_its_train():
    forms = [{"name": "", "kind": "goods", "train": train} for train in ("d51", "traxx")]
    study = study_after(PASSENGER, *(("add-service", form) for form in forms))
    assert curve_limits(study) == ["cant", "none", "cant"]


def test_so_has_a_service_from_a_file_that_states_none():
    file = b"""services:
      - {name: Old, train: d51, trains_a_day: 2}
      - {name: New, train: flirt, trains_a_day: 2}
      - {name: Free, train: flirt, trains_a_day: 2, curve_limits: none}"""
    assert curve_limits(study_after(KUWAHARA, upload(services=file))) == ["none", "cant", "none"]


@pytest.mark.parametrize(
    ("edits", "names"),
    [
        ([("example", "karikachi")], ["goods"]),
        ([("example", "karikachi"), upload(albula=LINE)], ["goods"]),
        ([upload(albula=LINE), ("train", "sd70ace")], ["goods"]),
        ([upload(albula=LINE), ("train", "sd70ace"), ("train", "flirt")], ["passenger"]),
        ([("example", "mountain"), ("train", "sd70ace")], ["goods", "passenger"]),  # by a railcar
        ([KUWAHARA, ("train", "d51"), ("train", "c62")], []),
    ],
)
def test_a_goods_train_works_no_passenger_trains_by_default(edits, names):
    assert service_names(study_after(*edits)) == names


def test_compare_names_a_service_that_is_not_shown_and_ignores_a_sharp_curve():
    bend = b"chainage_m,elevation_m,radius_m\n0,0,0\n4000,,200\n4400,,0\n12000,0,\n"
    file = b"""services:
      - {name: Shown, train: flirt, trains_a_day: 2}
      - {name: Free, train: flirt, trains_a_day: 2, curve_limits: none}"""
    study = study_after(PASSENGER, upload(bend=bend, services=file))
    (caution,) = costed_curve_cautions(report_context(study).render_context())
    assert caution.startswith("Free: No curve limits are on.")


def test_operation_says_when_passengers_ride_in_a_goods_train():
    def cautions_after(*edits):
        return cautions(report_context(study_after(PASSENGER, *edits)).render_context())

    assert "Passenger carries passengers, but" in " ".join(cautions_after(("train", "class-66")))
    assert cautions_after(("train", "class-66"), ("train", "traxx")) == []
