"""The mark where a train stalls."""

import numpy as np

from pages.charts.stacked import Panel


def mark_stall(
    panel: Panel, stall_m: float, value: float, colour: str, series: str = "Stall"
) -> None:
    if panel.chart.ruler.shows(stall_m):
        marker = {"symbol": "x", "size": 12, "color": colour}
        at_m, values = np.array([stall_m]), np.array([value])
        panel.markers(at_m, values, marker, name="Stall")
        panel.record(series, at_m, values)
