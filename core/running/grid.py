"""A track and a train as the plain arrays that the kernel takes."""

import numpy as np

from core.line.series import running_total
from core.running.kernel import (
    TABLE_SPACING_MS,
    UNBOUNDED_MS2,
    DrivingStrategy,
    RunGrid,
    Vehicle,
    braking_envelope,
)
from core.running.track import Track
from core.settings.operation import STEP_M, Operation
from core.train.train import Train
from core.units import GRAVITY_MS2, KMH, Floats

MAX_CHANGE = 0.06  # of v², within one piece of a step, at the default step
COARSE_CHANGE = 0.5


def vehicle_of(train: Train) -> Vehicle:
    speeds_ms = np.arange(0, train.max_speed_ms + 2 * TABLE_SPACING_MS, TABLE_SPACING_MS)
    forces = (
        train.effort_permille,
        train.resistance_permille,
        train.coasting_permille,
        train.brake_permille,
    )
    table_ms2 = np.column_stack([force(speeds_ms) for force in forces]) * _ms2_per_permille(train)
    return Vehicle(
        np.minimum(table_ms2, UNBOUNDED_MS2), train.max_acceleration_ms2, train.max_braking_ms2
    )


def build_grid(track: Track, train: Train, vehicle: Vehicle, operation: Operation) -> RunGrid:
    """An entry speed that is not allowed, or that the train could not brake from, is lowered."""
    nodes_m, allowed_ms = track.nodes_m, track.limits.allowed_ms
    steps = np.diff(np.minimum(np.searchsorted(nodes_m, allowed_ms.edges_m), nodes_m.size - 1))
    limit = np.repeat(allowed_ms.values**2 / 2, steps)
    allowed = np.minimum(np.append(limit, _e(operation.exit_speed_kmh)), np.append(np.inf, limit))
    allowed[np.searchsorted(nodes_m, track.leg_ends_m[1:-1])] = 0

    route_ms2 = track.route_permille * _ms2_per_permille(train)
    ceiling, braking_ms2 = braking_envelope(nodes_m, route_ms2, allowed, vehicle)
    entry = min(_e(operation.entry_speed_kmh), float(ceiling[0]))
    most_change = MAX_CHANGE * min(operation.step_m / STEP_M, 2)
    return RunGrid(nodes_m, route_ms2, limit, ceiling, braking_ms2, entry, most_change)


def coarsened(grid: RunGrid, vehicle: Vehicle, step_m: float) -> tuple[RunGrid, np.ndarray]:
    """The grid in longer steps, with its stops and limits in place; and the nodes it kept."""
    is_kept = (np.diff(grid.nodes_m // step_m, prepend=np.nan) != 0) | (grid.ceiling == 0)
    is_kept[1:-1] |= grid.limit[1:] != grid.limit[:-1]
    is_kept[-1] = True
    kept = np.flatnonzero(is_kept)
    nodes_m = grid.nodes_m[kept]
    route_j_per_kg = running_total(grid.route_ms2 * np.diff(grid.nodes_m))
    route_ms2 = np.diff(route_j_per_kg[kept]) / np.diff(nodes_m)
    envelope = braking_envelope(nodes_m, route_ms2, grid.ceiling[kept], vehicle)
    entry = min(grid.entry, float(envelope[0][0]))
    coarse = RunGrid(nodes_m, route_ms2, grid.limit[kept[:-1]], *envelope, entry, COARSE_CHANGE)
    return coarse, kept


def flat_out(grid: RunGrid) -> DrivingStrategy:
    never_m = np.full_like(grid.route_ms2, np.inf)
    no_floor: Floats = np.zeros(grid.nodes_m.size)
    return DrivingStrategy(np.inf, never_m, 0.0, no_floor, never_m)


def _ms2_per_permille(train: Train) -> float:
    return GRAVITY_MS2 / 1000 / train.rotating_mass_factor


def _e(speed_kmh: float) -> float:
    return float(speed_kmh * KMH) ** 2 / 2
