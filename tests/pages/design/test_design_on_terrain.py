"""The quantities and prices of a line on terrain, wherever costs are shown."""

import json
from dataclasses import replace

import pytest

import core
from core.design.payback import sensitivities
from core.display.customary import names_metric_unit
from core.display.design_sentences import study_cost_cautions
from core.display.design_tables import CostTables
from core.display.money_verdict import describe_decision
from core.display.setting_tables import cost_tables
from core.display.units import UNIT_SYSTEMS
from core.display.unused_costs import unused_costs
from core.settings.costs import CostBasis
from core.study.costing import costs_of_all
from core.study.example import example_study
from pages.methods.report import methods
from tests.appraisals import decision_of
from tests.core.design.support import EF58, every_work, on_terrain
from tests.pages.accounts.support import assert_account_gives_figure, figures_on, key_of, text_of
from tests.pages.support import post, texts_in

SI = UNIT_SYSTEMS["si"]
NEW_PRICES = {each.name for each in CostBasis.listed("hillside") if each.unit}
NEW_ROWS = {"Retaining walls", "Borrow", "Waste", "Haul", "Portals", "Abutments"}


def bill(study):
    tables = CostTables(costs_of_all(study), 0, SI).construction(study.names)
    return [{row.label: [cell.text for cell in row.cells] for row in each.rows} for each in tables]


def cautions(study):
    return " ".join(study_cost_cautions(study, costs_of_all(study), SI))


def test_the_bill_lists_the_new_works_and_adds_up():
    quantities, costs = bill(on_terrain())
    # For a kilometre the ledge has a wall 3.5 m high on each side.
    assert quantities["Retaining walls"] == ["not priced", "7,000"]
    assert quantities["Portals"] == quantities["Abutments"] == ["not priced", "2"]
    assert quantities["Terrain's cells"] == ["no terrain", "10"]
    assert quantities.keys() & costs.keys() >= NEW_ROWS
    *parts, whole = (cells[1].value for cells in costs.values())
    assert sum(parts) == pytest.approx(whole)


def test_the_report_has_the_new_prices_and_their_methods():
    study = on_terrain()
    blocks = [*cost_tables(study, SI), *methods(study)]
    texts = " ".join(texts_in(blocks))
    assert "Tunnel portal" in texts
    assert all(name in texts for name in ("hillside-section", "structure-ends", "mass-haul"))


def test_a_study_without_terrain_shows_none_of_it():
    study = example_study("mountain")
    assert not any(NEW_ROWS & table.keys() for table in bill(study))
    assert unused_costs(study, costs_of_all(study)) >= {*NEW_PRICES, "land_width_m"}
    assert "portal" not in repr(list(cost_tables(study, SI)))
    assert "portals" not in costs_of_all(study)[0].to_dict()
    assert not unused_costs(on_terrain(), costs_of_all(on_terrain())) & NEW_PRICES


def test_the_new_prices_leave_a_line_without_terrain_alone_until_it_is_asked_for():
    usual = costs_of_all(on_terrain())[0]
    dear = costs_of_all(on_terrain(**dict.fromkeys(NEW_PRICES, 1e6)))[0]
    assert dear.total_cost == usual.total_cost
    alike = costs_of_all(on_terrain(details_without_terrain=True))[0]
    assert (alike.works.portals, alike.works.abutments, alike.works.wall_m2) == (2, 2, 0)
    assert alike.construction_cost > usual.construction_cost + 2 * 500e3 + 2 * 250e3


def test_the_cautions_on_unlike_prices_and_on_coarse_cells():
    assert "and so not for Survey" in cautions(on_terrain())
    assert "and so not for Survey" in describe_decision(decision_of(on_terrain()), SI).reasons
    assert cautions(on_terrain(details_without_terrain=True)) == ""
    assert "cells of 90 m" in cautions(on_terrain(90))


def test_each_headline_follows_from_its_account():
    figures = figures_on(key_of(on_terrain()), "design-summary")
    for figure in figures.values():
        assert_account_gives_figure(figure)
    account = text_of(figures["Construction"].dialog)
    assert [label for label in NEW_ROWS if label not in account] == []
    assert "cells of 10 m" in account


def test_the_screen_names_no_metric_unit_in_us_units():
    parts = [
        "design-summary",
        "building-bill",
        "design-chart",
        "design-chart-caption",
        "cost-settings",
    ]
    reply = post([("units", "us")], key_of(on_terrain(90)), parts=parts).json
    texts = list(texts_in([reply["parts"], reply["pieces"]]))
    assert any("cells of 295 ft" in text for text in texts)
    assert [text for text in texts if names_metric_unit(text)] == []


def test_a_dearer_kind_of_work_takes_its_walls_ends_and_haul_with_it():
    cost = costs_of_all(on_terrain(works_upkeep_percent=0))[1]
    swings = {row.assumption: row.more - cost.total_cost for row in sensitivities(cost, None)}
    for item in cost.items:
        assert swings[item.kind] == pytest.approx(item.cost / 4)


def test_the_json_has_the_new_figures():
    line = every_work()
    compared = core.compare([line, replace(line, name="Plain", hillside=None)], EF58, costs={})
    detailed, plain = (
        each["costs"] for each in json.loads(json.dumps(compared.to_dict()))["alternatives"]
    )
    assert detailed.keys() - plain.keys() == {
        "wall_m2",
        "portals",
        "abutments",
        "borrow_m3",
        "waste_m3",
        "haul_m3_km",
        "terrain_cell_m",
    }
    assert sum(detailed["construction"].values()) == pytest.approx(detailed["construction_cost"])
    assert list(plain["construction"]) == ["cut", "fill", "tunnels", "bridges", "track"]
    dug_m3 = detailed["cut_m3"] + 40 * detailed["tunnel_m"]
    assert dug_m3 + detailed["borrow_m3"] == pytest.approx(
        detailed["fill_m3"] + detailed["waste_m3"]
    )
    assert compared.costs_frame()["portals"].isna().tolist() == [False, True]
