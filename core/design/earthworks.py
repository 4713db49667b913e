"""Cuttings, embankments, tunnels and bridges. The ground is taken as level across the line."""

from dataclasses import dataclass, replace
from math import inf, sqrt
from typing import NamedTuple

import numpy as np

from core.limits import SAME_POINT_M
from core.line.alignment import Alignment
from core.line.series import Polyline, Steps, midpoints, running_total
from core.settings.costs import CostBasis
from core.units import Floats

MAX_UNSURVEYED_M = 100.0  # a line still has a cost if this much of it lacks ground
MARK_ROUNDING_M = 4.0
# Two points that give the exact mean of a quadratic, as shares of a piece.
_GAUSS_SHARES = 0.5 - sqrt(3) / 6, 0.5 + sqrt(3) / 6


class Quantities(NamedTuple):
    length_m: float
    cut_m3: float = 0.0
    fill_m3: float = 0.0
    tunnel_m: float = 0.0
    bridge_m: float = 0.0
    under_decks_m2: float = 0.0
    unsurveyed_m: float = 0.0  # without ground, and so without earthworks


@dataclass(frozen=True, eq=False)
class Earthworks:
    """The works in pieces. No piece has both cut and fill, or earth that a structure replaces."""

    edges_m: Floats
    cut_m3: Floats
    fill_m3: Floats
    tunnel: Steps
    bridge: Steps
    quantities: Quantities

    def mass_haul_m3(self, basis: CostBasis) -> Floats:
        """At each edge: the fill that all digging so far could make, less the fill placed."""
        bored_m3 = basis.bore_m2 * self.tunnel.integral(self.edges_m)
        dug_m3 = running_total(self.cut_m3) + bored_m3
        return dug_m3 * basis.usable_percent / 100 - running_total(self.fill_m3)


def tunnel_depth_m(basis: CostBasis) -> float:
    """The depth beyond which a tunnel is cheaper than a cutting."""
    if not basis.structures:
        return inf
    price = basis.cut_per_m3
    return _break_even(price * basis.cut_slope, price * basis.formation_m, basis.tunnel_per_m)


def bridge_height_m(basis: CostBasis) -> float:
    """The height beyond which a bridge is cheaper than an embankment."""
    if not basis.structures:
        return inf
    price = basis.fill_per_m3
    linear = price * basis.formation_m - basis.piers_per_m2
    return _break_even(price * basis.fill_slope, linear, basis.bridge_per_m)


def unsurveyed_m(ground: Polyline, is_counted: Steps) -> float:
    """The length of line that is counted but has no ground."""
    known_m = float(np.diff(is_counted.integral(ground.at_m[[0, -1]]))[0])
    return float(is_counted.values @ is_counted.lengths_m) - known_m


def measure_works(
    line: Alignment, ground: Polyline, basis: CostBasis, is_counted: Steps | None = None
) -> Earthworks:
    """Measure the works, exactly for the rail's chords: all, or those where `is_counted` is 1.

    A marked tunnel above the ground still needs its embankment, and a marked bridge below the
    ground still needs its cutting.
    """
    known_m = np.clip(ground.at_m[[0, -1]], 0, line.length_m)
    deepest_m, highest_m = tunnel_depth_m(basis), bridge_height_m(basis)

    def depth_m(edges_m: Floats, share: float) -> Floats:
        at_m = edges_m[:-1] + share * np.diff(edges_m)
        is_known = (at_m >= known_m[0]) & (at_m <= known_m[1])
        return np.where(is_known, ground.at(at_m) - line.profile.rail.at(at_m), 0)

    counted = is_counted or Steps(np.array([0.0, line.length_m]), np.ones(1))
    marks_m = (line.tunnel.edges_m, line.bridge.edges_m, counted.edges_m)
    bends_m = (line.profile.rail.at_m, ground.at_m, *marks_m)
    edges_m = np.unique(np.clip(np.concatenate(bends_m), 0, line.length_m))
    early_m, late_m = depth_m(edges_m, 0.25), depth_m(edges_m, 0.75)
    crossings_m = (_crossings_m(edges_m, early_m, late_m, m) for m in (0, deepest_m, -highest_m))
    edges_m = np.unique(np.concatenate((edges_m, *crossings_m)))

    middles_m = midpoints(edges_m)
    lengths_m = np.diff(edges_m) * counted.at(middles_m)
    early_m, late_m = (depth_m(edges_m, share) for share in _GAUSS_SHARES)
    mean_m = (early_m + late_m) / 2
    square_m2 = (early_m**2 + late_m**2) / 2
    in_tunnel = (line.tunnel.at(middles_m) > 0) | (mean_m > deepest_m)
    on_bridge = (line.bridge.at(middles_m) > 0) | (-mean_m > highest_m)

    def volumes_m3(is_earth: np.ndarray, slope: float) -> Floats:
        volumes: Floats = (basis.formation_m * np.abs(mean_m) + slope * square_m2) * lengths_m
        return np.where(is_earth, volumes, 0)

    cut_m3 = volumes_m3((mean_m > 0) & ~in_tunnel, basis.cut_slope)
    fill_m3 = volumes_m3((mean_m < 0) & ~on_bridge, basis.fill_slope)
    counted_m = float(counted.values @ counted.lengths_m)
    quantities = Quantities(
        length_m=counted_m,
        cut_m3=float(cut_m3.sum()),
        fill_m3=float(fill_m3.sum()),
        tunnel_m=float(lengths_m[in_tunnel].sum()),
        bridge_m=float(lengths_m[on_bridge].sum()),
        under_decks_m2=float((lengths_m * np.maximum(-mean_m, 0))[on_bridge].sum()),
        unsurveyed_m=unsurveyed_m(ground, counted),
    )
    tunnel = Steps(edges_m, in_tunnel.astype(float)).changes_only()
    bridge = Steps(edges_m, on_bridge.astype(float)).changes_only()
    return Earthworks(edges_m, cut_m3, fill_m3, tunnel, bridge, quantities)


def as_built(line: Alignment, works: Earthworks) -> Alignment:
    """The line with every tunnel and bridge marked, so that a train feels the tunnels."""
    tunnel = _with_new_marks(line.tunnel, works.tunnel)
    bridge = _with_new_marks(line.bridge, works.bridge)
    is_same = tunnel is line.tunnel and bridge is line.bridge
    return line if is_same else replace(line, tunnel=tunnel, bridge=bridge)


def without_structures(line: Alignment) -> Alignment:
    nowhere = Steps(np.array([0.0, line.length_m]), np.zeros(1))
    return replace(line, tunnel=nowhere, bridge=nowhere)


def with_own_marks(line: Alignment, ground: Polyline, basis: CostBasis) -> Alignment:
    """Keep only the tunnels and bridges that depth or height alone does not account for.

    The others, such as those that the optimiser added, are free to change with the profile.
    """

    def own_marks(marks: Steps, required: Steps) -> Steps:
        spare_m = marks.lengths_m - np.diff(required.integral(marks.edges_m))
        kept = np.where(spare_m > MARK_ROUNDING_M, marks.values, 0)
        return Steps(marks.edges_m, kept).changes_only()

    if not (line.tunnel.values.any() or line.bridge.values.any()):
        return line
    works = measure_works(without_structures(line), ground, basis)
    tunnel, bridge = own_marks(line.tunnel, works.tunnel), own_marks(line.bridge, works.bridge)
    return replace(line, tunnel=tunnel, bridge=bridge)


def _with_new_marks(marks: Steps, built: Steps) -> Steps:
    """Add the structures that are built but not marked, rounded outwards to whole metres."""
    if built.values @ built.lengths_m - marks.values @ marks.lengths_m < SAME_POINT_M:
        return marks
    starts_m = built.edges_m[:-1]
    length_m = float(built.edges_m[-1])
    whole_m = np.where(built.values > 0, np.floor(starts_m), np.ceil(starts_m))
    starts_m = np.where(np.isin(starts_m, marks.edges_m), starts_m, whole_m)
    return Steps.from_changes(np.maximum.accumulate(starts_m), built.values, length_m, 0)


def _crossings_m(edges_m: Floats, early_m: Floats, late_m: Floats, level_m: float) -> Floats:
    """Where the depth crosses a level.

    The depths are those at a quarter and three quarters of each piece, since the ground may step
    at an edge.
    """
    first_m, last_m = 1.5 * early_m - 0.5 * late_m, 1.5 * late_m - 0.5 * early_m
    i = np.flatnonzero((first_m > level_m) != (last_m > level_m))
    share = (level_m - first_m[i]) / (last_m[i] - first_m[i])
    at_m: Floats = edges_m[i] + share * (edges_m[i + 1] - edges_m[i])
    return at_m


def _break_even(square: float, linear: float, constant: float) -> float:
    """The x beyond which square·x² + linear·x exceeds the constant."""
    if square == 0:
        return constant / linear if linear > 0 else inf
    return (sqrt(linear**2 + 4 * square * constant) - linear) / (2 * square)
