"""The convex case as a linear programme for HiGHS. It shares no formula with the search."""

import numpy as np
from scipy import sparse
from scipy.optimize import linprog

from core.design.problem import OptimisationProblem
from core.services.fleet import Fleet
from core.settings.costs import CostBasis
from core.settings.design_rules import DesignRules
from core.settings.operation import Operation
from core.settings.rating import RatingRules
from tests.support import line_from

BASIS = CostBasis(structures=False, works_upkeep_percent=0)
DEPTHS_M = np.append(0, np.geomspace(0.25, 400, 60))  # between which the area is taken as straight
GAUSS = 0.5 + np.array([-1, 1]) / 12**0.5


def hills(length_km, seed=0, relief=1.0, spacing_m=50):
    """Made-up ground: a pass every 50 km, with ridges and gullies on it."""
    random = np.random.default_rng(seed)
    at_m = np.arange(0.0, 1000 * length_km + 1, spacing_m)
    height_m = 150 * (1 - np.cos(2 * np.pi * at_m / 50_000))
    for wave_m, size_m in [(17e3, 24), (7300, 17), (3100, 10), (1300, 5), (520, 2), (210, 1)] * 2:
        phase = at_m / (wave_m * random.uniform(0.75, 1.3)) + random.random()
        height_m += size_m * np.sin(2 * np.pi * phase)
    return at_m, (400 + relief * height_m).round(2)


def survey(at_m, ground_m):
    rows = (f"{m:.10g},{height_m}" for m, height_m in zip(at_m, ground_m, strict=True))
    return line_from("\n".join(["chainage_m,ground_m", *rows]))


def convex_search(at_m, ground_m, train, out_permille, back_permille):
    """With no structures, a grade as short as the ground's spacing, and next to no curves."""
    rules = DesignRules(out_permille, back_permille, at_m[1], vertical_radius_m=1)
    problem = OptimisationProblem(
        survey(at_m, ground_m), Fleet(train, Operation(), RatingRules()), BASIS, rules
    )
    return problem.search(max(out_permille, back_permille))


def cost_of(at_m, ground_m, grade_costs, points_m, heights_m):
    """Earthworks by slices of a metre, and grade work."""
    slices_m = np.arange(0.5, at_m[-1])
    depth_m = np.interp(slices_m, at_m, ground_m) - np.interp(slices_m, points_m, heights_m)
    earth = _cut(np.maximum(depth_m, 0)).sum() + _fill(np.maximum(-depth_m, 0)).sum()
    run_m, rise_m = np.diff(points_m), np.diff(heights_m)
    return earth + sum(p * np.maximum(s * rise_m, knee * run_m).sum() for s, knee, p in grade_costs)


def best_heights_m(at_m, ground_m, grade_costs, out_permille, back_permille):
    """The variables: a height at each point, layers of cut and fill at two places a piece, and the
    work of each hinge on each piece."""
    count, run_m = at_m.size - 1, at_m[1]

    def pieces(first, second):
        return sparse.diags_array([first, second], offsets=[0, 1], shape=(count, count + 1))

    between = sparse.vstack([pieces(1 - share, share) for share in GAUSS])
    rises, thick_m = pieces(-1.0, 1.0), np.diff(DEPTHS_M)
    layers = sparse.kron(sparse.eye_array(2 * count), [[1] * thick_m.size + [-1] * thick_m.size])
    per_layer = np.concatenate([np.diff(cost(DEPTHS_M)) / thick_m for cost in (_cut, _fill)])
    works = count * len(grade_costs)
    prices = [np.zeros(count + 1), np.tile(per_layer * run_m / 2, 2 * count)]
    prices += [np.full(count, price) for _, _, price in grade_costs]
    bounds = [(ground_m[0],) * 2, *[(None, None)] * (count - 1), (ground_m[-1],) * 2]
    bounds += [(0, m) for m in np.tile(thick_m, 4 * count)]
    bounds += [(knee * run_m, None) for _, knee, _ in grade_costs for _ in range(count)]
    of_heights = sparse.vstack([*(sign * rises for sign, _, _ in grade_costs), rises, -rises])
    no_layers = sparse.csr_array((works + 2 * count, layers.shape[1]))
    most_m = np.repeat([out_permille, back_permille], count) * run_m / 1000
    solved = linprog(
        np.concatenate(prices),
        A_ub=sparse.hstack([of_heights, no_layers, -sparse.eye_array(works + 2 * count, works)]),
        b_ub=np.append(np.zeros(works), most_m),
        A_eq=sparse.hstack([between, layers, sparse.csr_array((2 * count, works))]),
        b_eq=between @ ground_m,
        bounds=bounds,
        method="highs",
    )
    assert solved.success, solved.message
    return solved.x[: count + 1]


def _cut(depth_m):
    return BASIS.cut_per_m3 * depth_m * (BASIS.formation_m + BASIS.cut_slope * depth_m)


def _fill(height_m):
    return BASIS.fill_per_m3 * height_m * (BASIS.formation_m + BASIS.fill_slope * height_m)
