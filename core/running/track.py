"""The line as one train feels it, cut into short steps."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from core.line.series import Steps, midpoints
from core.running.helped import helper_counts, helpers_along
from core.running.journey import Journey
from core.running.speed_limits import SpeedLimits, speed_limits, spliced_limits
from core.settings.operation import STEP_M, MassModel, Operation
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
    helpers: NDArray[np.int8]  # how many are attached
    trains: dict[int, Train]  # by each number of helpers that it has somewhere
    mass_model: MassModel

    @property
    def route_permille(self) -> Floats:
        return self.grade_permille + self.curve_permille + self.tunnel_permille

    def train_in(self, step: int) -> Train:
        """The train with the helpers that it has in this step."""
        return self.trains[int(self.helpers[step])]

    def in_each_step(self, figure_of: Callable[[Train], float]) -> Floats:
        """A figure of the train, such as its weight, with the helpers that it has in each step."""
        if len(self.trains) == 1:  # the usual case, which needs no array of its own
            return np.broadcast_to(float(figure_of(self.train_in(0))), self.helpers.shape)
        figures = np.zeros(max(self.trains) + 1)
        for count, train in self.trains.items():
            figures[count] = figure_of(train)
        return figures.take(self.helpers)


def spread_of(train: Train, mass_model: MassModel) -> float:
    """The length over which the train feels the line; 0 for a point."""
    return train.length_m if mass_model == "strap" else 0.0


def sample_track(journey: Journey, train: Train, operation: Operation) -> Track:
    return sample_helped_track(journey, train, operation, helpers_along(journey, train, operation))


def sample_helped_track(
    journey: Journey, train: Train, operation: Operation, helpers: Steps
) -> Track:
    """Helpers make the train longer, so each stretch is sampled for the train that runs on it."""
    tracks = {
        count: _sample_whole(journey, train.with_helpers(count), operation, count, helpers.edges_m)
        for count in helper_counts(helpers)
    }
    first, *others = tracks.values()
    if not others:
        return first

    parts = []
    for count, (from_m, to_m) in zip(helpers.values, pairwise(helpers.edges_m), strict=True):
        track = tracks[int(count)]
        parts.append((track, slice(*np.searchsorted(track.nodes_m, (from_m, to_m)))))
    return replace(
        first,
        nodes_m=np.concatenate([*(track.nodes_m[steps] for track, steps in parts), [journey.to_m]]),
        grade_permille=np.concatenate([track.grade_permille[steps] for track, steps in parts]),
        curve_permille=np.concatenate([track.curve_permille[steps] for track, steps in parts]),
        tunnel_permille=np.concatenate([track.tunnel_permille[steps] for track, steps in parts]),
        limits=spliced_limits([track.limits for track, _ in parts], helpers.edges_m[1:-1]),
        helpers=np.concatenate([track.helpers[steps] for track, steps in parts]),
        trains={count: track.trains[count] for count, track in tracks.items()},
    )


def _sample_whole(
    journey: Journey, train: Train, operation: Operation, helpers: int, cuts_m: Floats
) -> Track:
    """The track for a train that has so many helpers throughout, with a node at each cut."""
    line = journey.line
    exact = line.profile.grade_permille, train.curve_permille(line), train.tunnel_permille(line)
    forces = [limit_density(steps, operation.step_m) for steps in exact]
    spread_m = spread_of(train, operation.mass_model)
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
        cuts_m,
        np.array([station.at_m for station in journey.stations]),
        np.add.outer(leg_ends_m[:-1], step_m * FIRST_STEPS).ravel(),
    ]
    if train.spec.brakes:
        fixed_m.append(np.subtract.outer(leg_ends_m[1:], step_m * LAST_STEPS).ravel())
    nodes_m = _nodes_m(np.concatenate(fixed_m), journey, step_m)
    heads_m = midpoints(nodes_m)
    grade, curve, tunnel = (steps.mean_behind(heads_m, spread_m) for steps in forces)
    attached, trains = np.full(heads_m.size, helpers, np.int8), {helpers: train}
    return Track(
        nodes_m, leg_ends_m, grade, curve, tunnel, limits, attached, trains, operation.mass_model
    )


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
