"""One timed search in a process of its own. Its arguments are the span's ratio and the cores."""

import json
import os
import sys
import time

from core.location.search import find_routes
from tests.benchmarks.locate_sites import WARM_UP_RATIO, jacksboro
from tests.benchmarks.worker_memory import peak_mb

span_ratio, cores = float(sys.argv[1]), int(sys.argv[2])
os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:cores])
find_routes(jacksboro(WARM_UP_RATIO), threads=cores)
problem, shown_s = jacksboro(span_ratio), []


def note_time(_, so_far):
    if so_far.routes:
        shown_s.append(time.perf_counter() - started)


started = time.perf_counter()
found = find_routes(problem, note_time, cores)
figures = {
    "whole_s": time.perf_counter() - started,
    "first_s": min(shown_s, default=None),
    "peak_mb": peak_mb("self"),
    "span_km": problem.span_m / 1000,
    "costs": [route.appraisal.total_cost for route in found.routes],
}
print(json.dumps(figures))
