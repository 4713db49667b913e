import base64
from dataclasses import replace

import numpy as np
import plotly.graph_objects as go
import pytest
from hypothesis import given
from hypothesis import strategies as st

import core
from pages.charts.palette import LIGHT
from pages.charts.plot import Axis, Plot
from pages.charts.text import text_px
from pages.compare.line_charts import diagrams_chart, overlay_chart
from pages.resistance.diagram_chart import resistance_chart
from pages.running.as_run_chart import as_run_chart
from pages.running.run_chart import running_chart
from pages.running.trade_off_chart import trade_off_chart
from tests.pages.charts.support import ITAYA, METRIC, US, points, trace_with
from tests.support import (
    WORKED_EXAMPLE,
    G,
    even_line,
    line_from,
    plain_train,
    random_lines,
    trunk_line,
)

KINDS = ("starting", "running", "acceleration", "curve", "up_grade", "down_grade", "lost_to_brakes")


def shaded_kgf_m_per_t(figure, kind):
    """The area of the polygons that the browser is sent, by the shoelace formula."""
    trace = trace_with(figure, meta=kind)
    if trace is None:
        return 0.0
    x, y = points(trace)
    gaps = np.flatnonzero(np.isnan(x))  # one follows each polygon
    firsts = np.append(0, gaps + 1)[:-1]
    corners = np.flatnonzero(~np.isnan(x[: gaps.max(initial=0)]))
    polygon = np.searchsorted(gaps, corners)
    following = np.where(corners + 1 == gaps[polygon], firsts[polygon], corners + 1)
    km, kgf_per_t = x.astype(float), y.astype(float)
    crossed = km[corners] * kgf_per_t[following] - kgf_per_t[corners] * km[following]
    return 1000 * np.abs(np.bincount(polygon, crossed)).sum() / 2


def assert_areas_are_work(diagram):
    figure = resistance_chart(diagram, METRIC)
    for kind in KINDS:
        work = abs(getattr(diagram.work, kind))
        assert shaded_kgf_m_per_t(figure, kind) == pytest.approx(work, rel=0.01, abs=0.5), kind


@pytest.mark.slow
@pytest.mark.parametrize("train", core.trains(), ids=lambda train: train.id)
@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize(
    "line",
    [line_from(WORKED_EXAMPLE), ITAYA, even_line(300, 4), trunk_line()],
    ids=["worked", "itaya", "short", "750 km"],
)
def test_shaded_areas_agree_with_the_work_figures(line, reverse, train):
    assert_areas_are_work(core.equivalent(line, train).facing(reverse))


@pytest.mark.slow
@given(random_lines(), st.sampled_from(core.trains()), st.sampled_from([10, 45, 90]))
def test_shaded_areas_agree_on_any_line(line, train, speed_kmh):
    assert_areas_are_work(core.equivalent(line, train, standard_speed_kmh=speed_kmh).outbound)


def test_the_net_shaded_area_is_the_check_value(c62):
    figure = resistance_chart(core.equivalent(line_from(WORKED_EXAMPLE), c62).outbound, METRIC)
    *costs, given_back = (shaded_kgf_m_per_t(figure, kind) for kind in KINDS[:-1])
    assert sum(costs) - given_back == pytest.approx(54_074, rel=0.001)


def test_all_five_layers_are_drawn(c62):
    figure = resistance_chart(core.equivalent(line_from(WORKED_EXAMPLE), c62).outbound, METRIC)
    drawn = {trace.get("meta") for trace in figure["data"]}
    assert {"speed", "coasting", "braking", "effort 1", "effort 2", "effort 3", *KINDS} <= drawn
    assert points(trace_with(figure, meta="speed"))[1].max() == pytest.approx(45)


def test_a_long_line_keeps_its_steepest_grade_and_regains_detail_on_zoom(c62):
    diagram = core.equivalent(trunk_line(), c62).outbound
    whole = resistance_chart(diagram, METRIC)
    assert points(trace_with(whole, name="Peak"))[1].max() == pytest.approx(
        24 + 1 + 2.4433, abs=1e-4
    )

    zoom = {"subject": whole["layout"]["meta"]["subject"], "from_m": 348_000, "to_m": 353_000}
    close = resistance_chart(diagram, METRIC, zoom)
    assert close["layout"]["xaxis"]["range"] == [348, 353]
    km, total = points(trace_with(close, name="Total"))
    assert km[total > 27].tolist() == [350.5, 351]


def test_a_zoom_keeps_its_chainage_in_reverse_and_in_miles(c62):
    result = core.equivalent(ITAYA, c62)
    subject = resistance_chart(result.outbound, METRIC)["layout"]["meta"]["subject"]
    zoom = {"subject": subject, "from_m": 1609.344, "to_m": 16_093.44}
    assert resistance_chart(result.return_, US, zoom)["layout"]["xaxis"]["range"] == pytest.approx(
        [10, 1]
    )
    another = core.equivalent(even_line(5000), c62).outbound
    assert resistance_chart(another, METRIC, zoom)["layout"]["xaxis"]["range"] == [0, 5]


def test_thinning_loses_no_stop_and_no_peak():
    run = core.run(trunk_line(), core.load_train("ef58", 300))
    km, speed_kmh = points(trace_with(running_chart(run, METRIC), name="Speed"))
    assert km.size < 2100 < run.motion.at_m.size
    assert np.unique(km[speed_kmh == 0]).tolist() == list(range(0, 751, 15))
    assert speed_kmh.max() == pytest.approx(100)


def test_a_stall_is_marked_where_it_happens(c62):
    run = core.run(ITAYA, c62)
    km, speed_kmh = points(trace_with(running_chart(run, METRIC), name="Stall"))
    assert (1000 * km[0], speed_kmh[0]) == pytest.approx((run.stalled_at_m, 0))


def test_diagrams_side_by_side_share_one_scale(c62):
    layout = diagrams_chart(core.compare([ITAYA, even_line(5000)], c62), [0, 1], METRIC)["layout"]
    assert layout["yaxis"]["range"] == layout["yaxis3"]["range"]
    assert layout["yaxis"]["range"][1] > 33.3
    assert "xaxis2" not in layout


@pytest.mark.slow
@pytest.mark.parametrize("style", [METRIC, US], ids=["metric", "us"])
@pytest.mark.parametrize("view_m", [None, (0, 1), (39_000, 60_000), (-5000, -10)])
def test_plotly_accepts_every_figure(c62, style, view_m):
    lines = [ITAYA, even_line(10, 30), replace(even_line(900), start_chainage_m=-500)]
    comparison = core.compare(lines, c62)
    charts = [
        lambda zoom, f=f: f(comparison, [0, 1, 2], style, zoom)
        for f in (overlay_chart, diagrams_chart)
    ]
    for entry in comparison.entries:
        charts.append(lambda zoom, e=entry: resistance_chart(e.equivalent.return_, style, zoom))
        charts.append(lambda zoom, e=entry: running_chart(e.run, style, zoom))
        charts.append(lambda zoom, e=entry: as_run_chart(e.run, e.equivalent.outbound, style, zoom))
    for draw in charts:
        figure = draw(None)
        if view_m:
            figure = draw({**figure["layout"]["meta"], "from_m": view_m[0], "to_m": view_m[1]})
        assert len(go.Figure(figure).data) > 4


def test_a_6_m_restriction_survives_thinning_with_its_cause():
    limits = "".join(f"{250 * i},,{60 + i % 7},0\n" for i in range(1, 2000))
    line = line_from(
        f"chainage_m,elevation_m,speed_limit_kmh,radius_m\n0,0,70,0\n{limits}"
        "499800,,,100\n499806,,,0\n750000,0,,"
    )
    figure = running_chart(core.run(line, plain_train(), curve_limits="jgr"), METRIC)
    km, limit_kmh = points(trace_with(figure, meta="limit"))
    assert km.size < 2100
    assert (km[limit_kmh.argmin()], limit_kmh.min()) == pytest.approx((499.8, 30))
    assert np.nanmin(points(trace_with(figure, name="Curve limit"))[1]) == pytest.approx(30)
    km, speed_kmh = points(trace_with(figure, name="Speed"))
    assert speed_kmh[(km > 499) & (km < 501)].min() == pytest.approx(30)


def test_the_areas_as_run_are_the_work_of_each_force():
    # 100 t against 2 ‰, up 30 m and down 28 m, round two curves of 600/R over 500 m each.
    line, train = line_from(WORKED_EXAMPLE), plain_train(a=2)
    run = core.run(line, train)
    figure = as_run_chart(run, core.equivalent(line, train).outbound, METRIC)
    kinetic = 1000 * 20**2 / 2 / G
    expected = {"running": 20_000, "curve": 750 + 600, "up_grade": 30_000, "down_grade": 28_000}
    for kind, work in (expected | {"acceleration": kinetic, "slowing": kinetic}).items():
        assert shaded_kgf_m_per_t(figure, f"run {kind}") == pytest.approx(work, rel=1e-3), kind
    assert figure["layout"]["yaxis"]["range"] == figure["layout"]["yaxis3"]["range"]


def test_the_trade_off_chart_marks_this_run_and_survives_a_stall(c62):
    run = core.run(even_line(5000), plain_train(), running_time_s=330)
    curve, marked = go.Figure(trade_off_chart(run, METRIC)).data
    assert marked.x == pytest.approx([5.5], abs=0.01)
    assert marked.x[0] in curve.x
    assert go.Figure(trade_off_chart(core.run(ITAYA, c62), METRIC)).data == ()


def test_effort_less_total_is_the_surplus_in_the_hover_even_while_braking(c62):
    diagram = core.equivalent(line_from(WORKED_EXAMPLE), c62).outbound
    hover = trace_with(resistance_chart(diagram, METRIC), hoverinfo="all")
    labels = [line.split("  ")[0] for line in hover["hovertemplate"].split("<br>")]
    data = hover["customdata"]
    values = np.frombuffer(base64.b64decode(data["bdata"]), data["dtype"])
    read = dict(zip(labels, values.reshape(len(hover["text"]), -1).T, strict=False))
    assert "Braking" in hover["text"][-1]
    assert read["Effort"] - read["Total"] == pytest.approx(read["Surplus"], abs=0.11)
    parts = ("Grade", "Starting and running", "Acceleration", "Curve")
    assert sum(read[part] for part in parts) == pytest.approx(read["Total"], abs=0.21)


def test_a_label_at_the_right_edge_of_a_plot_has_room():
    plot = Plot(Axis("Load", METRIC.units.mass, (0, 100)), LIGHT)
    plot.add_y_axis(Axis("Load", METRIC.units.mass, (0, 1))).label(100, 1, "12.5 / 25 ‰", "black")
    assert plot.figure()["layout"]["margin"]["r"] > text_px("12.5 / 25 ‰")
