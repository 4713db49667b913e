"""Where on the diagram the correction is shaded. Each area equals the work that is won back."""

from typing import NamedTuple

import numpy as np

from core.diagram.correction import Correction
from core.diagram.work import RouteResistance
from core.line.series import Steps, midpoints, running_total
from core.units import Floats


class WonBack(NamedTuple):
    """Forces in ‰, over the same edges."""

    momentum: Steps
    coasting: Steps

    def between(self, from_m: float, to_m: float) -> float:
        """The work of both, in kgf·m/t."""
        return float(sum(np.diff(force.integral(np.array([from_m, to_m])))[0] for force in self))


def won_back(correction: Correction, route: RouteResistance) -> WonBack:
    """A descent fills what is lost to the brakes from its top on, until its credit is used up.

    A coast's credit is spread evenly over its length, but for any steep descent in it.
    """
    lost = Steps(route.edges_m, -route.lost_to_brakes)
    top_m, foot_m, credit = _columns([(d.from_m, d.to_m, d.credit) for d in correction.descents])
    lost_so_far = running_total(lost.values * lost.lengths_m)
    filled_m = np.interp(lost.integral(top_m) + credit, lost_so_far, lost.edges_m)
    filled_m = np.where(credit > 0, np.clip(filled_m, top_m, foot_m), top_m)
    from_m, to_m, credit = _columns([(c.from_m, c.to_m, c.credit) for c in correction.coasts])
    not_steep = Steps(lost.edges_m, (lost.values == 0).astype(float))
    coast_permille = credit / np.maximum(
        not_steep.integral(to_m) - not_steep.integral(from_m), 1e-9
    )

    edges_m = np.unique(np.concatenate((route.edges_m, top_m, filled_m, from_m, to_m)))
    at_m = midpoints(edges_m)
    lost_permille = lost.at(at_m)
    momentum = lost_permille * _within(at_m, top_m, filled_m, np.ones_like(top_m))
    coasting = (lost_permille == 0) * _within(at_m, from_m, to_m, coast_permille)
    return WonBack(Steps(edges_m, momentum), Steps(edges_m, coasting))


def _columns(rows: list[tuple[float, float, float]]) -> Floats:
    return np.array(rows, dtype=float).reshape(-1, 3).T


def _within(at_m: Floats, from_m: Floats, to_m: Floats, values: Floats) -> Floats:
    """The value of the stretch that holds each position, or else 0. The stretches are in order."""
    stretch = np.searchsorted(to_m, at_m)
    return np.where(at_m > np.append(from_m, np.inf)[stretch], np.append(values, 0)[stretch], 0)
