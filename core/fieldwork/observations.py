"""A table of field observations: one row a run. See docs/trains.md."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from core.files.columns import Range
from core.files.source import SourceFile
from core.files.table import Table, read_numbers, read_table
from core.limits import MAX_OBSERVATIONS
from core.resources import shipped
from core.units import KGF, Floats

Kind = Literal["coasting", "coast-to-stop", "towing", "starting"]

_TOLD_BY: dict[str, Kind] = {
    "exit_time_s": "coasting",
    "stopping_distance_m": "coast-to-stop",
    "stopping_time_s": "coast-to-stop",
    "mean_pull_kgf": "towing",
    "mean_pull_kn": "towing",
    "peak_pull_kgf": "starting",
    "peak_pull_kn": "starting",
}
_NEEDED: dict[Kind, tuple[str, ...]] = {
    "coasting": ("section_length_m", "entry_base_m", "exit_base_m", "entry_time_s", "exit_time_s"),
    "coast-to-stop": ("entry_base_m", "entry_time_s"),
    "towing": ("gross_mass_t", "section_length_m", "time_s", "mean_pull_kgf"),
    "starting": ("gross_mass_t", "peak_pull_kgf"),
}
_LENGTH, _TIME = Range(0.01, 100_000, "m"), Range(0.001, 100_000, "s")
_NUMBERS = {
    **dict.fromkeys(("entry_base_m", "exit_base_m"), Range(0.01, 900, "m")),
    **dict.fromkeys(("section_length_m", "timed_length_m", "stopping_distance_m"), _LENGTH),
    **dict.fromkeys(("entry_time_s", "exit_time_s"), Range(0.001, 900, "s")),
    **dict.fromkeys(("time_s", "stopping_time_s"), _TIME),
    **dict.fromkeys(("mean_pull_kgf", "peak_pull_kgf"), Range(0, 500_000, "kgf")),
    **dict.fromkeys(("mean_pull_kn", "peak_pull_kn"), Range(0, 5000, "kN")),
    "gross_mass_t": Range(0.01, 50_000, "t"),
    "grade_permille": Range(-300, 300, "‰"),
    "radius_m": Range(-1e6, 1e6, "m"),
}


@dataclass(frozen=True, eq=False)
class Observations:
    name: str
    kind: Kind
    series: tuple[str, ...]
    runs: tuple[str, ...]
    vehicles: tuple[str, ...]
    values: dict[str, Floats]  # by column, with NaN for a blank
    notes: tuple[str, ...] = ()

    def column(self, name: str) -> Floats:
        return self.values.get(name, np.full(len(self.runs), np.nan))

    @property
    def is_curved(self) -> np.ndarray:
        return np.abs(self.column("radius_m")) > 0


def published_observations(kind: Kind) -> Observations:
    """Fujibayashi and Kato's own."""
    content = (shipped("data") / "field-tests" / f"forest-{kind}.csv").read_bytes()
    return read_observations(SourceFile.from_bytes(f"Fujibayashi and Kato, {kind}.csv", content))


def is_field_test(file: SourceFile) -> bool:
    head = file.head[:20_000].lower().replace(" ", "_")
    return "chainage" not in head and any(key.rpartition("_")[0] in head for key in _TOLD_BY)


def read_observations(file: SourceFile) -> Observations:
    table, kind = _table(file)
    if len(table.rows) > MAX_OBSERVATIONS:
        raise file.error(f"a field test may have at most {MAX_OBSERVATIONS} runs.")
    table, values = read_numbers(table, _NUMBERS)
    for pull in ("mean_pull", "peak_pull"):
        from_kn = values.pop(f"{pull}_kn") * 1000 / KGF
        values[f"{pull}_kgf"] = np.where(np.isnan(from_kn), values[f"{pull}_kgf"], from_kn)

    needed = {name: values[name] for name in _NEEDED[kind]}
    if kind == "coast-to-stop":
        either = np.fmax(values["stopping_distance_m"], values["stopping_time_s"])
        needed["stopping_distance_m or stopping_time_s"] = either
    for name, column in needed.items():
        if (blank := np.flatnonzero(np.isnan(column))).size:
            row = table.header_row if blank.size == column.size else table.rows[blank[0]]
            raise file.error(f"a {kind} test needs {name} for every run.", row)
    if np.isnan(values["grade_permille"]).any():
        table.notes.append("Where grade_permille is not given, the track is taken as level.")

    runs = [run or f"row {row}" for run, row in zip(table.column("run"), table.rows, strict=True)]
    given = {name: column for name, column in values.items() if not np.isnan(column).all()}
    series, vehicles = (tuple(table.column(name)) for name in ("series", "vehicle"))
    notes = (*file.notes, *table.notes)
    return Observations(file.stem, kind, series, tuple(runs), vehicles, given, notes)


def _table(file: SourceFile) -> tuple[Table, Kind]:
    for key, kind in _TOLD_BY.items():
        if table := read_table(file, key):
            return table, kind
    raise file.error(
        f"no heading tells the kind of test. One of them must be {', '.join(_TOLD_BY)}."
    )
