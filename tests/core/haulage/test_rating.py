from dataclasses import replace
from math import floor

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import core
from core.display.haulage_sentences import explain_rating
from core.display.units import UNIT_SYSTEMS
from core.haulage.load_case import with_load
from core.haulage.search import heaviest_passing_t
from tests.core.haulage.support import HEAD, PLAIN, c62_load_t, hill
from tests.support import G, line_from, plain_train, random_lines, speed_at

PLAIN_KGF = 100_000 / G
MOVING_OFF = 1000 * 0.01 / G  # the least starting acceleration, in kgf/t


def rushed_load_t(permille, length_m):
    """The plain train slows evenly from 72 to 23 km/h."""
    slowing_permille = 1000 * (20**2 - (23 / 3.6) ** 2) / (2 * G * length_m)
    return floor(PLAIN_KGF / (permille + 2 - slowing_permille) - 50)


@pytest.mark.parametrize(("permille", "radius"), [(10, ""), (25, ""), (16, 400)])
@pytest.mark.parametrize("non_stop", [False, True])
def test_on_a_long_even_grade_the_rating_is_the_load_curve(c62, permille, radius, non_stop):
    line = hill(permille, 60_000, radius)
    rated = core.rating(line, c62, restart=False, non_stop=non_stop).outbound
    assert rated.load_t == floor(c62_load_t(18, permille + (600 / radius if radius else 0)))
    assert (rated.governed_by, rated.at_m) == ("ruling_grade", 66_000)
    assert [(each.kind, *each.climb[:2]) for each in rated.hard_climbs] == [
        ("ruling", 6000, 66_000)
    ]


@pytest.mark.parametrize(
    ("permille", "rules", "load_t", "cause"),
    [
        (10, {"restart": False, "settled_speed_kmh": 30}, 690, "ruling_grade"),
        (25, {"restart": False, "settled_speed_kmh": 20}, 308, "ruling_grade"),
        (10, {"starting_acceleration_ms2": 0}, 549, "restart"),
    ],
)
def test_the_loads_of_the_handbooks_d51(permille, rules, load_t, cause):
    rated = core.rating(hill(permille, 60_000), core.load_train("d51-jgr"), **rules).outbound
    assert (rated.load_t, rated.governed_by) == (pytest.approx(load_t, abs=1), cause)


def test_a_short_grade_is_rushed_and_topped_at_23_kmh():
    line = hill(30, 900)
    rated = core.rating(line, PLAIN, restart=False).outbound
    assert (rated.load_t, rated.governed_by) == (rushed_load_t(30, 900), "momentum_grade")
    assert (rated.at_m, [each.kind for each in rated.hard_climbs]) == (6900, ["momentum"])
    at, over = (core.run(line, replace(PLAIN, load_t=rated.load_t + t)) for t in (0, 1))
    assert speed_at(over, 6900) < 23 / 3.6 <= speed_at(at, 6900)
    assert rated.hard_climbs[0].slowest_ms == pytest.approx(speed_at(at, 6900))


def test_a_train_with_length_keeps_23_kmh_until_it_gains_again(c62):
    line = hill(25, 1200, before_m=15_000)
    rated_t = core.rating(line, c62, restart=False).outbound.load_t

    def least_kmh(load_t):
        history = core.run(line, replace(c62, load_t=load_t)).history()
        return history.speed_kmh[history.chainage_m.between(15_000, 17_000)].min()

    assert least_kmh(rated_t + 1) < 23 <= least_kmh(rated_t)
    assert rated_t > 1.5 * c62_load_t(18, 25)


def test_restarting_forbids_momentum_but_feels_no_tunnel():
    line = line_from(HEAD + "0,0,0,,,no\n6000,30,600,,,yes\n6900,0,0,,,no\n9000,,,,,")
    rated = core.rating(line, PLAIN).outbound
    assert (rated.load_t, rated.governed_by) == (
        floor(PLAIN_KGF / (33 + MOVING_OFF) - 50),
        "restart",
    )
    assert 6000 <= rated.at_m <= 6900


def test_the_ruling_grade_need_not_be_the_steepest():
    line = line_from(HEAD + "0,0\n6000,25\n6300,0\n12000,12\n70000,0\n72000,")
    rated = core.rating(line, PLAIN, restart=False).outbound
    # It may slow from 72 to 23 km/h over the 58 km, which takes a little off the 12 + 2 ‰.
    momentum_permille = 1000 * (20**2 - (23 / 3.6) ** 2) / (2 * G * 58_000)
    assert rated.load_t == floor(PLAIN_KGF / (14 - momentum_permille) - 50)
    assert rated.at_m == 70_000
    assert rated.hard_climbs[0].kind == "momentum"


def test_a_stop_at_the_foot_lowers_the_rating_and_each_way_has_its_own():
    rows = "1000,0,,,\n6900,,,,Foot\n7000,30,,,\n7900,0,,,\n14000,-22,,,\n15500,0,,,\n24000,,,,"
    line = line_from(HEAD + rows)
    through = core.rating(line, PLAIN, restart=False, non_stop=True)
    assert through.outbound.load_t == rushed_load_t(30, 900)
    assert (through.return_.load_t, through.return_.at_m) == (rushed_load_t(22, 1500), 14_000)

    # 100 m of level, then 900 m of grade, leave 23 km/h; unless it can simply hold the grade.
    left_permille_m = 1000 * (23 / 3.6) ** 2 / (2 * G)
    by_energy_t = 1000 * PLAIN_KGF / (2 * 1000 + 30 * 900 + left_permille_m) - 50
    stopping = core.rating(line, PLAIN, restart=False).outbound
    assert stopping.load_t == floor(max(by_energy_t, PLAIN_KGF / 32 - 50))


def test_low_speed_at_stops_and_under_low_limits_does_not_count(c62):
    rows = "0,0,0,100,,\n1000,,,10,,\n1500,,,100,,\n2000,,,,Halt,\n2300,,,,Next,\n5000,25\n"
    rows += "20000,,,12,,\n21000,,,100,,\n60000,0\n61000,,,,Top,\n62000,"
    rated = core.rating(line_from(HEAD + rows), c62, restart=False).outbound
    assert rated.load_t == floor(c62_load_t(18, 25))


def test_under_a_low_limit_the_train_need_only_hold_that(c62):
    rated = core.rating(hill(25, 40_000, limit=12), c62, restart=False).outbound
    assert rated.load_t == pytest.approx(c62_load_t(12, 25), abs=1.5)


def test_a_waived_restart_still_needs_a_start_from_each_stop():
    line = line_from(HEAD + "0,0\n6000,30\n6200,,,,Steep\n6230,0\n12000,")
    rated = core.rating(line, PLAIN, restart=False).outbound
    assert (rated.load_t, rated.at_m) == (floor(PLAIN_KGF / (32 + MOVING_OFF) - 50), 6200)
    assert rated.governed_by == "start"
    barely_t = core.rating(line, PLAIN, restart=False, starting_acceleration_ms2=0).outbound.load_t
    assert barely_t == floor(PLAIN_KGF / 32 - 50)
    assert core.run(line, replace(PLAIN, load_t=barely_t + 1)).stalled_at_m == 6200


def test_the_train_must_fit_the_loops():
    # A D51 is 19.73 m long, and its wagons 0.4 m a tonne.
    rated = core.rating(hill(2, 1000), core.load_train("d51"), loop_length_m=250).outbound
    assert (rated.load_t, rated.governed_by, rated.at_m) == (575, "loop", None)


def test_the_brakes_must_stop_it_on_the_steepest_descent():
    train = plain_train(100, a=2, brake_kn=60)
    rated = core.rating(hill(-20, 3000), train, braked_from_kmh=36, stopping_distance_m=500)
    slowing_permille = 1000 * 10**2 / (2 * G * 500)
    assert rated.outbound.load_t == floor(60_000 / G / (20 - 2 + slowing_permille) - 50)
    assert rated.outbound.governed_by == "brakes"
    assert 6000 <= rated.outbound.at_m <= 9000


def test_motors_count_if_their_rating_is_known_or_if_asked():
    line, ef15 = hill(10, 40_000), core.load_train("ef15")
    passed_over = core.rating(line, ef15, restart=False).outbound
    rated = core.rating(line, ef15, restart=False, heating="always").outbound
    assert (rated.governed_by, passed_over.governed_by != "heating") == ("heating", True)
    told = passed_over.to_dict()["limits"]["heating"]
    assert (told["load_t"], told["counted"]) == (rated.load_t, False)
    at, over = (
        core.run(line, replace(ef15, load_t=rated.load_t + t)).current["motors"][0] for t in (0, 1)
    )
    assert at["rms_a"] <= at["rated_a"] < over["rms_a"]

    entered = replace(ef15, spec=ef15.spec.model_copy(update={"sources": ()}))
    assert core.rating(line, entered, restart=False).outbound.load_t == rated.load_t


def test_a_line_that_takes_nothing_and_one_that_takes_anything(c62):
    rated = core.rating(line_from("chainage_m,grade_permille\n0,90\n5000,"), c62)
    assert (rated.outbound.load_t, rated.outbound.governed_by) == (0, "restart")
    assert (rated.return_.load_t, rated.return_.governed_by) == (100_000, "none")
    assert rated.to_dict()["outbound"]["helpers"] is None


@pytest.mark.slow
@settings(max_examples=25)
@given(random_lines(), st.sampled_from(["c62", "d51-jgr", "ef15", "sd70ace"]), st.booleans())
def test_on_any_line_the_rated_load_arrives_and_one_tonne_more_needs_help(line, train_id, restart):
    def rating(load_t=None, **more):
        return core.rating(line, core.load_train(train_id, load_t), restart=restart, **more)

    rated = rating().outbound
    if 0 < rated.load_t < 100_000:
        assert core.run(line, core.load_train(train_id, rated.load_t)).stalled_at_m is None
        assert rating(rated.load_t).outbound.helping is None
        over = rating(rated.load_t + 1).outbound
        assert over.helping.stretches_m or over.helping.beyond_help
        assert with_load(rated.trial, 0.9 * rated.load_t).speed_margin() >= 0
    if rated.load_t and rated.governed_by.endswith("grade") and rated.hard_climbs:
        assert rated.governing.climb in [each.climb for each in rated.hard_climbs]
    assert rated.in_full.governing.load_t == rated.load_t
    assert rating(non_stop=True).outbound.load_t >= 0.97 * rated.load_t


def test_no_length_of_a_grade_rates_lower_than_the_load_curve(c62):
    lengths_m = (400, 800, 1500, 2500, 4000, 8000, 30_000)
    loads_t = [core.rating(hill(20, m), c62, restart=False).outbound.load_t for m in lengths_m]
    assert min(loads_t) == loads_t[-1] == floor(c62_load_t(18, 20))
    assert loads_t[0] > loads_t[1] > loads_t[2] > loads_t[3]


def test_helpers_are_needed_on_the_long_climbs_but_not_on_one_that_is_rushed():
    rows = "0,0\n6000,25\n6200,0\n12000,20\n17000,0\n18000,20\n20000,0\n30000,30\n34000,0\n36000,"
    line, train = line_from(HEAD + rows), replace(PLAIN, load_t=800)
    told = core.rating(line, train, restart=False).to_dict()
    spans_m = [(each["from_m"], each["to_m"]) for each in told["outbound"]["helped"]]
    assert spans_m == [(12_000, 20_000), (30_000, 34_000)]
    assert (told["return"]["helpers"], told["return"]["helped"]) == (0, [])

    # To restart on 30 ‰, n engines take n·(10,197/33.02 − 50) t: 517 t for two, 776 t for three.
    restarting = core.rating(line, replace(train, load_t=776)).to_dict()["outbound"]
    assert (restarting["helpers"], restarting["helped"][0]) == (2, {"from_m": 6000, "to_m": 6200})


def test_no_helper_makes_a_train_shorter():
    helping = core.rating(hill(2, 1000), core.load_train("d51"), loop_length_m=250).outbound.helping
    assert (helping.stretches_m, helping.beyond_help) == ([], ["loop"])


@pytest.mark.parametrize(
    "rule", [{"settled_speed_kmh": 0}, {"loop_length_m": np.nan}, {"heating": "sometimes"}]
)
def test_a_rule_out_of_range_is_refused(c62, rule):
    with pytest.raises(core.InputError, match="not"):
        core.rating(hill(5, 100), c62, **rule)


@given(st.integers(0, 5000), st.sampled_from([1, 3, 0.2, np.inf]))
def test_the_search_finds_the_last_tonne_whatever_the_shape_of_the_margin(limit_t, power):
    def margin(load_t):
        gap = limit_t + 0.5 - load_t
        return np.sign(gap) * (np.inf if power == np.inf else abs(gap) ** power)

    assert heaviest_passing_t(margin, 5001) == limit_t


def test_a_climb_out_of_a_stop_is_rated_by_the_load_curve_and_every_lighter_load_passes(c62):
    line = line_from(HEAD + "0,0\n100,20\n1000,0\n4000,")
    rated = core.rating(line, c62, restart=False).outbound
    assert (rated.load_t, rated.governed_by) == (floor(c62_load_t(18, 20)), "ruling_grade")
    loads_t = range(rated.load_t - 40, rated.load_t + 40, 4)
    passes = [with_load(rated.trial, t).speed_margin() >= 0 for t in loads_t]
    assert passes == [t <= rated.load_t for t in loads_t]


def test_a_train_that_is_caught_just_above_rest_does_not_pass():
    line, ef210 = line_from(HEAD + "0,5\n2000,0\n4000,"), core.load_train("ef210")
    train = replace(ef210, load_t=core.rating(line, ef210).outbound.load_t)
    assert (train.surplus_permille(np.linspace(0, 5, 200)) > 4.999).all()


def test_the_noise_of_a_survey_does_not_move_a_climb():
    at_m = np.arange(0, 14_001, 5)
    height_m = np.clip(at_m - 2000, 0, 10_000) / 100
    height_m += np.random.default_rng(1).normal(0, 0.03, at_m.size)
    line = line_from(
        "chainage_m,elevation_m\n" + "\n".join(map("{},{:.3f}".format, at_m, height_m))
    )
    rated = core.rating(line, core.load_train("d51"), restart=False).outbound
    assert rated.governed_by == "ruling_grade"
    assert np.ravel(rated.helping.stretches_m) == pytest.approx([2000, 12_000], abs=100)
    restarting = core.rating(line, core.load_train("d51")).outbound
    assert np.ravel(restarting.helping.stretches_m) == pytest.approx([2000, 12_000], abs=100)


def test_the_speed_that_is_told_is_the_one_that_was_asked(c62):
    def told(line):
        return explain_rating(core.rating(line, c62, restart=False).outbound, UNIT_SYSTEMS["si"])

    assert "must keep 12 km/h on the ruling grade, km 6.00 to" in told(hill(25, 9000, limit=12))
    assert "km 6.00 to 6.90 (30.0 ‰ effective), at 23 km/h" in told(hill(30, 900))


def test_a_climb_limits_the_load_though_an_endless_train_would_lie_on_the_descent_before_it(c62):
    climb = "chainage_m,grade_permille\n0,{}\n10000,20\n13000,-15\n20000,"
    after_descent, after_level = (core.rating(line_from(climb.format(g)), c62) for g in (-20, 0))
    assert after_descent.outbound.load_t == after_level.outbound.load_t < 500


@pytest.mark.parametrize("permille", [3, 5, 7, 10, 12.5])
@pytest.mark.parametrize("load_t", [350, 450, 1428])
def test_a_load_that_only_just_restarts_passes(permille, load_t):
    train = plain_train(effort_kn=(50 + load_t) * G * permille / 1000)
    line = line_from(f"chainage_m,grade_permille\n0,0\n3000,{permille}\n3100,0\n4000,")
    rated = core.rating(line, train, starting_acceleration_ms2=0).outbound
    assert (rated.load_t, rated.governed_by) == (load_t, "restart")


def test_a_train_as_long_as_the_loop_fits_it():
    line, train = line_from("chainage_m,grade_permille\n0,0\n3000,"), core.load_train("d51")
    for load_t in range(300, 320):
        loop_m = round(replace(train, load_t=load_t).length_m, 6)
        assert core.rating(line, train, loop_length_m=loop_m).outbound.load_t == load_t
