"""How many helpers a train has at each place.

Helpers join and leave on the move, and take no time to do so. They join as the train's head enters
their stretch, and leave as its tail does, just as a speed limit holds. Where stretches overlap,
their engines add up.
"""

from typing import NamedTuple

import numpy as np

from core.line.alignment import SAME_PLACE_M, Alignment
from core.line.series import Steps
from core.running.journey import Journey
from core.settings.helpers import HelperStretch
from core.settings.operation import Operation
from core.train.train import Train


class HelpedStretch(NamedTuple):
    """Between two distances along a line, as the train meets it."""

    from_m: float
    to_m: float
    helpers: int


def places_on(line: Alignment, stretch: HelperStretch) -> list[HelpedStretch]:
    """Wherever the line's chainage lies within the stretch. That may be twice, or nowhere."""
    chainage = line.chainage
    places: list[HelpedStretch] = []
    for piece, origin_m in enumerate(chainage.origins_m.tolist()):
        low_m, high_m = sorted(chainage.sign * (m - origin_m) for m in stretch.ends_m)
        first_m, last_m = chainage.edges_m[piece : piece + 2].tolist()
        if max(low_m, first_m) < min(high_m, last_m):
            places.append(HelpedStretch(max(low_m, first_m), min(high_m, last_m), stretch.engines))
    return places


def stretches_for_direction(line: Alignment, operation: Operation) -> list[HelperStretch]:
    """Those that help a train on this line, which is turned round if it is for the return."""
    return [stretch for stretch in operation.helpers if stretch.applies(line.is_turned_round)]


def helpers_along(journey: Journey, train: Train, operation: Operation) -> Steps:
    """The number of helpers with the train's head at each place of the journey."""
    attached = [
        spell
        for stretch in stretches_for_direction(journey.line, operation)
        for spell in _attached(journey, stretch, train.length_m)
    ]
    ends_m = [journey.from_m, journey.to_m]
    edges_m = np.unique([*ends_m, *(m for spell in attached for m in spell[:2])])
    counts = np.zeros(edges_m.size - 1)
    for from_m, to_m, helpers in attached:
        counts[slice(*np.searchsorted(edges_m, (from_m, to_m)))] += helpers
    is_new = np.append(True, counts[1:] != counts[:-1])
    return Steps(np.append(edges_m[:-1][is_new], journey.to_m), counts[is_new])


def helper_counts(helpers: Steps) -> list[int]:
    """Each number of helpers that the train has somewhere, the fewest first."""
    return sorted(set(map(int, helpers.values)))


def _attached(journey: Journey, stretch: HelperStretch, train_m: float) -> list[HelpedStretch]:
    """The positions of the head between which the helpers of one stretch are attached."""
    spells: list[HelpedStretch] = []
    for start_m, end_m, helpers in places_on(journey.line, stretch):
        from_m = max(_at_stop(journey, start_m), journey.from_m)
        to_m = min(end_m + train_m, journey.to_m)
        if spells and from_m <= spells[-1].to_m:  # the same helpers stay on over a chainage break
            from_m = spells.pop().from_m
        if from_m < to_m:
            spells.append(HelpedStretch(from_m, to_m, helpers))
    return spells


def _at_stop(journey: Journey, at_m: float) -> float:
    """Helpers that would join just beyond a stop join at it, and so help the train to start."""
    stops_m = journey.leg_ends_m
    last_stop_m = float(stops_m[max(int(np.searchsorted(stops_m, at_m, "right")) - 1, 0)])
    return last_stop_m if 0 < at_m - last_stop_m < SAME_PLACE_M else at_m
