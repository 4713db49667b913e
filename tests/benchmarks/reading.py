"""Reading a long CSV file, against pandas and against a shorter file."""

import tempfile
from functools import partial
from pathlib import Path

import pandas as pd

import core
from tests.benchmarks.lines import made_up_line
from tests.benchmarks.measuring import Result, medians, on_one_core, seconds


def measure():
    with tempfile.TemporaryDirectory() as name, on_one_core():
        for kind, write in (
            ("native table", _native),
            ("two columns", _heights),
            ("German", _german),
        ):
            paths = [Path(name) / f"{rows}.csv" for rows in (100_000, 10_000)]
            for path in paths:
                path.write_text(write(int(path.stem)), encoding="utf-8")
            options = {"sep": ";", "decimal": ","} if kind == "German" else {}
            works = (
                *(partial(core.read_alignment, path) for path in paths),
                partial(pd.read_csv, paths[0], low_memory=False, **options),
            )
            long_s, short_s, pandas_s = medians([partial(seconds, work) for work in works], 15)
            detail = f"{1000 * long_s:.0f} ms, against {1000 * pandas_s:.0f} ms"
            yield Result(f"100,000 rows against pandas, {kind}", long_s / pandas_s, detail, most=10)
            detail = f"10,000 rows take {1000 * short_s:.0f} ms"
            yield Result(f"Ten times the rows, {kind}", long_s / short_s, detail, most=12)


def _native(rows):
    return made_up_line(rows // 100, spacing_m=10)


def _heights(rows):
    body = (f"{10 * i},{100 + abs(i % 2000 - 1000) * 0.083:.3f}" for i in range(rows))
    return "\n".join(["chainage_m,elevation_m", *body])


def _german(rows):
    body = (f"{i / 100:.3f};{(i + 1) / 100:.3f};{i // 50 % 25 - 12.0:.1f}" for i in range(rows))
    return "\n".join(["von [km];bis [km];Neigung [‰]", *body]).replace(".", ",")
