"""Every point of a run, as a CSV file."""

from collections.abc import Iterator

import numpy as np

from core.display.units import UNIT_SYSTEMS, UnitSystem
from core.running.simulate import Run
from core.units import FOOT_M, KMH, KWH, LBF, MPH

_BLOCK_ROWS = 4000
_US = UNIT_SYSTEMS["us"]
_US_SUFFIXES = {  # by the suffix of a metric column: the US suffix, and that unit's size
    "_m": ("_ft", FOOT_M),
    "_kmh": ("_mph", MPH / KMH),
    "_kn": ("_lbf", LBF / 1000),
    "_work_kwh": ("_work_hph", _US.energy.size / KWH),
    "water_kg": ("water_gal", _US.water.size),
    "_kg": ("_lb", _US.fuel["kg"].size),
    "_l": ("_gal", _US.fuel["l"].size),
}


def history_csv(run: Run, units: UnitSystem = UNIT_SYSTEMS["si"]) -> Iterator[str]:
    """Yield the CSV text in blocks of rows. Every change of limit and of phase has a row.

    US units change the columns' names and values. Any other units give the metric table.
    """
    consumed = run.consumed  # Computing this before the table lowers the peak of memory.
    table = run.history()
    extra = {str(supply): so_far for supply, so_far in consumed.so_far.items()}
    if consumed.current:
        extra["line_a"] = consumed.current.line_a
    if run.feeding:
        extra["line_volts"] = run.feeding.volts
    numeric = [*table.select_dtypes(np.float64).columns, *extra]
    us_columns = {} if units.is_metric else {name: _us_column(name, run) for name in numeric}
    for first in range(0, len(table), _BLOCK_ROWS):
        rows = slice(first, first + _BLOCK_ROWS)
        block = table.iloc[rows].assign(**{name: extra[name][rows] for name in extra})
        for name, (_, size) in us_columns.items():
            block[name] /= size
        block = block.round(3)
        block[numeric] += 0.0  # turns -0 into 0
        block = block.rename(columns={name: us_name for name, (us_name, _) in us_columns.items()})
        yield block.to_csv(index=False, header=first == 0, lineterminator="\n")


def _us_column(name: str, run: Run) -> tuple[str, float]:
    """The column's name in US units, and the number by which to divide its values."""
    if name == "fuel" and (fuel := run.train.spec.fuel):
        name = f"fuel_{fuel.unit.lower()}"
    for suffix, (us_suffix, size) in _US_SUFFIXES.items():
        if name.endswith(suffix):
            return name.removesuffix(suffix) + us_suffix, size
    return name, 1
