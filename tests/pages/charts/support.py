"""What the tests of charts share."""

import base64

import numpy as np

from core.display.units import UNIT_SYSTEMS
from core.study.example import example_study
from pages.charts.palette import DARK, LIGHT
from pages.charts.stacked import ChartStyle

METRIC = ChartStyle(UNIT_SYSTEMS["gravitational"], LIGHT)
US = ChartStyle(UNIT_SYSTEMS["us"], DARK)
ITAYA = example_study().shown.line


def points(trace):
    return [np.frombuffer(base64.b64decode(trace[k]["bdata"]), trace[k]["dtype"]) for k in "xy"]


def trace_with(figure, **wanted):
    return next((t for t in figure["data"] if wanted.items() <= t.items()), None)
