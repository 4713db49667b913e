import base64
from dataclasses import replace

import numpy as np
import plotly.graph_objects as go
import pytest

import core
from core.diagram.standard import standard_speed_curve
from core.study.example import example_study
from core.study.sweep import sweep_of
from pages.charts.ruler import Ruler
from pages.compare.line_charts import overlay_chart
from pages.compare.reason_charts import sweep_chart, waterfall_chart
from pages.haulage import curve_charts
from pages.haulage.run_chart import haulage_chart
from pages.trains.grade_charts import speeds_chart, stopping_chart
from pages.trains.level_charts import classes_chart, family_chart
from tests.core.haulage.support import PLAIN, c62_load_t, hill
from tests.pages.charts.support import ITAYA, METRIC, US, points, trace_with
from tests.support import even_line


def figures_for(train, line, style):
    haul, standard = core.rating(line, train).outbound, standard_speed_curve(train, 45)
    return [
        haulage_chart(haul, style),
        curve_charts.load_chart(haul, style),
        speeds_chart(train, line, style, powering=True),
        speeds_chart(train, line, style, powering=False),
        stopping_chart(train, line, style),
        curve_charts.momentum_chart(haul, style),
        family_chart(standard, style),
        classes_chart([standard], style),
    ]


def assert_ranges_are_sound(figure):
    for name, axis in figure["layout"].items():
        if name[1:5] == "axis" and "range" in axis:
            assert np.isfinite(axis["range"]).all(), name
            assert axis["range"][0] != axis["range"][1], name


@pytest.mark.slow
@pytest.mark.parametrize("train", core.trains(), ids=lambda train: train.id)
def test_every_train_of_the_catalogue_has_its_curves(train):
    figures = figures_for(train, hill(12, 2000), METRIC)
    for figure in figures:
        assert_ranges_are_sound(figure)
    level = next(t for t in figures[2]["data"] if "Grade: level" in t.get("hovertemplate", ""))
    balancing_kmh = 3.6 * train.balancing_speed_ms(np.zeros(1))[0]
    assert points(level)[1].max() > 0.85 * balancing_kmh


@pytest.mark.parametrize(("load_t", "line"), [(250, ITAYA), (90_000, even_line(10, -80))])
def test_plotly_accepts_the_figures(c62, load_t, line):
    study = replace(example_study(), single_train=replace(c62, load_t=load_t))
    comparison = study.comparison()
    for figure in [
        *figures_for(study.train, line, US),
        overlay_chart(comparison, [0, 1], US, None, "matched"),
        waterfall_chart(comparison, comparison.entries[1], 1, US),
        sweep_chart(sweep_of(study), study.sweep, ["A", "B"], [0, 1], US),
    ]:
        assert_ranges_are_sound(figure)
        go.Figure(figure)


def test_pointing_at_the_family_reads_off_kuwaharas_load_curve(c62):
    reader = trace_with(family_chart(standard_speed_curve(c62, 45), METRIC), type="heatmap")
    data = reader["customdata"]
    shape = tuple(map(int, data["shape"].split(",")))
    kmh, permille, *loads_t = np.frombuffer(base64.b64decode(data["bdata"]), "f4").reshape(shape)[
        30, 14
    ]
    assert 10 < kmh < 20
    assert loads_t == pytest.approx([n * c62_load_t(kmh, permille) for n in (1, 2, 3)], rel=1e-3)
    edges_m = np.frombuffer(base64.b64decode(reader["x"]["bdata"]), "f4")
    assert edges_m[14] < kmh**2 / (7.2 * 0.4) < edges_m[15]


def test_what_governs_is_marked_on_the_profile():
    figure = haulage_chart(core.rating(hill(30, 900), PLAIN, restart=False).outbound, METRIC)
    assert np.ravel(points(trace_with(figure, meta="governs"))) == pytest.approx([6.9, 27])
    assert set(points(trace_with(figure, meta="momentum"))[0][:4]) == {6, 6.9}


def test_time_gained_ends_at_the_difference_in_total_time():
    comparison = example_study().comparison()
    figure = overlay_chart(comparison, [0, 1], METRIC, None, "matched")
    km, gained_min = points([t for t in figure["data"] if t.get("meta") == "gained"][1])
    present_s, improved_s = (entry.run.total_time_s for entry in comparison.entries)
    assert (km[-1], gained_min[-1]) == pytest.approx((40.68, (present_s - improved_s) / 60))


@pytest.mark.parametrize("reverse", [False, True])
def test_a_zoom_to_a_place_selects_just_that_place(reverse):
    line = replace(ITAYA, start_chainage_m=5000).facing(reverse)
    zoom = Ruler.of_chainage(line, US.units, None).zoom_to(100, 2000)
    ruler = Ruler.of_chainage(line, METRIC.units, zoom)
    assert ruler.selected_m == pytest.approx((100, 2000))
    assert (ruler.from_m, ruler.to_m) == pytest.approx((0, 2600))
