"""A line cut into sections of one grade and one radius, as it is reckoned by hand.

Work is in proportion to grade as long as the grade stays on one side of the balancing grade. So a
vertical curve, or many short grades, can be taken at their mean grade without changing the answer,
if those that need the brakes in either direction are kept apart.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from core.diagram.equivalent import Diagram, Equivalent
from core.diagram.work import Index
from core.line.alignment import Alignment
from core.line.series import Steps, interval_of, midpoints, running_total
from core.train.formulas.curves import CurveIndex
from core.train.train import Train
from core.units import Floats

MAX_SECTIONS = 10_000
GATHERED_STRETCHES = 300  # a line with more sections is cut into about this many stretches
SLIVER_M = 1e-6  # what rounding leaves between two changes at one place
DECIMALS = 6  # of a grade in ‰; beyond them, two grades differ only by rounding


class SectionWork(NamedTuple):
    """In kgf·m/t, in one direction."""

    grade: Floats
    curve: Floats


@dataclass(frozen=True, eq=False)
class Sections:
    """Each array has an entry for each section, in outbound order."""

    leg: Index
    from_m: Floats
    to_m: Floats
    length_m: Floats  # less than the distance between its ends if it is gathered from pieces
    grade_permille: Floats
    radius_m: Floats  # infinite if straight; if it varies, the one with the same mean resistance
    curve_permille: Floats
    is_vertical_curve: np.ndarray
    is_transition: np.ndarray
    outbound: SectionWork
    return_: SectionWork
    curve_block: Index  # for a train with a curve index, the length of line that shares one
    is_gathered: bool


def sections_of(equivalent: Equivalent) -> Sections:
    diagram, train = equivalent.outbound, equivalent.standard.train
    line = diagram.line
    curves = train.curve_permille(line)
    radii, blocks_m = _radii_and_blocks(line, train, curves)
    vertical_curves = _vertical_curves(line)
    cuts = [diagram.route.edges_m, diagram.legs.ends_m, line.chainage.edges_m, radii.edges_m]
    edges_m = np.unique(np.concatenate(cuts))

    # The diagram's own pieces, of which a section has one or several.
    is_kept = np.diff(edges_m) > SLIVER_M
    from_m, to_m = edges_m[:-1][is_kept], edges_m[1:][is_kept]
    lengths_m, at_m = to_m - from_m, midpoints(edges_m)[is_kept]
    leg, block = interval_of(diagram.legs.ends_m, at_m), interval_of(blocks_m, at_m)
    grade, radius_m = line.profile.grade_permille.at(at_m), radii.at(at_m)
    vertical_curve = vertical_curves.at(at_m)
    transition = _transitions(line, train).at(at_m)
    outbound, is_braked_out = _route_permille(diagram, at_m)
    back, is_braked_back = _route_permille(equivalent.return_, line.length_m - at_m)

    places = [leg, block, interval_of(line.chainage.edges_m, at_m)]
    grades = [vertical_curve, np.where(vertical_curve > 0, 0, grade.round(DECIMALS))]
    plans = [transition, np.where(transition > 0, 0, radius_m)]
    section = _numbered_runs(*places, *grades, *plans, is_braked_out, is_braked_back)
    is_gathered = bool(section[-1] >= MAX_SECTIONS)
    if is_gathered:
        stretch = _numbered_runs(leg, at_m // (line.length_m / GATHERED_STRETCHES))
        kind = 4 * (curves.at(at_m) > 0) + 2 * is_braked_out + is_braked_back
        section = np.unique(8 * stretch + kind, return_inverse=True)[1]
    first = np.unique(section, return_index=True)[1]
    last = section.size - 1 - np.unique(section[::-1], return_index=True)[1]

    def total(per_m: Floats) -> Floats:
        return np.bincount(section, per_m * lengths_m).astype(float)

    length_m = total(np.ones_like(at_m))
    curve_permille = total(curves.at(at_m)) / length_m
    section_radius_m = radius_m[first]
    varies = total((radius_m != section_radius_m[section]).astype(float)) > 0
    if not isinstance(formula := train.spec.curve_resistance, CurveIndex):
        like_m = formula.radius_m(curve_permille, train.engines_t / train.mass_t)
        section_radius_m = np.where(varies & (curve_permille > 0), like_m, section_radius_m)
    return Sections(
        leg=leg[first],
        from_m=from_m[first],
        to_m=to_m[last],
        length_m=length_m,
        grade_permille=total(grade) / length_m,
        radius_m=section_radius_m,
        curve_permille=curve_permille,
        is_vertical_curve=vertical_curve[first] > 0,
        is_transition=transition[first] > 0,
        outbound=SectionWork(*map(total, outbound)),
        return_=SectionWork(*map(total, back)),
        curve_block=block[first],
        is_gathered=is_gathered,
    )


def _numbered_runs(*keys: np.ndarray) -> Index:
    """Number the runs of pieces in which none of the keys changes."""
    changes = np.any([key[1:] != key[:-1] for key in keys], axis=0)
    return running_total(changes).astype(np.intp)


def _route_permille(diagram: Diagram, at_m: Floats) -> tuple[tuple[Floats, Floats], np.ndarray]:
    """The grade and curve resistances that count, and whether the grade needs the brakes."""
    route = diagram.route
    piece = interval_of(route.edges_m, at_m)
    grade = (route.up_grade + route.down_grade)[piece]
    return (grade, route.curve[piece]), route.lost_to_brakes[piece] < 0


def _radii_and_blocks(line: Alignment, train: Train, curves: Steps) -> tuple[Steps, Floats]:
    """A curve index goes by each element's sharpest radius, and holds for a block of the line."""
    if isinstance(train.spec.curve_resistance, CurveIndex):
        return line.plan.sharpest_m, curves.edges_m
    return line.plan.radius_m, np.array([0, line.length_m])


def _vertical_curves(line: Alignment) -> Steps:
    """A number of its own along each vertical curve, and 0 elsewhere."""
    at_m, _, length_m = line.profile.columns
    at_m, half_m = at_m[length_m > 0], length_m[length_m > 0] / 2
    ends_m = np.maximum.accumulate(np.column_stack((at_m - half_m, at_m + half_m)).ravel())
    numbers = np.column_stack((np.arange(at_m.size) + 1.0, np.zeros(at_m.size))).ravel()
    return Steps.from_changes(ends_m, numbers, line.length_m, 0)


def _transitions(line: Alignment, train: Train) -> Steps:
    """A number of its own along each transition that the train's formula follows, else 0."""
    plan = line.plan
    is_transition = plan.from_radius_m != plan.to_radius_m
    if isinstance(train.spec.curve_resistance, CurveIndex):
        is_transition[:] = False
    return Steps(plan.edges_m, np.where(is_transition, np.arange(is_transition.size) + 1.0, 0))
