"""The voltage at the train and the load on the substations (Denki Gakkō textbook, 1914).

The train draws the current that it would at the nominal voltage, which all substations give.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from core.line.alignment import Alignment
from core.running.motion import Motion
from core.running.supplies import SupplyUse
from core.settings.operation import Operation
from core.units import Floats

MIN_VOLTAGE_SHARE = 350 / 600


class Substation(NamedTuple):
    chainage_m: float
    mean_kw: float  # over the whole run, with the loss in the line
    peak_kw: float


@dataclass(frozen=True, eq=False)
class Feeding:
    volts: Floats  # at the train, on the way to each point
    substations: list[Substation]  # in order of chainage

    @property
    def least_volts(self) -> float:
        return float(self.volts.min())


def feeding_of(
    line: Alignment, motion: Motion, supplies: SupplyUse, operation: Operation
) -> Feeding | None:
    """The two substations on either side share the train's load. Beyond the last, one takes all."""
    if supplies.current is None or not operation.feeding_m:
        return None
    sign = line.chainage_sign
    nominal_v = supplies.current.volts
    places_m = [sign * line.distance_m(chainage_m) for chainage_m in operation.feeding_m]
    points_m, first = np.unique(places_m, return_index=True)
    train_m = sign * (motion.at_m - motion.pieces_m / 2)
    drawn_a = np.maximum(supplies.current.line_a, 0)  # what is fed back goes to other trains

    place = np.interp(train_m, points_m, np.arange(points_m.size))
    lower = place.astype(int)
    upper = np.minimum(lower + 1, points_m.size - 1)
    upper_share = place - lower
    effective_km = np.abs(train_m - points_m[lower]) * (1 - upper_share) / 1000
    volts = np.maximum(nominal_v - drawn_a * operation.line_ohm_per_km * effective_km, 0)

    load_kw = drawn_a * nominal_v / 1000
    weights = motion.pieces_s / (motion.time_s[-1] or 1)
    mean_kw, peak_kw = np.zeros((2, points_m.size))
    for fed_by, share in ((lower, 1 - upper_share), (upper, upper_share)):
        np.add.at(mean_kw, fed_by, share * load_kw * weights)
        np.maximum.at(peak_kw, fed_by, share * load_kw)
    rows = np.column_stack((np.array(operation.feeding_m)[first], mean_kw, peak_kw)).tolist()
    return Feeding(volts, [Substation(*row) for row in rows])
