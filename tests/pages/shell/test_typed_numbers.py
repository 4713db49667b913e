"""One rule for the comma in every field that takes a number."""

from operator import attrgetter

import pytest

from pages.server.state import store
from tests.pages.support import post


def setting(key):
    return lambda text: {"key": key, "value": text}


def train_figure(*path):
    return lambda text: {"op": "number", "path": path, "value": text}


def new_line(text):
    return {"name": "New", "length": text, "height": "0"}


def grid_height(text):
    return {"id": 0, "table": "points", "cells": {0: {1: text}}}


def first_height_m(study):
    return study.alternative(0).line.profile.height_m[0]


@pytest.mark.parametrize(
    ("control", "sent", "held", "expected"),
    [
        ("load", str, attrgetter("train.load_t"), 42.5),
        ("standard-speed", str, attrgetter("operation.standard_speed_kmh"), 42.5),
        ("entry-speed", str, attrgetter("operation.entry_speed_kmh"), 42.5),
        ("cant", str, attrgetter("operation.cant_mm"), 42.5),
        ("stretch-low", str, attrgetter("operation.stretch_m"), (42500, None)),
        ("feeding", "0; {}".format, attrgetter("operation.feeding_m"), (0, 42500)),
        ("rule-loop", str, attrgetter("rating_rules.loop_m"), 42.5),
        ("norm-grade", str, attrgetter("line_standard.grade_permille"), 42.5),
        ("cost", setting("coal_per_t"), attrgetter("cost_basis.coal_per_t"), 42.5),
        ("design-rule", setting("grade_permille"), lambda study: study.own_rules[0][1], 42.5),
        ("typed-cost", setting("0"), lambda study: study.alternative(0).typed_cost, 42.5e6),
        ("dwell", lambda text: {"seconds": text}, lambda s: s.operation.dwell_s[0][1], 42.5),
        ("new-line", new_line, attrgetter("shown.line.length_m"), 42500),
        ("trim-line", lambda text: {"end": text}, attrgetter("shown.line.length_m"), 42.5),
        ("line-cells", grid_height, first_height_m, 42.5),
        (
            "train-form",
            train_figure("engine", "length_m"),
            attrgetter("train.spec.engine.length_m"),
            42.5,
        ),
    ],
)
def test_a_decimal_comma_is_read(control, sent, held, expected):
    reply = post([(control, sent("42,5"))]).json
    assert (reply["field_errors"], reply["problem"]) == ({}, "")
    assert held(store().open(reply["study"])) == pytest.approx(expected)


@pytest.mark.parametrize(("text", "time_s"), [("42,5", 2550), ("0:42:30,5", 2550.5)])
def test_a_given_time_may_have_a_decimal_comma(text, time_s):
    reply = post([("driving", "timed"), ("driving-amount", text)]).json
    assert store().open(reply["study"]).operation.driving.amount == time_s


def test_thousands_may_be_written_as_the_screens_write_them():
    edits = [("load", "1,200"), ("cost", {"key": "tunnel_per_m", "value": "31,500"})]
    study = store().open(post(edits).json["study"])
    assert (study.train.load_t, study.cost_basis.tunnel_per_m) == (1200, 31500)


@pytest.mark.parametrize(
    ("control", "sent"),
    [
        ("stretch-low", str),
        ("cost", setting("oil_per_l")),
        ("new-line", new_line),
        ("train-form", train_figure("engine", "length_m")),
    ],
)
def test_a_comma_that_could_be_either_is_refused_in_a_field_of_small_figures(control, sent):
    reply = post([(control, sent("1,250"))]).json
    assert "could be 1.25 or 1250" in reply["field_errors"].get(control, reply["problem"])
    assert reply["study"] == post().json["study"]


@pytest.mark.parametrize("text", ["4,12,5", "412,5.0", "41 2", "412 t"])
def test_what_is_no_number_either_way_is_refused(text):
    assert "The study keeps 250 t" in post([("load", text)]).json["field_errors"]["load"]
