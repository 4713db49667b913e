"""A table of figures against speed, as pasted from a spreadsheet or a data sheet."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from core.errors import InputError, quoted
from core.io.files import measures
from core.io.files.columns import Range
from core.io.files.measures import Measure, SourceColumn, read_measures
from core.io.files.phrases import phrases_in
from core.io.files.table import PlainHeading, PlainTable
from core.limits import MAX_LIMIT_KMH
from core.train.pasted_layout import SECTIONS, pasted_table
from core.units import Floats

NoteHandler = Callable[[str], None]

_SPEED = Measure("speed", measures.SPEEDS, Range(0, MAX_LIMIT_KMH, "km/h"))
_EFFORT = Measure("effort", measures.FORCES, Range(0, 20_000, "kN"), smallest=1)
_CURRENT = Measure("current", measures.CURRENTS, Range(0, 20_000, "A"), smallest=10)
_ENGINE_SPEED = Measure("speed", measures.TURNING, Range(0, 100_000, "rpm"), smallest=50)
_TORQUE = Measure("torque", measures.TORQUES, Range(0, 2e6, "N·m"), smallest=10)
_OTHER_TABLES = {"kmh_kn_a": (_SPEED, _EFFORT, _CURRENT), "rpm_nm": (_ENGINE_SPEED, _TORQUE)}
_IMPERIAL = frozenset(("mph", "lbf", "lb", "kip", "lbfft"))
_METRIC = frozenset((*measures.SPEEDS, *measures.FORCES, *measures.TORQUES)) - _IMPERIAL
_MAX_DUPLICATE_ERROR = 0.02  # as a share, between a column and the same one in another unit


def pasted_rows(
    text: str, key: str = "kmh_kn", *, in_us_units: bool = False, on_note: NoteHandler | None = None
) -> list[list[float]]:
    """Parse a pasted table into rows, in order of speed.

    Parameters
    ----------
    text
        The table, which may run down or across. Headings may give the columns' order and units.
    key
        Its key in the train file. The columns are km/h and kN, except for "kmh_kn_a", which adds
        the current in A, and "rpm_nm", which is an engine's speed in rpm and torque in N·m.
    in_us_units
        Figures with no unit are then in mph, lbf and lbf·ft. The result is still metric.
    on_note
        It is called with each note on what was assumed or left unread.
    """
    required = _OTHER_TABLES.get(key, (_SPEED, _EFFORT))
    table, titles = pasted_table(text, len(required))
    default_units = {m.term: _default_unit(m, in_us_units) for m in required}
    _check_titles(table, titles, required, default_units)
    stated = {unit for heading in table.headings for unit in heading.units}
    # If one heading names a unit of the other system, no column's unit can be assumed.
    is_other_system = bool(stated & (_METRIC if in_us_units else _IMPERIAL))
    sources = _source_columns(table, required, {} if is_other_system else default_units)
    columns = read_measures(table, sources)
    for source, values in zip(sources, columns, strict=True):
        if (blank := np.flatnonzero(np.isnan(values))).size:
            column, row = table.name_of(source.column), table.rows[blank[0]]
            raise table.place.error(f"{column} is blank. Every row needs one.", row)
    distinct = _without_duplicates(table, sources, columns)
    if table.header_row is None and distinct[1][0] == 0 and distinct[0].min() > 0:
        raise _heading_error(table, "its second column starts at 0.", required)
    if on_note:
        for note in table.notes + table.unread_notes({source.column for source in sources}):
            on_note(note)
    return sorted([float(f"{value:.7g}") for value in row] for row in zip(*distinct, strict=True))


def _default_unit(measure: Measure, in_us_units: bool) -> str:
    imperial = [unit for unit in measure.units if unit in _IMPERIAL]
    return imperial[0] if in_us_units and imperial else next(iter(measure.units))


def _check_titles(
    table: PlainTable, titles: list[str], required: Sequence[Measure], default_units: dict[str, str]
) -> None:
    """Refuse an unusual unit that only a title names, as it is unclear which column is in it."""
    phrases = [("", set()), *phrases_in(" ".join(titles)[:2000], SECTIONS)]
    for (before, _), (word, meanings) in pairwise(phrases):
        if len(word) <= 1 or before.isdigit():
            continue
        units = {name for kind, name in meanings if kind.endswith("units")}
        for measure in required:
            unusual = measure.units.keys() - {default_units[measure.term]}
            if units & unusual and not any(map(measure.unit_in, table.headings)):
                raise _heading_error(table, "only its title names a unit.", required)


def _source_columns(
    table: PlainTable, required: Sequence[Measure], default_units: dict[str, str]
) -> list[SourceColumn]:
    """Find the columns by their headings, and otherwise take them in the usual order."""
    found = {
        index: measure
        for index, heading in enumerate(table.headings)
        if (measure := _measure_of(heading, required))
    }
    missing = [measure for measure in required if measure not in found.values()]
    spare = [i for i, heading in enumerate(table.headings) if i not in found and not heading.term]
    if missing and len(missing) != len(spare):
        quantity = missing[0].term
        raise _heading_error(table, f"no column is known to be the {quantity}.", required)
    found |= dict(zip(spare, missing, strict=False))
    sources = [
        SourceColumn(index, measure, default_units.get(measure.term))
        for index, measure in found.items()
    ]
    return sorted(sources, key=lambda source: required.index(source.measure))


def _measure_of(heading: PlainHeading, required: Sequence[Measure]) -> Measure | None:
    if heading.term:
        return next((measure for measure in required if measure.term == heading.term), None)
    return next((measure for measure in required if measure.unit_in(heading)), None)


def _without_duplicates(
    table: PlainTable, sources: list[SourceColumn], columns: list[Floats]
) -> list[Floats]:
    """A data sheet may give a column again in other units."""
    distinct: dict[str, tuple[SourceColumn, Floats]] = {}
    for source, values in zip(sources, columns, strict=True):
        first, expected = distinct.setdefault(source.measure.term, (source, values))
        if np.abs(values - expected).max() > _MAX_DUPLICATE_ERROR * expected.max():
            names = " and ".join(quoted(table.name_of(twin.column)) for twin in (first, source))
            raise table.place.error(f"{names} both give the {source.measure.term}. Paste only one.")
    return [values for _, values in distinct.values()]


def _heading_error(table: PlainTable, cause: str, required: Sequence[Measure]) -> InputError:
    example = ", ".join(f"{m.term.capitalize()} ({m.allowed.unit})" for m in required)
    advice = f'Put a heading with its unit over each column, as in "{example}".'
    return table.place.error(f"{cause} {advice}")
