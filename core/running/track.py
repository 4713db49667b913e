"""The line as one train feels it, cut into short steps."""

from dataclasses import dataclass

import numpy as np

from core.line.series import Steps, midpoints
from core.running.journey import Journey
from core.running.speed_limits import SpeedLimits, speed_limits
from core.settings.operation import STEP_M, Operation
from core.train.train import Train
from core.units import Floats

MIN_STEPS = 500  # so that a short line still gives smooth curves
MAX_CHANGES = 100_000
# Extra nodes, in steps from each stop. Those after it let a start feel the grade at the stop. Those
# before it are needed as the friction of brake shoes rises fast towards rest.
FIRST_STEPS, LAST_STEPS = np.array([0.002, 0.1, 0.4]), np.geomspace(0.01, 2, 12)


@dataclass(frozen=True, eq=False)
class Track:
    """The line in steps between positions of the train's head, with the forces in each step."""

    nodes_m: Floats
    leg_ends_m: Floats
    grade_permille: Floats
    curve_permille: Floats
    tunnel_permille: Floats
    limits: SpeedLimits
    spread_m: float  # the length over which the train feels the line; 0 for a point

    @property
    def route_permille(self) -> Floats:
        return self.grade_permille + self.curve_permille + self.tunnel_permille


def sample_track(journey: Journey, train: Train, operation: Operation) -> Track:
    line = journey.line
    exact = line.profile.grade_permille, train.curve_permille(line), train.tunnel_permille(line)
    forces = [limit_density(steps, operation.step_m) for steps in exact]
    spread_m = train.length_m if operation.mass_model == "strap" else 0.0
    limits = speed_limits(line, train, operation)
    leg_ends_m = journey.leg_ends_m

    # With a node wherever the head or the tail meets a change, forces are linear within a step,
    # and its middle gives their exact mean.
    changes_m = np.concatenate([steps.edges_m[1:-1] for steps in forces])
    step_m = operation.step_m * min(1, journey.length_m / MIN_STEPS / STEP_M)
    fixed_m = [
        changes_m,
        changes_m + spread_m,
        limits.allowed_ms.edges_m,
        np.array([station.at_m for station in journey.stations]),
        np.add.outer(leg_ends_m[:-1], step_m * FIRST_STEPS).ravel(),
    ]
    if train.spec.brakes:
        fixed_m.append(np.subtract.outer(leg_ends_m[1:], step_m * LAST_STEPS).ravel())
    nodes_m = _nodes_m(np.concatenate(fixed_m), journey, step_m)
    heads_m = midpoints(nodes_m)
    grade, curve, tunnel = (steps.mean_behind(heads_m, spread_m) for steps in forces)
    return Track(nodes_m, leg_ends_m, grade, curve, tunnel, limits, spread_m)


def limit_density(steps: Steps, step_m: float) -> Steps:
    """Average a long, dense survey over each step, which keeps its heights and bounds memory."""
    length_m = float(steps.edges_m[-1])
    if steps.values.size <= max(MAX_CHANGES, length_m / step_m):
        return steps
    return steps.means_between(np.append(np.arange(0, length_m - 1, step_m), length_m))


def _nodes_m(fixed_m: Floats, journey: Journey, step_m: float) -> Floats:
    even_m = np.arange(journey.from_m, journey.to_m, step_m)
    nodes_m = np.clip(np.concatenate((even_m, fixed_m)), journey.from_m, journey.to_m)
    nodes_m.sort(kind="stable")  # quickest here, as the parts are in order already
    distinct_m: Floats = nodes_m[np.append(True, nodes_m[1:] > nodes_m[:-1])]
    return distinct_m
