import os
import statistics
import time
from contextlib import contextmanager
from dataclasses import dataclass


@dataclass(frozen=True)
class Result:
    what: str
    value: float | None  # None if it could not be measured
    detail: str
    unit: str = "×"
    least: float | None = None
    most: float | None = None

    @property
    def is_missed(self):
        if self.value is None:
            return True
        return not (self.least or 0) <= self.value <= (self.most or self.value)

    def __str__(self):
        if self.value is None:
            return f"{self.what:<54} NOT MEASURED: {self.detail}"
        target = f"≥ {self.least:g}" if self.least else f"≤ {self.most:g}" if self.most else ""
        verdict = ("MISSED" if self.is_missed else "met") if target else ""
        return (
            f"{self.what:<54}{self.value:7.{2 if self.value < 10 else 1}f} {self.unit:<3}"
            f"{target:<7}{verdict:<8}{self.detail}"
        )


def seconds(work):
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


@contextmanager
def on_one_core():
    """The cores of a shared machine differ in speed. Processes started here get the same one."""
    if not hasattr(os, "sched_setaffinity"):
        yield
        return
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cores)})
    try:
        yield
    finally:
        os.sched_setaffinity(0, cores)


def medians(measures, rounds):
    """Each measure in turn, so that all feel the same machine. The first round only warms up."""
    taken = [[measure() for measure in measures] for _ in range(rounds + 1)]
    return [statistics.median(column) for column in zip(*taken[1:], strict=True)]
