"""Each claim of the verdict on money, against figures worked out here in closed form."""

import random
import re
from dataclasses import replace
from typing import NamedTuple

import pytest

import core
from core.design.appraisal import Appraisal, appraise
from core.display.default_prices import default_price_notes
from core.display.money_verdict import describe_decision
from core.display.units import UNIT_SYSTEMS
from core.services.fleet import Fleet
from core.services.plans import ResourceUse
from core.services.service import Service
from core.settings.costs import CostBasis
from core.settings.operation import Operation
from core.settings.rating import RatingRules
from core.study.decision import Decision
from tests.appraisals import decision_of, railway
from tests.support import even_line, plain_train

SI = UNIT_SYSTEMS["si"]
BASIS = CostBasis(train_per_h=1, upkeep_per_km=0, growth_percent=0, years=30, discount_percent=5)
ANNUITY = (1 - 1.05**-30) / 0.05
AMOUNT = r"([\d,.]+) M EUR"


class Option(NamedTuple):
    building: float | None
    yearly: float | None  # None if its trains cannot get through
    time_s: float = 1800


def taking(trip, time_s):
    start, end = trip.timetable
    return trip._replace(total_time_s=time_s, timetable=(start, replace(end, arrival_s=time_s)))


@pytest.fixture(scope="module")
def decide():
    train = plain_train(a=2)
    service = Service(name="Regional", train=train.spec, load_t=50, trains_a_day=1)
    fleet = Fleet(train, Operation(), RatingRules(), services=(service,))
    (plan,) = appraise(even_line(1000), fleet, BASIS).plans
    blocked = appraise(even_line(3000, 90), fleet, BASIS).blocked

    def cost(option, passengers):
        if option.yearly is None:
            return Appraisal(BASIS, 1000, None, None, option.building, blocked=blocked)
        worked = plan._replace(
            use=ResourceUse(train_h=option.yearly),
            trips=tuple(taking(trip, option.time_s) for trip in plan.trips),
            definition=service.model_copy(update={"passengers_a_year": passengers}),
        )
        return Appraisal(BASIS, 1000, None, (worked,), option.building)

    def decide(*options, baseline=0, passengers=0):
        costs = [cost(option, passengers) for option in options]
        return Decision("ABCDEFGHIJKL"[: len(options)], costs, baseline)

    return decide


def millions(text):
    return pytest.approx(1e6 * float(text.replace(",", "")), rel=1e-3, abs=1000)


def check_trade(sentence, own, base, gain):
    """Every difference is stated, in the right direction and size, and no other is."""
    claims = {
        r"([\d.]+) min quicker": (base.time_s - own.time_s) / 60 * 1e6,
        r"([\d.]+) min slower": (own.time_s - base.time_s) / 60 * 1e6,
        rf"{AMOUNT} a year cheaper to work": base.yearly - own.yearly,
        rf"{AMOUNT} a year dearer to work": own.yearly - base.yearly,
        rf"{AMOUNT} cheaper to build": base.building - own.building,
        rf"{AMOUNT} (?:more|dearer) to build": own.building - base.building,
    }
    for pattern, figure in claims.items():
        found = re.search(pattern, sentence)
        assert bool(found) == (figure > 0), (pattern, sentence)
        assert not found or figure == millions(found[1])
    extra = own.building - base.building
    if ratio := re.search(r"ratio ([\d.]+\d)", sentence):
        assert extra > 0
        assert float(ratio[1]) == pytest.approx((gain + extra) / extra, abs=0.005)
    elif net := re.search(rf"net (gain|loss) of {AMOUNT}", sentence):
        assert (gain if net[1] == "gain" else -gain) == millions(net[2])
    else:
        assert gain == pytest.approx(0, abs=1)


@pytest.mark.parametrize("units", ["si", "us"])
def test_every_claim_agrees_with_the_figures(decide, units):
    draw = random.Random(units)
    for _ in range(150):
        options = [
            Option(
                draw.choice([None, 0, 0, 20e6, 20e6, 143e6]),
                draw.choice([None, 1e6, 1e6, 1e6, 2.5e6, 2.5e6, 12e6]),
                draw.choice([1800, 1800, 1668]),
            )
            for _ in range(draw.choice([1, 2, 2, 3, 3, 4, 12]))
        ]
        baseline, passengers = draw.randrange(len(options)), draw.choice([0, 2e6])
        decision = decide(*options, baseline=baseline, passengers=passengers)
        headline, reasons = describe_decision(decision, UNIT_SYSTEMS[units])
        by_name = dict(zip(decision.names, options, strict=True))
        values = {
            name: -each.building - ANNUITY * (each.yearly + 12 * passengers * each.time_s / 3600)
            for name, each in by_name.items()
            if None not in each
        }
        assert len(reasons.split()) < 125
        assert ("cannot get through" in reasons) == any(each.yearly is None for each in options)
        assert ("typed cost" in reasons) == any(
            each.building is None and each.yearly for each in options
        )
        if not values:
            assert re.search("has no cost|No option has a cost", headline)
        elif len(values) == 1:
            (name,) = values
            total = by_name[name].building + ANNUITY * by_name[name].yearly
            assert total == millions(re.search(rf"\b{name} .*?{AMOUNT} over 30 years", headline)[1])
        else:
            check_ranking(headline, values)
            reference = next(name for name in (decision.names[baseline], *values) if name in values)
            assert ("stands in" in reasons) == (reference != decision.names[baseline])
            trades = re.findall(r"\b([A-L]) ((?:is|costs) .*?)\.(?: |$)", reasons)
            assert len(trades) == min(2, len(values) - 1)
            for name, sentence in trades:
                assert re.search(rf"(than|same as) {reference}\b", sentence)
                gain = values[name] - values[reference]
                check_trade(sentence, by_name[name], by_name[reference], gain)
            unnamed = values.keys() - {reference, *dict(trades)}
            assert all(values[name] <= values[trades[-1][0]] for name in unnamed)


def check_ranking(headline, values):
    greatest = max(values.values())
    best = [name for name, value in values.items() if value == greatest]
    assert (f"{best[0]} is the best value" in headline) == (len(best) == 1)
    assert ("are equal in value" in headline) == (len(best) > 1)
    lead = re.search(rf"{AMOUNT} ahead of (\w) over 30 years", headline)
    assert bool(lead) == (len(best) < len(values))
    if lead:
        assert values[lead[2]] == max(value for value in values.values() if value < greatest)
        assert greatest - values[lead[2]] == millions(lead[1])


def test_the_trade_is_named_and_time_saved_has_its_value(decide):
    # 2.2 min for 4 M passengers at 12 an hour is 1.76 M a year, and worth 27.06 M over 30 years.
    decision = decide(Option(0, 1e6), Option(143e6, 1e6, 1668), passengers=4e6)
    headline, reasons = describe_decision(decision, SI)
    assert headline == "A is the best value: 115.9 M EUR ahead of B over 30 years."
    assert reasons.startswith(
        "B is 2.2 min quicker than A, for 143.0 M EUR more to build; benefit-cost ratio 0.19."
    )


def test_a_ratio_just_short_of_one_does_not_read_as_one(decide):
    decision = decide(Option(0, 2e6), Option(1e6 * ANNUITY / 0.998, 1e6))
    assert "benefit-cost ratio 0.998." in describe_decision(decision, SI).reasons


def test_without_two_costs_the_physical_verdict_stands(decide):
    lines = [replace(even_line(length_m), name=name) for name, length_m in (("A", 3e3), ("B", 2e3))]
    decision = decide(Option(5e6, 1e6), Option(None, 1e6))
    headline, reasons = describe_decision(decision, SI, core.compare(lines, plain_train(a=2)))
    assert headline.startswith("B wins on equivalent length")
    assert reasons.endswith("B lacks ground, or a typed cost of construction.")


def test_only_the_prices_that_bear_on_a_cost_count_as_illustrative(decide):
    (cost,) = decide(Option(0, 1e6)).costs

    def notes(**prices):
        return default_price_notes([replace(cost, basis=CostBasis(outbound_t=1, **prices))])

    assert notes(coal_per_t=1) == ["The prices are still our illustrative ones."]
    assert notes(train_per_h=1) == ["Some prices are still our illustrative ones."]
    assert notes(train_per_h=1, upkeep_per_km=1) == []


def ore_options(edit):
    def only_ore(document):
        del document["services"][1:], document["options"]["Tunnel"]["services"]
        edit(document)

    return decision_of(railway(only_ore))


def test_the_verdict_on_goods_gives_the_cost_a_tonne_of_the_best_two():
    decision = ore_options(lambda document: None)
    reasons = describe_decision(decision, SI).reasons
    found = re.search(r"The goods cost ([\d.]+) EUR/t by (\S+), and ([\d.]+) by (\S+)\. ", reasons)
    for amount, name in (found.group(1, 2), found.group(3, 4)):
        cost = decision.costs[decision.names.index(name)]
        assert float(amount) == pytest.approx(cost.cost_per_t, rel=0.005)
    assert found[2] == decision.names[decision.best]
    assert "unlike work" not in reasons
    assert "The goods cost" not in describe_decision(decision_of(railway()), SI).reasons


def test_options_that_carry_unlike_tonnages_are_pointed_out():
    def ten_trains_and_half_the_wagons(document):
        (ore,) = document["services"]
        del ore["net_t_a_year"]
        ore["trains_a_day"] = 10
        document["options"]["Old"]["services"] = {"Ore": {"wagons": 6}}
        document["appraisal"]["days_a_year"] = 300

    # 3,000 trains a year, with 6 or 12 wagons of 96 t.
    reasons = describe_decision(ore_options(ten_trains_and_half_the_wagons), SI).reasons
    assert "Ore carries 1.73 M t a year on Old, but 3.46 M t on " in reasons
