"""A rating holds for every lighter load, can be worked, and its advice works when followed."""

from dataclasses import replace
from math import floor

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import core
from core.display.haulage import rating_table
from core.display.haulage_sentences import explain_rating, explain_rating_and_helpers
from core.display.units import UNIT_SYSTEMS
from core.haulage.load_case import with_load
from core.haulage.search import failing_load_t
from core.train.editing import with_helper
from tests.support import G, even_line, line_from, plain_train, random_lines

SI, US = UNIT_SYSTEMS["si"], UNIT_SYSTEMS["us"]
FALLING = "chainage_m,elevation_m\n0,200\n5000,140\n6000,150\n12900,70"
SLOW_START = (
    "chainage_km,elevation_m,station\n0,100,A\n0.5,104,S0\n1.5,112,\n2,114.5,S2\n2.3,117.5,\n"
    "3.3,112.5,Z"
)
TRAINS = st.sampled_from(["d51", "c62", "ef15", "class-66", "sd70ace"])


@st.composite
def rolling_lines(draw):
    """Straight, and most of them falling: a long train lies on several grades at once."""
    trend = draw(st.sampled_from([0, -6, -12]))
    section = st.tuples(st.integers(1, 40), st.integers(-12, 22), st.integers(0, 5))
    rows, at_m = ["chainage_m,grade_permille,station"], 0
    for hundreds_m, grade, stop in draw(st.lists(section, min_size=2, max_size=8)):
        rows.append(f"{at_m},{trend + grade},{f'S{at_m}' if stop == 5 else ''}")
        at_m += 100 * hundreds_m
    return line_from("\n".join([*rows, f"{at_m},,"]))


def restarting_ms2(line, train):
    """At the worst place, from the heights under the head and the tail."""
    at_m, height_m = line.profile.rail.at_m, line.profile.rail.height_m
    back_m, slope = -train.length_m, (height_m[1] - height_m[0]) / at_m[1]
    heads_m = np.minimum(np.append(at_m, at_m + train.length_m), line.length_m)
    points = np.append(back_m, at_m), np.append(height_m[0] + slope * back_m, height_m)
    rise_m = np.interp(heads_m, *points) - np.interp(heads_m + back_m, *points)
    spare_permille = train.starting_effort_permille - train.starting_permille
    return (spare_permille / 1000 - rise_m.max() / train.length_m) * G / train.rotating_mass_factor


def test_two_d51_are_not_rated_beyond_the_loads_that_cannot_restart():
    line, train = line_from(FALLING), core.load_train("d51", locomotives=2)
    rated = core.rating(line, train, starting_acceleration_ms2=0).outbound
    assert (rated.load_t, rated.governed_by) == (1951, "restart")
    spare_ms2 = [restarting_ms2(line, replace(train, load_t=t)) for t in (1951, 1952, 3006, 3007)]
    assert np.sign(spare_ms2).tolist() == [1, -1, -1, 1]


@pytest.mark.slow
@settings(max_examples=40)
@given(rolling_lines(), TRAINS, st.integers(1, 3))
def test_every_lighter_load_restarts_and_one_tonne_more_does_not(line, train_id, engines):
    train = core.load_train(train_id, locomotives=engines)
    limit = core.rating(line, train).outbound.rating.limits["restart"]
    for load_t in np.unique(np.geomspace(1, limit.load_t, 120).round()) if limit.load_t else ():
        assert restarting_ms2(line, replace(train, load_t=load_t)) >= 0.01 - 1e-9
    if limit.cause != "none":
        assert restarting_ms2(line, replace(train, load_t=limit.load_t + 1)) < 0.01


@pytest.mark.slow
@settings(max_examples=40)
@given(rolling_lines(), TRAINS)
def test_with_restarting_waived_every_lighter_load_is_run_without_a_crawl(line, train_id):
    train = core.load_train(train_id)
    rated = core.rating(line, train, restart=False).outbound
    for share in (0.02, 0.05, 0.1, 0.2, 0.35, 0.5, 0.7, 0.9, 0.98, 1) if rated.load_t else ():
        load_t = max(round(share * rated.load_t), 1)
        run = core.run(line, replace(train, load_t=load_t))
        assert (run.stalled_at_m, run.crawls) == (None, [])
        assert np.interp(50, run.motion.at_m, run.motion.time_s) < 300
        assert with_load(rated.trial, load_t).shortfalls == []
    if rated.governed_by.endswith("grade"):
        over = with_load(rated.trial, rated.load_t + 1)
        assert over.shortfalls or over.crawls or over.motion.stalled


def test_a_gap_is_found_in_starting_from_a_stop():
    # The stop is at the top of the one climb, which a train of over 1 km begins to outreach.
    line = line_from("chainage_m,elevation_m,station\n0,200,\n5000,140,\n6000,150,Top\n12900,70,")
    train = core.load_train("d51", locomotives=2)
    rated = core.rating(line, train, restart=False, starting_acceleration_ms2=0).outbound
    assert rated.in_full.limits["start"].load_t == 1951


def test_a_short_train_must_stop_on_a_dip_that_a_long_one_would_bridge():
    # These shoes give about 40 kgf/t at 18 km/h, whatever the load.
    shoes = {"formula": "shoe-brakes", "braking_ratio": 0.2, "idle_s": 0}
    spec = plain_train(200, length_m=20, brakes=shoes).spec
    spec = spec.model_copy(update={"load": spec.load.model_copy(update={"length_m_per_t": 1})})
    line = line_from("chainage_m,grade_permille\n0,0\n2000,-70\n2050,0\n4000,")
    rated = core.rating(line, replace(plain_train(), spec=spec)).outbound
    assert (rated.load_t, rated.governed_by) == (0, "brakes")


@given(st.integers(1, 5000), st.integers(0, 300), st.integers(0, 400))
def test_the_search_finds_a_gap_however_narrow(first_t, width_t, doubt_t):
    def margin(load_t):
        return -1 if first_t <= load_t <= first_t + width_t else 1

    def all_pass(light_t, heavy_t):
        away_t = max(first_t - heavy_t, light_t - first_t - width_t)
        return away_t > min(doubt_t, (heavy_t - light_t) / 2)

    assert first_t <= failing_load_t(margin, all_pass, 6000) <= first_t + width_t
    assert failing_load_t(margin, all_pass, first_t - 1) is None


@pytest.mark.parametrize("acceleration_ms2", [0.01, 0.05])
def test_the_rated_load_moves_off_at_the_least_acceleration(acceleration_ms2):
    line, train = even_line(3000, 10), plain_train(100, a=2, rotating=1.06)
    rated = core.rating(line, train, starting_acceleration_ms2=acceleration_ms2).outbound
    assert rated.load_t == floor(100 / (0.012 * G + 1.06 * acceleration_ms2) - 50)
    assert f"gaining speed at {acceleration_ms2:.3f} m/s²." in explain_rating(rated, SI)


def test_a_rated_load_does_not_take_a_day_for_three_kilometres():
    line, train = line_from(SLOW_START), core.load_train("c61")
    load_t = core.rating(line, train, non_stop=True).return_.load_t
    run = core.run(line, replace(train, load_t=load_t), reverse=True, non_stop=True)
    assert run.running_time_s < 3300 / (10 / 3.6)


def test_a_train_that_starts_well_must_not_then_crawl():
    line = line_from("chainage_m,grade_permille\n0,0\n2,20\n3000,")
    rated = core.rating(line, plain_train(100, a=2), restart=False).outbound
    assert core.run(line, plain_train(100, a=2)).crawls == []
    assert rated.load_t < floor(100_000 / G / 22 - 50)  # which would only just hold the grade
    assert "must reach 10 km/h within 5.0 min of leaving km 0.00" in explain_rating(rated, SI)


@pytest.mark.slow
@settings(max_examples=40)
@given(
    random_lines() | rolling_lines(),
    st.sampled_from(["c11-goods", "d51", "ef15", "ef210", "sd70ace"]),
    st.floats(1.0, 3.2),
    st.fixed_dictionaries(
        {"restart": st.booleans(), "heating": st.sampled_from(["known", "always"])}
    ),
)
def test_the_helpers_that_are_advised_are_enough_and_no_fewer_would_be(
    line, train_id, times, rules
):
    def rating(load_t, engines):
        return core.rating(line, core.load_train(train_id, load_t, engines), **rules).outbound

    load_t = times * rating(1, 1).load_t + 0.4
    if load_t > 100_000:
        return
    helping = rating(load_t, 1).helping
    if not helping.beyond_help:
        enough = [n for n in (1, 2) if rating(load_t, 1 + n).helping is None]
        assert helping.helpers in (enough[:1] or [3, None])


def test_a_load_that_would_lie_across_a_short_climb_still_needs_the_helpers_for_lighter_ones():
    line = line_from("chainage_m,grade_permille\n0,-15\n3000,20\n3300,-15\n8000,")
    train = core.load_train("c11-goods", 1600)
    assert restarting_ms2(line, replace(train, locomotives=2)) > 0.01
    asked = [core.rating(line, replace(train, locomotives=n)).outbound.helping for n in (1, 2, 3)]
    assert [each.helpers if each else 0 for each in asked] == [2, 1, 0]


def test_more_engines_are_advised_where_theirs_are_the_only_brakes():
    # 60 kN stops 60/(0.018·g + 0.1) = 217 t within 500 m from 10 m/s, and each engine is 50 t.
    line = line_from("chainage_m,grade_permille\n0,0\n6000,-20\n9000,0\n12000,")
    train = replace(plain_train(100, a=2, brake_kn=60), load_t=300)
    rated = core.rating(line, train, braked_from_kmh=36, stopping_distance_m=500).outbound
    assert (rated.helping.helpers, rated.helping.beyond_help) == (1, [])


def test_a_helper_that_would_overfill_the_loops_is_not_advised_without_a_word():
    line, train = even_line(9000, 20), core.load_train("d51", 570)
    assert "With that help it is too long for the loops." in explain_rating_and_helpers(
        core.rating(line, train, loop_length_m=250).outbound, SI
    )


def test_a_load_just_over_the_rating_is_told_from_it():
    def told(load_t, units):
        train = replace(plain_train(100, a=2), load_t=load_t)
        return explain_rating_and_helpers(core.rating(even_line(3000, 10), train).outbound, units)

    assert "The rating is 733 t" in told(733.4, SI)
    assert "With 733.4 t it needs 1 helper engine" in told(733.4, SI)
    assert "With 733.02 t it needs 1 helper engine" in told(733.02, SI)
    assert "With 733 t it needs no helper" in told(733, SI)
    assert "The rating is 807 tons" in told(733, US)
    assert "With 807.99 tons it needs no helper" in told(733, US)


def test_a_unit_is_told_whether_it_gets_through_full_and_with_a_motor_cut_out():
    both = core.rating(even_line(5000), core.load_train("n700"))
    assert explain_rating_and_helpers(both.outbound, SI) == (
        "Full, with 160 t of passengers, the unit gets through, even with a motor cut out."
    )
    assert [cell.text for cell in rating_table(both, both, SI).rows[0].cells] == ["passes"] * 2
    assert both.to_dict()["outbound"]["load_t"] == both.outbound.load_t > 160


@pytest.mark.parametrize(
    ("permille", "full", "cut_out"), [(45, True, True), (55, True, False), (70, False, False)]
)
def test_a_unit_with_a_motor_cut_out_has_three_quarters_of_its_effort(permille, full, cut_out):
    # Full it weighs 150 t, so 100 kN starts it on 67 ‰, and 75 kN on 50 ‰.
    rated = core.rating(even_line(3000, permille), plain_train(100, kind="electric unit"))
    assert rated.to_dict()["outbound"]["unit"] == {
        "full_load_t": 100,
        "passes_full": full,
        "passes_with_motor_cut_out": cut_out,
    }
    most_t = floor((75 if full else 100) / (permille * G / 1000 + 0.01) - 50)
    assert (
        cut_out
        or f"can carry only {most_t} t, as it must restart"
        in explain_rating_and_helpers(rated.outbound, SI)
    )


def test_a_descent_has_no_rating_and_is_told_what_would_give_it_one():
    # 20 m of engine and 0.4 m a tonne: 3,700 t are 1,500 m long, and 1,200 t are 500 m.
    spec = plain_train(a=2, length_m=20).spec
    wagons = spec.load.model_copy(update={"length_m_per_t": 0.4})
    train = replace(plain_train(), spec=spec.model_copy(update={"load": wagons}))
    both = core.rating(even_line(1500, -12), train)
    assert explain_rating(both.outbound, SI) == (
        "No grade limits the load in this direction. On a descent the brakes would, but this "
        "train's cannot be tested. A train of 3,700 t is as long as the whole line. Give a loop "
        "length for a rating that can be used."
    )
    assert rating_table(both, both, US).rows[0].cells[0].text == "no limit"
    followed = core.rating(even_line(1500, -12), train, loop_length_m=500).outbound
    assert explain_rating(followed, SI) == (
        "The rating is 1,200 t, as the train must fit loops of 500 m."
    )


def test_a_rated_train_that_is_longer_than_the_line_is_pointed_out():
    def told(**rules):
        return explain_rating(core.rating(even_line(800), train, **rules).outbound, SI)

    train = core.load_train("sd70ace")
    assert "reaches back beyond the start" in told()
    assert "Give a loop length" in told()
    assert "Give a loop length" not in told(loop_length_m=4000)


def test_helpers_beyond_three_engines_in_all_can_be_added_to_the_train():
    line, train = even_line(6000, 25), core.load_train("d51", 1200)
    assert core.rating(line, train).to_dict()["outbound"]["helpers"] == 3
    spec = train.spec
    for count in (1, 2, 3):
        spec = with_helper(spec, train.spec)
        rated_t = core.rating(line, replace(train, spec=spec)).outbound.load_t
        assert (rated_t >= 1200) == (count == 3)
