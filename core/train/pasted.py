"""A table of figures against speed, as pasted from a spreadsheet or a data sheet."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from core.errors import quoted
from core.io.files import measures
from core.io.files.columns import Range
from core.io.files.measures import Measure, SourceColumn, read_measures
from core.io.files.phrases import phrases_in
from core.io.files.rows import short_list
from core.io.files.table import PlainHeading, PlainTable
from core.limits import MAX_LIMIT_KMH
from core.train.pasted_layout import SECTIONS, pasted_table
from core.units import Floats

NoteHandler = Callable[[str], None]

_SPEED = Measure("speed", measures.SPEEDS, Range(0, MAX_LIMIT_KMH, "km/h"))
_EFFORT = Measure("effort", measures.FORCES, Range(0, 20_000, "kN"), smallest=1)
_CURRENT = Measure("current", measures.CURRENTS, Range(0, 20_000, "A"), smallest=10)
_TURNING = Measure("speed", measures.TURNING, Range(0, 100_000, "rpm"), smallest=50)
_TORQUE = Measure("torque", measures.TORQUES, Range(0, 2e6, "N·m"), smallest=10)
# Beside a unit of the other system, none goes without saying.
_IMPERIAL = frozenset(("mph", "lbf", "lb", "kip", "lbfft"))
_METRIC = frozenset((*measures.SPEEDS, *measures.FORCES, *measures.TORQUES)) - _IMPERIAL
_SAME = 0.02  # the share by which a column may differ from its twin in another unit


def pasted_rows(
    text: str,
    width: int = 2,
    has_units: bool = True,
    *,
    in_us_units: bool = False,
    on_note: NoteHandler | None = None,
) -> list[list[float]]:
    """The table's rows, in order of speed.

    Parameters
    ----------
    text
        Down or across. Headings may give the columns' order and units.
    width
        2 for speed in km/h and effort in kN; 3 for the current in A as well.
    has_units
        If false, it is an engine's table of speed in rpm and torque in N·m.
    in_us_units
        Figures with no unit are then in mph, lbf and lbf·ft. The result is still metric.
    on_note
        Is given each note on what was assumed or left unread.
    """
    wanted = (_SPEED, _EFFORT, _CURRENT)[:width] if has_units else (_TURNING, _TORQUE)
    table, titles = pasted_table(text, width)
    usual = {m.term: _usual_unit(m, in_us_units) for m in wanted}
    _check_titles(table, titles, wanted, usual)
    stated = {unit for heading in table.headings for unit in heading.units}
    is_foreign = bool(stated & (_METRIC if in_us_units else _IMPERIAL))
    sources = _sources(table, wanted, {} if is_foreign else usual)
    columns = read_measures(table, sources)
    for source, values in zip(sources, columns, strict=True):
        if (blank := np.flatnonzero(np.isnan(values))).size:
            cause = f"{table.name_of(source.column)} is blank. Every row needs one."
            raise table.place.error(cause, table.rows[blank[0]])
    firsts = _without_twins(table, sources, columns)
    if table.header_row is None and firsts[1][0] == 0 and firsts[0].min() > 0:
        raise table.place.error(f"its second column starts at 0. {_advice(wanted)}")
    if on_note:
        for note in _notes(table, sources):
            on_note(note)
    return sorted([float(f"{value:.7g}") for value in row] for row in zip(*firsts, strict=True))


def _notes(table: PlainTable, sources: list[SourceColumn]) -> list[str]:
    read = {source.column for source in sources}
    unread = [
        quoted(table.name_of(index))
        for index in range(len(table.headings))
        if index not in read and any(table.column(index))
    ]
    return [*table.notes, f"Columns left unread: {short_list(unread)}."] if unread else table.notes


def _usual_unit(measure: Measure, in_us_units: bool) -> str:
    imperial = [unit for unit in measure.units if unit in _IMPERIAL]
    return imperial[0] if in_us_units and imperial else next(iter(measure.units))


def _check_titles(
    table: PlainTable, titles: list[str], wanted: Sequence[Measure], usual: dict[str, str]
) -> None:
    """A title may name a unit, but does not tell for sure which column is in it."""
    phrases = [("", set()), *phrases_in(" ".join(titles)[:2000], SECTIONS)]
    for (before, _), (word, meanings) in pairwise(phrases):
        names = {name for kind, name in meanings if kind.endswith("units")}
        for measure in wanted if len(word) > 1 and not before.isdigit() else ():
            is_other = bool(names & measure.units.keys() - {usual[measure.term]})
            if is_other and not any(map(measure.unit_in, table.headings)):
                raise table.place.error(f"only its title names a unit. {_advice(wanted)}")


def _sources(
    table: PlainTable, wanted: Sequence[Measure], usual: dict[str, str]
) -> list[SourceColumn]:
    """By their headings, and otherwise in the usual order."""
    found = {
        index: measure
        for index, heading in enumerate(table.headings)
        if (measure := _measure_of(heading, wanted))
    }
    missing = [measure for measure in wanted if measure not in found.values()]
    spare = [i for i, heading in enumerate(table.headings) if i not in found and not heading.term]
    if missing and len(missing) != len(spare):
        raise table.place.error(
            f"no column is known to be the {missing[0].term}. {_advice(wanted)}"
        )
    found |= dict(zip(spare, missing, strict=False))
    sources = [
        SourceColumn(index, measure, usual.get(measure.term)) for index, measure in found.items()
    ]
    return sorted(sources, key=lambda source: wanted.index(source.measure))


def _measure_of(heading: PlainHeading, wanted: Sequence[Measure]) -> Measure | None:
    if heading.term:
        return next((measure for measure in wanted if measure.term == heading.term), None)
    return next((measure for measure in wanted if measure.unit_in(heading)), None)


def _without_twins(
    table: PlainTable, sources: list[SourceColumn], columns: list[Floats]
) -> list[Floats]:
    """A data sheet may give a column again in other units."""
    firsts: dict[str, tuple[SourceColumn, Floats]] = {}
    for source, values in zip(sources, columns, strict=True):
        first, expected = firsts.setdefault(source.measure.term, (source, values))
        if np.abs(values - expected).max() > _SAME * expected.max():
            names = " and ".join(quoted(table.name_of(each.column)) for each in (first, source))
            raise table.place.error(f"{names} both give the {source.measure.term}. Paste only one.")
    return [values for _, values in firsts.values()]


def _advice(wanted: Sequence[Measure]) -> str:
    example = ", ".join(f"{each.term.capitalize()} ({each.allowed.unit})" for each in wanted)
    return f'Put a heading with its unit over each column, as in "{example}".'
