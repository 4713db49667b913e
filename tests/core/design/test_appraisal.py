"""Trains, yearly cost and present value, against sums done by hand."""

from dataclasses import replace

import pytest

import core
from core.design.appraisal import Appraisal, appraise
from core.design.break_even import break_even_share
from core.design.payback import payback_years, sensitivities
from core.display.break_even import summary_with_break_even
from core.display.design_sentences import cost_cautions, describe_gain
from core.display.design_tables import CostTables
from core.display.money_verdict import describe_decision
from core.display.units import UNIT_SYSTEMS
from core.services.fleet import Fleet
from core.services.plans import ResourceUse
from core.settings.costs import CostBasis
from core.settings.operation import Operation
from core.settings.rating import RatingRules
from core.study.decision import Decision
from tests.support import G, even_line, line_from, plain_train

SI = UNIT_SYSTEMS["si"]
GOODS = CostBasis(outbound_t=1e6, return_t=4e5, passenger_trains=0, heaviest_t=5000)
HILL = "chainage_m,grade_permille\n0,0\n10000,20\n15000,0\n25000,"


def fleet(load_t=50):
    """50 kN from an engine of 50 t, against 2 ‰: on 20 ‰ it takes 50,000 / (22 g) − 50 = 181 t."""
    return Fleet(replace(plain_train(a=2), load_t=load_t), Operation(), RatingRules(starting_ms2=0))


def priced(construction, hours, **basis):
    """A line whose only yearly cost is one for each train-hour."""
    basis = CostBasis(train_per_h=1, upkeep_per_km=0, **basis)
    (plan,) = appraise(even_line(1000), fleet(), GOODS).plans
    worked = plan._replace(use=ResourceUse(train_h=hours))
    return Appraisal(basis, 1000, None, (worked,), construction)


def test_the_rating_gives_the_trains_and_the_lighter_way_is_part_loaded():
    (goods,) = appraise(line_from(HILL), fleet(), GOODS).plans
    assert goods.trains == pytest.approx(1e6 / 181)
    assert goods.loads_t == pytest.approx((181, 0.4 * 181))
    assert goods.use.gross_tkm == pytest.approx(25 * (1.4e6 + 2 * 50 * 1e6 / 181))


def test_a_year_on_the_level_in_closed_form():
    basis = replace(GOODS, return_t=1e6, heaviest_t=50)
    cost = appraise(even_line(10_000), fleet(), basis)
    rate_ms2, trips = 0.5 - 0.002 * G, 2 * 1e6 / 50
    hours = trips * (10_000 / 20 + 10 / rate_ms2 + 10 / 0.5) / 3600
    kwh = trips * 1e5 * (20**2 / 2 + 0.002 * G * (10_000 - 400)) / 3.6e6
    assert cost.running == pytest.approx((0.15 * kwh, 400 * hours, 0, 2 * trips), rel=1e-4)
    assert cost.yearly_cost == pytest.approx(sum(cost.running) + 250_000)
    assert (cost.construction_cost, cost.total_cost) == (None, None)


@pytest.mark.parametrize(
    ("train_id", "supply", "price"),
    [("c62", "coal_kg", 0.12), ("df50", "diesel_l", 1.2), ("ef58", "electricity_kwh", 0.15)],
)
def test_each_fuel_is_bought_at_its_own_price(train_id, supply, price):
    line, train = even_line(8000), core.load_train(train_id, 200)
    basis = CostBasis(outbound_t=0, return_t=0, passenger_trains=3)
    cost = appraise(line, Fleet(train, Operation(), RatingRules()), basis)
    assert cost.running.energy == pytest.approx(
        6 * 365 * price * core.run(line, train).consumption[supply]
    )


def test_a_helper_is_taken_only_while_it_pays_and_only_for_the_climb():
    line = line_from(HILL)
    (helped,) = appraise(line, fleet(300), GOODS).plans
    assert (helped.trains, *helped.helped_m) == pytest.approx((1e6 / 300, 5000, 0))
    assert helped.use.helper_h == pytest.approx(helped.trains * 2 * 5000 / 20 / 3600, rel=1e-3)
    assert helped.use.gross_tkm == pytest.approx(25 * 1.4e6 + helped.trains * 50 * (50 + 5))
    (alone,) = appraise(line, fleet(300), replace(GOODS, helper_per_h=1e5)).plans
    assert (alone.trains, alone.use.helper_h) == pytest.approx((1e6 / 181, 0))


def test_a_passenger_train_over_the_rating_is_divided_if_helpers_are_dear():
    basis = CostBasis(outbound_t=0, return_t=0, passenger_trains=2, helper_per_h=1e6)
    cost = appraise(line_from(HILL), fleet(362), basis)
    assert cost.plans[0].trains == pytest.approx(4 * 365)
    assert cost.workings is cost.plans
    assert cost_cautions(cost, SI)[0].endswith("4.0 trains a day, each with 181 t.")


def test_tunnels_and_bridges_that_are_marked_are_kept_up_though_there_is_no_ground():
    rows = "0,0,no,no\n1000,,yes,\n7000,,no,yes\n7500,,,no\n10000,,,"
    cost = appraise(line_from(f"chainage_m,grade_permille,tunnel,bridge\n{rows}"), fleet(), GOODS)
    works = 6000 * GOODS.tunnel_per_m + 500 * GOODS.bridge_per_m
    track = 10 * GOODS.upkeep_per_km
    assert cost.upkeep == pytest.approx(track + works * GOODS.works_upkeep_percent / 100)
    assert cost.construction_cost is None
    quantities, _ = CostTables([cost], 0, SI).construction([""])
    assert {row.label: row.cells[0].text for row in quantities.rows}["Tunnel"] == "6.00"


def test_a_tunnel_that_depth_calls_for_lowers_the_rating():
    line = line_from("chainage_m,elevation_m,ground_m\n0,0,0\n100,,90\n9900,,290\n10000,200,200")
    (goods,) = appraise(line, fleet(), GOODS).plans
    assert goods.loads_t[0] == int(50_000 / (24 * G) - 50)  # grade 20, running 2 and tunnel 2 ‰


def test_a_line_that_no_train_can_work_has_no_cost_of_working():
    cost = appraise(even_line(3000, 150), fleet(), GOODS, typed_cost=5)
    assert (cost.construction_cost, cost.yearly_cost, cost.total_cost) == (5, None, None)


def test_a_line_with_ground_under_only_a_part_has_no_cost_of_construction():
    line = line_from("chainage_m,elevation_m,ground_m\n0,0,1\n700,,1\n2000,0,")
    cost = appraise(line, fleet(), GOODS)
    assert (cost.construction_cost, cost.quantities.cut_m3) == (None, pytest.approx(8 * 700))
    assert "no ground for 1.30 km" in cost_cautions(cost, SI)[0]


def test_a_multiple_unit_hauls_no_goods():
    unit = Fleet(core.load_train("moha-101"), Operation(), RatingRules())
    assert [each.service for each in appraise(even_line(3000), unit, CostBasis()).plans] == [
        "passenger"
    ]


def test_present_value_is_a_growing_annuity_and_upkeep_a_steady_one():
    cost = priced(1000, 100, discount_percent=5, growth_percent=2, years=30)
    assert cost.total_cost == pytest.approx(1000 + 100 * (1 - (1.02 / 1.05) ** 30) / 0.03)
    kept = replace(cost, basis=replace(cost.basis, upkeep_per_km=7))
    assert kept.total_cost - cost.total_cost == pytest.approx(7 * (1 - 1.05**-30) / 0.05)
    assert kept.cost_so_far()[[0, 1, -1]] == pytest.approx(
        [1000, 1000 + 107 / 1.05, kept.total_cost]
    )


def test_payback_and_break_even():
    flat = {"discount_percent": 0, "growth_percent": 0, "years": 20}
    base, dear = priced(1000, 100, **flat), priced(1250, 80, **flat)
    assert payback_years(dear, base) == payback_years(base, dear) == pytest.approx(12.5)
    assert break_even_share(dear, base) == pytest.approx(250 / 400)
    # At 10 %, 20 a year is never worth more than 200, and is worth 34.71 after two years.
    ten = flat | {"discount_percent": 10}
    assert payback_years(priced(1250, 80, **ten), priced(1000, 100, **ten)) is None
    assert payback_years(priced(1034.71, 80, **ten), priced(1000, 100, **ten)) == pytest.approx(
        2, abs=1e-3
    )
    assert break_even_share(priced(900, 80, **flat), base) is None


def test_the_widest_swing_comes_first_and_an_idle_assumption_is_left_out():
    flat = {"discount_percent": 0, "growth_percent": 0, "years": 20}
    found = sensitivities(priced(1250, 80, **flat), priced(1000, 100, **flat))
    assert {each.assumption: each[1:] for each in found} == {
        **dict.fromkeys(("goods", "years", "trains"), pytest.approx((-50, -250))),
        "typed": pytest.approx((-212.5, -87.5)),
    }
    assert found[-1].assumption == "typed"


def test_a_difference_too_small_to_show_is_not_told_as_zero():
    flat = {"discount_percent": 0, "growth_percent": 0, "years": 20}
    cheap, dear = priced(1e6, 1000, **flat), priced(1e6 + 300, 995, **flat)
    assert describe_gain(cheap, dear, obeys=True).startswith("It costs under 0.001 M EUR more than")
    assert describe_gain(cheap, cheap, obeys=True) == "It costs the same as the line as it is."
    assert describe_decision(Decision("AB", [cheap, dear], 0), SI).headline == (
        "A is the best value: under 0.001 M EUR ahead of B over 20 years."
    )


def test_the_comparison_in_words_and_rows():
    flat = {"discount_percent": 0, "growth_percent": 0, "years": 20}
    costs = [
        priced(c and 1e6 * c, 1e6 * h, **flat) for c, h in ((1000, 100), (1250, 80), (None, 1))
    ]
    decision = Decision("ABC", costs, 0)
    headline, reasons = describe_decision(decision, SI)
    assert headline.endswith("B is the best value: 150.0 M EUR ahead of A over 20 years.")
    assert reasons.startswith(
        "B is 20.00 M EUR a year cheaper to work than A, for 250.0 M EUR more to build; "
        "benefit-cost ratio 1.60. C lacks ground, or a typed cost of construction."
    )
    *_, payback, even = summary_with_break_even(decision, SI).rows
    assert [cell.text for cell in payback.cells + even.cells] == ["", "12.5", "", "", "3.75", ""]
    assert even.cells[1].change == "better above this"
