import html
import re
from dataclasses import replace
from io import BytesIO

import numpy as np
import pandas as pd
import pytest

from app import registry
from core.design.rules import HeightBound
from core.display.units import UNIT_SYSTEMS
from core.fieldwork.reduction import FieldTest
from core.settings.operation import Operation
from core.storage.design_job import Candidate, JobResult
from core.study.alternative import Alternative
from core.study.example import example_study
from core.study.study import Study
from core.train.spec import TrainSpec
from pages.charts.palette import LIGHT
from pages.charts.stacked import ChartStyle
from pages.design.results import design_results
from pages.reports.chart_data import chart_csv
from pages.runtime.context import RenderContext
from tests.pages.map.scenes import eastward_line, square
from tests.pages.map.searches import search_on_paper
from tests.support import RICH, WORKED_EXAMPLE, G, even_line, line_from, plain_train, trunk_line

ODD = "=<i>%{x}$x$&lt;"


def scene_of(*lines, train=None, units="si", **operation):
    alternatives = tuple(Alternative(i, "AB"[i], line) for i, line in enumerate(lines))
    study = Study("Study", alternatives, train or plain_train(a=2), Operation(**operation))
    return RenderContext(study, ChartStyle(UNIT_SYSTEMS[units], LIGHT), None)


def table_of(chart_id, context):
    return pd.read_csv(BytesIO(chart_csv(registry.charts[chart_id].figure_and_size(context)[0])))


def curve(table, series):
    rows = table[table.Series == series]
    return rows.iloc[:, -3].to_numpy(), rows.Value.to_numpy()


def area(table, series):
    x, y = curve(table, series)
    return np.trapezoid(y, x)


@pytest.fixture
def odd_scene():
    """Every name that a user can give is one that a chart or a spreadsheet might act on."""
    study = example_study()
    document = study.train.spec.model_dump(mode="json", exclude_none=True)
    effort = document["engine"]["effort"]
    effort[ODD] = effort.pop("boiler")
    document["engine"]["consumption"] = None
    document |= {"name": ODD, "fuel": document["fuel"] | {"name": ODD}, "sources": []}
    alternatives = tuple(
        replace(
            each,
            name=f"{ODD}{each.id}",
            line=replace(
                each.line,
                stations=tuple(replace(s, name=ODD) for s in each.line.stations),
                centre_line=eastward_line(length_m=each.line.length_m).centre_line,
            ),
            bounds=(HeightBound(1000, 2000, 50, None, ODD),),
        )
        for each in study.alternatives
    )
    seen = study.shown_test.observations
    study = replace(
        study,
        alternatives=alternatives,
        areas=(square(ODD, 4000 + 3000j, 2000),),
        single_train=replace(study.train, spec=TrainSpec.model_validate(document)),
        cost_basis=replace(study.cost_basis, currency="<i>"),
        field_test=FieldTest.of(replace(seen, series=(ODD,) * len(seen.runs))),
    )
    context = RenderContext(study, ChartStyle(UNIT_SYSTEMS["si"], LIGHT), None)
    costs = {"construction_cost": 3e6, "operating_cost": 5e6, "total_cost": 8e6}
    vars(design_results(context))["search"] = JobResult(
        [Candidate((20, 20), study.shown.line.profile, costs)], None, [], []
    )
    return context


def texts_in(value):
    if isinstance(value, dict):
        value = list(value.values())
    if isinstance(value, list):
        return [text for each in value for text in texts_in(each)]
    return [value] if isinstance(value, str) else []


def test_users_text_stays_text_in_every_chart_and_its_table(odd_scene):
    named = set()
    for chart_id, chart in registry.charts.items():
        scene = search_on_paper(ODD) if chart_id == "found-costs" else odd_scene
        figure = chart.figure_and_size(scene)[0]
        for text in texts_in([figure["data"], figure["layout"]]):
            assert not re.search(r"<i>|%\{x\}|\$&lt;", text), (chart_id, text)
            named |= {chart_id} if ODD in html.unescape(text) else set()

        content = chart_csv(figure)
        assert content.startswith(b"\xef\xbb\xbfSeries,Quantity,Unit,")
        table = pd.read_csv(BytesIO(content))
        assert table.Value.dtype.kind in "fi", chart_id
        assert np.isfinite(table.Value.dropna()).all(), chart_id
        assert table[["Series", "Quantity"]].notna().all(axis=None), chart_id
        cells = set(table.select_dtypes(exclude="number").stack().dropna())
        assert not any(cell[0] in "=+-@" or "&amp;" in cell for cell in cells), chart_id
        assert chart_id not in named or any(ODD in cell for cell in cells), chart_id
    assert named == {
        "found-costs",
        "resistance-diagram",
        "map-chart",
        "map-profile",
        *(f"{name}-chart" for name in ("classes", "running", "consumption", "overlay", "sweep")),
        *(f"{name}-chart" for name in ("diagrams", "years", "haulage", "profile", "design")),
        *(f"{name}-chart" for name in ("trains", "test", "cycle", "odds", "tornado")),
    }


def test_each_layer_is_its_own_thickness_and_they_sum_to_the_total():
    # 10 km against 2 ‰, up 30 m and down 28 m, round curves of 600/400 and 600/500 for 500 m each.
    table = table_of("resistance-diagram", scene_of(line_from(WORKED_EXAMPLE)))
    assert area(table, "Up grades") == pytest.approx(30)
    assert area(table, "Curves") == pytest.approx(0.75)
    assert area(table, "Curves, braked") == pytest.approx(0.6)
    assert area(table, "Down grades") + area(table, "Lost to the brakes") == pytest.approx(-28)
    names = table[table.Quantity == "Resistance"].Series.unique()
    layers = [
        curve(table, name)[1] for name in names if not re.match("Total|Effort|Won back", name)
    ]
    assert np.sum(layers, axis=0) == pytest.approx(curve(table, "Total")[1], abs=1e-5)


def test_a_long_line_gives_means_and_says_so():
    table = table_of("resistance-diagram", scene_of(trunk_line(), non_stop=True))
    grades = [24 if i == 701 else (i * 7) % 19 - 9 for i in range(1500)]
    rise_m = sum(grade / 2 for grade in grades if grade > 0)
    assert area(table, "Up grades, mean") == pytest.approx(rise_m, rel=2e-3)
    assert table[table.Series == "Grade"].Value.max() == 24


def test_a_run_is_in_the_units_shown():
    table = table_of("running-chart", scene_of(even_line(5000), train=plain_train(), units="us"))
    assert list(table) == ["Series", "Quantity", "Unit", "Chainage (mi)", "Value", "Note"]
    assert set(table[table.Series == "Speed"].Unit) == {"mph"}
    miles, mph = curve(table, "Speed")
    at_m = miles * 1609.344  # 0.5 m/s² up to 20 m/s, and down again
    squared = np.minimum(400, np.minimum(at_m, 5000 - at_m))
    assert (mph * 0.44704) ** 2 == pytest.approx(squared, abs=0.1)
    assert curve(table, "Time")[1][-1] == pytest.approx((5000 / 20 + 40) / 60, rel=1e-3)
    assert table[table.Series == "Phase begins"].Note.tolist() == ["power", "hold", "brake"]


def test_chainage_falls_on_the_way_back():
    line = line_from("chainage_m,elevation_m\n7000,0\n9000,10")
    km, height_m = curve(table_of("running-chart", scene_of(line, reverse=True)), "Rail")
    assert (km.tolist(), height_m.tolist()) == ([9, 7], [10, 0])


def test_broken_chainage_comes_with_the_distance():
    table = table_of("profile-chart", scene_of(line_from(RICH)))
    stations = table[table.Series == "Stations"][["Note", "Distance (km)", "Chainage (km)"]]
    assert stations.to_numpy().tolist() == [["Low", 0, 7], ["Mid", 1.7, 8.7], ["Top", 4, 11.2]]


def test_a_gap_in_a_curve_is_one_blank_value():
    table = table_of("profile-chart", scene_of(line_from(WORKED_EXAMPLE)))
    km, radius_m = curve(table, "Curve radius")
    assert km.tolist() == [2.5, 3, 3, 8.5, 9]
    np.testing.assert_array_equal(radius_m, [400, 400, np.nan, 500, 500])


def test_curves_of_a_train_are_named_for_their_grade():
    context = scene_of(even_line(5000, 10))
    kmh, load_t = curve(table_of("load-chart", context), "Grade +10 ‰")
    assert load_t == pytest.approx(np.full_like(kmh, 50_000 / (G * (10 + 2)) - 50))
    kmh, distance_m = curve(table_of("stopping-chart", context), "Any grade")
    assert distance_m == pytest.approx((kmh / 3.6) ** 2 / (2 * 0.5), rel=1e-3)
    surplus = curve(table_of("trains-chart", context), "Plain: Surplus")[1]
    assert surplus == pytest.approx(np.full_like(surplus, 50_000 / (100 * G) - 2))


def test_bars_are_given_by_name():
    table = table_of("waterfall-chart", scene_of(even_line(5000), even_line(8000)))
    assert set(table.Series) == {"B against A"}
    change_km = table.set_index("Cause").Value
    assert (change_km["Length"], change_km["Total"]) == pytest.approx((3, 3))


def test_a_blank_chart_has_only_headings():
    table = table_of("waterfall-chart", scene_of(even_line(5000)))
    assert (list(table), len(table)) == (["Series", "Quantity", "Unit", "Value", "Note"], 0)
