"""A track and a train as the plain arrays that the kernel takes."""

from collections.abc import Collection

import numpy as np

from core.line.series import running_total
from core.running.kernel import (
    BRAKES,
    TABLE_SPACING_MS,
    UNBOUNDED_MS2,
    DrivingStrategy,
    RunGrid,
    Vehicle,
    brake_backwards,
)
from core.running.track import Track
from core.settings.operation import STEP_M, Operation
from core.train.train import Train
from core.units import GRAVITY_MS2, KMH

# The most that v² may change within one piece of a step: at the default step, and when planning.
MAX_CHANGE, COARSE_CHANGE = 0.06, 0.5


def build_vehicle(train: Train, helper_counts: Collection[int]) -> Vehicle:
    """Tabulate the train's forces by itself, and with each of these numbers of helpers."""
    speeds_ms = np.arange(0, train.max_speed_ms + 2 * TABLE_SPACING_MS, TABLE_SPACING_MS)
    tables_ms2 = np.zeros((max(helper_counts) + 1, speeds_ms.size, BRAKES + 1))
    inertia_ratios = np.ones(len(tables_ms2))
    for count in {0, *helper_counts}:
        helped = train.with_helpers(count)
        forces = (
            helped.effort_permille,
            helped.resistance_permille,
            helped.coasting_permille,
            helped.brake_permille,
        )
        table_permille = np.column_stack([force(speeds_ms) for force in forces])
        tables_ms2[count] = np.minimum(table_permille * _ms2_per_permille(helped), UNBOUNDED_MS2)
        inertia_ratios[count] = helped.inertia_kg / train.inertia_kg
    return Vehicle(tables_ms2, inertia_ratios, train.max_acceleration_ms2, train.max_braking_ms2)


def build_grid(track: Track, vehicle: Vehicle, operation: Operation) -> RunGrid:
    """Lay out the track. The entry speed is lowered to what is allowed and can be braked from."""
    nodes_m, allowed_ms = track.nodes_m, track.limits.allowed_ms
    edge_nodes = np.minimum(np.searchsorted(nodes_m, allowed_ms.edges_m), nodes_m.size - 1)
    limit_e = np.repeat(allowed_ms.values**2 / 2, np.diff(edge_nodes))
    exit_e = _kinetic_energy(operation.exit_speed_kmh)
    ceiling_e = np.minimum(np.append(limit_e, exit_e), np.append(np.inf, limit_e))
    ceiling_e[np.searchsorted(nodes_m, track.leg_ends_m[1:-1])] = 0

    route_ms2 = track.route_permille * track.in_each_step(_ms2_per_permille)
    entry_e = _kinetic_energy(operation.entry_speed_kmh)
    max_change = MAX_CHANGE * min(operation.step_m / STEP_M, 2)
    braking_ms2 = np.empty_like(route_ms2)
    grid = RunGrid(
        nodes_m, route_ms2, track.helpers, limit_e, ceiling_e, braking_ms2, entry_e, max_change
    )
    return _with_braking_curves(grid, vehicle)


def coarsen(grid: RunGrid, vehicle: Vehicle, step_m: float) -> tuple[RunGrid, np.ndarray]:
    """Return the grid in longer steps, with its stops, limits and helpers, and the nodes kept."""
    is_kept = (np.diff(grid.nodes_m // step_m, prepend=np.nan) != 0) | (grid.ceiling_e == 0)
    is_kept[1:-1] |= grid.limit_e[1:] != grid.limit_e[:-1]
    is_kept[1:-1] |= grid.helpers[1:] != grid.helpers[:-1]
    is_kept[-1] = True
    kept = np.flatnonzero(is_kept)
    nodes_m, limit_e, ceiling_e = grid.nodes_m[kept], grid.limit_e[kept[:-1]], grid.ceiling_e[kept]
    route_j_per_kg = running_total(grid.route_ms2 * np.diff(grid.nodes_m))
    route_ms2 = np.diff(route_j_per_kg[kept]) / np.diff(nodes_m)
    helpers, braking_ms2 = grid.helpers[kept[:-1]], np.empty_like(route_ms2)
    coarse = RunGrid(
        nodes_m, route_ms2, helpers, limit_e, ceiling_e, braking_ms2, grid.entry_e, COARSE_CHANGE
    )
    return _with_braking_curves(coarse, vehicle), kept


def _with_braking_curves(grid: RunGrid, vehicle: Vehicle) -> RunGrid:
    brake_backwards(grid, vehicle)
    return grid._replace(entry_e=min(grid.entry_e, float(grid.ceiling_e[0])))


def flat_out(grid: RunGrid) -> DrivingStrategy:
    never = np.full_like(grid.route_ms2, np.inf)
    no_floor = np.zeros(grid.nodes_m.size)
    return DrivingStrategy(
        cruise_e=np.inf, downhill_e=never, creep_e=0.0, floor_e=no_floor, coast_from_m=never
    )


def _ms2_per_permille(train: Train) -> float:
    return GRAVITY_MS2 / 1000 / train.rotating_mass_factor


def _kinetic_energy(speed_kmh: float) -> float:
    return float(speed_kmh * KMH) ** 2 / 2
