"""What ten times the length costs in time and memory."""

import tracemalloc
from functools import partial

import core
from tests.benchmarks.lines import made_up_line
from tests.benchmarks.measuring import Result, medians, seconds
from tests.support import line_from

WORK = {
    "reading": lambda text, line, train: line_from(text),
    "the run": lambda text, line, train: core.run(line, train).history(),
    "a timed run": lambda text, line, train: core.run(line, train, allowance_percent=5).history(),
    "the diagram": lambda text, line, train: core.equivalent(line, train),
}


def measure():
    train = core.load_train("ef58", 300)
    for short_km in (50, 500):
        texts = [made_up_line(km) for km in (short_km, 10 * short_km)]
        for name, work in WORK.items():
            both = [partial(work, text, line_from(text), train) for text in texts]
            short_s, long_s = medians([partial(seconds, each) for each in both], 9)
            short_mb, long_mb = map(_peak_mb, both)
            what = f"{short_km:,} to {10 * short_km:,} km, {name}"
            taken = f"{1000 * short_s:.1f} to {1000 * long_s:.1f} ms"
            yield Result(f"{what}: time", long_s / short_s, taken, most=12)
            yield Result(
                f"{what}: memory",
                long_mb / short_mb,
                f"{short_mb:.1f} to {long_mb:.1f} MB",
                most=12,
            )


def _peak_mb(work):
    tracemalloc.start()
    work()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak / 1e6
