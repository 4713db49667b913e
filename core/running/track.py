"""The line as one train feels it, cut into short steps."""

from dataclasses import dataclass

import numpy as np

from core.line.alignment import Alignment
from core.line.series import Steps, midpoints
from core.operation import Operation
from core.train.train import Train
from core.units import Floats

STEP_M = 10.0
MIN_STEPS = 500  # so that a short line still gives smooth curves


@dataclass(frozen=True, eq=False)
class Track:
    """Positions are those of the train's head. The other arrays have one entry a step."""

    nodes_m: Floats
    leg_ends_m: Floats
    grade_permille: Floats
    route_permille: Floats  # grade, curve and tunnel together
    limit_ms: Floats


def sample_track(line: Alignment, train: Train, operation: Operation) -> Track:
    grade = line.profile.grade_permille
    curve = Steps(line.radius_m.edges_m, train.spec.curve_resistance.permille(line.radius_m.values))
    tunnel = Steps(line.tunnel.edges_m, line.tunnel.values * train.spec.tunnel_kgf_per_t)
    nodes_m = _nodes_m(line, train.length_m)
    heads_m = midpoints(nodes_m)
    spread_m = train.length_m if operation.mass_model == "strap" else 0.0
    felt_grade, felt_curve, felt_tunnel = (
        steps.mean_behind(heads_m, spread_m) for steps in (grade, curve, tunnel)
    )
    # A lower limit starts at the head, and lasts until the tail has left it.
    line_limit_ms = line.speed_limit_ms.least_behind(heads_m, train.length_m)
    return Track(
        nodes_m=nodes_m,
        leg_ends_m=operation.leg_ends_m(line),
        grade_permille=felt_grade,
        route_permille=felt_grade + felt_curve + felt_tunnel,
        limit_ms=np.minimum(line_limit_ms, train.max_speed_ms),
    )


def _nodes_m(line: Alignment, train_length_m: float) -> Floats:
    """Even steps, plus every station and every place where the head or the tail meets a change.

    Forces are then linear within a step, so its middle gives their exact mean.
    """
    changing = (line.profile.grade_permille, line.radius_m, line.tunnel, line.speed_limit_ms)
    changes_m = np.concatenate([steps.edges_m for steps in changing])
    even_m = np.arange(0, line.length_m, min(STEP_M, line.length_m / MIN_STEPS))
    stations_m = [station.at_m for station in line.stations]
    nodes_m = np.concatenate((even_m, changes_m, changes_m + train_length_m, stations_m))
    return np.unique(np.minimum(nodes_m, line.length_m))
