"""How many helpers a train has at each place.

Helpers join and leave on the move, and take no time to do so. They join as the train's head enters
their stretch, and leave as its tail does, just as a speed limit holds. Where stretches overlap,
their engines add up.
"""

import numpy as np

from core.line.alignment import SAME_PLACE_M, Alignment
from core.line.intervals import GAP, resolve_overlaps
from core.line.series import Steps, interval_of
from core.running.journey import Journey
from core.settings.helpers import HelperStretch
from core.settings.operation import Operation
from core.train.train import Train
from core.units import Floats


def stretches_for_direction(line: Alignment, operation: Operation) -> list[HelperStretch]:
    """Those that help a train on this line, which is turned round if it is for the return."""
    return [stretch for stretch in operation.helpers if stretch.applies(line.is_turned_round)]


def is_on_line(stretch: HelperStretch, line: Alignment) -> bool:
    from_m, to_m = _places_m([stretch], line)
    return bool((from_m < to_m).any())


def helped_length_m(line: Alignment, operation: Operation) -> float:
    """The length of line within the stretches. Helpers stay on for a train's length more."""
    if not (stretches := stretches_for_direction(line, operation)):
        return 0.0
    from_m, to_m = _places_m(stretches, line)
    edges_m, owners = resolve_overlaps(from_m.ravel(), to_m.ravel())
    return float(np.diff(edges_m)[owners != GAP].sum())


def helpers_along(journey: Journey, train: Train, operation: Operation) -> Steps:
    """The number of helpers with the train's head at each place of the journey."""
    ends_m = np.array([journey.from_m, journey.to_m])
    stretches = stretches_for_direction(journey.line, operation)
    if not stretches:
        return Steps(ends_m, np.zeros(1))

    from_m, to_m = _places_m(stretches, journey.line)
    leave_m = np.where(from_m < to_m, np.minimum(to_m + train.length_m, journey.to_m), -np.inf)
    join_m = np.maximum(_moved_to_stops(from_m, journey), journey.from_m)
    # Helpers that are still attached at a chainage break stay on, and do not join a second time.
    join_m[:, 1:] = np.maximum(join_m[:, 1:], np.maximum.accumulate(leave_m, axis=1)[:, :-1])

    rows, pieces = np.nonzero(join_m < leave_m)
    engines = np.array([stretch.engines for stretch in stretches])[rows]
    at_m = np.concatenate((ends_m, join_m[rows, pieces], leave_m[rows, pieces]))
    edges_m, edge_of = np.unique(at_m, return_inverse=True)
    changes = np.bincount(edge_of, np.concatenate(([0, 0], engines, -engines)))
    is_edge = changes != 0
    is_edge[[0, -1]] = True
    return Steps(edges_m[is_edge], np.cumsum(changes[is_edge])[:-1].astype(float))


def helper_counts(helpers: Steps) -> list[int]:
    """Each number of helpers that the train has somewhere, the fewest first."""
    return sorted(set(map(int, helpers.values.tolist())))


def _places_m(stretches: list[HelperStretch], line: Alignment) -> tuple[Floats, Floats]:
    """The distances between which the chainage lies within each stretch.

    There is a row for each stretch, and a column for each piece of line between chainage breaks.
    The two distances are equal where a stretch misses a piece.
    """
    chainage = line.chainage
    ends_m = np.array([stretch.ends_m for stretch in stretches]).T[:, :, None]
    at_m = np.sort(chainage.sign * (ends_m - chainage.origins_m), axis=0)
    from_m, to_m = np.clip(at_m, chainage.edges_m[:-1], chainage.edges_m[1:])
    return from_m, to_m


def _moved_to_stops(join_m: Floats, journey: Journey) -> Floats:
    """Helpers that would join just beyond a stop join at it, and so help the train to start."""
    stops_m = journey.leg_ends_m
    last_stop_m = stops_m[interval_of(stops_m, join_m)]
    return np.where(np.abs(join_m - last_stop_m) < SAME_PLACE_M, last_stop_m, join_m)
