"""Where a line runs through areas, and what the land there costs."""

from collections.abc import Iterable
from weakref import WeakKeyDictionary

import numpy as np

from core.limits import SAME_POINT_M
from core.line.alignment import Alignment
from core.line.areas import MAX_AREAS, Area
from core.line.centre_line import CentreLine
from core.line.series import Steps, midpoints
from core.units import Floats

MAX_CHORD_OFFSET_M = 0.05

# A search prices many grade lines on one plan, so the crossings are kept with the plan.
_known: WeakKeyDictionary[CentreLine, dict[Area, Steps]] = WeakKeyDictionary()
_chords: WeakKeyDictionary[CentreLine, tuple[Floats, Floats]] = WeakKeyDictionary()


def inside_area(line: Alignment, area: Area) -> Steps:
    """1 where the centre line is inside the area, and 0 elsewhere or if it has no coordinates."""
    if not (centre_line := line.centre_line):
        return _nowhere(line.length_m)
    known = _known.setdefault(centre_line, {})
    if (inside := known.get(area)) is None:
        if len(known) > 2 * MAX_AREAS:
            known.clear()
        inside = known[area] = _find_inside(centre_line, area)
    return inside


def crossed_m(line: Alignment, area: Area) -> float:
    inside = inside_area(line, area)
    return float(inside.values @ inside.lengths_m)


def land_prices(line: Alignment, areas: Iterable[Area]) -> Steps:
    """The price of a square metre along the line. Of areas that overlap, the dearest governs."""
    priced = [(each.price_per_m2, inside_area(line, each)) for each in areas if each.price_per_m2]
    edges_m = np.unique(np.concatenate([[0, line.length_m], *(each.edges_m for _, each in priced)]))
    middles_m = midpoints(edges_m)
    prices = np.zeros(middles_m.size)
    for price, inside in priced:
        prices = np.maximum(prices, price * inside.at(middles_m))
    return Steps(edges_m, prices).changes_only()


def land_cost(line: Alignment, areas: Iterable[Area], is_new: Steps, width_m: float) -> float:
    """The cost of a strip of this width, where the line is new and marks no tunnel."""
    prices = land_prices(line, areas)
    edges_m = np.unique(np.concatenate((prices.edges_m, line.tunnel.edges_m, is_new.edges_m)))
    middles_m = midpoints(edges_m)
    taken_m = np.diff(edges_m) * is_new.at(middles_m) * (1 - line.tunnel.at(middles_m))
    return width_m * float(taken_m @ prices.at(middles_m))


def _find_inside(centre_line: CentreLine, area: Area) -> Steps:
    """Each chord is cut by itself, so that a line which crosses itself keeps its distances."""
    import shapely  # noqa: PLC0415

    shape = area.shape_in(centre_line.crs)
    places_m, corners = _chords_of(centre_line)
    starts, ends = corners[:-1], corners[1:]
    west, south, east, north = shape.bounds
    is_near = (np.maximum(starts, ends) >= (west, south)) & (
        np.minimum(starts, ends) <= (east, north)
    )
    near = np.flatnonzero(is_near.all(axis=1))
    if not near.size:
        return _nowhere(centre_line.length_m)
    chords = shapely.linestrings(np.stack((starts[near], ends[near]), axis=1))
    boundary = shape.boundary
    shapely.prepare(boundary)
    is_cut = shapely.intersects(boundary, chords)
    cuts, index = shapely.get_coordinates(
        shapely.intersection(chords[is_cut], boundary), return_index=True
    )
    chord = near[is_cut][index]
    shares = np.hypot(*(cuts - starts[chord]).T) / np.hypot(*(ends[chord] - starts[chord]).T)
    cuts_m = np.unique(places_m[chord] + shares * np.diff(places_m)[chord])
    is_apart = np.diff(cuts_m, prepend=0) > SAME_POINT_M
    cuts_m = cuts_m[is_apart & (cuts_m < centre_line.length_m - SAME_POINT_M)]
    edges_m = np.concatenate(([0.0], cuts_m, [centre_line.length_m]))
    middles = (np.interp(midpoints(edges_m), places_m, column) for column in corners.T)
    is_inside = shapely.contains(shape, shapely.points(*middles))
    return Steps(edges_m, is_inside.astype(float)).changes_only()


def _nowhere(length_m: float) -> Steps:
    return Steps(np.array([0.0, length_m]), np.zeros(1))


def _chords_of(centre_line: CentreLine) -> tuple[Floats, Floats]:
    """The distances of their ends, and a row of east and north for each."""
    if centre_line not in _chords:
        places_m = centre_line.sample_places_m(MAX_CHORD_OFFSET_M)
        _chords[centre_line] = places_m, np.column_stack(centre_line.points(places_m))
    return _chords[centre_line]
