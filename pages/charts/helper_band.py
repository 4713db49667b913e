"""The band that shows where helpers are attached."""

from itertools import pairwise

import numpy as np

from core.display.helper_sentences import count_helpers
from core.line.series import Steps
from pages.charts.palette import CLIMBS, with_opacity
from pages.charts.section import draw_band
from pages.charts.stacked import StackedChart


def draw_attached_helpers(chart: StackedChart, helpers: Steps, top: float) -> float:
    """Return the bottom of the band. A train that is never helped has none."""
    if not helpers.values.any():
        return top
    ruler = chart.ruler
    stretches_m, labels = [], []
    for count, (from_m, to_m) in zip(helpers.values, pairwise(helpers.edges_m), strict=True):
        if count:
            stretches_m.append((from_m, to_m))
            in_view_m = max(from_m, ruler.from_m), min(to_m, ruler.to_m)
            labels.append((*in_view_m, count_helpers(int(count))))
    chart.record_stretches("Helpers attached", stretches_m)
    darkness = np.where(helpers.values > 0, 0.5 + 0.5 * helpers.values / helpers.values.max(), 0)
    shades = Steps(helpers.edges_m, darkness)
    tints = [
        chart.palette.paper,
        *(with_opacity(CLIMBS["helper"], share) for share in (0.15, 0.45)),
    ]
    return draw_band(chart, top, "Helped", shades, tints, labels)
