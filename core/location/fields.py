"""The least cost from one end of a route to every state of its lattices, and the paths to them."""

from __future__ import annotations

from itertools import cycle
from math import inf

import numpy as np

from core.design.cells import Indices
from core.location.lattice import LatticeFrame
from core.location.lattice_kernel import (
    HEADINGS,
    NONE,
    OPPOSITE,
    RouteLattice,
    sweep,
    trace_back,
)
from core.location.regions import RoughPath
from core.location.site import Singles
from core.units import Floats

NEAR_CELLS = 1.5  # a lattice reaches a place from any column as near as this
QUARTERS = (0, 1, 3, 2)  # the order of the sweeps: onward, to each side, and back
MAX_STEPS = 20_000

State = tuple[int, int, int]  # a column, a heading and a level


def settle(
    lattice: RouteLattice, moves: Singles, costs: Singles, seeds: Indices, ahead: int
) -> None:
    """Lower `costs` to the least, from the columns `seeds`. The first sweep is towards `ahead`."""
    changed = np.empty((lattice.place.size, HEADINGS, 2), np.int32)
    changed[:] = NONE, -NONE
    changed[seeds] = np.column_stack((lattice.low[seeds], lattice.high[seeds]))[:, None]
    buffers, idle = _buffers(lattice, moves), 0
    for quarter in cycle(QUARTERS):
        taken = sweep(lattice, moves, costs, changed, (quarter + ahead) % 4, buffers)
        idle = 0 if taken else idle + 1
        if idle == len(QUARTERS):
            return


def column_costs(lattice: RouteLattice, costs: Singles, column: int) -> Singles:
    """A view with a row for each heading."""
    return costs[lattice.first[column] : lattice.first[column + 1]].reshape(HEADINGS, -1)


class CostField:
    """A backward field starts at the end. Its headings are those of the return journey."""

    def __init__(
        self, frame: LatticeFrame, lattices: list[RouteLattice], is_backward: bool = False
    ) -> None:
        self.frame, self.lattices, self.is_backward = frame, lattices, is_backward
        self.moves = frame.backward_moves if is_backward else frame.moves
        self.costs = [np.full(each.first[-1], inf, np.float32) for each in lattices]
        self._legs = list(range(len(lattices)))[:: -1 if is_backward else 1]
        for leg in self._legs:
            seeds = self._seed_end() if leg == self._legs[0] else self._seed_from_last_leg(leg)
            settle(lattices[leg], self.moves, self.costs[leg], seeds, 2 * is_backward)

    def best_path(self) -> RoughPath | None:
        """The cheapest way to the far end, if this is a forward field and there is any."""
        lattice, best, least = self.lattices[-1], None, inf
        for (column, heading, level), price in self.end_states(is_start=False):
            costs = column_costs(lattice, self.costs[-1], column)
            if (cost := float(costs[heading, level - lattice.low[column]]) + price) < least:
                best, least = (column, heading, level), cost
        if best is None:
            return None
        legs = [leg[:, ::-1] for leg in reversed(self.trace(self._legs[-1], best))]
        return RoughPath(legs, least, self.frame.cell_m)

    def trace(self, leg: int, state: State) -> list[Floats]:
        """The points of each leg, from this state back to where the field starts."""
        legs: list[Floats] = []
        path = np.empty((MAX_STEPS, 3), np.intp)
        for each in self._legs[self._legs.index(leg) :: -1]:
            lattice, table = self.lattices[each], self.lattices[each].table
            path[0] = state
            if legs:
                path[0, 0] = np.abs(lattice.place - complex(*legs[-1][:2, -1])).argmin()
            buffers = _buffers(lattice, self.moves)
            length = trace_back(lattice, self.moves, self.costs[each], path, buffers)
            places, levels = lattice.place[path[:length, 0]], path[:length, 2]
            legs.append(np.array([places.real, places.imag, table.base_m + levels * table.level_m]))
            state = tuple(path[length - 1])
        return legs

    def end_states(self, is_start: bool) -> list[tuple[State, float]]:
        """The states that stand for an end, each with the price of its distance from it."""
        problem, side = self.frame.problem, 0 if is_start else -1
        lattice, end = self.lattices[side], problem.start if is_start else problem.end
        level = round((problem.heights_m[side] - lattice.table.base_m) / lattice.table.level_m)
        headings = list(range(HEADINGS))
        if end.direction:
            headings = [
                (self.frame.heading_of(end.direction) + OPPOSITE * self.is_backward) % HEADINGS
            ]
        return [
            ((column, heading, level), price)
            for column, price in self._columns_near(lattice, complex(*end.place))
            if lattice.low[column] <= level < lattice.high[column]
            for heading in headings
        ]

    def _seed_end(self) -> Indices:
        lattice, costs = self.lattices[self._legs[0]], self.costs[self._legs[0]]
        seeds = self.end_states(is_start=not self.is_backward)
        for (column, heading, level), price in seeds:
            column_costs(lattice, costs, column)[heading, level - lattice.low[column]] = price
        return np.array([state[0] for state, _ in seeds], np.intp)

    def _seed_from_last_leg(self, leg: int) -> Indices:
        last = leg + 1 if self.is_backward else leg - 1
        old, new = self.lattices[last], self.lattices[leg]
        place, seeds = complex(*self.frame.problem.places[max(leg, last)]), []
        for column, price in self._columns_near(new, place):
            for twin in np.flatnonzero(old.place == new.place[column]).tolist():
                low = max(old.low[twin], new.low[column])
                levels = np.arange(low, min(old.high[twin], new.high[column]))
                reached = column_costs(old, self.costs[last], twin)[:, levels - old.low[twin]]
                own = column_costs(new, self.costs[leg], column)
                own[:, levels - new.low[column]] = reached + price
                seeds.append(column)
        return np.array(seeds, np.intp)

    def _columns_near(self, lattice: RouteLattice, place: complex) -> list[tuple[int, float]]:
        away_m = np.abs(lattice.place - place)
        columns = np.flatnonzero(away_m <= NEAR_CELLS * self.frame.cell_m)
        prices = away_m[columns] * self.frame.prices.dear_per_m
        return list(zip(columns.tolist(), prices.tolist(), strict=True))


def _buffers(lattice: RouteLattice, moves: Singles) -> Singles:
    return np.empty((2, lattice.table.levels + 2 * moves.shape[1] + 4), np.float32)
