"""The cuttings and embankments of a longitudinal section, between the rail and the ground."""

import numpy as np

from core.line.alignment import Alignment
from core.line.series import Polyline, midpoints
from pages.charts.palette import EARTH, with_opacity
from pages.charts.stacked import Panel
from pages.charts.thinning import COLUMNS, edges_in_view, pieces_of


def draw_cut_and_fill(panel: Panel, line: Alignment, ground: Polyline) -> None:
    ruler = panel.chart.ruler
    bends_m = np.concatenate((ground.at_m, line.tunnel.edges_m, line.bridge.edges_m))
    bends_m, at_m = edges_in_view(np.unique(bends_m), ruler), ruler.even_m(COLUMNS)
    if bends_m.size <= 2 * COLUMNS:
        at_m = np.union1d(bends_m, at_m)
    at_m = at_m[(at_m >= ground.at_m[0]) & (at_m <= ground.at_m[-1])]
    pieces_m = pieces_of(at_m)
    rail_m, ground_m = line.profile.rail.at(pieces_m), ground.at(pieces_m)
    for name, edge, structure in (
        ("Cut", np.maximum, line.tunnel),
        ("Fill", np.minimum, line.bridge),
    ):
        is_earth = structure.at(midpoints(at_m))[:, None] == 0
        edge_m = np.where(is_earth, edge(ground_m, rail_m), rail_m)
        panel.area(pieces_m, rail_m, edge_m, fillcolor=with_opacity(EARTH[name], 0.75), name=name)
