"""The names of the effort and speed lines on the resistance diagram."""

import base64

import numpy as np
import pytest
from matplotlib.path import Path

import core
from core.diagram.equivalent import compute_equivalent
from core.display.units import UNIT_SYSTEMS
from core.settings.operation import Operation
from core.study.example import example_study
from pages.charts.palette import FORCES, LIGHT
from pages.charts.stacked import ChartStyle
from pages.resistance.diagram_chart import resistance_chart
from tests.support import even_line, trunk_line

PLOT_PX = 880, 280
LABEL_PX = 92, 11  # of "Effort, 2 engines" in bold


def numbers(array):
    return np.frombuffer(base64.b64decode(array["bdata"]), "<" + array["dtype"])


def outlines(trace):
    points = np.column_stack((numbers(trace["x"]), numbers(trace["y"])))
    for piece in np.split(points, np.flatnonzero(np.isnan(points[:, 0]))):
        if len(corners := piece[~np.isnan(piece[:, 0])]):
            yield Path(corners)


@pytest.mark.slow
@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize("train", ["c62", "d51", "class-66", "e233"])
def test_each_line_is_named_once_and_no_label_lies_over_an_area(train, reverse):
    lines = [even_line(500, 10), even_line(500), even_line(5000, 25), trunk_line()]
    lines += [example_study(name).shown.line for name in ("itaya", "metro", "freight")]
    for line in lines:
        diagram = compute_equivalent(line, core.load_train(train), Operation()).facing(reverse)
        figure = resistance_chart(diagram, ChartStyle(UNIT_SYSTEMS["si"], LIGHT))
        areas = [each for each in figure["data"] if each.get("meta") in FORCES and "fill" in each]
        axis = areas[0]["yaxis"]
        labels = [t for t in figure["data"] if t["yaxis"] == axis and t["mode"] == "text"]
        legend = [each["name"] for each in figure["data"] if each.get("showlegend")]
        names = [*legend, *(text for each in labels for text in each["text"])]
        for word in ("1 ", "2 ", "3 ", "Standard speed"):
            assert sum(word in name for name in names) == 1

        spans = (figure["layout"][name]["range"] for name in ("xaxis", f"yaxis{axis[1:]}"))
        wide, tall = np.ptp(list(spans), axis=1) * LABEL_PX / PLOT_PX
        across, up = np.meshgrid(np.linspace(-0.5, 0.5, 47) * wide, np.linspace(0.1, 1, 6) * tall)
        for each in labels:
            for x, y in zip(numbers(each["x"]), numbers(each["y"]), strict=True):
                inside = np.column_stack(((x + across).ravel(), (y + up).ravel()))
                paths = (path for area in areas for path in outlines(area))
                assert not any(path.contains_points(inside).any() for path in paths)
