"""Trains a day, wagons, cycle and fleet, against sums done by hand."""

from dataclasses import replace

import pytest

import core
from core.services.service import Wagon
from core.services.sets import cycle_min, fleet_capital, helper_engines, train_sets
from core.settings.costs import SERVICES_BASIS
from core.settings.operation import Operation
from tests.core.services.support import HILL, RULES, appraised, ore, plan_of, service
from tests.support import even_line, line_from

LEVEL = even_line(10_000)
TWO_HILLS = line_from("chainage_m,grade_permille\n0,0\n5000,20\n10000,0\n20000,20\n25000,0\n30000,")
SUMMIT = line_from("chainage_m,grade_permille\n0,0\n5000,20\n10000,-20\n15000,0\n20000,")


def with_cycle(plan, minutes):
    turnround_min = plan.definition.turnround_min + (minutes - cycle_min(plan)) / 2
    return plan._replace(definition=plan.definition.changed(turnround_min=turnround_min))


def test_twenty_million_tonnes_need_six_trains_a_day_and_three_sets():
    # 20 Mt / (100 × 96 t × 350) = 5.952 trains; with a cycle of 11.6 h, 2.877 sets are busy.
    mine = ore(
        train=core.load_train("sd70ace").spec,
        locomotives=3,
        wagon=Wagon(tare_t=24, payload_t=96, length_m=11),
        wagons=100,
        net_t_a_year=20e6,
    )
    plan = with_cycle(plan_of(LEVEL, mine, days_a_year=350), 11.6 * 60)
    sets = train_sets(plan, SERVICES_BASIS)
    assert plan.trains_a_day == pytest.approx(5.952, abs=5e-4)
    assert (plan.loads_t, plan.net_t) == ((12_000, 2400), pytest.approx(20e6))
    assert sets.demand == pytest.approx(2.877, abs=5e-4)
    assert (sets.in_use(), sets.spares(SERVICES_BASIS)) == (3, 1)
    assert fleet_capital(plan, SERVICES_BASIS) == 4 * (3 * 4e6 + 100 * 120e3)


def test_the_cycle_is_both_runs_with_their_dwell_and_two_turnrounds():
    train, dwell = core.load_train("flirt", locomotives=2), {"Mill": 90}
    stopping = service(
        train=train.spec,
        locomotives=2,
        trains_a_day=10,
        stops=("Port", "Mill"),
        turnround_min=7,
        operation=Operation(dwell_s=dwell, max_speed_kmh=100),
    )
    plan = plan_of(HILL, stopping)
    runs = [core.run(HILL, train, reverse=way, max_speed_kmh=100) for way in (False, True)]
    times_s = [run.running_time_s for run in runs]
    assert [trip.running_time_s for trip in plan.trips] == pytest.approx(times_s, rel=1e-12)
    assert cycle_min(plan) == pytest.approx(sum(times_s) / 60 + 3 + 14)
    assert train_sets(plan, SERVICES_BASIS)[1:] == (2, 0, 2 * SERVICES_BASIS.unit_price)


@pytest.mark.parametrize(
    ("every_min", "first_h", "last_h", "trains"),
    [(60, 6, 23, 18), (60, None, None, 24), (60, 0, 24, 24), (30, 22, 1, 7), (50, 6, 8, 3),
     (60, 6, None, 19), (60, 9, 9, 1)],
)  # fmt: skip
def test_an_interval_counts_its_first_and_last_trains(every_min, first_h, last_h, trains):
    first, last = (None if hour is None else 60 * hour for hour in (first_h, last_h))
    assert service(every_min=every_min, first_min=first, last_min=last).departures_a_day == trains


@pytest.mark.parametrize(
    ("fields", "minutes", "sets"),
    [
        ({"every_min": 30}, 120, 4),
        ({"every_min": 30}, 120.5, 5),
        ({"every_min": 30, "first_min": 360, "last_min": 390}, 120, 2),  # only two trains leave
        ({"trains_a_day": 12, "hours_a_day": 8}, 120, 3),
        ({"trains_a_day": 1}, 1500, 2),
    ],
)
def test_sets_are_the_departures_in_one_cycle_rounded_up(fields, minutes, sets):
    plan = with_cycle(plan_of(LEVEL, service(**fields)), minutes)
    assert train_sets(plan, SERVICES_BASIS).in_use() == sets


@pytest.mark.parametrize(
    ("fields", "loop_m", "wagons"),
    [
        ({}, None, 4),  # 181 t / 40 t
        ({"loaded": "return"}, None, 18),  # the empties climb: 181 t / 10 t
        ({"loaded": "return"}, 125, 12),
        ({"helpers": [{"from_m": 0, "to_m": 25_000, "engines": 2}]}, None, 13),  # 545 t / 40 t
    ],
)
def test_wagons_that_are_left_out_are_as_many_as_the_rating_allows(fields, loop_m, wagons):
    plan = plan_of(HILL, ore(**fields), rules=replace(RULES, loop_m=loop_m))
    assert plan.wagons == wagons
    assert plan.trains == pytest.approx(365_000 / (30 * wagons))


def test_gross_tonnes_go_in_the_load_that_is_given_or_else_in_the_rated_one():
    def loads_t(**fields):
        return plan_of(HILL, service(gross_t_a_year=(1e6, 5e5), **fields)).loads_t

    assert loads_t(load_t=100) == (100, 50)
    assert loads_t() == (150, 75)  # three standard loads
    assert loads_t(heaviest_t=1000) == loads_t(load_t=100, heaviest_t=1000) == (181, 90.5)
    assert loads_t(load_t=300, heaviest_t=1000, helpers="needed") == (300, 150)


def test_cheaper_helpers_are_weighed_against_more_trains_and_their_fleet():
    def wagons(**prices):
        return plan_of(HILL, ore(wagons=8, helpers="cheaper"), **prices).wagons

    assert wagons(buys_fleet=False) == 8
    assert wagons(buys_fleet=False, helper_per_h=1e5) == 4
    # Either way one set and a spare will do, so the helper and its spare are all extra.
    slack = ore(wagons=8, helpers="cheaper", net_t_a_year=10_000)
    assert plan_of(HILL, slack, buys_fleet=False).wagons == 8
    assert plan_of(HILL, slack).wagons == 4


def test_a_divided_train_needs_as_many_more_sets():
    hourly = service(every_min=60, load_t=362, helpers="cheaper")
    plan = with_cycle(plan_of(HILL, hourly, helper_per_h=1e6), 120)
    assert (plan.divided_into, train_sets(plan, SERVICES_BASIS).in_use()) == (2, 4)


@pytest.mark.parametrize(
    ("line", "loaded", "engines"), [(TWO_HILLS, "outbound", 2), (SUMMIT, "both", 1)]
)
def test_two_climbs_share_a_helper_only_if_they_meet(line, loaded, engines):
    plan = plan_of(line, ore(wagons=8, helpers="needed", loaded=loaded))
    assert helper_engines(plan, SERVICES_BASIS).in_use() == engines


def test_helpers_have_a_cycle_of_their_own():
    # At 20 m/s, with 80 m of train to clear the stretch, and as long again to run back.
    helpers = [{"from_m": 2000, "to_m": 8000, "engines": 2}]
    busy = ore(wagons=8, net_t_a_year=None, trains_a_day=200, helpers=helpers, locomotives=4)
    plan = plan_of(LEVEL, busy)
    pool, attached_s = helper_engines(plan, SERVICES_BASIS), 6080 / 20
    assert plan.helped_m == (6000, 0)
    assert pool.demands == pytest.approx([200 * 2 * attached_s / 86_400] * 2)
    assert (pool.in_use(), pool.owned(SERVICES_BASIS)) == (4, 5)


def test_a_load_that_no_number_of_helpers_can_lift_is_blocked():
    (blocked,) = appraised(HILL, ore(wagons=200, helpers="needed")).blocked
    assert not blocked.reverse
    assert blocked.stalled_at_m < 15_000
