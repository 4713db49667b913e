"""What a tonnage rating in both directions costs, in single runs of the same train and line."""

from dataclasses import replace
from functools import partial

import core
from core.study.example import example_study
from tests.benchmarks.lines import made_up_line
from tests.benchmarks.measuring import Result, medians, on_one_core, seconds
from tests.support import line_from

# Without restarting, momentum may govern, which makes for the longest search.
CASES = [("c62", True), ("ef58", True), ("ef58", False), ("sd70ace", False)]


def measure():
    lines = {
        "Itaya": example_study().shown.line,
        "100 km": line_from(made_up_line(100)),
        "750 km": line_from(made_up_line(750)),
    }
    with on_one_core():
        for name, line in lines.items():
            for train_id, restart in CASES:
                yield from _case(name, line, train_id, restart)


def _case(name, line, train_id, restart):
    def rate(train, in_full=False):
        rated = core.rating(replace(line), train, restart=restart)  # a new line: nothing is kept
        return rated.to_dict() if in_full else rated.load_t

    train = core.load_train(train_id, rate(core.load_train(train_id)))
    works = (
        lambda: core.run(replace(line), train),
        partial(rate, train),
        partial(rate, train, in_full=True),
    )
    run_s, rating_s, full_s = medians([partial(seconds, work) for work in works], 9)
    what = f"Two-way rating, {name}, {train_id}{'' if restart else ', no restart'}"
    detail = f"{1000 * rating_s:.0f} ms; {full_s / run_s:.0f} runs with every limit and climb"
    yield Result(what, rating_s / run_s, detail, most=40)
