"""A newcomer's first file starts a study of its own."""

import pytest

from core.settings.standard import LineStandard
from core.study.example import example_study
from pages.server.state import store
from tests.core.train.support import STOCK
from tests.pages.support import LINE, post, upload

IN_DOUBT = b"From (m),To (m),Grade\n0,2000,1.5\n2000,5000,-0.5\n"


def opened(reply):
    return store().open(reply.json["study"])


@pytest.mark.parametrize("before", [[], [("units", "us"), ("show", 1)], [("example", "karikachi")]])
def test_nothing_of_the_example_stays_but_one_locomotive(before):
    study = opened(post([*before, upload(albula=LINE)]))
    assert (study.name, study.names, study.train.locomotives) == ("albula", ["albula"], 1)
    assert (study.line_standard, study.compared_trains) == (LineStandard(), ())
    assert study.operation.consist_limit == "none"
    assert study.unit_system == dict(before).get("units", "si")


@pytest.mark.parametrize("touch", [("load", 260), ("save", {"name": example_study().name})])
def test_a_file_joins_an_example_that_has_been_changed_or_saved(touch):
    reply = post([touch, upload(albula=LINE)])
    assert (opened(reply).names[2:], reply.json["follow_up"]) == (["albula"], None)


def test_the_offer_adds_all_that_was_dropped_to_the_example_that_was_open():
    reply = post([("example", "karikachi"), upload(albula=LINE, goods=STOCK.encode())]).json
    offer = reply["follow_up"]
    study = opened(post([(offer["control"], offer["value"])], reply["study"]))
    assert (study.name, study.names[2:]) == (example_study("karikachi").name, ["albula"])
    assert (study.train.name, study.shown.origin.file_names) == ("Goods", ("albula.csv",))


def test_a_file_that_leaves_a_question_starts_the_study_once_it_is_answered():
    waiting = post([upload(old=IN_DOUBT)])
    (asked,) = (a for a in opened(waiting).drafts[0].origin.assumptions if a.basis == "asked")
    answers = [("assume", {"key": asked.key, "value": "percent"}), ("draft", "add")]
    assert opened(post(answers, waiting.json["study"])).names == ["old"]
    assert opened(post([("draft", "discard")], waiting.json["study"])).name == example_study().name


def test_twelve_lines_fit_as_the_example_takes_no_room():
    files = {f"line{number}": LINE for number in range(12)}
    assert len(opened(post([upload(**files)])).alternatives) == 12
