from dataclasses import replace

import numpy as np
import pytest

import core
from core.diagram.standard import standard_speed_curve
from core.display.reckoning_sentences import fuel_caption
from core.train.editing import with_helper
from pages.trains import reckoning_charts
from pages.trains.level_charts import family_chart
from tests.pages.charts.support import METRIC, US, points, trace_with
from tests.support import WORKED_EXAMPLE, even_line, line_from

CHARTS = (
    reckoning_charts.standard_speed_chart,
    reckoning_charts.work_chart,
    reckoning_charts.time_chart,
    reckoning_charts.fuel_chart,
)


def marked(figure):
    return [float(each[0]) for each in points(trace_with(figure, mode="markers"))]


def labels(figure):
    return [trace["text"][0].strip() for trace in figure["data"] if trace["mode"] == "text"]


def test_the_point_of_the_worked_example(c62):
    # One leg of 10 km: 32,210 kgf·m/t on the level, and 54,074 with its grades, for 262 kg of coal.
    diagram = core.equivalent(line_from(WORKED_EXAMPLE), c62).outbound
    minutes = (800 + 45 / 0.8 + 45 / 3.5) / 60
    expected = [[10, 45], [10, 32_210], [10, minutes], [54_074, 262.0]]
    for chart, point in zip(CHARTS, expected, strict=True):
        assert marked(chart(diagram, METRIC)) == pytest.approx(point, rel=2e-4)
    assert marked(reckoning_charts.fuel_chart(diagram, US))[1] == pytest.approx(577.6, rel=2e-4)


@pytest.mark.parametrize("style", [METRIC, US], ids=["metric", "us"])
@pytest.mark.parametrize(
    ("train_id", "length_m", "speed_kmh"),
    [
        ("forest", 300, 45),
        ("beijing-metro", 1200, 60),
        ("n700", 750_000, 260),
        ("n700", 10, 10),
        ("d51", 5000, 400),
    ],
)
def test_the_point_is_in_view_and_every_curve_has_its_label(train_id, length_m, speed_kmh, style):
    train, line = core.load_train(train_id), even_line(length_m)
    diagram = core.equivalent(line, train, standard_speed_kmh=speed_kmh).outbound
    for chart in CHARTS:
        figure = chart(diagram, style)
        x, y = marked(figure)
        y_axis = trace_with(figure, mode="markers")["yaxis"].replace("y", "yaxis")
        assert 0 < x < figure["layout"]["xaxis"]["range"][1]
        assert 0 < y < figure["layout"][y_axis]["range"][1]
        curves = [t for t in figure["data"] if t["mode"] == "lines" and "hovertemplate" in t]
        assert all(np.isfinite(points(curve)).all() for curve in curves)
        assert len([text for text in labels(figure) if text != "This study"]) == len(curves) >= 2


def test_a_train_of_two_fuels_has_the_curves_but_no_point(c62):
    train = replace(c62, spec=with_helper(c62.spec, core.load_train("ef58").spec))
    diagram = core.equivalent(even_line(5000), train).outbound
    figure = reckoning_charts.fuel_chart(diagram, METRIC)
    assert trace_with(figure, mode="markers") is None
    assert {"Coal, kg", "Diesel, l", "Electricity, kWh"} <= set(labels(figure))
    assert "no single fuel" in fuel_caption(diagram, METRIC.units)


@pytest.mark.parametrize(
    ("train_id", "braking", "is_broken"), [("c62", 30 * 1.75, True), ("d51", 30 * 0.75, False)]
)
def test_the_family_stacks_the_braking_force_without_crushing_its_scale(
    train_id, braking, is_broken
):
    train = core.load_train(train_id)
    figure = family_chart(standard_speed_curve(train, 45), METRIC)
    series = {each.name: each.values for each in figure["source"].series}
    coasting = series["Running resistance, while braking"][1:]
    assert series["Running resistance and braking force"] - coasting == pytest.approx(braking)
    assert f"Braking force {braking:.1f} kgf/t" in [
        trace["text"][0].strip() for trace in figure["data"] if trace.get("mode") == "text"
    ]
    greatest_effort = max(values.max() for name, values in series.items() if "Effort" in name)
    axis = figure["layout"]["yaxis"]
    assert greatest_effort / axis["range"][1] * axis["domain"][1] > 0.8
    assert ("yaxis3" in figure["layout"]) == is_broken
