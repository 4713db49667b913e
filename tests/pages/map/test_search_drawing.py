"""A search on the map, in its plot of costs, and in the report."""

from dataclasses import replace

import numpy as np
import pytest

from app import registry
from core.line.coordinates import Bounds
from core.location.result import NearBest
from core.study.costing import cost_of
from core.study.example import example_study
from core.study.found_routes import with_route_added
from core.study.route_search import RouteSearch
from pages.map.cost_plot import cost_plot
from pages.map.map_chart import map_chart, screen_plan
from pages.map.near_best import cost_bands
from pages.map.search_report import SECTION
from pages.methods.report import methods
from pages.reports.files import chart_files
from pages.reports.pictures.traces import numbers
from pages.runtime.blocks import FormulaBlock, Picture, Tables
from tests.pages.map.scenes import context_of
from tests.pages.map.searches import NAMES, asking, found_lines, with_improvement, with_result
from tests.pages.support import report_context


def rings_of(outline):
    rings = np.split(outline, np.flatnonzero(np.isnan(outline)) + 1)[:-1]
    return [ring[:-1] for ring in rings]


def area_of(ring):
    return (ring[:-1].conj() * ring[1:]).imag.sum() / 2


def test_the_shading_lies_where_the_cost_is_within_each_share():
    """The cost rises by 1 % for each 100 m from a circle of 2 km, so each band is a ring."""
    middle, at_m = 4000 + 3500j, 100 * np.arange(80) + 50
    excess = np.abs(np.abs(at_m + 1j * at_m[::-1, None] - middle) - 2000) / 10_000
    excess[excess > 0.15] = np.nan
    search = RouteSearch("", 1, True, near_best=NearBest(Bounds(0, 0, 8000, 8000), excess))
    bands = cost_bands(search)
    assert [band.share for band in bands] == [0.10, 0.05, 0.02]
    for share, outline in bands:
        inner, outer = sorted(rings_of(outline), key=lambda ring: abs(area_of(ring)))
        assert np.abs(inner - middle) == pytest.approx(2000 - 10_000 * share, abs=10)
        assert np.abs(outer - middle) == pytest.approx(2000 + 10_000 * share, abs=10)
        assert area_of(inner) * area_of(outer) < 0  # so that the hole is not filled


def test_each_route_has_its_letter_and_the_shading_can_be_switched_off():
    study = with_result(asking())
    plan, plain = (screen_plan(context_of(study, **query)) for query in ({}, {"shading": "off"}))
    lettered = {trace["text"]: trace for trace in plan.traces if "text" in trace}
    for letter, line in zip("AB", found_lines(), strict=False):
        trace = lettered[f"<b>{letter}</b>"]
        east_m, north_m = line.centre_line.points(np.arange(0, line.length_m, 10))
        offsets_m = np.hypot(east_m - numbers(trace["x"])[0], north_m - numbers(trace["y"])[0])
        assert offsets_m.min() < 10
    assert {"Tunnel", "Bridge", "Straight line"} <= {entry.text for entry in plan.key}
    assert (len(plan.traces) - len(plain.traces), plain.shading_key) == (3, [])


def test_a_route_that_was_added_is_drawn_once_and_a_closed_search_not_at_all():
    study = with_route_added(with_result(asking()), NAMES[0])
    plan = screen_plan(context_of(study))
    assert (len(plan.found), plan.drawn) == (2, [])
    closed = screen_plan(context_of(replace(study, map_task="")))
    assert (closed.found, closed.shading_key, len(closed.drawn)) == ([], [], 1)


def test_the_browser_is_told_where_the_routes_lie_so_that_it_can_keep_them_in_view():
    assert map_chart(context_of(asking()))["layout"]["meta"]["found"] is None
    found = map_chart(context_of(with_result(asking(), count=1)))["layout"]["meta"]["found"]
    line = found_lines()[0]
    east_m, north_m = line.centre_line.points(np.arange(0, line.length_m, 5))
    assert found == pytest.approx([min(east_m), min(north_m), max(east_m), max(north_m)], abs=50)


def test_the_band_of_an_improvement_has_its_width():
    study = with_improvement()
    band = screen_plan(context_of(study)).traces[0]
    (ring,) = rings_of(numbers(band["x"]) + 1j * numbers(band["y"]))
    expected_m2 = 2 * 500 * study.shown.line.length_m + np.pi * 500**2
    assert abs(area_of(ring - ring[0])) == pytest.approx(expected_m2, rel=0.01)


def test_the_plot_has_the_routes_the_alternatives_and_lines_of_equal_cost():
    study = with_result(replace(example_study("jacksboro"), map_task="find"), count=1)
    figure = cost_plot(context_of(study))
    (series,) = figure["source"].series
    assert list(series.notes) == [NAMES[0], "Tunnel route", "Straight line"]
    cost = cost_of(study, study.alternatives[1].line)
    assert (series.places[1], series.values[1]) == pytest.approx(
        (cost.construction_cost, cost.operating_cost)
    )
    dashed = [trace for trace in figure["data"] if trace["mode"] == "lines"]
    totals = np.array([numbers(trace["x"]) + numbers(trace["y"]) for trace in dashed])
    assert len(totals) >= 3
    assert totals[:, 0] == pytest.approx(totals[:, 1])


def test_the_report_has_the_search_even_while_its_panel_is_closed():
    assert SECTION.id not in registry.topics_of(asking())
    study = replace(with_result(asking()), map_task="")
    assert SECTION.id in registry.topics_of(study)
    blocks = list(SECTION.blocks(report_context(study).render_context()))
    routes, places, rules = (each for each in blocks if isinstance(each, Tables))
    assert routes.groups[0].columns == [f"A: {NAMES[0]}", f"B: {NAMES[1]}", "Straight line"]
    assert [row.label for row in places.rows] == ["Start", "End"]
    stated = {row.label: row.cells[0].text for row in rules.rows}
    assert (stated["Ruling grade"], stated["Least radius"]) == ("15", "400")
    pictures = [each for each in blocks if isinstance(each, Picture)]
    assert len(pictures) == 2
    for chart_id, context in pictures:
        assert NAMES[1] in chart_files(context, registry.charts[chart_id], "svg")["svg"].decode()


def test_the_report_prints_the_method_only_of_a_study_that_has_searched():
    def entries(study):
        return {block.name for block in methods(study) if isinstance(block, FormulaBlock)}

    assert entries(with_result(asking())) - entries(asking()) == {"route-search"}
