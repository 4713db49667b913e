"""Values that hold over stretches, which may overlap or leave gaps."""

from dataclasses import replace

import numpy as np

from core.io.files.source import Place
from core.io.formats.import_log import Guess, ImportLog
from core.io.formats.parts import ChainageSeries, ReadContext, format_metres
from core.line.alignment import SAME_PLACE_M
from core.line.intervals import GAP, forward_fill_indices, resolve_overlaps
from core.units import Floats


def stretch_series(
    place: Place,
    rows: np.ndarray,
    from_m: Floats,
    to_m: Floats,
    values: Floats,
    between: float = np.nan,
    precedence: Floats | None = None,
) -> ChainageSeries:
    """With `between` in the gaps and after the last."""
    edges_m, holder = resolve_overlaps(from_m, to_m, precedence)
    holder = np.append(holder, GAP)
    held = np.where(holder == GAP, between, values[holder])
    own_rows = rows[holder[forward_fill_indices(holder != GAP)]]
    return ChainageSeries(place, own_rows, edges_m, held, float(edges_m[0]), float(edges_m[-1]))


def grade_series(
    place: Place,
    rows: np.ndarray,
    from_m: Floats,
    to_m: Floats,
    permille: Floats,
    log: ImportLog,
    must_ask: bool = False,
) -> ChainageSeries:
    precedence, order = np.arange(from_m.size, dtype=float), np.argsort(from_m, kind="stable")
    if (from_m[order[1:]] < np.maximum.accumulate(to_m[order])[:-1]).any():
        back = np.flatnonzero(from_m[1:] < to_m[:-1])
        text = (
            f"{back.size:,} rows start before the row above ends (the first is row "
            f"{rows[back[0] + 1]}, by {format_metres(round(to_m[back[0]] - from_m[back[0] + 1], 1))}). "  # noqa: E501
            "Where rows overlap, the later one was used."
        ).replace("1 rows start", "1 row starts", back.size == 1)
        guess = Guess.assume("later", text, ("later", "earlier", "break"))
        precedence *= 1 if log.decide("overlaps", place, guess) == "later" else -1
    series = stretch_series(place, rows, from_m, to_m, permille, precedence=precedence)
    values = series.values[:-1]
    if (gaps := np.isnan(values)).any():
        guess = Guess.assume(
            "level", f"No grade is given {_gaps(series, gaps)}; that was taken as level."
        )
        if must_ask:
            guess = Guess.ask(f"no grade is given {_gaps(series, gaps)}.", ("previous", "level"))
        is_level = log.decide("gaps", place, guess) != "previous"
        values = np.nan_to_num(values) if is_level else values[forward_fill_indices(~gaps)]
    return replace(series, rows=series.rows[:-1], chainage_m=series.chainage_m[:-1], values=values)


def limit_series(
    place: Place,
    rows: np.ndarray,
    from_m: Floats,
    to_m: Floats,
    limit_kmh: Floats,
    log: ImportLog,
    known: ReadContext,
    runs_on_to_m: float | None,
) -> ChainageSeries:
    """The lowest holds. `runs_on_to_m` ends a table that names a limit only as it changes."""
    series = stretch_series(place, rows, from_m, to_m, limit_kmh, precedence=-limit_kmh)
    values, at_m = series.values, series.chainage_m
    gaps, end_m = np.isnan(values[:-1]), max(series.end_m, runs_on_to_m or -np.inf)
    if gaps.any() or end_m > series.end_m:
        is_whole = runs_on_to_m or np.diff(at_m)[gaps].sum() < 0.1 * (end_m - series.start_m)
        where = _gaps(series, gaps) if gaps.any() else f"after {format_metres(series.end_m)}"
        guess = Guess.assume("none", f"No limit is given {where}, so none holds there.")
        if is_whole:
            guess = Guess.assume("previous", f"No limit is given {where}; the one before runs on.")
        if log.decide("limit-gaps", place, guess) == "previous":
            values = np.append(values[:-1][forward_fill_indices(~gaps)], np.nan)
            at_m = np.append(at_m[:-1], end_m)
    kept = slice(None)
    if known.extent_m and abs(known.extent_m[1] - at_m[-1]) < SAME_PLACE_M:
        kept = slice(-1)
    values = np.where(np.isnan(values), np.inf, values)
    return ChainageSeries(place, series.rows[kept], at_m[kept], values[kept], series.start_m, end_m)


def _gaps(series: ChainageSeries, gaps: np.ndarray) -> str:
    lengths_m = np.diff(series.chainage_m)[gaps]
    longest_m = series.chainage_m[:-1][gaps][lengths_m.argmax()]
    longest = (
        f"{format_metres(round(lengths_m.max(), 1))} from {format_metres(round(longest_m, 1))}"
    )
    if lengths_m.size == 1:
        return f"in a gap of {longest}"
    in_all = format_metres(round(lengths_m.sum(), 1))
    return f"in {lengths_m.size:,} gaps, of {in_all} in all (the longest is {longest})"
