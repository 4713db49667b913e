"""An option's money, against published check values and a ledger that is kept year by year."""

import random
from dataclasses import replace
from functools import cache
from math import ceil

import numpy as np
import pytest

from core.design.appraisal import Appraisal, appraise
from core.design.break_even import break_even
from core.design.capital import KeptStretch, OwnItem, Scheme
from core.design.payback import payback_years, sensitivities
from core.design.worth import Worth, internal_rates_percent
from core.services.fleet import Fleet
from core.services.plans import ResourceUse
from core.services.service import Service, Wagon
from core.services.sets import cycle_min
from core.settings.costs import SERVICES_BASIS, CostBasis
from core.settings.operation import Operation
from core.settings.rating import RatingRules
from tests.appraisals import decision_of, railway
from tests.support import even_line, line_from, plain_train

FLAT = CostBasis(train_per_h=1, upkeep_per_km=0, growth_percent=0, years=30, discount_percent=8)
WAGON = Wagon(tare_t=10, payload_t=40, length_m=10)


def fleet(**traffic):
    train = plain_train(a=2)
    service = Service(name="Ore", train=train.spec, wagon=WAGON, wagons=2, **traffic)
    return Fleet(train, Operation(), RatingRules(), services=(service,))


@cache
def one_plan():
    return appraise(even_line(1000), fleet(net_t_a_year=1e5), FLAT).plans[0]


def priced(construction, yearly, **basis):
    plan = one_plan()._replace(use=ResourceUse(train_h=yearly))
    return Appraisal(replace(FLAT, **basis), 1000, None, (plan,), construction)


def test_100_now_and_12_a_year_for_30_years_at_8_percent():
    worth = Worth(priced(100, 0), priced(0, 12))
    assert priced(0, 1).total_cost == pytest.approx(11.257783, abs=5e-7)
    assert worth.npv == pytest.approx(35.0934, abs=5e-5)
    assert worth.bcr == pytest.approx(1.350934, abs=5e-7)
    assert worth.internal_rates_percent == [pytest.approx(11.5478, abs=5e-5)]
    assert 12 * break_even(worth.own, worth.base).share == pytest.approx(8.882743, abs=5e-7)


def test_a_life_of_50_years_leaves_40_of_100_after_30():
    cost = priced(100, 0, renews_assets=True, works_life_years=50)
    assert cost.cash_flow.capital.tolist() == pytest.approx([100, *[0] * 29, -40])
    assert 100 - cost.total_cost == pytest.approx(3.975093, abs=5e-7)


@pytest.mark.parametrize(("life", "renewed_in"), [(30, []), (15, [15]), (10, [10, 20])])
def test_a_life_that_ends_with_the_period_is_not_renewed_and_leaves_nothing(life, renewed_in):
    flow = priced(100, 0, renews_assets=True, works_life_years=life).cash_flow
    assert np.flatnonzero(flow.renewals).tolist() == renewed_in
    assert not flow.residual.any()


def test_contingency_is_the_same_as_a_dearer_line():
    lives = {"renews_assets": True, "works_life_years": 20}
    with_it = priced(100, 5, contingency_percent=30, **lives)
    assert with_it.total_cost == pytest.approx(priced(130, 5, **lives).total_cost)


def ledger(basis, assets, running, upkeep, plan):
    """Each year's capital, operating cost and net tonnes. `assets` are (cost, life) pairs."""
    opening = basis.building_years - 1
    last, end = opening + ceil(basis.years), opening + basis.years
    capital, operating, net_t = ([0.0] * (last + 1) for _ in range(3))

    def keep(cost, life, new_in):
        while new_in + life < end:
            new_in += life
            capital[new_in] += cost
        capital[last] -= cost * (new_in + life - end) / life

    for bare, life in assets:
        cost = bare * (1 + basis.contingency_percent / 100)
        for year in range(basis.building_years):
            capital[year] += cost / basis.building_years
        keep(cost, life, opening)
    owned, service = 0, plan.definition
    for year in range(opening + 1, last + 1):
        age, worked = year - opening, min(end - year + 1, 1)
        share = min(age / (basis.ramp_up_years + 1), 1)
        share *= (1 + basis.growth_percent / 100) ** (age - 1)
        operating[year] = worked * (upkeep + share * running)
        net_t[year] = worked * share * service.net_t_a_year
        trains_a_day = share * service.net_t_a_year / (2 * 40 * basis.days_a_year)
        sets = ceil(trains_a_day * cycle_min(plan) / 1440)
        if (more := sets + ceil(sets * basis.spare_percent / 100) - owned) > 0:
            price = more * (basis.engine_price + 2 * basis.wagon_price)
            capital[year - 1] += price
            keep(price, basis.fleet_life_years, year - 1)
            owned += more
    return capital, operating, net_t


def test_the_cash_flow_equals_a_ledger_kept_year_by_year():
    line, trains = even_line(4000), fleet(net_t_a_year=2e6, turnround_min=45)
    scheme = Scheme(items=(OwnItem(name="Signals", cost=7e5, life_years=6),))
    draw = random.Random(1)
    for _ in range(60):
        basis = replace(
            SERVICES_BASIS,
            years=draw.choice([1, 12, 12.5, 24, 40.25]),
            building_years=draw.randint(1, 5),
            ramp_up_years=draw.randint(0, 4),
            contingency_percent=draw.choice([0, 35]),
            growth_percent=draw.choice([-4, 0, 5]),
            discount_percent=draw.choice([0, 7]),
            track_life_years=draw.choice([1, 8, 12, 60]),
            fleet_life_years=draw.choice([4, 12, 30]),
            spare_percent=draw.choice([0, 25]),
        )
        cost = appraise(line, trains, basis, scheme=scheme)
        assets = [(4 * 1.2e6, basis.track_life_years), (7e5, 6)]
        capital, operating, net_t = ledger(basis, assets, sum(cost.running), 1e5, *cost.plans)
        assert cost.cash_flow.capital == pytest.approx(capital, abs=1e-3)
        assert cost.cash_flow.operating == pytest.approx(operating)
        factors = (1 + basis.discount_percent / 100) ** -np.arange(len(capital), dtype=float)
        present = factors @ np.add(capital, operating)
        assert (cost.total_cost, cost.cost_per_t) == pytest.approx(
            (present, present / (factors @ net_t))
        )


def test_a_service_at_an_even_interval_does_not_grow():
    basis = replace(SERVICES_BASIS, growth_percent=10, ramp_up_years=3, years=8)
    flow = appraise(even_line(4000), fleet(every_min=60), basis).cash_flow
    assert len(set(flow.operating[1:])) == 1
    assert np.flatnonzero(flow.fleet).tolist() == [0]


CUTTING = "chainage_m,elevation_m,ground_m,tunnel\n1000,0,2,no\n3000,,,yes\n4000,,,no\n6000,0,2,"
BARE = "chainage_m,elevation_m,tunnel\n1000,0,no\n3000,,yes\n4000,,no\n6000,0,"


@pytest.mark.parametrize("table", [CUTTING, BARE], ids=["with ground", "without"])
@pytest.mark.parametrize(
    ("kept", "open_m", "tunnel_m"),
    [
        ([], 4000, 1000),
        ([(1000, 2500)], 2500, 1000),
        ([(1500, 2500), (2000, 3400)], 2500, 600),
        ([(2500, 4500)], 3000, 0),
        ([(0, 9000)], 0, 0),
        ([(7000, 9000)], 4000, 1000),
    ],
)
def test_a_kept_stretch_needs_upkeep_but_no_capital(table, kept, open_m, tunnel_m):
    scheme = Scheme(tuple(KeptStretch(from_m=start, to_m=end) for start, end in kept))
    cost = appraise(line_from(table), fleet(trains_a_day=1), SERVICES_BASIS, scheme=scheme)
    cut_per_m = 25 * 2 * (7 + 2) if table == CUTTING else 0
    built = open_m * cut_per_m + tunnel_m * 20_000 + (open_m + tunnel_m) * 1200
    assert cost.construction_cost == pytest.approx(built)
    assert cost.upkeep == pytest.approx(5 * 25_000 + 0.005 * (4000 * cut_per_m + 1000 * 20_000))


def test_a_line_that_is_wholly_kept_has_a_cost_without_ground_or_services():
    plain, line = Fleet(plain_train(a=2), Operation(), RatingRules()), line_from(BARE)

    def construction(to_m):
        scheme = Scheme((KeptStretch(from_m=1000, to_m=to_m),), (OwnItem(name="Halt", cost=5),))
        return appraise(line, plain, CostBasis(), scheme=scheme).construction_cost

    assert (construction(6000), construction(5000)) == (5, None)


def test_carbon_is_tonnes_times_a_price():
    def burning(**use):
        cost = priced(0, 0, carbon_per_t=100)
        return replace(cost, plans=(one_plan()._replace(use=ResourceUse(**use)),))

    worth = Worth(burning(electricity_kwh=4e6), burning(oil_l=1e6, coal_kg=5e5))
    assert worth.benefits.carbon.tolist() == pytest.approx([0, *[100 * (2680 + 1200 - 1200)] * 30])


@pytest.mark.parametrize(
    ("flow", "rates"),
    [
        ([-100, 110], [10]),
        ([0, 0, -100, 0, 81, 0], [-10]),
        ([100, -110], [10]),
        ([-100, 230, -132], [10, 20]),
        ([-100, 200, -101], []),
        ([-5, -1], []),
        ([0, 0], []),
        ([-1, 1e-13], []),
    ],
)
def test_a_flow_has_no_internal_rate_or_one_or_several(flow, rates):
    assert internal_rates_percent(np.array(flow, dtype=float)) == pytest.approx(rates)


def test_the_internal_rates_are_the_real_roots_of_the_flow():
    draw = np.random.default_rng(1)
    for years in (3, 10, 40, 40, 40, 120):
        flow = draw.normal(size=years)
        roots = np.roots(flow)
        growths = sorted(root.real for root in roots if not root.imag and 0.01 < root.real < 100)
        assert internal_rates_percent(flow) == pytest.approx([100 * (g - 1) for g in growths])


def test_the_ratio_needs_extra_capital():
    assert Worth(priced(50, 1), priced(100, 2)).bcr is None
    assert Worth(priced(100, 1), priced(100, 2)).bcr is None
    assert Worth(priced(200, 3), priced(100, 2)).bcr == pytest.approx(-0.11257783)


def test_payback_runs_from_the_opening_and_counts_renewals_but_no_residual_value():
    def years(**basis):
        basis |= {"discount_percent": 0, "renews_assets": True}
        return payback_years(priced(100, 0, **basis), priced(0, 8, **basis))

    assert years(years=5) == years(building_years=4) == pytest.approx(12.5)
    assert years(ramp_up_years=1) == pytest.approx(13)
    assert years(works_life_years=10) is None


def test_payback_counts_benefits_and_the_fleet():
    def option(**costs):
        return decision_of(railway(value_of_time_per_h=90, **costs)).worths[1]

    worth = option()
    years = payback_years(worth.own, worth.base)

    def npv_without_residual(period):
        cut = option(years=period)
        residual = cut.own.cash_flow.residual - cut.base.cash_flow.residual
        return cut.npv - cut.own.timeline.present_value(residual)

    assert npv_without_residual(int(years)) < 0 < npv_without_residual(int(years) + 1)


def scaled(factor):
    def edit(document):
        ore, regional = document["services"]
        ore["net_t_a_year"] *= factor
        for each in (regional, *regional["journeys"]):
            each["passengers_a_year"] *= factor
        document["options"]["Tunnel"]["services"]["Regional"]["new_passengers_a_year"] *= factor

    return edit


def test_the_npv_changes_sign_at_the_break_even_traffic():
    worth = decision_of(railway()).worths[1]
    share, is_better_above, _ = break_even(worth.own, worth.base)
    below, above = (decision_of(railway(scaled(f * share))).worths[1].npv for f in (0.999, 1.001))
    assert below < 0 < above
    assert is_better_above


@pytest.mark.parametrize(("share", "is_one_of_several"), [(1.695, True), (0.5, False)])
def test_a_break_even_is_found_just_before_another_set_is_bought(share, is_one_of_several):
    """It saves 10 a year, but needs a second set above 1.7 times the traffic."""

    def with_demand(cost, sets):
        (plan,) = cost.plans
        trains = sets * 1440 / cycle_min(plan) * plan.days_a_year
        return replace(cost, plans=(plan._replace(trains=trains),))

    prices = {"buys_fleet": True, "spare_percent": 0, "engine_price": 80, "wagon_price": 0}
    prices["fleet_life_years"] = 100
    own = with_demand(priced(share * 112.57783, 0, **prices), 1 / 1.7)
    base = with_demand(priced(0, 10, **prices), 0.001)
    assert break_even(own, base) == (pytest.approx(share, rel=1e-5), True, is_one_of_several)


def test_each_sensitivity_is_what_the_study_gives_with_that_change():
    def dearer_items(document):
        for item in document["options"]["Tunnel"]["items"]:
            item["cost"] *= 1.25

    worth = decision_of(railway()).worths[1]
    found = {each.assumption: each.more for each in sensitivities(worth.own, worth.base)}
    fleet_prices = {"engine_price": 5e6, "unit_price": 1e7, "wagon_price": 1.5e5}
    studies = {
        "traffic": railway(scaled(1.25)),
        "own": railway(dearer_items),
        "time": railway(value_of_time_per_h=15),
        "carbon": railway(carbon_per_t=112.5),
        "discount": railway(discount_percent=7.5),
        "years": railway(years=25.625),
        "fleet": railway(**fleet_prices),
    }
    for name, study in studies.items():
        assert found[name] == pytest.approx(-decision_of(study).worths[1].npv), name
    assert found.keys().isdisjoint({"goods", "passenger", "typed"})
