"""The optimiser's time and memory, how they grow, and the convex case against HiGHS."""

import multiprocessing
import resource
import sys
from dataclasses import replace
from functools import partial

import numpy as np

import core
from core.line.alignment import Station
from core.line.plan import Plan
from tests.benchmarks.measuring import Result, medians, seconds
from tests.core.design.convex import best_heights_m, convex_search, cost_of, hills, survey


def measure():
    with multiprocessing.get_context("spawn").Pool(1) as alone:
        (short_s, long_s), (short_mb, long_mb) = alone.apply(_growth)
    what = "Optimiser, 50 km with ground every 50 m"
    yield Result(what, short_s, "every ruling grade, each judged by simulation", unit="s", most=5)
    yield Result("… its whole process's memory", short_mb, "", unit="MB", most=1000)
    yield Result("… ten times the length, time", long_s / short_s, f"{long_s:.1f} s", most=15)
    yield Result("… ten times the length, memory", long_mb / short_mb, f"{long_mb:.0f} MB", most=15)
    for relief in (1, 0.3, 0.03):
        yield from _against_highs(relief)


def _crossing(length_km):
    """With a station every 10 km, and curves on half of it."""
    line = survey(*hills(length_km))
    edges_m = np.append(np.arange(0.0, line.length_m, 600), line.length_m)
    radii_m = np.random.default_rng(0).choice([400, 600, 1000, *[np.inf] * 3], edges_m.size - 1)
    stations = tuple(Station(f"{m:.0f}", m) for m in np.arange(0.0, line.length_m + 1, 10_000))
    return replace(line, plan=Plan(edges_m, radii_m, radii_m), stations=stations)


def _growth():
    def optimise(line):
        core.optimise(replace(line), core.load_train("ef58"), max_grade_permille=25)

    def peak_mb():
        most = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        return most / 1e6 * (1 if sys.platform == "darwin" else 1024)

    works = [partial(seconds, partial(optimise, _crossing(km))) for km in (50, 500)]
    works[0]()
    short_mb = peak_mb()
    return medians(works, 1), (short_mb, peak_mb())


def _against_highs(relief):
    at_m, ground_m = hills(50, relief=relief)
    search = convex_search(at_m, ground_m, core.load_train("ef58"), 25, 25)
    theirs = partial(best_heights_m, at_m, ground_m, search.grade_costs, 25, 25)
    found, cost = search.best(), partial(cost_of, at_m, ground_m, search.grade_costs)
    ours_s, theirs_s = medians([partial(seconds, work) for work in (search.best, theirs)], 3)
    ratio = cost(found.at_m, found.height_m) / cost(at_m, theirs())
    what = f"Convex case, 50 km, relief {np.ptp(ground_m):.0f} m"
    yield Result(
        f"{what}: cost over HiGHS's", 100 * abs(ratio - 1), f"{ratio:.5f} times", "%", most=1
    )
    yield Result(f"{what}: time against HiGHS", ours_s / theirs_s, f"{ours_s:.2f} s")
