"""Where a line breaks its standard."""

from collections.abc import Iterator

import numpy as np

from core.findings.finding import Finding, breach
from core.line.alignment import Alignment
from core.line.series import Steps, midpoints, sum_steps
from core.settings.standard import LineStandard

ROUNDING_PERMILLE = 0.05  # heights to the millimetre must not turn 25 ‰ into a breach
ROUNDING_M = 0.5
MAX_GAP_M = 500.0  # steep places no further apart than this are one breach


def breaches(line: Alignment, standard: LineStandard) -> Iterator[Finding]:
    for check in (_grades, _radii, _stations, _vertical_curves):
        yield from check(line, standard)


def _grades(line: Alignment, standard: LineStandard) -> Iterator[Finding]:
    if (limit := standard.grade_permille) is None:
        return
    grades, radii = line.profile.grade_permille, line.plan.radius_m
    curves = Steps(radii.edges_m, (standard.compensation_permille_m or 0) / radii.values)
    total = sum_steps([Steps(grades.edges_m, np.abs(grades.values)), curves])
    for from_m, to_m, steps in total.stretches(total.values > limit + ROUNDING_PERMILLE, MAX_GAP_M):
        worst = steps.start + int(total.values[steps].argmax())
        for_curve = float(curves.at(midpoints(total.edges_m[worst : worst + 2]))[0])
        yield breach("grade", from_m, to_m, total.values[worst], limit, curve_permille=for_curve)


def _radii(line: Alignment, standard: LineStandard) -> Iterator[Finding]:
    if (limit := standard.radius_m) is None:
        return
    radii = line.plan.sharpest_m
    for from_m, to_m, steps in radii.stretches(radii.values < limit - ROUNDING_M, 0):
        yield breach("radius", from_m, to_m, radii.values[steps].min(), limit)


def _stations(line: Alignment, standard: LineStandard) -> Iterator[Finding]:
    if not line.stations:
        return
    grades, radii = line.profile.grade_permille, line.plan.sharpest_m
    # A little is left off, so that a grade which only touches the station's end does not count.
    length_m = max((standard.station_length_m or 0) - 0.02, 0.01)
    to_m = np.array([station.at_m for station in line.stations]) + length_m / 2
    steepest = -Steps(grades.edges_m, -np.abs(grades.values)).min_behind(to_m, length_m)
    sharpest_m = radii.min_behind(to_m, length_m)
    limit_permille, limit_m = standard.station_grade_permille, standard.station_radius_m
    for i, station in enumerate(line.stations):
        place_m = max(to_m[i] - length_m, 0), min(to_m[i], line.length_m)
        if limit_permille is not None and steepest[i] > limit_permille + ROUNDING_PERMILLE:
            yield breach("station_grade", *place_m, steepest[i], limit_permille, station.name)
        if limit_m is not None and sharpest_m[i] < limit_m - ROUNDING_M:
            yield breach("station_radius", *place_m, sharpest_m[i], limit_m, station.name)


def _vertical_curves(line: Alignment, standard: LineStandard) -> Iterator[Finding]:
    profile = line.profile
    at_m, length_m = profile.at_m[1:-1], profile.vertical_curve_m[1:-1]
    change = np.abs(np.diff(profile.tangent_permille.values))
    if (limit_m := standard.vertical_radius_m) is not None:
        radius_m = 1000 * length_m / np.maximum(change, 1e-9)
        for i in np.flatnonzero((length_m > 0) & (radius_m < 0.995 * limit_m)):
            place_m = at_m[i] - length_m[i] / 2, at_m[i] + length_m[i] / 2
            yield breach("vertical_curve", *place_m, radius_m[i], limit_m)
    if (limit := standard.unrounded_permille) is not None:
        sharp = np.flatnonzero((length_m == 0) & (change > limit + ROUNDING_PERMILLE))
        others = 0
        if sharp.size and not length_m.any():  # the file leaves them all out, which is one fault
            others = sharp.size - 1
            sharp = sharp[[change[sharp].argmax()]]
        for i in sharp:
            yield breach("no_curve", at_m[i], at_m[i], change[i], limit, others=others)
