"""The lines, marks and labels of the map, and the profile under it."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import plotly.graph_objects as go
import pytest
from pyproj import Proj, Transformer

from core.design.rules import HeightBound
from core.line.alignment import Station
from core.line.chainage import Break
from core.line.coordinates import transform
from core.study.example import example_study
from pages.charts.palette import DARK, alternative_colour
from pages.charts.text import text_px
from pages.map.grid import true_north_deg
from pages.map.key import describe_unmapped
from pages.map.map_chart import map_chart, screen_plan
from pages.map.plan import BOUND_PX
from pages.map.profile_chart import profile_chart
from pages.map.view import MapView
from pages.reports.pictures.traces import numbers
from tests.pages.map.scenes import (
    ORIGIN,
    UTM,
    between,
    context_of,
    eastward_line,
    furnished_study,
    line_through,
    northward_slope,
    points_of,
    strokes_of,
    study_with,
    terrain_of,
)
from tests.support import even_line

WHOLE = (4000 + 1000j, 8)


def labels_of(figure):
    trace = figure["data"][-1]
    return dict(zip(trace["text"], points_of(trace), strict=True))


def traces_with(figure, **line):
    return [t for t in figure["data"] if line.items() <= t.get("line", {}).items()]


def coloured_stretches(context):
    """By the name of each class, the eastings between which it is drawn."""
    plan = screen_plan(context)
    return {
        entry.text: [
            (stroke[0].real, stroke[-1].real)
            for trace in traces_with({"data": plan.traces}, color=entry.colour)
            for stroke in strokes_of(trace)
        ]
        for entry in plan.colour_key
    }


def assert_stretches(found, expected):
    """A class changes at the end of a chord, which is 3 pixels of 8 m."""
    assert found.keys() == expected.keys()
    for name, stretches in expected.items():
        assert np.array(found[name]) == pytest.approx(np.array(stretches), abs=24), name


def test_both_figures_are_valid_and_the_map_has_one_scale():
    context = context_of(furnished_study(), WHOLE, colour="grade")
    for figure in (profile_chart(context), map_chart(context)):
        go.Figure({"data": figure["data"], "layout": figure["layout"]})
    layout = figure["layout"]
    assert layout["xaxis"]["range"] == [600_000, 608_000]
    assert layout["yaxis"]["range"] == [5_199_400, 5_202_600]


def test_a_curve_is_drawn_true_when_zoomed_in_on_a_long_line():
    # A right angle with R 500: the arc's centre is 500 m from both legs.
    line = line_through(0, 200_000, 200_000 + 200_000j)
    figure = map_chart(context_of(study_with(line), (199_850 + 150j, 0.5)))
    points = points_of(traces_with(figure, color=alternative_colour(0))[0])
    arc = points[(points.real > 199_600) & (points.imag < 400)]
    assert np.abs(arc - (199_500 + 500j)) == pytest.approx(500, abs=1e-6)
    assert np.abs(np.diff(arc)).max() <= 3 * 0.5 * 1.01
    assert points.size < 2500
    assert "R 500 m" in labels_of(figure)


@pytest.mark.parametrize(
    ("units", "changes", "posts"),
    [
        ("si", {}, {"1": 2000, "2.5": 3500, "5": 6000}),
        ("us", {}, {"1": 1000 + 1609.344, "3": 1000 + 3 * 1609.344}),
        ("si", {"start_chainage_m": 40_300.0}, {"41": 1700, "46": 6700}),
        ("si", {"breaks": (Break(2100.0, 10_200.0),)}, {"2": 3000, "12.5": 3300, "16": 6800}),
    ],
)
def test_posts_stand_at_round_chainages(units, changes, posts):
    study = study_with(eastward_line(**changes), unit_system=units)
    labels = labels_of(map_chart(context_of(study, WHOLE)))
    assert {text: labels[text].real for text in posts} == pytest.approx(posts)


def test_a_tunnel_that_the_ground_calls_for_is_dashed_between_its_portals():
    # A block of high ground, whose sides rise within one cell at 3 km and at 4 km east.
    terrain = terrain_of(lambda east_m, _: np.where(abs(east_m - 3500) < 500, 400.0, 200))
    study = study_with(eastward_line(), eastward_line(), terrain=terrain)
    figure = map_chart(context_of(study, WHOLE))
    other, shown = (t for t in figure["data"] if t.get("line", {}).get("dash", "solid") != "solid")
    assert other["line"]["color"] == alternative_colour(1)
    for trace in (other, shown):
        (tunnel,) = strokes_of(trace)
        assert tunnel[[0, -1]] == pytest.approx([3000 + 1000j, 4000 + 1000j], abs=25)
    west, east = (s for s in strokes_of(traces_with(figure, width=1.1)[-1]) if s.size == 4)
    assert (west[1].real, east[1].real) == pytest.approx(tunnel[[0, -1]].real)
    assert west[0].real < west[1].real < east[1].real < east[0].real  # the wings open outward


def test_a_bridge_has_a_parapet_on_each_side():
    figure = map_chart(context_of(study_with(eastward_line(bridge=between(1000, 1800))), WHOLE))
    left, right = (s[1:-1] for s in strokes_of(traces_with(figure, width=1.1)[0]) if s.size > 4)
    assert left[[0, -1]].real == pytest.approx([2000, 2800])
    assert (left + right).imag / 2 == pytest.approx(1000)
    assert (left.imag > 1000).all()


def test_earthworks_are_drawn_in_plan_only_when_zoomed_in_and_not_in_a_tunnel():
    # 5 m deep, on a slope of 1 in 5 that rises to the north.
    line = eastward_line(heights_m=(195, 195), tunnel=between(3100, 6000))
    study = study_with(line, terrain=northward_slope())
    half_m, slope = study.cost_basis.formation_m / 2, study.cost_basis.cut_slope
    assert not any("fill" in trace for trace in map_chart(context_of(study, WHOLE))["data"])

    context = context_of(study, (4000 + 1000j, 0.5))
    (cutting,) = (trace for trace in map_chart(context)["data"] if "fill" in trace)
    points = np.concatenate(strokes_of(cutting)) - 1000j
    uphill_m, downhill_m = ((half_m + 5 * slope) / (1 - slope * rise) for rise in (0.2, -0.2))
    assert (points.imag.max(), -points.imag.min()) == pytest.approx((uphill_m, downhill_m))
    assert points.real.max() == pytest.approx(4100, abs=1.5)
    assert screen_plan(context).key[-1].text == "Cut"


@pytest.mark.parametrize("m_per_px", [3, 8, 30])
def test_labels_keep_apart_however_many_ask_for_room(m_per_px):
    stations = tuple(Station(f"Halt number {i}", 100.0 * i) for i in range(61))
    study = study_with(
        eastward_line(stations=stations), *(each.line for each in furnished_study().alternatives)
    )
    trace = map_chart(context_of(study, (4000 + 1000j, m_per_px)))["data"][-1]
    boxes = [
        (point / m_per_px, text_px(text.replace("<b>", "").replace("</b>", "")) * px / 11, px)
        for text, point, px in zip(
            trace["text"], points_of(trace), trace["textfont"]["size"], strict=True
        )
    ]
    assert len(boxes) >= 5
    for (a, a_width, a_height), (b, b_width, b_height) in combinations(boxes, 2):
        is_beside = abs((a - b).real) >= (a_width + b_width) / 2
        assert is_beside or abs((a - b).imag) >= (a_height + b_height) / 2


def test_stations_structures_and_areas_are_named_where_they_are():
    context = context_of(furnished_study(), WHOLE)
    labels = labels_of(map_chart(context))
    assert labels["<b>Bühl</b>"].real == pytest.approx(4500)
    assert labels["Tunnel 1,100 m"].real == pytest.approx(2750, abs=24)
    assert labels["<b>Marsh</b>"] == pytest.approx(1700 + 1700j)
    key = [entry.text for entry in screen_plan(context).key]
    assert key[2:] == ["Station", "Tunnel", "Bridge", "To avoid", "Priced land"]


def test_colour_by_grade():
    study = study_with(eastward_line(heights_m=(200, 240, 240, 224)))  # 20, 0 and −8 ‰
    assert_stretches(
        coloured_stretches(context_of(study, WHOLE, colour="grade")),
        {"Rises over 10": [(1000, 3000)], "Up to 1": [(3000, 5000)], "Falls 5–10": [(5000, 7000)]},
    )


def test_colour_by_cut_and_fill():
    # The rail rises from 6 m under the ground to 6 m over it: by 1 m in each 500 m.
    study = study_with(eastward_line(heights_m=(194, 206)), terrain=northward_slope())
    assert_stretches(
        coloured_stretches(context_of(study, WHOLE, colour="earthworks")),
        {
            "Cut 5–10": [(1000, 1500)],
            "Cut 1–5": [(1500, 3500)],
            "Up to 1": [(3500, 4500)],
            "Fill 1–5": [(4500, 6500)],
            "Fill 5–10": [(6500, 7000)],
        },
    )


@pytest.mark.parametrize(
    ("reverse", "expected"),
    [
        (False, {"4–8": [(1000, 4000)], "0.25–1": [(4000, 7000)]}),
        (True, {"Up to 0.25": [(1000, 4000)], "0.25–1": [(4000, 7000)]}),
    ],
)
def test_colour_by_work_follows_the_direction_of_the_train(reverse, expected):
    # Against 2 ‰ on the level, a rise of 10 ‰ takes six times the work, and the fall none.
    study = study_with(eastward_line(heights_m=(200, 230, 230)))
    study = replace(study, common_operation=replace(study.common_operation, reverse=reverse))
    assert_stretches(coloured_stretches(context_of(study, WHOLE, colour="work")), expected)


def test_a_line_in_another_system_lies_in_the_same_place_and_one_in_none_is_named():
    line = eastward_line()
    ends = Transformer.from_crs(UTM, "EPSG:2056", always_xy=True).transform(
        [601_000, 607_000], [5_201_000] * 2
    )
    swiss = line_through(*(np.array(ends[0]) + 1j * np.array(ends[1]) - ORIGIN), crs="EPSG:2056")
    lines = line, swiss, eastward_line(crs=""), even_line(900)
    study = study_with(*lines)
    context = context_of(study, WHOLE)
    (drawn,) = strokes_of(traces_with(map_chart(context), color=alternative_colour(1))[0])
    assert drawn[[0, -1]] == pytest.approx([1000 + 1000j, 7000 + 1000j], abs=0.02)
    assert describe_unmapped(context) == (
        f"Without coordinates, and so not on the map: {study.names[3]}. Not on the map, as the "
        f"coordinates cannot be converted to its grid: {study.names[2]}."
    )


@pytest.mark.parametrize(("longitude", "latitude"), [(11.5, 47), (6.5, 60), (11, -30)])
def test_true_north_is_turned_by_the_convergence_of_the_grid(longitude, latitude):
    east_m, north_m = transform(np.array([longitude]), np.array([latitude]), "EPSG:4326", UTM)
    convergence = Proj(UTM).get_factors(longitude, latitude).meridian_convergence
    assert true_north_deg(UTM, complex(east_m[0], north_m[0])) == pytest.approx(-convergence)
    assert true_north_deg("", ORIGIN) is None


def test_a_view_of_other_terrain_is_not_used():
    asked = context_of(furnished_study(), (90_000, 1)).query
    context = replace(context_of(furnished_study(northward_slope())), query=asked)
    assert screen_plan(context).view.centre.real == pytest.approx(604_000)


@pytest.mark.parametrize(
    "text", ["", "1,2,3", "a,0,1,99,99", "nan,0,1,99,99", "0,0,0,99,99", "0,0,1,1e9,99"]
)
def test_what_is_not_a_view_is_passed_over(text):
    assert MapView.parse(text) is None


def test_a_study_with_no_coordinates_has_blank_charts():
    context = context_of(example_study())
    assert map_chart(context)["data"] == profile_chart(context)["data"] == []


@pytest.mark.parametrize("reverse", [False, True])
def test_the_profile_tells_the_hand_of_each_curve_and_runs_outbound(reverse):
    line = line_through(0, 3000, 3000 + 3000j, 6000 + 3000j, heights_m=(0, 0))
    study = study_with(line)
    study = replace(study, common_operation=replace(study.common_operation, reverse=reverse))
    series = {each.name: each for each in profile_chart(context_of(study))["source"].series}
    quarter_m = 500 * np.pi / 2
    for name, start_m in (("Left-hand curve", 2500), ("Right-hand curve", 4500 + quarter_m)):
        is_curve = series[name].values == 500
        assert series[name].places[is_curve] == pytest.approx([start_m, start_m + quarter_m])
    speed = series["Speed back" if reverse else "Speed"]
    assert speed.places[[0, -1]] == pytest.approx([0, line.length_m])


def test_heights_to_keep_are_on_the_map_and_on_its_profile():
    bounds = HeightBound(2000, 2000, 200, 200, "Road"), HeightBound(4000, 5000, 260, None)
    beyond = HeightBound(9000, 9000, 0, 0, "Beyond")
    context = context_of(study_with(eastward_line()).with_shown(bounds=(*bounds, beyond)), WHOLE)
    figure = map_chart(context)
    (diamonds,) = (each for each in figure["data"] if each["mode"] == "markers")
    assert points_of(diamonds) == pytest.approx([3000 + 1000j, 5500 + 1000j])
    (band,) = strokes_of(*traces_with(figure, width=BOUND_PX))
    assert band[[0, -1]] == pytest.approx([5000 + 1000j, 6000 + 1000j])
    assert {"Road, 200 m", "≥ 260 m"} <= labels_of(figure).keys()

    profile = profile_chart(context)
    marks = [each for each in profile["data"] if each.get("name") == "Height to keep"]
    places = [(*numbers(each["x"]), *numbers(each["y"])) for each in marks]
    assert places == [(2, 200), (4.5, 260)]
    assert profile["layout"]["yaxis"]["range"][1] > 260


def test_the_grid_is_lettered_in_the_colour_of_the_theme():
    layout = map_chart(context_of(study_with(eastward_line()), palette=DARK))["layout"]
    assert {layout[axis]["tickfont"]["color"] for axis in ("xaxis", "yaxis")} == {DARK.muted}
