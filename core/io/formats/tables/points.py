"""Read a table with one chainage a row, where a grade, radius or limit holds until the next."""

import numpy as np

from core.io.files.texts import Mask
from core.io.formats.import_log import Guess
from core.io.formats.parts import ChainageLabel, Parts, Quantity, ReadContext, format_metres
from core.io.formats.tables.breaks import apply_known_breaks, to_continuous
from core.io.formats.tables.grades import GradeUnitFit, fit_to_heights
from core.io.formats.tables.rows import POINT_ROLES, STEP_ROLES, Rows
from core.line.intervals import forward_fill_indices
from core.units import Floats

# For each role: how many values it takes to judge by, and the note if blanks are taken as none.
_BLANK_MEANS_NONE = {
    "radius": (1, "The radius column has no 0, so a blank radius is straight track."),
    "tunnel": (2, 'The tunnel column never says "no", so a blank is open line.'),
    "bridge": (2, 'The bridge column never says "no", so a blank is open line.'),
}
_DESCENDING_NOTES = {
    "next": "Chainage descends, and a row's values were taken to hold down to the next row.",
    "previous": "Chainage descends, and a row's values were taken to hold up to the row above.",
}


def read_points(rows: Rows, at_m: Floats, context: ReadContext) -> Parts:
    steps_m = np.diff(at_m)
    is_descending = bool((steps_m < 0).any() and (steps_m <= 0).all())
    is_descending &= bool(np.isnan(rows.get("ahead")).all())
    labels: list[ChainageLabel] = []
    if is_descending:
        at_m = apply_known_breaks(at_m[::-1], context)[::-1]
    else:
        at_m, labels = _apply_breaks(rows, at_m, context)
    rows = _with_blanks_filled(rows)
    holds, fit = _decide_holds(rows, at_m, is_descending)
    if rows.grades:
        runs_m = np.pad(np.abs(np.diff(at_m)), (0, 1) if holds == "next" else (1, 0))
        is_falling = is_descending and holds == "next"
        rows = rows.with_values(
            rows.grades.permille(fit, at_m, runs_m, rows.is_american, is_falling)
        )
    if (holds == "next") == is_descending:  # each value belongs to the stretch below its chainage
        rows = rows.with_values(
            {
                role: _shift_to_other_end(rows.values[role], holds)
                for role in STEP_ROLES
                if role in rows.values
            }
        )
    order = np.arange(at_m.size)[::-1] if is_descending else np.argsort(at_m, kind="stable")
    rows, at_m = rows.in_order(order), at_m[order]

    if "radius" in rows.values:
        radius_m = rows.get("radius")
        rows = rows.with_values({"radius": np.where(radius_m == 0, np.inf, radius_m)})
    roles: dict[str, Quantity] = {**POINT_ROLES, **STEP_ROLES, "transition": "transition_m"}
    series = rows.series(roles, at_m, (float(at_m[0]), float(at_m[-1])))
    return Parts(series, rows.stations(at_m), rows.turnouts(at_m), labels, unit=rows.unit)


def _apply_breaks(
    rows: Rows, labels_m: Floats, context: ReadContext
) -> tuple[Floats, list[ChainageLabel]]:
    """Apply the breaks, and ask the user about any chainage that still goes back."""
    cells = rows.cells
    ahead_m = rows.get("ahead").copy()
    mentions = cells.block.mentions_of_breaks() & np.isnan(ahead_m).all()
    if mentions.any():
        _mark_mentioned_breaks(rows, labels_m, mentions, ahead_m)
    at_m, labels = to_continuous(labels_m, ahead_m)
    if not labels:
        at_m = apply_known_breaks(labels_m, context)
    backward = np.flatnonzero(np.diff(at_m) < -1e-6)
    if not backward.size:
        return np.maximum.accumulate(at_m), labels
    if not rows.grades and not rows.values.keys() & {*POINT_ROLES, *STEP_ROLES}:
        return at_m, labels  # a list of stations may be in any order
    before_m, after_m = labels_m[backward[0] : backward[0] + 2]
    text = (
        f"chainage {format_metres(after_m)} comes after {format_metres(before_m)}. "
        "Correct it, or mark a chainage break there."
    )
    height_changes = abs(np.diff(rows.get("height"))[backward[0]]) > 0
    options = ("sort", "break") if height_changes else ("break", "sort")
    guess = Guess.ask(text, options, int(cells.rows[backward[0] + 1]))
    if cells.decide("overlaps", guess) == "sort":
        return at_m, labels
    ahead_m[backward] = labels_m[backward + 1]
    at_m, labels = to_continuous(labels_m, ahead_m)
    return np.maximum.accumulate(at_m), labels


def _mark_mentioned_breaks(rows: Rows, labels_m: Floats, mentions: Mask, ahead_m: Floats) -> None:
    """Two rows at one height may be one point, if a remark on either mentions a break."""
    is_pair = (mentions[:-1] | mentions[1:]) & (np.diff(rows.get("height")) == 0)
    pairs = np.flatnonzero(is_pair | (mentions[:-1] & mentions[1:]))
    row = int(rows.numbers[mentions.argmax()])
    if not pairs.size:
        rows.cells.note(f"Row {row} speaks of a break. To apply it, write both chainages: 800=750.")
        return
    back, ahead = map(format_metres, labels_m[pairs[0] : pairs[0] + 2])
    question = f"a remark speaks of a break. {back} and {ahead} could be one point."
    guess = Guess.ask(question, ("break", "previous"), row)
    if rows.cells.decide("gaps", guess) == "break":
        ahead_m[pairs] = labels_m[pairs + 1]


def _with_blanks_filled(rows: Rows) -> Rows:
    """In a column that never says "straight" or "no", a blank does. A lone "yes" may run on."""
    for role, (min_given, note) in _BLANK_MEANS_NONE.items():
        values = rows.get(role)
        is_blank = np.isnan(values)
        is_ambiguous = (~is_blank).sum() >= min_given and is_blank.any() and not (values == 0).any()
        if is_ambiguous and rows.cells.decide("blanks", Guess.assume("none", note)) == "none":
            rows = rows.with_values({role: np.nan_to_num(values), f"given {role}": values})
    return rows


def _decide_holds(rows: Rows, at_m: Floats, is_descending: bool) -> tuple[str, GradeUnitFit]:
    """Decide whether a row's values hold up to the "next" row, or from the "previous" one."""
    cells = rows.cells
    heights_m = rows.get("height")
    columns = _step_columns(rows)
    if not columns or np.isnan(columns).all():
        return "previous" if is_descending else "next", GradeUnitFit()
    fits = {"next": GradeUnitFit(), "previous": GradeUnitFit()}
    if rows.grades and not np.isnan(heights_m).all():
        ahead, behind = (
            _fill_blanks(columns[0], "next")[:-1],
            _fill_blanks(columns[0], "previous")[1:],
        )
        fits["next"] = fit_to_heights(ahead, at_m[:-1], at_m[1:], at_m, heights_m)
        fits["previous"] = fit_to_heights(behind, at_m[:-1], at_m[1:], at_m, heights_m)
    # Values that hold up to the next row leave the last row blank, and the others the first.
    on_first, on_last = (~np.isnan(columns)[:, [0, -1]]).sum(axis=0)
    guess = Guess("next")
    if is_descending:
        steps_m, length_m = -np.diff(at_m), rows.get("length")
        lengths_run_on = np.allclose(length_m[:-1], steps_m, atol=1)
        lengths_run_back = np.allclose(length_m[1:], steps_m, atol=1)
        if lengths_run_on != lengths_run_back:
            guess = _guess_when_descending(fits, lengths_run_on, lengths_run_back)
        else:
            guess = _guess_when_descending(fits, on_first, on_last)
    elif rows.grades and on_last > on_first and "behind" in rows.grades.column.heading.qualifiers:
        guess = Guess("previous")
    elif rows.grades and on_last > on_first and np.isnan(heights_m).all():
        text = "the first row has no grade and the last has one. A grade may hold up to its row."
        row = int(cells.rows[np.isnan(columns[0]).argmin()])
        guess = Guess.ask(text, ("previous", "next"), row)
    holds = cells.decide("holds", guess)
    best = min(fits.values(), key=lambda fit: fit.misfit)
    return holds, fits[holds] if fits[holds].is_good or is_descending else best


def _step_columns(rows: Rows) -> list[Floats]:
    """The grades, or else the other values that hold between rows. Bridges are a last resort."""
    if rows.grades:
        return [rows.grades.unscaled]
    roles = [role for role in STEP_ROLES if role in rows.values]
    if any(role != "bridge" and not np.isnan(rows.values[role]).all() for role in roles):
        roles = [role for role in roles if role != "bridge"]
    return [rows.values.get(f"given {role}", rows.values[role]) for role in roles]


def _guess_when_descending(
    fits: dict[str, GradeUnitFit], for_next: int, for_previous: int
) -> Guess:
    """A table may be written for the other direction, or only be sorted the other way."""
    best = min(fits, key=lambda name: fits[name].misfit)
    if not fits[best].is_good or all(fit.misfit < 0.01 for fit in fits.values()):
        if for_next == for_previous:
            text = "chainage descends, and a row's values could hold on either side of it."
            return Guess.ask(text, ("next", "previous"))
        best = "next" if for_next > for_previous else "previous"
    return Guess.assume(best, _DESCENDING_NOTES[best])


def _fill_blanks(values: Floats, holds: str) -> Floats:
    step = 1 if holds == "next" else -1
    return values[::step][forward_fill_indices(~np.isnan(values[::step]))][::step]


def _shift_to_other_end(values: Floats, holds: str) -> Floats:
    """Move each value to the row at the other end of its stretch."""
    filled = _fill_blanks(values, holds)
    return np.append(np.nan, filled[:-1]) if holds == "next" else np.append(filled[1:], np.nan)
