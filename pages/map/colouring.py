"""Colouring a line by its grade, by its cut and fill, or by the work that it costs the train."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.diagram.equivalent import Diagram
from core.display.units import RATIO, Unit
from core.line.alignment import Alignment
from core.line.series import Steps, midpoints
from core.units import Floats
from pages.charts.plot import round_step
from pages.runtime.context import RenderContext

_FALLING_TO_RISING = ("#086b58", "#35b08f", "#b2e2d2", "#f4f1e8", "#fbd0a8", "#ee8a44", "#b03a0c")
_LITTLE_TO_MUCH = ("#3d8fd1", "#bfe0f0", "#fdf0a8", "#f9b04e", "#e2562b", "#8f1040")
_WORK_LIMITS = (0.25, 1, 2, 4, 8)  # in multiples of the work on level, straight line
_STRUCTURE = "#9aa7b4"
MAX_EARTH_STEP_M = 5.0


class Colouring(NamedTuple):
    title: str
    classes: NDArray[np.intp]  # of each chord: an index into the colours and the names
    colours: Sequence[str]
    names: Sequence[str]


def by_grade(context: RenderContext, line: Alignment, at_m: Floats) -> Colouring:
    unit = context.units.grade
    step = round_step(max(line.profile.steepest_permille, 5) / 4, unit)
    limits = np.array([step / 5, step, 2 * step])
    grades = line.profile.grade_permille.at(midpoints(at_m))
    ranges = _ranges(limits, unit)
    names = [
        *(f"Falls {text}" for text in ranges[:0:-1]),
        ranges[0].capitalize(),
        *(f"Rises {text}" for text in ranges[1:]),
    ]
    title = f"Grade outbound, {unit.symbol}"
    return Colouring(title, _signed_classes(grades, limits), _FALLING_TO_RISING, names)


def by_earthworks(context: RenderContext, line: Alignment, at_m: Floats) -> Colouring | None:
    if not (ground := line.ground):
        return None
    unit, middles_m = context.units.length, midpoints(at_m)
    step_m = round_step(MAX_EARTH_STEP_M, unit)
    limits = np.array([step_m / 5, step_m, 2 * step_m])
    classes = _signed_classes(ground.at(middles_m) - line.profile.rail.at(middles_m), limits)
    ranges = _ranges(limits, unit)
    names = [
        *(f"Fill {text}" for text in ranges[:0:-1]),
        ranges[0].capitalize(),
        *(f"Cut {text}" for text in ranges[1:]),
        "Structure",
        "No ground",
    ]
    classes[(middles_m < ground.at_m[0]) | (middles_m > ground.at_m[-1])] = names.index("No ground")
    classes[line.tunnel.at(middles_m) + line.bridge.at(middles_m) > 0] = names.index("Structure")
    colours = (*_FALLING_TO_RISING, _STRUCTURE, "#56606c")
    return Colouring(f"Depth on the centre line, {unit.symbol}", classes, colours, names)


def by_work(context: RenderContext, line: Alignment, at_m: Floats) -> Colouring:
    """As a multiple of the work on level, straight line. Starts and stops are left out."""
    is_return = context.study.operation.reverse
    if is_return:
        multiples = _work_multiples(context.diagram, line.length_m - at_m[::-1])[::-1]
    else:
        multiples = _work_multiples(context.diagram, at_m)
    names = _ranges(np.array(_WORK_LIMITS), RATIO)
    title = f"Work {'on the return' if is_return else 'outbound'}, times that on level line"
    # Level line is itself a limit, and rounding must not scatter it between two classes.
    classes = np.searchsorted(_WORK_LIMITS, multiples.round(6))
    return Colouring(title, classes, _LITTLE_TO_MUCH, [names[0].capitalize(), *names[1:]])


def _work_multiples(diagram: Diagram, at_m: Floats) -> Floats:
    route = diagram.route
    resistance = Steps(route.edges_m, route.up_grade + route.down_grade + route.curve)
    return 1 + resistance.at(midpoints(at_m)) / diagram.standard.running_permille


def _signed_classes(values: Floats, limits: Floats) -> NDArray[np.intp]:
    """From 0 for the most negative values. A value on a limit belongs to the class nearer zero."""
    sizes = np.searchsorted(limits, np.abs(values).round(6))
    return limits.size + np.where(values < 0, -sizes, sizes)


def _ranges(limits: Floats, unit: Unit) -> list[str]:
    texts = [f"{unit.of(limit):.3g}" for limit in limits.tolist()]
    between = [f"{low}–{high}" for low, high in pairwise(texts)]
    return [f"up to {texts[0]}", *between, f"over {texts[-1]}"]


# By the value of "colour" in the browser's query.
COLOURINGS: dict[str, Callable[[RenderContext, Alignment, Floats], Colouring | None]] = {
    "grade": by_grade,
    "earthworks": by_earthworks,
    "work": by_work,
}
