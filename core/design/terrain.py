"""The search's problem as plain arrays: the line in cells, and the price of each choice."""

from __future__ import annotations

from collections.abc import Sequence
from math import inf, sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.design.rules import Allowed, HeightBound, gates
from core.line.alignment import Alignment
from core.line.series import Polyline, Steps, midpoints
from core.settings.costs import CostBasis
from core.settings.design_rules import DesignRules
from core.units import Floats

Points = NDArray[np.intp]  # grade points, as edges of cells

SAG_M = 0.002  # of a vertical curve between two gates
CLEAR_M = 0.01  # kept from a bound, since curves are then rounded to the metre
# A change of grade must save a trench as long as the shortest grade, and this deep. Where grades
# may be shorter than that, detail is wanted, and the trench is shallower.
TRENCH_M, DETAIL_M = 5.0, 500.0


class Hinge(NamedTuple):
    """Costs `price` × max(sign × grade, knee) a metre, with grades as ratios."""

    sign: float
    knee: float
    price: float


class Rates(NamedTuple):
    """A metre of cutting of depth d costs cut·d + cut_2·d², and so on."""

    cut: float
    cut_2: float
    fill: float
    fill_2: float
    tunnel: float
    bridge: float
    piers: float
    unmarked: float  # added to a structure that the line does not mark: 0, or infinite
    change: float  # of grade


class Terrain(NamedTuple):
    """Grades are ratios. All from `ground_m` to `most` are by cell."""

    edges_m: Floats
    ground_m: Floats
    tunnel: NDArray[np.bool_]
    bridge: NDArray[np.bool_]
    least: Floats
    most: Floats
    gate_m: Floats
    low_m: Floats
    high_m: Floats
    first_gate: Points  # at or after each edge
    hinges: Floats  # a row for each
    rates: Rates
    least_grade_m: float
    radius_m: float


def rates_of(basis: CostBasis, least_grade_m: float) -> Rates:
    """With the present value of their upkeep."""
    kept = 1 + basis.works_upkeep_percent / 100 * basis.annuities()[0]
    cut, fill, width_m = kept * basis.cut_per_m3, kept * basis.fill_per_m3, basis.formation_m
    trench_m3 = width_m * least_grade_m * TRENCH_M * min(least_grade_m / DETAIL_M, 1) ** 1.5
    return Rates(
        *(cut * width_m, cut * basis.cut_slope, fill * width_m, fill * basis.fill_slope),
        *(kept * basis.tunnel_per_m, kept * basis.bridge_per_m, kept * basis.piers_per_m2),
        unmarked=0.0 if basis.structures else inf,
        change=max(cut * trench_m3, 1e-3),
    )


def cell_edges_m(line: Alignment, cell_m: float) -> Floats:
    """At round chainages."""
    first_m = -line.start_chainage_m % cell_m
    inner_m = np.arange(first_m, line.length_m - cell_m / 4, cell_m)
    return np.concatenate(([0.0], inner_m[inner_m > cell_m / 4], [line.length_m]))


def terrain_of(
    line: Alignment,
    ground: Polyline,
    edges_m: Floats,
    allowed: Allowed,
    rules: DesignRules,
    bounds: Sequence[HeightBound],
    rates: Rates,
    hinges: Sequence[Hinge],
) -> Terrain:
    """Each cell has the strictest limits that hold anywhere in it."""
    bends_m = np.union1d(edges_m, np.clip(ground.at_m, 0, line.length_m))
    ground_m = Steps(bends_m, ground.at(midpoints(bends_m))).means_between(edges_m).values
    gate_m, low_m, high_m = gates(line, bounds, max(sqrt(8 * SAG_M * rules.vertical_radius_m), 1))
    is_inner = (gate_m > 0) & (gate_m < line.length_m)
    gate_m, low_m, high_m = gate_m[is_inner], low_m[is_inner], high_m[is_inner]
    clear_m = np.clip((high_m - low_m) / 2, 0, CLEAR_M)
    return Terrain(
        edges_m=edges_m,
        ground_m=ground_m,
        tunnel=line.tunnel.at(midpoints(edges_m)) > 0,
        bridge=line.bridge.at(midpoints(edges_m)) > 0,
        least=Steps(allowed.edges_m, allowed.least_permille).max_between(edges_m) / 1000,
        most=Steps(allowed.edges_m, allowed.most_permille).min_between(edges_m) / 1000,
        gate_m=gate_m,
        low_m=low_m + clear_m,
        high_m=high_m - clear_m,
        first_gate=np.searchsorted(gate_m, edges_m),
        hinges=np.array(hinges, dtype=float).reshape(-1, 3),
        rates=rates,
        least_grade_m=float(min(rules.least_grade_m, line.length_m)),
        radius_m=float(rules.vertical_radius_m),
    )
