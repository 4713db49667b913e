"""The map of how much dearer than the best a line through each place would be."""

from collections.abc import Mapping, Sequence

import numpy as np

from core.line.coordinates import Bounds
from core.location.lattice import LatticeFrame
from core.location.regions import evenly_spaced
from core.location.result import NearBest
from core.units import Floats

MOST_EXCESS = 0.35  # the map reaches only as far as places that are no dearer than this
MARGIN_CELLS = 2


def lattice_estimate(frame: LatticeFrame, through: Mapping[complex, float]) -> NearBest | None:
    """From the least cost through each column's place, on a grid that is square to north."""
    places, costs = np.array(list(through)), np.array(list(through.values()))
    least, barred = costs.min(initial=np.inf), frame.prices.barred_toll
    if least >= barred:
        return None
    near, cell_m = places[costs <= (1 + MOST_EXCESS) * least], frame.cell_m
    margin_m = MARGIN_CELLS * cell_m
    east_m = np.arange(near.real.min() - margin_m, near.real.max() + margin_m, cell_m)
    north_m = np.arange(near.imag.max() + margin_m, near.imag.min() - margin_m, -cell_m)
    of_cell = dict(zip(np.rint(frame.cells_of(places)).tolist(), costs.tolist(), strict=True))
    wanted = np.rint(frame.cells_of(east_m + 1j * north_m[:, None])).tolist()
    grid = np.array([[of_cell.get(cell, np.inf) for cell in row] for row in wanted])
    half_m = np.array([-cell_m, cell_m]) / 2
    bounds = Bounds.of(east_m[[0, -1]] + half_m, north_m[[-1, 0]] + half_m)
    return NearBest(bounds, np.where(grid < barred, grid / least - 1, np.nan))


def with_known_lines(estimate: NearBest, lines: Sequence[tuple[Floats, float]]) -> NearBest:
    """No place on a line that was found is dearer than it. Each is its points and its cost."""
    (west, _, east, north), excess = estimate.bounds, estimate.excess.copy()
    cell_m, least = (east - west) / excess.shape[1], min((cost for _, cost in lines), default=0)
    for points, cost in lines if least > 0 else ():
        east_m, north_m = evenly_spaced(points[:2], cell_m / 4)
        # The four cells round each point, so that the line is inside when the map is smoothed.
        for down, across in ((-0.5, -0.5), (-0.5, 0.5), (0.5, -0.5), (0.5, 0.5)):
            cells = np.floor([(north - north_m) / cell_m + down, (east_m - west) / cell_m + across])
            is_inside = ((cells.T >= 0) & (excess.shape > cells.T)).all(axis=1)
            rows, columns = cells[:, is_inside].astype(int)
            excess[rows, columns] = np.fmin(excess[rows, columns], cost / least - 1)
    return estimate._replace(excess=excess)
