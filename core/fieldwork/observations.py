"""Reading a table of field observations, with one row for each run. See docs/trains.md."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from core.errors import InputError, either, quoted
from core.io.files import measures
from core.io.files.archive import is_workbook
from core.io.files.columns import Range
from core.io.files.grid import HEADER_WITHIN_ROWS, Grid
from core.io.files.measures import Measure, SourceColumn, read_measures
from core.io.files.rows import short_list
from core.io.files.source import SourceFile
from core.io.files.table import PlainHeading, PlainTable, best_header, grids_in, table_under
from core.limits import MAX_OBSERVATIONS
from core.names import shorten_names
from core.resources import shipped
from core.units import KGF, Floats

FieldTestKind = Literal["coasting", "coast-to-stop", "towing", "starting"]

_SECTIONS = ("test terms", "train fillers", *measures.UNIT_SECTIONS)
_MAX_WORKBOOK_BYTES = 1_000_000
_PULLS = {
    name: unit._replace(size=1.0 if name in ("kgf", "kg") else unit.size * 1000 / KGF)
    for name, unit in measures.FORCES.items()
}
_BASE, _LENGTH = Range(0.01, 900, "m"), Range(0.01, 100_000, "m")
_SHORT_TIME, _TIME = Range(0.001, 900, "s"), Range(0.001, 100_000, "s")
_PULL = Range(0, 500_000, "kgf")
_MEASURES = {
    "entry_base_m": Measure("entry base", measures.LENGTHS, _BASE),
    "exit_base_m": Measure("exit base", measures.LENGTHS, _BASE),
    "section_length_m": Measure("section length", measures.LENGTHS, _LENGTH),
    "timed_length_m": Measure("timed length", measures.LENGTHS, _LENGTH),
    "stopping_distance_m": Measure("stopping distance", measures.LENGTHS, _LENGTH),
    "entry_time_s": Measure("entry time", measures.TIMES, _SHORT_TIME),
    "exit_time_s": Measure("exit time", measures.TIMES, _SHORT_TIME),
    "time_s": Measure("time", measures.TIMES, _TIME),
    "stopping_time_s": Measure("stopping time", measures.TIMES, _TIME),
    "mean_pull_kgf": Measure("mean pull", _PULLS, _PULL),
    "peak_pull_kgf": Measure("peak pull", _PULLS, _PULL),
    "gross_mass_t": Measure("gross mass", measures.MASSES, Range(0.01, 50_000, "t")),
    "grade_permille": Measure("grade", measures.GRADES, Range(-300, 300, "‰")),
    "radius_m": Measure("radius", measures.LENGTHS, Range(-1e6, 1e6, "m")),
}
_LABELS = ("series", "run", "vehicle")
_KIND_BY_COLUMN: dict[str, FieldTestKind] = {
    "exit_time_s": "coasting",
    "stopping_distance_m": "coast-to-stop",
    "stopping_time_s": "coast-to-stop",
    "mean_pull_kgf": "towing",
    "peak_pull_kgf": "starting",
}
_REQUIRED: dict[FieldTestKind, tuple[str, ...]] = {
    "coasting": ("section_length_m", "entry_base_m", "exit_base_m", "entry_time_s", "exit_time_s"),
    "coast-to-stop": ("entry_base_m", "entry_time_s"),
    "towing": ("gross_mass_t", "section_length_m", "time_s", "mean_pull_kgf"),
    "starting": ("gross_mass_t", "peak_pull_kgf"),
}
_OPTIONAL = (
    "grade_permille",
    "radius_m",
    "timed_length_m",
    "stopping_distance_m",
    "stopping_time_s",
)


@dataclass(frozen=True, eq=False)
class Observations:
    name: str
    kind: FieldTestKind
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


def published_observations(kind: FieldTestKind) -> Observations:
    """The observations that Fujibayashi and Kato published."""
    content = (shipped("data") / "field-tests" / f"forest-{kind}.csv").read_bytes()
    return read_observations(SourceFile.from_bytes(f"Fujibayashi and Kato, {kind}.csv", content))


def is_field_test(file: SourceFile) -> bool:
    """Whether its headings are those of a test. A list of stations may have a stopping time too."""
    try:
        if not file.is_packed:
            file = SourceFile(file.name, file.head[:20_000].encode(errors="replace"))
        elif len(file.content) > _MAX_WORKBOOK_BYTES or not is_workbook(file):
            return False
        grids, _ = grids_in(file, _SECTIONS, _grid_score)
    except InputError:
        return False
    for grid in grids:
        score, header = best_header(grid, _SECTIONS, _header_score)
        if not score:
            continue
        headings = [PlainHeading.of(text, _SECTIONS) for text in grid.cells[header].tolist()]
        if kind := _kind_of(headings):
            terms = {heading.term for heading in headings}
            return sum(_MEASURES[name].term in terms for name in _REQUIRED[kind]) > 1
    return False


def read_observations(file: SourceFile) -> Observations:
    """Read a text table or a workbook, in any of the units that its headings may name."""
    table, kind = _find_table(file)
    labels = {term: _labels(table, term) for term in _LABELS}
    sources = _source_columns(table, kind)
    values = {name: np.full(len(table.rows), np.nan) for name in _MEASURES}
    read = read_measures(table, [source for _, source in sources])
    for (name, source), column in zip(sources, read, strict=True):
        if (differs := np.abs(column - values[name]) > 0.02 * np.abs(column)).any():
            cause = f"two columns give the {source.measure.term}, and they differ. Keep one."
            raise table.place.error(cause, table.rows[differs.argmax()])
        values[name] = np.where(np.isnan(values[name]), column, values[name])
    _check_required(table, kind, values)

    taken = {_label_column(table, term) for term in _LABELS}
    taken |= {source.column for _, source in sources}
    notes = table.notes + table.unread_notes(taken)
    if np.isnan(values["grade_permille"]).any():
        notes.append("Where no grade is given, the track is taken as level.")
    labels = {key: tuple(shorten_names(texts, notes)) for key, texts in labels.items()}
    runs = tuple(run or f"row {row}" for run, row in zip(labels["run"], table.rows, strict=True))
    given = {name: column for name, column in values.items() if not np.isnan(column).all()}
    series, vehicles = labels["series"], labels["vehicle"]
    return Observations(file.stem, kind, series, runs, vehicles, given, tuple(dict.fromkeys(notes)))


def _find_table(file: SourceFile) -> tuple[PlainTable, FieldTestKind]:
    grids, notes = grids_in(file, _SECTIONS, _grid_score)
    for grid in grids:
        score, header = best_header(grid, _SECTIONS, _header_score)
        if not score:
            continue
        too_many = grid.place.error(f"a field test may have at most {MAX_OBSERVATIONS} runs.")
        if grid.rows.size - header > 2 * MAX_OBSERVATIONS + HEADER_WITHIN_ROWS:
            raise too_many
        table = table_under(grid, header, _SECTIONS)
        if len(table.rows) > MAX_OBSERVATIONS:
            raise too_many
        if not table.rows:
            raise grid.place.error("there are no rows under the header.", table.header_row)
        if others := [quoted(other.place.part) for other in grids if other is not grid]:
            notes.append(f"Sheets left unread: {short_list(others)}.")
        if kind := _kind_of(table.headings):
            return replace(table, notes=[*notes, *table.notes]), kind
    names = list(_KIND_BY_COLUMN)
    raise file.error(f"no heading tells the kind of test. One of them must be {either(names)}.")


def _kind_of(headings: list[PlainHeading]) -> FieldTestKind | None:
    terms = {heading.term for heading in headings}
    kinds = (kind for name, kind in _KIND_BY_COLUMN.items() if _MEASURES[name].term in terms)
    return next(kinds, None)


def _header_score(headings: list[PlainHeading]) -> int:
    """Score a row as the header by its known cells; 0 unless one shows the kind of test."""
    if not _kind_of(headings):
        return 0
    return sum(1 if heading.unknown_words else 2 for heading in headings if heading.term)


def _grid_score(grid: Grid) -> float:
    return best_header(grid, _SECTIONS, _header_score)[0]


def _source_columns(table: PlainTable, kind: FieldTestKind) -> list[tuple[str, SourceColumn]]:
    """The column of each measure. One with unknown words is taken only if there is no other."""
    sources = []
    for name, measure in _MEASURES.items():
        found = [i for i, heading in enumerate(table.headings) if heading.term == measure.term]
        exact = [i for i in found if not table.headings[i].unknown_words]
        if name not in (*_REQUIRED[kind], *_OPTIONAL):
            exact = found = [i for i in exact if measure.unit_in(table.headings[i])]
        if not exact and found:
            exact = found[:1]
            column = table.name_of(found[0])
            table.notes.append(f"{quoted(column)} was taken for the {measure.term}.")
        sources += [(name, SourceColumn(index, measure)) for index in exact]
    return sources


def _label_column(table: PlainTable, term: str) -> int | None:
    for index, heading in enumerate(table.headings):
        if heading.term == term and not heading.unknown_words and not heading.units:
            return index
    return None


def _labels(table: PlainTable, term: str) -> tuple[str, ...]:
    index = _label_column(table, term)
    return tuple("" for _ in table.rows) if index is None else tuple(table.column(index))


def _check_required(table: PlainTable, kind: FieldTestKind, values: dict[str, Floats]) -> None:
    required = {name: values[name] for name in _REQUIRED[kind]}
    if kind == "coast-to-stop":
        one_of_them = np.fmax(values["stopping_distance_m"], values["stopping_time_s"])
        required["stopping_distance_m or stopping_time_s"] = one_of_them
    for name, column in required.items():
        if (blank := np.flatnonzero(np.isnan(column))).size:
            row = table.header_row if blank.size == column.size else table.rows[blank[0]]
            raise table.place.error(f"a {kind} test needs {name} for every run.", row)
