"""`make bench`. Each ratio is of two medians, measured turn and turn about in this one run."""

import sys

from tests.benchmarks import (
    against_altrios,
    draws,
    growth,
    load,
    locate,
    optimiser,
    paint,
    rating,
    reading,
    route,
    start_up,
    terrain,
    worker_memory,
)

PARTS = {
    "altrios": lambda: against_altrios.measure(sys.argv[1]),
    "rating": rating.measure,
    "reading": reading.measure,
    "start-up": start_up.measure,
    "optimiser": optimiser.measure,
    "paint": paint.measure,
    "drag": route.measure_drag,
    "quick-grades": route.measure_grades,
    "terrain": terrain.measure,
    "locate": locate.measure,
    "draws": draws.measure,
    "growth": growth.measure,
    "memory": worker_memory.measure,
    "load": load.measure,
}

results = []
for name in sys.argv[2:] or PARTS:
    for result in (PARTS | locate.PARTS)[name]():
        results.append(result)
        print(result, flush=True)
sys.exit(any(result.is_missed for result in results))
