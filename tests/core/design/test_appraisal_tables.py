"""What the tables of an appraisal show, and what they leave out."""

from dataclasses import replace

import pytest

from core.display.appraisal_sentences import (
    appraisal_cautions,
    describe_illustrative_prices,
    has_illustrative_prices,
)
from core.display.appraisal_tables import capital_table, cash_flow_table, summary_rows
from core.display.default_prices import illustrative_prices
from core.display.units import UNIT_SYSTEMS
from core.settings.costs import CostBasis
from tests.appraisals import decision_of, railway

SI = UNIT_SYSTEMS["si"]


def test_one_option_has_no_rows_against_a_baseline():
    alone = decision_of(railway().without_alternative(1).without_alternative(2))
    assert list(summary_rows(alone, SI)) == ["capital", "yearly_cost", "present_cost", "cost_per_t"]


def test_benefits_that_have_no_price_have_no_row():
    decision = decision_of(railway(value_of_time_per_h=0, carbon_per_t=0))
    assert "benefits" not in summary_rows(decision, SI)


def test_the_items_add_up_to_the_capital():
    rows = capital_table(decision_of(railway())).rows
    amounts = {row.label: [cell.text.value for cell in row.cells] for row in rows}
    assert amounts["Signals"] == [0, 3, 0]
    assert amounts["Contingency"][2] == pytest.approx(0.15 * 9)
    *items, capital, _, _ = amounts.values()
    assert list(map(sum, zip(*items, strict=True))) == pytest.approx(capital)
    assert list(amounts)[-3:] == ["Capital", "Renewals", "Residual value"]


def test_the_cash_flow_adds_up_across_and_discounts_down_to_the_summary():
    decision = decision_of(railway())
    table = cash_flow_table(decision, 1)
    *years, discounted = ([cell.text.value for cell in row.cells] for row in table.rows)
    total = table.columns.index("Total cost")
    for year in years:
        assert sum(year[:total]) == pytest.approx(year[total])
    gain = sum(year[-1] / 1.06**number for number, year in enumerate(years))
    npv = summary_rows(decision, SI)["npv"].cells[1].text.value
    assert (discounted[-1], npv) == pytest.approx((gain, gain))


def test_several_internal_rates_get_a_caution():
    decision = decision_of(railway(discount_percent=18))
    worth = decision.worths[1]
    vars(worth)["internal_rates_percent"] = [10.0, 20.0]
    cell = summary_rows(decision, SI)["irr"].cells[1]
    assert (cell.text, cell.change) == ("20.0", "one of 2")
    assert "Tunnel has 2 internal rates of return, 10.0 % and 20.0 %" in " ".join(
        appraisal_cautions(decision, SI)
    )


def test_a_price_is_illustrative_just_if_it_has_its_default_and_changes_a_figure():
    study = railway()

    def figures(**prices):
        decision = decision_of(replace(study, cost_basis=replace(study.cost_basis, **prices)))
        return [cost.total_cost for cost in decision.costs], decision.worths[1].npv

    prices = [
        name
        for name, setting in CostBasis.declared().items()
        if setting.unit and setting.unit.name.startswith("PRICE") and setting.default
    ]
    effective = [name for name in prices if figures(**{name: 1}) != figures()]
    assert illustrative_prices(decision_of(study).costs) == effective
    only_on_terrain = {each.name for each in CostBasis.listed("hillside") if each.unit}
    assert set(prices) - set(effective) == {"coal_per_t", "coach_price", *only_on_terrain}

    own = {name: 1.01 * getattr(CostBasis, name) for name in effective}
    assert not has_illustrative_prices(decision_of(railway(**own)))
    last = decision_of(railway(**own | {"wagon_price": CostBasis.wagon_price}))
    assert (
        describe_illustrative_prices(last) == "The price of wagons is still our illustrative one."
    )
