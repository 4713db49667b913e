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
    """Make stretches into steps, with the value `between` in any gap and after the last."""
    edges_m, governing = resolve_overlaps(from_m, to_m, precedence)
    governing = np.append(governing, GAP)
    step_values = np.where(governing == GAP, between, values[governing])
    own_rows = rows[governing[forward_fill_indices(governing != GAP)]]
    return ChainageSeries(
        place, own_rows, edges_m, step_values, float(edges_m[0]), float(edges_m[-1])
    )


def grade_series(
    place: Place,
    rows: np.ndarray,
    from_m: Floats,
    to_m: Floats,
    permille: Floats,
    log: ImportLog,
    must_ask: bool = False,
) -> ChainageSeries:
    """Make grades over stretches into steps, deciding what to do about overlaps and gaps."""
    precedence = np.arange(from_m.size, dtype=float)
    order = np.argsort(from_m, kind="stable")
    if (from_m[order[1:]] < np.maximum.accumulate(to_m[order])[:-1]).any():
        text = _describe_overlaps(rows, from_m, to_m)
        guess = Guess.assume("later", text, ("later", "earlier", "break"))
        if log.decide("overlaps", place, guess) != "later":
            precedence = -precedence
    series = stretch_series(place, rows, from_m, to_m, permille, precedence=precedence)
    values = series.values[:-1]
    if (is_gap := np.isnan(values)).any():
        gaps = _name_gaps(series, is_gap)
        if must_ask:
            guess = Guess.ask(f"no grade is given in {gaps}.", ("previous", "level"))
        else:
            guess = Guess.assume("level", f"No grade is given in {gaps}; that was taken as level.")
        if log.decide("gaps", place, guess) == "previous":
            values = values[forward_fill_indices(~is_gap)]
        else:
            values = np.nan_to_num(values)
    return replace(series, rows=series.rows[:-1], chainage_m=series.chainage_m[:-1], values=values)


def limit_series(
    place: Place,
    rows: np.ndarray,
    from_m: Floats,
    to_m: Floats,
    limit_kmh: Floats,
    log: ImportLog,
    context: ReadContext,
    runs_on_to_m: float | None,
) -> ChainageSeries:
    """Make speed limits over stretches into steps. Where they overlap, the lowest holds.

    `runs_on_to_m` is the end of a table that gives a limit only where it changes.
    """
    series = stretch_series(place, rows, from_m, to_m, limit_kmh, precedence=-limit_kmh)
    values, at_m = series.values, series.chainage_m
    is_gap = np.isnan(values[:-1])
    end_m = max(series.end_m, runs_on_to_m or -np.inf)
    if is_gap.any() or end_m > series.end_m:
        are_gaps_small = np.diff(at_m)[is_gap].sum() < 0.1 * (end_m - series.start_m)
        guess = _guess_limit_gaps(series, is_gap, runs_on=bool(runs_on_to_m or are_gaps_small))
        if log.decide("limit-gaps", place, guess) == "previous":
            values = np.append(values[:-1][forward_fill_indices(~is_gap)], np.nan)
            at_m = np.append(at_m[:-1], end_m)
    ends_with_line = context.extent_m and abs(context.extent_m[1] - at_m[-1]) < SAME_PLACE_M
    kept = slice(-1) if ends_with_line else slice(None)
    values = np.where(np.isnan(values), np.inf, values)
    return ChainageSeries(place, series.rows[kept], at_m[kept], values[kept], series.start_m, end_m)


def _guess_limit_gaps(series: ChainageSeries, is_gap: np.ndarray, runs_on: bool) -> Guess:
    if not is_gap.any():
        end = format_metres(series.end_m)
        return Guess.assume("previous", f"No limit is given after {end}; the one before runs on.")
    gaps = _name_gaps(series, is_gap)
    if runs_on:
        return Guess.assume("previous", f"No limit is given in {gaps}; the one before runs on.")
    return Guess.assume("none", f"No limit is given in {gaps}, so none holds there.")


def _describe_overlaps(rows: np.ndarray, from_m: Floats, to_m: Floats) -> str:
    above = np.flatnonzero(from_m[1:] < to_m[:-1])
    row = rows[above[0] + 1]
    overlap = format_metres(round(to_m[above[0]] - from_m[above[0] + 1], 1))
    if above.size == 1:
        found = f"1 row starts before the row above ends (the first is row {row}, by {overlap})."
    else:
        found = (
            f"{above.size:,} rows start before the row above ends (the first is row {row}, "
            f"by {overlap})."
        )
    return f"{found} Where rows overlap, the later one was used."


def _name_gaps(series: ChainageSeries, is_gap: np.ndarray) -> str:
    lengths_m = np.diff(series.chainage_m)[is_gap]
    longest = format_metres(round(lengths_m.max(), 1))
    start = format_metres(round(series.chainage_m[:-1][is_gap][lengths_m.argmax()], 1))
    if lengths_m.size == 1:
        return f"a gap of {longest} from {start}"
    total = format_metres(round(lengths_m.sum(), 1))
    return f"{lengths_m.size:,} gaps, totalling {total} (the longest is {longest} from {start})"
