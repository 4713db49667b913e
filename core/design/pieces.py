"""A line cut into pieces over its ground, and the works in each piece."""

from math import sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.line.alignment import Alignment
from core.line.series import Polyline, Steps
from core.units import Floats

# Two points that give the exact mean of a quadratic, as shares of a piece.
GAUSS_SHARES = 0.5 - sqrt(3) / 6, 0.5 + sqrt(3) / 6


class Pieces(NamedTuple):
    """All but `edges_m` have an entry for each piece. The areas are means over its length."""

    edges_m: Floats
    depth_m: Floats  # the mean, on the centre line
    in_tunnel: NDArray[np.bool_]
    on_bridge: NDArray[np.bool_]
    cut_m2: Floats
    fill_m2: Floats
    wall_m: Floats  # in height


def bends_m(line: Alignment, ground: Polyline, counted: Steps) -> Floats:
    """The places where the rail or the ground bends, or a mark or a counted stretch ends."""
    marks_m = (line.tunnel.edges_m, line.bridge.edges_m, counted.edges_m)
    places_m = np.concatenate((line.profile.rail.at_m, ground.at_m, *marks_m))
    return np.unique(np.clip(places_m, 0, line.length_m))


def places_m(edges_m: Floats, share: float) -> Floats:
    """The place at this share of each piece."""
    return edges_m[:-1] + share * np.diff(edges_m)


def has_ground(ground: Polyline, at_m: Floats) -> NDArray[np.bool_]:
    is_known: NDArray[np.bool_] = (at_m >= ground.at_m[0]) & (at_m <= ground.at_m[-1])
    return is_known


def depths_m(line: Alignment, ground: Polyline, at_m: Floats) -> Floats:
    """The height of the ground above the rail. It is 0 where there is no ground."""
    return np.where(has_ground(ground, at_m), ground.at(at_m) - line.profile.rail.at(at_m), 0)


def crossings_m(edges_m: Floats, early: Floats, late: Floats, level: float) -> Floats:
    """Where a quantity that is straight within each piece crosses a level.

    Its values are those at a quarter and three quarters of each piece, since the ground may step
    at an edge.
    """
    first, last = 1.5 * early - 0.5 * late, 1.5 * late - 0.5 * early
    i = np.flatnonzero((first > level) != (last > level))
    share = (level - first[i]) / (last[i] - first[i])
    at_m: Floats = edges_m[i] + share * (edges_m[i + 1] - edges_m[i])
    return at_m
