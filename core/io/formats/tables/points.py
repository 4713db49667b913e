"""A table with one chainage a row, where a grade, radius or limit holds until the next."""

import numpy as np

from core.io.files.texts import Mask
from core.io.formats.import_log import Guess
from core.io.formats.parts import ChainageLabel, Parts, Quantity, ReadContext, format_metres
from core.io.formats.tables.breaks import by_known_breaks, run_through
from core.io.formats.tables.grades import GradeUnitFit, fit_to_heights
from core.io.formats.tables.rows import AT_POINTS, HELD, Rows
from core.line.alignment import STRUCTURES
from core.line.intervals import forward_fill_indices
from core.units import Floats


def read_points(rows: Rows, at_m: Floats, known: ReadContext) -> Parts:
    steps_m = np.diff(at_m)
    is_descending = bool((steps_m < 0).any() and (steps_m <= 0).all())
    is_descending &= bool(np.isnan(rows.get("ahead")).all())
    order, labels = np.arange(at_m.size), list[ChainageLabel]()
    if is_descending:
        order = order[::-1]
        at_m = by_known_breaks(at_m[order], known)[order]
    else:
        at_m, labels = _run_through(rows, at_m, known)
    rows = _with_blanks_filled(rows)
    holds, fit = _holding(rows, at_m, is_descending)
    if rows.grades:
        runs_m = np.pad(np.abs(np.diff(at_m)), (0, 1) if holds == "next" else (1, 0))
        is_falling = is_descending and holds == "next"
        rows = rows.having(rows.grades.permille(fit, at_m, runs_m, rows.is_american, is_falling))
    if (holds == "next") == is_descending:  # each value belongs to the stretch below its chainage
        rows = rows.having(
            {role: _moved(rows.values[role], holds) for role in HELD if role in rows.values}
        )
    if not is_descending:
        order = np.argsort(at_m, kind="stable")
    rows, at_m = rows.taken(order), at_m[order]

    if "radius" in rows.values:
        rows = rows.having(
            {"radius": np.where(rows.get("radius") == 0, np.inf, rows.get("radius"))}
        )
    roles: dict[str, Quantity] = {**AT_POINTS, **HELD, "transition": "transition_m"}
    series = rows.series(roles, at_m, (float(at_m[0]), float(at_m[-1])))
    return Parts(series, rows.stations(at_m), rows.turnouts(at_m), labels, unit=rows.unit)


def _run_through(
    rows: Rows, labels_m: Floats, known: ReadContext
) -> tuple[Floats, list[ChainageLabel]]:
    cells, ahead_m = rows.cells, rows.get("ahead").copy()
    mentions = cells.block.mentions_of_breaks() & np.isnan(ahead_m).all()
    if mentions.any():
        _mark_mentioned(rows, labels_m, mentions, ahead_m)
    at_m, labels = run_through(labels_m, ahead_m)
    if not labels:
        at_m = by_known_breaks(labels_m, known)
    backward = np.flatnonzero(np.diff(at_m) < -1e-6)
    if not backward.size:
        return np.maximum.accumulate(at_m), labels
    if not rows.grades and not rows.values.keys() & {*AT_POINTS, *HELD}:
        return at_m, labels  # a list of stations may be in any order
    before_m, after_m = labels_m[backward[0] : backward[0] + 2]
    text = (
        f"chainage {format_metres(after_m)} comes after {format_metres(before_m)}. "
        "Correct it, or mark a chainage break there."
    )
    is_a_step = abs(np.diff(rows.get("height"))[backward[0]]) > 0
    guess = Guess.ask(
        text,
        ("sort", "break") if is_a_step else ("break", "sort"),
        int(cells.rows[backward[0] + 1]),
    )
    if cells.decide("overlaps", guess) == "sort":
        return at_m, labels
    ahead_m[backward] = labels_m[backward + 1]
    at_m, labels = run_through(labels_m, ahead_m)
    return np.maximum.accumulate(at_m), labels


def _mark_mentioned(rows: Rows, labels_m: Floats, mentions: Mask, ahead_m: Floats) -> None:
    """Two rows at one height, of which a remark calls either a break, may be one point."""
    is_pair = (mentions[:-1] | mentions[1:]) & (np.diff(rows.get("height")) == 0)
    pairs = np.flatnonzero(is_pair | (mentions[:-1] & mentions[1:]))
    row = int(rows.numbers[mentions.argmax()])
    if not pairs.size:
        rows.cells.note(f"Row {row} speaks of a break. To apply it, write both chainages: 800=750.")
        return
    ends = " and ".join(map(format_metres, labels_m[pairs[0] : pairs[0] + 2]))
    guess = Guess.ask(
        f"a remark speaks of a break. {ends} could be one point.", ("break", "previous"), row
    )
    if rows.cells.decide("gaps", guess) == "break":
        ahead_m[pairs] = labels_m[pairs + 1]


def _with_blanks_filled(rows: Rows) -> Rows:
    """A column that never says "straight" or "no" says it with a blank. One "yes" may run on."""
    for role, least, text in (
        ("radius", 1, "The radius column has no 0, so a blank radius is straight track."),
        *((s, 2, f'The {s} column never says "no", so a blank is open line.') for s in STRUCTURES),
    ):
        values = rows.get(role)
        is_blank = np.isnan(values)
        if (~is_blank).sum() >= least and is_blank.any() and not (values == 0).any():
            is_none = rows.cells.decide("blanks", Guess.assume("none", text)) == "none"
            filled = {role: np.nan_to_num(values), f"given {role}": values}
            rows = rows.having(filled) if is_none else rows
    return rows


def _holding(rows: Rows, at_m: Floats, is_descending: bool) -> tuple[str, GradeUnitFit]:
    """Whether a row's values hold up to the next row, or from the one before."""
    cells, heights_m = rows.cells, rows.get("height")
    roles = [role for role in HELD if role in rows.values]
    if any(role != "bridge" and not np.isnan(rows.values[role]).all() for role in roles):
        roles = [role for role in roles if role != "bridge"]
    held = [rows.values.get(f"given {role}", rows.values[role]) for role in roles]
    held = [rows.grades.rough] if rows.grades else held
    fits = {"next": GradeUnitFit(), "previous": GradeUnitFit()}
    if not held or np.isnan(held).all():
        return "previous" if is_descending else "next", GradeUnitFit()
    if rows.grades and not np.isnan(heights_m).all():
        ahead, behind = _filled(held[0], "next")[:-1], _filled(held[0], "previous")[1:]
        fits = {
            name: fit_to_heights(grades, at_m[:-1], at_m[1:], at_m, heights_m)
            for name, grades in (("next", ahead), ("previous", behind))
        }
    on_first, on_last = (~np.isnan(held)[:, [0, -1]]).sum(axis=0)
    guess = Guess("next")
    if is_descending:
        steps_m, length_m = -np.diff(at_m), rows.get("length")
        onward, up_to = (np.allclose(m, steps_m, atol=1) for m in (length_m[:-1], length_m[1:]))
        guess = _when_descending(
            fits, *((onward, up_to) if onward != up_to else (on_first, on_last))
        )
    elif rows.grades and on_last > on_first and "behind" in rows.grades.column.heading.marks:
        guess = Guess("previous")
    elif rows.grades and on_last > on_first and np.isnan(heights_m).all():
        text = "the first row has no grade and the last has one."
        row = int(cells.rows[np.isnan(held[0]).argmin()])
        guess = Guess.ask(f"{text} A grade may hold up to its row.", ("previous", "next"), row)
    holds = cells.decide("holds", guess)
    best = min(fits.values(), key=lambda fit: fit.misfit)
    return holds, fits[holds] if fits[holds].is_good or is_descending else best


def _when_descending(fits: dict[str, GradeUnitFit], on_first: int, on_last: int) -> Guess:
    """A table may be written for the other direction, or only be sorted the other way."""
    best = min(fits, key=lambda name: fits[name].misfit)
    if not fits[best].is_good or all(fit.misfit < 0.01 for fit in fits.values()):
        if on_first == on_last:
            text = "chainage descends, and a row's values could hold on either side of it."
            return Guess.ask(text, ("next", "previous"))
        best = "next" if on_first > on_last else "previous"
    side = "down to the next row" if best == "next" else "up to the row above"
    return Guess.assume(best, f"Chainage descends, and a row's values were taken to hold {side}.")


def _filled(values: Floats, holds: str) -> Floats:
    way = 1 if holds == "next" else -1
    return values[::way][forward_fill_indices(~np.isnan(values[::way]))][::way]


def _moved(values: Floats, holds: str) -> Floats:
    """To the row at the other end of each stretch."""
    filled = _filled(values, holds)
    return np.append(np.nan, filled[:-1]) if holds == "next" else np.append(filled[1:], np.nan)
