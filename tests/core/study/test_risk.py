"""Switching values and cases are checked by following them: the study itself is changed."""

import tracemalloc
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from core.design.capital import OwnItem, Scheme
from core.design.uncertainty import Uncertainty, construction_of, option_of
from core.display.risk_sentences import describe_how_sure, describe_odds, rounded_switch, share_unit
from core.display.risk_tables import cases_table, inputs_table
from core.services.service import Service
from core.settings.costs import SERVICES_BASIS
from core.settings.operation import Operation
from core.study.costing import costs_of_all
from core.study.decision import Decision
from core.study.risk.analysis import RiskAnalysis
from core.study.risk.draws import triangular_draws
from core.study.study import Study
from tests.support import even_line, line_from, plain_train

TRAIN = plain_train(a=2)
PRICES = {
    "energy": ["electricity_per_kwh"],
    "trains": ["train_per_h", "helper_per_h"],
    "upkeep": ["upkeep_per_km", "wear_per_1000_tkm", "works_upkeep_percent"],
    "fleet": ["engine_price", "wagon_price", "coach_price"],
    "value_of_time": ["value_of_time_per_h"],
    "carbon": ["carbon_per_t"],
}
RATES = {"discount_rate": "discount_percent", "growth_rate": "growth_percent"}
FREE = {name: 0 for names in PRICES.values() for name in names}


def study_with(options, services, **prices):
    """`options` gives each name a line and its cost of construction."""
    basis = replace(SERVICES_BASIS, **prices)
    study = Study("Study", (), TRAIN, Operation(), services=tuple(services), cost_basis=basis)
    for name, (line, cost) in options.items():
        study = study.with_line(line, name).with_shown(typed_cost=float(cost))
    return study


def local(**fields):
    return Service(**{"name": "Local", "train": TRAIN.spec, "trains_a_day": 10} | fields)


def decided(study):
    return Decision(study.names, costs_of_all(study), study.baseline_index)


def analysed(study, **document):
    return RiskAnalysis(decided(study), Uncertainty.from_dict(document))


def followed(study, key, change):
    """The study as a user would edit it, with no help from the code under test."""
    factor, basis = 1 + change / 100, study.cost_basis
    if key in RATES:
        rate = getattr(basis, RATES[key]) + change
        return replace(study, cost_basis=replace(basis, **{RATES[key]: rate}))
    if key in PRICES:
        prices = {name: factor * getattr(basis, name) for name in PRICES[key]}
        return replace(study, cost_basis=replace(basis, **prices))
    if key == "traffic":
        amounts = ("trains_a_day", "passengers_a_year", "gross_t_a_year")
        services = (
            each.changed(
                **{
                    n: np.multiply(factor, getattr(each, n)).tolist()
                    for n in amounts
                    if getattr(each, n)
                }
            )
            for each in study.services
        )
        return replace(study, services=tuple(services))
    for each in study.alternatives:
        if key == "construction" or option_of(key) == each.name:
            study = study.with_alternative(replace(each, typed_cost=factor * each.typed_cost))
    return study


def followed_case(study, changes):
    for key, change in changes:
        study = followed(study, key, change)
    return study


def only(risk, key, low, high):
    """The same analysis with every input but one held fixed."""
    ranges = dict.fromkeys(risk.inputs, "fixed") | {key: [low, high]}
    return RiskAnalysis(risk.decision, Uncertainty.from_dict({"ranges": ranges}))


@pytest.fixture(scope="module")
def textbook():
    """100 M now saves 12 M a year for 30 years at 8 %, as the upkeep of one km of track."""
    options = {"Old": (even_line(2000), 0), "New": (even_line(1000), 100e6)}
    prices = FREE | {"upkeep_per_km": 12e6, "years": 30, "discount_percent": 8}
    return study_with(options, [local()], **prices, renews_assets=False)


@pytest.fixture(scope="module")
def three_ways():
    options = {
        "Long": (even_line(12_000, 4), 5e6),
        "Middle": (even_line(10_000, 4), 30e6),
        "Short": (even_line(8000, 4), 65e6),
    }
    services = [
        local(trains_a_day=40, passengers_a_year=1.5e6, turnround_min=20),
        local(name="Goods", turnround_min=200),
    ]
    prices = {"growth_percent": 1.5, "carbon_per_t": 100, "building_years": 3, "ramp_up_years": 2}
    return study_with(options, services, **prices)


def test_the_yearly_sum_switches_where_the_annuity_says(textbook):
    # The annuity factor is 11.257783, and 100 / 11.257783 = 8.882743.
    risk = analysed(textbook)
    _, below, above = risk.switches["upkeep"]
    assert 12 * (1 + below.change / 100) == pytest.approx(8.882743, abs=1e-6)
    assert round(below.change, 2) == -25.98
    assert (below.best, above) == (0, None)
    assert risk.switches["construction of New"].above.change == pytest.approx(35.0934, abs=1e-4)
    assert 8 + risk.switches["discount_rate"].above.change == pytest.approx(11.5478, abs=1e-4)


def test_only_the_inputs_that_the_study_uses_are_listed(textbook):
    assert set(analysed(textbook).inputs) == {"upkeep", "construction of New", "discount_rate"}


def test_the_tornado_has_the_npv_at_each_end_of_a_range(textbook):
    risk = analysed(textbook, ranges={"construction of New": [-10, 60]})
    assert risk.measure == pytest.approx(35.0934e6, rel=1e-5)
    assert risk.swings["construction of New"] == pytest.approx((45.0934e6, -24.9066e6), rel=1e-5)
    assert inputs_table(risk).rows[1].cells[-1].text == "+35.1 %: Old (within the range)"


def test_every_switching_value_holds_when_it_is_followed(three_ways):
    risk, found = analysed(three_ways), set()
    assert {*PRICES, *RATES, "traffic", "construction"} < set(risk.inputs)
    for key, (span, *switches) in risk.switches.items():
        for end, switch in zip(span, switches, strict=True):
            reach = switch.change if switch else end
            for share in (0.3, 0.7, 0.9999):
                assert decided(followed(three_ways, key, share * reach)).best == risk.decision.best
            if switch:
                shown = rounded_switch(key, switch)
                assert decided(followed(three_ways, key, shown)).best == switch.best
                found.add(switch.best)
    assert found == {0, 1, 2} - {risk.decision.best}


def test_a_rival_that_leads_only_until_it_too_needs_a_set_is_found():
    options = {"Slow": (even_line(10_100), 0), "Quick": (even_line(10_000), 1e6)}
    study = study_with(options, [local(trains_a_day=8, turnround_min=75)], spare_percent=0)
    study = replace(study, cost_basis=replace(study.cost_basis, **FREE | {"engine_price": 4e6}))
    risk = analysed(study)
    (plan,) = risk.decision.costs[0].plans
    cycle_min = sum(trip.total_time_s for trip in plan.trips) / 60 + 150
    switch = risk.switches["traffic"].above
    assert 1 + switch.change / 100 == pytest.approx(1440 / (8 * cycle_min))
    assert decided(followed(study, "traffic", switch.change + 0.01)).best == switch.best == 1
    assert decided(followed(study, "traffic", switch.change + 0.2)).best == 0


@pytest.mark.parametrize(
    "changes",
    [
        {"energy": 30, "traffic": 30},
        {"discount_rate": -2, "growth_rate": 1, "fleet": 15, "upkeep": -40},
        {"construction": 20, "construction of Middle": 50, "value_of_time": -100, "carbon": 400},
    ],
)
def test_a_case_gives_what_the_changed_study_gives(three_ways, changes):
    (result,) = analysed(three_ways, cases={"Case": changes}).cases
    decision = decided(followed_case(three_ways, changes.items()))
    assert result.npvs == pytest.approx({i: w.npv for i, w in decision.worths.items()}, abs=0.01)
    assert result.best == [decision.best]


def test_helpers_are_chosen_again_at_each_price():
    goods = local(trains_a_day=None, gross_t_a_year=(2e6, 2e6), load_t=400, helpers="cheaper")
    hill = line_from("chainage_m,grade_permille\n0,0\n9000,20\n12000,0\n20000,")
    study = study_with({"Hill": (hill, 0)}, [goods], helper_per_h=5000)
    cases = {
        "Free fleet": {"fleet": -100, "trains": -100},
        "Busy": {"traffic": 900, "trains": -99, "discount_rate": -3},
        "Dear hours": {"trains": 1000},
    }
    loads_t = set()
    for result in analysed(study, cases=cases).cases:
        (cost,) = decided(followed_case(study, result.case.changes)).costs
        assert result.net_costs[0] == pytest.approx(cost.total_cost)
        loads_t.add(round(cost.plans[0].loads_t[0]))
    assert len(loads_t) == 2


@pytest.mark.parametrize(("low", "high"), [(-10, 30), (0, 50), (-20, 0)])
def test_draws_take_one_value_from_each_band_of_the_triangle(low, high):
    triangle = stats.triang(c=-low / (high - low), loc=low, scale=high - low)
    bands = np.floor(2000 * triangle.cdf(triangular_draws(low, high, stream=3)))
    assert sorted(bands) == list(range(2000))


def test_the_draws_of_different_inputs_are_independent_and_repeatable():
    columns = [triangular_draws(-1, 1, stream) for stream in range(8)]
    correlations = stats.spearmanr(columns, axis=1).statistic - np.eye(8)
    assert np.abs(correlations).max() < 4 / np.sqrt(2000)
    assert (triangular_draws(-1, 1, 0) == columns[0]).all()


def test_the_odds_and_the_spread_are_those_of_the_triangle(textbook):
    odds = only(analysed(textbook), "construction of New", -10, 60).odds
    overrun = stats.triang(c=1 / 7, loc=-10, scale=70)
    assert odds[0].best_share == pytest.approx(overrun.sf(35.0934), abs=1 / 2000)
    assert odds[0].best_share + odds[1].best_share == 1
    npvs = 1e6 * (35.0934 - overrun.ppf([0.9, 0.5, 0.1]))
    assert odds[1].npv_spread == pytest.approx(npvs, abs=0.1e6)


def test_different_works_do_not_overrun_together():
    options = {"East": (even_line(1000), 100e6), "West": (even_line(1001), 100.01e6)}
    risk = analysed(study_with(options, [local()], **FREE))
    # Two like and independent overruns: each is the lesser half the time.
    assert risk.odds[1].best_share == pytest.approx(0.5, abs=4 * 0.5 / np.sqrt(2000))
    assert only(risk, "construction", -10, 30).odds[1].best_share == 0


def test_two_ways_to_work_one_line_overrun_together():
    line = even_line(1000)
    study = study_with({"Plain": (line, 100e6), "Wired": (line, 100e6)}, [local()], **FREE)
    study = study.with_shown(scheme=Scheme(items=(OwnItem(name="Wires", cost=1e5),)))
    risk = analysed(study, ranges={construction_of("Wired"): [-5, 80]})
    assert risk.odds[0].best_share == 1
    assert risk.ranges["construction of Plain"].high == 80
    assert inputs_table(risk).rows[0].label == "Construction of Plain and Wired"


def test_equal_options_are_said_to_be_equal():
    line = even_line(1000)
    study = study_with({"One": (line, 1e6), "Twin": (line, 1e6)}, [local()])
    risk = analysed(study, cases={"Busy": {"traffic": 30}})
    assert [odds[:2] for odds in risk.odds.values()] == [(0, 1), (0, 1)]
    assert "One is equal best every time and Twin is equal best every time" in describe_odds(risk)
    assert cases_table(risk).rows[1].cells[-1].text == "One and Twin, equally"
    assert {switches[1:] for switches in risk.switches.values()} == {(None, None)}


def test_options_that_are_equal_only_as_stated_switch_at_any_change():
    options = {"East": (even_line(1000), 100e6), "West": (even_line(1001), 100e6)}
    risk = analysed(study_with(options, [local()], **FREE, renews_assets=False))
    cells = {row.label: row.cells[-1].text for row in inputs_table(risk).rows}
    assert cells["Construction of East"] == "any rise: West (within the range)"


def test_the_sentence_gives_the_odds_the_nearest_switch_and_whose_the_ranges_are(textbook):
    risk = analysed(textbook)
    assert describe_how_sure(risk).endswith("within its range. The ranges are illustrative.")
    # The triangle from −10 to 60 has (60 − 35.09)² / (70 × 60) = 15 % beyond the switch.
    assert describe_how_sure(only(risk, "construction of New", -10, 60)) == (
        "Over 2,000 draws of the inputs, New is best in 85 % and Old is best in 15 %. "
        "A rise of 35.1 % in the construction of New makes Old the best."
    )
    assert describe_odds(only(risk, "upkeep", 0, 0)).startswith("Every input is held fixed")


def test_one_draw_in_2000_reads_as_neither_none_nor_all():
    assert float(share_unit(1999 / 2000).number(1999 / 2000)) < 100
    assert float(share_unit(1 / 2000).number(1 / 2000)) > 0


def test_an_option_that_cannot_be_worked_is_left_out(textbook):
    study = textbook.with_line(even_line(5000, 90), "Wall").with_shown(typed_cost=0.0)
    study = replace(study, baseline_id=study.shown_id)
    risk = analysed(study, cases={"Dear": {"construction of Wall": 30}})
    assert list(risk.odds) == [0, 1]
    assert risk.cases[0].npvs == pytest.approx({0: 0, 1: 35.0934e6}, rel=1e-5)


def test_a_rate_is_not_drawn_below_its_limit(textbook):
    study = replace(textbook, cost_basis=replace(textbook.cost_basis, discount_percent=0.5))
    assert analysed(study).ranges["discount_rate"][1:] == (-0.5, 1)


def test_the_draws_of_the_longest_period_take_little_memory(three_ways):
    risk = analysed(replace(three_ways, cost_basis=replace(three_ways.cost_basis, years=200)))
    tracemalloc.start()
    try:
        assert len(risk.odds) == 3
        _, peak_bytes = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak_bytes < 2 * 2000 * 201 * 8  # two arrays of all the draws, of the dozen in use
