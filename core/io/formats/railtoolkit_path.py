"""railtoolkit running paths, schema versions 2022.05 and 2024.07."""

from difflib import get_close_matches
from functools import partial
from itertools import islice
from typing import Any

import numpy as np

from core.errors import InputError, listed, quoted
from core.io.files.numbers import parse_number
from core.io.files.source import SourceFile
from core.io.files.yaml_text import parse_yaml
from core.io.formats.import_log import ImportLog
from core.io.formats.parts import AlignmentCandidate, ChainageSeries, Parts, SeriesByQuantity
from core.limits import MAX_CHAINAGE_M, MAX_GRADE_PERMILLE, MAX_LIMIT_KMH, MAX_POINTS
from core.units import Floats

_RANGES = {
    "position": (-MAX_CHAINAGE_M, MAX_CHAINAGE_M),
    "speed": (1, MAX_LIMIT_KMH),
    "resistance": (-MAX_GRADE_PERMILLE, MAX_GRADE_PERMILLE),
}
_LABELS = {"id", "section_id", "description"}  # of a section; they have no bearing on the line


def read_running_paths(file: SourceFile, log: ImportLog) -> list[AlignmentCandidate]:
    if max(map(file.text.count, ("position", "- ["))) > MAX_POINTS:  # parsing so many takes long
        raise file.error(f"a running path may have at most {MAX_POINTS:,} rows.")
    document = parse_yaml(file)
    paths = document.get("paths") if isinstance(document, dict) else None
    if not (paths and isinstance(paths, list) and all(isinstance(p, dict) for p in paths)):
        raise file.error('a running-path file needs a list called "paths".')
    return [_candidate(file, path, len(paths) == 1, log) for path in paths]


def _candidate(
    file: SourceFile, path: dict[str, Any], is_alone: bool, log: ImportLog
) -> AlignmentCandidate:
    sections = path.get("characteristic_sections")
    if not isinstance(sections, list) or not 2 <= len(sections) <= MAX_POINTS:
        raise file.error(f'"characteristic_sections" must list 2 to {MAX_POINTS:,} rows.')
    table = np.array([_read_row(file, row, number) for number, row in enumerate(sections, 1)])
    notes = []
    if keys := _unread_keys(file, sections):
        notes.append(f"Keys of its sections left unread: {listed(keys)}.")
    if isinstance(points := path.get("points_of_interest"), list) and points:
        notes.append(f"Its points of interest ({len(points):,}) were not read as stations.")
    names = [path[key] for key in ("id", "name") if isinstance(path.get(key), str)]
    name = file.stem if is_alone or not names else names[0]
    read = partial(_parts, file, table, notes, log)
    return AlignmentCandidate.of(name, float(np.ptp(table[:, 0])), read, *names)


def _unread_keys(file: SourceFile, sections: list[Any]) -> list[str]:
    """The schema allows further keys, but one that looks like a misspelling is refused."""
    first_rows: dict[str, int] = {}
    for number, row in enumerate(sections, 1):
        if isinstance(row, dict):
            for key in row.keys() - _RANGES.keys() - _LABELS:
                first_rows.setdefault(str(key), number)
    for key, number in islice(first_rows.items(), 100):
        if get_close_matches(key[:40].lower(), list(_RANGES)):
            raise _row_error(file, number, f"{quoted(key)} is not a known key. Check its spelling.")
    return sorted(first_rows)


def _parts(file: SourceFile, table: Floats, notes: list[str], log: ImportLog) -> Parts:
    order = np.argsort(table[:, 0], kind="stable")
    position_m, limit_kmh, resistance_permille = table[order].T
    start_m, end_m = position_m[[0, -1]].tolist()

    def series_of(values: Floats, field: str) -> ChainageSeries:
        given = np.flatnonzero(~np.isnan(values[:-1]))  # the last row only marks the end
        if np.isnan(values[0]):
            raise _row_error(file, order[0] + 1, f"the path's first section needs a {field}.")
        minimum, maximum = _RANGES[field]
        if (wrong := given[(values[given] < minimum) | (values[given] > maximum)]).size:
            cause = f"{field} {values[wrong[0]]:g} is outside {minimum:g} to {maximum:g}."
            raise _row_error(file, order[wrong[0]] + 1, cause)
        rows = order[given] + 1
        return ChainageSeries(file.place, rows, position_m[given], values[given], start_m, end_m)

    series: SeriesByQuantity = {
        "speed_limit_kmh": series_of(limit_kmh, "speed"),
        "grade_permille": series_of(resistance_permille, "resistance"),
    }
    log.note("The path resistance is taken as grade; a running path has no curves or stations.")
    for note in notes:
        log.note(note)
    if (np.diff(order) < 0).any():
        log.note("The sections were sorted by position; each holds up to the next higher one.")
    return Parts(series)


def _read_row(file: SourceFile, row: object, number: int) -> list[float]:
    """Position, speed and resistance; NaN for either of the last two if it is left out."""
    if isinstance(row, list) and len(row) == len(_RANGES):
        row = dict(zip(_RANGES, row, strict=True))
    if not isinstance(row, dict) or "position" not in row:
        raise _row_error(file, number, "expected a position, a speed and a resistance.")
    values = dict.fromkeys(_RANGES, np.nan)
    for field in _RANGES:
        if (text := row.get(field)) is None and field != "position":
            continue
        value = parse_number(text, ".") if isinstance(text, str) and "," not in text else None
        if value is None:
            raise _row_error(file, number, f"{field} {quoted(text)} is not a number.")
        if field == "position" and abs(value) > MAX_CHAINAGE_M:
            raise _row_error(file, number, f"position {quoted(text)} is too large.")
        values[field] = value
    return list(values.values())


def _row_error(file: SourceFile, number: int, cause: str) -> InputError:
    return InputError(f"{file.name}, row {number} of characteristic_sections: {cause}")
