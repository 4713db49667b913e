"""What momentum and coasting win back, shaded on the diagram."""

from dataclasses import replace

import numpy as np

from core.diagram.correction import Coast, Correction, Descent
from core.diagram.layers import layers_between
from core.diagram.won_back import won_back
from core.display.units import UnitSystem
from core.units import KMH, Floats
from pages.charts.force_view import ForceView
from pages.charts.palette import FORCES
from pages.charts.stacked import Panel

LEGEND_NAME = "Won back"


def draw_won_back(panel: Panel, view: ForceView, correction: Correction | None) -> None:
    """The legend has its entry even with nothing to shade, so that it stays still after a draft."""
    colour = FORCES["won_back"]
    corner_m, fill = np.full(3, view.layers.edges_m[0]), {"fill": "toself", "fillcolor": colour}
    panel.trace(corner_m, np.zeros(3), mode="none", name=LEGEND_NAME, **fill)
    if correction is None:
        return
    won, edges_m = won_back(correction, view.diagram.route), view.layers.edges_m
    if not view.averaged_over_m:
        more_m = np.clip(won.momentum.edges_m, edges_m[0], edges_m[-1])
        view = replace(view, layers=layers_between(view.diagram, np.union1d(edges_m, more_m)))
    lost_from, _ = view.stack["lost_to_brakes"]
    shaded = {
        "momentum": (won.momentum, lost_from, -1),
        "coasting": (won.coasting, np.zeros_like(lost_from), 1),
    }
    for cause, (force, base, direction) in shaded.items():
        means = force.means_between(view.layers.edges_m).values.round(6)
        permille = np.column_stack((means, means))
        style = {"fillcolor": colour, "meta": f"won back by {cause}"}
        panel.area(view.at_m, base, base + direction * permille, **style)
        if permille.any():
            panel.record(f"Won back by {cause}", view.at_m.ravel(), permille.ravel())


def won_back_remarks(correction: Correction | None, at_m: Floats, units: UnitSystem) -> list[str]:
    """For the hover box at each position: the credit of the descent or the coast that it is in."""
    remarks = [""] * at_m.size
    if correction is None:
        return remarks
    pieces: list[tuple[str, Coast | Descent, float, float]] = [
        *(("coasting", each, each.from_kmh, each.to_kmh) for each in correction.coasts),
        *(("momentum", each, each.top_kmh, each.foot_kmh) for each in correction.descents),
    ]
    for cause, piece, from_kmh, to_kmh in pieces:
        first, after_last = np.searchsorted(at_m, [piece.from_m, piece.to_m])
        if first < after_last and piece.credit >= 1:
            speeds = f"{units.speed.number(from_kmh * KMH)} to {units.speed.text(to_kmh * KMH)}"
            remark = f"<br>Won back by {cause}, {speeds}  <b>{units.work.text(piece.credit)}</b>"
            remarks[first:after_last] = [remark] * (after_last - first)
    return remarks
