"""Cuttings, embankments, tunnels and bridges."""

from dataclasses import dataclass, replace
from functools import partial
from math import inf, sqrt
from typing import NamedTuple

import numpy as np

from core.design.haul import HaulPlan, longest_haul_m, plan_haul
from core.design.hillside_pieces import hillside_pieces
from core.design.pieces import GAUSS_SHARES, Pieces, bends_m, crossings_m, depths_m, places_m
from core.limits import SAME_POINT_M
from core.line.alignment import Alignment
from core.line.cache import cached_for_line
from core.line.series import Polyline, Steps, midpoints, running_total, runs_of
from core.settings.costs import CostBasis
from core.units import Floats

MAX_UNSURVEYED_M = 100.0  # a line still has a cost if this much of it lacks ground
MARK_ROUNDING_M = 4.0
_DETAILED_INPUTS = [each.name for each in CostBasis.listed("section", "construction", "hillside")]


class Quantities(NamedTuple):
    length_m: float
    cut_m3: float = 0.0
    fill_m3: float = 0.0
    tunnel_m: float = 0.0
    bridge_m: float = 0.0
    under_decks_m2: float = 0.0
    unsurveyed_m: float = 0.0  # without ground, and so without earthworks
    # These are 0 unless the line is priced in detail.
    wall_m2: float = 0.0
    portals: int = 0
    abutments: int = 0
    borrow_m3: float = 0.0
    waste_m3: float = 0.0
    haul_m3_km: float = 0.0


@dataclass(frozen=True, eq=False)
class Earthworks:
    """The works in pieces. No piece has earth that a structure replaces."""

    edges_m: Floats
    cut_m3: Floats
    fill_m3: Floats
    wall_m: Floats  # the mean height, of both sides together
    tunnel: Steps
    bridge: Steps
    quantities: Quantities
    haul: HaulPlan | None  # only if the line is priced in detail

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


def is_priced_in_detail(line: Alignment, basis: CostBasis) -> bool:
    """Whether its walls, portals, abutments, borrow, waste and haul are measured and priced."""
    return line.hillside is not None or basis.details_without_terrain


def works_of(line: Alignment, ground: Polyline, basis: CostBasis) -> Earthworks:
    """All the works of a line on its own ground. They are measured once, and then kept."""
    measure = partial(measure_works, line, ground, basis)
    return cached_for_line(line, "earthworks", measure, works_inputs(line, basis))


def works_inputs(line: Alignment, basis: CostBasis) -> tuple[float, ...]:
    """All of the basis that the line's quantities depend on."""
    if is_priced_in_detail(line, basis):
        return tuple(getattr(basis, name) for name in _DETAILED_INPUTS)
    limits_m = tunnel_depth_m(basis), bridge_height_m(basis)
    return basis.formation_m, basis.cut_slope, basis.fill_slope, *limits_m


def measure_works(
    line: Alignment, ground: Polyline, basis: CostBasis, is_counted: Steps | None = None
) -> Earthworks:
    """Measure the works: all, or those where `is_counted` is 1.

    A marked tunnel above the ground still needs its embankment, and a marked bridge below the
    ground still needs its cutting.
    """
    counted = is_counted or Steps(np.array([0.0, line.length_m]), np.ones(1))
    is_detailed = is_priced_in_detail(line, basis)
    pieces = (hillside_pieces if is_detailed else _level_pieces)(line, ground, basis, counted)
    edges_m, in_tunnel, on_bridge = pieces.edges_m, pieces.in_tunnel, pieces.on_bridge
    lengths_m = np.diff(edges_m) * counted.at(midpoints(edges_m))
    cut_m3, fill_m3 = pieces.cut_m2 * lengths_m, pieces.fill_m2 * lengths_m
    tunnel = Steps(edges_m, in_tunnel.astype(float)).changes_only()
    bridge = Steps(edges_m, on_bridge.astype(float)).changes_only()
    quantities = Quantities(
        length_m=float(counted.values @ counted.lengths_m),
        cut_m3=float(cut_m3.sum()),
        fill_m3=float(fill_m3.sum()),
        tunnel_m=float(lengths_m[in_tunnel].sum()),
        bridge_m=float(lengths_m[on_bridge].sum()),
        under_decks_m2=float((lengths_m * np.maximum(-pieces.depth_m, 0))[on_bridge].sum()),
        unsurveyed_m=unsurveyed_m(ground, counted),
    )
    haul = None
    if is_detailed:
        dug_m3, usable = cut_m3 + basis.bore_m2 * lengths_m * in_tunnel, basis.usable_percent / 100
        haul = plan_haul(edges_m, running_total(usable * dug_m3 - fill_m3), longest_haul_m(basis))
        quantities = quantities._replace(
            wall_m2=float(pieces.wall_m @ lengths_m),
            portals=count_ends(tunnel, counted),
            abutments=count_ends(bridge, counted),
            borrow_m3=haul.borrow_m3,
            waste_m3=haul.surplus_m3 + max(1 - usable, 0) * float(dug_m3.sum()),
            haul_m3_km=haul.haul_m3_km,
        )
    return Earthworks(edges_m, cut_m3, fill_m3, pieces.wall_m, tunnel, bridge, quantities, haul)


def count_ends(structures: Steps, counted: Steps) -> int:
    """How many portals or abutments there are where the line is counted."""
    ends_m = structures.edges_m[runs_of(structures.values > 0)]
    just_inside_m = ends_m + np.array([SAME_POINT_M, -SAME_POINT_M])
    return int(counted.at(just_inside_m).sum())


def _level_pieces(line: Alignment, ground: Polyline, basis: CostBasis, counted: Steps) -> Pieces:
    """Ground that is level across the line is measured exactly, for the rail's chords."""
    deepest_m, highest_m = tunnel_depth_m(basis), bridge_height_m(basis)
    edges_m = bends_m(line, ground, counted)
    early_m, late_m = (depths_m(line, ground, places_m(edges_m, share)) for share in (0.25, 0.75))
    cuts_m = (crossings_m(edges_m, early_m, late_m, m) for m in (0, deepest_m, -highest_m))
    edges_m = np.unique(np.concatenate((edges_m, *cuts_m)))

    middles_m = midpoints(edges_m)
    early_m, late_m = (depths_m(line, ground, places_m(edges_m, share)) for share in GAUSS_SHARES)
    mean_m = (early_m + late_m) / 2
    square_m2 = (early_m**2 + late_m**2) / 2
    in_tunnel = (line.tunnel.at(middles_m) > 0) | (mean_m > deepest_m)
    on_bridge = (line.bridge.at(middles_m) > 0) | (-mean_m > highest_m)

    def areas_m2(is_earth: np.ndarray, slope: float) -> Floats:
        return np.where(is_earth, basis.formation_m * np.abs(mean_m) + slope * square_m2, 0)

    cut_m2 = areas_m2((mean_m > 0) & ~in_tunnel, basis.cut_slope)
    fill_m2 = areas_m2((mean_m < 0) & ~on_bridge, basis.fill_slope)
    return Pieces(edges_m, mean_m, in_tunnel, on_bridge, cut_m2, fill_m2, np.zeros_like(mean_m))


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


def _break_even(square: float, linear: float, constant: float) -> float:
    """The x beyond which square·x² + linear·x exceeds the constant."""
    if square == 0:
        return constant / linear if linear > 0 else inf
    return (sqrt(linear**2 + 4 * square * constant) - linear) / (2 * square)
