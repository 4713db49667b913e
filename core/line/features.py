"""The figures of a line that Kuwahara's (1961) tables of comparison add to its summary."""

from typing import NamedTuple

import numpy as np

from core.line.alignment import Alignment
from core.line.cache import cached_for_line
from core.line.series import runs_of
from core.line.steepest import SteepestClimb, steepest_climbs


class LineFeatures(NamedTuple):
    outbound_steepest: SteepestClimb
    return_steepest: SteepestClimb
    up_grade_m: float  # the length that rises, outbound
    down_grade_m: float
    lowest_m: float
    longest_tunnel_m: float


def features_of(line: Alignment) -> LineFeatures:
    def compute() -> LineFeatures:
        grades, tunnel = line.profile.grade_permille, line.tunnel
        tunnels_m = np.diff(tunnel.edges_m[runs_of(tunnel.values > 0)])
        return LineFeatures(
            *steepest_climbs(line.profile),
            up_grade_m=float(grades.lengths_m[grades.values > 0].sum()),
            down_grade_m=float(grades.lengths_m[grades.values < 0].sum()),
            lowest_m=float(line.profile.rail.height_m.min()),
            longest_tunnel_m=float(tunnels_m.max(initial=0)),
        )

    return cached_for_line(line, "features", compute)
