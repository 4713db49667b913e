"""The rating of a train that has helpers, and the advice on where it needs them."""

import re
from dataclasses import replace
from math import floor

import numpy as np
import pytest

import core
from core.display.haulage_sentences import explain_rating_and_helpers
from core.display.units import UNIT_SYSTEMS
from core.haulage.helpers import stretches_for
from core.haulage.load_case import with_load
from core.haulage.rating import meets
from core.line.chainage import Break
from tests.core.haulage.support import HEAD, PLAIN, hill
from tests.support import G, line_from, line_of

TWO_HILLS = line_from(f"{HEAD}0,0,0,200,,no\n2000,25,,,,\n5000,0,,,,\n9000,15,,,,\n12000,,,,,")


def restarting_load_t(engines, permille):
    """Each engine of 50 t has 100 kN, against 2 kgf/t, the grade, and 0.01 m/s²."""
    return floor(engines * (100e3 / ((permille + 2) * G + 10) - 50))


def random_line(seed):
    draw = np.random.default_rng(seed)
    sections = [
        (
            int(draw.choice([150, 600, 1500, 4000])),
            int(draw.integers(-25, 26)),
            draw.choice([0, 0, 300]),
            draw.choice([30, 60, 100]),
            draw.random() < 0.2,
            draw.choice(["no", "no", "yes"]),
        )
        for _ in range(8)
    ]
    line = line_of(sections)
    return replace(line, breaks=(Break(line.length_m / 2, draw.choice([-900.5, 700.25])),))


@pytest.mark.parametrize(
    ("helpers", "load_t", "at_m"),
    [
        ([(2000, 5000, 1, "return")], restarting_load_t(1, 25), 2000),
        ([(2000, 4000)], restarting_load_t(1, 25), 4000),
        ([(2000, 5000)], restarting_load_t(1, 15), 9000),
        ([(2000, 5000), (9000, 12_000)], restarting_load_t(2, 25), 2000),
        ([(2000, 5000, 3), (9000, 12_000)], restarting_load_t(2, 15), 9000),
    ],
)
def test_helpers_count_only_where_they_are_attached(helpers, load_t, at_m):
    rating = core.rating(TWO_HILLS, PLAIN, helpers=helpers).outbound
    assert (rating.load_t, rating.governed_by) == (load_t, "restart")
    assert rating.at_m == pytest.approx(at_m, abs=0.01)


def test_the_settled_speed_is_held_with_the_helpers_of_that_place():
    line = hill(20, 300_000)
    rating = core.rating(line, PLAIN, helpers=[(6000, 306_000, 2)], restart=False).outbound
    assert rating.load_t == pytest.approx(3 * (100e3 / (22 * G) - 50), rel=0.005)


@pytest.mark.parametrize("train_id", ["d51", "ef58"])
def test_helpers_over_the_whole_line_rate_as_so_many_more_locomotives(train_id):
    line, train = random_line(1), core.load_train(train_id)
    rules = {"loop_length_m": 900, "heating": "always"}
    helped = core.rating(line, train, helpers=[(-1000, 99_000, 2)], **rules).outbound
    three = core.rating(line, replace(train, locomotives=3), **rules).outbound
    assert helped.to_dict()["limits"] == three.to_dict()["limits"]


@pytest.mark.parametrize("seed", range(12))
def test_the_advice_holds_if_it_is_followed(seed):
    line, reverse = random_line(seed), seed % 2 == 1
    train = core.load_train(("d51", "ef58", "sd70ace")[seed % 3])
    given = [(1000, 3000, 1, "both")] if seed % 4 == 0 else []
    keywords = {"restart": seed % 5 < 2}
    rated_t = core.rating(line, train, helpers=given, **keywords).facing(reverse).load_t
    train = replace(train, load_t=round(rated_t * (1.1 + seed / 5)))
    need = core.rating(line, train, helpers=given, **keywords).facing(reverse).helping
    assert need.helpers

    helpers = [*given, *stretches_for(need, line, reverse)]
    rating = core.rating(line, train, helpers=helpers, **keywords).facing(reverse)
    assert rating.load_t >= train.load_t
    assert rating.helping is None
    run = core.run(line, train, helpers=helpers, reverse=reverse)
    assert (run.stall, run.crawls) == (None, [])
    for load_t in np.linspace(1, rating.load_t, 6).round():
        assert all(meets(with_load(rating.trial, load_t), test) for test in rating.rating.counted)


def test_the_advice_names_only_the_climbs_and_goes_up_to_twelve_helpers():
    def need(load_t):
        return core.rating(TWO_HILLS, replace(PLAIN, load_t=load_t)).outbound.helping

    heavy = need(restarting_load_t(6, 25))
    assert (heavy.helpers, heavy.stretches_m) == (5, [(2000, 5000), (9000, 12_000)])
    assert need(restarting_load_t(13, 25)).helpers == 12
    assert need(restarting_load_t(13, 25) + 1).helpers is None
    assert stretches_for(need(restarting_load_t(13, 25) + 1), TWO_HILLS, False) == ()


@pytest.mark.parametrize(("units", "metres"), [("si", 1000), ("us", 1609.344)])
def test_the_advice_holds_as_it_is_printed(units, metres):
    line = line_from(f"{HEAD}0,0,0,200,,no\n2006,25,,,,\n5004,0,,,,\n9000,,,,,")
    train = replace(PLAIN, load_t=restarting_load_t(2, 25))
    advice = explain_rating_and_helpers(core.rating(line, train).outbound, UNIT_SYSTEMS[units])
    ends = re.search(r"needs 1 helper engine over \D+([\d.]+) to ([\d.]+)\.$", advice).groups()
    helped = core.rating(line, train, helpers=[[metres * float(end) for end in ends]]).outbound
    assert helped.load_t == train.load_t


def test_the_sentences_tell_further_helpers_from_those_that_it_has():
    def said(load_t):
        rating = core.rating(TWO_HILLS, replace(PLAIN, load_t=load_t), helpers=[(2000, 5000)])
        return explain_rating_and_helpers(rating.outbound, UNIT_SYSTEMS["si"])

    assert said(100).startswith(f"With its helpers, the rating is {restarting_load_t(1, 15)} t")
    assert said(100).endswith("With 100 t it needs no more helpers.")
    assert said(600).endswith("it needs 1 more helper engine over km 9.00 to 12.00.")
    assert "even with all the helpers that can be added" in said(9000)


def test_the_helpers_for_a_load_are_found_once():
    def need(load_t):
        return core.rating(TWO_HILLS, replace(PLAIN, load_t=load_t)).outbound.helping

    one, two = restarting_load_t(2, 25), restarting_load_t(3, 25)
    assert need(one) is need(one)
    assert (need(one).helpers, need(two).helpers) == (1, 2)
