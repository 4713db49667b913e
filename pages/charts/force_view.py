"""How much of a resistance diagram the stretch in view can show, and how its areas stack."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from core.diagram.equivalent import Diagram
from core.diagram.layers import Layers, averaged_layers, layers_between
from core.units import Floats
from pages.charts.ruler import Ruler
from pages.charts.stacked import Span
from pages.charts.thinning import axis_span, edges_in_view, pieces_of

MAX_SECTIONS, MAX_LEGS = 400, 30  # in view; beyond these the diagram is drawn as means
AVERAGED_PIECES = 150
OUTLINED_STOP_PX = 30  # lines round a narrower stop would hide its colours
SCALED_STOP_PX = 6  # a narrower one is a hairline, and is not given room on the force axis

Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class ForceView:
    """Arrays have shape (pieces, 2), as in `Layers`."""

    diagram: Diagram
    layers: Layers
    stop_px: float  # the width of braking and gaining speed at a stop
    averaged_over_m: float = 0.0

    @property
    def at_m(self) -> Floats:
        return pieces_of(self.layers.edges_m)

    @cached_property
    def stack(self) -> dict[str, tuple[Floats, Floats]]:
        """The two edges of each area. Resistances are stacked, and down grades hang from the top.

        An averaged piece mixes climbs, descents and stops. It leaves out what costs no work, and
        its down grades hang from the running resistance, as they do at full speed.
        """
        forces, stack = self.layers.forces, {}

        def pile(level: Floats, *kinds: str) -> Floats:
            for kind in kinds:
                top = level + getattr(forces, kind)
                stack[kind] = level, top
                level = top
            return level

        running = pile(np.zeros_like(forces.running), "starting", "running")
        if self.averaged_over_m:
            pile(running, "acceleration", "curve", "up_grade")
            pile(running, "down_grade", "lost_to_brakes")
        else:
            top = pile(running, "coasting", "acceleration", "braking", "curve", "up_grade")
            pile(top, "down_grade", "lost_to_brakes", "braked_curve")
        return stack

    @property
    def outline(self) -> Floats:
        """The total resistance, or its peak within each piece if the pieces are averaged."""
        if self.averaged_over_m:
            return np.repeat(self.layers.peak_permille[:, None], 2, axis=1)
        return np.where(self.drawn_pieces(OUTLINED_STOP_PX), self.layers.forces.total, np.nan)

    @property
    def shows_effort(self) -> Mask:
        is_braking: Mask = (self.layers.forces.braking > 0) & (not self.averaged_over_m)
        return self.drawn_pieces(OUTLINED_STOP_PX) & ~is_braking

    def drawn_pieces(self, min_stop_px: float) -> Mask:
        """The pieces at full speed, and the others too if a stop is as wide as this."""
        forces = self.layers.forces
        at_speed: Mask = forces.acceleration + forces.braking == 0
        return at_speed | (self.stop_px >= min_stop_px or bool(self.averaged_over_m))


def view_of(diagram: Diagram, ruler: Ruler) -> ForceView:
    def count_in_view(at_m: Floats) -> int:
        return edges_in_view(at_m, ruler).size - 2  # less the view's own ends

    legs, length_m = diagram.legs, float(diagram.legs.ends_m[-1])
    stop_px = float((legs.accelerating_m + legs.braking_m).max()) * ruler.px_per_m
    sections, stops = count_in_view(diagram.route.edges_m), count_in_view(legs.ends_m)
    if sections <= MAX_SECTIONS and stops <= MAX_LEGS:
        return ForceView(diagram, layers_between(diagram, ruler.even_m(1, length_m)), stop_px)
    cuts_m = ruler.even_m(AVERAGED_PIECES, length_m)
    return ForceView(
        diagram, averaged_layers(diagram, cuts_m), stop_px, float(cuts_m[1] - cuts_m[0])
    )


def force_span(views: list[ForceView], with_efforts: bool = True) -> Span:
    """One scale that holds every area, and each effort at full speed."""
    values = [np.zeros(1)]
    for view in views:
        scaled = view.drawn_pieces(SCALED_STOP_PX)
        values += [edge[scaled] for edges in view.stack.values() for edge in edges]
        values.append(view.layers.peak_permille)
        if with_efforts:
            efforts = view.layers.effort_permille.values()
            values += [effort.min(keepdims=True)[0] for effort in efforts]
    return axis_span(np.concatenate(values), 0.05, 0.14, min_span=5)
